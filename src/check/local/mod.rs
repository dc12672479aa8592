//! The places where a force enters the girder.

pub mod bearings;
mod diaphragm;
mod hidden_beam;
pub mod nearby;
pub mod reactions;
pub mod span_diaphragms;
mod strip;
pub mod supports;
mod walls;
