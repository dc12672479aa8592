//! `design`: what it writes passes, can be built, and is no heavier than it need be.

use crate::support::{assert_close, json, number, root, run, seeded, walk};
use bredt::Case;
use proptest::prelude::*;
use serde_json::Value;
use std::f64::consts::FRAC_PI_4;
use std::fs;

const BUILDING: &str = "bredt: 1\ncode: EN 1992-1-1\nmaterials: {concrete: C30/37, reinforcement: B500B}\n";
const BRIDGE: &str = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C40/50, reinforcement: B500B}\n";
const FYD: f64 = 500e6 / 1.15;

struct Design {
    found: Value,
    text: Option<String>,
}

impl Design {
    fn of(text: &str) -> Self {
        let case = Case::parse(text, "case.yaml").unwrap_or_else(|error| panic!("{error}\n{text}"));
        let results = case.design("new.yaml").unwrap_or_else(|error| panic!("{error}\n{text}"));
        let mut bytes = Vec::new();
        results.write_json(&mut bytes).unwrap();
        Self { found: serde_json::from_slice(&bytes).unwrap(), text: results.case_text().map(str::to_owned) }
    }

    #[track_caller]
    fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_else(|| panic!("{}", self.found["obstacles"]))
    }

    fn list(&self, key: &str) -> &[Value] {
        self.found[key].as_array().unwrap()
    }

    fn meshes(&self) -> impl Iterator<Item = &Value> {
        let walls = self.list("zones").iter().flat_map(|zone| zone["walls"].as_object().unwrap().values());
        walls.flat_map(|wall| [&wall["stirrups"], &wall["longitudinal"]]).filter(|mesh| !mesh.is_null())
    }

    /// The value that it names for a key.
    fn change(&self, key: &str) -> &str {
        let change = self.list("changes").iter().find(|change| change["key"] == key);
        change.and_then(|change| change["value"].as_str()).unwrap_or_else(|| panic!("{}", self.found["changes"]))
    }
}

fn example(name: &str) -> String {
    fs::read_to_string(root().join(format!("cases/{name}.yaml"))).unwrap()
}

fn with_wishes(text: &str, wishes: &str) -> String {
    text.replace("design: {exposure: XC4}", &format!("design: {{exposure: XC4, {wishes}}}"))
}

#[derive(Clone, Copy, Debug)]
enum Form {
    Beam,
    Tee,
    Slab,
    DoubleT,
    Box,
}

/// Of usual proportions, with no steel at all.
#[derive(Clone, Copy, Debug)]
struct Girder {
    form: Form,
    spans: usize,
    is_swiss: bool,
    /// From 0 to 1 within what is usual: the span, the slenderness, and the width or the load.
    shares: [f64; 3],
}

fn girders(form: Form) -> impl Strategy<Value = Girder> {
    let parts = (1..3_usize, prop::bool::weighted(0.3), prop::array::uniform3(0.0..1.0_f64));
    parts.prop_map(move |(spans, is_swiss, shares)| Girder { form, spans, is_swiss, shares })
}

impl Girder {
    fn between(&self, share: usize, least: f64, most: f64) -> f64 {
        ((least + self.shares[share] * (most - least)) * 10.0).round() / 10.0
    }

    fn is_bridge(&self) -> bool {
        !matches!(self.form, Form::Beam | Form::Tee)
    }

    fn span(&self) -> f64 {
        match self.form {
            Form::Beam | Form::Tee => self.between(0, 6.0, 10.0),
            Form::Slab => self.between(0, 9.0, 13.0),
            Form::DoubleT => self.between(0, 14.0, 20.0),
            Form::Box => self.between(0, 20.0, 26.0),
        }
    }

