//! The library's public face. All that it exports is a promise, so it is kept small.

mod reports;
mod results;
mod values;

pub use reports::{Detail, Pdf, is_untouched_report};
pub use results::{AnalysisResults, CheckResults, DesignResults, SectionResults, verdict_table};
pub use values::{Finding, SectionForces, SectionValues, Station};

use crate::actions::{analyse, torsion_roles};
use crate::check::section_values::{Wanted, analyse_sections};
use crate::codes::{self, Code};
use crate::input::{self, Error, Problem, Source};
use crate::model::{self, Fault};
use crate::report::Context;
use crate::wording::Language;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A case that has been read and found sound. Cloning one is cheap.
#[derive(Clone)]
pub struct Case {
    read: Arc<(model::Case, Source, Box<dyn Code>)>,
    language: Language,
}

impl std::fmt::Debug for Case {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Case").field("path", &self.read.1.path).finish_non_exhaustive()
    }
}

impl Case {
    fn new((case, source): (model::Case, Source)) -> Self {
        let code = codes::of(&case);
        Self { language: case.language, read: Arc::new((case, source, code)) }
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
    pub fn of_drawing(path: impl AsRef<Path>, layer: Option<&str>, unit: Option<&str>) -> Result<Self, Error> {
        let path = path.as_ref();
        let [file, name] = [path.file_name(), path.file_stem()].map(|part| part.unwrap_or_default().to_string_lossy());
        let keys = [("file", Some(file.as_ref())), ("layer", layer), ("unit", unit)];
        let keys: Vec<String> =
            keys.iter().filter_map(|(key, value)| Some(format!("{key}: {}", input::quoted((*value)?)))).collect();
        Self::of_shape(&name, "concrete: C30/37", &format!("dxf: {{{}}}", keys.join(", ")), path)
    }

    /// The same case, with its summaries and reports in another language than its file asks for.
    pub fn in_language(self, language: Language) -> Self {
        Self { language, ..self }
    }

    /// The case file, then the tables and drawings that it reads.
    pub fn files(&self) -> Vec<PathBuf> {
        [self.read.1.path.clone()].into_iter().chain(self.read.1.linked_files()).collect()
    }

    fn context(&self) -> Context<'_> {
        Context { case: &self.read.0, source: &self.read.1, code: self.read.2.as_ref(), language: self.language }
    }

    fn blame(&self, fault: Fault) -> Error {
        self.read.1.blame(fault)
    }

    /// Analyses the girder and checks it and the `forces` rows.
    pub fn check(&self) -> Result<CheckResults, Error> {
        let Context { case, code, .. } = self.context();
        Ok(CheckResults {
            checked: crate::check::check(case, code).map_err(|fault| self.blame(fault))?,
            case: self.clone(),
        })
    }

    /// The values of every section, and its stresses under the `forces` rows.
    pub fn sections(&self) -> Result<SectionResults, Error> {
        self.analyse_sections(false)
    }

    /// As [`Case::sections`], and the elastoplastic torsion of each steel section.
    pub fn sections_with_plastic_torsion(&self) -> Result<SectionResults, Error> {
        self.analyse_sections(true)
    }

    fn analyse_sections(&self, plastic_torsion: bool) -> Result<SectionResults, Error> {
        let Context { case, code, .. } = self.context();
        let all: Vec<usize> = (0..case.sections.len()).collect();
        let sections = analyse_sections(case, code, &all, Wanted { stresses: true, plastic_torsion })
            .map_err(|fault| self.blame(fault))?;
        let warnings =
            case.warnings.iter().chain(sections.iter().flat_map(|section| &section.warnings)).cloned().collect();
        Ok(SectionResults { case: self.clone(), sections, warnings })
    }

    /// The girder's forces, deformations, reactions and envelopes.
    pub fn analyse(&self) -> Result<AnalysisResults, Error> {
        let Context { case, code, .. } = self.context();
        let run = || {
            let girder = case.girder.as_ref().filter(|_| !(case.loads.is_empty() && case.tendons.is_empty()));
            let girder = girder
                .ok_or_else(|| Fault::new(&["girder"], "there is nothing to analyse: add a `girder` with `loads`"))?;
            let analysis = analyse(case, girder, code)?;
            let (torsion, warnings) =
                (torsion_roles(case, girder, code, &analysis)?, [&case.warnings[..], &analysis.warnings].concat());
            Ok(AnalysisResults { case: self.clone(), girder: girder.clone(), analysis, torsion, warnings })
        };
        run().map_err(|fault| self.blame(fault))
    }

    /// Chooses the walls' steel anew. `path` is where the new case will lie, so that it can find the files it names.
    pub fn design(&self, path: impl AsRef<Path>) -> Result<DesignResults, Error> {
        let Context { case, source, .. } = self.context();
        let designed = crate::design::design(case).map_err(|fault| self.blame(fault))?;
        let mut results = DesignResults { case: self.clone(), text: None, designed };
        if results.designed.obstacles.is_empty() {
            // The text is what the user gets, so it is the text that must pass.
            let passes = |text: &String| {
                Self::parse(text, &path)
                    .and_then(|new| new.check())
                    .is_ok_and(|new| new.verdict() == crate::Verdict::Pass)
            };
            let text = input::edit::with_design(source, case, &results.designed.case, path.as_ref()).filter(passes);
            let fault = || {
                Fault::new(
                    &["sections"],
                    "the design cannot be written into this file: write out its `<<` merges and `like` sections, and try again",
                )
            };
            results.text = Some(text.ok_or_else(|| self.blame(fault()))?);
        }
        Ok(results)
    }
}
