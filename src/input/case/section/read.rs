//! The sections of a case.

use super::reinforcement;
use super::shape::{self, Material, SHAPES, Shaped};
use crate::input::case::materials;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{Point, si};
use crate::model::{Reinforcement, Section, Shape};
use crate::section::Profile;

/// Validation has refused more, and none of them is read.
pub const MOST_SECTIONS: usize = 2000;

pub struct Entry {
    pub section: Section,
    pub profile: Profile,
}

/// A faulty section keeps its name and place, so that what refers to it is not blamed as well.
pub struct Sections<'a> {
    names: Vec<&'a str>,
    entries: Vec<Option<Entry>>,
}

impl<'a> Sections<'a> {
    pub fn read(reader: &mut Reader, root: &'a Node) -> Self {
        let names: Vec<&str> = root.names_of("sections").collect();
        let is_within_limit = names.len() <= MOST_SECTIONS;
        let read = |(name, node)| if is_within_limit { entry(reader, root, name, node) } else { None };
        Self { entries: root.entries_of("sections").map(read).collect(), names }
    }

    pub fn names(&self) -> &[&'a str] {
        &self.names
    }

    /// The index of the section that `node` names.
    pub fn named(&self, reader: &mut Reader, node: &Node) -> Option<usize> {
        reader.look_up(node, node.text(), "section", self.names.iter().copied())
    }

    /// `None` where it is faulty.
    pub fn get(&self, index: usize) -> Option<&Entry> {
        self.entries.get(index)?.as_ref()
    }

    /// `None` if any is faulty.
    pub fn into_model(self) -> Option<Vec<Section>> {
        self.entries.into_iter().map(|entry| Some(entry?.section)).collect()
    }
}

fn entry(reader: &mut Reader, root: &Node, name: &str, node: &Node) -> Option<Entry> {
    if !has_readable_shape(node) {
        return None;
    }
    let material = Material::of(node);
    let is_material_given = match material {
        Material::Concrete => materials::require(reader, root, node, "concrete", "C35/45"),
        Material::Steel => materials::require(reader, root, node, "steel", "S235"),
    };
    let Shaped { shape, doubts } = shape::read(reader, name, node, material)?;
    let profile = reader.accept(node.at("box"), Profile::new(&shape))?;
    let points = reader.each(node.entries_of("points"), |reader, name, at| named_point(reader, name, at, &profile));
    let reinforcement =
        if node.has("reinforcement") { Some(steel(reader, root, node, material, &shape, &profile)?) } else { None };
    is_material_given?;
    let section = Section {
        name: name.into(),
        shape,
        is_steel: material == Material::Steel,
        reinforcement,
        points: points?,
        effective_span: node.value("effective_span").map(si),
        doubts,
    };
    Some(Entry { section, profile })
}

/// A fault in the steel must not hide one in the shape.
fn has_readable_shape(node: &Node) -> bool {
    let is_sound = |key: &str| node.get(key).is_none_or(|part| !part.is_faulty);
    let has_shape = SHAPES.iter().any(|kind| node.has(kind));
    SHAPES.into_iter().chain(["walls", "voids", "like"]).all(is_sound) && (has_shape || !node.is_faulty)
}

fn named_point(reader: &mut Reader, name: &str, node: &Node, profile: &Profile) -> Option<(String, Point)> {
    let point = Point::from(node.numbers::<2>()?);
    let is_inside = profile.region.clearance(point) > -5e-4 * profile.geometry.size().max();
    reader.ensure(is_inside, node, format!("the point `{name}` lies outside the section"))?;
    Some((name.into(), point))
}

fn steel(
    reader: &mut Reader,
    root: &Node,
    section: &Node,
    material: Material,
    shape: &Shape,
    profile: &Profile,
) -> Option<Reinforcement> {
    let node = section.at("reinforcement");
    reader.ensure(material == Material::Concrete, node, "a steel section has no `reinforcement`")?;
    let is_material_given = materials::require(reader, root, node, "reinforcement", "B500B");
    let reinforcement = reinforcement::read(reader, section, profile, shape.crossfall());
    is_material_given.and(reinforcement)
}
