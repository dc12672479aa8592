//! Chooses the walls' steel, the strut angle and the diaphragms' steel.

mod bars;
mod cover;
mod diaphragms;
mod division;
mod obstacles;
mod overlaps;
mod plan;
mod remedies;
mod search;
mod sizing;
mod strut_angles;
mod zone_search;
mod zones;

pub use search::{Designed, design};
pub use zones::Need;
