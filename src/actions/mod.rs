//! What acts on the girder, and the forces that follow: loads, traffic, tendons, their combinations and envelopes.

mod analyse;
mod analysis;
mod combinations;
mod cracking;
mod envelopes;
mod loads;
mod notes;
mod prestress;
mod traffic;

pub use analyse::analyse;
pub use analysis::Analysis;
pub use combinations::{is_given, psi};
pub use cracking::{TOLERANCE, TorsionRole, along_elements, cracked_ratios, cracking_stresses, torsion_roles};
pub use envelopes::{SolvedLoad, SupportEnvelopes, traffic_sag, wall_shear};
pub use loads::{Effects, LoadSolver, State};
pub use notes::{span_estimate, steps};
pub use prestress::{Prestress, Stage, TendonForces, TendonPoint, notional_size};
pub use traffic::{PlacedLane, Placement};
