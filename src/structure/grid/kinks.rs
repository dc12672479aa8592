//! The places where a slab changes its slope, and what takes the force with which its chord turns there.

use super::element::Element;
use crate::model::{Diaphragm, Face, Girder};
use crate::section::walls::frame_loads::{line_load_spread, slab_group};

/// A change of slope below this is rounding noise.
const NOISE: f64 = 1e-9;

#[derive(Clone, Copy, Debug)]
pub struct Kink {
    pub s: f64,
    pub face: Face,
    /// The rise in dz/ds.
    pub turn: f64,
    /// The length of girder whose frame bends under it.
    spread: f64,
    /// The nearest diaphragm.
    pub holder: Option<Holder>,
}

/// A diaphragm, or a fixed support.
#[derive(Clone, Copy, Debug)]
pub struct Holder {
    pub s: f64,
    /// Of the kink's force: all under the diaphragm, and none from a spread beyond its face.
    pub share: f64,
}

impl Kink {
    /// The curvature of the slab that presses on the frame at `s` as the kink does. It falls in a straight line.
    pub fn curvature_at(&self, s: f64) -> f64 {
        let on_frame = 1.0 - self.holder.map_or(0.0, |holder| holder.share);
        self.turn * on_frame * (1.0 - (s - self.s).abs() / self.spread).max(0.0) / self.spread
    }
}

pub fn find(girder: &Girder, elements: &[Element]) -> Vec<Kink> {
    let mut kinks = Vec::new();
    for [before, after] in elements.array_windows() {
        for face in Face::BOTH {
            let turn = after.chord_slopes.start[face] - before.chord_slopes.finish[face];
            let walls = before.cuts.finish.walls().iter().chain(after.cuts.start.walls());
            let slabs = walls.filter(|wall| wall.group == slab_group(face));
            let spread = slabs.map(line_load_spread).fold(0.0, f64::max);
            if turn.abs() > NOISE && spread > 0.0 {
                kinks.push(Kink { s: after.from, face, turn, spread, holder: holder(girder, after.from, spread) });
            }
        }
    }
    kinks
}

fn holder(girder: &Girder, kink: f64, spread: f64) -> Option<Holder> {
    let at = |s: f64, diaphragm: Option<&Diaphragm>| {
        let clear = (s - kink).abs() - diaphragm.map_or(0.0, |own| own.thickness.value / 2.0);
        Holder { s, share: (1.0 - clear / spread).clamp(0.0, 1.0) }
    };
    let supports = girder.supports.iter().filter(|support| support.diaphragm.is_some() || support.fixed);
    let on_supports = supports.map(|support| at(support.at.value, support.diaphragm.as_ref()));
    let in_spans = girder.diaphragms.iter().map(|own| at(own.at.value, own.diaphragm.as_ref()));
    on_supports.chain(in_spans).max_by(|a, b| a.share.total_cmp(&b.share))
}
