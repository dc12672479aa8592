//! Imperfections (5.2), second-order effects by the nominal curvature (5.8), and the rules for columns (9.5).

use super::standard::En1992;
use crate::codes::subjects::{ColumnEnds, ColumnRules, MaterialRules, SlenderColumn};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::{MM, MPA};

/// 5.8.3.2(3): no end is wholly fixed.
const LEAST_FLEXIBILITY: f64 = 0.1;
/// And one this flexible is a hinge.
const HINGE: f64 = 1e3;
/// 9.5.3(6): no bar lies further than half of this from one that is held.
pub const HELD_BAR_SPACING: f64 = 300.0 * MM;

pub fn effective_length(length: f64, ends: ColumnEnds, calc: &mut Calculation) -> f64 {
    calc.given("l_col", length, M);
    let foot = calc.given("k_foot", ends.foot.clamp(LEAST_FLEXIBILITY, HINGE), One);
    let head = calc.given("k_head", ends.head.clamp(LEAST_FLEXIBILITY, HINGE), One);
    if ends.is_braced {
        let factor = 0.5 * ((1.0 + foot / (0.45 + foot)) * (1.0 + head / (0.45 + head))).sqrt();
        let formula = "0.5*l_col*sqrt((1+k_foot/(0.45+k_foot))*(1+k_head/(0.45+k_head)))";
        return calc.step("l_0", formula, factor * length, M, "(5.15)");
    }
    let as_frame = (1.0 + 10.0 * foot * head / (foot + head)).sqrt();
    calc.step("β_1", "sqrt(1+10*k_foot*k_head/(k_foot+k_head))", as_frame, One, "(5.16)");
    let as_cantilever = (1.0 + foot / (1.0 + foot)) * (1.0 + head / (1.0 + head));
    calc.step("β_2", "(1+k_foot/(1+k_foot))*(1+k_head/(1+k_head))", as_cantilever, One, "(5.16)");
    calc.step("l_0", "l_col*max(β_1, β_2)", length * as_frame.max(as_cantilever), M, "(5.16)")
}

/// (5.32).
pub fn equivalent_share(end_ratio: f64) -> f64 {
    (0.6 + 0.4 * end_ratio).max(0.4)
}

pub fn buckling_modulus(modulus: f64, effective_creep: f64, calc: &mut Calculation) -> f64 {
    let crept = calc.given("E_cm", modulus, Mpa) / 1.2 / (1.0 + calc.given("φ_ef", effective_creep, One));
    calc.step("E_cd", "E_cm/(1.2*(1+φ_ef))", crept, Mpa, "(5.20), (5.27)")
}

/// The factor 0.6 of 9.5.3(4) holds all the way up, since a pier has one spacing.
pub fn link_spacing(bar: f64, side: f64, calc: &mut Calculation) -> f64 {
    let most = (20.0 * calc.given("Ø_l", bar, Mm)).min(calc.given("t_min", side, Mm)).min(400.0 * MM);
    calc.step("s_max", "0.6*min(20*Ø_l, t_min, [400 mm])", 0.6 * most, Mm, "9.5.3(3), (4)")
}

pub fn link_diameter(bar: f64, calc: &mut Calculation) -> f64 {
    let least = (calc.given("Ø_l", bar, Mm) / 4.0).max(6.0 * MM);
    calc.step("Ø_min", "max(Ø_l/4, [6 mm])", least, Mm, "9.5.3(1)")
}

impl ColumnRules for En1992 {
    fn effective_length(&self, length: f64, ends: ColumnEnds, calc: &mut Calculation) -> f64 {
        effective_length(length, ends, calc)
    }

    fn imperfection(&self, height: f64, effective_length: f64, _: f64, calc: &mut Calculation) -> f64 {
        let for_height = (2.0 / calc.given("h_col", height, M).sqrt()).min(1.0);
        let for_height = if self.bridges {
            calc.step("α_h", "min(2/sqrt(h_col/[1 m]), 1)", for_height, One, "EN 1992-2 (5.101)")
        } else {
            calc.step("α_h", "max(min(2/sqrt(h_col/[1 m]), 1), 2/3)", for_height.max(2.0 / 3.0), One, "(5.1)")
        };
        let eccentricity = for_height / 200.0 * calc.given("l_0", effective_length, M) / 2.0;
        calc.step("e_i", "α_h/200*l_0/2", eccentricity, Mm, "(5.2)")
    }

