//! The traffic that takes one quantity to an extreme.

use super::influence::{Influence, SampleLoad};
use super::surface::Surface;
use crate::deck::{Band, Lanes, SlotStands, TrafficFactors};
use crate::structure::{Ends, Extreme, Ordinate};
use nalgebra::{DVector, Vector3};
use std::sync::Arc;

/// Where the traffic stood.
#[derive(Clone, Debug, Default)]
pub struct Placement {
    pub lanes: Vec<PlacedLane>,
}

#[derive(Clone, Debug)]
pub struct PlacedLane {
    pub number: usize,
    pub edges: Band,
    /// The chainages of the axles.
    pub axles: Vec<f64>,
    /// The stretches that bear the distributed load, on the lane's centre line.
    pub loaded: Vec<Ends<f64>>,
}

pub struct PlacedTraffic {
    /// All quantities of the place.
    pub values: DVector<f64>,
    pub placement: Arc<Placement>,
}

/// One traffic load on the influence lines of one place.
pub struct Placer<'a> {
    influence: &'a Influence,
    lanes: &'a Lanes,
    stands: SlotStands,
}

impl<'a> Placer<'a> {
    pub fn new(influence: &'a Influence, lanes: &'a Lanes) -> Self {
        Self { influence, lanes, stands: SlotStands::new(&influence.samples, lanes) }
    }

    /// The surface of a weighted sum of the quantities. `None` if no vertical load affects it.
    pub fn surface(&self, weights: &DVector<f64>) -> Option<Surface> {
        Some(Surface::new(self.influence.line_of(weights)?, &self.influence.samples, self.lanes, &self.stands))
    }

    /// The traffic that takes the surface's own quantity to an extreme.
    pub fn place(&self, surface: &Surface, extreme: Extreme, factors: TrafficFactors) -> PlacedTraffic {
        let by_slot: Vec<f64> = surface.by_slot[extreme].iter().map(|worst| worst.effect).collect();
        let arrangement = self.lanes.worst(&surface.by_strip[extreme], &by_slot, factors);
        let mut pressures: Vec<f64> = self.lanes.pressures(factors).collect();
        let mut loads = vec![SampleLoad::default(); surface.line.len()];
        let mut placement = Placement::default();
        for (lane, index) in arrangement.lanes() {
            let slot = &self.lanes.slots[index];
            let load = self.lanes.loads.numbered[lane];
            let worst = surface.by_slot[extreme][index];
            let centre = slot.edges.middle();
            let mut placed = PlacedLane { number: lane + 1, edges: slot.edges, axles: Vec::new(), loaded: Vec::new() };
            if worst.effect > 0.0 && load.axles * factors.axles > 0.0 {
                for share in self.stands.of(index).shares(worst.stand) {
                    let force = share.load * load.axles * factors.axles;
                    loads[share.sample].force += force;
                    loads[share.sample].torque += force * centre;
                }
                placed.axles = self.stands.of(index).chainages(worst.stand, &self.influence.samples);
            }
            for pressure in &mut pressures[slot.strips.clone()] {
                *pressure += load.pressure * factors.carriageway;
            }
            if pressures.get(slot.strips.start).is_some_and(|&pressure| pressure > 0.0) {
                placed.loaded = self.adverse_stretches(surface, extreme, centre);
            }
            placement.lanes.push(placed);
        }
        self.add_pressures(&mut loads, &pressures, surface, extreme);
        self.add_skew_ends(&mut loads, &pressures, surface, extreme);
        PlacedTraffic { values: self.influence.values(&loads), placement: Arc::new(placement) }
    }

    /// Where a load at `y` drives toward the extreme: from one zero of its influence line to the next.
    fn adverse_stretches(&self, surface: &Surface, extreme: Extreme, y: f64) -> Vec<Ends<f64>> {
        let chainages = &self.influence.samples.s;
        let effect = |sample: usize| surface.line[sample].at(y) * extreme.sign();
        let mut stretches: Vec<Ends<f64>> = Vec::new();
        for sample in 1..chainages.len() {
            let before = effect(sample - 1);
            let after = effect(sample);
            if before <= 0.0 && after <= 0.0 {
                continue;
            }
            let step = Ends { start: chainages[sample - 1], finish: chainages[sample] };
            let zero = || step.start + (step.finish - step.start) * before / (before - after);
            let start = if before >= 0.0 { step.start } else { zero() };
            let finish = if after >= 0.0 { step.finish } else { zero() };
            match stretches.last_mut() {
                Some(last) if last.finish == start => last.finish = finish,
                _ => stretches.push(Ends { start, finish }),
            }
        }
        stretches.retain(|stretch| stretch.finish > stretch.start);
        stretches
    }

    /// What each strip gains or loses of its pressure at the deck's skew ends.
    fn add_skew_ends(&self, loads: &mut [SampleLoad], pressures: &[f64], surface: &Surface, extreme: Extreme) {
        for (strip, pressure) in self.lanes.strips.iter().zip(pressures) {
            let y = strip.band.middle();
            self.influence.samples.for_end_pieces(strip.band, |piece| {
                if piece.ordinate(|sample| surface.line[sample].at(y)) * extreme.sign() > 0.0 {
                    for share in piece.shares {
                        let force = share.load * piece.area * pressure;
                        loads[share.sample].force += force;
                        loads[share.sample].torque += force * y;
                    }
                }
            });
        }
    }

    /// Loads each strip with its pressure wherever that is adverse. The surface is straight across the deck, so at each
    /// sample the adverse strips lie to one side of some y.
    fn add_pressures(&self, loads: &mut [SampleLoad], pressures: &[f64], surface: &Surface, extreme: Extreme) {
        let middles: Vec<f64> = self.lanes.strips.iter().map(|strip| strip.band.middle()).collect();
        // ∫p dy, ∫p·y dy and ∫p·y² dy over the strips to the left of each one.
        let mut total = Vector3::zeros();
        let mut left_of = vec![total];
        for ((strip, pressure), &y) in self.lanes.strips.iter().zip(pressures).zip(&middles) {
            total += Vector3::new(1.0, y, y * y) * (pressure * strip.band.width());
            left_of.push(total);
        }
        for ((load, ordinate), tributary) in
            loads.iter_mut().zip(&surface.line).zip(&self.influence.samples.tributaries)
        {
            let is_left_adverse = middles.first().is_some_and(|&y| is_adverse(ordinate, y, extreme));
            let left = left_of[middles.partition_point(|&y| is_adverse(ordinate, y, extreme) == is_left_adverse)];
            let adverse = if is_left_adverse { left } else { total - left };
            load.force = load.force + tributary.length * adverse.x - tributary.angle * adverse.y;
            load.torque = load.torque + tributary.length * adverse.y - tributary.angle * adverse.z;
        }
    }
}

fn is_adverse(ordinate: &Ordinate, y: f64, extreme: Extreme) -> bool {
    ordinate.at(y) * extreme.sign() > 0.0
}
