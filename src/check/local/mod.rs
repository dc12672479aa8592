//! The places where a force enters the girder.

pub mod supports;
