//! The strip of a solid section, or of a lone web, that spans across its bearings.
//!
//! Each load comes to the support line at its own y. What is left of the torque comes as a couple at the edges, as
//! St Venant's does in a plate.

use super::plane_forces::{PlaneForce, Source};
use super::targets::Targets;
use crate::deck::band::Band;
use crate::model::Support;
use crate::model::units::Point;
use crate::section::geometry::region::Region;
use crate::section::walls::frame_loads::spread;
use nalgebra::DVector;
use std::ops::Range;

/// The chords lie this share of the depth from the faces.
const TO_CHORD: f64 = 0.1;
/// The span between two bearings is cut into this many parts. A peak between two cuts is then lower than what
/// a load's spread over the depth takes off it.
const PARTS: usize = 32;
/// A band of load is summed over this many pieces, at two points in each.
const PIECES: usize = 64;
/// A load within this many lever arms of a bearing goes to it in part by a direct strut, so its shear counts as the
/// change of moment over that length.
const STRUT_REACH: f64 = 2.0;
/// The shares of that length at which the moment is read.
const STRUT_STEPS: [f64; 3] = [1.0 / 3.0, 2.0 / 3.0, 1.0];
/// The strip reaches to each side by its depth and this share of its span, as a flat slab's column strip does.
const COLUMN_STRIP: f64 = 0.25;
/// In m.
const BESIDE: f64 = 1e-6;

/// A moment on a cut, or the change between two.
#[derive(Clone, Debug)]
struct Reading {
    /// With the weight of the moment about each.
    pivots: Vec<(Point, f64)>,
    /// A shear takes no notice of horizontal forces.
    is_shear: bool,
}

impl Reading {
    fn of(&self, load: &PlaneForce) -> f64 {
        let felt = if self.is_shear { PlaneForce::new(load.source, load.at, Point::y() * load.force.y) } else { *load };
        self.pivots.iter().map(|&(pivot, weight)| load.share_left_of(pivot.x) * felt.moment_about(pivot) * weight).sum()
    }
}

/// Each range lies in the support's targets.
#[derive(Clone, Debug)]
pub struct HiddenBeam {
    /// The solid part of the section. The cantilevers beyond it carry their loads to its faces.
    pub core: Band,
    /// The least over the bearings.
    pub depth: f64,
    /// How far along the girder it may reach to each side.
    pub reach: f64,
    /// About the top chord.
    pub sagging: Range<usize>,
    /// About the bottom chord.
    pub hogging: Range<usize>,
    pub shear: Range<usize>,
    /// The z of its axis.
    level: f64,
    readings: Vec<Reading>,
}

impl HiddenBeam {
    pub(super) fn new(
        support: &Support,
        region: &Region,
        core: Band,
        reactions: &[PlaneForce],
        targets: &mut Targets,
    ) -> Self {
        let mut bearings: Vec<f64> = support.bearings.iter().map(|bearing| bearing.y.value).collect();
        bearings.sort_by(f64::total_cmp);
        let depth = depth_over(&bearings, region, core);
        let level = region.geometry().max.y - depth / 2.0;
        let to_chord = (0.5 - TO_CHORD) * depth;
        let cuts = cuts(&bearings);
        let moment = |z: f64, sign: f64| {
            let weight = sign / support.skew.value.cos();
            cuts.iter().map(move |&y| Reading { pivots: vec![(Point::new(y, z), weight)], is_shear: false })
        };
        let mut beam = Self {
            core,
            depth,
            reach: reach(&bearings, core, depth),
            sagging: 0..0,
            hogging: 0..0,
            shear: 0..0,
            level,
            readings: Vec::new(),
        };
        beam.sagging = beam.add(moment(level - to_chord, 1.0), reactions, targets);
        beam.hogging = beam.add(moment(level + to_chord, -1.0), reactions, targets);
        beam.shear = beam.add(shears(&bearings, 2.0 * to_chord), reactions, targets);
        beam
    }

    /// All its targets.
    pub fn targets(&self) -> Range<usize> {
        self.sagging.start..self.shear.end
    }

