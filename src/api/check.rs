//! What `bredt check` finds.

use super::loaded::LoadedCase;
use super::reports::{Detail, Pdf};
use super::values::{Finding, SectionForces, UncheckedMatter};
use crate::check::diagrams::Diagrams;
use crate::check::{self, Check, Checked, Place, Verdict};
use crate::input::Error;
use crate::model::Fault;
use crate::model::units::si;
use crate::report::json::{self, Layout};
use crate::report::{Context, pdf, terminal};
use std::io::{self, Write};

/// The results of [`Case::check`](crate::Case::check).
pub struct CheckResults {
    case: LoadedCase,
    checked: Checked,
}

impl CheckResults {
    pub(super) fn new(loaded: &LoadedCase) -> Result<Self, Fault> {
        let Context { case, code, .. } = loaded.context();
        Ok(Self { case: loaded.clone(), checked: check::check(case, code)? })
    }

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
        let mut all: Vec<Finding> = self.checked.governing().map(|(place, check)| finding(place, check)).collect();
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

    /// The same, each with its topic and its part in the verdict.
    pub fn unchecked_matters(&self) -> Vec<UncheckedMatter> {
        let case = self.case.context().case;
        let matters = self.checked.omissions.iter().map(|own| UncheckedMatter {
            topic: own.topic,
            what: own.what.say(self.case.language),
            why: own.why.say(self.case.language),
            bars_pass: own.bars_pass(case),
            checked_elsewhere: case.note_on(own.topic).map(str::to_owned),
        });
        matters.collect()
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        self.case.say_all(&self.checked.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::check(&self.case.context(), &self.checked)
    }

    /// Every check at every place.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write(out, &json::check(&self.case.context(), &self.checked), Layout::for_size(self.checked.places.len()))
    }

    /// The calculation report.
    pub fn report(&self, detail: Detail) -> Result<Pdf, Error> {
        let context = self.case.context();
        let checked = &self.checked;
        let diagrams = Diagrams::new(context.case, context.code, checked.analysis.as_ref(), Some(checked))
            .map_err(|fault| self.case.blame(fault))?;
        Ok(Pdf::new(&self.case, &pdf::check(context, checked, &diagrams, detail)))
    }
}

/// A table of verdicts for a terminal, with ANSI emphasis. `None` stands for a case that could not be computed.
pub fn verdict_table(cases: &[(String, Option<&CheckResults>)]) -> String {
    let outcomes: Vec<_> = cases
        .iter()
        .map(|(name, results)| (name.clone(), results.map(|results| (results.case.context(), &results.checked))))
        .collect();
    terminal::verdicts(&outcomes)
}

fn finding(place: &Place, check: &Check) -> Finding {
    Finding {
        id: check.id.name(),
        wall: check.wall.as_deref().map(str::to_owned),
        name: place.name.clone(),
        s: place.s.map(si),
        combination: check.under.as_ref().map(|under| under.combination.clone()),
        forces: check.under.as_ref().map(|under| SectionForces::new(&under.forces)),
        utilisation: check.rating.utilisation,
        strut_angle: check.rating.cot.map(|cot| si((1.0 / cot).atan())),
        is_detailing: check.is_detailing(),
    }
}
