//! The two ends of an element, a tendon or a stretch, in the order of chainage.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Start,
    Finish,
}

impl End {
    pub const BOTH: [Self; 2] = [Self::Start, Self::Finish];

    /// The share of the length that lies before this end.
    pub fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Finish => 1.0,
        }
    }

    /// The sense in which this end faces along the girder.
    pub fn outward(self) -> f64 {
        2.0 * self.share() - 1.0
    }
}

/// Something that each end has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ends<T> {
    pub start: T,
    pub finish: T,
}

impl<T> Ends<T> {
    pub fn from_fn(mut of: impl FnMut(End) -> T) -> Self {
        Self { start: of(End::Start), finish: of(End::Finish) }
    }

    pub fn both(&self) -> [&T; 2] {
        [&self.start, &self.finish]
    }
}

impl Ends<f64> {
    /// The value at the share `x` of the way from start to finish.
    pub fn interpolate(&self, x: f64) -> f64 {
        self.start + (self.finish - self.start) * x
    }
}

impl<T> Index<End> for Ends<T> {
    type Output = T;

    fn index(&self, end: End) -> &T {
        match end {
            End::Start => &self.start,
            End::Finish => &self.finish,
        }
    }
}

impl<T> IndexMut<End> for Ends<T> {
    fn index_mut(&mut self, end: End) -> &mut T {
        match end {
            End::Start => &mut self.start,
            End::Finish => &mut self.finish,
        }
    }
}
