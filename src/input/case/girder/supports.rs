//! Supports, with their piers and diaphragms.

use super::axis::Axis;
use super::bearings::{self, Plan, hold};
use crate::input::case::section::{Sections, mesh};
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::si;
use crate::model::{Diaphragm, InPlan, Opening, Pier, Segment, SortByNumber, SpanDiaphragm, Support};

/// Validation has refused more.
const MOST_SUPPORTS: usize = 101;

/// In order of chainage.
pub fn read(
    reader: &mut Reader,
    girder: &Node,
    axis: Axis,
    segments: &[Segment],
    sections: &Sections,
) -> Option<Vec<Support>> {
    let plan = Plan::new(girder, segments);
    let entries = girder.entries_of("supports").take(MOST_SUPPORTS);
    let mut supports = reader.each(entries, |reader, name, node| support(reader, name, node, axis, &plan, sections))?;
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

fn support(
    reader: &mut Reader,
    name: &str,
    node: &Node,
    axis: Axis,
    plan: &Plan,
    sections: &Sections,
) -> Option<Support> {
    let bearings = bearings::read(reader, node, plan)?;
    let pier = match node.get("pier") {
        Some(own) => Some(pier(reader, own, sections)?),
        None => None,
    };
    let fixed = node.is_set("fixed");
    reader.ensure(
        fixed || pier.is_some() || !bearings.is_empty(),
        node,
        "give the support `bearings`, a `pier`, or `fixed: true`",
    )?;
    if fixed {
        reader.refuse(node, &["pier"], "a pier without `bearings` is monolithic by itself: leave out `fixed`")?;
    }
    if bearings.is_empty() {
        reader.refuse(node, &["spring", "bearing_size"], "it needs `bearings`")?;
    }
    if bearings.is_empty() && pier.is_none() {
        reader.refuse(node, &["skew"], "it needs `bearings` or a `pier`")?;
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
        pier,
    })
}

fn pier(reader: &mut Reader, node: &Node, sections: &Sections) -> Option<Pier> {
    let given_length = |key: &str| node.get("effective_length").and_then(|lengths| lengths.value(key)).map(si);
    Some(Pier {
        section: sections.named(reader, node.get("section")?)?,
        height: si(node.value("height")?),
        foot_spring: node.get("foot").and_then(|foot| foot.value("rotation")),
        stiffness: node.value("stiffness").unwrap_or(1.0),
        age: node.value("age"),
        effective_length: InPlan { along: given_length("along"), across: given_length("across") },
    })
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
