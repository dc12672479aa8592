//! The girder on its supports, ready to be solved.

use super::axis::{Pose, Wrench};
use super::beam::{Beam, RigidityRule, Seats, Yielding};
use super::grid::Grid;
use super::supports::{BearingAxes, Restraint, Role, restraints};
use crate::model::{Fault, Girder};
use std::sync::Arc;

/// Added to the forces at work, in N, so that a load of next to nothing is not judged by its rounding.
const LEAST_FORCE: f64 = 1e3;

/// The girder with one set of stiffnesses, factorised.
pub struct Structure {
    pub grid: Arc<Grid>,
    pub restraints: Vec<Restraint>,
    pub support_nodes: Vec<usize>,
    /// For each support and each of its bearings.
    pub bearings: Vec<Vec<BearingAxes>>,
    pub beam: Beam,
    pub is_held_in_plan: bool,
}

impl Structure {
    pub fn new(girder: &Girder, grid: Arc<Grid>, rigidity: RigidityRule) -> Result<Self, Fault> {
        let seats = Seats::new(girder, &grid, |_| Yielding::ELASTIC);
        Self::on_seats(girder, grid, rigidity, seats)
    }

    pub fn on_seats(girder: &Girder, grid: Arc<Grid>, rigidity: RigidityRule, seats: Seats) -> Result<Self, Fault> {
        let restraints = restraints(girder, &grid)?;
        let beam = Beam::new(girder, &grid, &restraints, rigidity, seats)?;
        let bearings = girder.supports.iter().map(|support| BearingAxes::of(support, &grid)).collect();
        let support_nodes = girder.supports.iter().map(|support| grid.node_at(support.at.value)).collect();
        Ok(Self { grid, restraints, support_nodes, bearings, beam, is_held_in_plan: girder.has_holds() })
    }

    /// The restraints of a support, as indices.
    pub fn restraints_of(&self, support: usize) -> Vec<usize> {
        let is_own = |restraint: &Restraint| restraint.support == support && restraint.role != Role::Drift;
        (0..self.restraints.len()).filter(|&k| is_own(&self.restraints[k])).collect()
    }

    /// What the reactions put on a support's seat, as a wrench at its node.
    pub fn on_seat(&self, support: usize, reactions: &[f64]) -> Wrench {
        self.restraints_of(support).into_iter().map(|k| self.restraints[k].wrench * -reactions[k]).sum()
    }

    /// The resultant of a reaction for each restraint, at the start of the axis.
    pub fn reaction_resultant(&self, reactions: &[f64]) -> Wrench {
        let origin = Pose::default();
        self.restraints
            .iter()
            .zip(reactions)
            .filter(|(restraint, _)| restraint.role != Role::Drift)
            .map(|(restraint, &force)| self.grid.poses[restraint.node].carry_to(&origin) * restraint.wrench * force)
            .sum()
    }

    /// What is left of the loads' resultant plus the reactions, relative to the forces at work.
    pub fn imbalance(&self, applied: Wrench, reactions: &[f64]) -> f64 {
        let size = |wrench: Wrench| wrench.xyz().norm() + wrench.fixed_rows::<3>(3).norm() / self.grid.length();
        let at_work = size(applied) + reactions.iter().map(|reaction| reaction.abs()).sum::<f64>();
        size(applied + self.reaction_resultant(reactions)) / (at_work + LEAST_FORCE)
    }
}
