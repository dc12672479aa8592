//! The two directions in which a pier sways: those of its principal axes.

use crate::model::units::Point;
use crate::model::{Forces, InPlan, MY, MZ};
use crate::section::geometry::region::Geometry;
use crate::structure::Column;
use nalgebra::{Rotation2, Vector3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Square to the support line, or nearer to that than the other.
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

    pub fn in_section(self, column: &Column) -> Point {
        column.to_principal * self.pick(InPlan { along: Point::y(), across: Point::x() })
    }

    pub fn in_space(self, column: &Column) -> Vector3<f64> {
        let in_section = self.in_section(column);
        column.right * in_section.x + column.ahead * in_section.y
    }

    pub fn depth(self, column: &Column) -> f64 {
        column.size_in(self.in_section(column))
    }

    /// The second moment of area.
    pub fn inertia(self, column: &Column) -> f64 {
        let Geometry { iy, iz, iyz, .. } = column.profile.geometry;
        let way = self.in_section(column);
        iz * way.x * way.x + 2.0 * iyz * way.x * way.y + iy * way.y * way.y
    }
}

/// With the moments about the principal axes in the places of My and Mz.
pub fn about_principal_axes(column: &Column, forces: Forces) -> Forces {
    with_turned_moments(forces, column.to_principal.inverse())
}

pub fn about_section_axes(column: &Column, forces: Forces) -> Forces {
    with_turned_moments(forces, column.to_principal)
}

fn with_turned_moments(mut forces: Forces, turn: Rotation2<f64>) -> Forces {
    let moments = turn * Point::new(forces[MY], forces[MZ]);
    forces[MY] = moments.x;
    forces[MZ] = moments.y;
    forces
}
