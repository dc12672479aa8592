//! What the user should know about how a table was read: the columns used and ignored, and what looks wrong.

use super::grid::{Cell, letters};
use super::headings::{Field, Headings, looks_like_force};
use super::layout::Layout;
use super::rows::{Body, Record};
use crate::input::quantity::number;
use crate::model::{FORCE_NAMES, MY, MZ, N, T, VY, VZ};
use crate::wording::{Text, text};

/// A column that is not read.
pub struct Ignored {
    index: usize,
    /// Its heading, or else its letters.
    pub label: String,
    /// It may hold a force.
    is_suspect: bool,
}

/// Our name for each column that is read, and its heading.
pub fn used(layout: &Layout) -> Vec<(String, String)> {
    let mut used = Vec::new();
    for column in &layout.forces {
        let sign = if column.is_flipped { "−" } else { "" };
        let unit = column.unit.map_or(String::new(), |unit| format!(" [{unit}]"));
        used.push((FORCE_NAMES[column.force].into(), format!("{sign}{}{unit}", column.name)));
    }
    for column in layout.columns.iter().filter(|column| !column.field.is_force()) {
        used.push((column.field.key().into(), layout.header.text(column.index).into()));
    }
    used
}

pub fn ignored(layout: &Layout, records: &[Record]) -> Vec<Ignored> {
    let header = layout.header;
    let widest = records.iter().map(|record| record.row.width()).fold(header.width(), usize::max);
    let describe = |index: usize| {
        let heading = header.text(index);
        let below = layout.heads.last().map_or("", |row| row.text(index));
        Ignored {
            index,
            label: if heading.is_empty() { letters(index) } else { heading.replace('\n', " ") },
            is_suspect: looks_like_force(heading, below) || index >= header.width(),
        }
    };
    (0..widest).filter(|&index| layout.columns.iter().all(|column| column.index != index)).map(describe).collect()
}

/// The ignored columns that seem to hold a force that the rows lack.
pub fn unread(ignored: &[Ignored], layout: &Layout, headings: &Headings, records: &[Record]) -> Vec<String> {
    // Where the case maps no force itself, nobody has decided that these may be left out.
    let is_decided = headings.given.iter().any(|mapping| mapping.field.is_force());
    let is_complete = [N, VY, VZ, T, MY, MZ].into_iter().all(|force| layout.column_of(Field::Force(force)).is_some());
    if is_decided || is_complete {
        return Vec::new();
    }
    let has_values = |index| records.iter().any(|record| record.row.text(index).contains(|c| ('1'..='9').contains(&c)));
    let unread = ignored.iter().filter(|column| column.is_suspect && has_values(column.index));
    unread.map(|column| column.label.clone()).collect()
}

pub fn warnings(file: &str, layout: &Layout, body: &Body, ignored: &[Ignored]) -> Vec<Text> {
    let mut warnings = Vec::new();
    for column in ignored.iter().filter(|column| column.is_suspect) {
        warnings.push(text!("warn.ignored-force", file, column.label));
    }
    if !body.captions.is_empty() {
        let lines: Vec<String> = body.captions.iter().take(10).map(|row| row.line.to_string()).collect();
        warnings.push(text!("warn.captions", file, lines.join(", ")));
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
