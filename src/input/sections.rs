//! Cross-sections.

use super::basis::has_material;
use super::like::SHAPES;
use super::yaml::Node;
use super::{Reader, drawing, reinforcement};
use crate::derivation::significant;
use crate::model::units::{Point, si};
use crate::model::{BoxShape, Ring, Section, Shape, Wall, WallModel};
use crate::section::Profile;
use crate::section::geometry::region::Region;
use crate::section::geometry::validate::{self, Defect};
use crate::section::geometry::{catalogue, curves};
use crate::section::walls::find::find_walls;
use crate::section::walls::fit::{Fit, fit};
use crate::wording::text;

/// The most corners that one section may have once its curves are chords.
pub const MOST_POINTS: usize = 20_000;

/// Each of the case's sections, or `None` where it is faulty.
pub type Sections = Vec<Option<(Section, Profile)>>;

/// The index of the section that `node` names.
pub fn named(reader: &mut Reader, root: &Node, node: &Node) -> Option<usize> {
    reader.look_up(node, node.text(), "section", root.entries_of("sections").map(|(name, _)| name))
}

fn box_shape(reader: &mut Reader, node: &Node) -> Option<BoxShape> {
    let (top, web) = (node.value("top")?, node.value("web")?);
    if node.get("width").is_none() {
        reader.refuse(node, &["cantilever"], "a box without a `width` has no cantilevers")?;
    }
    let inner =
        |part: &str, key: &str, default: f64| si(node.get(part).and_then(|part| part.value(key)).unwrap_or(default));
    Some(BoxShape {
        depth: si(node.value("depth")?),
        soffit: si(node.value("soffit")?),
        width: node.value("width").map(si),
        top: si(top),
        bottom: si(node.value("bottom")?),
        web: si(web),
        web_slope: node.value("web_slope").unwrap_or(0.0),
        cells: node.value("cells").unwrap_or(1.0) as usize,
        inner_web: si(node.value("inner_web").unwrap_or(web)),
        cantilever_root: inner("cantilever", "root", top),
        cantilever_tip: inner("cantilever", "tip", top),
        haunch_length: inner("haunch", "length", 0.0),
        haunch_depth: inner("haunch", "depth", 0.0),
    })
}

/// A place in the unit that the user typed.
fn place(p: Point, unit: f64) -> String {
    let show = |value: f64| significant((value / unit * 1e6).round() / 1e6, 12);
    format!("[{}, {}]", show(p.x), show(p.y))
}

fn report<T>(reader: &mut Reader, node: &Node, result: Result<T, Defect>) -> Option<T> {
    let unit = node.value("unit")?;
    result.map_or_else(|defect| reader.fail(node, format!("{defect} at {}", place(defect.place(), unit))), Some)
}

fn polygon(reader: &mut Reader, node: &Node) -> Option<(Ring, Vec<Ring>)> {
    let (unit, mut points) = (node.value("unit")?, 0);
    let mut ring = |list: &Node| {
        let corner = |item: &Node| {
            let at = |i: usize| item.items().get(i).and_then(|number| number.number).unwrap_or(0.0) * unit;
            (Point::new(at(0), at(1)), at(2))
        };
        let mut corners: Vec<(Point, f64)> = list.items().iter().map(corner).collect();
        reader.ensure(corners.iter().all(|corner| corner.1 >= 0.0), list, "a corner's radius must not be negative")?;
        // A repeated point has no direction to round, so it goes first; its radius stays.
        let (min, max) = crate::section::geometry::region::bounds(corners.iter().map(|corner| corner.0));
        let is_same = |a: &mut (Point, f64), b: &mut (Point, f64)| {
            let is_same = (a.0 - b.0).norm() <= validate::COINCIDENT * (max - min).norm();
            b.1 = if is_same { a.1.max(b.1) } else { b.1 };
            is_same
        };
        corners.dedup_by(is_same);
        if let [first, .., last] = &mut corners[..]
            && is_same(last, first)
        {
            corners.pop();
        }
        let ring = curves::round_corners(&corners).map_or_else(
            |p| reader.fail(list, format!("the rounding at {} is too large for the edges beside it", place(p, unit))),
            Some,
        )?;
        points += ring.len();
        reader
            .ensure(points <= MOST_POINTS, node, format!("the shape has more than the limit of {MOST_POINTS} points"))
            .map(|_| ring)
    };
    let (outline, holes) =
        (ring(node.get("outline")?)?, node.items_of("holes").iter().map(ring).collect::<Option<Vec<_>>>()?);
    report(reader, node, validate::sound(&outline, &holes))
}

