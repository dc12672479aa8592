//! The places that lanes may take on the carriageway, and the worst way to number them.

use crate::codes::LaneDivision;
use crate::deck::band::Band;
use crate::deck::plate::{Axle, Print};
use crate::model::SortByNumber;
use std::num::NonZeroU16;
use std::ops::Range;

/// The most that a strip is wide, and the step by which lanes slide, in m.
pub const STEP: f64 = 0.5;
/// Edges closer than this, in m, coincide.
const TOUCHING: f64 = 1e-5;
/// How many lanes may have loads of their own.
const NUMBERED: usize = 3;
/// A set of numbered lanes has a bit for each.
const SETS: usize = 1 << NUMBERED;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TrafficFactors {
    pub axles: f64,
    /// On its distributed load.
    pub carriageway: f64,
    pub footways: f64,
}

/// What a load model puts on the deck.
#[derive(Clone, Debug)]
pub struct LaneLoads {
    pub carriageway: Band,
    pub division: LaneDivision,
    /// For lanes 1, 2 and 3, as far as they exist.
    pub numbered: Vec<LaneLoad>,
    /// On the whole carriageway.
    pub base_pressure: f64,
    pub axles: Vec<Axle>,
    /// Between the wheels of an axle.
    pub track: f64,
    /// The side of a wheel's contact square.
    pub contact: f64,
    pub footways: Vec<Band>,
    pub footway_pressure: f64,
    /// It acts on the deck slab in place of all the rest.
    pub single_axle: Option<SingleAxle>,
}

/// An axle that may stand anywhere on the carriageway. Either of its wheels may act alone.
#[derive(Clone, Copy, Debug)]
pub struct SingleAxle {
    pub load: f64,
    pub track: f64,
    pub print: Print,
}

#[derive(Clone, Copy, Debug)]
pub struct LaneLoad {
    /// The factor on the axles.
    pub axles: f64,
    /// Beyond the base pressure.
    pub pressure: f64,
}

impl LaneLoad {
    fn effect(&self, under_axles: f64, under_pressure: f64, factors: TrafficFactors) -> f64 {
        factors.axles * self.axles * under_axles + factors.carriageway * self.pressure * under_pressure
    }
}

/// Where lanes are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LanePlaces {
    /// Packed against either kerb, which is worst for an effect that is straight across the deck.
    AtKerbs,
    /// Also at every step between.
    Sliding,
}

/// A narrow band of the deck.
#[derive(Clone, Copy, Debug)]
pub struct Strip {
    pub band: Band,
    /// What it bears whatever the lanes do.
    pub pressure: f64,
}

/// A place that a lane may take.
#[derive(Clone, Debug)]
pub struct Slot {
    pub edges: Band,
    /// Its two lines of wheels.
    pub wheels: Band,
    /// The strips that it covers.
    pub strips: Range<usize>,
    /// How many slots lie wholly to its left.
    clear: usize,
}

/// Strips and slots are in order from left to right.
#[derive(Clone, Debug)]
pub struct Lanes {
    pub loads: LaneLoads,
    pub strips: Vec<Strip>,
    pub slots: Vec<Slot>,
}

/// Some numbered lanes in their slots, and their effect.
#[derive(Clone, Copy, Default)]
pub struct Arrangement {
    pub effect: f64,
    /// Counted from one, which keeps the search's table small.
    slots: [Option<NonZeroU16>; NUMBERED],
}

impl Arrangement {
    /// Each lane that is placed, with its slot.
    pub fn lanes(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.slots.iter().enumerate().filter_map(|(lane, slot)| Some((lane, usize::from((*slot)?.get()) - 1)))
    }

    fn with(mut self, lane: usize, slot: usize, gain: f64) -> Self {
        self.slots[lane] = NonZeroU16::new(slot as u16 + 1);
        self.effect += gain;
        self
    }
}

impl Lanes {
    pub fn new(loads: LaneLoads, places: LanePlaces) -> Self {
        let left_edges = left_edges(&loads, places);
        let strips = strips(&loads, &left_edges);
        let slots = left_edges.iter().map(|&left| slot(&loads, left, &left_edges, &strips)).collect();
        Self { loads, strips, slots }
    }

