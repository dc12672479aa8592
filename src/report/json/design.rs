//! The document of `bredt design`.

use super::parts::{document, joined, object};
use crate::design::Designed;
use crate::model::Mesh;
use crate::report::Context;
use crate::wording::Text;
use serde_json::{Value, json};

/// A stirrup has a leg in each face of its wall, unless the case says otherwise.
const USUAL_LEGS: usize = 2;

fn mesh(mesh: Option<Mesh>) -> Option<Value> {
    let mesh = mesh?;
    let legs = mesh.legs.unwrap_or(USUAL_LEGS);
    Some(json!({"diameter": mesh.diameter.value, "spacing": mesh.spacing.value, "legs": legs}))
}

pub fn design(context: &Context, designed: &Designed) -> Value {
    let name = |section: Option<usize>| section.map(|index| &context.case.sections[index].name);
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
