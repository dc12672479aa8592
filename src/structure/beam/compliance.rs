//! From a section's forces to their strains.

use super::rigidity::Rigidity;
use crate::model::{B, MY, MZ, N, T, TW, VY, VZ};
use crate::structure::sections::{Material, Values};
use nalgebra::SMatrix;

pub type Compliance = SMatrix<f64, 8, 8>;

/// Whatever softens vertical bending softens sideways bending and warping alike.
fn bending_modulus(values: &Values, rigidity: Rigidity) -> f64 {
    rigidity.bending / values.iy
}

/// Stretching, bending and St Venant's torsion.
pub fn plain_compliance(values: &Values, material: &Material, rigidity: Rigidity) -> Compliance {
    let bending = bending_modulus(values, rigidity) * (values.iy * values.iz - values.iyz.powi(2));
    let mut compliance = Compliance::zeros();
    compliance[(N, N)] = 1.0 / (material.modulus * values.area);
    compliance[(MY, MY)] = values.iz / bending;
    compliance[(MZ, MZ)] = values.iy / bending;
    compliance[(MY, MZ)] = values.iyz / bending;
    compliance[(MZ, MY)] = values.iyz / bending;
    compliance[(T, T)] = 1.0 / rigidity.torsion;
    compliance
}

pub fn add_warping(compliance: &mut Compliance, values: &Values, rigidity: Rigidity) {
    compliance[(T, TW)] = -1.0 / rigidity.torsion;
    compliance[(TW, T)] = -1.0 / rigidity.torsion;
    compliance[(TW, TW)] = 1.0 / rigidity.torsion;
    compliance[(B, B)] = 1.0 / (bending_modulus(values, rigidity) * values.iw.max(1e-8 * values.it));
}

pub fn add_shear(compliance: &mut Compliance, values: &Values, material: &Material) {
    compliance[(VY, VY)] = 1.0 / (material.shear_modulus * values.shear_area.x);
    compliance[(VZ, VZ)] = 1.0 / (material.shear_modulus * values.shear_area.y);
}
