//! The worst that each combination does at one place, with the quantities that act together.

mod crosswise;
mod factors;
mod outcomes;
mod piers;
mod places;
mod sag;
mod solved_load;
mod targets;
mod transverse;

pub use outcomes::{Outcome, Place, outcomes};
pub use piers::PierEnvelopes;
pub use places::{Enveloper, StationEnvelopes, SupportEnvelopes};
pub use sag::traffic_sag;
pub use solved_load::SolvedLoad;
pub use targets::wall_shear;
pub use transverse::TransverseEnvelopes;
