//! Slender columns, and the steel that a column must have.

use crate::derivation::Calculation;

/// What holds the ends of a column, in one direction.
#[derive(Clone, Copy, Debug)]
pub struct ColumnEnds {
    /// The rotation of each per moment, times the column's EI/l.
    pub foot: f64,
    pub head: f64,
    /// Its head is held against sway.
    pub is_braced: bool,
}

/// A column under one set of forces, in one direction. Moments are sizes, and hold the imperfection.
#[derive(Clone, Copy, Debug)]
pub struct SlenderColumn {
    pub effective_length: f64,
    pub is_braced: bool,
    pub area: f64,
    pub depth: f64,
    /// Of the concrete.
    pub gyration: f64,
    pub steel_area: f64,
    /// Half the depth, and the steel's radius of gyration.
    pub effective_depth: f64,
    pub compression: f64,
    /// The lesser end moment over the greater; positive where they stretch the same side.
    pub end_ratio: f64,
    /// φ, times the share of the moment that lasts.
    pub effective_creep: f64,
    /// From creep and shrinkage under the lasting compression.
    pub lasting_strain: f64,
}

pub trait ColumnRules {
    fn effective_length(&self, length: f64, ends: ColumnEnds, calc: &mut Calculation) -> f64;
    /// The eccentricity that stands for a column's lean and crookedness.
    fn imperfection(&self, height: f64, effective_length: f64, effective_depth: f64, calc: &mut Calculation) -> f64;
    /// That of all causes together.
    fn least_eccentricity(&self, depth: f64, calc: &mut Calculation) -> f64;
    /// The even moment that is as bad for a braced column as its end moments, over the greater of them.
    fn equivalent_share(&self, end_ratio: f64) -> f64;
    /// The eccentricity that the column's own deflection adds.
    fn second_order(&self, column: &SlenderColumn, calc: &mut Calculation) -> f64;
    /// The modulus with which a column's uncracked section resists buckling.
    fn buckling_modulus(&self, effective_creep: f64, calc: &mut Calculation) -> f64;
    fn least_column_steel(&self, compression: f64, area: f64, calc: &mut Calculation) -> f64;
    /// Of the links, for the thinnest bar and the least side. It holds at the column's ends too.
    fn link_spacing(&self, bar: f64, side: f64, calc: &mut Calculation) -> f64;
    /// For the thickest bar.
    fn link_diameter(&self, bar: f64, calc: &mut Calculation) -> f64;
    /// Between the bars of a face that links hold.
    fn held_bar_spacing(&self) -> f64;
}
