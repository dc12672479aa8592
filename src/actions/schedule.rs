//! What a supplier needs to know of each bearing and each joint.

use super::analysis::Analysis;
use super::envelopes::{Outcome, Place, outcomes};
use super::loads::{Effects, LoadSolver};
use crate::codes::Code;
use crate::model::units::si;
use crate::model::{Case, Combination, Girder, LimitState, LoadItem, LoadKind};
use crate::structure::{BearingAxes, Ends, Extreme, Extremes, Readings};
use nalgebra::{DVector, Vector3};
use rayon::prelude::*;

/// In a bearing's own directions. Forces act on the girder, and movements are the girder's over its seat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Vertical,
    Along,
    Across,
    U,
    V,
    /// About the axis across, as a span's sag turns it.
    Rotation,
    /// About the axis along.
    Roll,
}

impl Quantity {
    pub const ALL: [Self; 7] =
        [Self::Vertical, Self::Along, Self::Across, Self::U, Self::V, Self::Rotation, Self::Roll];
    pub const FORCES: [Self; 3] = [Self::Vertical, Self::Along, Self::Across];
    pub const MOVEMENTS: [Self; 4] = [Self::U, Self::V, Self::Rotation, Self::Roll];

    pub fn name(self) -> &'static str {
        ["vertical", "along", "across", "u", "v", "rotation", "roll"][self as usize]
    }
}

/// Something for each quantity.
pub type ByQuantity<T> = [T; Quantity::ALL.len()];

/// All quantities as they act together.
#[derive(Clone)]
pub struct Concurrent {
    /// Its index.
    pub combination: usize,
    pub values: ByQuantity<f64>,
}

pub struct Entry {
    /// Each `None` without a combination in that state.
    pub characteristic: Option<ByQuantity<Extremes<Concurrent>>>,
    pub ultimate: Option<ByQuantity<Extremes<Concurrent>>>,
    /// The share in the characteristic range of what is permanent, of prestress, and of creep and shrinkage.
    pub irreversible: ByQuantity<Extremes<f64>>,
    /// That of all else.
    pub reversible: ByQuantity<Extremes<f64>>,
    /// The movement, each way, under the even temperature that the code adds for bearings and joints.
    pub margin: ByQuantity<f64>,
}

pub struct BearingSchedule {
    /// For each support and each of its bearings.
    pub bearings: Vec<Vec<Entry>>,
    /// Where the axis meets the deck's end. `None` unless the girder is held in plan.
    pub joints: Option<Ends<Entry>>,
}

/// The combinations to be enveloped: those of the case, then the two parts of each characteristic one.
struct Scheduler<'a> {
    analysis: &'a Analysis,
    /// The case's, as indices.
    whole: Vec<usize>,
    characteristic: Vec<usize>,
    combinations: Vec<Combination>,
    margin: Effects,
}

impl BearingSchedule {
    pub fn new(case: &Case, girder: &Girder, code: &dyn Code, analysis: &Analysis) -> Self {
        let scheduler = Scheduler::new(case, code, analysis);
        let structure = &analysis.structure;
        let of_support = |support: usize| {
            let readings = Readings::at(structure, girder.supports[support].at.value, Some(support));
            let weights = |(bearing, axes): (usize, &BearingAxes)| {
                Quantity::ALL.map(|quantity| match quantity {
                    Quantity::Vertical => readings.bearing_force(structure, bearing, -Vector3::z()),
                    Quantity::Along => readings.bearing_force(structure, bearing, axes.along),
                    Quantity::Across => readings.bearing_force(structure, bearing, axes.across),
                    Quantity::U => readings.sliding(axes.place, axes.along),
                    Quantity::V => readings.sliding(axes.place, axes.across),
                    Quantity::Rotation => readings.rotation(axes.across),
                    Quantity::Roll => readings.rotation(axes.along),
                })
            };
            scheduler
                .entries(&readings, &structure.bearings[support].iter().enumerate().map(weights).collect::<Vec<_>>())
        };
        let joint = |s: f64| {
            let readings = Readings::at(structure, s, None);
            let of_deck = |direction: Vector3<f64>| readings.movement(Vector3::zeros(), direction);
            let weights = Quantity::ALL.map(|quantity| match quantity {
                Quantity::Vertical | Quantity::Along | Quantity::Across => of_deck(Vector3::zeros()),
                Quantity::U => of_deck(Vector3::x()),
                Quantity::V => of_deck(Vector3::y()),
                Quantity::Rotation => readings.rotation(Vector3::y()),
                Quantity::Roll => readings.rotation(Vector3::x()),
            });
            scheduler.entries(&readings, &[weights]).remove(0)
        };
        Self {
            bearings: (0..girder.supports.len()).into_par_iter().map(of_support).collect(),
            joints: structure
                .is_held_in_plan
                .then(|| Ends::from_fn(|end| joint(end.share() * structure.grid.length()))),
        }
    }

    /// Movements in plan count from nothing unless the girder is held there.
    pub fn knows(&self, quantity: Quantity) -> bool {
        self.joints.is_some() || ![Quantity::U, Quantity::V].contains(&quantity)
    }
}

