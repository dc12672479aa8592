//! Cover (4.4), the spacing of bars (8.2), and least and most steel (section 9).

use super::standard::En1992;
use crate::codes::subjects::{Code, DetailingRules, MaterialRules};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::{MM, MPA, Point};

/// 4.4.1.2(3): a duct needs its diameter as cover, but no more than this.
pub const MOST_DUCT_COVER: f64 = 80.0 * MM;

/// 9.2.3(4).
pub const TORSION_BAR_SPACING: f64 = 0.35;

/// 9.3.1.1(2).
pub const DISTRIBUTION_SHARE: f64 = 0.2;

/// 9.7: 0.1 % in each face.
pub const LEAST_DEEP_BEAM_RATIO: f64 = 0.002;

/// Table 4.2: coarse aggregate needs more.
fn bond_cover(diameter: f64, aggregate: f64) -> f64 {
    if aggregate > 32.001 * MM { diameter + 5.0 * MM } else { diameter }
}

/// 8.2(2).
pub fn least_gap(diameter: f64, aggregate: f64) -> f64 {
    diameter.max(aggregate + 5.0 * MM).max(20.0 * MM)
}

/// 8.10.1.3(3).
pub fn least_duct_gaps(diameter: f64, aggregate: f64) -> Point {
    let across = diameter.max(aggregate + 5.0 * MM).max(50.0 * MM);
    let in_height = diameter.max(aggregate).max(40.0 * MM);
    Point::new(across, in_height)
}

/// 7.3.3(3): (7.1) with k = 0.5 and the yield stress, from a depth of 1 m.
pub fn least_side_ratio(code: &dyn Code, depth: f64, axial: f64, calc: &mut Calculation) -> Option<f64> {
    if depth < 1.0 - 1e-9 {
        return None;
    }
    let distribution = calc.given("k_c.w", code.stress_distribution(axial, depth, 0.0).web, One);
    let fctm = calc.given("f_ctm", code.fctm(), Mpa);
    let fyk = calc.given("f_yk", code.basis().rebar.fyk.value, Mpa);
    Some(calc.step("ρ_min", "0.5*k_c.w*f_ctm/f_yk", 0.5 * distribution * fctm / fyk, Percent, "7.3.3(3)"))
}

pub fn torsion_stirrup_spacing(most: f64, perimeter: f64, side: f64, calc: &mut Calculation) -> f64 {
    let perimeter = calc.given("u", perimeter, M);
    let side = calc.given("b_min", side, M);
    calc.step("s_max", "min(s_max, u/8, b_min)", most.min(perimeter / 8.0).min(side), Mm, "9.2.3")
}

pub fn leg_spacing(d: f64, calc: &mut Calculation) -> f64 {
    let most = (0.75 * calc.given("d", d, M)).min(0.6);
    calc.step("s_max", "min(0.75*d, [600 mm])", most, Mm, "(9.8N)")
}

impl DetailingRules for En1992 {
    /// 5.3.1(4).
    fn slab_aspect(&self) -> f64 {
        5.0
    }

    fn least_stirrup_ratio(&self, calc: &mut Calculation) -> f64 {
        let ratio = self.note("rho_w_min", "k_ρ", calc) * (self.fck(calc) * MPA).sqrt() / self.fyk(calc);
        calc.step("ρ_min", "k_ρ*sqrt(f_ck*[1 MPa])/f_yk", ratio, Percent, "(9.5N)")
    }

    fn stirrup_spacing(&self, d: f64, calc: &mut Calculation) -> f64 {
        let spacing = self.note("s_max", "k_s", calc) * calc.given("d", d, M);
        calc.step("s_max", "k_s*d", spacing, Mm, "(9.6N)")
    }

    fn least_bending_ratio(&self, calc: &mut Calculation) -> f64 {
        let fctm = calc.given("f_ctm", self.fctm(), Mpa);
        let ratio = (self.note("As_min", "k_ρ", calc) * fctm / self.fyk(calc)).max(0.0013);
        calc.step("ρ_min", "max(k_ρ*f_ctm/f_yk, 0.0013)", ratio, Percent, "(9.1N)")
    }

    fn distribution_share(&self) -> f64 {
        DISTRIBUTION_SHARE
    }

    fn most_steel_ratio(&self) -> f64 {
        self.get("As_max")
    }

    /// Tables 4.4N and 4.5N, class S4.
    fn least_cover(&self, tendon: bool, diameter: f64) -> Option<f64> {
        let tabulated = |class: &String| match class.as_str() {
            "X0" => Some(10.0),
            "XC1" => Some(15.0),
            "XC2" | "XC3" => Some(25.0),
            "XC4" => Some(30.0),
            "XD1" | "XS1" => Some(35.0),
            "XD2" | "XS2" => Some(40.0),
            "XD3" | "XS3" => Some(45.0),
            _ => None,
        };
        let classes = &self.basis.design.exposure;
        let by_class = classes.iter().filter_map(tabulated).reduce(f64::max).map(|mm| mm * MM);
        let chosen = self.basis.parameters.chosen("c_min_dur");
        let is_harmless = chosen.is_none() && classes.iter().all(|class| class == "X0");
        let for_durability = chosen.or(by_class)? + if tendon && !is_harmless { 10.0 * MM } else { 0.0 };
        let for_bond = bond_cover(diameter, self.basis.concrete.aggregate.value);
        // (4.1) and (4.2).
        Some(for_durability.max(for_bond).max(10.0 * MM) + self.get("delta_c_dev"))
    }

    fn duct_bond_diameter(&self, duct: f64) -> f64 {
        duct.min(MOST_DUCT_COVER)
    }

    fn torsion_stirrup_spacing(&self, most: f64, perimeter: f64, side: f64, calc: &mut Calculation) -> f64 {
        torsion_stirrup_spacing(most, perimeter, side, calc)
    }

    fn leg_spacing(&self, d: f64, calc: &mut Calculation) -> f64 {
        leg_spacing(d, calc)
    }

    fn torsion_bar_spacing(&self) -> f64 {
        TORSION_BAR_SPACING
    }

    fn least_gap(&self, diameter: f64) -> f64 {
        least_gap(diameter, self.basis.concrete.aggregate.value)
    }

    fn least_duct_gaps(&self, diameter: f64) -> Point {
        least_duct_gaps(diameter, self.basis.concrete.aggregate.value)
    }

    fn least_side_ratio(&self, depth: f64, axial: f64, calc: &mut Calculation) -> Option<f64> {
        least_side_ratio(self, depth, axial, calc)
    }

    /// EN 1992-2 6.1(109).
    fn guards_against_lost_tendons(&self) -> bool {
        self.bridges
    }

    fn least_diaphragm_ratio(&self) -> f64 {
        LEAST_DEEP_BEAM_RATIO
    }
}
