//! The way of a support's reactions from its bearings into the section, and the diaphragms inside a span.

mod cross_beam;
mod hidden_beam;
mod holes;
mod load_path;
mod pier_head;
mod plane_forces;
mod span_panel;
mod targets;
mod wall_frame;
mod webs;

pub use cross_beam::CrossBeam;
pub use hidden_beam::HiddenBeam;
pub use holes::{Hole, holes};
pub use load_path::{Gap, LoadPath};
pub use span_panel::{Racking, racking};
pub use wall_frame::WallForces;
pub use webs::Webs;
