//! A drawing's loose pieces joined into one outline with holes. Nothing here knows of files or layers.
//!
//! The pieces become a `graph`. It loses its `strays` and the lines that make `crossings`. What is left has `faces`,
//! of which some are `material`, and the edges between material and air are the `body`.

mod body;
mod crossings;
mod faces;
mod graph;
mod index;
mod material;
mod piece;
mod strays;

pub use body::{Boundary, Joined, join};
pub use piece::{Bounds, MOST_POINTS, Piece, Remark, are_parallel, could_enclose, direction, place};
