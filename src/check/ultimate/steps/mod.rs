//! Each check as it is read from a field, in steps that a calculator can redo.

mod flow;
mod longitudinal;
mod transverse;
mod truss;

pub use flow::Wall;
pub use longitudinal::longitudinal;
pub use transverse::{bent, hanging};
pub use truss::{stirrups, strut};
