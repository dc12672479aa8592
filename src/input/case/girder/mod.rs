//! The girder: its axis, the sections along it, its supports and its zones of steel.

mod axis;
mod bearings;
mod read;
mod stretches;
mod supports;

pub use axis::Axis;
pub use read::read;
