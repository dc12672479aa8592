//! Shapes that are typed as coordinates in one unit: polygons, and walls between nodes.

use crate::derivation::significant;
use crate::input::drawing::{Boundary, MOST_POINTS};
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::Point;
use crate::model::{Ring, Wall, WallModel};
use crate::section::geometry::curves::round_corners;
use crate::section::geometry::region::bounds;
use crate::section::geometry::validate::{self, COINCIDENT, Defect};

/// A place in the unit that the user typed.
fn place(point: Point, unit: f64) -> String {
    let show = |value: f64| significant((value / unit * 1e6).round() / 1e6, 12);
    format!("[{}, {}]", show(point.x), show(point.y))
}

fn without_defect<T>(reader: &mut Reader, node: &Node, result: Result<T, Defect>) -> Option<T> {
    let unit = node.value("unit")?;
    reader.accept(node, result.map_err(|defect| format!("{defect} at {}", place(defect.place(), unit))))
}

pub fn polygon(reader: &mut Reader, node: &Node) -> Option<Boundary> {
    let unit = node.value("unit")?;
    let mut rings = Vec::new();
    let mut points = 0;
    for list in [node.get("outline")?].into_iter().chain(node.items_of("holes")) {
        let ring = reader.accept(list, ring(list, unit))?;
        points += ring.len();
        if points > MOST_POINTS {
            return reader.fail(node, format!("the shape has more than the limit of {MOST_POINTS} points"));
        }
        rings.push(ring);
    }
    let (outline, holes) = rings.split_first()?;
    without_defect(reader, node, validate::sound(outline, holes)).map(Boundary::from)
}

struct Corner {
    at: Point,
    radius: f64,
}

impl Corner {
    fn read(node: &Node, unit: f64) -> Self {
        let length = |index: usize| node.items().get(index).and_then(|item| item.number).unwrap_or(0.0) * unit;
        Self { at: Point::new(length(0), length(1)), radius: length(2) }
    }

    /// Whether `other` repeats this corner, which then takes the greater radius.
    fn absorbs(&mut self, other: &Self, tolerance: f64) -> bool {
        let is_same = (other.at - self.at).norm() <= tolerance;
        if is_same {
            self.radius = other.radius.max(self.radius);
        }
        is_same
    }
}

fn ring(list: &Node, unit: f64) -> Result<Ring, String> {
    let mut corners: Vec<Corner> = list.items().iter().map(|item| Corner::read(item, unit)).collect();
    if corners.iter().any(|corner| corner.radius < 0.0) {
        return Err("a corner's radius must not be negative".into());
    }
    drop_repeats(&mut corners);
    let corners: Vec<_> = corners.iter().map(|corner| (corner.at, corner.radius)).collect();
    round_corners(&corners)
        .map_err(|at| format!("the rounding at {} is too large for the edges beside it", place(at, unit)))
}

/// A repeated point has no direction to round, so it goes first; its radius stays.
fn drop_repeats(corners: &mut Vec<Corner>) {
    let (min, max) = bounds(corners.iter().map(|corner| corner.at));
    let tolerance = COINCIDENT * (max - min).norm();
    corners.dedup_by(|next, kept| kept.absorbs(next, tolerance));
    if let [first, .., last] = &mut corners[..]
        && first.absorbs(last, tolerance)
    {
        corners.pop();
    }
}

pub fn wall_model(reader: &mut Reader, node: &Node) -> Option<WallModel> {
    let unit = node.value("unit")?;
    let nodes =
        node.entries_of("nodes").map(|(_, at)| Some(Point::from(at.numbers::<2>()?) * unit)).collect::<Option<_>>()?;
    let walls = reader.each(node.entries_of("walls"), |reader, name, wall| {
        let mut end = |key: &str| reader.look_up(wall.at(key), wall.at(key).text(), "node", node.names_of("nodes"));
        let from = end("from");
        let to = end("to");
        Some(Wall::new(name, from?, to?, wall.value("t")? * unit))
    })?;
    for (index, (name, at)) in node.entries_of("nodes").enumerate() {
        if !walls.iter().any(|wall| wall.from == index || wall.to == index) {
            return reader.fail(at, format!("no wall uses the node `{name}`: add its wall or remove it"));
        }
    }
    let model = WallModel { nodes, walls, found: false };
    without_defect(reader, node, validate::sound_walls(&model))?;
    Some(model)
}

/// The boundary of walls that stand without an outline.
pub fn plates(reader: &mut Reader, node: &Node, model: &WallModel) -> Option<Boundary> {
    without_defect(reader, node, validate::plates(model)).map(Boundary::from)
}
