//! The library's public face. All that it exports is a promise, so it is kept small.

mod analysis;
mod case;
mod check;
mod design;
mod loaded;
mod reports;
mod sections;
mod values;

pub use analysis::AnalysisResults;
pub use case::Case;
pub use check::{CheckResults, verdict_table};
pub use design::DesignResults;
pub use reports::{Detail, Pdf, is_untouched_report};
pub use sections::SectionResults;
pub use values::{Finding, SectionForces, SectionValues, Station, UncheckedMatter};
