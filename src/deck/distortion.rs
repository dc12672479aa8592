//! The distortion modes along the girder: beams on an elastic foundation, held at the diaphragms.

use crate::model::Girder;
use crate::section::walls::frame::{Frame, beam_stiffness, hermite};
use crate::structure::{Cut, Entries, Factor, GAUSS, Grid};
use nalgebra::{DMatrix, DVector, Matrix4, Vector4};

/// Knots closer together than this, in m, would spoil the solution.
const LEAST_ELEMENT: f64 = 0.03;
/// The girder's own ends are kept unless a diaphragm all but stands on them.
const LEAST_END_ELEMENT: f64 = 1e-3;

pub struct Distortion {
    pub modes: usize,
    /// The chainages that bound its own elements.
    knots: Vec<f64>,
    /// For each knot's amplitude, then its slope.
    is_held: Vec<bool>,
    factor: Factor,
}

/// A mode's amplitude bends the walls across, and its second derivative stresses them along.
#[derive(Clone, Copy, Debug)]
pub enum Order {
    Amplitude,
    SecondDerivative,
}

impl Order {
    pub const BOTH: [Self; 2] = [Self::Amplitude, Self::SecondDerivative];
}

pub struct ModalLoad<'a> {
    pub s: f64,
    /// What it does work on.
    pub order: Order,
    /// For each mode.
    pub sizes: &'a DVector<f64>,
}

/// The amplitudes of the modes along the girder.
pub struct Amplitudes<'a> {
    distortion: &'a Distortion,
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
    pub fn new(girder: &Girder, grid: &Grid) -> Option<Self> {
        let modes = common_modes(grid)?;
        let supports = girder.supports.iter().map(|support| &support.at);
        let diaphragms: Vec<usize> = supports.chain(&girder.diaphragms).map(|s| grid.node_at(s.value)).collect();
        let knots = knots(grid, &diaphragms);
        let is_fixed = |node: usize| girder.support_at(grid.nodes[node]).is_some_and(|support| support.fixed);
        let is_held: Vec<bool> = knots.iter().flat_map(|&node| [diaphragms.contains(&node), is_fixed(node)]).collect();
        let factor = factorise(grid, &knots, &is_held, modes)?;
        Some(Self { modes, knots: knots.iter().map(|&node| grid.nodes[node]).collect(), is_held, factor })
    }

    fn shapes(&self, s: f64, order: Order) -> Shapes {
        let element = self.knots.partition_point(|&knot| knot <= s).clamp(1, self.knots.len() - 1) - 1;
        let length = self.knots[element + 1] - self.knots[element];
        let x = (s - self.knots[element]) / length;
        let values = match order {
            Order::Amplitude => hermite(x, length),
            Order::SecondDerivative => second_derivative(x, length),
        };
        Shapes { first: 2 * element, values }
    }

    pub fn solve<'a>(&self, loads: impl IntoIterator<Item = ModalLoad<'a>>) -> Amplitudes<'_> {
        let mut right = vec![0.0; self.factor.size];
        for load in loads {
            let Shapes { first, values } = self.shapes(load.s, load.order);
            for i in (0..4).filter(|i| !self.is_held[first + i]) {
                for mode in 0..self.modes {
                    right[(first + i) * self.modes + mode] += values[i] * load.sizes[mode];
                }
            }
        }
        Amplitudes { distortion: self, solved: self.factor.solve(right) }
    }
}

impl Amplitudes<'_> {
    /// For each mode.
    pub fn at(&self, s: f64, order: Order) -> DVector<f64> {
        let modes = self.distortion.modes;
        let Shapes { first, values } = self.distortion.shapes(s, order);
        DVector::from_fn(modes, |mode, _| (0..4).map(|i| values[i] * self.solved[(first + i) * modes + mode]).sum())
    }

    /// The modes' amplitudes, then their second derivatives.
    pub fn state(&self, s: f64) -> DVector<f64> {
        let orders = Order::BOTH.map(|order| self.at(s, order));
        DVector::from_iterator(2 * self.distortion.modes, orders.iter().flatten().copied())
    }
}

/// From the state of the modes to a station's transverse results.
pub fn results_per_state(cut: &Cut) -> Option<DMatrix<f64>> {
    let frame = cut.frame()?;
    let moments = frame.moments.nrows();
    let modes = frame.modes();
    let mut matrix = DMatrix::zeros(moments + frame.nodal_warping.nrows(), 2 * modes);
    matrix.view_mut((0, 0), frame.moments.shape()).copy_from(&frame.moments);
    matrix.view_mut((moments, modes), frame.nodal_warping.shape()).copy_from(&frame.nodal_warping);
    Some(matrix * cut.material.modulus)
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

fn factorise(grid: &Grid, knots: &[usize], is_held: &[bool], modes: usize) -> Option<Factor> {
    let mut entries = Entries::default();
    for (element, ends) in knots.windows(2).enumerate() {
        let stiffness = stiffness(grid, ends[0], ends[1]);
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
fn stiffness(grid: &Grid, from: usize, to: usize) -> DMatrix<f64> {
    let length = grid.nodes[to] - grid.nodes[from];
    let cuts = [&grid.elements[from].cuts.start, &grid.elements[to - 1].cuts.finish];
    let mean = |of: fn(&Frame) -> &DMatrix<f64>| -> DMatrix<f64> {
        cuts.iter().filter_map(|cut| Some(of(cut.frame()?) * (cut.material.modulus / 2.0))).sum()
    };
    let integral = |shape: fn(f64, f64) -> Vector4<f64>| -> Matrix4<f64> {
        GAUSS.iter().map(|at| shape(at.x, length) * shape(at.x, length).transpose() * (at.weight * length)).sum()
    };
    beam_stiffness(length).kronecker(&mean(|frame| &frame.warping))
        + integral(slope).kronecker(&mean(|frame| &frame.shear))
        + integral(hermite).kronecker(&mean(|frame| &frame.racking))
}

/// Of Hermite's shape functions, at the share `x` of the length `l`.
fn slope(x: f64, l: f64) -> Vector4<f64> {
    Vector4::new(6.0 * x * (x - 1.0) / l, (1.0 - x) * (1.0 - 3.0 * x), 6.0 * x * (1.0 - x) / l, x * (3.0 * x - 2.0))
}

fn second_derivative(x: f64, l: f64) -> Vector4<f64> {
    Vector4::new(12.0 * x - 6.0, l * (6.0 * x - 4.0), 6.0 - 12.0 * x, l * (6.0 * x - 2.0)) / (l * l)
}
