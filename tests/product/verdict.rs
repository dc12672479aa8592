//! Nothing is forgotten: a force reaches a check, or the verdict says that it does not.

use crate::support::{json, seeded};
use bredt::{Case, Verdict};
use proptest::prelude::*;
use serde_json::Value;
use std::collections::BTreeMap;

const SHAPES: [&str; 4] = [
    "box: {depth: 2 m, soffit: 5 m, width: 8 m, top: 0.3 m, bottom: 0.25 m, web: 0.5 m}",
    "rectangle: {width: 5 m, depth: 1.2 m}",
    "walls: {unit: m, nodes: {a: [-2.25, 0.15], b: [2.25, 0.15], c: [-2.25, 2], d: [2.25, 2]}, \
     walls: {top: {from: a, to: b, t: 0.3}, web-1: {from: a, to: c, t: 0.5}, web-2: {from: b, to: d, t: 0.5}}}",
    "circle: {diameter: 1.5 m}",
];

/// `#` stands for the size.
const ITEMS: [&str; 10] = [
    "line: [{q: #0 kN/m}]",
    "line: [{q: #0 kN/m, y: 1 m, from: 2 m, to: 7 m}]",
    "area: [{p: # kN/m2, y: [-2 m, 1 m]}]",
    "point: [{F: #00 kN, at: 6 m}]",
    "torque: [{m: #0 kNm/m}]",
    "torque: [{M: #00 kNm, at: 6 m}]",
    "horizontal: [{q: #0 kN/m}]",
    "horizontal: [{q: #0 kN/m, direction: along}]",
    "horizontal: [{F: #00 kN, at: 6 m, z: 0 m}]",
    "horizontal: [{F: #00 kN, at: 6 m, direction: along}]",
];

const OTHER_LOADS: [&str; 4] = [
    "kind: temperature, top_warmer: # K",
    "kind: settlement, supports: {P: # mm}",
    "kind: traffic, carriageway: [-2 m, 2 m], alpha: 0.#",
    "kind: traffic, carriageway: [-2 m, 2 m], axles: [{F: #0 kN, at: 0 m}]",
];

/// None; and ones that forget the load under test.
const COMBINATIONS: [&str; 3] = [
    "",
    "combinations: {u: {factors: {g: 1.35}}}",
    "combinations: {c: {limit_state: characteristic, factors: {g: 1}}}",
];

const COLUMNS: [&str; 10] = [
    "N: #00 kN",
    "N: -#00 kN",
    "Vy: #00 kN",
    "Vz: #00 kN",
    "T: #00 kNm",
    "T: #00 kNm, Tw: #00 kNm",
    "My: #00 kNm",
    "Mz: #00 kNm",
    "B: #00 kNm2",
    "transverse_moments: {all: #0 kNm/m}",
];

/// In the names of the detailing rules.
const DETAILING: [&str; 3] = ["minimum", "maximum", "spacing"];

fn section(shape: &str) -> String {
    format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials: {{concrete: C40/50, reinforcement: B500B}}\nsections:\n  a:\n    {shape}\n    \
         reinforcement: {{cover: 40 mm, walls: {{all: {{stirrups: Ø16@150, longitudinal: Ø25@125}}}}}}\n"
    )
}

/// Two spans, so that what is imposed gives forces too.
fn girder(shape: &str, load: &str) -> String {
    let support = |s: u32, hold: &str| format!("{{at: {s} m, bearings: [{{y: -2.25 m, hold: {hold}}}, 2.25 m]}}");
    format!(
        "{}girder:\n  axis: [{{length: 30 m}}]\n  section: a\n  supports: {{A: {}, P: {}, B: {}}}\n\
         loads:\n  g: {{kind: permanent, line: [{{q: 1 kN/m}}]}}\n  x: {{{load}}}\n",
        section(shape),
        support(0, "both"),
        support(15, "across"),
        support(30, "across"),
    )
}

