//! The reinforced section at a station or under a `forces` row.

mod anchorage;
mod bond;
pub mod cage;
mod concrete_section;
mod like_rows;
pub mod main_bars;
mod reinforcement;
mod taper_bars;

pub use anchorage::anchored_part;
pub use bond::{mesh_bond, row_bond};
pub use concrete_section::ConcreteSection;
pub use reinforcement::{reinforcement_at, steel_at_taper_end};
pub use taper_bars::TaperBars;
