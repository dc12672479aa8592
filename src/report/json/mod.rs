//! Results as JSON, in base SI.

mod analysis;
mod check;
mod design;
mod parts;
mod sections;
mod supports;
mod write;

pub use analysis::analysis;
pub use check::check;
pub use design::design;
pub use sections::sections;
pub use write::{Layout, write};
