//! Results as tables of text, for the terminal and the PDF alike.

pub mod bond;
pub mod checks;
pub mod design;
pub mod forces;
pub mod input;
pub mod sections;
pub mod supports;

use super::Context;

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Empty for a table of labels and values. `{…}` holds a symbol to be typeset.
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// Indices of the rows that must catch the eye.
    pub marked: Vec<usize>,
}

impl Table {
    /// The headings are parted by `|`. Each is a key of the wording or a `{symbol}`, and may be followed by a unit.
    pub fn new(context: &Context, headings: &str) -> Self {
        let heading = |spec: &str| {
            let (name, unit) =
                spec.rsplit_once(" [").map_or((spec, String::new()), |(name, unit)| (name, format!(" [{unit}")));
            (if name.starts_with('{') || name.is_empty() { name.into() } else { context.term("col", name) }) + &unit
        };
        Self { head: headings.split('|').map(heading).collect(), ..Self::default() }
    }

    pub fn with(self, rows: impl IntoIterator<Item = Vec<String>>) -> Self {
        Self { rows: rows.into_iter().collect(), ..self }
    }

    /// Leaves out the columns in which every cell is empty or zero.
    pub fn trimmed(mut self) -> Self {
        for column in (1..self.head.len()).rev() {
            if self.head[column] != "{η}" && self.rows.iter().all(|row| row[column].chars().all(|c| "0.–".contains(c)))
            {
                self.rows.iter_mut().chain([&mut self.head]).for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }

    pub fn columns(&self) -> usize {
        self.rows.iter().map(Vec::len).fold(self.head.len(), usize::max)
    }

    /// Numbers are set flush right.
    pub fn is_numeric(&self, column: usize) -> bool {
        let is_number = |cell: &str| {
            cell.split(' ').next().is_some_and(|first| first.parse::<f64>().is_ok() || ["", "∞", "–"].contains(&first))
                && cell.len() < 20
        };
        self.rows.iter().all(|row| row.get(column).is_none_or(|cell| is_number(cell)))
    }
}

/// A row from anything that can be shown.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;
