//! Chooses the steel, with the checks as its judge.
//!
//! `need` finds the least areas at each place, and `choice` the zones and bars that provide them. An `attempt` has the
//! result checked as a whole. Where no steel helps, `advice` tries other dimensions.

mod advice;
mod attempt;
mod choice;
mod cover;
mod diaphragms;
mod failure;
mod hairpins;
mod kept;
mod need;
mod outcome;
mod piers;
mod remedies;
mod schedule;
mod search;
mod stock;
mod task;
mod tendons;

pub use need::{Bars, Role};
pub use outcome::{Areas, Designed, DesignedPier, SteelKind, SteelRun};
pub use schedule::Item;
pub use search::design;
pub use task::Task;
