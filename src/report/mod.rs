//! Results to PDF, JSON and the terminal. Computes nothing.

pub mod csv;
pub mod json;
pub mod pdf;
mod tables;
pub mod terminal;

use crate::codes::Code;
use crate::derivation::significant;
use crate::input::Source;
use crate::model::{B, Case, FORCE_NAMES};
use crate::wording::{Language, Text};

/// What every output needs to know of its case.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub case: &'a Case,
    pub source: &'a Source,
    pub code: &'a dyn Code,
    pub language: Language,
}

impl Context<'_> {
    fn word(&self, key: &str) -> String {
        self.language.word(key).to_owned()
    }

    /// The word for one of a family of things, such as `check.stirrups`.
    fn term(&self, family: &str, member: &str) -> String {
        self.word(&format!("{family}.{member}"))
    }

    fn title(&self) -> String {
        let title = &self.case.project.title;
        if title.is_empty() { self.source.file_name() } else { title.clone() }
    }

    fn say(&self, text: &Text) -> String {
        text.in_print(self.language)
    }
}

/// A utilisation. One above 1 is rounded up, so that it never looks like a pass.
fn utilisation(value: f64, decimals: usize) -> String {
    let scale = 10.0_f64.powi(decimals as i32);
    if value >= crate::check::NO_RESISTANCE {
        "∞".into()
    } else if value > 1.0 + 1e-9 {
        format!("{:.decimals$}", (value * scale).round().max(scale + 1.0) / scale)
    } else {
        format!("{value:.decimals$}")
    }
}

/// A number with so many decimals, and no minus before a zero.
fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    if text.bytes().all(|byte| b"-0.".contains(&byte)) { text.replace('-', "") } else { text }
}

/// The bimoment and the warping torque come last, so that they can be left off.
fn force_count(with_warping: bool) -> usize {
    if with_warping { FORCE_NAMES.len() } else { B }
}

/// A chainage in m.
fn chainage(s: f64) -> String {
    significant((s * 1e3).round() / 1e3, 9)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_utilisation_above_one_never_prints_as_one() {
        let printed = [0.996, 1.0, 1.000_01, 1.004, 1.016].map(|value| super::utilisation(value, 2));
        assert_eq!(printed, ["1.00", "1.00", "1.01", "1.01", "1.02"]);
    }
}
