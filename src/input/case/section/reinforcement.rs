//! Wall steel and bars.

use crate::concrete::member::wall_names;
use crate::input::quantity;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Point, si};
use crate::model::{BarRow, Cage, Group, Mesh, Reinforcement, WallRules, WallSteel};
use crate::section::Profile;
use crate::section::geometry::region::{Region, encloses};
use crate::structure::cage;
use std::f64::consts::FRAC_PI_4;

const MOST_BARS: usize = 5000;

pub fn read(reader: &mut Reader, section: &Node, profile: &Profile, crossfall: f64) -> Option<Reinforcement> {
    let node = section.get("reinforcement")?;
    let is_inherited = |steel: &Node| section.has("like") && !section.span.contains(&steel.span.start);
    let walls = wall_rules(reader, node, &wall_names(profile), is_inherited);
    let count: f64 = node.items_of("bars").iter().map(|row| row.value("count").unwrap_or(1.0)).sum();
    if count > MOST_BARS as f64 {
        return reader.fail(node.at("bars"), format!("a section has more than the limit of {MOST_BARS} bars"));
    }
    let bars = reader.each_item(node.items_of("bars"), |reader, row| bar_row(reader, row, &profile.region, crossfall));
    let steel = Reinforcement { cover: si(node.value("cover")?), walls: walls?, bars: bars?, cage: None };
    let Some(given) = node.get("cage") else { return Some(steel) };
    let Mesh { diameter, spacing, .. } = mesh(given)?;
    let wished = Cage { diameter, spacing, layers: given.count("layers").unwrap_or(1), rows: 0 };
    let bars = profile.region.perimeter() / spacing.value * wished.layers as f64;
    reader.ensure(bars < MOST_BARS as f64, given, format!("a section has more than the limit of {MOST_BARS} bars"))?;
    reader.accept(given, cage::lay(profile, steel, wished).ok_or("the section has no room for these bars"))
}

pub fn mesh(node: &Node) -> Option<Mesh> {
    if !node.is_map() {
        return quantity::bars(node.text()).ok();
    }
    let upright = Mesh::new(node.value("diameter")?, node.value("spacing")?);
    Some(Mesh { legs: node.count("legs"), lean: node.value("lean").unwrap_or(0.0), ..upright })
}

/// What a key of a map by wall may be.
pub fn wall_keys(walls: &[(String, Group)]) -> impl Iterator<Item = &str> + Clone {
    walls.iter().map(|(name, _)| name.as_str()).chain(Group::ALL.map(Group::name)).chain(["all"])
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
        let stirrups = steel.get("stirrups").and_then(mesh);
        if let Some(bars) = steel.get("longitudinal") {
            reader.refuse(bars, &["lean"], "only stirrups lean")?;
        }
        let longitudinal = steel.get("longitudinal").and_then(mesh);
        Some((name.to_owned(), WallSteel { stirrups, longitudinal }))
    });
    rules.map(WallRules)
}

fn bar_row(reader: &mut Reader, node: &Node, region: &Region, crossfall: f64) -> Option<BarRow> {
    let diameter = node.value("diameter");
    let area = match (diameter, node.value("area")) {
        (Some(diameter), None) => FRAC_PI_4 * diameter * diameter,
        (None, Some(area)) => area,
        _ => return reader.fail(node, "give bars either a `diameter` or an `area`"),
    };
    let slope = if node.is_set("under_deck") { crossfall } else { 0.0 };
    let point = |key: &str| node.get(key).and_then(Node::numbers::<2>).map(|[y, z]| Point::new(y, z + slope * y));
    let (from, to) = match (point("at"), point("from"), point("to")) {
        (Some(at), None, None) => (at, at),
        (None, Some(from), Some(to)) if node.has("count") => (from, to),
        _ => return reader.fail(node, "give bars either `at`, or `from`, `to` and `count`"),
    };
    let row = BarRow { count: node.count("count").unwrap_or(1), area: si(area), diameter: diameter.map(si), from, to };
    let Some(stray) = row.places().find(|&place| !region.contains(place)) else { return Some(row) };
    let whereabouts = if encloses(region.outline(), stray) { "in a cell or hole" } else { "outside the section" };
    let message = format!(
        "a bar at y = {:.3} m, z = {:.3} m lies {whereabouts}; z runs down from the section's origin",
        stray.x, stray.y
    );
    reader.fail(node, message)
}
