//! The solid shape of a mid-line model: its walls as plates, mitred where they meet.

use super::defect::Defect;
use super::rings::sound;
use crate::model::units::Point;
use crate::model::{Ring, SortByNumber, WallModel};
use crate::section::geometry::graph::{far_end, touches};
use crate::section::geometry::region::signed_area;
use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;

/// A wall as seen from one of its nodes.
#[derive(Clone, Copy)]
struct Arm {
    reach: Point,
    half_thickness: f64,
}

/// The outline and the holes.
pub fn plates(model: &WallModel) -> Result<(Ring, Vec<Ring>), Defect> {
    let mut pieces: Vec<Ring> = Vec::new();
    for (node, &at) in model.nodes.iter().enumerate() {
        let arms = arms_around(model, node);
        let placed = |piece: Ring| piece.iter().map(|p| at + p).collect::<Ring>();
        for (k, &arm) in arms.iter().enumerate() {
            pieces.push(placed(half_plate(arm)));
            if arms.len() > 1 {
                pieces.push(placed(joint(arm, arms[(k + 1) % arms.len()])));
            }
        }
    }
    unite(&pieces, model.nodes[model.walls[0].from])
}

/// In the order of their angles.
fn arms_around(model: &WallModel, node: usize) -> Vec<Arm> {
    let walls = model.walls.iter().filter(|wall| touches(wall, node));
    let mut arms: Vec<Arm> = walls
        .map(|wall| Arm {
            reach: model.nodes[far_end(wall, node)] - model.nodes[node],
            half_thickness: wall.thickness.value / 2.0,
        })
        .collect();
    let angle = |arm: &Arm| arm.reach.y.atan2(arm.reach.x);
    arms.sort_by_number(|arm| angle(arm));
    arms
}

fn square_to(direction: Point) -> Point {
    Point::new(-direction.y, direction.x)
}

/// Half of the plate from each end, a little more so that the halves overlap.
fn half_plate(arm: Arm) -> Ring {
    let side = square_to(arm.reach.normalize()) * arm.half_thickness;
    vec![-side, arm.reach * 0.6 - side, arm.reach * 0.6 + side, side]
}

/// What joins an arm to the next: a mitre on the outside of a corner, and elsewhere a patch over the seam.
fn joint(arm: Arm, next: Arm) -> Ring {
    let along = arm.reach.normalize();
    let onward = next.reach.normalize();
    let thinner = arm.half_thickness.min(next.half_thickness);
    let is_outside = along.perp(&onward) < -1e-6;
    if !is_outside {
        return [along, square_to(along), -along, -square_to(along)].map(|corner| corner * thinner).into();
    }
    let face = square_to(along) * arm.half_thickness;
    let next_face = -square_to(onward) * next.half_thickness;
    let to_tip = (next_face - face).perp(&onward) / along.perp(&onward);
    let tip = face + along * to_tip;
    let is_behind_both = to_tip <= 0.0 && (tip - next_face).dot(&onward) <= 0.0;
    let is_short = -to_tip < 4.0 * (arm.half_thickness + next.half_thickness);
    let mitre = if is_behind_both && is_short { tip } else { (face + next_face) / 2.0 };
    let grip = thinner / 10.0;
    vec![(along + onward) * grip, face + along * grip, face, mitre, next_face, next_face + onward * grip]
}

/// The union of the pieces, without the slivers that rounding leaves between them.
fn unite(pieces: &[Ring], origin: Point) -> Result<(Ring, Vec<Ring>), Defect> {
    let contour = |ring: &Ring| {
        let mut points: Vec<[f64; 2]> = ring.iter().map(|p| (p - origin).into()).collect();
        if signed_area(ring) < 0.0 {
            points.reverse();
        }
        points
    };
    let bodies = pieces.iter().map(contour).collect::<Vec<_>>().simplify_shape(FillRule::NonZero);
    let [body] = &bodies[..] else { return Err(Defect::SeparateBodies(origin)) };
    let ring = |points: &Vec<[f64; 2]>| points.iter().map(|&p| Point::from(p) + origin).collect::<Ring>();
    let mut rings: Vec<Ring> = body.iter().map(ring).collect();
    let whole = signed_area(&rings[0]).abs();
    rings.retain(|ring| signed_area(ring).abs() > 1e-7 * whole);
    sound(&rings[0], &rings[1..])
}
