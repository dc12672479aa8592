//! Transverse moments in the walls: the frame's own bending under what stands on it, plus distortion.

use super::Structure;
use super::beam::Solution;
use super::grid::{Grid, Station};
use super::sections::Cut;
use crate::model::units::Point;
use crate::model::{Forces, Group, LoadItem, MY, MZ, N};
use crate::section::geometry::region::Region;
use crate::section::walls::frame::{Frame, Slice, WallLoad};
use crate::section::walls::frame_loads::{body_load, deck_load, spread, weight};
use crate::section::walls::thin_walled::ThinWalled;
use nalgebra::{DMatrix, DVector};
use std::sync::Arc;

/// The side of a wheel's contact square, in m.
const CONTACT: f64 = 0.4;

/// What a slice does under loads that depend on the section alone.
#[derive(Debug)]
pub struct UnitLoads {
    /// Under its own weight, per unit weight.
    weight: Slice,
    /// Under the deviation forces of N, My and Mz, per unit of each: for a unit curvature in plan, and of the bottom
    /// slab in elevation.
    deviation: [(usize, [Slice; 2]); 3],
}

impl UnitLoads {
    pub fn new(frame: &Frame, thin: &ThinWalled, region: &Region) -> Self {
        let deviation = |n: f64, my: f64, mz: f64| {
            let along = |direction: Point| body_load(thin, |p| direction * thin.geometry.stress(n, my, mz, p));
            let mut in_elevation = along(Point::y());
            in_elevation.retain(|load| thin.walls[load.wall].group == Group::Bottom);
            [frame.load(&along(Point::x())), frame.load(&in_elevation)]
        };
        Self {
            weight: frame.load(&weight(thin, region)),
            deviation: [(N, deviation(1.0, 0.0, 0.0)), (MY, deviation(0.0, 1.0, 0.0)), (MZ, deviation(0.0, 0.0, 1.0))],
        }
    }
}

impl Cut {
    pub fn slice(&self, loads: impl FnOnce(&ThinWalled) -> Vec<WallLoad>) -> Option<Slice> {
        Some(self.frame.as_ref()?.0.load(&loads(self.profile.thin.as_ref()?)))
    }

    /// The length of girder that carries a wheel at `y`: its contact and the slab's thickness, plus twice its
    /// distance from a cantilever's root, or plus 2.4·x·(1 − x/l) in a slab between webs.
    pub fn wheel_spread(&self, y: f64) -> f64 {
        let Some(thin) = &self.profile.thin else { return CONTACT };
        let Some(load) = deck_load(thin, y, 1.0).first().copied() else { return CONTACT };
        let (wall, ends) = (&thin.walls[load.wall], &thin.model.walls[load.wall]);
        let is_tip =
            |node: usize| thin.model.walls.iter().filter(|other| other.from == node || other.to == node).count() == 1;
        let share = match (is_tip(ends.from), is_tip(ends.to)) {
            (true, _) => 2.0 * (1.0 - load.along),
            (_, true) => 2.0 * load.along,
            _ => 2.4 * load.along * (1.0 - load.along),
        };
        CONTACT + wall.thickness + share * wall.length
    }

    /// From the modes' amplitudes, then their second derivatives, to a station's transverse results.
    pub fn distortion_results(&self) -> Option<DMatrix<f64>> {
        let frame = &self.frame.as_ref()?.0;
        let (moments, modes) = (frame.moments.nrows(), frame.modes());
        let mut matrix = DMatrix::zeros(moments + frame.nodal_warping.nrows(), 2 * modes);
        matrix.view_mut((0, 0), frame.moments.shape()).copy_from(&frame.moments);
        matrix.view_mut((moments, modes), frame.nodal_warping.shape()).copy_from(&frame.nodal_warping);
        Some(matrix * self.material.modulus)
    }
}

/// A torque stands on the outer webs as a couple.
fn couple(thin: &ThinWalled, torque: f64) -> Vec<WallLoad> {
    let tops = || {
        thin.walls
            .iter()
            .filter(|wall| wall.is_web())
            .map(|web| if web.from.y < web.to.y { web.from.x } else { web.to.x })
    };
    let (left, right) = (tops().fold(f64::INFINITY, f64::min), tops().fold(f64::NEG_INFINITY, f64::max));
    if right - left < 1e-6 {
        return Vec::new();
    }
    [deck_load(thin, left, -torque / (right - left)), deck_load(thin, right, torque / (right - left))].concat()
}

/// An even load on the deck between two values of y.
pub fn deck_area(thin: &ThinWalled, [from, to]: [f64; 2], pressure: f64) -> Vec<WallLoad> {
    let pieces = ((to - from) / 0.1).ceil().clamp(1.0, 400.0);
    spread(from, to, pieces as usize)
        .flat_map(|y| deck_load(thin, y, pressure * (to - from) / (2.0 * pieces)))
        .collect()
}

fn slice_under(cut: &Cut, item: &LoadItem) -> Option<(Slice, f64)> {
    match *item {
        LoadItem::SelfWeight => Some((cut.frame.as_ref()?.1.weight.clone(), cut.material.weight)),
        LoadItem::Line { q, y: Some(y), .. } => Some((cut.slice(|thin| deck_load(thin, y.value, 1.0))?, q.value)),
        LoadItem::Point { force, y: Some(y), .. } => {
            Some((cut.slice(|thin| deck_load(thin, y.value, 1.0))?, force.value))
        }
        LoadItem::Area { p, y, .. } => Some((cut.slice(|thin| deck_area(thin, y.map(|y| y.value), 1.0))?, p.value)),
        LoadItem::LineTorque { m, .. } => Some((cut.slice(|thin| couple(thin, 1.0))?, m.value)),
        LoadItem::Torque { moment, .. } => Some((cut.slice(|thin| couple(thin, 1.0))?, moment.value)),
        _ => None,
    }
}

