//! A stress field as plain numbers, with the utilisations that are claimed for it.

use crate::concrete::member::Member;
use crate::model::units::Point;
use crate::model::{Faces, Forces};
use crate::section::walls::gauges::Gauges;

#[derive(Clone, Debug)]
pub struct Claim<'a> {
    /// For its geometry and materials.
    pub member: &'a Member,
    /// What the flows must sum to, and what the normal stresses must with the struts' tension.
    pub on_walls: Forces,
    pub external: Forces,
    pub peak_moments: Option<Faces<f64>>,
    /// One for each of the member's panels.
    pub walls: Vec<WallClaim>,
    pub chords: Option<ChordClaim>,
    /// The strain at failure with the struts' tension. `None` where only the walls are claimed.
    pub with_tension: Option<Plane>,
    pub bending_alone: Plane,
}

#[derive(Clone, Debug)]
pub struct WallClaim {
    pub from: Point,
    pub to: Point,
    pub bands: Vec<Band>,
    /// An even flow that other walls balance.
    pub distortion: f64,
    pub ring: Option<Ring>,
    pub cot: f64,
    /// The longitudinal tension per unit of the bands' flow, and of the ring's.
    pub pull: f64,
    pub ring_pull: f64,
    pub gauges: Gauges,
    /// The share of the thickness that the ducts leave.
    pub net: f64,
    /// The share of the flow that the stirrups hold; the rest goes straight to a support.
    pub held_share: f64,
    pub strut_strength: f64,
    pub strut: f64,
    /// `None` where the concrete alone carries the flow.
    pub stirrups: Option<f64>,
    pub sandwich: Option<SandwichClaim>,
}

/// A flow over a part of a wall: a parabola through its values at the start, in the middle and at the end.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub from: f64,
    pub to: f64,
    pub flows: [f64; 3],
}

/// A wall's part of a closed flow.
#[derive(Clone, Copy, Debug)]
pub struct Ring {
    pub flow: f64,
    pub area: f64,
    pub length: f64,
    pub thickness: f64,
    pub centre: Point,
}

/// The layers of a wall at one place, under its loads divided by `utilisation`.
#[derive(Clone, Copy, Debug)]
pub struct SandwichClaim {
    pub gauge: usize,
    pub moment: f64,
    pub hanging: f64,
    pub utilisation: f64,
    /// Whether struts carry the flow beside them.
    pub with_flow: bool,
    /// The legs' forces, besides a ring's. What the struts do not balance, a block at the compressed face does.
    pub far_leg: f64,
    pub inner_legs: f64,
    pub near_leg: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct ChordClaim {
    pub places: Faces<Point>,
    pub arm: f64,
    /// The tension that Vz adds to each chord, and what a cap takes off it again.
    pub from_vz: Faces<f64>,
    pub capped: Faces<f64>,
    pub from_distortion: Faces<f64>,
}

/// The strain under the forces divided by `utilisation`.
#[derive(Clone, Copy, Debug)]
pub struct Plane {
    pub utilisation: f64,
    pub at_centroid: f64,
    pub gradient: Point,
    /// Per unit of the sectorial coordinate.
    pub warping: f64,
}

impl Band {
    pub fn flow_at(&self, along: f64) -> f64 {
        if along < self.from || along >= self.to {
            return 0.0;
        }
        let x = 2.0 * (along - self.from) / (self.to - self.from) - 1.0;
        let [start, middle, end] = self.flows;
        middle + x * (end - start) / 2.0 + x * x * ((start + end) / 2.0 - middle)
    }
}

impl WallClaim {
    pub fn flow_at(&self, along: f64) -> f64 {
        self.distortion + self.bands.iter().map(|band| band.flow_at(along)).sum::<f64>()
    }
}
