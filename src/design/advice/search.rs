//! Amends a case and designs it again, until it passes.

use super::amend::amend;
use super::differences::{Change, differences};
use crate::check::{Checked, NO_RESISTANCE, Verdict};
use crate::derivation::significant;
use crate::design::attempt::{Attempt, attempt};
use crate::design::failure::{Failure, worst_of_each};
use crate::design::remedies::{Remedy, remedy};
use crate::design::task::Task;
use crate::model::Case;
use crate::wording::{Text, text};

const MOST_TRIES: usize = 12;
/// More reasons than these help nobody.
const MOST_REASONS: usize = 8;

pub struct Advice {
    /// What fails, and then what to change.
    pub lines: Vec<Text>,
    /// With all of them together, every check passes. Empty if no such values were found.
    pub changes: Vec<Change>,
    /// Of the case as it is given.
    pub utilisation: f64,
}

pub fn find(given: &Case, unfinished: Attempt, task: Task) -> Advice {
    let failures = match unfinished {
        Attempt::Passed(passed) => {
            let lines = omissions(given, &passed.checked);
            return Advice { lines, changes: Vec::new(), utilisation: passed.checked.utilisation() };
        }
        Attempt::Failed(failures) => worst_of_each(failures),
    };
    let utilisation = failures.iter().map(|failure| failure.check.rating.utilisation).fold(0.0, f64::max);
    let mut lines = reasons(&failures);
    let Some((amended, checked)) = passing_case(given, failures, task) else {
        lines.push(text!("design.nothing-found"));
        return Advice { lines, changes: Vec::new(), utilisation };
    };
    let changes: Vec<Change> = differences(given, &amended).into_iter().filter(|change| change.is_structural).collect();
    lines.push(text!("design.tried"));
    lines.extend(changes.iter().map(Change::as_advice));
    lines.extend(omissions(given, &checked));
    Advice { lines, changes, utilisation }
}

/// A shape that cannot be analysed ends the search.
fn passing_case(given: &Case, mut failures: Vec<Failure>, task: Task) -> Option<(Case, Checked)> {
    let mut case = given.clone();
    for count in 1..=MOST_TRIES {
        case = amend(&case, &failures)?;
        (task.progress)(text!("progress.dimensions", count));
        let quietly = Task { as_written: &|case| Ok(case.clone()), progress: &|_| {} };
        match attempt(&case, quietly).ok()? {
            Attempt::Passed(passed) => return Some((passed.case, passed.checked)),
            Attempt::Failed(next) => failures = worst_of_each(next),
        }
    }
    None
}

/// One for each check. A wall whose concrete fails takes its other checks with it.
fn reasons(failures: &[Failure]) -> Vec<Text> {
    let is_too_thin = |failure: &Failure| remedy(failure.check.id) == Remedy::ThickerWall;
    let follows = |failure: &Failure| {
        let of_same_wall = |other: &&Failure| failure.check.wall.is_some() && other.check.wall == failure.check.wall;
        !is_too_thin(failure) && failures.iter().filter(of_same_wall).any(is_too_thin)
    };
    let mut seen = std::collections::HashSet::new();
    let own = failures.iter().filter(|failure| !follows(failure) && seen.insert(failure.check.id));
    own.take(MOST_REASONS).map(reason).collect()
}

fn reason(Failure { check, place, .. }: &Failure) -> Text {
    let shown = significant((check.rating.utilisation * 100.0).ceil() / 100.0, 3);
    let place = check.wall.as_ref().map_or_else(|| place.clone(), |wall| format!("{place}, {wall}"));
    if check.rating.utilisation >= NO_RESISTANCE {
        return text!("design.no-resistance", check.id, place);
    }
    text!("design.fails", check.id, shown, place)
}

fn omissions(case: &Case, checked: &Checked) -> Vec<Text> {
    let barring =
        checked.omissions.iter().filter(|omission| checked.verdict != Verdict::Pass && omission.bars_pass(case));
    barring.flat_map(|omission| [omission.what.clone(), omission.why.clone()]).collect()
}
