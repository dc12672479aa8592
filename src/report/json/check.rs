//! The documents of `bredt check` and `bredt design`.

use super::analysis::{torsion, traffic};
use super::{Named, Streamed, document, joined, object};
use crate::check::{Check, Checked, Location, Place};
use crate::design::Designed;
use crate::model::Mesh;
use crate::report::Context;
use crate::wording::Text;
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Serialize)]
struct Entry<'a> {
    id: &'a str,
    wall: Option<&'a str>,
    combination: Option<&'a str>,
    forces: Option<Named<'a>>,
    clause: &'a str,
    demand: f64,
    resistance: f64,
    utilisation: f64,
    strut_angle: Option<f64>,
    #[serde(flatten)]
    more: Option<Value>,
}

fn entry<'a>(context: &Context, check: &'a Check) -> Entry<'a> {
    let (rating, under) = (&check.rating, check.under.as_deref());
    let step = |step: &crate::derivation::Step| json!({"symbol": step.symbol, "formula": step.formula, "value": step.value, "clause": step.clause});
    let more = (check.is_detailing() || !check.steps.is_empty() || under.is_some_and(|under| !under.traffic.is_empty() || under.stage.is_some())).then(|| {
        let flags = json!({"detailing": check.is_detailing().then_some(true), "prestress": under.and_then(|under| under.stage).map(|stage| stage.name())});
        let steps = (!check.steps.is_empty()).then(|| check.steps.iter().map(step).collect::<Value>());
        joined(flags, json!({"traffic": under.and_then(|under| traffic(&under.traffic)), "derivation": steps}))
    });
    Entry {
        id: check.id.name(),
        wall: check.wall.as_deref(),
        combination: under.map(|under| under.combination.as_str()),
        forces: under
            .map(|under| Named(&under.forces, if under.forces[6] == 0.0 && under.forces[7] == 0.0 { 6 } else { 8 })),
        clause: context.code.clause(check.id),
        // JSON has no infinity.
        demand: rating.demand.min(f64::MAX),
        resistance: rating.resistance,
        utilisation: rating.utilisation,
        strut_angle: rating.cot.map(|cot| (1.0 / cot).atan()),
        more,
    }
}

fn whereabouts(context: &Context, place: &Place) -> Value {
    let row = if let Location::Row(index) = place.location { Some(&context.case.forces[index]) } else { None };
    let origin = row.and_then(|row| row.origin).map(|(import, line)| json!({"file": context.case.imports[import].file, "sheet": context.case.imports[import].sheet, "row": line}));
    joined(
        json!({"name": place.name, "s": place.s}),
        json!({"section": row.map(|row| &context.case.sections[row.section].name), "origin": origin}),
    )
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
    let omissions = checked
        .omissions
        .iter()
        .map(|own| json!({"what": own.what.to_string(), "why": own.why.to_string(), "leaves_force": own.leaves_force}));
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
    let body = json!({
        "file": context.source.path.display().to_string(),
        "verdict": checked.verdict.name(),
        "utilisation": checked.utilisation(),
        "governing": checked.decisive().map(governing),
        "not_checked": omissions.collect::<Value>(),
        "imports": context.case.imports.iter().map(import).collect::<Value>(),
        "sections": object(checked.capacities.iter().map(capacity)),
        "torsion": torsion(context.case, &checked.torsion),
    });
    let place = move |place: &'a Place| WithChecks {
        fields: whereabouts(context, place),
        checks: Streamed(move || place.checks.iter().map(move |check| entry(context, check))),
    };
    WithPlaces { fields: document(&checked.warnings, body), places: Streamed(move || checked.places.iter().map(place)) }
}

pub fn design(context: &Context, designed: &Designed) -> Value {
    let name = |section: Option<usize>| section.map(|index| &context.case.sections[index].name);
    let mesh = |mesh: Option<Mesh>| {
        mesh.map(|mesh| json!({"diameter": mesh.diameter.value, "spacing": mesh.spacing.value, "legs": mesh.legs.unwrap_or(2)}))
    };
    let zones = designed.zones.iter().map(|zone| {
        let walls = zone.walls.0.iter().map(|(wall, steel)| {
            (wall, json!({"stirrups": mesh(steel.stirrups), "longitudinal": mesh(steel.longitudinal)}))
        });
        let reach = zone.section.is_none().then(|| json!({"from": zone.reach[0], "to": zone.reach[1]}));
        joined(
            reach.unwrap_or_default(),
            json!({"section": name(zone.section), "mass": zone.mass, "walls": object(walls)}),
        )
    });
    let needs = designed.needs.iter().map(|need| {
        let walls = need.walls.iter().map(|(wall, [stirrups, longitudinal])| {
            (wall, json!({"stirrups": stirrups, "longitudinal": longitudinal}))
        });
        joined(
            json!({"s": need.section.is_none().then_some(need.s), "section": name(need.section)}),
            json!({"walls": object(walls)}),
        )
    });
    let (mass, volume) = designed.quantities();
    let body = json!({
        "verdict": if designed.obstacles.is_empty() { "pass" } else { "fail" },
        "utilisation": designed.utilisation,
        "obstacles": designed.obstacles.iter().map(Text::to_string).collect::<Vec<_>>(),
        "strut_angle": designed.case.design.strut_angle.map(|angle| angle.value),
        "angles_tried": designed.angles.iter().map(|(angle, mass)| json!({"strut_angle": angle, "mass": mass})).collect::<Value>(),
        "mass": mass,
        "mass_per_volume": mass / volume,
        "zones": zones.collect::<Value>(),
        "needed": needs.collect::<Value>(),
    });
    document(&designed.warnings, body)
}
