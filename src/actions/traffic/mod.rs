//! Traffic placed on influence surfaces.

mod influence;
mod load;
mod placement;
mod surface;

pub use influence::Influence;
pub use load::TrafficLoad;
pub use placement::{PlacedLane, PlacedTraffic, Placement, Placer};
pub use surface::Surface;
