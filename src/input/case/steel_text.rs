//! Steel as a case file has it.

use crate::derivation::significant;
use crate::input::yaml::quoted;
use crate::model::units::{Area, Length, Point, si};
use crate::model::{BarRow, Cage, Mesh, SteelZone, WallRules, WallSteel};

/// To a thousandth, which is what a bar's cover is checked to.
pub fn millimetres(length: Length) -> String {
    format!("{} mm", (length.value * 1e6).round() / 1e3 + 0.0)
}

pub fn square_millimetres(area: Area) -> String {
    format!("{} mm2", significant(area.value * 1e6, 8))
}

pub fn mesh(mesh: Mesh) -> String {
    if mesh.legs.is_none() && mesh.lean == 0.0 {
        return mesh.to_string();
    }
    let legs = mesh.legs.map_or(String::new(), |legs| format!(", legs: {legs}"));
    let lean = if mesh.lean == 0.0 {
        String::new()
    } else {
        format!(", lean: {} deg", significant(mesh.lean.to_degrees(), 9))
    };
    format!("{{diameter: {}, spacing: {}{legs}{lean}}}", millimetres(mesh.diameter), millimetres(mesh.spacing))
}

pub fn cage(cage: Cage) -> String {
    if cage.layers == 1 {
        return cage.to_string();
    }
    format!(
        "{{diameter: {}, spacing: {}, layers: {}}}",
        millimetres(cage.diameter),
        millimetres(cage.spacing),
        cage.layers
    )
}

fn wall_steel(steel: &WallSteel) -> String {
    let stirrups = steel.stirrups.map(|bars| format!("stirrups: {}", mesh(bars)));
    let longitudinal = steel.longitudinal.map(|bars| format!("longitudinal: {}", mesh(bars)));
    format!("{{{}}}", stirrups.into_iter().chain(longitudinal).collect::<Vec<_>>().join(", "))
}

pub fn walls(rules: &WallRules) -> Vec<String> {
    rules.0.iter().map(|(name, steel)| format!("{}: {}", quoted(name), wall_steel(steel))).collect()
}

fn point(place: Point) -> String {
    format!("[{}, {}]", millimetres(si(place.x)), millimetres(si(place.y)))
}

pub fn bar_row(row: &BarRow) -> String {
    let size = row.diameter.map_or_else(
        || format!("area: {}", square_millimetres(row.area)),
        |diameter| format!("diameter: {}", millimetres(diameter)),
    );
    format!("count: {}\n{size}\nfrom: {}\nto: {}", row.count, point(row.from), point(row.to))
}

/// Its walls are in braces, and may run over several lines there.
pub fn zone(zone: &SteelZone) -> String {
    let mut keys = vec![
        format!("from: {} m", significant(zone.from.value, 10)),
        format!("to: {} m", significant(zone.to.value, 10)),
    ];
    if !zone.walls.0.is_empty() {
        keys.push(format!("walls: {{\t{}}}", walls(&zone.walls).join(",\t")));
    }
    let faces = [("top", zone.main_bars.top), ("bottom", zone.main_bars.bottom)];
    let chords: Vec<String> = faces.into_iter().filter_map(|(face, bars)| Some(format!("{face}: {}", bars?))).collect();
    if !chords.is_empty() {
        keys.push(format!("main_bars: {{{}}}", chords.join(", ")));
    }
    keys.join("\n")
}
