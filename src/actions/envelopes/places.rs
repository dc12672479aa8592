//! The envelopes at the stations and at the supports.

use super::crosswise::Crosswise;
use super::outcomes::{Outcome, Place, outcomes};
use super::solved_load::SolvedLoad;
use super::targets;
use crate::actions::loads::LoadSolver;
use crate::deck::LoadPath;
use crate::model::{Combination, Load, Support};
use crate::structure::{Extreme, Extremes, Restraint};
use nalgebra::DVector;

pub struct StationEnvelopes {
    /// Weights on the section forces.
    pub targets: Vec<DVector<f64>>,
    /// For each combination and target.
    pub outcomes: Vec<Vec<Extremes<Outcome>>>,
}

pub struct SupportEnvelopes {
    pub restraints: Vec<usize>,
    pub path: LoadPath,
    /// Weights on the reactions: each by itself, then the forces on their way into the section.
    pub targets: Vec<DVector<f64>>,
    /// For each combination and target.
    pub outcomes: Vec<Vec<Extremes<Outcome>>>,
    /// For each target of a hidden beam and each combination.
    crosswise: Vec<Vec<Option<Extremes<f64>>>>,
}

impl SupportEnvelopes {
    /// The loads' share in a target at an extreme.
    pub fn of_loads(&self, combination: usize, target: usize, extreme: Extreme) -> f64 {
        let in_beam = self.path.hidden_beam.as_ref().and_then(|beam| target.checked_sub(beam.targets().start));
        match in_beam.and_then(|index| self.crosswise.get(index)?[combination]) {
            Some(range) => range[extreme],
            None => self.targets[target].dot(&self.outcomes[combination][target][extreme].values),
        }
    }
}

/// The solved loads and their combinations, ready to be enveloped anywhere.
pub struct Enveloper<'a> {
    pub solver: &'a LoadSolver<'a>,
    pub loads: &'a [SolvedLoad],
    pub combinations: &'a [Combination],
}

impl Enveloper<'_> {
    pub fn at_station(&self, index: usize) -> StationEnvelopes {
        let structure = self.solver.structure;
        let targets = targets::of_station(structure, &structure.grid.stations[index]);
        let targets: Vec<_> = targets.iter().map(|target| DVector::from_column_slice(target.as_slice())).collect();
        StationEnvelopes {
            outcomes: outcomes(structure, self.loads, self.combinations, Place::Station(index), &targets),
            targets,
        }
    }

    pub fn at_support(&self, index: usize, support: &Support, given: &[Load]) -> SupportEnvelopes {
        let structure = self.solver.structure;
        let restraints = structure.restraints_of(index);
        let own: Vec<&Restraint> = restraints.iter().map(|&k| &structure.restraints[k]).collect();
        let cut = structure.grid.cut_at(support.at.value);
        let (path, targets) = LoadPath::new(support, &own, cut, structure.grid.columns[index].as_ref());
        let outcomes = outcomes(structure, self.loads, self.combinations, Place::Support(&restraints), &targets);
        let region = &cut.profile.region;
        let loads = Crosswise { solver: self.solver, given, solved: self.loads, restraints: &restraints, region };
        let ranges = path.hidden_beam.as_ref().map(|beam| loads.ranges(beam, &targets, self.combinations));
        SupportEnvelopes { crosswise: ranges.unwrap_or_default(), restraints, path, targets, outcomes }
    }
}
