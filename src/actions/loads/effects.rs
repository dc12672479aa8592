//! What a load does to the girder.

use crate::deck::ByStatics;
use crate::model::Forces;
use crate::structure::Wrench;
use nalgebra::DVector;

/// The state at a station.
#[derive(Clone, Debug)]
pub struct State {
    pub forces: Forces,
    pub w: f64,
    pub twist: f64,
    /// Empty without walls.
    pub transverse: ByStatics<DVector<f64>>,
}

#[derive(Clone, Debug)]
pub struct Effects {
    pub stations: Vec<State>,
    /// For each restraint.
    pub reactions: Vec<f64>,
    /// The resultant of the loads, at the start of the axis.
    pub applied: Wrench,
}

impl Effects {
    pub fn add(&mut self, other: &Self, factor: f64) {
        for (state, other) in self.stations.iter_mut().zip(&other.stations) {
            state.forces += other.forces * factor;
            state.w += other.w * factor;
            state.twist += other.twist * factor;
            state.transverse.elastic.axpy(factor, &other.transverse.elastic, 1.0);
            state.transverse.ultimate.axpy(factor, &other.transverse.ultimate, 1.0);
        }
        for (reaction, other) in self.reactions.iter_mut().zip(&other.reactions) {
            *reaction += other * factor;
        }
        self.applied += other.applied * factor;
    }

    /// No effect, at the same places.
    pub fn zeroed(&self) -> Self {
        let mut zero = self.clone();
        zero.add(self, -1.0);
        zero
    }

    /// The reactions of some restraints.
    pub fn reactions_of(&self, restraints: &[usize]) -> DVector<f64> {
        DVector::from_iterator(restraints.len(), restraints.iter().map(|&k| self.reactions[k]))
    }

    pub fn is_finite(&self) -> bool {
        let transverse = |state: &State| state.transverse.elastic.sum() + state.transverse.ultimate.sum();
        let sum = |state: &State| state.forces.sum() + state.w + state.twist + transverse(state);
        self.stations.iter().all(|state| sum(state).is_finite())
    }
}
