//! The chapter on the piers: their forces and their checks.

use super::derivations::{check_table, derivations, sort_by_kind};
use crate::actions::Analysis;
use crate::check::Checked;
use crate::model::Girder;
use crate::report::pdf::detail::Detail;
use crate::report::pdf::writer::Writer;
use crate::report::tables::supports;
use crate::wording::text;

pub fn piers(writer: &mut Writer, girder: &Girder, analysis: &Analysis, checked: Option<&Checked>) {
    if analysis.piers.is_empty() {
        return;
    }
    let context = writer.context;
    writer.chapter("piers");
    if writer.detail != Detail::Short {
        writer.topic("pier-forces");
        writer.table(
            &supports::pier_forces(&context, girder, analysis, &analysis.results(context.case)),
            text!("note.pier-forces"),
        );
    }
    writer.topic("pier-extremes");
    writer.table(&supports::pier_extremes(&context, girder, analysis), text!("note.pier-extremes"));
    let Some(checked) = checked else { return };
    writer.topic("pier-checks");
    let mut rows = checked.worst_of_each();
    rows.retain(|(place, _)| place.is_in_pier());
    sort_by_kind(&mut rows, checked);
    check_table(writer, rows);
    derivations(writer, checked, |place, _| place.is_in_pier());
}
