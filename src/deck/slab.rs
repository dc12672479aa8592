//! How what stands on the deck slab reaches the frame.

use super::band::Band;
use crate::section::walls::frame::WallLoad;
use crate::section::walls::frame_loads::{deck_load, spread};
use crate::section::walls::thin_walled::ThinWalled;

/// An even load is put on the frame in pieces of about this width, in m.
const PIECE: f64 = 0.1;
const MOST_PIECES: f64 = 400.0;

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
