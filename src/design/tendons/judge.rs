//! How well some tendons suit their girder, before its bars are chosen.

use crate::actions::analyse;
use crate::check::checker::Checker;
use crate::check::design_section::DesignSection;
use crate::check::trial::Trial;
use crate::codes::Code;
use crate::model::units::MM;
use crate::model::{Case, CheckId, Fault, Forces, Girder, LimitState, MY, MZ, Mesh, N, Reinforcement, Stiffness};
use crate::model::{WallRules, WallSteel};
use rayon::prelude::*;

/// The bars that are chosen later move the stresses a little.
const MARGIN: f64 = 1.02;
/// A light mesh stands in for them.
const DIAMETER: f64 = 12.0 * MM;
const SPACING: f64 = 150.0 * MM;

/// All are utilisations.
#[derive(Clone, Copy, Default)]
pub struct Suitability {
    /// Of decompression, which more prestress mends.
    pub too_little: f64,
    /// Of the webs' principal tension, which it mends less well.
    pub in_webs: f64,
    /// Of the concrete's stress and the room for the ducts, which it does not.
    pub too_much: f64,
}

impl Suitability {
    /// With the webs counted among what more prestress is to mend.
    pub fn for_webs(self) -> Self {
        Self { too_little: self.too_little.max(self.in_webs), ..self }
    }

    pub fn worst(self) -> f64 {
        self.too_little.max(self.too_much)
    }

    fn with(self, other: Self) -> Self {
        Self {
            too_little: self.too_little.max(other.too_little),
            in_webs: self.in_webs.max(other.in_webs),
            too_much: self.too_much.max(other.too_much),
        }
    }
}

/// The girder is taken as uncracked, which is what the tendons are to keep it.
pub fn judge(case: &Case, girder: &Girder, code: &dyn Code) -> Result<Suitability, Fault> {
    let is_cracking = matches!(girder.stiffness, Stiffness::Cracked | Stiffness::Zoned);
    let girder =
        Girder { stiffness: if is_cracking { Stiffness::Uncracked } else { girder.stiffness }, ..girder.clone() };
    let analysis = analyse(case, &girder, code)?;
    let sections = DesignSection::along(case, &girder, code, &analysis);
    let stressed = sections.into_par_iter().filter(|section| !section.ducts[0].is_empty());
    Ok(stressed.map(|section| at_station(code, section)).reduce(Suitability::default, Suitability::with))
}

fn at_station(code: &dyn Code, mut section: DesignSection) -> Suitability {
    section.demands.retain(|demand| demand.state.is_service());
    let mesh = Some(Mesh::new(DIAMETER, SPACING));
    let walls = WallRules(vec![("all".into(), WallSteel { stirrups: mesh, longitudinal: mesh })]);
    let steel = Reinforcement { walls, ..section.reinforcement.clone() };
    let mut found = Suitability { too_little: MARGIN * at_the_ducts(&section), ..Suitability::default() };
    let Ok(trial) = Trial::whole(&Checker::new(code), &section, &steel) else {
        return Suitability { too_much: f64::MAX, ..found };
    };
    for check in trial.checks {
        let utilisation = check.rating.utilisation;
        // In service, a cracked section's concrete hangs on bars that are not yet there.
        let is_under_prestress = check.under.as_ref().is_some_and(|under| under.state != LimitState::Characteristic);
        if check.id == CheckId::Decompression {
            found.too_little = found.too_little.max(MARGIN * utilisation);
        } else if check.id == CheckId::PrincipalTension {
            found.in_webs = found.in_webs.max(MARGIN * utilisation);
        } else if check.id == CheckId::ConcreteStress && is_under_prestress {
            found.too_much = found.too_much.max(MARGIN * utilisation);
        } else if [CheckId::TendonCover, CheckId::DuctSpacing].contains(&check.id) {
            found.too_much = found.too_much.max(utilisation);
        }
    }
    found
}

/// Whatever the code asks, the lasting loads are to leave the ducts' own level compressed.
fn at_the_ducts(section: &DesignSection) -> f64 {
    let geometry = &section.unreinforced.profile.geometry;
    let mut worst: f64 = 0.0;
    for demand in section.demands.iter().filter(|demand| demand.state == LimitState::QuasiPermanent) {
        for duct in &section.ducts[0] {
            let stress = |forces: Forces| geometry.stress(forces[N], forces[MY], forces[MZ], duct.place);
            worst = worst.max(stress(demand.external()) / (-stress(demand.primary)).max(1.0));
        }
    }
    worst
}
