//! Divides a case into the zones that each get one choice of steel.

use super::zone_search::ZoneSearch;
use crate::check::design_section::DesignSection;
use crate::check::places::Places;
use crate::concrete::member::wall_names;
use crate::model::Case;
use crate::model::SAME_PLACE;
use crate::structure::Station;

/// Where a span's zones start: shear governs its outer quarters, and bending its middle half.
const ZONE_STARTS: [f64; 3] = [0.0, 0.25, 0.75];

/// One zone for each section that rows use.
pub fn of_rows(case: &Case, places: &Places) -> Vec<ZoneSearch> {
    let zone = |section: usize| {
        let rows = (0..case.forces.len()).filter(|&row| case.forces[row].section == section);
        let sections: Vec<DesignSection> = rows.filter_map(|row| places.of_row(row)).collect();
        (!sections.is_empty()).then(|| ZoneSearch::new(Some(section), sections, Vec::new()))
    };
    (0..case.sections.len()).filter_map(zone).collect()
}

/// Three zones for each span, and a new one wherever the walls change.
pub fn of_girder(case: &Case, places: &Places) -> Vec<ZoneSearch> {
    let Some(girder) = &places.girder else { return Vec::new() };
    let grid = girder.analysis.grid();
    let zone = |reach: &[f64]| {
        let inside: Vec<usize> = (0..places.stations.len())
            .filter(|&index| belongs(&grid.stations, index, reach[0], reach[1]))
            .filter(|&index| !case.sections[places.section_at(index)].is_steel)
            .collect();
        let sections = inside.iter().map(|&index| places.stations[index].clone()).collect();
        let chainages = inside.iter().map(|&index| grid.stations[index].s).collect();
        (!inside.is_empty()).then(|| ZoneSearch::new(None, sections, chainages))
    };
    bounds(&grid.span_ends, &grid.stations, &places.stations).windows(2).filter_map(zone).collect()
}

fn bounds(span_ends: &[f64], stations: &[Station], sections: &[DesignSection]) -> Vec<f64> {
    let mut bounds = Vec::new();
    for span in span_ends.windows(2) {
        bounds.extend(ZONE_STARTS.map(|share| span[0] + share * (span[1] - span[0])));
    }
    let walls = |index: usize| wall_names(&sections[index].unreinforced.profile);
    let changes = (1..sections.len()).filter(|&index| walls(index) != walls(index - 1));
    bounds.extend(changes.map(|index| stations[index].s));
    bounds.push(stations[sections.len() - 1].s);
    bounds.sort_by(f64::total_cmp);
    bounds.dedup_by(|later, kept| *later - *kept < SAME_PLACE);
    bounds
}

/// Of two stations at a bound, each belongs to its own side; a single one belongs to both.
fn belongs(stations: &[Station], index: usize, from: f64, to: f64) -> bool {
    let s = stations[index].s;
    let is_twin = |other: usize| stations.get(other).is_some_and(|other| other.s == s);
    let at_start = (s - from).abs() < SAME_PLACE;
    let at_end = (s - to).abs() < SAME_PLACE;
    let is_within = (s > from || at_start) && (s < to || at_end);
    let is_on_other_side = (at_start && is_twin(index + 1)) || (at_end && is_twin(index.wrapping_sub(1)));
    is_within && !is_on_other_side
}
