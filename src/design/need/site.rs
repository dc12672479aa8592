//! The need of one place: a station of the girder, or a section with all its rows.

use super::kinds::{Bars, Kind, Kinds, MESH, Role, STIRRUPS};
use super::range::Range;
use super::settle::{Problem, State};
use super::slot::Slot;
use crate::check::Check;
use crate::check::checker::Checker;
use crate::check::design_section::DesignSection;
use crate::check::trial::{Selection, Trial};
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::design::remedies::{Remedy, is_of_cracks, remedy};
use crate::design::stock::Stock;
use crate::model::{CheckId, Face, Faces, LimitState, MY, MZ, N, T, VY, VZ};

/// Steps under the extremes of each force, before all forces are tried.
const ROUGH_STEPS: usize = 3;
/// Forces whose check stays below this are not tried again.
const MATTERS_FROM: f64 = 0.45;
/// A check governs a kind of steel from this utilisation.
const GOVERNS_FROM: f64 = 0.9;
/// Struts are tried steeper by this factor on cot θ, for as long as each step saves this share of the steel.
const STEEPER: f64 = 0.78;
const WORTHWHILE: f64 = 0.01;
/// Of a mesh that holds cracks this share is handed over, and this share of that is tried as main bars.
const HANDED_OVER: f64 = 0.5;
const AS_MAIN_BARS: f64 = 0.7;
/// Less than this share of all steel is not worth the trial.
const WORTH_MOVING: f64 = 0.03;
/// From this utilisation, struts leave a transverse moment little of the wall.
const CROWDED_STRUTS: f64 = 0.6;
/// Links cost so much labour that a slab does without them for up to this much more steel.
const WORTH_OF_LINKS: f64 = 1.25;

/// What one kind of steel must have at one place.
#[derive(Clone, Copy, Debug)]
pub struct Need {
    pub range: Range,
    pub amount: f64,
    /// The least that the rules of good practice ask.
    pub floor: f64,
    /// The amount of other steel that shares its work.
    pub helping: f64,
    /// `None` where the least that can be built is enough.
    pub governs: Option<CheckId>,
    pub sensitivity: f64,
}

impl Need {
    pub(super) fn of(slot: &Slot) -> Self {
        let governing = slot.last.filter(|step| step.utilisation > GOVERNS_FROM && slot.amount > slot.floor * 1.001);
        Self {
            range: slot.range,
            amount: slot.amount,
            floor: slot.floor,
            helping: governing.map_or(0.0, |step| (step.working - step.from).max(0.0)),
            governs: governing.map(|step| step.check),
            sensitivity: governing.map_or(1.0, |step| step.sensitivity),
        }
    }

    /// Whether it is there so that the concrete alone carries the shear.
    pub fn spares_links(&self) -> bool {
        self.range.role != STIRRUPS && self.governs == Some(CheckId::Stirrups)
    }

    /// The steel in a length of girder.
    pub fn area(&self) -> f64 {
        self.amount * self.range.weight.with(self.range.legs)
    }
}

pub struct Site {
    pub section: DesignSection,
    /// For each kind.
    pub needs: Vec<Need>,
    /// The steel in a length of girder, by the lightest choice that has been found.
    pub least_area: f64,
    /// Of the struts with which they suffice.
    pub cot: f64,
    /// The forces that govern.
    pub selection: Selection,
    /// What fails whatever the steel.
    pub beyond: Vec<Check>,
}

/// What all places of a run share.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub code: &'a dyn Code,
    pub stock: &'a Stock,
    pub kinds: &'a Kinds,
    pub main_diameters: Faces<f64>,
    /// Some place of the slab needs links, whatever its bars.
    pub has_links: bool,
}

impl Site {
    pub fn solve(setting: Setting, section: DesignSection) -> Result<Self, NoConvergence> {
        let Setting { code, stock, kinds, .. } = setting;
        let allowed = code.cot_range(false);
        let given = Checker::new(code).cot;
        let steepest = given.or(Some(allowed.least.max(1.0).min(allowed.most)));
        let problem = Problem { code, stock, kinds, section: &section, steepest, is_plain: kinds.is_slab };
        let start = State::new(least_slots(setting, &section), given.unwrap_or(allowed.most));

        let mut found = least(&problem, start.clone())?;
        if kinds.is_slab && (!found.0.passes() || found.0.slots.iter().any(|slot| Need::of(slot).spares_links())) {
            let linked = least(&Problem { is_plain: false, ..problem }, start)?;
            let worth = if setting.has_links { 1.0 } else { WORTH_OF_LINKS };
            if !found.0.passes() || (linked.0.passes() && worth * linked.0.area() < found.0.area()) {
                found = linked;
            }
        }
        let (State { slots, cot, beyond, .. }, selection) = found;
        let least_area = slots.iter().map(Slot::area).sum();
        Ok(Self { needs: slots.iter().map(Need::of).collect(), least_area, section, cot, selection, beyond })
    }

    pub fn bars(&self) -> Vec<Bars> {
        self.needs.iter().map(|need| need.range.bars(need.amount)).collect()
    }
}

pub fn least_slots(setting: Setting, section: &DesignSection) -> Vec<Slot> {
    let Setting { code, stock, kinds, main_diameters, .. } = setting;
    let member = section.unreinforced.reinforce(code, &section.reinforcement, section.ducts[0].clone());
    let slot = |kind: &Kind| {
        let diameter = if let Role::Main(face) = kind.role { main_diameters[face] } else { 0.0 };
        Slot::new(Range::new(code, stock, &member, kinds, kind, diameter))
    };
    kinds.all.iter().map(slot).collect()
}

