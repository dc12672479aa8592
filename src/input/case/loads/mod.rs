//! Loads and their combinations.

mod combinations;
mod items;
mod read;
mod traffic;

pub use combinations::{combinations, limit_state};
pub use read::read;
