//! The extremes that traffic gives the transverse results.
//!
//! In each lane the worst distortion and the worst bending under the wheels themselves are added, wherever along the
//! girder the axles stand for either. That errs on the safe side.

use super::lanes::{Lanes, TrafficFactors};
use super::lines::{LoadLine, carried_deviations};
use super::samples::Samples;
use super::stands::Stands;
use super::wheels::wheel_effects;
use crate::deck::carried::{Carried, Statics};
use crate::deck::distortion::{Distortion, Gauge};
use crate::deck::plate::WheelEffects;
use crate::deck::readings::readings;
use crate::model::{Forces, MY, only};
use crate::structure::{Extremes, Grid, Ordinate, Station, Structure};
use nalgebra::{DMatrix, DVector};
use std::iter::repeat_n;
use std::sync::{Arc, OnceLock};

/// A traffic load, ready for one kind of statics.
pub struct DeckTraffic {
    lanes: Lanes,
    samples: Samples,
    stands: Stands,
    lines: Vec<LoadLine>,
    /// At each node: how a load on each line is carried.
    carried: Vec<Arc<Vec<Carried>>>,
    /// For each of the girder's plates, and each line.
    on_plates: Vec<OnceLock<Vec<WheelEffects>>>,
    deviations: Vec<ModalDeviation>,
}

/// The load that a unit section force puts on the modes, over half an element.
struct ModalDeviation {
    end: Station,
    force: usize,
    modal: DVector<f64>,
}

/// For each transverse result: the effect on it of a unit pressure on each strip, then of the axles in each slot, then
/// of the single axle in each of its places, as magnitudes.
pub struct DeckSurfaces(Vec<Extremes<Vec<f64>>>);

/// An influence line.
#[derive(Clone)]
struct Line {
    at_nodes: Vec<f64>,
    /// Its jump at the station's node.
    step: f64,
}

/// A quantity from which a station's transverse results follow.
struct Cause {
    /// The influence on it along each line of load.
    surface: Vec<Line>,
    to_results: DVector<f64>,
}

impl DeckTraffic {
    pub fn new(grid: &Grid, distortion: &Distortion, lanes: Lanes) -> Self {
        let lines = LoadLine::all(&lanes);
        let nodes: Vec<Station> = (0..grid.nodes.len()).map(|node| grid.station_at(node)).collect();
        let carried = nodes
            .chunk_by(|a, b| is_alike(grid, a, b))
            .flat_map(|same| repeat_n(Arc::new(carry(grid, distortion, &lines, &same[0])), same.len()))
            .collect();
        let samples = Samples::new(grid, None);
        let stands = Stands::new(&samples, &lanes.loads.axles, 0.0);
        let on_plates = vec![OnceLock::new(); distortion.plates.count()];
        Self { lanes, samples, stands, lines, carried, on_plates, deviations: modal_deviations(grid, distortion) }
    }

    /// At the station with this index.
    pub fn surfaces(&self, structure: &Structure, distortion: &Distortion, index: usize) -> Option<DeckSurfaces> {
        let grid = &structure.grid;
        let station = &grid.stations[index];
        // The lanes slide, so a wheel stands near each gauge, and the rows for the gaps between them are not needed.
        let frame = grid.cut(station).frame()?;
        let results = match distortion.statics {
            Statics::Elastic => distortion.result_count(frame),
            Statics::Ultimate => frame.ultimate.rows.of_distortion(),
        };
        let mut effects = self.local_effects(grid, distortion, station, results);
        self.add_wheels(&mut effects, grid, distortion, index)?;
        let causes = self.causes(structure, distortion, station);
        if distortion.modes <= 1 {
            self.add_each_cause(&mut effects, &causes, station.node());
        } else {
            self.add_joint_causes(&mut effects, &causes, station.node());
        }
        let by_extreme = |by_line: Vec<Extremes<f64>>| {
            Extremes::from_fn(|extreme| by_line.iter().map(|effect| effect[extreme]).collect())
        };
        Some(DeckSurfaces(effects.into_iter().map(by_extreme).collect()))
    }

    /// The greatest and least of each transverse result under the lanes and footways.
    pub fn range(&self, surfaces: &DeckSurfaces, factors: TrafficFactors) -> Vec<Extremes<f64>> {
        let worst = |effects: &[f64]| {
            if effects.iter().all(|&effect| effect == 0.0) {
                return 0.0;
            }
            let (by_strip, of_wheels) = effects.split_at(self.lanes.strips.len());
            self.lanes.greatest_effect(by_strip, &of_wheels[..self.lanes.slots.len()], factors)
        };
        let range =
            |effects: &Extremes<Vec<f64>>| Extremes::from_fn(|extreme| extreme.sign() * worst(&effects[extreme]));
        surfaces.0.iter().map(range).collect()
    }

