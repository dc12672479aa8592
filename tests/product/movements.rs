//! Wind, temperature, creep and friction on a girder with bearings, against worked examples and closed forms.

use crate::support::{assert_close, json, number, root, run};

const FIXED: &str = "[{y: -2 m, hold: both}, 2 m]";
const GUIDED: &str = "[{y: -2 m, hold: across}, 2 m]";
const WEIGHT: &str = "g: {kind: permanent, line: [{q: 100 kN/m}]}";

/// One span of a solid section, 12 m by 3.3675 m.
fn span(length: f64, [start, end]: [&str; 2], loads: &str) -> String {
    format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials:\n  concrete: {{grade: C40/50, Ec: 35 GPa, creep: 2, shrinkage: 0.0003}}\n  \
         reinforcement: B500B\n  prestressing: Y1860\nsections: {{a: {{rectangle: {{width: 12 m, depth: 3.3675 m}}}}}}\n\
         girder:\n  axis: [{{length: {length} m}}]\n  section: a\n  supports:\n    \
         A: {{at: 0 m, bearings: {start}, bearing_size: 0.5 m}}\n    B: {{at: {length} m, bearings: {end}, bearing_size: 0.5 m}}\n\
         loads: {{{loads}}}\n"
    )
}

/// JRC (2012), Bridge Design to Eurocodes, 3.3.1, with the straight line of Figure 8.3: cf is 1.586, or 1.829 with traffic.
#[test]
fn the_wind_on_a_deck_is_that_of_the_worked_example() {
    let wind = "w: {kind: wind, speed: 26 m/s, return_period: 100, terrain: II, height: 10 m, parapets: 0.57 m}";
    let force = |loads: &str| {
        let found = json("analyse", &span(200.0, [FIXED, GUIDED], loads));
        2.0 * number(&found, "envelopes/w/stations[s=200]/Vy/max/Vy")
    };
    assert_close(force(wind), 1338.4e3, 5e-4);
    assert_close(force(&format!("{wind}, road: {{kind: traffic, carriageway: [-4 m, 4 m]}}")), 2104.7e3, 5e-4);
}

/// Sigmund, Worked Examples, 34-Q: the deck goes from 10 °C to −10 and 36 °C. A bearing allows for 20 K more.
#[test]
fn a_bearing_moves_with_the_temperature_in_the_shade() {
    let found = json("analyse", &span(60.0, [FIXED, GUIDED], "t: {kind: temperature, shade: [-18 °C, 34 °C]}"));
    let movement = |path: &str| number(&found, &format!("bearings/B/0/{path}"));
    assert_close(movement("reversible/u/min"), -12.0e-3, 1e-6);
    assert_close(movement("reversible/u/max"), 15.6e-3, 1e-6);
    assert_close(movement("reversible/u/min") - movement("margin/u"), -24.0e-3, 1e-6);
    assert_close(movement("reversible/u/max") + movement("margin/u"), 27.6e-3, 1e-6);
}

/// Under a centric force the girder shortens by (ε + (r_sup + φ)·P/EA)·L, for good.
#[test]
fn shrinkage_and_creep_move_a_bearing_for_good() {
    let path = "[{at: 0 m, y: 0 m, z: 1.68375 m}, {at: 60 m, y: 0 m, z: 1.68375 m}]";
    let tendon = format!("tendons: {{P: {{count: 10, area: 2850 mm2, duct: 0.1 m, force: 3000 kN, path: {path}}}}}");
    let found = json("analyse", &(span(60.0, [FIXED, GUIDED], "g: {kind: permanent, line: [{q: 1 N/m}]}") + &tendon));
    let strain = 3e-4 + (1.1 + 2.0) * 30e6 / (35e9 * 12.0 * 3.3675);
    assert_close(number(&found, "bearings/B/0/irreversible/u/min"), -strain * 60.0, 1e-3);
    assert_close(number(&found, "joints/end/irreversible/u/min"), -strain * 60.0, 1e-3);
}

#[test]
fn the_fixed_bearing_takes_the_friction_of_the_sliding_ones() {
    let sliding = "[{y: -2 m, hold: across, friction: 0.04}, {y: 2 m, friction: 0.04}]";
    let found = json("analyse", &span(30.0, [FIXED, sliding], WEIGHT));
    let friction = 0.04 * 100e3 * 15.0;
    assert_close(number(&found, "bearings/A/0/characteristic/along/max"), friction, 0.01);
    assert_close(number(&found, "bearings/A/0/characteristic/along/min"), -friction, 0.01);
}

/// Four pads shear by H·t/(4·G·A).
#[test]
fn elastomers_let_the_girder_float() {
    let pads = "[{y: -2 m, elastomer: {rubber: 0.1 m}}, {y: 2 m, elastomer: {rubber: 0.1 m}}]";
    let push = "h: {kind: variable, horizontal: [{F: 360 kN, at: 15 m, direction: along, z: 3.3675 m}]}";
    let found = json("analyse", &span(30.0, [pads, pads], push));
    assert_close(number(&found, "results/h/stations[s=15]/u"), 360e3 * 0.1 / (4.0 * 0.9e6 * 0.25), 1e-3);
}

#[test]
fn a_slanting_guide_moves_its_bearing_across() {
    let slanting = "[{y: -2 m, guide: 10 deg}, 2 m]";
    let found = json("analyse", &span(60.0, [FIXED, slanting], "t: {kind: temperature, warmer: 20 K}"));
    let movement = |key: &str| number(&found, &format!("results/t/stations[s=60]/{key}"));
    // The girder turns about its fixed bearing, and the guided one lies in line with that.
    assert_close(movement("v"), 60.0 * 20e-5 * 10.0_f64.to_radians().tan(), 1e-3);
}

#[test]
fn the_schedule_of_bearings_is_a_table() {
    let folder = tempfile::tempdir().unwrap();
    let case = root().join("cases/frame.yaml");
    assert!(run(folder.path(), &["analyse", case.to_str().unwrap(), "--bearings", "b.csv"]).status.success());
    let table = std::fs::read_to_string(folder.path().join("b.csv")).unwrap();
    let widths: Vec<usize> = table.lines().map(|line| line.split(',').count()).collect();
    assert!(widths.len() > 100 && widths.iter().all(|&width| width == widths[0]));
    assert!(["irreversible", "reversible", "ultimate"].iter().all(|state| table.contains(state)));
}
