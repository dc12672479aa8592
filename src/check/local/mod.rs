//! The places where a force enters the girder.

pub mod bearings;
pub mod breakout;
mod diaphragm;
mod hidden_beam;
mod kinks;
pub mod nearby;
pub mod reactions;
pub mod span_diaphragms;
pub mod strip;
pub mod supports;
mod walls;
