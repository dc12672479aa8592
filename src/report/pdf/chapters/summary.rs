//! The first chapter: the verdict, and what qualifies it.

use crate::check::Checked;
use crate::report::pdf::frame;
use crate::report::pdf::ink::{RED, Style};
use crate::report::pdf::writer::Writer;
use crate::report::tables::checks;
use crate::wording::{Text, text};

/// Further warnings are left to the appendix.
pub const MOST_WARNINGS: usize = 6;

pub fn summary(writer: &mut Writer, checked: &Checked) {
    let context = writer.context;
    writer.chapter("summary");
    writer.pages.block(frame::verdict(&context, checked.verdict, &checks::verdict_line(&context, checked)));
    worst_checks(writer, checked);
    first_warnings(writer, &checked.warnings);
    omissions(writer, checked);
    checked_elsewhere(writer);
    if checked.analysis.is_some() {
        writer.pages.new_page();
    }
}

/// For a report that has no summary to hold them.
pub fn warnings(writer: &mut Writer, warnings: &[Text]) {
    writer.chapter("warnings");
    writer.list(warnings.iter().cloned());
}

fn worst_checks(writer: &mut Writer, checked: &Checked) {
    let context = writer.context;
    let (detailing, main): (Vec<_>, Vec<_>) =
        checked.worst_of_each().into_iter().partition(|(_, check)| check.is_detailing());
    let kept = detailing.iter().filter(|(_, check)| check.passes()).count();
    let mut table = checks::checks(
        &context,
        main.into_iter().chain(detailing.into_iter().filter(|(_, check)| !check.passes())),
        |id| context.term("check", id),
    );
    // Demand and resistance follow with the derivations; here each check gets one line.
    table.rows.iter_mut().chain([&mut table.head]).for_each(|row| drop(row.drain(checks::DEMAND_AND_RESISTANCE)));
    writer.table(&table.trimmed(), text!("note.summary", checked.places.len(), kept));
}

fn first_warnings(writer: &mut Writer, warnings: &[Text]) {
    writer.topic("warnings");
    writer.list(warnings.iter().take(MOST_WARNINGS).cloned());
    if warnings.len() > MOST_WARNINGS {
        writer.list([text!("note.more-warnings", warnings.len() - MOST_WARNINGS)]);
    }
}

fn omissions(writer: &mut Writer, checked: &Checked) {
    let context = writer.context;
    writer.topic("not-checked");
    for omission in &checked.omissions {
        let style = if omission.bars_pass(context.case) { Style::BODY.bold().coloured(RED) } else { Style::BODY };
        writer.pages.item(
            "•",
            &format!("[{}] {}: {}", omission.topic, context.say(&omission.what), context.say(&omission.why)),
            style.sized(7.3),
        );
    }
}

fn checked_elsewhere(writer: &mut Writer) {
    let notes = checks::checked_elsewhere(&writer.context);
    if !notes.is_empty() {
        writer.topic("checked-elsewhere");
    }
    for note in notes {
        writer.pages.item("•", &note, Style::BODY.sized(7.3));
    }
}
