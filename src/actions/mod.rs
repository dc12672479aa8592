//! What acts on the girder, and the forces that follow: loads, traffic, tendons, their combinations and envelopes.

mod analyse;
mod analysis;
mod cases;
mod combinations;
mod cracking;
mod envelopes;
mod implied;
mod loads;
mod long_term;
mod notes;
mod prestress;
pub mod schedule;
mod traffic;

pub use analyse::analyse;
pub use analysis::{Analysis, PierSet};
pub use combinations::{is_given, psi};
pub use cracking::{TOLERANCE, TorsionRole, along_elements, cracked_ratios, cracking_stresses, torsion_roles};
pub use envelopes::{PierEnvelopes, SolvedLoad, SupportEnvelopes, traffic_sag, wall_shear};
pub use implied::implied_loads;
pub use loads::{Effects, LoadSolver, State};
pub use long_term::{pier_creep, pier_shrinkage};
pub use notes::{span_estimate, steps};
pub use prestress::{Prestress, Stage, TendonForces, TendonPoint, notional_size};
pub use traffic::{PlacedLane, Placement};
