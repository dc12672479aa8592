//! Shear and torsion at the ultimate limit state.

use crate::concrete::member::TubeRule;
use crate::derivation::Calculation;

/// A web or a solid section without stirrups.
pub struct PlainWeb {
    pub width: f64,
    pub depth: f64,
    pub tension_steel: f64,
    /// Mean axial stress, compression positive.
    pub compression: f64,
    /// md/mRd.
    pub bending: f64,
}

/// What a wall's compression field carries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strut {
    Shear,
    Torsion,
    /// Flange shear, or a diaphragm's.
    Flange,
}

/// The limits on cot θ.
#[derive(Clone, Copy, Debug)]
pub struct CotRange {
    pub least: f64,
    pub most: f64,
}

pub trait ShearRules {
    fn cot_range(&self, axial_tension: bool) -> CotRange;
    /// The greatest cot θ for flange shear.
    fn flange_cot(&self, compressed: bool) -> f64;
    /// The flange shear stress that needs no steel.
    fn plain_flange(&self, calc: &mut Calculation) -> f64;
    /// The strength of a cracked wall. `compression` is the section's mean axial stress.
    fn strut_strength(&self, strut: Strut, compression: f64, prestressed: bool, calc: &mut Calculation) -> f64;
    /// The share of ΣØ that comes off a wall, from ΣØ over its thickness.
    fn duct_factor(&self, ratio: f64, plastic: bool) -> f64;
    fn tube_rule(&self) -> TubeRule;
    fn shear_without_stirrups(&self, web: &PlainWeb, calc: &mut Calculation) -> f64;
    /// A web's utilisation under shear and transverse bending, from that under each alone.
    fn web_interaction(&self, shear: f64, bending: f64, calc: &mut Calculation) -> f64;
    /// The same of a slab's steel.
    fn slab_interaction(&self, shear: f64, bending: f64, calc: &mut Calculation) -> f64;
}
