//! Transverse moments in the walls: the frame's own bending under what stands on it, plus distortion.

use super::deviation::deviations;
use super::distortion::{Distortion, ModalLoad, Order, results_per_state};
use super::loads::DeckLoads;
use crate::model::Forces;
use crate::structure::{Ends, Grid, Station};
use nalgebra::DVector;

/// At each station: the frame's results, then the longitudinal stress of distortion at each node of the walls.
/// `forces` are those that the same load gives each element of the beam.
pub fn transverse_results(
    grid: &Grid,
    distortion: &Distortion,
    mut loads: DeckLoads,
    forces: &[Ends<Forces>],
) -> Vec<DVector<f64>> {
    for end in grid.ends() {
        for deviation in deviations(grid, &end) {
            let force = forces[end.element][end.end][deviation.force];
            loads.add(grid, &end, deviation.slice, force * deviation.curvature);
        }
    }
    let on_modes =
        |(node, &s): (usize, &f64)| Some(ModalLoad { s, order: Order::Amplitude, sizes: loads.on_modes(node)? });
    let amplitudes = distortion.solve(grid.nodes.iter().enumerate().filter_map(on_modes));
    let results = |station: &Station| {
        let mut results = results_per_state(grid.cut(station))? * amplitudes.state(station.s);
        for (sum, moment) in results.iter_mut().zip(loads.local_moments(station).into_iter().flatten()) {
            *sum += moment;
        }
        Some(results)
    };
    grid.stations.iter().map(|station| results(station).unwrap_or_else(|| DVector::zeros(0))).collect()
}
