//! Anchorage, gaps, side faces, torsion's hoops and corner bars, and brittle failure. The values are worked by hand.

use crate::support::{assert_close, json, number, seeded};
use proptest::prelude::*;
use serde_json::Value;

const BASIS: &str = "bredt: 1\ncode: EN 1992-2\n\
    materials: {concrete: C30/37, reinforcement: B500B, prestressing: Y1860}\nsections:\n";
const STIRRUPS: &str = "all: {stirrups: Ø10@150}";
const BEARINGS: &str = "bearings: [-0.1 m, 0.1 m]";
const BAR_AREA: f64 = 314.159e-6;

fn section(name: &str, depth: f64, walls: &str, bars: &[String]) -> String {
    format!(
        "  {name}:\n    rectangle: {{width: 0.4 m, depth: {depth} m}}\n    \
        reinforcement: {{cover: 30 mm, walls: {{{walls}}}, bars: [{}]}}\n",
        bars.join(", ")
    )
}

/// Of Ø20, from corner to corner.
fn row(count: usize, z: f64) -> String {
    format!("{{count: {count}, diameter: 20 mm, from: [-0.15 m, {z} m], to: [0.15 m, {z} m]}}")
}

fn under_forces(section: &str, forces: &str) -> Value {
    json("check", &format!("{BASIS}{section}forces: [{{{forces}}}]"))
}

/// A span of 10 m under 12 kN/m.
fn span(sections: &str, stretches: &str, rest: &str) -> Value {
    let girder = format!(
        "girder:\n  axis: [{{length: 10 m}}]\n  section: {stretches}\n  \
        supports: {{A: {{at: 0 m, {BEARINGS}}}, B: {{at: 10 m, {BEARINGS}}}}}\n"
    );
    json(
        "check",
        &format!("{BASIS}{sections}{girder}loads: {{g: {{kind: permanent, line: [{{q: 12 kN/m}}]}}}}\n{rest}"),
    )
}

fn two_stretches(first: &[String], second: &[String], joint: f64) -> Value {
    let sections = section("a", 0.8, STIRRUPS, first) + &section("b", 0.8, STIRRUPS, second);
    let stretches = format!("[{{from: 0 m, to: {joint} m, section: a}}, {{from: {joint} m, to: 10 m, section: b}}]");
    span(&sections, &stretches, "")
}

fn worst(found: &Value, check: &str) -> f64 {
    let checks = found["places"].as_array().unwrap().iter().flat_map(|place| place["checks"].as_array().unwrap());
    checks.filter(|own| own["id"] == check).map(|own| number(own, "utilisation")).reduce(f64::max).unwrap()
}

/// fbd = 3.041 MPa and α2 = 0.85 give lbd = 607.6 mm. After 0.5 m, two added bars count as 1.646.
#[test]
fn added_bars_grow_over_their_anchorage_length() {
    let found = two_stretches(&[row(2, 0.75)], &[row(4, 0.75)], 4.0);
    let steel = |s: &str| number(&found, &format!("places[s={s}]/checks[id=minimum-longitudinal]/resistance"));
    assert_close(steel("4+"), 2.0 * BAR_AREA, 1e-4);
    assert_close(steel("4.5"), 3.646 * BAR_AREA, 1e-3);
    assert_close(steel("5"), 4.0 * BAR_AREA, 1e-4);
    assert_close(number(&found, "bond/0/anchorage_length"), 0.6076, 1e-3);
    assert_close(number(&found, "bond/0/lap_length"), 1.5 * 0.6076, 1e-3);
}