    /// The targets take the load as even across the core. This is what a unit load at some y adds to one of them.
    pub fn surplus(&self, target: usize) -> impl Fn(f64) -> f64 + '_ {
        let reading = &self.readings[target - self.sagging.start];
        let even = self.of_even(reading, Point::y());
        let couple = self.of_couple(reading);
        move |y: f64| {
            let y = y.clamp(self.core.left, self.core.right);
            reading.of(&self.load_at(y, Point::y())) - even - (y - self.core.middle()) * couple
        }
    }

    fn add(
        &mut self,
        readings: impl Iterator<Item = Reading>,
        reactions: &[PlaneForce],
        targets: &mut Targets,
    ) -> Range<usize> {
        let readings: Vec<Reading> = readings.collect();
        let weights = |reading: &Reading| {
            DVector::from_iterator(reactions.len(), reactions.iter().map(|unit| self.of_reaction(reading, unit)))
        };
        let range = targets.add(readings.iter().map(weights));
        self.readings.extend(readings);
        range
    }

    fn of_reaction(&self, reading: &Reading, reaction: &PlaneForce) -> f64 {
        let torque = reaction.moment_about(Point::new(self.core.middle(), self.level));
        reading.of(reaction) - self.of_even(reading, reaction.force) - torque * self.of_couple(reading)
    }

    fn load_at(&self, y: f64, force: Point) -> PlaneForce {
        PlaneForce::new(Source::Slab, Point::new(y, self.level), force)
    }

    fn of_even(&self, reading: &Reading, force: Point) -> f64 {
        let part = force / (2 * PIECES) as f64;
        let width = self.core.width() / (2 * PIECES) as f64;
        let places = spread(self.core.left, self.core.right, PIECES);
        places.map(|y| reading.of(&PlaneForce { width, ..self.load_at(y, part) })).sum()
    }

    /// Of a unit torque.
    fn of_couple(&self, reading: &Reading) -> f64 {
        let force = Point::y() / self.core.width();
        reading.of(&self.load_at(self.core.right, force)) - reading.of(&self.load_at(self.core.left, force))
    }
}

fn depth_over(bearings: &[f64], region: &Region, core: Band) -> f64 {
    let depth = |&y: &f64| region.width_at(Point::x(), y.max(core.left + BESIDE).min(core.right - BESIDE));
    bearings.iter().map(depth).reduce(f64::min).unwrap_or(0.0)
}

/// An overhang counts as half a span. Beside the core only a diaphragm works, so the reach fades there.
fn reach(bearings: &[f64], core: Band, depth: f64) -> f64 {
    let overhangs = bearings.first().map(|first| first - core.left).into_iter();
    let overhangs: Vec<f64> = overhangs.chain(bearings.last().map(|last| core.right - last)).collect();
    let spans = bearings.array_windows().map(|[left, right]| right - left);
    let span = spans.chain(overhangs.iter().map(|overhang| 2.0 * overhang)).fold(0.0, f64::max);
    let outside = overhangs.iter().fold(0.0, |most: f64, overhang| most.max(-overhang));
    (depth + COLUMN_STRIP * span) * (1.0 - outside / (TO_CHORD * depth)).max(0.0)
}

fn cuts(bearings: &[f64]) -> Vec<f64> {
    let mut cuts: Vec<f64> = bearings.iter().flat_map(|y| [y - BESIDE, y + BESIDE]).collect();
    for [left, right] in bearings.array_windows() {
        cuts.extend((1..PARTS).map(|part| left + (right - left) * part as f64 / PARTS as f64));
    }
    cuts
}

/// On both sides of each bearing.
fn shears(bearings: &[f64], lever: f64) -> impl Iterator<Item = Reading> + '_ {
    let length = STRUT_REACH * lever;
    let offsets = STRUT_STEPS.into_iter().flat_map(move |step| [-step * length, step * length]);
    bearings.iter().flat_map(move |&y| {
        offsets.clone().map(move |offset| {
            let pivots = vec![(Point::new(y + offset, 0.0), 1.0 / length), (Point::new(y, 0.0), -1.0 / length)];
            Reading { pivots, is_shear: true }
        })
    })
}
