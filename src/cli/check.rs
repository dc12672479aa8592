//! `bredt check`, on one case or on several at once.

use super::arguments::{Output, Report};
use super::console::{complain, print, print_styled, warn};
use super::outcome::{Failure, Status, contained};
use super::output::{in_chosen_language, show, write_report};
use bredt::{Case, CheckResults};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use serde_json::json;
use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// A case, and where its report goes.
struct Job<'a> {
    case: &'a Path,
    pdf: Option<PathBuf>,
}

struct Outcome<'a> {
    case: &'a Path,
    results: Result<CheckResults, Failure>,
}

impl Outcome<'_> {
    fn status(&self) -> Status {
        self.results.as_ref().map_or(Status::CannotCompute, |results| results.verdict().into())
    }

    fn tell_troubles(&self) {
        let with_case = |warning: &String| format!("{}: {warning}", self.case.display());
        match &self.results {
            Ok(results) => warn(&results.warnings().iter().map(with_case).collect::<Vec<_>>()),
            Err(failure) => complain(failure),
        }
    }
}

/// The exit status is that of the worst case.
pub fn run(cases: &[PathBuf], output: &Output, report: &Report) -> Result<Status, Failure> {
    let jobs = jobs(cases, report.path.as_deref())?;
    if let [job] = &jobs[..] {
        let results = check_one(job, output, report)?;
        show(output, &results.warnings(), |out| results.write_json(out), || results.summary())?;
        return Ok(results.verdict().into());
    }
    let outcomes = check_all(&jobs, output, report);
    for outcome in &outcomes {
        outcome.tell_troubles();
    }
    if output.json {
        print(|out| write_json(out, &outcomes))?;
    } else {
        let rows: Vec<_> = outcomes
            .iter()
            .map(|outcome| (outcome.case.display().to_string(), outcome.results.as_ref().ok()))
            .collect();
        print_styled(&bredt::verdict_table(&rows))?;
    }
    Ok(outcomes.iter().map(Outcome::status).max().unwrap_or(Status::CannotCompute))
}

/// `report` is a file or a folder. In a folder, cases of one name are told apart by a number.
fn jobs<'a>(cases: &'a [PathBuf], report: Option<&Path>) -> Result<Vec<Job<'a>>, Failure> {
    let is_folder = |path: &&Path| cases.len() > 1 || path.is_dir() || path.to_string_lossy().ends_with(['/', '\\']);
    let Some(folder) = report.filter(is_folder) else {
        return Ok(cases.iter().map(|case| Job { case, pdf: report.map(Path::to_owned) }).collect());
    };
    let is_named_as_pdf = folder.extension().is_some_and(|ending| ending == "pdf");
    if folder.is_file() || (is_named_as_pdf && !folder.is_dir()) {
        return Err(Failure::Other("several cases have several reports: give --report a folder".into()));
    }
    let mut taken = HashSet::new();
    Ok(cases.iter().map(|case| Job { case, pdf: Some(folder.join(free_name(case, &mut taken))) }).collect())
}

fn free_name(case: &Path, taken: &mut HashSet<String>) -> String {
    let stem = case.file_stem().unwrap_or_default().to_string_lossy();
    let mut names = [format!("{stem}.pdf")].into_iter().chain((2..).map(|number| format!("{stem}-{number}.pdf")));
    names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
}

fn check_one(job: &Job, output: &Output, report: &Report) -> Result<CheckResults, Failure> {
    let case = in_chosen_language(Case::load(job.case)?, output);
    let results = case.check()?;
    write_report(job.pdf.as_deref(), &case, output, report, |detail| results.report(detail))?;
    Ok(results)
}

fn check_all<'a>(jobs: &[Job<'a>], output: &Output, report: &Report) -> Vec<Outcome<'a>> {
    let style = ProgressStyle::with_template("checking {wide_bar} {pos}/{len}");
    // The bar is drawn only where standard error is a terminal.
    let bar = ProgressBar::new(jobs.len() as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let check = |job: &Job<'a>| {
        let results = contained(|| check_one(job, output, report));
        bar.inc(1);
        Outcome { case: job.case, results }
    };
    let outcomes = jobs.par_iter().with_max_len(1).map(check).collect();
    bar.finish_and_clear();
    outcomes
}

fn write_json(out: &mut dyn Write, outcomes: &[Outcome]) -> io::Result<()> {
    write!(out, "{{\"format\": 1, \"warnings\": [], \"cases\": [")?;
    for (index, outcome) in outcomes.iter().enumerate() {
        writeln!(out, "{}", if index > 0 { "," } else { "" })?;
        match &outcome.results {
            Ok(results) => results.write_json(out)?,
            Err(failure) => {
                let file = outcome.case.display().to_string();
                writeln!(out, "{}", json!({"file": file, "verdict": "error", "error": failure.to_string()}))?;
            }
        }
    }
    writeln!(out, "]}}")
}
