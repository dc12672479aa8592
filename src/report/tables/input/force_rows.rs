//! The `forces` rows, and the files that they came from.

use crate::derivation::Unit::KnmPerM;
use crate::model::{ForceRow, Import};
use crate::report::Context;
use crate::report::tables::{Table, forces, row};
use crate::wording::text;

pub fn rows<'a>(context: &Context, rows: impl Iterator<Item = &'a ForceRow>) -> Table {
    let row = |own: &ForceRow| {
        let moments: Vec<String> =
            own.transverse.iter().map(|(wall, moment)| format!("{wall}: {}", KnmPerM.number(*moment, 4))).collect();
        let line = own.origin.map_or(String::new(), |(_, line)| line.to_string());
        let state = context.term("state", own.limit_state.name());
        let combination =
            if own.combination == own.limit_state.name() { String::new() } else { own.combination.clone() };
        [
            row![own.name, line, context.case.sections[own.section].name, state, combination],
            forces::cells(&own.forces).collect(),
            vec![moments.join(", ")],
        ]
        .concat()
    };
    Table::new(context, &format!("place|row|section|limit-state|combination|{}|{{m}} [kNm/m]", forces::FORCES))
        .with(rows.map(row))
        .trimmed()
}

pub fn import(context: &Context, import: &Import) -> String {
    let used: Vec<String> = import.used.iter().map(|(ours, theirs)| format!("{ours} = {theirs}")).collect();
    let ignored = if import.ignored.is_empty() { "–".into() } else { import.ignored.join(", ") };
    context.say(&text!("import", import.label(), import.rows, used.join(", "), ignored))
}
