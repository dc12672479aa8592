//! The moments and hanging forces in the walls of a frame that has moved.

use super::bar::{Bar, WallLoad};
use super::rows::{GAPS, Rows};
use crate::section::walls::gauges::GAUGES;
use nalgebra::DVector;

/// Elastic moments are given at this many even places along each wall's mid-line, ends included.
pub const PLACES: usize = 5;

/// A frame's elastic results are the moments of all walls at their `PLACES`, then for each wall the tension with which
/// it hangs up the slabs at its foot, then the moments of all walls at their gauges: this many for each wall.
pub const RESULTS: usize = PLACES + 1 + GAUGES;

/// Shear is taken no nearer to a wall's end than this share of its length, clear of the couple of a load beyond it.
const INSIDE: f64 = 2e-3;

/// An index into the elastic results of a section with this many `walls`.
pub fn elastic_hanging(walls: usize, wall: usize) -> usize {
    PLACES * walls + wall
}

/// The same for the moment at a gauge.
pub fn elastic_gauge(walls: usize, wall: usize, gauge: usize) -> usize {
    elastic_hanging(walls, walls) + GAUGES * wall + gauge
}

/// Positive moments stretch the side that lies to the right of a wall, looking from its start to its end with z down.
pub struct WallResults {
    pub at_places: DVector<f64>,
    /// In the order of `Rows`.
    pub at_gauges: DVector<f64>,
}

impl WallResults {
    pub fn new(walls: &[Bar], rows: Rows, movement: &DVector<f64>, loads: &[WallLoad]) -> Self {
        let mut at_places = DVector::zeros(RESULTS * walls.len());
        let mut at_gauges = DVector::zeros(rows.count());
        let mut hangers = vec![0.0; walls.len()];
        for (w, bar) in walls.iter().enumerate() {
            let own_loads: Vec<&WallLoad> = loads.iter().filter(|load| load.wall == w).collect();
            let ends = bar.end_forces(movement, own_loads.iter().copied());
            let moment = |x: f64| {
                let passed: f64 = own_loads.iter().map(|load| bar.across(load) * (x - load.along).max(0.0)).sum();
                ends[1] - (ends[0] * x + passed) * bar.length
            };
            for place in 0..PLACES {
                at_places[PLACES * w + place] = moment(place as f64 / (PLACES - 1) as f64);
            }
            for (gauge, &along) in bar.gauges.iter().enumerate() {
                at_gauges[rows.moment(w, gauge)] = moment(along);
                at_places[elastic_gauge(walls.len(), w, gauge)] = at_gauges[rows.moment(w, gauge)];
                if bar.is_deck {
                    let passed = own_loads.iter().filter(|load| load.along < along.clamp(INSIDE, 1.0 - INSIDE));
                    at_gauges[rows.shear(w, gauge)] = ends[0] + passed.map(|load| bar.across(load)).sum::<f64>();
                }
            }
            for load in own_loads {
                add_to_gap(bar, load, rows, &mut at_gauges);
            }
            if !bar.is_web {
                hang_up(bar, [ends[0], ends[2]], walls, &mut hangers);
            }
        }
        for (w, tension) in hangers.into_iter().enumerate() {
            at_places[elastic_hanging(walls.len(), w)] = tension;
            at_gauges[rows.hanging(w)] = tension;
        }
        Self { at_places, at_gauges }
    }
}

fn add_to_gap(bar: &Bar, load: &WallLoad, rows: Rows, results: &mut DVector<f64>) {
    let holds = |&gap: &usize| bar.gauges[gap] < load.along && load.along < bar.gauges[gap + 1];
    let Some(gap) = (0..GAPS).find(holds) else { return };
    let [about_end, about_start] = rows.in_gap(load.wall, gap);
    results[about_end] += bar.across(load) * (bar.gauges[gap + 1] - load.along) * bar.length;
    results[about_start] += bar.across(load) * (load.along - bar.gauges[gap]) * bar.length;
}

/// Adds a slab's end shears to the tension of each web at whose foot it ends.
fn hang_up(slab: &Bar, shears: [f64; 2], walls: &[Bar], hangers: &mut [f64]) {
    for (web, tension) in walls.iter().zip(hangers).filter(|(bar, _)| bar.is_web) {
        let across = slab.direction.perp(&web.direction) * web.direction.y.signum();
        for (joint, shear) in slab.joints.into_iter().zip(shears) {
            if joint == web.foot() && across.abs() > 0.1 {
                *tension -= shear / across;
            }
        }
    }
}
