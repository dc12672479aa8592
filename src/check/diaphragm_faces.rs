//! The shear at a diaphragm's face, for the stations that lie inside it.

use crate::actions::Analysis;
use crate::model::{Girder, SAME_PLACE, VZ};
use crate::structure::{Extreme, Extremes};

/// How much a combination's greatest and least Vz change from a station to the face of the diaphragm that it lies in.
/// The change runs straight to the next station away from the support, and no further.
pub fn shear_change(girder: &Girder, analysis: &Analysis, station: usize, combination: usize) -> Extremes<f64> {
    let Some((next, share)) = way_to_face(girder, analysis, station) else { return Extremes::default() };
    let shear = |station: usize, extreme: Extreme| analysis.extreme(station, combination, VZ, extreme).forces[VZ];
    Extremes::from_fn(|extreme| share * (shear(next, extreme) - shear(station, extreme)))
}

/// The next station outward, and the share of the way to it at which the face lies.
fn way_to_face(girder: &Girder, analysis: &Analysis, station: usize) -> Option<(usize, f64)> {
    let grid = analysis.grid();
    let here = &grid.stations[station];
    girder.supports.iter().find_map(|support| {
        let to_face = support.diaphragm.as_ref()?.thickness.value / 2.0 - (here.s - support.at.value).abs();
        let is_ahead = grid.elements[here.element].middle() > support.at.value;
        let next = if is_ahead { station + 1 } else { station.checked_sub(1)? };
        let step = (grid.stations.get(next)?.s - here.s).abs();
        // On a skew line, one web leaves the diaphragm sooner than the axis does.
        let is_square = support.skew.value == 0.0;
        (to_face > 0.0 && step > SAME_PLACE && is_square).then(|| (next, (to_face / step).min(1.0)))
    })
}
