//! A check that no steel mends, and where it stands.

use crate::check::{Check, Checked, Location};
use crate::derivation::Unit;
use crate::model::{Case, SortByNumber};
use crate::structure::Grid;

#[derive(Clone)]
pub struct Failure {
    pub check: Check,
    /// A name, or a chainage.
    pub place: String,
    /// The case's section there; in a taper, the nearer one.
    pub section: usize,
    pub s: Option<f64>,
    pub support: Option<usize>,
    /// Then `section` is the pier's.
    pub is_in_pier: bool,
}

impl Failure {
    pub fn at_station(check: Check, grid: &Grid, station: usize) -> Self {
        let station = &grid.stations[station];
        let cut = grid.cut(station);
        let section = if cut.blend < 0.5 { cut.sections.start } else { cut.sections.finish };
        Self { check, place: Unit::M.show(station.s), section, s: Some(station.s), support: None, is_in_pier: false }
    }

    pub fn in_section(check: Check, case: &Case, section: usize) -> Self {
        Self { check, place: case.sections[section].name.clone(), section, s: None, support: None, is_in_pier: false }
    }

    pub fn in_pier(check: Check, case: &Case, support: usize) -> Option<Self> {
        let own = &case.girder.as_ref()?.supports[support];
        Some(Self {
            place: own.name.clone(),
            is_in_pier: true,
            ..Self::in_section(check, case, own.pier.as_ref()?.section)
        })
    }

    pub fn all_in(case: &Case, checked: &Checked) -> Vec<Self> {
        let girder = case.girder.as_ref().zip(checked.analysis.as_ref().map(|analysis| analysis.grid()));
        let mut failures = Vec::new();
        for place in &checked.places {
            for check in place.checks.iter().filter(|check| !check.passes()).cloned() {
                let name = place.name.clone().unwrap_or_default();
                failures.extend(match place.location {
                    Location::Row(row) => {
                        Some(Self { place: name, ..Self::in_section(check, case, case.forces[row].section) })
                    }
                    Location::Station(station) => girder.map(|(_, grid)| Self::at_station(check, grid, station)),
                    Location::Support(index) => girder.map(|(girder, grid)| {
                        let s = girder.supports[index].at.value;
                        let section = grid.cut_at(s).sections.start;
                        Self { check, place: name, section, s: Some(s), support: Some(index), is_in_pier: false }
                    }),
                    Location::Pier(support, _) => Self::in_pier(check, case, support),
                });
            }
        }
        failures
    }
}

/// For each check, wall, section and support its worst failure; the worst first.
pub fn worst_of_each(mut failures: Vec<Failure>) -> Vec<Failure> {
    failures.sort_by_number(|failure| -failure.check.rating.utilisation);
    let mut seen = std::collections::HashSet::new();
    failures.retain(|Failure { check, section, support, .. }| {
        seen.insert((check.id, check.wall.clone(), *section, *support))
    });
    failures
}
