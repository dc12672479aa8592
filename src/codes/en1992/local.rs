//! Nodes (6.5.4), partially loaded areas (6.7) and plain concrete (12.3).

use super::standard::En1992;
use crate::codes::subjects::{LocalRules, MaterialRules, NodeTies, TimeRules};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::MPA;

pub fn bearing_strength(loaded: f64, spread: f64, fcd: f64, calc: &mut Calculation) -> f64 {
    let ratio = calc.given("A_c1", spread, M2) / calc.given("A_c0", loaded, M2);
    calc.step("σ_Rd.b", "f_cd*min(sqrt(A_c1/A_c0), 3)", fcd * ratio.sqrt().min(3.0), Mpa, "(6.63)")
}

pub fn plain_tension(fctd: f64, calc: &mut Calculation) -> f64 {
    calc.step("f_ctd.pl", "0.8*f_ctd", 0.8 * fctd, Mpa, "(12.1)")
}

/// γP,unfav of 2.4.2.2(3).
pub fn local_prestress_factor(calc: &mut Calculation) -> f64 {
    calc.given("γ_P", 1.2, One)
}

/// The cohesion of an indented joint, at the age of stressing. What it gains after 28 days is not counted.
pub fn cover_shear(fctd: f64, maturity: f64, calc: &mut Calculation) -> f64 {
    let maturity = calc.step("β_cc", "", maturity, One, "(3.2)");
    calc.step("τ_u", "0.5*min(β_cc, 1)*f_ctd", 0.5 * maturity.min(1.0) * fctd, Mpa, "6.2.5(2)")
}

impl LocalRules for En1992 {
    fn node_strength(&self, ties: NodeTies, calc: &mut Calculation) -> f64 {
        let (factor, clause) = match ties {
            NodeTies::OneWay => (0.85, "(6.61)"),
            NodeTies::TwoWays => (0.75, "(6.62)"),
        };
        let fcd = self.fcd(calc);
        let strength = calc.given("k_n", factor, One) * (1.0 - self.fck(calc) / (250.0 * MPA)) * fcd;
        calc.step("σ_Rd.n", "k_n*(1-f_ck/[250 MPa])*f_cd", strength, Mpa, clause)
    }

    fn bearing_strength(&self, loaded: f64, spread: f64, calc: &mut Calculation) -> f64 {
        bearing_strength(loaded, spread, self.fcd(calc), calc)
    }

    fn local_prestress_factor(&self, calc: &mut Calculation) -> f64 {
        local_prestress_factor(calc)
    }

    fn cover_shear(&self, calc: &mut Calculation) -> f64 {
        cover_shear(self.fctd(calc), self.maturity(), calc)
    }

    fn plain_tension(&self, calc: &mut Calculation) -> f64 {
        plain_tension(self.fctd(calc), calc)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// (6.63): four times the area doubles the strength, and no spread more than trebles it.
    #[test]
    fn spreading_gains_up_to_three_times() {
        let strength = |spread: f64| bearing_strength(1.0, spread, 20.0, &mut Calculation::off());
        assert_eq!([1.0, 4.0, 25.0].map(strength), [20.0, 40.0, 60.0]);
    }
}
