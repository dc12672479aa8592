//! The forces in a hidden cross-beam, which depend on where across the deck each load stands.

use super::factors::{TrafficMemo, common_factor, factor};
use super::solved_load::SolvedLoad;
use crate::actions::loads::LoadSolver;
use crate::actions::traffic::Influence;
use crate::deck::{Band, HiddenBeam, LanePlaces, Lanes, SlotStands, TrafficFactors};
use crate::model::units::Point;
use crate::model::{Combination, LimitState, Load, LoadItem, Term};
use crate::section::geometry::region::Region;
use crate::section::walls::frame_loads::spread;
use crate::structure::{Extreme, Extremes, Ordinate};
use nalgebra::DVector;

/// A band of load is summed over this many pieces, at two points in each.
const PIECES: usize = 64;

/// The loads of a case, seen from one support.
pub struct Crosswise<'a> {
    pub solver: &'a LoadSolver<'a>,
    pub given: &'a [Load],
    pub solved: &'a [SolvedLoad],
    pub restraints: &'a [usize],
    pub region: &'a Region,
}

/// A load, ready for any target.
enum Arrival {
    /// For each item that has a place across the deck.
    Standing(Vec<Share>),
    Traffic {
        lanes: Box<Lanes>,
        stands: SlotStands,
    },
}

/// What one item puts on the support.
struct Share {
    /// From each span.
    forces: Vec<f64>,
    /// Values of y, with weights that add up to 1.
    places: Vec<(f64, f64)>,
}

/// One load's effect on one target.
enum Effect<'a> {
    /// Beyond that of an even load, from each span.
    Surplus(Vec<f64>),
    Surface {
        lanes: &'a Lanes,
        by_strip: Extremes<Vec<f64>>,
        by_slot: Extremes<Vec<f64>>,
    },
}

/// The influence lines of the reactions, and of their vertical sum.
struct Lines {
    influence: Influence,
    vertical: Vec<Ordinate>,
}

impl Crosswise<'_> {
    /// For each of the beam's targets and each combination. Only ultimate ones are found.
    pub fn ranges(
        &self,
        beam: &HiddenBeam,
        targets: &[DVector<f64>],
        combinations: &[Combination],
    ) -> Vec<Vec<Option<Extremes<f64>>>> {
        let lines = self.lines();
        let arrivals: Vec<Arrival> = (0..self.given.len()).map(|load| self.arrival(load, &lines)).collect();
        let of_target = |target: usize| {
            let weights = &targets[target];
            let surplus = beam.surplus(target);
            let effects: Vec<Effect> = arrivals.iter().map(|load| lines.effect(load, weights, &surplus)).collect();
            let mut memo = TrafficMemo::new();
            let mut range = |combination: &Combination| {
                let mut range = Extremes::default();
                for term in &combination.terms {
                    range.add(self.of_term(term, &effects[term.load], weights, &mut memo), 1.0);
                }
                range
            };
            combinations.iter().map(|own| (own.limit_state == LimitState::Ultimate).then(|| range(own))).collect()
        };
        beam.targets().map(of_target).collect()
    }

    fn lines(&self) -> Lines {
        let structure = self.solver.structure;
        let influence = Influence::of_reactions(structure, self.restraints);
        let upward = self.restraints.iter().map(|&k| -structure.restraints[k].wrench.z);
        let vertical = influence.line_or_zero(&DVector::from_iterator(self.restraints.len(), upward));
        Lines { influence, vertical }
    }

    fn arrival(&self, load: usize, lines: &Lines) -> Arrival {
        if let Some(traffic) = &self.solved[load].traffic {
            let lanes = Box::new(Lanes::new(traffic.lanes.loads.clone(), LanePlaces::Sliding));
            return Arrival::Traffic { stands: SlotStands::new(&lines.influence.samples, &lanes), lanes };
        }
        let share = |item: &LoadItem| {
            Some(Share { places: places(item, self.region)?, forces: self.solver.weigh(item, &lines.vertical) })
        };
        Arrival::Standing(self.given[load].items.iter().filter_map(share).collect())
    }

    fn of_term(
        &self,
        term: &Term,
        effect: &Effect,
        weights: &DVector<f64>,
        memo: &mut TrafficMemo<Extremes<f64>>,
    ) -> Extremes<f64> {
        let mut range = Extremes::default();
        match effect {
            Effect::Surface { lanes, by_strip, by_slot } => {
                let worst = |factors: TrafficFactors| {
                    Extremes::from_fn(|extreme| {
                        lanes.worst(&by_strip[extreme], &by_slot[extreme], factors).effect * extreme.sign()
                    })
                };
                range.add(*memo.get(term, worst), common_factor(term));
            }
            Effect::Surplus(by_span) => {
                range = self.solved[term.load]
                    .range_of_cases(term, |case| weights.dot(&case.reactions_of(self.restraints)));
                let parts = self.solved[term.load].parts(term, LimitState::Ultimate);
                for (span, part) in parts.iter().enumerate() {
                    let surplus = if parts.len() > 1 { by_span.get(span).copied() } else { Some(by_span.iter().sum()) };
                    let value = weights.dot(&part.reactions_of(self.restraints)) + surplus.unwrap_or(0.0);
                    for extreme in Extreme::BOTH {
                        range[extreme] += value * factor(term, value * extreme.sign(), 0.0);
                    }
                }
            }
        }
        range
    }
}

