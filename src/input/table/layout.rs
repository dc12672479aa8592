//! Where a table has what: its header, its columns with their units, and its decimal mark.

use super::decimal;
use super::grid::{Cell, Grid, Kind, Row, Trouble, letters};
use super::headings::{Field, Header, Headings};
use super::title::{Heading, Title, without_brackets};
use crate::input::quantity::{self, Decimal, Dimension, is_force_unit};
use crate::input::spelling::suggest;
use crate::input::yaml::Node;
use crate::model::FORCE_NAMES;

#[derive(Clone, Copy)]
pub struct Column {
    pub field: Field,
    pub index: usize,
}

pub struct ForceColumn {
    /// Its index among a section's forces.
    pub force: usize,
    pub index: usize,
    /// The heading without its unit.
    pub name: String,
    /// As the table or the case spells it.
    pub unit: Option<String>,
    /// The factor to base SI. `None` where each cell must bring its unit.
    pub size: Option<f64>,
    pub is_flipped: bool,
}

/// The rows around a header that may hold its units.
struct UnitRows<'a> {
    /// A heading there may span several columns.
    above: Option<&'a Row>,
    below: Option<&'a Row>,
}

pub struct Layout<'a> {
    pub separator: Option<u8>,
    /// The rows above the header.
    pub preamble: &'a [Row],
    pub header: &'a Row,
    pub titles: Vec<Title>,
    unit_rows: UnitRows<'a>,
    /// The last rows above the data, which a table of several pages repeats.
    pub heads: &'a [Row],
    pub data: &'a [Row],
    /// All that are used, the forces first.
    pub columns: Vec<Column>,
    pub forces: Vec<ForceColumn>,
    pub decimal: Option<Decimal>,
}

impl<'a> Layout<'a> {
    /// `node` is the entry of the case that names the table.
    pub fn new(grid: &'a Grid, headings: &Headings, node: &Node) -> Result<Self, Trouble> {
        let rows = &grid.rows;
        let Header { at, titles, .. } = headings.header(rows).ok_or_else(|| no_header(grid))?;
        let header = &rows[at];
        let columns = columns(&titles, headings).map_err(|message| Trouble::at(header, message))?;
        if let Some(earlier) = headings.table_above(&rows[..at]) {
            let message = format!(
                "this header has rows of its own, but another follows in row {}: give each table a file or sheet",
                header.line
            );
            return Err(Trouble::at(earlier, message));
        }

        let below = rows.get(at + 1).filter(|below| belongs_to_header(below, &columns));
        let unit_rows = UnitRows { above: rows[..at].last(), below };
        let start = if below.is_some() { at + 2 } else { at + 1 };
        let data = &rows[start..];
        let mut forces = Vec::new();
        for &Column { field, index } in &columns {
            let Field::Force(force) = field else { continue };
            let column = force_column(&titles[index], &unit_rows, force, index, headings, node);
            forces.push(column.and_then(|own| with_a_unit(own, data)).map_err(|message| Trouble::at(header, message))?);
        }
        let heads = &rows[at.saturating_sub(1)..start];
        let separator = grid.separator;
        let mut layout = Self {
            separator,
            preamble: &rows[..at],
            header,
            titles,
            unit_rows,
            heads,
            data,
            columns,
            forces,
            decimal: None,
        };
        layout.decimal = match node.choice("decimal", &[Decimal::Point, Decimal::Comma]) {
            Some(given) => Some(given),
            None => layout.decimal_mark()?,
        };
        Ok(layout)
    }

    /// Only columns of quantities bear witness: a name such as `1.2` says nothing.
    fn decimal_mark(&self) -> Result<Option<Decimal>, Trouble> {
        let forces: Vec<usize> = self.forces.iter().map(|column| column.index).collect();
        let is_quantity = |&index: &usize| {
            let has_unit =
                self.units_of(index).any(|unit| is_force_unit(unit) || Dimension::LENGTH.size_of(unit).is_ok());
            has_unit || self.column_of(Field::Station) == Some(index)
        };
        let others: Vec<usize> =
            (0..self.titles.len()).filter(|index| !forces.contains(index)).filter(is_quantity).collect();
        decimal::mark(self.data, &forces, &others)
    }

    /// What stands where a column's unit may: in its heading, below it, and in a heading that spans it.
    pub fn units_of(&self, index: usize) -> impl Iterator<Item = &str> {
        let own = self.titles.get(index).into_iter().flat_map(Title::units);
        let is_label = self.forces.iter().all(|force| index < force.index) && self.unit_rows.has_title_above();
        let above = self.unit_rows.above(index).filter(|unit| is_force_unit(unit) && !is_label);
        own.chain(self.unit_rows.below(index)).chain(above)
    }

    /// A column as the user is told of it: by both its headings where the lower says too little.
    pub fn heading_of(&self, index: usize) -> String {
        let Some(title) = self.titles.get(index) else { return String::new() };
        let label = title.label();
        let is_shared = self.titles.iter().filter(|other| other.label() == label).count() > 1;
        if title.has_group() && (is_shared || title.is_suffix()) { title.full_name() } else { label }
    }

    pub fn column_of(&self, field: Field) -> Option<usize> {
        self.columns.iter().find(|column| column.field == field).map(|column| column.index)
    }

