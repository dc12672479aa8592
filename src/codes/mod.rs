//! The standards. Only here do codes differ.
//!
//! The rules were compiled without the standards' text; `docs/codes.md` says how sure each is.

mod basis;
mod en1992;
pub mod grades;
mod parameters;
mod sia262;
pub mod standards;
mod subjects;
mod table;

pub use parameters::Parameter;
pub use standards::{of, parameters_of};
pub use subjects::*;
