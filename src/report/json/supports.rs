//! The piers' forces, and the schedule of bearings and joints.

use super::parts::{NamedForces, joined, object};
use crate::actions::schedule::{BearingSchedule, ByQuantity, Concurrent, Entry, Quantity};
use crate::actions::{Analysis, Effects, PierEnvelopes};
use crate::model::{B, FORCE_NAMES, Girder};
use crate::structure::{Extreme, Extremes, Level};
use serde_json::{Value, json};

/// `None` without piers.
fn piers(girder: &Girder, analysis: &Analysis, at: impl Fn(&PierEnvelopes, Level) -> Value) -> Option<Value> {
    let levels = |pier: &PierEnvelopes| object(Level::ALL.map(|level| (level.name(), at(pier, level))));
    (!analysis.piers.is_empty())
        .then(|| object(analysis.piers.iter().map(|pier| (&girder.supports[pier.support].name, levels(pier)))))
}

pub fn pier_forces(girder: &Girder, analysis: &Analysis, effects: &Effects) -> Option<Value> {
    piers(girder, analysis, |pier, level| {
        json!(NamedForces::new(&pier.forces(&effects.read(&pier.readings), level), false))
    })
}

/// Each extreme with the forces that act with it.
pub fn pier_envelopes(girder: &Girder, analysis: &Analysis, combination: usize) -> Option<Value> {
    piers(girder, analysis, |pier, level| {
        let found = analysis.pier_extremes(pier, &[combination], level);
        let extremes = |force: usize| {
            object(
                Extreme::BOTH.map(|extreme| (extreme.name(), json!(NamedForces::new(&found[force][extreme], false)))),
            )
        };
        object((0..B).map(|force| (FORCE_NAMES[force], extremes(force))))
    })
}

pub fn schedule(girder: &Girder, analysis: &Analysis, schedule: &BearingSchedule) -> Value {
    let of_support =
        |entries: &[Entry]| entries.iter().map(|own| entry(analysis, schedule, own, &Quantity::ALL)).collect::<Value>();
    let of_joint = |own: &Entry| entry(analysis, schedule, own, &Quantity::MOVEMENTS);
    json!({
        "bearings": object(girder.supports.iter().zip(&schedule.bearings).map(|(support, entries)| (&support.name, of_support(entries)))),
        "joints": schedule.joints.as_ref().map(|joints| json!({"start": of_joint(&joints.start), "end": of_joint(&joints.finish)})),
    })
}

fn entry(analysis: &Analysis, schedule: &BearingSchedule, entry: &Entry, wanted: &[Quantity]) -> Value {
    let each = |quantities: &[Quantity], value: &dyn Fn(usize) -> Value| {
        object(quantities.iter().filter(|&&own| schedule.knows(own)).map(|&own| (own.name(), value(own as usize))))
    };
    let concurrent = |own: &Concurrent| {
        let name = &analysis.combinations[own.combination].name;
        joined(json!({"combination": name}), each(wanted, &|quantity| own.values[quantity].into()))
    };
    let state = |all: &ByQuantity<Extremes<Concurrent>>| {
        each(wanted, &|quantity| {
            let Extremes { greatest, least } = &all[quantity];
            json!({"max": greatest.values[quantity], "min": least.values[quantity], "with_max": concurrent(greatest), "with_min": concurrent(least)})
        })
    };
    let part = |all: &ByQuantity<Extremes<f64>>| {
        each(wanted, &|quantity| json!({"max": all[quantity].greatest, "min": all[quantity].least}))
    };
    let has_parts = entry.characteristic.is_some();
    json!({
        "characteristic": entry.characteristic.as_ref().map(state),
        "ultimate": entry.ultimate.as_ref().map(state),
        "irreversible": has_parts.then(|| part(&entry.irreversible)),
        "reversible": has_parts.then(|| part(&entry.reversible)),
        "margin": each(&Quantity::MOVEMENTS, &|quantity| entry.margin[quantity].into()),
    })
}
