//! The cover of the sections that are designed.

use super::zones::Zone;
use crate::check::detailing::wall_cover;
use crate::codes::Code;
use crate::model::units::MM;
use crate::model::{Case, Section};

/// Usual in a bridge, for a section that gives none.
const USUAL_COVER: f64 = 40.0 * MM;

/// The given cover, or more if the exposure asks for it.
pub fn for_exposure(section: &Section, code: &dyn Code) -> f64 {
    let given = section.reinforcement.as_ref().map_or(USUAL_COVER, |steel| steel.cover.value);
    given.max(code.least_cover(false, 0.0).unwrap_or(0.0))
}

/// Whether any section needed more cover for the steel of `zones`, and got it.
pub fn deepen(case: &mut Case, code: &dyn Code, used: &[usize], zones: &[Zone]) -> bool {
    let mut deepened = false;
    for &index in used {
        let own = zones.iter().filter(|zone| zone.section.is_none_or(|section| section == index));
        let walls = own.flat_map(|zone| &zone.walls.0).map(|&(_, steel)| steel);
        let least = wall_cover(code, walls).unwrap_or(0.0);
        let cover = &mut case.sections[index].reinforcement.get_or_insert_default().cover.value;
        if *cover + 1e-12 < least {
            *cover = least;
            deepened = true;
        }
    }
    deepened
}
