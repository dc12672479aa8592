//! Cross-sections: their shapes and their steel.

mod coordinates;
mod like;
mod read;
mod reinforcement;
mod shape;
mod voids;

pub use like::resolve_likes;
pub use read::{Entry, Sections};
pub use reinforcement::{mesh, wall_keys, wall_rules};