/// What stands on the frame along the girder.
pub struct DeckLoads {
    /// The moments while no wall slides, at both ends of each element.
    local: Vec<[Option<DVector<f64>>; 2]>,
    /// The load on the modes, gathered at each node.
    modal: Vec<Option<DVector<f64>>>,
}

fn accumulate(sum: &mut Option<DVector<f64>>, part: &DVector<f64>, factor: f64) {
    match sum {
        Some(sum) if sum.len() == part.len() => sum.axpy(factor, part, 1.0),
        _ => *sum = Some(part * factor),
    }
}

impl DeckLoads {
    pub fn new(grid: &Grid) -> Self {
        Self { local: vec![[None, None]; grid.elements.len()], modal: vec![None; grid.nodes.len()] }
    }

    /// A load per length at one end of an element.
    pub fn add(&mut self, grid: &Grid, end: &Station, slice: &Slice, factor: f64) {
        accumulate(&mut self.local[end.element][end.end], &slice.moments, factor);
        self.add_to_modes(end.node(), slice, factor * grid.elements[end.element].length / 2.0);
    }

    pub fn add_to_modes(&mut self, node: usize, slice: &Slice, factor: f64) {
        accumulate(&mut self.modal[node], &slice.modal, factor);
    }

    pub fn add_distributed(&mut self, grid: &Grid, item: &LoadItem, elements: impl Iterator<Item = usize>) {
        let mut last: Option<(&Arc<Cut>, _)> = None;
        for end in elements.flat_map(|element| [0, 1].map(|end| Station { s: grid.nodes[element + end], element, end }))
        {
            let cut = grid.cut(&end);
            if !last.as_ref().is_some_and(|(known, _)| Arc::ptr_eq(known, cut)) {
                last = Some((cut, slice_under(cut, item)));
            }
            if let Some((_, Some((slice, factor)))) = &last {
                self.add(grid, &end, slice, *factor);
            }
        }
    }

    pub fn add_concentrated(&mut self, grid: &Grid, item: &LoadItem, at: &Station) {
        let Some((slice, factor)) = slice_under(grid.cut(at), item) else { return };
        self.add_to_modes(at.node(), &slice, factor);
        let LoadItem::Point { y: Some(y), .. } = item else { return };
        let width = grid.cut(at).wheel_spread(y.value);
        // What would spread past an end of the girder stays on it.
        let length = grid.nodes[grid.nodes.len() - 1];
        let carried = (at.s + width / 2.0).min(length) - (at.s - width / 2.0).max(0.0);
        for end in grid.ends().filter(|end| (end.s - at.s).abs() <= width / 2.0) {
            accumulate(&mut self.local[end.element][end.end], &slice.moments, factor / carried);
        }
    }
}

/// The slices that curvature loads at an element's end: for each, the force that it is for, and its curvature.
pub fn deviations<'a>(grid: &'a Grid, end: &Station) -> impl Iterator<Item = (usize, &'a Slice, f64)> + use<'a> {
    let element = &grid.elements[end.element];
    let curvatures = [element.curvature, (element.chord_slopes[1][1] - element.chord_slopes[0][1]) / element.length];
    let units = grid.cut(end).frame.iter().flat_map(|(_, unit)| &unit.deviation);
    units
        .flat_map(move |(force, slices)| {
            slices.iter().zip(curvatures).map(|(slice, curvature)| (*force, slice, curvature))
        })
        .filter(|(.., curvature)| *curvature != 0.0)
}

/// The weights on the section forces at an element's end that give their load on a mode's `amplitudes`.
pub fn deviation_weights(grid: &Grid, end: &Station, amplitudes: &DVector<f64>) -> Forces {
    let (element, mut weights) = (&grid.elements[end.element], Forces::zeros());
    for (force, slice, curvature) in deviations(grid, end) {
        weights[force] += slice.modal.dot(amplitudes) * curvature * element.length / 2.0;
    }
    weights
}

/// The transverse results at each station.
pub fn solve(structure: &Structure, mut deck: DeckLoads, solution: &Solution) -> Vec<DVector<f64>> {
    let grid = &structure.grid;
    let Some(distortion) = &structure.distortion else { return vec![DVector::zeros(0); grid.stations.len()] };
    for end in grid.ends() {
        for (force, slice, curvature) in deviations(grid, &end) {
            deck.add(grid, &end, slice, solution.forces[end.element][end.end][force] * curvature);
        }
    }
    let amplitudes =
        distortion.solve(grid.nodes.iter().zip(deck.modal).filter_map(|(&s, load)| Some((s, true, load?))));
    let results = |station: &Station| {
        let state = [true, false].map(|amplitude| amplitudes.at(station.s, amplitude));
        let state = DVector::from_iterator(2 * distortion.modes, state.iter().flatten().copied());
        let mut results = grid.cut(station).distortion_results()? * state;
        let local = deck.local[station.element][station.end].iter().flatten();
        results.iter_mut().zip(local).for_each(|(sum, moment)| *sum += moment);
        Some(results)
    };
    grid.stations.iter().map(|station| results(station).unwrap_or_else(|| DVector::zeros(0))).collect()
}
