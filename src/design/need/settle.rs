//! Finds the least steel with which one place passes: all kinds step together, each by the check that uses it most.

use super::kinds::{Bars, Kinds, MESH, Role, STIRRUPS};
use super::slot::{Slot, Step};
use super::wants::{Want, Wants};
use crate::check::Check;
use crate::check::checker::Checker;
use crate::check::design_section::DesignSection;
use crate::check::trial::{Selection, Trial};
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::design::stock::{Stock, at_most};
use crate::model::{CheckId, Face, Group, Reinforcement};
use crate::structure::main_bars::{Bed, beds};

/// After this many steps the steel only grows, and after this many the search ends.
const FREE_STEPS: usize = 14;
const MOST_STEPS: usize = 30;
/// The steel has settled when no kind would shrink by this share of all that works with it.
const SETTLED: f64 = 0.015;
/// A full kind gives way only to a check that has fallen below this.
const CLEARLY_PASSES: f64 = 0.9;
/// The struts are made steep enough for this utilisation, which leaves them a little for a transverse moment.
const STRUTS_AT: f64 = 0.95;
/// The limit on the stirrups' spacing moves with the bars that set the effective depth.
const SPACING_MARGIN: f64 = 0.98;
/// Where no strain can be found, the longitudinal steel is multiplied by this.
const BLIND_GROWTH: f64 = 1.5;

/// One place, with the steel that the user keeps there.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub code: &'a dyn Code,
    pub stock: &'a Stock,
    pub kinds: &'a Kinds,
    pub section: &'a DesignSection,
    /// The cot θ that the struts may not fall below. `None` leaves the angle to the checks.
    pub steepest: Option<f64>,
    /// A slab is to carry its shear without links.
    pub is_plain: bool,
}

#[derive(Clone)]
pub struct State {
    pub slots: Vec<Slot>,
    pub cot: f64,
    /// What the last trial left failing, though no more steel would fit or help.
    pub beyond: Vec<Check>,
    /// Whether it failed anything that more steel mends.
    pub is_short: bool,
    pub struts: f64,
}

impl State {
    pub fn new(slots: Vec<Slot>, cot: f64) -> Self {
        Self { slots, cot, beyond: Vec::new(), is_short: true, struts: 0.0 }
    }

    pub fn passes(&self) -> bool {
        !self.is_short && self.beyond.is_empty()
    }

    /// The steel in a length of girder.
    pub fn area(&self) -> f64 {
        self.slots.iter().map(Slot::area).sum()
    }

    fn bars(&self) -> Vec<Bars> {
        self.slots.iter().map(|slot| slot.range.bars(slot.amount)).collect()
    }
}

