//! Shear and torsion (4.3.3 to 4.3.5).

use super::standard::Sia262;
use crate::codes::en1992::shear as eurocode;
use crate::codes::subjects::{CotRange, MaterialRules, PlainWeb, ShearRules, Strut};
use crate::concrete::member::TubeRule;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::{MM, MPA};

impl ShearRules for Sia262 {
    /// 4.3.3.3: at least 40° under axial tension.
    fn cot_range(&self, axial_tension: bool) -> CotRange {
        let flattest = if axial_tension { 1.0 / 40.0_f64.to_radians().tan() } else { f64::INFINITY };
        CotRange { least: self.get("cot_theta_min").min(flattest), most: self.get("cot_theta_max").min(flattest) }
    }

    /// 4.3.4: 25° in a compression flange, 35° in a tension flange.
    fn flange_cot(&self, compressed: bool) -> f64 {
        1.0 / if compressed { 25.0_f64 } else { 35.0 }.to_radians().tan()
    }

    fn plain_flange(&self, calc: &mut Calculation) -> f64 {
        calc.given("τ_Rd", 0.0, Mpa)
    }

    fn strut_strength(&self, _strut: Strut, _compression: f64, _prestressed: bool, calc: &mut Calculation) -> f64 {
        let strength = self.fcd(calc) * self.basis.parameters.note("k_c", "k_c", calc);
        calc.step("σ_Rd", "k_c*f_cd", strength, Mpa, "4.2.1.7")
    }

    /// 4.3.3.3.
    fn duct_factor(&self, ratio: f64, plastic: bool) -> f64 {
        f64::from(ratio > 0.125) * if plastic { 0.8 } else { 0.5 }
    }

    /// 4.3.5: an eighth of the core, with the mid-line no further out than the bars.
    fn tube_rule(&self) -> TubeRule {
        |_, side, edge| (side / 8.0).max(2.0 * edge)
    }

    fn shear_without_stirrups(&self, web: &PlainWeb, calc: &mut Calculation) -> f64 {
        let fck = calc.given("f_ck", self.fck(), Mpa);
        let parameters = &self.basis.parameters;
        let tau =
            0.3 * parameters.note("eta_t", "η_t", calc) * (fck * MPA).sqrt() / parameters.note("gamma_c", "γ_c", calc);
        calc.step("τ_cd", "0.3*η_t*sqrt(f_ck*[1 MPa])/γ_c", tau, Mpa, "2.3.2.4");
        let b = calc.given("b_w", web.width, M);
        let d = calc.given("d", web.depth, M);
        let aggregate = calc.given("D_max", self.basis.concrete.aggregate.value, Mm);
        let kg = calc.step("k_g", "[48 mm]/([16 mm]+D_max)", 0.048 / (0.016 + aggregate), One, "4.3.3.2");
        let bending = calc.given("η_M", if web.bending > 1.0 { 1.5 } else { web.bending }, One);
        let strain = self.fyd(calc) / calc.given("E_s", self.strengths().es, Mpa) * bending;
        calc.step("ε_v", "η_M*f_yd/E_s", strain, PerMille, "4.3.3.2");
        // The rule presumes tension steel, and no pull on the member.
        if web.tension_steel == 0.0 || web.compression < -0.01 * MPA {
            return calc.given("V_Rd", 0.0, Kn);
        }
        calc.step("V_Rd", "τ_cd*b_w*d/(1+ε_v*k_g*d/[1 mm])", tau * b * d / (1.0 + strain * kg * d / MM), Kn, "4.3.3.2")
    }

    fn web_interaction(&self, shear: f64, bending: f64, calc: &mut Calculation) -> f64 {
        eurocode::web_interaction(shear, bending, calc)
    }

    fn slab_interaction(&self, shear: f64, bending: f64, calc: &mut Calculation) -> f64 {
        eurocode::slab_interaction(shear, bending, calc)
    }
}
