//! The chapter on reactions, and the checks at the supports.

use super::derivations::{check_table, derivations};
use crate::actions::Analysis;
use crate::check::{Checked, Location};
use crate::model::Girder;
use crate::report::pdf::detail::Detail;
use crate::report::pdf::writer::Writer;
use crate::report::tables::forces;
use crate::wording::text;

pub fn bearings(writer: &mut Writer, girder: &Girder, analysis: &Analysis, checked: Option<&Checked>) {
    let context = writer.context;
    writer.chapter("bearings");
    writer.table(&forces::bearings(&context, girder, analysis), text!("note.reactions"));
    for some in
        analysis.results(context.case).chunks(forces::RESULTS_IN_A_TABLE).filter(|_| writer.detail != Detail::Short)
    {
        writer.pages.table(&forces::reactions(&context, girder, analysis, some));
    }
    let Some(checked) = checked else { return };
    writer.topic("support-checks");
    let at_supports = checked.places.iter().filter(|place| matches!(place.location, Location::Support(_)));
    check_table(writer, at_supports.flat_map(|place| place.checks.iter().map(move |check| (place, check))));
    derivations(writer, checked, |place, _| matches!(place.location, Location::Support(_)));
}
