//! The axis in plan, and how forces are carried from one point of it to another.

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

/// Where a straight or an arc begins.
#[derive(Clone, Copy, Debug)]
struct Joint {
    s: f64,
    pose: Pose,
    curvature: f64,
}

impl Joint {
    /// The point `length` further along the axis.
    fn advance(&self, length: f64) -> Pose {
        let half = self.curvature * length / 2.0;
        let chord = if half == 0.0 { length } else { length * half.sin() / half };
        let place = self.pose.offset(chord * half.cos(), chord * half.sin());
        Pose { place, heading: self.pose.heading + 2.0 * half }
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
            let joint = Joint { s, pose, curvature: segment.curvature };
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

    pub fn curvature(&self, s: f64) -> f64 {
        self.joint_before(s).curvature
    }

    /// The chainage at which each segment begins.
    pub fn joints(&self) -> impl Iterator<Item = f64> + '_ {
        self.joints.iter().map(|joint| joint.s)
    }
}
