//! Least and most steel, spacing, cover, and bars that do not fit.

use super::checker::ResistingSection;
use super::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::{Kind, Member, Panel};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Group, Mesh, WallSteel};
use crate::section::geometry::region::{Region, distance_to_segment, perimeter};

pub use super::force_kinds::ForceKinds;

/// A bar within this share of a wall's thickness from its mid-line is the wall's, which takes in those in its corners.
const WALL_REACH: f64 = 0.75;
/// In m, so that a bar given at just its cover, or just touching another, passes.
const PLACING_TOLERANCE: f64 = 1e-6;

/// One of the user's bars.
struct Bar {
    place: Point,
    diameter: f64,
}

/// Whether a torque passes through this wall.
fn carries_torsion(member: &Member, wall: usize) -> bool {
    member.profile.thin.as_ref().is_none_or(|thin| thin.walls[wall].in_cell || thin.cells == 0)
}

fn is_solid(member: &Member) -> bool {
    matches!(member.kind, Kind::Solid(_))
}

/// Whether it is wide enough to spread a shear force, upright or `sideways`, across itself.
pub fn is_slab(code: &dyn Code, member: &Member, sideways: bool) -> bool {
    let size = member.profile.core.as_ref().map_or(member.profile.geometry, Region::geometry).size();
    let size = if sideways { size.yx() } else { size };
    // A slab with cantilevers is one wide web.
    let spine = member.panels.iter().filter(|panel| panel.is_web()).map(|web| web.thickness).fold(0.0, f64::max);
    let width = if is_solid(member) { size.x } else { spine * f64::from(!sideways) };
    width >= code.slab_aspect() * size.y
}

/// While a slab's concrete carries shear and torque alone, no rule on stirrups or on torsion holds for it.
fn is_plain_slab(code: &dyn Code, member: &Member, kinds: ForceKinds, findings: &Findings) -> bool {
    is_slab(code, member, kinds.sideways) && !findings.needs_stirrups
}

/// The greater of the two along an axis.
fn effective_depth(member: &Member, axis: Point) -> f64 {
    let depth = |side: Point| member.tension_steel(side, |_| true).1;
    depth(axis).max(depth(-axis))
}

pub fn stirrups(code: &dyn Code, section: &ResistingSection, kinds: ForceKinds, findings: &mut Findings) {
    let member = section.member;
    if is_plain_slab(code, member, kinds, findings) {
        return;
    }
    let size = member.profile.geometry.size();
    let upright_depth = effective_depth(member, Point::y());
    let turned_depth = effective_depth(member, Point::x());
    for (index, panel) in member.panels.iter().enumerate() {
        let is_turned = kinds.sideways && panel.group != Group::Web;
        let is_web = panel.group == Group::Web || is_turned;
        let is_twisted = kinds.torsion && carries_torsion(member, index);
        let size = if is_turned { size.yx() } else { size };
        if !(is_twisted || (kinds.shear && is_web)) {
            continue;
        }
        let name = Some(panel.name.as_str());
        if is_web || !is_solid(member) {
            let width = if is_solid(member) { member.profile.geometry.area / size.y / 2.0 } else { panel.thickness };
            findings.offer(CheckId::MinimumStirrups, name, None, |calc| least_stirrups(code, panel, width, calc));
        }
        let Some(mesh) = panel.steel.stirrups else { continue };
        let depth = if is_turned { turned_depth } else { upright_depth };
        findings.offer(CheckId::StirrupSpacing, name, None, |calc| {
            let mut most = code.stirrup_spacing(depth, calc);
            if is_twisted {
                most = code.torsion_stirrup_spacing(most, perimeter(member.profile.region.outline()), size.min(), calc);
            }
            Rating::of(calc.given("s", mesh.spacing.value, Mm), most, "s/s_max", calc)
        });
        if is_web && kinds.shear && section.truss.roundness < 1.0 {
            let spacing = leg_spacing(member, panel, mesh, size.x);
            findings.offer(CheckId::LegSpacing, name, None, |calc| {
                let most = code.leg_spacing(depth, calc);
                Rating::of(calc.given("s", spacing, Mm), most, "s/s_max", calc)
            });
        }
    }
}

fn least_stirrups(code: &dyn Code, panel: &Panel, width: f64, calc: &mut Calculation) -> Rating {
    let least = code.least_stirrup_ratio(calc) * calc.given("t", width, Mm);
    calc.step("a_sw.min", "ρ_min*t", least, Mm2PerM, "");
    Rating::of(least, calc.given("a_sw", panel.stirrups, Mm2PerM), "a_sw.min/a_sw", calc)
}

/// The legs of a solid section's two webs spread over its whole width.
fn leg_spacing(member: &Member, panel: &Panel, stirrups: Mesh, section_width: f64) -> f64 {
    let width = if is_solid(member) { section_width } else { panel.thickness };
    let legs = if is_solid(member) { 2.0 * panel.legs } else { panel.legs };
    (width - 2.0 * member.cover - stirrups.diameter.value) / (legs - 1.0).max(1.0)
}

