//! What an engineer should know about an analysis before trusting it.

mod diaphragms;
mod estimate;
mod warnings;

pub use diaphragms::unheld_kink;
pub use estimate::span_estimate;
pub use warnings::warnings;
