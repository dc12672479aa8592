//! The beam's equations: assembled, factorised, and solved for loads and for influence lines.

use super::loading::{Loading, SeatLoad};
use super::numbering::{Numbering, WRENCH};
use super::piece::{CarriedLoad, Piece, Unknowns};
use super::rigidity::RigidityRule;
use super::seats::Seats;
use crate::model::units::Point;
use crate::model::{Fault, Forces, Girder, MY, Support, T, VZ};
use crate::structure::axis::Wrench;
use crate::structure::ends::Ends;
use crate::structure::grid::{Grid, Station};
use crate::structure::influence::Ordinate;
use crate::structure::linear::{Entries, Factor};
use crate::structure::supports::{Restraint, Role};

/// A trace of give lets three bearings on one rigid line share their load as equal springs do.
const GIVE: f64 = 1e-7;

pub struct Solution {
    /// For each element.
    pub forces: Vec<Ends<Forces>>,
    /// Of each node, in its own axes.
    pub movements: Vec<Wrench>,
    /// For each restraint.
    pub reactions: Vec<f64>,
    /// For each support.
    pub seats: Vec<SeatLoad>,
}

pub struct Beam {
    pieces: Vec<Piece>,
    numbering: Numbering,
    factor: Factor,
    restraints: Vec<Restraint>,
    pub seats: Seats,
    unloaded_seats: Vec<SeatLoad>,
    /// Movements are multiplied by this, which brings the flexibilities near to one.
    scale: f64,
}

impl Beam {
    pub fn new(
        girder: &Girder,
        grid: &Grid,
        restraints: &[Restraint],
        rigidity: RigidityRule,
        seats: Seats,
    ) -> Result<Self, Fault> {
        let numbering = Numbering::new(girder, grid, restraints.len());
        let pieces: Vec<Piece> = (0..grid.elements.len()).map(|e| Piece::new(girder, grid, e, rigidity)).collect();
        let scale = 1.0 / pieces[0].compliance[0][(MY, MY)];
        let mut entries = Entries::default();
        add_elements(&mut entries, &numbering, &pieces, scale);
        add_restraints(&mut entries, &numbering, restraints, &seats, scale);
        let singular = || Fault::new(&["girder"], "the girder's equations are singular");
        let factor = entries.factorise(numbering.size).ok_or_else(singular)?;
        let unloaded =
            |own: &Support| SeatLoad { friction: vec![Point::zeros(); own.bearings.len()], ..SeatLoad::default() };
        let unloaded_seats = girder.supports.iter().map(unloaded).collect();
        Ok(Self { pieces, numbering, factor, restraints: restraints.to_vec(), seats, unloaded_seats, scale })
    }

    pub fn no_load(&self) -> Loading {
        Loading {
            nodal: vec![Wrench::zeros(); self.numbering.nodes.len()],
            distributed: vec![[Wrench::zeros(); 4]; self.pieces.len()],
            strain: vec![[Forces::zeros(); 4]; self.pieces.len()],
            seats: self.unloaded_seats.clone(),
            pushes: vec![0.0; self.restraints.len()],
        }
    }

    /// The strain that `forces` cause at a Gauss point.
    pub fn strain(&self, element: usize, point: usize, forces: &Forces) -> Forces {
        self.pieces[element].compliance[point] * forces
    }

    pub fn solve(&self, loading: &Loading) -> Solution {
        let carried: Vec<CarriedLoad> =
            self.pieces.iter().zip(&loading.distributed).map(|(piece, load)| piece.carry(load)).collect();
        let solved = self.factor.solve(self.right_side(loading, &carried));
        let end_forces = |(e, piece): (usize, &Piece)| {
            let unknowns = self.numbering.elements[e].map(|place| place.map_or(0.0, |place| solved[place]));
            piece.end_forces(&Unknowns::from(unknowns), &carried[e])
        };
        let movement = |&first: &usize| Wrench::from_column_slice(&solved[first..first + WRENCH]) / self.scale;
        let reactions = solved[self.numbering.first_reaction..].to_vec();
        let mut seats = loading.seats.clone();
        for (restraint, reaction) in self.restraints.iter().zip(&reactions) {
            seats[restraint.support].movement -=
                self.seats.flexibilities[restraint.support] * restraint.wrench * *reaction;
        }
        Solution {
            forces: self.pieces.iter().enumerate().map(end_forces).collect(),
            movements: self.numbering.nodes.iter().map(movement).collect(),
            reactions,
            seats,
        }
    }

