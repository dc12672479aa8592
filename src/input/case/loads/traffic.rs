//! Traffic: where it may stand, and what it is.

use super::items::band;
use crate::codes::grades::NARROWEST_CARRIAGEWAY;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Length, si};
use crate::model::{SortByNumber, Traffic, TrafficModel};

pub const KEYS: [&str; 9] =
    ["model", "carriageway", "footways", "alpha", "alpha_Q", "alpha_q", "axles", "track", "width"];

/// Widths that differ by less than this, in m, are equal.
const ROUNDING: f64 = 1e-6;

pub fn read(reader: &mut Reader, node: &Node) -> Option<Traffic> {
    let Some(kerbs) = node.get("carriageway") else {
        return reader.fail(node, "traffic needs a `carriageway`, such as `[-5 m, 5 m]`");
    };
    let carriageway @ [left, right] = band(reader, kerbs)?;
    let footways = reader.each_item(node.items_of("footways"), band)?;
    for (index, footway) in footways.iter().enumerate() {
        if footways[..index].iter().chain([&carriageway]).any(|other| overlap(*footway, *other)) {
            return reader.fail(node.at("footways"), "a footway overlaps the carriageway or another footway");
        }
    }
    let room = (right - left).value;
    let is_vehicle = node.word("model").map_or(node.has("axles"), |model| model == "vehicle");
    let model = if is_vehicle { vehicle(reader, node, room)? } else { load_model_1(reader, node, room)? };
    Some(Traffic { carriageway, footways, model })
}

fn overlap([left, right]: [Length; 2], [other_left, other_right]: [Length; 2]) -> bool {
    (right.min(other_right) - left.max(other_left)).value > ROUNDING
}

struct Axle {
    force: f64,
    at: f64,
}

fn vehicle(reader: &mut Reader, node: &Node, room: f64) -> Option<TrafficModel> {
    reader.refuse(node, &["alpha", "alpha_Q", "alpha_q"], "it adjusts Load Model 1")?;
    let axle = |own: &Node| Some(Axle { force: own.value("F")?, at: own.value("at")? });
    let mut axles: Vec<Axle> = node.items_of("axles").iter().filter_map(axle).collect();
    axles.sort_by_number(|axle| axle.at);
    let Some(first) = axles.first() else { return reader.fail(node, "a vehicle needs `axles`") };
    let track = node.value("track").unwrap_or(2.0);
    let width = node.value("width").unwrap_or(track + 1.0);
    if width < track || width > room + ROUNDING {
        return reader.fail(node, "the vehicle's `width` must lie between its `track` and the carriageway's");
    }
    let axles = axles.iter().map(|axle| (si(axle.force), si(axle.at - first.at))).collect();
    Some(TrafficModel::Vehicle { axles, track: si(track), width: si(width) })
}

fn load_model_1(reader: &mut Reader, node: &Node, room: f64) -> Option<TrafficModel> {
    reader.refuse(node, &["axles", "track", "width"], "it describes a `vehicle`")?;
    if room <= NARROWEST_CARRIAGEWAY - ROUNDING {
        let message = format!("Load Model 1 needs a carriageway at least {NARROWEST_CARRIAGEWAY} m wide");
        return reader.fail(node.at("carriageway"), message);
    }
    let alpha = node.value("alpha");
    Some(TrafficModel::LoadModel1 {
        alpha_axles: node.get("alpha_Q").and_then(Node::numbers).or(alpha.map(|alpha| [alpha; 3])),
        alpha_distributed: node.get("alpha_q").and_then(Node::numbers).or(alpha.map(|alpha| [alpha; 4])),
    })
}
