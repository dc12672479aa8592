//! `bredt design`.

use super::arguments::{DesignFiles, Output};
use super::console::{BOLD, RED, tell, warn};
use super::files::{self, Replace};
use super::outcome::{Failure, Status};
use super::output::{in_chosen_language, show};
use bredt::{Case, DesignResults};
use indicatif::ProgressBar;
use std::path::Path;
use std::time::{Duration, Instant};

/// Where no terminal shows a spinner, a run that lasts longer than this prints each step.
const LONG_RUN: Duration = Duration::from_secs(5);

pub fn run(path: &Path, wanted: &DesignFiles, output: &Output) -> Result<Status, Failure> {
    let case = in_chosen_language(Case::load(path)?, output);
    let outputs =
        [(&wanted.new, Replace::Nothing), (&wanted.schedule, Replace::Nothing), (&wanted.report, Replace::OwnOutput)];
    for (index, (file, replace)) in outputs.iter().enumerate() {
        let Some(file) = file else { continue };
        if outputs[..index].iter().any(|(other, _)| other.as_ref() == Some(file)) {
            return Err(Failure::Other(format!("{}: two outputs have this name", file.display())));
        }
        files::guard(file, replace.unless_forced(output.force), &case.files())?;
    }
    let results = with_progress(&case, wanted.new.as_deref().unwrap_or(path))?;
    write_files(&results, wanted, output.force)?;
    show(output, &results.warnings(), |out| results.write_json(out), || results.summary())?;
    if output.json {
        for obstacle in results.obstacles().iter() {
            tell(RED, "fails:", obstacle);
        }
    }
    Ok(if results.case_text().is_some() { Status::Passed } else { Status::Failed })
}

fn with_progress(case: &Case, new: &Path) -> Result<DesignResults, bredt::Error> {
    let start = Instant::now();
    let spinner = ProgressBar::new_spinner();
    spinner.enable_steady_tick(Duration::from_millis(120));
    let results = case.design_with_progress(new, |step| {
        spinner.set_message(step.to_owned());
        if spinner.is_hidden() && start.elapsed() > LONG_RUN {
            tell(BOLD, "designing:", step);
        }
    });
    spinner.finish_and_clear();
    results
}

/// None is written for a case that cannot be designed.
fn write_files(results: &DesignResults, wanted: &DesignFiles, force: bool) -> Result<(), Failure> {
    let Some(text) = results.case_text() else { return Ok(()) };
    if let Some(new) = &wanted.new {
        files::write(new, text.as_bytes(), Replace::Nothing.unless_forced(force))?;
    }
    if let Some(schedule) = &wanted.schedule {
        files::write_table(schedule, |out| results.write_schedule(out), Replace::Nothing.unless_forced(force))?;
    }
    if let Some((path, pdf)) = wanted.report.as_ref().and_then(|path| Some((path, results.report()?))) {
        warn(&pdf.warnings);
        files::write(path, &pdf.bytes, Replace::OwnOutput.unless_forced(force))?;
    }
    Ok(())
}
