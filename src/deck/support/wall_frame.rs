//! Where no diaphragm stands, the walls themselves carry the reactions as a plane frame.

use super::plane_forces::{PlaneForce, Statics};
use super::targets::Targets;
use crate::section::walls::thin_walled::{ThinWalled, WallFlow};
use nalgebra::{DMatrix, DVector, Matrix3, Matrix3x6, Vector6};
use std::ops::Range;

/// Walls that hardly stretch bend only where equilibrium asks for it.
const AXIAL_STIFFENING: f64 = 1e5;

/// In one wall, summed along the girder. Each range lies in the support's targets.
#[derive(Clone, Debug)]
pub struct WallForces {
    pub tension: Range<usize>,
    /// At both ends.
    pub moments: Range<usize>,
    /// Square to the wall.
    pub shear: Range<usize>,
}

/// For each wall. `None` if the walls are no frame.
pub fn wall_forces(thin: &ThinWalled, statics: &Statics, targets: &mut Targets) -> Option<Vec<WallForces>> {
    let loads: Vec<_> = statics.by_reaction.iter().map(|forces| on_joints(thin, forces)).collect();
    let movements = stiffness(thin).cholesky()?.solve(&DMatrix::from_columns(&loads));
    let of_wall = |(index, wall): (usize, &WallFlow)| {
        let forces = rigidity(wall) * strains(wall) * movements.select_rows(&freedoms(thin, index));
        let [tension, start, finish] = [0, 1, 2].map(|row| forces.row(row).transpose());
        WallForces {
            tension: targets.add([tension]),
            shear: targets.add([(&start + &finish) / wall.length]),
            moments: targets.add([start, finish]),
        }
    };
    Some(thin.walls.iter().enumerate().map(of_wall).collect())
}

fn on_joints(thin: &ThinWalled, forces: &[PlaneForce]) -> DVector<f64> {
    let mut loads = DVector::zeros(3 * thin.model.nodes.len());
    for load in forces {
        loads[3 * load.joint] += load.force.x;
        loads[3 * load.joint + 1] += load.force.y;
        loads[3 * load.joint + 2] += load.moment_about(thin.model.nodes[load.joint]);
    }
    loads
}

fn stiffness(thin: &ThinWalled) -> DMatrix<f64> {
    let size = 3 * thin.model.nodes.len();
    let mut matrix = DMatrix::zeros(size, size);
    for (index, wall) in thin.walls.iter().enumerate() {
        let own = strains(wall).transpose() * rigidity(wall) * strains(wall);
        let freedoms = freedoms(thin, index);
        for (i, &row) in freedoms.iter().enumerate() {
            for (j, &column) in freedoms.iter().enumerate() {
                matrix[(row, column)] += own[(i, j)];
            }
        }
    }
    // The loads balance, so springs on one node hold the frame and change no force.
    for freedom in 0..3 {
        matrix[(freedom, freedom)] *= 2.0;
    }
    matrix
}

/// The y, z and turn of the wall's first node, then of its second.
fn freedoms(thin: &ThinWalled, wall: usize) -> [usize; 6] {
    let nodes = &thin.model.walls[wall];
    [0, 1, 2, 3, 4, 5].map(|i| 3 * if i < 3 { nodes.from } else { nodes.to } + i % 3)
}

/// From the nodes' movements to the wall's stretch, and the turn of each end against its chord.
fn strains(wall: &WallFlow) -> Matrix3x6<f64> {
    let along = wall.direction();
    let stretch = Vector6::new(-along.x, -along.y, 0.0, along.x, along.y, 0.0);
    let chord = Vector6::new(along.y, -along.x, 0.0, -along.y, along.x, 0.0) / wall.length;
    Matrix3x6::from_rows(&[stretch, Vector6::z() - chord, Vector6::b() - chord].map(|row| row.transpose()))
}

fn rigidity(wall: &WallFlow) -> Matrix3<f64> {
    let axial = AXIAL_STIFFENING * wall.thickness;
    let bending = wall.thickness.powi(3) / 12.0;
    Matrix3::new(axial, 0.0, 0.0, 0.0, 4.0 * bending, 2.0 * bending, 0.0, 2.0 * bending, 4.0 * bending) / wall.length
}
