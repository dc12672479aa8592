//! The chapters that repeat the case: input, loads and reinforcement.

use crate::actions::{Analysis, notional_size};
use crate::check::section_values::Analysed;
use crate::derivation::Unit;
use crate::model::{Girder, Tendon};
use crate::report::pdf::detail::{Detail, MOST_ROWS};
use crate::report::pdf::figures;
use crate::report::pdf::writer::Writer;
use crate::report::tables::{forces, input};
use crate::wording::text;

pub fn input(writer: &mut Writer, sections: &[Analysed], girder: Option<(&Girder, &Analysis)>) {
    let context = writer.context;
    writer.chapter("input");
    writer.topic("materials");
    writer.pages.table(&input::materials(&context, sections.first().map(|section| notional_size(&section.profile))));
    if let Some((girder, analysis)) = girder {
        geometry(writer, girder, analysis);
        for own in &context.case.tendons {
            tendon(writer, own);
        }
    }
    force_rows(writer);
}

fn geometry(writer: &mut Writer, girder: &Girder, analysis: &Analysis) {
    let context = writer.context;
    writer.topic("girder");
    let plan = figures::girder::plan(girder, analysis, None);
    writer.figure(plan.figure, text!("figure.plan", plan.scale));
    let elevation = figures::girder::elevation(girder, analysis);
    writer.figure(elevation.figure, text!("figure.elevation", elevation.length_scale, elevation.depth_scale));
    writer.pages.table(&input::axis(&context, girder));
    writer.pages.table(&input::supports(&context, girder));
    writer.pages.table(&input::piers(&context, girder));
}

fn tendon(writer: &mut Writer, tendon: &Tendon) {
    let context = writer.context;
    writer.named_topic(text!("head.tendon", tendon.name));
    writer.pages.paragraph(&input::tendon_description(&context, tendon));
    writer.pages.table(&input::tendon_path(&context, tendon).trimmed());
}

fn force_rows(writer: &mut Writer) {
    let context = writer.context;
    let case = context.case;
    writer.topic("rows");
    for import in &case.imports {
        writer.pages.paragraph(&input::import(&context, import));
        writer.pages.note(&format!("SHA-256 {}", import.sha256));
    }
    writer.pages.table(&input::rows(&context, case.forces.iter().take(MOST_ROWS)));
    if case.forces.len() > MOST_ROWS {
        writer.note(text!("note.more-rows", MOST_ROWS, case.forces.len()));
    }
}

pub fn loads(writer: &mut Writer, analysis: &Analysis) {
    let context = writer.context;
    writer.chapter("loads");
    writer.pages.table(&input::loads(&context, analysis));
    writer.topic("combinations");
    writer.table(&input::combinations(&context, analysis), text!("note.combinations"));
    writer.topic("equilibrium");
    let mut plain = analysis.results(context.case);
    plain.retain(|(name, _)| name.starts_with("prestress") || context.case.loads.iter().any(|load| load.name == *name));
    writer.table(&forces::equilibrium(&context, analysis, &plain), text!("note.equilibrium"));
    if writer.detail != Detail::Short {
        writer.table(&forces::estimates(&context, analysis), text!("note.estimate"));
    }
}

pub fn reinforcement(writer: &mut Writer) {
    let context = writer.context;
    let used = context.case.used_sections();
    writer.chapter("reinforcement");
    let covers = used
        .iter()
        .map(|&index| &context.case.sections[index])
        .filter_map(|own| Some(format!("{} {}", own.name, Unit::Mm.show(own.reinforcement.as_ref()?.cover.value))));
    writer.paragraph(text!("covers", covers.collect::<Vec<_>>().join(", ")));
    writer.table(&input::wall_steel(&context, &used), text!("note.wall-steel"));
    writer.pages.table(&input::bars(&context, &used));
    writer.table(&input::cages(&context, &used), text!("note.cage"));
    writer.table(&input::zones_main_bars(&context), text!("note.main-bars"));
    writer.pages.table(&input::diaphragms(&context));
}