/// A rough choice shows which forces govern, and under those it is refined.
fn least(problem: &Problem, start: State) -> Result<(State, Selection), NoConvergence> {
    let section = problem.section;
    let floors: Vec<f64> = start.slots.iter().map(|slot| slot.floor).collect();
    let rough = problem.approach(start, &extremes(section), ROUGH_STEPS);
    let whole = Trial::whole(&problem.checker(&rough), section, &problem.reinforcement(&rough))?;
    let selection = whole.selection(section, matters);
    let mut state = problem.settle(rough, &selection)?;
    while let Some(lighter) = with_more_main_bars(problem, &state, &selection)? {
        state = lighter;
    }
    while let Some(steeper) = with_steeper_struts(problem, &state, &selection)? {
        state = steeper;
    }
    for (slot, own) in state.slots.iter_mut().zip(floors).filter(|(slot, _)| slot.range.is_main()) {
        slot.floor = own;
    }
    // Only the whole trial has these, and steel hardly changes them.
    let of_shape = [CheckId::PrincipalTension, CheckId::TendonCover, CheckId::DuctSpacing];
    state.beyond.extend(whole.checks.into_iter().filter(|check| of_shape.contains(&check.id) && !check.passes()));
    Ok((state, selection))
}

fn matters(check: &Check) -> bool {
    let hangs_on_forces = !check.is_detailing() && check.id != CheckId::PrincipalTension;
    // A chord or a face that is idle while the steel is rough may be the next to shrink.
    let is_longitudinal = [Remedy::Chord, Remedy::FaceBars].contains(&remedy(check.id));
    hangs_on_forces && (check.rating.utilisation > MATTERS_FROM || is_longitudinal)
}

/// A mesh that grows to hold its cracks takes over the chord's work, and the main bars shrink. Main bars lie further out
/// and may narrow those cracks with less steel, so they are tried with a share of the mesh. `None` if that is no gain.
fn with_more_main_bars(problem: &Problem, state: &State, forces: &Selection) -> Result<Option<State>, NoConvergence> {
    let holds_cracks = |slot: &Slot| slot.range.role == MESH && Need::of(slot).governs.is_some_and(is_of_cracks);
    let mut slots: Vec<Slot> = state.slots.iter().map(Slot::restarted).collect();
    let mut moved = 0.0;
    for (slot, _) in slots.iter_mut().zip(&state.slots).filter(|(_, before)| holds_cracks(before)) {
        let before = slot.area();
        slot.amount -= HANDED_OVER * (slot.amount - slot.floor);
        moved += before - slot.area();
    }
    let lasting = problem.section.demands.iter().filter(|demand| demand.state == LimitState::QuasiPermanent);
    let moment = lasting.map(|demand| demand.external()[MY]).max_by(|a, b| a.abs().total_cmp(&b.abs()));
    let face = if moment.is_some_and(|moment| moment < 0.0) { Face::Top } else { Face::Bottom };
    let Some(main) = problem.kinds.of_main(face).map(|kind| &mut slots[kind]) else { return Ok(None) };
    if moved < WORTH_MOVING * state.area() || main.is_full() {
        return Ok(None);
    }
    main.amount = main.within_range(main.amount + AS_MAIN_BARS * moved / main.range.weight.fixed);
    main.floor = main.amount;
    let other = problem.settle(State::new(slots, state.cot), forces)?;
    Ok((other.passes() && other.area() < (1.0 - WORTHWHILE) * state.area()).then_some(other))
}

/// Steeper struts take more stirrups, but pull less on the chords and are thinner. `None` if that is no gain.
fn with_steeper_struts(problem: &Problem, state: &State, forces: &Selection) -> Result<Option<State>, NoConvergence> {
    let may_gain = |slot: &Slot| match Need::of(slot).governs {
        Some(CheckId::Longitudinal) => true,
        Some(_) => slot.range.role == STIRRUPS && state.struts > CROWDED_STRUTS,
        None => false,
    };
    let steepest = problem.steepest.unwrap_or(state.cot);
    if state.cot <= steepest || problem.is_plain || (state.passes() && !state.slots.iter().any(may_gain)) {
        return Ok(None);
    }
    let slots = state.slots.iter().map(Slot::restarted).collect();
    let steeper = problem.settle(State::new(slots, (STEEPER * state.cot).max(steepest)), forces)?;
    let worst = |state: &State| state.beyond.iter().map(|check| check.rating.utilisation).fold(1.0, f64::max);
    let is_lighter = steeper.area() < (1.0 - WORTHWHILE) * state.area() && worst(&steeper) <= worst(state);
    Ok((is_lighter || worst(&steeper) < worst(state) - 1e-3).then_some(steeper))
}

/// The extremes of each force at the ultimate limit state, and of bending in service.
fn extremes(section: &DesignSection) -> Selection {
    let ultimate = [N, VY, VZ, T, MY, MZ].map(|force| (LimitState::Ultimate, force));
    let in_service =
        [LimitState::Characteristic, LimitState::Frequent, LimitState::QuasiPermanent].map(|state| (state, MY));
    let mut chosen = Vec::new();
    for (state, force) in ultimate.into_iter().chain(in_service) {
        for sign in [1.0, -1.0] {
            let sized = section.demands.iter().filter(|demand| demand.state == state);
            let sized = sized.map(|demand| (sign * demand.external()[force], demand)).filter(|(size, _)| *size > 1.0);
            chosen.extend(sized.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, demand)| demand));
        }
    }
    Selection::new(section, chosen.into_iter())
}
