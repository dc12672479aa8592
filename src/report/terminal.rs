//! Results as text for a terminal. Emphasis is in ANSI codes, which the caller strips where they do not belong.

use super::tables::{self, Table};
use super::{Context, fixed, utilisation};
use crate::actions::{Analysis, TOLERANCE, TorsionRole};
use crate::check::section_values::Analysed;
use crate::check::{Checked, Verdict};
use crate::design::Designed;
use crate::model::Girder;
use crate::wording::text;

const BOLD: &str = "1";
const RED: &str = "1;31";

#[derive(Default)]
struct Screen(String);

/// Without what would steer the terminal.
fn plain(text: &str) -> String {
    text.chars().map(|c| if c.is_control() || c == '\u{a0}' { ' ' } else { c }).collect()
}

/// `{V_z.max}` as `Vz,max`.
fn flat(cell: &str) -> String {
    match cell.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
        Some((symbol, rest)) => plain(&(symbol.replace('_', "").replace('.', ",") + rest)),
        None => plain(cell),
    }
}

impl Screen {
    fn styled(&mut self, style: &str, text: &str) {
        self.0 += &format!("\x1b[{style}m{}\x1b[0m\n", plain(text));
    }

    fn line(&mut self, text: &str) {
        self.0 += &(plain(text) + "\n");
    }

    fn heading(&mut self, text: &str) {
        self.0 += if self.0.is_empty() { "" } else { "\n" };
        self.styled(BOLD, text);
    }

    fn table(&mut self, table: &Table) {
        let head = (!table.head.is_empty()).then_some(&table.head);
        let rows: Vec<Vec<String>> =
            head.into_iter().chain(&table.rows).map(|row| row.iter().map(|cell| flat(cell)).collect()).collect();
        let width = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0).min(80)
        };
        let layout: Vec<(usize, bool)> =
            (0..table.columns()).map(|column| (width(column), table.is_numeric(column))).collect();
        for (index, row) in rows.iter().enumerate() {
            let cells = row.iter().zip(&layout).map(|(cell, &(width, is_numeric))| {
                if is_numeric { format!("  {cell:>width$}") } else { format!("  {cell:<width$}") }
            });
            let line: String = cells.collect();
            match index.checked_sub(usize::from(head.is_some())) {
                None => self.styled("2", line.trim_end()),
                Some(row) if table.marked.contains(&row) => self.styled(RED, line.trim_end()),
                Some(_) => self.line(line.trim_end()),
            }
        }
    }

    fn titled(&mut self, title: &str, table: &Table) {
        if !table.rows.is_empty() {
            self.heading(title);
            self.table(table);
        }
    }
}

pub fn check(context: &Context, checked: &Checked) -> String {
    let mut screen = Screen::default();
    let style = match checked.verdict {
        Verdict::Pass => "1;32",
        Verdict::Fail => RED,
        Verdict::Incomplete => "1;33",
    };
    screen.styled(
        style,
        &format!("{}  {}", context.term("verdict", checked.verdict.name()), tables::checks::decisive(context, checked)),
    );
    let title = if context.case.project.title.is_empty() {
        context.source.file_name()
    } else {
        context.case.project.title.clone()
    };
    screen.line(&context.say(&text!("checked-to", title, context.code.name(), checked.places.len())));
    context.case.imports.iter().for_each(|import| screen.line(&tables::input::import(context, import)));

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
    screen.titled(&context.word("head.capacities"), &tables::checks::capacities(context, checked));
    screen.titled(&context.word("head.torsion"), &tables::forces::torsion(context, &checked.torsion));
    screen.heading(&context.word("head.not-checked"));
    for omission in &checked.omissions {
        match omission.leaves_force {
            true => screen.styled(RED, &format!("  {}: {}", context.say(&omission.what), context.say(&omission.why))),
            false => screen.line(&format!("  {}", context.say(&omission.what))),
        }
    }
    screen.0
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
    screen.0
}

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
    screen.0
}

pub fn analysis(context: &Context, girder: &Girder, analysis: &Analysis, roles: &[TorsionRole]) -> String {
    let (mut screen, results) = (Screen::default(), analysis.results(context.case));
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
    results.chunks(6).for_each(|some| {
        screen.titled(&context.word("head.reactions"), &tables::forces::reactions(context, girder, analysis, some))
    });
    screen.titled(&context.word("head.bearing-range"), &tables::forces::bearings(context, girder, analysis));
    screen.titled(&context.word("head.tendon-forces"), &tables::forces::tendons(context, analysis));
    screen.titled(&context.word("head.torsion"), &tables::forces::torsion(context, roles));
    screen.titled(&context.word("head.equilibrium"), &tables::forces::equilibrium(context, analysis, &results));
    if analysis.iterations > 1 {
        screen.line(&context.say(&text!("iterated", analysis.iterations, TOLERANCE * 100.0)));
    }
    screen.0
}

pub fn design(context: &Context, designed: &Designed) -> String {
    let mut screen = Screen::default();
    if !designed.obstacles.is_empty() {
        screen.styled(RED, &context.word("design.impossible"));
        designed.obstacles.iter().for_each(|obstacle| screen.line(&format!("  {}", context.say(obstacle))));
        return screen.0;
    }
    let ((mass, volume), angle) =
        (designed.quantities(), designed.case.design.strut_angle.map_or(0.0, |angle| angle.value.to_degrees()));
    let key = if context.case.girder.is_some() { "design.girder" } else { "design.sections" };
    screen.styled(
        "1;32",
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
        &tables::input::reinforcement(&Context { case: &designed.case, ..*context }, &[])[2],
    );
    let angles = designed
        .angles
        .iter()
        .map(|(angle, mass)| vec![fixed(angle.to_degrees(), 1), mass.map_or("–".into(), |mass| fixed(mass, 0))]);
    screen.titled(
        &context.word("head.angles"),
        &Table::new(context, "{θ} [°]|mass [kg]").with(angles.filter(|_| designed.angles.len() > 1)),
    );
    screen.0
}
