//! The members of the stress field's family, each against the Eurocode by hand.

use crate::support::{assert_close, json, number};
use serde_json::Value;

const FYD: f64 = 500e6 / 1.15;
/// Of C30/37.
const FCTD: f64 = 0.7 * 2.8965e6 / 1.5;
const STIRRUPS: &str = "places[*]/checks[id=stirrups,wall=web-1]/utilisation";

/// 400 × 800 mm, with d = 740 mm and 2945 mm² in each face.
fn beam(walls: &str, rest: &str) -> Value {
    let row = |z: f64| format!("{{count: 6, diameter: 25 mm, from: [-0.14 m, {z} m], to: [0.14 m, {z} m]}}");
    let text = format!(
        "bredt: 1\ncode: EN 1992-1-1\nmaterials: {{concrete: C30/37, reinforcement: B500B, prestressing: Y1860}}\nsections:\n  a:\n    \
         rectangle: {{width: 0.4 m, depth: 0.8 m}}\n    reinforcement: {{cover: 30 mm, {walls} bars: [{}, {}]}}\n{rest}\n",
        row(0.74),
        row(0.06)
    );
    json("check", &text)
}

fn span(loads: &str) -> String {
    let bearings = "bearings: [-0.1 m, 0.1 m]";
    format!(
        "girder:\n  axis: [{{length: 10 m}}]\n  section: a\n  supports: {{A: {{at: 0 m, {bearings}}}, B: {{at: 10 m, {bearings}}}}}\n\
         loads:\n  q: {{kind: design, {loads}}}"
    )
}

/// (6.2a) with k = 1.520 and ρ = 0.995 %.
fn without_stirrups() -> f64 {
    0.12 * 1.5199 * (0.995_f64 * 30.0).cbrt() * 400.0 * 740.0
}

/// (6.13), (6.14) and (6.18) with θ = 45° and α = 60°.
#[test]
fn leaning_stirrups_help_against_one_sign_of_shear_only() {
    let walls = "walls: {all: {stirrups: {diameter: 12 mm, spacing: 100 mm, lean: 30 deg}}},";
    let under = |shear: f64| beam(walls, &format!("design: {{strut_angle: 45 deg}}\nforces: [{{Vz: {shear} kN}}]"));
    let cot = 30_f64.to_radians().tan();
    let upright = 2262e-6 * 0.666 * FYD * 30_f64.to_radians().cos();
    let found = under(400.0);
    assert_close(number(&found, STIRRUPS), 400e3 / (upright * (1.0 + cot)), 1e-3);
    let strut = number(&found, "places/0/checks[id=strut,wall=web-1]/demand");
    assert_close(strut, 400e3 / (0.4 * 0.666) * 2.0 / (1.0 + cot), 1e-3);
    let chords = number(&found, "places/0/checks[id=longitudinal]/utilisation");
    assert_close(chords, 400e3 * (1.0 - cot) / (2.0 * 2945e-6 * FYD), 0.02);
    assert_close(number(&under(-400.0), STIRRUPS), 400e3 / (upright * (1.0 - cot)), 1e-3);
}

/// (6.31), with t_ef = A/u = 133 mm.
#[test]
fn shear_and_torque_add_in_concrete_alone_with_or_without_stirrups() {
    let cracking = 2.0 * (0.4 - 0.1333) * (0.8 - 0.1333) * 0.1333 * FCTD;
    for walls in ["", "walls: {all: {stirrups: Ø6@600}},"] {
        let found = beam(walls, "design: {strut_angle: 45 deg}\nforces: [{Vz: 80 kN, My: 100 kNm, T: 20 kNm}]");
        assert_close(number(&found, STIRRUPS), 80e3 / without_stirrups() + 20e3 / cracking, 2e-3);
    }
}

/// 6.2.2(6) and (6.19), for 200 kN at a = d. Of the load, 1 − 1.5·a/L is sure to reach the near support.
#[test]
fn a_load_beside_a_support_counts_less() {
    let loads = span("point: [{F: 200 kN, at: 0.74 m}]");
    let shear = 200e3 * 0.926;
    let direct = 200e3 * 0.889;
    assert_close(number(&beam("", &loads), STIRRUPS), (shear - direct / 2.0) / without_stirrups(), 2e-3);
    let found = beam("walls: {all: {stirrups: Ø12@150}},", &format!("design: {{strut_angle: 45 deg}}\n{loads}"));
    assert_close(number(&found, STIRRUPS), (direct / (1.5 * 0.74) + (shear - direct) / 0.666) / (1508e-6 * FYD), 2e-3);
    let far = beam("", &span("point: [{F: 200 kN, at: 2 m}]"));
    assert_close(number(&far, STIRRUPS), 160e3 / without_stirrups(), 2e-3);
}

/// (6.4) at the support, where I·b/S = 2/3 of the area. The duct is too thin to come off the width.
#[test]
fn a_prestressed_single_span_that_stays_uncracked_has_its_principal_tension() {
    let tendon = "tendons: {P: {area: 1500 mm2, duct: 48 mm, force: 1600 kN, path: [{at: 0 m, y: 0, z: 0.4 m}, {at: 10 m, y: 0, z: 0.4 m}]}}";
    let found = beam("", &format!("{}\n{tendon}", span("line: [{q: 12 kN/m}]")));
    let at_support = "places[s=0]/checks[id=stirrups,wall=web-1]";
    let compression = -number(&found, &format!("{at_support}/forces/N")) / 0.32;
    let resistance = 0.32 * 2.0 / 3.0 * (FCTD * FCTD + compression * FCTD).sqrt();
    assert_close(number(&found, &format!("{at_support}/utilisation")), 60e3 / resistance, 0.02);
}

#[test]
fn where_no_field_exists_a_warning_names_what_is_missing() {
    let text = "bredt: 1\ncode: SIA 262\nmaterials: {concrete: C30/37, reinforcement: B500B}\nsections:\n  a:\n    \
         box: {depth: 2 m, soffit: 4 m, top: 0.3 m, bottom: 0.3 m, web: 0.4 m}\n    \
         reinforcement: {cover: 30 mm, walls: {web: {stirrups: Ø12@150}}}\nforces: [{T: 1 MNm}]";
    let found = json("check", text);
    assert_eq!(found["verdict"], "fail");
    let warnings = found["warnings"].to_string();
    assert!(
        warnings.contains("top-1 lacks stirrups") && warnings.contains("longitudinal steel is missing"),
        "{warnings}"
    );
}

/// The concrete alone could carry these forces at 0.34 and spare the main bars, but that choice is no business of the
/// stirrups. By hand, V/(asw·fyd·z·cot θ) is 0.04 at z = 0.9 m and 0.075 at half the depth, and the torque adds 0.02.
#[test]
fn the_main_bars_leave_the_stirrups_rating_alone() {
    let text = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C35/45, reinforcement: B500B}\ndesign: {strut_angle: 30 deg}\n\
        sections:\n  s:\n    rectangle: {width: 4 m, depth: 1 m}\n    reinforcement:\n      cover: 40 mm\n      \
        walls: {all: {stirrups: {diameter: 16 mm, spacing: 150 mm, legs: 8}, longitudinal: Ø20@150}}\n\
        forces: [{Vz: 300 kN, T: 300 kNm, My: 2000 kNm}]";
    let stirrups = number(&json("check", text), "places/0/checks[id=stirrups,wall=web-1]/utilisation");
    assert!((0.06..0.1).contains(&stirrups), "{stirrups}");
}
