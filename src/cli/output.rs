//! What the options that all commands share do: the language, the summary or JSON, and the report.

use super::arguments::{Detail, Output, Report};
use super::console::{print, print_styled, warn};
use super::files::{self, Replace};
use super::outcome::Failure;
use bredt::{Case, Pdf};
use std::io::{self, Write};
use std::path::Path;

pub fn in_chosen_language(case: Case, output: &Output) -> Case {
    match output.language {
        Some(language) => case.in_language(language),
        None => case,
    }
}

pub fn show(
    output: &Output,
    warnings: &[String],
    json: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    summary: impl FnOnce() -> String,
) -> Result<(), Failure> {
    warn(warnings);
    if output.json { print(json) } else { print_styled(&summary()) }
}

/// Writes the report, if one is wanted, to `path`.
pub fn write_report(
    path: Option<&Path>,
    case: &Case,
    output: &Output,
    report: &Report,
    make: impl FnOnce(bredt::Detail) -> Result<Pdf, bredt::Error>,
) -> Result<(), Failure> {
    let Some(path) = path else { return Ok(()) };
    let replace = Replace::OwnOutput.unless_forced(output.force);
    files::guard(path, replace, &case.files())?;
    let pdf = make(match report.detail {
        Detail::Short => bredt::Detail::Short,
        Detail::Normal => bredt::Detail::Normal,
        Detail::Full => bredt::Detail::Full,
    })?;
    warn(&pdf.warnings);
    files::write(path, &pdf.bytes, replace)
}
