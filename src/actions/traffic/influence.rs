//! The influence lines of one place: a station's forces, or a support's reactions.

use crate::deck::Samples;
use crate::model::{B, FORCE_NAMES, Forces, MY, T, TW, VZ, only};
use crate::structure::{End, Grid, Ordinate, Station, Structure, Wrench, section_forces};
use nalgebra::DVector;

/// An ordinate below this share of the greatest weight is rounding noise, which must not attract load.
const NOISE: f64 = 1e-8;

pub struct Influence {
    pub samples: Samples,
    /// For each quantity, at each sample. Empty for a quantity that no vertical load affects.
    lines: Vec<Vec<Ordinate>>,
}

/// What traffic puts on the axis at a sample.
#[derive(Clone, Copy, Default)]
pub struct SampleLoad {
    pub force: f64,
    pub torque: f64,
}

impl Influence {
    pub fn of_station(structure: &Structure, station: &Station) -> Self {
        let grid = &structure.grid;
        let is_felt = |force: usize| match force {
            VZ | T | MY => true,
            B | TW => grid.warping,
            _ => structure.is_held_in_plan,
        };
        let line = |force: usize| if is_felt(force) { force_line(structure, station, force) } else { Vec::new() };
        let samples = Samples::new(grid, Some(station.node())).with_skew_ends(grid);
        Self { samples, lines: (0..FORCE_NAMES.len()).map(line).collect() }
    }

    /// Deflections are counted in this many metres, so that they stand clear of the rounding noise.
    pub const DEFLECTION_UNIT: f64 = 1e-9;

    /// By reciprocity, a station's influence line for deflection is the girder's movement under a unit load there.
    pub fn of_deflection(structure: &Structure, station: &Station) -> Self {
        let mut loading = structure.beam.no_load();
        loading.nodal[station.node()] = Wrench::z() / Self::DEFLECTION_UNIT;
        let movements = structure.beam.solve(&loading).movements;
        let line = movements.iter().map(|movement| Ordinate { force: movement.z, torque: movement.w }).collect();
        Self { samples: Samples::new(&structure.grid, None), lines: vec![line] }
    }

    pub fn of_reactions(structure: &Structure, restraints: &[usize]) -> Self {
        Self::of_lines(&structure.grid, restraints.iter().map(|&k| structure.beam.reaction_influence(k)).collect())
    }

    /// Of quantities whose `lines` have no jump, and are given at the nodes.
    pub fn of_lines(grid: &Grid, mut lines: Vec<Vec<Ordinate>>) -> Self {
        for line in lines.iter_mut().filter(|line| !line.is_empty()) {
            line.extend(End::BOTH.map(|end| beyond_end(grid, line, end, |_| 0.0)));
        }
        Self { samples: Samples::new(grid, None).with_skew_ends(grid), lines }
    }

    /// Of a line: at each sample, then beyond each end.
    fn ordinates(&self) -> usize {
        self.samples.s.len() + End::BOTH.len()
    }

    /// The line of a weighted sum of the quantities. `None` if no vertical load affects it.
    pub fn line_of(&self, weights: &DVector<f64>) -> Option<Vec<Ordinate>> {
        let mut sums = vec![Ordinate::default(); self.ordinates()];
        for (line, weight) in self.lines.iter().zip(weights).filter(|(_, weight)| **weight != 0.0) {
            for (sum, ordinate) in sums.iter_mut().zip(line) {
                sum.force += ordinate.force * weight;
                sum.torque += ordinate.torque * weight;
            }
        }
        let noise = NOISE * weights.amax();
        for value in sums.iter_mut().flat_map(|sum| [&mut sum.force, &mut sum.torque]) {
            if value.abs() < noise {
                *value = 0.0;
            }
        }
        sums.iter().any(|sum| *sum != Ordinate::default()).then_some(sums)
    }

    pub fn line_or_zero(&self, weights: &DVector<f64>) -> Vec<Ordinate> {
        self.line_of(weights).unwrap_or_else(|| vec![Ordinate::default(); self.ordinates()])
    }

    /// Each quantity under a load at each sample.
    pub fn values(&self, loads: &[SampleLoad]) -> DVector<f64> {
        let value = |line: &Vec<Ordinate>| {
            line.iter().zip(loads).map(|(at, load)| at.force * load.force + at.torque * load.torque).sum()
        };
        DVector::from_iterator(self.lines.len(), self.lines.iter().map(value))
    }
}

/// A load on the node counts as beyond the station's element; just inside it, the load itself is felt too.
fn force_line(structure: &Structure, station: &Station, force: usize) -> Vec<Ordinate> {
    let felt_directly = |load: Wrench| {
        let mut forces: Forces = section_forces(&structure.grid.cut(station).values) * load;
        forces[TW] = forces[T];
        match station.end {
            End::Start => forces[force],
            End::Finish => -forces[force],
        }
    };
    let mut line = structure.beam.force_influence([(*station, only(force, 1.0))]);
    let on_node = line[station.node()];
    let inside = Ordinate {
        force: on_node.force + felt_directly(Wrench::z()),
        torque: on_node.torque + felt_directly(Wrench::w()),
    };
    let beyond = End::BOTH.map(|end| {
        let is_cut_off = station.node() == end_nodes(&structure.grid, end)[0];
        beyond_end(&structure.grid, &line, end, |load| if is_cut_off { felt_directly(load) } else { 0.0 })
    });
    // Between the element's two nodes, whichever end the station is.
    line.insert(station.element + 1, inside);
    line.extend(beyond);
    line
}

/// The node at an end of the axis, and its neighbour.
fn end_nodes(grid: &Grid, end: End) -> [usize; 2] {
    match end {
        End::Start => [0, 1],
        End::Finish => [grid.elements.len(), grid.elements.len() - 1],
    }
}

/// The ordinate on the tangent to a `line` at its end. Where the line's own cut lies at that end, a load on the
/// neighbouring node is also `felt_directly`, which one beyond the end is not.
fn beyond_end(grid: &Grid, line: &[Ordinate], end: End, felt_directly: impl Fn(Wrench) -> f64) -> Ordinate {
    let [outer, inner] = end_nodes(grid, end);
    let to_end = grid.poses[inner].carry_to(&grid.poses[outer]);
    let scale = Samples::BEYOND / (grid.nodes[outer] - grid.nodes[inner]).abs();
    let extend = |outer: f64, inner: f64, load: Wrench| outer + (outer - inner + felt_directly(to_end * load)) * scale;
    Ordinate {
        force: extend(line[outer].force, line[inner].force, Wrench::z()),
        torque: extend(line[outer].torque, line[inner].torque, Wrench::w()),
    }
}
