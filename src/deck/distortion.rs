//! The distortion modes along the girder: beams on an elastic foundation, held at the diaphragms.

use super::carried::{ByStatics, Statics};
use super::plate::Plates;
use crate::model::Girder;
use crate::section::walls::frame::{Frame, beam_stiffness, hermite, second_derivative, slope};
use crate::structure::{Cut, End, Entries, Factor, GAUSS, Grid, Station};
use nalgebra::{DMatrix, DVector, Matrix4, Vector4};
use std::sync::Arc;

/// Knots closer together than this, in m, would spoil the solution.
const LEAST_ELEMENT: f64 = 0.03;
/// The girder's own ends are kept unless a diaphragm all but stands on them.
const LEAST_END_ELEMENT: f64 = 1e-3;

pub struct Distortion {
    pub statics: Statics,
    pub modes: usize,
    /// Whether the frame takes, by itself, its share of what is spread along a span. Diaphragms inside the spans are
    /// there to spare it that.
    pub frame_takes_even_loads: bool,
    /// They carry wheels to the webs, where the modes take them over.
    pub plates: Arc<Plates>,
    /// The chainages that bound its own elements.
    knots: Vec<f64>,
    /// For each knot's amplitude, then its slope.
    is_held: Vec<bool>,
    /// The chainages of the diaphragms inside the spans.
    inner_diaphragms: Vec<f64>,
    /// For each of its own elements.
    stiffnesses: Vec<DMatrix<f64>>,
    factor: Factor,
}

pub struct ModalLoad {
    pub s: f64,
    /// For each mode.
    pub sizes: DVector<f64>,
}

/// A quantity of each mode, as weights on the unknowns.
pub struct Gauge {
    /// The first unknown that it weighs.
    first: usize,
    /// A row for each mode.
    weights: DMatrix<f64>,
    /// What a load at the station adds if it stands inside the station's element, and not on its node.
    pub step: f64,
    /// For a reaction, the first of the held unknowns, whose loads pass straight into it.
    held: Option<usize>,
}

/// The amplitudes of the modes along the girder.
pub struct Amplitudes<'a> {
    distortion: &'a Distortion,
    applied: Vec<f64>,
    solved: Vec<f64>,
}

/// The four shape functions that reach a chainage.
struct Shapes {
    /// The index of the first.
    first: usize,
    values: Vector4<f64>,
}

impl Distortion {
    /// `None` unless the section has the same walls all along.
    pub fn of_girder(girder: &Girder, grid: &Grid) -> Option<ByStatics<Self>> {
        let plates = Arc::new(Plates::new(girder, grid));
        let elastic = Self::new(girder, grid, Statics::Elastic, plates.clone())?;
        Some(ByStatics { elastic, ultimate: Self::new(girder, grid, Statics::Ultimate, plates)? })
    }

    fn new(girder: &Girder, grid: &Grid, statics: Statics, plates: Arc<Plates>) -> Option<Self> {
        let modes = common_modes(grid)?;
        let supports = girder.supports.iter().map(|support| &support.at);
        let diaphragms: Vec<usize> =
            supports.chain(girder.diaphragms.iter().map(|own| &own.at)).map(|s| grid.node_at(s.value)).collect();
        let knots = knots(grid, &diaphragms);
        let is_fixed = |node: usize| girder.support_at(grid.nodes[node]).is_some_and(|support| support.fixed);
        let is_held: Vec<bool> = knots.iter().flat_map(|&node| [diaphragms.contains(&node), is_fixed(node)]).collect();
        let stiffnesses: Vec<_> = knots.windows(2).map(|ends| stiffness(grid, ends[0], ends[1], statics)).collect();
        Some(Self {
            statics,
            modes,
            plates,
            frame_takes_even_loads: statics == Statics::Ultimate && girder.diaphragms.is_empty(),
            knots: knots.iter().map(|&node| grid.nodes[node]).collect(),
            inner_diaphragms: diaphragms[girder.supports.len()..].iter().map(|&node| grid.nodes[node]).collect(),
            factor: factorise(&stiffnesses, &is_held, modes)?,
            is_held,
            stiffnesses,
        })
    }

    pub fn result_count(&self, frame: &Frame) -> usize {
        match self.statics {
            Statics::Elastic => frame.moments.nrows() + frame.nodal_warping.nrows(),
            Statics::Ultimate => frame.ultimate.rows.count(),
        }
    }

