//! The limits in service (section 7) and on the tendons' stress (5.10).

use super::cracks::{self, CrackBasis};
use super::materials;
use super::standard::En1992;
use crate::codes::subjects::{CrackSteel, MaterialRules, ServiceRules, StressDistribution, TensionZone, Tie};
use crate::codes::table::interpolate;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::LimitState::{self, *};
use crate::model::units::MM;

/// 7.4.1(4).
pub fn most_precamber(span: f64) -> f64 {
    span / 250.0
}

/// (7.19), under lasting load.
pub fn cracked_share(overstress: f64) -> f64 {
    if overstress > 1.0 { 1.0 - 0.5 / overstress.powi(2) } else { 0.0 }
}

fn crack_basis(code: &En1992) -> CrackBasis {
    CrackBasis {
        fctm: code.fctm(),
        es: code.strengths().es,
        ec: code.ec(),
        k3: code.get("k3_crack"),
        k4: code.get("k4_crack"),
    }
}

impl ServiceRules for En1992 {
    fn tendon_limit(&self, anchored: bool, calc: &mut Calculation) -> f64 {
        let (names, clause) =
            if anchored { (["k7_anchored", "k8_anchored"], "(5.43)") } else { (["k1_jack", "k2_jack"], "(5.41)") };
        let strength = self.note(names[0], "k_pk", calc) * calc.given("f_pk", self.basis.strand.fpk.value, Mpa);
        let proof = self.note(names[1], "k_p01", calc) * calc.given("f_p01k", self.basis.strand.fp01k.value, Mpa);
        calc.step("σ_lim", "min(k_pk*f_pk, k_p01*f_p01k)", strength.min(proof), Mpa, clause)
    }

    fn tendon_service_limit(&self, calc: &mut Calculation) -> f64 {
        let limit = self.note("k5_stress", "k_σ", calc) * calc.given("f_pk", self.basis.strand.fpk.value, Mpa);
        calc.step("σ_lim", "k_σ*f_pk", limit, Mpa, "7.2(5)")
    }

    /// The limit of 7.2(2) is held in every exposure class, and that of 7.2(3) because creep is taken as linear.
    fn concrete_stress_limit(&self, state: LimitState, calc: &mut Calculation) -> f64 {
        let (name, clause) = match state {
            Stressing => return materials::stress_limit_at_stressing(&self.basis.concrete, calc),
            QuasiPermanent => ("k2_stress", "7.2(3)"),
            Characteristic | Frequent | Ultimate | Equilibrium => ("k1_stress", "7.2(2)"),
        };
        let limit = self.note(name, "k_σ", calc) * self.fck(calc);
        calc.step("σ_lim", "k_σ*f_ck", limit, Mpa, clause)
    }

    fn steel_stress_limit(&self, _state: LimitState, _spacing: Option<f64>, calc: &mut Calculation) -> f64 {
        let limit = self.note("k3_stress", "k_σ", calc) * self.fyk(calc);
        calc.step("σ_lim", "k_σ*f_yk", limit, Mpa, "7.2(5)")
    }

    /// Table 7.1N; EN 1992-2 Table 7.101N.
    fn crack_width_limit(&self, state: LimitState, prestressed: bool) -> Option<f64> {
        let is_dry = self.is_exposed_to(&["X0", "XC1"]) && !self.is_exposed_to(&["XC2", "XC3", "XC4", "XD", "XS"]);
        let tabulated = match (state, prestressed) {
            (Frequent, true) => 0.2,
            (QuasiPermanent, false) if is_dry && !self.bridges => 0.4,
            (QuasiPermanent, false) => 0.3,
            (Frequent, false) | (QuasiPermanent, true) | (Characteristic | Stressing | Ultimate | Equilibrium, _) => {
                return None;
            }
        };
        Some(self.basis.parameters.chosen("w_max").unwrap_or(tabulated * MM))
    }

    fn decompression(&self, state: LimitState) -> Option<f64> {
        let applies = match state {
            Frequent => self.is_exposed_to(&["XD", "XS"]),
            QuasiPermanent => self.is_exposed_to(&["XC2", "XC3", "XC4", "XD", "XS"]),
            Characteristic | Stressing | Ultimate | Equilibrium => false,
        };
        applies.then(|| self.get("decompression_margin"))
    }

    fn crack_steel(&self, zone: &TensionZone, calc: &mut Calculation) -> CrackSteel {
        let k = interpolate(&[(0.3, 1.0), (0.8, 0.65)], zone.thickness);
        CrackSteel {
            factor: calc.step("k_t", "", k, One, "7.3.2(2)"),
            stress: calc.step("σ_lim", "", self.basis.rebar.fyk.value, Mpa, "7.3.2(2)"),
        }
    }

    fn deflection_ratio(&self) -> f64 {
        self.get("deflection_ratio")
    }

    fn crack_width(&self, tie: &Tie, calc: &mut Calculation) -> f64 {
        cracks::width(tie, &crack_basis(self), calc)
    }

    fn unheld_crack_width(&self, tie: &Tie, calc: &mut Calculation) -> f64 {
        cracks::unheld_width(tie, &crack_basis(self), calc)
    }

    fn inclined_crack_width(&self, stirrups: &Tie, longitudinal: &Tie, cot: f64, calc: &mut Calculation) -> f64 {
        cracks::inclined_width(stirrups, longitudinal, cot, &crack_basis(self), calc)
    }

    fn deep_web(&self) -> f64 {
        cracks::DEEP_WEB
    }

    fn knows_crack_demand(&self) -> bool {
        false
    }

    fn tie_depth(&self, edge: f64, depth: f64, crack: Option<f64>) -> f64 {
        cracks::tie_depth(edge, depth, crack)
    }

    fn strain_distribution(&self, least: f64, most: f64, slab_edge: Option<f64>) -> f64 {
        cracks::strain_distribution(least, most, slab_edge)
    }

    fn tendon_bond(&self, bar_diameter: f64, tendon_diameter: f64) -> f64 {
        cracks::tendon_bond(self.basis.concrete.fck.value, bar_diameter, tendon_diameter)
    }

    fn web_strength(&self, maturity: f64, compression: f64, calc: &mut Calculation) -> f64 {
        cracks::web_strength(self.basis.concrete.fck.value * maturity, self.fctm() * maturity, compression, calc)
    }

    fn stress_distribution(&self, axial: f64, depth: f64, flange_stress: f64) -> StressDistribution {
        cracks::stress_distribution(axial, self.fctm(), depth, flange_stress)
    }

    /// 7.4.1(4) has one limit for beams and cantilevers.
    fn span_of_overhang(&self) -> f64 {
        1.0
    }

    fn most_precamber(&self, span: f64) -> f64 {
        most_precamber(span)
    }

    fn cracked_share(&self, overstress: f64) -> f64 {
        cracked_share(overstress)
    }
}
