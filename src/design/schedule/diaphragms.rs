//! The bars of the diaphragms, and the tendons' hairpins.

use super::item::{BarShape, Item, hook, lap};
use crate::codes::Code;
use crate::model::units::Point;
use crate::model::{Diaphragm, Opening, Tendon, bar_area};
use crate::section::Profile;
use crate::structure::Ends;

/// A diaphragm where it stands.
pub struct Panel<'a> {
    pub name: String,
    pub diaphragm: &'a Diaphragm,
    pub profile: &'a Profile,
    /// Of its line from the square.
    pub skew: f64,
}

impl Panel<'_> {
    /// From the outer face of one outer web to that of the other, and over the whole depth.
    fn size(&self) -> Point {
        let size = self.profile.geometry.size();
        let webs = || self.profile.thin.iter().flat_map(|thin| &thin.walls).filter(|wall| wall.is_web());
        let right = webs().map(|web| web.middle().x + web.thickness / 2.0).reduce(f64::max);
        let left = webs().map(|web| web.middle().x - web.thickness / 2.0).reduce(f64::min);
        Point::new(right.zip(left).map_or(size.x, |(right, left)| right - left) / self.skew.cos(), size.y)
    }

    /// Ties, hangers and trimmers are bars of `diameter`. The mesh is not cut out at an opening.
    pub fn items(&self, code: &dyn Code, diameter: f64) -> Vec<Item> {
        let Diaphragm { reinforcement, ties, hangers, opening, trimmers, .. } = *self.diaphragm;
        let size = self.size();
        let mut items = Vec::new();
        let mut add = |purpose: &'static str, diameter: f64, length: f64, number: f64| {
            let owners = vec![self.name.clone()];
            let length = length + 2.0 * hook(diameter);
            let item = Item { purpose, owners, reach: None, diameter, shape: BarShape::U, length, number };
            items.extend(item.cut(lap(code, diameter), 2).into_iter().filter(|item| item.number > 0.0));
        };
        let bars_for = |area: f64| (area / bar_area(diameter) - 1e-9).ceil();
        if let Some(mesh) = reinforcement {
            let bars_over = |length: f64| (length / mesh.spacing.value).ceil() * mesh.layers() as f64;
            add("diaphragm-level", mesh.diameter.value, size.x, bars_over(size.y));
            add("diaphragm-upright", mesh.diameter.value, size.y, bars_over(size.x));
        }
        let webs = self.profile.thin.iter().flat_map(|thin| &thin.walls).filter(|wall| wall.is_web()).count();
        add("diaphragm-ties", diameter, size.x, 2.0 * bars_for(ties.value));
        add("diaphragm-hangers", diameter, size.y, webs as f64 * bars_for(hangers.value));
        // A trimmer is a stringer, and runs from edge to edge of the diaphragm.
        if opening != Opening::None {
            for length in [size.x, size.y] {
                add("diaphragm-trimmers", diameter, length, 2.0 * bars_for(trimmers.value));
            }
        }
        items
    }
}

/// All along the path, each round the group's ducts and anchored behind them.
pub fn hairpins(tendon: &Tendon) -> Option<Item> {
    let mesh = tendon.hairpins?;
    let reach = Ends { start: tendon.path.first()?.at.value, finish: tendon.path.last()?.at.value };
    let round = 2.0 * tendon.duct.value * (tendon.abreast + tendon.count.div_ceil(tendon.abreast)) as f64;
    let diameter = mesh.diameter.value;
    let number = ((reach.finish - reach.start) / mesh.spacing.value).ceil() * mesh.layers().div_ceil(2) as f64;
    let owners = vec![tendon.name.clone()];
    let length = round + 4.0 * hook(diameter);
    Item { purpose: "hairpins", owners, reach: Some(reach), diameter, shape: BarShape::U, length, number }
        .cut(0.0, 2)
        .pop()
}
