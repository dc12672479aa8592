//! YAML as a tree that knows where each value stands, so that it can be blamed and replaced.

mod compare;
pub mod edit;
#[cfg(fuzzing)]
pub mod fuzz;
mod node;
mod parse;
pub mod typography;
mod write;

pub use node::{Content, Entry, Flaw, Node};
pub use parse::{Document, MOST_VALUES, parse};
pub use write::{Value, quoted};
