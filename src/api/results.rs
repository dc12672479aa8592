//! What each of the four commands finds.

use super::{Case, Finding, SectionForces, SectionValues, Station};
use crate::actions::{Analysis, TorsionRole};
use crate::check::section_values::Analysed;
use crate::check::{Checked, Verdict};
use crate::design::Designed;
use crate::model::Girder;
use crate::model::units::si;
use crate::report::{csv, json, terminal};
use crate::wording::Text;
use serde::Serialize;
use std::io::{self, Write};

fn say(case: &Case, texts: &[Text]) -> Vec<String> {
    texts.iter().map(|text| text.say(case.language)).collect()
}

/// A small document is indented for people; a large one is for programs.
fn write_json(out: &mut dyn Write, document: &impl Serialize, is_small: bool) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    if is_small {
        serde_json::to_writer_pretty(&mut out, document)
    } else {
        serde_json::to_writer(&mut out, document)
    }?;
    writeln!(out).and_then(|_| out.flush())
}

/// The results of [`Case::check`].
pub struct CheckResults {
    pub(super) case: Case,
    pub(super) checked: Checked,
}

impl CheckResults {
    /// Whether the case passes.
    pub fn verdict(&self) -> Verdict {
        self.checked.verdict
    }

    /// The greatest utilisation, detailing rules aside.
    pub fn utilisation(&self) -> f64 {
        self.checked.utilisation()
    }

    /// The worst case of each check in each wall: the greatest utilisation first, and detailing rules last.
    pub fn findings(&self) -> Vec<Finding> {
        let finding = |(place, check): (&crate::check::Place, &crate::check::Check)| Finding {
            id: check.id.name(),
            wall: check.wall.as_deref().map(str::to_owned),
            name: place.name.clone(),
            s: place.s.map(si),
            combination: check.under.as_ref().map(|under| under.combination.clone()),
            forces: check.under.as_ref().map(|under| SectionForces::new(&under.forces)),
            utilisation: check.rating.utilisation,
            strut_angle: check.rating.cot.map(|cot| si((1.0 / cot).atan())),
            is_detailing: check.is_detailing(),
        };
        let mut all: Vec<Finding> = self.checked.governing().map(finding).collect();
        all.sort_by(|a, b| a.is_detailing.cmp(&b.is_detailing).then(b.utilisation.total_cmp(&a.utilisation)));
        all
    }

    /// What was not checked, and why.
    pub fn not_checked(&self) -> Vec<(String, String)> {
        self.checked
            .omissions
            .iter()
            .map(|own| (own.what.say(self.case.language), own.why.say(self.case.language)))
            .collect()
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        say(&self.case, &self.checked.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::check(&self.case.context(), &self.checked)
    }

    /// Every check at every place.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        write_json(out, &json::check(&self.case.context(), &self.checked), self.checked.places.len() <= 200)
    }
}

/// A table of verdicts for a terminal, with ANSI emphasis. `None` stands for a case that could not be computed.
pub fn verdict_table(cases: &[(String, Option<&CheckResults>)]) -> String {
    terminal::verdicts(
        &cases
            .iter()
            .map(|(name, own)| (name.clone(), own.map(|own| (own.case.context(), &own.checked))))
            .collect::<Vec<_>>(),
    )
}

/// The results of [`Case::sections`].
pub struct SectionResults {
    pub(super) case: Case,
    pub(super) sections: Vec<Analysed>,
    pub(super) warnings: Vec<Text>,
}

impl SectionResults {
    /// In the order of the case.
    pub fn values(&self) -> Vec<SectionValues> {
        let values = |section: &Analysed| {
            let (solid, g) = (&section.solid, &section.solid.geometry);
            SectionValues {
                name: self.case.context().case.sections[section.index].name.clone(),
                area: si(g.area),
                centroid: (si(g.centroid.x), si(g.centroid.y)),
                iy: si(g.iy),
                iz: si(g.iz),
                iyz: si(g.iyz),
                it: si(solid.it),
                it_error: solid.it_error,
                iw: si(solid.iw),
                shear_centre: (si(solid.shear_centre.x), si(solid.shear_centre.y)),
                shear_areas: (si(solid.shear_area.x), si(solid.shear_area.y)),
            }
        };
        self.sections.iter().map(values).collect()
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        say(&self.case, &self.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::sections(&self.case.context(), &self.sections)
    }

    /// All values, stiffnesses and stresses.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        write_json(out, &json::sections(self.case.context().case, &self.sections, &self.warnings), true)
    }
}

/// The results of [`Case::analyse`].
pub struct AnalysisResults {
    pub(super) case: Case,
    pub(super) girder: Girder,
    pub(super) analysis: Analysis,
    pub(super) torsion: Vec<TorsionRole>,
    pub(super) warnings: Vec<Text>,
}

impl AnalysisResults {
    /// The stations under a plain load, under `prestress`, or under a combination that has one outcome.
    pub fn stations(&self, name: &str) -> Option<Vec<Station>> {
        let (_, effects) =
            self.analysis.results(self.case.context().case).into_iter().find(|result| result.0 == name)?;
        let states = self.analysis.grid().stations.iter().zip(&effects.stations);
        Some(
            states
                .map(|(at, state)| Station {
                    s: si(at.s),
                    forces: SectionForces::new(&state.forces),
                    w: si(state.w),
                    twist: si(state.twist),
                })
                .collect(),
        )
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        say(&self.case, &self.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::analysis(&self.case.context(), &self.girder, &self.analysis, &self.torsion)
    }

    /// All results, envelopes and tendon forces.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let document =
            json::analysis(self.case.context().case, &self.girder, &self.analysis, &self.torsion, &self.warnings);
        write_json(out, &document, self.analysis.stations.len() * self.analysis.combinations.len() <= 200)
    }

    /// The results and envelopes as one table for a spreadsheet.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::analysis(self.case.context().case, &self.analysis, out)
    }
}

/// The results of [`Case::design`].
pub struct DesignResults {
    pub(super) case: Case,
    pub(super) designed: Designed,
    pub(super) text: Option<String>,
}

impl DesignResults {
    /// The text of the new case, which has been checked and passes. `None` where no steel can help.
    pub fn case_text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// What must change where no steel can help.
    pub fn obstacles(&self) -> Vec<String> {
        say(&self.case, &self.designed.obstacles)
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        say(&self.case, &self.designed.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::design(&self.case.context(), &self.designed)
    }

    /// The steel that is needed and chosen.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        write_json(out, &json::design(&self.case.context(), &self.designed), true)
    }
}
