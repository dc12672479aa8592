//! A design, or else what must change for one.

use super::advice;
use super::attempt::{Attempt, attempt, fault};
use super::outcome::Designed;
use super::task::Task;
use crate::check::{Verdict, require_basis};
use crate::codes;
use crate::model::{Case, Fault};

pub fn design(given: &Case, task: Task) -> Result<Designed, Fault> {
    require_basis(given)?;
    Ok(match attempt(given, task)? {
        Attempt::Passed(mut passed) if passed.checked.verdict == Verdict::Pass => {
            passed.plan.adopt_fitted_needs(codes::of(&passed.case).as_ref()).map_err(fault)?;
            Designed::new(given, *passed)
        }
        unfinished => Designed::impossible(given, advice::find(given, unfinished, task)),
    })
}
