//! Forces against resistances.

pub mod checker;
mod deck;
pub mod design_section;
pub mod detailing;
pub mod diagrams;
mod diaphragm_faces;
pub mod examine;
pub mod findings;
mod force_kinds;
mod girder_transverse;
mod governing;
pub mod local;
mod near_loads;
mod omissions;
pub mod pier;
pub mod places;
pub mod proof;
pub mod section_values;
mod service;
mod service_transverse;
pub mod side;
pub mod trial;
pub mod ultimate;
mod verdict;

pub use findings::{Check, NO_RESISTANCE};
pub use places::{Location, Place};
pub use verdict::{Checked, Verdict, check, require_basis};
