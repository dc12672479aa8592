//! Gathers a drawing's lines, also from inside blocks, and keeps a trace of those that are left out.

use super::dxf::{Document, Entity, File, Pen, Record, Stroke};
use super::entities::{self, Chords, NOT_FLAT, Spatial};
use super::layers::Role;
use super::loops::{Bounds, MOST_POINTS, Piece, direction, place};
use crate::model::units::Point;
use nalgebra::Matrix4;
use std::collections::{BTreeMap, BTreeSet};

/// With each copy of a block.
const MOST_ENTITIES: usize = 1_000_000;
/// The values that are looked at, with each copy of a block.
const MOST_VALUES: usize = 20_000_000;
/// Past so many points, what is left out is no longer traced.
const MOST_TRACED: usize = 2_000_000;
const DEEPEST: usize = 100;

// Group codes.
const INVISIBLE: u16 = 60;
const COLUMNS: u16 = 70;
const ROWS: u16 = 71;
const HATCH_LOOPS: u16 = 91;
const DICTIONARY: u16 = 360;

pub struct Line {
    pub points: Piece,
    pub layer: usize,
    pub stroke: Stroke,
    /// It is a polyline so wide that its edges may be meant, and not its middle.
    pub is_wide: bool,
}

/// Where a line lies that is left out.
pub struct Trace {
    pub bounds: Bounds,
    /// If it is straight.
    pub direction: Option<Point>,
    pub stroke: Stroke,
}

#[derive(Default)]
pub struct LeftOut {
    pub traces: Vec<Trace>,
    /// It holds something whose place is not known.
    pub has_unknown: bool,
}

pub struct Hatch<'a> {
    pub record: Record<'a>,
    pub layer: usize,
    pub loops: usize,
}

#[derive(Default)]
pub struct Collected<'a> {
    pub lines: Vec<Line>,
    /// By the layer that keeps it from being read.
    pub left_out: BTreeMap<usize, LeftOut>,
    /// The one with the most loops.
    pub hatch: Option<Hatch<'a>>,
    /// The layers that hold lines or inserts.
    pub occupied: BTreeSet<usize>,
    /// A block that was read whole, though its insert may show only a part.
    pub clipped: Option<usize>,
}

/// What the entities of a block take from the inserts above them.
#[derive(Clone, Copy)]
struct Placement {
    to_world: Matrix4<f64>,
    /// What lies on layer 0 of a block takes the layer of its insert.
    layer: Option<usize>,
    stroke: Stroke,
    /// A frozen layer hides the whole of a block, but one that is off only what takes that layer.
    frozen_by: Option<usize>,
    depth: usize,
    /// An insert above has an entry that may clip it.
    clipped: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Read,
    Ignored,
    LeftOut { by: usize },
}

/// An entity where an insert puts it.
#[derive(Clone, Copy)]
struct Placed<'a> {
    entity: &'a Entity<'a>,
    layer: usize,
    stroke: Stroke,
    fate: Fate,
}

struct Collector<'a> {
    file: &'a File<'a>,
    document: &'a Document<'a>,
    roles: &'a [Role],
    found: Collected<'a>,
    entities: usize,
    values: usize,
    points: usize,
    traced: usize,
}

pub fn collect<'a>(file: &'a File, document: &'a Document, roles: &'a [Role]) -> Result<Collected<'a>, String> {
    if with_copies(&document.entities, document, &mut vec![None; document.blocks.len()], 0) > MOST_ENTITIES as f64 {
        return Err(past_limits());
    }
    let found = Collected::default();
    let mut collector = Collector { file, document, roles, found, entities: 0, values: 0, points: 0, traced: 0 };
    let to_world = Matrix4::identity();
    let top = Placement { to_world, layer: None, stroke: Stroke::Continuous, frozen_by: None, depth: 0, clipped: None };
    for entity in &document.entities {
        collector.add(entity, &top)?;
    }
    Ok(collector.found)
}

fn past_limits() -> String {
    format!(
        "with each copy of its blocks, the drawing is past the limits of {MOST_ENTITIES} entities and {MOST_VALUES} values"
    )
}

