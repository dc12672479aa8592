//! The cubic beam element.

use nalgebra::{Matrix4, Vector4};

/// The cubic shapes of a beam of length `l`, at the share `x` of it.
pub fn hermite(x: f64, l: f64) -> Vector4<f64> {
    let rest = 1.0 - x;
    Vector4::new(rest * rest * (1.0 + 2.0 * x), l * x * rest * rest, x * x * (3.0 - 2.0 * x), -l * x * x * rest)
}

/// The bending stiffness of a beam of length `l` and unit rigidity.
#[rustfmt::skip]
pub fn beam_stiffness(l: f64) -> Matrix4<f64> {
    Matrix4::new(
        12.0, 6.0 * l, -12.0, 6.0 * l,
        6.0 * l, 4.0 * l * l, -6.0 * l, 2.0 * l * l,
        -12.0, -6.0 * l, 12.0, -6.0 * l,
        6.0 * l, 2.0 * l * l, -6.0 * l, 4.0 * l * l,
    ) / l.powi(3)
}

/// Of Hermite's shape functions, at the share `x` of the length `l`.
pub fn slope(x: f64, l: f64) -> Vector4<f64> {
    Vector4::new(6.0 * x * (x - 1.0) / l, (1.0 - x) * (1.0 - 3.0 * x), 6.0 * x * (1.0 - x) / l, x * (3.0 * x - 2.0))
}

pub fn second_derivative(x: f64, l: f64) -> Vector4<f64> {
    Vector4::new(12.0 * x - 6.0, l * (6.0 * x - 4.0), 6.0 - 12.0 * x, l * (6.0 * x - 2.0)) / (l * l)
}
