//! A cross-section's mechanics. Knows no design code.

pub mod geometry;
mod profile;
pub mod solid;
pub mod walls;

pub use profile::{ELASTIC_PEAK, Profile, SHARP_CORNER};
