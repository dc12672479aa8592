//! Tables of the piers' forces, and the schedule of bearings and joints.

use super::{Table, row};
use crate::actions::schedule::{BearingSchedule, Entry, Quantity};
use crate::actions::{Analysis, Effects};
use crate::model::{B, FORCE_NAMES, Forces, Girder, LimitState, MY, MZ, N};
use crate::report::{Context, fixed};
use crate::structure::{Extreme, Extremes, Level};

const FORCES: &str = "{N} [kN]|{V_y} [kN]|{V_z} [kN]|{T} [kNm]|{M_y} [kNm]|{M_z} [kNm]";
const ENDS: [Level; 2] = [Level::Foot, Level::Head];

pub struct ShownUnit {
    pub symbol: &'static str,
    /// In base SI.
    pub size: f64,
    decimals: usize,
}

pub fn unit_of(quantity: Quantity) -> ShownUnit {
    match quantity {
        Quantity::Vertical | Quantity::Along | Quantity::Across => ShownUnit { symbol: "kN", size: 1e3, decimals: 0 },
        Quantity::U | Quantity::V => ShownUnit { symbol: "mm", size: 1e-3, decimals: 1 },
        Quantity::Rotation | Quantity::Roll => ShownUnit { symbol: "mrad", size: 1e-3, decimals: 1 },
    }
}

fn shown(quantity: Quantity, value: f64) -> String {
    fixed(value / unit_of(quantity).size, unit_of(quantity).decimals)
}

fn heading(context: &Context, quantity: Quantity) -> String {
    format!("{} [{}]", context.term("quantity", quantity.name()), unit_of(quantity).symbol)
}

fn in_kilos(forces: &Forces) -> impl Iterator<Item = String> + '_ {
    (0..B).map(|force| fixed(forces[force] / 1e3, 0))
}

/// Under some results, at each foot and head.
pub fn pier_forces(context: &Context, girder: &Girder, analysis: &Analysis, results: &[(String, Effects)]) -> Table {
    let mut table = Table::new(context, &format!("pier|place|load|{FORCES}"));
    for pier in &analysis.piers {
        for (level, (name, effects)) in
            ENDS.into_iter().flat_map(|level| results.iter().map(move |result| (level, result)))
        {
            let mut row = row![girder.supports[pier.support].name, context.term("level", level.name()), name];
            row.extend(in_kilos(&pier.forces(&effects.read(&pier.readings), level)));
            table.rows.push(row);
        }
    }
    table
}

/// Of first order at the ultimate limit state, each with what acts with it.
pub fn pier_extremes(context: &Context, girder: &Girder, analysis: &Analysis) -> Table {
    let mut table = Table::new(context, &format!("pier|place|extreme|{FORCES}"));
    let ultimate = analysis.combinations_in(|state| state == LimitState::Ultimate);
    for pier in analysis.piers.iter().filter(|_| !ultimate.is_empty()) {
        for level in ENDS {
            let found = analysis.pier_extremes(pier, &ultimate, level);
            for (force, extreme) in [N, MY, MZ].into_iter().flat_map(|force| Extreme::BOTH.map(|own| (force, own))) {
                let label = format!("{} {}", extreme.name(), FORCE_NAMES[force]);
                let mut row = row![girder.supports[pier.support].name, context.term("level", level.name()), label];
                row.extend(in_kilos(&found[force][extreme]));
                table.rows.push(row);
            }
        }
    }
    table
}

/// Each bearing with its mark.
fn marked<'a>(girder: &'a Girder, schedule: &'a BearingSchedule) -> impl Iterator<Item = (String, &'a Entry)> {
    girder.supports.iter().zip(&schedule.bearings).flat_map(|(support, entries)| {
        entries.iter().enumerate().map(move |(index, entry)| (format!("{}/{}", support.name, index + 1), entry))
    })
}

/// Each extreme force with what acts with it. A force that a bearing does not take has no rows.
pub fn bearing_forces(
    context: &Context,
    girder: &Girder,
    analysis: &Analysis,
    schedule: &BearingSchedule,
    state: LimitState,
) -> Table {
    let known: Vec<Quantity> = Quantity::ALL.into_iter().filter(|&quantity| schedule.knows(quantity)).collect();
    let mut table = Table::new(context, "bearing|extreme|combination");
    table.head.extend(known.iter().map(|&quantity| heading(context, quantity)));
    for (mark, entry) in marked(girder, schedule) {
        let Some(found) = (if state == LimitState::Ultimate { &entry.ultimate } else { &entry.characteristic }) else {
            continue;
        };
        for quantity in Quantity::FORCES {
            let own = &found[quantity as usize];
            let is_taken = own.both().iter().any(|own| shown(quantity, own.values[quantity as usize]) != "0");
            for extreme in Extreme::BOTH.into_iter().filter(|_| is_taken) {
                let label = format!("{} {}", extreme.name(), context.term("quantity", quantity.name()));
                let mut row = row![mark, label, analysis.combinations[own[extreme].combination].name];
                row.extend(known.iter().map(|&other| shown(other, own[extreme].values[other as usize])));
                table.rows.push(row);
            }
        }
    }
    table.trimmed()
}

/// Of each bearing and each joint, under the characteristic combinations.
pub fn movements(context: &Context, girder: &Girder, schedule: &BearingSchedule) -> Table {
    let mut table = Table::new(context, "bearing|movement|irreversible|reversible|together|margin");
    let joints =
        schedule.joints.iter().flat_map(|joints| [("joint.start", &joints.start), ("joint.end", &joints.finish)]);
    for (mark, entry) in marked(girder, schedule).chain(joints.map(|(key, entry)| (context.word(key), entry))) {
        let Some(found) = &entry.characteristic else { continue };
        for quantity in Quantity::MOVEMENTS.into_iter().filter(|&quantity| schedule.knows(quantity)) {
            let index = quantity as usize;
            let range =
                |own: Extremes<f64>| format!("{} … {}", shown(quantity, own.least), shown(quantity, own.greatest));
            let together = range(Extremes::from_fn(|extreme| found[index][extreme].values[index]));
            if together != range(Extremes::default()) {
                let margin = shown(quantity, entry.margin[index]);
                table.rows.push(row![
                    mark,
                    heading(context, quantity),
                    range(entry.irreversible[index]),
                    range(entry.reversible[index]),
                    together,
                    margin
                ]);
            }
        }
    }
    table.trimmed()
}