impl Lines {
    fn effect<'a>(&self, load: &'a Arrival, weights: &DVector<f64>, surplus: &impl Fn(f64) -> f64) -> Effect<'a> {
        match load {
            Arrival::Standing(shares) => Effect::Surplus(surplus_by_span(shares, surplus)),
            Arrival::Traffic { lanes, stands } => self.surface(lanes, stands, weights, surplus),
        }
    }

    fn surface<'a>(
        &self,
        lanes: &'a Lanes,
        stands: &SlotStands,
        weights: &DVector<f64>,
        surplus: &impl Fn(f64) -> f64,
    ) -> Effect<'a> {
        let even = self.influence.line_or_zero(weights);
        let along = |places: [f64; 2]| -> Vec<f64> {
            let added = places.map(|y| (y, surplus(y)));
            let mean = |(even, vertical): (&Ordinate, &Ordinate)| {
                added.iter().map(|&(y, surplus)| even.at(y) + vertical.at(y) * surplus).sum::<f64>() / 2.0
            };
            even.iter().zip(&self.vertical).map(mean).collect()
        };
        let mut by_strip = Extremes::<Vec<f64>>::default();
        for strip in &lanes.strips {
            by_strip.push(self.influence.samples.integrate(&along(strip.band.edges()), strip.band));
        }
        let mut by_slot = Extremes::<Vec<f64>>::default();
        for (index, slot) in lanes.slots.iter().enumerate() {
            let worst = stands.of(index).worst(&along(slot.wheels.edges()));
            by_slot.push(Extremes::from_fn(|extreme| worst[extreme].effect));
        }
        Effect::Surface { lanes, by_strip, by_slot }
    }
}

fn surplus_by_span(shares: &[Share], surplus: &impl Fn(f64) -> f64) -> Vec<f64> {
    let mut sums = vec![0.0; shares.first().map_or(0, |share| share.forces.len())];
    for share in shares {
        let per_force: f64 = share.places.iter().map(|&(y, weight)| surplus(y) * weight).sum();
        for (sum, force) in sums.iter_mut().zip(&share.forces) {
            *sum += per_force * force;
        }
    }
    sums
}

/// `None` for an item that acts on the girder as a whole.
fn places(item: &LoadItem, region: &Region) -> Option<Vec<(f64, f64)>> {
    match *item {
        LoadItem::Line { y, .. } | LoadItem::Point { y, .. } => Some(vec![(y?.value, 1.0)]),
        LoadItem::Area { y, .. } => Some(across(Band::between(y), |_| 1.0)),
        LoadItem::SelfWeight => {
            let geometry = region.geometry();
            Some(across(Band { left: geometry.min.x, right: geometry.max.x }, |y| region.width_at(Point::x(), y)))
        }
        LoadItem::LineTorque { .. }
        | LoadItem::Torque { .. }
        | LoadItem::HorizontalLine { .. }
        | LoadItem::HorizontalPoint { .. }
        | LoadItem::TopWarmer(_)
        | LoadItem::Warmer(_)
        | LoadItem::OnPier { .. }
        | LoadItem::Friction { .. }
        | LoadItem::Settlement { .. } => None,
    }
}

fn across(band: Band, intensity: impl Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let sum: f64 = spread(band.left, band.right, PIECES).map(&intensity).sum();
    spread(band.left, band.right, PIECES).map(|y| (y, intensity(y) / sum)).collect()
}
