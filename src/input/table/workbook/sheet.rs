//! Gathers the cells of a sheet within the limits, whatever its format.

use super::arithmetic::{self, LONGEST_FORMULA};
use super::place::{Area, Place};
use crate::input::table::grid::{Cell, Grid, Kind, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Notes, Row, TOP, too_large};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// A longer text is cut off.
pub const LONGEST_TEXT: usize = 200;
/// One text may be repeated in any number of cells at no cost to the file.
pub const MOST_TEXT_MB: usize = 256;

/// So many formulas that store a zero are put to the test.
const TESTED_FORMULAS: usize = 1000;

/// A formula, whose stored result has been put as any other value.
#[derive(Clone, Copy)]
pub struct Formula<'a> {
    /// Empty where it is not known.
    pub text: &'a str,
    /// Nothing says that it was ever calculated. Programs that cannot calculate store nothing for it, or zero.
    pub is_stale: bool,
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
    is_column_hidden: Vec<bool>,
    /// Of the formulas that store a zero, and the texts of the first of them.
    zeros: Vec<Place>,
    zero_formulas: Vec<String>,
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

    fn get(&self, place: Place) -> Option<&Cell> {
        self.rows.get(&place.row)?.get(place.column)
    }

    pub fn mark_formula(&mut self, place: Place, formula: Formula) -> Result<(), String> {
        let stored = self.get(place).map_or("", |cell| &cell.text);
        let is_zero = stored == "0";
        let is_empty = stored.is_empty();
        if formula.is_stale && (is_zero || is_empty) {
            return self.put(place, Cell::uncalculated());
        }
        self.has_stale_formula |= formula.is_stale;
        self.has_other_formula |= !is_zero;
        if is_zero && self.zeros.len() < MOST_CELLS {
            self.zeros.push(place);
        }
        if is_zero && self.zero_formulas.len() < TESTED_FORMULAS && formula.text.len() <= LONGEST_FORMULA {
            self.zero_formulas.push(formula.text.into());
        }
        Ok(())
    }

    /// For one formula that fills several cells.
    pub fn mark_formulas(&mut self, area: Area, is_stale: bool) -> Result<(), String> {
        self.places_in(area)?.into_iter().try_for_each(|place| self.mark_formula(place, Formula { text: "", is_stale }))
    }

    /// A spreadsheet may save a stale workbook with its zeros, but without the mark that it is stale. One zero that
    /// is provably wrong discredits them all.
    fn test_zeros(&mut self) -> Result<(), String> {
        let number_at = |place: Place| match self.get(place)?.kind {
            Kind::Number(number) => Some(number),
            _ => None,
        };
        if !self.zero_formulas.iter().any(|formula| arithmetic::is_not_zero(formula, number_at)) {
            return Ok(());
        }
        std::mem::take(&mut self.zeros).into_iter().try_for_each(|place| self.put(place, Cell::uncalculated()))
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
        self.is_column_hidden.resize(MOST_COLUMNS, false);
        if let Some(hidden) = self.is_column_hidden.get_mut(*columns.start()..=(*columns.end()).min(MOST_COLUMNS - 1)) {
            hidden.fill(true);
        }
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
        self.test_zeros()?;
        let is_used = self.used_columns();
        for area in std::mem::take(&mut self.merges) {
            self.spread(area, &is_used)?;
        }
        let line = |row: usize| row.saturating_add(1);
        let notes = Notes {
            hidden_rows: self.hidden_rows.into_iter().map(line).collect(),
            hidden_columns: (0..self.is_column_hidden.len())
                .filter(|&at| self.is_column_hidden[at] && is_used[at])
                .collect(),
            // Formulas that all give zero are suspect even where none could be tested.
            has_stale_formulas: self.has_stale_formula || (!self.zeros.is_empty() && !self.has_other_formula),
            ..Notes::default()
        };
        let rows = self.rows.into_iter().map(|(row, cells)| Row::new(line(row), cells)).collect();
        Ok(Grid { rows, sheet: None, separator: None, notes })
    }
}
