//! The section as a solid: its mesh, warping, stresses and plastic limits.

mod cholesky;
mod element;
mod field;
mod fillets;
mod mesh;
pub mod plastic_bending;
pub mod plastic_torsion;
mod refinement;
mod sparse;
pub mod stress;
mod torsion;
pub mod warping;