    pub fn solve(&self, loads: impl IntoIterator<Item = ModalLoad>) -> Amplitudes<'_> {
        let mut applied = vec![0.0; self.factor.size];
        for load in loads {
            let Shapes { first, values } = self.shapes(load.s, hermite);
            for i in 0..4 {
                for mode in 0..self.modes {
                    applied[(first + i) * self.modes + mode] += values[i] * load.sizes[mode];
                }
            }
        }
        self.solve_for(applied)
    }

    /// By Müller-Breslau, the amplitudes that are the influence of a load on one mode's reading.
    pub fn influence(&self, gauge: &Gauge, mode: usize) -> Amplitudes<'_> {
        let mut applied = vec![0.0; self.factor.size];
        for (load, weight) in applied[gauge.first..].iter_mut().zip(gauge.weights.row(mode)) {
            *load = *weight;
        }
        let mut amplitudes = self.solve_for(applied);
        if let Some(held) = gauge.held {
            amplitudes.solved[held + mode] = 1.0;
        }
        amplitudes
    }

    pub fn amplitude(&self, s: f64) -> Gauge {
        self.interpolated(s, hermite)
    }

    pub fn slope(&self, s: f64) -> Gauge {
        self.interpolated(s, slope)
    }

    pub fn second_derivative(&self, s: f64) -> Gauge {
        self.interpolated(s, second_derivative)
    }

    /// C·V''.
    pub fn bimoment(&self, station: &Station) -> Gauge {
        let (element, end) = self.element_end(station);
        self.end_force(element, end, 1)
    }

    /// S·V' − C·V''', which falls by the load that the frame does not take.
    pub fn shear(&self, station: &Station) -> Gauge {
        let (element, end) = self.element_end(station);
        Gauge { step: -end.outward(), ..self.end_force(element, end, 0) }
    }

    /// The load that a diaphragm inside a span takes, if there is one at the node `s`.
    pub fn reaction(&self, s: f64) -> Option<Gauge> {
        let knot = self.inner_diaphragms.contains(&s).then(|| self.nearest_knot(s))?;
        let behind = knot.checked_sub(1).map(|element| (self.end_force(element, End::Finish, 0), -1.0));
        let ahead = (knot < self.stiffnesses.len()).then(|| (self.end_force(knot, End::Start, 0), 1.0));
        let first = 2 * knot.saturating_sub(1) * self.modes;
        let mut weights = DMatrix::zeros(self.modes, 6 * self.modes);
        for (shear, sign) in behind.into_iter().chain(ahead) {
            let mut columns = weights.columns_mut(shear.first - first, 4 * self.modes);
            columns += shear.weights * sign;
        }
        Some(Gauge { first, weights, step: 0.0, held: Some(2 * knot * self.modes) })
    }

    fn solve_for(&self, applied: Vec<f64>) -> Amplitudes<'_> {
        let mut right = applied.clone();
        for unknown in (0..self.is_held.len()).filter(|&unknown| self.is_held[unknown]) {
            right[unknown * self.modes..][..self.modes].fill(0.0);
        }
        Amplitudes { distortion: self, applied, solved: self.factor.solve(right) }
    }

    fn element_at(&self, s: f64) -> usize {
        self.knots.partition_point(|&knot| knot <= s).clamp(1, self.knots.len() - 1) - 1
    }

    fn nearest_knot(&self, s: f64) -> usize {
        let element = self.element_at(s);
        if s - self.knots[element] < self.knots[element + 1] - s { element } else { element + 1 }
    }

    fn shapes(&self, s: f64, shape: fn(f64, f64) -> Vector4<f64>) -> Shapes {
        let element = self.element_at(s);
        let length = self.knots[element + 1] - self.knots[element];
        Shapes { first: 2 * element, values: shape((s - self.knots[element]) / length, length) }
    }

    fn interpolated(&self, s: f64, shape: fn(f64, f64) -> Vector4<f64>) -> Gauge {
        let Shapes { first, values } = self.shapes(s, shape);
        let weight = |mode: usize, i: usize| if i % self.modes == mode { values[i / self.modes] } else { 0.0 };
        let weights = DMatrix::from_fn(self.modes, 4 * self.modes, weight);
        Gauge { first: first * self.modes, weights, step: 0.0, held: None }
    }

    /// A station that is no knot counts as the nearest, but stays on its own side of a diaphragm.
    fn element_end(&self, station: &Station) -> (usize, End) {
        let knot = self.nearest_knot(station.s);
        let is_beside_diaphragm = self.is_held[2 * knot] && station.s != self.knots[knot];
        let is_ahead = if is_beside_diaphragm { station.s > self.knots[knot] } else { station.end == End::Start };
        if knot == 0 || (is_ahead && knot < self.stiffnesses.len()) {
            (knot, End::Start)
        } else {
            (knot - 1, End::Finish)
        }
    }

    /// The section force that works on the amplitude (0) or on the slope (1).
    fn end_force(&self, element: usize, end: End, unknown: usize) -> Gauge {
        let row = if end == End::Start { unknown } else { unknown + 2 };
        let weights = self.stiffnesses[element].rows(row * self.modes, self.modes) * end.outward();
        Gauge { first: 2 * element * self.modes, weights, step: 0.0, held: None }
    }
}

