//! The longitudinal bars of a twisted section: along its walls, and in its corners.

use super::shape::{carries_torsion, is_plain_slab, is_solid};
use crate::check::findings::{Findings, Rating};
use crate::check::force_kinds::ForceKinds;
use crate::codes::Code;
use crate::concrete::member::{Member, Panel};
use crate::derivation::Unit::*;
use crate::model::CheckId;
use crate::model::units::Point;
use crate::section::geometry::region::{Corner, distance_to_segment};
use std::f64::consts::FRAC_PI_2;

/// A bar within this share of a wall's thickness from its mid-line is the wall's, which takes in those in its corners.
const WALL_REACH: f64 = 0.75;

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
    if kinds.torsion && member.bars.iter().all(|row| row.diameter.is_some()) {
        corner_bars(code, member, findings);
    }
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

/// The struts turn at each corner, and push it off unless a bar there takes them to the stirrups.
fn corner_bars(code: &dyn Code, member: &Member, findings: &mut Findings) {
    let mut offer = |offset: f64, thickness: f64| {
        let most = (WALL_REACH * thickness).min(code.torsion_bar_spacing() / 2.0);
        findings.offer(CheckId::CornerBars, None, None, |calc| {
            Rating::of(calc.given("e_bar", offset, Mm), calc.given("e_max", most, Mm), "e_bar/e_max", calc)
        });
    };
    if is_solid(member) {
        let Some((core, wall)) = member.profile.core.as_ref().zip(member.panels.first()) else { return };
        for corner in core.corners().filter(|corner| corner.turn > 0.0) {
            offer(offset_in_solid(member, corner), wall.thickness);
        }
        return;
    }
    let webs = member.panels.iter().enumerate().filter(|&(index, web)| web.is_web() && carries_torsion(member, index));
    for (_, web) in webs {
        for &end in web.pieces.iter().flat_map(|(from, to)| [from, to]) {
            // The corner's bars lie under its faces, not where the mid-lines meet.
            let meeting = member.panels.iter().filter(|panel| panel.distance_to(end) < 0.0);
            let thickness = meeting.map(|panel| panel.thickness).fold(web.thickness, f64::max);
            offer((to_nearest_bar(member, end) - thickness / 2.0).max(0.0), thickness);
        }
    }
}

/// How much further from a corner its nearest bar lies than one in the bend of the stirrup would. A blunt corner
/// counts for less, so that a round section has none.
fn offset_in_solid(member: &Member, corner: Corner) -> f64 {
    let in_bend = member.edge_distance / (corner.turn / 2.0).cos();
    (to_nearest_bar(member, corner.at) - in_bend).max(0.0) * (corner.turn / FRAC_PI_2).min(1.0)
}

/// A wall's mesh has a bar wherever one is wanted. With no bars at all, it is the section's size.
fn to_nearest_bar(member: &Member, place: Point) -> f64 {
    let meshes = member.panels.iter().filter(|panel| panel.steel.longitudinal.is_some());
    let to_meshes = meshes.flat_map(|panel| &panel.mesh_line).map(|&(a, b)| distance_to_segment(place, a, b));
    let to_bars = member.bars.iter().flat_map(|row| row.places()).map(|bar| (bar - place).norm());
    to_meshes.chain(to_bars).fold(member.profile.geometry.size().norm(), f64::min)
}
