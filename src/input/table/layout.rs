//! Where a table has what: its header, its columns with their units, and its decimal mark.

use super::grid::{Grid, Row, letters};
use super::headings::{Field, Heading, Headings};
use crate::input::quantity::{self, Decimal, Dimension, Readings, is_force_unit};
use crate::input::spelling::suggest;
use crate::input::yaml::Node;
use crate::model::FORCE_NAMES;

/// What is wrong in a table, and in which line or row.
pub struct Trouble {
    pub line: Option<usize>,
    pub message: String,
}

impl Trouble {
    pub fn at(row: &Row, message: impl Into<String>) -> Self {
        Self { line: Some(row.line), message: message.into() }
    }
}

#[derive(Clone, Copy)]
pub struct Column {
    pub field: Field,
    pub index: usize,
}

pub struct ForceColumn<'a> {
    /// Its index among a section's forces.
    pub force: usize,
    pub index: usize,
    /// The heading without its unit.
    pub name: &'a str,
    /// As the table or the case spells it.
    pub unit: Option<&'a str>,
    /// The factor to base SI. `None` where each cell must bring its unit.
    pub size: Option<f64>,
    pub is_flipped: bool,
}

/// A row of headings, with the rows that may hold their units.
struct Header<'a> {
    /// A heading there may span several columns.
    above: Option<&'a Row>,
    row: &'a Row,
    unit_row: Option<&'a Row>,
}

pub struct Layout<'a> {
    pub separator: Option<u8>,
    pub header: &'a Row,
    /// The last two rows above the data, which a table of several pages repeats.
    pub heads: &'a [Row],
    pub data: &'a [Row],
    /// All that are used, the forces first.
    pub columns: Vec<Column>,
    pub forces: Vec<ForceColumn<'a>>,
    pub decimal: Option<Decimal>,
}

