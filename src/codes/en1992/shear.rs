//! Shear (6.2). Stresses are in Pa, compression positive.

use super::standard::En1992;
use crate::codes::subjects::{CotRange, MaterialRules, PlainWeb, PunchedSlab, ShearRules, Strut};
use crate::concrete::member::TubeRule;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::MPA;

pub fn nu(fck: f64, calc: &mut Calculation) -> f64 {
    calc.step("ν_1", "0.6*(1-f_ck/[250 MPa])", 0.6 * (1.0 - fck / (250.0 * MPA)), One, "(6.6N)")
}

/// Only prestress earns a gain; the loss under high compression applies to any section.
pub fn alpha_cw(compression: f64, fcd: f64, prestressed: bool, calc: &mut Calculation) -> f64 {
    let ratio = compression / fcd;
    if ratio <= 0.0 || (!prestressed && ratio <= 0.6) {
        return calc.step("α_cw", "", 1.0, One, "(6.11N)");
    }
    calc.given("σ_cp", compression, Mpa);
    let alpha = (1.0 + ratio).min(1.25).min(2.5 * (1.0 - ratio)).max(0.0);
    calc.step("α_cw", "max(0, min(1+σ_cp/f_cd, 1.25, 2.5*(1-σ_cp/f_cd)))", alpha, One, "(6.11N)")
}

/// (6.2a), (6.2b) and (6.3N), with the national CRd,c, the factor of vmin, and k1.
pub fn without_stirrups(web: &PlainWeb, fck: f64, fcd: f64, [c, least, k1]: [f64; 3], calc: &mut Calculation) -> f64 {
    let b = calc.given("b_w", web.width, M);
    let d = calc.given("d", web.depth, M);
    let steel = calc.given("A_sl", web.tension_steel, Mm2);
    let c = calc.given("C_Rd.c", c, One);
    let least = calc.given("k_min", least, One);
    let k1 = calc.given("k_1", k1, One);
    let sigma = calc.given("σ_cp", web.compression.min(0.2 * fcd), Mpa);
    let k = calc.step("k", "min(1+sqrt([200 mm]/d), 2)", (1.0 + (0.2 / d).sqrt()).min(2.0), One, "6.2.2");
    let rho = calc.step("ρ_l", "min(A_sl/(b_w*d), 0.02)", (steel / (b * d)).min(0.02), Percent, "6.2.2");
    let v = c * k * (100.0 * rho * fck / MPA).cbrt() * MPA;
    calc.step("v_c", "C_Rd.c*k*(100*ρ_l*f_ck/[1 MPa])^(1/3)*[1 MPa]", v, Mpa, "(6.2a)");
    let floor =
        calc.step("v_min", "k_min*k^1.5*sqrt(f_ck*[1 MPa])", least * k.powf(1.5) * (fck * MPA).sqrt(), Mpa, "(6.3N)");
    calc.step(
        "V_Rd",
        "max(max(v_c, v_min)+k_1*σ_cp, 0)*b_w*d",
        (v.max(floor) + k1 * sigma).max(0.0) * b * d,
        Kn,
        "(6.2)",
    )
}

impl ShearRules for En1992 {
    fn cot_range(&self, _axial_tension: bool) -> CotRange {
        CotRange { least: self.get("cot_theta_min"), most: self.get("cot_theta_max") }
    }

    fn flange_cot(&self, compressed: bool) -> f64 {
        self.get(if compressed { "cot_theta_f_compression" } else { "cot_theta_f_tension" })
    }

    fn plain_flange(&self, calc: &mut Calculation) -> f64 {
        let stress = self.fctd(calc) * self.note("k_flange", "k_f", calc);
        calc.step("τ_Rd", "k_f*f_ctd", stress, Mpa, "6.2.4(6)")
    }

    /// (6.30) knows no ν1, and (6.22) no αcw either.
    fn strut_strength(&self, strut: Strut, compression: f64, prestressed: bool, calc: &mut Calculation) -> f64 {
        let fcd = self.fcd(calc);
        let parameters = &self.basis.parameters;
        let plain = |calc: &mut Calculation| match parameters.chosen("nu") {
            Some(nu) => calc.given("ν_1", nu, One),
            None => nu(self.fck(calc), calc),
        };
        let nu = match parameters.chosen("nu_1") {
            Some(nu) if strut == Strut::Shear || nu < plain(&mut Calculation::off()) => calc.given("ν_1", nu, One),
            _ => plain(calc),
        };
        let gains = strut != Strut::Flange;
        let alpha = match parameters.chosen("alpha_cw") {
            Some(alpha) => calc.given("α_cw", if gains { alpha } else { alpha.min(1.0) }, One),
            None => alpha_cw(compression, fcd, prestressed && gains, calc),
        };
        calc.step("σ_Rd", "α_cw*ν_1*f_cd", alpha * nu * fcd, Mpa, if gains { "(6.9)" } else { "(6.22)" })
    }

