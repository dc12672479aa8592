//! Properties of random girders, and closed forms.

use crate::support::{assert_close, json, number, seeded};
use proptest::prelude::*;
use serde_json::Value;

const HEAD: &str = "bredt: 1\ncode: EN 1992-2\ndesign: {strut_angle: 35 deg}\n\
    materials: {concrete: {grade: C40/50, Ec: 36 GPa}, reinforcement: B500B, prestressing: Y1860}\nsections:\n  a:\n    \
    box: {depth: 2.4 m, soffit: 5 m, width: 10 m, top: 0.3 m, bottom: 0.3 m, web: 0.5 m}\n    \
    reinforcement: {cover: 40 mm, walls: {all: {stirrups: Ø16@150, longitudinal: Ø20@150}}}\n";

/// Two spans and an overhang; `side` is −1 for the mirror image.
fn bridge([span, radius, skew, y]: [f64; 4], side: f64, loads: &str) -> String {
    let (turn, skew, y) = (if side > 0.0 { "right" } else { "left" }, skew * side, y * side);
    format!(
        "{HEAD}girder:\n  axis: [{{length: {span} m}}, {{length: 40 m, radius: {radius} m, turn: {turn}}}]\n  section: a\n  supports:\n    \
         A: {{at: 0 m, bearings: [-2 m, 2 m], skew: {skew} deg}}\n    P: {{at: {span} m, bearings: [{} m]}}\n    B: {{at: {} m, bearings: [-2 m, 2 m], spring: 2000 MN/m}}\n\
         loads:\n  q: {{kind: design, line: [{{q: 150 kN/m, y: {y} m}}], point: [{{F: 900 kN, at: 13.3 m, y: {y} m}}]}}\n{loads}",
        y / 4.0,
        span + 33.0
    )
}

fn shapes() -> impl Strategy<Value = [f64; 4]> {
    [20.0..40.0, 60.0..400.0, -35.0..35.0, -3.0..3.0]
}

fn span(supports: &str, rest: &str) -> String {
    format!("{HEAD}girder:\n  axis: [{{length: 30 m}}]\n  section: a\n  supports: {supports}\n{rest}")
}

const FORKS: &str = "{A: {at: 0 m, bearings: [-2 m, 2 m]}, B: {at: 30 m, bearings: [-2 m, 2 m]}}";

fn places(found: &Value) -> impl Iterator<Item = &Value> {
    found["places"].as_array().unwrap().iter().filter(|place| place["s"].is_number())
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn the_reactions_carry_the_load(shape in shapes()) {
        let found = json("analyse", &bridge(shape, 1.0, ""));
        let reactions: f64 = ["A/0", "A/1", "P/0", "B/0", "B/1"].iter().map(|bearing| number(&found, &format!("results/q/reactions/{bearing}"))).sum();
        // The line load starts at the deck's skew end.
        let [span, _, skew, y] = shape;
        assert_close(reactions, 150e3 * (span + 40.0 - y * skew.to_radians().tan()) + 900e3, 1e-8);
    }

    #[test]
    fn a_mirrored_bridge_gives_mirrored_results(shape in shapes()) {
        let road = "  g: {kind: permanent, self_weight: true}\n  road: {kind: traffic, carriageway: [-4 m, 4 m]}\n";
        let [a, b] = [1.0, -1.0].map(|side| json("check", &bridge(shape, side, road)));
        for (a, b) in places(&a).zip(places(&b)) {
            for (ours, theirs) in [("strut,wall=web-1", "strut,wall=web-2"), ("stirrups,wall=top-1", "stirrups,wall=top-1"), ("longitudinal", "longitudinal")] {
                let [a, b] = [(a, ours), (b, theirs)].map(|(place, check)| number(place, &format!("checks[id={check}]/utilisation")));
                prop_assert!((a - b).abs() < 0.01 * a.max(0.1), "{ours}: {a} and {b}");
            }
        }
    }

    #[test]
    fn webs_check_as_their_forces_do_in_rows(shape in shapes()) {
        // Straight, and loaded as a whole: a row knows no distortion. Its skew end still twists it.
        let [span, radius, skew, _] = shape;
        let text = bridge([span, radius, skew, 0.0], 1.0, "").replace(", y: 0 m", "");
        let girder = json("check", &text.replace(&format!(", radius: {radius} m, turn: right"), ""));
        let checks: Vec<&Value> = places(&girder).filter_map(|place| crate::support::walk(place, "checks[id=stirrups,wall=web-2]")).collect();
        let row = |check: &&Value| format!("  - {{Vz: {} N, T: {} Nm, My: {} Nm}}\n", check["forces"]["Vz"], check["forces"]["T"], check["forces"]["My"]);
        let rows = json("check", &format!("{HEAD}forces:\n{}", checks.iter().map(row).collect::<String>()));
        for (index, check) in checks.iter().enumerate() {
            let as_row = number(&rows, &format!("places/{index}/checks[id=stirrups,wall=web-2]/utilisation"));
            prop_assert!((as_row - number(check, "utilisation")).abs() < 1e-6);
        }
    }

    /// One axle on the centre line, against the same axle as a point load at each station.
    #[test]
    fn an_influence_line_agrees_with_a_load_in_its_place(shape in shapes()) {
        let vehicle = json("analyse", &bridge(shape, 1.0, "  v: {kind: traffic, carriageway: [0 m, 3 m], axles: [{F: 100 kN, at: 0 m}]}\n"));
        let extreme = &vehicle["envelopes"]["v"]["stations"][7]["T"]["max"];
        let point = format!("  p: {{kind: variable, point: [{{F: 100 kN, at: {} m, y: 1.5 m}}]}}\n", extreme["traffic"][0]["axles"][0]);
        let (direct, s) = (json("analyse", &bridge(shape, 1.0, &point)), &vehicle["envelopes"]["v"]["stations"][7]["s"]);
        let torque = ["", "+"].map(|side| number(&direct, &format!("results/p/stations[s={s}{side}]/T"))).into_iter().fold(f64::MIN, f64::max);
        assert_close(number(extreme, "T"), torque, 1e-6);
    }
}

