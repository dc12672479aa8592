//! The worst that each combination does at one place, with the quantities that act together.

use super::deck_traffic::DeckTraffic;
use super::grid::Station;
use super::lanes::{Factors, Lanes};
use super::loads::Effects;
use super::traffic::{Influence, Placement, Stands};
use super::{Solved, Structure};
use crate::model::{Combination, LimitState, LoadKind, Term};
use nalgebra::DVector;
use std::sync::Arc;

/// The loads of a combination, arranged for one extreme. Prestress is not in it.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The section forces at a station; the reactions at a support.
    pub values: DVector<f64>,
    /// The sum of the loads' shares that drive the target toward its extreme.
    pub driving: f64,
    pub traffic: Vec<Arc<Placement>>,
}

#[derive(Clone, Debug)]
pub struct Envelope {
    /// For each target: at its greatest, and at its least.
    pub outcomes: Vec<[Outcome; 2]>,
    /// The greatest and least of each transverse result.
    pub transverse: Vec<[f64; 2]>,
}

/// A traffic load, ready to be placed.
pub struct Road {
    pub lanes: Lanes,
    pub deck: Option<DeckTraffic>,
}

/// A term's factors on axles and on areas as a common factor and their proportion, so that placements can be shared.
fn proportion(term: &Term) -> (f64, Factors) {
    let factors = [term.adverse, term.carriageway, term.footways];
    let common = factors.into_iter().fold(f64::MIN_POSITIVE, f64::max);
    (common, factors.map(|factor| (factor / common * 1e12).round() / 1e12))
}

/// Remembers what was found for each load and proportion.
struct Memo<T>(Vec<((usize, Factors), T)>);

impl<T> Memo<T> {
    fn get(&mut self, term: &Term, find: impl FnOnce(Factors) -> T) -> &T {
        let key = (term.load, proportion(term).1);
        let index = self.0.iter().position(|known| known.0 == key).unwrap_or_else(|| {
            self.0.push((key, find(key.1)));
            self.0.len() - 1
        });
        &self.0[index].1
    }
}

impl Solved {
    /// All of the load that acts in this state.
    pub fn acting(&self, state: LimitState) -> &Effects {
        self.at_stressing.as_ref().filter(|_| state == LimitState::Stressing).unwrap_or(&self.whole)
    }

    /// The parts of the load that take a factor each.
    pub(super) fn parts(&self, term: &Term, state: LimitState) -> &[Effects] {
        let apart =
            self.kind == LoadKind::Variable || (self.kind == LoadKind::Permanent && state == LimitState::Equilibrium);
        if apart && term.favourable.is_some() && !self.by_span.is_empty() {
            &self.by_span
        } else {
            std::slice::from_ref(self.acting(state))
        }
    }

    pub(super) fn parts_of_reactions(&self, term: &Term, state: LimitState) -> &[Effects] {
        if state == LimitState::Equilibrium && !self.shares.is_empty() { &self.shares } else { self.parts(term, state) }
    }
}

/// The factor on a part whose share in the extreme is `effect`. A share within `noise` of zero is not adverse.
fn factor(term: &Term, effect: f64, noise: f64) -> f64 {
    if effect > noise { term.adverse } else { term.favourable.unwrap_or(term.adverse) }
}

/// The envelope of each combination. `pick` reads the place's quantities from a load's effects.
pub fn envelopes(
    loads: &[Solved],
    combinations: &[&Combination],
    targets: &[DVector<f64>],
    parts: for<'a> fn(&'a Solved, &Term, LimitState) -> &'a [Effects],
    pick: impl Fn(&Effects) -> DVector<f64>,
    influence: impl FnOnce() -> Influence,
) -> Vec<Envelope> {
    let influence = loads.iter().any(|load| load.road.is_some()).then(influence);
    let roads: Vec<_> = (loads.iter())
        .map(|load| {
            let (lanes, influence) = (&load.road.as_ref()?.lanes, influence.as_ref()?);
            let stands = Stands::new(&influence.samples, &lanes.axles);
            let surfaces: Vec<_> = targets.iter().map(|target| influence.surface(target, lanes, &stands)).collect();
            Some((lanes, influence, stands, surfaces))
        })
        .collect();
    let mut placed = Memo(Vec::new());
    let mut envelope = |combination: &&Combination| {
        let empty =
            |target: &DVector<f64>| Outcome { values: DVector::zeros(target.len()), driving: 0.0, traffic: Vec::new() };
        let mut outcomes: Vec<[Outcome; 2]> = targets.iter().map(|target| [empty(target), empty(target)]).collect();
        for term in &combination.terms {
            let add = |outcome: &mut Outcome, values: &DVector<f64>, effect: f64, factor: f64| {
                outcome.values.axpy(factor, values, 1.0);
                outcome.driving += (effect * factor).max(0.0);
            };
            if let Some((lanes, influence, stands, surfaces)) = &roads[term.load] {
                let placements = placed.get(term, |factors| -> Vec<_> {
                    let place = |surface, side| influence.place(surface, side, lanes, stands, factors);
                    surfaces
                        .iter()
                        .map(|s| s.as_ref().map(|s| [0, 1].map(|side| place(s, side)).map(|(v, p)| (v, Arc::new(p)))))
                        .collect()
                });
                for ((sides, placements), target) in outcomes.iter_mut().zip(placements).zip(targets) {
                    for (outcome, (values, placement)) in sides.iter_mut().zip(placements.iter().flatten()) {
                        add(outcome, values, target.dot(values).abs(), proportion(term).0);
                        outcome.traffic.push(placement.clone());
                    }
                }
                continue;
            }
            for values in parts(&loads[term.load], term, combination.limit_state).iter().map(&pick) {
                for (sides, target) in outcomes.iter_mut().zip(targets) {
                    let (effect, noise) = (target.dot(&values), 1e-10 * target.amax() * values.amax());
                    sides
                        .iter_mut()
                        .zip([effect, -effect])
                        .for_each(|(outcome, effect)| add(outcome, &values, effect, factor(term, effect, noise)));
                }
            }
        }
        Envelope { outcomes, transverse: Vec::new() }
    };
    combinations.iter().map(&mut envelope).collect()
}

/// The range of the transverse results at station `index` under each combination.
pub fn transverse_ranges(
    structure: &Structure,
    loads: &[Solved],
    combinations: &[&Combination],
    index: usize,
    station: &Station,
) -> Vec<Vec<[f64; 2]>> {
    let surfaces: Vec<_> = (loads.iter())
        .map(|load| {
            let deck = load.road.as_ref()?.deck.as_ref()?;
            Some((deck, deck.surfaces(structure, station)?))
        })
        .collect();
    let mut placed = Memo(Vec::new());
    let mut range = |combination: &&Combination| {
        let mut range = vec![[0.0; 2]; loads.first().map_or(0, |load| load.whole.stations[index].transverse.len())];
        for term in &combination.terms {
            if let Some((deck, surfaces)) = &surfaces[term.load] {
                let traffic: &Vec<[f64; 2]> = placed.get(term, |factors| deck.range(surfaces, factors));
                range
                    .iter_mut()
                    .flatten()
                    .zip(traffic.iter().flatten())
                    .for_each(|(sum, part)| *sum += part * proportion(term).0);
            }
            for part in loads[term.load].parts(term, combination.limit_state) {
                for (sides, &value) in range.iter_mut().zip(&part.stations[index].transverse) {
                    *sides =
                        [sides[0] + value * factor(term, value, 0.0), sides[1] + value * factor(term, -value, 0.0)];
                }
            }
        }
        range
    };
    combinations.iter().map(&mut range).collect()
}
