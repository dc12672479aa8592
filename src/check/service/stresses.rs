//! The stresses of concrete, bars and tendons along the girder.

use super::state::State;
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::check::side::Side;
use crate::codes::Code;
use crate::concrete::member::Layer;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{CheckId, Face, LimitState};
use std::sync::Arc;

/// A strain far beyond any steel's yield, which only a crack that nothing holds can reach.
const UNHELD_STRAIN: f64 = 0.02;

pub fn check(code: &dyn Code, state: &State, demand: &Arc<DesignForces>, findings: &mut Findings) {
    let member = state.member;
    let side = || Side::stretched(member, &state.strain);
    findings.offer_at(CheckId::ConcreteStress, side, Some(demand), |calc| in_concrete(code, state, calc));
    // Bars of one spacing have one limit.
    for alike in member.layers.chunk_by(|a, b| a.spacing == b.spacing && a.is_tendon == b.is_tendon) {
        let bars = alike.iter().filter(|layer| !layer.is_tendon).map(|layer| (state.strain_of(layer), layer));
        if let Some((_, layer)) = bars.reduce(|most, next| if next.0 > most.0 { next } else { most }) {
            findings.offer_at(CheckId::SteelStress, side, Some(demand), |calc| in_bars(code, state, layer, calc));
        }
    }
    for layer in member.layers.iter().filter(|layer| layer.is_tendon && demand.state != LimitState::Stressing) {
        findings.offer_at(CheckId::TendonStress, side, Some(demand), |calc| in_tendon(code, state, layer, calc));
    }
    // With no bar to overstress, a crack that nothing holds would pass unseen.
    if state.is_cracked && member.concrete.range(&state.strain).1 > UNHELD_STRAIN {
        let tension = state.uncracked.face_tension();
        findings.offer_at(CheckId::SteelStress, side, Some(demand), |calc| {
            Rating::of(calc.given("σ_ct", tension.top.max(tension.bottom), Mpa), 0.0, "", calc)
        });
    }
}

fn in_concrete(code: &dyn Code, state: &State, calc: &mut Calculation) -> Rating {
    state.note(code, calc);
    let shortening = (-state.member.concrete.range(&state.strain).0).max(0.0);
    calc.given(if state.is_cracked { "ε_c.II" } else { "ε_c.I" }, shortening, PerMille);
    let formula = if state.is_cracked { "E_c.eff*ε_c.II" } else { "E_c.eff*ε_c.I" };
    let mut stress = calc.step("σ_c.ser", formula, state.modulus * shortening, Mpa, "");
    let compressed = if state.strain.z > 0.0 { Face::Top } else { Face::Bottom };
    if let Some(distortion) = state.demand.distortion.as_ref().filter(|stress| stress.compression[compressed] > 0.0) {
        stress += calc.given("σ_D", distortion.compression[compressed], Mpa);
        calc.step("σ_c.ser", "σ_c.ser+σ_D", stress, Mpa, "");
    }
    Rating::of(stress, code.concrete_stress_limit(state.demand.state, calc), "σ_c.ser/σ_lim", calc)
}

fn in_bars(code: &dyn Code, state: &State, layer: &Layer, calc: &mut Calculation) -> Rating {
    state.note(code, calc);
    let stretch = state.strain_of(layer).max(0.0);
    let stress = calc.given("E_s", layer.strip.modulus, Mpa) * calc.given("ε_s", stretch, PerMille);
    calc.step("σ_s", "E_s*ε_s", stress, Mpa, "");
    Rating::of(stress, code.steel_stress_limit(state.demand.state, layer.spacing, calc), "σ_s/σ_lim", calc)
}

fn in_tendon(code: &dyn Code, state: &State, layer: &Layer, calc: &mut Calculation) -> Rating {
    state.note(code, calc);
    let stretch = state.strain_of(layer).max(0.0);
    let locked = calc.given("σ_pm", layer.strip.prestrain * layer.strip.modulus, Mpa);
    let gained = calc.given("E_p", layer.strip.modulus, Mpa) * calc.given("ε_s", stretch, PerMille);
    let stress = calc.step("σ_p", "σ_pm+E_p*ε_s", locked + gained, Mpa, "");
    Rating::of(stress, code.tendon_service_limit(calc), "σ_p/σ_lim", calc)
}
