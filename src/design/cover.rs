//! The cover of the sections that are designed.

use super::kept::concrete_sections;
use super::stock::is_within;
use crate::check::detailing::wall_cover;
use crate::codes::Code;
use crate::model::Case;
use crate::model::units::{MM, si};

/// Usual in a bridge, for a section that gives none, where no exposure class says more.
const USUAL_COVER: f64 = 40.0 * MM;
/// The least cover leaves room for the bond of stirrups this thick.
const USUAL_STIRRUP: f64 = 16.0 * MM;
/// Spacers come in steps of this.
const STEP: f64 = 5.0 * MM;

/// Gives each section a cover, or more if the exposure asks for it.
pub fn for_exposure(case: &mut Case, code: &dyn Code) {
    let usual = code.least_cover(false, USUAL_STIRRUP).map_or(USUAL_COVER, in_steps);
    let least = code.least_cover(false, 0.0).filter(|_| !case.design.wishes.kept.cover).unwrap_or(0.0);
    for index in concrete_sections(case) {
        let steel = &mut case.sections[index].reinforcement;
        let given = steel.as_ref().map_or(usual, |steel| steel.cover.value);
        steel.get_or_insert_default().cover = si(if is_within(least, given) { given } else { least });
    }
}

/// Gives the sections of `case` the cover that the bond of `designed`'s walls needs. Whether any changed.
pub fn for_bond(case: &mut Case, designed: &Case, code: &dyn Code) -> bool {
    let mut is_deepened = false;
    for index in concrete_sections(case).into_iter().filter(|_| !designed.design.wishes.kept.cover) {
        let girder =
            designed.girder.iter().filter(|girder| girder.stretches.iter().any(|own| own.sections.contains(&index)));
        let in_zones = girder.flat_map(|girder| &girder.zones).map(|zone| &zone.walls);
        let in_section = designed.sections[index].reinforcement.iter().map(|steel| &steel.walls);
        let walls = in_zones.chain(in_section).flat_map(|rules| &rules.0).map(|&(_, steel)| steel);
        let least = wall_cover(code, walls).unwrap_or(0.0);
        let cover = &mut case.sections[index].reinforcement.get_or_insert_default().cover;
        if !is_within(least, cover.value) {
            *cover = si(in_steps(least));
            is_deepened = true;
        }
    }
    is_deepened
}

fn in_steps(cover: f64) -> f64 {
    (cover / STEP - 1e-6).ceil() * 5.0 * MM
}
