//! Shear and torsion at the ultimate limit state.

use crate::concrete::member::TubeRule;
use crate::derivation::Calculation;

/// A web or a solid section without stirrups.
pub struct PlainWeb {
    /// The force that it is to carry.
    pub shear: f64,
    pub width: f64,
    pub depth: f64,
    pub tension_steel: f64,
    /// Mean axial stress, compression positive.
    pub compression: f64,
    /// md/mRd.
    pub bending: f64,
}

/// A slab without links around a loaded area.
pub struct PunchedSlab {
    /// The mean of both ways.
    pub depth: f64,
    /// Of the bars in the stretched face.
    pub ratio_along: f64,
    pub ratio_across: f64,
    /// From web to web, or twice a cantilever's length.
    pub span: f64,
    /// The control perimeter.
    pub perimeter: f64,
    pub loaded_perimeter: f64,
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
    /// z/d of a member with a flat compressed face.
    fn lever_ratio(&self) -> f64;
    /// The shear force at which it fails when all its forces grow in proportion.
    fn shear_without_stirrups(&self, web: &PlainWeb, calc: &mut Calculation) -> f64;
    /// From a loaded area to its control perimeter.
    fn punching_reach(&self, depth: f64, calc: &mut Calculation) -> f64;
    fn punching_resistance(&self, slab: &PunchedSlab, calc: &mut Calculation) -> f64;
    /// The shear stress in a tube that needs no steel.
    fn plain_torsion(&self, calc: &mut Calculation) -> f64;
    /// The shear stress that needs no steel in a prestressed single span that bending leaves uncracked, under this
    /// longitudinal compression. `None` if the code has no such rule.
    fn uncracked_shear(&self, compression: f64, calc: &mut Calculation) -> Option<f64>;
    /// The factor on the shear from a load at `distance` from a support, without stirrups. `None` if it is too far off.
    fn near_support_factor(&self, distance: f64, d: f64) -> Option<f64>;
    /// The cot θ with which stirrups carry such a load.
    fn near_support_cot(&self) -> f64;
    fn near_support_clause(&self) -> &'static str;
    fn flange_clause(&self) -> &'static str;
    fn plain_torsion_clause(&self) -> &'static str;
}