    /// 6.2.3(6).
    fn duct_factor(&self, ratio: f64, plastic: bool) -> f64 {
        if plastic { 1.2 } else { 0.5 * f64::from(ratio > 0.125) }
    }

    /// 6.3.2(1).
    fn tube_rule(&self) -> TubeRule {
        |area_over_perimeter, _, edge| area_over_perimeter.max(2.0 * edge)
    }

    fn shear_without_stirrups(&self, web: &PlainWeb, calc: &mut Calculation) -> f64 {
        let fck = self.fck(calc);
        let fcd = self.fcd(calc);
        let c = self.basis.parameters.chosen("C_Rdc").unwrap_or(0.18 / self.get("gamma_c"));
        without_stirrups(web, fck, fcd, [c, self.get("v_min"), self.get("k1_shear")], calc)
    }

    fn punching_reach(&self, depth: f64, calc: &mut Calculation) -> f64 {
        calc.step("r_u", "2*d", 2.0 * depth, M, "6.4.2")
    }

    /// No compression in the slab is counted on.
    fn punching_resistance(&self, slab: &PunchedSlab, calc: &mut Calculation) -> f64 {
        let fck = self.fck(calc);
        let c = self.basis.parameters.chosen("C_Rdc").unwrap_or(0.18 / self.get("gamma_c"));
        let c = calc.given("C_Rd.c", c, One);
        let least = calc.given("k_min", self.get("v_min"), One);
        let k = calc.step("k", "min(1+sqrt([200 mm]/d), 2)", (1.0 + (0.2 / slab.depth).sqrt()).min(2.0), One, "6.4.4");
        let rho = (slab.ratio_along * slab.ratio_across).sqrt().min(0.02);
        calc.step("ρ_l", "min(sqrt(ρ_x*ρ_y), 0.02)", rho, Percent, "6.4.4");
        let v = c * k * (100.0 * rho * fck / MPA).cbrt() * MPA;
        calc.step("v_c", "C_Rd.c*k*(100*ρ_l*f_ck/[1 MPa])^(1/3)*[1 MPa]", v, Mpa, "(6.47)");
        let floor = least * k.powf(1.5) * (fck * MPA).sqrt();
        calc.step("v_min", "k_min*k^1.5*sqrt(f_ck*[1 MPa])", floor, Mpa, "(6.3N)");
        let crushing = 0.4 * nu(fck, calc) * self.fcd(calc) * calc.given("u_0", slab.loaded_perimeter, M);
        let resistance = (v.max(floor) * slab.perimeter).min(crushing) * slab.depth;
        calc.step("V_Rd", "min(max(v_c, v_min)*u_1, 0.4*ν_1*f_cd*u_0)*d", resistance, Kn, "(6.47), (6.53)")
    }

    /// 6.2.3(1).
    fn lever_ratio(&self) -> f64 {
        0.9
    }

    fn plain_torsion(&self, calc: &mut Calculation) -> f64 {
        let fctd = self.fctd(calc);
        calc.step("τ_Rd", "f_ctd", fctd, Mpa, "6.3.2(5)")
    }

    fn uncracked_shear(&self, compression: f64, calc: &mut Calculation) -> Option<f64> {
        let fctd = self.fctd(calc);
        let stress = (fctd * fctd + calc.given("σ_cp", compression, Mpa) * fctd).max(0.0).sqrt();
        Some(calc.step("τ_Rd", "sqrt(f_ctd^2+σ_cp*f_ctd)", stress, Mpa, "(6.4)"))
    }

    /// 6.2.2(6).
    fn near_support_factor(&self, distance: f64, d: f64) -> Option<f64> {
        (distance < 2.0 * d).then(|| distance.max(0.5 * d) / (2.0 * d))
    }

    /// (6.19): the stirrups in 0.75·av hold av/2d of the load, so those in 1.5·d hold all of it.
    fn near_support_cot(&self) -> f64 {
        1.5 / self.lever_ratio()
    }

    fn near_support_clause(&self) -> &'static str {
        "6.2.2(6), 6.2.3(8)"
    }

    fn flange_clause(&self) -> &'static str {
        "(6.20)"
    }

    fn plain_torsion_clause(&self) -> &'static str {
        "(6.31)"
    }
}
