//! A plane region with holes, and its exact geometric values.

use crate::model::Ring;
use crate::model::units::Point;
use nalgebra::Matrix2;

/// The angle between two faces that fall by 8 % to either side.
const CROSSFALL_KINK: f64 = 0.16;

/// The outline first, with a positive signed area; then the holes, with negative ones.
#[derive(Clone, Debug)]
pub struct Region {
    pub rings: Vec<Ring>,
}

#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub area: f64,
    pub centroid: Point,
    pub iy: f64,
    pub iz: f64,
    pub iyz: f64,
    /// The corners of the bounding box.
    pub min: Point,
    pub max: Point,
}

#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub at: Point,
    /// The angle through which the boundary turns; negative at a re-entrant corner.
    pub turn: f64,
}

/// Sums of area, and of its first and second moments about some origin.
#[derive(Default)]
pub struct AreaMoments {
    pub area: f64,
    pub first: Point,
    pub second: Matrix2<f64>,
}

impl AreaMoments {
    /// The values about the centroid, for sums taken about `origin` over a shape that lies between `min` and `max`.
    pub fn centred(&self, origin: Point, min: Point, max: Point) -> Geometry {
        let area = self.area;
        let centre = self.first / area;
        let second = self.second - centre * centre.transpose() * area;
        Geometry { area, centroid: origin + centre, iy: second.m22, iz: second.m11, iyz: second.m12, min, max }
    }
}

pub fn edges(ring: &[Point]) -> impl Iterator<Item = (Point, Point)> + '_ {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

pub fn signed_area(ring: &[Point]) -> f64 {
    // Measured from a corner, so that survey coordinates lose no digits.
    edges(ring).map(|(a, b)| (a - ring[0]).perp(&(b - ring[0]))).sum::<f64>() / 2.0
}

pub fn perimeter(ring: &[Point]) -> f64 {
    edges(ring).map(|(a, b)| (b - a).norm()).sum()
}

pub fn encloses(ring: &[Point], p: Point) -> bool {
    let crosses =
        |(a, b): &(Point, Point)| (a.y > p.y) != (b.y > p.y) && p.x - a.x < (b.x - a.x) * (p.y - a.y) / (b.y - a.y);
    edges(ring).filter(crosses).count() % 2 == 1
}

pub fn distance_to_segment(p: Point, a: Point, b: Point) -> f64 {
    let along = ((p - a).dot(&(b - a)) / (b - a).norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (p - a.lerp(&b, along)).norm()
}

pub fn bounds(points: impl IntoIterator<Item = Point>) -> (Point, Point) {
    let far = Point::repeat(f64::INFINITY);
    points.into_iter().fold((far, -far), |(min, max), p| (min.inf(&p), max.sup(&p)))
}

/// The angle from one direction to the next.
pub fn turn(before: Point, after: Point) -> f64 {
    before.perp(&after).atan2(before.dot(&after))
}

fn corners(ring: &[Point]) -> impl Iterator<Item = Corner> + '_ {
    let n = ring.len();
    (0..n).map(move |i| {
        let before = ring[i] - ring[(i + n - 1) % n];
        let after = ring[(i + 1) % n] - ring[i];
        Corner { at: ring[i], turn: turn(before, after) }
    })
}

impl Region {
    pub fn new(outline: &Ring, holes: &[Ring]) -> Self {
        let oriented = |ring: &Ring, sign: f64| {
            if signed_area(ring) * sign < 0.0 { ring.iter().rev().copied().collect() } else { ring.clone() }
        };
        Self { rings: [oriented(outline, 1.0)].into_iter().chain(holes.iter().map(|h| oriented(h, -1.0))).collect() }
    }

    #[cfg(test)]
    pub fn rectangle(width: f64, depth: f64) -> Self {
        let corners = [[0.0, 0.0], [width, 0.0], [width, depth], [0.0, depth]];
        Self::new(&corners.map(Point::from).into(), &[])
    }

    pub fn outline(&self) -> &Ring {
        &self.rings[0]
    }

    pub fn holes(&self) -> &[Ring] {
        &self.rings[1..]
    }

    pub fn edges(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.rings.iter().flat_map(|ring| edges(ring))
    }

