//! All that one stress field must be in equilibrium with.

use crate::model::{Face, Faces, Forces, MY};
use crate::section::walls::gauges::GAUGES;

#[derive(Clone, Copy, Debug)]
pub struct Loading<'a> {
    /// On the concrete, with the whole of the prestress, and without the shear that inclined chords carry.
    pub on_walls: Forces,
    /// On concrete and bonded tendons together.
    pub external: Forces,
    /// In a girder, the greatest moment nearby that stretches each face, or zero. No chord's force rises above it.
    pub peak_moments: Option<Faces<f64>>,
    pub transverse: Option<&'a Transverse>,
    pub near_support: Option<NearSupport>,
}

impl Loading<'_> {
    /// The moment that lies between this one and the peak that stretches a face. `None` outside a girder.
    pub fn room_under_peak(&self, face: Face) -> Option<f64> {
        self.peak_moments.map(|peaks| (peaks[face] - self.external[MY] * face.outward().y).max(0.0))
    }
}

/// The part of Vz that comes from point loads beside a support, and partly goes straight into it.
#[derive(Clone, Copy, Debug)]
pub struct NearSupport {
    pub share: f64,
    /// The stirrups need hold that part only as if cot θ were this.
    pub cot: f64,
    /// The factor on the whole of Vz for a web without stirrups.
    pub plain_factor: f64,
}

/// What the section's own frame and its distortion add to the forces of the beam, at their worst in a combination.
#[derive(Clone, Debug, Default)]
pub struct Transverse {
    pub walls: Vec<WallLoads>,
    /// What the walls' bending in their own planes asks of each chord, as a tension over its whole width.
    pub chord_tension: Faces<f64>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct WallLoads {
    /// The size of the transverse moment at each gauge. `None` where it is not known.
    pub moments: Option<[f64; GAUGES]>,
    /// The tension along the wall, per length of girder, with which it hangs up the slab at its foot.
    pub hanging: f64,
    pub distortion: FlowRange,
}

/// The limits of an even shear flow, from a wall's start to its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct FlowRange {
    pub least: f64,
    pub greatest: f64,
}

impl FlowRange {
    /// The limit that adds most to the size of `flow`.
    pub fn worst_with(self, flow: f64) -> f64 {
        if (flow + self.greatest).abs() >= (flow + self.least).abs() { self.greatest } else { self.least }
    }
}
