//! The straight-sided six-node triangle. Nodes 3, 4 and 5 lie opposite corners 0, 1 and 2.

use crate::model::units::Point;

/// Area coordinates of three points of equal weight that integrate a quadratic exactly.
pub const GAUSS: [[f64; 3]; 3] =
    [[2.0 / 3.0, 1.0 / 6.0, 1.0 / 6.0], [1.0 / 6.0, 2.0 / 3.0, 1.0 / 6.0], [1.0 / 6.0, 1.0 / 6.0, 2.0 / 3.0]];

/// Area coordinates of the nodes.
pub const NODES: [[f64; 3]; 6] =
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5], [0.5, 0.5, 0.0]];

/// ∫ Nᵢ·Nⱼ dA in units of A/180.
const MASS: [[f64; 6]; 6] = [
    [6.0, -1.0, -1.0, -4.0, 0.0, 0.0],
    [-1.0, 6.0, -1.0, 0.0, -4.0, 0.0],
    [-1.0, -1.0, 6.0, 0.0, 0.0, -4.0],
    [-4.0, 0.0, 0.0, 32.0, 16.0, 16.0],
    [0.0, -4.0, 0.0, 16.0, 32.0, 16.0],
    [0.0, 0.0, -4.0, 16.0, 16.0, 32.0],
];

pub struct Element {
    corners: [Point; 3],
    pub area: f64,
    /// Gradients of the area coordinates.
    slopes: [Point; 3],
}

impl Element {
    pub fn new(corners: [Point; 3]) -> Self {
        let [a, b, c] = corners;
        let twice = (b - a).perp(&(c - a));
        Self {
            corners,
            area: twice / 2.0,
            slopes: [c - b, a - c, b - a].map(|side| Point::new(-side.y, side.x) / twice),
        }
    }

    pub fn place(&self, at: [f64; 3]) -> Point {
        self.corners[0] * at[0] + self.corners[1] * at[1] + self.corners[2] * at[2]
    }

    /// The gradient of each shape function.
    pub fn gradients(&self, [a, b, c]: [f64; 3]) -> [Point; 6] {
        let [p, q, r] = self.slopes;
        let corner = |slope: Point, share: f64| slope * (4.0 * share - 1.0);
        [corner(p, a), corner(q, b), corner(r, c), 4.0 * (q * c + r * b), 4.0 * (r * a + p * c), 4.0 * (p * b + q * a)]
    }

    pub fn gradient(&self, at: [f64; 3], values: &[f64; 6]) -> Point {
        self.gradients(at).iter().zip(values).map(|(gradient, value)| gradient * *value).sum()
    }

    /// ∫ ∇Nᵢ·∇Nⱼ dA.
    pub fn stiffness(&self) -> [[f64; 6]; 6] {
        let at = GAUSS.map(|point| self.gradients(point));
        let entry = |i: usize, j: usize| at.iter().map(|g| g[i].dot(&g[j])).sum::<f64>() * self.area / 3.0;
        std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
    }
}

/// ∫ Nᵢ·f dA for a field given at the nodes.
pub fn weigh(area: f64, values: &[f64; 6]) -> [f64; 6] {
    MASS.map(|row| row.iter().zip(values).map(|(m, value)| m * value).sum::<f64>() * area / 180.0)
}

pub fn shape([a, b, c]: [f64; 3]) -> [f64; 6] {
    [a * (2.0 * a - 1.0), b * (2.0 * b - 1.0), c * (2.0 * c - 1.0), 4.0 * b * c, 4.0 * c * a, 4.0 * a * b]
}
