//! A section's strain, and its response to it.

use nalgebra::{Matrix4, Vector4};

/// Four terms: uniform, along y, along z, and in the shape of the section's warping. Each is scaled by the section's
/// size, so that all four forces are in newtons.
pub type Strain = Vector4<f64>;

pub struct Response {
    pub force: Vector4<f64>,
    pub stiffness: Matrix4<f64>,
}
