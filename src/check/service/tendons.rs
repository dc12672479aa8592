//! `jack-stress` and `anchored-stress`.

use crate::actions::TendonForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::derivation::Unit::*;
use crate::model::CheckId;
use crate::model::Stressing;
use crate::structure::Station;

pub fn check(code: &dyn Code, tendons: &[TendonForces], station: &Station, findings: &mut Findings) {
    for (forces, point) in tendons.iter().filter_map(|forces| Some((forces, forces.point(station)?))) {
        // The force peaks where the draw-in ends, which may be just between two stations.
        let nearby = forces.points.iter().filter(|other| other.at.node().abs_diff(station.node()) <= 1);
        let anchored = nearby.map(|other| other.force.initial).fold(0.0, f64::max);
        let jacked = matches!(forces.tendon.stressing, Stressing::Jack(_)).then_some((
            CheckId::JackStress,
            point.after_friction,
            false,
        ));
        for (id, force, is_anchored) in jacked.into_iter().chain([(CheckId::AnchoredStress, anchored, true)]) {
            findings.offer(id, Some(&forces.tendon.name), None, |calc| {
                let stress = calc.given("P", force, Kn) / calc.given("A_p", forces.tendon.area.value, Mm2);
                Rating::of(
                    calc.step("σ_p", "P/A_p", stress, Mpa, ""),
                    code.tendon_limit(is_anchored, calc),
                    "σ_p/σ_lim",
                    calc,
                )
            });
        }
    }
}
