//! The lines along the girder on which traffic may stand, and how a slice carries a load on each.

use super::lanes::{LaneLoads, Lanes};
use super::stands::Axle;
use crate::deck::band::Band;
use crate::deck::carried::{Carried, Statics};
use crate::deck::deviation::deviations;
use crate::deck::distortion::Distortion;
use crate::deck::slab::{area_load, wheel_spread};
use crate::section::walls::frame_loads::deck_load;
use crate::structure::{Cut, Grid, Station};

#[derive(Clone, Copy)]
pub enum LoadLine {
    Strip(Band),
    Wheels(Band),
}

impl LoadLine {
    /// Each strip, then each slot's wheels.
    pub fn all(lanes: &Lanes) -> Vec<Self> {
        let strips = lanes.strips.iter().map(|strip| Self::Strip(strip.band));
        strips.chain(lanes.slots.iter().map(|slot| Self::Wheels(slot.wheels))).collect()
    }

    pub fn middle(&self) -> f64 {
        let (Self::Strip(band) | Self::Wheels(band)) = self;
        band.middle()
    }

    /// The results are those under a unit pressure, or under the axles. The load on the modes is that of a unit force.
    pub fn carried(&self, cut: &Cut, statics: Statics, loads: &LaneLoads, even_length: f64) -> Option<Carried> {
        match *self {
            Self::Strip(band) => {
                let slice = cut.slice(|thin| area_load(thin, band, 1.0))?;
                let carried = Carried::new(statics, cut.frame()?, &slice, even_length);
                Some(Carried { modal: carried.modal / band.width(), ..carried })
            }
            Self::Wheels(wheels) => {
                let left = under_wheel(cut, statics, loads, wheels.left)?;
                let right = under_wheel(cut, statics, loads, wheels.right)?;
                Some(Carried { results: left.results + right.results, modal: left.modal + right.modal })
            }
        }
    }
}

/// Half of each axle.
fn under_wheel(cut: &Cut, statics: Statics, loads: &LaneLoads, y: f64) -> Option<Carried> {
    let spread = wheel_spread(cut, y, loads.contact);
    let carried = Carried::new(statics, cut.frame()?, &cut.slice(|thin| deck_load(thin, y, 0.5))?, spread);
    Some(Carried { results: carried.results * densest_group(&loads.axles, spread), ..carried })
}

/// The length that sets the frame's share of a distributed load at an element's end.
pub fn even_length(grid: &Grid, distortion: &Distortion, end: &Station) -> f64 {
    let span = grid.elements[end.element].span;
    let span_length = grid.span_ends[span + 1] - grid.span_ends[span];
    grid.cut(end).values.depth.max(if distortion.frame_takes_even_loads { span_length } else { 0.0 })
}

/// The deviation forces of a unit section force.
pub struct CarriedDeviation {
    /// Index into the section forces.
    pub force: usize,
    pub carried: Carried,
}

pub fn carried_deviations(grid: &Grid, distortion: &Distortion, end: &Station) -> Vec<CarriedDeviation> {
    let Some(frame) = grid.cut(end).frame() else { return Vec::new() };
    let length = even_length(grid, distortion, end);
    deviations(grid, end)
        .map(|deviation| CarriedDeviation {
            force: deviation.force,
            carried: Carried::new(distortion.statics, frame, &deviation.slice.times(deviation.curvature), length),
        })
        .collect()
}

/// The load per length from the axles that crowd together most, where one axle is carried by a length `spread`.
fn densest_group(axles: &[Axle], spread: f64) -> f64 {
    let per_length = |first: usize, last: usize| {
        let load: f64 = axles[first..=last].iter().map(|axle| axle.load).sum();
        load / (axles[last].behind - axles[first].behind + spread)
    };
    (0..axles.len()).flat_map(|last| (0..=last).map(move |first| per_length(first, last))).fold(0.0, f64::max)
}
