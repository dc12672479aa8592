//! On request: the number of tendons or strands, and their sag.

mod abreast;
mod amount;
mod judge;
mod sag;
mod search;

pub use amount::add_strands;
pub use search::choose;
