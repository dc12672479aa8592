//! Voids that are so small that they may be reinforcing bars.

use super::collect::Line;
use super::loops::Bounds;
use crate::model::Ring;
use crate::model::units::Point;
use std::collections::BTreeSet;

/// In m: the thickest bar that a case may have, and a little for rounding.
const THICKEST: f64 = 0.0801;

/// Their centres. A layer that bounds nothing else is read only if the case names it, so its voids are meant.
pub fn among(holes: &[Ring], used: &[&Line], unit: f64) -> Vec<Point> {
    let all = holes.iter().map(|hole| Bounds::of(hole.iter().copied()));
    let small: Vec<Bounds> = all.filter(|own| (own.max - own.min).max() * unit <= THICKEST).collect();
    let void_of = |line: &Line| {
        let own = Bounds::of(line.points.iter().copied());
        small.iter().position(|void| void.widened(0.05 * void.diagonal()).holds(own))
    };
    let shared: BTreeSet<usize> = used.iter().filter(|line| void_of(line).is_none()).map(|line| line.layer).collect();
    let on_shared = used.iter().filter(|line| shared.contains(&line.layer));
    let bars: BTreeSet<usize> = on_shared.filter_map(|line| void_of(line)).collect();
    bars.into_iter().map(|void| small[void].centre()).collect()
}
