//! Tells the kinds of workbook apart.

use super::archive::Archive;
use super::choice::{self, Book};
use super::ods::Ods;
use super::xls::Xls;
use super::xlsx::Xlsx;
use crate::input::table::grid::Grid;
use crate::input::table::headings::Headings;
use std::panic::{AssertUnwindSafe, catch_unwind};

pub fn read_zipped(bytes: &[u8], sheet: Option<&str>, headings: &Headings) -> Result<Grid, String> {
    guarded(|| choice::read(zipped_book(bytes)?.as_mut(), sheet, headings))
}

/// The container of XLS, and of any encrypted workbook of Excel.
pub fn read_compound(bytes: &[u8], sheet: Option<&str>, headings: &Headings) -> Result<Grid, String> {
    guarded(|| choice::read(&mut Xls::open(bytes)?, sheet, headings))
}

/// The workbook reader is not ours to vouch for on damaged files.
fn guarded(read: impl FnOnce() -> Result<Grid, String>) -> Result<Grid, String> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or_else(|_| Err("the workbook is damaged".into()))
}

fn zipped_book(bytes: &[u8]) -> Result<Box<dyn Book + '_>, String> {
    let archive = Archive::open(bytes)?;
    if archive.has("content.xml") {
        Ok(Box::new(Ods::open(archive)?))
    } else if archive.has("xl/workbook.bin") {
        Err("this is a binary workbook (XLSB), which is not read: save it as XLSX".into())
    } else if archive.has("encrypted-package") {
        Err(choice::encrypted())
    } else if archive.has("_rels/.rels") && !archive.has("word/document.xml") || archive.has("xl/workbook.xml") {
        Ok(Box::new(Xlsx::open(bytes, archive)?))
    } else {
        Err("this is a ZIP archive or a document, but no workbook: save the table as XLSX, ODS or CSV".into())
    }
}
