//! The worst that the combinations do to a support's targets.

use crate::actions::Analysis;
use crate::check::design_section::DesignForces;
use crate::model::{Forces, LimitState};
use crate::structure::Extreme;
use std::ops::Range;
use std::sync::Arc;

/// A force below this, in N, is rounding noise.
pub const NOISE: f64 = 1.0;

#[derive(Clone, Copy)]
pub struct Reactions<'a> {
    pub analysis: &'a Analysis,
    /// The support's index.
    pub support: usize,
}

/// The greatest size of a force, and what gives it.
#[derive(Clone)]
pub struct Worst {
    pub size: f64,
    pub under: Arc<DesignForces>,
}

impl Reactions<'_> {
    /// Of some targets, toward any of `extremes`. `None` without an ultimate combination.
    pub fn worst(&self, targets: &Range<usize>, extremes: &[Extreme]) -> Option<Worst> {
        let mut cases = Vec::new();
        for combination in self.analysis.combinations_in(|state| state == LimitState::Ultimate) {
            for target in targets.clone() {
                let range = self.analysis.support_range(self.support, combination, target);
                let sized = |&extreme: &Extreme| (range[extreme].value * extreme.sign(), combination, target, extreme);
                cases.extend(extremes.iter().map(sized));
            }
        }
        let (size, combination, target, extreme) = cases.into_iter().max_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(Worst { size: if size < NOISE { 0.0 } else { size }, under: self.under(combination, target, extreme) })
    }

    pub fn greatest(&self, targets: &Range<usize>) -> Option<Worst> {
        self.worst(targets, &[Extreme::Greatest])
    }

    pub fn of_either_sign(&self, targets: &Range<usize>) -> Option<Worst> {
        self.worst(targets, &Extreme::BOTH)
    }

    /// The jump that the loads' reactions make in the girder's forces, about its axis.
    pub fn under(&self, combination: usize, target: usize, extreme: Extreme) -> Arc<DesignForces> {
        let at = &self.analysis.supports[self.support];
        let outcome = &at.outcomes[combination][target][extreme];
        let mut forces = Forces::zeros();
        for (&k, reaction) in at.restraints.iter().zip(&outcome.values) {
            (0..6).for_each(|i| forces[i] -= self.analysis.structure.restraints[k].wrench[i] * reaction);
        }
        let combination = &self.analysis.combinations[combination];
        let unplaced = DesignForces::new(&combination.name, combination.limit_state, forces);
        Arc::new(DesignForces { traffic: outcome.traffic.clone(), ..unplaced })
    }
}
