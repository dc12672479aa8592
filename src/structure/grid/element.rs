//! An element of the girder, and its ends.

use crate::model::Faces;
use crate::structure::axis::Pose;
use crate::structure::ends::{End, Ends};
use crate::structure::sections::{Cut, Values};
use std::sync::Arc;

/// The axis and the section inside an element.
#[derive(Clone, Copy, Debug)]
pub struct InnerPoint {
    pub pose: Pose,
    pub values: Values,
}

pub struct Element {
    pub from: f64,
    pub length: f64,
    /// The mean, and that at each end.
    pub curvature: f64,
    pub end_curvatures: Ends<f64>,
    /// Index of its span or overhang.
    pub span: usize,
    pub cuts: Ends<Arc<Cut>>,
    /// dz/ds of the slabs.
    pub chord_slopes: Ends<Faces<f64>>,
    /// At each Gauss point.
    pub inner: [InnerPoint; 4],
}

impl Element {
    pub fn middle(&self) -> f64 {
        self.from + self.length / 2.0
    }
}

/// One end of an element. Two stations share a chainage where something jumps.
#[derive(Clone, Copy, Debug)]
pub struct Station {
    pub s: f64,
    pub element: usize,
    pub end: End,
}

impl Station {
    pub fn node(&self) -> usize {
        match self.end {
            End::Start => self.element,
            End::Finish => self.element + 1,
        }
    }
}
