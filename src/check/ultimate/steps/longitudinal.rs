//! `longitudinal`: N, My, Mz and B with the struts' tension, against the section's resistance.

use crate::check::findings::Rating;
use crate::check::ultimate::field::{Field, Trial};
use crate::concrete::member::Member;
use crate::concrete::strain::Strain;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{B, Face, MY, MZ, N};

/// A line of steel is summed in this many bars.
const BARS: u32 = 64;
/// A force or moment below this, in N or Nm, is left off the page.
const NOISE: f64 = 1.0;

pub fn longitudinal(field: &Field, calc: &mut Calculation) -> Rating {
    let governing = field.longitudinal();
    if calc.is_recording() {
        let code = field.walls.concrete.code;
        let member = field.walls.concrete.truss.member;
        code.fcd(calc);
        code.fyd(calc);
        if member.is_prestressed() {
            code.fpd(calc);
        }
        note_tension(field, &governing, calc);
        note_forces(member, &field.load, &governing.tension.load, calc);
        note_resistance(member, &(field.load + governing.tension.load), &governing, calc);
        if governing.concrete_alone > governing.failure.utilisation {
            calc.given("η_c", governing.concrete_alone, One);
            calc.step("η", "max(η, η_c)", governing.concrete_alone, One, "");
        }
    }
    Rating::ratio(governing.utilisation()).at(governing.cot)
}

fn note_tension(field: &Field, trial: &Trial, calc: &mut Calculation) {
    let tension = &trial.tension;
    calc.given("cotθ", trial.cot, One);
    calc.given("ΣV_i", tension.from_walls / trial.cot, Kn);
    let distortion = tension.from_distortion.top + tension.from_distortion.bottom;
    let capped = tension.capped.top + tension.capped.bottom;
    if capped + distortion == 0.0 {
        calc.step("F_t", "ΣV_i*cotθ", tension.load.x, Kn, "");
        return;
    }
    let loading = &field.walls.concrete.loading;
    let arm = field.pulling_walls().levers.upright.map_or(0.0, |lever| lever.arm());
    for (face, symbol, formula) in [
        (Face::Bottom, "F_cap.b", "max(0, F_V-max(0, M_peak-M_y)/z_0)"),
        (Face::Top, "F_cap.t", "max(0, F_V-max(0, M_peak+M_y)/z_0)"),
    ] {
        let Some(peaks) = loading.peak_moments.filter(|_| tension.capped[face] > 0.0) else {
            calc.given(symbol, 0.0, Kn);
            continue;
        };
        calc.given("M_y", loading.external[MY], Knm);
        calc.given("z_0", arm, M);
        calc.given("M_peak", peaks[face], Knm);
        calc.given("F_V", tension.from_vz[face], Kn);
        calc.step(symbol, formula, tension.capped[face], Kn, "");
    }
    calc.given("F_D", distortion, Kn);
    calc.step("F_t", "ΣV_i*cotθ-F_cap.b-F_cap.t+F_D", tension.load.x, Kn, "");
}

fn note_forces(member: &Member, load: &Strain, tension: &Strain, calc: &mut Calculation) {
    let own = member.concrete.forces(load);
    let added = member.concrete.forces(tension);
    let total = own + added;
    calc.given("N", own[N], Kn);
    calc.step("N_Ed", "N+F_t", total[N], Kn, "");
    calc.given("M_y", own[MY], Knm);
    calc.given("M_y.t", added[MY], Knm);
    calc.step("M_y.Ed", "M_y+M_y.t", total[MY], Knm, "");
    if total[MZ].abs() > NOISE {
        calc.given("M_z", own[MZ], Knm);
        calc.given("M_z.t", added[MZ], Knm);
        calc.step("M_z.Ed", "M_z+M_z.t", total[MZ], Knm, "");
    }
    if member.concrete.warps() {
        calc.given("B_Ed", total[B], Knm2);
    }
}

fn note_resistance(member: &Member, load: &Strain, trial: &Trial, calc: &mut Calculation) {
    let utilisation = trial.failure.utilisation;
    if !utilisation.is_normal() {
        calc.given("η", utilisation, One);
        return;
    }
    let strain = &trial.failure.strain;
    let steel_strains = member.strips.iter().flat_map(|strip| strip.ends).map(|at| at.dot(strain));
    let steel_forces = member.strips.iter().flat_map(|strip| {
        let force =
            move |bar| strip.stress(strain, (f64::from(bar) + 0.5) / f64::from(BARS)) * strip.area / f64::from(BARS);
        (0..BARS).map(force)
    });
    calc.given("ε_c", member.concrete.range(strain).0, PerMille);
    calc.given("ε_s", steel_strains.fold(0.0, f64::max), PerMille);
    calc.given("F_s", steel_forces.filter(|force| *force > 0.0).sum(), Kn);

    // The resistance lies along the load, so any force gives the same quotient. The largest gives it best.
    let total = member.concrete.forces(load);
    let terms = [
        (N, "N_Rd", Kn, "N_Ed/N_Rd"),
        (MZ, "M_z.Rd", Knm, "M_z.Ed/M_z.Rd"),
        (MY, "M_y.Rd", Knm, "M_y.Ed/M_y.Rd"),
        (B, "B_Rd", Knm2, "B_Ed/B_Rd"),
    ];
    let (largest, .., quotient) = terms[load.iamax()];
    for (force, symbol, unit, _) in terms {
        if total[force].abs() > NOISE || force == largest {
            calc.given(symbol, total[force] / utilisation, unit);
        }
    }
    calc.step("η", quotient, utilisation, One, "");
}
