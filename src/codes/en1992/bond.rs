//! Anchorage (8.4) and laps (8.7) of straight bars in tension. No gain is taken from cross bars or pressure.

use super::materials::{LOWER_TENSILE_SHARE, fctm};
use super::standard::En1992;
use crate::codes::subjects::{BondRules, BondedBar, MaterialRules};
use crate::model::units::{MM, MPA};

/// 8.4.2(2): stronger concrete is too brittle to bond better.
const STRONGEST_FOR_BOND: f64 = 60.0 * MPA;

/// Figure 8.2.
fn has_good_bond(above_soffit: f64, below_top: f64) -> bool {
    above_soffit <= 250.0 * MM || (above_soffit + below_top > 600.0 * MM && below_top >= 300.0 * MM)
}

/// (8.2) and (8.3): lb,rqd.
fn basic_length(bar: &BondedBar, stress: f64, fctd: f64) -> f64 {
    let position = if bar.has_good_bond { 1.0 } else { 0.7 };
    // The formula is not meant for bars beyond Ø50, where it would run down to no bond.
    let size = ((132.0 - bar.diameter / MM) / 100.0).clamp(0.1, 1.0);
    bar.diameter * stress / (4.0 * 2.25 * position * size * fctd)
}

/// Table 8.2: α2.
fn cover_factor(bar: &BondedBar) -> f64 {
    (1.0 - 0.15 * (bar.clearance - bar.diameter) / bar.diameter).clamp(0.7, 1.0)
}

/// (8.4) and (8.6).
fn anchorage_length(bar: &BondedBar, stress: f64, fctd: f64) -> f64 {
    (cover_factor(bar) * basic_length(bar, stress, fctd)).max(10.0 * bar.diameter).max(100.0 * MM)
}

/// Table 8.3: α6.
pub fn lap_factor(lapped: f64) -> f64 {
    (lapped / 0.25).sqrt().clamp(1.0, 1.5)
}

/// (8.10) and (8.11).
fn lap_length(bar: &BondedBar, stress: f64, lapped: f64, fctd: f64) -> f64 {
    let length = cover_factor(bar) * lap_factor(lapped) * basic_length(bar, stress, fctd);
    length.max(15.0 * bar.diameter).max(200.0 * MM)
}

impl BondRules for En1992 {
    fn has_good_bond(&self, above_soffit: f64, below_top: f64) -> bool {
        has_good_bond(above_soffit, below_top)
    }

    fn anchorage_length(&self, bar: &BondedBar, stress: f64) -> f64 {
        anchorage_length(bar, stress, tensile_strength(self))
    }

    fn lap_length(&self, bar: &BondedBar, stress: f64, lapped: f64) -> f64 {
        lap_length(bar, stress, lapped, tensile_strength(self))
    }

    fn bond_clause(&self) -> &'static str {
        "EN 1992-1-1 8.4, 8.7"
    }
}

/// (3.16), as far as bond may use it.
fn tensile_strength(code: &En1992) -> f64 {
    code.get("alpha_ct") * LOWER_TENSILE_SHARE * code.fctm().min(fctm(STRONGEST_FOR_BOND)) / code.get("gamma_c")
}

#[cfg(test)]
mod tests {
    use super::*;

    const STRESS: f64 = 500.0 * MPA / 1.15;

    fn assert_lengths(bar: BondedBar, fck: f64, anchorage: f64, half_lapped: f64) {
        let fctd = 0.7 * fctm(fck * MPA) / 1.5;
        assert!((anchorage_length(&bar, STRESS, fctd) / MM - anchorage).abs() < 0.5);
        assert!((lap_length(&bar, STRESS, 0.5, fctd) / MM - half_lapped).abs() < 0.5);
    }

    /// By Blueprints 0.8.0. The Concrete Centre's table rounds them to 780 and 1100 mm.
    #[test]
    fn a_bar_of_20_mm_in_good_bond() {
        assert_lengths(BondedBar { diameter: 0.02, clearance: 0.025, has_good_bond: true }, 25.0, 776.9, 1098.7);
    }

    /// By Blueprints 0.8.0. Infrabel's table has 1020 mm and, with α6 rounded to 1.4, 1430 mm.
    #[test]
    fn a_bar_of_20_mm_in_poor_bond() {
        assert_lengths(BondedBar { diameter: 0.02, clearance: 0.02, has_good_bond: false }, 30.0, 1021.0, 1444.0);
    }
}
