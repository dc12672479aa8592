//! The summary of `bredt design`.

use super::screen::{GREEN, RED, Screen};
use crate::design::Designed;
use crate::report::Context;
use crate::report::tables::{self, design};

pub fn design(context: &Context, designed: &Designed) -> String {
    let mut screen = Screen::default();
    if !designed.obstacles.is_empty() {
        screen.styled(RED, &context.word("design.impossible"));
        designed.obstacles.iter().for_each(|obstacle| screen.line(&format!("  {}", context.say(obstacle))));
        return screen.text;
    }
    screen.styled(GREEN, &design::headline(context, designed));
    screen.line(&context.say(&design::masses(designed)));
    for (title, table) in design::chosen(context, designed) {
        screen.titled(&title, &table);
    }
    screen.titled(&context.word("head.piers"), &design::piers(context, designed));
    let diaphragms = tables::input::diaphragms(&Context { case: &designed.case, ..*context });
    screen.titled(&context.word("head.diaphragms"), &diaphragms.trimmed());
    screen.titled(&context.word("head.also-chosen"), &design::changes(context, designed));
    screen.line("");
    screen.line(&context.word("design.see-check"));
    screen.text
}
