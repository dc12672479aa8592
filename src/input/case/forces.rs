//! `forces`: rows typed in the case, and rows from tables.

use super::loads::limit_state;
use super::section::{Sections, wall_keys};
use crate::concrete::member::wall_names;
use crate::input::reader::Reader;
use crate::input::table::{self, Labels, MOST_ROWS};
use crate::input::yaml::Node;
use crate::model::{Case, FORCE_NAMES, ForceRow, Forces};

pub fn read(reader: &mut Reader, root: &Node, sections: &Sections, case: &mut Case) -> Option<()> {
    let items = root.items_of("forces");
    // Validation has refused a longer list.
    if items.len() > MOST_ROWS {
        return Some(());
    }
    let mut number = 0;
    reader.each_item(items, |reader, node| {
        number += 1;
        let labels = labels(reader, node, sections)?;
        if node.has("file") {
            let keys_of_a_row = [&FORCE_NAMES[..], &["name", "transverse_moments"]].concat();
            reader.refuse(node, &keys_of_a_row, "the rows come from the `file`, whose headings `columns` names")?;
            return table::import(reader, node, &labels, sections.names(), case);
        }
        case.forces.push(typed_row(reader, node, number, labels, sections)?);
        Some(())
    })?;
    Some(())
}

fn labels(reader: &mut Reader, node: &Node, sections: &Sections) -> Option<Labels> {
    let section = match node.get("section") {
        Some(name) => Some(sections.named(reader, name)?),
        None => (sections.names().len() == 1).then_some(0),
    };
    let limit_state = limit_state(node);
    let combination = node.word("combination").unwrap_or(limit_state.name()).to_owned();
    Some(Labels { section, combination, limit_state })
}

fn typed_row(reader: &mut Reader, node: &Node, number: usize, labels: Labels, sections: &Sections) -> Option<ForceRow> {
    reader.refuse(node, &["sheet", "columns", "units", "decimal", "encoding"], "it needs a `file`")?;
    let has_force = FORCE_NAMES.iter().any(|force| node.has(force)) || node.has("transverse_moments");
    reader.ensure(has_force, node, "the row has no force")?;
    let section = reader.accept(node, labels.section.ok_or("say which `section` these forces act on"))?;
    Some(ForceRow {
        name: node.word("name").map_or_else(|| format!("row {number}"), str::to_owned),
        section,
        forces: Forces::from(FORCE_NAMES.map(|force| node.value(force).unwrap_or(0.0))),
        combination: labels.combination,
        limit_state: labels.limit_state,
        transverse: transverse(reader, node, sections, section)?,
        origin: None,
    })
}

/// For each wall, the moment given for it, its group or all.
fn transverse(reader: &mut Reader, node: &Node, sections: &Sections, section: usize) -> Option<Vec<(String, f64)>> {
    let Some(given) = node.get("transverse_moments") else { return Some(Vec::new()) };
    let profile = &sections.get(section)?.profile;
    reader.ensure(profile.thin.is_some(), given, "only a section with walls has transverse moments")?;
    let is_ultimate = node.word("limit_state").is_none_or(|state| state == "ultimate");
    reader.ensure(is_ultimate, given, "transverse moments are checked at the ultimate limit state only")?;
    let walls = wall_names(profile);
    reader.each(given.entries(), |reader, name, moment| {
        reader.look_up(moment, name, "wall or group", wall_keys(&walls))
    })?;
    let mut moments = Vec::new();
    for (name, group) in walls {
        if let Some(moment) = [&name, group.name(), "all"].iter().find_map(|key| given.value(key)) {
            moments.push((name, moment));
        }
    }
    Some(moments)
}
