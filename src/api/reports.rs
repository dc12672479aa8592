//! The PDF reports of the results.

use super::{AnalysisResults, Case, CheckResults, SectionResults};
use crate::check::diagrams::Diagrams;
use crate::input::Error;
use crate::report::pdf::{self, Document};

pub use crate::report::pdf::Detail;

/// A report. The same input always gives the same bytes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pdf {
    /// The file.
    pub bytes: Vec<u8>,
    /// What could not be printed as it was typed.
    pub warnings: Vec<String>,
}

impl Pdf {
    fn new(case: &Case, document: &Document) -> Self {
        let (bytes, warning) = document.write();
        Self { bytes, warnings: warning.iter().map(|warning| warning.say(case.language)).collect() }
    }
}

/// Whether a file is a report just as bredt wrote it, with no signature or comment added, so that replacing it loses
/// nothing.
pub fn is_untouched_report(bytes: &[u8]) -> bool {
    pdf::is_sealed(bytes)
}

impl CheckResults {
    /// The calculation report.
    pub fn report(&self, detail: Detail) -> Result<Pdf, Error> {
        let (context, checked) = (self.case.context(), &self.checked);
        let diagrams = Diagrams::new(context.case, context.code, checked.analysis.as_ref(), Some(checked))
            .map_err(|fault| self.case.blame(fault))?;
        Ok(Pdf::new(&self.case, &pdf::check(context, checked, &diagrams, detail)))
    }
}

impl SectionResults {
    /// Each section with its values, mesh, warping, stresses and plastic zones.
    pub fn report(&self, detail: Detail) -> Result<Pdf, Error> {
        Ok(Pdf::new(&self.case, &pdf::sections(self.case.context(), &self.sections, &self.warnings, detail)))
    }
}

impl AnalysisResults {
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
