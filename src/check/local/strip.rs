//! A rectangle of concrete that bends across the girder.

use crate::codes::{Code, PlainWeb};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;

#[derive(Clone, Copy)]
pub struct Strip {
    /// Along the girder.
    pub width: f64,
    /// To the bars.
    pub depth: f64,
    /// In the stretched face.
    pub steel: f64,
}

impl Strip {
    /// The compression reaches no deeper than 0.45 d, so that the bars yield.
    pub fn bending_resistance(&self, code: &dyn Code, calc: &mut Calculation) -> f64 {
        let width = calc.given("b_ef", self.width, M);
        let depth = calc.given("d", self.depth, M);
        let fcd = code.fcd(calc);
        let force = (calc.given("A_s", self.steel, Mm2) * code.fyd(calc)).min(0.45 * width * depth * fcd);
        calc.step("F_s", "min(A_s*f_yd, 0.45*b_ef*d*f_cd)", force, Kn, "");
        calc.step("M_s", "F_s*(d-F_s/(2*b_ef*f_cd))", force * (depth - force / (2.0 * width * fcd)), Knm, "")
    }

    /// Without links. `bending` is its utilisation in bending while it carries `shear`.
    pub fn shear_resistance(&self, code: &dyn Code, shear: f64, bending: f64, calc: &mut Calculation) -> f64 {
        let Self { width, depth, steel } = *self;
        code.shear_without_stirrups(
            &PlainWeb { shear, width, depth, tension_steel: steel, compression: 0.0, bending },
            calc,
        )
    }
}
