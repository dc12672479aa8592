//! How the slab hands a load to the webs: the plates under a load that is the same all along the girder.

use super::along::Along;
use super::influence::{EdgeForce, Influence};
use super::strips::Strips;
use crate::model::units::Point;
use crate::section::Profile;
use crate::section::walls::frame::WallLoad;
use crate::section::walls::thin_walled::ThinWalled;
use nalgebra::DVector;

pub struct HeldFrame {
    pub strips: Strips,
    /// Of the shear at each wall's start.
    influence: Influence,
}

impl HeldFrame {
    pub fn new(profile: &Profile, thin: &ThinWalled, poisson: f64) -> Self {
        let strips = Strips::new(profile, thin, poisson);
        let at_start = |result: usize| EdgeForce { result, strip: strips.of_wall[result].start, shape: 0, factor: 1.0 };
        let forces = (0..thin.walls.len()).map(at_start).collect();
        Self { influence: Influence::new(&strips, Along::even(), forces, thin.walls.len()), strips }
    }

    /// The force with which each wall's start is held, square to the wall.
    pub fn start_shears(&self, thin: &ThinWalled, loads: &[WallLoad]) -> Vec<f64> {
        self.influence.across(&DVector::from_element(1, 1.0)).results(&self.strips, &self.strips.load(thin, loads))
    }

    /// The same loads, once they have reached the joints.
    pub fn at_joints(&self, thin: &ThinWalled, loads: &[WallLoad]) -> Vec<WallLoad> {
        let mut at_joints = Vec::new();
        for (wall, shear) in self.start_shears(thin, loads).into_iter().enumerate() {
            let direction = thin.walls[wall].direction();
            let held = Point::new(-direction.y, direction.x) * shear;
            let own: Point = loads.iter().filter(|load| load.wall == wall).map(|load| load.force).sum();
            at_joints.push(WallLoad { wall, along: 0.0, force: -held });
            at_joints.push(WallLoad { wall, along: 1.0, force: own + held });
        }
        at_joints
    }
}