    /// Its shape, and what each support has.
    fn section(&self) -> (String, String) {
        let slenderness = if matches!(self.form, Form::Slab) { 14.0 } else { 10.0 } + self.between(1, 0.0, 2.0);
        let depth = (100.0 * self.span() / slenderness).round() / 100.0;
        let width = self.between(2, 8.0, 11.0);
        let mirrored = |half: &[[f64; 2]]| {
            let corners: Vec<_> = half.iter().copied().chain(half.iter().rev().map(|[y, z]| [-y, *z])).collect();
            format!("polygon: {{unit: m, outline: {corners:?}}}")
        };
        let under_webs = "bearings: [-2.3 m, 2.3 m], diaphragm: {thickness: 1.2 m}".to_owned();
        let narrow = "bearings: [-0.15 m, 0.15 m]".to_owned();
        match self.form {
            Form::Beam => (format!("rectangle: {{width: 0.4 m, depth: {depth} m}}"), narrow),
            Form::Tee => (mirrored(&[[0.9, 0.0], [0.9, 0.18], [0.2, 0.18], [0.2, depth]]), narrow),
            Form::Slab => (
                format!("rectangle: {{width: {width} m, depth: {depth} m}}"),
                "bearings: [-3.4 m, -1.7 m, 0 m, 1.7 m, 3.4 m]".into(),
            ),
            Form::DoubleT => {
                let edge = width / 2.0;
                (
                    mirrored(&[
                        [edge, 0.0],
                        [edge, 0.25],
                        [2.8, 0.42],
                        [2.7, depth],
                        [1.9, depth],
                        [1.8, 0.42],
                        [0.9, 0.32],
                    ]),
                    under_webs,
                )
            }
            Form::Box => {
                let walls = "top: 0.3 m, bottom: 0.32 m, web: 0.6 m, cantilever: {root: 0.42 m, tip: 0.24 m}";
                (format!("box: {{depth: {depth} m, soffit: 5.2 m, width: {width} m, {walls}}}"), under_webs)
            }
        }
    }

    fn text(&self) -> String {
        let (shape, support) = self.section();
        let head = if self.is_bridge() { BRIDGE } else { BUILDING };
        let head = if self.is_swiss {
            head.replace("EN 1992-2", "SIA 262").replace("EN 1992-1-1", "SIA 262")
        } else {
            head.into()
        };
        let supports: String = (0..=self.spans)
            .map(|at| format!("    S{at}: {{at: {} m, {support}}}\n", at as f64 * self.span()))
            .collect();
        let loads = if self.is_bridge() {
            "  road: {kind: traffic, model: LM1, carriageway: [-3.2 m, 3.2 m]}\n".to_owned()
        } else {
            let load = self.between(2, 8.0, 20.0);
            format!(
                "  floor: {{kind: permanent, line: [{{q: {load} kN/m}}]}}\n  use: {{kind: variable, psi: [0.7, 0.5, 0.3], line: [{{q: {load} kN/m}}]}}\n"
            )
        };
        format!(
            "{head}design: {{exposure: XC4}}\nsections:\n  a: # the only one\n    {shape}\n\
             girder:\n  axis: [{{length: {} m}}] # straight\n  section: a\n  supports:\n{supports}\
             loads:\n  weight: {{kind: permanent, self_weight: true}}\n{loads}",
            self.spans as f64 * self.span()
        )
    }
}

fn assert_sound(girder: Girder) {
    let design = Design::of(&girder.text());
    let text = design.text();
    assert!(text.contains("# the only one") && text.contains("# straight"));
    let checked = json("check", text);
    assert_eq!(checked["verdict"], "pass");
    assert!(number(&checked, "utilisation") > 0.85);
    assert_eq!(Design::of(text).text(), text);

    for zone in design.list("zones") {
        assert!(number(zone, "to") - number(zone, "from") > (0.1 * girder.span()).max(0.75) - 1e-6);
        assert_eq!(zone["walls"]["web-1"], zone["walls"].get("web-2").unwrap_or(&zone["walls"]["web-1"]).clone());
    }
    for place in design.list("needed") {
        let walls = place["walls"].as_object().unwrap().keys();
        let in_walls = walls.flat_map(|wall| ["stirrups", "longitudinal"].map(|part| format!("walls/{wall}/{part}")));
        for path in in_walls.chain(["main_bars/top".into(), "main_bars/bottom".into()]) {
            assert!(number(place, &path) <= number(&place["provided"], &path) * (1.0 + 1e-6), "{path} in {place}");
        }
    }
    let masses = ["needed_mass", "net_mass", "mass"].map(|key| number(&design.found, key));
    assert!(masses.is_sorted(), "{masses:?}");
    assert!(!girder.is_bridge() || masses[1] <= 1.2 * masses[0], "{masses:?}");
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn beams_are_designed(girder in prop_oneof![girders(Form::Beam), girders(Form::Tee)]) {
        assert_sound(girder);
    }
}

proptest! {
    #![proptest_config(seeded(2))]

    #[test]
    fn slab_bridges_are_designed(girder in girders(Form::Slab)) {
        assert_sound(girder);
    }

    #[test]
    fn double_tees_are_designed(girder in girders(Form::DoubleT)) {
        assert_sound(girder);
    }

    #[test]
    fn boxes_are_designed(girder in girders(Form::Box)) {
        assert_sound(girder);
    }
}

