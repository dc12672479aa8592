//! A drawing's layers, blocks and entities, with the names between them resolved.

use super::header::{self, Decoder};
use super::record::{Group, KIND, Record};
use super::{binary, text};
use nalgebra::Vector3;
use std::collections::HashMap;

// Group codes.
const NAME: u16 = 2;
const LINE_TYPE: u16 = 6;
const LAYER: u16 = 8;
const DASH: u16 = 49;
const COLOUR: u16 = 62;
const PAPER_SPACE: u16 = 67;

/// Of layers, blocks and entities together.
const MOST_RECORDS: usize = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stroke {
    Continuous,
    Dashed,
    /// As centre lines are.
    ChainDotted,
}

/// Where an entity takes its stroke from.
#[derive(Clone, Copy)]
pub enum Pen {
    OfLayer,
    OfInsert,
    Own(Stroke),
}

pub struct Layer {
    pub name: String,
    pub is_off: bool,
    pub is_frozen: bool,
    pub stroke: Stroke,
}

pub struct Entity<'a> {
    pub record: Record<'a>,
    /// The `VERTEX` records that follow it.
    pub vertices: &'a [Group<'a>],
    pub layer: usize,
    pub pen: Pen,
    /// The one that it inserts.
    pub block: Option<usize>,
}

#[derive(Default)]
pub struct Block<'a> {
    pub name: String,
    pub base: Vector3<f64>,
    pub entities: Vec<Entity<'a>>,
    pub definitions: usize,
    pub is_external: bool,
}

#[derive(Default)]
pub struct Document<'a> {
    /// In m.
    pub unit: Option<f64>,
    pub layers: Vec<Layer>,
    pub blocks: Vec<Block<'a>>,
    /// Those of model space.
    pub entities: Vec<Entity<'a>>,
    /// Some insert shows only a part of its block.
    pub has_clips: bool,
}

/// A file's groups, from which a `Document` borrows.
pub struct File<'a> {
    groups: Vec<Group<'a>>,
    is_binary: bool,
}

impl<'a> File<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, String> {
        if bytes.starts_with(b"AC10") {
            return Err("this is a DWG file: save it as a DXF".into());
        }
        let is_binary = bytes.starts_with(binary::SIGNATURE);
        let groups = if is_binary { binary::groups(bytes) } else { text::groups(bytes) };
        let groups = groups.map_err(|why| format!("this is no sound DXF file: {why}"))?;
        if !groups.last().is_some_and(|last| last.begins("EOF")) {
            return Err("the file is cut short, or is no DXF file: it does not end with EOF".into());
        }
        Ok(Self { groups, is_binary })
    }

    /// Such as "in line 12".
    pub fn place_of(&self, record: Record) -> String {
        format!("{} {}", if self.is_binary { "at byte" } else { "in line" }, record.position())
    }

    pub fn document(&self) -> Result<Document<'_>, String> {
        let mut builder = Builder::new(&self.groups);
        let with_vertices = self.groups.chunk_by(|_, next| next.code != KIND || next.begins("VERTEX"));
        for groups in with_vertices {
            let Some(record) = Record::split(groups).next() else { continue };
            let fault = |why| format!("the {} {} {why}", record.kind(), self.place_of(record));
            builder.add(record, &groups[record.groups.len()..]).map_err(fault)?;
        }
        Ok(builder.document)
    }
}

/// The part of the file that is being read.
#[derive(Clone, Copy)]
enum Within {
    Nothing,
    Tables,
    Blocks,
    Block(usize),
    Entities,
    Other,
}

struct Builder<'a> {
    document: Document<'a>,
    decoder: Decoder,
    within: Within,
    entities: usize,
    // Each by its name in lower case.
    layers: HashMap<String, usize>,
    blocks: HashMap<String, usize>,
    strokes: HashMap<String, Stroke>,
}

