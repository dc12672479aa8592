//! The deck slab in one-way shear and in punching. It has no links, so its concrete carries both.

pub mod check;
pub mod forces;
mod patches;
mod punching;
mod shear;
mod steel;
