//! The forces at a support for which loads are placed, each as a weight on every reaction.

use nalgebra::{DMatrix, DVector};
use std::ops::Range;

pub struct Targets {
    pub weights: Vec<DVector<f64>>,
}

impl Targets {
    /// Begins with each reaction by itself.
    pub fn new(reactions: usize) -> Self {
        let identity = DMatrix::identity(reactions, reactions);
        Self { weights: identity.column_iter().map(|unit| unit.into_owned()).collect() }
    }

    /// Where the new ones lie among all.
    pub fn add(&mut self, more: impl IntoIterator<Item = DVector<f64>>) -> Range<usize> {
        let first = self.weights.len();
        self.weights.extend(more);
        first..self.weights.len()
    }
}
