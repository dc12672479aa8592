//! The summary of `bredt check`.

use super::screen::{GREEN, RED, Screen, YELLOW};
use crate::check::{Checked, Verdict};
use crate::report::tables::{self, Table};
use crate::report::{Context, utilisation};
use crate::wording::text;

pub fn check(context: &Context, checked: &Checked) -> String {
    let mut screen = Screen::default();
    headline(&mut screen, context, checked);
    worst_checks(&mut screen, context, checked);
    screen.titled(&context.word("head.capacities"), &tables::checks::capacities(context, checked));
    screen.titled(&context.word("head.torsion"), &tables::forces::torsion(context, &checked.torsion));
    omissions(&mut screen, context, checked);
    screen.text
}

fn headline(screen: &mut Screen, context: &Context, checked: &Checked) {
    let style = match checked.verdict {
        Verdict::Pass => GREEN,
        Verdict::Fail => RED,
        Verdict::Incomplete => YELLOW,
    };
    screen.styled(
        style,
        &format!(
            "{}  {}",
            context.term("verdict", checked.verdict.name()),
            tables::checks::verdict_line(context, checked)
        ),
    );
    screen.line(&context.say(&text!("checked-to", context.title(), context.code.name(), checked.places.len())));
    tables::checks::verified(context, checked).inspect(|line| screen.line(line));
    context.case.imports.iter().for_each(|import| screen.line(&tables::input::import(context, import)));
}

fn worst_checks(screen: &mut Screen, context: &Context, checked: &Checked) {
    let (detailing, main): (Vec<_>, Vec<_>) =
        checked.worst_of_each().into_iter().partition(|(_, check)| check.is_detailing());
    // Where a check fails, each wall that fails is shown.
    for (key, worst) in [("head.governing", main), ("head.detailing", detailing)] {
        let shown = worst.into_iter().flat_map(|(place, check)| {
            let others = checked
                .governing()
                .filter(move |(_, other)| other.id == check.id && other.wall != check.wall && !other.passes());
            [(place, check)].into_iter().chain(others)
        });
        screen.titled(&context.word(key), &tables::checks::checks(context, shown, str::to_owned).trimmed());
    }
}

fn omissions(screen: &mut Screen, context: &Context, checked: &Checked) {
    screen.heading(&context.word("head.not-checked"));
    for omission in &checked.omissions {
        let line = format!("  [{}] {}", omission.topic, context.say(&omission.what));
        match omission.bars_pass(context.case) {
            true => screen.styled(RED, &format!("{line}: {}", context.say(&omission.why))),
            false => screen.line(&line),
        }
    }
    let notes = tables::checks::checked_elsewhere(context);
    if !notes.is_empty() {
        screen.heading(&context.word("head.checked-elsewhere"));
        notes.iter().for_each(|note| screen.line(&format!("  {note}")));
    }
}

/// One row for each case: its name, and its verdict with the governing check, or `None` if it could not be computed.
pub fn verdicts(cases: &[(String, Option<(Context, &Checked)>)]) -> String {
    let mut table = Table { head: ["Case", "Verdict", "η", "Governing"].map(String::from).into(), ..Table::default() };
    for (name, outcome) in cases {
        table.marked.extend(
            outcome.as_ref().is_none_or(|(_, checked)| checked.verdict != Verdict::Pass).then_some(table.rows.len()),
        );
        table.rows.push(match outcome {
            Some((context, checked)) => {
                let governing = checked.decisive().map(|(place, check)| {
                    format!(
                        "{} {}, {}",
                        check.id,
                        check.wall.as_deref().unwrap_or(""),
                        tables::checks::place(context, place)
                    )
                });
                vec![
                    name.clone(),
                    checked.verdict.name().into(),
                    utilisation(checked.utilisation(), 2),
                    governing.unwrap_or_default().replace(" ,", ","),
                ]
            }
            None => vec![name.clone(), "error".into(), "–".into(), String::new()],
        });
    }
    let mut screen = Screen::default();
    screen.table(&table);
    screen.text
}
