//! Least and most steel, its spacing and its cover.

use crate::derivation::Calculation;
use crate::model::units::Point;

pub trait DetailingRules {
    /// The width over the depth from which a solid section is a slab.
    fn slab_aspect(&self) -> f64;
    fn least_stirrup_ratio(&self, calc: &mut Calculation) -> f64;
    /// Along the girder, for the effective depth `d`.
    fn stirrup_spacing(&self, d: f64, calc: &mut Calculation) -> f64;
    /// The least tension steel over the width of the tension zone times d.
    fn least_bending_ratio(&self, calc: &mut Calculation) -> f64;
    /// A slab's least steel in one direction, as a share of that in the other.
    fn distribution_share(&self) -> f64;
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
    /// The clear distances between ducts of this diameter: across the section, and in height.
    fn least_duct_gaps(&self, diameter: f64) -> Point;
    /// The least steel in the sides of a beam this deep, over the web in tension, under the mean stress `axial`. `None`
    /// for a beam that needs none.
    fn least_side_ratio(&self, depth: f64, axial: f64, calc: &mut Calculation) -> Option<f64>;
    /// Whether bars must keep a member from failing without warning when its tendons corrode.
    fn guards_against_lost_tendons(&self) -> bool;
    /// A diaphragm's least mesh in both faces together, over its concrete.
    fn least_diaphragm_ratio(&self) -> f64;
}
