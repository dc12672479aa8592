//! How what stands on the deck slab reaches the frame.

use super::band::Band;
use crate::section::walls::frame::WallLoad;
use crate::section::walls::frame_loads::{deck_load, spread};
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::Cut;

/// An even load is put on the frame in pieces of about this width, in m.
const PIECE: f64 = 0.1;
const MOST_PIECES: f64 = 400.0;
/// The usual elastic effective width of a one-way slab under a point load, which is 0.6·l at midspan.
const SPREAD_BETWEEN_WEBS: f64 = 2.4;

/// An even load on a band of the deck.
pub fn area_load(thin: &ThinWalled, band: Band, pressure: f64) -> Vec<WallLoad> {
    let pieces = (band.width() / PIECE).ceil().clamp(1.0, MOST_PIECES);
    let force = pressure * band.width() / (2.0 * pieces);
    spread(band.left, band.right, pieces as usize).flat_map(|y| deck_load(thin, y, force)).collect()
}

/// A unit torque, which stands on the outer webs as a couple.
pub fn torque_on_webs(thin: &ThinWalled) -> Vec<WallLoad> {
    let webs = thin.walls.iter().filter(|wall| wall.is_web());
    let tops = webs.map(|web| if web.from.y < web.to.y { web.from.x } else { web.to.x });
    let left = tops.clone().fold(f64::INFINITY, f64::min);
    let right = tops.fold(f64::NEG_INFINITY, f64::max);
    if right - left < 1e-6 {
        return Vec::new();
    }
    let force = 1.0 / (right - left);
    [deck_load(thin, left, -force), deck_load(thin, right, force)].concat()
}

/// The length of girder that carries a wheel at `y`: the side of its `contact` and the slab's thickness, plus twice its
/// distance from a cantilever's root, or plus 2.4·x·(1 − x/l) in a slab between webs.
pub fn wheel_spread(cut: &Cut, y: f64, contact: f64) -> f64 {
    let Some(thin) = &cut.profile.thin else { return contact };
    let Some(load) = deck_load(thin, y, 1.0).first().copied() else { return contact };
    let is_tip = |node: usize| thin.model.walls.iter().filter(|wall| wall.from == node || wall.to == node).count() == 1;
    let nodes = &thin.model.walls[load.wall];
    let share = if is_tip(nodes.from) {
        2.0 * (1.0 - load.along)
    } else if is_tip(nodes.to) {
        2.0 * load.along
    } else {
        SPREAD_BETWEEN_WEBS * load.along * (1.0 - load.along)
    };
    let slab = &thin.walls[load.wall];
    contact + slab.thickness + share * slab.length
}
