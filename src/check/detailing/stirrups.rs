//! The least stirrups, their spacing, and their shape in torsion.

use super::shape::{carries_torsion, is_plain_slab, is_solid};
use crate::check::checker::ResistingSection;
use crate::check::findings::{Findings, Rating};
use crate::check::force_kinds::ForceKinds;
use crate::codes::Code;
use crate::concrete::member::{Kind, Member, Panel};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Group, Mesh};
use crate::section::geometry::region::perimeter;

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
        if is_twisted {
            findings.offer(CheckId::ClosedStirrups, name, None, |calc| closed_stirrups(member, panel, calc));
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

/// A hoop runs through every wall of a cell or of a solid section's tube. An open wall is a tube by itself.
fn closed_stirrups(member: &Member, panel: &Panel, calc: &mut Calculation) -> Rating {
    let needed = calc.given("n_min", if matches!(member.kind, Kind::Open) { 2.0 } else { 1.0 }, One);
    let legs = calc.given("n", panel.steel.stirrups.map_or(0.0, |_| panel.legs), One);
    Rating::of(needed, legs, "n_min/n", calc)
}
