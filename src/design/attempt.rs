//! One design of a given structure: from its need to a case that has been checked as a whole.

use super::choice::{Bench, PRICES, Plan, choose_simplest, mend_after_check};
use super::failure::Failure;
use super::need::runs;
use super::remedies::{Remedy, remedy};
use super::stock::Stock;
use super::task::Task;
use super::{cover, diaphragms, hairpins, kept, piers, tendons};
use crate::actions::{Analysis, analyse};
use crate::check::{Checked, Verdict, check};
use crate::codes::{self, Code};
use crate::concrete::solve::NoConvergence;
use crate::model::{Case, Fault, Girder, Stiffness};
use crate::wording::text;

/// The steel only grows from check to check, so a few are enough.
const MOST_CHECKS: usize = 10;
/// The cover and the hidden cross-beams grow too.
const MOST_STARTS: usize = 4;
/// Real bars hold a little more than is needed. A check that fails by more than this is not worth choosing them.
const HOPELESS: f64 = 1.03;
/// Formwork is set no finer than this, in m.
const PRECAMBER_STEP: f64 = 0.005;

pub enum Attempt {
    /// Every check passes. The verdict may still be `incomplete`.
    Passed(Box<Passed>),
    Failed(Vec<Failure>),
}

pub struct Passed {
    pub case: Case,
    pub plan: Plan,
    pub checked: Checked,
}

/// Nothing of the steel that is not kept reaches the result, and what the design adds to the concrete starts it anew.
/// So a design of its own result changes nothing.
pub fn attempt(given: &Case, task: Task) -> Result<Attempt, Fault> {
    let code = codes::of(given);
    let code = code.as_ref();
    let mut case = kept::without_chosen_steel(given);
    cover::for_exposure(&mut case, code);
    for start in 1.. {
        tendons::choose(&mut case, code, task)?;
        if let Some(attempt) = reinforce(&mut case, code, task, start < MOST_STARTS)? {
            return Ok(attempt);
        }
    }
    Err(Fault::new(&["sections"], "the design does not settle"))
}

pub fn fault(error: NoConvergence) -> Fault {
    Fault::new(&["sections"], error.to_string())
}

fn follows_steel(girder: &Girder) -> bool {
    matches!(girder.stiffness, Stiffness::Cracked | Stiffness::Zoned)
}

/// `None` if `kept` has changed, so that the design must start again.
fn reinforce(kept: &mut Case, code: &dyn Code, task: Task, may_restart: bool) -> Result<Option<Attempt>, Fault> {
    let stock = Stock::of(&kept.design.wishes);
    let analysis = forces(kept, code, &stock, task)?;
    (task.progress)(text!("progress.need"));
    let runs = runs(kept, code, &stock, analysis.as_ref())?;
    let grid = analysis.as_ref().map(Analysis::grid);
    let failures: Vec<Failure> = runs.iter().flat_map(|run| run.failures(kept, grid)).collect();
    if failures.iter().any(|failure| failure.check.rating.utilisation > HOPELESS) {
        return Ok(Some(Attempt::Failed(failures)));
    }

    let mut in_piers = match piers::choose(kept, code, &stock, analysis.as_ref())? {
        Ok(steel) => steel,
        Err(failures) => return Ok(Some(Attempt::Failed(failures))),
    };

    (task.progress)(text!("progress.bars"));
    let mut plan = Plan::new(kept, code, &stock, runs);
    choose_simplest(&mut plan, Bench { kept, code, grid }).map_err(fault)?;
    let mut analysis = analysis;
    for round in 1.. {
        let mut case = plan.case(kept, code);
        piers::put_into(&mut case, &in_piers);
        if let Some(analysis) = &analysis {
            diaphragms::reinforce(&mut case, code, analysis, [&plan.palette, &stock])?;
        }
        let needs_more_cover = cover::for_bond(kept, &case, code);
        if (diaphragms::add_hidden(kept, &case) || needs_more_cover) && may_restart {
            return Ok(None);
        }
        (task.progress)(text!("progress.check", round));
        let checked = check(&(task.as_written)(&case)?, codes::of(&case).as_ref())?;
        if checked.verdict != Verdict::Fail {
            return Ok(Some(Attempt::Passed(Box::new(Passed { case, plan, checked }))));
        }
        let changes = [
            add_precamber(kept, code, &checked),
            hairpins::add(kept, &checked, code, &stock),
            diaphragms::lag_behind(&case, code, &checked, [&plan.palette, &stock])?,
            piers::catch_up(&mut in_piers, kept, code, &stock, &checked)?,
            mend_after_check(&mut plan, &case, code, &checked).map_err(fault)?,
        ];
        if round == MOST_CHECKS || !changes.contains(&true) {
            let failures = Failure::all_in(&case, &checked);
            return Ok(Some(Attempt::Failed(failures)));
        }
        analysis = checked.analysis;
    }
    Ok(None)
}

/// Where the stiffness follows the steel, that is the steel which the uncracked girder needs.
fn forces(kept: &Case, code: &dyn Code, stock: &Stock, task: Task) -> Result<Option<Analysis>, Fault> {
    let Some(girder) = &kept.girder else { return Ok(None) };
    (task.progress)(text!("progress.forces"));
    if !follows_steel(girder) {
        return analyse(kept, girder, code).map(Some);
    }
    let uncracked = analyse(kept, &Girder { stiffness: Stiffness::Uncracked, ..girder.clone() }, code)?;
    let mut plan = Plan::new(kept, code, stock, runs(kept, code, stock, Some(&uncracked))?);
    plan.choose(code, PRICES[1]);
    let first = plan.case(kept, code);
    first.girder.as_ref().map(|girder| analyse(&first, girder, code)).transpose()
}

/// Whether it has grown, and can still help.
fn add_precamber(case: &mut Case, code: &dyn Code, checked: &Checked) -> bool {
    let sag = checked.governing().find(|(_, check)| remedy(check.id) == Remedy::Precamber && !check.passes());
    let Some(excess) = sag.map(|(_, check)| check.rating.demand - check.rating.resistance) else { return false };
    let spans = case
        .girder
        .iter()
        .flat_map(|girder| girder.span_ends().windows(2).map(|ends| ends[1] - ends[0]).collect::<Vec<_>>());
    let most = code.most_precamber(spans.fold(0.0, f64::max));
    let before = case.design.precamber.value;
    case.design.precamber.value =
        (((before + excess).min(most) / PRECAMBER_STEP - 1e-9).ceil() * PRECAMBER_STEP).max(before);
    before < most
}
