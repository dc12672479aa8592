//! An element of the girder, and its ends.

use crate::model::Faces;
use crate::structure::axis::Pose;
use crate::structure::ends::{End, Ends};
use crate::structure::sections::{Cut, Values};
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub struct GaussPoint {
    /// From 0 to 1.
    pub x: f64,
    pub weight: f64,
}

pub const GAUSS: [GaussPoint; 4] = [
    GaussPoint { x: 0.069_431_844_202_973_71, weight: 0.173_927_422_568_726_93 },
    GaussPoint { x: 0.330_009_478_207_571_87, weight: 0.326_072_577_431_273_07 },
    GaussPoint { x: 0.669_990_521_792_428_1, weight: 0.326_072_577_431_273_07 },
    GaussPoint { x: 0.930_568_155_797_026_3, weight: 0.173_927_422_568_726_93 },
];

/// The axis and the section inside an element.
#[derive(Clone, Copy, Debug)]
pub struct InnerPoint {
    pub pose: Pose,
    pub values: Values,
}

pub struct Element {
    pub from: f64,
    pub length: f64,
    pub curvature: f64,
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
