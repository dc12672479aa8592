//! The service state, and cracks and detailing where one average over the section would hide the worst place.

use crate::support::{assert_close, json, number, seeded, walk};
use proptest::prelude::*;
use serde_json::Value;

const BOX: &str = "box: {depth: 2.2 m, soffit: 5.5 m, width: 11 m, top: 0.3 m, bottom: 0.4 m, web: 0.5 m}";
const SQUARE: &str = "rectangle: {width: 1 m, depth: 1 m}";
const WIDTH: &str = "places/0/checks[id=crack-width]/demand";

fn case(shape: &str, steel: &str, rest: &str) -> String {
    format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials: {{concrete: C35/45, reinforcement: B500B}}\ndesign: {{exposure: XC3}}\n\
         sections:\n  a:\n    {shape}\n    reinforcement: {{cover: 35 mm, {steel}}}\n{rest}"
    )
}

fn lasting(shape: &str, steel: &str, forces: &str) -> Value {
    json("check", &case(shape, steel, &format!("forces: [{{{forces}, limit_state: quasi-permanent}}]")))
}

/// The cantilever's own ratio is 2·78.5 mm² in 250 × 300 mm.
#[test]
fn a_cantilever_holds_its_own_cracks() {
    let steel =
        "walls: {all: {longitudinal: Ø12@150}, top: {longitudinal: Ø28@100}, cantilever: {longitudinal: Ø10@250}}";
    let found = lasting(BOX, steel, "My: -19 MNm");
    assert_close(number(&found, "places/0/checks[id=crack-width]/derivation[symbol=ρ_eff]/value"), 157.08 / 75e3, 0.01);
    assert_close(number(&found, "places/0/checks[id=minimum-crack-steel]/resistance"), 2.75 * 628.3e-6, 0.01);
}

#[test]
fn bars_given_one_by_one_crack_as_their_rows_do() {
    let width =
        |bars: Vec<String>| number(&lasting(SQUARE, &format!("bars: [{}]", bars.join(", ")), "My: 700 kNm"), WIDTH);
    let rows =
        [0.94, 0.87].map(|z| format!("{{count: 3, diameter: 32 mm, from: [-0.4 m, {z} m], to: [0.4 m, {z} m]}}"));
    let single = [0.94, 0.87].map(|z| [-0.4, 0.0, 0.4].map(|y| format!("{{diameter: 32 mm, at: [{y} m, {z} m]}}")));
    assert_close(width(single.concat()), width(rows.into()), 1e-9);
}

#[test]
fn skew_bending_opens_the_bare_side_too() {
    let rows =
        [0.93, 0.07].map(|z| format!("{{count: 10, diameter: 28 mm, from: [-0.43 m, {z} m], to: [0.43 m, {z} m]}}"));
    let found = lasting(SQUARE, &format!("bars: [{}]", rows.join(", ")), "My: 600 kNm, Mz: 350 kNm");
    assert!(number(&found, "places/0/checks[id=crack-width]/derivation[symbol=h_cr]/value") > 0.5, "(7.14) governs");
    assert_eq!(found["verdict"], "fail");
}

/// N/As, with no shear for the missing stirrups to take.
#[test]
fn a_slab_that_tension_alone_cracks_needs_no_stirrups() {
    let found =
        lasting("rectangle: {width: 1 m, depth: 0.3 m}", "bars: [{area: 8000 mm2, at: [0, 0.15 m]}]", "N: 1400 kN");
    assert_close(number(&found, "places/0/checks[id=steel-stress]/demand"), 175e6, 1e-3);
    assert!(found["not_checked"].to_string().contains("lumped"));
}

/// EN 1992-1-1 4.4.1.2: the bar's diameter plus 10 mm.
#[test]
fn a_thick_bar_needs_more_cover_than_its_exposure_does() {
    let found = lasting(SQUARE, "bars: [{diameter: 40 mm, at: [0, 0.945 m]}]", "My: 10 kNm");
    assert_close(number(&found, "places/0/checks[id=cover]/utilisation"), 50.0 / 35.0, 1e-3);
}

