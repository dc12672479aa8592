//! How many ducts of a group lie side by side.

use super::sag::FOR_BARS;
use crate::model::units::Point;
use crate::model::{Case, Tendon};
use crate::structure::Grid;

/// A group that is given in one layer takes more ducts into it, as far as they fit at every point of its path with gaps
/// of their own diameter. Any other keeps its layers as wide as they are.
pub fn most(case: &Case, grid: &Grid, tendon: &Tendon) -> usize {
    if tendon.abreast < tendon.count {
        return tendon.abreast;
    }
    let duct = tendon.duct.value;
    let fitting = tendon.path.iter().map(|point| {
        let cut = grid.cut_at(point.at.value);
        let steel = case.sections[cut.sections.start].reinforcement.as_ref();
        let clear = FOR_BARS + steel.map_or(0.0, |steel| steel.cover.value);
        let faces = cut.profile.region.crossings(Point::y(), point.place.y);
        let to_face = faces.map(|(face, _)| (face.x - point.place.x).abs()).reduce(f64::min).unwrap_or(0.0);
        ((2.0 * (to_face - clear) + duct) / (2.0 * duct)) as usize
    });
    fitting.min().unwrap_or(0).max(tendon.abreast)
}
