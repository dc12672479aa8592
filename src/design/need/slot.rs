//! The amount of one kind of steel while it is being found, and the step that a check asks of it.

use super::range::Range;
use super::wants::Want;
use crate::model::CheckId;

/// Each step aims this much beyond what would just do, so that the steps end on the safe side.
const MARGIN: f64 = 1.006;
/// A step multiplies the working steel by no less and no more than these. Concrete gains so slowly that the steps for
/// it are held shorter.
const LEAST_FACTOR: f64 = 0.6;
const GREATEST_FACTOR: f64 = 8.0;
const GREATEST_FACTOR_FOR_CONCRETE: f64 = 2.0;
/// A measured sensitivity counts within this factor of the usual one. Below that, the check has hardly answered.
const TRUSTED: f64 = 2.5;
/// Then the next step is this much longer than the last.
const HASTE: f64 = 1.8;
/// The logarithm of a step too short to measure by.
const SHORT_STEP: f64 = 0.004;

#[derive(Clone, Copy)]
pub struct Slot {
    pub range: Range,
    pub amount: f64,
    /// The least that the rules of good practice ask.
    pub floor: f64,
    /// The last amount that it shrank to, only to fail.
    pub too_little: f64,
    /// The step that led here.
    pub last: Option<Step>,
}

#[derive(Clone, Copy)]
pub struct Step {
    pub check: CheckId,
    pub utilisation: f64,
    pub sensitivity: f64,
    /// As amounts of this kind: where it starts, all that works with it there, and where it leads.
    pub from: f64,
    pub working: f64,
    pub to: f64,
}

impl Slot {
    pub fn new(range: Range) -> Self {
        let floor = if range.is_optional { 0.0 } else { range.least() };
        Self { range, amount: floor, floor, too_little: 0.0, last: None }
    }

    /// With nothing of the steps that led to it.
    pub fn restarted(&self) -> Self {
        Self { too_little: 0.0, last: None, ..*self }
    }

    pub fn is_full(&self) -> bool {
        self.amount >= self.range.most() * (1.0 - 1e-9)
    }

    /// The steel in a length of girder.
    pub fn area(&self) -> f64 {
        self.amount * self.range.weight.with(self.range.legs)
    }

    /// The nearest amount that can be built.
    pub fn within_range(&self, amount: f64) -> f64 {
        if amount.max(self.floor).min(self.range.most()) <= 0.0 && self.range.is_optional {
            return 0.0;
        }
        amount.max(self.floor).min(self.range.most()).max(self.range.least())
    }

    pub fn step_for(&self, want: &Want) -> Step {
        let utilisation = want.check.rating.utilisation;
        let working = self.amount.max(want.working / self.range.weight.with(self.range.legs));
        let greatest = if want.sensitivity < 1.0 { GREATEST_FACTOR_FOR_CONCRETE } else { GREATEST_FACTOR };
        let factor = self.factor_for(want).clamp(LEAST_FACTOR, greatest);
        let mut to = self.amount + working * (factor - 1.0);
        if want.check.passes() {
            to = to.min(self.amount);
        } else if want.is_for_any || working == 0.0 {
            to = self.amount.max(self.range.least());
        }
        let sensitivity = want.sensitivity;
        Step { check: want.check.id, utilisation, sensitivity, from: self.amount, working, to: self.within_range(to) }
    }

    /// A check shows only the side that fails first, so a kind may shrink past what another check needs. It then comes
    /// back to such an amount by halves.
    pub fn take(&mut self, step: Option<Step>, may_shrink: bool) {
        let wanted = step.map_or(self.amount, |step| step.to);
        if wanted > self.amount {
            if self.last.is_some_and(|last| last.to < last.from) {
                self.too_little = self.amount.max(f64::MIN_POSITIVE);
            }
            self.amount = wanted;
        } else if may_shrink && self.too_little > 0.0 {
            self.amount = self.within_range(wanted.max((self.too_little + self.amount) / 2.0)).min(self.amount);
        } else if may_shrink {
            self.amount = wanted;
        }
        self.last = step;
    }

    /// By the secant through the last step, where the same check asked for that.
    fn factor_for(&self, want: &Want) -> f64 {
        let usual = want.factor(want.sensitivity) * MARGIN;
        let Some(last) = self.last.filter(|last| last.check == want.check.id && last.working > 0.0) else {
            return usual;
        };
        let stride = (1.0 + (self.amount - last.from) / last.working).ln();
        let measured = (last.utilisation / want.check.rating.utilisation).ln() / stride;
        if !(stride.abs() > SHORT_STEP && measured.is_finite()) {
            return usual;
        }
        let factor = want.factor(measured.clamp(want.sensitivity / TRUSTED, want.sensitivity * TRUSTED)) * MARGIN;
        let has_stalled = measured < want.sensitivity / TRUSTED && stride > 0.0 && !want.check.passes();
        if has_stalled { factor.max((HASTE * stride).exp()) } else { factor }
    }
}
