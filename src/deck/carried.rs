//! How a slice's load is split between its own frame and the walls that run on along the girder.

use crate::section::walls::frame::{Frame, Slice};
use nalgebra::DVector;
use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statics {
    /// At the frame's `PLACES`, with the longitudinal stress at each node.
    Elastic,
    /// A system in equilibrium for the stress field, in the order of `Rows`.
    Ultimate,
}

/// Something that each kind of statics has.
#[derive(Clone, Debug, Default)]
pub struct ByStatics<T> {
    pub elastic: T,
    pub ultimate: T,
}

impl<T> ByStatics<T> {
    pub fn from_fn(mut of: impl FnMut(Statics) -> T) -> Self {
        Self { elastic: of(Statics::Elastic), ultimate: of(Statics::Ultimate) }
    }
}

impl<T> Index<Statics> for ByStatics<T> {
    type Output = T;

    fn index(&self, statics: Statics) -> &T {
        match statics {
            Statics::Elastic => &self.elastic,
            Statics::Ultimate => &self.ultimate,
        }
    }
}

/// A load on a slice, as far as it has been followed.
#[derive(Clone, Debug)]
pub struct Carried {
    /// What it does in the slice itself.
    pub results: DVector<f64>,
    /// The load on each mode that is left for the walls to spread.
    pub modal: DVector<f64>,
}

impl Carried {
    /// `length` is that over which the load is taken to act.
    pub fn new(statics: Statics, frame: &Frame, slice: &Slice, length: f64) -> Self {
        match statics {
            Statics::Elastic => Self { results: slice.moments.clone(), modal: slice.modal.clone() },
            Statics::Ultimate => {
                let mut carried = Self { results: slice.ultimate.clone(), modal: slice.modal.clone() };
                carried.rack(frame, &frame.ultimate.frame_share(&slice.modal, length));
                carried
            }
        }
    }

    /// In the ultimate state, lets the frame take what it resists with these amplitudes.
    pub fn rack(&mut self, frame: &Frame, amplitudes: &DVector<f64>) {
        let modes = &frame.ultimate;
        self.results.rows_mut(0, modes.rows.of_distortion()).gemv(1.0, &modes.per_amplitude, amplitudes, 1.0);
        self.modal.gemv(-1.0, &modes.racking, amplitudes, 1.0);
    }
}
