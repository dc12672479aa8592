//! The combinations of a case: given ones, each design load, and those that the code's rules generate.

use super::implied::unused;
use super::prestress::{Stage, TendonForces};
use crate::codes::{Actions, PrestressFactors};
use crate::model::LimitState::{self, Characteristic, Equilibrium, Frequent, QuasiPermanent, Stressing, Ultimate};
use crate::model::{Case, Cases, Combination, Load, LoadKind, Term};

/// ψ0, ψ1 and ψ2 of a variable action.
pub struct Psi {
    pub axles: [f64; 3],
    /// On all but axles.
    pub distributed: [f64; 3],
}

/// A stage of the prestress in a combination.
#[derive(Clone, Copy, Debug)]
pub struct FactoredStage {
    pub stage: Stage,
    pub factor: f64,
}

/// The part that a variable action plays in a combination.
#[derive(Clone, Copy)]
enum Part {
    Leading,
    Accompanying,
}

/// What leads a combination. Loads are given by their index.
#[derive(Clone, Copy)]
enum Leader {
    Nothing,
    Load(usize),
    /// A traffic load's footways without its other traffic, which then take `factor`.
    Footways {
        load: usize,
        factor: f64,
    },
}

pub fn psi(load: &Load, actions: &Actions) -> Psi {
    let alike = |psi: [f64; 3]| Psi { axles: psi, distributed: psi };
    if let Some(given) = load.psi {
        return alike(given);
    }
    match load.kind {
        LoadKind::Traffic => Psi { axles: actions.psi_axles, distributed: actions.psi_distributed },
        LoadKind::Temperature => alike(actions.psi_temperature),
        LoadKind::Wind => alike(actions.psi_wind),
        LoadKind::Braking => alike(if actions.braking_leads { [0.0; 3] } else { actions.psi_axles }),
        LoadKind::Permanent
        | LoadKind::Variable
        | LoadKind::Settlement
        | LoadKind::Design
        | LoadKind::Shrinkage
        | LoadKind::Friction => alike([1.0; 3]),
    }
}

/// The share of a load that is there in the long term.
pub fn lasting_share(load: &Load, actions: &Actions) -> f64 {
    match load.kind {
        LoadKind::Permanent => 1.0,
        LoadKind::Variable => psi(load, actions).distributed[2],
        LoadKind::Traffic
        | LoadKind::Temperature
        | LoadKind::Settlement
        | LoadKind::Design
        | LoadKind::Wind
        | LoadKind::Braking
        | LoadKind::Shrinkage
        | LoadKind::Friction => 0.0,
    }
}

/// The loads that act when the tendons are stressed: those with the self-weight, else all permanent ones.
pub fn at_stressing(case: &Case) -> Vec<usize> {
    let permanent = loads_where(case, |load| load.kind == LoadKind::Permanent);
    let weighty: Vec<usize> = permanent.iter().copied().filter(|&index| case.loads[index].has_self_weight()).collect();
    if weighty.is_empty() { permanent } else { weighty }
}

pub fn of_case(case: &Case, actions: &Actions) -> Vec<Combination> {
    let design_loads = loads_where(case, |load| load.kind == LoadKind::Design);
    let mut all: Vec<_> = design_loads.into_iter().map(|index| alone(case, index, Ultimate, None)).collect();
    all.extend(case.combinations.iter().flatten().map(|given| with_those_that_join(case, actions, given)));
    if case.standard.is_none() {
        return all;
    }
    all.extend(lacking_states(case).flat_map(|state| generate(case, actions, state)));
    let early = at_stressing(case);
    if !case.tendons.is_empty() && !early.is_empty() {
        let terms = early.into_iter().map(|index| Term::new(index, 1.0, None)).collect();
        all.push(Combination { name: Stressing.name().into(), limit_state: Stressing, terms });
    }
    all.extend(generate(case, actions, Equilibrium));
    all
}

fn with_those_that_join(case: &Case, actions: &Actions, given: &Combination) -> Combination {
    let joining = case.loads.iter().enumerate().filter(|(_, load)| load.kind.joins_all());
    let terms = joining.filter_map(|(index, load)| term(index, load, actions, given.limit_state, Part::Accompanying));
    Combination { terms: given.terms.iter().cloned().chain(terms).collect(), ..given.clone() }
}

