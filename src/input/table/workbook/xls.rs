//! A workbook of Excel 95 to 2003. calamine gives the values; what is hidden, stale or a percentage is in the records.

use super::biff::{self, Record, records};
use super::choice::{Book, MOST_SHEETS, Tab, damaged, encrypted, too_many_sheets};
use super::place::{Area, Place};
use super::sheet::{Formula, MOST_TEXT_MB, Sheet, too_much_text};
use super::values::{self, PERCENT_FORMATS};
use crate::input::table::grid::{Cell, Kind, MOST_CELLS, too_large};
use calamine::{Data, Range, Reader as _, XlsError, XlsOptions};
use cfb::CompoundFile;
use std::collections::HashSet;
use std::io::{Cursor, Read};

pub struct Xls<'a> {
    values: calamine::Xls<Cursor<&'a [u8]>>,
    stream: Vec<u8>,
    /// Where each sheet begins in the stream.
    starts: Vec<usize>,
    /// Whether each style shows a percentage.
    is_percentage: Vec<bool>,
}

impl<'a> Xls<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let stream = stream(bytes)?;
        if records(&stream).any(|record| record.kind == biff::PASSWORD) {
            return Err(encrypted());
        }
        let starts: Vec<usize> = records(&stream).filter(|own| own.kind == biff::TAB).map(|tab| tab.long(0)).collect();
        check_sheets(&stream, &starts)?;
        let mut options = XlsOptions::default();
        options.max_cells = MOST_CELLS;
        let values = calamine::Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
            XlsError::CellLimitExceeded { .. } => too_large(),
            error => damaged(error),
        })?;
        Ok(Self { values, is_percentage: percentage_styles(&stream), stream, starts })
    }

    fn put_marks(&self, stream: &[u8], formulas: &Range<String>, sheet: &mut Sheet) -> Result<(), String> {
        let is_declared_stale = records(stream).any(|record| record.kind == biff::UNCALCULATED);
        // Spreadsheets ask for a new calculation too, but they store real results.
        let has_no_result = records(stream).filter(|record| record.kind == biff::FORMULA).all(is_placeholder);
        for record in records(stream) {
            match record.kind {
                biff::ROW if record.short(12) & 0x20 != 0 => sheet.hide_row(record.short(0)),
                biff::COLUMNS if record.short(8) & 1 != 0 => sheet.hide_columns(record.short(0)..=record.short(2)),
                biff::FORMULA => {
                    let place = record.place();
                    let text = formulas.get_value((place.row as u32, place.column as u32)).map_or("", String::as_str);
                    sheet.mark_formula(place, Formula { text, is_stale: is_declared_stale || has_no_result })?;
                }
                _ => {}
            }
            let first = record.place();
            for index in 0..numbers_in(record) {
                if self.is_percentage.get(record.short(4 + 6 * index)) == Some(&true) {
                    sheet.mark_percentage(Place { column: first.column + index, ..first });
                }
            }
        }
        Ok(())
    }
}

impl Book for Xls<'_> {
    fn tabs(&self) -> Vec<Tab> {
        values::tabs(self.values.sheets_metadata())
    }

    fn fill(&mut self, tab: usize, sheet: &mut Sheet) -> Result<(), String> {
        let name = self.values.sheets_metadata().get(tab).map(|own| own.name.clone()).unwrap_or_default();
        let range = self.values.worksheet_range(&name).map_err(damaged)?;
        let corner = values::place(range.start().unwrap_or_default());
        for (row, column, value) in range.used_cells() {
            if sheet.is_full() {
                return Ok(());
            }
            sheet.put(Place { row: corner.row + row, column: corner.column + column }, cell(value))?;
        }
        for merge in self.values.merge_cells_by_sheet_name(&name).map_err(damaged)? {
            sheet.merge(Area { first: values::place(merge.start), last: values::place(merge.end) })?;
        }
        let formulas = self.values.worksheet_formula(&name).map_err(damaged)?;
        let records = self.starts.get(tab).and_then(|&start| self.stream.get(start..)).unwrap_or_default();
        self.put_marks(records, &formulas, sheet)
    }
}

fn stream(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let mut file = CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    if file.is_stream("EncryptedPackage") {
        return Err(encrypted());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name));
    let name = name.ok_or("this is an Office document, but no workbook: save the table as XLSX, ODS or CSV")?;
    let mut stream = Vec::new();
    file.open_stream(name).and_then(|own| own.take(bytes.len() as u64).read_to_end(&mut stream)).map_err(damaged)?;
    Ok(stream)
}

/// calamine reads all sheets at once, copies a shared text into each cell, and takes a sheet that is cut short.
fn check_sheets(stream: &[u8], starts: &[usize]) -> Result<(), String> {
    if starts.len() > MOST_SHEETS {
        return Err(too_many_sheets());
    }
    let mut bounds = [starts, &[stream.len()]].concat();
    bounds.sort_unstable();
    let lengths = biff::text_lengths(stream);
    let mut characters = 0;
    for &[start, end] in bounds.array_windows() {
        let sheet = stream.get(start..end).filter(|sheet| biff::is_whole(sheet));
        let sheet = sheet.ok_or_else(|| damaged("a sheet is cut short"))?;
        let texts = records(sheet).filter(|record| record.kind == biff::SHARED_TEXT);
        characters += texts.filter_map(|text| lengths.get(text.long(6))).sum::<usize>();
    }
    // A character may take three bytes.
    if 3 * characters > MOST_TEXT_MB << 20 { Err(too_much_text()) } else { Ok(()) }
}

fn percentage_styles(stream: &[u8]) -> Vec<bool> {
    let has_sign =
        |record: &Record| record.kind == biff::FORMAT && record.data.iter().skip(3).any(|&byte| byte == b'%');
    let own = records(stream).filter(has_sign).map(|format| format.short(0));
    let formats: HashSet<usize> = own.chain(PERCENT_FORMATS).collect();
    records(stream).filter(|record| record.kind == biff::STYLE).map(|style| formats.contains(&style.short(2))).collect()
}

/// How many cells with a number a record holds. Their styles lie six bytes apart.
fn numbers_in(record: Record) -> usize {
    match record.kind {
        biff::NUMBER | biff::SHORT_NUMBER | biff::FORMULA => 1,
        biff::SHORT_NUMBERS => record.data.len().saturating_sub(6) / 6,
        _ => 0,
    }
}

/// An empty text, or a zero that asks to be calculated.
fn is_placeholder(formula: Record) -> bool {
    let is_empty_text = formula.short(12) == 0xffff && formula.short(6) & 0xff == 3;
    let is_zero = formula.long(6) == 0 && formula.long(10) == 0;
    is_empty_text || (is_zero && formula.short(14) & 3 != 0)
}

fn cell(value: &Data) -> Cell {
    match value {
        Data::Empty => Cell::default(),
        Data::Float(value) => Cell::of_number(*value),
        Data::Int(value) => Cell::of_number(*value as f64),
        Data::String(text) => values::text(text),
        Data::Error(error) => Cell::new(&error.to_string(), Kind::Error),
        Data::Bool(value) => Cell::of_text(&value.to_string()),
        Data::DateTime(value) => values::date(value),
        Data::DateTimeIso(value) | Data::DurationIso(value) => Cell::new(value, Kind::Date),
    }
}
