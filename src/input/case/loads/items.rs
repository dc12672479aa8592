//! What a load is made of, where the user places it.

use crate::input::case::girder::Axis;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Length, si};
use crate::model::{Girder, LoadItem};

pub const KEYS: [&str; 9] =
    ["self_weight", "line", "area", "point", "torque", "horizontal", "top_warmer", "warmer", "supports"];

type ReadItem = fn(&mut Reader, &Node, Axis) -> Option<LoadItem>;

/// Those of the keys that hold a list.
const LISTS: [(&str, ReadItem); 5] =
    [("line", line), ("area", area), ("point", point), ("torque", torque), ("horizontal", horizontal)];

pub fn read(reader: &mut Reader, load: &Node, axis: Axis, girder: Option<&Girder>) -> Option<Vec<LoadItem>> {
    let lists = LISTS.map(|(key, read)| reader.each_item(load.items_of(key), |reader, node| read(reader, node, axis)));
    let mut items = lists.into_iter().collect::<Option<Vec<_>>>()?.concat();
    if load.is_set("self_weight") {
        items.push(LoadItem::SelfWeight);
    }
    if let Some(difference) = load.value("top_warmer") {
        items.push(LoadItem::TopWarmer(si(difference)));
    }
    items.extend(load.value("warmer").map(|change| LoadItem::Warmer(si(change))));
    let girder = girder?;
    items.extend(reader.each(load.entries_of("supports"), |reader, name, by| settlement(reader, name, by, girder))?);
    if load.has("horizontal") && !is_held_in_plan(girder) {
        let message = "a horizontal load needs bearings that hold the girder in plan, such as `{y: -2 m, hold: both}`";
        return reader.fail(load.at("horizontal"), message);
    }
    if items.is_empty() {
        return reader.fail(load, format!("the load is empty: give it one of `{}`", KEYS.join("`, `")));
    }
    Some(items)
}

pub fn is_held_in_plan(girder: &Girder) -> bool {
    girder.has_holds() || matches!(&girder.supports[..], [only] if only.fixed)
}

/// Two edges across the deck, the left one first.
pub fn band(reader: &mut Reader, node: &Node) -> Option<[Length; 2]> {
    let [one, other] = node.numbers()?;
    reader.ensure((one - other).abs() > 1e-3, node, "the two edges must differ")?;
    Some([si(one.min(other)), si(one.max(other))])
}

fn line(reader: &mut Reader, node: &Node, axis: Axis) -> Option<LoadItem> {
    Some(LoadItem::Line { q: si(node.value("q")?), y: node.value("y").map(si), over: axis.range(reader, node)? })
}

fn area(reader: &mut Reader, node: &Node, axis: Axis) -> Option<LoadItem> {
    Some(LoadItem::Area { p: si(node.value("p")?), y: band(reader, node.get("y")?)?, over: axis.range(reader, node)? })
}

fn point(reader: &mut Reader, node: &Node, axis: Axis) -> Option<LoadItem> {
    let force = si(node.value("F")?);
    Some(LoadItem::Point { force, at: axis.chainage(reader, node.get("at")?)?, y: node.value("y").map(si) })
}

/// A load that is either spread over a length, or stands at a place.
enum Reach {
    Spread { per_length: f64, over: [Length; 2] },
    Single { value: f64, at: Length },
}

/// `spread` and `single` are the keys of its value in either case.
fn reach(reader: &mut Reader, node: &Node, axis: Axis, spread: &str, single: &str) -> Option<Reach> {
    match (node.value(spread), node.value(single), node.get("at")) {
        (Some(per_length), None, None) => Some(Reach::Spread { per_length, over: axis.range(reader, node)? }),
        (None, Some(value), Some(at)) => {
            let has_no_range = reader.refuse(node, &["from", "to"], "the load stands `at` one place");
            let at = axis.chainage(reader, at);
            Some(Reach::Single { value, at: has_no_range.and(at)? })
        }
        _ => reader.fail(node, format!("give either `{spread}`, or `{single}` with `at`")),
    }
}

fn torque(reader: &mut Reader, node: &Node, axis: Axis) -> Option<LoadItem> {
    Some(match reach(reader, node, axis, "m", "M")? {
        Reach::Spread { per_length, over } => LoadItem::LineTorque { m: si(per_length), over },
        Reach::Single { value, at } => LoadItem::Torque { moment: si(value), at },
    })
}

/// A unit vector in plan.
#[derive(Clone, Copy)]
struct Direction {
    along: f64,
    across: f64,
}

const ACROSS: Direction = Direction { along: 0.0, across: 1.0 };
const ALONG: Direction = Direction { along: 1.0, across: 0.0 };

fn horizontal(reader: &mut Reader, node: &Node, axis: Axis) -> Option<LoadItem> {
    let Direction { along, across } = node.choice("direction", &[ACROSS, ALONG]).unwrap_or(ACROSS);
    let z = node.value("z").map(si);
    Some(match reach(reader, node, axis, "q", "F")? {
        Reach::Spread { per_length, over } => {
            LoadItem::HorizontalLine { along: si(per_length * along), across: si(per_length * across), z, over }
        }
        Reach::Single { value, at } => {
            LoadItem::HorizontalPoint { along: si(value * along), across: si(value * across), z, at }
        }
    })
}

fn settlement(reader: &mut Reader, name: &str, by: &Node, girder: &Girder) -> Option<LoadItem> {
    let names = girder.supports.iter().map(|support| support.name.as_str());
    Some(LoadItem::Settlement { support: reader.look_up(by, name, "support", names)?, by: si(by.number?) })
}
