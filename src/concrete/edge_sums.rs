//! Stress and stiffness over an area, as sums along its edges. The strain changes with x alone.

use crate::model::units::Point;
use nalgebra::Vector3;
use std::ops::Range;

/// Gauss's places and weights. Two are exact for a stress that is straight, and three for a parabola.
pub const TWO_POINTS: [(f64, f64); 2] = [(0.211_324_865_405_187_1, 0.5), (0.788_675_134_594_812_9, 0.5)];
pub const THREE_POINTS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

pub struct Edge {
    pub from: Point,
    pub to: Point,
}

#[derive(Default)]
pub struct EdgeSums {
    /// Of the stress times 1, x and y.
    pub force: Vector3<f64>,
    /// Of the tangent modulus times 1, x, y, x², xy and y².
    pub stiffness: [f64; 6],
}

impl EdgeSums {
    /// `law` gives the stress and the tangent modulus at a share of the edge's length, within `piece`.
    #[inline(always)]
    pub fn add<const POINTS: usize>(
        &mut self,
        edge: &Edge,
        piece: Range<f64>,
        rule: [(f64, f64); POINTS],
        law: impl Fn(f64) -> (f64, f64),
    ) {
        if piece.is_empty() {
            return;
        }
        let length = piece.end - piece.start;
        let run = edge.to - edge.from;
        for (place, weight) in rule {
            let along = piece.start + length * place;
            let p = edge.from + run * along;
            let (stress, tangent) = law(along);
            let area = -weight * length * run.x * p.y;
            let half = p.y / 2.0;
            self.force += Vector3::new(1.0, p.x, half) * (stress * area);
            if tangent != 0.0 {
                let terms = [1.0, p.x, half, p.x * p.x, p.x * half, p.y * p.y * (1.0 / 3.0)];
                for (sum, term) in self.stiffness.iter_mut().zip(terms) {
                    *sum += term * (tangent * area);
                }
            }
        }
    }
}
