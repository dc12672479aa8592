//! The extremes that traffic gives the transverse results.
//!
//! In each lane the worst distortion and the worst bending under the wheels themselves are added, wherever along the
//! girder the axles stand for either. That errs on the safe side.

use super::lanes::{Lanes, TrafficFactors};
use super::samples::Samples;
use super::stands::{Axle, Stands};
use crate::deck::band::Band;
use crate::deck::deviation::{deviation_weights, deviations};
use crate::deck::distortion::{Distortion, ModalLoad, Order, results_per_state};
use crate::deck::slab::{area_load, wheel_spread};
use crate::model::{MY, only};
use crate::section::walls::frame::Slice;
use crate::section::walls::frame_loads::deck_load;
use crate::structure::{Cut, Extremes, Grid, Ordinate, Station, Structure};
use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;
use std::iter::repeat_n;
use std::sync::Arc;

pub struct DeckTraffic {
    lanes: Lanes,
    samples: Samples,
    stands: Stands,
    /// Each strip, then each slot's wheels.
    lines: Vec<LoadLine>,
    /// At each node: the slice under a unit load on each line.
    slices: Vec<Arc<Vec<Slice>>>,
}

/// For each transverse result: the effect on it of a unit pressure on each strip, then of the axles in each slot, as
/// magnitudes.
pub struct DeckSurfaces(Vec<Extremes<Vec<f64>>>);

/// Where load may stand along the girder.
#[derive(Clone, Copy)]
enum LoadLine {
    Strip(Band),
    Wheels(Band),
}

impl LoadLine {
    fn middle(&self) -> f64 {
        let (Self::Strip(band) | Self::Wheels(band)) = self;
        band.middle()
    }

    fn unit_slice(&self, cut: &Cut) -> Option<Slice> {
        cut.slice(|thin| match *self {
            Self::Strip(band) => area_load(thin, band, 1.0 / band.width()),
            Self::Wheels(wheels) => wheels.edges().map(|y| deck_load(thin, y, 0.5)).concat(),
        })
    }
}

/// The influence on one quantity along each line of load, at each node.
type Surface = Vec<Vec<f64>>;

/// The quantities from which a station's transverse results follow.
struct Causes {
    surfaces: Vec<Surface>,
    /// A row for each result, and a column for each surface.
    to_results: DMatrix<f64>,
}

impl DeckTraffic {
    pub fn new(grid: &Grid, lanes: Lanes) -> Self {
        let strips = lanes.strips.iter().map(|strip| LoadLine::Strip(strip.band));
        let lines: Vec<LoadLine> = strips.chain(lanes.slots.iter().map(|slot| LoadLine::Wheels(slot.wheels))).collect();
        let slices_of = |cut: &Cut| Arc::new(lines.iter().filter_map(|line| line.unit_slice(cut)).collect::<Vec<_>>());
        let cuts: Vec<&Arc<Cut>> = (0..grid.nodes.len()).map(|node| grid.cut(&grid.station_at(node))).collect();
        let slices = cuts
            .par_chunk_by(|a, b| Arc::ptr_eq(a, b))
            .flat_map_iter(|same| repeat_n(slices_of(same[0]), same.len()))
            .collect();
        let samples = Samples::new(grid, None);
        let stands = Stands::new(&samples, &lanes.loads.axles);
        Self { lanes, samples, stands, lines, slices }
    }

    pub fn surfaces(&self, structure: &Structure, distortion: &Distortion, station: &Station) -> Option<DeckSurfaces> {
        let cut = structure.grid.cut(station);
        let causes = self.causes(structure, distortion, station)?;
        let mut effects = self.local_effects(cut, causes.to_results.nrows());
        if distortion.modes <= 1 {
            self.add_each_cause(&mut effects, &causes);
        } else {
            self.add_joint_causes(&mut effects, &causes);
        }
        let by_extreme = |by_line: Vec<Extremes<f64>>| {
            Extremes::from_fn(|extreme| by_line.iter().map(|effect| effect[extreme]).collect())
        };
        Some(DeckSurfaces(effects.into_iter().map(by_extreme).collect()))
    }

    /// The greatest and least of each transverse result.
    pub fn range(&self, surfaces: &DeckSurfaces, factors: TrafficFactors) -> Vec<Extremes<f64>> {
        let worst = |effects: &[f64]| {
            let (by_strip, by_slot) = effects.split_at(self.lanes.strips.len());
            self.lanes.worst(by_strip, by_slot, factors).effect
        };
        let range =
            |effects: &Extremes<Vec<f64>>| Extremes::from_fn(|extreme| extreme.sign() * worst(&effects[extreme]));
        surfaces.0.iter().map(range).collect()
    }

    /// Each mode's amplitude, then its second derivative, then My where that matters.
    fn causes(&self, structure: &Structure, distortion: &Distortion, station: &Station) -> Option<Causes> {
        let grid = &structure.grid;
        let mut to_results = results_per_state(grid.cut(station))?;
        let mut surfaces = Vec::new();
        for order in Order::BOTH {
            for mode in 0..distortion.modes {
                let mut sizes = DVector::zeros(distortion.modes);
                sizes[mode] = 1.0;
                surfaces.push(self.modal_surface(
                    structure,
                    distortion,
                    ModalLoad { s: station.s, order, sizes: &sizes },
                ));
            }
        }
        // Where the girder or its bottom slab is curved, My itself bends the walls here.
        let bowing = deviations(grid, station).filter(|deviation| deviation.force == MY);
        if let Some(moments) = bowing.map(|bow| &bow.slice.moments * bow.curvature).reduce(|a, b| a + b) {
            let column = surfaces.len();
            to_results = to_results.insert_column(column, 0.0);
            to_results.view_mut((0, column), moments.shape()).copy_from(&moments);
            let influence = structure.beam.force_influence([(*station, only(MY, 1.0))]);
            let along = |line: &LoadLine| influence.iter().map(|ordinate| ordinate.at(line.middle())).collect();
            surfaces.push(self.lines.iter().map(along).collect());
        }
        Some(Causes { surfaces, to_results })
    }

