//! The PDF reports.

mod chapters;
mod figures;
mod file;
mod frame;
mod ink;
mod pages;
mod steps;
#[cfg(test)]
mod tests;
mod typeset;

pub use file::is_sealed;

use super::Context;
use crate::actions::{Analysis, TorsionRole};
use crate::check::Checked;
use crate::check::diagrams::Diagrams;
use crate::check::section_values::Analysed;
use crate::model::Girder;
use crate::wording::{Text, text};
use chapters::Writer;
use ink::Ink;
use pages::{Figure, Heading, Pages};

const PROGRAM: &str = concat!("bredt ", env!("CARGO_PKG_VERSION"));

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

/// A report laid out, but not yet written.
pub struct Document {
    pages: Vec<Ink>,
    headings: Vec<Heading>,
    title: String,
}

impl Document {
    fn bind(writer: Writer, kind: &str, on_cover: Vec<Figure>) -> Self {
        let (context, Pages { mut pages, headings, .. }) = (writer.context, writer.pages);
        pages[0] = frame::cover(&context, kind, on_cover, &headings);
        pages.retain(|page| !page.marks.is_empty());
        let count = pages.len();
        pages
            .iter_mut()
            .enumerate()
            .for_each(|(index, page)| page.place(frame::header(&context, index, count), ink::at(0.0, 0.0)));
        Self { pages, headings, title: frame::title(&context) }
    }

    /// The file, and a warning if the fonts lack a character.
    pub fn write(&self) -> (Vec<u8>, Option<Text>) {
        let (bytes, missing) = file::write(&self.pages, &self.headings, &self.title);
        let named: Vec<String> = missing.iter().take(12).map(|&c| format!("{c} (U+{:04X})", u32::from(c))).collect();
        (bytes, (!missing.is_empty()).then(|| text!("warn.glyphs", named.join(", "))))
    }
}

pub fn check(context: Context, checked: &Checked, diagrams: &Diagrams, detail: Detail) -> Document {
    let (mut writer, girder) =
        (Writer::new(context, detail), context.case.girder.as_ref().zip(checked.analysis.as_ref()));
    writer.summary(checked);
    writer.basis(girder);
    writer.input(&diagrams.sections, girder);
    writer.sections(&diagrams.sections, checked.analysis.as_ref());
    if let Some((girder, analysis)) = girder {
        writer.loads(analysis);
        writer.forces(girder, analysis, &checked.torsion, diagrams);
    }
    writer.checks(checked, diagrams);
    girder.inspect(|(girder, analysis)| writer.bearings(girder, analysis, Some(checked)));
    writer.reinforcement();
    writer.appendix(Some(checked), girder);

    let mut on_cover =
        vec![frame::verdict(&context, checked.verdict, &super::tables::checks::decisive(&context, checked))];
    on_cover.extend(girder.map(|(girder, analysis)| figures::girder::plan(girder, analysis, None).0));
    on_cover.extend(diagrams.sections.first().map(|section| chapters::outline(section, checked.analysis.as_ref()).0));
    Document::bind(writer, "report.check", on_cover)
}

pub fn analysis(
    context: Context,
    girder: &Girder,
    analysis: &Analysis,
    roles: &[TorsionRole],
    warnings: &[Text],
    diagrams: &Diagrams,
    detail: Detail,
) -> Document {
    let mut writer = Writer::new(context, detail);
    writer.warnings(warnings);
    writer.basis(Some((girder, analysis)));
    writer.input(&diagrams.sections, Some((girder, analysis)));
    writer.sections(&diagrams.sections, Some(analysis));
    writer.loads(analysis);
    writer.forces(girder, analysis, roles, diagrams);
    writer.bearings(girder, analysis, None);
    writer.appendix(None, Some((girder, analysis)));
    Document::bind(writer, "report.analysis", vec![figures::girder::plan(girder, analysis, None).0])
}

pub fn sections(context: Context, sections: &[Analysed], warnings: &[Text], detail: Detail) -> Document {
    let mut writer = Writer::new(context, detail);
    writer.warnings(warnings);
    writer.input(sections, None);
    sections.iter().for_each(|section| writer.section_in_depth(section));
    Document::bind(
        writer,
        "report.section",
        sections.first().map(|section| chapters::outline(section, None).0).into_iter().collect(),
    )
}
