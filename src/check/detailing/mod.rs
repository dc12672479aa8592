//! The rules on the amount and the placing of steel.

mod bond_lengths;
mod brittle;
mod ducts;
mod longitudinal;
mod placing;
mod shape;
mod side_faces;
mod stirrups;
mod torsion;

pub use super::force_kinds::ForceKinds;
pub use bond_lengths::{BondLength, Whereabouts, bond_lengths};
pub use brittle::brittle_failure;
pub use ducts::spread_reach;
pub use longitudinal::longitudinal;
pub use placing::{placing, wall_cover};
pub use shape::is_slab;
pub use side_faces::side_faces;
pub use stirrups::stirrups;
pub use torsion::torsion_bars;
