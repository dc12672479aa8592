//! The keys of `design` that steer the choice of steel.

use super::section::Sections;
use super::section::wall_keys;
use crate::concrete::member::wall_names;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Length, si};
use crate::model::{Group, Kept, TendonAmount, TendonWishes, WallPart, Wishes};

/// In m².
const USUAL_STRAND: f64 = 150e-6;

pub fn read(reader: &mut Reader, root: &Node, sections: &Sections) -> Option<Wishes> {
    let Some(node) = root.sound("design") else { return Some(Wishes::default()) };
    let entries: Option<Vec<_>> = (0..sections.names().len()).map(|index| sections.get(index)).collect();
    let walls: Vec<(String, Group)> = entries?.iter().flat_map(|entry| wall_names(&entry.profile)).collect();
    let mut kept = Kept::default();
    reader.each_item(node.items_of("keep"), |reader, item| keep(reader, item, &walls, &mut kept))?;
    let tendons = tendons(reader, root, node)?;
    let strand_area = si(node.value("strand_area").unwrap_or(USUAL_STRAND));
    Some(Wishes {
        diameters: lengths(node, "diameters"),
        spacings: lengths(node, "spacings"),
        kept,
        tendons,
        strand_area,
    })
}

fn lengths(node: &Node, key: &str) -> Vec<Length> {
    node.items_of(key).iter().filter_map(|item| item.number.map(si)).collect()
}

fn keep(reader: &mut Reader, item: &Node, walls: &[(String, Group)], kept: &mut Kept) -> Option<()> {
    let text = item.text();
    let (wall, last) = text.rsplit_once('.').unwrap_or(("all", text));
    let part = WallPart::BOTH.into_iter().find(|part| part.name() == last);
    match (text, part) {
        ("bars", _) => kept.bars = true,
        ("cover", _) => kept.cover = true,
        ("diaphragms", _) => kept.diaphragms = true,
        (_, Some(part)) => {
            reader.look_up(item, wall, "wall or group", wall_keys(walls))?;
            kept.walls.push((wall.into(), part));
        }
        (_, None) => {
            let known = ["bars", "cover", "diaphragms", "stirrups", "longitudinal"].into_iter().chain(wall_keys(walls));
            reader.look_up(item, text, "steel to keep called", known)?;
            kept.walls.extend(WallPart::BOTH.map(|part| (text.to_owned(), part)));
        }
    }
    Some(())
}

fn tendons(reader: &mut Reader, root: &Node, node: &Node) -> Option<TendonWishes> {
    let has = |word: &str| node.items_of("tendons").iter().any(|item| item.text() == word);
    let amount = match (has("count"), has("strands")) {
        (true, true) => return reader.fail(node.at("tendons"), "choose either `count` or `strands`"),
        (true, false) => Some(TendonAmount::Count),
        (false, true) => Some(TendonAmount::Strands),
        (false, false) => None,
    };
    let has_tendons = node.items_of("tendons").is_empty() || root.has("tendons");
    reader.ensure(
        has_tendons,
        node.at("tendons"),
        "the case has no `tendons` whose paths a design could start from",
    )?;
    Some(TendonWishes { amount, sag: has("sag") })
}
