//! A case, and the four things that can be done with it.

use super::analysis::AnalysisResults;
use super::check::CheckResults;
use super::design::DesignResults;
use super::loaded::LoadedCase;
use super::sections::SectionResults;
use crate::check::section_values::Wanted;
use crate::design::{Task, design};
use crate::input::{self, Error, Problem, Source};
use crate::model::{self, Fault};
use crate::report::Context;
use crate::wording::Language;
use std::path::{Path, PathBuf};

/// A case that has been read and found sound. Cloning one is cheap.
#[derive(Clone)]
pub struct Case {
    loaded: LoadedCase,
}

impl std::fmt::Debug for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Case").field("path", &self.loaded.source().path).finish_non_exhaustive()
    }
}

impl Case {
    fn new((case, source): (model::Case, Source)) -> Self {
        Self { loaded: LoadedCase::new(case, source) }
    }

    /// Reads a case file, with the tables and drawings that it names.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        input::load(path.as_ref()).map(Self::new)
    }

    /// Reads a case from its text. `path` names it in messages, and is where the files that it names are looked for.
    pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Self, Error> {
        input::parse(text.as_bytes(), path.as_ref()).map(Self::new)
    }

    /// A case of one shape, whose text no user has seen.
    fn of_shape(name: &str, materials: &str, shape: &str, path: &Path) -> Result<Self, Error> {
        let text = format!(
            "bredt: 1\nproject: {{title: {0}}}\nmaterials: {{{materials}}}\nsections:\n  {0}:\n    {shape}\n",
            input::quoted(name)
        );
        let unplaced = |problem: &Problem| {
            Problem::in_file(&problem.file, None, problem.message.trim_start_matches(&format!("{}: ", problem.file)))
        };
        Self::parse(&text, path).map_err(|error| Error::all(error.problems().iter().map(unplaced).collect()))
    }

    /// A case of one rolled section or crane rail, such as `HEA 300`, in S235.
    pub fn of_profile(name: &str) -> Result<Self, Error> {
        Self::of_shape(name, "steel: S235", &format!("profile: {}", input::quoted(name)), Path::new("profile"))
    }

    /// A case of the one section in a DXF file, in C30/37. `unit`, such as `mm`, is needed where the file states none.
    /// `layer` may be several names with commas between them.
    pub fn of_drawing(path: impl AsRef<Path>, layer: Option<&str>, unit: Option<&str>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut keys = vec![format!("file: {}", input::quoted(&file))];
        let list = |names: &str| names.split(',').map(input::quoted).collect::<Vec<_>>().join(", ");
        keys.extend(layer.map(|names| format!("layer: [{}]", list(names))));
        keys.extend(unit.map(|unit| format!("unit: {}", input::quoted(unit))));
        Self::of_shape(&name, "concrete: C30/37", &format!("dxf: {{{}}}", keys.join(", ")), path)
    }

    /// The same case, with its summaries and reports in another language than its file asks for.
    pub fn in_language(mut self, language: Language) -> Self {
        self.loaded.language = language;
        self
    }

    /// The case file, then the tables and drawings that it reads.
    pub fn files(&self) -> Vec<PathBuf> {
        let source = self.loaded.source();
        [source.path.clone()].into_iter().chain(source.linked_files()).collect()
    }

    /// Analyses the girder and checks it and the `forces` rows.
    pub fn check(&self) -> Result<CheckResults, Error> {
        CheckResults::new(&self.loaded).map_err(|fault| self.loaded.blame(fault))
    }

    /// The values of every section, and its stresses under the `forces` rows.
    pub fn sections(&self) -> Result<SectionResults, Error> {
        self.analyse_sections(Wanted { stresses: true, plastic_torsion: false })
    }

    /// As [`Case::sections`], and the elastoplastic torsion of each steel section.
    pub fn sections_with_plastic_torsion(&self) -> Result<SectionResults, Error> {
        self.analyse_sections(Wanted { stresses: true, plastic_torsion: true })
    }

    fn analyse_sections(&self, wanted: Wanted) -> Result<SectionResults, Error> {
        SectionResults::new(&self.loaded, wanted).map_err(|fault| self.loaded.blame(fault))
    }

    /// The girder's forces, deformations, reactions and envelopes.
    pub fn analyse(&self) -> Result<AnalysisResults, Error> {
        AnalysisResults::new(&self.loaded).map_err(|fault| self.loaded.blame(fault))
    }

    /// Chooses the steel anew. `path` is where the new case will lie, so that it can find the files it names.
    pub fn design(&self, path: impl AsRef<Path>) -> Result<DesignResults, Error> {
        self.design_with_progress(path, |_| {})
    }

    /// As [`Case::design`], and tells `progress` of each step as it begins, in a few words.
    pub fn design_with_progress(
        &self,
        path: impl AsRef<Path>,
        progress: impl Fn(&str) + Sync,
    ) -> Result<DesignResults, Error> {
        let path = path.as_ref();
        let as_written = |designed: &model::Case| {
            let read_back = input::parse(self.rewritten_as(designed, path)?.as_bytes(), path);
            read_back.map(|(case, _)| case).map_err(|_| unwritable())
        };
        let task = Task { as_written: &as_written, progress: &|step| progress(&step.say(self.loaded.language)) };
        let blame = |fault| self.loaded.blame(fault);
        let designed = design(self.loaded.context().case, task).map_err(blame)?;
        let text = designed
            .obstacles
            .is_empty()
            .then(|| self.rewritten_as(&designed.case, path))
            .transpose()
            .map_err(blame)?;
        Ok(DesignResults { case: self.loaded.clone(), designed, text })
    }

    /// The user's own text, with the steel of `designed`.
    fn rewritten_as(&self, designed: &model::Case, path: &Path) -> Result<String, Fault> {
        let Context { case, source, .. } = self.loaded.context();
        input::edit::with_design(source, case, designed, path).ok_or_else(unwritable)
    }
}

fn unwritable() -> Fault {
    let message =
        "the design cannot be written into this file: write out its `<<` merges and `like` sections, and try again";
    Fault::new(&["sections"], message)
}
