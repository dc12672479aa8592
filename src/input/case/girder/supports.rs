//! Supports, with their bearings and diaphragms.

use super::axis::Axis;
use crate::input::case::section::mesh;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::si;
use crate::model::{Bearing, BearingSize, Diaphragm, Hold, Opening, SortByNumber, SpanDiaphragm, Support};

/// Validation has refused more.
const MOST_SUPPORTS: usize = 101;

/// In order of chainage.
pub fn read(reader: &mut Reader, girder: &Node, axis: Axis) -> Option<Vec<Support>> {
    let entries = girder.entries_of("supports").take(MOST_SUPPORTS);
    let mut supports = reader.each(entries, |reader, name, node| support(reader, name, node, axis))?;
    supports.sort_by_number(|support| support.at.value);
    for [before, after] in supports.array_windows() {
        if (after.at - before.at).value < 2.0 * axis.slack() {
            let message =
                format!("`{}` and `{}` stand in one place: give one support all the bearings", before.name, after.name);
            return reader.fail(girder.at("supports").at(&after.name), message);
        }
    }
    Some(supports)
}

fn support(reader: &mut Reader, name: &str, node: &Node, axis: Axis) -> Option<Support> {
    let bearings: Vec<Bearing> =
        node.items_of("bearings").iter().map(|own| bearing(own, node)).collect::<Option<_>>()?;
    let fixed = node.is_set("fixed");
    reader.ensure(fixed || !bearings.is_empty(), node, "give the support `bearings`, or `fixed: true`")?;
    reader.ensure(stand_apart(&bearings), node.at("bearings"), "two bearings stand in one place")?;
    if bearings.is_empty() {
        reader.refuse(node, &["spring", "skew", "bearing_size"], "it needs `bearings`")?;
    }
    if !fixed {
        reader.refuse(node, &["hold"], "give it to a bearing, as in `bearings: [{y: -2 m, hold: both}, 2 m]`")?;
    }
    let diaphragm = match node.get("diaphragm") {
        Some(own) => Some(diaphragm(reader, own)?),
        None => None,
    };
    Some(Support {
        name: name.into(),
        at: axis.chainage(reader, node.get("at")?)?,
        bearings,
        skew: si(node.value("skew").unwrap_or(0.0)),
        fixed,
        hold: hold(node),
        diaphragm,
    })
}

/// `node` is its y alone, or a map.
fn bearing(node: &Node, support: &Node) -> Option<Bearing> {
    Some(Bearing {
        y: si(node.at("y").number?),
        hold: hold(node),
        spring: node.value("spring").or(support.value("spring")).map(si),
        hold_down: si(node.value("hold_down").unwrap_or(0.0)),
        size: node.get("size").or(support.get("bearing_size")).and_then(size),
    })
}

/// `node` is the side of a square, or a map.
fn size(node: &Node) -> Option<BearingSize> {
    Some(BearingSize { along: si(node.at("along").number?), across: si(node.at("across").number?) })
}

fn stand_apart(bearings: &[Bearing]) -> bool {
    let are_apart = |one: &Bearing, other: &Bearing| (one.y - other.y).value.abs() > 1e-3;
    bearings.iter().enumerate().all(|(index, one)| bearings[..index].iter().all(|other| are_apart(one, other)))
}

fn hold(node: &Node) -> Hold {
    node.word("hold").map_or(Hold::default(), |hold| Hold { along: hold != "across", across: hold != "along" })
}

/// `node` is its chainage alone, or a map.
pub fn span_diaphragm(reader: &mut Reader, node: &Node, axis: Axis) -> Option<SpanDiaphragm> {
    let at = axis.chainage(reader, node.at("at"))?;
    Some(SpanDiaphragm { at, diaphragm: if node.is_map() { Some(diaphragm(reader, node)?) } else { None } })
}

fn diaphragm(reader: &mut Reader, node: &Node) -> Option<Diaphragm> {
    if let Some(bars) = node.get("reinforcement") {
        reader.refuse(bars, &["lean"], "only a web's stirrups lean")?;
    }
    Some(Diaphragm {
        thickness: si(node.value("thickness")?),
        reinforcement: node.get("reinforcement").and_then(mesh),
        ties: si(node.value("ties").unwrap_or(0.0)),
        hangers: si(node.value("hangers").unwrap_or(0.0)),
        opening: opening(reader, node)?,
        trimmers: si(node.value("trimmers").unwrap_or(0.0)),
    })
}

fn opening(reader: &mut Reader, diaphragm: &Node) -> Option<Opening> {
    if let Some(door) = diaphragm.get("opening") {
        reader.refuse(diaphragm, &["frame"], "give either `opening` or `frame`")?;
        let y = si(door.value("y").unwrap_or(0.0));
        return Some(Opening::Door { width: si(door.value("width")?), height: si(door.value("height")?), y });
    }
    if let Some(ribs) = diaphragm.value("frame") {
        return Some(Opening::Frame { ribs: si(ribs) });
    }
    reader.refuse(diaphragm, &["trimmers"], "it needs `opening` or `frame`")?;
    Some(Opening::None)
}
