//! The chapter on reactions, and the checks at the supports.

use super::derivations::{check_table, derivations};
use crate::actions::Analysis;
use crate::actions::schedule::BearingSchedule;
use crate::check::{Checked, Location};
use crate::model::{Girder, LimitState};
use crate::report::pdf::detail::Detail;
use crate::report::pdf::figures::movements::movements;
use crate::report::pdf::writer::Writer;
use crate::report::tables::{forces, supports};
use crate::wording::text;

pub fn bearings(
    writer: &mut Writer,
    girder: &Girder,
    analysis: &Analysis,
    schedule: Option<&BearingSchedule>,
    checked: Option<&Checked>,
) {
    let context = writer.context;
    writer.chapter("bearings");
    writer.table(&forces::bearings(&context, girder, analysis), text!("note.reactions"));
    for some in
        analysis.results(context.case).chunks(forces::RESULTS_IN_A_TABLE).filter(|_| writer.detail != Detail::Short)
    {
        writer.pages.table(&forces::reactions(&context, girder, analysis, some));
    }
    if let Some(schedule) = schedule {
        schedule_of_bearings(writer, girder, analysis, schedule);
    }
    let Some(checked) = checked else { return };
    writer.topic("support-checks");
    let at_supports = checked.places.iter().filter(|place| matches!(place.location, Location::Support(_)));
    check_table(writer, at_supports.flat_map(|place| place.checks.iter().map(move |check| (place, check))));
    derivations(writer, checked, |place, _| matches!(place.location, Location::Support(_)));
}

fn schedule_of_bearings(writer: &mut Writer, girder: &Girder, analysis: &Analysis, schedule: &BearingSchedule) {
    let context = writer.context;
    writer.topic("bearing-schedule");
    for state in [LimitState::Ultimate, LimitState::Characteristic] {
        let table = supports::bearing_forces(&context, girder, analysis, schedule, state);
        writer.table(&table, text!("note.bearing-forces", context.term("state", state.name())));
    }
    writer.topic("movements");
    if let Some((drawing, enlarged)) = movements(girder, analysis, schedule) {
        writer.figure(drawing.figure, text!("figure.movements", drawing.scale, enlarged));
    }
    writer.table(
        &supports::movements(&context, girder, schedule),
        text!("note.movements", context.code.temperatures().bearing_margin),
    );
}
