//! The loads by name, each of one kind.

use super::{items, traffic};
use crate::input::case::girder::Axis;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::{Girder, Load, LoadKind};

const KINDS: [LoadKind; 6] = [
    LoadKind::Permanent,
    LoadKind::Variable,
    LoadKind::Traffic,
    LoadKind::Temperature,
    LoadKind::Settlement,
    LoadKind::Design,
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
        LoadKind::Variable | LoadKind::Traffic | LoadKind::Temperature => {}
    }
    let mut load = Load {
        name: name.into(),
        kind,
        items: Vec::new(),
        traffic: None,
        psi: node.get("psi").and_then(Node::numbers),
        gamma: node.value("gamma"),
    };
    if kind == LoadKind::Traffic {
        reader.refuse(node, &items::KEYS, "traffic is placed by bredt, so give other loads a name of their own")?;
        load.traffic = Some(traffic::read(reader, node)?);
    } else {
        reader.refuse(node, &traffic::KEYS, "it needs `kind: traffic`")?;
        load.items = items::read(reader, node, axis, girder)?;
    }
    Some(load)
}
