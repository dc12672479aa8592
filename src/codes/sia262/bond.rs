//! Anchorage (5.2.5) and laps (5.2.6) of straight bars in tension.

use super::standard::Sia262;
use crate::codes::en1992::bond as eurocode;
use crate::codes::subjects::{BondRules, BondedBar, MaterialRules};

impl BondRules for Sia262 {
    /// The bond stress is the same wherever a bar lies.
    fn has_good_bond(&self, _above_soffit: f64, _below_top: f64) -> bool {
        true
    }

    fn anchorage_length(&self, bar: &BondedBar, stress: f64) -> f64 {
        let bond = 1.4 * self.fctm() / self.get("gamma_c");
        bar.diameter * (stress / (4.0 * bond)).max(25.0)
    }

    /// With the Eurocode's factor for bars that are lapped together.
    fn lap_length(&self, bar: &BondedBar, stress: f64, lapped: f64) -> f64 {
        eurocode::lap_factor(lapped) * self.anchorage_length(bar, stress)
    }

    fn bond_clause(&self) -> &'static str {
        "SIA 262 5.2.5; EN 1992-1-1 Table 8.3"
    }
}