fn wall_model(reader: &mut Reader, node: &Node) -> Option<WallModel> {
    let (unit, names) = (node.value("unit")?, node.entries_of("nodes").map(|(name, _)| name));
    let nodes =
        node.entries_of("nodes").map(|(_, at)| Some(Point::from(at.numbers::<2>()?) * unit)).collect::<Option<_>>()?;
    let walls = reader.each(node.entries_of("walls"), |reader, name, wall| {
        let [from, to] =
            ["from", "to"].map(|end| reader.look_up(wall.at(end), wall.at(end).text(), "node", names.clone()));
        Some(Wall::new(name, from?, to?, wall.value("t")? * unit))
    })?;
    let unused = node
        .entries_of("nodes")
        .enumerate()
        .find(|(index, _)| !walls.iter().any(|wall| wall.from == *index || wall.to == *index));
    if let Some((_, (name, at))) = unused {
        return reader.fail(at, format!("no wall uses the node `{name}`: add its wall or remove it"));
    }
    let model = WallModel { nodes, walls, found: false };
    report(reader, node, validate::sound_walls(&model)).map(|_| model)
}

fn walls_fit(reader: &mut Reader, node: &Node, model: &mut WallModel, region: &Region) -> Option<()> {
    for (fit, wall) in fit(model, region).into_iter().zip(&model.walls) {
        reader.ensure(
            fit != Fit::Outside,
            node.at("walls").at(&wall.name),
            format!(
                "the wall `{}` stands out of the outline: put it on the mid-line, no thicker than the concrete",
                wall.name
            ),
        )?;
        reader.warnings.extend((fit == Fit::OffCentre).then(|| text!("warn.off-centre", wall.name)));
    }
    Some(())
}

