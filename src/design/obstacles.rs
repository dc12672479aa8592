//! Says what must change where no steel can help.

use super::remedies::{Remedy, remedy};
use crate::check::{Check, Checked, Location, Place};
use crate::codes::Code;
use crate::derivation::{Unit, significant};
use crate::model::{Case, CheckId, MY};
use crate::section::Profile;
use crate::section::walls::thin_walled::WallFlow;
use crate::wording::{Text, text};
use std::sync::Arc;

/// Of the thickness that would just do: a thicker wall shortens the lever arms of its neighbours.
const PERCENT_ADVISED: f64 = 102.0;

pub fn explain(case: &Case, code: &dyn Code, checked: &Checked) -> Vec<Text> {
    let failing: Vec<_> = checked.governing().filter(|(_, check)| !check.passes()).collect();
    let mut lines = Vec::new();
    for (place, check) in &failing {
        if !failing.iter().any(|(_, other)| follows_from(check, other)) {
            lines.push(advice(case, code, checked, place, check));
        }
    }
    lines.dedup();
    for omission in checked.omissions.iter().filter(|omission| omission.bars_pass(case)) {
        lines.extend([omission.what.clone(), omission.why.clone()]);
    }
    lines
}

/// A wall whose strut fails cannot pass what depends on it either; one line for it is enough.
fn follows_from(check: &Check, other: &Check) -> bool {
    let is_too_thin = |check: &Check| remedy(check.id) == Remedy::ThickerWall;
    is_too_thin(other) && !is_too_thin(check) && check.wall.is_some() && check.wall == other.wall
}

fn advice(case: &Case, code: &dyn Code, checked: &Checked, place: &Place, check: &Check) -> Text {
    let at = place.name.clone().unwrap_or_else(|| Unit::M.show(place.s.unwrap_or(0.0)));
    let utilisation = check.rating.utilisation;
    let shown = significant((utilisation * 100.0).ceil() / 100.0, 3);
    let remedy = remedy(check.id);

    if let Some(thickness) = diaphragm_thickness(case, place).filter(|_| remedy == Remedy::ThickerDiaphragm) {
        return text!("design.diaphragm", at, advised(thickness * utilisation));
    }
    match remedy {
        Remedy::Diaphragm => return text!("design.add-diaphragm", at, check.id, shown),
        Remedy::LargerBearing => return text!("design.larger-bearing", at, check.id, shown),
        _ => {}
    }
    let profile = profile_at(case, checked, place);
    if let Some(wall) = profile.as_ref().and_then(|profile| wall_to_thicken(profile, check)) {
        let key = if remedy == Remedy::ThickerWall { "design.thicken" } else { "design.thicken-about" };
        let thicker = advised(wall.thickness * utilisation);
        return text!(key, wall.name, thicker, at, check.id, shown, Unit::Mm.show(wall.thickness));
    }
    if let Some(profile) = profile.filter(|_| remedy == Remedy::ThickerWall) {
        return text!("design.widen", advised(profile.geometry.size().x * utilisation), at, shown);
    }
    text!("design.other", check.id, at, shown, code.clause(check.id))
}

/// With a margin, and rounded up to 10 mm.
fn advised(thickness: f64) -> String {
    Unit::Mm.show((thickness * PERCENT_ADVISED).ceil() / 100.0)
}

fn diaphragm_thickness(case: &Case, place: &Place) -> Option<f64> {
    let Location::Support(index) = place.location else { return None };
    Some(case.girder.as_ref()?.supports[index].diaphragm.as_ref()?.thickness.value)
}

fn profile_at(case: &Case, checked: &Checked, place: &Place) -> Option<Arc<Profile>> {
    match place.location {
        Location::Row(row) => Profile::new(&case.sections[case.forces[row].section].shape).ok().map(Arc::new),
        Location::Station(station) => {
            let grid = checked.analysis.as_ref()?.grid();
            Some(grid.cut(&grid.stations[station]).profile.clone())
        }
        Location::Support(_) => None,
    }
}

/// The check's own wall, or for a check of the whole section its compressed slab.
fn wall_to_thicken<'a>(profile: &'a Profile, check: &Check) -> Option<&'a WallFlow> {
    let walls = &profile.thin.as_ref()?.walls;
    if let Some(name) = &check.wall {
        return walls.iter().find(|wall| *wall.name == **name);
    }
    let side = compressing_moment(check)?.signum();
    // Slabs that are too thin to hold the bars hinder as much as one that crushes.
    let candidates = walls.iter().filter(|wall| wall.in_cell || wall.is_web());
    candidates.min_by(|a, b| (a.middle().y * side).total_cmp(&(b.middle().y * side)))
}

/// The My behind a check that a compressed slab can fail.
fn compressing_moment(check: &Check) -> Option<f64> {
    let demand = check.under.as_ref()?;
    if check.id == CheckId::Longitudinal {
        return Some(demand.external()[MY]);
    }
    (check.id == CheckId::ConcreteStress).then(|| demand.forces[MY])
}