    /// Each strip's own load, factored.
    pub fn pressures(&self, factors: TrafficFactors) -> impl Iterator<Item = f64> + '_ {
        let carriageway = self.loads.carriageway.left..self.loads.carriageway.right;
        self.strips.iter().map(move |strip| {
            let factor =
                if carriageway.contains(&strip.band.middle()) { factors.carriageway } else { factors.footways };
            strip.pressure * factor
        })
    }

    /// The effect of [`Self::worst`] alone, which is found faster.
    pub fn greatest_effect(&self, by_strip: &[f64], by_slot: &[f64], factors: TrafficFactors) -> f64 {
        let mut best = Vec::with_capacity(self.slots.len() + 1);
        let mut row = [0.0_f64; SETS];
        best.push(row);
        for (slot, under_axles) in self.slots.iter().zip(by_slot) {
            let clear = best[slot.clear];
            let under_pressure: f64 = by_strip[slot.strips.clone()].iter().sum();
            let gains: [f64; NUMBERED] = std::array::from_fn(|lane| {
                self.loads.numbered.get(lane).map_or(0.0, |load| load.effect(*under_axles, under_pressure, factors))
            });
            for (lane, gain) in gains.into_iter().enumerate() {
                for (set, most) in row.iter_mut().enumerate() {
                    let candidate = clear[set ^ (1 << lane)] + gain;
                    if set & (1 << lane) != 0 && candidate > *most {
                        *most = candidate;
                    }
                }
            }
            best.push(row);
        }
        row[SETS - 1] + self.pressures(factors).zip(by_strip).map(|(pressure, effect)| pressure * effect).sum::<f64>()
    }

    /// The arrangement with the greatest effect, to which the strips' own loads are added. `by_strip` is the effect of a
    /// unit pressure on each strip, `by_slot` that of the axles in each slot.
    pub fn worst(&self, by_strip: &[f64], by_slot: &[f64], factors: TrafficFactors) -> Arrangement {
        // best[index][set]: the most that the lanes in `set` give in the slots before `index`.
        let mut best = Vec::with_capacity(self.slots.len() + 1);
        best.push([Arrangement::default(); SETS]);
        for (index, slot) in self.slots.iter().enumerate() {
            let under_pressure: f64 = by_strip[slot.strips.clone()].iter().sum();
            let mut row = best[index];
            for (lane, load) in self.loads.numbered.iter().enumerate() {
                let gain = load.effect(by_slot[index], under_pressure, factors);
                let bit = 1 << lane;
                for set in (0..SETS).filter(|set| set & bit != 0) {
                    let candidate = best[slot.clear][set ^ bit].with(lane, index, gain);
                    // Ties go to the left, so that rounding does not choose.
                    if candidate.effect > row[set].effect * (1.0 + 1e-9) {
                        row[set] = candidate;
                    }
                }
            }
            best.push(row);
        }
        let mut worst = best[self.slots.len()][SETS - 1];
        worst.effect += self.pressures(factors).zip(by_strip).map(|(pressure, effect)| pressure * effect).sum::<f64>();
        worst
    }
}

/// Of each slot.
fn left_edges(loads: &LaneLoads, places: LanePlaces) -> Vec<f64> {
    let width = loads.division.width;
    let play = loads.carriageway.width() - width;
    let mut from_kerb: Vec<f64> = (0..loads.numbered.len()).map(|lane| lane as f64 * width).collect();
    if places == LanePlaces::Sliding {
        from_kerb.extend((0..=(play / STEP) as usize).map(|step| step as f64 * STEP));
    }
    let kerb = loads.carriageway.left;
    distinct(from_kerb.iter().flat_map(|offset| [kerb + offset, kerb + play - offset]).collect())
}

/// No strip crosses the edge of a slot.
fn strips(loads: &LaneLoads, left_edges: &[f64]) -> Vec<Strip> {
    let edges = distinct(left_edges.iter().flat_map(|&left| [left, left + loads.division.width]).collect());
    let mut strips = Vec::new();
    for pair in edges.windows(2) {
        strips.extend(subdivide(Band { left: pair[0], right: pair[1] }, loads.base_pressure));
    }
    for &footway in &loads.footways {
        strips.extend(subdivide(footway, loads.footway_pressure));
    }
    strips.sort_by_number(|strip| strip.band.middle());
    strips
}

fn subdivide(band: Band, pressure: f64) -> impl Iterator<Item = Strip> {
    let count = (band.width() / STEP - 1e-6).ceil().max(1.0);
    let edge = move |index: usize| band.left + band.width() * index as f64 / count;
    (0..count as usize).map(move |index| Strip { band: Band { left: edge(index), right: edge(index + 1) }, pressure })
}

fn slot(loads: &LaneLoads, left: f64, left_edges: &[f64], strips: &[Strip]) -> Slot {
    let edges = Band { left, right: left + loads.division.width };
    let centre = left + loads.division.width / 2.0;
    let wheels = Band { left: centre - loads.track / 2.0, right: centre + loads.track / 2.0 };
    let is_inside =
        |strip: &Strip| strip.band.left > edges.left - TOUCHING && strip.band.right < edges.right + TOUCHING;
    let first = strips.iter().position(is_inside).unwrap_or(0);
    let count = strips[first..].iter().take_while(|strip| is_inside(strip)).count();
    let clear = left_edges.partition_point(|other| other + loads.division.width < left + TOUCHING);
    Slot {
        edges,
        wheels,
        strips: first..first + count,
        clear: clear.min(left_edges.partition_point(|&other| other < left)),
    }
}

fn distinct(mut values: Vec<f64>) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values.dedup_by(|later, kept| *later - *kept < 1e-6);
    values
}
