//! A section at the ultimate limit state.

pub mod capacity;
pub mod longitudinal;
pub mod transverse;
pub mod walls;
