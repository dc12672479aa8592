//! A combination's loads, arranged for each extreme of each target at one place.

use super::factors::{TrafficMemo, common_factor, factor};
use super::solved_load::SolvedLoad;
use crate::actions::loads::Effects;
use crate::actions::traffic::{Influence, PlacedTraffic, Placement, Placer, Surface};
use crate::deck::TrafficFactors;
use crate::model::{Combination, LimitState, Term};
use crate::structure::{Extreme, Extremes, Readings, Structure};
use nalgebra::DVector;
use std::sync::Arc;

/// A share below this, relative to the sizes of target and load, is rounding noise.
const NOISE: f64 = 1e-10;

/// The loads of a combination, arranged for one extreme. Prestress is not in it.
#[derive(Clone, Debug)]
pub struct Outcome {
    /// The section forces at a station; the reactions at a support.
    pub values: DVector<f64>,
    /// The sum of the loads' shares that drive the target toward its extreme.
    pub driving: f64,
    pub traffic: Vec<Arc<Placement>>,
}

impl Outcome {
    fn unloaded(quantities: usize) -> Self {
        Self { values: DVector::zeros(quantities), driving: 0.0, traffic: Vec::new() }
    }

    /// `effect` is the share of `values` in the extreme.
    fn add(&mut self, values: &DVector<f64>, effect: f64, factor: f64) {
        self.values.axpy(factor, values, 1.0);
        self.driving += (effect * factor).max(0.0);
    }
}

/// Whose quantities the targets weigh.
#[derive(Clone, Copy)]
pub enum Place<'a> {
    /// The section forces, by the station's index.
    Station(usize),
    /// The reactions of these restraints.
    Support(&'a [usize]),
    Readings(&'a Readings),
}

impl Place<'_> {
    fn influence(self, structure: &Structure) -> Influence {
        match self {
            Self::Station(index) => Influence::of_station(structure, &structure.grid.stations[index]),
            Self::Support(restraints) => Influence::of_reactions(structure, restraints),
            Self::Readings(readings) => Influence::of_lines(&structure.grid, readings.lines(structure)),
        }
    }

    /// The quantities under each part of a load that takes a factor of its own.
    fn parts(self, load: &SolvedLoad, term: &Term, state: LimitState) -> impl Iterator<Item = DVector<f64>> {
        let parts = match self {
            Self::Station(_) | Self::Readings(_) => load.parts(term, state),
            Self::Support(_) => load.parts_of_reactions(term, state),
        };
        parts.iter().map(move |effects| self.values(effects))
    }

    fn values(self, effects: &Effects) -> DVector<f64> {
        match self {
            Self::Station(index) => DVector::from_column_slice(effects.stations[index].forces.as_slice()),
            Self::Support(restraints) => effects.reactions_of(restraints),
            Self::Readings(readings) => effects.read(readings),
        }
    }
}

/// For each target. `None` for one that no vertical load affects.
type Placements = Vec<Option<Extremes<PlacedTraffic>>>;

/// One traffic load on the surfaces of all targets.
struct TargetSurfaces<'a> {
    placer: Placer<'a>,
    surfaces: Vec<Option<Surface>>,
}

impl<'a> TargetSurfaces<'a> {
    fn new(placer: Placer<'a>, targets: &[DVector<f64>]) -> Self {
        Self { surfaces: targets.iter().map(|target| placer.surface(target)).collect(), placer }
    }

    fn place(&self, factors: TrafficFactors) -> Placements {
        let place = |surface: &Surface| Extremes::from_fn(|extreme| self.placer.place(surface, extreme, factors));
        self.surfaces.iter().map(|surface| surface.as_ref().map(place)).collect()
    }
}

/// For each combination, the outcomes of each target.
pub fn outcomes(
    structure: &Structure,
    loads: &[SolvedLoad],
    combinations: &[Combination],
    place: Place,
    targets: &[DVector<f64>],
) -> Vec<Vec<Extremes<Outcome>>> {
    let influence = loads.iter().any(|load| load.traffic.is_some()).then(|| place.influence(structure));
    let traffic: Vec<Option<TargetSurfaces>> = loads
        .iter()
        .map(|load| Some(TargetSurfaces::new(Placer::new(influence.as_ref()?, &load.traffic.as_ref()?.lanes), targets)))
        .collect();
    let cases: Vec<Vec<DVector<f64>>> =
        loads.iter().map(|load| load.cases.iter().map(|case| place.values(case)).collect()).collect();
    let mut memo = TrafficMemo::new();
    let of_combination = |combination: &Combination| {
        let unloaded = |target: &DVector<f64>| Extremes::from_fn(|_| Outcome::unloaded(target.len()));
        let mut outcomes: Vec<_> = targets.iter().map(unloaded).collect();
        for term in &combination.terms {
            if let Some(surfaces) = &traffic[term.load] {
                add_traffic(&mut outcomes, targets, term, memo.get(term, |factors| surfaces.place(factors)));
            } else if !loads[term.load].cases.is_empty() {
                add_worst_case(&mut outcomes, targets, term, &cases[term.load]);
            } else {
                for values in place.parts(&loads[term.load], term, combination.limit_state) {
                    add_part(&mut outcomes, targets, term, &values);
                }
            }
        }
        outcomes
    };
    combinations.iter().map(of_combination).collect()
}

fn add_traffic(outcomes: &mut [Extremes<Outcome>], targets: &[DVector<f64>], term: &Term, placements: &Placements) {
    let factor = common_factor(term);
    for ((outcomes, target), placements) in outcomes.iter_mut().zip(targets).zip(placements) {
        let Some(placements) = placements else { continue };
        for extreme in Extreme::BOTH {
            let placed = &placements[extreme];
            outcomes[extreme].add(&placed.values, target.dot(&placed.values).abs(), factor);
            outcomes[extreme].traffic.push(placed.placement.clone());
        }
    }
}

fn add_part(outcomes: &mut [Extremes<Outcome>], targets: &[DVector<f64>], term: &Term, values: &DVector<f64>) {
    let size = values.amax();
    for (outcomes, target) in outcomes.iter_mut().zip(targets) {
        let on_target = target.dot(values);
        let noise = NOISE * target.amax() * size;
        for extreme in Extreme::BOTH {
            let effect = on_target * extreme.sign();
            outcomes[extreme].add(values, effect, factor(term, effect, noise));
        }
    }
}

fn add_worst_case(outcomes: &mut [Extremes<Outcome>], targets: &[DVector<f64>], term: &Term, cases: &[DVector<f64>]) {
    let size = cases.iter().map(DVector::amax).fold(0.0, f64::max);
    for (outcomes, target) in outcomes.iter_mut().zip(targets) {
        let noise = NOISE * target.amax() * size;
        let on_target: Vec<f64> = cases.iter().map(|values| target.dot(values)).collect();
        for extreme in Extreme::BOTH {
            let effect = |case: usize| on_target[case] * extreme.sign();
            let share = |case: usize| effect(case) * factor(term, effect(case), noise);
            // Of cases that are alike but for rounding, the first acts.
            let worst =
                (1..cases.len()).fold(0, |worst, case| if share(case) > share(worst) + noise { case } else { worst });
            outcomes[extreme].add(&cases[worst], effect(worst), factor(term, effect(worst), noise));
        }
    }
}
