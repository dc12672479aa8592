//! One wall as a bar of the frame.

use super::beam::{beam_stiffness, hermite};
use crate::model::Wall;
use crate::model::units::Point;
use crate::section::walls::gauges::GAUGES;
use crate::section::walls::thin_walled::WallFlow;
use nalgebra::{DMatrix, DVector, Matrix4, SMatrix, Vector4, Vector6};

/// A node moves in y and z, and turns.
pub const NODE_DOFS: usize = 3;

/// A force per length of girder on a wall, at a share of the way along it.
#[derive(Clone, Copy, Debug)]
pub struct WallLoad {
    pub wall: usize,
    pub along: f64,
    pub force: Point,
}

/// Stiffnesses are per unit of Young's modulus.
#[derive(Clone, Debug)]
pub struct Bar {
    /// The first degree of freedom at the bar's start and at its end.
    pub joints: [usize; 2],
    pub direction: Point,
    pub length: f64,
    pub is_web: bool,
    pub is_deck: bool,
    /// Shares of the way along it.
    pub gauges: [f64; GAUGES],
    /// The plate's St Venant stiffness against twist along the girder.
    pub twisting: f64,
    /// From the six nodal movements to deflection and slope at both ends.
    bend: SMatrix<f64, 4, 6>,
    stiffness: Matrix4<f64>,
}

/// G/E.
pub fn shear_ratio(poisson: f64) -> f64 {
    0.5 / (1.0 + poisson)
}

impl Bar {
    pub fn new(wall: &Wall, flow: &WallFlow, gauges: [f64; GAUGES], poisson: f64) -> Self {
        let direction = flow.direction();
        let mut bend = SMatrix::<f64, 4, 6>::zeros();
        for end in 0..2 {
            bend[(2 * end, NODE_DOFS * end)] = -direction.y;
            bend[(2 * end, NODE_DOFS * end + 1)] = direction.x;
            bend[(2 * end + 1, NODE_DOFS * end + 2)] = 1.0;
        }
        let rigidity = flow.thickness.powi(3) / (12.0 * (1.0 - poisson * poisson));
        Self {
            joints: [NODE_DOFS * wall.from, NODE_DOFS * wall.to],
            direction,
            length: flow.length,
            is_web: flow.is_web(),
            is_deck: flow.is_deck(),
            gauges,
            twisting: shear_ratio(poisson) * flow.length * flow.thickness.powi(3) / 3.0,
            bend,
            stiffness: beam_stiffness(flow.length) * rigidity,
        }
    }

    fn dofs(&self) -> [usize; 6] {
        let [start, end] = self.joints;
        [start, start + 1, start + 2, end, end + 1, end + 2]
    }

    /// The lower joint.
    pub fn foot(&self) -> usize {
        let [start, end] = self.joints;
        if self.direction.y > 0.0 { end } else { start }
    }

    /// The force that moves one end across the bar by one unit.
    pub fn sway_stiffness(&self) -> f64 {
        self.stiffness[(0, 0)]
    }

    pub fn add_stiffness(&self, frame: &mut DMatrix<f64>) {
        let global = self.bend.transpose() * self.stiffness * self.bend;
        for (i, row) in self.dofs().into_iter().enumerate() {
            for (j, column) in self.dofs().into_iter().enumerate() {
                frame[(row, column)] += global[(i, j)];
            }
        }
    }

    /// The bar does not stretch, so its start takes all that acts along it.
    pub fn add_load(&self, load: &WallLoad, nodal: &mut DVector<f64>) {
        let across = self.bend.transpose() * hermite(load.along, self.length) * self.across(load);
        for (dof, part) in self.dofs().into_iter().zip(&across) {
            nodal[dof] += part;
        }
        let mut start = nodal.fixed_rows_mut::<2>(self.joints[0]);
        start += self.direction * self.direction.dot(&load.force);
    }

    /// The part of a load that bends the bar.
    pub fn across(&self, load: &WallLoad) -> f64 {
        self.direction.perp(&load.force)
    }

    /// Deflection and slope at both ends.
    fn ends(&self, movement: &DVector<f64>) -> Vector4<f64> {
        self.bend * Vector6::from(self.dofs().map(|dof| movement[dof]))
    }

    /// The angle through which the line between the ends turns.
    pub fn chord_turn(&self, movement: &DVector<f64>) -> f64 {
        let ends = self.ends(movement);
        (ends[2] - ends[0]) / self.length
    }

    /// Shear and moment at both ends.
    pub fn end_forces<'a>(&self, movement: &DVector<f64>, loads: impl Iterator<Item = &'a WallLoad>) -> Vector4<f64> {
        let unloaded = self.stiffness * self.ends(movement);
        loads.fold(unloaded, |sum, load| sum - hermite(load.along, self.length) * self.across(load))
    }
}