/// Of each check at each place. Detailing rules take no force.
fn utilisations(found: &Value) -> BTreeMap<String, f64> {
    let mut all = BTreeMap::new();
    for (index, place) in found["places"].as_array().unwrap().iter().enumerate() {
        for check in place["checks"].as_array().unwrap() {
            if !DETAILING.iter().any(|word| check["id"].as_str().unwrap().contains(word)) {
                all.insert(
                    format!("{index} {} {}", check["id"], check["wall"]),
                    check["utilisation"].as_f64().unwrap(),
                );
            }
        }
    }
    all
}

/// Whether the case with `#` doubled loads some check more, or says that it cannot.
fn is_noticed(text: &str, size: u32) -> bool {
    let [small, large] = [size, 2 * size].map(|size| json("check", &text.replace('#', &size.to_string())));
    let before = utilisations(&small);
    let rises = utilisations(&large).iter().any(|(key, now)| *now > before.get(key).unwrap_or(&0.0) * 1.001 + 1e-9);
    rises || large["not_checked"].as_array().unwrap().iter().any(|matter| matter["bars_pass"] == true)
}

fn loads() -> Vec<String> {
    let of_kind = |kind: &'static str| ITEMS.map(|item| format!("kind: {kind}, {item}"));
    ["permanent", "variable", "design"].into_iter().flat_map(of_kind).chain(OTHER_LOADS.map(String::from)).collect()
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn every_load_reaches_a_check(draws in prop::collection::vec((0..3usize, 0..3usize, 1..5u32), loads().len())) {
        for (load, (shape, given, size)) in loads().iter().zip(draws) {
            let text = girder(SHAPES[shape], load) + COMBINATIONS[given];
            prop_assert!(is_noticed(&text, size), "{text}");
        }
    }

    #[test]
    fn every_column_of_a_row_reaches_a_check(size in 1..5u32) {
        let mut forgotten = Vec::new();
        for shape in SHAPES {
            for state in ["ultimate", "characteristic", "frequent", "quasi-permanent"] {
                for column in COLUMNS {
                    let text = format!("{}forces: [{{limit_state: {state}, {column}}}]", section(shape));
                    let is_refused = column.starts_with("transverse") && Case::parse(&text.replace('#', "1"), "case.yaml").is_err();
                    if !is_refused && !is_noticed(&text, size) {
                        forgotten.push(format!("{shape:.6} {state} {column}"));
                    }
                }
            }
        }
        prop_assert!(forgotten.is_empty(), "{forgotten:#?}");
    }
}

fn check(extra: &str) -> bredt::CheckResults {
    let text = format!("{}forces: [{{My: 500 kNm}}]\n{extra}", section(SHAPES[0]));
    Case::parse(&text, "case.yaml").unwrap().check().unwrap()
}

#[test]
fn a_strict_case_passes_once_every_topic_is_named() {
    let plain = check("");
    let notes: Vec<String> =
        plain.unchecked_matters().iter().map(|own| format!("{}: see `{{0}}`", own.topic)).collect();
    let strict = |notes: &[String]| check(&format!("strict: true\nchecked_elsewhere:\n  {}", notes.join("\n  ")));
    assert_eq!(plain.verdict(), Verdict::Pass);
    assert!(plain.summary().lines().next().unwrap().contains(&format!("not checked: {}.", notes.len())));
    assert_eq!(strict(&notes[1..]).verdict(), Verdict::Incomplete);
    assert_eq!(strict(&notes).verdict(), Verdict::Pass);
    assert!(strict(&notes).summary().contains("[fatigue] see `{0}`"));
}

#[test]
fn a_note_needs_a_known_topic_and_words() {
    let error = |note: &str| {
        let text = format!("{}checked_elsewhere: {{{note}}}", section(SHAPES[0]));
        Case::parse(&text, "case.yaml").err().unwrap().to_string()
    };
    assert!(error("fatige: Report 12").contains("case.yaml:8"));
    assert!(error("fatige: Report 12").contains("`fatigue`"));
    assert!(error("fatigue: false").contains("in words"));
}

#[test]
fn generated_kinds_are_named() {
    let found = json("check", &(girder(SHAPES[1], "kind: variable, line: [{q: 9 kN/m}]") + COMBINATIONS[2]));
    assert!(found["warnings"].to_string().contains("ultimate, frequent, quasi-permanent"));
}
