//! Turns rings as they were typed or drawn into a sound region, or says where they are not.

use super::region::{bounds, distance_to_segment, edges, encloses, signed_area};
use crate::model::units::Point;
use crate::model::{Ring, WallModel};
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

/// Points closer than this share of the section's size are one point.
pub const COINCIDENT: f64 = 1e-6;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Defect {
    #[error("the shape has no area")]
    NoArea(Point),
    #[error("edges cross or touch")]
    Crossing(Point),
    #[error("a hole crosses or touches the outline")]
    HoleOnOutline(Point),
    #[error("two holes overlap or touch")]
    HolesOverlap(Point),
    #[error("a hole lies outside the outline")]
    StrayHole(Point),
    #[error("the walls form separate bodies; one of them is")]
    SeparateBodies(Point),
    #[error("two walls cross or meet away from a node")]
    WallsCross(Point),
}

impl Defect {
    pub fn place(&self) -> Point {
        use Defect::*;
        let (NoArea(p) | Crossing(p) | HoleOnOutline(p) | HolesOverlap(p) | StrayHole(p) | SeparateBodies(p)
        | WallsCross(p)) = self;
        *p
    }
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

/// Where two segments cross, or come within `tolerance`.
fn meeting((a, b): (Point, Point), (c, d): (Point, Point), tolerance: f64) -> Option<Point> {
    let side = |p: Point, from: Point, to: Point| (to - from).perp(&(p - from));
    let (sa, sb) = (side(a, c, d), side(b, c, d));
    let near = [(a, c, d), (b, c, d), (c, a, b), (d, a, b)];
    let touching = near.into_iter().find(|&(p, from, to)| distance_to_segment(p, from, to) <= tolerance);
    let apart = |p: f64, q: f64, length: f64| p * q < 0.0 && p.abs().max(q.abs()) > tolerance * length;
    let crossing = apart(sa, sb, (d - c).norm()) && apart(side(c, a, b), side(d, a, b), (b - a).norm());
    touching.map(|(p, ..)| p).or(crossing.then(|| a.lerp(&b, sa / (sa - sb))))
}

/// The outline and its holes, tidied.
pub fn sound(outline: &Ring, holes: &[Ring]) -> Result<(Ring, Vec<Ring>), Defect> {
    let (min, max) = bounds(outline.iter().copied());
    let size = (max - min).norm();
    let tolerance = COINCIDENT * size;
    let mut rings = Vec::new();
    for ring in [outline].into_iter().chain(holes) {
        rings.push(tidy(ring, tolerance));
        if rings[rings.len() - 1].len() < 3 {
            return Err(Defect::NoArea(ring.first().copied().unwrap_or_default()));
        }
    }
    let numbered = rings.iter().enumerate().flat_map(|(r, ring)| edges(ring).enumerate().map(move |(i, e)| (r, i, e)));
    let mut all: Vec<_> = numbered.collect();
    let left = |edge: &(Point, Point)| edge.0.x.min(edge.1.x);
    all.sort_by(|a, b| left(&a.2).total_cmp(&left(&b.2)));
    for (k, &(r, i, edge)) in all.iter().enumerate() {
        let right = edge.0.x.max(edge.1.x) + tolerance;
        for &(q, j, other) in all[k + 1..].iter().take_while(|other| left(&other.2) <= right) {
            let neighbours = r == q && [1, rings[r].len() - 1].contains(&i.abs_diff(j));
            let above = |a: (Point, Point), b: (Point, Point)| a.0.y.max(a.1.y) + tolerance < b.0.y.min(b.1.y);
            if neighbours || above(edge, other) || above(other, edge) {
                continue;
            }
            match meeting(edge, other, tolerance / 2.0) {
                Some(p) if r == q => return Err(Defect::Crossing(p)),
                Some(p) if r.min(q) == 0 => return Err(Defect::HoleOnOutline(p)),
                Some(p) => return Err(Defect::HolesOverlap(p)),
                None => {}
            }
        }
    }
    if let Some(flat) = rings.iter().find(|ring| signed_area(ring).abs() <= tolerance * tolerance * 1e3) {
        return Err(Defect::NoArea(flat[0]));
    }
    let outline = rings.remove(0);
    for (i, hole) in rings.iter().enumerate() {
        if !encloses(&outline, hole[0]) {
            return Err(Defect::StrayHole(hole[0]));
        }
        if rings.iter().enumerate().any(|(j, other)| i != j && encloses(other, hole[0])) {
            return Err(Defect::HolesOverlap(hole[0]));
        }
    }
    Ok((outline, rings))
}

/// Walls must hang together, and meet only at their nodes.
pub fn sound_walls(model: &WallModel) -> Result<(), Defect> {
    let (min, max) = bounds(model.nodes.iter().copied());
    let tolerance = COINCIDENT * (max - min).norm();
    let ends = |w: usize| (model.nodes[model.walls[w].from], model.nodes[model.walls[w].to]);
    for (i, wall) in model.walls.iter().enumerate() {
        let (a, b) = ends(i);
        if (a - b).norm() <= tolerance {
            return Err(Defect::NoArea(a));
        }
        for (j, other) in model.walls.iter().enumerate().take(i) {
            let (c, d) = ends(j);
            let shared = [wall.from, wall.to].into_iter().find(|node| [other.from, other.to].contains(node));
            let clash = match shared.map(|node| model.nodes[node]) {
                Some(node) => (a + b - 2.0 * node).angle(&(c + d - 2.0 * node)).lt(&1e-6).then_some(node),
                None => meeting((a, b), (c, d), tolerance),
            };
            if let Some(p) = clash {
                return Err(Defect::WallsCross(p));
            }
        }
    }
    let reached =
        crate::section::walls::thin_walled::reachable(model, model.walls.first().map_or(0, |wall| wall.from), None);
    model
        .walls
        .iter()
        .find(|wall| !reached[wall.from])
        .map_or(Ok(()), |w| Err(Defect::SeparateBodies(model.nodes[w.from])))
}

/// The solid shape of a mid-line model: its walls as plates, mitred where they meet.
pub fn plates(model: &WallModel) -> Result<(Ring, Vec<Ring>), Defect> {
    let origin = model.nodes[model.walls[0].from];
    let square = |d: Point| Point::new(-d.y, d.x);
    // The corners of the plates at each node, by wall: to its left and right looking away from the node.
    let mut pieces: Vec<Ring> = Vec::new();
    for (node, &at) in model.nodes.iter().enumerate() {
        let mut arms: Vec<(Point, f64)> = (model.walls.iter())
            .filter(|wall| wall.from == node || wall.to == node)
            .map(|wall| (model.nodes[wall.from + wall.to - node] - at, wall.thickness.value / 2.0))
            .collect();
        arms.sort_by(|a, b| a.0.y.atan2(a.0.x).total_cmp(&b.0.y.atan2(b.0.x)));
        for (k, &(arm, half)) in arms.iter().enumerate() {
            let (next, next_half) = arms[(k + 1) % arms.len()];
            let (d, e) = (arm.normalize(), next.normalize());
            let (a, b) = (square(d) * half, -square(e) * next_half);
            // Half of the plate from each end, a little more so that the halves overlap.
            pieces.push([-a, arm * 0.6 - a, arm * 0.6 + a, a].map(|p| at + p).into());
            if d.perp(&e) < -1e-6 {
                let along = (b - a).perp(&e) / d.perp(&e);
                let fits = along <= 0.0 && (a + d * along - b).dot(&e) <= 0.0 && -along < 4.0 * (half + next_half);
                let mitre = if fits { a + d * along } else { (a + b) / 2.0 };
                let grip = half.min(next_half) / 10.0;
                pieces.push([(d + e) * grip, a + d * grip, a, mitre, b, b + e * grip].map(|p| at + p).into());
            } else if arms.len() > 1 {
                let grip = half.min(next_half);
                pieces.push([d * grip, square(d) * grip, -d * grip, -square(d) * grip].map(|p| at + p).into());
            }
        }
    }
    let contour = |ring: &Ring| {
        let mut points: Vec<[f64; 2]> = ring.iter().map(|p| (p - origin).into()).collect();
        if signed_area(ring) < 0.0 {
            points.reverse();
        }
        points
    };
    let bodies = pieces.iter().map(contour).collect::<Vec<_>>().simplify_shape(FillRule::NonZero);
    let ring = |points: &Vec<[f64; 2]>| points.iter().map(|&p| Point::from(p) + origin).collect::<Ring>();
    let [body] = &bodies[..] else { return Err(Defect::SeparateBodies(origin)) };
    let mut rings: Vec<Ring> = body.iter().map(ring).collect();
    let whole = signed_area(&rings[0]).abs();
    rings.retain(|ring| signed_area(ring).abs() > 1e-7 * whole);
    sound(&rings[0], &rings[1..])
}
