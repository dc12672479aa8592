//! The ways in which a shape can be unsound, each with its place.

use crate::model::units::Point;

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum Defect {
    #[error("the shape has no area")]
    NoArea(Point),
    #[error("edges cross or touch")]
    Crossing(Point),
    #[error("a hole crosses or touches the outline")]
    HoleOnOutline(Point),
    #[error("two holes overlap or touch")]
    HolesOverlap(Point),
    #[error("a hole lies outside the outline")]
    StrayHole(Point),
    #[error("the walls form separate bodies; one of them is")]
    SeparateBodies(Point),
    #[error("two walls cross or meet away from a node")]
    WallsCross(Point),
}

impl Defect {
    pub fn place(&self) -> Point {
        use Defect::*;
        let (NoArea(p) | Crossing(p) | HoleOnOutline(p) | HolesOverlap(p) | StrayHole(p) | SeparateBodies(p)
        | WallsCross(p)) = self;
        *p
    }
}
