//! Numbers, units and bars as people type them.

mod bars;
mod dimension;
#[cfg(fuzzing)]
pub mod fuzz;
mod number;
mod units;

pub use bars::{bars, main_bars};
pub use dimension::Dimension;
pub use number::{Decimal, Readings, begins_with_number, number, ratio, split};
pub use units::is_force_unit;
