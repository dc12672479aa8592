//! The two directions in which a pier sways.

use crate::model::units::Point;
use crate::model::{InPlan, MY, MZ};
use crate::section::geometry::region::Geometry;
use crate::structure::Column;
use nalgebra::Vector3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Square to the support line.
    Along,
    Across,
}

impl Direction {
    pub const BOTH: [Self; 2] = [Self::Along, Self::Across];

    pub fn name(self) -> &'static str {
        self.pick(InPlan { along: "along", across: "across" })
    }

    pub fn pick<T>(self, both: InPlan<T>) -> T {
        match self {
            Self::Along => both.along,
            Self::Across => both.across,
        }
    }

    pub fn both<T>(mut of: impl FnMut(Self) -> T) -> InPlan<T> {
        InPlan { along: of(Self::Along), across: of(Self::Across) }
    }

    /// The index of the moment that bends it so.
    pub fn moment(self) -> usize {
        self.pick(InPlan { along: MY, across: MZ })
    }

    pub fn in_section(self) -> Point {
        self.pick(InPlan { along: Point::y(), across: Point::x() })
    }

    pub fn in_space(self, column: &Column) -> Vector3<f64> {
        self.pick(InPlan { along: column.ahead, across: column.right })
    }

    /// The second moment of area, where the section is free to sway the other way too.
    pub fn inertia(self, geometry: &Geometry) -> f64 {
        let Geometry { iy, iz, iyz, .. } = *geometry;
        (iy * iz - iyz * iyz) / self.pick(InPlan { along: iz, across: iy })
    }
}
