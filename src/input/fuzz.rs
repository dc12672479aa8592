//! What the targets in `fuzz/` call. Each takes any bytes, and panics only where it has found a fault.

pub use super::drawing::fuzz::{drawings, loops};
pub use super::quantity::fuzz::quantities;
pub use super::table::fuzz::tables;
pub use super::yaml::fuzz::yaml;
