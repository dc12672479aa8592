//! Holds a stress field against the forces and the strengths.
//!
//! By the lower-bound theorem a section holds if any such field exists, however it was found. So this folder uses
//! nothing of `field`, `solve` or the checks: it takes a `Claim` and sums it with code of its own.

mod claim;
mod normal;
mod objection;
mod shear;
mod verify;
mod walls;

pub use claim::{Band, ChordClaim, Claim, Plane, Ring, SandwichClaim, WallClaim};
pub use objection::Objection;
pub use verify::{Sums, verify};
