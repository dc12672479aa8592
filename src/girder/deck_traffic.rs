//! The extremes that traffic gives the transverse results.
//!
//! In each lane the worst distortion and the worst bending under the wheels themselves are added, wherever along the
//! girder the axles stand for either. That errs on the safe side.

use super::Structure;
use super::grid::Station;
use super::lanes::{Factors, Lanes};
use super::sections::Cut;
use super::traffic::{Samples, Stands};
use super::transverse::{deck_area, deviation_weights, deviations};
use crate::model::{MY, only};
use crate::section::walls::frame::Slice;
use crate::section::walls::frame_loads::deck_load;
use nalgebra::DVector;
use rayon::prelude::*;
use std::sync::Arc;

pub struct DeckTraffic {
    lanes: Lanes,
    samples: Samples,
    stands: Stands,
    /// At each node: the slice under a unit load on each strip, then on each slot's wheels.
    slices: Vec<Arc<Vec<Slice>>>,
}

/// For each transverse result, positive and negative: the effect of a unit pressure on each strip, and of the axles in
/// each slot.
pub struct DeckSurfaces(Vec<[Vec<f64>; 2]>);

impl DeckTraffic {
    pub fn new(structure: &Structure, lanes: Lanes) -> Self {
        let grid = &structure.grid;
        let slices_of = |cut: &Cut| {
            let strips = lanes.strips.iter().map(|(y, _)| cut.slice(|thin| deck_area(thin, *y, 1.0 / (y[1] - y[0]))));
            let slots =
                lanes.slots.iter().map(|slot| cut.slice(|thin| slot.wheels.map(|y| deck_load(thin, y, 0.5)).concat()));
            Arc::new(strips.chain(slots).flatten().collect::<Vec<Slice>>())
        };
        let cuts: Vec<&Arc<Cut>> = (0..grid.nodes.len()).map(|node| grid.cut(&grid.station_at(node))).collect();
        let slices = cuts
            .par_chunk_by(|a, b| Arc::ptr_eq(a, b))
            .flat_map_iter(|same| std::iter::repeat_n(slices_of(same[0]), same.len()))
            .collect();
        let samples = Samples::new(grid, None);
        Self { stands: Stands::new(&samples, &lanes.axles), samples, slices, lanes }
    }

    /// The y that each line of load stands at.
    fn lines(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.lanes.strips.iter().map(|strip| strip.0).chain(self.lanes.slots.iter().map(|slot| slot.wheels))
    }

    /// The moments under the wheels of a slot, per length of girder, from the axles that crowd together most.
    fn under_wheels(&self, cut: &Cut, wheels: [f64; 2]) -> Option<DVector<f64>> {
        let (axles, mut loads) = (&self.lanes.axles, Vec::new());
        let thin = cut.profile.thin.as_ref()?;
        for y in wheels {
            let spread = cut.wheel_spread(y);
            let group = |first: usize, last: usize| {
                axles[first..=last].iter().map(|axle| axle.0).sum::<f64>() / (axles[last].1 - axles[first].1 + spread)
            };
            let per_length =
                (0..axles.len()).flat_map(|last| (0..=last).map(move |first| group(first, last))).fold(0.0, f64::max);
            loads.extend(deck_load(thin, y, per_length / 2.0));
        }
        Some(cut.slice(|_| loads)?.moments)
    }

