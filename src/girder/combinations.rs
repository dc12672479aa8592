//! The combinations of a case: given ones, each design load, and those that the code's rules generate.

use crate::codes::Actions;
use crate::model::LimitState::{self, *};
use crate::model::{Case, Combination, Load, LoadKind, Term};

/// ψ0, ψ1 and ψ2 of a variable action: on axles, and on all else.
pub fn psi(load: &Load, actions: &Actions) -> [[f64; 3]; 2] {
    match (load.psi, load.kind) {
        (Some(psi), _) => [psi; 2],
        (None, LoadKind::Traffic) => [actions.psi_axles, actions.psi_distributed],
        (None, LoadKind::Temperature) => [actions.psi_temperature; 2],
        _ => [[1.0; 3]; 2],
    }
}

/// The share of a load that is there in the long term.
pub fn lasting_share(load: &Load, actions: &Actions) -> f64 {
    match load.kind {
        LoadKind::Permanent => 1.0,
        LoadKind::Variable => psi(load, actions)[1][2],
        _ => 0.0,
    }
}

/// The loads that act when the tendons are stressed: those with the self-weight, else all permanent ones.
pub fn at_stressing(case: &Case) -> Vec<usize> {
    let permanent = || (0..case.loads.len()).filter(|&i| case.loads[i].kind == LoadKind::Permanent);
    let weighty: Vec<usize> = permanent().filter(|&i| case.loads[i].has_self_weight()).collect();
    if weighty.is_empty() { permanent().collect() } else { weighty }
}

fn term(index: usize, load: &Load, actions: &Actions, state: LimitState, leads: bool) -> Option<Term> {
    let is_factored = !state.is_service();
    let pair = |[adverse, favourable]: [f64; 2]| Term::new(index, adverse, Some(favourable));
    let gamma = match load.kind {
        LoadKind::Design => return None,
        LoadKind::Permanent if state == Ultimate => {
            return Some(pair([load.gamma.unwrap_or(actions.permanent.adverse), actions.permanent.favourable]));
        }
        LoadKind::Permanent if state == Equilibrium => {
            return Some(pair([actions.equilibrium.adverse, actions.equilibrium.favourable]));
        }
        LoadKind::Permanent => return Some(Term::new(index, 1.0, None)),
        LoadKind::Settlement => {
            return Some(pair([if is_factored { load.gamma.unwrap_or(actions.settlement) } else { 1.0 }, 0.0]));
        }
        LoadKind::Traffic => load.gamma.unwrap_or(actions.traffic),
        LoadKind::Variable | LoadKind::Temperature => load.gamma.unwrap_or(actions.variable),
    };
    let [axles, distributed] = psi(load, actions).map(|psi| match (state, leads) {
        (Ultimate | Equilibrium, true) => gamma,
        (Ultimate | Equilibrium, false) if actions.factors_accompanying => gamma * psi[0],
        (Characteristic, true) => 1.0,
        (Ultimate | Equilibrium | Characteristic, false) => psi[0],
        (Frequent, true) => psi[1],
        _ => psi[2],
    });
    (axles > 0.0 || distributed > 0.0).then_some(Term {
        carriageway: distributed,
        footways: distributed,
        ..pair([axles, 0.0])
    })
}

/// One combination for each variable action that may lead.
fn generate(case: &Case, actions: &Actions, state: LimitState) -> Vec<Combination> {
    let is_variable = |load: &Load| matches!(load.kind, LoadKind::Variable | LoadKind::Traffic | LoadKind::Temperature);
    let mut leaders: Vec<Option<usize>> =
        (0..case.loads.len()).filter(|&i| is_variable(&case.loads[i]) && state != QuasiPermanent).map(Some).collect();
    if leaders.is_empty() {
        leaders.push(None);
    }
    let stem = match state {
        Ultimate => "ULS",
        Equilibrium => "EQU",
        _ => state.name(),
    };
    // `crowd` is the factor on the leader's footways, where they act without its other traffic.
    let combination = |(leader, crowd): (Option<usize>, Option<f64>)| {
        let mut name = leader.map_or(stem.to_owned(), |i| format!("{stem}-{}", case.loads[i].name));
        name.extend(crowd.map(|_| "-footways"));
        let given = case.combinations.iter().flatten().map(|given| &given.name);
        while case.loads.iter().map(|load| &load.name).chain(given.clone()).any(|taken| *taken == name) {
            name.push('*');
        }
        let terms = case
            .loads
            .iter()
            .enumerate()
            .filter_map(|(i, load)| term(i, load, actions, state, leader == Some(i)))
            .map(|term| match crowd.filter(|_| leader == Some(term.load)) {
                Some(crowd) => Term { adverse: 0.0, carriageway: 0.0, footways: term.adverse * crowd, ..term },
                None => term,
            })
            .collect();
        Combination { name, limit_state: state, terms }
    };
    let crowded = leaders.iter().flatten().filter(|&&i| {
        !state.is_service() && case.loads[i].traffic.as_ref().is_some_and(|traffic| !traffic.footways.is_empty())
    });
    let crowds = crowded.filter_map(|&i| Some((Some(i), Some(actions.footways_alone?))));
    leaders
        .iter()
        .map(|&leader| (leader, None))
        .chain(crowds)
        .map(combination)
        .filter(|combination| !combination.terms.is_empty())
        .collect()
}

pub fn all(case: &Case, actions: &Actions) -> Vec<Combination> {
    let design = case.loads.iter().enumerate().filter(|(_, load)| load.kind == LoadKind::Design);
    let mut all: Vec<Combination> = design
        .map(|(i, load)| Combination {
            name: load.name.clone(),
            limit_state: Ultimate,
            terms: vec![Term::new(i, 1.0, None)],
        })
        .collect();
    all.extend(case.combinations.iter().flatten().cloned());
    if case.standard.is_none() {
        return all;
    }
    if case.combinations.is_none() {
        all.extend(
            [Ultimate, Characteristic, Frequent, QuasiPermanent]
                .into_iter()
                .flat_map(|state| generate(case, actions, state)),
        );
    }
    if !case.tendons.is_empty() && !at_stressing(case).is_empty() {
        let terms = at_stressing(case).into_iter().map(|i| Term::new(i, 1.0, None)).collect();
        all.push(Combination { name: Stressing.name().into(), limit_state: Stressing, terms });
    }
    all.extend(generate(case, actions, Equilibrium));
    all
}
