//! The lines along the girder on which traffic may stand, and how a slice carries a load on each.

use super::lanes::{Lanes, STEP, SingleAxle};
use crate::deck::band::Band;
use crate::deck::carried::Carried;
use crate::deck::deviation::deviations;
use crate::deck::distortion::Distortion;
use crate::deck::slab::area_load;
use crate::structure::{Grid, Station};
use nalgebra::DVector;

#[derive(Clone, Copy)]
pub enum LoadLine {
    Strip(Band),
    /// Of the axles in a slot.
    Wheels(Band),
    SingleAxle(Band, SingleAxle),
}

impl LoadLine {
    /// Each strip, then each slot's wheels, then each place of the single axle.
    pub fn all(lanes: &Lanes) -> Vec<Self> {
        let strips = lanes.strips.iter().map(|strip| Self::Strip(strip.band));
        let slots = lanes.slots.iter().map(|slot| Self::Wheels(slot.wheels));
        let single = lanes.loads.single_axle.into_iter().flat_map(|axle| Self::of_axle(axle, lanes.loads.carriageway));
        strips.chain(slots).chain(single).collect()
    }

    /// In even steps from kerb to kerb.
    fn of_axle(axle: SingleAxle, carriageway: Band) -> impl Iterator<Item = Self> {
        let play = (carriageway.width() - axle.track - axle.print.across).max(0.0);
        let steps = (play / STEP).ceil();
        (0..=steps as usize).map(move |step| {
            let middle = carriageway.middle() + play * (step as f64 / steps.max(1.0) - 0.5);
            Self::SingleAxle(Band { left: middle - axle.track / 2.0, right: middle + axle.track / 2.0 }, axle)
        })
    }

    pub fn middle(&self) -> f64 {
        let (Self::Strip(band) | Self::Wheels(band) | Self::SingleAxle(band, _)) = self;
        band.middle()
    }

    /// The results are those under a unit pressure; wheels have theirs from the plate. The load on the modes is that of
    /// a unit force.
    pub fn carried(&self, grid: &Grid, distortion: &Distortion, at: &Station) -> Option<Carried> {
        match *self {
            Self::Strip(band) => {
                let cut = grid.cut(at);
                let slice = cut.slice(|thin| area_load(thin, band, 1.0))?;
                let carried = Carried::new(distortion.statics, cut.frame()?, &slice, even_length(grid, distortion, at));
                Some(Carried { modal: carried.modal / band.width(), ..carried })
            }
            Self::Wheels(wheels) | Self::SingleAxle(wheels, _) => {
                let modal = distortion.plates.modal_load(grid, at, &wheels.edges())?;
                Some(Carried { results: DVector::zeros(0), modal })
            }
        }
    }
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
