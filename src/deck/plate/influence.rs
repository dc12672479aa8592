//! The influence surfaces of the forces on the strips' edges.

use super::along::{Along, Held};
use super::skyline::{Skyline, add_multiple};
use super::strips::{Strip, StripLoad, Strips};
use nalgebra::{DMatrix, DVector};

/// A part of a result: the force that works on one of a strip's four shapes, times a factor.
#[derive(Clone, Copy)]
pub struct EdgeForce {
    pub result: usize,
    pub strip: usize,
    pub shape: usize,
    pub factor: f64,
}

pub struct Influence {
    pub along: Along,
    forces: Vec<EdgeForce>,
    /// A row for each result; a column for each unknown of the section and, within that, each shape along the girder.
    surfaces: DMatrix<f64>,
}

/// The influence across the girder of a load that lies along it in one way.
pub struct CrossInfluence<'a> {
    forces: &'a [EdgeForce],
    /// A row for each result, and a column for each unknown of the section.
    lines: DMatrix<f64>,
    /// The load per length in the window.
    in_window: f64,
}

impl Influence {
    /// By Müller-Breslau: a result's influence is the deflection under the forces that its own edge would exert.
    pub fn new(strips: &Strips, along: Along, forces: Vec<EdgeForce>, results: usize) -> Self {
        let count = along.count();
        let mut surfaces = DMatrix::zeros(results, strips.unknowns * count);
        for force in &forces {
            let strip = &strips.all[force.strip];
            for (column, unknown) in strip.unknowns.iter().enumerate() {
                let Some(unknown) = unknown else { continue };
                for (i, j) in coupled(count) {
                    let stiffness = stiffness(strip, &along, [force.shape, column], [i, j]);
                    surfaces[(force.result, unknown.index * count + j)] +=
                        force.factor * unknown.sign * along.window[i] * stiffness;
                }
            }
        }
        assemble(strips, &along).factorise().solve(&mut surfaces);
        Self { along, forces, surfaces }
    }

    /// `load` is that on each shape along the girder.
    pub fn across(&self, load: &DVector<f64>) -> CrossInfluence<'_> {
        let results = self.surfaces.nrows();
        let mut lines = DMatrix::zeros(results, self.surfaces.ncols() / load.len());
        let by_unknown = self.surfaces.as_slice().chunks_exact(results * load.len());
        for (line, surface) in lines.as_mut_slice().chunks_exact_mut(results).zip(by_unknown) {
            for (ordinates, &size) in surface.chunks_exact(results).zip(load) {
                add_multiple(line, ordinates, size);
            }
        }
        CrossInfluence { forces: &self.forces, lines, in_window: self.along.window.dot(load) }
    }
}

impl CrossInfluence<'_> {
    pub fn results(&self, strips: &Strips, loads: &[StripLoad]) -> Vec<f64> {
        let count = self.lines.nrows();
        let mut results = vec![0.0; count];
        for load in loads {
            for (unknown, size) in strips.all[load.strip].unknowns.iter().zip(&load.sizes) {
                let Some(unknown) = unknown else { continue };
                add_multiple(&mut results, &self.lines.as_slice()[unknown.index * count..], size * unknown.sign);
            }
            for force in self.forces.iter().filter(|force| force.strip == load.strip) {
                results[force.result] -= force.factor * load.sizes[force.shape] * self.in_window;
            }
        }
        results
    }
}

/// The pairs of shapes along the girder that share an element.
fn coupled(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |i| ((i / 2 * 2).saturating_sub(2)..(i / 2 * 2 + 4).min(count)).map(move |j| (i, j)))
}

/// Between two shapes across the strip, and two along it.
fn stiffness(strip: &Strip, along: &Along, [a, b]: [usize; 2], [i, j]: [usize; 2]) -> f64 {
    let products = &along.products;
    strip.across[(a, b)] * products.values[(i, j)]
        + strip.twisting[(a, b)] * products.slopes[(i, j)]
        + strip.along[(a, b)] * products.curvatures[(i, j)]
        + strip.coupling[(a, b)] * products.mixed[(i, j)]
        + strip.coupling[(b, a)] * products.mixed[(j, i)]
}

fn assemble(strips: &Strips, along: &Along) -> Skyline {
    let count = along.count();
    let mut first: Vec<usize> = (0..strips.unknowns).collect();
    let mut held_with = vec![Held::All; strips.unknowns];
    for strip in &strips.all {
        let indices = || strip.unknowns.iter().flatten().map(|unknown| unknown.index);
        for index in indices() {
            first[index] = indices().fold(first[index], usize::min);
            held_with[index] = held_with[index].min(strip.held_with);
        }
    }
    let first_column = |row: usize| first[row / count] * count + (row % count / 2 * 2).saturating_sub(2);
    let mut matrix = Skyline::new((0..strips.unknowns * count).map(first_column).collect());
    for strip in &strips.all {
        let unknowns = || strip.unknowns.iter().enumerate().filter_map(|(shape, own)| Some((shape, (*own)?)));
        for (a, row) in unknowns() {
            for (b, column) in unknowns().filter(|(_, column)| column.index <= row.index) {
                for (i, j) in coupled(count) {
                    let value = row.sign * column.sign * stiffness(strip, along, [a, b], [i, j]);
                    matrix.add(row.index * count + i, column.index * count + j, value);
                }
            }
        }
    }
    for (unknown, &held_with) in held_with.iter().enumerate() {
        for knot in (0..along.held.len()).filter(|&knot| along.held[knot] >= held_with) {
            matrix.hold(unknown * count + 2 * knot);
        }
    }
    matrix
}
