//! The greatest deflection that a traffic load gives a station.

use super::factors::{common_factor, proportion};
use crate::actions::traffic::{Influence, Placer, TrafficLoad};
use crate::model::Term;
use crate::structure::{Extreme, Station, Structure};
use nalgebra::DVector;

/// With the factors of `term`, on a structure of any stiffness.
pub fn traffic_sag(structure: &Structure, traffic: &TrafficLoad, term: &Term, station: &Station) -> f64 {
    let influence = Influence::of_deflection(structure, station);
    let placer = Placer::new(&influence, &traffic.lanes);
    let Some(surface) = placer.surface(&DVector::from_element(1, 1.0)) else { return 0.0 };
    placer.place(&surface, Extreme::Greatest, proportion(term)).values[0]
        * common_factor(term)
        * Influence::DEFLECTION_UNIT
}
