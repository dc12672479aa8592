//! The envelopes at the stations and at the supports.

use super::outcomes::{Outcome, Place, outcomes};
use super::solved_load::SolvedLoad;
use super::targets;
use crate::actions::loads::LoadSolver;
use crate::deck::CrossBeam;
use crate::model::{Combination, Support};
use crate::structure::{Extremes, Restraint};
use nalgebra::DVector;

pub struct StationEnvelopes {
    /// Weights on the section forces.
    pub targets: Vec<DVector<f64>>,
    /// For each combination and target.
    pub outcomes: Vec<Vec<Extremes<Outcome>>>,
}

pub struct SupportEnvelopes {
    pub restraints: Vec<usize>,
    pub cross_beam: Option<CrossBeam>,
    /// Weights on the reactions: each by itself, then the diaphragm's shears, ties and hangers.
    pub targets: Vec<DVector<f64>>,
    /// For each combination and target.
    pub outcomes: Vec<Vec<Extremes<Outcome>>>,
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

    pub fn at_support(&self, index: usize, support: &Support) -> SupportEnvelopes {
        let structure = self.solver.structure;
        let restraints = structure.restraints_of(index);
        let own: Vec<&Restraint> = restraints.iter().map(|&k| &structure.restraints[k]).collect();
        let cut = structure.grid.cut_at(support.at.value);
        let cross_beam = support.diaphragm.as_ref().and_then(|_| CrossBeam::new(support, &own, cut));
        let targets = targets::of_support(restraints.len(), cross_beam.as_ref());
        let outcomes = outcomes(structure, self.loads, self.combinations, Place::Support(&restraints), &targets);
        SupportEnvelopes { restraints, cross_beam, targets, outcomes }
    }
}
