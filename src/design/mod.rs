//! Chooses the walls' steel, the strut angle and the diaphragms' steel.

mod obstacles;
mod remedies;
mod search;
mod sizing;
mod zones;

pub use zones::Need;

pub use search::{Designed, design};
