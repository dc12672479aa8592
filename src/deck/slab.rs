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
    let slab = &thin.walls[load.wall];
    let nodes = &thin.model.walls[load.wall];
    let back = Reach::along_slab(thin, load.wall, nodes.from, load.along * slab.length);
    let on = Reach::along_slab(thin, load.wall, nodes.to, (1.0 - load.along) * slab.length);
    let widening = if back.is_tip {
        2.0 * on.length
    } else if on.is_tip {
        2.0 * back.length
    } else {
        SPREAD_BETWEEN_WEBS * back.length * on.length / (back.length + on.length)
    };
    contact + slab.thickness + widening
}

/// From a load to where its slab ends, at a joint or at a free edge.
struct Reach {
    length: f64,
    is_tip: bool,
}

impl Reach {
    /// `length` leads along `wall` to `node`. A node at which the slab only runs on does not hold it.
    fn along_slab(thin: &ThinWalled, mut wall: usize, mut node: usize, mut length: f64) -> Self {
        let walls = &thin.model.walls;
        for _ in walls {
            let meets = |&other: &usize| other != wall && (walls[other].from == node || walls[other].to == node);
            match (0..walls.len()).filter(meets).collect::<Vec<_>>()[..] {
                [] => return Self { length, is_tip: true },
                [next] if !thin.walls[next].is_web() => {
                    length += thin.walls[next].length;
                    node = if walls[next].from == node { walls[next].to } else { walls[next].from };
                    wall = next;
                }
                _ => break,
            }
        }
        Self { length, is_tip: false }
    }
}
