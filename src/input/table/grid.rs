//! A text file or a sheet as rows of cells.

use crate::input::encoding::Guess;
use crate::input::quantity::{self, Readings, is_force_unit};

/// In one table, and in one case.
pub const MOST_ROWS: usize = 200_000;
pub const MOST_COLUMNS: usize = 256;
pub const MOST_CELLS: usize = 6_000_000;
/// The header is looked for in this many rows from the top.
pub const TOP: usize = 100;

/// What a cell holds. A text file has only text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Kind {
    #[default]
    Text,
    /// A workbook's own number, which has no decimal mark to doubt.
    Number(f64),
    /// Such as `#DIV/0!`.
    Error,
    Date,
    Percentage,
    Uncalculated,
    /// Covered by a merged cell, whose text it repeats.
    Merged,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    pub kind: Kind,
}

impl Cell {
    pub fn new(text: &str, kind: Kind) -> Self {
        let is_blank = |c: char| c.is_whitespace() || "\0\u{200b}\u{feff}".contains(c);
        Self { text: text.trim_matches(is_blank).into(), kind }
    }

    pub fn of_text(text: &str) -> Self {
        Self::new(text, Kind::Text)
    }

    pub fn of_number(number: f64) -> Self {
        Self { text: number.to_string(), kind: Kind::Number(number) }
    }

    pub fn uncalculated() -> Self {
        Self::new("a formula that was never calculated", Kind::Uncalculated)
    }

    /// It is not empty, and is no echo of a merged cell.
    pub fn has_own_text(&self) -> bool {
        !self.text.is_empty() && self.kind != Kind::Merged
    }

    /// A number, or what stands where one went wrong.
    pub fn is_value(&self) -> bool {
        match self.kind {
            Kind::Text => is_error_name(&self.text) || is_number(&self.text),
            Kind::Merged => false,
            _ => true,
        }
    }
}

/// With or without the unit of a force.
pub fn is_number(text: &str) -> bool {
    let (digits, unit) = quantity::split(text);
    if !digits.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let readings = Readings::of(digits);
    readings.with_point.or(readings.with_comma).is_some() && (unit.is_empty() || is_force_unit(unit))
}

/// As spreadsheets show their errors, in any language: `#REF!`, `#NAME?`, `#N/A`, `Err:502`.
pub fn is_error_name(text: &str) -> bool {
    let is_marked = text.starts_with('#') && (text.ends_with(['!', '?']) || matches!(text, "#N/A" | "#NV"));
    is_marked || text.starts_with("Err:")
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// As an editor or a spreadsheet numbers it.
    pub line: usize,
    pub cells: Vec<Cell>,
    /// Its text could be shared among the columns in more than one way, or in none.
    pub is_ambiguous: bool,
}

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

impl Row {
    pub fn new(line: usize, cells: Vec<Cell>) -> Self {
        Self { line, cells, is_ambiguous: false }
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.cells.get(column).map_or(Kind::Text, |cell| cell.kind)
    }

    pub fn has_value(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(Cell::is_value)
    }

    pub fn has_values(&self) -> bool {
        self.cells.iter().any(Cell::is_value)
    }

    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
    }

    /// The heading in this row that stands over `column`. It reaches over the empty cells to its right, unless it is
    /// merged and so has a known end. A cell that stands alone at the start of its row is a title, and spans nothing.
    pub fn spanning(&self, column: usize) -> &str {
        let start = (0..=column).rfind(|&start| !self.text(start).is_empty()).filter(|_| self.width() > 1);
        start.filter(|&start| start == column || self.kind(start) != Kind::Merged).map_or("", |start| self.text(start))
    }

    /// Up to its last cell that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.text.is_empty()).map_or(0, |last| last + 1)
    }
}

pub struct Grid {
    /// Without the empty ones.
    pub rows: Vec<Row>,
    pub sheet: Option<String>,
    /// `None` for a workbook; a space for columns that are lined up with spaces.
    pub separator: Option<u8>,
    pub notes: Notes,
}

/// What the user cannot see from the cells.
#[derive(Default)]
pub struct Notes {
    pub guess: Option<Guess>,
    /// The lines of those that hold something.
    pub hidden_rows: Vec<usize>,
    pub hidden_columns: Vec<usize>,
    pub is_sheet_hidden: bool,
    /// Those that are not empty, where the case chose none.
    pub other_sheets: Vec<String>,
    pub has_stale_formulas: bool,
}

/// A column's letters, as a spreadsheet shows them.
pub fn letters(column: usize) -> String {
    let mut name = if column >= 26 { letters(column / 26 - 1) } else { String::new() };
    name.push(char::from(b'A' + (column % 26) as u8));
    name
}

pub fn too_large() -> String {
    format!("the table is past the limits of {MOST_ROWS} rows, {MOST_COLUMNS} columns and {MOST_CELLS} cells")
}

/// Collects rows, and stops as soon as they pass a limit.
pub fn within_limits(rows: impl IntoIterator<Item = Row>) -> Result<Vec<Row>, String> {
    let mut gathered = Vec::new();
    let mut cells = 0;
    for row in rows {
        cells += row.cells.len();
        if gathered.len() >= MOST_ROWS + TOP || row.cells.len() > MOST_COLUMNS || cells > MOST_CELLS {
            return Err(too_large());
        }
        gathered.push(row);
    }
    Ok(gathered)
}
