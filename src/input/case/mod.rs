//! The case file: from its YAML tree to the model, and a design back into its text.

mod basis;
pub mod edit;
mod forces;
mod girder;
mod loads;
mod materials;
mod read;
mod section;
mod source;
mod steel_text;
mod tendons;
mod walls;
mod wishes;

pub use read::{load, parse};
pub use source::Source;