/// A bonded tendon that yields resists Ap·fpd·z whatever its prestress. Counted twice, the prestress would add to that.
#[test]
fn prestress_counts_exactly_once() {
    let case = |force: f64| {
        let path = "[{at: 0 m, y: Y m, z: 1 m}, {at: 15 m, y: Y m, z: 2.1 m, flat: true}, {at: 30 m, y: Y m, z: 1 m}]";
        let tendon = |y: &str| {
            format!("{{count: 2, area: 2850 mm2, duct: 0.1 m, force: {force} kN, path: {}}}", path.replace('Y', y))
        };
        let rest = format!(
            "loads: {{q: {{kind: design, line: [{{q: 250 kN/m}}]}}}}\ntendons: {{l: {}, r: {}}}\n",
            tendon("-2.25"),
            tendon("2.25")
        );
        json("check", &span(FORKS, &rest).replace(", longitudinal: Ø20@150", ""))
    };
    let tension = 4.0 * 2850e-6 * 1600e6 / 1.15;
    let resistance = tension * (2.1 - tension / (2.0 * 10.0 * 0.85 * 40e6 / 1.5));
    for force in [2000.0, 3500.0] {
        let found = case(force);
        assert_close(
            number(&found, "places[s=15]/checks[id=longitudinal]/utilisation"),
            250e3 * 900.0 / 8.0 / resistance,
            0.005,
        );
        let slope = 2.0 * 1.1 * 12.0 / 225.0_f64;
        assert_close(
            number(&found, "places[s=3]/checks[id=stirrups,wall=web-1]/demand"),
            (250e3 * 12.0 - 4e3 * force * slope.atan().sin()) / 2.0,
            1e-6,
        );
    }
}

/// Vlasov between forks: B = m/k²·(1 − 1/cosh(kL/2)), here for a box whose kL is large.
#[test]
fn mixed_torsion_holds_for_a_stiff_box() {
    let text = span(FORKS, "  warping: true\nloads: {q: {kind: design, torque: [{m: 100 kNm/m}]}}\n");
    let values = json("section", &text);
    let k = (number(&values, "sections/a/It") / 2.4 / number(&values, "sections/a/Iw")).sqrt();
    let found = json("analyse", &text);
    assert_close(number(&found, "results/q/stations[s=15]/B"), 100e3 / (k * k) * (1.0 - 1.0 / (15.0 * k).cosh()), 1e-3);
    assert_close(number(&found, "results/q/stations[s=0]/Tw"), 100e3 / k * (15.0 * k).tanh(), 5e-3);
}

