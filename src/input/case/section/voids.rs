//! Round voids in an outline.

use crate::input::drawing::Boundary;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::Ring;
use crate::model::units::Point;
use crate::section::geometry::{curves, validate};

const MOST_VOIDS: usize = 200;

/// `boundary` with the section's `voids` as further holes.
pub fn cut(reader: &mut Reader, section: &Node, boundary: Boundary) -> Option<Boundary> {
    let Some(voids) = section.get("voids") else { return Some(boundary) };
    let count: usize = voids.items().iter().map(|own| own.count("count").unwrap_or(1)).sum();
    reader.ensure(count <= MOST_VOIDS, voids, format!("a section has more than the limit of {MOST_VOIDS} voids"))?;
    let holes = [boundary.holes, reader.each_item(voids.items(), row)?.concat()].concat();
    let sound = validate::sound(&boundary.outline, &holes).map_err(|defect| format!("with these voids {defect}"));
    Some(reader.accept(voids, sound)?.into())
}

fn row(reader: &mut Reader, node: &Node) -> Option<Vec<Ring>> {
    let middle = Point::from(node.get("at")?.numbers::<2>()?);
    let radius = node.value("diameter")? / 2.0;
    let count = node.count("count").unwrap_or(1);
    reader.ensure((count > 1) == node.has("spacing"), node, "a row of voids needs both a `count` and a `spacing`")?;
    let spacing = node.value("spacing").unwrap_or(0.0);
    let centre = |index: usize| middle + Point::x() * spacing * (index as f64 - (count - 1) as f64 / 2.0);
    Some((0..count).map(|index| curves::circle(centre(index), radius)).collect())
}
