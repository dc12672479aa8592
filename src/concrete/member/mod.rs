//! A concrete section with its steel, divided into the walls that carry shear.

mod duct;
mod layer;
mod panel;
mod reinforced;

pub use duct::Duct;
pub use layer::Layer;
pub use panel::{Panel, wall_names};
pub use reinforced::{Kind, Member, TubeRule};
