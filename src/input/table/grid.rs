//! A text file or a sheet as rows of cells.

/// In one table, and in one case.
pub const MOST_ROWS: usize = 200_000;
pub const MOST_COLUMNS: usize = 256;
pub const MOST_CELLS: usize = 6_000_000;
/// The header is looked for in this many rows from the top.
pub const TOP: usize = 100;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    /// A workbook's own number, which has no decimal mark to doubt.
    pub number: Option<f64>,
}

impl Cell {
    pub fn of_text(text: &str) -> Self {
        let is_blank = |c: char| c.is_whitespace() || "\u{200b}\u{feff}".contains(c);
        Self { text: text.trim_matches(is_blank).into(), number: None }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// As an editor or a spreadsheet numbers it.
    pub line: usize,
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.text)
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
