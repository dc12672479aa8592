//! The record of a calculation: each step's symbol, formula, result and clause.

mod calculation;
pub mod formula;
mod unit;

pub use calculation::{Calculation, Step};
pub use unit::{Unit, significant};
