//! The distortion modes along the girder: beams on an elastic foundation, held at the diaphragms.

use super::grid::Grid;
use super::linear::{Entries, Factor};
use crate::model::Girder;
use crate::section::walls::frame::{beam_stiffness, hermite};
use nalgebra::{DMatrix, DVector, Matrix4, Vector4};

pub struct Distortion {
    pub modes: usize,
    /// The ends of its own elements: the grid's nodes, less those so close together that they would spoil the solution.
    knots: Vec<f64>,
    held: Vec<bool>,
    factor: Factor,
}

/// The amplitudes of the modes along the girder.
pub struct Amplitudes<'a> {
    distortion: &'a Distortion,
    solved: Vec<f64>,
}

fn second_derivative(x: f64, l: f64) -> Vector4<f64> {
    Vector4::new(12.0 * x - 6.0, l * (6.0 * x - 4.0), 6.0 - 12.0 * x, l * (6.0 * x - 2.0)) / (l * l)
}

impl Distortion {
    /// `None` unless the section has the same walls all along.
    pub fn new(girder: &Girder, grid: &Grid) -> Option<Self> {
        let layout = |station: super::grid::Station| {
            let (cut, frame) = (grid.cut(&station), &grid.cut(&station).frame.as_ref()?.0);
            Some((
                frame.modes(),
                cut.profile.thin.as_ref()?.model.walls.iter().map(|w| (w.from, w.to)).collect::<Vec<_>>(),
            ))
        };
        let first = layout(grid.station_at(0))?;
        if !grid.ends().all(|station| layout(station).as_ref() == Some(&first)) {
            return None;
        }
        let (modes, last) = (first.0, grid.nodes.len() - 1);
        let mut kept: Vec<usize> = girder
            .supports
            .iter()
            .map(|support| support.at)
            .chain(girder.diaphragms.iter().copied())
            .map(|s| grid.node_at(s.value))
            .collect();
        let diaphragms = kept.clone();
        for node in [0, last].into_iter().chain(0..last) {
            let clear = if node % last == 0 { 1e-3 } else { 0.03 };
            if kept.iter().all(|&other| (grid.nodes[other] - grid.nodes[node]).abs() > clear) {
                kept.push(node);
            }
        }
        kept.sort_unstable();
        kept.dedup();
        let is_fixed = |node: usize| girder.support_at(grid.nodes[node]).is_some_and(|support| support.fixed);
        let held: Vec<bool> = kept.iter().flat_map(|&node| [diaphragms.contains(&node), is_fixed(node)]).collect();

        let mut entries = Entries::default();
        for (e, ends) in kept.windows(2).enumerate() {
            let l = grid.nodes[ends[1]] - grid.nodes[ends[0]];
            let cuts = [&grid.elements[ends[0]].cuts[0], &grid.elements[ends[1] - 1].cuts[1]];
            let mean = |pick: fn(&crate::section::walls::frame::Frame) -> &DMatrix<f64>| {
                cuts.iter()
                    .flat_map(|cut| cut.frame.iter().map(|(frame, _)| pick(frame) * (cut.material.modulus / 2.0)))
                    .sum::<DMatrix<f64>>()
            };
            let integral = |shape: &dyn Fn(f64) -> Vector4<f64>| {
                super::grid::GAUSS
                    .iter()
                    .map(|&(x, weight)| shape(x) * shape(x).transpose() * (weight * l))
                    .sum::<Matrix4<f64>>()
            };
            let slope = |x: f64| {
                Vector4::new(
                    6.0 * x * (x - 1.0) / l,
                    (1.0 - x) * (1.0 - 3.0 * x),
                    6.0 * x * (1.0 - x) / l,
                    x * (3.0 * x - 2.0),
                )
            };
            let matrix = beam_stiffness(l).kronecker(&mean(|f| &f.warping))
                + integral(&slope).kronecker(&mean(|f| &f.shear))
                + integral(&|x| hermite(x, l)).kronecker(&mean(|f| &f.racking));
            let free = || (0..4 * modes).filter(|i| !held[2 * e + i / modes]);
            free().for_each(|i| free().for_each(|j| entries.add(2 * e * modes + i, 2 * e * modes + j, matrix[(i, j)])));
        }
        let size = held.len() * modes;
        (0..=size).filter(|&i| i == size || held[i / modes]).for_each(|i| entries.add(i, i, 1.0));
        // One spare unknown lets a section that cannot distort go the same way.
        Some(Self {
            modes,
            knots: kept.iter().map(|&node| grid.nodes[node]).collect(),
            held,
            factor: entries.factorise(size + 1)?,
        })
    }

    /// The first shape function at `s`, and the values of the four: of the amplitude, or else of its second derivative.
    fn shapes(&self, s: f64, amplitude: bool) -> (usize, Vector4<f64>) {
        let e = self.knots.partition_point(|&knot| knot <= s).clamp(1, self.knots.len() - 1) - 1;
        let l = self.knots[e + 1] - self.knots[e];
        let x = (s - self.knots[e]) / l;
        (2 * e, if amplitude { hermite(x, l) } else { second_derivative(x, l) })
    }

    /// Each load is a chainage, whether it works on the amplitude or on its second derivative, and its size in each mode.
    pub fn solve(&self, loads: impl Iterator<Item = (f64, bool, DVector<f64>)>) -> Amplitudes<'_> {
        let mut right = vec![0.0; self.factor.size];
        for (s, amplitude, load) in loads {
            let (first, shapes) = self.shapes(s, amplitude);
            for i in (0..4).filter(|i| !self.held[first + i]) {
                (0..self.modes).for_each(|k| right[(first + i) * self.modes + k] += shapes[i] * load[k]);
            }
        }
        Amplitudes { distortion: self, solved: self.factor.solve(right) }
    }
}

impl Amplitudes<'_> {
    /// Each mode's amplitude, or else its second derivative.
    pub fn at(&self, s: f64, amplitude: bool) -> DVector<f64> {
        let (modes, (first, shapes)) = (self.distortion.modes, self.distortion.shapes(s, amplitude));
        DVector::from_fn(modes, |k, _| (0..4).map(|i| shapes[i] * self.solved[(first + i) * modes + k]).sum())
    }
}