fn beam_under(forces: &str, wishes: &str) -> String {
    format!(
        "{BUILDING}design: {{strut_angle: 45 deg, {wishes}}}\n\
         sections: {{a: {{rectangle: {{width: 0.4 m, depth: 0.8 m}}, reinforcement: {{cover: 30 mm}}}}}}\nforces: [{{{forces}}}]\n"
    )
}

/// With the rectangular stress block, at d = 800 − 30 − 8 − 12.5 mm, and fcd = 20 MPa.
#[test]
fn the_need_in_bending_is_that_of_the_hand_calculation() {
    let design = Design::of(&beam_under("My: 600 kNm", "diameters: [8 mm, 25 mm]"));
    let depth: f64 = 0.7495;
    let ratio = 1.0 - (1.0 - 2.0 * 600e3 / (0.4 * depth * depth * 20e6)).sqrt();
    let by_hand = ratio * 0.4 * depth * 20e6 / FYD;
    let in_sides = 2.0 * 0.8 * number(&design.found, "needed/0/walls/web-1/longitudinal");
    let needed = number(&design.found, "needed/0/main_bars/bottom");
    assert!(needed < 1.02 * by_hand && needed + in_sides > 0.98 * by_hand, "{needed} and {in_sides} for {by_hand}");
}

/// In a box the torque alone is Bredt's flow, so at 45° each wall needs T/(2·A0·fyd).
#[test]
fn the_need_in_torsion_is_bredts() {
    let shape = "box: {depth: 2.3 m, soffit: 5.4 m, top: 0.3 m, bottom: 0.3 m, web: 0.4 m}";
    let text =
        format!("{BRIDGE}design: {{strut_angle: 45 deg}}\nsections: {{a: {{{shape}}}}}\nforces: [{{T: 16 MNm}}]\n");
    let design = Design::of(&text);
    for wall in ["web-1", "web-2", "top-1", "bottom-1"] {
        assert_close(
            number(&design.found, &format!("needed/0/walls/{wall}/stirrups")),
            16e6 / (2.0 * 10.0 * FYD),
            0.02,
        );
    }
}

#[test]
fn a_slab_that_needs_no_stirrups_gets_none() {
    let slab = Girder { form: Form::Slab, spans: 1, is_swiss: false, shares: [0.0; 3] }.text();
    let design = Design::of(&slab.replace("depth: 0.64 m", "depth: 1.1 m"));
    assert!(design.text().contains("main_bars"));
    assert!(design.list("zones").iter().all(|zone| zone["walls"]["web-1"]["stirrups"].is_null()));
}

#[test]
fn only_the_allowed_sizes_are_used() {
    let wishes = "diameters: [12 mm, 18 mm, 26 mm], spacings: [110 mm, 220 mm]";
    let design = Design::of(&with_wishes(&example("double-t"), wishes));
    let whole_mm = |value: &Value| (value.as_f64().unwrap() * 1e3).round() as u32;
    assert!(design.text.is_some());
    assert!(design.list("schedule").iter().all(|item| [12, 18, 26].contains(&whole_mm(&item["diameter"]))));
    assert!(design.meshes().all(|mesh| [110, 220].contains(&whole_mm(&mesh["spacing"]))));
}

#[test]
fn what_is_kept_stays() {
    let given = example("double-t");
    let design = Design::of(&with_wishes(&given, "keep: [bars, web.stirrups, diaphragms]"));
    let of_rows_and_diaphragms = |line: &&str| line.contains("count: 8") || line.contains("diaphragm");
    assert!(given.lines().filter(of_rows_and_diaphragms).all(|line| design.text().contains(line)));
    for zone in design.list("zones") {
        assert_eq!(
            zone["walls"]["web-2"]["stirrups"],
            serde_json::json!({"diameter": 0.016, "spacing": 0.125, "legs": 4})
        );
        assert!(zone["main_bars"]["bottom"].is_null());
    }
}

#[test]
fn the_schedule_adds_up_to_the_mass() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.yaml"), example("curved-box")).unwrap();
    let done = run(folder.path(), &["design", "a.yaml", "--schedule", "bars.csv", "--report", "steel.pdf", "--json"]);
    let found: Value = serde_json::from_slice(&done.stdout).unwrap();
    let mut total = 0.0;
    for line in fs::read_to_string(folder.path().join("bars.csv")).unwrap().lines().skip(1) {
        let cell = |from_end: usize| line.rsplit(',').nth(from_end).unwrap().parse::<f64>().unwrap();
        let (mass, bars, length, diameter) = (cell(0), cell(1), cell(2), cell(4) / 1e3);
        assert!(length <= 12.0);
        assert!((mass - 7850.0 * FRAC_PI_4 * diameter * diameter * length * bars).abs() < 0.006, "{line}");
        total += mass;
    }
    assert_close(total, number(&found, "mass"), 1e-4);
    assert!(number(&found, "net_mass") <= 1.2 * number(&found, "needed_mass"));
    assert!(fs::read(folder.path().join("steel.pdf")).unwrap().starts_with(b"%PDF"));
}

