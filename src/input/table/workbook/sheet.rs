//! Gathers the cells of a sheet within the limits, whatever its format.

use crate::input::table::grid::{Cell, Grid, Kind, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Notes, Row, TOP, too_large};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// A longer text is cut off.
pub const LONGEST_TEXT: usize = 200;
/// One text may be repeated in any number of cells at no cost to the file.
pub const MOST_TEXT_MB: usize = 256;

/// Counted from 0.
#[derive(Clone, Copy)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Copy)]
pub struct Area {
    pub first: Place,
    pub last: Place,
}

pub fn too_much_text() -> String {
    format!("the cells hold more than the limit of {MOST_TEXT_MB} MB of text")
}

#[derive(Default)]
pub struct Sheet {
    rows: BTreeMap<usize, Vec<Cell>>,
    /// Only the first rows are wanted, to see whether they hold forces.
    is_top_only: bool,
    cells: usize,
    text_bytes: usize,
    /// The cells that areas have reached. They may overlap, so they have a limit of their own.
    visited: usize,
    merges: Vec<Area>,
    hidden_rows: BTreeSet<usize>,
    hidden_columns: BTreeSet<usize>,
    has_zero_formula: bool,
    has_other_formula: bool,
    has_stale_formula: bool,
}

impl Sheet {
    pub fn whole() -> Self {
        Self::default()
    }

    pub fn top() -> Self {
        Self { is_top_only: true, ..Self::default() }
    }

    pub fn is_top_only(&self) -> bool {
        self.is_top_only
    }

    pub fn is_full(&self) -> bool {
        self.is_top_only && self.rows.len() > TOP
    }

    pub fn put(&mut self, place: Place, mut cell: Cell) -> Result<(), String> {
        let is_too_far = place.column >= MOST_COLUMNS;
        if (cell.text.is_empty() && cell.kind != Kind::Merged) || (is_too_far && self.is_top_only) {
            return Ok(());
        }
        if is_too_far {
            return Err(format!("row {} reaches too far: {}", place.row.saturating_add(1), too_large()));
        }
        if let Some((end, _)) = cell.text.char_indices().nth(LONGEST_TEXT) {
            cell.text = cell.text[..end].into();
        }
        self.text_bytes += cell.text.len();
        let row = self.rows.entry(place.row).or_default();
        if place.column >= row.len() {
            self.cells += place.column + 1 - row.len();
            row.resize(place.column + 1, Cell::default());
        }
        row[place.column] = cell;
        if self.cells > MOST_CELLS || self.rows.len() > MOST_ROWS + TOP {
            return Err(too_large());
        }
        if self.text_bytes > MOST_TEXT_MB << 20 { Err(too_much_text()) } else { Ok(()) }
    }

    /// What a formula's cell is worth. Programs that cannot calculate store nothing, or zero, and leave the workbook
    /// stale for a spreadsheet to calculate.
    pub fn result(&mut self, stored: Option<Cell>, is_stale: bool) -> Cell {
        let Some(cell) = stored else { return Cell::uncalculated() };
        let is_zero = cell.kind == Kind::Number(0.0) || (cell.kind == Kind::Text && cell.text == "0");
        if is_stale && (is_zero || cell.text.is_empty()) {
            return Cell::uncalculated();
        }
        self.has_zero_formula |= is_zero;
        self.has_other_formula |= !is_zero;
        self.has_stale_formula |= is_stale;
        cell
    }

    fn get(&self, place: Place) -> Option<&Cell> {
        self.rows.get(&place.row)?.get(place.column)
    }

    /// For a formula whose stored result, if it has one, has been put already.
    pub fn mark_formula(&mut self, place: Place, is_stale: bool) -> Result<(), String> {
        let cell = self.result(Some(self.get(place).cloned().unwrap_or_default()), is_stale);
        if cell.kind == Kind::Uncalculated { self.put(place, cell) } else { Ok(()) }
    }

    /// For one formula that fills several cells.
    pub fn mark_formulas(&mut self, area: Area, is_stale: bool) -> Result<(), String> {
        self.places_in(area)?.into_iter().try_for_each(|place| self.mark_formula(place, is_stale))
    }

    pub fn mark_percentage(&mut self, place: Place) {
        let cell = self.rows.get_mut(&place.row).and_then(|row| row.get_mut(place.column));
        if let Some(cell) = cell
            && let Kind::Number(number) = cell.kind
        {
            *cell = Cell { text: format!("{} %", (100.0 * number) as f32), kind: Kind::Percentage };
        }
    }

    /// After its cells have been put: an empty row is of no interest.
    pub fn hide_row(&mut self, row: usize) {
        if self.rows.contains_key(&row) {
            self.hidden_rows.insert(row);
        }
    }

    pub fn hide_columns(&mut self, columns: RangeInclusive<usize>) {
        self.hidden_columns.extend(*columns.start()..=(*columns.end()).min(MOST_COLUMNS - 1));
    }

    pub fn merge(&mut self, area: Area) -> Result<(), String> {
        self.merges.push(area);
        if self.merges.len() > MOST_CELLS { Err(too_large()) } else { Ok(()) }
    }

    /// Those in rows that hold something.
    fn places_in(&mut self, Area { first, last }: Area) -> Result<Vec<Place>, String> {
        let mut places = Vec::new();
        let columns = first.column..=last.column.min(MOST_COLUMNS - 1);
        for (&row, _) in self.rows.range(first.row..=last.row.max(first.row)) {
            places.extend(columns.clone().map(|column| Place { row, column }));
            self.visited += 1 + columns.clone().count();
            if self.visited > 2 * MOST_CELLS {
                return Err(format!("its merged cells reach too far: {}", too_large()));
            }
        }
        Ok(places)
    }

    fn used_columns(&self) -> [bool; MOST_COLUMNS] {
        let mut is_used = [false; MOST_COLUMNS];
        for (column, cell) in self.rows.values().flat_map(|row| row.iter().enumerate()) {
            is_used[column] |= cell.has_own_text();
        }
        is_used
    }

    /// A merged cell shows in each place that it covers. Rows and columns that hold nothing else only give it room.
    fn spread(&mut self, area: Area, is_used: &[bool; MOST_COLUMNS]) -> Result<(), String> {
        let shown = self.get(area.first).cloned().unwrap_or_default();
        for place in self.places_in(area)?.into_iter().filter(|place| is_used[place.column]) {
            let own = self.get(place).map_or("", |cell| &cell.text);
            // Some programs keep the value in each row of a merged cell, and then it is not in doubt.
            let is_kept = own == shown.text && (place.column == area.first.column || own.is_empty());
            if !is_kept {
                self.put(place, Cell { text: shown.text.clone(), kind: Kind::Merged })?;
            }
        }
        Ok(())
    }

    pub fn into_grid(mut self) -> Result<Grid, String> {
        let is_used = self.used_columns();
        for area in std::mem::take(&mut self.merges) {
            self.spread(area, &is_used)?;
        }
        let line = |row: usize| row.saturating_add(1);
        let notes = Notes {
            hidden_rows: self.hidden_rows.into_iter().map(line).collect(),
            hidden_columns: self.hidden_columns.into_iter().filter(|&column| is_used[column]).collect(),
            // Saving in another format keeps the zeros of a stale workbook, but not the mark that it is stale.
            has_stale_formulas: self.has_stale_formula || (self.has_zero_formula && !self.has_other_formula),
            ..Notes::default()
        };
        let rows = self.rows.into_iter().map(|(row, cells)| Row::new(line(row), cells)).collect();
        Ok(Grid { rows, sheet: None, separator: None, notes })
    }
}
