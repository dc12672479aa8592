//! Longitudinal stresses that follow a curve press sideways on the walls.

use crate::model::{Face, Faces};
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

/// Those at an element's end, from the curvature in plan and from that of each slab.
pub fn deviations<'a>(grid: &'a Grid, end: &Station) -> impl Iterator<Item = Deviation<'a>> + use<'a> {
    let element = &grid.elements[end.element];
    let in_plan = element.end_curvatures[end.end];
    let of_slabs = Faces::from_fn(|face| slab_curvature(grid, end, face));
    let units = grid.cut(end).cross_frame.iter().flat_map(|cross| &cross.deviations);
    units
        .flat_map(move |unit| {
            [
                Deviation { force: unit.force, slice: &unit.in_plan, curvature: in_plan },
                Deviation { force: unit.force, slice: &unit.in_elevation.bottom, curvature: of_slabs.bottom },
                Deviation { force: unit.force, slice: &unit.in_elevation.top, curvature: of_slabs.top },
            ]
        })
        .filter(|deviation| deviation.curvature != 0.0)
}

/// Its own, and that which stands for the kinks nearby.
fn slab_curvature(grid: &Grid, end: &Station, face: Face) -> f64 {
    let element = &grid.elements[end.element];
    let own = (element.chord_slopes.finish[face] - element.chord_slopes.start[face]) / element.length;
    own + grid.kinks.iter().filter(|kink| kink.face == face).map(|kink| kink.curvature_at(end.s)).sum::<f64>()
}
