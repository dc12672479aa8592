//! A force table from another program as rows of the case.
//!
//! By its `format` the file becomes a `grid` of cells. Its `headings` give the `layout`, by which the `rows` are read.

mod aligned;
mod decimal;
mod delimited;
mod format;
#[cfg(fuzzing)]
pub mod fuzz;
mod grid;
mod headings;
mod ignored;
mod import;
mod layout;
mod remarks;
mod rows;
mod title;
mod totals;
mod workbook;

pub use grid::MOST_ROWS;
pub use import::import;
pub use rows::Labels;
