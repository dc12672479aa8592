//! The document of `bredt analyse`.

use super::parts::{NamedForces, document, joined, object};
use super::supports;
use crate::actions::schedule::BearingSchedule;
use crate::actions::{Analysis, Effects, PlacedLane, Placement, State, TendonForces, TendonPoint, TorsionRole};
use crate::model::{Case, FORCE_NAMES, Girder, T, TW};
use crate::report::force_count;
use crate::section::walls::frame::{PLACES, RESULTS};
use crate::structure::{Extreme, Extremes, Role};
use crate::wording::Text;
use rayon::prelude::*;
use serde_json::{Value, json};
use std::sync::Arc;

pub fn traffic(placements: &[Arc<Placement>]) -> Option<Value> {
    let lanes = placements.iter().flat_map(|placement| &placement.lanes);
    let lane = |lane: &PlacedLane| {
        let loaded: Vec<_> = lane.loaded.iter().map(|stretch| [stretch.start, stretch.finish]).collect();
        json!({"lane": lane.number, "y": lane.edges.edges(), "axles": lane.axles, "loaded": loaded})
    };
    (!placements.is_empty()).then(|| lanes.map(lane).collect())
}

pub fn torsion(case: &Case, roles: &[TorsionRole]) -> Value {
    let role = |role: &TorsionRole| {
        let kind = if role.is_for_equilibrium() { "equilibrium" } else { "compatibility" };
        json!({"kind": kind, "T_uncracked": role.uncracked, "T_cracked": role.cracked, "T_equilibrium": role.needed, "cracked_is_estimated": role.estimated})
    };
    object(roles.iter().map(|own| (&case.loads[own.load].name, role(own))))
}

/// Each wall's moments at its two ends and at all `PLACES`, and the greatest stress of distortion.
fn transverse(analysis: &Analysis, station: usize, results: &[Value], stress: Option<f64>) -> Value {
    let walls = || analysis.walls(station).iter().zip(results.chunks(PLACES));
    json!({
        "transverse_moments": stress.map(|_| object(walls().map(|(wall, moments)| (&wall.name, json!([moments[0], moments[PLACES - 1]]))))),
        "transverse_moments_along": stress.map(|_| object(walls().map(|(wall, moments)| (&wall.name, json!(moments))))),
        "distortion_stress": stress,
    })
}

/// For each support its vertical reactions, and apart from them its others.
fn reactions(girder: &Girder, analysis: &Analysis, value: impl Fn(usize, usize) -> Value) -> Value {
    let of_support = |index: usize, vertical: bool| {
        let own =
            analysis.supports[index].restraints.iter().map(|&k| analysis.structure.restraints[k].role).enumerate();
        let entry = |(k, role): (usize, Role)| {
            if vertical { value(index, k) } else { json!({"holds": role.name(), "reaction": value(index, k)}) }
        };
        own.filter(|(_, role)| (*role == Role::Vertical) == vertical).map(entry).collect::<Value>()
    };
    let all = |vertical: bool| {
        object(girder.supports.iter().enumerate().map(|(index, support)| (&support.name, of_support(index, vertical))))
    };
    json!({"reactions": all(true), "other_reactions": all(false)})
}

fn result_at(analysis: &Analysis, index: usize, state: &State) -> Value {
    let forces = joined(json!({"s": analysis.grid().stations[index].s}), json!(NamedForces::all(&state.forces)));
    let walls = object(analysis.walls(index).iter().map(|wall| (&wall.name, wall.force().dot(&state.forces).into())));
    let moved = state.movement_in_plan(analysis.grid().cut(&analysis.grid().stations[index]).values.centroid);
    let rest = json!({"T_st_venant": state.forces[T] - state.forces[TW], "u": moved.along, "v": moved.across, "w": state.sag(), "twist": state.twist(), "wall_forces": walls});
    let moments: Vec<Value> = state.transverse.elastic.iter().map(|&moment| moment.into()).collect();
    let stress = state
        .transverse
        .elastic
        .iter()
        .skip(RESULTS * analysis.walls(index).len())
        .map(|stress| stress.abs())
        .reduce(f64::max);
    joined(joined(forces, rest), transverse(analysis, index, &moments, stress))
}

