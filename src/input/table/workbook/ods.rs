//! An OpenDocument spreadsheet.
//!
//! It is read from its XML. calamine would unfold every repeated row before a limit could be applied, and does not
//! tell what is merged, hidden or a percentage.

use super::archive::Archive;
use super::choice::{Book, MOST_SHEETS, Tab, damaged, encrypted, too_many_sheets};
use super::place::{Area, Place};
use super::sheet::{Formula, LONGEST_TEXT, Sheet};
use super::xml::{Step, Tag, each_tag, walk_while};
use crate::input::table::grid::{Cell, Kind, MOST_COLUMNS, is_error_name};
use std::collections::HashSet;
use std::io::Read;

const HIDDEN: &[&str] = &["collapse", "filter"];

pub struct Ods {
    content: Vec<u8>,
    tabs: Vec<Tab>,
    /// Where each sheet begins in the content.
    starts: Vec<usize>,
    /// No spreadsheet wrote the file, so nothing has calculated it.
    is_stale: bool,
}

impl Ods {
    pub fn open(mut archive: Archive) -> Result<Self, String> {
        each_tag(archive.part("META-INF/manifest.xml")?, |tag| match tag.name() {
            "encryption-data" => Err(encrypted()),
            _ => Ok(()),
        })?;
        let mut content = Vec::new();
        archive.part("content.xml")?.read_to_end(&mut content).map_err(damaged)?;
        // Offsets are counted from behind a byte-order mark.
        if content.starts_with("\u{feff}".as_bytes()) {
            content.drain(..3);
        }
        let is_stale = !is_from_a_spreadsheet(&mut archive)?;
        let mut book = Self { content, tabs: Vec::new(), starts: Vec::new(), is_stale };
        book.find_tabs()?;
        Ok(book)
    }

    fn find_tabs(&mut self) -> Result<(), String> {
        let mut style = String::new();
        let mut hidden_styles = HashSet::new();
        let mut open_tables = 0;
        walk_while(&self.content[..], |step| {
            match step {
                Step::Open(tag) => match tag.name() {
                    "style" => style = tag.get("name").unwrap_or_default(),
                    "table-properties" if tag.is("display", &["false"]) => _ = hidden_styles.insert(style.clone()),
                    "table" if open_tables > 0 => open_tables += 1,
                    "table" => {
                        let is_hidden = tag.get("style-name").is_some_and(|style| hidden_styles.contains(&style));
                        self.tabs.push(Tab { name: tag.get("name").unwrap_or_default(), is_hidden });
                        self.starts.push(tag.offset);
                        open_tables = 1;
                    }
                    _ => {}
                },
                Step::Close("table") => open_tables -= 1,
                _ => {}
            }
            if self.tabs.len() > MOST_SHEETS { Err(too_many_sheets()) } else { Ok(true) }
        })
    }
}

fn is_from_a_spreadsheet(archive: &mut Archive) -> Result<bool, String> {
    let mut is_generator = false;
    let mut is_known = false;
    walk_while(archive.part("meta.xml")?, |step| {
        match step {
            Step::Open(tag) => is_generator = tag.name() == "generator",
            Step::Text(name) if is_generator => is_known |= name.contains("Office") || name.contains("gnumeric"),
            _ => is_generator = false,
        }
        Ok(true)
    })?;
    Ok(is_known)
}

impl Book for Ods {
    fn tabs(&self) -> Vec<Tab> {
        self.tabs.clone()
    }

    fn fill(&mut self, tab: usize, sheet: &mut Sheet) -> Result<(), String> {
        let table = self.starts.get(tab).and_then(|&start| self.content.get(start..)).unwrap_or_default();
        let mut filler = Filler { is_stale: self.is_stale, ..Filler::default() };
        walk_while(table, |step| filler.take(step, sheet).map(|()| !sheet.is_full()))
    }
}

/// How often something stands. Beyond any limit the count does not matter.
fn count(tag: &Tag, name: &str) -> usize {
    tag.number::<f64>(name).map_or(1, |count| (count as u32).max(1) as usize)
}

/// A cell as the file has it, which may stand for several in a row.
struct Entry {
    column: usize,
    repeats: usize,
    rows_spanned: usize,
    columns_spanned: usize,
    formula: Option<String>,
    kind: Option<String>,
    value: Option<String>,
    /// As it is shown. `None` until a paragraph begins.
    text: Option<String>,
}

impl Entry {
    fn new(tag: &Tag, column: usize) -> Self {
        let kind = tag.get("value-type");
        let value = match kind.as_deref() {
            None => tag.get("value"),
            Some("float" | "currency" | "percentage") => tag.get("value"),
            Some(kind) => tag.get(&format!("{kind}-value")),
        };
        Self {
            column,
            repeats: count(tag, "number-columns-repeated"),
            rows_spanned: count(tag, "number-rows-spanned"),
            columns_spanned: count(tag, "number-columns-spanned"),
            formula: tag.get("formula"),
            kind,
            value,
            text: None,
        }
    }

    fn push(&mut self, more: &str) {
        if let Some(text) = self.text.as_mut().filter(|text| text.len() < 4 * LONGEST_TEXT) {
            text.push_str(&more[..more.floor_char_boundary(4 * LONGEST_TEXT)]);
        }
    }

