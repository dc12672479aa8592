//! The document of `bredt design`.

use super::parts::{document, joined, object};
use crate::design::{Areas, Designed, DesignedPier, Role, SteelKind, SteelRun};
use crate::model::{Face, MainBars, Mesh};
use crate::report::Context;
use crate::report::tables::design::place_of;
use crate::wording::{Language, Text};
use serde_json::{Value, json};

/// A stirrup has a leg in each face of its wall, unless the case says otherwise.
const USUAL_LEGS: usize = 2;

fn mesh(mesh: Option<Mesh>) -> Option<Value> {
    let mesh = mesh?;
    let legs = mesh.legs.unwrap_or(USUAL_LEGS);
    Some(json!({"diameter": mesh.diameter.value, "spacing": mesh.spacing.value, "legs": legs}))
}

fn main_bars(bars: Option<MainBars>) -> Option<Value> {
    bars.map(|bars| json!({"count": bars.count, "diameter": bars.diameter.value}))
}

fn section_name<'a>(context: &Context<'a>, run: &SteelRun) -> Option<&'a String> {
    run.section.map(|index| &context.case.sections[index].name)
}

fn zones(context: &Context, run: &SteelRun) -> Vec<Value> {
    let zones = run.zones.iter().map(|zone| {
        let walls = zone.walls.0.iter().map(|(wall, steel)| {
            (wall, json!({"stirrups": mesh(steel.stirrups), "longitudinal": mesh(steel.longitudinal)}))
        });
        let reach = run.section.is_none().then(|| json!({"from": zone.reach.start, "to": zone.reach.finish}));
        let chords = json!({"top": main_bars(zone.main_bars.top), "bottom": main_bars(zone.main_bars.bottom)});
        let steel = json!({"section": section_name(context, run), "mass": zone.mass, "walls": object(walls), "main_bars": chords});
        joined(reach.unwrap_or_default(), steel)
    });
    zones.collect()
}

fn areas(areas: &Areas) -> Value {
    let walls = areas
        .walls
        .iter()
        .map(|wall| (&wall.name, json!({"stirrups": wall.stirrups, "longitudinal": wall.longitudinal})));
    json!({"walls": object(walls), "main_bars": {"top": areas.main_bars.top, "bottom": areas.main_bars.bottom}})
}

fn kind_key(kind: &SteelKind) -> String {
    match kind.role {
        Role::Wall(part) => format!("{}.{}", kind.walls, part.name()),
        Role::Main(Face::Top) => "main_bars.top".into(),
        Role::Main(Face::Bottom) => "main_bars.bottom".into(),
    }
}

fn needs(context: &Context, run: &SteelRun) -> Vec<Value> {
    let needs = run.places.iter().map(|place| {
        let governs = run
            .kinds
            .iter()
            .zip(&place.governs)
            .filter_map(|(kind, check)| Some((kind_key(kind), json!((*check)?.name()))));
        let whereabouts = json!({"s": run.section.is_none().then_some(place.s), "section": section_name(context, run)});
        let further =
            json!({"provided": areas(&place.provided), "governs": object(governs), "strut_angle": place.strut_angle});
        joined(joined(whereabouts, areas(&place.needed)), further)
    });
    needs.collect()
}

fn pier(designed: &Designed, pier: &DesignedPier) -> Value {
    let section = &designed.case.sections[pier.section];
    let steel = section.reinforcement.clone().unwrap_or_default();
    let cage = steel
        .cage
        .map(|own| json!({"diameter": own.diameter.value, "spacing": own.spacing.value, "layers": own.layers}));
    let links = steel.walls.0.iter().filter_map(|(wall, own)| Some((wall, mesh(own.stirrups)?)));
    json!({"section": section.name, "cage": cage, "stirrups": object(links), "utilisation": pier.utilisation})
}

fn schedule(context: &Context, designed: &Designed) -> Value {
    let items = designed.schedule.items.iter().enumerate().map(|(index, item)| {
        json!({
            "mark": index + 1,
            "place": place_of(&Context { language: Language::English, ..*context }, item),
            "diameter": item.diameter,
            "shape": item.shape.name(),
            "length": item.length,
            "number": item.number,
            "mass": item.mass(),
        })
    });
    items.collect()
}

pub fn design(context: &Context, designed: &Designed) -> Value {
    let mass = designed.schedule.mass();
    let angle = designed.strut_angle();
    let changes = designed.changes.iter().map(|own| json!({"key": own.key, "given": own.given, "value": own.value}));
    let body = json!({
        "verdict": if designed.obstacles.is_empty() { "pass" } else { "fail" },
        "utilisation": designed.utilisation,
        "obstacles": designed.obstacles.iter().map(Text::to_string).collect::<Vec<_>>(),
        "changes": changes.collect::<Value>(),
        "strut_angle": angle,
        "angles_tried": [{"strut_angle": angle, "mass": designed.obstacles.is_empty().then_some(mass)}],
        "mass": mass,
        "mass_per_volume": designed.schedule.mass_per_volume(),
        "net_mass": designed.net_mass(),
        "needed_mass": designed.needed_mass(),
        "zones": designed.runs.iter().flat_map(|run| zones(context, run)).collect::<Value>(),
        "needed": designed.runs.iter().flat_map(|run| needs(context, run)).collect::<Value>(),
        "piers": object(designed.piers.iter().map(|own| (&own.name, pier(designed, own)))),
        "schedule": schedule(context, designed),
    });
    document(&designed.warnings, body)
}
