//! Which detailing rules the forces on a section bring into play.

use super::design_section::DesignForces;
use crate::concrete::member::Member;
use crate::model::units::Point;
use crate::model::{Face, MY, MZ, T, VY, VZ};

/// A force that causes less stress than this, in Pa, is rounding noise.
const LEAST_STRESS: f64 = 1e3;
/// Sideways, only what stresses a solid section mainly and in earnest counts, as in a pier: this many times the least.
const EARNEST_BENDING: f64 = 500.0;
const EARNEST_SHEAR: f64 = 100.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ForceKinds {
    sagging: bool,
    hogging: bool,
    stretches_right: bool,
    stretches_left: bool,
    pub shear: bool,
    /// A solid section's shear is mainly Vy.
    pub sideways: bool,
    pub torsion: bool,
}

impl ForceKinds {
    pub fn of<'a>(member: &Member, demands: impl Iterator<Item = &'a DesignForces>) -> Self {
        let size = member.profile.geometry.size();
        let least_force = LEAST_STRESS * member.concrete.area;
        let least_moment = least_force * size.y / 6.0;
        let mut kinds = Self::default();
        for demand in demands {
            let forces = &demand.forces;
            let my = demand.external()[MY];
            kinds.sagging |= my > least_moment;
            kinds.hogging |= my < -least_moment;
            kinds.shear |= forces[VZ].hypot(forces[VY]) > least_force;
            kinds.torsion |= forces[T].abs() > least_moment;
            if member.profile.thin.is_none() {
                // Scaled to the My that causes the same stress.
                let mz = demand.external()[MZ] * size.y / size.x;
                let earnest = my.abs().max(EARNEST_BENDING * least_moment);
                kinds.stretches_right |= mz < -earnest;
                kinds.stretches_left |= mz > earnest;
                kinds.sideways |= forces[VY].abs() > forces[VZ].abs().max(EARNEST_SHEAR * least_force);
            }
        }
        kinds
    }

    /// The outward direction of each side that bending stretches.
    pub fn stretched_sides(self) -> impl Iterator<Item = Point> {
        let sides = [
            self.sagging.then(|| Face::Bottom.outward()),
            self.hogging.then(|| Face::Top.outward()),
            self.stretches_right.then(Point::x),
            self.stretches_left.then(|| -Point::x()),
        ];
        sides.into_iter().flatten()
    }
}
