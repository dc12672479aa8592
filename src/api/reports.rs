//! The PDF reports of the results.

use super::loaded::LoadedCase;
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
    pub(super) fn new(case: &LoadedCase, document: &Document) -> Self {
        let (bytes, warning) = document.write();
        Self { bytes, warnings: warning.iter().map(|warning| warning.say(case.language)).collect() }
    }
}

/// Whether a file is a report just as bredt wrote it, with no signature or comment added, so that replacing it loses
/// nothing.
pub fn is_untouched_report(bytes: &[u8]) -> bool {
    pdf::is_sealed(bytes)
}
