//! What stands on the frame along the girder.

use crate::section::walls::frame::Slice;
use crate::structure::{Ends, Grid, Station};
use nalgebra::DVector;

pub struct DeckLoads {
    /// The moments while no wall slides, for each element.
    local: Vec<Ends<Option<DVector<f64>>>>,
    /// The load on the modes, gathered at each node.
    modal: Vec<Option<DVector<f64>>>,
}

impl DeckLoads {
    pub fn new(grid: &Grid) -> Self {
        Self { local: vec![Ends::default(); grid.elements.len()], modal: vec![None; grid.nodes.len()] }
    }

    /// A load per length at one end of an element.
    pub fn add(&mut self, grid: &Grid, end: &Station, slice: &Slice, factor: f64) {
        self.add_local(end, slice, factor);
        self.add_to_modes(end.node(), slice, factor * grid.elements[end.element].length / 2.0);
    }

    /// A concentrated load, as far as it distorts the section.
    pub fn add_to_modes(&mut self, node: usize, slice: &Slice, factor: f64) {
        accumulate(&mut self.modal[node], &slice.modal, factor);
    }

    /// The local bending under a concentrated load at `s`, which a length `spread` of the girder carries.
    pub fn add_under_wheel(&mut self, grid: &Grid, s: f64, spread: f64, slice: &Slice, factor: f64) {
        // What would spread past an end of the girder stays on it.
        let carried = (s + spread / 2.0).min(grid.length()) - (s - spread / 2.0).max(0.0);
        for end in grid.ends().filter(|end| (end.s - s).abs() <= spread / 2.0) {
            self.add_local(&end, slice, factor / carried);
        }
    }

    fn add_local(&mut self, end: &Station, slice: &Slice, factor: f64) {
        accumulate(&mut self.local[end.element][end.end], &slice.moments, factor);
    }

    pub(super) fn local_moments(&self, station: &Station) -> Option<&DVector<f64>> {
        self.local[station.element][station.end].as_ref()
    }

    pub(super) fn on_modes(&self, node: usize) -> Option<&DVector<f64>> {
        self.modal[node].as_ref()
    }
}

fn accumulate(sum: &mut Option<DVector<f64>>, part: &DVector<f64>, factor: f64) {
    match sum {
        Some(sum) if sum.len() == part.len() => sum.axpy(factor, part, 1.0),
        _ => *sum = Some(part * factor),
    }
}
