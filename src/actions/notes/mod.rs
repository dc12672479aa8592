//! What an engineer should know about an analysis before trusting it.

mod diaphragms;
mod estimate;
mod steps;
mod warnings;

pub use estimate::span_estimate;
pub use steps::steps;
pub use warnings::warnings;
