//! Writes a design into the text of its case, leaving all else, comments too, as the user typed it.

use super::source::{Source, links};
use crate::derivation::significant;
use crate::input::file;
use crate::input::yaml::{self, Node, Value, edit, quoted};
use crate::model::units::{Area, Length};
use crate::model::{Case, Diaphragm, Girder, Mesh, Opening, SpanDiaphragm, SteelZone, WallRules, WallSteel};
use std::borrow::Cow;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

/// The text of `source` with what `designed` changes in `given`, for a file at `path`.
pub fn with_design(source: &Source, given: &Case, designed: &Case, path: &Path) -> Option<String> {
    let mut text = source.text.clone();
    edit::expand_aliases(&mut text)?;
    relink(&mut text, &source.path, path)?;
    put_choices(&mut text, given, designed)?;
    put_sections(&mut text, given, designed)?;
    if let Some(girder) = &designed.girder {
        put_diaphragms(&mut text, given.girder.as_ref()?, girder)?;
        put(&mut text, &["girder", "reinforcement"], Value::List(girder.zones.iter().map(zone).collect()))?;
    }
    Some(text.replace('\n', source.line_end))
}

/// Points the linked files at where they are from the new case's folder.
fn relink(text: &mut String, old_case: &Path, new_case: &Path) -> Option<()> {
    let folder = real(&file::beside(new_case, "."))?;
    let root = yaml::parse(text).ok()?.root;
    if real(&file::beside(old_case, "."))? == folder {
        return Some(());
    }
    let mut nodes: Vec<&Node> = links(&root).filter(|node| Path::new(node.text()).is_relative()).collect();
    // From the back, so that the spans still to come stay true.
    nodes.sort_by_key(|node| Reverse(node.span.start));
    nodes.dedup_by_key(|node| node.span.start);
    for node in nodes {
        let linked = real(&file::beside(old_case, node.text()))?;
        text.replace_range(node.span.clone(), &quoted(&way_to(&linked, &folder)));
    }
    Some(())
}

/// Absolute, and without links as far as it exists.
fn real(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok().map(|path| path.canonicalize().unwrap_or(path))
}

fn way_to(file: &Path, folder: &Path) -> String {
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Cow::from(".."));
    let down = file.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// A new key at the top goes before the sections.
fn put(text: &mut String, path: &[&str], value: Value) -> Option<()> {
    edit::set(text, path, &value, "sections")
}

fn put_choices(text: &mut String, given: &Case, designed: &Case) -> Option<()> {
    if let Some(angle) = designed.design.strut_angle.filter(|_| given.design.strut_angle.is_none()) {
        let degrees = significant(angle.value.to_degrees(), 8);
        put(text, &["design", "strut_angle"], Value::Line(format!("{degrees} deg")))?;
    }
    if designed.design.precamber != given.design.precamber {
        put(text, &["design", "precamber"], Value::Line(millimetres(designed.design.precamber)))?;
    }
    Some(())
}

fn put_sections(text: &mut String, given: &Case, designed: &Case) -> Option<()> {
    for index in given.used_sections() {
        let section = &given.sections[index];
        let Some(steel) = &designed.sections[index].reinforcement else { continue };
        let path = |key| ["sections", &section.name, "reinforcement", key];
        if section.reinforcement.as_ref().is_none_or(|before| before.cover != steel.cover) {
            put(text, &path("cover"), Value::Line(millimetres(steel.cover)))?;
        }
        put(text, &path("walls"), Value::Map(walls(&steel.walls)))?;
    }
    Some(())
}

fn put_diaphragms(text: &mut String, given: &Girder, designed: &Girder) -> Option<()> {
    if designed.diaphragms != given.diaphragms {
        put(text, &["girder", "diaphragms"], Value::List(designed.diaphragms.iter().map(span_diaphragm).collect()))?;
    }
    for support in &designed.supports {
        let Some(diaphragm) = &support.diaphragm else { continue };
        let given = given.support_at(support.at.value)?.diaphragm.clone();
        let path = |key| ["girder", "supports", &support.name, "diaphragm", key];
        if given.is_none() {
            put(text, &path("thickness"), Value::Line(millimetres(diaphragm.thickness)))?;
        }
        let before = given.unwrap_or(Diaphragm::bare(diaphragm.thickness));
        if diaphragm.trimmers != before.trimmers {
            put(text, &path("trimmers"), Value::Line(square_millimetres(diaphragm.trimmers)))?;
        }
        if diaphragm.hangers != before.hangers {
            put(text, &path("hangers"), Value::Line(square_millimetres(diaphragm.hangers)))?;
        }
        if diaphragm.ties != before.ties {
            put(text, &path("ties"), Value::Line(square_millimetres(diaphragm.ties)))?;
        }
        if let Some(bars) = diaphragm.reinforcement {
            put(text, &path("reinforcement"), Value::Line(mesh(bars)))?;
        }
    }
    Some(())
}

fn span_diaphragm(inner: &SpanDiaphragm) -> String {
    let at = format!("{} m", significant(inner.at.value, 10));
    let Some(diaphragm) = &inner.diaphragm else { return at };
    let mut keys = vec![format!("at: {at}"), format!("thickness: {}", millimetres(diaphragm.thickness))];
    keys.extend(diaphragm.reinforcement.map(|bars| format!("reinforcement: {}", mesh(bars))));
    keys.extend(match diaphragm.opening {
        Opening::None => None,
        Opening::Door { width, height, y } => {
            let [width, height, y] = [width, height, y].map(millimetres);
            Some(format!("opening: {{width: {width}, height: {height}, y: {y}}}"))
        }
        Opening::Frame { ribs } => Some(format!("frame: {}", millimetres(ribs))),
    });
    let added = [("ties", diaphragm.ties), ("hangers", diaphragm.hangers), ("trimmers", diaphragm.trimmers)];
    let needed = added.into_iter().filter(|(_, area)| area.value > 0.0);
    keys.extend(needed.map(|(key, area)| format!("{key}: {}", square_millimetres(area))));
    keys.join("\n")
}

fn millimetres(length: Length) -> String {
    format!("{} mm", significant(length.value * 1e3, 6))
}

fn square_millimetres(area: Area) -> String {
    format!("{} mm2", significant(area.value * 1e6, 8))
}

fn mesh(mesh: Mesh) -> String {
    let Some(legs) = mesh.legs else { return mesh.to_string() };
    format!("{{diameter: {}, spacing: {}, legs: {legs}}}", millimetres(mesh.diameter), millimetres(mesh.spacing))
}

fn wall_steel(steel: &WallSteel) -> String {
    let stirrups = steel.stirrups.map(|bars| format!("stirrups: {}", mesh(bars)));
    let longitudinal = steel.longitudinal.map(|bars| format!("longitudinal: {}", mesh(bars)));
    format!("{{{}}}", stirrups.into_iter().chain(longitudinal).collect::<Vec<_>>().join(", "))
}

fn walls(rules: &WallRules) -> Vec<String> {
    rules.0.iter().map(|(name, steel)| format!("{}: {}", quoted(name), wall_steel(steel))).collect()
}

/// Its walls are in braces, and may run over several lines there.
fn zone(zone: &SteelZone) -> String {
    let from = significant(zone.from.value, 10);
    let to = significant(zone.to.value, 10);
    format!("from: {from} m\nto: {to} m\nwalls: {{\t{}}}", walls(&zone.walls).join(",\t"))
}
