//! `deflection`: the sag under lasting loads, with creep and cracking.

use crate::actions::{
    Analysis, LoadSolver, Prestress, Stage, along_elements, cracked_ratios, cracking_stresses, notional_size,
};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::derivation::Unit::*;
use crate::model::{Case, CheckId, Fault, Forces, Girder, LimitState, LoadKind, Stiffness};
use crate::structure::{Ratios, Structure};
use std::sync::Arc;

/// A crack that no steel holds leaves a thousandth of the stiffness, so that the girder can still be solved.
const UNHELD_FLEXIBILITY: f64 = 1e3;

pub struct Deflections {
    creep: f64,
    /// For each quasi-permanent combination, the greatest long-term w at each station.
    pub sags: Vec<(Arc<DesignForces>, Vec<f64>)>,
}

pub fn long_term(case: &Case, girder: &Girder, code: &dyn Code, analysis: &Analysis) -> Result<Deflections, Fault> {
    let grid = analysis.grid();
    let combinations = analysis.combinations_in(|state| state == LimitState::QuasiPermanent);
    let creep = grid.stations.iter().map(|at| code.creep(notional_size(&grid.cut(at).profile))).fold(0.0, f64::max);
    if combinations.is_empty() {
        return Ok(Deflections { creep, sags: Vec::new() });
    }
    let cracked = cracked_ratios(case, girder, code, analysis, creep)?;
    let between = |overstress: f64, cracked: Option<f64>| {
        let zeta = code.cracked_share(overstress);
        (1.0 - zeta) * (1.0 + creep) + zeta * cracked.map_or(UNHELD_FLEXIBILITY, |ratio| 1.0 / ratio).max(1.0 + creep)
    };
    let flexibility = along_elements::<Fault>(analysis, &cracking_stresses(analysis, code), |station, stresses| {
        let face = stresses.most_stressed_face();
        Ok(Ratios {
            bending: between(stresses.bending[face], cracked[station].bending[face]),
            torsion: between(stresses.shear, cracked[station].torsion),
        })
    })?;
    // A stiffness that the user gives counts where it is the lower one.
    let is_given = matches!(girder.stiffness, Stiffness::Factors { .. } | Stiffness::Given { .. });
    let share =
        |flexibility: f64, given: f64| (1.0 / flexibility).min(if is_given { given / (1.0 + creep) } else { 1.0 });
    let structure = Structure::new(girder, analysis.structure.grid.clone(), &|e, uncracked| {
        uncracked.times(Ratios {
            bending: share(flexibility[e].bending, analysis.softening[e].bending),
            torsion: share(flexibility[e].torsion, analysis.softening[e].torsion),
        })
    })?;
    let solver = LoadSolver::new(&structure, None, code);

    let prestress =
        (!analysis.tendons.is_empty()).then(|| Prestress::new(&solver, &analysis.tendons, Stage::Final).effects);
    let sag = |&c: &usize| {
        let combination = &analysis.combinations[c];
        let mut sag: Vec<f64> =
            (0..grid.stations.len()).map(|i| prestress.as_ref().map_or(0.0, |effects| effects.stations[i].w)).collect();
        for (term, load) in combination.terms.iter().map(|term| (term, &case.loads[term.load])) {
            let spans: Vec<Option<usize>> = match load.kind {
                LoadKind::Variable if term.favourable.is_some() => (0..grid.span_ends.len() - 1).map(Some).collect(),
                LoadKind::Permanent | LoadKind::Variable | LoadKind::Design => vec![None],
                LoadKind::Traffic | LoadKind::Temperature | LoadKind::Settlement => Vec::new(),
            };
            for effects in spans.into_iter().map(|span| solver.apply(&load.items, span)) {
                for (sum, state) in sag.iter_mut().zip(&effects.stations) {
                    *sum += (state.w * term.adverse).max(state.w * term.favourable.unwrap_or(term.adverse));
                }
            }
        }
        (Arc::new(DesignForces::new(&combination.name, combination.limit_state, Forces::zeros())), sag)
    };
    Ok(Deflections { creep, sags: combinations.iter().map(sag).collect() })
}

impl Deflections {
    pub fn check(
        &self,
        code: &dyn Code,
        girder: &Girder,
        analysis: &Analysis,
        station: usize,
        findings: &mut Findings,
    ) {
        let grid = analysis.grid();
        let span = grid.elements[grid.stations[station].element].span;
        let ends = [grid.span_ends[span], grid.span_ends[span + 1]];
        // An overhang counts as half of a span.
        let length =
            (ends[1] - ends[0]) * if ends.iter().all(|&end| girder.support_at(end).is_some()) { 1.0 } else { 2.0 };
        for (demand, sag) in &self.sags {
            findings.offer(CheckId::Deflection, None, Some(demand), |calc| {
                calc.given("φ", self.creep, One);
                let length = calc.given("L", length, M);
                let camber =
                    calc.given("w_0", code.basis().design.precamber.value.min(code.most_precamber(length)), Mm);
                let sag = calc.given("w_∞", (sag[station] * 1e9).round() / 1e9, Mm);
                let net = calc.step("w", "max(w_∞-w_0, 0)", (sag - camber).max(0.0), Mm, "");
                let limit = length / calc.given("k_w", code.deflection_ratio(), One);
                let rating = Rating::of(net, calc.step("w_lim", "L/k_w", limit, Mm, ""), "w/w_lim", calc);
                Rating { reserve: camber - sag, ..rating }
            });
        }
    }
}
