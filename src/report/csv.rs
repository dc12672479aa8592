//! Tables for a spreadsheet: a girder's forces, its bearings, and a bar schedule.

use super::tables::design::schedule_row;
use super::tables::supports::unit_of;
use super::{Context, chainage, fixed, force_count};
use crate::actions::Analysis;
use crate::actions::schedule::{BearingSchedule, Entry, Quantity};
use crate::design::Designed;
use crate::model::{Case, FORCE_NAMES, Forces, Girder};
use crate::structure::Extreme;
use std::io::{self, Write};

/// A spreadsheet would run `=…` as a formula and turn `1-2` into a date. An apostrophe keeps such a name text.
fn as_text(name: &str) -> String {
    let is_safe = name.starts_with(char::is_alphabetic) && !["true", "false"].contains(&name.to_lowercase().as_str());
    if is_safe { name.into() } else { format!("'{name}") }
}

/// One row for each station of each result, and for each extreme of each envelope.
pub fn analysis(case: &Case, analysis: &Analysis, out: &mut dyn Write) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(out);
    let units = ["kN", "kN", "kN", "kNm", "kNm", "kNm", "kNm2", "kNm"];
    let forces = FORCE_NAMES.iter().zip(units).map(|(name, unit)| format!("{name} [{unit}]"));
    table.write_record(
        ["combination", "extreme", "s [m]"]
            .map(String::from)
            .into_iter()
            .chain(forces)
            .chain(["w [mm]".into(), "twist [mrad]".into()]),
    )?;
    let mut write = |name: &str, extreme: String, s: f64, forces: &Forces, movements: [String; 2]| {
        table.write_record(
            [as_text(name), extreme, chainage(s)]
                .into_iter()
                .chain(forces.iter().map(|force| fixed(force / 1e3, 4)))
                .chain(movements),
        )
    };
    let stations = &analysis.grid().stations;
    for (name, effects) in analysis.results(case) {
        for (station, state) in stations.iter().zip(&effects.stations) {
            write(
                &name,
                String::new(),
                station.s,
                &state.forces,
                [state.sag(), state.twist()].map(|value| fixed(value * 1e3, 4)),
            )?;
        }
    }
    for combination in (0..analysis.combinations.len()).filter(|&c| analysis.sole_outcome(c).is_none()) {
        for (index, station) in stations.iter().enumerate() {
            for (force, extreme) in (0..force_count(analysis.grid().warping))
                .flat_map(|force| Extreme::BOTH.map(|extreme| (force, extreme)))
            {
                let label = format!("{} {}", extreme.name(), FORCE_NAMES[force]);
                write(
                    &analysis.combinations[combination].name,
                    label,
                    station.s,
                    &analysis.extreme(index, combination, force, extreme).forces,
                    Default::default(),
                )?;
            }
        }
    }
    table.flush()
}

/// For each bearing and joint: a row for each extreme with what acts with it, then the limits of each part by themselves.
pub fn bearings(
    girder: &Girder,
    analysis: &Analysis,
    schedule: &BearingSchedule,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(out);
    let quantities = Quantity::ALL.map(|quantity| format!("{} [{}]", quantity.name(), unit_of(quantity).symbol));
    table.write_record(
        ["support", "bearing", "state", "extreme", "combination"].map(String::from).into_iter().chain(quantities),
    )?;
    let mut write = |support: String, bearing: String, entry: &Entry, wanted: &[Quantity]| {
        let is_shown = |quantity: Quantity| schedule.knows(quantity) && wanted.contains(&quantity);
        let mut row = |labels: [String; 3], value: &dyn Fn(usize) -> f64| {
            let cell = |own: Quantity| {
                if is_shown(own) { fixed(value(own as usize) / unit_of(own).size, 3) } else { String::new() }
            };
            table.write_record(
                [support.clone(), bearing.clone()].into_iter().chain(labels).chain(Quantity::ALL.map(cell)),
            )
        };
        for (state, found) in [("characteristic", &entry.characteristic), ("ultimate", &entry.ultimate)] {
            let Some(found) = found else { continue };
            for (&quantity, extreme) in
                wanted.iter().filter(|&&own| is_shown(own)).flat_map(|own| Extreme::BOTH.map(|extreme| (own, extreme)))
            {
                let own = &found[quantity as usize][extreme];
                let combination = as_text(&analysis.combinations[own.combination].name);
                row([state.into(), format!("{} {}", extreme.name(), quantity.name()), combination], &|other| {
                    own.values[other]
                })?;
            }
        }
        for (part, limits) in [("irreversible", &entry.irreversible), ("reversible", &entry.reversible)] {
            for extreme in Extreme::BOTH.into_iter().filter(|_| entry.characteristic.is_some()) {
                row([part.into(), format!("{} each", extreme.name()), String::new()], &|quantity| {
                    limits[quantity][extreme]
                })?;
            }
        }
        row(["margin".into(), "either way".into(), String::new()], &|quantity| entry.margin[quantity])
    };
    for (support, entries) in girder.supports.iter().zip(&schedule.bearings) {
        for (index, entry) in entries.iter().enumerate() {
            write(as_text(&support.name), (index + 1).to_string(), entry, &Quantity::ALL)?;
        }
    }
    for (end, entry) in schedule.joints.iter().flat_map(|joints| [("start", &joints.start), ("end", &joints.finish)]) {
        write(end.into(), "joint".into(), entry, &Quantity::MOVEMENTS)?;
    }
    table.flush()
}

/// Its headings and shapes are the same in every language, for programs to read.
pub fn schedule(context: &Context, designed: &Designed, out: &mut dyn Write) -> io::Result<()> {
    let mut table = csv::Writer::from_writer(out);
    table.write_record(["mark", "place", "diameter [mm]", "shape", "length [m]", "number", "mass [kg]"])?;
    for (index, item) in designed.schedule.items.iter().enumerate() {
        table.write_record(schedule_row(context, index, item, item.shape.name().into()))?;
    }
    table.flush()
}
