//! Least and most steel, spacing, cover, and bars that do not fit.

use super::examine::Prepared;
use super::findings::{Findings, Rating};
use super::site::Demand;
use crate::codes::Code;
use crate::concrete::member::{Kind, Member, Panel};
use crate::derivation::Sheet;
use crate::derivation::Unit::*;
use crate::model::units::{MM, Point};
use crate::model::{Group, MY, MZ, T, VY, VZ, WallSteel};
use crate::section::geometry::region::{distance_to_segment, perimeter};

/// Which rules the forces on a section bring into play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Duties {
    /// Tension at the bottom, the top, the right and the left.
    pub bending: [bool; 4],
    pub shear: bool,
    /// A solid section's shear is mainly Vy.
    pub sideways: bool,
    pub torsion: bool,
}

impl Duties {
    pub fn of<'a>(member: &Member, demands: impl Iterator<Item = &'a Demand>) -> Self {
        // A stress of 1 kPa is no duty.
        let force = 1e3 * member.concrete.area;
        let moment = force * member.profile.geometry.size().y / 6.0;
        demands.fold(Self::default(), |duties, demand| {
            let (f, my) = (&demand.forces, demand.external()[MY]);
            // Sideways, only what stresses a solid section mainly and in earnest counts, as in a pier.
            let (size, is_solid) = (member.profile.geometry.size(), member.profile.thin.is_none());
            let mz = demand.external()[MZ] * size.y / size.x;
            let least = if is_solid { my.abs().max(500.0 * moment) } else { f64::INFINITY };
            let bending = [my > moment, my < -moment, mz < -least, mz > least];
            Self {
                bending: std::array::from_fn(|side| duties.bending[side] || bending[side]),
                sideways: duties.sideways || (is_solid && f[VY].abs() > f[VZ].abs().max(100.0 * force)),
                shear: duties.shear || f[VZ].hypot(f[VY]) > force,
                torsion: duties.torsion || f[T].abs() > moment,
            }
        })
    }
}

