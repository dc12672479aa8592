//! Loads and their combinations.

mod combinations;
mod items;
mod read;
mod temperature;
mod traffic;
mod wind;

pub use combinations::{combinations, limit_state};
pub use read::read;
