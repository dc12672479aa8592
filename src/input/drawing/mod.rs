//! A section's outline from a DXF file.
//!
//! Its `entities` become chords, are gathered by layer and through blocks in `collect`, and are joined into `loops`.

mod collect;
mod entities;
mod loops;
mod outline;
mod passed_over;
mod splines;

pub use entities::MOST_POINTS;
pub use loops::Boundary;
pub use outline::read;
