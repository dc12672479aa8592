//! A check's derivation, set so that it can be followed with a calculator.

use super::ink::*;
use super::pages::{Pages, WIDTH};
use super::typeset::{Run, wrap};
use crate::check::{Check, Place};
use crate::derivation::formula::Formula;
use crate::derivation::{Step, Unit};
use crate::model::FORCE_NAMES;
use crate::report::tables::checks;
use crate::report::{Context, fixed, utilisation};

const MATH: Style = Style { size: 8.0, ..Style::BODY };
const LABEL: Style = Style { size: 6.8, ..Style::SMALL };
/// Where the formulas begin, and the room for a clause.
const INDENT: f64 = 40.0;
const CLAUSE: f64 = 17.0;

/// A step's result as it is printed, and as later steps put it in.
pub fn result(step: &Step) -> String {
    if step.symbol == "η" { utilisation(step.value, 3) } else { step.unit.show_to(step.value, 5) }
}

/// The formula of the last step, and the same with the printed numbers of the steps before it.
pub fn formulas(steps: &[Step]) -> Option<(Formula, Formula)> {
    let (step, before) = steps.split_last()?;
    let formula = Formula::parse(step.formula)?;
    let numbers = formula.put_in(&|symbol| before.iter().rfind(|earlier| earlier.symbol == symbol).map(result))?;
    Some((formula, numbers))
}

fn equals(run: Run) -> Run {
    Run::text(" = ", MATH).then(run)
}

fn stated(step: &Step, style: Style) -> Run {
    Run::text(&result(step).replace('-', "−"), style)
}

/// Given values, two to a line.
fn given(context: &Context, steps: &[Step]) -> Figure {
    let mut ink = Ink::default();
    for (step, x) in steps.iter().zip([0.0, WIDTH / 2.0 + 2.0]) {
        let run = Run::symbol(step.symbol, MATH).then(equals(stated(step, MATH)));
        let label = context.term("sym", step.symbol)
            + &if step.clause.is_empty() { String::new() } else { format!(", {}", step.clause) };
        let indent = run.width.max(32.0) + 1.5;
        ink.text(at(x + indent, 2.9), &shortened(&label, LABEL, WIDTH / 2.0 - 2.0 - indent), LABEL, 0.0);
        ink.place(run.ink, at(x, 2.9));
    }
    Figure { ink, height: 3.9 }
}

fn computed(context: &Context, step: &Step, (formula, numbers): (Formula, Formula)) -> Figure {
    let symbol = Run::symbol(step.symbol, MATH);
    let room = WIDTH - INDENT - CLAUSE;
    let fitted = |formula: &Formula| {
        let width = Run::formula(formula, MATH).width;
        equals(Run::formula(formula, MATH.sized(MATH.size * ((room - symbol.width - 5.0) / width).min(1.0))))
    };
    let mut lines = vec![symbol.clone().then(fitted(&formula))];
    for part in [fitted(&numbers), equals(stated(step, MATH.bold()))] {
        match lines.pop() {
            Some(line) if line.width + part.width <= room => lines.push(line.then(part)),
            full => lines.extend(full.into_iter().chain([Run { width: symbol.width, ..Run::default() }.then(part)])),
        }
    }
    let mut ink = Ink::default();
    let mut y = 0.0;
    let first = 0.8 + lines[0].above;
    let label = wrap(&context.term("sym", step.symbol), LABEL, INDENT - 2.0);
    label.iter().enumerate().for_each(|(index, line)| ink.text(at(0.0, first + 2.7 * index as f64), line, LABEL, 0.0));
    ink.text(at(WIDTH, first), step.clause, LABEL, 1.0);
    for line in lines {
        ink.place(line.ink, at(INDENT, y + 0.8 + line.above));
        y += 1.2 + line.above + line.below;
    }
    Figure { ink, height: y.max(first + 2.7 * label.len() as f64 - 1.8) }
}

fn banner(context: &Context, place: &Place, check: &Check) -> Figure {
    let (sign, colour, key) = if check.passes() { ("≤", GREEN, "ok") } else { (">", RED, "fails") };
    let outcome = format!(
        "η = {} {sign} 1   {} {}",
        utilisation(check.rating.utilisation, 2),
        if check.passes() { "✓" } else { "✗" },
        context.word(key)
    );
    let strong = Style::BODY.bold();
    let mut ink = Ink::default();
    let title =
        context.term("check", check.id.name()) + &check.wall.as_ref().map_or(String::new(), |wall| format!(": {wall}"));
    let mut facts = vec![checks::place(context, place)];
    facts.extend(check.under.iter().map(|_| checks::combination(context, check)));
    facts.extend(check.rating.cot.map(|cot| format!("θ = {}°", fixed((1.0 / cot).atan().to_degrees(), 1))));
    facts.push(context.code.clause(check.id).into());
    let mut lines = wrap(&facts.join("  ·  "), LABEL, WIDTH - 3.0);
    if let Some(under) = check.under.as_ref().filter(|under| under.forces.amax() > 1.0) {
        let units = [Unit::Kn, Unit::Kn, Unit::Kn, Unit::Knm, Unit::Knm, Unit::Knm, Unit::Knm2, Unit::Knm];
        let forces = (0..FORCE_NAMES.len())
            .filter(|&i| under.forces[i].abs() > 1.0)
            .map(|i| format!("{} = {}", FORCE_NAMES[i], units[i].show_to(under.forces[i], 5).replace('-', "−")));
        lines.extend(wrap(&forces.collect::<Vec<_>>().join(",   "), LABEL, WIDTH - 3.0));
    }
    let height = 6.4 + 3.1 * lines.len() as f64;
    ink.rectangle(at(0.0, 1.0), at(WIDTH, height), PALE, None);
    ink.text(at(1.5, 4.9), &shortened(&title, strong, WIDTH - strong.width(&outcome) - 8.0), strong, 0.0);
    ink.text(at(WIDTH - 1.5, 4.9), &outcome, strong.coloured(colour), 1.0);
    lines
        .iter()
        .enumerate()
        .for_each(|(index, line)| ink.text(at(1.5, 8.2 + 3.1 * index as f64), line, LABEL.coloured(BLACK), 0.0));
    Figure { ink, height: height + 0.8 }
}

/// The given values first, then each step. A derivation stays on one page where it can.
pub fn derivation(pages: &mut Pages, context: &Context, place: &Place, check: &Check) {
    let mut values = Vec::new();
    let mut worked = Vec::new();
    for (index, step) in check.steps.iter().enumerate() {
        match formulas(&check.steps[..=index]) {
            Some(formulas) => worked.push(computed(context, step, formulas)),
            None => values.push(step.clone()),
        }
    }
    let blocks: Vec<Figure> = [banner(context, place, check)]
        .into_iter()
        .chain(values.chunks(2).map(|pair| given(context, pair)))
        .chain(worked)
        .collect();
    pages.make_room(blocks.iter().map(|block| block.height).sum::<f64>().min(120.0));
    blocks.into_iter().for_each(|block| pages.block(block));
    pages.space(2.0);
}
