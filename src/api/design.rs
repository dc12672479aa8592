//! What `bredt design` finds.

use super::loaded::LoadedCase;
use super::reports::Pdf;
use crate::design::Designed;
use crate::report::json::{self, Layout};
use crate::report::{csv, pdf, terminal};
use std::io::{self, Write};

/// The results of [`Case::design`](crate::Case::design).
pub struct DesignResults {
    pub(super) case: LoadedCase,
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
        self.case.say_all(&self.designed.obstacles)
    }

    /// What the engineer should know.
    pub fn warnings(&self) -> Vec<String> {
        self.case.say_all(&self.designed.warnings)
    }

    /// For a terminal, with ANSI emphasis.
    pub fn summary(&self) -> String {
        terminal::design(&self.case.context(), &self.designed)
    }

    /// The steel that is needed and chosen.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        json::write(out, &json::design(&self.case.context(), &self.designed), Layout::Indented)
    }

    /// The bar schedule as CSV. It has only its heading where no steel can help.
    pub fn write_schedule(&self, out: &mut dyn Write) -> io::Result<()> {
        csv::schedule(&self.case.context(), &self.designed, out)
    }

    /// The needed against the provided steel, the zones and the schedule. `None` where no steel can help.
    pub fn report(&self) -> Option<Pdf> {
        self.text.as_ref().map(|_| Pdf::new(&self.case, &pdf::design(self.case.context(), &self.designed)))
    }
}
