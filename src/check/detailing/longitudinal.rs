//! The least longitudinal steel.

use super::torsion::torsion_bars;
use crate::check::findings::{Findings, Rating};
use crate::check::force_kinds::ForceKinds;
use crate::check::side::Side;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::CheckId;
use crate::model::units::Point;

pub fn longitudinal(code: &dyn Code, member: &Member, kinds: ForceKinds, findings: &mut Findings) {
    for side in kinds.stretched_sides() {
        findings.offer_at(
            CheckId::MinimumLongitudinal,
            || Side::whole(side),
            None,
            |calc| least_bending_steel(code, member, side, calc),
        );
    }
    torsion_bars(code, member, kinds, findings);
}

fn least_bending_steel(code: &dyn Code, member: &Member, side: Point, calc: &mut Calculation) -> Rating {
    let (area, depth) = member.tension_steel(side, |_| true);
    let level = side.dot(&member.profile.geometry.centroid);
    let width = member.concrete.effective.region.clip(side, level).area() / (member.face(side) - level);
    let least = code.least_bending_ratio(calc) * calc.given("b_t", width, M) * calc.given("d", depth, M);
    calc.step("A_s.min", "ρ_min*b_t*d", least, Mm2, "");
    Rating::of(least, calc.given("A_s", area, Mm2), "A_s.min/A_s", calc)
}
