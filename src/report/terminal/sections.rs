//! The summary of `bredt section`.

use super::screen::Screen;
use crate::check::section_values::Analysed;
use crate::report::{Context, tables};
use crate::wording::text;

pub fn sections(context: &Context, sections: &[Analysed]) -> String {
    let mut screen = Screen::default();
    for section in sections {
        screen.titled(
            &context.say(&text!("head.section", context.case.sections[section.index].name)),
            &tables::sections::values(context, section),
        );
        tables::sections::remarks(context, section).iter().for_each(|remark| screen.line(&format!("  {remark}")));
        screen.titled(&context.word("head.walls"), &tables::sections::walls(context, section));
        for stressed in &section.stresses {
            screen.titled(
                &context.say(&text!("head.stresses", stressed.name)),
                &tables::sections::stresses(context, section, stressed),
            );
        }
        section.plastic.iter().for_each(|plastic| {
            screen.titled(
                &context.word("head.torque-twist"),
                &tables::sections::torque_twist(context, &plastic.path.curve),
            )
        });
    }
    screen.text
}