#[test]
fn top_bars_do_not_anchor_bottom_bars() {
    let found = two_stretches(&[row(4, 0.05), row(2, 0.75)], &[row(2, 0.05), row(4, 0.75)], 4.0);
    assert_close(number(&found, "places[s=4+]/checks[id=minimum-longitudinal]/resistance"), 2.0 * BAR_AREA, 1e-4);
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn dividing_a_stretch_or_a_row_weakens_nothing(joint in 4.5..5.5) {
        let halves = [-1.0, 1.0]
            .map(|y| format!("{{count: 2, diameter: 20 mm, from: [{} m, 0.75 m], to: [{} m, 0.75 m]}}", 0.05 * y, 0.15 * y));
        let whole = span(&section("a", 0.8, STIRRUPS, &[row(4, 0.75)]), "a", "");
        let divided = two_stretches(&[row(4, 0.75)], &halves, joint);
        assert_close(worst(&divided, "longitudinal"), worst(&whole, "longitudinal"), 1e-6);
    }
}

/// 8.2(2): with aggregate of 16 mm or more, over 20 mm must stay clear.
#[test]
fn layers_of_bars_touch_or_keep_their_gap() {
    let fit = |z: f64| {
        worst(&under_forces(&section("a", 0.8, STIRRUPS, &[row(3, 0.75), row(3, z)]), "My: 50 kNm"), "bar-fit")
    };
    assert!(fit(0.73) <= 1.0);
    assert!(fit(0.72) > 1.3);
    assert!(fit(0.68) <= 1.0);
}

/// 0.4 · 0.5 · 2.896/500 of 200 × 1000 mm² in each side is 231.7 mm². Ø10@200 gives 392.7.
#[test]
fn a_deep_beam_needs_steel_in_its_sides() {
    let sides = |walls: &str| {
        let found =
            under_forces(&section("a", 2.0, walls, &[row(4, 1.95)]), "My: 500 kNm, limit_state: quasi-permanent");
        worst(&found, "side-face-steel")
    };
    assert!(sides(STIRRUPS) > 100.0);
    assert_close(sides("web: {longitudinal: Ø10@200}"), 231.7 / 392.7, 1e-3);
}

#[test]
fn torsion_needs_a_hoop_and_a_bar_in_each_corner() {
    let twisted = |walls: &str, top: String| under_forces(&section("a", 0.8, walls, &[row(2, 0.75), top]), "T: 5 kNm");
    let sound = twisted(STIRRUPS, row(2, 0.05));
    assert!(worst(&sound, "closed-stirrups").max(worst(&sound, "corner-bars")) <= 1.0);
    assert!(worst(&twisted(STIRRUPS, row(1, 0.05)), "corner-bars") > 1.0);
    assert!(worst(&twisted("web: {stirrups: Ø10@150}", row(2, 0.05)), "closed-stirrups") > 1.0);
}

/// `count` ducts of 60 mm abreast, in a beam of 400 × 1000 mm.
fn prestressed(count: usize) -> Value {
    let tendon = format!(
        "tendons:\n  t: {{count: {count}, area: 300 mm2, duct: 60 mm, jack: {{stress: 1300 MPa, friction: 0.19}}, \
        path: [{{at: 0 m, y: 0 m, z: 0.7 m}}, {{at: 10 m, y: 0 m, z: 0.7 m}}]}}"
    );
    span(&section("a", 1.0, STIRRUPS, &[row(2, 0.95)]), "a", &tendon)
}

/// Three ducts with their gaps take 300 mm, and leave 50 mm of cover where 60 are needed.
#[test]
fn ducts_must_fit_with_their_gaps() {
    assert!(worst(&prestressed(2), "duct-spacing") < 1.0);
    assert_close(worst(&prestressed(3), "duct-spacing"), 1.2, 1e-3);
}

/// The frequent 150 kNm is below the cracking moment of 193 kNm, so all tendons could be lost unseen. The bars need
/// 150 kNm/(0.855 m · 500 MPa).
#[test]
fn bars_carry_a_girder_that_loses_its_tendons_without_cracking() {
    let found = prestressed(2);
    assert_close(number(&found, "places[s=5]/checks[id=brittle-failure]/demand"), 350.9e-6, 1e-3);
    assert!(!found["not_checked"].to_string().contains("Brittle"));
}
