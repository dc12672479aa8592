//! A force table from another program as rows of the case.
//!
//! The file becomes a `grid` of cells. Its `headings` give the `layout`, by which the `rows` are read.

mod delimited;
mod grid;
mod headings;
mod import;
mod layout;
mod remarks;
mod rows;
mod workbook;

pub use grid::MOST_ROWS;
pub use import::import;
pub use rows::Labels;
