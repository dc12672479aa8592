//! A section's outline from a DXF file.
//!
//! The `entities` of a `dxf` file become chords, are gathered through blocks and by `layers` in `collect`, and are
//! joined into `loops`. `doubts` names what may have gone wrong on the way, such as `bars` that became voids, or
//! `halves` taken for the whole.

mod bars;
mod centre_lines;
mod collect;
mod doubts;
mod dxf;
mod enclosure;
mod entities;
#[cfg(fuzzing)]
pub mod fuzz;
mod halves;
mod layers;
mod loops;
mod outline;
mod splines;

pub use loops::{Boundary, MOST_POINTS};
pub use outline::{Drawn, read};
