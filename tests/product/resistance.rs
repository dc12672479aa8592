//! Properties that a false pass would break, on random sections under given forces.

use crate::support::{assert_close, json, number, seeded};
use bredt::{Case, Verdict};
use proptest::prelude::*;

#[derive(Clone, Debug)]
struct Sample {
    shape: String,
    code: &'static str,
    /// N, Vy, Vz, T, My, Mz, in kN and kNm.
    forces: [f64; 6],
}

fn samples() -> impl Strategy<Value = Sample> {
    let sizes = (1.5..3.5_f64, 3.0..7.0_f64, 1..3_usize, 0.0..0.3_f64, prop::bool::weighted(0.75), any::<bool>());
    (sizes, prop::array::uniform6(-1.0..1.0_f64)).prop_map(|((depth, width, cells, slope, is_box, is_swiss), shares)| {
        let shape = match is_box {
            true => format!("box: {{depth: {depth} m, soffit: {width} m, width: 12 m, top: 0.3 m, bottom: 0.3 m, web: 0.45 m, cells: {cells}, web_slope: {slope}}}"),
            false => format!("rectangle: {{width: {} m, depth: {} m}}", width / 8.0, depth / 2.0),
        };
        let scales = if is_box { [2000.0, 400.0, 1200.0 * depth, 400.0 * depth * width, 6000.0 * depth, 3000.0] } else { [150.0, 30.0, 60.0 * depth * width / 2.0, 4.0 * depth * width, 100.0 * depth, 30.0] };
        Sample { shape, code: if is_swiss { "SIA 262" } else { "EN 1992-2" }, forces: std::array::from_fn(|i| shares[i] * scales[i]) }
    })
}

impl Sample {
    fn text(&self, stirrups: f64, bars: f64) -> String {
        let [n, vy, vz, t, my, mz] = self.forces;
        format!(
            "bredt: 1\ncode: {} # keep this\nmaterials: {{concrete: C40/50, reinforcement: B500B}}\nsections:\n  a:\n    {}\n    reinforcement:\n      cover: 40 mm\n      \
             walls:\n        # and this\n        all: {{stirrups: Ø{stirrups}@150, longitudinal: Ø{bars}@150}}\n\
             forces: [{{name: r, N: {n} kN, Vy: {vy} kN, Vz: {vz} kN, T: {t} kNm, My: {my} kNm, Mz: {mz} kNm}}]\n",
            self.code, self.shape
        )
    }
}

fn worst(text: &str) -> f64 {
    number(&json("check", text), "utilisation")
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn less_steel_never_lowers_the_utilisation(sample in samples(), stirrups in 10.0..20.0, bars in 12.0..22.0) {
        // A solid section's tube and depth move with the bars' size, so there the spacing is widened instead.
        let (text, wider) = (sample.text(stirrups, bars), |key: &str, text: &str| text.replace(&format!("@150{key}"), &format!("@180{key}")));
        for less in [wider(",", &text), wider("}", &text)] {
            prop_assert!(worst(&less) >= worst(&text) * (1.0 - 1e-3));
        }
    }

    #[test]
    fn a_mirrored_row_and_other_units_give_the_same(sample in samples()) {
        let ([n, vy, vz, t, my, mz], text) = (sample.forces, sample.text(14.0, 18.0));
        assert_close(worst(&Sample { forces: [n, -vy, vz, -t, my, -mz], ..sample }.text(14.0, 18.0)), worst(&text), 1e-3);
        let customary = text.replace(&format!("{vz} kN"), &format!("{} kip", vz / 4.4482216152605)).replace(&format!("{t} kNm"), &format!("{} kip-ft", t / 1.3558179483314));
        assert_close(worst(&customary.replace("40 mm", &format!("{} in", 40.0 / 25.4))), worst(&text), 1e-3);
    }

    #[test]
    fn no_given_angle_beats_the_best_one(sample in samples(), angle in 30.0..45.0) {
        let text = sample.text(14.0, 18.0);
        let given = worst(&format!("{text}design: {{strut_angle: {angle} deg}}\n"));
        prop_assert!(worst(&text) <= given * (1.0 + 1e-3));
    }

    #[test]
    fn a_design_passes_its_check_and_keeps_the_comments(sample in samples()) {
        let results = Case::parse(&sample.text(8.0, 8.0).replace('\n', "\r\n"), "case.yaml").unwrap().design("new.yaml").unwrap();
        let text = results.case_text().unwrap_or_else(|| panic!("{:?}", results.obstacles()));
        prop_assert!(text.contains("# keep this") && text.contains("# and this"));
        prop_assert_eq!(text.matches("\r\n").count(), text.matches('\n').count());
        let checked = Case::parse(text, "new.yaml").unwrap().check().unwrap();
        prop_assert_eq!(checked.verdict(), Verdict::Pass);
        // Steel is well used unless the least amount or the thinnest bars govern.
        let findings = checked.findings();
        let of = |id: &str, wall: &Option<String>| findings.iter().find(|f| f.id == id && f.wall == *wall).map_or(0.0, |f| f.utilisation);
        let webs = findings.iter().filter(|f| f.id == "stirrups" && f.wall.as_ref().is_some_and(|wall| wall.starts_with("web")));
        let best_used = webs.map(|web| web.utilisation.max(of("minimum-stirrups", &web.wall))).fold(0.0, f64::max);
        let is_thinnest = text.contains("stirrups: Ø10@250");
        prop_assert!(best_used >= 0.85 || is_thinnest || !sample.shape.starts_with("box"), "{best_used}\n{text}");
    }
}

