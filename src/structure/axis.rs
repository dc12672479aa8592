//! The axis in plan, and how forces are carried from one point of it to another.

use super::gauss::GAUSS;
use crate::model::Segment;
use crate::model::units::Point;
use nalgebra::{Matrix6, Rotation3, Vector3, Vector6};

/// A force and a moment, in the axes of a point on the axis: along, to the right, down.
pub type Wrench = Vector6<f64>;

/// A point on the axis. In plan, the girder starts at the origin heading along +X, with Y to its right.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pose {
    pub place: Point,
    pub heading: f64,
}

impl Pose {
    /// The point `ahead` along the tangent and `right` of it.
    pub fn offset(&self, ahead: f64, right: f64) -> Point {
        let (sin, cos) = self.heading.sin_cos();
        self.place + Point::new(ahead * cos - right * sin, ahead * sin + right * cos)
    }

    /// Turns a wrench here into the equivalent one at `other`.
    pub fn carry_to(&self, other: &Self) -> Matrix6<f64> {
        let turn = *Rotation3::from_axis_angle(&Vector3::z_axis(), self.heading - other.heading).matrix();
        let lever =
            Rotation3::from_axis_angle(&Vector3::z_axis(), -other.heading) * (self.place - other.place).push(0.0);
        let mut matrix = Matrix6::zeros();
        for (row, column, block) in [(0, 0, turn), (3, 3, turn), (3, 0, lever.cross_matrix() * turn)] {
            matrix.fixed_view_mut::<3, 3>(row, column).copy_from(&block);
        }
        matrix
    }
}

/// A force that acts at `place`, as a wrench on the axis.
pub fn force_at(force: Vector3<f64>, place: Vector3<f64>) -> Wrench {
    let moment = place.cross(&force);
    Wrench::new(force.x, force.y, force.z, moment.x, moment.y, moment.z)
}

pub fn moment(vector: Vector3<f64>) -> Wrench {
    Wrench::new(0.0, 0.0, 0.0, vector.x, vector.y, vector.z)
}

/// A clothoid is integrated in pieces that turn by no more than this, in radians, which is exact to the last digits.
const MOST_TURN: f64 = 0.05;

/// Where a straight, an arc or a clothoid begins.
#[derive(Clone, Copy, Debug)]
struct Joint {
    s: f64,
    pose: Pose,
    curvature: f64,
    /// The growth of the curvature per length.
    rate: f64,
}

impl Joint {
    fn turn(&self, length: f64) -> f64 {
        (self.curvature + self.rate * length / 2.0) * length
    }

    /// The point `length` further along the axis.
    fn advance(&self, length: f64) -> Pose {
        let chord = if self.rate == 0.0 { self.chord_of_arc(length) } else { self.chord_of_clothoid(length) };
        Pose { place: self.pose.offset(chord.x, chord.y), heading: self.pose.heading + self.turn(length) }
    }

    fn chord_of_arc(&self, length: f64) -> Point {
        let half = self.turn(length) / 2.0;
        let chord = if half == 0.0 { length } else { length * half.sin() / half };
        Point::new(half.cos(), half.sin()) * chord
    }

    /// Fresnel's integrals.
    fn chord_of_clothoid(&self, length: f64) -> Point {
        let tightest = self.curvature.abs() + (self.rate * length).abs();
        let pieces = 1 + (tightest * length.abs() / MOST_TURN) as usize;
        let step = length / pieces as f64;
        let mut chord = Point::zeros();
        for piece in 0..pieces {
            for point in GAUSS {
                let (sin, cos) = self.turn((piece as f64 + point.x) * step).sin_cos();
                chord += Point::new(cos, sin) * (point.weight * step);
            }
        }
        chord
    }
}

#[derive(Clone, Debug)]
pub struct Axis {
    joints: Vec<Joint>,
}

impl Axis {
    pub fn new(segments: &[Segment]) -> Self {
        let mut joints = Vec::new();
        let mut s = 0.0;
        let mut pose = Pose::default();
        for segment in segments {
            let rate = (segment.end_curvature - segment.curvature) / segment.length.value;
            let joint = Joint { s, pose, curvature: segment.curvature, rate };
            s += segment.length.value;
            pose = joint.advance(segment.length.value);
            joints.push(joint);
        }
        Self { joints }
    }

    fn joint_before(&self, s: f64) -> &Joint {
        &self.joints[self.joints.partition_point(|joint| joint.s <= s).saturating_sub(1)]
    }

    pub fn pose(&self, s: f64) -> Pose {
        let joint = self.joint_before(s);
        joint.advance(s - joint.s)
    }

    /// At `s`, on the segment in which the chainage `within` lies.
    pub fn curvature(&self, s: f64, within: f64) -> f64 {
        let joint = self.joint_before(within);
        joint.curvature + joint.rate * (s - joint.s)
    }

    /// The chainage at which each segment begins.
    pub fn joints(&self) -> impl Iterator<Item = f64> + '_ {
        self.joints.iter().map(|joint| joint.s)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::units::si;
    use std::f64::consts::PI;

    /// Fresnel's integrals C(1) and S(1), from Abramowitz and Stegun (1964), Table 7.7.
    #[test]
    fn a_clothoid_ends_at_fresnels_integrals() {
        let axis = Axis::new(&[Segment { length: si(100.0), curvature: 0.0, end_curvature: PI / 100.0 }]);
        let end = axis.pose(100.0);
        assert!((end.place - Point::new(77.989_34, 43.825_91)).norm() < 1e-5);
        assert!((end.heading - PI / 2.0).abs() < 1e-14);
    }
}
