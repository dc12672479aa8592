//! What calamine finds in Excel's two formats, in our terms.

use super::choice::Tab;
use super::place::Place;
use super::sheet::LONGEST_TEXT;
use crate::input::table::grid::{Cell, Kind};
use calamine::{DataRef, ExcelDateTime, SheetVisible};

/// The ids of Excel's own formats `0%` and `0.00%`.
pub const PERCENT_FORMATS: [usize; 2] = [9, 10];

pub fn tabs(sheets: &[calamine::Sheet]) -> Vec<Tab> {
    let tab =
        |sheet: &calamine::Sheet| Tab { name: sheet.name.clone(), is_hidden: sheet.visible != SheetVisible::Visible };
    sheets.iter().map(tab).collect()
}

pub fn place((row, column): (u32, u32)) -> Place {
    Place { row: row as usize, column: column as usize }
}

pub fn text(text: &str) -> Cell {
    Cell::of_text(&text[..text.floor_char_boundary(4 * LONGEST_TEXT)])
}

pub fn date(date: &ExcelDateTime) -> Cell {
    // Excel's calendar ends with the year 9999.
    if !(1.0..2_958_466.0).contains(&date.as_f64()) {
        return Cell::new(&date.as_f64().to_string(), Kind::Date);
    }
    let (year, month, day, ..) = date.to_ymd_hms_milli();
    Cell::new(&format!("{year}-{month:02}-{day:02}"), Kind::Date)
}

pub fn cell(value: &DataRef) -> Option<Cell> {
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Float(value) => Cell::of_number(*value),
        DataRef::Int(value) => Cell::of_number(*value as f64),
        DataRef::String(own) => text(own),
        DataRef::SharedString(shared) => text(shared),
        DataRef::Error(error) => Cell::new(&error.to_string(), Kind::Error),
        DataRef::Bool(value) => Cell::of_text(&value.to_string()),
        DataRef::DateTime(value) => date(value),
        DataRef::DateTimeIso(value) | DataRef::DurationIso(value) => Cell::new(value, Kind::Date),
    })
}
