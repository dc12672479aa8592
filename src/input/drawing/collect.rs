//! Gathers the lines of the wanted layer, also from inside blocks.

use super::entities::{self, Chords, MOST_POINTS, Transform, facing, xy};
use super::loops::{Piece, place};
use crate::model::units::Point;
use dxf::Drawing;
use dxf::entities::{Entity, EntityType, Insert};
use std::collections::BTreeSet;

const MOST_ENTITIES: usize = 1_000_000;
const DEEPEST: usize = 16;

/// A name with its `\U+00E9` escapes undone.
pub fn unescaped(name: &str) -> String {
    let mut parts = name.split("\\U+");
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let escaped = part.get(..4).and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?));
        plain += &match escaped {
            Some(c) => format!("{c}{}", &part[4..]),
            None => format!("\\U+{part}"),
        };
    }
    plain
}

/// How the entities of a block, or of the drawing itself, are placed.
#[derive(Clone, Copy)]
struct Placement<'a> {
    to_world: Transform,
    /// What lies on layer 0 of a block takes the layer of its insert.
    layer: Option<&'a str>,
    depth: usize,
}

#[derive(Default)]
pub struct Lines {
    /// In lower case. `None`: all layers.
    pub wanted: Option<String>,
    pub pieces: Vec<Piece>,
    /// Those that hold lines.
    pub layers: BTreeSet<String>,
    /// Those that are inserted on the wanted layer, or on any.
    pub blocks: BTreeSet<String>,
    pub points: usize,
    visits: usize,
}

impl Lines {
    pub fn collect(drawing: &Drawing, layer: Option<&str>) -> Result<Self, String> {
        let mut lines = Self { wanted: layer.map(str::to_lowercase), ..Self::default() };
        let placement = Placement { to_world: Transform::identity(), layer: None, depth: 0 };
        for entity in drawing.entities().filter(|entity| !entity.common.is_in_paper_space) {
            lines.add(drawing, entity, placement)?;
        }
        Ok(lines)
    }

    pub fn wants(&self, layer: &str) -> bool {
        self.wanted.as_ref().is_none_or(|wanted| *wanted == layer.to_lowercase())
    }

    fn add(&mut self, drawing: &Drawing, entity: &Entity, placement: Placement) -> Result<(), String> {
        self.visits += 1;
        if self.visits > MOST_ENTITIES || self.points > MOST_POINTS || placement.depth > DEEPEST {
            return Err(format!(
                "the drawing is past the limits of {MOST_POINTS} points, {MOST_ENTITIES} entities and blocks {DEEPEST} deep"
            ));
        }
        if !entity.common.is_visible {
            return Ok(());
        }
        let own_layer = &entity.common.layer;
        let layer = unescaped(placement.layer.filter(|_| own_layer == "0").unwrap_or(own_layer));
        match &entity.specific {
            EntityType::Insert(insert) => self.add_insert(drawing, insert, &layer, placement),
            _ => self.add_line(entity, &layer, placement.to_world),
        }
    }

    fn add_line(&mut self, entity: &Entity, layer: &str, to_world: Transform) -> Result<(), String> {
        let Some(chords) = entities::chords(entity) else { return Ok(()) };
        self.layers.insert(layer.into());
        if !self.wants(layer) {
            return Ok(());
        }
        let Chords { points, transform } = chords.map_err(|why| {
            format!("the entity with the handle {} on layer `{layer}` {why}", entity.common.handle.as_string())
        })?;
        if points.len() > 1 {
            let to_world = to_world * transform;
            self.points += points.len() - 1;
            self.pieces.push(points.iter().map(|point| (to_world * point.push(1.0)).xy()).collect());
        }
        Ok(())
    }

    fn add_insert(&mut self, drawing: &Drawing, insert: &Insert, layer: &str, outer: Placement) -> Result<(), String> {
        let location = xy(&insert.location);
        let blame = |why: &str| format!("the block `{}` inserted at {} {why}", insert.name, place(location));
        let block = drawing.blocks().find(|block| block.name.eq_ignore_ascii_case(&insert.name));
        let block = block.ok_or_else(|| blame("is not in the file"))?;
        if self.wants(layer) {
            if block.is_xref() {
                return Err(blame("is an external reference: bind it, or choose a `layer` without it"));
            }
            self.blocks.insert(block.name.clone());
        }
        let placed = outer.to_world
            * facing(&insert.extrusion_direction).map_err(blame)?
            * Transform::new_translation(&location)
            * Transform::new_rotation(insert.rotation.to_radians());
        let scaled = Transform::new_nonuniform_scaling(&Point::new(insert.x_scale_factor, insert.y_scale_factor))
            * Transform::new_translation(&-xy(&block.base_point));
        // The copies of an empty block would count towards no limit.
        if block.entities.is_empty() {
            return Ok(());
        }
        for shift in copies(insert) {
            let to_world = placed * Transform::new_translation(&shift) * scaled;
            let inner = Placement { to_world, layer: Some(layer), depth: outer.depth + 1 };
            for entity in &block.entities {
                self.add(drawing, entity, inner)?;
            }
        }
        Ok(())
    }
}

/// How far each copy in an insert's rows and columns lies from the first.
fn copies(insert: &Insert) -> impl Iterator<Item = Point> {
    (0..insert.row_count.max(1)).flat_map(move |row| {
        let y = f64::from(row) * insert.row_spacing;
        (0..insert.column_count.max(1)).map(move |column| Point::new(f64::from(column) * insert.column_spacing, y))
    })
}