#[test]
fn the_dimension_that_it_names_can_be_designed() {
    let text = beam_under("Vz: 2000 kN, My: 300 kNm", "exposure: XC1");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.yaml"), &text).unwrap();
    let done = run(folder.path(), &["design", "a.yaml", "-o", "new.yaml", "--schedule", "bars.csv"]);
    assert_eq!(done.status.code(), Some(1));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);

    let refused = Design::of(&text);
    assert!(refused.list("obstacles")[0].as_str().unwrap().contains("strut"));
    let wider = text.replace("width: 0.4 m", &format!("width: {}", refused.change("sections.a.rectangle.width")));
    assert_eq!(json("check", Design::of(&wider).text())["verdict"], "pass");
}

fn post_tensioned(count: usize, level: f64, wishes: &str) -> String {
    let path = format!(
        "[{{at: 0 m, y: 0 m, z: 0.6 m}}, {{at: 10 m, y: 0 m, z: {level} m, flat: true}}, {{at: 20 m, y: 0 m, z: 0.6 m}}]"
    );
    format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials: {{concrete: C45/55, reinforcement: B500B, prestressing: Y1860}}\n\
         design: {{exposure: XC4, {wishes}}}\nsections: {{a: {{rectangle: {{width: 1 m, depth: 1.2 m}}}}}}\n\
         girder:\n  axis: [{{length: 20 m}}]\n  section: a\n  supports: {{A: {{at: 0 m, bearings: [-0.4 m, 0.4 m]}}, B: {{at: 20 m, bearings: [-0.4 m, 0.4 m]}}}}\n\
         loads:\n  weight: {{kind: permanent, self_weight: true}}\n  deck: {{kind: permanent, line: [{{q: 20 kN/m}}]}}\n\
         tendons:\n  P: {{count: {count}, area: 1050 mm2, duct: 70 mm, jack: {{stress: 1300 MPa, at: both}}, path: {path}}}\n"
    )
}

#[test]
fn it_chooses_the_fewest_tendons_that_keep_the_ducts_compressed() {
    let design = Design::of(&post_tensioned(1, 0.8, "tendons: [count, sag]"));
    let count: usize = design.change("tendons.P.count").parse().unwrap();
    let level: f64 = design.change("tendons.P.path[1].z").trim_end_matches(" mm").parse().unwrap();
    assert!((950.0..1120.0).contains(&level), "{level}");
    assert_eq!(json("check", design.text())["verdict"], "pass");
    assert_eq!(Design::of(design.text()).text(), design.text());

    let fewer = json(
        "check",
        &design
            .text()
            .replace(&format!("count: {count}"), &format!("count: {}", count - 1))
            .replace(&format!("abreast: {count}"), "abreast: 1"),
    );
    assert!(walk(&fewer, "places[*]/checks[id=decompression]/utilisation").unwrap().as_f64().unwrap() > 0.98);
}

#[test]
fn main_bars_are_the_rows_that_one_would_type() {
    let beam = |steel: &str, zones: &str| {
        let text = format!(
            "{BUILDING}sections:\n  a:\n    rectangle: {{width: 0.4 m, depth: 0.8 m}}\n    \
             reinforcement: {{cover: 30 mm, walls: {{all: {{stirrups: Ø10@150}}}}, {steel}}}\n\
             girder:\n  axis: [{{length: 8 m}}]\n  section: a\n  {zones}\n  \
             supports: {{A: {{at: 0 m, bearings: [-0.15 m, 0.15 m]}}, B: {{at: 8 m, bearings: [-0.15 m, 0.15 m]}}}}\n\
             loads: {{g: {{kind: permanent, line: [{{q: 40 kN/m}}]}}}}\n"
        );
        json("check", &text)
    };
    let typed = beam("bars: [{count: 4, diameter: 25 mm, from: [-147.5 mm, 747.5 mm], to: [147.5 mm, 747.5 mm]}]", "");
    let laid = beam("bars: []", "reinforcement: [{from: 0 m, to: 8 m, main_bars: {bottom: 4Ø25}}]");
    for check in ["longitudinal", "crack-width"] {
        let path = format!("places[s=4]/checks[id={check}]/utilisation");
        assert_close(number(&laid, &path), number(&typed, &path), 1e-6);
    }
}
