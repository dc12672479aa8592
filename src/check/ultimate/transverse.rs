//! `transverse-bending` and `hanging-steel`: what the frame asks of a wall's stirrups, together with its shear.

use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::{Member, Panel};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::CheckId;
use crate::model::Group;
use crate::section::walls::frame::PLACES;
use std::sync::Arc;

/// A moment below this, in Nm/m, is rounding noise.
const NOISE: f64 = 1.0;

/// One leg in the tension face, or a single one in the middle. The compression zone is held to 0.45 d.
fn resistance(code: &dyn Code, member: &Member, panel: &Panel, thickness: f64, calc: &mut Calculation) -> f64 {
    let Some(mesh) = panel.steel.stirrups else { return calc.given("m_Rd", 0.0, KnmPerM) };
    let fcd = code.fcd(calc);
    let fyd = code.fyd(calc);
    let t = calc.given("t", thickness, Mm);
    let d = match panel.legs >= 2.0 {
        true => {
            let d = t - calc.given("c", member.cover, Mm) - calc.given("Ø", mesh.diameter.value, Mm) / 2.0;
            calc.step("d", "max(t-c-Ø/2, 0)", d.max(0.0), Mm, "")
        }
        false => calc.step("d", "t/2", t / 2.0, Mm, ""),
    };
    let block = (calc.given("a_s", mesh.layer(), Mm2PerM) * fyd / fcd).min(0.36 * d);
    calc.step("x_b", "min(a_s*f_yd/f_cd, 0.36*d)", block, Mm, "");
    calc.step("m_Rd", "x_b*f_cd*(d-x_b/2)", block * fcd * (d - block / 2.0), KnmPerM, "")
}

/// A wall's greatest utilisations in shear under one combination.
#[derive(Clone, Copy)]
pub struct Shear<'a> {
    /// Of the stirrups or, in a web, the strut.
    pub worst: f64,
    pub stirrups: f64,
    /// The forces that give the worst.
    pub under: &'a Arc<DesignForces>,
}

/// The share of a web's stirrups that hangs up the slab at its foot.
fn hanging(code: &dyn Code, panel: &Panel, force: f64, calc: &mut Calculation) -> f64 {
    let share = calc.given("n_Ed", force, KnPerM) / (calc.given("a_sw", panel.stirrups, Mm2PerM) * code.fyd(calc));
    calc.step("η_n", "n_Ed/(a_sw*f_yd)", share, One, "")
}

/// `results` are the greatest of the same combination as `shear`: pairing the two errs on the safe side.
pub fn check(code: &dyn Code, member: &Member, shear: &[Shear], results: &[Option<f64>], findings: &mut Findings) {
    let Some(thin) = &member.profile.thin else { return };
    for (w, ((panel, wall), shear)) in member.panels.iter().zip(&thin.model.walls).zip(shear).enumerate() {
        // A web without stirrups already fails in bending.
        let hung = results
            .get(PLACES * member.panels.len() + w)
            .copied()
            .flatten()
            .filter(|&force| force > NOISE && panel.stirrups > 0.0);
        if let Some(force) = hung {
            findings.offer(CheckId::HangingSteel, Some(&panel.name), Some(shear.under), |calc| {
                let sum = hanging(code, panel, force, calc) + calc.given("η_v", shear.stirrups, One);
                Rating::ratio(calc.step("η", "η_v+η_n", sum, One, ""))
            });
        }
        for (place, moment) in results
            .iter()
            .skip(PLACES * w)
            .take(PLACES)
            .enumerate()
            .filter_map(|(place, moment)| Some((place, (*moment)?)))
        {
            let along = place as f64 / (PLACES - 1) as f64;
            findings.offer(CheckId::TransverseBending, Some(&panel.name), Some(shear.under), |calc| {
                calc.given("ξ", along, One);
                let moment = calc.given("m_Ed", if moment < NOISE { 0.0 } else { moment }, KnmPerM);
                let resistance = resistance(code, member, panel, wall.gauge(along), calc);
                if moment == 0.0 || resistance <= 0.0 {
                    return Rating::of(moment, resistance, "m_Ed/m_Rd", calc);
                }
                let bending = calc.step("η_m", "m_Ed/m_Rd", moment / resistance, One, "");
                let hangs = hung.map_or(0.0, |force| hanging(code, panel, force, &mut Calculation::off()));
                let shear = calc.given("η_v", shear.worst.max(shear.stirrups + hangs), One);
                let utilisation = if panel.group == Group::Web {
                    code.web_interaction(shear, bending, calc)
                } else {
                    code.slab_interaction(shear, bending, calc)
                };
                Rating { demand: moment, resistance: moment / utilisation, ..Rating::ratio(utilisation) }
            });
        }
    }
}
