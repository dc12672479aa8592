//! What the DXF reader passes over without a word, found in the file's own text.

use super::collect::{Lines, unescaped};

/// Entities that may be part of an outline, but that cannot be read as lines.
const UNREADABLE: [&str; 13] = [
    "HATCH",
    "REGION",
    "3DSOLID",
    "BODY",
    "3DFACE",
    "SOLID",
    "TRACE",
    "MLINE",
    "MPOLYGON",
    "MESH",
    "SURFACE",
    "HELIX",
    "ACAD_PROXY_ENTITY",
];

// Group codes.
const KIND: &str = "0";
const NAME: &str = "2";
const LAYER: &str = "8";
const COLOUR: &str = "62";
const PAPER_SPACE: &str = "67";
const FLAGS: &str = "70";

pub struct Unread {
    pub kind: String,
    pub layer: String,
    pub line: usize,
}

#[derive(Default)]
pub struct PassedOver {
    pub entities: Vec<Unread>,
    /// Those that were read although they are frozen or off.
    pub hidden_layers: Vec<String>,
}

/// Two lines of the file.
struct Group<'a> {
    code: &'a str,
    value: &'a str,
    /// Of the value.
    line: usize,
}

fn value<'a>(object: &[Group<'a>], code: &str) -> &'a str {
    object.iter().find(|group| group.code == code).map_or("", |group| group.value)
}

/// A layer that is off has a negative colour, and one that is frozen has odd flags.
fn is_hidden(layer: &[Group]) -> bool {
    value(layer, COLOUR).starts_with('-') || value(layer, FLAGS).ends_with(['1', '3', '5', '7', '9'])
}

pub fn find(content: &str, read: &Lines) -> PassedOver {
    let lines: Vec<&str> = content.lines().map(str::trim).collect();
    let (pairs, _) = lines.as_chunks();
    let groups: Vec<Group> =
        pairs.iter().zip(1..).map(|(&[code, value], number)| Group { code, value, line: 2 * number }).collect();
    let mut found = PassedOver::default();
    let mut is_drawn = false;
    for object in groups.chunk_by(|_, next| next.code != KIND) {
        let Group { value: kind, line, .. } = object[0];
        let name = value(object, NAME);
        match kind {
            "SECTION" => is_drawn = name == "ENTITIES",
            "BLOCK" => is_drawn = read.blocks.contains(name) && !name.starts_with('*'),
            "LAYER" if is_hidden(object) => {
                let layer = unescaped(name);
                if read.wanted.is_none() && read.layers.contains(&layer) {
                    found.hidden_layers.push(layer);
                }
            }
            kind if is_drawn && UNREADABLE.contains(&kind) && value(object, PAPER_SPACE) != "1" => {
                let layer = unescaped(value(object, LAYER));
                if read.wants(&layer) {
                    found.entities.push(Unread { kind: kind.into(), layer, line });
                }
            }
            _ => {}
        }
    }
    found
}
