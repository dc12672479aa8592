//! The top and the bottom of a section.

use super::units::Point;
use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Face {
    Bottom,
    Top,
}

impl Face {
    pub const BOTH: [Self; 2] = [Self::Bottom, Self::Top];

    pub fn opposite(self) -> Self {
        match self {
            Self::Bottom => Self::Top,
            Self::Top => Self::Bottom,
        }
    }

    /// The direction that leaves the section through this face.
    pub fn outward(self) -> Point {
        match self {
            Self::Bottom => Point::y(),
            Self::Top => -Point::y(),
        }
    }
}

/// Something that each face has.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Faces<T> {
    pub top: T,
    pub bottom: T,
}

impl<T> Faces<T> {
    pub fn from_fn(mut of: impl FnMut(Face) -> T) -> Self {
        Self { top: of(Face::Top), bottom: of(Face::Bottom) }
    }
}

impl<T> Index<Face> for Faces<T> {
    type Output = T;

    fn index(&self, face: Face) -> &T {
        match face {
            Face::Bottom => &self.bottom,
            Face::Top => &self.top,
        }
    }
}

impl<T> IndexMut<Face> for Faces<T> {
    fn index_mut(&mut self, face: Face) -> &mut T {
        match face {
            Face::Bottom => &mut self.bottom,
            Face::Top => &mut self.top,
        }
    }
}
