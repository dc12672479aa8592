//! From the file that a case names to a boundary in the section's coordinates.

use super::collect::Lines;
use super::entities::MOST_POINTS;
use super::loops::{Boundary, one_body};
use super::passed_over::{self, Unread};
use crate::derivation::significant;
use crate::input::file;
use crate::input::reader::Reader;
use crate::input::spelling::suggest;
use crate::input::yaml::Node;
use crate::model::Ring;
use crate::model::units::Point;
use crate::wording::text;
use dxf::Drawing;
use dxf::enums::Units;
use std::panic::catch_unwind;

pub struct Drawn {
    pub boundary: Boundary,
    /// The file's name with its checksum.
    pub label: String,
}

pub fn read(reader: &mut Reader, node: &Node) -> Option<Drawn> {
    let path = file::beside(reader.path, node.word("file")?);
    let in_file = |message: String| format!("{}: {message}", path.display());
    let bytes = reader.accept(node, file::read(&path, 64).map_err(in_file))?;
    let boundary = boundary(reader, node, &bytes).map_err(in_file);
    let boundary = reader.accept(node, boundary)?;
    let label = format!("{}, SHA-256 {}", path.file_name()?.to_string_lossy(), file::sha256(&bytes));
    Some(Drawn { boundary, label })
}

fn boundary(reader: &mut Reader, node: &Node, bytes: &[u8]) -> Result<Boundary, String> {
    let content = content(bytes)?;
    let drawing = load(&content)?;
    let lines = Lines::collect(&drawing, node.word("layer"))?;
    tell_passed_over(reader, node, &content, &lines)?;
    let Boundary { outline, holes } = join(lines, node.word("layer"))?;

    let unit = unit(reader, node, &drawing)?;
    let origin = node.get("origin").and_then(Node::numbers::<2>).map_or(Point::zeros(), Point::from);
    // A drawing's Y runs up, and a section's z down.
    let convert = |ring: &Ring| ring.iter().map(|p| Point::new(p.x - origin.x, origin.y - p.y) * unit).collect();
    Ok(Boundary { outline: convert(&outline), holes: holes.iter().map(convert).collect() })
}

fn content(bytes: &[u8]) -> Result<String, String> {
    if bytes.starts_with(b"AutoCAD Binary DXF") || bytes.starts_with(b"AC10") {
        return Err("this is a binary DXF or a DWG file: save it as an ASCII DXF".into());
    }
    Ok(file::decode(bytes).lines().map(str::trim_end).collect::<Vec<_>>().join("\n"))
}

fn load(content: &str) -> Result<Drawing, String> {
    let content = content.trim_end();
    let load =
        || Drawing::load_with_encoding(&mut content.as_bytes(), encoding_rs::UTF_8).map_err(|error| error.to_string());
    // The DXF reader is not ours to vouch for on damaged files.
    let drawing = catch_unwind(load).unwrap_or_else(|_| Err("it is damaged".into()));
    let drawing = drawing.map_err(|error| format!("this is no sound DXF file: {error}"))?;
    if !content.ends_with("EOF") {
        return Err("the file is cut short: it does not end with EOF".into());
    }
    Ok(drawing)
}

/// A hatch beside lines only fills them, and earns a warning. Anything else that cannot be read is refused.
fn tell_passed_over(reader: &mut Reader, node: &Node, content: &str, lines: &Lines) -> Result<(), String> {
    let file = node.at("file").text();
    let passed_over = passed_over::find(content, lines);
    for layer in &passed_over.hidden_layers {
        reader.warn(text!("warn.hidden-layer", file, layer));
    }
    let is_needed = |entity: &&Unread| entity.kind != "HATCH" || lines.pieces.is_empty();
    if let Some(Unread { kind, layer, line }) = passed_over.entities.iter().find(is_needed) {
        return Err(format!(
            "the {kind} in line {line}, on layer `{layer}`, cannot be read: \
             explode it into lines and arcs, or choose a `layer` without it"
        ));
    }
    if let Some(hatch) = passed_over.entities.first() {
        reader.warn(text!("warn.hatch", file, hatch.line, hatch.layer));
    }
    Ok(())
}

fn join(lines: Lines, chosen_layer: Option<&str>) -> Result<Boundary, String> {
    let layers = lines.layers.iter().map(String::as_str);
    if lines.pieces.is_empty() {
        return Err(match chosen_layer {
            Some(layer) => format!("it holds no lines on layer `{layer}`. {}", suggest(layer, layers)),
            None => "it holds no lines".into(),
        });
    }
    let are_numbers = lines.pieces.iter().flatten().flatten().all(|coordinate| coordinate.abs() < 1e13);
    if lines.points > MOST_POINTS || !are_numbers {
        return Err(format!("it has a coordinate that is no number, or more than the limit of {MOST_POINTS} points"));
    }
    let hint = if chosen_layer.is_none() && lines.layers.len() > 1 {
        format!(". Choose a `layer` from `{}`", layers.take(30).collect::<Vec<_>>().join("`, `"))
    } else {
        String::new()
    };
    one_body(lines.pieces).map_err(|message| message + &hint)
}

/// In m. The case's unit overrides the drawing's.
fn unit(reader: &mut Reader, node: &Node, drawing: &Drawing) -> Result<f64, String> {
    let stated = size_of(drawing.header.default_drawing_units);
    let unit = node.value("unit").or(stated).ok_or("the drawing states no unit: give one, such as `unit: mm`")?;
    if let Some(stated) = stated.filter(|stated| (stated / unit - 1.0).abs() > 1e-9) {
        let millimetres = significant(stated * 1e3, 4);
        reader.warn(text!("warn.drawing-unit", node.at("file").text(), millimetres, node.at("unit").text()));
    }
    Ok(unit)
}

fn size_of(units: Units) -> Option<f64> {
    match units {
        Units::Millimeters => Some(1e-3),
        Units::Centimeters => Some(1e-2),
        Units::Decimeters => Some(0.1),
        Units::Meters => Some(1.0),
        Units::Inches => Some(0.0254),
        Units::Feet => Some(0.3048),
        _ => None,
    }
}
