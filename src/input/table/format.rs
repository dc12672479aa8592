//! From a file's bytes to its rows. The content tells the format, since names often lie.

use super::grid::Grid;
use super::headings::Headings;
use super::{delimited, workbook};
use crate::input::encoding;
use encoding_rs::Encoding;

/// What the case says of a table.
#[derive(Default)]
pub struct Options<'a> {
    pub sheet: Option<&'a str>,
    pub encoding: Option<&'static Encoding>,
    pub headings: Headings,
}

/// Touches no file. The error says what is wrong, without the file's name.
pub fn read(bytes: &[u8], options: &Options) -> Result<Grid, String> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => workbook::read_zipped(bytes, options.sheet, &options.headings),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => workbook::read_compound(bytes, options.sheet, &options.headings),
        [0x09, 0 | 2 | 4 | 8, 4..=16, 0, ..] => Err(not_read("a bare sheet in a format of early Excel")),
        [b'%', b'P', b'D', b'F', ..] => Err(not_read("a PDF document")),
        _ => read_text(bytes, options),
    }
}

fn read_text(bytes: &[u8], options: &Options) -> Result<Grid, String> {
    let decoded = match options.encoding {
        Some(given) => encoding::decode_as(bytes, given)?,
        None => encoding::decode(bytes),
    };
    if let Some(kind) = markup(&decoded.text) {
        return Err(not_read(kind));
    }
    let mut grid = delimited::read(&decoded.text, &options.headings)?;
    if decoded.text.contains('\0') && options.headings.best_score(&grid.rows) == 0 {
        return Err(not_read("neither text nor a workbook"));
    }
    grid.notes.guess = decoded.guess;
    Ok(grid)
}

fn not_read(kind: &str) -> String {
    format!("whatever its name, this file is {kind}: save the table as XLSX, ODS or CSV")
}

/// Programs often export these under the name of a workbook.
fn markup(text: &str) -> Option<&'static str> {
    let start = text.trim_start().chars().take(2000).collect::<String>().to_lowercase();
    let has_tag = |tags: &[&str]| start.starts_with('<') && tags.iter().any(|tag| start.contains(tag));
    if has_tag(&["<html", "<!doctype html"]) || start.starts_with("mime-version:") {
        Some("a web page (HTML)")
    } else if has_tag(&["<?xml", "<workbook"]) {
        Some("an XML document")
    } else {
        has_tag(&["<table", "<body", "<meta", "<style"]).then_some("a web page (HTML)")
    }
}
