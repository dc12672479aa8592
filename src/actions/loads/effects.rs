//! What a load does to the girder.

use crate::deck::ByStatics;
use crate::model::units::Point;
use crate::model::{Forces, InPlan};
use crate::structure::{Readings, SeatLoad, Wrench, force_at};
use nalgebra::{DVector, Vector3};

/// The state at a station.
#[derive(Clone, Debug)]
pub struct State {
    pub forces: Forces,
    /// Of the section's origin, and its rotations.
    pub movement: Wrench,
    /// Empty without walls.
    pub transverse: ByStatics<DVector<f64>>,
}

impl State {
    pub fn sag(&self) -> f64 {
        self.movement.z
    }

    pub fn twist(&self) -> f64 {
        self.movement.w
    }

    /// How a place in the section moves ahead and to the right.
    pub fn movement_in_plan(&self, place: Point) -> InPlan<f64> {
        let toward =
            |direction: Vector3<f64>| force_at(direction, Vector3::new(0.0, place.x, place.y)).dot(&self.movement);
        InPlan { along: toward(Vector3::x()), across: toward(Vector3::y()) }
    }
}

#[derive(Clone, Debug)]
pub struct Effects {
    pub stations: Vec<State>,
    /// For each restraint.
    pub reactions: Vec<f64>,
    /// For each support.
    pub seats: Vec<SeatLoad>,
    /// The resultant of the loads on the girder, at the start of the axis.
    pub applied: Wrench,
}

impl Effects {
    pub fn add(&mut self, other: &Self, factor: f64) {
        for (state, other) in self.stations.iter_mut().zip(&other.stations) {
            state.forces += other.forces * factor;
            state.movement += other.movement * factor;
            state.transverse.elastic.axpy(factor, &other.transverse.elastic, 1.0);
            state.transverse.ultimate.axpy(factor, &other.transverse.ultimate, 1.0);
        }
        for (reaction, other) in self.reactions.iter_mut().zip(&other.reactions) {
            *reaction += other * factor;
        }
        for (seat, other) in self.seats.iter_mut().zip(&other.seats) {
            seat.add(other, factor);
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

    pub fn read(&self, readings: &Readings) -> DVector<f64> {
        readings.of(&self.stations[readings.station].movement, &self.seats, &self.reactions)
    }

    pub fn is_finite(&self) -> bool {
        let transverse = |state: &State| state.transverse.elastic.sum() + state.transverse.ultimate.sum();
        let sum = |state: &State| state.forces.sum() + state.movement.sum() + transverse(state);
        self.stations.iter().all(|state| sum(state).is_finite())
    }
}
