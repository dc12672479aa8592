//! What acts on the beam.

use crate::model::Forces;
use crate::model::units::Point;
use crate::structure::axis::{Pose, Wrench};
use crate::structure::gauss::GAUSS;
use crate::structure::grid::Grid;
use nalgebra::Vector3;

pub struct Loading {
    pub nodal: Vec<Wrench>,
    /// Per length, at each Gauss point of each element.
    pub distributed: Vec<[Wrench; 4]>,
    /// Free strains, each conjugate to the force of the same index.
    pub strain: Vec<[Forces; 4]>,
    /// For each support.
    pub seats: Vec<SeatLoad>,
    /// For each restraint: how far it pushes the girder, beyond what its seat does.
    pub pushes: Vec<f64>,
}

/// What acts on a support from below the girder, in the axes of its node.
#[derive(Clone, Debug, Default)]
pub struct SeatLoad {
    /// How its seat would move without the girder. In a solution: how it does move.
    pub movement: Wrench,
    /// Per height of its pier.
    pub on_pier: Vector3<f64>,
    /// What each bearing's friction puts on the girder, ahead and to the right.
    pub friction: Vec<Point>,
}

impl SeatLoad {
    pub fn add(&mut self, other: &Self, factor: f64) {
        self.movement += other.movement * factor;
        self.on_pier += other.on_pier * factor;
        for (friction, other) in self.friction.iter_mut().zip(&other.friction) {
            *friction += other * factor;
        }
    }
}

impl Loading {
    /// The sum of all loads at the start of the axis, taken straight from where they stand.
    pub fn resultant(&self, grid: &Grid) -> Wrench {
        let origin = Pose::default();
        let nodal = grid.poses.iter().zip(&self.nodal).map(|(pose, wrench)| pose.carry_to(&origin) * wrench);
        let distributed = grid.elements.iter().zip(&self.distributed).flat_map(|(element, load)| {
            (0..4).map(move |g| element.inner[g].pose.carry_to(&origin) * load[g] * (GAUSS[g].weight * element.length))
        });
        nodal.chain(distributed).sum()
    }
}
