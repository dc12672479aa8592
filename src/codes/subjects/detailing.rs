//! Least and most steel, its spacing and its cover.

use crate::derivation::Calculation;

pub trait DetailingRules {
    /// The width over the depth from which a solid section is a slab.
    fn slab_aspect(&self) -> f64;
    fn least_stirrup_ratio(&self, calc: &mut Calculation) -> f64;
    /// Along the girder, for the effective depth `d`.
    fn stirrup_spacing(&self, d: f64, calc: &mut Calculation) -> f64;
    /// The least tension steel over the width of the tension zone times d.
    fn least_bending_ratio(&self, calc: &mut Calculation) -> f64;
    fn most_steel_ratio(&self) -> f64;
    /// The nominal cover that the exposure asks for, and the bond of steel this thick. `None` if the case gives no class.
    fn least_cover(&self, tendon: bool, diameter: f64) -> Option<f64>;
    /// The diameter for whose bond a duct needs cover.
    fn duct_bond_diameter(&self, duct: f64) -> f64;
    /// The spacing `most`, lowered to what torsion allows in a section of this perimeter and least side.
    fn torsion_stirrup_spacing(&self, most: f64, perimeter: f64, side: f64, calc: &mut Calculation) -> f64;
    /// Between the legs of a stirrup, across the girder.
    fn leg_spacing(&self, d: f64, calc: &mut Calculation) -> f64;
    /// Between the longitudinal bars of a twisted wall.
    fn torsion_bar_spacing(&self) -> f64;
    /// The clear distance between bars.
    fn least_gap(&self, diameter: f64) -> f64;
    /// A diaphragm's least mesh in both faces together, over its concrete.
    fn least_diaphragm_ratio(&self) -> f64;
}
