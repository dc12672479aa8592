//! Arcs, circles and rounded corners as chords that keep the true area.

use super::region::turn;
use crate::model::units::Point;
use crate::model::{Ring, Wall, WallModel};
use std::f64::consts::{PI, TAU};

/// The greatest angle that one chord of an arc spans.
const CHORD_ANGLE: f64 = PI / 32.0;

fn polar(angle: f64) -> Point {
    Point::new(angle.cos(), angle.sin())
}

/// The points of an arc, both ends included.
pub fn arc(centre: Point, radius: f64, start: f64, sweep: f64) -> Vec<Point> {
    let chords = ((sweep.abs() / CHORD_ANGLE - 1e-6).ceil() as usize).clamp(3, 64);
    let step = sweep / chords as f64;
    // Inner points stand out by the factor k that solves 2k + (n − 2)k² = n·δ/sin δ, so the sector keeps its area.
    let inner = chords as f64 - 2.0;
    let arc_per_sine = if step == 0.0 { 1.0 } else { step / step.sin() };
    let wanted = chords as f64 * arc_per_sine;
    let swell = ((1.0 + inner * wanted).sqrt() - 1.0) / inner;
    let reach = |i: usize| if i == 0 || i == chords { radius } else { radius * swell };
    (0..=chords).map(|i| centre + polar(start + step * i as f64) * reach(i)).collect()
}

pub fn circle(centre: Point, radius: f64) -> Ring {
    const CHORDS: usize = 128;
    let step = TAU / CHORDS as f64;
    let reach = radius * (step / step.sin()).sqrt();
    (0..CHORDS).map(|i| centre + polar(step * (i as f64 + 0.5)) * reach).collect()
}

/// A circular tube's mid-line as straight walls, clockwise from the top.
pub fn ring_walls(radius: f64, thickness: f64) -> WallModel {
    const WALLS: usize = 24;
    let step = TAU / WALLS as f64;
    let reach = radius * (step / step.sin()).sqrt();
    WallModel {
        nodes: (0..WALLS).map(|i| polar(step * i as f64 - PI / 2.0) * reach).collect(),
        walls: (0..WALLS).map(|i| Wall::new(format!("web-{}", i + 1), i, (i + 1) % WALLS, thickness)).collect(),
        found: true,
    }
}

/// Rounds each corner by its radius. The error is the corner whose rounding does not fit.
pub fn round_corners(corners: &[(Point, f64)]) -> Result<Ring, Point> {
    let n = corners.len();
    let bend = |i: usize| {
        let (at, radius) = corners[i % n];
        Bend { at, radius, before: at - corners[(i + n - 1) % n].0, after: corners[(i + 1) % n].0 - at }
    };
    let mut ring = Vec::new();
    for i in 0..n {
        let here = bend(i);
        let next = bend(i + 1);
        if here.tangent() + next.tangent() > here.after.norm() * (1.0 + 1e-9) {
            return Err(if here.radius > 0.0 { here.at } else { next.at });
        }
        ring.extend(here.points());
    }
    Ok(ring)
}

/// A corner with its radius, and the edges that arrive and leave.
struct Bend {
    at: Point,
    radius: f64,
    before: Point,
    after: Point,
}

impl Bend {
    /// The length that the rounding takes from each edge.
    fn tangent(&self) -> f64 {
        self.radius * (turn(self.before, self.after) / 2.0).tan().abs()
    }

    fn points(&self) -> Vec<Point> {
        if self.tangent() < 1e-9 * self.before.norm() || self.radius == 0.0 {
            return vec![self.at];
        }
        let sweep = turn(self.before, self.after);
        let along = self.before.normalize();
        let inward = Point::new(-along.y, along.x) * sweep.signum();
        let centre = self.at - along * self.tangent() + inward * self.radius;
        arc(centre, self.radius, (-inward.y).atan2(-inward.x), sweep)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::section::geometry::region::signed_area;

    /// Four roundings take from a square what a circle leaves of the square around it: (4 − π)·r².
    #[test]
    fn rounded_corners_keep_the_true_area() {
        let square = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]].map(|p| (Point::from(p), 1.0));
        let ring = round_corners(&square).unwrap();
        assert!((signed_area(&ring) - (16.0 - (4.0 - PI))).abs() < 1e-9);
    }
}
