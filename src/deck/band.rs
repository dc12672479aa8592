//! A part of the deck's width.

use crate::model::units::Length;

/// Two values of y.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub left: f64,
    pub right: f64,
}

impl Band {
    pub fn between([left, right]: [Length; 2]) -> Self {
        Self { left: left.value, right: right.value }
    }

    pub fn middle(&self) -> f64 {
        (self.left + self.right) / 2.0
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn edges(&self) -> [f64; 2] {
        [self.left, self.right]
    }
}
