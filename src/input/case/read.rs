//! Reads a case: parses it, validates it, and builds the model part by part.

use super::section::{self, Sections};
use super::source::Source;
use super::{basis, forces, girder, loads, tendons, wishes};
use crate::actions::implied_loads;
use crate::input::keys::{Doubt, DoubtKind, Validator};
use crate::input::problem::{Error, MOST_PROBLEMS, Problem};
use crate::input::reader::Reader;
use crate::input::yaml::{self, Document, Flaw, Node};
use crate::input::{encoding, file};
use crate::model::{Case, Girder};
use crate::wording::Text;
use std::path::Path;

pub fn load(path: &Path) -> Result<(Case, Source), Error> {
    let bytes = file::read(path, 32).map_err(|message| Problem::in_file(&path.display().to_string(), None, message))?;
    parse(&bytes, path)
}

/// `path` names the case in messages, and is where linked files are looked for.
pub fn parse(bytes: &[u8], path: &Path) -> Result<(Case, Source), Error> {
    let mut source = Source::new(bytes, path);
    let Document { mut root, flaws, .. } = yaml::parse(&source.text).map_err(|flaw| source.problem(flaw))?;

    let mut validator = Validator { text: &source.text, flaws, doubts: Vec::new() };
    validator.check_values(&mut root);
    section::resolve_likes(&mut root, &mut validator.flaws);
    validator.check_required(&mut root);

    let mut warnings = warnings_of(&source, &root, &validator.doubts);
    let guess = encoding::decode(bytes).guess;
    warnings.extend(guess.as_ref().map(|guess| guess.warning_for_case(&source.file_name())));
    let mut reader = Reader { path, flaws: validator.flaws, elsewhere: Vec::new(), warnings };
    let case = build(&mut reader, &root);
    let Reader { mut flaws, elsewhere, warnings, .. } = reader;
    // A refused case shows no warnings, so the flaw must tell of the guess.
    for flaw in flaws.iter_mut().filter(|flaw| guess.as_ref().is_some_and(|guess| guess.line == flaw.line)) {
        flaw.message += " (this line is not UTF-8, and was read as Windows-1252: save the file as UTF-8)";
    }
    source.root = root;
    match case {
        Some(case) if flaws.is_empty() && elsewhere.is_empty() => Ok((Case { warnings, ..case }, source)),
        _ => Err(error(&source, flaws, elsewhere)),
    }
}

/// The plausible ranges are those of concrete, so a case without any is not held to them.
fn warnings_of(source: &Source, root: &Node, doubts: &[Doubt]) -> Vec<Text> {
    let has_concrete = root.get("materials").is_none_or(|materials| materials.has("concrete"));
    let doubts = doubts.iter().filter(|doubt| has_concrete || doubt.kind != DoubtKind::Implausible);
    doubts.take(MOST_PROBLEMS).map(|doubt| doubt.warning(&source.file_name())).collect()
}

/// Every part is read before a faulty one ends the work, so that all problems come in one run.
fn build(reader: &mut Reader, root: &Node) -> Option<Case> {
    let mut case = Case::default();
    let basis = basis::read(reader, root, &mut case);
    let sections = Sections::read(reader, root);
    let wishes = wishes::read(reader, root, &sections);
    let rows = forces::read(reader, root, &sections, &mut case);

    let axis = girder::Axis::of(root);
    case.girder = axis.and_then(|axis| girder::read(reader, root.at("girder"), axis, &sections));
    let loads = loads::read(reader, root, axis, case.girder.as_ref());
    let tendons =
        tendons::read(reader, root, axis, &|s| crossfall_at(case.girder.as_ref(), &sections, s).unwrap_or(0.0));
    case.combinations = loads::combinations(reader, root);
    if !root.has("girder") {
        reader.refuse(root, &["loads", "tendons", "combinations"], "it needs a `girder`")?;
    } else if case.girder.is_none() {
        return None;
    }

    basis.and(rows)?;
    case.design.wishes = wishes?;
    let mut case = Case { sections: sections.into_model()?, loads: loads?, tendons: tendons?, ..case };
    case.loads.extend(implied_loads(&case));
    Some(case)
}

/// `None` where the girder or its section there is faulty.
fn crossfall_at(girder: Option<&Girder>, sections: &Sections, s: f64) -> Option<f64> {
    let stretch = girder?.stretches.iter().rfind(|stretch| stretch.from.value <= s)?;
    let [start, end] = stretch.sections.map(|index| sections.get(index).map(|entry| &entry.section.shape));
    let (start, end) = start.zip(end)?;
    Some(start.crossfall() + (end.crossfall() - start.crossfall()) * stretch.blend([start, end], s).share)
}

fn error(source: &Source, mut flaws: Vec<Flaw>, elsewhere: Vec<Problem>) -> Error {
    flaws.sort();
    flaws.dedup();
    let in_case = flaws.into_iter().take(MOST_PROBLEMS + 1).map(|flaw| source.problem(flaw));
    let mut problems: Vec<Problem> = in_case.chain(elsewhere).collect();
    if problems.len() > MOST_PROBLEMS || problems.is_empty() {
        problems.truncate(MOST_PROBLEMS);
        problems.push(Problem::in_file(&source.path.display().to_string(), None, "there is more that cannot be read"));
    }
    Error::all(problems)
}
