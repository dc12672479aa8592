//! A section's shape, of whichever kind.

use super::{coordinates, voids};
use crate::derivation::significant;
use crate::input::case::walls;
use crate::input::drawing::{self, Boundary, Drawn};
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Point, si};
use crate::model::{BoxShape, Shape, WallModel};
use crate::section::geometry::region::Region;
use crate::section::geometry::{catalogue, curves, validate};
use crate::wording::{Text, text};

/// The keys that give a section its shape. `walls` does so only where it stands alone.
pub const SHAPES: [&str; 6] = ["box", "rectangle", "circle", "polygon", "dxf", "profile"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Material {
    Concrete,
    Steel,
}

impl Material {
    pub fn of(section: &Node) -> Self {
        let is_steel = section.word("material").map_or(section.has("profile"), |material| material == "steel");
        if is_steel { Self::Steel } else { Self::Concrete }
    }
}

pub struct Shaped {
    pub shape: Shape,
    /// Those that a drawing leaves.
    pub doubts: Vec<Text>,
}

/// Any shape but a box.
struct Outline {
    boundary: Boundary,
    label: String,
    /// Those that come with the kind of shape.
    walls: Option<WallModel>,
    doubts: Vec<Text>,
}

impl Outline {
    fn new(boundary: Boundary, label: impl Into<String>) -> Self {
        Self { boundary, label: label.into(), walls: None, doubts: Vec::new() }
    }
}

pub fn read(reader: &mut Reader, name: &str, section: &Node, material: Material) -> Option<Shaped> {
    let kind = reader.accept(section, kind(section))?;
    let node = section.at(kind);
    if kind == "box" {
        let has_no_walls = reader.refuse(section, &["walls", "voids"], "a box has its own");
        let shape = Shape::Box(has_no_walls.and(box_shape(reader, node))?);
        return Some(Shaped { shape, doubts: Vec::new() });
    }
    let mut given_walls = match section.get("walls") {
        Some(walls) => Some(coordinates::wall_model(reader, walls)?),
        None => None,
    };
    let Outline { boundary, label, walls: own_walls, doubts } = match kind {
        "rectangle" => Outline::new(rectangle(node)?, kind),
        "circle" => circle(reader, node)?,
        "polygon" => Outline::new(coordinates::polygon(reader, node)?, kind),
        "profile" => profile(reader, node)?,
        "dxf" => drawn(reader, node, material)?,
        _ => Outline::new(coordinates::plates(reader, node, given_walls.as_ref()?)?, kind),
    };
    let Boundary { outline, holes } = voids::cut(reader, section, boundary)?;
    let own_walls = own_walls.filter(|_| !section.has("voids"));
    let region = Region::new(&outline, &holes);
    check_size(reader, name, node, &region, material)?;

    if let Some(model) = given_walls.as_mut().filter(|_| kind != "walls") {
        walls::fit_given(reader, section.at("walls"), model, &region)?;
    }
    let mut model = given_walls.or(own_walls);
    if model.is_none() && !region.is_compact() && material == Material::Concrete {
        model = walls::find(reader, name, &region);
    }
    Some(Shaped { shape: Shape::Outline { outline, holes, walls: model, label }, doubts })
}

/// The key that holds the shape.
fn kind(section: &Node) -> Result<&'static str, String> {
    let kinds: Vec<&str> = SHAPES.into_iter().filter(|kind| section.has(kind)).collect();
    match kinds[..] {
        [kind] => Ok(kind),
        [] if section.has("walls") => Ok("walls"),
        [] => Err(format!("give the section a shape: `{}` or `walls`", SHAPES.join("`, `"))),
        _ => Err(format!("a section has one shape, but this has `{}`", kinds.join("` and `"))),
    }
}

fn box_shape(reader: &mut Reader, node: &Node) -> Option<BoxShape> {
    let top = node.value("top")?;
    let web = node.value("web")?;
    if !node.has("width") {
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
        cells: node.count("cells").unwrap_or(1),
        inner_web: si(node.value("inner_web").unwrap_or(web)),
        cantilever_root: inner("cantilever", "root", top),
        cantilever_tip: inner("cantilever", "tip", top),
        haunch_length: inner("haunch", "length", 0.0),
        haunch_depth: inner("haunch", "depth", 0.0),
        crossfall: node.value("crossfall").unwrap_or(0.0),
    })
}

fn rectangle(node: &Node) -> Option<Boundary> {
    let half = node.value("width")? / 2.0;
    let depth = node.value("depth")?;
    let outline =
        vec![Point::new(-half, 0.0), Point::new(half, 0.0), Point::new(half, depth), Point::new(-half, depth)];
    Some(Boundary { outline, holes: Vec::new() })
}

fn circle(reader: &mut Reader, node: &Node) -> Option<Outline> {
    let radius = node.value("diameter")? / 2.0;
    let disc = Boundary { outline: curves::circle(Point::zeros(), radius), holes: Vec::new() };
    let mut circle = Outline::new(disc, "circle");
    if let Some(wall) = node.value("wall") {
        let is_sound = wall < radius && wall > 1e-4 * radius;
        reader.ensure(is_sound, node, "the `wall` must be thinner than the radius, and no mere film")?;
        circle.boundary.holes.push(curves::circle(Point::zeros(), radius - wall));
        circle.walls = Some(curves::ring_walls(radius - wall / 2.0, wall));
    }
    Some(circle)
}

fn drawn(reader: &mut Reader, node: &Node, material: Material) -> Option<Outline> {
    let Drawn { boundary, label, doubts } = drawing::read(reader, node, material == Material::Concrete)?;
    Some(Outline { boundary, label, walls: None, doubts })
}

fn profile(reader: &mut Reader, node: &Node) -> Option<Outline> {
    let unknown = |nearest| format!("the catalogue has no `{}`. Did you mean `{nearest}`?", node.text());
    let (name, outline, holes) = reader.accept(node, catalogue::profile(node.text()).map_err(unknown))?;
    Some(Outline::new(validate::sound(&outline, &holes).ok()?.into(), name))
}

/// A wrong unit shows as an odd size.
fn check_size(reader: &mut Reader, name: &str, node: &Node, region: &Region, material: Material) -> Option<()> {
    let size = region.geometry().size().max();
    if !(1e-5..=1e4).contains(&size) {
        return reader.fail(node, format!("the shape is {size:.1e} m across: is its unit right?"));
    }
    let mean_thickness = 2.0 * region.area() / region.perimeter();
    let can_be_meshed = region.perimeter() < 2e5 * mean_thickness;
    reader.ensure(
        can_be_meshed,
        node,
        "the shape is so thin that its mesh would pass the limit of 500000 triangles",
    )?;
    let least_plausible = match material {
        Material::Concrete => 0.05,
        Material::Steel => 0.003,
    };
    if !(least_plausible..=80.0).contains(&size) {
        reader.warn(text!("warn.odd-size", name, significant(size, 3)));
    }
    Some(())
}
