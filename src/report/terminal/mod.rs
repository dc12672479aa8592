//! Results as text for a terminal. Emphasis is in ANSI codes, which the caller strips where they do not belong.

mod analysis;
mod check;
mod design;
mod screen;
mod sections;

pub use analysis::analysis;
pub use check::{check, verdicts};
pub use design::design;
pub use sections::sections;
