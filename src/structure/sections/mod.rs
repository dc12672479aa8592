//! The section at any chainage.

mod cross_frame;
mod cut;
mod material;
mod run;
mod values;

pub use cut::Cut;
pub use material::Material;
pub use run::Run;
pub use values::{Values, section_forces};
