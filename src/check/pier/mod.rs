//! The checks of a pier: its forces with imperfections and second-order effects, and the rules for columns.

mod bracing;
mod checked;
mod direction;
mod rules;
mod slender;

pub use checked::{LoadedPier, ReinforcedPier};
pub use rules::{between_outer_legs, legs_hold_bars};
