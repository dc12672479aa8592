//! Each kind of load item as a load on the frame of the walls.

use crate::deck::{Band, DeckLoads, Print, Wheel, area_load, torque_on_webs};
use crate::model::LoadItem;
use crate::model::units::Length;
use crate::section::walls::frame::Slice;
use crate::section::walls::frame_loads::deck_load;
use crate::structure::{Cut, Grid, Station};
use std::sync::Arc;

/// An item on the frame of one section.
struct FrameLoad {
    unit: Slice,
    size: f64,
}

/// `None` without walls, for a point load, which the plate carries, and for an item that acts on the girder as a whole.
fn frame_load(cut: &Cut, item: &LoadItem) -> Option<FrameLoad> {
    let standing_at = |y: Length| cut.slice(|thin| deck_load(thin, y.value, 1.0));
    Some(match *item {
        LoadItem::SelfWeight => {
            FrameLoad { unit: cut.cross_frame.as_ref()?.self_weight.clone(), size: cut.material.weight }
        }
        LoadItem::Line { q, y, .. } => FrameLoad { unit: standing_at(y?)?, size: q.value },
        LoadItem::Area { p, y, .. } => {
            FrameLoad { unit: cut.slice(|thin| area_load(thin, Band::between(y), 1.0))?, size: p.value }
        }
        LoadItem::LineTorque { m, .. } => FrameLoad { unit: cut.slice(torque_on_webs)?, size: m.value },
        LoadItem::Torque { moment, .. } => FrameLoad { unit: cut.slice(torque_on_webs)?, size: moment.value },
        LoadItem::Point { .. }
        | LoadItem::HorizontalLine { .. }
        | LoadItem::HorizontalPoint { .. }
        | LoadItem::TopWarmer(_)
        | LoadItem::Warmer(_)
        | LoadItem::OnPier { .. }
        | LoadItem::Friction { .. }
        | LoadItem::Settlement { .. } => return None,
    })
}

pub fn add_distributed(deck: &mut DeckLoads, grid: &Grid, item: &LoadItem, elements: &[usize]) {
    let ends: Vec<Station> = elements.iter().flat_map(|&element| grid.ends_of(element)).collect();
    for same_cut in ends.chunk_by(|a, b| Arc::ptr_eq(grid.cut(a), grid.cut(b))) {
        let Some(load) = frame_load(grid.cut(&same_cut[0]), item) else { continue };
        for end in same_cut {
            deck.add(end, &load.unit, load.size);
        }
    }
}

/// A point load bends the slab as a wheel does, with a contact square whose side is `contact`.
pub fn add_concentrated(deck: &mut DeckLoads, grid: &Grid, item: &LoadItem, at: &Station, contact: f64) {
    if let LoadItem::Point { force, y: Some(y), .. } = *item {
        deck.add_wheel(Wheel { at: *at, y: y.value, force: force.value, print: Print::square(contact) });
    } else if let Some(load) = frame_load(grid.cut(at), item) {
        deck.add_concentrated(at, load.unit.times(load.size), None);
    }
}
