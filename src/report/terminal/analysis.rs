//! The summary of `bredt analyse`.

use super::screen::Screen;
use crate::actions::schedule::BearingSchedule;
use crate::actions::{Analysis, TOLERANCE, TorsionRole};
use crate::model::Girder;
use crate::report::{Context, tables};
use crate::wording::text;

pub fn analysis(
    context: &Context,
    girder: &Girder,
    analysis: &Analysis,
    roles: &[TorsionRole],
    schedule: Option<&BearingSchedule>,
) -> String {
    let mut screen = Screen::default();
    let results = analysis.results(context.case);
    for (name, effects) in &results {
        screen.titled(&context.say(&text!("head.result", name)), &tables::forces::result(context, analysis, effects));
    }
    for (index, combination) in
        analysis.combinations.iter().enumerate().filter(|(index, _)| analysis.sole_outcome(*index).is_none())
    {
        screen.titled(
            &context.say(&text!("head.envelope", combination.name)),
            &tables::forces::envelope(context, analysis, index),
        );
    }
    results.chunks(tables::forces::RESULTS_IN_A_TABLE).for_each(|some| {
        screen.titled(&context.word("head.reactions"), &tables::forces::reactions(context, girder, analysis, some))
    });
    screen.titled(&context.word("head.bearing-range"), &tables::forces::bearings(context, girder, analysis));
    screen
        .titled(&context.word("head.pier-forces"), &tables::supports::pier_forces(context, girder, analysis, &results));
    screen.titled(&context.word("head.pier-extremes"), &tables::supports::pier_extremes(context, girder, analysis));
    if let Some(schedule) = schedule {
        screen.titled(&context.word("head.movements"), &tables::supports::movements(context, girder, schedule));
    }
    screen.titled(&context.word("head.tendon-forces"), &tables::forces::tendons(context, analysis));
    screen.titled(&context.word("head.torsion"), &tables::forces::torsion(context, roles));
    screen.titled(&context.word("head.equilibrium"), &tables::forces::equilibrium(context, analysis, &results));
    if analysis.iterations > 1 {
        screen.line(&context.say(&text!("iterated", analysis.iterations, TOLERANCE * 100.0)));
    }
    screen.text
}
