//! A section in service and at stressing.

pub mod cracks;
pub mod deflection;
mod strained;
pub mod stresses;
pub mod tendons;
pub mod tension_zone;
