//! The commands that take one case, or none.

use super::arguments::{Cli, Csv, Output, Report, SectionSource};
use super::console::{print, warn};
use super::files::{self, Replace};
use super::outcome::{Failure, Status};
use super::output::{in_chosen_language, show, write_report};
use bredt::Case;
use clap::CommandFactory;
use clap_complete::Shell;
use std::path::Path;

pub fn section(section: &SectionSource, output: &Output, report: &Report) -> Result<Status, Failure> {
    let case = in_chosen_language(case_of(section)?, output);
    let results = if section.plastic { case.sections_with_plastic_torsion() } else { case.sections() }?;
    write_report(report.path.as_deref(), &case, output, report, |detail| results.report(detail))?;
    show(output, &results.warnings(), |out| results.write_json(out), || results.summary())?;
    Ok(Status::Passed)
}

/// A case file, a drawing or a profile as a case.
fn case_of(section: &SectionSource) -> Result<Case, Failure> {
    let Some(path) = &section.case else {
        return Ok(Case::of_profile(section.profile.as_deref().unwrap_or_default())?);
    };
    if path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("dxf")) {
        return Ok(Case::of_drawing(path, section.layer.as_deref(), section.unit.as_deref())?);
    }
    if section.layer.is_some() || section.unit.is_some() {
        return Err(Failure::Other("--layer and --unit go with a DXF file; in a case they are keys of `dxf`".into()));
    }
    Ok(Case::load(path)?)
}

pub fn analyse(
    path: &Path,
    csv: Csv,
    bearings: Option<&Path>,
    output: &Output,
    report: &Report,
) -> Result<Status, Failure> {
    if csv == Csv::Printed && output.json {
        return Err(Failure::Other("--json and --csv cannot share standard output: give --csv a FILE".into()));
    }
    let case = in_chosen_language(Case::load(path)?, output);
    let replace = Replace::Nothing.unless_forced(output.force);
    if let Csv::File(table) = &csv {
        files::guard(table, replace, &case.files())?;
    }
    if let Some(table) = bearings {
        if csv == Csv::File(table.to_owned()) {
            return Err(Failure::Other("--csv and --bearings need a file each".into()));
        }
        files::guard(table, replace, &case.files())?;
    }
    let results = case.analyse()?;
    write_report(report.path.as_deref(), &case, output, report, |detail| results.report(detail))?;
    if let Csv::File(table) = &csv {
        files::write_table(table, |out| results.write_csv(out), replace)?;
    }
    if let Some(table) = bearings {
        files::write_table(table, |out| results.write_bearings_csv(out), replace)?;
    }
    if csv == Csv::Printed {
        warn(&results.warnings());
        let mut bytes = Vec::new();
        print(|out| results.write_csv(&mut bytes).and_then(|_| out.write_all(&bytes)))?;
    } else {
        show(output, &results.warnings(), |out| results.write_json(out), || results.summary())?;
    }
    Ok(Status::Passed)
}

pub fn schema() -> Result<Status, Failure> {
    print(|out| out.write_all(bredt::schema().as_bytes()))?;
    Ok(Status::Passed)
}

pub fn completions(shell: Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "bredt", &mut script);
    print(|out| out.write_all(&script))?;
    Ok(Status::Passed)
}