    /// `None` if nothing is stored.
    fn stored(&self) -> Option<Cell> {
        let value = self.value.as_deref().filter(|value| !value.is_empty());
        let shown = self.text.as_deref().or(value)?;
        let number = value.and_then(|value| value.trim().parse().ok());
        Some(match (self.kind.as_deref(), number) {
            // Older programs store an error as a zero that is shown by the error's name.
            _ if self.formula.is_some() && is_error_name(shown) => Cell::new(shown, Kind::Error),
            (Some("error"), _) => Cell::new(shown, Kind::Error),
            (Some("date" | "time"), _) => Cell::new(shown, Kind::Date),
            (Some("percentage"), _) => Cell::new(shown, Kind::Percentage),
            (Some("float" | "currency") | None, Some(number)) => Cell::of_number(number),
            (Some("string"), _) => Cell::of_text(value.unwrap_or(shown)),
            _ => Cell::of_text(shown),
        })
    }

    fn is_merged(&self) -> bool {
        self.rows_spanned > 1 || self.columns_spanned > 1
    }
}

/// Follows one table's XML.
#[derive(Default)]
struct Filler {
    is_stale: bool,
    described_columns: usize,
    row: usize,
    row_repeats: usize,
    is_row_hidden: bool,
    column: usize,
    /// The row's cells that hold something or are merged.
    entries: Vec<(Entry, Cell)>,
    open: Option<Entry>,
    /// How deep the walk is within the open cell.
    depth: usize,
    /// Within one of the cell's own paragraphs, as against those of a comment or a drawing.
    is_in_paragraph: bool,
}

impl Filler {
    fn take(&mut self, step: Step, sheet: &mut Sheet) -> Result<(), String> {
        if self.open.is_some() {
            self.take_in_cell(step);
            return Ok(());
        }
        match step {
            Step::Open(tag) => self.begin(&tag, sheet),
            Step::Close("table-row") => self.end_row(sheet)?,
            _ => {}
        }
        Ok(())
    }

    fn begin(&mut self, tag: &Tag, sheet: &mut Sheet) {
        match tag.name() {
            "table-column" => {
                let first = self.described_columns;
                self.described_columns += count(tag, "number-columns-repeated");
                if tag.is("visibility", HIDDEN) {
                    sheet.hide_columns(first..=self.described_columns - 1);
                }
            }
            "table-row" => {
                self.row_repeats = count(tag, "number-rows-repeated");
                self.is_row_hidden = tag.is("visibility", HIDDEN);
                self.column = 0;
            }
            "table-cell" | "covered-table-cell" => {
                let entry = Entry::new(tag, self.column);
                self.column += entry.repeats;
                self.open = Some(entry);
            }
            _ => {}
        }
    }

    fn take_in_cell(&mut self, step: Step) {
        let Some(entry) = &mut self.open else { return };
        match step {
            Step::Open(tag) => {
                if self.depth == 0 {
                    self.is_in_paragraph = tag.name() == "p";
                }
                self.depth += 1;
                match tag.name() {
                    _ if !self.is_in_paragraph => {}
                    "p" if entry.text.is_none() => entry.text = Some(String::new()),
                    "p" | "line-break" => entry.push("\n"),
                    "s" | "tab" => entry.push(" "),
                    _ => {}
                }
            }
            Step::Text(text) if self.depth > 0 && self.is_in_paragraph => entry.push(text),
            Step::Text(_) => {}
            Step::Close(_) if self.depth > 0 => self.depth -= 1,
            Step::Close(_) => self.end_cell(),
        }
    }

    fn end_cell(&mut self) {
        let Some(entry) = self.open.take() else { return };
        let cell = match entry.stored() {
            // A spreadsheet stores nothing for a formula that gives an empty text.
            None if !self.is_stale && entry.kind.as_deref() == Some("string") => Cell::default(),
            None if entry.formula.is_some() => Cell::uncalculated(),
            Some(cell) if cell.text.is_empty() && entry.formula.is_some() && self.is_stale => Cell::uncalculated(),
            stored => stored.unwrap_or_default(),
        };
        let matters = !cell.text.is_empty() || (entry.is_merged() && entry.column < MOST_COLUMNS);
        // One cell beyond the last column is enough to refuse the sheet.
        if matters && self.entries.len() <= MOST_COLUMNS {
            self.entries.push((entry, cell));
        }
    }

    fn end_row(&mut self, sheet: &mut Sheet) -> Result<(), String> {
        let mut entries = std::mem::take(&mut self.entries);
        let rows = self.row..self.row + self.row_repeats;
        self.row = rows.end;
        if sheet.is_top_only() {
            entries.retain(|(entry, cell)| entry.column < MOST_COLUMNS && !cell.text.is_empty());
        }
        if entries.is_empty() {
            return Ok(());
        }
        for row in rows {
            entries.iter().try_for_each(|(entry, cell)| self.put(entry, cell, row, sheet))?;
            if self.is_row_hidden {
                sheet.hide_row(row);
            }
            if sheet.is_full() {
                break;
            }
        }
        Ok(())
    }

    fn put(&self, entry: &Entry, cell: &Cell, row: usize, sheet: &mut Sheet) -> Result<(), String> {
        for column in (entry.column..).take(entry.repeats.min(MOST_COLUMNS + 1)) {
            let first = Place { row, column };
            sheet.put(first, cell.clone())?;
            if let Some(text) = &entry.formula {
                sheet.mark_formula(first, Formula { text, is_stale: self.is_stale })?;
            }
            if entry.is_merged() {
                let last = Place { row: row + entry.rows_spanned - 1, column: column + entry.columns_spanned - 1 };
                sheet.merge(Area { first, last })?;
            }
        }
        Ok(())
    }
}
