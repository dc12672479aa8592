//! Tables of checks.

use super::{Table, row};
use crate::check::{Check, Checked, Location, Place};
use crate::derivation::Unit;
use crate::model::{CheckId, MY, MZ, N, T, VY, VZ};
use crate::report::{Context, chainage, fixed, utilisation};
use crate::wording::text;
use std::ops::Range;

/// A place's name or chainage, and for an imported row its file and line.
pub fn place(context: &Context, place: &Place) -> String {
    let name = place.name.clone().unwrap_or_else(|| format!("s = {} m", chainage(place.s.unwrap_or(0.0))));
    match place.location {
        Location::Row(index) if let Some((import, line)) = context.case.forces[index].origin => {
            context.say(&text!("origin", name, context.case.imports[import].label(), line))
        }
        Location::Pier(support, level) if let Some(girder) = &context.case.girder => {
            context.say(&text!("pier.place", girder.supports[support].name, context.term("level", level.name())))
        }
        Location::Row(_) | Location::Station(_) | Location::Support(_) | Location::Pier(..) => name,
    }
}

pub fn combination(context: &Context, check: &Check) -> String {
    check.under.as_ref().map_or("–".into(), |under| {
        let name = if under.combination == under.state.name() {
            context.term("state", &under.combination)
        } else {
            under.combination.clone()
        };
        under.stage.map_or(name.clone(), |stage| format!("{name}, {}", context.term("stage", stage.name())))
    })
}

/// Their columns in the table of `checks`.
pub const DEMAND_AND_RESISTANCE: Range<usize> = 4..6;

/// `label` names a check from its id.
pub fn checks<'a>(
    context: &Context,
    checks: impl IntoIterator<Item = (&'a Place, &'a Check)>,
    label: impl Fn(&str) -> String,
) -> Table {
    let mut table = Table::new(context, "check|wall|place|combination|demand|resistance|{η}|");
    for (at, check) in checks {
        let rating = &check.rating;
        let unit = check.id.unit();
        let show = |value: f64| if unit == Unit::One { "–".into() } else { unit.show(value) };
        table.marked.extend((!check.passes()).then_some(table.rows.len()));
        let wall = check.wall.as_deref().unwrap_or("–");
        let verdict = context.word(if check.passes() { "ok" } else { "fails" });
        table.rows.push(row![
            label(check.id.name()),
            wall,
            place(context, at),
            combination(context, check),
            show(rating.demand),
            show(rating.resistance),
            utilisation(rating.utilisation, 2),
            verdict
        ]);
    }
    table
}

/// The governing check in a sentence.
fn decisive(context: &Context, checked: &Checked) -> String {
    checked.decisive().map_or(String::new(), |(at, check)| {
        let what = context.term("check", check.id.name())
            + &check.wall.as_ref().map_or(String::new(), |wall| format!(" ({wall})"));
        context.say(&text!(
            if check.under.is_some() { "decisive" } else { "decisive.unloaded" },
            what,
            place(context, at),
            combination(context, check),
            utilisation(check.rating.utilisation, 2)
        ))
    })
}

/// What follows the verdict: the check that decides it, and how many matters it leaves out.
pub fn verdict_line(context: &Context, checked: &Checked) -> String {
    let unchecked = checked.omissions.len();
    let count = match checked.omissions.iter().filter(|own| context.case.note_on(own.topic).is_some()).count() {
        0 => text!("unchecked", unchecked),
        elsewhere => text!("unchecked.elsewhere", unchecked, elsewhere),
    };
    format!("{} {}", decisive(context, checked), context.say(&count)).trim_start().to_owned()
}

/// Each topic that the case names, with the engineer's words.
pub fn checked_elsewhere(context: &Context) -> Vec<String> {
    context.case.checked_elsewhere.iter().map(|own| format!("[{}] {}", own.topic, own.note)).collect()
}

pub fn capacities(context: &Context, checked: &Checked) -> Table {
    let row = |(section, own): &(usize, crate::check::ultimate::capacity::TorsionCapacity)| {
        row![
            context.case.sections[*section].name,
            Unit::Knm.number(own.resistance, 5),
            fixed((1.0 / own.cot).atan().to_degrees(), 1),
            Unit::Knm.number(own.cracking, 4)
        ]
    };
    Table::new(context, "section|{T_Rd} [kNm]|{θ} [°]|{T_cr} [kNm]").with(checked.capacities.iter().map(row))
}

/// How many stress fields the verifier summed, and how well. `None` where there are none.
pub fn verified(context: &Context, checked: &Checked) -> Option<String> {
    let residuals = checked.proofs().filter_map(|(_, proof)| Some(proof.outcome.as_ref().ok()?.residual));
    let greatest = residuals.clone().reduce(f64::max)?;
    Some(context.say(&text!("verified", residuals.count(), checked.proofs().count(), fixed(100.0 * greatest, 2))))
}

/// For the worst of each ultimate check: the forces that its field must carry, over those that the verifier summed.
pub fn sums(context: &Context, checked: &Checked) -> Table {
    let mut table = Table::new(context, "check||{N} [kN]|{V_y} [kN]|{V_z} [kN]|{T} [kNm]|{M_y} [kNm]|{M_z} [kNm]");
    let worst = checked.worst_of_each();
    for (at, proof) in checked.proofs() {
        let is_ours = |(place, check): &&(&Place, &Check)| std::ptr::eq(*place, at) && check.is_under(&proof.under);
        let names: Vec<&str> = worst.iter().filter(is_ours).map(|(_, check)| check.id.name()).collect();
        let Some(sums) = proof.outcome.as_ref().ok().filter(|_| !names.is_empty()) else { continue };
        let mut given = proof.under.external();
        for force in [VY, VZ, T] {
            given[force] = proof.under.on_walls()[force];
        }
        let name = names.iter().map(|name| context.term("check", name)).collect::<Vec<_>>().join(", ");
        for (name, kind, forces) in [(name, "given", given), (String::new(), "summed", sums.forces)] {
            let values = [N, VY, VZ, T, MY, MZ].map(|force| fixed(forces[force] / 1e3, 0));
            table.rows.push([name, context.word(kind)].into_iter().chain(values).collect());
        }
    }
    table
}

/// The main figures of each wall's governing `stirrups` derivation.
pub fn walls(context: &Context, checked: &Checked) -> Table {
    let row = |(at, check): (&Place, &Check)| {
        let recorded = |check: &Check, symbol: &str| {
            check.steps.iter().rfind(|step| step.symbol == symbol).map(|step| step.unit.number(step.value, 4))
        };
        let figure = |symbol: &str| recorded(check, symbol).unwrap_or("–".into());
        let angle = fixed(check.rating.cot.map_or(0.0, |cot| (1.0 / cot).atan().to_degrees()), 1);
        let name = at.name.clone().unwrap_or_else(|| place(context, at));
        row![
            check.wall.as_deref().unwrap_or_default(),
            name,
            figure("V_V"),
            figure("V_T"),
            figure("q_T"),
            figure("q"),
            figure("z"),
            angle,
            figure("a_sw.req"),
            figure("a_sw")
        ]
    };
    let head =
        "wall|place|{V_V} [kN]|{V_T} [kN]|{q_T} [kN/m]|{q} [kN/m]|{z} [m]|{θ} [°]|{a_sw.req} [mm²/m]|{a_sw} [mm²/m]";
    Table::new(context, head)
        .with(checked.governing().filter(|(_, check)| check.id == CheckId::Stirrups).map(row))
        .trimmed()
}