    pub fn surfaces(&self, structure: &Structure, station: &Station) -> Option<DeckSurfaces> {
        let (grid, distortion) = (&structure.grid, structure.distortion.as_ref()?);
        let (cut, modes, nodes) = (grid.cut(station), distortion.modes, grid.nodes.len());
        let mut results = cut.distortion_results()?;
        let is_curved = grid.ends().any(|end| deviations(grid, &end).next().is_some());
        // For each mode's amplitude, then its second derivative: the influence along each line of load.
        let state = |state: usize| -> Vec<Vec<f64>> {
            let unit = DVector::from_fn(modes, |k, _| f64::from(k == state % modes));
            let adjoint = distortion.solve([(station.s, state < modes, unit)].into_iter());
            let amplitudes: Vec<DVector<f64>> = grid.nodes.iter().map(|&s| adjoint.at(s, true)).collect();
            let curved = grid.ends().map(|end| (end, deviation_weights(grid, &end, &amplitudes[end.node()])));
            let through_bending =
                if is_curved { structure.beam.force_influence(curved) } else { vec![[0.0; 2]; nodes] };
            let line = |(line, y): (usize, [f64; 2])| {
                let at = |j: usize| {
                    self.slices[j][line].modal.dot(&amplitudes[j])
                        + through_bending[j][0]
                        + through_bending[j][1] * (y[0] + y[1]) / 2.0
                };
                (0..nodes).map(at).collect()
            };
            self.lines().enumerate().map(line).collect()
        };
        let mut states: Vec<Vec<Vec<f64>>> = (0..2 * modes).map(state).collect();
        // Where the girder or its bottom slab is curved, My itself bends the walls here.
        let bowing = deviations(grid, station).filter(|(force, ..)| *force == MY);
        if let Some(moments) = bowing.map(|(_, slice, curvature)| &slice.moments * curvature).reduce(|a, b| a + b) {
            results = results.insert_column(2 * modes, 0.0);
            results.view_mut((0, 2 * modes), moments.shape()).copy_from(&moments);
            let line = structure.beam.force_influence([(*station, only(MY, 1.0))].into_iter());
            states.push(
                self.lines().map(|y| line.iter().map(|at| at[0] + at[1] * (y[0] + y[1]) / 2.0).collect()).collect(),
            );
        }
        let strips = self.lanes.strips.len();
        let summed = |line: usize, values: &[f64]| match self.lanes.strips.get(line) {
            Some((strip, _)) => self.samples.integrate(values, *strip),
            None => self.stands.extremes(values).map(|best| best.0),
        };
        // With one mode every result is a multiple of a few surfaces, which need summing only once.
        let shared: Vec<Vec<[f64; 2]>> = states
            .iter()
            .filter(|_| modes <= 1)
            .map(|state| state.iter().enumerate().map(|(line, values)| summed(line, values)).collect())
            .collect();
        let local: Vec<DVector<f64>> = (self.lines().enumerate())
            .filter_map(|(line, y)| {
                if line < strips {
                    Some(cut.slice(|thin| deck_area(thin, y, 1.0))?.moments)
                } else {
                    self.under_wheels(cut, y)
                }
            })
            .collect();
        let mut values = vec![0.0; nodes];
        let mut surface = |result: usize| {
            let mut sides = [Vec::new(), Vec::new()];
            for (line, local) in local.iter().enumerate() {
                let mut effect = local.get(result).map_or([0.0; 2], |moment| [moment.max(0.0), (-moment).max(0.0)]);
                for (state, sums) in shared.iter().enumerate() {
                    let factor = results[(result, state)];
                    (0..2).for_each(|side| effect[side] += factor.abs() * sums[line][side ^ usize::from(factor < 0.0)]);
                }
                if modes > 1 {
                    values.fill(0.0);
                    for (state, factor) in states.iter().zip(&results.row(result)).filter(|(_, factor)| **factor != 0.0)
                    {
                        values.iter_mut().zip(&state[line]).for_each(|(sum, value)| *sum += factor * value);
                    }
                    effect.iter_mut().zip(summed(line, &values)).for_each(|(sum, part)| *sum += part);
                }
                sides.iter_mut().zip(effect).for_each(|(side, effect)| side.push(effect));
            }
            sides
        };
        Some(DeckSurfaces((0..results.nrows()).map(&mut surface).collect()))
    }

    /// The greatest and least of each transverse result.
    pub fn range(&self, surfaces: &DeckSurfaces, factors: Factors) -> Vec<[f64; 2]> {
        let worst = |effects: &Vec<f64>| {
            let (by_strip, by_slot) = effects.split_at(self.lanes.strips.len());
            self.lanes.worst(by_strip, by_slot, factors).1
        };
        surfaces.0.iter().map(|[positive, negative]| [worst(positive), -worst(negative)]).collect()
    }
}
