//! What stands on the frame along the girder.

use super::plate::Print;
use crate::section::walls::frame::Slice;
use crate::structure::{Ends, Grid, Station};

pub struct DeckLoads {
    /// Per length, for each element.
    pub(super) distributed: Vec<Ends<Option<Slice>>>,
    pub(super) concentrated: Vec<Concentrated>,
    pub(super) wheels: Vec<Wheel>,
    /// Whether the load is spread along whole spans, so that the frame may take it as in the hand method.
    pub(super) may_be_even: bool,
}

pub(super) struct Concentrated {
    pub at: Station,
    pub slice: Slice,
    /// The length of girder that it bends under itself. `None` for a load that acts in the walls' planes.
    pub spread: Option<f64>,
}

/// A force that stands on the deck slab.
#[derive(Clone, Copy)]
pub struct Wheel {
    pub at: Station,
    pub y: f64,
    pub force: f64,
    pub print: Print,
}

impl DeckLoads {
    pub fn new(grid: &Grid) -> Self {
        Self {
            distributed: vec![Ends::default(); grid.elements.len()],
            concentrated: Vec::new(),
            wheels: Vec::new(),
            may_be_even: true,
        }
    }

    /// Tendons press hardest beside the supports, whose diaphragms take that from the frame.
    pub fn of_tendons(grid: &Grid) -> Self {
        Self { may_be_even: false, ..Self::new(grid) }
    }

    /// A load per length at one end of an element.
    pub fn add(&mut self, end: &Station, slice: &Slice, factor: f64) {
        match &mut self.distributed[end.element][end.end] {
            Some(sum) => sum.add(slice, factor),
            none => *none = Some(slice.times(factor)),
        }
    }

    /// `spread` is the length of girder that the load bends under itself, if it does.
    pub fn add_concentrated(&mut self, at: &Station, slice: Slice, spread: Option<f64>) {
        self.concentrated.push(Concentrated { at: *at, slice, spread });
    }

    pub fn add_wheel(&mut self, wheel: Wheel) {
        self.wheels.push(wheel);
    }
}
