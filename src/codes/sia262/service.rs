//! The limits in service (4.4) and on the tendons' stress (4.1.5).

use super::standard::Sia262;
use crate::codes::en1992::cracks::{self, CrackBasis};
use crate::codes::en1992::materials::stress_limit_at_stressing;
use crate::codes::en1992::service as eurocode;
use crate::codes::subjects::{CrackSteel, MaterialRules, ServiceRules, StressDistribution, TensionZone, Tie};
use crate::codes::table::interpolate;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::MPA;
use crate::model::{CrackDemand, LimitState};

/// Fig. 31: the steel stress allowed for crack control, by bar spacing. A lone bar counts as the widest spacing.
fn allowed_stress(demand: CrackDemand, spacing: Option<f64>) -> f64 {
    let curve: &[(f64, f64)] = match demand {
        CrackDemand::Normal => return f64::INFINITY,
        CrackDemand::Raised => &[(0.13, 435.0), (0.15, 400.0), (0.2, 340.0), (0.25, 280.0), (0.3, 260.0)],
        CrackDemand::High => &[(0.055, 435.0), (0.1, 290.0), (0.15, 230.0), (0.2, 190.0), (0.25, 160.0), (0.3, 140.0)],
    };
    interpolate(curve, spacing.unwrap_or(0.3)) * MPA
}

fn crack_basis(code: &Sia262) -> CrackBasis {
    CrackBasis { fctm: code.fctm(), es: code.strengths().es, ec: code.ec(), k3: cracks::K3, k4: cracks::K4 }
}

impl ServiceRules for Sia262 {
    fn tendon_limit(&self, anchored: bool, calc: &mut Calculation) -> f64 {
        let limit = calc.given("k_pk", if anchored { 0.7 } else { 0.75 }, One)
            * calc.given("f_pk", self.basis.strand.fpk.value, Mpa);
        calc.step("σ_lim", "k_pk*f_pk", limit, Mpa, "4.1.5.2")
    }

    fn tendon_service_limit(&self, calc: &mut Calculation) -> f64 {
        self.tendon_limit(false, calc)
    }

    /// The standard sets no limit in service; linear creep needs those of EN 1992-1-1.
    fn concrete_stress_limit(&self, state: LimitState, calc: &mut Calculation) -> f64 {
        if state == LimitState::Stressing {
            return stress_limit_at_stressing(&self.basis.concrete, calc);
        }
        let share = calc.given("k_σ", if state == LimitState::QuasiPermanent { 0.45 } else { 0.6 }, One);
        let fck = calc.given("f_ck", self.fck(), Mpa);
        calc.step("σ_lim", "k_σ*f_ck", share * fck, Mpa, "EN 7.2")
    }

    fn steel_stress_limit(&self, state: LimitState, spacing: Option<f64>, calc: &mut Calculation) -> f64 {
        let fyd = self.fyd(calc);
        let demand = self.basis.design.crack_demand;
        match (state, demand) {
            (LimitState::QuasiPermanent, CrackDemand::High) => {
                calc.step("σ_lim", "", allowed_stress(demand, spacing), Mpa, "Fig. 31")
            }
            (LimitState::Frequent | LimitState::QuasiPermanent, CrackDemand::Raised | CrackDemand::High) => {
                calc.step("σ_lim", "f_yd-[80 MPa]", fyd - 80.0 * MPA, Mpa, "Tab. 17")
            }
            (LimitState::Frequent | LimitState::QuasiPermanent, CrackDemand::Normal)
            | (
                LimitState::Characteristic | LimitState::Stressing | LimitState::Ultimate | LimitState::Equilibrium,
                _,
            ) => calc.step("σ_lim", "f_yd", fyd, Mpa, "Tab. 17"),
        }
    }

    /// Cracks are controlled through the steel stress.
    fn crack_width_limit(&self, _state: LimitState, _prestressed: bool) -> Option<f64> {
        None
    }

    fn decompression(&self, _state: LimitState) -> Option<f64> {
        None
    }

    fn crack_steel(&self, zone: &TensionZone, calc: &mut Calculation) -> CrackSteel {
        let t = calc.given("t", zone.thickness, M);
        let kt = calc.step("k_t", "1/(1+0.5*t/[1 m])", 1.0 / (1.0 + 0.5 * t), One, "4.4.1.3");
        let stress =
            allowed_stress(self.basis.design.crack_demand, zone.spacing).min(self.fyd(&mut Calculation::off()));
        CrackSteel { factor: kt, stress: calc.step("σ_lim", "", stress, Mpa, "Fig. 31") }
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
        true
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

    /// SIA 260 takes twice its length.
    fn span_of_overhang(&self) -> f64 {
        2.0
    }

    fn most_precamber(&self, span: f64) -> f64 {
        eurocode::most_precamber(span)
    }

    fn cracked_share(&self, overstress: f64) -> f64 {
        eurocode::cracked_share(overstress)
    }
}