/// Whether the case's own `combinations` have one in this state.
pub fn is_given(case: &Case, state: LimitState) -> bool {
    case.combinations.iter().flatten().any(|given| given.limit_state == state)
}

/// The states that a code checks, and for which the case gives no combination.
pub fn lacking_states(case: &Case) -> impl Iterator<Item = LimitState> {
    [Ultimate, Characteristic, Frequent, QuasiPermanent].into_iter().filter(|&state| !is_given(case, state))
}

/// Each traffic load, and each action with several cases, by itself.
pub fn plain_traffic(case: &Case) -> impl Iterator<Item = Combination> {
    let traffic = loads_where(case, Load::is_placed);
    traffic.into_iter().map(|index| alone(case, index, Characteristic, Some(0.0)))
}

/// The stages of prestress that join a combination in `state`, one at a time.
pub fn stages(case: &Case, actions: &Actions, tendons: &[TendonForces], state: LimitState) -> Vec<FactoredStage> {
    if tendons.is_empty() {
        return Vec::new();
    }
    let unfactored = PrestressFactors { ultimate: 1.0, upper: 1.0, lower: 1.0 };
    let factors = if case.standard.is_some() { actions.prestress } else { unfactored };
    let both_if_unlike = |initial: f64, last: f64| {
        let is_unlike = initial != last || tendons.iter().any(TendonForces::has_long_term_loss);
        let initial = is_unlike.then_some(FactoredStage { stage: Stage::Initial, factor: initial });
        initial.into_iter().chain([FactoredStage { stage: Stage::Final, factor: last }]).collect()
    };
    match state {
        Stressing => vec![FactoredStage { stage: Stage::Initial, factor: factors.upper }],
        Characteristic | Frequent | QuasiPermanent => both_if_unlike(factors.upper, factors.lower),
        Ultimate | Equilibrium => both_if_unlike(factors.ultimate, factors.ultimate),
    }
}

fn loads_where(case: &Case, is_wanted: impl Fn(&Load) -> bool) -> Vec<usize> {
    (0..case.loads.len()).filter(|&index| is_wanted(&case.loads[index])).collect()
}

/// One load under its own name.
fn alone(case: &Case, load: usize, limit_state: LimitState, favourable: Option<f64>) -> Combination {
    Combination { name: case.loads[load].name.clone(), limit_state, terms: vec![Term::new(load, 1.0, favourable)] }
}

/// One combination for each variable action that may lead.
fn generate(case: &Case, actions: &Actions, state: LimitState) -> Vec<Combination> {
    let combination = |leader: Leader| Combination {
        name: name(case, state, leader),
        limit_state: state,
        terms: terms(case, actions, state, leader),
    };
    leaders(case, actions, state)
        .into_iter()
        .map(combination)
        .filter(|own| own.terms.iter().any(|term| !case.loads[term.load].kind.joins_all()))
        .collect()
}

fn leaders(case: &Case, actions: &Actions, state: LimitState) -> Vec<Leader> {
    let variable = loads_where(case, |load| match load.kind {
        LoadKind::Variable | LoadKind::Traffic | LoadKind::Temperature | LoadKind::Wind => true,
        // Its group has no frequent value.
        LoadKind::Braking => actions.braking_leads && state != Frequent,
        LoadKind::Permanent | LoadKind::Settlement | LoadKind::Design | LoadKind::Shrinkage | LoadKind::Friction => {
            false
        }
    });
    if variable.is_empty() || state == QuasiPermanent {
        return vec![Leader::Nothing];
    }
    let mut leaders: Vec<Leader> = variable.iter().copied().map(Leader::Load).collect();
    // The group has no frequent value.
    if let Some(factor) = actions.footways_alone.filter(|_| state != Frequent) {
        let has_footways = |&load: &usize| case.loads[load].traffic.iter().any(|traffic| !traffic.footways.is_empty());
        leaders.extend(variable.into_iter().filter(has_footways).map(|load| Leader::Footways { load, factor }));
    }
    leaders
}

