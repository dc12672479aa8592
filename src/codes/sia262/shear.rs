//! Shear and torsion (4.3.3 to 4.3.5).

use super::standard::Sia262;
use crate::codes::subjects::{CotRange, MaterialRules, PlainWeb, PunchedSlab, ShearRules, Strut};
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

    fn lever_ratio(&self) -> f64 {
        0.9
    }

    /// The strain is that at failure, when the moment has grown as the shear has; at most the yield strain.
    fn shear_without_stirrups(&self, web: &PlainWeb, calc: &mut Calculation) -> f64 {
        // The rule presumes tension steel, and no pull on the member.
        if web.tension_steel == 0.0 || web.compression < -0.01 * MPA {
            return calc.given("V_Rd", 0.0, Kn);
        }
        let unstrained = tau_cd(self, calc) * calc.given("b_w", web.width, M) * calc.given("d", web.depth, M);
        let aggregate = calc.given("D_max", self.basis.concrete.aggregate.value, Mm);
        let kg = calc.step("k_g", "[48 mm]/([16 mm]+D_max)", 0.048 / (0.016 + aggregate), One, "4.3.3.2");
        let yield_strain = self.fyd(calc) / calc.given("E_s", self.strengths().es, Mpa);
        let size = yield_strain * kg * web.depth / MM;
        // V·(1 + size·V·bending/shear) = unstrained.
        let rise = size * web.bending / web.shear;
        let elastic = 2.0 * unstrained / (1.0 + (1.0 + 4.0 * rise * unstrained).sqrt());
        let bending = calc.given("η_M", (web.bending * elastic / web.shear).min(1.0), One);
        calc.step("ε_v", "η_M*f_yd/E_s", yield_strain * bending, PerMille, "4.3.3.2");
        calc.step("V_Rd", "τ_cd*b_w*d/(1+ε_v*k_g*d/[1 mm])", unstrained / (1.0 + size * bending), Kn, "4.3.3.2")
    }

    fn punching_reach(&self, depth: f64, calc: &mut Calculation) -> f64 {
        calc.step("r_u", "d/2", depth / 2.0, M, "4.3.6.2")
    }

    /// The first level of approximation, in which the bars yield.
    fn punching_resistance(&self, slab: &PunchedSlab, calc: &mut Calculation) -> f64 {
        // The rule presumes bars both ways.
        if slab.ratio_along * slab.ratio_across == 0.0 {
            return calc.given("V_Rd", 0.0, Kn);
        }
        let tau = tau_cd(self, calc);
        let aggregate = calc.given("D_max", self.basis.concrete.aggregate.value, Mm);
        let kg = calc.step("k_g", "[48 mm]/([16 mm]+D_max)", 0.048 / (0.016 + aggregate), One, "4.3.3.2");
        let yield_strain = self.fyd(calc) / calc.given("E_s", self.strengths().es, Mpa);
        let rotation = 1.5 * 0.22 * calc.given("l_s", slab.span, M) / slab.depth * yield_strain;
        calc.step("ψ_s", "1.5*0.22*l_s/d*f_yd/E_s", rotation, One, "4.3.6.4");
        let factor = (1.0 / (0.45 + 0.18 * rotation * slab.depth / MM * kg)).min(2.0);
        calc.step("k_ψ", "min(1/(0.45+0.18*ψ_s*k_g*d/[1 mm]), 2)", factor, One, "4.3.6.3");
        calc.step("V_Rd", "k_ψ*τ_cd*d*u_1", factor * tau * slab.depth * slab.perimeter, Kn, "4.3.6.3")
    }

    /// The code has no rule for it, so its limit for shear stands in for the tensile strength of the Eurocode's.
    fn plain_torsion(&self, calc: &mut Calculation) -> f64 {
        let tau = tau_cd(self, calc);
        calc.step("τ_Rd", "τ_cd", tau, Mpa, "")
    }

    fn uncracked_shear(&self, _compression: f64, _calc: &mut Calculation) -> Option<f64> {
        None
    }

    fn near_support_factor(&self, _distance: f64, _d: f64) -> Option<f64> {
        None
    }

    fn near_support_cot(&self) -> f64 {
        0.0
    }

    fn near_support_clause(&self) -> &'static str {
        ""
    }

    fn flange_clause(&self) -> &'static str {
        "4.3.4"
    }

    fn plain_torsion_clause(&self) -> &'static str {
        ""
    }
}

fn tau_cd(code: &Sia262, calc: &mut Calculation) -> f64 {
    let fck = calc.given("f_ck", code.fck(), Mpa);
    let parameters = &code.basis.parameters;
    let tau =
        0.3 * parameters.note("eta_t", "η_t", calc) * (fck * MPA).sqrt() / parameters.note("gamma_c", "γ_c", calc);
    calc.step("τ_cd", "0.3*η_t*sqrt(f_ck*[1 MPa])/γ_c", tau, Mpa, "2.3.2.4")
}
