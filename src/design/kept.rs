//! Takes out the steel that a design chooses anew, and leaves what the user keeps.

use crate::concrete::member::wall_names;
use crate::model::{Case, Diaphragm, Faces, Girder, Group, Kept, Section, WallPart, WallRules, WallSteel};
use crate::section::Profile;

pub fn without_chosen_steel(given: &Case) -> Case {
    let kept = &given.design.wishes.kept;
    let mut case = given.clone();
    let mut all_walls = Vec::new();
    for index in concrete_sections(given) {
        let walls = walls_of(&given.sections[index]);
        let steel = case.sections[index].reinforcement.as_mut();
        if let Some(steel) = steel {
            steel.walls = kept_rules(&steel.walls, &walls, kept);
            steel.bars.retain(|_| kept.bars);
            steel.cage = steel.cage.filter(|_| kept.bars);
        }
        all_walls.extend(walls);
    }
    if let Some(girder) = &mut case.girder {
        strip_zones(girder, &all_walls, kept);
        if !kept.diaphragms {
            strip_diaphragms(girder);
        }
    }
    case
}

/// Those that the girder or a row uses, as indices.
pub fn concrete_sections(case: &Case) -> Vec<usize> {
    case.used_sections().into_iter().filter(|&index| !case.sections[index].is_steel).collect()
}

fn walls_of(section: &Section) -> Vec<(String, Group)> {
    Profile::new(&section.shape).map_or_else(|_| Vec::new(), |profile| wall_names(&profile))
}

fn strip_zones(girder: &mut Girder, walls: &[(String, Group)], kept: &Kept) {
    for zone in &mut girder.zones {
        zone.walls = kept_rules(&zone.walls, walls, kept);
        zone.main_bars = Faces::from_fn(|face| zone.main_bars[face].filter(|_| kept.bars));
    }
    girder.zones.retain(|zone| !zone.walls.0.is_empty() || zone.main_bars != Faces::default());
}

fn strip_diaphragms(girder: &mut Girder) {
    let at_supports = girder.supports.iter_mut().map(|support| &mut support.diaphragm);
    let in_spans = girder.diaphragms.iter_mut().map(|inner| &mut inner.diaphragm);
    for diaphragm in at_supports.chain(in_spans).flatten() {
        *diaphragm = Diaphragm { opening: diaphragm.opening, ..Diaphragm::bare(diaphragm.thickness) };
    }
}

/// An entry stays if all its walls are kept. A kept wall that loses its steel by that gets an entry of its own.
fn kept_rules(rules: &WallRules, walls: &[(String, Group)], kept: &Kept) -> WallRules {
    let mut left = WallRules::default();
    for part in WallPart::BOTH {
        let is_kept = |(name, group): &(String, Group)| kept.has(name, *group, part);
        for (key, steel) in &rules.0 {
            let mut covered = walls.iter().filter(|(name, group)| [name, group.name(), "all"].contains(&key.as_str()));
            if covered.clone().any(is_kept) && covered.all(is_kept) {
                put(&mut left, key, part, steel);
            }
        }
        for (name, group) in walls.iter().filter(|wall| is_kept(wall)) {
            let typed = rules.resolve(name, *group);
            if part.of(&left.resolve(name, *group)) != part.of(&typed) {
                put(&mut left, name, part, &typed);
            }
        }
    }
    left
}

/// Gives the entry `key` one part of `steel`, if it has that part.
pub fn put(rules: &mut WallRules, key: &str, part: WallPart, steel: &WallSteel) {
    let Some(mesh) = part.of(steel) else { return };
    let index = rules.0.iter().position(|(name, _)| name == key).unwrap_or_else(|| {
        rules.0.push((key.to_owned(), WallSteel::default()));
        rules.0.len() - 1
    });
    part.set(&mut rules.0[index].1, Some(mesh));
}
