//! Outlines: how they are built, whether they are sound, and their exact values.

pub mod box_girder;
pub mod catalogue;
pub mod core;
pub mod curves;
pub mod graph;
pub mod region;
pub mod validate;
