//! Least and most steel, spacing, cover, and bars that do not fit.

use super::checker::ResistingSection;
use super::design_section::DesignForces;
use super::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::{Kind, Member, Panel};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Group, MY, MZ, T, VY, VZ, WallSteel};
use crate::section::geometry::region::{distance_to_segment, perimeter};

/// Which rules the forces on a section bring into play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ForceKinds {
    /// Tension at the bottom, the top, the right and the left.
    pub bending: [bool; 4],
    pub shear: bool,
    /// A solid section's shear is mainly Vy.
    pub sideways: bool,
    pub torsion: bool,
}

impl ForceKinds {
    pub fn of<'a>(member: &Member, demands: impl Iterator<Item = &'a DesignForces>) -> Self {
        // A stress of 1 kPa is no duty.
        let force = 1e3 * member.concrete.area;
        let moment = force * member.profile.geometry.size().y / 6.0;
        demands.fold(Self::default(), |kinds, demand| {
            let f = &demand.forces;
            let my = demand.external()[MY];
            // Sideways, only what stresses a solid section mainly and in earnest counts, as in a pier.
            let size = member.profile.geometry.size();
            let is_solid = member.profile.thin.is_none();
            let mz = demand.external()[MZ] * size.y / size.x;
            let least = if is_solid { my.abs().max(500.0 * moment) } else { f64::INFINITY };
            let bending = [my > moment, my < -moment, mz < -least, mz > least];
            Self {
                bending: std::array::from_fn(|side| kinds.bending[side] || bending[side]),
                sideways: kinds.sideways || (is_solid && f[VY].abs() > f[VZ].abs().max(100.0 * force)),
                shear: kinds.shear || f[VZ].hypot(f[VY]) > force,
                torsion: kinds.torsion || f[T].abs() > moment,
            }
        })
    }
}

