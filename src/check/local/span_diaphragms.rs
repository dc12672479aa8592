//! The diaphragms inside the spans, which hold the section's shape.

use super::diaphragm::{self, PanelForces};
use super::kinks::KinkForces;
use super::reactions::{NOISE, Worst};
use crate::actions::Analysis;
use crate::check::design_section::DesignForces;
use crate::check::findings::Findings;
use crate::codes::Code;
use crate::deck::{Gap, Racking, Webs, holes, racking};
use crate::model::{Diaphragm, Forces, LimitState, SpanDiaphragm};
use std::sync::Arc;

pub fn check(code: &dyn Code, analysis: &Analysis, s: f64, diaphragm: &Diaphragm, findings: &mut Findings) {
    let profile = &analysis.grid().cut_at(s).profile;
    let webs = Webs::of(profile);
    let Some(shear) = worst(analysis, s, |racking| racking.shear) else { return };
    let Some(chord) = worst(analysis, s, |racking| racking.chord) else { return };
    let holes = holes(diaphragm.opening, &webs, &profile.region, 1.0).unwrap_or_default();
    let mut forces = PanelForces {
        lever: webs.lever(),
        tension: chord.clone(),
        compression: chord,
        // The flows come in evenly along the webs, so nothing hangs.
        hanging: Worst { size: 0.0, ..shear.clone() },
        holes: holes.into_iter().map(|hole| (hole, shear.clone())).collect(),
        shear,
    };
    KinkForces::on_diaphragm(analysis, s).add_to(&mut forces);
    diaphragm::check(code, diaphragm, &forces, findings);
}

/// What keeps its force from being checked, if it has one.
pub fn gap(analysis: &Analysis, given: &SpanDiaphragm) -> Option<Gap> {
    let s = given.at.value;
    let of_kinks = KinkForces::on_diaphragm(analysis, s).shear;
    worst(analysis, s, |racking| racking.shear).filter(|shear| shear.size > 0.0 || of_kinks > NOISE)?;
    let Some(diaphragm) = &given.diaphragm else { return Some(Gap::NoDiaphragm) };
    let profile = &analysis.grid().cut_at(s).profile;
    holes(diaphragm.opening, &Webs::of(profile), &profile.region, 1.0).is_none().then_some(Gap::Opening)
}

/// `None` without two webs, or without an ultimate combination.
fn worst(analysis: &Analysis, s: f64, of: impl Fn(Racking) -> f64) -> Option<Worst> {
    let profile = &analysis.grid().cut_at(s).profile;
    let thin = profile.thin.as_ref()?;
    let webs = Webs::of(profile);
    webs.span()?;
    let under = |combination: usize| {
        let size = of(racking(thin, &webs, &analysis.diaphragm_flows(s, combination)?));
        // The flows have no resultant.
        let forces = DesignForces::new(&analysis.combinations[combination].name, LimitState::Ultimate, Forces::zeros());
        Some(Worst { size: if size < NOISE { 0.0 } else { size }, under: Arc::new(forces) })
    };
    let ultimate = analysis.combinations_in(|state| state == LimitState::Ultimate);
    ultimate.into_iter().filter_map(under).max_by(|a, b| a.size.total_cmp(&b.size))
}
