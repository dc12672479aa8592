//! Members in compression (4.3.7, 5.5.4). The effective length and the links follow the Eurocode.

use super::standard::Sia262;
use crate::codes::en1992::columns as eurocode;
use crate::codes::subjects::{ColumnEnds, ColumnRules, MaterialRules, SlenderColumn};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use std::f64::consts::PI;

impl ColumnRules for Sia262 {
    fn effective_length(&self, length: f64, ends: ColumnEnds, calc: &mut Calculation) -> f64 {
        eurocode::effective_length(length, ends, calc)
    }

    fn imperfection(&self, height: f64, effective_length: f64, effective_depth: f64, calc: &mut Calculation) -> f64 {
        let lean = (0.01 / calc.given("h_col", height, M).sqrt()).clamp(1.0 / 300.0, 1.0 / 200.0);
        calc.step("α_i", "min(max(0.01/sqrt(h_col/[1 m]), 1/300), 1/200)", lean, One, "4.1.3.2");
        let of_lean = lean * calc.given("l_0", effective_length, M) / 2.0;
        let eccentricity = of_lean.max(calc.given("d", effective_depth, M) / 30.0);
        calc.step("e_i", "max(α_i*l_0/2, d/30)", eccentricity, Mm, "4.3.7.5")
    }

    /// The imperfection holds it.
    fn least_eccentricity(&self, _: f64, calc: &mut Calculation) -> f64 {
        calc.given("e_min", 0.0, Mm)
    }

    fn equivalent_share(&self, end_ratio: f64) -> f64 {
        eurocode::equivalent_share(end_ratio)
    }

    /// Both faces yield, and creep and shrinkage add their curvature.
    fn second_order(&self, column: &SlenderColumn, calc: &mut Calculation) -> f64 {
        let length = calc.given("l_0", column.effective_length, M);
        let depth = calc.given("d", column.effective_depth, M);
        let between_bars = (2.0 * depth - calc.given("h_p", column.depth, Mm)).max(depth / 2.0);
        calc.step("z_l", "max(2*d-h_p, d/2)", between_bars, M, "");
        let at_yield = 2.0 * self.fyd(calc) / calc.given("E_s", self.strengths().es, Mpa) / between_bars;
        let curvature = at_yield + calc.given("ε_c.∞", column.lasting_strain, PerMille) / depth;
        calc.step("κ_2", "2*f_yd/(E_s*z_l)+ε_c.∞/d", curvature, PerM, "4.3.7.8, 4.3.7.10");
        let end_ratio = calc.given("r_m", column.end_ratio, One);
        let shape = calc.step("c_κ", "min(9.87, 10-2*r_m)", (PI * PI).min(10.0 - 2.0 * end_ratio), One, "");
        calc.step("e_2", "κ_2*l_0^2/c_κ", curvature * length * length / shape, Mm, "4.3.7.7")
    }

    fn buckling_modulus(&self, effective_creep: f64, calc: &mut Calculation) -> f64 {
        eurocode::buckling_modulus(self.ec(), effective_creep, calc)
    }

    fn least_column_steel(&self, _: f64, area: f64, calc: &mut Calculation) -> f64 {
        let least = 0.006 * calc.given("A_c", area, M2);
        calc.step("A_s.min", "0.006*A_c", least, Mm2, "5.5.4.2")
    }

    fn link_spacing(&self, bar: f64, side: f64, calc: &mut Calculation) -> f64 {
        eurocode::link_spacing(bar, side, calc)
    }

    fn link_diameter(&self, bar: f64, calc: &mut Calculation) -> f64 {
        eurocode::link_diameter(bar, calc)
    }

    fn held_bar_spacing(&self) -> f64 {
        eurocode::HELD_BAR_SPACING
    }
}