    /// The same under the single axle alone, without a factor. Zero if there is none.
    pub fn single_axle_range(&self, surfaces: &DeckSurfaces) -> Vec<Extremes<f64>> {
        let first = self.lanes.strips.len() + self.lanes.slots.len();
        let worst = |effects: &[f64]| effects[first..].iter().copied().fold(0.0, f64::max);
        let range =
            |effects: &Extremes<Vec<f64>>| Extremes::from_fn(|extreme| extreme.sign() * worst(&effects[extreme]));
        surfaces.0.iter().map(range).collect()
    }

    /// Each reading of each mode, then My where that matters.
    fn causes(&self, structure: &Structure, distortion: &Distortion, station: &Station) -> Vec<Cause> {
        let mut causes = Vec::new();
        for reading in readings(&structure.grid, distortion, station) {
            for (mode, to_results) in reading.to_results.column_iter().enumerate() {
                let surface = self.modal_surface(structure, distortion, &reading.gauge, mode, station.node());
                causes.push(Cause { surface, to_results: to_results.into_owned() });
            }
        }
        // Where the girder or its bottom slab is curved, My itself bends the walls here.
        let bowing = carried_deviations(&structure.grid, distortion, station).into_iter().filter(|bow| bow.force == MY);
        if let Some(to_results) = bowing.map(|bow| bow.carried.results).reduce(|a, b| a + b) {
            let influence = structure.beam.force_influence([(*station, only(MY, 1.0))]);
            let along = |line: &LoadLine| Line {
                at_nodes: influence.iter().map(|ordinate| ordinate.at(line.middle())).collect(),
                step: 0.0,
            };
            causes.push(Cause { surface: self.lines.iter().map(along).collect(), to_results });
        }
        causes
    }

    /// For one mode's reading at the node `at`.
    fn modal_surface(
        &self,
        structure: &Structure,
        distortion: &Distortion,
        gauge: &Gauge,
        mode: usize,
        at: usize,
    ) -> Vec<Line> {
        let amplitudes = distortion.influence(gauge, mode).along(&structure.grid.nodes);
        let through_beam = self.through_beam(structure, &amplitudes);
        let along = |(index, line): (usize, &LoadLine)| {
            let y = line.middle();
            let ordinate = |(node, amplitudes): (usize, &[f64])| {
                let direct = dot(self.carried[node][index].modal.as_slice(), amplitudes);
                direct + through_beam[node].force + through_beam[node].torque * y
            };
            Line {
                at_nodes: amplitudes.as_slice().chunks(distortion.modes).enumerate().map(ordinate).collect(),
                step: gauge.step * self.carried[at][index].modal[mode],
            }
        };
        self.lines.iter().enumerate().map(along).collect()
    }

    /// On a curve, traffic distorts the section through the beam's forces too.
    fn through_beam(&self, structure: &Structure, amplitudes: &DMatrix<f64>) -> Vec<Ordinate> {
        if self.deviations.is_empty() {
            return vec![Ordinate::default(); structure.grid.nodes.len()];
        }
        let weights = |same_end: &[ModalDeviation]| {
            let end = same_end[0].end;
            let mut weights = Forces::zeros();
            for deviation in same_end {
                weights[deviation.force] += deviation.modal.dot(&amplitudes.column(end.node()));
            }
            (end, weights)
        };
        let by_end = self.deviations.chunk_by(|a, b| a.end.element == b.end.element && a.end.end == b.end.end);
        structure.beam.force_influence(by_end.map(weights))
    }

    /// For each of `results` and each line: what the load that stands at the station does in its own slice.
    fn local_effects(
        &self,
        grid: &Grid,
        distortion: &Distortion,
        station: &Station,
        results: usize,
    ) -> Vec<Vec<Extremes<f64>>> {
        let carried = if is_alike(grid, station, &grid.station_at(station.node())) {
            self.carried[station.node()].clone()
        } else {
            Arc::new(carry(grid, distortion, &self.lines, station))
        };
        let magnitudes = |&moment: &f64| Extremes { greatest: moment.max(0.0), least: (-moment).max(0.0) };
        let by_line = |result: usize| {
            carried.iter().map(|line| line.results.get(result).map(magnitudes).unwrap_or_default()).collect()
        };
        (0..results).map(by_line).collect()
    }

