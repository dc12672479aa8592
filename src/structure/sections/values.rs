//! The values of a section for beam theory.

use crate::model::units::Point;
use crate::model::{MY, MZ, N, T, VY, VZ};
use crate::section::solid::warping::Solid;
use nalgebra::SMatrix;

/// What beam theory needs of a section, in base SI.
#[derive(Clone, Copy, Debug, Default)]
pub struct Values {
    pub area: f64,
    pub iy: f64,
    pub iz: f64,
    pub iyz: f64,
    pub it: f64,
    pub iw: f64,
    pub depth: f64,
    /// The z of the underside.
    pub soffit: f64,
    pub centroid: Point,
    pub shear_centre: Point,
    pub shear_area: Point,
}

impl Values {
    pub fn of(solid: &Solid) -> Self {
        Self::default().plus(solid, 1.0)
    }

    /// These values plus those of a solved section times `weight`.
    pub(super) fn plus(self, solid: &Solid, weight: f64) -> Self {
        let geometry = &solid.geometry;
        Self {
            area: self.area + geometry.area * weight,
            iy: self.iy + geometry.iy * weight,
            iz: self.iz + geometry.iz * weight,
            iyz: self.iyz + geometry.iyz * weight,
            it: self.it + solid.it * weight,
            iw: self.iw + solid.iw * weight,
            depth: self.depth + geometry.size().y * weight,
            soffit: self.soffit + geometry.max.y * weight,
            centroid: self.centroid + geometry.centroid * weight,
            shear_centre: self.shear_centre + solid.shear_centre * weight,
            shear_area: self.shear_area + solid.shear_area * weight,
        }
    }
}

/// From a wrench on the axis to the section forces, which refer to the centroid and the shear centre.
pub fn section_forces(values: &Values) -> SMatrix<f64, 8, 6> {
    let mut matrix = SMatrix::<f64, 8, 6>::identity();
    matrix[(T, VY)] = values.shear_centre.y;
    matrix[(T, VZ)] = -values.shear_centre.x;
    matrix[(MY, N)] = -values.centroid.y;
    matrix[(MZ, N)] = values.centroid.x;
    matrix
}
