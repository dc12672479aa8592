//! Arcs, circles and rounded corners as chords that keep the true area.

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
    let (inner, wanted) = (chords as f64 - 2.0, chords as f64 * if step == 0.0 { 1.0 } else { step / step.sin() });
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
    let legs = |i: usize| (corners[i].0 - corners[(i + n - 1) % n].0, corners[(i + 1) % n].0 - corners[i].0);
    let turn = |i: usize| {
        let (before, after) = legs(i);
        before.perp(&after).atan2(before.dot(&after))
    };
    let tangent = |i: usize| corners[i].1 * (turn(i) / 2.0).tan().abs();
    let mut ring = Vec::new();
    for (i, &(corner, radius)) in corners.iter().enumerate() {
        let (before, after) = legs(i);
        if tangent(i) + tangent((i + 1) % n) > after.norm() * (1.0 + 1e-9) {
            return Err(if radius > 0.0 { corner } else { corners[(i + 1) % n].0 });
        }
        if tangent(i) < 1e-9 * before.norm() || radius == 0.0 {
            ring.push(corner);
            continue;
        }
        let along = before.normalize();
        let inward = Point::new(-along.y, along.x) * turn(i).signum();
        ring.extend(arc(corner - along * tangent(i) + inward * radius, radius, (-inward.y).atan2(-inward.x), turn(i)));
    }
    Ok(ring)
}
