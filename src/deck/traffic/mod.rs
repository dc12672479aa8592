//! Where traffic may stand on the deck, and what it does to the walls. The loads themselves are given.

mod lanes;
mod lines;
mod samples;
mod stands;
mod transverse;
mod wheels;

pub use lanes::{LaneLoad, LaneLoads, LanePlaces, Lanes, SingleAxle, TrafficFactors};
pub use samples::Samples;
pub use stands::{SlotStands, WorstStand};
pub use transverse::{DeckSurfaces, DeckTraffic};
