//! `support-bending` and `support-shear`: the walls as a frame, at a support that has no diaphragm.

use super::nearby::Nearby;
use super::reactions::{Reactions, Worst};
use super::strip::Strip;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::deck::WallForces;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{CheckId, Mesh};
use crate::section::Profile;
use crate::section::walls::thin_walled::WallFlow;

/// The frame's own rounding, as a share of the greatest reaction, and of its moment at an arm of 1 m.
const ROUNDING: f64 = 1e-4;

struct Demand {
    moment: Worst,
    tension: Worst,
    shear: Worst,
}

impl Demand {
    /// `None` where the reactions pass the wall by.
    fn new(reactions: Reactions, forces: &WallForces, noise: f64) -> Option<Self> {
        let moment = reactions.of_either_sign(&forces.moments)?;
        let tension = reactions.greatest(&forces.tension)?;
        let shear = reactions.of_either_sign(&forces.shear)?;
        (moment.size.max(tension.size) > noise).then_some(Self { moment, tension, shear })
    }
}

pub fn check(code: &dyn Code, reactions: Reactions, profile: &Profile, nearby: &Nearby, findings: &mut Findings) {
    let Some(thin) = &profile.thin else { return };
    let at = &reactions.analysis.supports[reactions.support];
    let noise = ROUNDING * reactions.of_either_sign(&(0..at.restraints.len())).map_or(0.0, |worst| worst.size);
    // The forces spread at 45° over the girder's depth.
    let reach = profile.geometry.size().y;
    for ((wall, gauges), forces) in thin.walls.iter().zip(&profile.gauges).zip(&at.path.walls) {
        let Some(demand) = Demand::new(reactions, forces, noise) else { continue };
        let strip = strip(wall, gauges.least(), nearby, reach);
        let in_use = nearby.in_use(&wall.name);
        let bending = findings.offer(CheckId::SupportBending, Some(&wall.name), Some(&demand.moment.under), |calc| {
            rate_bending(code, &demand, strip, in_use, calc)
        });
        findings.offer(CheckId::SupportShear, Some(&wall.name), Some(&demand.shear.under), |calc| {
            let resistance = strip.shear_resistance(code, demand.shear.size, bending.utilisation, calc);
            Rating::of(calc.given("V_Ed", demand.shear.size, Kn), resistance, "V_Ed/V_Rd", calc)
        });
    }
}

/// A single layer of bars lies in the wall's middle, and serves each face with half of itself.
fn strip(wall: &WallFlow, thickness: f64, nearby: &Nearby, reach: f64) -> Strip {
    let in_face = |mesh: Mesh| mesh.layer().min(mesh.area() / 2.0);
    Strip {
        width: nearby.length(reach),
        depth: (thickness - nearby.edge_distance(&wall.name, wall.group, reach)).max(thickness / 2.0),
        steel: nearby.stirrups(&wall.name, wall.group, reach, in_face),
    }
}

/// The same bars serve the girder too, so the shares add.
fn rate_bending(code: &dyn Code, demand: &Demand, strip: Strip, in_use: f64, calc: &mut Calculation) -> Rating {
    let resistance = strip.bending_resistance(code, calc);
    let moment = calc.given("M_Ed", demand.moment.size, Knm);
    let tension = calc.given("F_Ed", demand.tension.size, Kn);
    if resistance <= 0.0 {
        return Rating::of(1.0, 0.0, "", calc);
    }
    let own = moment / resistance + tension / (2.0 * strip.steel * code.fyd(calc));
    let sum = calc.given("η_g", in_use, One) + own;
    Rating::ratio(calc.step("η", "η_g+M_Ed/M_s+F_Ed/(2*A_s*f_yd)", sum, One, ""))
}
