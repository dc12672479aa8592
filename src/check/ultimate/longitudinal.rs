//! One set of ultimate forces: the strut angle, and `longitudinal`.

use super::walls::WallCheck;
use crate::check::checker::{Checker, ResistingSection, Scope};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::CotRange;
use crate::concrete::body::Strain;
use crate::concrete::solve::{Failure, NoConvergence};
use crate::concrete::truss::WallAction;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{B, CheckId, MY, MZ, N};
use nalgebra::Vector4;
use std::sync::Arc;

/// Without stirrups the tension line shifts by d, which is the pull of a truss with this cot θ.
const PLAIN_COT: f64 = 2.0 / 0.9;

/// The section's resistance with the truss's tension at one angle.
#[derive(Clone, Copy)]
struct Trial {
    cot: f64,
    tension: Vector4<f64>,
    /// The share of the tension from Vz that the cap leaves.
    cap: f64,
    failure: Failure,
}

struct Search<'a> {
    prepared: &'a ResistingSection<'a>,
    demand: &'a DesignForces,
    walls: &'a [WallCheck<'a>],
    load: Vector4<f64>,
    /// Without the truss's tension, which must never relieve a section that fails in compression.
    bending: Trial,
}

impl Search<'_> {
    /// The worst utilisation of any wall's stirrups, and of any strut.
    fn walls(&self, cot: f64) -> [f64; 2] {
        self.walls
            .iter()
            .map(|wall| wall.utilisations(cot))
            .fold([0.0; 2], |worst, u| [worst[0].max(u[0]), worst[1].max(u[1])])
    }

    fn worst_wall(&self, cot: f64) -> f64 {
        let [stirrups, strut] = self.walls(cot);
        stirrups.max(strut)
    }

    /// The share of the tension from Vz that brings the tension chord's force to what the peak moment nearby gives it.
    fn cap(&self, from_vz: &Vector4<f64>) -> f64 {
        let member = self.prepared.member;
        let moment = self.demand.external()[MY];
        let geometry = &member.profile.geometry;
        let (least, most) = member.concrete.range(&self.bending.failure.strain);
        let down = moment.signum();
        let added = member.concrete.forces(from_vz);
        // Added tension shortens the compression zone, so what it relieves lies at the zone's edge.
        let zone = geometry.size().y * (-least / (most - least)).clamp(0.0, 1.0);
        let to_compression = member.face(-Point::y() * down) + down * geometry.centroid.y - zone;
        let gain = added[MY] * down + added[N] * to_compression;
        let peak = self.demand.peak_moment.filter(|_| gain > 0.0);
        peak.map_or(1.0, |peak| ((peak - moment.abs()) / gain).clamp(0.0, 1.0))
    }

    fn trial(&self, cot: f64, near: &Trial) -> Result<Trial, NoConvergence> {
        let angle = |wall: &WallCheck| if wall.is_plain() && wall.action.flange == 0.0 { PLAIN_COT } else { cot };
        let pull = |of: fn(&WallAction) -> f64| -> Vector4<f64> {
            self.walls
                .iter()
                .map(|wall| self.prepared.member.concrete.at(wall.panel.centre()) * (of(&wall.action) * angle(wall)))
                .sum()
        };
        let rest = pull(|wall| wall.pull_without_vz);
        let from_vz = pull(|wall| wall.pull - wall.pull_without_vz);
        let cap = self.cap(&from_vz);
        let tension = rest + from_vz * cap;
        let failure = match tension.x > 1e-9 * self.load.norm() {
            true => self.prepared.resistance.failure(
                &(self.load + tension),
                Some(&near.failure.strain).filter(|_| near.failure.utilisation > 0.0),
            )?,
            false => self.bending.failure,
        };
        Ok(Trial { cot, tension, cap, failure })
    }

    fn longitudinal(&self, trial: &Trial) -> f64 {
        trial.failure.utilisation.max(self.bending.failure.utilisation)
    }

    /// The angle that makes the worst of the three checks least; and the flattest one tried that the longitudinal
    /// steel can bear.
    fn best(&self, CotRange { least, most }: CotRange) -> Result<(Trial, f64), NoConvergence> {
        // A flatter strut eases the stirrups and burdens the struts and the longitudinal steel.
        let for_walls = crossing(
            least.max(1.0).min(most),
            most,
            |cot| matches!(self.walls(cot), [stirrups, strut] if stirrups > strut),
        );
        let mut best = self.trial(for_walls, &self.bending)?;
        let is_bearable = |trial: &Trial| self.longitudinal(trial) <= 1.0;
        let mut flattest = is_bearable(&best).then_some(for_walls);
        let worst = |trial: &Trial| self.longitudinal(trial).max(self.worst_wall(trial.cot));
        let floor = self.bending.failure.utilisation * 1.0001;
        if best.failure.utilisation <= self.worst_wall(for_walls).max(floor)
            || for_walls <= least
            || !worst(&best).is_finite()
        {
            return Ok((best, flattest.unwrap_or(best.cot)));
        }
        // The longitudinal utilisation is nearly straight in cot θ, so its secant finds the crossing in a few steps.
        let mut low = least;
        let mut high = for_walls;
        let mut pair = [self.bending, best];
        for _ in 0..12 {
            let [a, b] = pair.map(|trial| (trial.cot, trial.failure.utilisation));
            let secant = |cot: f64| b.1 + (cot - b.0) * (b.1 - a.1) / (b.0 - a.0);
            let cot = crossing(low, high, |cot| self.worst_wall(cot).max(floor) > secant(cot));
            let cot = if cot >= high || (cot <= low && low > least) { (low + high) / 2.0 } else { cot };
            let trial = self.trial(cot, &pair[1])?;
            let excess = trial.failure.utilisation / self.worst_wall(cot).max(floor) - 1.0;
            *(if excess > 0.0 { &mut high } else { &mut low }) = cot;
            pair = [pair[1], trial];
            if is_bearable(&trial) {
                flattest = Some(flattest.map_or(cot, |known| cot.max(known)));
            }
            if worst(&trial) < worst(&best) {
                best = trial;
            }
            if excess.abs() < 3e-4 || high - low < 1e-4 {
                break;
            }
        }
        Ok((best, flattest.unwrap_or(best.cot)))
    }

    fn rate(&self, trial: &Trial, checker: &Checker, calc: &mut Calculation) -> Rating {
        let governing =
            if trial.failure.utilisation >= self.bending.failure.utilisation { trial } else { &self.bending };
        let member = self.prepared.member;
        let utilisation = governing.failure.utilisation;
        let rating = Rating::ratio(utilisation).at(trial.cot);
        if !calc.is_recording() {
            return rating;
        }
        let concrete = &member.concrete;
        let strain = &governing.failure.strain;
        let own = concrete.forces(&self.load);
        let added = concrete.forces(&governing.tension);
        checker.code.fcd(calc);
        checker.code.fyd(calc);
        if member.is_prestressed() {
            checker.code.fpd(calc);
        }
        if trial.cap < 1.0 {
            calc.given("M_peak", self.demand.peak_moment.unwrap_or(0.0), Knm);
            calc.given("k_V", trial.cap, One);
        }
        calc.given("cotθ", trial.cot, One);
        calc.given("ΣV_i", added[N] / trial.cot, Kn);
        calc.step("F_t", "ΣV_i*cotθ", added[N], Kn, "");
        let per_pull = |moment: f64| if added[N] > 0.0 { moment / added[N] } else { 0.0 };
        let total = own + added;
        calc.given("N", own[N], Kn);
        calc.step("N_Ed", "N+F_t", total[N], Kn, "");
        calc.given("M_y", own[MY], Knm);
        calc.given("z_t", per_pull(added[MY]), M);
        calc.step("M_y.Ed", "M_y+F_t*z_t", total[MY], Knm, "");
        if total[MZ].abs() > 1.0 {
            calc.given("M_z", own[MZ], Knm);
            calc.given("y_t", -per_pull(added[MZ]), M);
            calc.step("M_z.Ed", "M_z-F_t*y_t", total[MZ], Knm, "");
        }
        if concrete.warps() {
            calc.given("B_Ed", total[B], Knm2);
        }
        if !utilisation.is_normal() {
            calc.given("η", utilisation, One);
            return rating;
        }
        let steel = || {
            member.strips.iter().flat_map(|strip| {
                (0..64).map(move |i| strip.stress(strain, (f64::from(i) + 0.5) / 64.0) * strip.area / 64.0)
            })
        };
        calc.given("ε_c", concrete.range(strain).0, PerMille);
        calc.given(
            "ε_s",
            member.strips.iter().flat_map(|strip| strip.ends).map(|at| at.dot(strain)).fold(0.0, f64::max),
            PerMille,
        );
        calc.given("F_s", steel().filter(|force| *force > 0.0).sum(), Kn);
        // The resistance lies along the load, so any force gives the same quotient. The largest gives it best.
        let largest = (self.load + governing.tension).iamax();
        let choices = [
            (N, "N_Rd", Kn, "N_Ed/N_Rd"),
            (MZ, "M_z.Rd", Knm, "M_z.Ed/M_z.Rd"),
            (MY, "M_y.Rd", Knm, "M_y.Ed/M_y.Rd"),
            (B, "B_Rd", Knm2, "B_Ed/B_Rd"),
        ];
        for (force, symbol, unit, _) in
            choices.into_iter().filter(|choice| total[choice.0].abs() > 1.0 || choice.0 == choices[largest].0)
        {
            calc.given(symbol, total[force] / utilisation, unit);
        }
        calc.step("η", choices[largest].3, utilisation, One, "");
        rating
    }
}

