//! The case repeated as tables, with its defaults filled in.

mod cells;
mod force_rows;
mod geometry;
mod loads;
mod materials;
mod reinforcement;
mod tendons;

pub use force_rows::{import, rows};
pub use geometry::{axis, piers, shape, supports};
pub use loads::{combinations, loads};
pub use materials::{materials, parameters};
pub use reinforcement::{bars, cages, diaphragms, wall_steel, zones_main_bars};
pub use tendons::{tendon_description, tendon_path};
