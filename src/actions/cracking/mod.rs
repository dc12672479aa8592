//! The girder with cracked stiffness, and what cracking does to its torsion.

mod iteration;
mod ratios;
mod stresses;
mod torsion;

pub use iteration::{TOLERANCE, iterate};
pub use ratios::cracked_ratios;
pub use stresses::{along_elements, cracking_stresses};
pub use torsion::{TorsionRole, torsion_roles};
