//! What the user should know about how a table was read: the columns used, and what looks wrong.

use super::grid::{Cell, Grid, Row, letters};
use super::headings::Field;
use super::ignored::Ignored;
use super::layout::Layout;
use super::rows::{Body, Record};
use super::totals;
use crate::input::quantity::number;
use crate::model::{FORCE_NAMES, MY, VZ};
use crate::wording::{Text, text};

/// Our name for each column that is read, and its heading.
pub fn used(layout: &Layout) -> Vec<(String, String)> {
    let mut used = Vec::new();
    for column in &layout.forces {
        let sign = if column.is_flipped { "−" } else { "" };
        let unit = column.unit.as_ref().map_or(String::new(), |unit| format!(" [{unit}]"));
        used.push((FORCE_NAMES[column.force].into(), format!("{sign}{}{unit}", column.name)));
    }
    for column in layout.columns.iter().filter(|column| !column.field.is_force()) {
        used.push((column.field.key().into(), layout.heading_of(column.index)));
    }
    used
}

/// The first few, and how many more there are.
fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 10;
    let more = items.len().saturating_sub(SHOWN);
    let shown = items.take(SHOWN).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} (+{more})") } else { shown }
}

/// What the cells do not show.
pub fn warnings_of_file(file: &str, grid: &Grid) -> Vec<Text> {
    let notes = &grid.notes;
    let sheet = grid.sheet.as_deref().unwrap_or("");
    let mut warnings = Vec::from_iter(notes.guess.as_ref().map(|guess| guess.warning_for_table(file)));
    if notes.is_sheet_hidden {
        warnings.push(text!("warn.hidden-sheet", file, sheet));
    }
    if !notes.other_sheets.is_empty() {
        let names = listed(notes.other_sheets.iter().map(|name| format!("`{name}`")));
        warnings.push(text!("warn.other-sheets", file, sheet, names));
    }
    if !notes.hidden_rows.is_empty() {
        warnings.push(text!("warn.hidden-rows", file, listed(notes.hidden_rows.iter().map(usize::to_string))));
    }
    if !notes.hidden_columns.is_empty() {
        warnings.push(text!("warn.hidden-columns", file, listed(notes.hidden_columns.iter().copied().map(letters))));
    }
    if notes.has_stale_formulas {
        warnings.push(text!("warn.stale-formulas", file));
    }
    warnings
}

pub fn warnings(file: &str, layout: &Layout, body: &Body, ignored: &[Ignored]) -> Vec<Text> {
    let mut warnings = Vec::new();
    for column in ignored.iter().filter(|column| column.is_suspect()) {
        warnings.push(text!("warn.ignored-force", file, column.label));
    }
    if !body.captions.is_empty() {
        warnings.push(text!("warn.captions", file, listed(body.captions.iter().map(|row| row.line.to_string()))));
    }
    let has_numbers = |row: &&Row| row.cells.iter().filter(|cell| cell.is_value()).count() > 1;
    let passed_over: Vec<String> = layout.preamble.iter().filter(has_numbers).map(|row| row.line.to_string()).collect();
    if !passed_over.is_empty() {
        warnings.push(text!("warn.numbers-above", file, listed(passed_over.into_iter())));
    }
    let totals = totals::among(body.records.iter().map(|record| (record.row, record.forces)));
    if !totals.is_empty() {
        warnings.push(text!("warn.total-rows", file, listed(totals.into_iter())));
    }
    if body.records.iter().flat_map(|record| &record.row.cells).any(marks_an_extreme) {
        warnings.push(text!("warn.envelope-rows", file));
    }
    if signs_disagree(layout, &body.records) {
        warnings.push(text!("warn.shear-sign", file));
    }
    warnings
}

fn marks_an_extreme(cell: &Cell) -> bool {
    ["max", "min"].iter().any(|word| cell.text.eq_ignore_ascii_case(word) || cell.text.ends_with(&format!("({word})")))
}

/// dMy/ds is Vz, so where stations are known a flipped sign shows.
fn signs_disagree(layout: &Layout, records: &[Record]) -> bool {
    let station = |record: &Record| number(layout.label(record.row, Field::Station)?, layout.decimal).ok();
    let vote = |[before, after]: &[Record; 2]| {
        let step = station(after)? - station(before)?;
        let shear = (before.forces[VZ] + after.forces[VZ]) / 2.0;
        let ratio = (after.forces[MY] - before.forces[MY]) / (step * shear);
        let are_neighbours = step > 0.0 && before.labels.combination == after.labels.combination;
        (are_neighbours && (0.7..1.4).contains(&ratio.abs())).then_some(ratio.signum())
    };
    records.array_windows().filter_map(vote).sum::<f64>() < -1.5
}
