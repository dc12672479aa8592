//! The rows below a table's header, as forces.

use super::grid::{Kind, Row, Trouble, is_error_name, is_number, letters};
use super::headings::Field;
use super::layout::{ForceColumn, Layout};
use super::title::plain;
use super::totals;
use crate::input::problem::MOST_PROBLEMS;
use crate::input::quantity::{self, Decimal, Dimension, Readings};
use crate::input::spelling::{bare, look_up};
use crate::model::{Forces, LimitState};

/// What a set of forces is for. The case gives it where the table does not.
#[derive(Clone)]
pub struct Labels {
    /// Index into the case's sections.
    pub section: Option<usize>,
    pub combination: String,
    pub limit_state: LimitState,
}

/// A row that has been read.
pub struct Record<'a> {
    pub row: &'a Row,
    pub name: String,
    pub labels: Labels,
    pub forces: Forces,
}

pub struct Body<'a> {
    pub records: Vec<Record<'a>>,
    /// The rows that hold words alone, and were passed over.
    pub captions: Vec<&'a Row>,
}

/// `sections` are the names of the case's.
pub fn read<'a>(layout: &Layout<'a>, given: &Labels, sections: &[&str]) -> Result<Body<'a>, Vec<Trouble>> {
    let mut body = Body { records: Vec::new(), captions: Vec::new() };
    let mut troubles = Vec::new();
    let mut name = String::new();
    let is_repeated_head = |row: &Row| layout.heads.iter().any(|head| head.cells == row.cells);
    for row in layout.data.iter().filter(|row| !is_repeated_head(row)) {
        // A name that stands only in a member's first row holds for those below.
        match layout.label(row, Field::Name) {
            Some("") if !name.is_empty() => {}
            Some("") | None => name = format!("row {}", row.line),
            Some(own) => name = own.into(),
        }
        if is_caption(layout, row) {
            body.captions.push(row);
            continue;
        }
        match record(layout, row, &name, given, sections) {
            Ok(record) => body.records.push(record),
            Err(_) if troubles.len() > MOST_PROBLEMS => break,
            Err(message) => troubles.push(Trouble::at(row, with_hint(layout, row, message))),
        }
    }
    if body.records.is_empty() && troubles.is_empty() {
        troubles.push(Trouble::at(layout.header, "the table has a header but no rows"));
    }
    if troubles.is_empty() { Ok(body) } else { Err(troubles) }
}

/// Names the likely cause where a row that cannot be read seems to be no row of forces at all.
fn with_hint(layout: &Layout, row: &Row, message: String) -> String {
    let is_first = layout.data.first().is_some_and(|first| first.line == row.line);
    let has_extremes =
        layout.forces.iter().any(|column| ["max", "min"].contains(&plain(row.text(column.index)).as_str()));
    if let Some(word) = totals::word_in(row) {
        format!("{message}. If `{word}` is a row of totals, delete it")
    } else if is_first && has_extremes && !row.has_values() {
        format!("{message}. If the headings take two rows, name them by both in `columns`, as in `Vz max`")
    } else if !is_first && !row.has_values() && layout.forces.iter().any(|column| row.text(column.index).contains('['))
    {
        format!("{message}. If this is a second header, give each table a file or a sheet of its own")
    } else {
        message
    }
}

/// A line of words alone between the rows, such as "Member 3: deck".
fn is_caption(layout: &Layout, row: &Row) -> bool {
    let mut filled = row.cells.iter().enumerate().filter(|(_, cell)| cell.has_own_text());
    let (Some((at, cell)), None) = (filled.next(), filled.next()) else { return false };
    let text = cell.text.as_str();
    let is_echo = |index: usize| row.kind(index) == Kind::Merged && row.text(index) == text;
    let is_sentence = text.contains(':') || text.starts_with('#') || text.split(' ').count() > 2;
    let has_no_force = layout.forces.iter().all(|column| row.text(column.index).is_empty() || is_echo(column.index));
    let is_words = !row.is_ambiguous && !cell.is_value() && !is_unsplit_row(text, layout.forces.len());
    is_words && has_no_force && (is_sentence || (is_echo(at + 1) && is_echo(at + 2)))
}

/// Forces that were typed with another separator than the table's.
fn is_unsplit_row(text: &str, forces: usize) -> bool {
    let words = text.split([' ', '\t', ',', ';', '|']).filter(|word| !word.is_empty());
    let mut run = 0;
    let mut longest_run = 0;
    for word in words {
        run = if is_number(word) { run + 1 } else { 0 };
        longest_run = longest_run.max(run);
    }
    !text.starts_with('#') && longest_run >= forces.max(2)
}

fn record<'a>(
    layout: &Layout,
    row: &'a Row,
    name: &str,
    given: &Labels,
    sections: &[&str],
) -> Result<Record<'a>, String> {
    check_cells(layout, row)?;
    let mut forces = Forces::zeros();
    for column in &layout.forces {
        forces[column.force] = force(layout, row, column)
            .map_err(|message| format!("column {} (`{}`): {message}", letters(column.index), column.name))?;
    }
    Ok(Record { row, name: name.into(), labels: labels(layout, row, given, sections)?, forces })
}