fn result(girder: &Girder, analysis: &Analysis, effects: &Effects) -> Value {
    let station = |(index, state): (usize, &State)| result_at(analysis, index, state);
    let balance = json!({"load": effects.applied.z, "reaction": -analysis.structure.reaction_resultant(&effects.reactions).z, "imbalance": analysis.structure.imbalance(effects.applied, &effects.reactions)});
    let body = json!({"stations": effects.stations.iter().enumerate().map(station).collect::<Value>(), "equilibrium": balance});
    joined(
        joined(body, json!({"piers": supports::pier_forces(girder, analysis, effects)})),
        reactions(girder, analysis, |support, k| effects.reactions[analysis.supports[support].restraints[k]].into()),
    )
}

fn envelope_at(analysis: &Analysis, combination: usize, index: usize) -> Value {
    let station = &analysis.grid().stations[index];
    let with_warping = analysis.grid().warping;
    let count = force_count(with_warping);
    let extremes = |target: usize, with_traffic: bool| {
        object(Extreme::BOTH.into_iter().map(|extreme| {
            let set = analysis.extreme(index, combination, target, extreme);
            let value = analysis.stations[index].targets[target].dot(&set.forces);
            let more = if with_traffic { json!({"traffic": traffic(&set.traffic)}) } else { json!({"force": value}) };
            (extreme.name(), joined(json!(NamedForces::new(&set.forces, with_warping)), more))
        }))
    };
    let forces = object(FORCE_NAMES[..count].iter().enumerate().map(|(force, name)| (name, extremes(force, true))));
    let walls = object(
        analysis
            .walls(index)
            .iter()
            .enumerate()
            .map(|(wall, own)| (&own.name, extremes(FORCE_NAMES.len() + wall, false))),
    );
    let range = analysis.transverse_range(index, combination);
    let moments: Vec<Value> = range.iter().map(|range| json!({"max": range.greatest, "min": range.least})).collect();
    let stress = range
        .iter()
        .skip(RESULTS * analysis.walls(index).len())
        .flat_map(Extremes::both)
        .map(|stress| stress.abs())
        .reduce(f64::max);
    joined(
        joined(joined(json!({"s": station.s}), forces), json!({"wall_forces": walls})),
        transverse(analysis, index, &moments, stress),
    )
}

fn envelope(case: &Case, girder: &Girder, analysis: &Analysis, combination: usize) -> Value {
    let own = &analysis.combinations[combination];
    let factors = own.terms.iter().map(|term| {
        (
            &case.loads[term.load].name,
            json!({"adverse": term.adverse, "favourable": term.favourable.unwrap_or(term.adverse)}),
        )
    });
    let stations: Vec<Value> = (0..analysis.grid().stations.len())
        .into_par_iter()
        .map(|index| envelope_at(analysis, combination, index))
        .collect();
    let body = json!({"limit_state": (combination < analysis.plain_traffic).then(|| own.limit_state.name()), "factors": object(factors), "stations": stations});
    let range = |support: usize, k: usize| {
        let range = analysis.support_range(support, combination, k);
        json!({"max": range.greatest.value, "min": range.least.value})
    };
    let piers = json!({"piers": supports::pier_envelopes(girder, analysis, combination)});
    joined(joined(body, piers), reactions(girder, analysis, range))
}

pub fn analysis(
    case: &Case,
    girder: &Girder,
    analysis: &Analysis,
    roles: &[TorsionRole],
    schedule: &BearingSchedule,
    warnings: &[Text],
) -> Value {
    let tendon = |forces: &TendonForces| {
        let station = |point: &TendonPoint| json!({"s": point.at.s, "y": point.place.x, "z": point.place.y, "after_friction": point.after_friction, "after_draw_in": point.after_draw_in, "initial": point.force.initial, "final": point.force.last});
        let stations: Value = analysis.grid().stations.iter().filter_map(|at| forces.point(at)).map(station).collect();
        json!({"stations": stations, "elongation": {"start": forces.elongation.start, "end": forces.elongation.finish}})
    };
    let body = json!({
        "results": object(analysis.results(case).iter().map(|(name, effects)| (name, result(girder, analysis, effects)))),
        "envelopes": object(analysis.combinations.iter().enumerate().map(|(index, own)| (&own.name, envelope(case, girder, analysis, index)))),
        "tendons": object(analysis.tendons.iter().map(|forces| (&forces.tendon.name, tendon(forces)))),
        "torsion": torsion(case, roles),
        "iterations": analysis.iterations,
    });
    document(warnings, joined(body, supports::schedule(girder, analysis, schedule)))
}