impl Amplitudes<'_> {
    /// A row for each mode, and a column for each chainage.
    pub fn along(&self, chainages: &[f64]) -> DMatrix<f64> {
        let modes = self.distortion.modes;
        let mut amplitudes = DMatrix::zeros(modes, chainages.len());
        for (column, &s) in chainages.iter().enumerate() {
            let Shapes { first, values } = self.distortion.shapes(s, hermite);
            for mode in 0..modes {
                amplitudes[(mode, column)] = (0..4).map(|i| values[i] * self.solved[(first + i) * modes + mode]).sum();
            }
        }
        amplitudes
    }

    /// For each mode.
    pub fn read(&self, gauge: &Gauge) -> DVector<f64> {
        DVector::from_fn(self.distortion.modes, |mode, _| {
            let direct = gauge.held.map_or(0.0, |held| self.applied[held + mode]);
            let weights = gauge.weights.row(mode);
            direct + weights.iter().zip(&self.solved[gauge.first..]).map(|(weight, value)| weight * value).sum::<f64>()
        })
    }
}

/// The number of modes, if every section has the same ones.
fn common_modes(grid: &Grid) -> Option<usize> {
    let joints = |cut: &Cut| -> Option<Vec<_>> {
        Some(cut.profile.thin.as_ref()?.model.walls.iter().map(|wall| (wall.from, wall.to)).collect())
    };
    let first = &grid.elements[0].cuts.start;
    let modes = first.frame()?.modes();
    let first_joints = joints(first);
    let is_alike = |cut: &Cut| cut.frame().map(Frame::modes) == Some(modes) && joints(cut) == first_joints;
    grid.ends().all(|end| is_alike(grid.cut(&end))).then_some(modes)
}

/// The nodes with a diaphragm, and as many others as keep clear of each other.
fn knots(grid: &Grid, diaphragms: &[usize]) -> Vec<usize> {
    let last = grid.nodes.len() - 1;
    let ends = [0, last].map(|node| (node, LEAST_END_ELEMENT));
    let inner = (1..last).map(|node| (node, LEAST_ELEMENT));
    let mut knots = diaphragms.to_vec();
    for (node, clearance) in ends.into_iter().chain(inner) {
        if knots.iter().all(|&knot| (grid.nodes[knot] - grid.nodes[node]).abs() > clearance) {
            knots.push(node);
        }
    }
    knots.sort_unstable();
    knots.dedup();
    knots
}

fn factorise(stiffnesses: &[DMatrix<f64>], is_held: &[bool], modes: usize) -> Option<Factor> {
    let mut entries = Entries::default();
    for (element, stiffness) in stiffnesses.iter().enumerate() {
        let first = 2 * element * modes;
        let free = (0..4 * modes).filter(|i| !is_held[2 * element + i / modes]);
        for i in free.clone() {
            for j in free.clone() {
                entries.add(first + i, first + j, stiffness[(i, j)]);
            }
        }
    }
    let size = is_held.len() * modes;
    for held in (0..size).filter(|i| is_held[i / modes]) {
        entries.add(held, held, 1.0);
    }
    // One spare unknown lets a section that cannot distort go the same way.
    entries.add(size, size, 1.0);
    entries.factorise(size + 1)
}

/// Of the element between two nodes, with the mean of the frames there.
fn stiffness(grid: &Grid, from: usize, to: usize, statics: Statics) -> DMatrix<f64> {
    let length = grid.nodes[to] - grid.nodes[from];
    let cuts = [&grid.elements[from].cuts.start, &grid.elements[to - 1].cuts.finish];
    let mean = |of: fn(&Frame) -> &DMatrix<f64>| -> DMatrix<f64> {
        cuts.iter().filter_map(|cut| Some(of(cut.frame()?) * (cut.material.modulus / 2.0))).sum()
    };
    let integral = |shape: fn(f64, f64) -> Vector4<f64>| -> Matrix4<f64> {
        GAUSS.iter().map(|at| shape(at.x, length) * shape(at.x, length).transpose() * (at.weight * length)).sum()
    };
    let (shear, racking) = match statics {
        Statics::Elastic => (mean(|frame| &frame.shear), mean(|frame| &frame.racking)),
        Statics::Ultimate => (mean(|frame| &frame.ultimate.shear), mean(|frame| &frame.ultimate.racking)),
    };
    beam_stiffness(length).kronecker(&mean(|frame| &frame.warping))
        + integral(slope).kronecker(&shear)
        + integral(hermite).kronecker(&racking)
}
