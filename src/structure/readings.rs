//! All that happens at one support or one end of the girder, as a vector.
//!
//! Each force or movement of a bearing, a pier or a joint is a weighted sum of that vector. So loads can be placed for
//! one of them, and all that acts with it is known.

use super::axis::{Wrench, force_at, moment};
use super::beam::SeatLoad;
use super::influence::Ordinate;
use super::solver::Structure;
use nalgebra::{DMatrix, DVector, Vector3};

/// Movements are counted in this many metres or radians, which makes them as large as the forces beside them.
const MOVEMENT_UNIT: f64 = 1e-9;

/// Where the parts begin: the node's movement, the seat's, the load on the pier and the reactions. Friction comes last.
const NODE: usize = 0;
const SEAT: usize = 6;
const ON_PIER: usize = 12;
const REACTIONS: usize = 15;

#[derive(Clone)]
pub struct Readings {
    pub node: usize,
    /// The first station there.
    pub station: usize,
    support: Option<usize>,
    restraints: Vec<usize>,
    bearings: usize,
}

impl Readings {
    pub fn at(structure: &Structure, s: f64, support: Option<usize>) -> Self {
        let node = structure.grid.node_at(s);
        Self {
            node,
            station: structure.grid.stations.partition_point(|station| station.node() < node),
            support,
            restraints: support.map_or_else(Vec::new, |support| structure.restraints_of(support)),
            bearings: support.map_or(0, |support| structure.bearings[support].len()),
        }
    }

    fn friction(&self, bearing: usize) -> usize {
        REACTIONS + self.restraints.len() + 2 * bearing
    }

    fn zeros(&self) -> DVector<f64> {
        DVector::zeros(self.friction(self.bearings))
    }

    /// From the movement of the node, and the seats and reactions of the whole girder.
    pub fn of(&self, movement: &Wrench, seats: &[SeatLoad], reactions: &[f64]) -> DVector<f64> {
        let mut values = self.zeros();
        values.fixed_rows_mut::<6>(NODE).copy_from(&(movement / MOVEMENT_UNIT));
        let Some(seat) = self.support.map(|support| &seats[support]) else { return values };
        values.fixed_rows_mut::<6>(SEAT).copy_from(&(seat.movement / MOVEMENT_UNIT));
        values.fixed_rows_mut::<3>(ON_PIER).copy_from(&seat.on_pier);
        for (own, &restraint) in self.restraints.iter().enumerate() {
            values[REACTIONS + own] = reactions[restraint];
        }
        for (bearing, friction) in seat.friction.iter().enumerate() {
            values.fixed_rows_mut::<2>(self.friction(bearing)).copy_from(friction);
        }
        values
    }

    /// The influence line of each, at the nodes. Empty for one that no load on the girder affects.
    pub fn lines(&self, structure: &Structure) -> Vec<Vec<Ordinate>> {
        let beam = &structure.beam;
        let mut lines = vec![Vec::new(); self.zeros().len()];
        for axis in 0..6 {
            lines[NODE + axis] = beam.movement_influence(self.node, Wrench::ith(axis, 1.0 / MOVEMENT_UNIT));
        }
        for (own, &index) in self.restraints.iter().enumerate() {
            let line = beam.reaction_influence(index);
            let restraint = &structure.restraints[index];
            let seat_moves = beam.seats.flexibilities[restraint.support] * restraint.wrench / -MOVEMENT_UNIT;
            for (sums, weight) in lines[SEAT..].iter_mut().zip(&seat_moves).filter(|(_, weight)| **weight != 0.0) {
                sums.resize(line.len(), Ordinate::default());
                for (sum, ordinate) in sums.iter_mut().zip(&line) {
                    sum.force += ordinate.force * weight;
                    sum.torque += ordinate.torque * weight;
                }
            }
            lines[REACTIONS + own] = line;
        }
        lines
    }

    /// The weights for the movement of a `place` of the girder in a `direction`.
    pub fn movement(&self, place: Vector3<f64>, direction: Vector3<f64>) -> DVector<f64> {
        let mut weights = self.zeros();
        weights.fixed_rows_mut::<6>(NODE).copy_from(&(force_at(direction, place) * MOVEMENT_UNIT));
        weights
    }

    /// The same, over the seat under it.
    pub fn sliding(&self, place: Vector3<f64>, direction: Vector3<f64>) -> DVector<f64> {
        self.over_seat(force_at(direction, place))
    }

    /// The weights for the girder's rotation over its seat, about an `axis`.
    pub fn rotation(&self, axis: Vector3<f64>) -> DVector<f64> {
        self.over_seat(moment(axis))
    }

    fn over_seat(&self, conjugate: Wrench) -> DVector<f64> {
        let mut weights = self.zeros();
        weights.fixed_rows_mut::<6>(NODE).copy_from(&(conjugate * MOVEMENT_UNIT));
        weights.fixed_rows_mut::<6>(SEAT).copy_from(&(conjugate * -MOVEMENT_UNIT));
        weights
    }

    /// The weights for the force that one bearing puts on the girder in a `direction`.
    pub fn bearing_force(&self, structure: &Structure, bearing: usize, direction: Vector3<f64>) -> DVector<f64> {
        let mut weights = self.zeros();
        for (own, restraint) in self.restraints.iter().map(|&index| &structure.restraints[index]).enumerate() {
            if restraint.bearing == Some(bearing) {
                weights[REACTIONS + own] = restraint.wrench.xyz().dot(&direction);
            }
        }
        weights.fixed_rows_mut::<2>(self.friction(bearing)).copy_from(&direction.xy());
        weights
    }

    /// A row of weights for each section force of the pier, at a share of its height. `None` without a pier.
    pub fn pier_forces(&self, structure: &Structure, share: f64) -> Option<DMatrix<f64>> {
        let support = self.support?;
        let column = structure.grid.columns[support].as_ref()?;
        let to_forces = column.forces_at(share);
        let mut weights = DMatrix::zeros(to_forces.nrows(), self.zeros().len());
        let mut set = |reading: usize, on_pier: Wrench| weights.set_column(reading, &(to_forces * on_pier));
        for axis in 0..3 {
            set(ON_PIER + axis, column.load_above(share, Vector3::ith(axis, 1.0)));
        }
        for (own, &index) in self.restraints.iter().enumerate() {
            set(REACTIONS + own, -structure.restraints[index].wrench);
        }
        for (bearing, axes) in structure.bearings[support].iter().enumerate() {
            set(self.friction(bearing), force_at(-Vector3::x(), axes.place));
            set(self.friction(bearing) + 1, force_at(-Vector3::y(), axes.place));
        }
        Some(weights)
    }
}
