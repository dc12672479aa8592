//! `bearing-uplift`, and the checks of a diaphragm.

use crate::actions::Analysis;
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::{Code, Strut};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{CheckId, Forces, LimitState, Support};
use crate::structure::Extreme;
use std::sync::Arc;

/// A force below this, in N, is rounding noise.
const NOISE: f64 = 1.0;

/// The share of a diaphragm's height in which its mesh lies close enough to a chord to act with the tie.
const CHORD_BAND: f64 = 0.25;
/// The same beside a web, for the hangers.
const HANGER_BAND: f64 = 0.5;

fn under(
    analysis: &Analysis,
    support: usize,
    combination: usize,
    target: usize,
    extreme: Extreme,
) -> Arc<DesignForces> {
    let name = &analysis.combinations[combination].name;
    let state = analysis.combinations[combination].limit_state;
    let at = &analysis.supports[support];
    let restraints = &analysis.structure.restraints;
    let outcome = &at.outcomes[combination][target][extreme];
    // The jump that the loads' reactions make in the girder's forces, about its axis.
    let mut forces = Forces::zeros();
    for (&k, reaction) in at.restraints.iter().zip(&outcome.values) {
        (0..6).for_each(|i| forces[i] -= restraints[k].wrench[i] * reaction);
    }
    Arc::new(DesignForces { traffic: outcome.traffic.clone(), ..DesignForces::new(name, state, forces) })
}

pub fn check(code: &dyn Code, analysis: &Analysis, index: usize, support: &Support, findings: &mut Findings) {
    for combination in analysis.combinations_in(|state| !state.is_service() || state == LimitState::Stressing) {
        for (k, bearing) in support.bearings.iter().enumerate().filter(|_| !support.fixed) {
            let least = analysis.support_range(index, combination, k).least;
            findings.offer(
                CheckId::BearingUplift,
                Some(&format!("bearing-{}", k + 1)),
                Some(&under(analysis, index, combination, k, Extreme::Least)),
                |calc| {
                    let holding = calc.given("R_stb", least.value + least.driving, Kn)
                        + calc.given("R_anc", bearing.hold_down.value, Kn);
                    let lifting = calc.given("R_dst", if least.driving < NOISE { 0.0 } else { least.driving }, Kn);
                    Rating::of(lifting, holding, "R_dst/(R_stb+R_anc)", calc)
                },
            );
        }
    }
    let (Some(diaphragm), Some(beam)) = (&support.diaphragm, &analysis.supports[index].cross_beam) else { return };
    let first = analysis.supports[index].restraints.len();
    let ultimate = analysis.combinations_in(|state| state == LimitState::Ultimate);
    // The greatest of some targets over all combinations; of either sign, or as a tension only.
    let greatest = |targets: std::ops::Range<usize>, extremes: &[Extreme]| {
        let cases = ultimate
            .iter()
            .flat_map(|&c| targets.clone().flat_map(move |t| extremes.iter().map(move |&extreme| (c, t, extreme))));
        let sized = cases.map(|(c, t, extreme)| {
            (analysis.support_range(index, c, t)[extreme].value * extreme.sign(), (c, t, extreme))
        });
        let (force, (c, t, extreme)) = sized.max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some((if force < NOISE { 0.0 } else { force }, under(analysis, index, c, t, extreme)))
    };
    let ties = first + beam.shear.len();
    let hangers = first + beam.shear.len() + beam.ties.len();
    let Some((shear, demand)) = greatest(first..ties, &Extreme::BOTH) else { return };

    // The panel is in pure shear, with its struts at 45° because its mesh is the same both ways.
    let mesh = diaphragm.reinforcement.map_or(0.0, |mesh| mesh.layer() * mesh.legs.unwrap_or(2) as f64);
    let flow = |calc: &mut Calculation| {
        let flow = calc.given("V_Ed", shear, Kn) / calc.given("h", beam.lever, M);
        calc.step("q", "V_Ed/h", flow, KnPerM, "")
    };
    let needed = |calc: &mut Calculation| {
        let needed = flow(calc) / code.fyd(calc);
        calc.step("a_s.req", "q/f_yd", needed, Mm2PerM, "")
    };
    findings.offer(CheckId::DiaphragmSteel, None, Some(&demand), |calc| {
        Rating::of(needed(calc), calc.given("a_s", mesh, Mm2PerM), "a_s.req/a_s", calc).at(1.0)
    });
    findings.offer(CheckId::DiaphragmStrut, None, Some(&demand), |calc| {
        let stress = 2.0 * flow(calc) / calc.given("t", diaphragm.thickness.value, Mm);
        Rating::of(
            calc.step("σ_c", "2*q/t", stress, Mpa, ""),
            code.strut_strength(Strut::Flange, 0.0, false, calc),
            "σ_c/σ_Rd",
            calc,
        )
        .at(1.0)
    });
    // What the panel leaves of the mesh helps.
    let extras = [
        (CheckId::DiaphragmTie, greatest(ties..hangers, &[Extreme::Greatest]), diaphragm.ties.value, CHORD_BAND),
        (
            CheckId::DiaphragmHanger,
            greatest(hangers..hangers + beam.hangers.len(), &Extreme::BOTH),
            diaphragm.hangers.value,
            HANGER_BAND,
        ),
    ];
    for (id, (force, demand), added, share) in
        extras.into_iter().filter_map(|(id, found, added, share)| Some((id, found?, added, share)))
    {
        findings.offer(id, None, Some(&demand), |calc| {
            let spare =
                (calc.given("a_s", mesh, Mm2PerM) - needed(calc)).max(0.0) * calc.given("k_h", share, One) * beam.lever;
            let area = calc.given("A_s.add", added, Mm2) + spare;
            calc.step("A_s", "A_s.add+max(a_s-a_s.req, 0)*k_h*h", area, Mm2, "");
            let required = calc.given("F_Ed", force, Kn) / code.fyd(calc);
            Rating::of(calc.step("A_s.req", "F_Ed/f_yd", required, Mm2, ""), area, "A_s.req/A_s", calc)
        });
    }
}