    fn least_eccentricity(&self, depth: f64, calc: &mut Calculation) -> f64 {
        let least = (calc.given("h_p", depth, Mm) / 30.0).max(20.0 * MM);
        calc.step("e_min", "max(h_p/30, [20 mm])", least, Mm, "6.1(4)")
    }

    fn equivalent_share(&self, end_ratio: f64) -> f64 {
        equivalent_share(end_ratio)
    }

    fn second_order(&self, column: &SlenderColumn, calc: &mut Calculation) -> f64 {
        let length = calc.given("l_0", column.effective_length, M);
        let slenderness = length / calc.given("i", column.gyration, Mm);
        calc.step("λ_c", "l_0/i", slenderness, One, "(5.14)");
        let squash = calc.given("A_c", column.area, M2) * self.fcd(calc);
        let load = calc.given("N_c", column.compression, Kn) / squash;
        calc.step("n_cr", "N_c/(A_c*f_cd)", load, One, "");
        let fyd = self.fyd(calc);
        let steel = calc.given("A_s", column.steel_area, Mm2) * fyd / squash;
        calc.step("ω_c", "A_s*f_yd/(A_c*f_cd)", steel, One, "");
        let creep = calc.given("φ_ef", column.effective_creep, One);
        let end_ratio = calc.given("r_m", column.end_ratio, One);
        let of_moments = match column.is_braced {
            true => calc.step("C_m", "1.7-r_m", 1.7 - end_ratio, One, "5.8.3.1"),
            false => calc.given("C_m", 0.7, One),
        };
        let limit = 20.0 * (1.0 + 2.0 * steel).sqrt() * of_moments / (1.0 + 0.2 * creep) / load.sqrt();
        calc.step("λ_lim", "20*sqrt(1+2*ω_c)*C_m/((1+0.2*φ_ef)*sqrt(n_cr))", limit, One, "(5.13N)");
        if slenderness <= limit {
            return calc.given("e_2", 0.0, Mm);
        }

        let for_load = ((1.0 + steel - load) / (0.6 + steel)).clamp(0.0, 1.0);
        calc.step("K_r", "max(min((1+ω_c-n_cr)/(0.6+ω_c), 1), 0)", for_load, One, "(5.36)");
        let for_creep = (1.0 + (0.35 + self.fck(calc) / (200.0 * MPA) - slenderness / 150.0) * creep).max(1.0);
        calc.step("K_φ", "max(1+(0.35+f_ck/[200 MPa]-λ_c/150)*φ_ef, 1)", for_creep, One, "(5.37)");
        let at_yield =
            fyd / calc.given("E_s", self.strengths().es, Mpa) / (0.45 * calc.given("d", column.effective_depth, M));
        let curvature = calc.step("κ_2", "K_r*K_φ*f_yd/(E_s*0.45*d)", for_load * for_creep * at_yield, PerM, "(5.34)");
        let shape = calc.step("c_κ", "10-2*max(r_m, 0)", 10.0 - 2.0 * end_ratio.max(0.0), One, "5.8.8.2(4)");
        calc.step("e_2", "κ_2*l_0^2/c_κ", curvature * length * length / shape, Mm, "(5.33)")
    }

    fn buckling_modulus(&self, effective_creep: f64, calc: &mut Calculation) -> f64 {
        buckling_modulus(self.ec(), effective_creep, calc)
    }

    fn least_column_steel(&self, compression: f64, area: f64, calc: &mut Calculation) -> f64 {
        let for_load = 0.1 * calc.given("N_c", compression, Kn) / self.fyd(calc);
        let least = for_load.max(0.002 * calc.given("A_c", area, M2));
        calc.step("A_s.min", "max(0.1*N_c/f_yd, 0.002*A_c)", least, Mm2, "(9.12N)")
    }

    fn link_spacing(&self, bar: f64, side: f64, calc: &mut Calculation) -> f64 {
        link_spacing(bar, side, calc)
    }

    fn link_diameter(&self, bar: f64, calc: &mut Calculation) -> f64 {
        link_diameter(bar, calc)
    }

    fn held_bar_spacing(&self) -> f64 {
        HELD_BAR_SPACING
    }
}
