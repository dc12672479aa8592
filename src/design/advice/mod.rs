//! Where no steel helps: the dimensions that do, found by trying them.

mod amend;
mod differences;
mod reshape;
mod search;

pub use differences::{Change, differences};
pub use search::{Advice, find};
