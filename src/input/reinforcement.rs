//! Wall steel and bars.

use super::yaml::Node;
use super::{Reader, quantity};
use crate::concrete::member::wall_names;
use crate::model::units::{Point, si};
use crate::model::{BarRow, Group, Mesh, Reinforcement, WallRules, WallSteel};
use crate::section::Profile;
use crate::section::geometry::region::encloses;

const MOST_BARS: usize = 5000;

pub fn mesh(node: &Node) -> Option<Mesh> {
    let [diameter, spacing] = if node.is_map() {
        [node.value("diameter")?, node.value("spacing")?]
    } else {
        quantity::bars(node.text()).ok()?
    };
    Some(Mesh { diameter: si(diameter), spacing: si(spacing), legs: node.value("legs").map(|legs| legs as usize) })
}

/// What a key of a map by wall may be.
pub fn wall_keys(walls: &[(String, Group)]) -> impl Iterator<Item = &str> + Clone {
    walls.iter().map(|wall| wall.0.as_str()).chain(Group::ALL.map(Group::name)).chain(["all"])
}

/// `is_inherited` tells the entries that came from another section, which may have other walls.
pub fn wall_rules(
    reader: &mut Reader,
    node: &Node,
    walls: &[(String, Group)],
    is_inherited: impl Fn(&Node) -> bool,
) -> Option<WallRules> {
    let rules = reader.each(node.entries_of("walls"), |reader, name, steel| {
        if !is_inherited(steel) {
            reader.look_up(steel, name, "wall or group", wall_keys(walls))?;
        }
        Some((
            name.to_owned(),
            WallSteel {
                stirrups: steel.get("stirrups").and_then(mesh),
                longitudinal: steel.get("longitudinal").and_then(mesh),
            },
        ))
    });
    rules.map(WallRules)
}

fn bar_row(reader: &mut Reader, node: &Node, profile: &Profile) -> Option<BarRow> {
    let area = match (node.value("diameter"), node.value("area")) {
        (Some(diameter), None) => std::f64::consts::FRAC_PI_4 * diameter * diameter,
        (None, Some(area)) => area,
        _ => return reader.fail(node, "give bars either a `diameter` or an `area`"),
    };
    let point = |key: &str| node.get(key).and_then(Node::numbers::<2>).map(Point::from);
    let (from, to) = match (point("at"), point("from"), point("to")) {
        (Some(at), None, None) => (at, at),
        (None, Some(from), Some(to)) if node.get("count").is_some() => (from, to),
        _ => return reader.fail(node, "give bars either `at`, or `from`, `to` and `count`"),
    };
    let row = BarRow {
        count: node.value("count").unwrap_or(1.0) as usize,
        area: si(area),
        diameter: node.value("diameter").map(si),
        from,
        to,
    };
    let Some(stray) = row.places().find(|&p| !profile.region.contains(p)) else { return Some(row) };
    let whereabouts =
        if encloses(profile.region.outline(), stray) { "in a cell or hole" } else { "outside the section" };
    reader.fail(
        node,
        format!(
            "a bar at y = {:.3} m, z = {:.3} m lies {whereabouts}; z runs down from the section's origin",
            stray.x, stray.y
        ),
    )
}

pub fn read(reader: &mut Reader, section: &Node, profile: &Profile) -> Option<Reinforcement> {
    let (node, names) = (section.get("reinforcement")?, wall_names(profile));
    let is_inherited = |steel: &Node| section.get("like").is_some() && !section.span.contains(&steel.span.start);
    let walls = wall_rules(reader, node, &names, is_inherited);
    let count: f64 = node.items_of("bars").iter().map(|row| row.value("count").unwrap_or(1.0)).sum();
    reader.ensure(
        count <= MOST_BARS as f64,
        node.at("bars"),
        format!("a section has more than the limit of {MOST_BARS} bars"),
    )?;
    let bars = reader.each_item(node.items_of("bars"), |reader, row| bar_row(reader, row, profile));
    Some(Reinforcement { cover: si(node.value("cover")?), walls: walls?, bars: bars? })
}
