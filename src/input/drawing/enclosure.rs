//! Whether straight lines that were passed over as centre lines mark off an area, which may be a void or a part.

use super::loops::{Boundary, Bounds, are_parallel};
use crate::model::units::Point;
use crate::section::geometry::region::{distance_to_segment, edges};

/// Lines meet if they miss each other by less than this share of the shorter one.
const NEAR_MISS: f64 = 0.05;
/// More than a cross in each void. So many are doubted without trying each pair.
const MOST_LINES: usize = 500;

#[derive(Clone, Copy)]
pub struct Straight {
    ends: [Point; 2],
}

impl Straight {
    /// From end to end of points that lie in this direction.
    pub fn through(points: &[Point], direction: Point) -> Option<Self> {
        let order = |a: &&Point, b: &&Point| a.dot(&direction).total_cmp(&b.dot(&direction));
        Some(Self { ends: [*points.iter().min_by(order)?, *points.iter().max_by(order)?] })
    }

    fn span(self) -> Point {
        self.ends[1] - self.ends[0]
    }

    fn reach(self, other: Self) -> f64 {
        NEAR_MISS * self.span().norm().min(other.span().norm())
    }

    /// Where they cross, or nearly do.
    fn meeting(self, other: Self) -> Option<Point> {
        if are_parallel(self.span().normalize(), other.span().normalize()) {
            return None;
        }
        let share = (other.ends[0] - self.ends[0]).perp(&other.span()) / self.span().perp(&other.span());
        let at = self.ends[0] + share * self.span();
        let is_reached = |line: Self| distance_to_segment(at, line.ends[0], line.ends[1]) <= self.reach(other);
        (is_reached(self) && is_reached(other)).then_some(at)
    }

    fn turns_into(self, other: Self) -> bool {
        let ends_at = |line: Self, at: Point| line.ends.iter().any(|end| (end - at).norm() <= self.reach(other));
        self.meeting(other).is_some_and(|at| ends_at(self, at) && ends_at(other, at))
    }

    fn lies_on(self, other: Self) -> bool {
        self.ends.iter().all(|&end| distance_to_segment(end, other.ends[0], other.ends[1]) <= self.reach(other))
    }
}

/// A place on such lines. Those that reach right across the section are axes, however they meet each other.
pub fn find(lines: &[Straight], boundary: &Boundary) -> Option<Point> {
    let section = Bounds::of(boundary.outline.iter().copied());
    let near: Vec<Straight> = lines.iter().copied().filter(|line| Bounds::of(line.ends).meets(section)).collect();
    if near.len() > MOST_LINES {
        return Some(near[0].ends[0]);
    }
    let is_inner = |line: &Straight| !Bounds::of(line.ends).spans(section);
    let inner: Vec<Straight> = near.iter().copied().filter(is_inner).collect();
    let corner = inner.iter().find(|line| near.iter().any(|&other| line.turns_into(other))).copied();
    let found = corner.or_else(|| in_rounds(near).into_iter().find(is_inner)).or_else(|| strip(&inner, boundary));
    found.map(|line| line.ends[0])
}

/// What is left when each line that meets the others in one place at most is taken away, again and again.
fn in_rounds(mut lines: Vec<Straight>) -> Vec<Straight> {
    loop {
        let is_held = |line: &Straight| {
            let places = Bounds::of(lines.iter().filter_map(|&other| line.meeting(other)));
            places.min <= places.max && places.diagonal() > 1e-3 * line.span().norm()
        };
        let held: Vec<Straight> = lines.iter().copied().filter(is_held).collect();
        if held.len() == lines.len() {
            return held;
        }
        lines = held;
    }
}

/// One of two lines that run side by side from edge to edge, as the faces of a web or a slab do.
fn strip(lines: &[Straight], boundary: &Boundary) -> Option<Straight> {
    let ring_at = |end: Point, reach: f64| {
        let mut rings = [&boundary.outline].into_iter().chain(&boundary.holes);
        rings.position(|ring| edges(ring).any(|(from, to)| distance_to_segment(end, from, to) <= reach))
    };
    let chord = |line: Straight| {
        let [one, other] = line.ends.map(|end| ring_at(end, 1e-3 * line.span().norm()));
        one.filter(|_| one == other).map(|ring| (line, ring))
    };
    let chords: Vec<(Straight, usize)> = lines.iter().copied().filter_map(chord).collect();
    let are_apart = |a: Straight, b: Straight| a.meeting(b).is_none() && !a.lies_on(b) && !b.lies_on(a);
    let has_partner = |&&(line, ring): &&(Straight, usize)| {
        chords.iter().any(|&(other, its_ring)| its_ring == ring && are_apart(line, other))
    };
    chords.iter().find(has_partner).map(|&(line, _)| line)
}
