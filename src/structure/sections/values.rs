//! The values of a section for beam theory.

use crate::model::units::Point;
use crate::section::solid::warping::Solid;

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
