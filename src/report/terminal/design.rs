//! The summary of `bredt design`.

use super::screen::{GREEN, RED, Screen};
use crate::design::Designed;
use crate::report::tables::{self, Table};
use crate::report::{Context, fixed, utilisation};
use crate::wording::text;

pub fn design(context: &Context, designed: &Designed) -> String {
    let mut screen = Screen::default();
    if !designed.obstacles.is_empty() {
        screen.styled(RED, &context.word("design.impossible"));
        designed.obstacles.iter().for_each(|obstacle| screen.line(&format!("  {}", context.say(obstacle))));
        return screen.text;
    }
    let (mass, volume) = designed.quantities();
    let angle = designed.case.design.strut_angle.map_or(0.0, |angle| angle.value.to_degrees());
    let key = if context.case.girder.is_some() { "design.girder" } else { "design.sections" };
    screen.styled(
        GREEN,
        &context.say(&text!(
            key,
            fixed(mass, 0),
            fixed(mass / volume, 0),
            fixed(angle, 1),
            utilisation(designed.utilisation, 2)
        )),
    );
    tables::design::needed(context, designed)
        .iter()
        .for_each(|table| screen.titled(&context.word("head.needed"), table));
    screen.titled(&context.word("head.chosen"), &tables::design::chosen(context, designed));
    screen.titled(
        &context.word("head.diaphragms"),
        &tables::input::diaphragms(&Context { case: &designed.case, ..*context }),
    );
    let angles = designed
        .angles
        .iter()
        .map(|(angle, mass)| vec![fixed(angle.to_degrees(), 1), mass.map_or("–".into(), |mass| fixed(mass, 0))]);
    screen.titled(
        &context.word("head.angles"),
        &Table::new(context, "{θ} [°]|mass [kg]").with(angles.filter(|_| designed.angles.len() > 1)),
    );
    screen.text
}