    /// For what the `unit` load does work on. On a curve, traffic distorts the section through the beam's forces too.
    fn modal_surface(&self, structure: &Structure, distortion: &Distortion, unit: ModalLoad) -> Surface {
        let grid = &structure.grid;
        let adjoint = distortion.solve([unit]);
        let amplitudes: Vec<DVector<f64>> = grid.nodes.iter().map(|&s| adjoint.at(s, Order::Amplitude)).collect();
        let is_curved = grid.ends().any(|end| deviations(grid, &end).next().is_some());
        let through_beam = if is_curved {
            let weights = grid.ends().map(|end| (end, deviation_weights(grid, &end, &amplitudes[end.node()])));
            structure.beam.force_influence(weights)
        } else {
            vec![Ordinate::default(); grid.nodes.len()]
        };
        let along = |(index, line): (usize, &LoadLine)| {
            let y = line.middle();
            let at = |node: usize| {
                let direct = self.slices[node][index].modal.dot(&amplitudes[node]);
                direct + through_beam[node].force + through_beam[node].torque * y
            };
            (0..grid.nodes.len()).map(at).collect()
        };
        self.lines.iter().enumerate().map(along).collect()
    }

    /// For each of `results` and each line: the frame's own bending under the load that stands at the cut.
    fn local_effects(&self, cut: &Cut, results: usize) -> Vec<Vec<Extremes<f64>>> {
        let slice = |line: &LoadLine| match *line {
            LoadLine::Strip(band) => cut.slice(|thin| area_load(thin, band, 1.0)),
            LoadLine::Wheels(wheels) => self.under_wheels(cut, wheels),
        };
        let slices: Vec<Slice> = self.lines.iter().filter_map(slice).collect();
        let magnitudes = |&moment: &f64| Extremes { greatest: moment.max(0.0), least: (-moment).max(0.0) };
        let by_line = |result: usize| {
            slices.iter().map(|slice| slice.moments.get(result).map(magnitudes).unwrap_or_default()).collect()
        };
        (0..results).map(by_line).collect()
    }

    /// The frame under the wheels of a slot, per length of girder.
    fn under_wheels(&self, cut: &Cut, wheels: Band) -> Option<Slice> {
        let loads = &self.lanes.loads;
        let per_length = |y: f64| densest_group(&loads.axles, wheel_spread(cut, y, loads.contact));
        cut.slice(|thin| wheels.edges().map(|y| deck_load(thin, y, per_length(y) / 2.0)).concat())
    }

    /// With one mode every result is a multiple of a few surfaces, which need summing only once.
    fn add_each_cause(&self, effects: &mut [Vec<Extremes<f64>>], causes: &Causes) {
        for (surface, factors) in causes.surfaces.iter().zip(causes.to_results.column_iter()) {
            for (index, (line, influence)) in self.lines.iter().zip(surface).enumerate() {
                let worst = self.worst_along(line, influence);
                for (by_line, &factor) in effects.iter_mut().zip(&factors) {
                    by_line[index].add(if factor < 0.0 { worst.swapped() } else { worst }, factor.abs());
                }
            }
        }
    }

    /// With more modes each result has a surface of its own.
    fn add_joint_causes(&self, effects: &mut [Vec<Extremes<f64>>], causes: &Causes) {
        let mut influence = vec![0.0; self.samples.s.len()];
        for (by_line, factors) in effects.iter_mut().zip(causes.to_results.row_iter()) {
            for (index, (effect, line)) in by_line.iter_mut().zip(&self.lines).enumerate() {
                influence.fill(0.0);
                for (surface, &factor) in causes.surfaces.iter().zip(&factors).filter(|(_, factor)| **factor != 0.0) {
                    for (sum, value) in influence.iter_mut().zip(&surface[index]) {
                        *sum += factor * value;
                    }
                }
                effect.add(self.worst_along(line, &influence), 1.0);
            }
        }
    }

    /// The worst that a line's load does with an influence line, as magnitudes.
    fn worst_along(&self, line: &LoadLine, influence: &[f64]) -> Extremes<f64> {
        match *line {
            LoadLine::Strip(band) => self.samples.integrate(influence, band),
            LoadLine::Wheels(_) => {
                let stands = self.stands.worst(influence);
                Extremes::from_fn(|extreme| stands[extreme].effect)
            }
        }
    }
}

/// The load per length from the axles that crowd together most, where one axle is carried by a length `spread`.
fn densest_group(axles: &[Axle], spread: f64) -> f64 {
    let per_length = |first: usize, last: usize| {
        let load: f64 = axles[first..=last].iter().map(|axle| axle.load).sum();
        load / (axles[last].behind - axles[first].behind + spread)
    };
    (0..axles.len()).flat_map(|last| (0..=last).map(move |first| per_length(first, last))).fold(0.0, f64::max)
}
