//! The steel that a column must have.

use super::direction::Direction;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::derivation::Unit::*;
use crate::model::{CheckId, Group, Mesh};
use crate::section::Profile;
use crate::structure::Column;

/// `compression` is the greatest at the ultimate limit state.
pub fn check(code: &dyn Code, column: &Column, member: &Member, compression: f64, findings: &mut Findings) {
    findings.offer(CheckId::ColumnSteel, None, None, |calc| {
        let least = code.least_column_steel(compression.max(0.0), member.concrete.area, calc);
        Rating::of(least, calc.given("A_s", member.bar_area(), Mm2), "A_s.min/A_s", calc)
    });
    let least_side = Direction::Along.depth(column).min(Direction::Across.depth(column));
    let in_meshes = member.panels.iter().filter_map(|panel| panel.steel.longitudinal).map(|mesh| mesh.diameter);
    let diameters: Vec<f64> =
        member.bars.iter().filter_map(|row| row.diameter).chain(in_meshes).map(|own| own.value).collect();
    let thinnest = diameters.iter().copied().reduce(f64::min).unwrap_or(least_side);
    let thickest = diameters.iter().copied().fold(0.0, f64::max);
    for panel in &member.panels {
        let name = Some(panel.name.as_str());
        findings.offer(CheckId::LinkDiameter, name, None, |calc| {
            let least = code.link_diameter(thickest, calc);
            let given = panel.steel.stirrups.map_or(0.0, |links| links.diameter.value);
            Rating::of(least, calc.given("Ø_w", given, Mm), "Ø_min/Ø_w", calc)
        });
        let Some(links) = panel.steel.stirrups else { continue };
        let side = if member.profile.thin.is_some() { panel.thickness } else { least_side };
        findings.offer(CheckId::LinkSpacing, name, None, |calc| {
            let most = code.link_spacing(thinnest, side, calc);
            Rating::of(calc.given("s", links.spacing.value, Mm), most, "s/s_max", calc)
        });
        if legs_hold_bars(&member.profile) {
            let most = most_leg_spacing(code, member);
            findings.offer(CheckId::HeldBars, name, None, |calc| {
                let width = between_outer_legs(&member.profile, panel.group, member.cover, links);
                let spacing = width / (links.layers() - 1).max(1) as f64;
                Rating::of(calc.given("s", spacing, Mm), calc.given("s_max", most, Mm), "s/s_max", calc)
            });
        }
    }
}

/// Where the bars lie further apart than held ones may, each has a leg.
fn most_leg_spacing(code: &dyn Code, member: &Member) -> f64 {
    let in_meshes = member.panels.iter().filter_map(|panel| panel.steel.longitudinal).map(|mesh| mesh.spacing.value);
    let closest = member.bars.iter().filter_map(|row| row.spacing()).chain(in_meshes).reduce(f64::min);
    code.held_bar_spacing().max(closest.unwrap_or(0.0))
}

/// The legs of a solid section's webs spread over its width, and those of its top and bottom over its depth.
pub fn between_outer_legs(profile: &Profile, group: Group, cover: f64, links: Mesh) -> f64 {
    let size = profile.geometry.size();
    (if group == Group::Web { size.x } else { size.y }) - 2.0 * cover - links.diameter.value
}

/// Those of a solid section do, but in a round one a hoop holds them all.
pub fn legs_hold_bars(profile: &Profile) -> bool {
    profile.thin.is_none() && !profile.is_round()
}
