//! The PDF reports.

mod chapters;
mod columns;
mod detail;
mod figures;
mod file;
mod frame;
mod ink;
mod pages;
mod steps;
#[cfg(test)]
mod tests;
mod typeset;
mod writer;

pub use detail::Detail;
pub use file::is_sealed;

use super::Context;
use crate::actions::{Analysis, TorsionRole};
use crate::check::diagrams::Diagrams;
use crate::check::section_values::Analysed;
use crate::check::{Checked, Verdict};
use crate::design::Designed;
use crate::model::Girder;
use crate::wording::{Text, text};
use ink::{Figure, Ink};
use pages::{Heading, Pages};
use writer::Writer;

/// A report laid out, but not yet written.
pub struct Document {
    pages: Vec<Ink>,
    headings: Vec<Heading>,
    title: String,
}

impl Document {
    fn bind(writer: Writer, kind: &str, on_cover: Vec<Figure>) -> Self {
        let context = writer.context;
        let Pages { mut pages, headings, .. } = writer.pages;
        pages[0] = frame::cover(&context, kind, on_cover, &headings);
        pages.retain(|page| !page.marks.is_empty());
        let count = pages.len();
        for (index, page) in pages.iter_mut().enumerate() {
            page.place(frame::header(&context, index, count), ink::at(0.0, 0.0));
        }
        Self { pages, headings, title: context.title() }
    }

    /// The file, and a warning if the fonts lack a character.
    pub fn write(&self) -> (Vec<u8>, Option<Text>) {
        let (bytes, missing) = file::write(&self.pages, &self.headings, &self.title);
        let named: Vec<String> = missing.iter().take(12).map(|&c| format!("{c} (U+{:04X})", u32::from(c))).collect();
        (bytes, (!missing.is_empty()).then(|| text!("warn.glyphs", named.join(", "))))
    }
}

pub fn check(context: Context, checked: &Checked, diagrams: &Diagrams, detail: Detail) -> Document {
    let mut writer = Writer::new(context, detail);
    let girder = context.case.girder.as_ref().zip(checked.analysis.as_ref());
    chapters::summary(&mut writer, checked);
    chapters::basis(&mut writer, girder);
    chapters::input(&mut writer, &diagrams.sections, girder);
    chapters::sections(&mut writer, &diagrams.sections, checked.analysis.as_ref());
    if let Some((girder, analysis)) = girder {
        chapters::loads(&mut writer, analysis);
        chapters::forces(&mut writer, girder, analysis, &checked.torsion, diagrams);
    }
    chapters::checks(&mut writer, checked, diagrams);
    if let Some((girder, analysis)) = girder {
        chapters::piers(&mut writer, girder, analysis, Some(checked));
        chapters::bearings(&mut writer, girder, analysis, diagrams.bearings.as_ref(), Some(checked));
    }
    chapters::reinforcement(&mut writer);
    chapters::appendix(&mut writer, Some(checked), girder);

    let mut on_cover =
        vec![frame::verdict(&context, checked.verdict, &super::tables::checks::verdict_line(&context, checked))];
    on_cover.extend(girder.map(|(girder, analysis)| figures::girder::plan(girder, analysis, None).figure));
    on_cover.extend(
        diagrams.sections.first().map(|section| chapters::outline(section, checked.analysis.as_ref()).drawing.figure),
    );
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
    chapters::warnings(&mut writer, warnings);
    chapters::basis(&mut writer, Some((girder, analysis)));
    chapters::input(&mut writer, &diagrams.sections, Some((girder, analysis)));
    chapters::sections(&mut writer, &diagrams.sections, Some(analysis));
    chapters::loads(&mut writer, analysis);
    chapters::forces(&mut writer, girder, analysis, roles, diagrams);
    chapters::piers(&mut writer, girder, analysis, None);
    chapters::bearings(&mut writer, girder, analysis, diagrams.bearings.as_ref(), None);
    chapters::appendix(&mut writer, None, Some((girder, analysis)));
    Document::bind(writer, "report.analysis", vec![figures::girder::plan(girder, analysis, None).figure])
}

pub fn design(context: Context, designed: &Designed) -> Document {
    let mut writer = Writer::new(Context { case: &designed.case, ..context }, Detail::Normal);
    chapters::design(&mut writer, designed);
    if !designed.warnings.is_empty() {
        chapters::warnings(&mut writer, &designed.warnings);
    }
    let headline = super::tables::design::headline(&context, designed);
    let sentence = headline.split_once("  ").map_or(headline.as_str(), |(_, sentence)| sentence);
    Document::bind(writer, "report.design", vec![frame::verdict(&context, Verdict::Pass, sentence)])
}

pub fn sections(context: Context, sections: &[Analysed], warnings: &[Text], detail: Detail) -> Document {
    let mut writer = Writer::new(context, detail);
    chapters::warnings(&mut writer, warnings);
    chapters::input(&mut writer, sections, None);
    sections.iter().for_each(|section| chapters::section_in_depth(&mut writer, section));
    Document::bind(
        writer,
        "report.section",
        sections.first().map(|section| chapters::outline(section, None).drawing.figure).into_iter().collect(),
    )
}
