//! How the seats under the girder give way.
//!
//! A pier is a cantilever, so it enters the beam's equations only by the flexibility of its head. That couples the
//! reactions that stand on it, and its own forces follow from them by statics.

use super::compliance::{Compliance, add_shear, plain_compliance};
use super::rigidity::{Ratios, Rigidity};
use crate::model::{Girder, MY, MZ, N};
use crate::structure::axis::Wrench;
use crate::structure::column::Column;
use crate::structure::gauss::GAUSS;
use crate::structure::grid::Grid;
use nalgebra::{Matrix6, SMatrix, Vector3};

/// Factors on the flexibilities of a pier's parts.
#[derive(Clone, Copy)]
pub struct Yielding {
    /// With torsion and shear.
    pub bending: f64,
    pub stretching: f64,
    pub foot: f64,
}

impl Yielding {
    pub const ELASTIC: Self = Self::of_concrete(1.0);

    /// The foundation's spring does not creep.
    pub const fn of_concrete(factor: f64) -> Self {
        Self { bending: factor, stretching: factor, foot: 1.0 }
    }
}

pub struct Seats {
    /// For each support: from a wrench on its seat to the seat's movement. Zero without a pier.
    pub flexibilities: Vec<Matrix6<f64>>,
    /// A factor on the flexibility of each bearing's springs.
    pub springs: f64,
}

impl Seats {
    pub fn new(girder: &Girder, grid: &Grid, yielding: impl Fn(&Column) -> Yielding) -> Self {
        let flexibility = |column: &Column| pier_flexibility(girder, column, yielding(column));
        let flexibilities = grid.columns.iter().map(|own| own.as_ref().map_or_else(Matrix6::zeros, flexibility));
        Self { flexibilities: flexibilities.collect(), springs: 1.0 }
    }
}

pub fn pier_flexibility(girder: &Girder, column: &Column, yielding: Yielding) -> Matrix6<f64> {
    head_movements(column, &compliance(girder.shear_deformation, column, yielding), yielding.foot, |_| {
        Matrix6::identity()
    })
}

/// Of the free head, under an even `load` per height.
pub fn pier_movement_under(column: &Column, load: Vector3<f64>) -> Wrench {
    head_movements(column, &compliance(false, column, Yielding::ELASTIC), 1.0, |share| column.load_above(share, load))
}

fn compliance(with_shear: bool, column: &Column, yielding: Yielding) -> Compliance {
    let given = Ratios { bending: column.pier.stiffness, torsion: column.pier.stiffness };
    let rigidity = Rigidity::uncracked(&column.material, &column.values).times(given);
    let mut compliance = plain_compliance(&column.values, &column.material, rigidity);
    if with_shear {
        add_shear(&mut compliance, &column.values, &column.material);
    }
    let stretching = compliance[(N, N)] * yielding.stretching;
    compliance *= yielding.bending;
    compliance[(N, N)] = stretching;
    compliance
}

/// By virtual work. `above` gives each load's wrench above a share of the height.
fn head_movements<const LOADS: usize>(
    column: &Column,
    compliance: &Compliance,
    foot_factor: f64,
    above: impl Fn(f64) -> SMatrix<f64, 6, LOADS>,
) -> SMatrix<f64, 6, LOADS> {
    let work = |share: f64, compliance: &Compliance| {
        let forces = column.forces_at(share);
        forces.transpose() * compliance * forces * above(share)
    };
    let mut spring = Compliance::zeros();
    for moment in [MY, MZ] {
        spring[(moment, moment)] = column.pier.foot_spring.map_or(0.0, |stiffness| foot_factor / stiffness);
    }
    GAUSS
        .iter()
        .fold(work(0.0, &spring), |sum, point| sum + work(point.x, compliance) * (point.weight * column.height()))
}
