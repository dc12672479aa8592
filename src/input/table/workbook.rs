//! One sheet of an XLSX workbook.

use super::grid::{Cell, Grid, MOST_CELLS, MOST_COLUMNS, MOST_ROWS, Row, TOP, too_large, within_limits};
use super::headings::Headings;
use crate::input::spelling::suggest;
use calamine::{DataRef, Reader as _, Xlsx, XlsxError};
use std::fmt::Display;
use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};
use zip::ZipArchive;

const MOST_UNPACKED_MB: u64 = 256;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheet that is wanted, or else the one that has the headings.
pub fn read(bytes: &[u8], wanted: Option<&str>, headings: &Headings) -> Result<Grid, String> {
    // The workbook reader is not ours to vouch for on damaged files.
    catch_unwind(AssertUnwindSafe(|| read_sheet(bytes, wanted, headings)))
        .unwrap_or_else(|_| Err("this is no sound XLSX workbook".into()))
}

fn read_sheet(bytes: &[u8], wanted: Option<&str>, headings: &Headings) -> Result<Grid, String> {
    check_unpacked_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheet = match wanted {
        Some(wanted) => sheet_called(&book, wanted)?,
        None => sheet_with_forces(&mut book, headings)?,
    };
    let rows = within_limits(rows(&mut book, &sheet, MOST_ROWS + TOP)?)?;
    Ok(Grid { rows, sheet: Some(sheet), separator: None })
}

fn damaged(error: impl Display) -> String {
    format!("this is no sound XLSX workbook: {error}")
}

/// The sizes that an archive states may be false, so they are measured.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), String> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MOST_UNPACKED_MB << 20;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        let size = io::copy(&mut part.take(room + 1), &mut io::sink()).map_err(damaged)?;
        if size > room {
            return Err(format!("the workbook unpacks to more than the limit of {MOST_UNPACKED_MB} MB"));
        }
        room -= size;
    }
    Ok(())
}

fn sheet_called(book: &Workbook, wanted: &str) -> Result<String, String> {
    let names = book.sheet_names();
    let found = names.iter().find(|name| name.trim().to_lowercase() == wanted.to_lowercase()).cloned();
    found.ok_or_else(|| format!("there is no sheet `{wanted}`. {}", suggest(wanted, names.iter().map(String::as_str))))
}

/// The first sheet if none has forces, so that what it lacks can be told.
fn sheet_with_forces(book: &mut Workbook, headings: &Headings) -> Result<String, String> {
    let mut names = book.sheet_names();
    let first = names.first().cloned().ok_or("the workbook has no sheet")?;
    names.retain(|name| rows(book, name, TOP).is_ok_and(|rows| headings.best_score(&rows) > 0));
    if names.len() > 1 {
        return Err(format!("several sheets hold forces: choose one of `{}` with `sheet`", names.join("`, `")));
    }
    Ok(names.pop().unwrap_or(first))
}

/// Stops once it has begun more than `most` rows.
fn rows(book: &mut Workbook, sheet: &str, most: usize) -> Result<Vec<Row>, String> {
    let unreadable = |error: XlsxError| format!("the sheet `{sheet}` cannot be read: {error}");
    let mut cells = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let mut rows: Vec<Row> = Vec::new();
    let mut count = 0;
    while let Some(found) = cells.next_cell_with_formula().map_err(unreadable)?
        && rows.len() <= most
    {
        let uncalculated = || found.formula.as_ref().map(|_| Cell::of_text("a formula that was never calculated"));
        let Some(cell) = cell_of(&found.value).or_else(uncalculated) else { continue };
        let line = found.pos.0 as usize + 1;
        let column = found.pos.1 as usize;
        if rows.last().is_none_or(|row| row.line != line) {
            rows.push(Row { line, cells: Vec::new() });
        }
        let row = rows.last_mut().filter(|_| column < MOST_COLUMNS && count <= MOST_CELLS).ok_or_else(too_large)?;
        if column >= row.cells.len() {
            count += column + 1 - row.cells.len();
            row.cells.resize(column + 1, Cell::default());
        }
        row.cells[column] = cell;
    }
    rows.retain(|row| row.width() > 0);
    Ok(rows)
}

fn cell_of(value: &DataRef) -> Option<Cell> {
    let shortened = |text: &str| Cell::of_text(&text.chars().take(200).collect::<String>());
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Float(value) => Cell { text: value.to_string(), number: Some(*value) },
        DataRef::Int(value) => Cell { text: value.to_string(), number: Some(*value as f64) },
        DataRef::String(text) => shortened(text),
        DataRef::SharedString(text) => shortened(text),
        DataRef::Error(error) => Cell::of_text(&error.to_string()),
        DataRef::Bool(value) => Cell::of_text(&value.to_string()),
        _ => Cell::of_text("a date"),
    })
}
