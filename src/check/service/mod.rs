//! A section in service and at stressing.
//!
//! Each set of forces gives an `Uncracked` section. All of them together give the `History` of the place, and with it
//! each gives one `State`, which the checks only read.

pub mod cracks;
mod decompression;
pub mod deflection;
mod history;
mod principal;
mod rate;
mod shrinkage;
mod sides;
mod state;
mod stresses;
pub mod tendons;
pub mod tension_zone;
mod uncracked;
mod walls;

pub use history::History;
pub use rate::check;
pub use uncracked::face_tension;
