//! The bar schedule of a case: every bar with its shape, its length with laps and hooks, and its number.

mod across;
mod along;
mod diaphragms;
mod item;
mod pieces;
mod whole;

pub use item::Item;
pub use whole::Schedule;