    fn right_side(&self, loading: &Loading, carried: &[CarriedLoad]) -> Vec<f64> {
        let mut right = vec![0.0; self.factor.size];
        let load_node = |right: &mut [f64], node: usize, wrench: Wrench| {
            for (row, load) in right[self.numbering.nodes[node]..].iter_mut().zip(&wrench) {
                *row -= load;
            }
        };
        for (node, wrench) in loading.nodal.iter().enumerate() {
            load_node(&mut right, node, *wrench);
        }
        for (e, (piece, load)) in self.pieces.iter().zip(carried).enumerate() {
            load_node(&mut right, e, piece.to_start * load.total);
            let gaps = piece.gaps(load, &loading.strain[e], self.scale);
            for (i, row) in self.numbering.of_element(e) {
                right[row] -= gaps[i];
            }
        }
        let rows = right[self.numbering.first_reaction..].iter_mut();
        for ((row, restraint), push) in rows.zip(&self.restraints).zip(&loading.pushes) {
            *row = (restraint.wrench.dot(&loading.seats[restraint.support].movement) + push) * self.scale;
        }
        right
    }

    /// The influence line of a weighted sum of section forces, at each node.
    pub fn force_influence(&self, weights: impl IntoIterator<Item = (Station, Forces)>) -> Vec<Ordinate> {
        let mut right = vec![0.0; self.factor.size];
        for (station, weight) in weights {
            let on_unknowns = self.pieces[station.element].ends[station.end].tr_mul(&weight);
            for (i, row) in self.numbering.of_element(station.element) {
                right[row] += on_unknowns[i];
            }
        }
        self.adjoint(right)
    }

    pub fn reaction_influence(&self, restraint: usize) -> Vec<Ordinate> {
        let mut right = vec![0.0; self.factor.size];
        right[self.numbering.first_reaction + restraint] = 1.0;
        self.adjoint(right)
    }

    /// The influence line of the movement of a node that is conjugate to `wrench`.
    pub fn movement_influence(&self, node: usize, wrench: Wrench) -> Vec<Ordinate> {
        let mut right = vec![0.0; self.factor.size];
        right[self.numbering.nodes[node]..][..WRENCH].copy_from_slice((wrench / self.scale).as_slice());
        self.adjoint(right)
    }

    /// The system is symmetric, so one solution gives a whole influence line (Müller-Breslau).
    fn adjoint(&self, right: Vec<f64>) -> Vec<Ordinate> {
        let solved = self.factor.solve(right);
        let ordinate = |&first: &usize| Ordinate { force: -solved[first + VZ], torque: -solved[first + T] };
        self.numbering.nodes.iter().map(ordinate).collect()
    }
}

/// Each element's flexibility, and what its end forces put on its two nodes.
fn add_elements(entries: &mut Entries, numbering: &Numbering, pieces: &[Piece], scale: f64) {
    for (e, piece) in pieces.iter().enumerate() {
        let flexibility = piece.flexibility(scale);
        for (i, row) in numbering.of_element(e) {
            for (j, column) in numbering.of_element(e) {
                entries.add(row, column, flexibility[(i, j)]);
            }
            if i < WRENCH {
                entries.couple(row, numbering.nodes[e + 1] + i, -1.0);
                for j in 0..WRENCH {
                    entries.couple(row, numbering.nodes[e] + j, piece.to_start[(j, i)]);
                }
            }
        }
    }
}

fn add_restraints(entries: &mut Entries, numbering: &Numbering, restraints: &[Restraint], seats: &Seats, scale: f64) {
    for (row, restraint) in (numbering.first_reaction..).zip(restraints) {
        for j in 0..WRENCH {
            entries.couple(row, numbering.nodes[restraint.node] + j, restraint.wrench[j]);
        }
        let give = if restraint.role == Role::Drift { 0.0 } else { GIVE };
        entries.add(row, row, restraint.flexibility * seats.springs * scale + give);
        let seat_moves = seats.flexibilities[restraint.support] * restraint.wrench;
        let on_same_seat =
            (numbering.first_reaction..).zip(restraints).filter(|(_, other)| other.support == restraint.support);
        for (column, other) in on_same_seat.filter(|_| seat_moves != Wrench::zeros()) {
            entries.add(row, column, other.wrench.dot(&seat_moves) * scale);
        }
    }
}
