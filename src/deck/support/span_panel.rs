//! A diaphragm inside a span, which the walls' distortional flows rack.

use super::plane_forces::{PlaneForce, Statics};
use super::webs::Webs;
use crate::model::units::Point;
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::Extremes;

/// How far beside a web the diaphragm is cut, in m.
const BESIDE: f64 = 1e-7;

/// Bounds on the size of its forces.
#[derive(Clone, Copy, Debug)]
pub struct Racking {
    pub shear: f64,
    pub chord: f64,
}

/// `flows` has the limits of each wall's even flow.
pub fn racking(thin: &ThinWalled, webs: &Webs, flows: &[Extremes<f64>]) -> Racking {
    let loaded = Loaded { statics: Statics::of_flows(thin, webs), flows };
    let in_cells = thin.walls.iter().zip(flows).filter(|(wall, _)| wall.in_cell);
    let at_edges = in_cells.map(|(_, flow)| flow.greatest.max(-flow.least)).fold(0.0, f64::max);
    let mut racking = Racking { shear: at_edges * webs.lever(), chord: 0.0 };
    for y in webs.all.iter().flat_map(|web| [web.foot.x - BESIDE, web.foot.x + BESIDE]) {
        racking.shear = racking.shear.max(loaded.on_cut(y, |load| load.force.y));
        let Some(chords) = webs.chords_at(y) else { continue };
        for z in [chords.top, chords.bottom] {
            let moment = loaded.on_cut(y, |load| load.moment_about(Point::new(y, z)));
            racking.chord = racking.chord.max(moment / chords.lever());
        }
    }
    racking
}

struct Loaded<'a> {
    statics: Statics,
    flows: &'a [Extremes<f64>],
}

impl Loaded<'_> {
    /// The flows balance, so the part on either side of the cut gives a bound.
    fn on_cut(&self, y: f64, of: impl Fn(&PlaneForce) -> f64) -> f64 {
        let bound = |is_left: bool| {
            let share = |load: &PlaneForce| if is_left { load.share_left_of(y) } else { 1.0 - load.share_left_of(y) };
            let weights = self.statics.sum(|load| share(load) * of(load));
            let mut sum = Extremes::default();
            for (&weight, &flow) in weights.iter().zip(self.flows) {
                sum.add(if weight < 0.0 { flow.swapped() } else { flow }, weight);
            }
            sum.greatest.max(-sum.least)
        };
        bound(true).min(bound(false))
    }
}