    /// What a row says for `field`, if the table has such a column.
    pub fn label<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        self.column_of(field).map(|column| row.text(column))
    }
}

fn no_header(grid: &Grid) -> Trouble {
    let message = "no heading names a force: head the columns N, Vy, Vz, T, My, Mz, \
                   or say which is which with `columns: {Vz: -V2, My: M3}`";
    Trouble { line: grid.rows.first().map(|row| row.line), message: message.into() }
}

fn columns(titles: &[Title], headings: &Headings) -> Result<Vec<Column>, String> {
    let mut columns = Vec::new();
    for field in Field::all() {
        let wanted = headings.given_for(field).filter(|mapping| !mapping.is_none());
        // Of several usual labels the first will do, unless the choice could change a check.
        let must_be_single = field.is_force() || field == Field::LimitState || wanted.is_some();
        match (&headings.find(titles, field)[..], wanted) {
            ([], None) => {}
            ([], Some(mapping)) => {
                let name = &mapping.heading;
                let known: Vec<String> = titles.iter().map(Title::full_name).filter(|name| !name.is_empty()).collect();
                return Err(format!(
                    "no column is headed `{name}`. {}",
                    suggest(name, known.iter().map(String::as_str))
                ));
            }
            (&[first, second, ..], _) if must_be_single => {
                let place = |index: usize| format!("{} (`{}`)", letters(index), titles[index].full_name());
                return Err(format!(
                    "columns {} and {} could both be {}: rename one, or choose with `columns`, \
                     where a heading in two rows goes by both, as in `Vz max`",
                    place(first),
                    place(second),
                    field.key()
                ));
            }
            (&[index, ..], _) => columns.push(Column { field, index }),
        }
    }
    let forces = || columns.iter().filter(|column| column.field.is_force());
    if forces().any(|one| forces().any(|other| other.field != one.field && other.index == one.index)) {
        return Err("`columns` gives one column to two forces".into());
    }
    Ok(columns)
}

/// A row of units, or one that the headings of the forces are merged into.
fn belongs_to_header(row: &Row, columns: &[Column]) -> bool {
    let forces = || columns.iter().filter(|column| column.field.is_force()).map(|column| column.index);
    let has_unit = forces().any(|index| is_force_unit(without_brackets(row.text(index))));
    let is_covered = forces().all(|index| row.kind(index) == Kind::Merged) && !row.has_values();
    (has_unit || is_covered) && !forces().any(|index| row.has_value(index))
}

impl<'a> UnitRows<'a> {
    fn below(&self, column: usize) -> Option<&'a str> {
        let row = self.below?;
        let unit = without_brackets(row.text(column));
        let is_echo = row.kind(column) == Kind::Merged && !is_force_unit(unit);
        (!unit.is_empty() && !is_echo).then_some(unit)
    }

    /// One cell, merged from the first column on. Its unit is not that of the labels before the forces.
    fn has_title_above(&self) -> bool {
        self.above.is_some_and(|row| !row.cells.iter().skip(1).any(Cell::has_own_text))
    }

    fn above(&self, column: usize) -> Option<&'a str> {
        Heading::of(self.above?.spanning(column)).unit
    }
}

/// The unit comes from the heading, the row below, a heading above, or the case. They must agree.
fn force_column(
    title: &Title,
    unit_rows: &UnitRows,
    force: usize,
    index: usize,
    headings: &Headings,
    node: &Node,
) -> Result<ForceColumn, String> {
    let dimension = Dimension::of_force(force);
    let name = title.name();
    let below = unit_rows.below(index);
    let above = unit_rows.above(index).filter(|unit| dimension.size_of(unit).is_ok());
    let stated = title.units().next().or(below).or(above);
    let given = node.get("units").and_then(|units| units.word(FORCE_NAMES[force]));
    let repeated = title.units().chain(below).filter(|unit| is_force_unit(unit));

    let place = format!("column {} (`{name}`)", letters(index));
    let mut sizes = Vec::new();
    for unit in stated.into_iter().chain(given).chain(repeated) {
        sizes.push(dimension.size_of(unit).map_err(|message| format!("{place}: {message}"))?);
    }
    if sizes.iter().any(|size| (size / sizes[0] - 1.0).abs() > 1e-9) {
        return Err(format!("{place} is given two different units"));
    }
    let is_flipped = headings.given_for(Field::Force(force)).is_some_and(|mapping| mapping.is_flipped);
    let unit = stated.or(given).map(str::to_owned);
    Ok(ForceColumn { force, index, name, unit, size: sizes.first().copied(), is_flipped })
}

/// Refuses a column that has no unit, unless its cells bring their own.
fn with_a_unit(column: ForceColumn, data: &[Row]) -> Result<ForceColumn, String> {
    let is_bare = |row: &Row| !row.is_ambiguous && matches!(quantity::split(row.text(column.index)), (_, ""));
    if column.size.is_none() && data.first().is_some_and(is_bare) {
        let name = column.name;
        let key = FORCE_NAMES[column.force];
        let usual = Dimension::of_force(column.force).usual_unit;
        return Err(format!("`{name}` has no unit: head it `{name} [{usual}]`, or give `units: {{{key}: {usual}}}`"));
    }
    Ok(column)
}