impl<'a> Layout<'a> {
    /// `node` is the entry of the case that names the table.
    pub fn new(grid: &'a Grid, headings: &Headings, node: &'a Node) -> Result<Self, Trouble> {
        let rows = &grid.rows;
        let at = headings.header(rows).ok_or_else(|| no_header(grid))?;
        let row = &rows[at];
        let columns = columns(row, headings).map_err(|message| Trouble::at(row, message))?;
        if let Some(earlier) = headings.table_above(&rows[..at]) {
            let message = format!(
                "this header has rows of its own, but another follows in row {}: give each table a file or sheet",
                row.line
            );
            return Err(Trouble::at(earlier, message));
        }

        let unit_row = rows.get(at + 1).filter(|below| has_units(below, &columns));
        let header = Header { above: rows[..at].last(), row, unit_row };
        let start = if unit_row.is_some() { at + 2 } else { at + 1 };
        let data = &rows[start..];
        let mut forces = Vec::new();
        for &Column { field, index } in &columns {
            let Field::Force(force) = field else { continue };
            let column = force_column(&header, force, index, headings, node).and_then(|own| with_a_unit(own, data));
            forces.push(column.map_err(|message| Trouble::at(row, message))?);
        }
        let decimal = match node.choice("decimal", &[Decimal::Point, Decimal::Comma]) {
            Some(given) => Some(given),
            None => decimal_mark(data, &forces)?,
        };
        let heads = &rows[start.saturating_sub(2)..start];
        Ok(Self { separator: grid.separator, header: row, heads, data, columns, forces, decimal })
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

fn columns(header: &Row, headings: &Headings) -> Result<Vec<Column>, String> {
    let mut columns = Vec::new();
    for field in Field::all() {
        let wanted = headings.given_for(field).map(|mapping| mapping.heading.as_str()).filter(|&name| name != "none");
        match (&headings.find(header, field)[..], wanted) {
            ([], None) => {}
            ([], Some(name)) => {
                let known = header.cells.iter().map(|cell| Heading::of(&cell.text).name);
                return Err(format!("no column is headed `{name}`. {}", suggest(name, known)));
            }
            (&[first, second, ..], _) if field.is_force() => {
                return Err(format!(
                    "columns {} and {} could both be {}: rename one, or choose with `columns`",
                    letters(first),
                    letters(second),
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

fn without_brackets(text: &str) -> &str {
    text.trim_matches(['[', ']', '(', ')'])
}

fn has_units(row: &Row, columns: &[Column]) -> bool {
    columns.iter().any(|column| column.field.is_force() && is_force_unit(without_brackets(row.text(column.index))))
}

impl<'a> Header<'a> {
    fn unit_below(&self, column: usize) -> Option<&'a str> {
        self.unit_row.map(|row| without_brackets(row.text(column))).filter(|unit| !unit.is_empty())
    }

    /// A cell that stands alone at the start of its row is a title, and spans nothing.
    fn unit_above(&self, column: usize, dimension: Dimension) -> Option<&'a str> {
        let row = self.above?;
        let start = (0..=column).rfind(|&column| !row.text(column).is_empty()).filter(|_| row.width() > 1)?;
        Heading::of(row.text(start)).unit.filter(|unit| dimension.size_of(unit).is_ok())
    }
}

/// The unit comes from the heading, the row below, a heading above, or the case. They must agree.
fn force_column<'a>(
    header: &Header<'a>,
    force: usize,
    index: usize,
    headings: &Headings,
    node: &'a Node,
) -> Result<ForceColumn<'a>, String> {
    let dimension = Dimension::of_force(force);
    let Heading { name, unit } = Heading::of(header.row.text(index));
    let below = header.unit_below(index);
    let stated = unit.or(below).or_else(|| header.unit_above(index, dimension));
    let given = node.get("units").and_then(|units| units.word(FORCE_NAMES[force]));

    let place = format!("column {} (`{name}`)", letters(index));
    let mut sizes = Vec::new();
    for unit in [stated, given, below.filter(|unit| is_force_unit(unit))].into_iter().flatten() {
        sizes.push(dimension.size_of(unit).map_err(|message| format!("{place}: {message}"))?);
    }
    if sizes.iter().any(|size| (size / sizes[0] - 1.0).abs() > 1e-9) {
        return Err(format!("{place} is given two different units"));
    }
    let is_flipped = headings.given_for(Field::Force(force)).is_some_and(|mapping| mapping.is_flipped);
    Ok(ForceColumn { force, index, name, unit: stated.or(given), size: sizes.first().copied(), is_flipped })
}

/// Refuses a column that has no unit, unless its cells bring their own.
fn with_a_unit<'a>(column: ForceColumn<'a>, data: &[Row]) -> Result<ForceColumn<'a>, String> {
    let is_bare = |row: &Row| matches!(quantity::split(row.text(column.index)), (_, ""));
    if column.size.is_none() && data.first().is_some_and(is_bare) {
        let name = column.name;
        let key = FORCE_NAMES[column.force];
        let usual = Dimension::of_force(column.force).usual_unit;
        return Err(format!("`{name}` has no unit: head it `{name} [{usual}]`, or give `units: {{{key}: {usual}}}`"));
    }
    Ok(column)
}

/// A cell that is a number with only one of the decimal marks.
struct Witness<'a> {
    line: usize,
    text: &'a str,
}

/// The mark that some number can only be read with.
fn decimal_mark(data: &[Row], forces: &[ForceColumn]) -> Result<Option<Decimal>, Trouble> {
    let mut point = None;
    let mut comma = None;
    for row in data {
        let cells = forces.iter().filter_map(|column| row.cells.get(column.index));
        for cell in cells.filter(|cell| cell.number.is_none()) {
            let (digits, _) = quantity::split(&cell.text);
            let first = match Readings::of(digits).needed_mark() {
                Some(Decimal::Point) => &mut point,
                Some(Decimal::Comma) => &mut comma,
                None => continue,
            };
            first.get_or_insert(Witness { line: row.line, text: &cell.text });
        }
    }
    match (point, comma) {
        (None, None) => Ok(None),
        (Some(_), None) => Ok(Some(Decimal::Point)),
        (None, Some(_)) => Ok(Some(Decimal::Comma)),
        (Some(point), Some(comma)) => Err(Trouble {
            line: Some(point.line.max(comma.line)),
            message: format!(
                "`{}` in row {} has a decimal point, but `{}` in row {} a comma: use one mark",
                point.text, point.line, comma.text, comma.line
            ),
        }),
    }
}
