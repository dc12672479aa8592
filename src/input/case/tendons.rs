//! Tendons.

use super::girder::Axis;
use super::materials;
use super::section::mesh;
use crate::codes::grades::usual_jack;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Point, si};
use crate::model::{Jack, PathPoint, Stressing, Tendon};
use std::f64::consts::FRAC_PI_4;

/// On the paths of all tendons together.
const MOST_POINTS: usize = 5000;

/// The deck's crossfall at a chainage.
type Deck<'a> = &'a dyn Fn(f64) -> f64;

pub fn read(reader: &mut Reader, root: &Node, axis: Option<Axis>, deck: Deck) -> Option<Vec<Tendon>> {
    let node = root.at("tendons");
    let points: usize = root.entries_of("tendons").map(|(_, tendon)| tendon.items_of("path").len()).sum();
    if points > MOST_POINTS {
        return reader.fail(node, format!("the tendons have more than the limit of {MOST_POINTS} points"));
    }
    let tendons = reader.each(root.entries_of("tendons"), |reader, name, own| tendon(reader, name, own, axis?, deck));
    if points > 0 {
        materials::require(reader, root, node, "prestressing", "Y1860")?;
    }
    tendons
}

fn tendon(reader: &mut Reader, name: &str, node: &Node, axis: Axis, deck: Deck) -> Option<Tendon> {
    let path = path(reader, node.items_of("path"), axis, deck);
    let stressing = match (node.value("force"), node.get("jack")) {
        (Some(force), None) => Stressing::Constant(si(force)),
        (None, Some(own)) => Stressing::Jack(jack(own)?),
        _ => return reader.fail(node, "give the tendon either a `force` or a `jack`"),
    };
    let area = node.value("area")?;
    let duct = node.value("duct")?;
    let count = node.count("count").unwrap_or(1);
    let abreast = node.count("abreast").unwrap_or(count);
    reader.ensure(abreast <= count, node.at("abreast"), "there are more ducts `abreast` than tendons")?;
    let fits = area < FRAC_PI_4 * duct * duct;
    reader.ensure(fits, node.at("area"), "the steel does not fit in its duct: `area` is that of one tendon")?;
    Some(Tendon {
        name: name.into(),
        count,
        area: si(area),
        duct: si(duct),
        plastic_duct: node.word("duct_material") == Some("plastic"),
        abreast,
        hairpins: node.get("hairpins").and_then(mesh),
        stressing,
        path: path?,
    })
}

fn jack(node: &Node) -> Option<Jack> {
    let usual = usual_jack(node.value("stress")?);
    Some(Jack {
        at_start: node.word("at") != Some("end"),
        at_end: matches!(node.word("at"), Some("end" | "both")),
        friction: node.value("friction").unwrap_or(usual.friction),
        wobble: node.value("wobble").unwrap_or(usual.wobble),
        draw_in: node.value("draw_in").map_or(usual.draw_in, si),
        ..usual
    })
}

fn path(reader: &mut Reader, items: &[Node], axis: Axis, deck: Deck) -> Option<Vec<PathPoint>> {
    let path = reader.each_item(items, |reader, node| path_point(reader, node, axis, deck))?;
    for ([before, after], node) in path.array_windows().zip(items.iter().skip(1)) {
        reader.accept(node, may_follow(before, after))?;
    }
    let is_flat = |index: usize| path.get(index).is_some_and(|point| point.flat);
    for (index, point) in path.iter().enumerate() {
        let has_flat_neighbour = is_flat(index + 1) || index.checked_sub(1).is_some_and(is_flat);
        if point.reverse.is_some() && !(point.flat && has_flat_neighbour) {
            let message = "`reverse` places the inflection between two flat points, and needs both";
            return reader.fail(&items[index], message);
        }
    }
    Some(path)
}

fn path_point(reader: &mut Reader, node: &Node, axis: Axis, deck: Deck) -> Option<PathPoint> {
    let at = axis.chainage(reader, node.get("at")?)?;
    let y = node.value("y")?;
    let drop = if node.is_set("under_deck") { deck(at.value) * y } else { 0.0 };
    Some(PathPoint {
        place: Point::new(y, node.value("z")? + drop),
        at,
        drop: si(drop),
        flat: node.is_set("flat"),
        reverse: node.value("reverse").map(si),
    })
}

fn may_follow(before: &PathPoint, after: &PathPoint) -> Result<(), String> {
    let gap = after.at - before.at;
    if gap.value <= 1e-3 {
        return Err(format!(
            "the chainage must rise along the path, but {:.3} m follows {:.3} m",
            after.at.value, before.at.value
        ));
    }
    if !(before.flat && after.flat) {
        return Ok(());
    }
    if before.reverse.or(after.reverse).is_some_and(|reverse| (gap - reverse).value <= 1e-3) {
        return Err("`reverse` reaches past the next flat point".into());
    }
    if before.reverse.zip(after.reverse).is_some_and(|(ahead, back)| (ahead + back - gap).value.abs() >= 1e-3) {
        return Err("two flat points have one inflection between them: give only one of them `reverse`".into());
    }
    Ok(())
}
