//! `deflection`: the sag under lasting loads, with creep, shrinkage and cracking.

use super::shrinkage::{self, ShrinkageCurvature};
use crate::actions::{
    Analysis, LoadSolver, Prestress, Stage, along_elements, cracked_ratios, cracking_stresses, notional_size,
    pier_creep, traffic_sag,
};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::derivation::Unit::*;
use crate::model::{Case, CheckId, Fault, Forces, Girder, LimitState, LoadItem, LoadKind, Stiffness, Term};
use crate::structure::{
    ConcreteSection, Grid, Ratios, Rigidity, Seats, Station, Structure, Yielding, reinforcement_at,
};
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
    let stresses = cracking_stresses(analysis, code);
    let flexibility = along_elements::<Fault>(analysis, &stresses, |station, stresses| {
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
    let seats = Seats::new(girder, grid, |column| Yielding::of_concrete(1.0 + pier_creep(code, column)));
    let rigidity = |e: usize, uncracked: Rigidity| {
        uncracked.times(Ratios {
            bending: share(flexibility[e].bending, analysis.softening[e].bending),
            torsion: share(flexibility[e].torsion, analysis.softening[e].torsion),
        })
    };
    let structure = Structure::on_seats(girder, analysis.structure.grid.clone(), &rigidity, seats)?;
    let solver = LoadSolver::new(&structure, None, code);

    let curvatures = shrinkage_curvatures(case, girder, code, analysis, creep)?;
    let mean_curvatures = along_elements::<Fault>(analysis, &stresses, |station, stresses| {
        let face = stresses.most_stressed_face();
        let ShrinkageCurvature { uncracked, cracked } = curvatures[station];
        let bending = uncracked + code.cracked_share(stresses.bending[face]) * (cracked[face] - uncracked);
        Ok(Ratios { bending, torsion: 0.0 })
    })?;
    let mut lasting = solver.sag_under_curvature(&mean_curvatures.iter().map(|mean| mean.bending).collect::<Vec<_>>());
    if !analysis.tendons.is_empty() {
        let prestress = Prestress::new(&solver, &analysis.tendons, Stage::Final).effects;
        lasting.iter_mut().zip(&prestress.stations).for_each(|(sum, state)| *sum += state.sag());
    }
    let sag = |&c: &usize| {
        let combination = &analysis.combinations[c];
        let mut sag = lasting.clone();
        for term in &combination.terms {
            for part in sags_of(case, girder, analysis, &solver, term) {
                sag.iter_mut().zip(part).for_each(|(sum, w)| *sum += w);
            }
        }
        (Arc::new(DesignForces::new(&combination.name, combination.limit_state, Forces::zeros())), sag)
    };
    Ok(Deflections { creep, sags: combinations.iter().map(sag).collect() })
}

fn shrinkage_curvatures(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    analysis: &Analysis,
    creep: f64,
) -> Result<Vec<ShrinkageCurvature>, Fault> {
    let grid = analysis.grid();
    let at = |(index, station): (usize, &Station)| {
        let profile = &grid.cut(station).profile;
        let Some(steel) = reinforcement_at(case, girder, code, grid, station) else {
            return Ok(ShrinkageCurvature::default());
        };
        let member =
            ConcreteSection::whole(profile.clone()).reinforce(code, &steel, analysis.ducts(index, Stage::Final));
        shrinkage::curvature(&member, code.ec() / (1.0 + creep), code.shrinkage(notional_size(profile)).abs())
            .map_err(|error| Fault::new(&["girder"], format!("at {:.3} m {error}", station.s)))
    };
    grid.stations.iter().enumerate().map(at).collect()
}

/// For each part of a load that takes a factor of its own, its greatest share in each station's sag.
fn sags_of(case: &Case, girder: &Girder, analysis: &Analysis, solver: &LoadSolver, term: &Term) -> Vec<Vec<f64>> {
    let grid = analysis.grid();
    let load = &case.loads[term.load];
    if let Some(traffic) = &analysis.loads[term.load].traffic {
        let acts = term.adverse.max(term.carriageway).max(term.footways) > 0.0;
        let sag = |station| traffic_sag(solver.structure, traffic, term, station);
        return acts.then(|| grid.stations.iter().map(sag).collect()).into_iter().collect();
    }
    let factored = |w: f64| (w * term.adverse).max(w * term.favourable.unwrap_or(term.adverse));
    if load.cases.is_some() {
        let cases = analysis.loads[term.load].case_list.cases.iter();
        let sags =
            cases.map(|items| solver.apply(items, None).stations.iter().map(|state| factored(state.sag())).collect());
        return sags.reduce(|a: Vec<f64>, b| a.iter().zip(b).map(|(a, b)| a.max(b)).collect()).into_iter().collect();
    }
    let is_by_span = load.kind == LoadKind::Variable && term.favourable.is_some();
    let spans: Vec<Option<usize>> = if is_by_span { (0..grid.span_count()).map(Some).collect() } else { vec![None] };
    let settles = load.items.iter().any(|item| matches!(item, LoadItem::Settlement { .. }));
    let of_part = |span| {
        let mut sags: Vec<f64> = solver.apply(&load.items, span).stations.iter().map(|state| state.sag()).collect();
        if settles {
            sags = below_supports(girder, grid, &sags);
        }
        sags.into_iter().map(factored).collect()
    };
    spans.into_iter().map(of_part).collect()
}

/// A span sags by what it moves below the line between its supports, and an overhang by what it does below its own.
fn below_supports(girder: &Girder, grid: &Grid, movements: &[f64]) -> Vec<f64> {
    let at_support = |s: f64| {
        girder.support_at(s)?;
        grid.stations.iter().position(|station| station.node() == grid.node_at(s)).map(|station| movements[station])
    };
    let sag = |(station, movement): (&Station, &f64)| {
        let span = grid.elements[station.element].span;
        let [from, to] = [grid.span_ends[span], grid.span_ends[span + 1]];
        let start = at_support(from).or(at_support(to)).unwrap_or(0.0);
        let end = at_support(to).unwrap_or(start);
        movement - start - (end - start) * (station.s - from) / (to - from)
    };
    grid.stations.iter().zip(movements).map(sag).collect()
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
        let is_overhang = ends.iter().any(|&end| girder.support_at(end).is_none());
        let length = (ends[1] - ends[0]) * if is_overhang { code.span_of_overhang() } else { 1.0 };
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