fn shape(reader: &mut Reader, name: &str, node: &Node, is_steel: bool) -> Option<Shape> {
    let kinds: Vec<&str> = SHAPES.into_iter().filter(|kind| node.get(kind).is_some()).collect();
    reader.ensure(
        kinds.len() < 2,
        node,
        format!("a section has one shape, but this has `{}`", kinds.join("` and `")),
    )?;
    let (kind, mut label) = (kinds.first().copied().unwrap_or("walls"), None);
    let Some(own) = node.get(kind) else {
        return reader.fail(node, format!("give the section a shape: `{}` or `walls`", SHAPES.join("`, `")));
    };
    if kind == "box" {
        return reader.refuse(node, &["walls"], "a box has its own").and(box_shape(reader, own)).map(Shape::Box);
    }
    let mut walls = node.get("walls").map_or(Some(None), |walls| wall_model(reader, walls).map(Some))?;
    let (outline, holes) = match kind {
        "rectangle" => {
            let (half, depth) = (own.value("width")? / 2.0, own.value("depth")?);
            (
                vec![Point::new(-half, 0.0), Point::new(half, 0.0), Point::new(half, depth), Point::new(-half, depth)],
                Vec::new(),
            )
        }
        "circle" => {
            let (radius, wall) = (own.value("diameter")? / 2.0, own.value("wall"));
            reader.ensure(
                wall.is_none_or(|wall| wall < radius && wall > 1e-4 * radius),
                own,
                "the `wall` must be thinner than the radius, and no mere film",
            )?;
            walls = walls.or(wall.map(|wall| curves::ring_walls(radius - wall / 2.0, wall)));
            (
                curves::circle(Point::zeros(), radius),
                wall.map(|wall| curves::circle(Point::zeros(), radius - wall)).into_iter().collect(),
            )
        }
        "profile" => {
            let found = catalogue::profile(own.text());
            let (name, outline, holes) = found.map_or_else(
                |near| reader.fail(own, format!("the catalogue has no `{}`. Did you mean `{near}`?", own.text())),
                Some,
            )?;
            label = Some(name.to_owned());
            validate::sound(&outline, &holes).ok()?
        }
        "polygon" => polygon(reader, own)?,
        "dxf" => {
            let (outline, holes, origin) = drawing::read(reader, own)?;
            label = Some(origin);
            (outline, holes)
        }
        _ => report(reader, own, validate::plates(walls.as_ref()?))?,
    };
    let region = Region::new(&outline, &holes);
    let (size, mean_thickness) = (region.geometry().size().max(), 2.0 * region.area() / region.perimeter());
    reader.ensure(
        (1e-5..=1e4).contains(&size),
        own,
        format!("the shape is {size:.1e} m across: is its unit right?"),
    )?;
    reader.ensure(
        region.perimeter() < 2e5 * mean_thickness,
        own,
        "the shape is so thin that its mesh would pass the limit of 500000 triangles",
    )?;
    if !(0.003..=80.0).contains(&size) || (!is_steel && size < 0.05) {
        reader.warnings.push(text!("warn.odd-size", name, significant(size, 3)));
    }
    match (&mut walls, node.get("walls")) {
        (Some(model), Some(given)) if kind != "walls" => walls_fit(reader, given, model, &region)?,
        (None, _) if !holes.is_empty() && !is_steel => {
            walls = find_walls(&region).inspect_err(|&why| reader.warnings.push(text!(why, name))).ok()
        }
        _ => {}
    }
    Some(Shape::Outline { outline, holes, walls, label: label.unwrap_or_else(|| kind.into()) })
}

fn section(reader: &mut Reader, root: &Node, name: &str, node: &Node) -> Option<(Section, Profile)> {
    let is_steel = node.word("material").map_or(node.get("profile").is_some(), |material| material == "steel");
    // A fault in the steel must not hide one in the shape.
    let is_sound = |key: &str| node.get(key).is_none_or(|part| !part.is_faulty);
    if !SHAPES.into_iter().chain(["walls", "like"]).all(is_sound)
        || (node.is_faulty && !SHAPES.iter().any(|kind| node.get(kind).is_some()))
    {
        return None;
    }
    let material = if is_steel {
        has_material(reader, root, node, "steel", "S235")
    } else {
        has_material(reader, root, node, "concrete", "C35/45")
    };
    let shape = shape(reader, name, node, is_steel)?;
    let profile = Profile::new(&shape).map_or_else(|message| reader.fail(node.at("box"), message), Some)?;
    let points = reader.each(node.entries_of("points"), |reader, name, at| {
        let p = Point::from(at.numbers::<2>()?);
        let is_inside = profile.region.clearance(p) > -5e-4 * profile.geometry.size().max();
        reader
            .ensure(is_inside, at, format!("the point `{name}` lies outside the section"))
            .map(|_| (name.to_owned(), p))
    });
    let reinforcement = match node.get("reinforcement") {
        Some(_) if is_steel => reader.fail(node.at("reinforcement"), "a steel section has no `reinforcement`"),
        Some(steel) => has_material(reader, root, steel, "reinforcement", "B500B")
            .and(reinforcement::read(reader, node, &profile))
            .map(Some),
        None => Some(None),
    };
    let section = Section {
        name: name.into(),
        shape,
        is_steel,
        reinforcement: reinforcement?,
        points: points?,
        effective_span: node.value("effective_span").map(si),
    };
    material.map(|_| (section, profile))
}

pub fn read(reader: &mut Reader, root: &Node) -> Sections {
    let is_within_limit = root.entries_of("sections").count() <= 2000;
    root.entries_of("sections")
        .map(|(name, node)| is_within_limit.then(|| section(reader, root, name, node)).flatten())
        .collect()
}