/// The widest gap between the longitudinal bars along a wall. `None` where lumped steel hides it.
fn widest_gap(member: &Member, panel: &Panel) -> Option<f64> {
    let mut marks = vec![0.0, panel.length];
    let mut start = 0.0;
    for &(a, b) in &panel.pieces {
        for (row, p) in member.bars.iter().flat_map(|row| row.places().map(move |p| (row, p))) {
            if distance_to_segment(p, a, b) <= WALL_REACH * panel.thickness {
                row.diameter?;
                marks.push(start + (p - a).dot(&(b - a).normalize()).clamp(0.0, (b - a).norm()));
            }
        }
        start += (b - a).norm();
    }
    marks.sort_by(f64::total_cmp);
    let gap = marks.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    Some(panel.steel.longitudinal.map_or(gap, |mesh| gap.min(mesh.spacing.value)))
}

pub fn longitudinal(code: &dyn Code, member: &Member, kinds: ForceKinds, findings: &mut Findings) {
    for side in kinds.stretched_sides() {
        findings.offer(CheckId::MinimumLongitudinal, None, None, |calc| least_bending_steel(code, member, side, calc));
    }
    torsion_bars(code, member, kinds, findings);
}

pub fn torsion_bars(code: &dyn Code, member: &Member, kinds: ForceKinds, findings: &mut Findings) {
    if is_plain_slab(code, member, kinds, findings) {
        return;
    }
    for (index, panel) in member.panels.iter().enumerate() {
        if !(kinds.torsion && carries_torsion(member, index)) {
            continue;
        }
        let Some(gap) = widest_gap(member, panel) else { continue };
        findings.offer(CheckId::BarSpacing, Some(&panel.name), None, |calc| {
            let gap = calc.given("s", gap, Mm);
            let most = calc.given("s_max", code.torsion_bar_spacing(), Mm);
            Rating::of(gap, most, "s/s_max", calc)
        });
    }
}

fn least_bending_steel(code: &dyn Code, member: &Member, side: Point, calc: &mut Calculation) -> Rating {
    let (area, depth) = member.tension_steel(side, |_| true);
    let level = side.dot(&member.profile.geometry.centroid);
    let width = member.concrete.effective.region.clip(side, level).area() / (member.face(side) - level);
    let least = code.least_bending_ratio(calc) * calc.given("b_t", width, M) * calc.given("d", depth, M);
    calc.step("A_s.min", "ρ_min*b_t*d", least, Mm2, "");
    Rating::of(least, calc.given("A_s", area, Mm2), "A_s.min/A_s", calc)
}

/// The rules that more steel can only break.
pub fn placing(code: &dyn Code, member: &Member, findings: &mut Findings) {
    findings.offer(CheckId::MaximumLongitudinal, None, None, |calc| most_steel(code, member, calc));
    wall_steel_fits(code, member, findings);
    let bars = bars_fit(code, member, findings);
    bar_cover(code, member, &bars, findings);
    duct_cover(code, member, findings);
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

fn offer_cover(id: CheckId, least: f64, given: f64, findings: &mut Findings) {
    findings.offer(id, None, None, |calc| {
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
        // Bars of different rows may touch as a bundle, but not fill the same place.
        let distances = |place: Point| {
            placed.iter().map(move |other| ((other.diameter + diameter) / 2.0, (place - other.place).norm()))
        };
        let clash = row.places().flat_map(distances).find(|(needed, room)| room + PLACING_TOLERANCE < *needed);
        if let Some((needed, room)) = clash {
            offer_fit(None, needed, room, findings);
        }
        placed.extend(row.places().map(|place| Bar { place, diameter }));
    }
    placed
}

fn bar_cover(code: &dyn Code, member: &Member, bars: &[Bar], findings: &mut Findings) {
    if let Some(least) = wall_cover(code, member.panels.iter().map(|panel| panel.steel)) {
        offer_cover(CheckId::Cover, least, member.cover, findings);
    }
    for bar in bars {
        let least = member.cover.max(code.least_cover(false, bar.diameter).unwrap_or(0.0));
        let given = member.profile.region.clearance(bar.place) - bar.diameter / 2.0;
        offer_cover(CheckId::Cover, least, given + PLACING_TOLERANCE, findings);
    }
}

fn duct_cover(code: &dyn Code, member: &Member, findings: &mut Findings) {
    for duct in &member.ducts {
        let reach = (duct.size() / 2.0).add_scalar(-duct.diameter / 2.0);
        let corners = [reach, -reach, Point::new(reach.x, -reach.y), Point::new(-reach.x, reach.y)];
        let covers = corners.map(|corner| member.profile.region.clearance(duct.place + corner) - duct.diameter / 2.0);
        let given = covers.into_iter().fold(f64::INFINITY, f64::min);
        let bond = code.duct_bond_diameter(duct.diameter);
        let least = code.least_cover(true, bond).unwrap_or(bond).max(member.cover);
        offer_cover(CheckId::TendonCover, least, given + PLACING_TOLERANCE, findings);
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
