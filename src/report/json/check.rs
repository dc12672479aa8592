//! The document of `bredt check`.

use super::analysis::{torsion, traffic};
use super::parts::{NamedForces, Streamed, document, joined, object};
use crate::check::detailing::{BondLength, Whereabouts};
use crate::check::proof::Proof;
use crate::check::{Check, Checked, Location, Place};
use crate::derivation::Step;
use crate::model::{B, TW};
use crate::report::Context;
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    wall: Option<&'a str>,
    combination: Option<&'a str>,
    forces: Option<NamedForces<'a>>,
    clause: &'a str,
    demand: f64,
    resistance: f64,
    utilisation: f64,
    strut_angle: Option<f64>,
    #[serde(flatten)]
    more: Option<Value>,
}

fn step(step: &Step) -> Value {
    json!({"symbol": step.symbol, "formula": step.formula, "value": step.value, "clause": step.clause})
}

/// The fields that most checks lack. `None` spares a large document an object for each of them.
fn rare_fields(check: &Check) -> Option<Value> {
    let under = check.under.as_deref();
    let stage = under.and_then(|under| under.stage);
    let has_traffic = under.is_some_and(|under| !under.traffic.is_empty());
    if !check.is_detailing() && check.steps.is_empty() && !has_traffic && stage.is_none() {
        return None;
    }
    let flags =
        json!({"detailing": check.is_detailing().then_some(true), "prestress": stage.map(|stage| stage.name())});
    let steps = (!check.steps.is_empty()).then(|| check.steps.iter().map(step).collect::<Value>());
    Some(joined(flags, json!({"traffic": under.and_then(|under| traffic(&under.traffic)), "derivation": steps})))
}

fn entry<'a>(context: &Context, check: &'a Check) -> Entry<'a> {
    let rating = &check.rating;
    let under = check.under.as_deref();
    Entry {
        id: check.id.name(),
        wall: check.wall.as_deref(),
        combination: under.map(|under| under.combination.as_str()),
        forces: under.map(|under| NamedForces::new(&under.forces, under.forces[B] != 0.0 || under.forces[TW] != 0.0)),
        clause: context.code.clause(check.id),
        // JSON has no infinity.
        demand: rating.demand.min(f64::MAX),
        resistance: rating.resistance,
        utilisation: rating.utilisation,
        strut_angle: rating.cot.map(|cot| (1.0 / cot).atan()),
        more: rare_fields(check),
    }
}

fn whereabouts(context: &Context, place: &Place) -> Value {
    let row = if let Location::Row(index) = place.location { Some(&context.case.forces[index]) } else { None };
    let origin = row.and_then(|row| row.origin).map(|(import, line)| json!({"file": context.case.imports[import].file, "sheet": context.case.imports[import].sheet, "row": line}));
    let mut more = json!({"section": row.map(|row| &context.case.sections[row.section].name), "origin": origin});
    if let (Location::Pier(support, level), Some(girder)) = (place.location, &context.case.girder) {
        more["pier"] = girder.supports[support].name.as_str().into();
        more["level"] = level.name().into();
    }
    joined(json!({"name": place.name, "s": place.s}), more)
}

fn bond_length(own: &BondLength) -> Value {
    let end = if let Whereabouts::End(s) = own.whereabouts { Some(s) } else { None };
    json!({
        "end": end,
        "diameter": own.diameter,
        "bond": if own.has_good_bond { "good" } else { "poor" },
        "force": own.force,
        "anchorage_length": own.anchorage,
        "lap_length": own.lap,
    })
}

#[derive(Serialize)]
struct WithChecks<L> {
    #[serde(flatten)]
    fields: Value,
    checks: L,
}

#[derive(Serialize)]
struct WithPlaces<L> {
    #[serde(flatten)]
    fields: Value,
    places: L,
}

pub fn check<'a>(context: &'a Context, checked: &'a Checked) -> impl Serialize + 'a {
    let omissions = checked.omissions.iter().map(|own| {
        json!({
            "topic": own.topic,
            "what": own.what.to_string(),
            "why": own.why.to_string(),
            "leaves_force": own.leaves_force,
            "bars_pass": own.bars_pass(context.case),
        })
    });
    let notes = context.case.checked_elsewhere.iter().map(|own| (&own.topic, own.note.as_str().into()));
    let import = |own: &crate::model::Import| {
        let columns = object(own.used.iter().map(|(ours, theirs)| (ours, theirs.as_str().into())));
        json!({"file": own.file, "sheet": own.sheet, "sha256": own.sha256, "rows": own.rows, "columns": columns, "ignored": own.ignored})
    };
    let capacity = |(section, own): &(usize, crate::check::ultimate::capacity::TorsionCapacity)| {
        (&context.case.sections[*section].name, json!({"T_Rd": own.resistance, "T_cr": own.cracking}))
    };
    let governing = |(place, check): (&Place, &Check)| {
        joined(
            json!({"id": check.id.name(), "wall": check.wall.as_deref(), "utilisation": check.rating.utilisation}),
            whereabouts(context, place),
        )
    };
    let proof = |(place, proof): (&Place, &Proof)| {
        let sums = proof.outcome.as_ref().ok();
        let fields = json!({
            "combination": proof.under.combination,
            "agrees": sums.is_some(),
            "residual": sums.map(|sums| sums.residual),
            "sums": sums.map(|sums| NamedForces::new(&sums.forces, sums.forces[B] != 0.0)),
        });
        joined(whereabouts(context, place), fields)
    };
    let body = json!({
        "file": context.source.path.display().to_string(),
        "verdict": checked.verdict.name(),
        "utilisation": checked.utilisation(),
        "governing": checked.decisive().map(governing),
        "not_checked": omissions.collect::<Value>(),
        "checked_elsewhere": object(notes),
        "verifier": checked.proofs().map(proof).collect::<Value>(),
        "imports": context.case.imports.iter().map(import).collect::<Value>(),
        "sections": object(checked.capacities.iter().map(capacity)),
        "bond": checked.bond_lengths.iter().map(bond_length).collect::<Value>(),
        "torsion": torsion(context.case, &checked.torsion),
    });
    let place = move |place: &'a Place| WithChecks {
        fields: whereabouts(context, place),
        checks: Streamed(move || place.checks.iter().map(move |check| entry(context, check))),
    };
    WithPlaces { fields: document(&checked.warnings, body), places: Streamed(move || checked.places.iter().map(place)) }
}