/// Ø40 at 50 mm leaves 10 mm where 40 are needed.
#[test]
fn the_section_at_a_tapers_end_is_detailed_with_its_own_steel() {
    let rest = "  b: {like: a, box: {depth: 3 m}, reinforcement: {walls: {top: {longitudinal: Ø40@50}}}}\n\
        girder:\n  axis: [{length: 20 m}]\n  section: [{from: 0 m, to: 20 m, section: a, to_section: b}]\n  \
        supports: {A: {at: 20 m, fixed: true}}\nloads: {q: {kind: design, line: [{q: 5 kN/m}]}}";
    let found = json("check", &case(BOX, "walls: {all: {stirrups: Ø14@150, longitudinal: Ø14@150}}", rest));
    assert_close(number(&found, "places[s=20]/checks[id=bar-fit,wall=top-1]/utilisation"), 1.6, 1e-9);
}

/// The slab and its steel are the same, so only the neutral axis moves a little.
#[test]
fn crossfall_and_parapets_leave_a_slabs_cracks_alone() {
    let width = |fall: f64, parapet: f64| {
        let tilted = |ring: &[[f64; 2]]| ring.iter().map(|&[y, z]| [y, z + fall * y]).collect::<Vec<_>>();
        let half = [[4.6, 0.0], [4.6, -parapet], [5.0, -parapet], [5.0, 0.3], [2.5, 0.3], [2.5, 2.2]];
        let outline: Vec<_> = half.into_iter().chain(half.map(|[y, z]| [-y, z]).into_iter().rev()).collect();
        let (outline, cell) = (tilted(&outline), tilted(&[[-2.0, 0.3], [2.0, 0.3], [2.0, 1.9], [-2.0, 1.9]]));
        let shape = format!("polygon: {{unit: m, outline: {outline:?}, holes: [{cell:?}]}}");
        number(&lasting(&shape, "walls: {all: {longitudinal: Ø20@125}}", "My: -20 MNm"), WIDTH)
    };
    assert_close(width(0.025, 0.0), width(0.0, 0.0), 0.06);
    assert_close(width(0.0, 0.3), width(0.0, 0.0), 0.06);
}

/// (7.13) over a 400 mm slab at the foot of a crack nearly 3 m deep.
#[test]
fn a_narrow_boxs_slab_is_in_tension_too() {
    let found = lasting(&BOX.replace("2.2 m", "3.2 m"), "walls: {all: {longitudinal: Ø20@150}}", "My: 25 MNm");
    assert_close(number(&found, "places/0/checks[id=crack-width]/derivation[symbol=k_2]/value"), 1.0 - 0.2 / 2.8, 0.02);
}

#[test]
fn a_pier_is_detailed_alike_when_it_is_turned() {
    let check = |size: &str, forces: &str| {
        let steel = "walls: {all: {stirrups: Ø10@200, longitudinal: Ø12@200}}";
        json("check", &case(&format!("rectangle: {{{size}}}"), steel, &format!("forces: [{{{forces}}}]")))
    };
    let upright = check("width: 2 m, depth: 1 m", "Vz: 500 kN, My: 500 kNm");
    let turned = check("width: 1 m, depth: 2 m", "Vy: 500 kN, Mz: 500 kNm");
    for rule in ["minimum-stirrups,wall=web-1", "leg-spacing,wall=web-1", "minimum-longitudinal"] {
        let of = |found: &Value, rule: &str| number(found, &format!("places/0/checks[id={rule}]/utilisation"));
        assert_close(of(&turned, &rule.replace("web", "top")), of(&upright, rule), 1e-6);
    }
}

/// 1.1·P over the concrete less the duct, for a tendon on the axis.
#[test]
fn prestress_acts_on_the_net_section() {
    let text = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C35/45, reinforcement: B500B, prestressing: Y1860}\n\
        sections: {a: {rectangle: {width: 0.4 m, depth: 0.4 m}, reinforcement: {cover: 35 mm}}}\n\
        girder: {axis: [{length: 5 m}], section: a, supports: {A: {at: 0 m, fixed: true}}}\n\
        loads: {g: {kind: permanent, line: [{q: 0.001 kN/m}]}}\n\
        tendons:\n  main: {area: 1500 mm2, duct: 120 mm, force: 1500 kN, \
        path: [{at: 0 m, y: 0 m, z: 0.2 m}, {at: 5 m, y: 0 m, z: 0.2 m}]}";
    let net = 0.4 * 0.4 - std::f64::consts::FRAC_PI_4 * 0.12 * 0.12;
    assert_close(number(&json("check", text), "places[s=1]/checks[id=concrete-stress]/demand"), 1650e3 / net, 1e-3);
}

