//! What an opening, or a frame, leaves of a diaphragm.

use super::webs::{Web, Webs};
use crate::deck::band::Band;
use crate::model::Opening;
use crate::model::units::Point;
use crate::section::geometry::region::Region;

/// A rectangular hole in the panel between two webs. Its lengths lie in the diaphragm's plane.
#[derive(Clone, Copy, Debug)]
pub struct Hole {
    /// The y of its edges.
    pub edges: Band,
    pub width: f64,
    pub height: f64,
    /// Between the two webs.
    pub bay: f64,
}

/// `None` if an opening does not lie clear of the webs and the slabs. A length along the diaphragm is `cos_skew`
/// times as much across the girder.
pub fn holes(opening: Opening, webs: &Webs, region: &Region, cos_skew: f64) -> Option<Vec<Hole>> {
    let mut rooms = webs.all.array_windows().map(|[left, right]| room(left, right, webs, region, cos_skew));
    match opening {
        Opening::None => Some(Vec::new()),
        Opening::Frame { ribs } => Some(rooms.filter_map(|room| inside_ribs(room, ribs.value, cos_skew)).collect()),
        Opening::Door { width, height, y } => {
            let half = width.value * cos_skew / 2.0;
            let edges = Band { left: y.value - half, right: y.value + half };
            let room = rooms.find(|room| room.edges.left <= edges.left && edges.right <= room.edges.right)?;
            let door = Hole { edges, width: width.value, height: height.value, bay: room.bay };
            (door.height <= room.height).then(|| vec![door])
        }
    }
}

/// All the room between two webs. Half of each slab lies within the chords.
fn room(left: &Web, right: &Web, webs: &Webs, region: &Region, cos_skew: f64) -> Hole {
    let axes = Band { left: left.foot.x.max(left.head.x), right: right.foot.x.min(right.head.x) };
    let edges = Band { left: axes.left + left.width / 2.0, right: axes.right - right.width / 2.0 };
    let height = webs.lever() - region.width_at(Point::x(), edges.middle()) / 2.0;
    Hole { edges, width: edges.width() / cos_skew, height, bay: axes.width() / cos_skew }
}

/// `None` where the ribs fill the room.
fn inside_ribs(room: Hole, ribs: f64, cos_skew: f64) -> Option<Hole> {
    let edges = Band { left: room.edges.left + ribs * cos_skew, right: room.edges.right - ribs * cos_skew };
    let hole = Hole { edges, width: room.width - 2.0 * ribs, height: room.height - 2.0 * ribs, bay: room.bay };
    (hole.width > 0.0 && hole.height > 0.0).then_some(hole)
}
