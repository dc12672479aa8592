//! The ultimate checks of a section under all its sets of forces.

use super::claim::prove;
use super::field::{Field, WarmStart};
use super::steps;
use super::walls::Walls;
use crate::check::checker::{Checker, ResistingSection};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, NO_RESISTANCE, Rating};
use crate::check::side::Side;
use crate::concrete::solve::NoConvergence;
use crate::model::CheckId;
use std::sync::Arc;

/// Where the findings are recorded, each field that governs a check is also verified.
pub fn check<'a>(
    checker: &Checker<'a>,
    demands: impl Iterator<Item = (&'a Arc<DesignForces>, &'a ResistingSection<'a>)>,
    findings: &mut Findings,
) -> Result<(), NoConvergence> {
    let mut warm_start = WarmStart::default();
    let mut governing: Vec<(&Arc<DesignForces>, Field)> = Vec::new();
    for (demand, section) in demands {
        let field = Field::find(checker, section, demand, &mut warm_start)?;
        findings.needs_stirrups |= field.walls.need_stirrups();
        offer_walls(&field.walls, field.chosen.cot, demand, findings);
        findings.offer(CheckId::Longitudinal, None, Some(demand), |calc| steps::longitudinal(&field, calc));
        findings.note_side(CheckId::Longitudinal, Some(demand), || {
            let failure = field.of_the_chords();
            (Side::failing(section.member, &failure.strain), Rating::ratio(failure.utilisation.min(NO_RESISTANCE)))
        });
        if findings.is_recording() {
            governing.push((demand, field));
            governing.retain(|(demand, _)| findings.is_governed_by(demand));
        }
    }
    for (demand, field) in &governing {
        findings.note_proof(demand, field.walls.concrete.truss.member, prove(field));
    }
    Ok(())
}

fn offer_walls(walls: &Walls, cot: f64, demand: &Arc<DesignForces>, findings: &mut Findings) {
    for index in walls.indices() {
        let wall = steps::Wall::new(walls, index, cot, demand);
        let name = Some(walls.membranes[index].panel.name.as_str());
        findings.offer(CheckId::Stirrups, name, Some(demand), |calc| steps::stirrups(&wall, calc));
        findings.offer(CheckId::Strut, name, Some(demand), |calc| steps::strut(&wall.crushed(), calc));
    }
    for index in walls.indices() {
        let wall = steps::Wall::new(walls, index, cot, demand);
        let name = Some(walls.membranes[index].panel.name.as_str());
        if let Some(utilisation) = walls.hanging(index, cot) {
            findings.offer(CheckId::HangingSteel, name, Some(demand), |calc| steps::hanging(&wall, utilisation, calc));
        }
        let known = findings.utilisation(CheckId::TransverseBending, name);
        if let Some(bent) = walls.bent(index, cot, known) {
            findings.offer(CheckId::TransverseBending, name, Some(demand), |calc| steps::bent(&wall, &bent, calc));
        }
    }
}
