//! Writes a design into the text of its case, leaving all else, comments too, as the user typed it.

use super::source::{Source, links};
use super::steel_text::{bar_row, cage, mesh, millimetres, square_millimetres, walls, zone};
use crate::derivation::significant;
use crate::input::file;
use crate::input::yaml::{self, Node, Value, edit, quoted};
use crate::model::units::{Point, si};
use crate::model::{Case, Diaphragm, Girder, Reinforcement, Stressing, Tendon};
use std::borrow::Cow;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

/// The text of `source` with what `designed` changes in `given`, for a file at `path`.
pub fn with_design(source: &Source, given: &Case, designed: &Case, path: &Path) -> Option<String> {
    let mut text = source.text.clone();
    edit::expand_aliases(&mut text)?;
    relink(&mut text, &source.path, path)?;
    put_choices(&mut text, given, designed)?;
    put_sections(&mut text, &source.root, given, designed)?;
    for (given, tendon) in given.tendons.iter().zip(&designed.tendons) {
        put_tendon(&mut text, given, tendon)?;
    }
    if let Some((given, girder)) = given.girder.as_ref().zip(designed.girder.as_ref()) {
        put_diaphragms(&mut text, given, girder)?;
        if !(given.zones.is_empty() && girder.zones.is_empty()) {
            put(&mut text, &["girder", "reinforcement"], Value::List(girder.zones.iter().map(zone).collect()))?;
        }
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
    if millimetres(designed.design.precamber) != millimetres(given.design.precamber) {
        put(text, &["design", "precamber"], Value::Line(millimetres(designed.design.precamber)))?;
    }
    Some(())
}

/// A section that is like another would inherit what it does not state.
fn put_sections(text: &mut String, root: &Node, given: &Case, designed: &Case) -> Option<()> {
    for index in given.used_sections() {
        let section = &given.sections[index];
        let Some(steel) = &designed.sections[index].reinforcement else { continue };
        let before = section.reinforcement.clone().unwrap_or_default();
        let inherits = root.at("sections").at(&section.name).has("like");
        let path = |key| ["sections", &section.name, "reinforcement", key];
        if section.reinforcement.is_none() || millimetres(before.cover) != millimetres(steel.cover) {
            put(text, &path("cover"), Value::Line(millimetres(steel.cover)))?;
        }
        if walls(&before.walls) != walls(&steel.walls) {
            put(text, &path("walls"), Value::Map(walls(&steel.walls)))?;
        }
        let rows = |steel: &Reinforcement| steel.typed_bars().iter().map(bar_row).collect::<Vec<_>>();
        if rows(&before) != rows(steel) || (inherits && !steel.typed_bars().is_empty()) {
            put(text, &path("bars"), Value::List(rows(steel)))?;
        }
        match [before.cage, steel.cage].map(|own| own.map(cage)) {
            [Some(_), None] => edit::remove(text, &path("cage"))?,
            [before, Some(bars)] if before.as_ref() != Some(&bars) => put(text, &path("cage"), Value::Line(bars))?,
            _ => {}
        }
    }
    Some(())
}

fn put_tendon(text: &mut String, given: &Tendon, designed: &Tendon) -> Option<()> {
    let mut put_if_other = |keys: &[&str], [before, after]: [String; 2]| {
        if before == after {
            Some(())
        } else {
            put(text, &[&["tendons", &given.name], keys].concat(), Value::Line(after))
        }
    };
    let both = [given, designed];
    put_if_other(&["count"], both.map(|own| own.count.to_string()))?;
    // Without the key, as many lie abreast as there are.
    let abreast = both.map(|own| format!("{}", own.abreast));
    put_if_other(
        &["abreast"],
        if given.count == designed.count { abreast } else { [String::new(), abreast[1].clone()] },
    )?;
    put_if_other(&["area"], both.map(|own| square_millimetres(own.area)))?;
    put_if_other(&["duct"], both.map(|own| millimetres(own.duct)))?;
    put_if_other(&["hairpins"], both.map(|own| own.hairpins.map_or(String::new(), mesh)))?;
    if let (Stressing::Constant(before), Stressing::Constant(after)) = (&given.stressing, &designed.stressing) {
        put_if_other(&["force"], [before, after].map(|force| format!("{} kN", significant(force.value / 1e3, 9))))?;
    }
    for (index, (before, after)) in given.path.iter().zip(&designed.path).enumerate() {
        for (axis, key) in ["y", "z"].into_iter().enumerate() {
            put_if_other(
                &["path", &index.to_string(), key],
                [before, after].map(|own| millimetres(si((own.place - Point::y() * own.drop.value)[axis]))),
            )?;
        }
    }
    Some(())
}

fn put_diaphragms(text: &mut String, given: &Girder, designed: &Girder) -> Option<()> {
    for (index, (given, inner)) in given.diaphragms.iter().zip(&designed.diaphragms).enumerate() {
        put_diaphragm(text, &["girder", "diaphragms", &index.to_string()], &given.diaphragm, &inner.diaphragm)?;
    }
    for (given, support) in given.supports.iter().zip(&designed.supports) {
        put_diaphragm(text, &["girder", "supports", &support.name, "diaphragm"], &given.diaphragm, &support.diaphragm)?;
    }
    Some(())
}

fn put_diaphragm(
    text: &mut String,
    path: &[&str],
    given: &Option<Diaphragm>,
    designed: &Option<Diaphragm>,
) -> Option<()> {
    let Some(designed) = designed else { return Some(()) };
    let to = |key: &'static str| [path, &[key]].concat();
    if given.is_none() {
        put(text, &to("thickness"), Value::Line(millimetres(designed.thickness)))?;
    }
    let before = given.clone().unwrap_or(Diaphragm::bare(designed.thickness));
    let areas = |own: &Diaphragm| [("trimmers", own.trimmers), ("hangers", own.hangers), ("ties", own.ties)];
    for ((key, before), (_, area)) in areas(&before).into_iter().zip(areas(designed)) {
        if square_millimetres(before) != square_millimetres(area) {
            put(text, &to(key), Value::Line(square_millimetres(area)))?;
        }
    }
    match (before.reinforcement.map(mesh), designed.reinforcement.map(mesh)) {
        (Some(_), None) => edit::remove(text, &to("reinforcement")),
        (before, Some(bars)) if before.as_ref() != Some(&bars) => put(text, &to("reinforcement"), Value::Line(bars)),
        _ => Some(()),
    }
}
