//! The appendix: what is too long for the chapters.

use super::derivations::check_table;
use super::summary::MOST_WARNINGS;
use crate::actions::Analysis;
use crate::check::{Check, Checked, Place};
use crate::model::units::Point;
use crate::model::{Girder, LimitState, Shape};
use crate::report::fixed;
use crate::report::pdf::detail::{Detail, MOST_ROWS};
use crate::report::pdf::writer::Writer;
use crate::report::tables::{Table, forces, input, row};
use crate::wording::text;
use std::ops::RangeInclusive;

/// Even a full report must stay of a size that can be opened.
const MOST_FURTHER_ROWS: usize = 5000;
const MOST_CASE_LINES: usize = 3000;

/// A ring with fewer corners is plain from its drawing, and one with more is left to a full report.
const LISTED_CORNERS: RangeInclusive<usize> = 5..=60;

pub fn appendix(writer: &mut Writer, checked: Option<&Checked>, girder: Option<(&Girder, &Analysis)>) {
    writer.chapter("appendix");
    writer.topic("warnings");
    writer.list(checked.iter().flat_map(|checked| checked.warnings.iter().skip(MOST_WARNINGS).cloned()));
    corners(writer);
    if let Some((_, analysis)) = girder.filter(|_| writer.detail != Detail::Short) {
        results(writer, analysis);
        envelopes(writer, analysis);
    }
    if writer.detail == Detail::Full {
        further_rows(writer);
        every_place(writer, checked.map_or(&[], |checked| &checked.places));
        case_file(writer);
    }
}

fn corners(writer: &mut Writer) {
    let case = writer.context.case;
    let is_full = writer.detail == Detail::Full;
    let corner = |p: &Point| format!("({},\u{a0}{})", fixed(p.x, 4), fixed(p.y, 4));
    for section in case.used_sections().into_iter().map(|index| &case.sections[index]) {
        let Shape::Outline { outline, holes, .. } = &section.shape else { continue };
        writer.named_topic(text!("head.corners", section.name));
        for ring in [outline].into_iter().chain(holes).filter(|ring| is_full || LISTED_CORNERS.contains(&ring.len())) {
            writer.pages.note(&ring.iter().map(corner).collect::<Vec<_>>().join("  "));
        }
    }
}

fn results(writer: &mut Writer, analysis: &Analysis) {
    let context = writer.context;
    for (name, effects) in analysis.results(context.case) {
        let is_ultimate =
            analysis.combinations.iter().any(|own| own.name == name && own.limit_state == LimitState::Ultimate);
        if is_ultimate || writer.detail == Detail::Full {
            writer.named_topic(text!("head.result", name));
            writer.pages.table(&forces::result(&context, analysis, &effects));
        }
    }
}

fn envelopes(writer: &mut Writer, analysis: &Analysis) {
    let context = writer.context;
    for (index, combination) in analysis.combinations.iter().enumerate() {
        let is_wanted = combination.limit_state == LimitState::Ultimate || writer.detail == Detail::Full;
        if is_wanted && analysis.sole_outcome(index).is_none() {
            writer.named_topic(text!("head.envelope", combination.name));
            writer.table(&forces::envelope(&context, analysis, index), text!("note.envelope"));
        }
    }
}

fn further_rows(writer: &mut Writer) {
    let context = writer.context;
    writer.topic("rows");
    writer.pages.table(&input::rows(&context, context.case.forces.iter().skip(MOST_ROWS).take(MOST_FURTHER_ROWS)));
}

fn worst_check(place: &Place) -> Option<&Check> {
    let main = place.checks.iter().filter(|check| !check.is_detailing());
    main.max_by(|a, b| a.rating.utilisation.total_cmp(&b.rating.utilisation))
}

fn every_place(writer: &mut Writer, places: &[Place]) {
    writer.topic("every-place");
    let places = places.iter().take(MOST_ROWS + MOST_FURTHER_ROWS);
    check_table(writer, places.filter_map(|place| Some((place, worst_check(place)?))));
}

fn case_file(writer: &mut Writer) {
    writer.topic("case-file");
    let lines = writer.context.source.text.lines().take(MOST_CASE_LINES);
    let rows = lines.enumerate().map(|(index, line)| row![index + 1, line.replace("  ", "\u{a0}\u{a0}")]);
    writer.pages.table(&Table::default().with(rows));
}
