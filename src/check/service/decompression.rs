//! `decompression`: the concrete around the ducts must stay compressed.

use super::state::State;
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::CheckId;
use crate::model::units::Point;
use std::sync::Arc;

const CORNERS: [[f64; 2]; 4] = [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]];

/// At the corners of a box drawn `margin` around each bundle of ducts.
pub fn check(state: &State, demand: &Arc<DesignForces>, margin: f64, findings: &mut Findings) {
    let geometry = &state.member.profile.geometry;
    for duct in &state.member.ducts {
        for corner in CORNERS {
            let reach = (duct.size() / 2.0).add_scalar(margin).component_mul(&Point::from(corner));
            let place = (duct.place + reach).sup(&geometry.min).inf(&geometry.max);
            findings.offer(CheckId::Decompression, None, Some(demand), |calc| by_stress(state, place, calc));
            if state.is_cracked {
                findings.offer(CheckId::Decompression, None, Some(demand), |calc| by_depth(state, place, calc));
            }
        }
    }
}

/// The shares that stretch the uncracked concrete there, over those that compress it.
fn by_stress(state: &State, place: Point, calc: &mut Calculation) -> Rating {
    let section = &state.uncracked;
    calc.given("z_p", place.y, M);
    let from_tendons = state.member.concrete.at(place).dot(&section.from_tendons);
    let loads = calc.given("σ_E", section.at(place) - from_tendons, Mpa);
    let prestress = calc.given("σ_P", from_tendons, Mpa);
    let tension = calc.step("σ_ct", "max(σ_E, 0)+max(σ_P, 0)", loads.max(0.0) + prestress.max(0.0), Mpa, "");
    let compression = calc.step("σ_cc", "abs(min(σ_E, 0)+min(σ_P, 0))", tension - loads - prestress, Mpa, "");
    Rating::of(tension, compression, "σ_ct/σ_cc", calc)
}

/// A crack reaches further than the uncracked section's tension does. The stress falls straight from the compressed
/// edge, and must not have fallen to nothing at this place.
fn by_depth(state: &State, place: Point, calc: &mut Calculation) -> Rating {
    let concrete = &state.member.concrete;
    calc.given("z_p", place.y, M);
    let modulus = calc.given("E_c.eff", state.modulus, Mpa);
    let edge = calc.given("ε_c.II", (-concrete.range(&state.strain).0).max(0.0), PerMille);
    let here = calc.given("ε_p", concrete.at(place).dot(&state.strain), PerMille);
    let fall = calc.step("σ_ct", "E_c.eff*(ε_c.II+ε_p)", modulus * (edge + here), Mpa, "");
    Rating::of(fall, calc.step("σ_cc", "E_c.eff*ε_c.II", modulus * edge, Mpa, ""), "σ_ct/σ_cc", calc)
}
