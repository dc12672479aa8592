//! The most steel, its cover, and bars that do not fit.

use super::ducts;
use super::shape::PLACING_TOLERANCE;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::{MM, Point};
use crate::model::{CheckId, WallSteel};

/// Bars with less than this between them touch: places are given no more exactly.
const TOUCHING: f64 = 1.0 * MM;

/// One of the user's bars.
struct Bar {
    place: Point,
    diameter: f64,
}

/// Between the centres of two bars of different rows.
struct Fit {
    needed: f64,
    room: f64,
}

impl Fit {
    /// They either touch, as a bundle, or leave a way for the concrete.
    fn between(code: &dyn Code, a: &Bar, b: &Bar) -> Self {
        let room = (a.place - b.place).norm();
        let in_contact = (a.diameter + b.diameter) / 2.0;
        let is_bundle = room <= in_contact + TOUCHING;
        let gap = if is_bundle { 0.0 } else { code.least_gap(a.diameter.max(b.diameter)) };
        Self { needed: in_contact + gap, room }
    }

    fn is_too_tight(&self) -> bool {
        self.room + PLACING_TOLERANCE < self.needed
    }

    fn ease(&self) -> f64 {
        self.room / self.needed
    }
}

/// The rules that more steel can only break.
pub fn placing(code: &dyn Code, member: &Member, findings: &mut Findings) {
    findings.offer(CheckId::MaximumLongitudinal, None, None, |calc| most_steel(code, member, calc));
    wall_steel_fits(code, member, findings);
    let bars = bars_fit(code, member, findings);
    bar_cover(code, member, &bars, findings);
    ducts::check(code, member, findings);
}

fn most_steel(code: &dyn Code, member: &Member, calc: &mut Calculation) -> Rating {
    let most = calc.given("ρ_max", code.most_steel_ratio(), Percent) * calc.given("A_c", member.concrete.area, M2);
    calc.step("A_s.max", "ρ_max*A_c", most, Mm2, "");
    Rating::of(calc.given("A_s", member.bar_area(), Mm2), most, "A_s/A_s.max", calc)
}

fn offer_fit(wall: Option<&str>, needed: f64, room: f64, findings: &mut Findings) {
    findings.offer(CheckId::BarFit, wall, None, |calc| {
        let needed = calc.given("b_req", needed, Mm);
        let room = calc.given("b_room", room.max(0.0), Mm);
        Rating::of(needed, room, "b_req/b_room", calc)
    });
}

fn offer_cover(least: f64, given: f64, findings: &mut Findings) {
    findings.offer(CheckId::Cover, None, None, |calc| {
        let least = calc.given("c_min", least, Mm);
        let given = calc.given("c", given.max(0.0), Mm);
        Rating::of(least, given, "c_min/c", calc)
    });
}

/// Along each wall, and across it.
fn wall_steel_fits(code: &dyn Code, member: &Member, findings: &mut Findings) {
    for panel in &member.panels {
        let name = Some(panel.name.as_str());
        let meshes = || [panel.steel.stirrups, panel.steel.longitudinal].into_iter().flatten();
        for mesh in meshes() {
            let diameter = mesh.diameter.value;
            offer_fit(name, diameter + code.least_gap(diameter), mesh.spacing.value, findings);
        }
        if member.profile.thin.is_some() && meshes().next().is_some() {
            let bars: f64 = meshes().map(|mesh| mesh.diameter.value * mesh.layers() as f64).sum();
            offer_fit(name, 2.0 * member.cover + bars + code.least_gap(0.0), panel.thickness, findings);
        }
    }
}

/// Places the user's bars row by row, and returns those that have a diameter.
fn bars_fit(code: &dyn Code, member: &Member, findings: &mut Findings) -> Vec<Bar> {
    let mut placed: Vec<Bar> = Vec::new();
    for row in &member.bars {
        let Some(diameter) = row.diameter.map(|diameter| diameter.value) else { continue };
        if let Some(spacing) = row.spacing() {
            offer_fit(None, diameter + code.least_gap(diameter), spacing, findings);
        }
        let pairs = row.places().flat_map(|place| placed.iter().map(move |other| (Bar { place, diameter }, other)));
        let fits = pairs.map(|(bar, other)| Fit::between(code, &bar, other));
        if let Some(fit) = fits.filter(Fit::is_too_tight).min_by(|a, b| a.ease().total_cmp(&b.ease())) {
            offer_fit(None, fit.needed, fit.room, findings);
        }
        placed.extend(row.places().map(|place| Bar { place, diameter }));
    }
    placed
}

fn bar_cover(code: &dyn Code, member: &Member, bars: &[Bar], findings: &mut Findings) {
    if let Some(least) = wall_cover(code, member.panels.iter().map(|panel| panel.steel)) {
        offer_cover(least, member.cover, findings);
    }
    for bar in bars {
        let least = member.cover.max(code.least_cover(false, bar.diameter).unwrap_or(0.0));
        let given = member.profile.region.clearance(bar.place) - bar.diameter / 2.0;
        offer_cover(least, given + PLACING_TOLERANCE, findings);
    }
}

/// The cover that the walls' stirrups need, and the bars inside them.
pub fn wall_cover(code: &dyn Code, walls: impl Iterator<Item = WallSteel>) -> Option<f64> {
    let mut least = code.least_cover(false, 0.0)?;
    for steel in walls {
        let stirrup = steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value);
        let bar = steel.longitudinal.map_or(0.0, |mesh| mesh.diameter.value);
        least = least.max(code.least_cover(false, stirrup)?).max(code.least_cover(false, bar)? - stirrup);
    }
    Some(least)
}