impl<'a> Builder<'a> {
    fn new(groups: &'a [Group<'a>]) -> Self {
        let decoder = Decoder::of(groups);
        let line_types = Record::split(groups).filter(|record| record.kind() == "LTYPE").take(MOST_RECORDS);
        let strokes = line_types.map(|own| (decoder.name(own.text(NAME)).to_lowercase(), stroke_by_pattern(own)));
        Self {
            document: Document { unit: header::unit(groups), ..Document::default() },
            decoder,
            within: Within::Nothing,
            entities: 0,
            layers: HashMap::new(),
            blocks: HashMap::new(),
            strokes: strokes.collect(),
        }
    }

    fn add(&mut self, record: Record<'a>, vertices: &'a [Group<'a>]) -> Result<(), String> {
        match (self.within, record.kind()) {
            (_, "SECTION") => self.within = section_named(record.text(NAME)),
            (_, "ENDSEC" | "EOF") => self.within = Within::Nothing,
            (Within::Tables, "LAYER") => self.define_layer(record),
            (Within::Blocks | Within::Block(_), "BLOCK") => self.define_block(record),
            (Within::Blocks | Within::Block(_), "ENDBLK") => self.within = Within::Blocks,
            (Within::Block(block), _) => {
                let entity = self.entity(record, vertices);
                self.document.blocks[block].entities.push(entity);
            }
            (Within::Entities, _) if record.or_zero(PAPER_SPACE) == 1.0 => {}
            (Within::Entities, _) => {
                let entity = self.entity(record, vertices);
                self.document.entities.push(entity);
            }
            (Within::Nothing | Within::Blocks, _) => return Err("is out of place: the file is damaged".into()),
            (Within::Tables | Within::Other, kind) => self.document.has_clips |= kind == "SPATIAL_FILTER",
        }
        if self.entities + self.layers.len() + self.blocks.len() > MOST_RECORDS {
            return Err(format!("is past the limit of {MOST_RECORDS} entities, layers and blocks"));
        }
        Ok(())
    }

    fn define_layer(&mut self, record: Record) {
        let stroke = self.stroke(&self.line_type(record));
        let index = self.layer(record.text(NAME));
        let layer = &mut self.document.layers[index];
        layer.is_off = record.or_zero(COLOUR) < 0.0;
        layer.is_frozen = record.has_flag(1);
        layer.stroke = stroke;
    }

    fn define_block(&mut self, record: Record) {
        const EXTERNAL: i64 = 4 | 8;
        let index = self.block(record.text(NAME));
        let block = &mut self.document.blocks[index];
        block.base = record.point(10);
        block.is_external = record.has_flag(EXTERNAL);
        block.definitions += 1;
        self.within = Within::Block(index);
    }

    fn entity(&mut self, record: Record<'a>, vertices: &'a [Group<'a>]) -> Entity<'a> {
        self.entities += 1;
        let pen = match self.line_type(record).as_str() {
            "" | "bylayer" => Pen::OfLayer,
            "byblock" => Pen::OfInsert,
            name => Pen::Own(self.stroke(name)),
        };
        let block = (record.kind() == "INSERT").then(|| self.block(record.text(NAME)));
        Entity { record, vertices, layer: self.layer(record.text(LAYER)), pen, block }
    }

    fn layer(&mut self, name: &[u8]) -> usize {
        let name = if name.is_empty() { "0".into() } else { self.decoder.name(name) };
        *self.layers.entry(name.to_lowercase()).or_insert_with(|| {
            self.document.layers.push(Layer { name, is_off: false, is_frozen: false, stroke: Stroke::Continuous });
            self.document.layers.len() - 1
        })
    }

    fn block(&mut self, name: &[u8]) -> usize {
        let name = self.decoder.name(name);
        *self.blocks.entry(name.to_lowercase()).or_insert_with(|| {
            self.document.blocks.push(Block { name, ..Block::default() });
            self.document.blocks.len() - 1
        })
    }

    fn line_type(&self, record: Record) -> String {
        self.decoder.name(record.text(LINE_TYPE)).to_lowercase()
    }

    fn stroke(&self, line_type: &str) -> Stroke {
        self.strokes.get(line_type).copied().unwrap_or_else(|| stroke_by_name(line_type))
    }
}

fn section_named(name: &[u8]) -> Within {
    match name {
        b"TABLES" => Within::Tables,
        b"BLOCKS" => Within::Blocks,
        b"ENTITIES" => Within::Entities,
        _ => Within::Other,
    }
}

/// A pattern alternates dashes and gaps. One with long and short dashes is chain-dotted.
fn stroke_by_pattern(line_type: Record) -> Stroke {
    let mut dashes = line_type.numbers(DASH).filter(|&length| length >= 0.0);
    match dashes.next() {
        Some(first) if line_type.numbers(DASH).any(|length| length < 0.0) => {
            if dashes.all(|length| length == first) {
                Stroke::Dashed
            } else {
                Stroke::ChainDotted
            }
        }
        _ => Stroke::Continuous,
    }
}

/// For a line type that the file does not define.
fn stroke_by_name(name: &str) -> Stroke {
    let is_among = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
    if is_among(&["center", "centre", "dashdot", "phantom", "divide", "border"]) {
        Stroke::ChainDotted
    } else if is_among(&["dash", "hidden", "dot"]) {
        Stroke::Dashed
    } else {
        Stroke::Continuous
    }
}
