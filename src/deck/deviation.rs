//! Longitudinal stresses that follow a curve press sideways on the walls.

use crate::section::walls::frame::Slice;
use crate::structure::{Grid, Station};

/// The frame's load from one section force and one curvature.
pub struct Deviation<'a> {
    /// Index into the section forces.
    pub force: usize,
    /// For a unit of the force and of the curvature.
    pub slice: &'a Slice,
    pub curvature: f64,
}

/// Those at an element's end, from the curvature in plan and from that of the bottom slab.
pub fn deviations<'a>(grid: &'a Grid, end: &Station) -> impl Iterator<Item = Deviation<'a>> + use<'a> {
    let element = &grid.elements[end.element];
    let of_bottom = (element.chord_slopes.finish.bottom - element.chord_slopes.start.bottom) / element.length;
    let units = grid.cut(end).cross_frame.iter().flat_map(|cross| &cross.deviations);
    units
        .flat_map(move |unit| {
            [
                Deviation { force: unit.force, slice: &unit.in_plan, curvature: element.curvature },
                Deviation { force: unit.force, slice: &unit.in_elevation, curvature: of_bottom },
            ]
        })
        .filter(|deviation| deviation.curvature != 0.0)
}