/// Where `holds` stops being true between `low` and `high`.
pub fn crossing(mut low: f64, mut high: f64, holds: impl Fn(f64) -> bool) -> f64 {
    if !holds(low) {
        return low;
    }
    if holds(high) {
        return high;
    }
    for _ in 0..20 {
        let middle = (low + high) / 2.0;
        if holds(middle) { low = middle } else { high = middle }
    }
    (low + high) / 2.0
}

/// Rates the truss. Returns each wall's utilisation of stirrups and strut at the angle that suits it for
/// transverse bending. `last` is the load of the call before with its failure, where the search for a like one starts.
pub fn check(
    checker: &Checker,
    prepared: &ResistingSection,
    demand: &Arc<DesignForces>,
    scope: Scope,
    last: &mut Option<(Vector4<f64>, Strain)>,
    findings: &mut Findings,
) -> Result<Vec<[f64; 2]>, NoConvergence> {
    let code = checker.code;
    let member = prepared.member;
    let walls = WallCheck::all(code, prepared, demand);
    let range = code.cot_range(demand.forces[N] > 1e-3 * member.strengths.fcd * member.concrete.area);
    let given = checker.cot.map(|cot| cot.clamp(range.least.min(range.most), range.most));
    let load = member.concrete.load(&demand.external());
    let skips_bending = scope == Scope::Walls && given.is_some();
    let near = last.as_ref().filter(|(other, _)| other.dot(&load) > 0.98 * other.norm() * load.norm());
    let failure =
        prepared.resistance.failure(&if skips_bending { Vector4::zeros() } else { load }, near.map(|near| &near.1))?;
    *last = failure.utilisation.is_normal().then_some((load, failure.strain));
    let bending = Trial { cot: 0.0, tension: Vector4::zeros(), cap: 1.0, failure };
    let search = Search { prepared, demand, walls: &walls, load, bending };
    let (trial, flattest) = match given {
        Some(cot) if skips_bending => (Trial { cot, ..bending }, cot),
        Some(cot) => (search.trial(cot, &bending)?, cot),
        None => search.best(range)?,
    };
    if scope != Scope::Longitudinal {
        for wall in &walls {
            findings.offer(CheckId::Stirrups, Some(&wall.panel.name), Some(demand), |calc| {
                wall.stirrups(trial.cot, failure.utilisation, calc)
            });
            findings.offer(CheckId::Strut, Some(&wall.panel.name), Some(demand), |calc| wall.strut(trial.cot, calc));
        }
    }
    if scope != Scope::Walls {
        findings.offer(CheckId::Longitudinal, None, Some(demand), |calc| search.rate(&trial, checker, calc));
    }
    Ok(walls.iter().map(|wall| wall.utilisations(flattest)).collect())
}
