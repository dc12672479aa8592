//! The forces with which kinked slabs and curved tendons press on the walls.

use crate::support::{assert_close, json, number, seeded};
use proptest::prelude::*;
use serde_json::Value;

const HEAD: &str = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C40/50, reinforcement: B500B, prestressing: Y1860}\n\
    sections:\n  a:\n    box: {depth: 2 m, soffit: 5.5 m, top: 0.25 m, bottom: 0.25 m, web: 0.5 m}\n    \
    reinforcement: {cover: 40 mm, walls: {all: {stirrups: Ø16@150, longitudinal: Ø25@125}}}\n  b: {like: a, box: {depth: 3 m}}\n";
const SUPPORTS: &str =
    "  supports: {A: {at: 0 m, bearings: [-2.5 m, 2.5 m]}, B: {at: 20 m, bearings: [-2.5 m, 2.5 m]}}\n";

/// A span that deepens by 1 m towards its middle, under 1 MN there.
fn fish_belly(diaphragms: &str) -> Value {
    let section =
        "[{from: 0 m, to: 10 m, section: a, to_section: b}, {from: 10 m, to: 20 m, section: b, to_section: a}]";
    let load = "loads: {q: {kind: design, point: [{F: 1 MN, at: 10 m}]}}";
    json(
        "check",
        &format!("{HEAD}girder:\n  axis: [{{length: 20 m}}]\n  section: {section}\n{SUPPORTS}{diaphragms}{load}"),
    )
}

/// By hand: Iy = 6.509 m⁴, so 5 MNm stretch the slab, 5 m by 0.25 m, with 5·1.375·1.25/6.509 = 1.32 MN. It turns by 0.2.
const KINK_FORCE: f64 = 264e3;

#[test]
fn a_diaphragm_takes_the_kink_under_it() {
    let found = fish_belly("  diaphragms: [{at: 10 m, thickness: 0.3 m, reinforcement: Ø12@150}]\n");
    let flow = KINK_FORCE / 2.0 / 2.75;
    assert_close(number(&found, "places[s=10]/checks[id=diaphragm-steel]/demand"), flow * 1.15 / 500e6, 0.02);
    assert_eq!(fish_belly("  diaphragms: [10 m]\n")["verdict"], "incomplete");
}

/// A strip of 2.5 m has F·l/8 between its ends and its middle, of which the middle takes from a third to all.
#[test]
fn without_a_diaphragm_the_slab_bends() {
    let moment = number(&fish_belly(""), "places[s=10]/checks[id=transverse-bending,wall=bottom-1]/demand");
    let simple = KINK_FORCE * 5.0 / 8.0 / 2.5;
    assert!((simple / 3.0..simple).contains(&moment), "{moment}");
}

proptest! {
    #![proptest_config(seeded(3))]

    /// q = P/R towards the centre of the curve. C40/50 has fctd = 0.7·3.509/1.5 MPa, and the web leaves 200 mm of cover.
    #[test]
    fn a_tendon_in_a_curve_presses_on_its_cover(radius in 60.0..400.0, count in 1..4u32, is_left: bool) {
        let turn = if is_left { "left" } else { "right" };
        let tendon = |name: &str, z: f64, extra: &str| format!(
            "  {name}: {{count: {count}, abreast: 1, area: 2850 mm2, duct: 0.1 m, force: 3 MN, {extra}\
             path: [{{at: 0 m, y: 2.5 m, z: {z} m}}, {{at: 20 m, y: 2.5 m, z: {z} m}}]}}\n"
        );
        let breakout = |tendons: String, field: &str| {
            let text = format!(
                "{HEAD}girder:\n  axis: [{{length: 20 m, radius: {radius} m, turn: {turn}}}]\n  section: a\n{SUPPORTS}\
                 loads: {{q: {{kind: design, line: [{{q: 90 kN/m}}]}}}}\ntendons:\n{tendons}"
            );
            number(&json("check", &text), &format!("places[s=10]/checks[id=tendon-breakout,wall=P]/{field}"))
        };
        let pressure = 1.2 * 3e6 * f64::from(count) / radius;
        assert_close(breakout(tendon("P", 1.0, ""), "utilisation"), pressure / (0.225 * 0.7 * 3.509e6 / 1.5), 1e-3);
        let stacked = tendon("P", 1.0, "") + &tendon("Q", 1.0 + 0.1 * f64::from(count), "");
        assert_close(breakout(stacked, "demand"), 2.0 * pressure, 1e-3);
        assert_close(breakout(tendon("P", 1.0, "hairpins: Ø12@100, "), "resistance"), 2262e-6 * 500e6 / 1.15, 1e-3);
    }
}