const MESHED: &str = "walls: {all: {stirrups: Ø16@150, longitudinal: Ø20@150}}";

/// The greatest demand of a check over all walls, or 0 if it does not arise.
fn demand(found: &Value, id: &str) -> f64 {
    let checks = walk(found, "places/0/checks").and_then(Value::as_array).unwrap();
    checks.iter().filter(|check| check["id"] == id).filter_map(|check| check["demand"].as_f64()).fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_torque_in_either_sense_never_relieves_a_cracked_box(moment in 15.0..30.0, torque in 0.0..40.0) {
        let under = |torque: f64| lasting(BOX, MESHED, &format!("My: {moment} MNm, T: {torque} MNm"));
        let (without, with, reversed) = (under(0.0), under(torque), under(-torque));
        for id in ["crack-width", "steel-stress"] {
            prop_assert!(demand(&with, id) >= demand(&without, id) * (1.0 - 1e-6), "{id}");
            assert_close(demand(&reversed, id), demand(&with, id), 1e-4);
        }
    }

    /// The slab cracks at fctm·W = 535 kNm.
    #[test]
    fn a_rarer_load_that_has_cracked_a_face_leaves_it_cracked(lasting_moment in 100.0..500.0, rare_moment in 560.0..800.0) {
        let row = format!("{{name: p, My: {lasting_moment} kNm, limit_state: quasi-permanent}}");
        let rare = format!("{{name: p, My: {rare_moment} kNm, limit_state: characteristic}}");
        let width = |rows: String| demand(&json("check", &case(SQUARE, MESHED, &format!("forces: [{rows}]"))), "crack-width");
        prop_assert_eq!(width(row.clone()), 0.0);
        let after_cracking = width(format!("{row}, {rare}"));
        prop_assert!(after_cracking > 0.0);
    }
}

/// St Venant's τ = T/(α·h·b²), with α = 0.258 for h/b = 2.5, and 0.766 of that at the short side.
#[test]
fn a_solid_web_has_the_elastic_stress_of_its_torque() {
    let stress =
        |size: &str| demand(&lasting(&format!("rectangle: {{{size}}}"), MESHED, "T: 100 kNm"), "principal-tension");
    let peak = 100e3 / (0.258 * 1.5 * 0.36);
    assert_close(stress("width: 0.6 m, depth: 1.5 m"), peak, 0.01);
    assert_close(stress("width: 1.5 m, depth: 0.6 m"), 0.766 * peak, 0.03);
}

/// EN 1992-1-1 7.4.1(4).
#[test]
fn a_cantilever_may_sag_by_its_own_length_over_250() {
    let rest = "girder: {axis: [{length: 5 m}], section: a, supports: {A: {at: 0 m, fixed: true}}}\n\
        loads: {g: {kind: permanent, self_weight: true}}";
    let found = json("check", &case(SQUARE, MESHED, rest));
    assert_close(number(&found, "places[s=5]/checks[id=deflection]/resistance"), 0.02, 1e-9);
}

/// The cracked, elastic rectangle under its moment alone has 2·M/(b·x·(d − x/3)), with Ecm = 34.08 GPa.
#[test]
fn shear_never_relieves_the_compressed_face() {
    let steel = "walls: {all: {stirrups: Ø14@100}}, bars: [{count: 5, diameter: 40 mm, from: [-0.18 m, 0.07 m], to: [0.18 m, 0.07 m]}]";
    let rows = "forces: [{My: -1225 kNm, Vz: 700 kN, T: 60 kNm, limit_state: characteristic}]";
    let found = json("check", &case("rectangle: {width: 0.5 m, depth: 0.9 m}", steel, rows));
    let steel_area = 200.0 / 34.08 * 6283e-6;
    let x = ((steel_area * (steel_area + 2.0 * 0.5 * 0.83_f64)).sqrt() - steel_area) / 0.5;
    assert_close(demand(&found, "concrete-stress"), 2.0 * 1225e3 / (0.5 * x * (0.83 - x / 3.0)), 0.005);
}

