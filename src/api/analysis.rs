//! What `bredt analyse` finds.

use super::loaded::LoadedCase;
use super::reports::{Detail, Pdf};
use super::values::{SectionForces, Station};
use crate::actions::schedule::BearingSchedule;
use crate::actions::{Analysis, TorsionRole, analyse, torsion_roles};
use crate::check::diagrams::Diagrams;
use crate::input::Error;
use crate::model::units::si;
use crate::model::{Fault, Girder};
use crate::report::json::{self, Layout};
use crate::report::{Context, csv, pdf, terminal};
use crate::wording::Text;
use std::io::{self, Write};

/// The results of [`Case::analyse`](crate::Case::analyse).
pub struct AnalysisResults {
    case: LoadedCase,
    girder: Girder,
    analysis: Analysis,
    torsion: Vec<TorsionRole>,
    warnings: Vec<Text>,
}

impl AnalysisResults {
    pub(super) fn new(loaded: &LoadedCase) -> Result<Self, Fault> {
        let Context { case, code, .. } = loaded.context();
        let girder = case.girder.as_ref().filter(|_| !(case.loads.is_empty() && case.tendons.is_empty()));
        let girder = girder
            .ok_or_else(|| Fault::new(&["girder"], "there is nothing to analyse: add a `girder` with `loads`"))?;
        let analysis = analyse(case, girder, code)?;
        let torsion = torsion_roles(case, girder, code, &analysis)?;
        let warnings = [&case.warnings[..], &analysis.warnings].concat();
        Ok(Self { case: loaded.clone(), girder: girder.clone(), analysis, torsion, warnings })
    }

    /// The stations under a plain load, under `prestress`, or under a combination that has one outcome.
    pub fn stations(&self, name: &str) -> Option<Vec<Station>> {
        let (_, effects) = self.analysis.results(self.case.context().case).into_iter().find(|(own, _)| own == name)?;
        let states = self.analysis.grid().stations.iter().zip(&effects.stations);
        Some(
            states
                .map(|(at, state)| Station {
                    s: si(at.s),
                    forces: SectionForces::new(&state.forces),
                    w: si(state.sag()),
                    twist: si(state.twist()),
                })
                .collect(),
        )
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        self.case.say_all(&self.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        let schedule = self.girder.has_holds().then(|| self.schedule());
        terminal::analysis(&self.case.context(), &self.girder, &self.analysis, &self.torsion, schedule.as_ref())
    }

    /// All results, envelopes and tendon forces.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let document = json::analysis(
            self.case.context().case,
            &self.girder,
            &self.analysis,
            &self.torsion,
            &self.schedule(),
            &self.warnings,
        );
        json::write(out, &document, Layout::for_size(self.analysis.stations.len() * self.analysis.combinations.len()))
    }

    /// The results and envelopes as one table for a spreadsheet.
    pub fn write_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::analysis(self.case.context().case, &self.analysis, out)
    }

    /// The schedule of bearings and joints as one table for a spreadsheet.
    pub fn write_bearings_csv(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::bearings(&self.girder, &self.analysis, &self.schedule(), out)
    }

    fn schedule(&self) -> BearingSchedule {
        let Context { case, code, .. } = self.case.context();
        BearingSchedule::new(case, &self.girder, code, &self.analysis)
    }

    /// The girder with its diagrams, envelopes and reactions.
    pub fn report(&self, detail: Detail) -> Result<Pdf, Error> {
        let context = self.case.context();
        let diagrams = Diagrams::new(context.case, context.code, Some(&self.analysis), None)
            .map_err(|fault| self.case.blame(fault))?;
        Ok(Pdf::new(
            &self.case,
            &pdf::analysis(context, &self.girder, &self.analysis, &self.torsion, &self.warnings, &diagrams, detail),
        ))
    }
}