impl Problem<'_> {
    pub fn checker(&self, state: &State) -> Checker<'_> {
        if self.steepest.is_some() {
            Checker { code: self.code, cot: Some(state.cot) }
        } else {
            Checker::new(self.code)
        }
    }

    pub fn reinforcement(&self, state: &State) -> Reinforcement {
        let section = self.section;
        self.kinds.reinforcement(self.code, &section.unreinforced.profile, &section.reinforcement, &state.bars())
    }

    /// Takes this many steps, and leaves the result untried.
    pub fn approach(&self, mut state: State, forces: &Selection, steps: usize) -> State {
        for _ in 0..steps {
            let Ok(wants) = self.try_out(&state, forces) else { return self.grown_blindly(&state).unwrap_or(state) };
            let (next, has_settled) = self.step(&mut state, &wants, true);
            if has_settled {
                break;
            }
            state = next;
        }
        state
    }

    /// The lightest state that passes; or else the last, which says what fails.
    pub fn settle(&self, mut state: State, forces: &Selection) -> Result<State, NoConvergence> {
        let mut lightest: Option<State> = None;
        for count in 0..MOST_STEPS {
            let wants = match self.try_out(&state, forces) {
                Ok(wants) => wants,
                Err(error) => {
                    state = self.grown_blindly(&state).ok_or(error)?;
                    continue;
                }
            };
            let (next, has_settled) = self.step(&mut state, &wants, count < FREE_STEPS);
            if state.passes() && lightest.as_ref().is_none_or(|best| state.area() < best.area()) {
                lightest = Some(state.clone());
            }
            if has_settled || count + 1 == MOST_STEPS {
                break;
            }
            state = next;
        }
        Ok(lightest.unwrap_or(state))
    }

    fn try_out(&self, state: &State, forces: &Selection) -> Result<Wants, NoConvergence> {
        let trial = Trial::quick(&self.checker(state), self.section, forces, &self.reinforcement(state))?;
        Ok(Wants::of(self.kinds, &trial, self.is_plain))
    }

    /// `None` if nothing can grow.
    fn grown_blindly(&self, state: &State) -> Option<State> {
        let mut grown = state.clone();
        for slot in grown.slots.iter_mut().filter(|slot| slot.range.role != STIRRUPS) {
            slot.amount = slot.within_range((BLIND_GROWTH * slot.amount).max(slot.range.least()));
        }
        (grown.area() > state.area()).then_some(grown)
    }

    /// Notes in `state` what its trial found. Returns the state to try next, and whether this one has settled.
    fn step(&self, state: &mut State, wants: &Wants, may_shrink: bool) -> (State, bool) {
        state.struts = wants.struts;
        state.beyond = wants.beyond.clone();
        let mut next = state.clone();
        next.cot = self.for_struts(state);
        let mut is_short = self.lay_out(&mut next, wants) || next.cot < state.cot;
        let mut steps: Vec<Option<Step>> = vec![None; state.slots.len()];
        for want in &wants.amounts {
            let mended = assign(&mut next.slots, &state.slots, want, &mut steps);
            is_short |= mended && !want.check.passes();
            state.beyond.extend((!mended && !want.check.passes()).then(|| want.check.clone()));
        }
        for (slot, step) in next.slots.iter_mut().zip(&steps) {
            slot.take(*step, may_shrink);
        }
        self.keep_distribution(&mut next.slots);

        let mut has_settled = true;
        for ((before, after), step) in state.slots.iter_mut().zip(&next.slots).zip(steps) {
            is_short |= before.amount < after.floor * (1.0 - SETTLED) && !before.is_full();
            has_settled &= before.amount - after.amount <= SETTLED * step.map_or(before.amount, |step| step.working);
            before.last = step;
        }
        state.is_short = is_short;
        (next, has_settled && !is_short)
    }

    /// The struts' stress goes with cot θ + tan θ.
    fn for_struts(&self, state: &State) -> f64 {
        let Some(steepest) = self.steepest.filter(|_| state.struts > (1.0 + STRUTS_AT) / 2.0) else { return state.cot };
        let half_sum = (state.cot + 1.0 / state.cot) * STRUTS_AT / state.struts / 2.0;
        (half_sum + (half_sum * half_sum - 1.0).max(0.0).sqrt()).max(steepest).min(state.cot)
    }

    /// Takes in the limits on spacing and legs. Whether the trial broke any that can be kept.
    fn lay_out(&self, state: &mut State, wants: &Wants) -> bool {
        let mut is_changed = false;
        for &(kind, limit) in &wants.spacings {
            let slot = &mut state.slots[kind];
            let spacing = slot.range.bars(slot.amount).mesh().map_or(0.0, |mesh| mesh.spacing.value);
            slot.range.widest = slot.range.widest.min(at_most(&self.stock.spacings, SPACING_MARGIN * limit));
            is_changed |= spacing > limit.max(slot.range.widest + 1e-9);
            slot.amount = slot.within_range(slot.amount);
        }
        for &(kind, legs) in &wants.legs {
            let range = &mut state.slots[kind].range;
            let legs = legs.min(range.most_legs);
            is_changed |= legs > range.legs;
            range.legs = range.legs.max(legs);
        }
        is_changed
    }

    /// A slab's bars in one direction are at least a share of those in the other.
    fn keep_distribution(&self, slots: &mut [Slot]) {
        let share = self.code.distribution_share();
        let amounts: Vec<f64> = slots.iter().map(|slot| slot.amount).collect();
        let per_width = |face: Face| {
            let width: f64 = beds(&self.section.unreinforced.profile, face).iter().map(Bed::width).sum();
            self.kinds.of_main(face).map_or(0.0, |main| amounts[main] / width)
        };
        for (kind, slot) in self.kinds.all.iter().zip(slots).filter(|(kind, _)| !kind.is_optional) {
            let Some(&wall) = kind.walls.first() else { continue };
            let crossing = match (kind.role, self.kinds.walls[wall].1) {
                (MESH, Group::Top | Group::Bottom | Group::Cantilever) => {
                    self.kinds.of_wall(wall, STIRRUPS).map_or(0.0, |stirrups| amounts[stirrups])
                }
                (STIRRUPS, Group::Web) if self.kinds.is_slab => per_width(Face::Top).max(per_width(Face::Bottom)),
                (STIRRUPS, Group::Top) if self.kinds.is_slab && self.kinds.is_solid => per_width(Face::Top),
                (STIRRUPS, Group::Bottom) if self.kinds.is_slab && self.kinds.is_solid => per_width(Face::Bottom),
                (Role::Wall(_) | Role::Main(_), _) => 0.0,
            };
            slot.floor = slot.range.least().max(share * crossing).min(slot.range.most());
            slot.amount = slot.within_range(slot.amount);
        }
    }
}

/// Offers a want's step to the first of its kinds that has room, and holds the full ones before it. Each kind takes
/// the longest step that it is offered. Whether any had room.
fn assign(slots: &mut [Slot], tried: &[Slot], want: &Want, steps: &mut [Option<Step>]) -> bool {
    for &kind in &want.kinds {
        let slot = &mut slots[kind];
        let is_full = slot.is_full() && want.check.rating.utilisation > CLEARLY_PASSES;
        let mut step = slot.step_for(want);
        let lacks_legs = is_full && !want.check.passes() && want.check.id == CheckId::Stirrups;
        let has_new_leg = lacks_legs && add_legs(slot, want, tried[kind].range.legs);
        if is_full {
            step.to = slot.within_range(slot.amount);
        }
        if steps[kind].is_none_or(|known| (step.to, step.utilisation) > (known.to, known.utilisation)) {
            steps[kind] = Some(step);
        }
        if has_new_leg || (!is_full && (want.check.passes() || step.to > slot.amount)) {
            return true;
        }
    }
    false
}

/// `tried` is the number of legs that failed. Whether there was room for more.
fn add_legs(slot: &mut Slot, want: &Want, tried: usize) -> bool {
    let wanted = (tried as f64 * want.factor(1.0).min(BLIND_GROWTH)).ceil() as usize;
    slot.range.legs = wanted.min(slot.range.most_legs).max(slot.range.legs);
    slot.range.legs > tried
}
