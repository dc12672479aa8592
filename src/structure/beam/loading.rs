//! What acts on the beam.

use crate::model::Forces;
use crate::structure::axis::{Pose, Wrench};
use crate::structure::grid::{GAUSS, Grid};

pub struct Loading {
    pub nodal: Vec<Wrench>,
    /// Per length, at each Gauss point of each element.
    pub distributed: Vec<[Wrench; 4]>,
    /// Free strains, each conjugate to the force of the same index.
    pub strain: Vec<[Forces; 4]>,
    /// Downward, for each restraint.
    pub settlement: Vec<f64>,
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