/// Refuses a row that was not split as its author meant.
fn check_cells(layout: &Layout, row: &Row) -> Result<(), String> {
    let Some(separator) = layout.separator else { return Ok(()) };
    if row.is_ambiguous && separator == b' ' {
        return Err("it is unclear which heading each cell belongs to: line the row up under the headings, \
                    with two spaces between its cells, or part the columns with semicolons"
            .into());
    }
    if row.is_ambiguous {
        return Err("the row has more separators than the header: is one inside a name or number?".into());
    }
    let width = row.width();
    let wanted = layout.titles.len();
    // A stray separator shifts every cell after it.
    if separator == b',' && width > wanted {
        return Err(format!(
            "the row has {width} cells, but the header {wanted}: is a separator inside a name or number?"
        ));
    }
    let is_row_of_forces = |line: &str| {
        let cell = |column: &ForceColumn| line.split(char::from(separator)).nth(column.index);
        layout.forces.iter().filter_map(cell).any(quantity::begins_with_number)
    };
    if row.cells.iter().flat_map(|cell| cell.text.lines().skip(1)).any(is_row_of_forces) {
        return Err("a quote that opens here swallows the rows below: close it or remove it".into());
    }
    Ok(())
}

/// In base SI, and with our sign.
fn force(layout: &Layout, row: &Row, column: &ForceColumn) -> Result<f64, String> {
    let text = row.text(column.index);
    let (digits, unit) = quantity::split(text);
    let number = match row.kind(column.index) {
        Kind::Number(number) => return in_base_units(number, "", text, column),
        Kind::Text if !is_error_name(text) => typed_number(layout, text, digits)?,
        kind => return Err(no_force(kind, text)),
    };
    in_base_units(number, unit, text, column)
}

/// Why a cell of this kind gives no force, and the cure.
fn no_force(kind: Kind, text: &str) -> String {
    match kind {
        Kind::Date => format!("the cell is a date or time (`{text}`): format it as a number, and check its value"),
        Kind::Percentage => format!("the cell is a percentage (`{text}`): format it as a number, and check its value"),
        Kind::Merged => "the cell is merged with another: unmerge them, and give each its own force".into(),
        Kind::Uncalculated => "the cell is a formula that was never calculated: open the workbook, recalculate it \
                               (in LibreOffice with Ctrl+Shift+F9) and save it, or type the value"
            .into(),
        _ => format!("`{text}` is a spreadsheet's error, not a number: mend the formula"),
    }
}

fn in_base_units(number: f64, unit: &str, text: &str, column: &ForceColumn) -> Result<f64, String> {
    let size = match unit {
        "" => column.size.ok_or_else(|| format!("`{text}` has no unit"))?,
        unit => Dimension::of_force(column.force).size_of(unit)?,
    };
    let force = if column.is_flipped { -number * size } else { number * size };
    if force.abs() < 1e15 { Ok(force) } else { Err(format!("`{text}` is too large to be a force")) }
}

/// The number in a cell of `text`, whose part before the unit is `digits`.
fn typed_number(layout: &Layout, text: &str, digits: &str) -> Result<f64, String> {
    if text.is_empty() {
        return Err("the cell is empty: write 0 if there is no force".into());
    }
    if !digits.contains(|c: char| c.is_ascii_digit()) {
        return Err(format!("`{text}` is not a number"));
    }
    // In a comma-separated file a point is the decimal mark.
    let is_mark_known = layout.decimal.is_some() || (layout.separator == Some(b',') && !digits.contains(','));
    if !is_mark_known && let Some((one, other)) = Readings::of(digits).ambiguity() {
        return Err(format!(
            "`{text}` is ambiguous: it could be {one} or {other}. Give `decimal: point` or `decimal: comma`"
        ));
    }
    match (layout.decimal, Readings::of(digits).needed_mark()) {
        (Some(Decimal::Point), Some(Decimal::Comma)) => {
            Err(format!("`{text}` has a decimal comma, but `decimal` is `point`"))
        }
        (Some(Decimal::Comma), Some(Decimal::Point)) => {
            Err(format!("`{text}` has a decimal point, but `decimal` is `comma`"))
        }
        _ => quantity::number(digits, layout.decimal),
    }
}

fn labels(layout: &Layout, row: &Row, given: &Labels, sections: &[&str]) -> Result<Labels, String> {
    let mut labels = given.clone();
    if let Some(word) = layout.label(row, Field::LimitState) {
        labels.limit_state = limit_state(word)?;
        // A combination without a name goes by that of its limit state.
        if given.combination == given.limit_state.name() {
            labels.combination = labels.limit_state.name().into();
        }
    }
    if let Some(name) = layout.label(row, Field::Combination).filter(|name| !name.is_empty()) {
        labels.combination = name.into();
    }
    if let Some(name) = layout.label(row, Field::Section) {
        labels.section = Some(look_up(name, "section", sections.iter().copied())?);
    }
    Ok(labels)
}

fn limit_state(word: &str) -> Result<LimitState, String> {
    match bare(word).as_str() {
        "" => Err("the row has no limit state: give each row its own".into()),
        "ultimate" | "uls" | "gzt" => Ok(LimitState::Ultimate),
        "characteristic" => Ok(LimitState::Characteristic),
        "frequent" => Ok(LimitState::Frequent),
        "quasipermanent" => Ok(LimitState::QuasiPermanent),
        _ => Err(format!(
            "`{word}` is no limit state: write `ultimate`, `characteristic`, `frequent` or `quasi-permanent`"
        )),
    }
}
