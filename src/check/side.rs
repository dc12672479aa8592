//! Where in a section more longitudinal steel would lower a rating.

use crate::concrete::member::Member;
use crate::concrete::strain::Strain;
use crate::model::units::Point;

/// Bars at the top or the soffit reach the corners too, so they answer for bending that is up to this much more sideways
/// than upright.
const MAINLY_SIDEWAYS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Side {
    /// The direction that leaves the section there.
    pub outward: Point,
    /// The values of y between which the steel must lie. `None` for all of the side.
    pub reach: Option<[f64; 2]>,
    /// The concrete crushes there before the opposite steel yields.
    pub is_crushed: bool,
}

impl Side {
    pub fn whole(outward: Point) -> Self {
        Self { outward, reach: None, is_crushed: false }
    }

    pub fn part(outward: Point, reach: [f64; 2]) -> Self {
        Self { reach: Some(reach), ..Self::whole(outward) }
    }

    /// The one that `strain` stretches most.
    pub fn stretched(member: &Member, strain: &Strain) -> Self {
        let rise = member.concrete.gradient(strain).component_mul(&member.profile.geometry.size());
        let axis = usize::from(rise.x.abs() <= MAINLY_SIDEWAYS * rise.y.abs());
        Self::whole(Point::ith(axis, rise[axis].signum()))
    }

    /// The one that gives way under the strain of a failure.
    pub fn failing(member: &Member, strain: &Strain) -> Self {
        let stretched = Self::stretched(member, strain);
        let (least, most) = member.concrete.range(strain);
        let yields = least > 0.0 || most > member.strengths.fyd / member.strengths.es;
        if yields { stretched } else { Self { outward: -stretched.outward, is_crushed: true, ..stretched } }
    }
}
