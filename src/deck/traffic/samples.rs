//! Where influence lines are sampled, and their integrals over a strip of the deck.

use crate::deck::band::Band;
use crate::structure::{Element, Extremes, Grid};

/// At the nodes, and twice at the one where the lines jump.
pub struct Samples {
    pub s: Vec<f64>,
    pub tributaries: Vec<Tributary>,
}

/// The part of the axis that a sample stands for.
#[derive(Clone, Copy, Default)]
pub struct Tributary {
    pub length: f64,
    /// The length times the curvature.
    pub angle: f64,
}

impl Tributary {
    fn half_of(element: &Element) -> Self {
        Self { length: element.length / 2.0, angle: element.length / 2.0 * element.curvature }
    }

    /// The true area in plan on a strip.
    fn area(&self, strip: Band) -> f64 {
        (self.length - self.angle * strip.middle()) * strip.width()
    }
}

impl Samples {
    pub fn new(grid: &Grid, jump: Option<usize>) -> Self {
        let half = |element: usize| grid.elements.get(element).map(Tributary::half_of).unwrap_or_default();
        let mut s = Vec::new();
        let mut tributaries = Vec::new();
        for (node, &at) in grid.nodes.iter().enumerate() {
            let behind = node.checked_sub(1).map(half).unwrap_or_default();
            let ahead = half(node);
            if jump == Some(node) {
                tributaries.extend([behind, ahead]);
            } else {
                tributaries.push(Tributary { length: behind.length + ahead.length, angle: behind.angle + ahead.angle });
            }
            s.resize(tributaries.len(), at);
        }
        Self { s, tributaries }
    }

    /// The integrals of the positive and of the negative part of `line` over a strip, both as magnitudes.
    pub fn integrate(&self, line: &[f64], strip: Band) -> Extremes<f64> {
        let mut sum = 0.0;
        let mut size = 0.0;
        for (value, tributary) in line.iter().zip(&self.tributaries) {
            let area = tributary.area(strip);
            sum += value * area;
            size += value.abs() * area;
        }
        Extremes { greatest: (size + sum) / 2.0, least: (size - sum) / 2.0 }
    }
}
