//! Voids that may be reinforcement: as small as a bar, or as close to the faces as a stirrup.

use super::collect::Line;
use super::loops::{Boundary, Bounds};
use crate::model::Ring;
use crate::model::units::Point;
use crate::section::geometry::region::{distance_to_segment, edges};
use std::collections::BTreeSet;

/// In m: the thickest bar that a case may have, and a little for rounding. A stirrup lies no deeper than this.
const THICKEST: f64 = 0.0801;
/// Joining moves no point by this share of the section's size.
const MOVED: f64 = 1e-4;

/// Their centres. A layer that bounds nothing else is read only if the case names it, so its voids are meant.
pub fn among(boundary: &Boundary, used: &[&Line], unit: f64) -> Vec<Point> {
    let holes = boundary.holes.iter().filter(|hole| looks_like_steel(hole, &boundary.outline, THICKEST / unit));
    let suspects: Vec<Bounds> = holes.map(|hole| Bounds::of(hole.iter().copied())).collect();
    let slack = MOVED * Bounds::of(boundary.outline.iter().copied()).diagonal();
    let void_of = |line: &Line| {
        let own = Bounds::of(line.points.iter().copied());
        suspects.iter().position(|void| void.widened(slack).holds(own))
    };
    let shared: BTreeSet<usize> = used.iter().filter(|line| void_of(line).is_none()).map(|line| line.layer).collect();
    let on_shared = used.iter().filter(|line| shared.contains(&line.layer));
    let bars: BTreeSet<usize> = on_shared.filter_map(|line| void_of(line)).collect();
    bars.into_iter().map(|void| suspects[void].centre()).collect()
}

fn looks_like_steel(hole: &Ring, outline: &Ring, reach: f64) -> bool {
    let own = Bounds::of(hole.iter().copied());
    let is_near_a_face = |point: Point| edges(outline).any(|(from, to)| distance_to_segment(point, from, to) <= reach);
    (own.max - own.min).max() <= reach || hole.iter().copied().all(is_near_a_face)
}