fn at_least(symbols: (&'static str, &'static str, &'static str), least: f64, given: f64, sheet: &mut Sheet) -> Rating {
    Rating::of(sheet.given(symbols.0, least, Mm), sheet.given(symbols.1, given.max(0.0), Mm), Mm, symbols.2, sheet)
}

pub fn stirrups(code: &dyn Code, prepared: &Prepared, duties: Duties, findings: &mut Findings) {
    let (member, size) = (prepared.member, prepared.member.profile.geometry.size());
    let is_solid = matches!(member.kind, Kind::Solid(_));
    let depth = |side: Point| member.tension_steel(side, |_| true).1;
    let depths = [Point::y(), Point::x()].map(|side| depth(side).max(depth(-side)));
    for (index, panel) in member.panels.iter().enumerate() {
        let in_cell = member.profile.thin.as_ref().is_none_or(|thin| thin.walls[index].in_cell || thin.cells == 0);
        let is_turned = duties.sideways && panel.group != Group::Web;
        let (is_web, is_twisted, name) =
            (panel.group == Group::Web || is_turned, duties.torsion && in_cell, Some(panel.name.as_str()));
        let size = if is_turned { size.yx() } else { size };
        // A slab spreads its load sideways, and may do without stirrups.
        let is_slab = is_solid && size.x >= 2.0 * size.y && panel.stirrups == 0.0;
        if !(is_twisted || (duties.shear && is_web && !is_slab)) {
            continue;
        }
        let depth = depths[usize::from(is_turned)];
        if is_web || !is_solid {
            findings.offer("minimum-stirrups", name, None, |sheet| {
                let width = if is_solid { member.profile.geometry.area / size.y / 2.0 } else { panel.thickness };
                let least = code.least_stirrup_ratio(sheet) * sheet.given("t", width, Mm);
                sheet.step("a_sw.min", "ρ_min*t", least, Mm2PerM, "");
                Rating::of(least, sheet.given("a_sw", panel.stirrups, Mm2PerM), Mm2PerM, "a_sw.min/a_sw", sheet)
            });
        }
        let Some(mesh) = panel.steel.stirrups else { continue };
        findings.offer("stirrup-spacing", name, None, |sheet| {
            let mut most = code.stirrup_spacing(depth, sheet);
            if is_twisted {
                let outline = sheet.given("u", perimeter(member.profile.region.outline()), M);
                most = most.min(outline / 8.0).min(sheet.given("b_min", size.min(), M));
                sheet.step("s_max", "min(s_max, u/8, b_min)", most, Mm, "9.2.3");
            }
            Rating::of(sheet.given("s", mesh.spacing.value, Mm), most, Mm, "s/s_max", sheet)
        });
        if is_web && duties.shear && !prepared.truss.is_round() {
            findings.offer("leg-spacing", name, None, |sheet| {
                let (width, legs) = if is_solid { (size.x, 2.0 * panel.legs) } else { (panel.thickness, panel.legs) };
                let spacing = (width - 2.0 * member.cover - mesh.diameter.value) / (legs - 1.0).max(1.0);
                let most = (0.75 * sheet.given("d", depth, M)).min(0.6);
                sheet.step("s_max", "min(0.75*d, [600 mm])", most, Mm, "(9.8N)");
                Rating::of(sheet.given("s", spacing, Mm), most, Mm, "s/s_max", sheet)
            });
        }
    }
}

/// The widest gap between the longitudinal bars along a wall. `None` where lumped steel hides it.
fn widest_gap(member: &Member, panel: &Panel) -> Option<f64> {
    let (mut marks, mut start) = (vec![0.0, panel.length], 0.0);
    for &(a, b) in &panel.pieces {
        for (row, p) in member.bars.iter().flat_map(|row| row.places().map(move |p| (row, p))) {
            if distance_to_segment(p, a, b) <= 0.75 * panel.thickness {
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

pub fn longitudinal(code: &dyn Code, member: &Member, duties: Duties, findings: &mut Findings) {
    let (geometry, effective) = (&member.profile.geometry, &member.concrete.effective);
    for (_, side) in duties
        .bending
        .into_iter()
        .zip([Point::y(), -Point::y(), Point::x(), -Point::x()])
        .filter(|(applies, _)| *applies)
    {
        findings.offer("minimum-longitudinal", None, None, |sheet| {
            let ((area, depth), level) = (member.tension_steel(side, |_| true), side.dot(&geometry.centroid));
            let width = effective.region.clip(side, level).area() / (member.face(side) - level);
            let least = code.least_bending_ratio(sheet) * sheet.given("b_t", width, M) * sheet.given("d", depth, M);
            sheet.step("A_s.min", "ρ_min*b_t*d", least, Mm2, "");
            Rating::of(least, sheet.given("A_s", area, Mm2), Mm2, "A_s.min/A_s", sheet)
        });
    }
    for (index, panel) in member.panels.iter().enumerate().filter(|_| duties.torsion) {
        let in_cell = member.profile.thin.as_ref().is_none_or(|thin| thin.walls[index].in_cell || thin.cells == 0);
        if let Some(gap) = widest_gap(member, panel).filter(|_| in_cell) {
            findings.offer("bar-spacing", Some(&panel.name), None, |sheet| {
                Rating::of(sheet.given("s", gap, Mm), sheet.given("s_max", 0.35, Mm), Mm, "s/s_max", sheet)
            });
        }
    }
}

/// The rules that more steel can only break.
pub fn placing(code: &dyn Code, member: &Member, findings: &mut Findings) {
    findings.offer("maximum-longitudinal", None, None, |sheet| {
        let most =
            sheet.given("ρ_max", code.most_steel_ratio(), Percent) * sheet.given("A_c", member.concrete.area, M2);
        sheet.step("A_s.max", "ρ_max*A_c", most, Mm2, "");
        Rating::of(sheet.given("A_s", member.bar_area(), Mm2), most, Mm2, "A_s/A_s.max", sheet)
    });
    let least_gap = |diameter: f64| least_gap(code, diameter);
    let mut fit = |wall: Option<&str>, needed: f64, room: f64| {
        findings
            .offer("bar-fit", wall, None, |sheet| at_least(("b_req", "b_room", "b_req/b_room"), needed, room, sheet));
    };
    for panel in &member.panels {
        let meshes = || [panel.steel.stirrups, panel.steel.longitudinal].into_iter().flatten();
        meshes().for_each(|mesh| {
            fit(Some(&panel.name), mesh.diameter.value + least_gap(mesh.diameter.value), mesh.spacing.value)
        });
        if member.profile.thin.is_some() && meshes().next().is_some() {
            let bars: f64 = meshes().map(|mesh| mesh.diameter.value * mesh.legs.unwrap_or(2) as f64).sum();
            fit(Some(&panel.name), 2.0 * member.cover + bars + least_gap(0.0), panel.thickness);
        }
    }
    let mut bars: Vec<(Point, f64)> = Vec::new();
    for (row, diameter) in member.bars.iter().filter_map(|row| Some((row, row.diameter?.value))) {
        row.spacing().inspect(|&spacing| fit(None, diameter + least_gap(diameter), spacing));
        // Bars of different rows may touch as a bundle, but not fill the same place.
        let nearest = row
            .places()
            .flat_map(|p| bars.iter().map(move |(other, size)| ((size + diameter) / 2.0, (p - other).norm())));
        nearest
            .filter(|(needed, room)| room + 1e-6 < *needed)
            .take(1)
            .for_each(|(needed, room)| fit(None, needed, room));
        bars.extend(row.places().map(|p| (p, diameter)));
    }

    let mut cover = |id: &'static str, least: f64, given: f64| {
        findings.offer(id, None, None, |sheet| at_least(("c_min", "c", "c_min/c"), least, given, sheet));
    };
    let region = &member.profile.region;
    wall_cover(code, member.panels.iter().map(|panel| panel.steel))
        .inspect(|&least| cover("cover", least, member.cover));
    for (p, diameter) in bars {
        let least = code.least_cover(false, diameter).unwrap_or(0.0);
        cover("cover", member.cover.max(least), region.clearance(p) - diameter / 2.0 + 1e-6);
    }
    for duct in &member.ducts {
        let reach = (duct.size() / 2.0).add_scalar(-duct.diameter / 2.0);
        let corners = [reach, -reach, Point::new(reach.x, -reach.y), Point::new(-reach.x, reach.y)];
        let given = corners
            .map(|corner| region.clearance(duct.place + corner) - duct.diameter / 2.0)
            .into_iter()
            .fold(f64::INFINITY, f64::min);
        // 4.4.1.2(3): a duct's diameter, but no more than 80 mm.
        let bond = duct.diameter.min(80.0 * MM);
        cover("tendon-cover", code.least_cover(true, bond).unwrap_or(bond).max(member.cover), given + 1e-6);
    }
}

/// The cover that the walls' stirrups need, and the bars inside them.
pub fn wall_cover(code: &dyn Code, walls: impl Iterator<Item = WallSteel>) -> Option<f64> {
    let mut least = code.least_cover(false, 0.0)?;
    for steel in walls {
        let [stirrup, bar] =
            [steel.stirrups, steel.longitudinal].map(|mesh| mesh.map_or(0.0, |mesh| mesh.diameter.value));
        least = least.max(code.least_cover(false, stirrup)?).max(code.least_cover(false, bar)? - stirrup);
    }
    Some(least)
}

/// 8.2(2): the clear distance between bars.
pub fn least_gap(code: &dyn Code, diameter: f64) -> f64 {
    diameter.max(code.basis().concrete.aggregate.value + 5.0 * MM).max(20.0 * MM)
}
