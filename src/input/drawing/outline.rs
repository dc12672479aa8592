//! From the file that a case names to a boundary in the section's coordinates.

use super::centre_lines;
use super::collect::{Collected, collect};
use super::doubts::Outcome;
use super::dxf::{self, Document, File};
use super::layers::{self, Role, listed};
use super::loops::Boundary;
use crate::derivation::significant;
use crate::input::file;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::Ring;
use crate::model::units::Point;
use crate::wording::{Text, text};

pub struct Drawn {
    pub boundary: Boundary,
    /// The file's name with its checksum.
    pub label: String,
    /// Why the boundary may not be the one that was meant.
    pub doubts: Vec<Text>,
}

pub fn read(reader: &mut Reader, node: &Node, is_concrete: bool) -> Option<Drawn> {
    let path = file::beside(reader.path, node.word("file")?);
    let in_file = |message: String| format!("{}: {message}", path.display());
    let bytes = reader.accept(node, file::read(&path, 64).map_err(in_file))?;
    let label = format!("{}, SHA-256 {}", path.file_name()?.to_string_lossy(), file::sha256(&bytes));
    let drawn = drawn(reader, node, &bytes, label, is_concrete).map_err(in_file);
    reader.accept(node, drawn)
}

pub(super) fn drawn(
    reader: &mut Reader,
    node: &Node,
    bytes: &[u8],
    label: String,
    is_concrete: bool,
) -> Result<Drawn, String> {
    let bytes = dxf::as_bytes(bytes);
    let file = File::new(&bytes)?;
    let document = file.document()?;
    let roles = layers::roles(node, &document.layers)?;
    let collected = collect(&file, &document, &roles)?;
    require_lines(&file, &document, &roles, &collected)?;
    let (joined, used) =
        centre_lines::join(&collected.lines).map_err(|message| message + &layer_hint(&document, &roles, &collected))?;

    let unit = unit(reader, node, document.unit)?;
    let origin = node.get("origin").and_then(Node::numbers::<2>).map_or(Point::zeros(), Point::from);
    let name = node.at("file").text();
    let outcome = Outcome {
        file: name,
        document: &document,
        roles: &roles,
        collected: &collected,
        used,
        joined: &joined,
        unit,
        origin,
    };
    let mut doubts = outcome.doubts();
    if is_concrete {
        doubts.extend(outcome.doubts_of_concrete());
    }
    for warning in doubts.iter().cloned().chain(outcome.notes()) {
        reader.warn(warning);
    }

    // A drawing's Y runs up, and a section's z down.
    let convert = |ring: &Ring| ring.iter().map(|p| Point::new(p.x - origin.x, origin.y - p.y) * unit).collect();
    let Boundary { outline, holes } = &joined.boundary;
    Ok(Drawn {
        boundary: Boundary { outline: convert(outline), holes: holes.iter().map(convert).collect() },
        label,
        doubts,
    })
}

/// On every layer that the case names, and on some layer at all.
fn require_lines(file: &File, document: &Document, roles: &[Role], collected: &Collected) -> Result<(), String> {
    let is_empty = |layer: &usize| roles[*layer] == Role::Named && !collected.occupied.contains(layer);
    let holds_nothing = match ((0..roles.len()).find(is_empty), &collected.hatch) {
        (Some(layer), _) => format!("it holds no lines on layer `{}`", document.layers[layer].name),
        _ if !collected.lines.is_empty() => return Ok(()),
        (None, Some(hatch)) => {
            let position = file.place_of(hatch.record);
            format!("the HATCH {position} cannot be read, and there are no lines beside it: draw its boundary")
        }
        (None, None) => "it holds no lines in model space on the layers that are read".into(),
    };
    Err(holds_nothing + &layer_hint(document, roles, collected))
}

fn layer_hint(document: &Document, roles: &[Role], collected: &Collected) -> String {
    let is_unchosen = !roles.contains(&Role::Named) && collected.occupied.len() > 1;
    if is_unchosen || !collected.left_out.is_empty() {
        let layers = listed(&document.layers, collected.occupied.iter().copied());
        format!(". Choose a `layer`, or a list of them, from `{layers}`")
    } else {
        String::new()
    }
}

/// In m. The case's unit overrides the drawing's.
fn unit(reader: &mut Reader, node: &Node, stated: Option<f64>) -> Result<f64, String> {
    let unit = node.value("unit").or(stated).ok_or("the drawing states no unit: give one, such as `unit: mm`")?;
    if let Some(stated) = stated.filter(|stated| (stated / unit - 1.0).abs() > 1e-5) {
        let millimetres = significant(stated * 1e3, 4);
        reader.warn(text!("warn.drawing-unit", node.at("file").text(), millimetres, node.at("unit").text()));
    }
    Ok(unit)
}
