//! Tendons: their paths, their forces after each loss, and what they do to the girder.

mod effects;
mod friction;
mod losses;
mod path;
mod stage;
mod tendon;

pub use effects::Prestress;
pub use losses::{notional_size, take_elastic_losses, take_long_term_losses};
pub use path::Path;
pub use stage::{ByStage, Stage};
pub use tendon::{TendonForces, TendonPoint};
