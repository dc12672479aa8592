//! A pier as a column under the girder, and its statics.
//!
//! Its x runs up from the foot, its y along the support line to the right, and its z ahead.

use super::axis::{Wrench, force_at};
use super::sections::{Material, Values, section_forces};
use crate::codes::Code;
use crate::model::units::Point;
use crate::model::{Case, Fault, Pier, Support};
use crate::section::Profile;
use crate::section::geometry::region::Geometry;
use crate::section::solid::warping::{Accuracy, Solid};
use nalgebra::{Matrix2, Matrix3, Matrix6, Rotation2, SMatrix, Vector3};
use std::sync::Arc;

/// A product of inertia below this share of the lesser second moment comes from rounded corners of the outline.
const UPRIGHT: f64 = 1e-4;

pub struct Column {
    pub pier: Pier,
    pub profile: Arc<Profile>,
    pub values: Values,
    pub material: Material,
    /// The centroid of its head, in the axes of the girder's node, as are the next two.
    pub head: Vector3<f64>,
    /// Square to the support line.
    pub ahead: Vector3<f64>,
    /// Along the support line.
    pub right: Vector3<f64>,
    /// From the section's y and z to the principal axes nearest to them.
    pub to_principal: Rotation2<f64>,
    /// From the shear at its head to how far the elastomeric bearings there give way, both in the section's y and z.
    pub pad_flexibility: Matrix2<f64>,
}

/// Where a pier's forces are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Foot,
    Middle,
    Head,
}

impl Level {
    pub const ALL: [Self; 3] = [Self::Foot, Self::Middle, Self::Head];

    pub fn name(self) -> &'static str {
        ["foot", "middle", "head"][self as usize]
    }

    /// Of the pier's height.
    pub fn share(self) -> f64 {
        [0.0, 0.5, 1.0][self as usize]
    }
}

impl Column {
    /// `None` for a support without a pier.
    pub fn new(case: &Case, code: &dyn Code, support: &Support, soffit: f64) -> Result<Option<Self>, Fault> {
        let Some(pier) = &support.pier else { return Ok(None) };
        let fault = |message: String| Fault::new(&["girder", "supports", &support.name, "pier"], message);
        let profile = Profile::new(&case.sections[pier.section].shape).map_err(fault)?;
        let values = Values::of(&Solid::new(&profile.region, Accuracy::VALUES).map_err(fault)?);
        let principal_angle = nearest_principal_angle(&profile.geometry);
        let lengths = pier.effective_length;
        if principal_angle != 0.0 && lengths.along != lengths.across {
            let message = "its section's principal axes are turned, so it needs one `effective_length` for both \
                           directions, or none";
            return Err(fault(message.into()));
        }
        let (sin, cos) = support.skew.value.sin_cos();
        Ok(Some(Self {
            pier: pier.clone(),
            profile: Arc::new(profile),
            values,
            material: Material::of(case, code, pier.section),
            head: Vector3::z() * soffit,
            ahead: Vector3::new(cos, -sin, 0.0),
            right: Vector3::new(sin, cos, 0.0),
            to_principal: Rotation2::new(principal_angle),
            pad_flexibility: pad_flexibility(support),
        }))
    }

    pub fn height(&self) -> f64 {
        self.pier.height.value
    }

    /// From face to face, in a direction of its section.
    pub fn size_in(&self, direction: Point) -> f64 {
        let (least, greatest) = self.profile.region.extent(direction);
        greatest - least
    }

    /// Per height.
    pub fn weight(&self) -> f64 {
        self.values.area * self.material.weight
    }

    /// From what acts above a share of the height, as a wrench at the girder's node, to the section forces there.
    pub fn forces_at(&self, share: f64) -> SMatrix<f64, 8, 6> {
        let centroid = self.head + Vector3::z() * (self.height() * (1.0 - share));
        let origin = centroid - self.right * self.values.centroid.x - self.ahead * self.values.centroid.y;
        let turn = Matrix3::from_columns(&[-Vector3::z(), self.right, self.ahead]).transpose();
        let mut carry = Matrix6::zeros();
        for (row, column, block) in [(0, 0, turn), (3, 3, turn), (3, 0, -turn * origin.cross_matrix())] {
            carry.fixed_view_mut::<3, 3>(row, column).copy_from(&block);
        }
        section_forces(&self.values) * carry
    }

    /// The part of an even `load` per height that acts above a share of the height, as a wrench at the girder's node.
    pub fn load_above(&self, share: f64, load: Vector3<f64>) -> Wrench {
        let length = self.height() * (1.0 - share);
        force_at(load * length, self.head + Vector3::z() * (length / 2.0))
    }
}

fn pad_flexibility(support: &Support) -> Matrix2<f64> {
    let stiffness: f64 = support.bearings.iter().filter_map(|bearing| bearing.elastomer).map(|own| own.value).sum();
    if stiffness == 0.0 {
        return Matrix2::zeros();
    }
    let mut free = Matrix2::identity();
    for bearing in &support.bearings {
        let (sin, cos) = (bearing.heading.value + support.skew.value).sin_cos();
        let holds = [(bearing.hold.along, Point::new(sin, cos)), (bearing.hold.across, Point::new(cos, -sin))];
        for (_, held) in holds.into_iter().filter(|(is_held, _)| *is_held) {
            free -= held * (held.transpose() * free);
        }
    }
    free / stiffness
}

fn nearest_principal_angle(geometry: &Geometry) -> f64 {
    let Geometry { iy, iz, iyz, .. } = *geometry;
    if iyz.abs() < UPRIGHT * iy.min(iz) { 0.0 } else { (2.0 * iyz / (iz - iy)).atan() / 2.0 }
}