/// Bars in the middle of a web lie outside the concrete of its sides, 7.3.2(3), whose mesh of Ø10@200 alone counts.
#[test]
fn only_bars_at_a_side_hold_its_cracks() {
    let main = "{count: 6, diameter: 32 mm, from: [-0.3 m, 1.52 m], to: [0.3 m, 1.52 m]}";
    let ratio = |further: &str| {
        let steel = format!("walls: {{all: {{stirrups: Ø12@150, longitudinal: Ø10@200}}}}, bars: [{main}, {further}]");
        let found = lasting("rectangle: {width: 0.8 m, depth: 1.6 m}", &steel, "My: 2000 kNm");
        number(&found, "places/0/checks[id=side-crack-width]/derivation[symbol=A_s]/value")
    };
    assert_close(ratio("{diameter: 32 mm, at: [0, 1.2 m]}"), 78.54e-6 / 0.2, 1e-3);
    assert!(ratio("{count: 2, diameter: 32 mm, from: [-0.33 m, 1.2 m], to: [0.33 m, 1.2 m]}") > 1e-3);
}

fn in_crack(found: &Value, symbol: &str) -> f64 {
    number(found, &format!("places/0/checks[id=crack-width]/derivation[symbol={symbol}]/value"))
}

/// The slab's own ratio is 2·78.5 mm² in 250 × 400 mm, however heavy the webs' bars are.
#[test]
fn a_slab_between_webs_holds_its_own_cracks() {
    let rows = [-2.7, 2.3].map(|y| {
        [2.13, 2.06].map(|z| format!("{{count: 6, diameter: 32 mm, from: [{y} m, {z} m], to: [{} m, {z} m]}}", y + 0.4))
    });
    let steel = format!("walls: {{all: {{longitudinal: Ø10@250}}}}, bars: [{}]", rows.concat().join(", "));
    let found = lasting(BOX, &steel, "My: 17 MNm");
    assert_close(in_crack(&found, "ρ_eff"), 157.08 / 100e3, 0.01);
}

/// The outer face of the 4.5 m between the webs has 2094 mm²/m.
#[test]
fn a_thick_slabs_outer_mesh_counts_beside_a_row() {
    let row = "{count: 10, diameter: 12 mm, from: [-2.2 m, 2.15 m], to: [2.2 m, 2.15 m]}";
    let found = lasting(BOX, &format!("walls: {{all: {{longitudinal: Ø20@150}}}}, bars: [{row}]"), "My: 17 MNm");
    assert!(in_crack(&found, "A_s") > 4.5 * 2094e-6);
}

#[test]
fn a_webs_mesh_does_not_take_the_rows_cover() {
    let shape = "polygon: {unit: mm, outline: [[-200, 0], [200, 0], [200, 550], [400, 550], [400, 800], [-200, 800]]}";
    let row = "{count: 4, diameter: 25 mm, from: [-140 mm, 60 mm], to: [140 mm, 60 mm]}";
    let found = lasting(shape, &format!("walls: {{all: {{longitudinal: Ø10@200}}}}, bars: [{row}]"), "My: -200 kNm");
    assert_close(in_crack(&found, "c"), 0.06 - 0.0125, 1e-6);
}

#[test]
fn two_more_bars_in_a_second_layer_widen_no_crack() {
    let row = |count, z| format!("{{count: {count}, diameter: 25 mm, from: [-0.44 m, {z} m], to: [0.44 m, {z} m]}}");
    let width =
        |rows: &[String]| number(&lasting(SQUARE, &format!("bars: [{}]", rows.join(", ")), "My: 700 kNm"), WIDTH);
    assert!(width(&[row(5, 0.94), row(2, 0.89)]) < width(&[row(5, 0.94)]));
}
