//! The reinforced section at a station or under a `forces` row.

mod concrete_section;
mod reinforcement;
mod taper_bars;

pub use concrete_section::ConcreteSection;
pub use reinforcement::{reinforcement_at, steel_at_taper_end};
pub use taper_bars::TaperBars;
