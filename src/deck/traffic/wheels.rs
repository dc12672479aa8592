//! What the wheels on each line of load do to a plate.

use super::lanes::{LaneLoads, STEP};
use super::lines::LoadLine;
use crate::deck::band::Band;
use crate::deck::carried::Statics;
use crate::deck::plate::{Axle, Print, SlabPlate, WheelEffects};
use crate::structure::Extremes;

/// A line also answers for the places between it and its neighbours, so that a wheel comes near each gauge.
const SHIFTS: [f64; 3] = [-STEP / 3.0, 0.0, STEP / 3.0];

/// For each line. Empty for a strip.
pub fn wheel_effects(plate: &SlabPlate, loads: &LaneLoads, lines: &[LoadLine], statics: Statics) -> Vec<WheelEffects> {
    let mut in_lanes = Vec::new();
    let mut alone = Vec::new();
    for line in lines {
        match *line {
            LoadLine::Strip(_) => {}
            LoadLine::Wheels(wheels) => {
                in_lanes.extend(shifted(wheels, loads.division.width, loads.carriageway).map(Vec::from));
            }
            LoadLine::SingleAxle(wheels, axle) => {
                let places = shifted(wheels, axle.track + axle.print.across, loads.carriageway);
                alone.extend(places.into_iter().flat_map(|[left, right]| [vec![left, right], vec![left], vec![right]]));
            }
        }
    }
    let mut effects = vec![WheelEffects::new(); lines.iter().filter(|line| matches!(line, LoadLine::Strip(_))).count()];
    let of_lanes = plate.under_train(&loads.axles, Print::square(loads.contact), &in_lanes, statics);
    effects.extend(of_lanes.chunks(SHIFTS.len()).map(worst_of));
    if let Some(axle) = loads.single_axle {
        let of_axle = plate.under_train(&[Axle { load: axle.load, behind: 0.0 }], axle.print, &alone, statics);
        effects.extend(of_axle.chunks(3 * SHIFTS.len()).map(worst_of));
    }
    effects
}

/// A vehicle of this `width` stays on the carriageway.
fn shifted(wheels: Band, width: f64, carriageway: Band) -> [[f64; 2]; SHIFTS.len()] {
    let play = (carriageway.width() - width).max(0.0) / 2.0;
    let offset = wheels.middle() - carriageway.middle();
    SHIFTS.map(|shift| wheels.edges().map(|y| y + (offset + shift).min(play).max(-play) - offset))
}

fn worst_of(places: &[WheelEffects]) -> WheelEffects {
    let worst = |row: usize| {
        Extremes::from_fn(|extreme| places.iter().map(|effects| effects[row][extreme]).fold(0.0, f64::max))
    };
    (0..places[0].len()).map(worst).collect()
}
