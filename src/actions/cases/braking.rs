//! Braking either way, spread along the road, with the centrifugal force at a support or in the middle of a span.

use super::list::CaseList;
use crate::actions::traffic::TrafficLoad;
use crate::codes::RoadLoads;
use crate::derivation::Unit;
use crate::model::units::si;
use crate::model::{LoadItem, SAME_PLACE, Traffic};
use crate::structure::Grid;
use crate::wording::text;

/// Of the road.
const LEVEL: f64 = 0.0;

pub fn cases(traffic: &Traffic, grid: &Grid, road: &RoadLoads) -> CaseList {
    let loads = TrafficLoad::new(traffic, road).lanes.loads;
    let Some(first) = loads.numbered.first() else { return CaseList::default() };
    let length = grid.length();
    let axles = loads.axles.len() as f64;
    let on_first_lane = (first.pressure + loads.base_pressure) * loads.division.width * length;
    let braking = (road.braking)(axles * first.axles, on_first_lane);
    let tandems: f64 = loads.numbered.iter().map(|lane| axles * lane.axles).sum();

    let middles = grid.span_ends.array_windows().map(|[from, to]| from.midpoint(*to));
    let outward = |s: f64| {
        let sides = [s - SAME_PLACE, s + SAME_PLACE].map(|within| grid.axis.curvature(s, within));
        let curvature = if sides[0].abs() > sides[1].abs() { sides[0] } else { sides[1] };
        (s, -curvature.signum() * (road.centrifugal)(tandems, curvature.abs().recip()))
    };
    let forces: Vec<(f64, f64)> =
        grid.span_ends.iter().copied().chain(middles).map(outward).filter(|(_, force)| *force != 0.0).collect();

    let mut list = CaseList::default();
    list.notes.push(text!("load.braking", Unit::Kn.show(braking), road.braking_clause));
    let greatest = forces.iter().map(|(_, force)| force.abs()).reduce(f64::max);
    list.notes.extend(greatest.map(|force| text!("load.centrifugal", Unit::Kn.show(force))));
    let z = Some(si(LEVEL));
    for sense in [1.0, -1.0] {
        let along = LoadItem::HorizontalLine {
            along: si(sense * braking / length),
            across: si(0.0),
            z,
            over: [si(0.0), si(length)],
        };
        for &(s, force) in &forces {
            list.cases.push(vec![
                along.clone(),
                LoadItem::HorizontalPoint { along: si(0.0), across: si(force), z, at: si(s) },
            ]);
        }
        list.cases.push(vec![along]);
    }
    list
}
