//! The section as walls: where they lie, their shear flow, and their bending as a frame.

pub mod find;
pub mod fit;
pub mod frame;
pub mod frame_loads;
pub mod gauges;
pub mod thin_walled;
pub mod tube;