/// A cantilever by beam theory: F·L³/3EI + F·L/(G·Az); and wind as q·L²/2.
#[test]
fn shear_deformation_and_wind_meet_beam_theory() {
    let text = span(
        "{A: {at: 0 m, fixed: true}}",
        "  shear_deformation: true\nloads:\n  p: {kind: design, point: [{F: 1 MN, at: 30 m}]}\n  w: {kind: design, horizontal: [{q: 10 kN/m}]}\n",
    );
    let (values, found) = (json("section", &text), json("analyse", &text));
    let expected = 1e6 * 27000.0 / (3.0 * 36e9 * number(&values, "sections/a/Iy"))
        + 1e6 * 30.0 / (15e9 * number(&values, "sections/a/Az"));
    assert_close(number(&found, "results/p/stations[s=30]/w"), expected, 1e-6);
    assert_close(number(&found, "results/w/stations[s=0]/Mz"), 10e3 * 450.0, 1e-8);
}

/// One lane by hand: 0.9·(9 kN/m²·3 m·L²/8 + 300 kN·(L/2 − 0.6 m)).
#[test]
fn the_swiss_load_model_has_its_factors() {
    let found = json(
        "analyse",
        &span(FORKS, "loads: {r: {kind: traffic, carriageway: [-1.5 m, 1.5 m]}}\n").replace("EN 1992-2", "SIA 262"),
    );
    assert_close(number(&found, "envelopes/r/stations[s=15]/My/max/My"), 0.9 * (27e3 * 112.5 + 300e3 * 14.4), 1e-6);
}

/// Cracking sheds compatibility torsion, so a zoned girder lies between the uncracked and the wholly cracked one.
#[test]
fn zoned_stiffness_sheds_compatibility_torsion() {
    let skew = FORKS.replace("2 m]", "2 m], skew: 35 deg");
    let torque = |stiffness: &str, q: f64| {
        let found = json(
            "analyse",
            &span(
                &skew,
                &format!("  stiffness: {stiffness}\nloads: {{q: {{kind: design, line: [{{q: {q} kN/m}}]}}}}\n"),
            ),
        );
        assert_eq!(found["torsion"]["q"]["kind"], "compatibility");
        number(&found, "results/q/stations[s=15]/T") / q
    };
    assert_close(torque("zoned", 20.0), torque("uncracked", 20.0), 1e-9);
    assert!(torque("cracked", 20.0) < 0.8 * torque("uncracked", 20.0));
    assert!((torque("zoned", 400.0) / torque("uncracked", 400.0) - 1.0).abs() > 0.05);
}

/// A propped cantilever's greatest sagging moment, 9·q·L²/128, lies at 3·L/8: half-way between two stations.
#[test]
fn a_peak_between_stations_is_not_missed() {
    let propped = FORKS.replace("30 m, bearings: [-2 m, 2 m]", "30 m, fixed: true");
    let girder = json("check", &span(&propped, "loads: {q: {kind: design, line: [{q: 256 kN/m}]}}\n"));
    let longitudinal = "checks[id=longitudinal]/utilisation";
    let peak = json("check", &format!("{HEAD}forces: [{{My: {} kNm}}]", 9.0 * 256.0 * 900.0 / 128.0));
    let beside = number(&girder, &format!("places[s=12]/{longitudinal}"));
    assert!(beside >= number(&peak, &format!("places/0/{longitudinal}")) * (1.0 - 1e-4));
}

#[test]
fn a_sag_within_the_precamber_is_shown_where_it_is_greatest() {
    let text = span(FORKS, "loads: {g: {kind: permanent, self_weight: true}}\n");
    let found = json("check", &text.replace("35 deg}", "35 deg, precamber: 100 mm}"));
    assert_eq!(number(&found, "places[s=15]/checks[id=deflection]/utilisation"), 0.0);
    let is_derived = |check: &Value| check["id"] == "deflection" && check["derivation"].is_array();
    let derived = places(&found).find(|place| place["checks"].as_array().unwrap().iter().any(is_derived));
    assert_eq!(derived.unwrap()["s"], 15.0);
}
