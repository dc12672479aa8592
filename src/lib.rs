//! A design checker for reinforced-concrete and box girders.
//!
//! Read a [`Case`], run it, and read the results as typed values, JSON, terminal text or a PDF.
//!
//! ```
//! use bredt::uom::si::torque::kilonewton_meter;
//!
//! let case = bredt::Case::parse(
//!     "
//! bredt: 1
//! code: SIA 262
//! materials: {concrete: C25/30, reinforcement: B500B}
//! sections:
//!   box:
//!     box: {depth: 2.4 m, soffit: 4.5 m, top: 300 mm, bottom: 300 mm, web: 300 mm}
//!     reinforcement: {cover: 30 mm, walls: {all: {stirrups: Ø14@150, longitudinal: Ø16@150}}}
//! forces: [{name: pier, T: 15000 kNm}]
//! ",
//!     "box.yaml",
//! )?;
//! let results = case.check()?;
//! assert_eq!(results.verdict(), bredt::Verdict::Pass);
//! // Kaufmann (2020) finds T_Rd = 18 006 kNm for this box.
//! assert!((results.utilisation() - 15_000.0 / 18_006.0).abs() < 1e-3);
//!
//! let worst = &results.findings()[0];
//! assert_eq!(worst.forces.map(|forces| forces.t.get::<kilonewton_meter>()), Some(15_000.0));
//! # Ok::<(), bredt::Error>(())
//! ```

mod actions;
mod api;
mod check;
mod codes;
mod concrete;
mod deck;
mod derivation;
mod design;
mod input;
mod model;
mod report;
mod section;
mod structure;
mod wording;

pub use api::*;
pub use check::Verdict;
#[cfg(fuzzing)]
pub use input::fuzz;
pub use input::keys::schema;
pub use input::{Error, Problem};
/// The crate whose quantities the results are given in.
pub use uom;
pub use wording::Language;
