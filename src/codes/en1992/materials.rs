//! Materials (section 3) and the effective width (5.3.2). Stresses are in Pa.

use super::standard::En1992;
use crate::codes::subjects::MaterialRules;
use crate::concrete::Strengths;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::MPA;
use crate::model::{Cement, Concrete, Rebar};
use std::ops::RangeInclusive;

/// Thermal expansion of concrete, per K: 3.1.3(5).
pub const THERMAL_EXPANSION: f64 = 1e-5;

/// Table 3.1: fctk,0.05 over fctm.
pub const LOWER_TENSILE_SHARE: f64 = 0.7;

/// Figure 5.2.
pub const HOGGING_SHARE: f64 = 0.15;

/// Table 3.1.
pub fn fcm(fck: f64) -> f64 {
    fck + 8.0 * MPA
}

/// Table 3.1.
pub fn fctm(fck: f64) -> f64 {
    MPA * if fck <= 50.0 * MPA { 0.3 * (fck / MPA).powf(2.0 / 3.0) } else { 2.12 * (1.0 + fcm(fck) / MPA / 10.0).ln() }
}

/// Table 3.1.
pub fn ecm(fck: f64) -> f64 {
    22e9 * (fcm(fck) / MPA / 10.0).powf(0.3)
}

/// Table 3.1: n, εc2 and εcu2.
pub fn parabola(fck: f64) -> (f64, f64, f64) {
    let fck = fck / MPA;
    if fck <= 50.0 {
        return (2.0, 2e-3, 3.5e-3);
    }
    let rest = ((90.0 - fck) / 100.0).powi(4);
    (1.4 + 23.4 * rest, 2e-3 + 0.085e-3 * (fck - 50.0).powf(0.53), 2.6e-3 + 35e-3 * rest)
}

/// Annex C: εuk.
pub fn ultimate_strain(class: char) -> f64 {
    match class {
        'A' => 0.025,
        'B' => 0.05,
        _ => 0.075,
    }
}

/// (3.2): βcc at the age of loading. Strength gained after 28 days is not counted.
pub fn maturity(concrete: &Concrete) -> f64 {
    let s = match concrete.cement {
        Cement::Rapid => 0.2,
        Cement::Normal => 0.25,
        Cement::Slow => 0.38,
    };
    (s * (1.0 - (28.0 / concrete.age).sqrt())).exp().min(1.0)
}

/// (5.42), with fck(t) by 3.1.2(5).
pub fn stress_limit_at_stressing(concrete: &Concrete, calc: &mut Calculation) -> f64 {
    let fck = calc.given("f_ck", concrete.fck.value, Mpa);
    let beta = calc.step("β_cc", "", maturity(concrete), One, "(3.2)");
    let young = calc.step("f_ck.t", "β_cc*(f_ck+[8 MPa])-[8 MPa]", beta * fcm(fck) - 8.0 * MPA, Mpa, "3.1.2(5)");
    calc.step("σ_lim", "0.6*f_ck.t", 0.6 * young, Mpa, "(5.42)")
}

/// (5.7a): the effective part of an outstand, for `l0` between points of zero moment.
pub fn effective_outstand(outstand: f64, l0: f64) -> f64 {
    (0.2 * outstand + 0.1 * l0).min(0.2 * l0).min(outstand)
}

/// EN 1992-2 3.2.4: bridges need bars of class B or C.
pub fn bars_forbidden_by(rebar: &Rebar) -> Option<&'static str> {
    (rebar.class == 'A').then_some("EN 1992-2")
}

impl MaterialRules for En1992 {
    fn fcd(&self, calc: &mut Calculation) -> f64 {
        if let Some(fcd) = self.basis.concrete.fcd {
            return calc.given("f_cd", fcd.value, Mpa);
        }
        let fcd = self.note("alpha_cc", "α_cc", calc) * self.fck(calc) / self.note("gamma_c", "γ_c", calc);
        calc.step("f_cd", "α_cc*f_ck/γ_c", fcd, Mpa, "(3.15)")
    }

    fn fyd(&self, calc: &mut Calculation) -> f64 {
        let fyd = self.fyk(calc) / self.note("gamma_s", "γ_s", calc);
        calc.step("f_yd", "f_yk/γ_s", fyd, Mpa, "3.2.7")
    }

    fn fpd(&self, calc: &mut Calculation) -> f64 {
        let fpd = calc.given("f_p01k", self.basis.strand.fp01k.value, Mpa) / self.note("gamma_s", "γ_s", calc);
        calc.step("f_pd", "f_p01k/γ_s", fpd, Mpa, "3.3.6")
    }

    fn fctd(&self, calc: &mut Calculation) -> f64 {
        let fctm = calc.given("f_ctm", self.fctm(), Mpa);
        let fctd = self.note("alpha_ct", "α_ct", calc) * 0.7 * fctm / self.note("gamma_c", "γ_c", calc);
        calc.step("f_ctd", "α_ct*0.7*f_ctm/γ_c", fctd, Mpa, "(3.16)")
    }

    fn ec(&self) -> f64 {
        self.basis.concrete.modulus.map_or(ecm(self.basis.concrete.fck.value), |modulus| modulus.value)
    }

    fn strengths(&self) -> Strengths {
        let (exponent, peak_strain, crushing_strain) = parabola(self.basis.concrete.fck.value);
        let off = &mut Calculation::off();
        // The level top branch needs no limit; 0.9·εuk costs next to nothing and keeps the search finite.
        let bar_strain = 0.9 * ultimate_strain(self.basis.rebar.class);
        Strengths {
            fcd: self.fcd(off),
            exponent,
            peak_strain,
            crushing_strain,
            fyd: self.fyd(off),
            es: self.basis.rebar.modulus.map_or(200e9, |modulus| modulus.value),
            bar_strain,
            fpd: self.fpd(off),
            ep: self.basis.strand.modulus.value,
            tendon_strain: 0.05,
        }
    }

    fn bars_forbidden_by(&self) -> Option<&'static str> {
        bars_forbidden_by(&self.basis.rebar)
    }

    fn concrete_range(&self) -> RangeInclusive<f64> {
        if self.bridges { 30.0 * MPA..=70.0 * MPA } else { 12.0 * MPA..=90.0 * MPA }
    }

    fn fctm(&self) -> f64 {
        fctm(self.basis.concrete.fck.value)
    }

    fn lower_tensile_share(&self) -> f64 {
        LOWER_TENSILE_SHARE
    }

    fn thermal_expansion(&self) -> f64 {
        THERMAL_EXPANSION
    }

    fn effective_outstand(&self, outstand: f64, l0: f64) -> f64 {
        effective_outstand(outstand, l0)
    }

    fn hogging_share(&self) -> f64 {
        HOGGING_SHARE
    }
}
