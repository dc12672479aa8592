//! The governing result of each check at one place.

use super::design_section::DesignForces;
use super::proof::Proof;
use super::side::Side;
use crate::concrete::member::Member;
use crate::concrete::verifier::{Objection, Sums};
use crate::derivation::{Calculation, Step, Unit};
use crate::model::{CheckFamily, CheckId};
use std::sync::Arc;

/// Stands for the utilisation where there is no resistance. It is finite so that JSON can carry it.
pub const NO_RESISTANCE: f64 = 999.0;
/// Utilisations that differ by less than this share are equal, so that the first of symmetric places governs.
const TIE: f64 = 1e-12;
/// A value that equals its limit but for the last bits, such as a cover of just the least, passes.
const ROUNDING: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct Rating {
    pub demand: f64,
    pub resistance: f64,
    pub utilisation: f64,
    /// cot θ, where the truss is involved.
    pub cot: Option<f64>,
    /// Of places that all have no utilisation, the one with the least reserve governs.
    pub reserve: f64,
}

impl Rating {
    /// Ends a derivation with η = `formula`, which is demand over resistance.
    pub fn of(demand: f64, resistance: f64, formula: &'static str, calc: &mut Calculation) -> Self {
        let utilisation = match demand {
            _ if demand.is_nan() || resistance.is_nan() => f64::NAN,
            ..=0.0 => 0.0,
            _ if resistance <= 0.0 => f64::INFINITY,
            _ => demand / resistance,
        };
        calc.step("η", if demand > 0.0 && resistance > 0.0 { formula } else { "" }, utilisation, Unit::One, "");
        Self { demand, resistance, utilisation, cot: None, reserve: 0.0 }
    }

    /// A utilisation that is no quotient of two quantities.
    pub fn ratio(utilisation: f64) -> Self {
        Self { demand: utilisation, resistance: 1.0, utilisation, cot: None, reserve: 0.0 }
    }

    pub fn is_worse_than(&self, other: &Self) -> bool {
        self.utilisation > other.utilisation * (1.0 + TIE) || (other.utilisation == 0.0 && self.reserve < other.reserve)
    }

    pub fn at(self, cot: f64) -> Self {
        Self { cot: Some(cot), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Check {
    pub id: CheckId,
    /// The wall, or for a check of another kind the bearing or tendon.
    pub wall: Option<Arc<str>>,
    pub rating: Rating,
    /// `None` for a rule that holds whatever the forces.
    pub under: Option<Arc<DesignForces>>,
    /// Recorded where the check governs the case.
    pub steps: Vec<Step>,
}

impl Check {
    pub fn is_detailing(&self) -> bool {
        self.id.family() == CheckFamily::Detailing
    }

    /// Whether it counts in a case's utilisation. Without prestress, principal tension only decides whether a web has
    /// cracked, and cannot fail.
    pub fn counts(&self) -> bool {
        self.id.counts()
            && (self.id != CheckId::PrincipalTension
                || self.under.as_ref().is_some_and(|under| under.primary.amax() > 0.0))
    }

    pub fn is_under(&self, forces: &Arc<DesignForces>) -> bool {
        self.under.as_ref().is_some_and(|under| Arc::ptr_eq(under, forces))
    }

    pub fn passes(&self) -> bool {
        self.rating.utilisation <= 1.0 + ROUNDING
    }
}

pub struct Findings {
    pub checks: Vec<Check>,
    record: bool,
    /// A check gave no number.
    pub broken: Option<CheckId>,
    pub proofs: Vec<Proof>,
    /// Some ultimate forces are too much for the concrete alone.
    pub needs_stirrups: bool,
    /// For a design: the worst of each check of the whole section, side by side.
    pub sides: Option<Vec<(Side, Check)>>,
}

impl Findings {
    pub fn new(record: bool) -> Self {
        Self { checks: Vec::new(), record, broken: None, proofs: Vec::new(), needs_stirrups: false, sides: None }
    }

    pub fn is_recording(&self) -> bool {
        self.record
    }

    /// The worst so far; 0 before the first.
    pub fn utilisation(&self, id: CheckId, wall: Option<&str>) -> f64 {
        let known = self.checks.iter().find(|check| check.id == id && check.wall.as_deref() == wall);
        known.map_or(0.0, |check| check.rating.utilisation)
    }

    pub fn is_governed_by(&self, forces: &Arc<DesignForces>) -> bool {
        self.checks.iter().any(|check| check.is_under(forces))
    }

    pub fn note_proof(&mut self, under: &Arc<DesignForces>, member: &Member, outcome: Result<Sums, Objection>) {
        self.proofs.push(Proof::new(under, member, outcome));
    }

    /// As `offer`, for a check that the longitudinal steel of one side answers for.
    pub fn offer_at(
        &mut self,
        id: CheckId,
        side: impl FnOnce() -> Side,
        under: Option<&Arc<DesignForces>>,
        rate: impl Fn(&mut Calculation) -> Rating,
    ) {
        let rating = self.offer(id, None, under, rate);
        self.note_side(id, under, || (side(), rating));
    }

    /// For a design: how well the longitudinal steel of one side is used.
    pub fn note_side(&mut self, id: CheckId, under: Option<&Arc<DesignForces>>, used: impl FnOnce() -> (Side, Rating)) {
        let Some(sides) = &mut self.sides else { return };
        let (side, rating) = used();
        let check = || Check { id, wall: None, rating, under: under.cloned(), steps: Vec::new() };
        match sides.iter_mut().find(|(own, known)| known.id == id && *own == side) {
            Some((_, known)) if known.rating.utilisation < rating.utilisation => *known = check(),
            Some(_) => {}
            None => sides.push((side, check())),
        }
    }

    /// Rates one case of a check, and keeps it if it is the worst so far.
    pub fn offer(
        &mut self,
        id: CheckId,
        wall: Option<&str>,
        under: Option<&Arc<DesignForces>>,
        rate: impl Fn(&mut Calculation) -> Rating,
    ) -> Rating {
        let mut rating = rate(&mut Calculation::off());
        if rating.utilisation.is_nan() {
            self.broken = Some(id);
        }
        rating.utilisation = rating.utilisation.min(NO_RESISTANCE);
        let known = self.checks.iter().position(|check| check.id == id && check.wall.as_deref() == wall);
        if known.is_some_and(|index| self.checks[index].rating.utilisation >= rating.utilisation) {
            return rating;
        }
        let mut calc = Calculation::recording();
        if self.record {
            rate(&mut calc);
        }
        let check = |wall| Check { id, wall, rating, under: under.cloned(), steps: calc.into_steps() };
        match known {
            Some(index) => self.checks[index] = check(self.checks[index].wall.take()),
            None => self.checks.push(check(wall.map(Arc::from))),
        }
        rating
    }
}