    fn add_wheels(
        &self,
        effects: &mut [Vec<Extremes<f64>>],
        grid: &Grid,
        distortion: &Distortion,
        station: usize,
    ) -> Option<()> {
        for part in distortion.plates.parts(station) {
            let plate = distortion.plates.plate(grid, part.plate)?;
            let find = || wheel_effects(plate, &self.lanes.loads, &self.lines, distortion.statics);
            for (line, of_line) in self.on_plates[part.plate].get_or_init(find).iter().enumerate() {
                effects.iter_mut().zip(of_line).for_each(|(by_line, &effect)| by_line[line].add(effect, part.weight));
            }
        }
        Some(())
    }

    /// With one mode every result is a multiple of a few surfaces, which need summing only once.
    fn add_each_cause(&self, effects: &mut [Vec<Extremes<f64>>], causes: &[Cause], at: usize) {
        for cause in causes {
            let worst = |(line, influence)| self.worst_along(line, influence, at);
            let worst: Vec<Extremes<f64>> = self.lines.iter().zip(&cause.surface).map(worst).collect();
            for (by_line, &factor) in effects.iter_mut().zip(&cause.to_results).filter(|(_, factor)| **factor != 0.0) {
                for (effect, worst) in by_line.iter_mut().zip(&worst) {
                    effect.add(if factor < 0.0 { worst.swapped() } else { *worst }, factor.abs());
                }
            }
        }
    }

    /// With more modes each result has a surface of its own.
    fn add_joint_causes(&self, effects: &mut [Vec<Extremes<f64>>], causes: &[Cause], at: usize) {
        let mut joint = Line { at_nodes: vec![0.0; self.samples.s.len()], step: 0.0 };
        for (result, by_line) in effects.iter_mut().enumerate() {
            let factor = |cause: &Cause| cause.to_results.get(result).copied().unwrap_or(0.0);
            let acting: Vec<&Cause> = causes.iter().filter(|cause| factor(cause) != 0.0).collect();
            if acting.is_empty() {
                continue;
            }
            for (index, (effect, line)) in by_line.iter_mut().zip(&self.lines).enumerate() {
                joint.at_nodes.fill(0.0);
                joint.step = 0.0;
                for cause in &acting {
                    joint.add(&cause.surface[index], factor(cause));
                }
                effect.add(self.worst_along(line, &joint, at), 1.0);
            }
        }
    }

    /// The worst that a line's load does, on either side of the step at the node `at`, as magnitudes.
    fn worst_along(&self, line: &LoadLine, influence: &Line, at: usize) -> Extremes<f64> {
        let worst = |ordinates: &[f64]| match *line {
            LoadLine::Strip(band) => self.samples.integrate(ordinates, band),
            LoadLine::Wheels(_) => {
                let stands = self.stands.worst(ordinates);
                Extremes::from_fn(|extreme| stands[extreme].effect)
            }
            LoadLine::SingleAxle(_, axle) => Extremes::from_fn(|extreme| {
                axle.load * ordinates.iter().fold(0.0, |most: f64, ordinate| most.max(ordinate * extreme.sign()))
            }),
        };
        let on_node = worst(&influence.at_nodes);
        if influence.step == 0.0 {
            return on_node;
        }
        let mut stepped = influence.at_nodes.clone();
        stepped[at] += influence.step;
        let beside = worst(&stepped);
        Extremes::from_fn(|extreme| on_node[extreme].max(beside[extreme]))
    }
}

impl Line {
    fn add(&mut self, other: &Self, factor: f64) {
        for (sum, value) in self.at_nodes.iter_mut().zip(&other.at_nodes) {
            *sum += factor * value;
        }
        self.step += factor * other.step;
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Whether a load is carried in the same way at both places.
fn is_alike(grid: &Grid, a: &Station, b: &Station) -> bool {
    Arc::ptr_eq(grid.cut(a), grid.cut(b)) && grid.elements[a.element].span == grid.elements[b.element].span
}

fn carry(grid: &Grid, distortion: &Distortion, lines: &[LoadLine], at: &Station) -> Vec<Carried> {
    lines.iter().filter_map(|line| line.carried(grid, distortion, at)).collect()
}

fn modal_deviations(grid: &Grid, distortion: &Distortion) -> Vec<ModalDeviation> {
    let at_end = |end: Station| {
        let length = grid.elements[end.element].length / 2.0;
        let deviations = carried_deviations(grid, distortion, &end).into_iter();
        deviations.map(move |unit| ModalDeviation { end, force: unit.force, modal: unit.carried.modal * length })
    };
    grid.ends().flat_map(at_end).collect()
}