/// Counts without making the copies, so that too many are refused at once. `known` has the blocks counted so far.
fn with_copies(entities: &[Entity], document: &Document, known: &mut [Option<f64>], depth: usize) -> f64 {
    let mut count = entities.len() as f64;
    for entity in entities.iter().filter(|_| depth < DEEPEST) {
        let Some(block) = entity.block else { continue };
        if known[block].is_none() {
            // A block that holds itself is refused later, by its name.
            known[block] = Some(0.0);
            known[block] = Some(with_copies(&document.blocks[block].entities, document, known, depth + 1));
        }
        let copies = entity.record.or_zero(COLUMNS).max(1.0) * entity.record.or_zero(ROWS).max(1.0);
        count += copies * known[block].unwrap_or(0.0);
    }
    count
}

impl<'a> Collector<'a> {
    fn add(&mut self, entity: &'a Entity<'a>, placement: &Placement) -> Result<(), String> {
        self.count(entity)?;
        if entity.record.or_zero(INVISIBLE) != 0.0 || entities::is_harmless(entity.record.kind()) {
            return Ok(());
        }
        let placed = self.placed(entity, placement);
        self.found.occupied.insert(placed.layer);
        match (entity.block, placed.fate) {
            (Some(block), _) => self.add_insert(placed, block, placement)?,
            (None, Fate::Read) if entity.record.kind() == "HATCH" => self.add_hatch(placed),
            (None, Fate::Read) => self.add_line(placed, placement)?,
            (None, Fate::LeftOut { by }) => self.add_trace(placed, by, placement),
            (None, Fate::Ignored) => {}
        }
        Ok(())
    }

    fn count(&mut self, entity: &Entity) -> Result<(), String> {
        self.entities += 1;
        self.values += entity.record.groups.len() + entity.vertices.len();
        if self.entities > MOST_ENTITIES || self.values > MOST_VALUES {
            return Err(past_limits());
        }
        Ok(())
    }

