//! Across the girder: the walls' transverse bending, distortion, the statics of diaphragms, and traffic on the deck.

mod band;
mod carried;
mod deviation;
mod distortion;
mod loads;
mod plate;
mod readings;
mod slab;
mod support;
mod traffic;
mod transverse;

pub use band::Band;
pub use carried::{ByStatics, Statics};
pub use distortion::Distortion;
pub use loads::{DeckLoads, Wheel};
pub use plate::{Axle, Print};
pub use slab::{area_load, torque_on_webs};
pub use support::{CrossBeam, Gap, HiddenBeam, Hole, LoadPath, Racking, WallForces, Webs, holes, racking};
pub use traffic::{
    DeckSurfaces, DeckTraffic, LaneLoad, LaneLoads, LanePlaces, Lanes, Samples, SingleAxle, SlotStands, TrafficFactors,
    WorstStand,
};
pub use transverse::transverse_results;
