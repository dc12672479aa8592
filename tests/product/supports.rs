//! The way of the reactions into the section.

use crate::support::{assert_close, json, number, seeded};
use proptest::prelude::*;
use serde_json::Value;

const BOX: &str = "box: {depth: 2.3 m, soffit: 5.5 m, top: 0.3 m, bottom: 0.3 m, web: 0.5 m}";
const SLAB: &str = "rectangle: {width: 8 m, depth: 0.8 m}";
const DIAPHRAGM: &str = "diaphragm: {thickness: 1 m, reinforcement: Ø20@150}";

/// One span of 20 m, with the same support at both ends.
fn span(shape: &str, support: &str, load: &str) -> String {
    format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials: {{concrete: C40/50, reinforcement: B500B}}\nsections:\n  a:\n    {shape}\n    \
         reinforcement: {{cover: 40 mm, walls: {{all: {{stirrups: Ø16@150, longitudinal: Ø25@125}}}}}}\n\
         girder:\n  axis: [{{length: 20 m}}]\n  section: a\n  supports: {{A: {{at: 0 m, {support}}}, B: {{at: 20 m, {support}}}}}\n\
         loads:\n  q: {{kind: design, {load}}}\n"
    )
}

fn demand(found: &Value, check: &str) -> f64 {
    number(found, &format!("places[name=A]/checks[id={check}]/demand"))
}

proptest! {
    #![proptest_config(seeded(6))]

    /// The tie takes R·e/h, wherever the bearings stand. The mesh's own share comes off its demand.
    #[test]
    fn a_tie_takes_the_bearings_offset(offset in -1.5..0.25f64, skew in -0.6..0.6f64) {
        let y = 2.5 + offset;
        let support = format!("bearings: [{} m, {y} m], {DIAPHRAGM}", -y);
        let square = json("check", &span(BOX, &support, "line: [{q: 100 kN/m}]"));
        let tie = demand(&square, "diaphragm-tie") - demand(&square, "diaphragm-steel") * 0.75;
        prop_assert!((tie * 500e6 / 1.15 - 500e3 * offset.abs() / 2.0).abs() < 10.0);

        let skewed = |angle: f64| {
            json("check", &span(BOX, &format!("skew: {angle} rad, {support}"), "line: [{q: 100 kN/m}]"))
        };
        assert_close(demand(&skewed(skew), "diaphragm-tie"), demand(&skewed(-skew), "diaphragm-tie"), 1e-6);
    }

    /// A line load on a slab's overhang brings half of itself to each support line, at its own arm.
    #[test]
    fn a_slab_carries_a_load_from_where_it_stands(y in 1.2..4.0f64) {
        let found = json("check", &span(SLAB, "bearings: [-1 m, 1 m]", &format!("line: [{{q: 10 kN/m, y: {y} m}}]")));
        assert_close(demand(&found, "diaphragm-bending,wall=top"), 100e3 * (y - 1.0), 1e-4);
    }
}

#[test]
fn a_box_on_its_webs_needs_no_diaphragm_until_it_twists() {
    let check = |load: &str| json("check", &span(BOX, "bearings: [-2.5 m, 2.5 m]", load));
    assert_eq!(check("line: [{q: 100 kN/m}]")["verdict"], "pass");
    assert_eq!(check("line: [{q: 100 kN/m}], torque: [{m: 400 kNm/m}]")["verdict"], "fail");
}

/// A bearing that holds 100 kN across, 2.15 m under the top chord, pulls the bottom one with 100·2.15/2 kN.
#[test]
fn a_horizontal_reaction_loads_the_chord() {
    let support = format!("bearings: [{{y: -2.5 m, hold: across}}, 2.5 m], {DIAPHRAGM}");
    let text = span(BOX, &support, "horizontal: [{q: 10 kN/m, direction: across, z: 2.3 m}]");
    let found = json("check", &text.replacen("hold: across", "hold: both", 1));
    let tie = demand(&found, "diaphragm-tie") - demand(&found, "diaphragm-steel") * 0.75;
    assert_close(tie * 500e6 / 1.15, 107.5e3, 1e-3);
}

#[test]
fn an_opening_over_a_bearing_is_no_pass() {
    let diaphragm =
        "diaphragm: {thickness: 2 m, reinforcement: Ø25@100, opening: {width: 0.8 m, height: 0.8 m, y: 2 m}}";
    let verdict = |diaphragm: &str| {
        let support = format!("bearings: [-2.5 m, 1.9 m], {diaphragm}");
        json("check", &span(BOX, &support, "line: [{q: 50 kN/m}]"))["verdict"].clone()
    };
    assert_eq!(verdict(&diaphragm.replace("y: 2 m", "y: 0 m")), "pass");
    assert_eq!(verdict(&diaphragm.replace("y: 2 m", "y: 1.8 m")), "incomplete");
    assert_eq!(verdict(&diaphragm.replace("height: 0.8 m, y: 2 m", "height: 3 m")), "incomplete");
}

/// A couple on the webs is half torsion and half distortion, and the diaphragm under it takes the latter: a flow of
/// M/(2·b·h).
#[test]
fn a_diaphragm_in_the_span_takes_the_distortion() {
    let text = span(
        BOX,
        &format!("bearings: [-2.5 m, 2.5 m], {DIAPHRAGM}"),
        "line: [{q: 100 kN/m}], torque: [{M: 2000 kNm, at: 10 m}]",
    );
    let with = |inner: &str| json("check", &text.replace("loads:", &format!("  diaphragms: [{inner}]\nloads:")));
    let found = with("{at: 10 m, thickness: 0.3 m, reinforcement: Ø12@150}");
    assert_close(number(&found, "places[s=10]/checks[id=diaphragm-steel]/demand"), 100e3 * 1.15 / 500e6, 1e-3);
    assert_eq!(with("10 m")["verdict"], "incomplete");
}
