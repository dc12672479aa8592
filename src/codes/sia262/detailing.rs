//! Cover (5.2), and least and most steel (4.4.2, 5.5).

use super::standard::Sia262;
use crate::codes::en1992::detailing as eurocode;
use crate::codes::subjects::{DetailingRules, MaterialRules};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::{MM, MPA, Point};

impl DetailingRules for Sia262 {
    /// As in the Eurocode.
    fn slab_aspect(&self) -> f64 {
        5.0
    }

    fn least_stirrup_ratio(&self, calc: &mut Calculation) -> f64 {
        let fck = calc.given("f_ck", self.fck(), Mpa);
        let fyk = calc.given("f_yk", self.basis.rebar.fyk.value, Mpa);
        let ratio = 0.001 * (fck / (30.0 * MPA)).sqrt() * 500.0 * MPA / fyk;
        calc.step("ρ_min", "0.001*sqrt(f_ck/[30 MPa])*[500 MPa]/f_yk", ratio, Percent, "5.5.2.2")
    }

    fn stirrup_spacing(&self, d: f64, calc: &mut Calculation) -> f64 {
        let d = calc.given("d", d, M);
        calc.step("s_max", "0.75*d", 0.75 * d, Mm, "EN (9.6N)")
    }

    /// Steel that carries a rectangle's cracking moment at fsd, with z = 0.9 d and d = 0.9 h.
    fn least_bending_ratio(&self, calc: &mut Calculation) -> f64 {
        let ratio = 0.23 * calc.given("f_ctm", self.fctm(), Mpa) / self.fyd(calc);
        calc.step("ρ_min", "0.23*f_ctm/f_yd", ratio, Percent, "4.4.2")
    }

    fn distribution_share(&self) -> f64 {
        eurocode::DISTRIBUTION_SHARE
    }

    fn most_steel_ratio(&self) -> f64 {
        self.get("As_max")
    }

    /// Table 18.
    fn least_cover(&self, tendon: bool, diameter: f64) -> Option<f64> {
        let tabulated = |class: &String| match class.as_str() {
            "X0" | "XC1" => Some(20.0),
            "XC2" => Some(35.0),
            "XC3" | "XC4" | "XD1" | "XS1" => Some(40.0),
            "XD2" | "XD3" | "XS2" | "XS3" => Some(55.0),
            _ => None,
        };
        self.basis
            .design
            .exposure
            .iter()
            .filter_map(tabulated)
            .reduce(f64::max)
            .map(|mm| ((mm + 10.0 * f64::from(tendon)) * MM).max(diameter))
    }

    fn duct_bond_diameter(&self, duct: f64) -> f64 {
        duct.min(eurocode::MOST_DUCT_COVER)
    }

    fn torsion_stirrup_spacing(&self, most: f64, perimeter: f64, side: f64, calc: &mut Calculation) -> f64 {
        eurocode::torsion_stirrup_spacing(most, perimeter, side, calc)
    }

    fn leg_spacing(&self, d: f64, calc: &mut Calculation) -> f64 {
        eurocode::leg_spacing(d, calc)
    }

    fn torsion_bar_spacing(&self) -> f64 {
        eurocode::TORSION_BAR_SPACING
    }

    fn least_gap(&self, diameter: f64) -> f64 {
        eurocode::least_gap(diameter, self.basis.concrete.aggregate.value)
    }

    fn least_duct_gaps(&self, diameter: f64) -> Point {
        eurocode::least_duct_gaps(diameter, self.basis.concrete.aggregate.value)
    }

    fn least_side_ratio(&self, depth: f64, axial: f64, calc: &mut Calculation) -> Option<f64> {
        eurocode::least_side_ratio(self, depth, axial, calc)
    }

    /// No such rule was at hand.
    fn guards_against_lost_tendons(&self) -> bool {
        false
    }

    fn least_diaphragm_ratio(&self) -> f64 {
        eurocode::LEAST_DEEP_BEAM_RATIO
    }
}
