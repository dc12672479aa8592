//! Finds what lies near a segment without looking at everything.

use super::piece::Bounds;
use crate::model::units::Point;

const LEAF: usize = 8;
/// Searches among lines that are heaped on each other would take quadratic time.
const MOST_LOOKS: usize = 10_000_000;

struct Item {
    id: usize,
    bounds: Bounds,
}

struct Branch {
    bounds: Bounds,
    children: Vec<Branch>,
    items: Vec<Item>,
}

impl Branch {
    fn new(mut items: Vec<Item>) -> Self {
        let bounds = Bounds::around(items.iter().map(|item| item.bounds));
        if items.len() <= LEAF {
            return Self { bounds, children: Vec::new(), items };
        }
        let centres = Bounds::of(items.iter().map(|item| item.bounds.centre()));
        let axis = (centres.max - centres.min).imax();
        let middle = items.len() / 2;
        let position = |item: &Item| item.bounds.min[axis] + item.bounds.max[axis];
        items.select_nth_unstable_by(middle, |a, b| position(a).total_cmp(&position(b)));
        let upper = items.split_off(middle);
        Self { bounds, children: vec![Self::new(items), Self::new(upper)], items: Vec::new() }
    }
}

/// A tree of nested rectangles.
pub struct Index {
    root: Branch,
    looks: usize,
}

impl Index {
    /// Each rectangle comes with the number by which it is found.
    pub fn new(items: impl Iterator<Item = (usize, Bounds)>) -> Self {
        Self { root: Branch::new(items.map(|(id, bounds)| Item { id, bounds }).collect()), looks: 0 }
    }

    /// All that lie within `reach` of the segment, and perhaps a few more.
    pub fn near(&mut self, from: Point, to: Point, reach: f64) -> Result<Vec<usize>, String> {
        let around = Bounds::of([from, to]).widened(reach);
        let along = (to - from).try_normalize(0.0).unwrap_or_default();
        let is_near = |own: Bounds| {
            let half_width =
                || (along.y.abs() * (own.max.x - own.min.x) + along.x.abs() * (own.max.y - own.min.y)) / 2.0;
            own.meets(around) && along.perp(&(own.centre() - from)).abs() <= half_width() + reach
        };
        let mut found = Vec::new();
        let mut waiting = vec![&self.root];
        while let Some(branch) = waiting.pop() {
            self.looks += 1 + branch.items.len();
            waiting.extend(branch.children.iter().filter(|child| is_near(child.bounds)));
            found.extend(branch.items.iter().filter(|item| is_near(item.bounds)).map(|item| item.id));
        }
        if self.looks > MOST_LOOKS {
            return Err("its lines lie on or across each other past the limit of what can be sorted out".into());
        }
        Ok(found)
    }
}
