//! The walls as a frame across the girder, solved for the loads that depend on the section alone.

use crate::model::units::Point;
use crate::model::{Faces, MY, MZ, N, only};
use crate::section::Profile;
use crate::section::walls::frame::{Frame, Slice};
use crate::section::walls::frame_loads::{body_load, slab_group, weight};
use crate::section::walls::thin_walled::ThinWalled;

#[derive(Debug)]
pub struct CrossFrame {
    pub frame: Frame,
    /// Under its own weight, per unit weight.
    pub self_weight: Slice,
    /// For N, My and Mz.
    pub deviations: [UnitDeviation; 3],
}

/// The frame under the deviation forces of a unit section force.
#[derive(Debug)]
pub struct UnitDeviation {
    /// Index into the section forces.
    pub force: usize,
    /// For a unit curvature of the axis.
    pub in_plan: Slice,
    /// For a unit curvature of each slab.
    pub in_elevation: Faces<Slice>,
    /// The tension in each slab.
    pub in_slab: Faces<f64>,
}

impl CrossFrame {
    /// `None` without walls.
    pub fn new(profile: &Profile, poisson: f64, longest_span: f64) -> Option<Self> {
        let thin = profile.thin.as_ref()?;
        let frame = Frame::new(thin, &profile.gauges, poisson, longest_span)?;
        let self_weight = frame.load(&weight(thin, &profile.region));
        let deviations = [N, MY, MZ].map(|force| UnitDeviation::new(&frame, thin, force));
        Some(Self { frame, self_weight, deviations })
    }
}

impl UnitDeviation {
    fn new(frame: &Frame, thin: &ThinWalled, force: usize) -> Self {
        let unit = only(force, 1.0);
        let stress = |place: Point| thin.geometry.stress(unit[N], unit[MY], unit[MZ], place);
        let sideways = body_load(thin, |place| Point::x() * stress(place));
        let downward = body_load(thin, |place| Point::y() * stress(place));
        let on_slab = Faces::from_fn(|face| {
            downward.iter().filter(|load| thin.walls[load.wall].group == slab_group(face)).cloned().collect::<Vec<_>>()
        });
        Self {
            force,
            in_plan: frame.load(&sideways),
            in_elevation: Faces::from_fn(|face| frame.load(&on_slab[face])),
            in_slab: Faces::from_fn(|face| on_slab[face].iter().map(|load| load.force.y).sum()),
        }
    }
}
