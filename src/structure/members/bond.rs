//! What the bond of a section's longitudinal bars depends on.

use crate::codes::{BondedBar, Code};
use crate::model::units::MM;
use crate::model::{BarRow, Group, Mesh};
use crate::section::Profile;
use crate::section::walls::tube;
use std::f64::consts::FRAC_PI_4;

/// Steel that is lumped as an area is taken to be of bars no thicker than any in stock.
const THICKEST_BAR: f64 = 40.0 * MM;

/// A mesh bonds as its highest bar does. `wall` counts as in `wall_names`.
pub fn mesh_bond(code: &dyn Code, profile: &Profile, wall: usize, cover: f64, mesh: Mesh) -> BondedBar {
    let geometry = &profile.geometry;
    let highest = match &profile.thin {
        Some(thin) => {
            let wall = &thin.walls[wall];
            wall.from.y.min(wall.to.y) - wall.thickness / 2.0 + cover
        }
        None if tube::WALLS[wall].1 == Group::Bottom => geometry.max.y - cover,
        None => geometry.min.y + cover,
    };
    let diameter = mesh.diameter.value;
    let clearance = cover.min((mesh.spacing.value - diameter) / 2.0);
    BondedBar { diameter, clearance, has_good_bond: has_good_bond(code, profile, highest) }
}

/// Bars whose spacing is not known gain nothing from their cover.
pub fn row_bond(code: &dyn Code, profile: &Profile, row: &BarRow) -> BondedBar {
    let lumped = || (row.area.value / FRAC_PI_4).sqrt().min(THICKEST_BAR);
    let diameter = row.diameter.map_or_else(lumped, |diameter| diameter.value);
    let cover = profile.region.clearance(row.from).min(profile.region.clearance(row.to)) - diameter / 2.0;
    let spacing = row.spacing().filter(|_| row.diameter.is_some());
    let clearance = spacing.map_or(0.0, |spacing| cover.min((spacing - diameter) / 2.0));
    BondedBar { diameter, clearance, has_good_bond: has_good_bond(code, profile, row.from.y.min(row.to.y)) }
}

fn has_good_bond(code: &dyn Code, profile: &Profile, level: f64) -> bool {
    code.has_good_bond(profile.geometry.max.y - level, level - profile.geometry.min.y)
}
