//! What the kinks of the slabs put on a diaphragm.

use super::diaphragm::PanelForces;
use crate::actions::Analysis;
use crate::deck::Webs;
use crate::model::{Face, LimitState, SAME_PLACE};
use crate::structure::{Extremes, Kink};

/// The diaphragm spans between the outer webs under a load that is even along its edge.
#[derive(Clone, Copy, Default)]
pub struct KinkForces {
    pub shear: f64,
    moment: f64,
    /// Per length of the edge, where the slab pulls away from it.
    hanging: f64,
}

impl KinkForces {
    /// On the diaphragm at `s`: the greatest of each, under any ultimate combination.
    pub fn on_diaphragm(analysis: &Analysis, s: f64) -> Self {
        let mut forces = Self::default();
        for kink in &analysis.grid().kinks {
            let Some(holder) = kink.holder.filter(|own| (own.s - s).abs() < SAME_PLACE && own.share > 0.0) else {
                continue;
            };
            let Some(span) = span(&Webs::of(&analysis.grid().cut_at(s).profile), kink.face) else { continue };
            let outward = outward_force(analysis, kink);
            let size = outward.greatest.max(-outward.least) * holder.share;
            forces.shear += size / 2.0;
            forces.moment += size * span / 8.0;
            forces.hanging += outward.greatest * holder.share / span;
        }
        forces
    }

    /// They are not counted on to relieve anything. The mesh hangs up a pull as it carries a flow of the same size.
    pub fn add_to(self, panel: &mut PanelForces) {
        let shear = self.shear + self.hanging * panel.lever;
        panel.shear.size += shear;
        panel.holes.iter_mut().for_each(|(_, across)| across.size += shear);
        panel.tension.size += self.moment / panel.lever;
        panel.compression.size += self.moment / panel.lever;
    }
}

fn span(webs: &Webs, face: Face) -> Option<f64> {
    let [left, .., right] = &webs.all[..] else { return None };
    Some(match face {
        Face::Top => right.head.x - left.head.x,
        Face::Bottom => right.foot.x - left.foot.x,
    })
}

/// The limits of the force with which the slab presses out of the section. They include zero.
fn outward_force(analysis: &Analysis, kink: &Kink) -> Extremes<f64> {
    let grid = analysis.grid();
    let mut limits = Extremes::<f64>::default();
    for (index, station) in grid.stations.iter().enumerate().filter(|(_, station)| station.s == kink.s) {
        let Some(frame) = &grid.cut(station).cross_frame else { continue };
        let ultimate = analysis.combinations_in(|state| state == LimitState::Ultimate);
        for set in ultimate.into_iter().flat_map(|combination| analysis.force_sets(index, combination)) {
            let chord: f64 = frame.deviations.iter().map(|unit| unit.in_slab[kink.face] * set.forces[unit.force]).sum();
            let force = chord * kink.turn * kink.face.outward().y;
            limits = Extremes { greatest: limits.greatest.max(force), least: limits.least.min(force) };
        }
    }
    limits
}
