//! Files to model. Only here are there encodings, spellings and line numbers.
//!
//! `case` reads the case file, and calls on `table` and `drawing` for the files that it names. The rest serves all three.

mod case;
mod drawing;
mod encoding;
mod file;
#[cfg(fuzzing)]
pub mod fuzz;
pub mod keys;
mod problem;
mod quantity;
mod reader;
mod spelling;
mod table;
mod yaml;

pub use case::{Source, edit, load, parse};
pub use problem::{Error, Problem};
pub use yaml::quoted;