fn name(case: &Case, state: LimitState, leader: Leader) -> String {
    let stem = match state {
        Ultimate => "ULS",
        Equilibrium => "EQU",
        Characteristic | Frequent | QuasiPermanent | Stressing => state.name(),
    };
    let name = match leader {
        Leader::Nothing => stem.to_owned(),
        Leader::Load(load) => format!("{stem}-{}", case.loads[load].name),
        Leader::Footways { load, .. } => format!("{stem}-{}-footways", case.loads[load].name),
    };
    unused(case, name)
}

fn terms(case: &Case, actions: &Actions, state: LimitState, leader: Leader) -> Vec<Term> {
    let term_of = |(index, own): (usize, &Load)| match leader {
        Leader::Load(load) if load == index => term(index, own, actions, state, Part::Leading),
        Leader::Load(load) if !actions.braking_leads && matches!(own.cases, Some(Cases::Braking(of)) if of == load) => {
            term(index, own, actions, state, Part::Leading)
        }
        Leader::Footways { load, factor } if load == index => {
            let whole = term(index, own, actions, state, Part::Leading)?;
            Some(Term { adverse: 0.0, carriageway: 0.0, footways: whole.adverse * factor, ..whole })
        }
        Leader::Nothing | Leader::Load(_) | Leader::Footways { .. } => {
            term(index, own, actions, state, Part::Accompanying)
        }
    };
    case.loads.iter().enumerate().filter_map(term_of).collect()
}

/// `None` for a load that has no part in the combination.
fn term(index: usize, load: &Load, actions: &Actions, state: LimitState, part: Part) -> Option<Term> {
    let variable = |gamma: f64| {
        let gamma = load.gamma.unwrap_or(gamma);
        let psi = psi(load, actions);
        let axles = variable_factor(gamma, psi.axles, actions, state, part);
        let distributed = variable_factor(gamma, psi.distributed, actions, state, part);
        let term = Term { carriageway: distributed, footways: distributed, ..Term::new(index, axles, Some(0.0)) };
        (axles > 0.0 || distributed > 0.0).then_some(term)
    };
    match load.kind {
        LoadKind::Design => None,
        LoadKind::Permanent => Some(permanent_term(index, load, actions, state)),
        LoadKind::Settlement => {
            let adverse = if state.is_service() { 1.0 } else { load.gamma.unwrap_or(actions.settlement) };
            Some(Term::new(index, adverse, Some(0.0)))
        }
        // It is absent on the first day.
        LoadKind::Shrinkage => Some(Term::new(index, 1.0, Some(0.0))),
        LoadKind::Friction => {
            Some(Term::new(index, if state.is_service() { 1.0 } else { actions.permanent.adverse }, Some(0.0)))
        }
        LoadKind::Traffic | LoadKind::Braking => variable(actions.traffic),
        LoadKind::Variable | LoadKind::Temperature | LoadKind::Wind => variable(actions.variable),
    }
}

fn permanent_term(index: usize, load: &Load, actions: &Actions, state: LimitState) -> Term {
    match state {
        Ultimate => {
            Term::new(index, load.gamma.unwrap_or(actions.permanent.adverse), Some(actions.permanent.favourable))
        }
        Equilibrium => Term::new(index, actions.equilibrium.adverse, Some(actions.equilibrium.favourable)),
        Characteristic | Frequent | QuasiPermanent | Stressing => Term::new(index, 1.0, None),
    }
}

fn variable_factor(gamma: f64, [psi0, psi1, psi2]: [f64; 3], actions: &Actions, state: LimitState, part: Part) -> f64 {
    match (state, part) {
        (Ultimate | Equilibrium, Part::Leading) => gamma,
        (Ultimate | Equilibrium, Part::Accompanying) if actions.factors_accompanying => gamma * psi0,
        (Characteristic, Part::Leading) => 1.0,
        (Ultimate | Equilibrium | Characteristic, Part::Accompanying) => psi0,
        (Frequent, Part::Leading) => psi1,
        (Frequent, Part::Accompanying) | (QuasiPermanent | Stressing, _) => psi2,
    }
}
