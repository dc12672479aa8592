//! The head of a monolithic pier, as two bearings: one at the centroid of each half of its section.

use crate::model::units::{Point, si};
use crate::model::{Bearing, Hold, Support};
use crate::structure::{Column, Restraint, Role, force_at};
use nalgebra::{DMatrix, Vector3};

pub struct PierHead {
    pub support: Support,
    pub restraints: Vec<Restraint>,
    /// From the pier's own reactions to these.
    pub from_reactions: DMatrix<f64>,
}

impl PierHead {
    /// `reach` is the greatest y at which the girder can take a force. `None` unless the pier is monolithic.
    pub fn new(support: &Support, restraints: &[&Restraint], column: &Column, reach: f64) -> Option<Self> {
        let index_of = |role: Role| restraints.iter().position(|own| own.role == role && own.bearing.is_none());
        let pair = [index_of(Role::Vertical)?, index_of(Role::Torque)?];
        let centroid = column.values.centroid.x;
        let to_half = |side: f64| {
            (column.profile.region.clip(Point::x() * side, centroid * side).geometry().centroid.x - centroid).abs()
        };
        let arm = to_half(-1.0).min(to_half(1.0)).min(reach / column.right.y);

        let mut head = Self {
            support: support.clone(),
            restraints: restraints.iter().map(|&own| own.clone()).collect(),
            from_reactions: DMatrix::identity(restraints.len(), restraints.len()),
        };
        for (bearing, (index, side)) in pair.into_iter().zip([-1.0, 1.0]).enumerate() {
            let place = column.head + column.right * (side * arm);
            head.support.bearings.push(plain_bearing(place.y));
            let wrench = force_at(-Vector3::z(), place);
            head.restraints[index] =
                Restraint { bearing: Some(bearing), role: Role::Vertical, wrench, ..restraints[index].clone() };
            head.from_reactions[(index, pair[0])] = 0.5;
            head.from_reactions[(index, pair[1])] = -side / (2.0 * arm);
        }
        Some(head)
    }
}

fn plain_bearing(y: f64) -> Bearing {
    Bearing {
        y: si(y),
        heading: si(0.0),
        hold: Hold::default(),
        elastomer: None,
        friction: 0.0,
        spring: None,
        hold_down: si(0.0),
        size: None,
    }
}