fn is_irreversible(kind: LoadKind) -> bool {
    match kind {
        LoadKind::Permanent | LoadKind::Settlement | LoadKind::Shrinkage => true,
        LoadKind::Variable
        | LoadKind::Traffic
        | LoadKind::Temperature
        | LoadKind::Design
        | LoadKind::Wind
        | LoadKind::Braking
        | LoadKind::Friction => false,
    }
}

impl<'a> Scheduler<'a> {
    fn new(case: &Case, code: &dyn Code, analysis: &'a Analysis) -> Self {
        let whole =
            analysis.combinations_in(|state| [LimitState::Characteristic, LimitState::Ultimate].contains(&state));
        let characteristic = analysis.combinations_in(|state| state == LimitState::Characteristic);
        let mut combinations: Vec<Combination> =
            whole.iter().map(|&index| analysis.combinations[index].clone()).collect();
        for part_is_irreversible in [true, false] {
            for mut part in characteristic.iter().map(|&index| analysis.combinations[index].clone()) {
                part.terms.retain(|term| is_irreversible(case.loads[term.load].kind) == part_is_irreversible);
                combinations.push(part);
            }
        }
        let has_uniform = case.loads.iter().any(|load| load.has_uniform_temperature());
        let margin = LoadItem::Warmer(si(if has_uniform { code.temperatures().bearing_margin } else { 0.0 }));
        let margin = LoadSolver::new(&analysis.structure, None, code).apply(&[margin], None);
        Self { analysis, whole, characteristic, combinations, margin }
    }

    /// `weights` are those of each bearing or joint at one place.
    fn entries(&self, readings: &Readings, weights: &[ByQuantity<DVector<f64>>]) -> Vec<Entry> {
        let Analysis { structure, loads, combinations, .. } = self.analysis;
        let all = outcomes(structure, loads, &self.combinations, Place::Readings(readings), weights.as_flattened());
        let (whole, parts) = all.split_at(self.whole.len());
        let (irreversible, reversible) = parts.split_at(self.characteristic.len());
        let entry = |(number, weights): (usize, &ByQuantity<DVector<f64>>)| {
            let own = Own { analysis: self.analysis, readings, weights, first: number * weights.len() };
            let in_state = |state: LimitState| {
                let listed = self
                    .whole
                    .iter()
                    .copied()
                    .zip(whole)
                    .filter(|(index, _)| combinations[*index].limit_state == state);
                own.extremes(&listed.collect::<Vec<_>>(), true)
            };
            let range_of = |part: &[Vec<Extremes<Outcome>>], with_prestress: bool| {
                let found =
                    own.extremes(&self.characteristic.iter().copied().zip(part).collect::<Vec<_>>(), with_prestress);
                let value = |quantity: usize, extreme: Extreme| {
                    found.as_ref().map_or(0.0, |all| all[quantity][extreme].values[quantity])
                };
                std::array::from_fn(|quantity| Extremes::from_fn(|extreme| value(quantity, extreme)))
            };
            Entry {
                characteristic: in_state(LimitState::Characteristic),
                ultimate: in_state(LimitState::Ultimate),
                irreversible: range_of(irreversible, true),
                reversible: range_of(reversible, false),
                margin: weights.each_ref().map(|weight| weight.dot(&self.margin.read(readings)).abs()),
            }
        };
        weights.iter().enumerate().map(entry).collect()
    }
}

/// One bearing or joint among the targets of its place.
struct Own<'a> {
    analysis: &'a Analysis,
    readings: &'a Readings,
    weights: &'a ByQuantity<DVector<f64>>,
    /// The index of its first target.
    first: usize,
}

impl Own<'_> {
    /// Over some combinations, each by its index and with its outcomes. `None` if there are none.
    fn extremes(
        &self,
        listed: &[(usize, &Vec<Extremes<Outcome>>)],
        with_prestress: bool,
    ) -> Option<ByQuantity<Extremes<Concurrent>>> {
        let mut worst: Option<ByQuantity<Extremes<Concurrent>>> = None;
        for &(combination, outcomes) in listed {
            for (_, prestress) in self.analysis.prestress_readings(combination, self.readings) {
                let prestress = prestress.filter(|_| with_prestress);
                let concurrent = |outcome: &Outcome| {
                    let value = |weight: &DVector<f64>| {
                        weight.dot(&outcome.values) + prestress.as_ref().map_or(0.0, |own| weight.dot(own))
                    };
                    Concurrent { combination, values: self.weights.each_ref().map(value) }
                };
                let found = std::array::from_fn(|quantity| {
                    Extremes::from_fn(|extreme| concurrent(&outcomes[self.first + quantity][extreme]))
                });
                keep_worse(worst.get_or_insert_with(|| found.clone()), &found);
            }
        }
        worst
    }
}

fn keep_worse(known: &mut ByQuantity<Extremes<Concurrent>>, found: &ByQuantity<Extremes<Concurrent>>) {
    for (quantity, (known, found)) in known.iter_mut().zip(found).enumerate() {
        for extreme in Extreme::BOTH {
            let gain = (found[extreme].values[quantity] - known[extreme].values[quantity]) * extreme.sign();
            if gain > 1e-9 * known[extreme].values[quantity].abs() {
                known[extreme] = found[extreme].clone();
            }
        }
    }
}
