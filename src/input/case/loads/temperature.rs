//! A temperature action that has a range, and so several cases.

use super::items;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::si;
use crate::model::{Cases, Temperatures, Uniform};

pub const SHADE_KEYS: [&str; 2] = ["shade", "initial"];
const CHANGE_KEYS: [&str; 2] = ["warmer", "top_warmer"];

pub fn has_cases(load: &Node) -> bool {
    SHADE_KEYS.iter().any(|key| load.has(key))
        || CHANGE_KEYS.iter().any(|key| load.get(key).is_some_and(|own| !own.is_scalar()))
}

pub fn read(reader: &mut Reader, load: &Node) -> Option<Cases> {
    let others: Vec<&str> = items::KEYS.into_iter().filter(|key| !CHANGE_KEYS.contains(key)).collect();
    reader.refuse(load, &others, "a range of temperatures stands alone, so give other loads a name of their own")?;
    let uniform = match (load.get("shade"), load.get("warmer")) {
        (Some(air), _) => Some(shade(reader, load, air)?),
        (None, change) => {
            reader.refuse(load, &["initial"], "it needs `shade`")?;
            optional_pair(reader, change)?.map(Uniform::Change)
        }
    };
    Some(Cases::Temperature { uniform, gradient: optional_pair(reader, load.get("top_warmer"))? })
}

/// Other units would be read as differences, and so from another zero.
fn shade(reader: &mut Reader, load: &Node, air: &Node) -> Option<Uniform> {
    reader.refuse(load, &["warmer"], "give either `warmer` or `shade`")?;
    for given in air.items().iter().chain(load.get("initial")) {
        reader.ensure(
            given.text().ends_with(['C', 'c']) || given.text() == "0",
            given,
            "give this temperature in °C",
        )?;
    }
    Some(Uniform::Shade { air: pair(reader, air)?, initial: load.value("initial").map(si) })
}

fn optional_pair(reader: &mut Reader, node: Option<&Node>) -> Option<Option<Temperatures>> {
    node.map_or(Some(None), |node| pair(reader, node).map(Some))
}

/// `node` is a pair, or one value for both.
fn pair(reader: &mut Reader, node: &Node) -> Option<Temperatures> {
    match node.number.map(|value| [value; 2]).or(node.numbers()) {
        Some([least, greatest]) if least <= greatest => Some(Temperatures { least: si(least), greatest: si(greatest) }),
        _ if node.is_faulty => None,
        _ => reader.fail(node, "give one value, or a pair with the least first"),
    }
}
