//! The cover of the ducts, and the gaps between them.

use super::shape::PLACING_TOLERANCE;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::{Duct, Member};
use crate::derivation::Unit::*;
use crate::model::CheckId;
use crate::model::units::Point;

pub fn check(code: &dyn Code, member: &Member, findings: &mut Findings) {
    for (index, duct) in member.ducts.iter().enumerate() {
        offer_cover(CheckId::TendonCover, code, member, duct, reach(duct, Point::zeros()), findings);
        if duct.count > 1 {
            // A group gives no spacing of its own: it must find room at the least gaps.
            offer_cover(CheckId::DuctSpacing, code, member, duct, spread_reach(code, duct), findings);
        }
        for other in &member.ducts[..index] {
            offer_gap(code, duct, other, findings);
        }
    }
}

/// From the middle of a group to the centre of a duct in its corner, with these gaps between its ducts.
fn reach(duct: &Duct, gaps: Point) -> Point {
    let intervals = (duct.size() / duct.diameter).add_scalar(-1.0);
    intervals.component_mul(&gaps.add_scalar(duct.diameter)) / 2.0
}

/// With the least gaps.
pub fn spread_reach(code: &dyn Code, duct: &Duct) -> Point {
    reach(duct, code.least_duct_gaps(duct.diameter))
}

fn offer_cover(id: CheckId, code: &dyn Code, member: &Member, duct: &Duct, reach: Point, findings: &mut Findings) {
    let corners = [reach, -reach, Point::new(reach.x, -reach.y), Point::new(-reach.x, reach.y)];
    let covers = corners.map(|corner| member.profile.region.clearance(duct.place + corner) - duct.diameter / 2.0);
    let given = covers.into_iter().fold(f64::INFINITY, f64::min) + PLACING_TOLERANCE;
    let bond = code.duct_bond_diameter(duct.diameter);
    let least = code.least_cover(true, bond).unwrap_or(bond).max(member.cover);
    findings.offer(id, None, None, |calc| {
        let least = calc.given("c_min", least, Mm);
        let given = calc.given("c", given.max(0.0), Mm);
        Rating::of(least, given, "c_min/c", calc)
    });
}

/// Between the centres of the nearest ducts of two groups.
fn offer_gap(code: &dyn Code, a: &Duct, b: &Duct, findings: &mut Findings) {
    let apart = ((a.place - b.place).abs() - spread_reach(code, a) - spread_reach(code, b)).sup(&Point::zeros());
    let direction = apart.try_normalize(0.0).unwrap_or(Point::x());
    let gap = code.least_duct_gaps(a.diameter.max(b.diameter)).component_mul(&direction).norm();
    findings.offer(CheckId::DuctSpacing, None, None, |calc| {
        let needed = calc.given("b_req", (a.diameter + b.diameter) / 2.0 + gap, Mm);
        let room = calc.given("b_room", apart.norm() + PLACING_TOLERANCE, Mm);
        Rating::of(needed, room, "b_req/b_room", calc)
    });
}
