//! Says what must change where no steel can help.

use crate::check::{Check, Checked, Location, Place};
use crate::codes::Code;
use crate::derivation::{Unit, significant};
use crate::model::{Case, CheckId, MY};
use crate::section::Profile;
use crate::wording::{Text, text};
use std::sync::Arc;

/// A thickness to 10 mm, with 2 % more because a thicker wall shortens the lever arms of its neighbours.
fn rounded(thickness: f64) -> String {
    Unit::Mm.show((thickness * 102.0).ceil() / 100.0)
}

fn profile_at(case: &Case, checked: &Checked, place: &Place) -> Option<Arc<Profile>> {
    match place.location {
        Location::Row(row) => Profile::new(&case.sections[case.forces[row].section].shape).ok().map(Arc::new),
        Location::Station(station) => checked
            .analysis
            .as_ref()
            .map(|analysis| analysis.grid().cut(&analysis.grid().stations[station]).profile.clone()),
        Location::Support(_) => None,
    }
}

/// The wall to thicken and its thickness: the check's own, or for a check of the whole section its compressed slab.
fn wall_to_thicken(profile: &Profile, check: &Check) -> Option<(String, f64)> {
    let walls = &profile.thin.as_ref()?.walls;
    let wall = match (&check.wall, &check.under) {
        (Some(name), _) => walls.iter().find(|wall| *wall.name == **name)?,
        (None, Some(demand)) if [CheckId::Longitudinal, CheckId::ConcreteStress].contains(&check.id) => {
            let side =
                if check.id == CheckId::Longitudinal { demand.external()[MY] } else { demand.forces[MY] }.signum();
            // Slabs that are too thin to hold the bars hinder as much as one that crushes.
            walls
                .iter()
                .filter(|wall| wall.in_cell || wall.is_web())
                .min_by(|a, b| (a.middle().y * side).total_cmp(&(b.middle().y * side)))?
        }
        _ => return None,
    };
    Some((wall.name.clone(), wall.thickness))
}

pub fn explain(case: &Case, code: &dyn Code, checked: &Checked) -> Vec<Text> {
    let explain = |(place, check): (&Place, &Check)| {
        let at = place.name.clone().unwrap_or_else(|| Unit::M.show(place.s.unwrap_or(0.0)));
        let utilisation = check.rating.utilisation;
        let profile = profile_at(case, checked, place);
        let shown = significant((utilisation * 100.0).ceil() / 100.0, 3);
        let wall = profile.as_ref().and_then(|profile| wall_to_thicken(profile, check));
        let diaphragm = match (place.location, &case.girder) {
            (Location::Support(index), Some(girder)) => girder.supports[index].diaphragm.as_ref(),
            _ => None,
        };
        match (check.id, wall, profile, diaphragm) {
            (CheckId::DiaphragmStrut, .., Some(diaphragm)) => {
                text!("design.diaphragm", at, rounded(diaphragm.thickness.value * utilisation))
            }
            (CheckId::Strut, None, Some(profile), _) => {
                text!("design.widen", rounded(profile.geometry.size().x * utilisation), at, shown)
            }
            (id, Some((name, thickness)), ..) => {
                let key = if id == CheckId::Strut { "design.thicken" } else { "design.thicken-about" };
                text!(key, name, rounded(thickness * utilisation), at, id, shown, Unit::Mm.show(thickness))
            }
            _ => text!("design.other", check.id, at, shown, code.clause(check.id)),
        }
    };
    // A wall whose strut fails cannot pass what depends on it either; one line for it is enough.
    let failing: Vec<_> = checked.governing().filter(|(_, check)| !check.passes()).collect();
    let is_implied = |check: &Check| {
        check.id != CheckId::Strut
            && check.wall.is_some()
            && failing.iter().any(|(_, other)| other.id == CheckId::Strut && other.wall == check.wall)
    };
    let unchecked = checked
        .omissions
        .iter()
        .filter(|omission| omission.leaves_force)
        .flat_map(|omission| [omission.what.clone(), omission.why.clone()]);
    failing.iter().copied().filter(|(_, check)| !is_implied(check)).map(explain).chain(unchecked).collect()
}
