//! The share of a shear force that point loads beside a support send straight into it.

use crate::check::design_section::DesignForces;
use crate::codes::Code;
use crate::concrete::field::{NearSupport, Truss};
use crate::model::{Face, VZ};

/// A set of forces need not hold the loads. It is credited only with the shear that nothing else could have given it.
pub fn near_support(code: &dyn Code, truss: &Truss, demand: &DesignForces) -> Option<NearSupport> {
    let near = demand.near_loads.as_ref()?;
    let chords = truss.upright.as_ref()?;
    let depth = Face::BOTH.map(|face| chords.plain_chord(face).effective_depth);
    let stretched = Face::BOTH.into_iter().zip(depth).filter(|(face, _)| chords.has_steel(*face));
    let depth = stretched.map(|(_, depth)| depth).reduce(f64::min)?;
    let mut direct = 0.0;
    let mut relief: f64 = 0.0;
    for load in &near.loads {
        if let Some(factor) = code.near_support_factor(load.distance, depth) {
            direct += load.shear;
            relief += load.shear * (1.0 - factor);
        }
    }
    let shear = demand.forces[VZ] * near.sign;
    let on_walls = demand.on_walls()[VZ] * near.sign;
    let shortfall = near.greatest_shear - shear;
    (direct > shortfall && on_walls > 0.0).then(|| NearSupport {
        share: ((direct - shortfall) / on_walls).min(1.0),
        cot: code.near_support_cot(),
        // Where tendons or chords carry much of the shear, no more than the loads' own ratio is taken off the rest.
        plain_factor: (1.0 - (relief - shortfall).max(0.0) / on_walls).max(1.0 - relief / direct),
    })
}
