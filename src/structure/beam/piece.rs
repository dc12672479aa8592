//! The statics and the flexibility of one element.

use super::compliance::{Compliance, add_shear, add_warping, plain_compliance};
use super::numbering::WRENCH;
use super::rigidity::{Rigidity, RigidityRule};
use crate::model::{B, Forces, Girder, TW};
use crate::structure::axis::Wrench;
use crate::structure::ends::Ends;
use crate::structure::gauss::GAUSS;
use crate::structure::grid::Grid;
use crate::structure::sections::{Values, section_forces};
use nalgebra::{Matrix4, Matrix6, SMatrix, SVector};
use std::array;
use std::sync::LazyLock;

/// An element's force unknowns.
pub type Unknowns = SVector<f64, 10>;
/// From those to the section forces.
type Spread = SMatrix<f64, 8, 10>;

/// Entry (g, h) is the weight of the value at Gauss point h in the integral from point g to the finish.
static ONWARD_WEIGHTS: LazyLock<Matrix4<f64>> = LazyLock::new(|| {
    let powers = Matrix4::from_fn(|h, p| GAUSS[h].x.powi(p as i32));
    let integrals = Matrix4::from_fn(|g, p| (1.0 - GAUSS[g].x.powi(p as i32 + 1)) / (p + 1) as f64);
    integrals * powers.try_inverse().unwrap_or_default()
});

/// The arrays hold a value for each Gauss point.
pub struct Piece {
    length: f64,
    pub ends: Ends<Spread>,
    inner: [Spread; 4],
    pub compliance: [Compliance; 4],
    /// Carries a wrench from a Gauss point to the finish.
    to_finish: [Matrix6<f64>; 4],
    /// Carries a wrench from the finish to the start.
    pub to_start: Matrix6<f64>,
}

/// An element's distributed load, as wrenches at its finish.
pub struct CarriedLoad {
    pub total: Wrench,
    /// The part beyond each Gauss point.
    onward: [Wrench; 4],
}

impl Piece {
    pub fn new(girder: &Girder, grid: &Grid, index: usize, rigidity: RigidityRule) -> Self {
        let element = &grid.elements[index];
        let length = element.length;
        let material = element.cuts.start.material;
        let finish = &grid.poses[index + 1];
        let to_start = finish.carry_to(&grid.poses[index]);
        let ends = Ends {
            start: spread(&element.cuts.start.values, &to_start, 0.0, length),
            finish: spread(&element.cuts.finish.values, &Matrix6::identity(), 1.0, length),
        };
        let inner = array::from_fn(|g| {
            let point = &element.inner[g];
            spread(&point.values, &finish.carry_to(&point.pose), GAUSS[g].x, length)
        });
        let compliance = element.inner.map(|point| {
            let rigidity = rigidity(index, Rigidity::uncracked(&material, &point.values));
            let mut compliance = plain_compliance(&point.values, &material, rigidity);
            if grid.warping {
                add_warping(&mut compliance, &point.values, rigidity);
            }
            if girder.shear_deformation {
                add_shear(&mut compliance, &point.values, &material);
            }
            compliance
        });
        let to_finish = element.inner.map(|point| point.pose.carry_to(finish));
        Self { length, ends, inner, compliance, to_finish, to_start }
    }

    /// The gaps that the unknowns open, times `scale`.
    pub fn flexibility(&self, scale: f64) -> SMatrix<f64, 10, 10> {
        let part = |g: usize| self.inner[g].transpose() * self.compliance[g] * self.inner[g] * GAUSS[g].weight;
        (0..4).map(part).sum::<SMatrix<f64, 10, 10>>() * (self.length * scale)
    }

    pub fn carry(&self, distributed: &[Wrench; 4]) -> CarriedLoad {
        let at_finish: [Wrench; 4] = array::from_fn(|g| self.to_finish[g] * distributed[g] * self.length);
        let weights = &*ONWARD_WEIGHTS;
        CarriedLoad {
            total: (0..4).map(|g| at_finish[g] * GAUSS[g].weight).sum(),
            onward: array::from_fn(|g| (0..4).map(|h| at_finish[h] * weights[(g, h)]).sum()),
        }
    }

    /// The gaps that the element's own load and its free strains open, times `scale`.
    pub fn gaps(&self, load: &CarriedLoad, free_strain: &[Forces; 4], scale: f64) -> Unknowns {
        let part = |g: usize| {
            let forces = self.inner[g].fixed_columns::<WRENCH>(0) * load.onward[g];
            let strain = self.compliance[g] * forces + free_strain[g];
            self.inner[g].tr_mul(&strain) * GAUSS[g].weight
        };
        (0..4).map(part).sum::<Unknowns>() * (self.length * scale)
    }

    pub fn end_forces(&self, unknowns: &Unknowns, load: &CarriedLoad) -> Ends<Forces> {
        Ends {
            start: self.ends.start * unknowns + self.ends.start.fixed_columns::<WRENCH>(0) * load.total,
            finish: self.ends.finish * unknowns,
        }
    }
}

/// At the share `x` of an element's length.
fn spread(values: &Values, from_finish: &Matrix6<f64>, x: f64, length: f64) -> Spread {
    let mut matrix = Spread::zeros();
    matrix.fixed_columns_mut::<WRENCH>(0).copy_from(&(section_forces(values) * from_finish));
    let bubble = x * (1.0 - x);
    let shapes = [1.0 - x, x, bubble, bubble * (1.0 - 2.0 * x)];
    let slopes = [-1.0, 1.0, 1.0 - 2.0 * x, 1.0 - 6.0 * bubble];
    for (k, (shape, slope)) in shapes.into_iter().zip(slopes).enumerate() {
        matrix[(B, WRENCH + k)] = shape;
        matrix[(TW, WRENCH + k)] = slope / length;
    }
    matrix
}
