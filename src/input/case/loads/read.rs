//! The loads by name, each of one kind.

use super::{items, temperature, traffic, wind};
use crate::input::case::girder::Axis;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::{Cases, Girder, Load, LoadKind};

const KINDS: [LoadKind; 7] = [
    LoadKind::Permanent,
    LoadKind::Variable,
    LoadKind::Traffic,
    LoadKind::Temperature,
    LoadKind::Settlement,
    LoadKind::Design,
    LoadKind::Wind,
];

/// The most line, area, point, torque and horizontal loads in a case.
const MOST_ITEMS: usize = 2000;

/// Without a sound `girder` it still finds the problems that need only the `axis`.
pub fn read(reader: &mut Reader, root: &Node, axis: Option<Axis>, girder: Option<&Girder>) -> Option<Vec<Load>> {
    let lengths = root.entries_of("loads").flat_map(|(_, load)| items::KEYS.map(|key| load.items_of(key).len()));
    if lengths.sum::<usize>() > MOST_ITEMS {
        return reader.fail(root.at("loads"), format!("the loads have more than the limit of {MOST_ITEMS} items"));
    }
    reader.each(root.entries_of("loads"), |reader, name, node| load(reader, name, node, axis?, girder))
}

fn load(reader: &mut Reader, name: &str, node: &Node, axis: Axis, girder: Option<&Girder>) -> Option<Load> {
    let kind = node.choice("kind", &KINDS)?;
    if ["prestress", "prestress-final"].contains(&name) {
        return reader.fail(node, "this name is kept for the tendons' results: choose another");
    }
    match kind {
        LoadKind::Permanent | LoadKind::Settlement => reader.refuse(node, &["psi"], "only a variable action has it")?,
        LoadKind::Design => reader.refuse(node, &["psi", "gamma"], "a design load is already factored")?,
        LoadKind::Variable | LoadKind::Traffic | LoadKind::Temperature | LoadKind::Wind => {}
        LoadKind::Braking | LoadKind::Shrinkage | LoadKind::Friction => return None,
    }
    let mut load =
        Load { psi: node.get("psi").and_then(Node::numbers), gamma: node.value("gamma"), ..Load::new(name, kind) };
    if kind != LoadKind::Traffic {
        reader.refuse(node, &traffic::KEYS, "it needs `kind: traffic`")?;
    }
    if kind != LoadKind::Wind {
        reader.refuse(node, &wind::KEYS, "it needs `kind: wind`")?;
    }
    if kind == LoadKind::Traffic || kind == LoadKind::Wind {
        let reason = format!("{} is placed by bredt, so give other loads a name of their own", kind.name());
        reader.refuse(node, &[&items::KEYS[..], &temperature::SHADE_KEYS].concat(), &reason)?;
    }
    if kind == LoadKind::Traffic {
        load.traffic = Some(traffic::read(reader, node)?);
    } else if kind == LoadKind::Wind {
        load.cases = Some(Cases::Wind(wind::read(reader, node, girder?)?));
    } else if temperature::has_cases(node) {
        reader.ensure(kind == LoadKind::Temperature, node, "a range of temperatures needs `kind: temperature`")?;
        load.cases = Some(temperature::read(reader, node)?);
    } else {
        load.items = items::read(reader, node, axis, girder)?;
    }
    Some(load)
}