    fn placed(&self, entity: &'a Entity<'a>, placement: &Placement) -> Placed<'a> {
        let layers = &self.document.layers;
        let layer = placement.layer.filter(|_| layers[entity.layer].name == "0").unwrap_or(entity.layer);
        let stroke = match entity.pen {
            Pen::OfLayer => layers[layer].stroke,
            Pen::OfInsert => placement.stroke,
            Pen::Own(stroke) => stroke,
        };
        let by = placement.frozen_by.filter(|_| self.roles[layer] != Role::Ignored).unwrap_or(layer);
        let fate = match self.roles[by] {
            Role::Named | Role::Shown => Fate::Read,
            Role::Ignored => Fate::Ignored,
            Role::LeftOut => Fate::LeftOut { by },
        };
        Placed { entity, layer, stroke, fate }
    }

    fn blame(&self, placed: Placed, why: &str) -> String {
        let record = placed.entity.record;
        let layer = &self.document.layers[placed.layer].name;
        let position = self.file.place_of(record);
        format!("the {} {position}, on layer `{layer}`, {why}, or choose a `layer` without it", record.kind())
    }

    fn add_hatch(&mut self, Placed { entity, layer, .. }: Placed<'a>) {
        let loops = entity.record.or_zero(HATCH_LOOPS) as usize;
        if self.found.hatch.as_ref().is_none_or(|other| loops > other.loops) {
            self.found.hatch = Some(Hatch { record: entity.record, layer, loops });
        }
    }

    fn add_line(&mut self, placed: Placed, placement: &Placement) -> Result<(), String> {
        let Chords { points, fault } = entities::chords(placed.entity).map_err(|why| self.blame(placed, why))?;
        let in_world = in_world(&points, placement);
        if !in_world.iter().flatten().all(|coordinate| coordinate.is_finite()) {
            return Err(self.blame(placed, "has a coordinate that is no number: draw it again"));
        }
        if let Some(why) = fault.or((!entities::is_flat(&in_world)).then_some(NOT_FLAT)) {
            return Err(self.blame(placed, why));
        }
        self.points += points.len().saturating_sub(1);
        if self.points > MOST_POINTS {
            return Err(format!("it has more than the limit of {MOST_POINTS} points on the layers that are read"));
        }
        if points.len() > 1 {
            // A pen's width stays well below this.
            let is_wide = entities::width(placed.entity) > 0.02 * Bounds::of(shadow(&points)).diagonal();
            self.found.lines.push(Line {
                points: shadow(&in_world),
                layer: placed.layer,
                stroke: placed.stroke,
                is_wide,
            });
            self.found.clipped = self.found.clipped.or(placement.clipped);
        }
        Ok(())
    }

    fn add_trace(&mut self, placed: Placed, by: usize, placement: &Placement) {
        let left_out = self.found.left_out.entry(by).or_default();
        // A hatch fills lines that are there without it.
        if placed.entity.record.kind() == "HATCH" {
            return;
        }
        let chords = (self.traced < MOST_TRACED).then(|| entities::chords(placed.entity).ok()).flatten();
        let Some(Chords { points, .. }) = chords else {
            left_out.has_unknown = true;
            return;
        };
        self.traced += points.len();
        let points = shadow(&in_world(&points, placement));
        let bounds = Bounds::of(points.iter().copied());

        if points.len() > 1 && bounds.diagonal() > 0.0 {
            left_out.traces.push(Trace { bounds, direction: direction(&points), stroke: placed.stroke });
        }
    }

    fn add_insert(&mut self, placed: Placed, index: usize, outer: &Placement) -> Result<(), String> {
        let record = placed.entity.record;
        let block = &self.document.blocks[index];
        let blame =
            |why: &str| format!("the block `{}` inserted at {} {why}", block.name, place(record.point(10).xy()));
        if outer.depth >= DEEPEST {
            return Err(blame(&format!("holds itself, or lies past the limit of blocks {DEEPEST} deep")));
        }
        let fault = match block.definitions {
            _ if block.is_external => Some("is an external reference: bind it, or choose a `layer` without it"),
            0 => Some("is not in the file"),
            1 => None,
            _ => Some("is defined twice: the file is damaged"),
        };
        match (fault, placed.fate) {
            (Some(why), Fate::Read) => return Err(blame(why)),
            (Some(_), Fate::LeftOut { by }) => self.found.left_out.entry(by).or_default().has_unknown = true,
            _ => {}
        }
        // The copies of an empty block would count towards no limit.
        if block.entities.is_empty() {
            return Ok(());
        }
        let is_frozen = self.document.layers[placed.layer].is_frozen && self.roles[placed.layer] != Role::Named;
        let may_be_clipped = self.document.has_clips && record.has(DICTIONARY);
        for to_holder in copies(record, block.base) {
            let inner = Placement {
                to_world: outer.to_world * to_holder,
                layer: Some(placed.layer),
                stroke: placed.stroke,
                frozen_by: outer.frozen_by.or(is_frozen.then_some(placed.layer)),
                depth: outer.depth + 1,
                clipped: outer.clipped.or(may_be_clipped.then_some(index)),
            };
            for entity in &block.entities {
                self.add(entity, &inner)?;
            }
        }
        Ok(())
    }
}

fn in_world(points: &[Spatial], placement: &Placement) -> Vec<Spatial> {
    points.iter().map(|point| (placement.to_world * point.push(1.0)).xyz()).collect()
}

fn shadow(points: &[Spatial]) -> Piece {
    points.iter().map(|point| point.xy()).collect()
}

/// Where an insert puts its block, for each of its rows and columns.
fn copies(insert: Record, base: Spatial) -> impl Iterator<Item = Matrix4<f64>> {
    let placed = entities::own_axes(insert).to_homogeneous()
        * Matrix4::new_translation(&insert.point(10))
        * Matrix4::new_rotation(Spatial::z() * insert.or_zero(50).to_radians());
    let scale = Spatial::from([41, 42, 43].map(|code| insert.number(code).unwrap_or(1.0)));
    let scaled = Matrix4::new_nonuniform_scaling(&scale) * Matrix4::new_translation(&-base);
    let columns = (insert.or_zero(COLUMNS) as u32).max(1);
    let rows = (insert.or_zero(ROWS) as u32).max(1);
    let spacing = Point::new(insert.or_zero(44), insert.or_zero(45));
    (0..rows).flat_map(move |row| {
        (0..columns).map(move |column| {
            let shift = Spatial::new(f64::from(column) * spacing.x, f64::from(row) * spacing.y, 0.0);
            placed * Matrix4::new_translation(&shift) * scaled
        })
    })
}
