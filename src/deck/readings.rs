//! What a station's transverse results read from the modes.

use super::carried::Statics;
use super::distortion::{Distortion, Gauge};
use crate::section::walls::frame::Frame;
use crate::structure::{Grid, Station};
use nalgebra::DMatrix;

/// One quantity of the modes.
pub struct Reading {
    pub gauge: Gauge,
    /// A row for each result, and a column for each mode.
    pub to_results: DMatrix<f64>,
}

/// Those that change some result.
pub fn readings(grid: &Grid, distortion: &Distortion, station: &Station) -> Vec<Reading> {
    let cut = grid.cut(station);
    let Some(frame) = cut.frame() else { return Vec::new() };
    let mut readings = match distortion.statics {
        Statics::Elastic => elastic(distortion, frame, cut.material.modulus, station.s),
        Statics::Ultimate => ultimate(distortion, frame, cut.material.modulus, station),
    };
    readings.retain(|reading| reading.to_results.iter().any(|&factor| factor != 0.0));
    readings
}

/// A mode's amplitude bends the walls across, and its second derivative stresses them along.
fn elastic(distortion: &Distortion, frame: &Frame, modulus: f64, s: f64) -> Vec<Reading> {
    let moments = frame.moments.clone().insert_rows(frame.moments.nrows(), frame.nodal_warping.nrows(), 0.0);
    let stresses = frame.nodal_warping.clone().insert_rows(0, frame.moments.nrows(), 0.0);
    vec![
        Reading { gauge: distortion.amplitude(s), to_results: moments * modulus },
        Reading { gauge: distortion.second_derivative(s), to_results: stresses * modulus },
    ]
}

/// Forces come from the elements' ends, where they balance the loads exactly.
fn ultimate(distortion: &Distortion, frame: &Frame, modulus: f64, station: &Station) -> Vec<Reading> {
    let modes = &frame.ultimate;
    let mut readings = vec![
        Reading { gauge: distortion.amplitude(station.s), to_results: &modes.per_amplitude * modulus },
        Reading { gauge: distortion.slope(station.s), to_results: &modes.per_slope * modulus },
        Reading { gauge: distortion.bimoment(station), to_results: modes.per_bimoment.clone() },
        Reading { gauge: distortion.shear(station), to_results: modes.per_shear.clone() },
    ];
    readings
        .extend(distortion.reaction(station.s).map(|gauge| Reading { gauge, to_results: modes.per_reaction.clone() }));
    readings
}
