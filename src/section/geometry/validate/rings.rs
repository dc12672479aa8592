//! Whether an outline and its holes bound one body.

use super::defect::Defect;
use crate::model::Ring;
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::{bounds, distance_to_segment, edges, encloses, signed_area};
use std::iter::once;

/// Points closer than this share of the section's size are one point.
pub const COINCIDENT: f64 = 1e-6;

/// The outline and its holes, tidied.
pub fn sound(outline: &Ring, holes: &[Ring]) -> Result<(Ring, Vec<Ring>), Defect> {
    let tolerance = tolerance(outline);
    let mut rings = Vec::new();
    for ring in once(outline).chain(holes) {
        let tidied = tidy(ring, tolerance);
        if tidied.len() < 3 {
            return Err(Defect::NoArea(ring.first().copied().unwrap_or_default()));
        }
        rings.push(tidied);
    }
    edges_keep_apart(&rings, tolerance)?;
    if let Some(flat) = rings.iter().find(|ring| signed_area(ring).abs() <= tolerance * tolerance * 1e3) {
        return Err(Defect::NoArea(flat[0]));
    }
    let outline = rings.remove(0);
    holes_lie_in_material(&outline, &rings)?;
    Ok((outline, rings))
}

/// The distance within which two of these points are one.
pub fn tolerance(points: &[Point]) -> f64 {
    let (min, max) = bounds(points.iter().copied());
    COINCIDENT * (max - min).norm()
}

/// Drops repeated points, and points that lie on the line between their neighbours.
fn tidy(ring: &Ring, tolerance: f64) -> Ring {
    let mut distinct = ring.clone();
    distinct.dedup_by(|a, b| (*a - *b).norm() <= tolerance);
    while distinct.len() > 1 && (distinct[0] - distinct[distinct.len() - 1]).norm() <= tolerance {
        distinct.pop();
    }
    let mut kept = Ring::new();
    for (i, &p) in distinct.iter().enumerate() {
        let before = *kept.last().unwrap_or(&distinct[distinct.len() - 1]);
        if distance_to_segment(p, before, distinct[(i + 1) % distinct.len()]) > tolerance * 1e-3 {
            kept.push(p);
        }
    }
    kept
}

struct Edge {
    /// The outline is ring 0.
    ring: usize,
    index: usize,
    ends: (Point, Point),
    min: Point,
    max: Point,
}

/// Sweeps from left to right, so that only edges whose boxes overlap are compared.
fn edges_keep_apart(rings: &[Ring], tolerance: f64) -> Result<(), Defect> {
    let mut all = Vec::new();
    for (ring, points) in rings.iter().enumerate() {
        for (index, (a, b)) in edges(points).enumerate() {
            all.push(Edge { ring, index, ends: (a, b), min: a.inf(&b), max: a.sup(&b) });
        }
    }
    all.sort_by_number(|own| own.min.x);
    let is_above = |a: &Edge, b: &Edge| a.max.y + tolerance < b.min.y;
    for (k, edge) in all.iter().enumerate() {
        for other in all[k + 1..].iter().take_while(|other| other.min.x <= edge.max.x + tolerance) {
            let same_ring = edge.ring == other.ring;
            let neighbours = same_ring && [1, rings[edge.ring].len() - 1].contains(&edge.index.abs_diff(other.index));
            if neighbours || is_above(edge, other) || is_above(other, edge) {
                continue;
            }
            match meeting(edge.ends, other.ends, tolerance / 2.0) {
                Some(p) if same_ring => return Err(Defect::Crossing(p)),
                Some(p) if edge.ring == 0 || other.ring == 0 => return Err(Defect::HoleOnOutline(p)),
                Some(p) => return Err(Defect::HolesOverlap(p)),
                None => {}
            }
        }
    }
    Ok(())
}

/// No edges meet, so one corner speaks for a whole hole.
fn holes_lie_in_material(outline: &Ring, holes: &[Ring]) -> Result<(), Defect> {
    for (i, hole) in holes.iter().enumerate() {
        if !encloses(outline, hole[0]) {
            return Err(Defect::StrayHole(hole[0]));
        }
        if holes.iter().enumerate().any(|(j, other)| i != j && encloses(other, hole[0])) {
            return Err(Defect::HolesOverlap(hole[0]));
        }
    }
    Ok(())
}

/// Where two segments cross, or come within `tolerance`.
pub fn meeting((a, b): (Point, Point), (c, d): (Point, Point), tolerance: f64) -> Option<Point> {
    for (end, from, to) in [(a, c, d), (b, c, d), (c, a, b), (d, a, b)] {
        if distance_to_segment(end, from, to) <= tolerance {
            return Some(end);
        }
    }
    let side = |p: Point, from: Point, to: Point| (to - from).perp(&(p - from));
    let straddle = |p: f64, q: f64, length: f64| p * q < 0.0 && p.abs().max(q.abs()) > tolerance * length;
    let side_a = side(a, c, d);
    let side_b = side(b, c, d);
    let crossing = straddle(side_a, side_b, (d - c).norm()) && straddle(side(c, a, b), side(d, a, b), (b - a).norm());
    crossing.then(|| a.lerp(&b, side_a / (side_a - side_b)))
}