const BEAM: &str = "bredt: 1\ncode: EN 1992-1-1\nmaterials: {concrete: C30/37, reinforcement: B500B}\nsections:\n  a:\n    rectangle: {width: 1 m, depth: 0.3 m}\n    reinforcement:\n      cover: 30 mm\n";
const BOTTOM: &str = "{count: 10, area: 200 mm2, from: [-0.45 m, 0.25 m], to: [0.45 m, 0.25 m]}";

/// A·fcd + As·Es·εc2, and As·fyd.
#[test]
fn pure_compression_and_tension_meet_their_closed_forms() {
    let case = |n: f64| {
        worst(&format!("{BEAM}      bars: [{BOTTOM}, {}]\nforces: [{{N: {n} kN}}]", BOTTOM.replace("0.25", "0.05")))
    };
    assert_close(case(-5000.0), 5000.0 / (0.3 * 20e3 + 4e-3 * 400e3), 1e-3);
    assert_close(case(1000.0), 1000.0 / (4e-3 * 500e3 / 1.15), 1e-3);
}

/// (6.2a) by hand: k = 1.894, ρ = 0.8 %.
#[test]
fn a_slab_without_stirrups_has_the_concretes_resistance() {
    let found = json("check", &format!("{BEAM}      bars: [{BOTTOM}]\nforces: [{{Vz: 100 kN, My: 50 kNm}}]"));
    assert_close(
        number(&found, "places/0/checks[id=stirrups,wall=web-1]/utilisation"),
        100.0 / (0.12 * 1.8944 * 24.0_f64.cbrt() * 250.0),
        1e-3,
    );
}

#[test]
fn no_steel_fails_and_no_walls_is_incomplete() {
    for force in ["My: 1 kNm", "N: 1 kN", "T: 1 kNm"] {
        assert_eq!(json("check", &format!("{BEAM}forces: [{{{force}}}]"))["verdict"], "fail", "{force}");
    }
    let holed = BEAM.replace("rectangle: {width: 1 m, depth: 0.3 m}", "polygon: {unit: m, outline: [[-0.5, 0], [0.5, 0], [0.5, 0.3], [-0.5, 0.3]], holes: [[[0, 0.1], [0.05, 0.1], [0.05, 0.15], [0, 0.15]]]}");
    let verdict = |forces: &str| {
        json("check", &format!("{holed}      bars: [{BOTTOM}]\nforces: [{{{forces}}}]"))["verdict"].clone()
    };
    assert_eq!([verdict("My: 50 kNm"), verdict("My: 50 kNm, Vz: 10 kN")], ["pass", "incomplete"]);
}
