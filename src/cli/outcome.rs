//! How a command ends.

use bredt::Verdict;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The exit status, from best to worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed = 0,
    Failed = 1,
    CannotCompute = 2,
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        if verdict == Verdict::Pass { Self::Passed } else { Self::Failed }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Input(#[from] bredt::Error),
    #[error("{0}")]
    Other(String),
}

/// A fault of bredt's own must still end as "cannot compute", never as a verdict.
pub fn contained<T>(work: impl FnOnce() -> Result<T, Failure>) -> Result<T, Failure> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
        Err(Failure::Other(format!(
            "bredt has a fault and cannot compute this case; please report it with the case: {message}"
        )))
    })
}
