//! The chapters of the reports.

mod appendix;
mod basis;
mod bearings;
mod charts;
mod checks;
mod derivations;
mod design;
mod forces;
mod input;
mod piers;
mod sections;
mod summary;

pub use appendix::appendix;
pub use basis::basis;
pub use bearings::bearings;
pub use checks::checks;
pub use design::design;
pub use forces::forces;
pub use input::{input, loads, reinforcement};
pub use piers::piers;
pub use sections::{outline, section_in_depth, sections};
pub use summary::{summary, warnings};
