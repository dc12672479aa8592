//! Where the slabs meet a web.

use super::slices::Slice;
use super::webs::{Levels, Stem};
use crate::model::SortByNumber;

/// A web that runs on past a slab by less than this share of its depth ends there.
const STUB: f64 = 0.25;

/// The end of a slab at a web.
#[derive(Clone, Copy)]
pub struct Root {
    pub slab: usize,
    /// Where its line crosses the web's.
    pub level: f64,
    pub slice: Slice,
    /// Of a slab between webs, whose line a cantilever carries on.
    pub leads: bool,
}

/// A node on a web's mid-line.
pub struct Joint {
    pub level: f64,
    /// None at a free end.
    pub roots: Vec<Root>,
}

impl Root {
    fn faces(&self) -> Levels {
        Levels { top: self.slice.near.through.y, bottom: self.slice.far.through.y }
    }

    /// Slabs on the two sides of a web share a node if they lie at one level, or both at the same end of it.
    fn meets(&self, other: &Self, web: &Stem) -> bool {
        let side = |root: &Self| root.slice.place() < web.point(root.level).x;
        let thickness = (self.slice.span() + other.slice.span()) / 2.0;
        let is_near = (self.level - other.level).abs() < thickness;
        let is_same_end = (self.level < web.free.middle()) == (other.level < web.free.middle());
        side(self) != side(other) && is_near && (is_same_end || self.faces().holds(other.level))
    }
}

impl Joint {
    fn of_roots(roots: Vec<Root>) -> Self {
        let has_leader = roots.iter().any(|root| root.leads);
        let levels: Vec<f64> = roots.iter().filter(|root| root.leads == has_leader).map(|root| root.level).collect();
        Self { level: levels.iter().sum::<f64>() / levels.len() as f64, roots }
    }

    fn free_end(level: f64) -> Self {
        Self { level, roots: Vec::new() }
    }
}

/// From the top down.
pub fn joints(web: &Stem, mut roots: Vec<Root>) -> Vec<Joint> {
    roots.sort_by_number(|root| root.level);
    let top = roots.iter().map(|root| root.faces().top).fold(f64::INFINITY, f64::min);
    let bottom = roots.iter().map(|root| root.faces().bottom).fold(f64::NEG_INFINITY, f64::max);
    let stub = STUB * web.whole.height();
    let is_lowest = roots.first().is_none_or(|root| root.level > web.free.middle());
    let is_highest = roots.last().is_none_or(|root| root.level < web.free.middle());

    let mut joints = Vec::new();
    if is_lowest || top - web.whole.top > stub {
        joints.push(Joint::free_end(web.whole.top));
    }
    joints.extend(roots.chunk_by(|a, b| a.meets(b, web)).map(|roots| Joint::of_roots(roots.to_vec())));
    if is_highest || web.whole.bottom - bottom > stub {
        joints.push(Joint::free_end(web.whole.bottom));
    }
    joints
}
