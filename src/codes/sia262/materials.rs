//! Strengths and stiffnesses (2.3.2, 3.1.2, 4.2).

use super::standard::Sia262;
use crate::codes::en1992::materials::{self as eurocode, fcm};
use crate::codes::subjects::MaterialRules;
use crate::concrete::Strengths;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::MPA;
use std::ops::RangeInclusive;

impl MaterialRules for Sia262 {
    fn fcd(&self, calc: &mut Calculation) -> f64 {
        const TABLE_8: [(f64, f64); 7] =
            [(20.0, 13.5), (25.0, 16.5), (30.0, 20.0), (35.0, 22.0), (40.0, 24.0), (45.0, 26.0), (50.0, 28.0)];
        if let Some(fcd) = self.basis.concrete.fcd {
            return calc.given("f_cd", fcd.value, Mpa);
        }
        let row = TABLE_8.iter().find(|row| (row.0 - self.fck() / MPA).abs() < 1e-9);
        if let Some(row) = row.filter(|_| self.is_tabulated(&["gamma_c", "eta_t"])) {
            return calc.step("f_cd", "", row.1 * MPA, Mpa, "Tab. 8");
        }
        let fck = calc.given("f_ck", self.fck(), Mpa);
        let parameters = &self.basis.parameters;
        let brittle =
            calc.step("η_fc", "min(([30 MPa]/f_ck)^(1/3), 1)", (30.0 * MPA / fck).cbrt().min(1.0), One, "4.2.1.2");
        let fcd = brittle * parameters.note("eta_t", "η_t", calc) * fck / parameters.note("gamma_c", "γ_c", calc);
        calc.step("f_cd", "η_fc*η_t*f_ck/γ_c", fcd, Mpa, "2.3.2.3")
    }

    fn fyd(&self, calc: &mut Calculation) -> f64 {
        let fyk = self.basis.rebar.fyk.value;
        if fyk == 500.0 * MPA && self.is_tabulated(&["gamma_s"]) {
            return calc.step("f_yd", "", 435.0 * MPA, Mpa, "Tab. 9");
        }
        let fyd = calc.given("f_yk", fyk, Mpa) / self.basis.parameters.note("gamma_s", "γ_s", calc);
        calc.step("f_yd", "f_yk/γ_s", fyd, Mpa, "2.3.2.5")
    }

    /// Table 10 rounds down to 10 MPa.
    fn fpd(&self, calc: &mut Calculation) -> f64 {
        calc.step("f_pd", "", (self.basis.strand.fp01k.value / self.get("gamma_s") / 1e7).floor() * 1e7, Mpa, "Tab. 10")
    }

    fn fctd(&self, calc: &mut Calculation) -> f64 {
        let fctd = 0.7 * calc.given("f_ctm", self.fctm(), Mpa) / self.basis.parameters.note("gamma_c", "γ_c", calc);
        calc.step("f_ctd", "0.7*f_ctm/γ_c", fctd, Mpa, "")
    }

    /// 3.1.2.3.3.
    fn ec(&self) -> f64 {
        self.basis
            .concrete
            .modulus
            .map_or(self.get("k_E") * (fcm(self.fck()) / MPA).cbrt() * MPA, |modulus| modulus.value)
    }

    /// Fig. 12, with a parabola, which lies below the standard's rising curve; Tables 9 and 10.
    fn strengths(&self) -> Strengths {
        let off = &mut Calculation::off();
        Strengths {
            fcd: self.fcd(off),
            exponent: 2.0,
            peak_strain: 2e-3,
            crushing_strain: 3e-3,
            fyd: self.fyd(off),
            es: self.basis.rebar.modulus.map_or(205e9, |modulus| modulus.value),
            bar_strain: match self.basis.rebar.class {
                'A' => 0.02,
                'B' => 0.045,
                _ => 0.065,
            },
            fpd: self.fpd(off),
            ep: self.basis.strand.modulus.value,
            tendon_strain: 0.02,
        }
    }

    fn bars_forbidden_by(&self) -> Option<&'static str> {
        eurocode::bars_forbidden_by(&self.basis.rebar)
    }

    fn concrete_range(&self) -> RangeInclusive<f64> {
        12.0 * MPA..=50.0 * MPA
    }

    fn fctm(&self) -> f64 {
        eurocode::fctm(self.basis.concrete.fck.value)
    }

    fn lower_tensile_share(&self) -> f64 {
        eurocode::LOWER_TENSILE_SHARE
    }

    fn thermal_expansion(&self) -> f64 {
        eurocode::THERMAL_EXPANSION
    }

    fn effective_outstand(&self, outstand: f64, l0: f64) -> f64 {
        eurocode::effective_outstand(outstand, l0)
    }

    fn hogging_share(&self) -> f64 {
        eurocode::HOGGING_SHARE
    }
}
