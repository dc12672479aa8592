//! The steel along the girder, through its tapers and zones.

use super::main_bars;
use super::taper_bars::TaperBars;
use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::model::{Case, Face, Faces, Girder, Mesh, Reinforcement, WallRules, WallSteel};
use crate::structure::ends::{End, Ends};
use crate::structure::grid::{Grid, Station};
use crate::structure::sections::Cut;

/// The steel at a station, with the girder's zones laid over the section's own. `None` if the section has none.
pub fn reinforcement_at(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    grid: &Grid,
    station: &Station,
) -> Option<Reinforcement> {
    let cut = grid.cut(station);
    let first = case.sections[cut.sections.start].reinforcement.as_ref()?;
    let second = case.sections[cut.sections.finish].reinforcement.as_ref()?;
    let own = if cut.is_in_taper() { blend(case, first, second, cut) } else { first.clone() };
    Some(with_zones(own, girder, code, grid, station))
}

/// At the end of a taper, the steel of the section that stands there, of which resistance counts only the lesser part.
pub fn steel_at_taper_end(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    grid: &Grid,
    station: &Station,
) -> Option<Reinforcement> {
    let cut = grid.cut(station);
    let end = End::BOTH.into_iter().find(|end| cut.is_in_taper() && (cut.blend - end.share()).abs() < 1e-9)?;
    let own = case.sections[cut.sections[end]].reinforcement.clone()?;
    Some(with_zones(own, girder, code, grid, station))
}

/// In a taper each wall has the lesser steel of the two ends, and the rows of bars move from one's to the other's.
fn blend(case: &Case, a: &Reinforcement, b: &Reinforcement, cut: &Cut) -> Reinforcement {
    let walls = wall_names(&cut.profile).into_iter().map(|(name, group)| {
        let steel = lesser_wall_steel(a.walls.resolve(&name, group), b.walls.resolve(&name, group));
        (name, steel)
    });
    let sections = Ends { start: &case.sections[cut.sections.start], finish: &case.sections[cut.sections.finish] };
    Reinforcement {
        cage: None,
        cover: a.cover.min(b.cover),
        walls: WallRules(walls.collect()),
        bars: TaperBars::new(sections).map_or_else(Vec::new, |bars| bars.at(cut.blend, &cut.profile.region)),
    }
}

fn lesser_wall_steel(a: WallSteel, b: WallSteel) -> WallSteel {
    let area = |mesh: &Mesh| mesh.layer() * mesh.legs.unwrap_or(2) as f64;
    let lesser = |a: Option<Mesh>, b: Option<Mesh>| a.zip(b).map(|(a, b)| if area(&a) <= area(&b) { a } else { b });
    WallSteel { stirrups: lesser(a.stirrups, b.stirrups), longitudinal: lesser(a.longitudinal, b.longitudinal) }
}

fn with_zones(
    mut reinforcement: Reinforcement,
    girder: &Girder,
    code: &dyn Code,
    grid: &Grid,
    station: &Station,
) -> Reinforcement {
    let middle = grid.elements[station.element].middle();
    let mut chords = Faces::default();
    for zone in girder.zones.iter().filter(|zone| (zone.from.value..zone.to.value).contains(&middle)) {
        let walls = wall_names(&grid.cut(station).profile).into_iter().map(|(name, group)| {
            let steel = zone.walls.resolve(&name, group).or(reinforcement.walls.resolve(&name, group));
            (name, steel)
        });
        reinforcement.walls = WallRules(walls.collect());
        chords = Faces::from_fn(|face| zone.main_bars[face].or(chords[face]));
    }
    for face in Face::BOTH {
        let Some(bars) = chords[face] else { continue };
        let rows = main_bars::lay(code, &grid.cut(station).profile, &reinforcement, face, bars);
        reinforcement.bars.extend(rows);
    }
    reinforcement
}
