//! The walls as thin plates under wheels, while the webs stay in place.
//!
//! The elements are Bogner, Fox and Schmit's: cubic across the girder and cubic along it.

mod along;
mod held_frame;
mod influence;
mod plates;
mod skyline;
mod slab_plate;
mod strips;
mod wheels;

pub use plates::Plates;
pub use slab_plate::{SlabPlate, StandingWheel, WheelEffects};
pub use wheels::{Axle, Print};