    pub fn corners(&self) -> impl Iterator<Item = Corner> + '_ {
        self.rings.iter().flat_map(|ring| corners(ring))
    }

    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| signed_area(ring)).sum()
    }

    pub fn perimeter(&self) -> f64 {
        self.rings.iter().map(|ring| perimeter(ring)).sum()
    }

    pub fn contains(&self, p: Point) -> bool {
        self.rings.iter().filter(|ring| encloses(ring, p)).count() % 2 == 1
    }

    /// Distance to the nearest face; negative outside the material.
    pub fn clearance(&self, p: Point) -> f64 {
        let distance = self.edges().map(|(a, b)| distance_to_segment(p, a, b)).fold(f64::INFINITY, f64::min);
        if self.contains(p) { distance } else { -distance }
    }

    /// Solid, and convex but for the kink that a crossfall leaves in a slab's face.
    pub fn is_compact(&self) -> bool {
        self.holes().is_empty() && self.corners().map(|corner| (-corner.turn).max(0.0)).sum::<f64>() < CROSSFALL_KINK
    }

    pub fn map(&self, f: impl Fn(Point) -> Point) -> Self {
        Self { rings: self.rings.iter().map(|ring| ring.iter().map(|&p| f(p)).collect()).collect() }
    }

    /// The part where `normal · p ≥ offset`. Its rings may run back along the cut, which no integral notices.
    pub fn clip(&self, normal: Point, offset: f64) -> Self {
        let clip = |ring: &Ring| {
            let mut kept = Vec::new();
            for (a, b) in edges(ring) {
                let da = normal.dot(&a) - offset;
                let db = normal.dot(&b) - offset;
                if da >= 0.0 {
                    kept.push(a);
                }
                if (da >= 0.0) != (db >= 0.0) {
                    kept.push(a.lerp(&b, da / (da - db)));
                }
            }
            kept
        };
        Self { rings: self.rings.iter().map(clip).filter(|ring| ring.len() > 2).collect() }
    }

    /// Where the edges cross the line `normal · p = offset`, each with +1 if it runs against `normal` and else −1.
    pub fn crossings(&self, normal: Point, offset: f64) -> impl Iterator<Item = (Point, f64)> + '_ {
        self.edges().filter_map(move |(a, b)| {
            let da = normal.dot(&a) - offset;
            let db = normal.dot(&b) - offset;
            ((da >= 0.0) != (db >= 0.0)).then(|| (a.lerp(&b, da / (da - db)), (da - db).signum()))
        })
    }

    /// The length of material on the line `normal · p = offset`, for a unit normal.
    pub fn width_at(&self, normal: Point, offset: f64) -> f64 {
        self.crossings(normal, offset).map(|(p, sense)| normal.perp(&p) * sense).sum::<f64>().abs()
    }

    /// The least and the greatest offset in a direction.
    pub fn extent(&self, direction: Point) -> (f64, f64) {
        let heights = self.outline().iter().map(|p| direction.dot(p));
        heights.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), height| (low.min(height), high.max(height)))
    }

    pub fn geometry(&self) -> Geometry {
        let (min, max) = bounds(self.rings.iter().flatten().copied());
        let origin = (min + max) / 2.0;
        let mut sums = AreaMoments::default();
        for (a, b) in self.edges().map(|(a, b)| (a - origin, b - origin)) {
            let part = a.perp(&b) / 2.0;
            sums.area += part;
            sums.first += (a + b) * part / 3.0;
            sums.second += (a * a.transpose() + b * b.transpose() + (a + b) * (a + b).transpose()) * part / 12.0;
        }
        sums.centred(origin, min, max)
    }
}

impl Geometry {
    pub fn size(&self) -> Point {
        self.max - self.min
    }

    /// The gradient g of the linear field g · (p − centroid) whose first moments over the area are `moments`.
    pub fn gradient(&self, moments: Point) -> Point {
        Point::new(self.iy * moments.x - self.iyz * moments.y, self.iz * moments.y - self.iyz * moments.x)
            / (self.iy * self.iz - self.iyz.powi(2))
    }

    /// The elastic normal stress at `p`.
    pub fn stress(&self, n: f64, my: f64, mz: f64, p: Point) -> f64 {
        n / self.area + self.gradient(Point::new(-mz, my)).dot(&(p - self.centroid))
    }

    /// The greater and lesser principal second moment, and the angle from y to the greater one's axis.
    pub fn principal(&self) -> (f64, f64, f64) {
        let mean = (self.iy + self.iz) / 2.0;
        let half = (self.iy - self.iz) / 2.0;
        let product = if self.iyz.abs() < 1e-12 * mean { 0.0 } else { -self.iyz };
        let radius = half.hypot(product);
        let angle = if radius < 1e-9 * mean { 0.0 } else { product.atan2(half) / 2.0 };
        (mean + radius, mean - radius, angle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A rectangle has A = b·h and I = b·h³/12, wherever it lies and whichever way it is drawn.
    #[test]
    fn a_far_and_reversed_rectangle_keeps_its_values() {
        let far = Region::rectangle(2.0, 3.0).map(|p| p + Point::new(2.6e6, 1.2e6));
        let reversed = far.outline().iter().rev().copied().collect();
        let geometry = Region::new(&reversed, &[]).geometry();
        assert!((geometry.area - 6.0).abs() < 1e-9);
        assert!((geometry.iy - 4.5).abs() < 1e-9);
        assert!((geometry.iz - 2.0).abs() < 1e-9);
    }
}
