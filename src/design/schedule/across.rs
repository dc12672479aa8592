//! The bars across the girder: links, their inner legs, and the slabs' transverse bars.

use super::item::{BarShape, Item, hook, lap};
use super::pieces::{Piece, mean, reach};
use crate::codes::Code;
use crate::concrete::member::{Member, Panel};
use crate::model::units::Point;
use crate::model::{Group, Mesh};
use crate::section::geometry::region::perimeter;

/// The bars of one wall in one plane.
struct Set {
    purpose: &'static str,
    shape: BarShape,
    number: usize,
    length: f64,
}

/// `pieces` follow one another, and have the same walls. A `sample` of a section has part of a set.
pub fn items(code: &dyn Code, pieces: &[Piece], is_sample: bool) -> Vec<Item> {
    let mut items = Vec::new();
    for (wall, panel) in pieces[0].member.panels.iter().enumerate() {
        let meshes = |piece: &Piece| (piece.member.panels[wall].steel.stirrups, is_hooped(&piece.member));
        for alike in pieces.chunk_by(|a, b| meshes(a) == meshes(b)) {
            let (Some(mesh), _) = meshes(&alike[0]) else { continue };
            let reach = reach(alike);
            let planes = (reach.finish - reach.start) / mesh.spacing.value;
            let diameter = mesh.diameter.value;
            for (index, set) in sets(&alike[0].member, wall, mesh).into_iter().enumerate() {
                let item = Item {
                    purpose: set.purpose,
                    owners: vec![panel.name.clone()],
                    reach: Some(reach),
                    diameter,
                    shape: set.shape,
                    length: mean(alike, |member| {
                        sets(member, wall, mesh).get(index).map_or(set.length, |own| own.length)
                    }),
                    number: set.number as f64 * if is_sample { planes } else { (planes - 1e-9).ceil() },
                };
                items.extend(item.cut(lap(code, diameter), 2));
            }
        }
    }
    items.retain(|item| item.number > 0.0);
    items
}

/// Whether a solid section has the same bars all round, which are then one link.
fn is_hooped(member: &Member) -> bool {
    let outer = |panel: &Panel| panel.steel.stirrups.map(|mesh| (mesh.diameter, mesh.spacing));
    member.profile.thin.is_none() && member.panels.iter().all(|panel| outer(panel) == outer(&member.panels[0]))
}

fn sets(member: &Member, wall: usize, mesh: Mesh) -> Vec<Set> {
    if member.profile.thin.is_some() {
        in_wall(member, &member.panels[wall], mesh)
    } else {
        in_tube(member, wall, mesh)
    }
}

/// A web has a link round it. A slab's bars run through its joints, and are bent at each end.
fn in_wall(member: &Member, panel: &Panel, mesh: Mesh) -> Vec<Set> {
    let hooks = 2.0 * hook(mesh.diameter.value);
    let Some(&(from, to)) = panel.pieces.first() else { return Vec::new() };
    let beyond = |end: Point| {
        let meeting =
            member.panels.iter().filter(|other| other.is_web() != panel.is_web() && other.distance_to(end) < 0.0);
        meeting.map(|other| other.thickness / 2.0).fold(0.0, f64::max) - member.cover
    };
    let length = panel.length + beyond(from) + beyond(to);
    let legs = mesh.layers();
    if !panel.is_web() {
        return vec![Set { purpose: "transverse", shape: BarShape::U, number: legs, length: length + hooks }];
    }
    let round = 2.0 * (length + panel.thickness - 2.0 * member.cover);
    let links = usize::from(legs >= 2);
    vec![
        Set { purpose: "stirrups", shape: BarShape::Link, number: links, length: round + hooks },
        Set { purpose: "inner-legs", shape: BarShape::Tie, number: legs - 2 * links, length: length + hooks },
    ]
}

/// Each wall of a tube has half of the legs. The first web stands for the hoop and for all inner legs.
fn in_tube(member: &Member, wall: usize, mesh: Mesh) -> Vec<Set> {
    let hooks = 2.0 * hook(mesh.diameter.value);
    let core = member.profile.core.as_ref().unwrap_or(&member.profile.region);
    let inside = core.geometry().size().add_scalar(-2.0 * member.cover);
    let is_web = member.panels[wall].group == Group::Web;
    let leg = hooks + if is_web { inside.y } else { inside.x };
    let is_first_of_pair = member.panels[..wall].iter().all(|other| other.is_web() != is_web);
    let inner = if is_first_of_pair { mesh.layers().saturating_sub(2) } else { 0 };
    let inner = Set { purpose: "inner-legs", shape: BarShape::Tie, number: inner, length: leg };
    if is_hooped(member) {
        let round = perimeter(core.outline()) * (inside.x + inside.y) / (inside.x + inside.y + 4.0 * member.cover);
        return vec![
            Set { purpose: "stirrups", shape: BarShape::Link, number: usize::from(wall == 0), length: round + hooks },
            inner,
        ];
    }
    vec![
        Set { purpose: if is_web { "stirrups" } else { "transverse" }, shape: BarShape::U, number: 1, length: leg },
        inner,
    ]
}
