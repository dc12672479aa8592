//! Tables of the steel that is needed and chosen.

use super::{Table, row};
use crate::design::{Designed, Need};
use crate::model::{Mesh, WallRules};
use crate::report::{Context, chainage, fixed};

pub fn mesh(mesh: Option<Mesh>) -> String {
    mesh.map_or("–".into(), |mesh| mesh.to_string())
}

/// A row for each entry of the rules, the first one labelled.
pub fn rules(label: String, rules: &WallRules) -> Vec<Vec<String>> {
    let labels = [label].into_iter().chain(std::iter::repeat(String::new()));
    labels
        .zip(&rules.0)
        .map(|(label, (wall, steel))| row![label, wall, mesh(steel.stirrups), mesh(steel.longitudinal)])
        .collect()
}

pub fn reach(from: f64, to: f64) -> String {
    format!("{} – {} m", chainage(from), chainage(to))
}

pub fn chosen(context: &Context, designed: &Designed) -> Table {
    let case = &designed.case;
    let by_section =
        designed.zones.iter().filter_map(|zone| Some(rules(case.sections[zone.section?].name.clone(), &zone.walls)));
    let by_zone = case
        .girder
        .iter()
        .flat_map(|girder| &girder.zones)
        .map(|zone| rules(reach(zone.from.value, zone.to.value), &zone.walls));
    Table::new(context, "place|wall|stirrups|longitudinal").with(by_section.chain(by_zone).flatten())
}

/// One table for each run of places that have the same walls.
pub fn needed(context: &Context, designed: &Designed) -> Vec<Table> {
    let names = |need: &Need| need.walls.iter().map(|wall| wall.0.clone()).collect::<Vec<_>>();
    let table = |needs: &[Need]| {
        let mut table = Table::new(context, "place");
        table.head.extend(names(&needs[0]));
        table.with(needs.chunk_by(|a, b| a.section == b.section && a.s == b.s).map(|same| {
            let place = same[0].section.map_or_else(
                || format!("{} m", chainage(same[0].s)),
                |index| context.case.sections[index].name.clone(),
            );
            let greatest = |wall: usize, kind: usize| {
                fixed(same.iter().map(|need| need.walls[wall].1[kind]).fold(0.0, f64::max) * 1e6, 0)
            };
            [place]
                .into_iter()
                .chain((0..same[0].walls.len()).map(|wall| format!("{} /{:>6}", greatest(wall, 0), greatest(wall, 1))))
                .collect()
        }))
    };
    designed.needs.chunk_by(|a, b| names(a) == names(b)).map(table).collect()
}