fn at_least(
    symbols: (&'static str, &'static str, &'static str),
    least: f64,
    given: f64,
    calc: &mut Calculation,
) -> Rating {
    Rating::of(calc.given(symbols.0, least, Mm), calc.given(symbols.1, given.max(0.0), Mm), symbols.2, calc)
}

pub fn stirrups(code: &dyn Code, prepared: &ResistingSection, kinds: ForceKinds, findings: &mut Findings) {
    let member = prepared.member;
    let size = prepared.member.profile.geometry.size();
    let is_solid = matches!(member.kind, Kind::Solid(_));
    let depth = |side: Point| member.tension_steel(side, |_| true).1;
    let depths = [Point::y(), Point::x()].map(|side| depth(side).max(depth(-side)));
    for (index, panel) in member.panels.iter().enumerate() {
        let in_cell = member.profile.thin.as_ref().is_none_or(|thin| thin.walls[index].in_cell || thin.cells == 0);
        let is_turned = kinds.sideways && panel.group != Group::Web;
        let is_web = panel.group == Group::Web || is_turned;
        let is_twisted = kinds.torsion && in_cell;
        let name = Some(panel.name.as_str());
        let size = if is_turned { size.yx() } else { size };
        // A slab spreads its load sideways, and may do without stirrups.
        let is_slab = is_solid && size.x >= 2.0 * size.y && panel.stirrups == 0.0;
        if !(is_twisted || (kinds.shear && is_web && !is_slab)) {
            continue;
        }
        let depth = depths[usize::from(is_turned)];
        if is_web || !is_solid {
            findings.offer(CheckId::MinimumStirrups, name, None, |calc| {
                let width = if is_solid { member.profile.geometry.area / size.y / 2.0 } else { panel.thickness };
                let least = code.least_stirrup_ratio(calc) * calc.given("t", width, Mm);
                calc.step("a_sw.min", "ρ_min*t", least, Mm2PerM, "");
                Rating::of(least, calc.given("a_sw", panel.stirrups, Mm2PerM), "a_sw.min/a_sw", calc)
            });
        }
        let Some(mesh) = panel.steel.stirrups else { continue };
        findings.offer(CheckId::StirrupSpacing, name, None, |calc| {
            let mut most = code.stirrup_spacing(depth, calc);
            if is_twisted {
                most = code.torsion_stirrup_spacing(most, perimeter(member.profile.region.outline()), size.min(), calc);
            }
            Rating::of(calc.given("s", mesh.spacing.value, Mm), most, "s/s_max", calc)
        });
        if is_web && kinds.shear && !prepared.truss.is_round() {
            findings.offer(CheckId::LegSpacing, name, None, |calc| {
                let (width, legs) = if is_solid { (size.x, 2.0 * panel.legs) } else { (panel.thickness, panel.legs) };
                let spacing = (width - 2.0 * member.cover - mesh.diameter.value) / (legs - 1.0).max(1.0);
                let most = code.leg_spacing(depth, calc);
                Rating::of(calc.given("s", spacing, Mm), most, "s/s_max", calc)
            });
        }
    }
}

/// The widest gap between the longitudinal bars along a wall. `None` where lumped steel hides it.
fn widest_gap(member: &Member, panel: &Panel) -> Option<f64> {
    let mut marks = vec![0.0, panel.length];
    let mut start = 0.0;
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

pub fn longitudinal(code: &dyn Code, member: &Member, kinds: ForceKinds, findings: &mut Findings) {
    let geometry = &member.profile.geometry;
    let effective = &member.concrete.effective;
    for (_, side) in kinds
        .bending
        .into_iter()
        .zip([Point::y(), -Point::y(), Point::x(), -Point::x()])
        .filter(|(applies, _)| *applies)
    {
        findings.offer(CheckId::MinimumLongitudinal, None, None, |calc| {
            let (area, depth) = member.tension_steel(side, |_| true);
            let level = side.dot(&geometry.centroid);
            let width = effective.region.clip(side, level).area() / (member.face(side) - level);
            let least = code.least_bending_ratio(calc) * calc.given("b_t", width, M) * calc.given("d", depth, M);
            calc.step("A_s.min", "ρ_min*b_t*d", least, Mm2, "");
            Rating::of(least, calc.given("A_s", area, Mm2), "A_s.min/A_s", calc)
        });
    }
    for (index, panel) in member.panels.iter().enumerate().filter(|_| kinds.torsion) {
        let in_cell = member.profile.thin.as_ref().is_none_or(|thin| thin.walls[index].in_cell || thin.cells == 0);
        if let Some(gap) = widest_gap(member, panel).filter(|_| in_cell) {
            findings.offer(CheckId::BarSpacing, Some(&panel.name), None, |calc| {
                Rating::of(
                    calc.given("s", gap, Mm),
                    calc.given("s_max", code.torsion_bar_spacing(), Mm),
                    "s/s_max",
                    calc,
                )
            });
        }
    }
}

/// The rules that more steel can only break.
pub fn placing(code: &dyn Code, member: &Member, findings: &mut Findings) {
    findings.offer(CheckId::MaximumLongitudinal, None, None, |calc| {
        let most = calc.given("ρ_max", code.most_steel_ratio(), Percent) * calc.given("A_c", member.concrete.area, M2);
        calc.step("A_s.max", "ρ_max*A_c", most, Mm2, "");
        Rating::of(calc.given("A_s", member.bar_area(), Mm2), most, "A_s/A_s.max", calc)
    });
    let least_gap = |diameter: f64| code.least_gap(diameter);
    let mut fit = |wall: Option<&str>, needed: f64, room: f64| {
        findings.offer(CheckId::BarFit, wall, None, |calc| {
            at_least(("b_req", "b_room", "b_req/b_room"), needed, room, calc)
        });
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

    let mut cover = |id: CheckId, least: f64, given: f64| {
        findings.offer(id, None, None, |calc| at_least(("c_min", "c", "c_min/c"), least, given, calc));
    };
    let region = &member.profile.region;
    wall_cover(code, member.panels.iter().map(|panel| panel.steel))
        .inspect(|&least| cover(CheckId::Cover, least, member.cover));
    for (p, diameter) in bars {
        let least = code.least_cover(false, diameter).unwrap_or(0.0);
        cover(CheckId::Cover, member.cover.max(least), region.clearance(p) - diameter / 2.0 + 1e-6);
    }
    for duct in &member.ducts {
        let reach = (duct.size() / 2.0).add_scalar(-duct.diameter / 2.0);
        let corners = [reach, -reach, Point::new(reach.x, -reach.y), Point::new(-reach.x, reach.y)];
        let given = corners
            .map(|corner| region.clearance(duct.place + corner) - duct.diameter / 2.0)
            .into_iter()
            .fold(f64::INFINITY, f64::min);
        let bond = code.duct_bond_diameter(duct.diameter);
        cover(CheckId::TendonCover, code.least_cover(true, bond).unwrap_or(bond).max(member.cover), given + 1e-6);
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
