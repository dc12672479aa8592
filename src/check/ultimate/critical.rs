//! The gauges of a wall at which its transverse moments may govern, whatever the strut angle.

use crate::concrete::field::{Membrane, Place};
use crate::model::SortByNumber;
use crate::section::walls::gauges::GAUGES;

/// A moment below this, in Nm/m, is rounding noise.
const NOISE: f64 = 1.0;

#[derive(Clone)]
pub struct CriticalPlaces {
    /// Those that no other covers, the likeliest first.
    pub gauges: Vec<(usize, Place)>,
    /// Worse than them all.
    pub envelope: Place,
}

impl CriticalPlaces {
    /// `None` for a wall without a transverse moment.
    pub fn new(membrane: &Membrane) -> Option<Self> {
        let moments = membrane.loads.moments.filter(|moments| moments.iter().any(|&moment| moment > NOISE))?;
        let mut gauges: Vec<(usize, Place)> = Vec::with_capacity(GAUGES);
        for gauge in [0, GAUGES - 1].into_iter().chain(1..GAUGES - 1) {
            let thickness = membrane.wall.gauges.thickness[gauge];
            let place = Place { thickness, flow: membrane.sizes[gauge], moment: moments[gauge] };
            if !gauges.iter().any(|(_, other)| other.covers(&place)) {
                gauges.retain(|(_, other)| !place.covers(other));
                gauges.push((gauge, place));
            }
        }
        if gauges.len() > 2 {
            gauges.sort_by_number(|(_, place)| -place.moment / place.thickness);
        }
        let envelope = gauges.iter().map(|(_, place)| *place).reduce(Place::worst_of)?;
        Some(Self { gauges, envelope })
    }
}
