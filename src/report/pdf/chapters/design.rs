//! A design: the steel that is needed against that which is provided, and its bars.

use super::charts::chart;
use crate::design::{Designed, Role, SteelRun};
use crate::model::Girder;
use crate::report::pdf::figures::chart::Curve;
use crate::report::pdf::ink::at;
use crate::report::pdf::writer::Writer;
use crate::report::tables::{design, input};
use crate::wording::text;

/// Of a diagram, in mm.
const HEIGHT: f64 = 34.0;

/// The writer has the designed case.
pub fn design(writer: &mut Writer, designed: &Designed) {
    let context = writer.context;
    writer.chapter("chosen");
    writer.paragraph(design::masses(designed));
    writer.paragraph(text!("design.see-check"));
    for (title, table) in design::chosen(&context, designed) {
        writer.pages.topic(title);
        writer.pages.table(&table);
    }
    for (key, table) in [
        ("piers", design::piers(&context, designed)),
        ("diaphragms", input::diaphragms(&context).trimmed()),
        ("also-chosen", design::changes(&context, designed)),
    ] {
        if !table.rows.is_empty() {
            writer.topic(key);
            writer.pages.table(&table);
        }
    }
    if let Some(girder) = &context.case.girder {
        writer.chapter("needed");
        for run in designed.runs.iter().filter(|run| run.section.is_none()) {
            design::families(run).concat().into_iter().for_each(|kind| diagram(writer, girder, run, kind));
        }
    }
    writer.chapter("schedule");
    writer.table(&design::schedule(&context, designed), text!("note.schedule"));
}

fn diagram(writer: &mut Writer, girder: &Girder, run: &SteelRun, kind: usize) {
    let context = writer.context;
    let needed = run.places.iter().map(|place| at(place.s, place.areas[kind] * 1e6));
    let provided = run
        .zones
        .iter()
        .flat_map(|zone| [zone.reach.start, zone.reach.finish].map(|s| at(s, zone.provided[kind] * 1e6)));
    let curves = vec![
        Curve::single(context.word("col.provided"), provided.collect()),
        Curve::single(context.word("col.needed"), needed.collect()),
    ];
    let own = &run.kinds[kind];
    let mut governing: Vec<_> = run.places.iter().filter_map(|place| place.governs[kind]).collect();
    governing.sort();
    governing.dedup();
    let names = governing.iter().map(|check| check.name().to_owned()).reduce(|all, next| format!("{all}, {next}"));
    let family = context.term("col", design::family(own));
    let caption = text!(
        "figure.needed",
        family,
        design::kind_name(&context, own),
        names.unwrap_or(context.word("col.least-amount"))
    );
    let upward = if matches!(own.role, Role::Main(_)) { "{A_s} [mm²]" } else { "{a_s} [mm²/m]" };
    writer.figure(chart(girder, upward, curves).draw(HEIGHT), caption);
}
