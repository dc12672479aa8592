//! How much a report holds.

/// How much a report holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Detail {
    /// The summary, the input, and the derivation of each main check at its worst.
    Short,
    /// Also diagrams, and each wall's governing checks.
    #[default]
    Normal,
    /// Also every derivation, and tables of all results.
    Full,
}

impl Detail {
    pub(crate) fn has_diagrams(self) -> bool {
        self > Self::Short
    }
}

/// More `forces` rows than this are left to the appendix of a full report.
pub const MOST_ROWS: usize = 60;
