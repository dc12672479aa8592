//! Analyses again and again, each time with the stiffness that the last forces call for.

use super::ratios::{CrackedRatios, cracked_ratios};
use super::stresses::{CrackingStresses, along_elements, cracking_stresses};
use crate::actions::analysis::{Analysis, ElasticProblem};
use crate::model::{Fault, Stiffness};
use crate::structure::Ratios;

/// The iteration ends when no My or T changes by more than this share of its greatest value.
pub const TOLERANCE: f64 = 0.005;
/// The mean gap between the flexibilities in use and those called for, as a logarithm, that counts as closed.
const CLOSED_GAP: f64 = 0.002;
/// A part that stays just at cracking never closes its gap, so after this round calm forces are enough.
const PATIENCE: usize = 12;
const MOST_ROUNDS: usize = 80;
/// A damped round goes only part of the way, so its change must stay below this share of the tolerance.
const CALM: f64 = 0.3;
/// The share of the way that the first step goes: a part that cracks sheds moment, so the whole way overshoots.
const FIRST_SHARE: f64 = 0.5;
/// A step shrinks by this factor after an overshoot.
const SLOWING: f64 = 0.4;
/// It grows by this factor while the direction holds, up to a share that still damps.
const QUICKENING: f64 = 1.2;
const MOST_SHARE: f64 = 0.7;
/// A torque below this share of the moment is too small to measure a change by.
const LEAST_TORQUE: f64 = 1e-3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cracks {
    Everywhere,
    WhereStressed,
}

pub fn iterate(problem: &ElasticProblem) -> Result<Analysis, Fault> {
    let cracks =
        if problem.girder.stiffness == Stiffness::Cracked { Cracks::Everywhere } else { Cracks::WhereStressed };
    let mut analysis = problem.solve(&|_, uncracked| uncracked)?;
    let ratios = cracked_ratios(problem.case, problem.girder, problem.code, &analysis, 0.0)?;
    let mut stresses = cracking_stresses(&analysis, problem.code);
    let mut flexibilities = vec![Flexibility::UNCRACKED; problem.grid.elements.len()];
    let mut was_calm = false;
    for round in 0..MOST_ROUNDS {
        let wanted = along_elements(&analysis, &stresses, |station, here| {
            let s = problem.grid.stations[station].s;
            called_for(here, &ratios[station], cracks)
                .map_err(|lack| fault(format!("at {s:.3} m the cracked section has no {lack}")))
        })?;
        for (flexibility, wanted) in flexibilities.iter_mut().zip(&wanted) {
            flexibility.bending.approach(wanted.bending, cracks);
            flexibility.torsion.approach(wanted.torsion, cracks);
        }
        analysis = problem.solve(&|element, uncracked| uncracked.divided_by(flexibilities[element].ratios()))?;
        let latest = cracking_stresses(&analysis, problem.code);
        let is_calm = change_of_forces(&stresses, &latest) < CALM * TOLERANCE;
        if is_calm && (mean_gap(&flexibilities, &wanted) < CLOSED_GAP || (was_calm && round > PATIENCE)) {
            return Ok(Analysis { iterations: round + 2, ..analysis });
        }
        stresses = latest;
        was_calm = is_calm;
    }
    Err(fault("the cracked stiffness does not converge: give `stiffness: {bending: …, torsion: …}`".into()))
}

/// The flexibilities at a point over the uncracked ones; or what the section lacks for them.
fn called_for(stresses: &CrackingStresses, cracked: &CrackedRatios, cracks: Cracks) -> Result<Ratios, &'static str> {
    let face = match cracks {
        Cracks::Everywhere => stresses.stretched_face(),
        Cracks::WhereStressed => stresses.most_stressed_face(),
    };
    let is_cracked = |stress: f64| cracks == Cracks::Everywhere || stress > 1.0;
    let mut flexibility = Ratios { bending: 1.0, torsion: 1.0 };
    if is_cracked(stresses.bending[face]) {
        // A side without steel is taken as cracked only where it does crack.
        let other_side = cracked.bending[face.opposite()].filter(|_| stresses.bending[face] <= 1.0);
        let ratio = cracked.bending[face].or(other_side);
        flexibility.bending /= ratio.ok_or("bending stiffness: it needs steel on its tension side")?;
    }
    if is_cracked(stresses.shear) {
        flexibility.torsion /=
            cracked.torsion.ok_or("torsional stiffness: each wall needs stirrups and longitudinal steel")?;
    }
    Ok(flexibility)
}

/// An element's flexibilities over its uncracked ones.
#[derive(Clone, Copy)]
struct Flexibility {
    bending: Damped,
    torsion: Damped,
}

impl Flexibility {
    const UNCRACKED: Self = Self { bending: Damped::ONE, torsion: Damped::ONE };

    fn ratios(&self) -> Ratios {
        Ratios { bending: self.bending.value, torsion: self.torsion.value }
    }
}

/// Cracking sheds the force that caused it, so full steps would swing. This value's step shrinks when it turns back.
#[derive(Clone, Copy)]
struct Damped {
    value: f64,
    /// The share of its way that it last went, with the sign of that way.
    step: f64,
}

impl Damped {
    const ONE: Self = Self { value: 1.0, step: 0.0 };

    fn approach(&mut self, wanted: f64, cracks: Cracks) {
        let way = (wanted / self.value).ln();
        let first_share = match cracks {
            Cracks::Everywhere => 1.0,
            Cracks::WhereStressed => FIRST_SHARE,
        };
        let share = match self.step * way {
            0.0 => first_share,
            ..0.0 => SLOWING * self.step.abs(),
            _ => (QUICKENING * self.step.abs()).min(MOST_SHARE),
        };
        self.value *= (share * way).exp();
        if way != 0.0 {
            self.step = share.copysign(way);
        }
    }

    fn gap_to(&self, wanted: f64) -> f64 {
        (self.value / wanted).ln().abs()
    }
}

/// The greatest change of My or T at any station, relative to its greatest value.
fn change_of_forces(before: &[CrackingStresses], after: &[CrackingStresses]) -> f64 {
    let peak = |of: fn(&CrackingStresses) -> f64| after.iter().map(|at| of(at).abs()).fold(1.0, f64::max);
    let sagging = peak(|at| at.moment.greatest);
    let moment = sagging.max(peak(|at| at.moment.least));
    let torque = peak(|at| at.torque).max(LEAST_TORQUE * sagging);
    let changes = after.iter().zip(before).flat_map(|(new, old)| {
        [
            (new.moment.greatest - old.moment.greatest) / moment,
            (new.moment.least - old.moment.least) / moment,
            (new.torque - old.torque) / torque,
        ]
    });
    changes.map(f64::abs).fold(0.0, f64::max)
}

fn mean_gap(flexibilities: &[Flexibility], wanted: &[Ratios]) -> f64 {
    let gaps = flexibilities
        .iter()
        .zip(wanted)
        .flat_map(|(now, wanted)| [now.bending.gap_to(wanted.bending), now.torsion.gap_to(wanted.torsion)]);
    gaps.sum::<f64>() / (2 * wanted.len()) as f64
}

fn fault(message: String) -> Fault {
    Fault::new(&["girder", "stiffness"], message)
}
