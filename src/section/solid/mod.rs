//! The section as a solid: its mesh, warping, stresses and plastic limits.

mod cholesky;
mod element;
mod mesh;
pub mod plastic_bending;
pub mod plastic_torsion;
mod sparse;
pub mod stress;
pub mod warping;
