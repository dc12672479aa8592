//! `slab-shear`: one metre of the slab as a beam without links.

use super::forces::ShearedGauge;
use super::steel::SlabBars;
use crate::check::findings::Rating;
use crate::check::local::strip::Strip;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;

/// In m.
const WIDTH: f64 = 1.0;

pub fn rate(code: &dyn Code, member: &Member, gauge: &ShearedGauge, calc: &mut Calculation) -> Rating {
    let bars = SlabBars::across(member, gauge.wall, calc.given("t", gauge.thickness, Mm));
    let strip = Strip { width: WIDTH, depth: bars.depth, steel: bars.area * WIDTH };
    let bending = gauge.moment * WIDTH / strip.bending_resistance(code, &mut Calculation::off()).max(f64::MIN_POSITIVE);
    let shear = calc.given("v_Ed", gauge.shear, KnPerM);
    let resistance = strip.shear_resistance(code, shear * WIDTH, bending, calc) / calc.given("b_w", WIDTH, M);
    Rating::of(shear, calc.step("v_Rd", "V_Rd/b_w", resistance, KnPerM, ""), "v_Ed/v_Rd", calc)
}
