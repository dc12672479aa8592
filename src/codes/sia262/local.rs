//! Nodes and partially loaded areas (4.2.1).

use super::standard::Sia262;
use crate::codes::en1992::local as eurocode;
use crate::codes::subjects::{LocalRules, MaterialRules, NodeTies, TimeRules};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;

impl LocalRules for Sia262 {
    /// Ties stretch a node square to its compression, however many they are.
    fn node_strength(&self, _ties: NodeTies, calc: &mut Calculation) -> f64 {
        let strength = self.fcd(calc) * calc.given("k_n", 0.8, One);
        calc.step("σ_Rd.n", "k_n*f_cd", strength, Mpa, "4.2.1.7")
    }

    fn bearing_strength(&self, loaded: f64, spread: f64, calc: &mut Calculation) -> f64 {
        eurocode::bearing_strength(loaded, spread, self.fcd(calc), calc)
    }

    fn local_prestress_factor(&self, calc: &mut Calculation) -> f64 {
        eurocode::local_prestress_factor(calc)
    }

    fn cover_shear(&self, calc: &mut Calculation) -> f64 {
        eurocode::cover_shear(self.fctd(calc), self.maturity(), calc)
    }

    fn plain_tension(&self, calc: &mut Calculation) -> f64 {
        eurocode::plain_tension(self.fctd(calc), calc)
    }
}
