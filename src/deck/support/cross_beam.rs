//! The statics of a diaphragm, which carries the jump in the walls' forces to the bearings (Kaufmann, 2020).

use super::holes::Hole;
use super::plane_forces::{PlaneForce, Source, Statics};
use super::targets::Targets;
use super::webs::Webs;
use crate::model::Support;
use crate::model::units::Point;
use nalgebra::DVector;
use std::ops::Range;

/// How far beside a web or a bearing the diaphragm is cut, in m.
const BESIDE: f64 = 1e-7;

/// Each range lies in the support's targets.
#[derive(Clone, Debug)]
pub struct CrossBeam {
    /// Between the chords.
    pub lever: f64,
    /// The vertical shear on cuts beside each web and bearing.
    pub shear: Range<usize>,
    /// The tension in the top and the bottom chord on those cuts.
    pub chords: Range<usize>,
    /// The part of each web's force that stands on no bearing.
    pub hangers: Range<usize>,
    /// Each with the shear at its edges.
    pub holes: Vec<(Hole, Range<usize>)>,
}

impl CrossBeam {
    pub(super) fn new(
        support: &Support,
        webs: &Webs,
        statics: &Statics,
        holes: &[Hole],
        targets: &mut Targets,
    ) -> Self {
        let panel = Panel { support, webs, statics };
        let places = webs.all.iter().map(|web| web.foot.x).chain(panel.bearings());
        let cuts: Vec<f64> = places.flat_map(|y| [y - BESIDE, y + BESIDE]).collect();
        let mut beside = |hole: &Hole| (*hole, targets.add(hole.edges.edges().map(|y| panel.shear(y))));
        Self {
            lever: webs.lever(),
            holes: holes.iter().map(&mut beside).collect(),
            shear: targets.add(cuts.iter().map(|&y| panel.shear(y))),
            chords: targets.add(cuts.iter().filter_map(|&y| panel.chord_forces(y)).flatten()),
            hangers: targets.add((0..webs.all.len()).map(|web| panel.hanging(web))),
        }
    }
}

struct Panel<'a> {
    support: &'a Support,
    webs: &'a Webs,
    statics: &'a Statics,
}

impl Panel<'_> {
    fn bearings(&self) -> impl Iterator<Item = f64> + '_ {
        self.support.bearings.iter().map(|bearing| bearing.y.value)
    }

    fn shear(&self, y: f64) -> DVector<f64> {
        self.statics.sum(|load| load.force.y * self.share_left_of(y, load))
    }

    /// What a bearing puts straight into a web does not shear the panel between them.
    fn share_left_of(&self, y: f64, load: &PlaneForce) -> f64 {
        let is_left = |place: f64| f64::from(place < y);
        if load.source != Source::Bearing {
            return load.share_left_of(y);
        }
        let direct = self.webs.all.iter().zip(self.webs.direct_shares(load.at.x));
        is_left(load.at.x) + direct.map(|(web, share)| share * (is_left(web.foot.x) - is_left(load.at.x))).sum::<f64>()
    }

    /// Each from the moments about the other chord. A skew diaphragm is longer, and so are its arms.
    fn chord_forces(&self, y: f64) -> Option<[DVector<f64>; 2]> {
        let chords = self.webs.chords_at(y)?;
        let lever = chords.lever() * self.support.skew.value.cos();
        let top = self.statics.moment(Point::new(y, chords.bottom)) / -lever;
        let bottom = self.statics.moment(Point::new(y, chords.top)) / lever;
        Some([top, bottom])
    }

    fn hanging(&self, web: usize) -> DVector<f64> {
        let standing: f64 = self.bearings().map(|y| self.webs.direct_shares(y)[web]).sum();
        let force = self.statics.sum(|load| if load.source == Source::Web(web) { load.force.y } else { 0.0 });
        force * (1.0 - standing).max(0.0)
    }
}
