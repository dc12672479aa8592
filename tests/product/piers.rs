//! Girders on piers: properties of random ramps, closed forms, and the check of a slender column.

use crate::support::{assert_close, json, number, seeded, walk};
use bredt::Case;
use proptest::prelude::*;
use serde_json::Value;

const HEAD: &str = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: {grade: C35/45, Ec: 34 GPa, creep: 0.8}, reinforcement: B500B}\n\
    checked_elsewhere: {pier-joint: Elsewhere}\nsections:\n";
const DECK: &str = "{box: {depth: 2 m, soffit: 5 m, width: 9 m, top: 0.3 m, bottom: 0.3 m, web: 0.6 m, crossfall: FALL}, \
    reinforcement: {cover: 40 mm, walls: {all: {stirrups: Ø20@150, longitudinal: Ø25@125}}}}";
const COLUMN: &str =
    "{circle: {diameter: 1.6 m}, reinforcement: {cover: 40 mm, cage: Ø28@125, walls: {all: {stirrups: Ø14@150}}}}";

/// Three spans on a clothoid and an arc, with a monolithic pier and one under a bearing.
#[derive(Clone, Copy, Debug)]
struct Ramp {
    clothoid: f64,
    radius: f64,
    heights: [f64; 2],
    crossfall: f64,
    /// Of the loads.
    y: f64,
    is_mirrored: bool,
    /// The chainage runs from the other end.
    is_reversed: bool,
}

const LENGTH: f64 = 66.0;
const LINE_LOAD: f64 = 150e3;
const POINT_LOAD: f64 = 900e3;

fn ramps() -> impl Strategy<Value = Ramp> {
    (15.0..50.0, 60.0..300.0, [5.0..16.0, 5.0..16.0], -0.06..0.06, -2.0..2.0).prop_map(
        |(clothoid, radius, heights, crossfall, y)| Ramp {
            clothoid,
            radius,
            heights,
            crossfall,
            y,
            is_mirrored: false,
            is_reversed: false,
        },
    )
}

impl Ramp {
    fn side(&self) -> f64 {
        if self.is_mirrored == self.is_reversed { 1.0 } else { -1.0 }
    }

    fn at(&self, s: f64) -> f64 {
        if self.is_reversed { LENGTH - s } else { s }
    }

    fn axis(&self) -> String {
        let Self { clothoid, radius, .. } = self;
        let turn = if self.side() > 0.0 { "right" } else { "left" };
        let arc = format!("{{length: {} m, radius: {radius} m, turn: {turn}}}", LENGTH - clothoid);
        if self.is_reversed {
            format!("[{arc}, {{length: {clothoid} m, radius: {radius} m, to_radius: straight, turn: {turn}}}]")
        } else {
            format!("[{{length: {clothoid} m, to_radius: {radius} m, turn: {turn}}}, {arc}]")
        }
    }

    fn supports(&self) -> String {
        let [first, second] = self.heights;
        let end = format!("bearings: [{{y: {} m, hold: across}}, {} m]", -2.2 * self.side(), 2.2 * self.side());
        let mut supports = [
            format!("A: {{at: {} m, {end}}}", self.at(0.0)),
            format!("P: {{at: {} m, pier: {{section: column, height: {first} m}}}}", self.at(20.0)),
            format!(
                "Q: {{at: {} m, bearings: [{{y: 0 m, hold: both}}], pier: {{section: column, height: {second} m, foot: {{rotation: 5000 MNm/rad}}}}}}",
                self.at(45.0)
            ),
            format!("B: {{at: {} m, {end}}}", self.at(LENGTH)),
        ];
        if self.is_reversed {
            supports.reverse();
        }
        supports.join(", ")
    }

    fn text(&self) -> String {
        let y = self.y * self.side();
        let deck = DECK.replace("FALL", &(self.crossfall * self.side()).to_string());
        format!(
            "{HEAD}  deck: {deck}\n  column: {COLUMN}\ngirder: {{axis: {}, section: deck, supports: {{{}}}}}\nloads:\n  \
             q: {{kind: permanent, line: [{{q: {LINE_LOAD} N/m, y: {y} m}}], point: [{{F: {POINT_LOAD} N, at: {} m, y: {y} m}}]}}\n  \
             t: {{kind: temperature, warmer: -25 K, top_warmer: 8 K}}\n  w: {{kind: wind, pressure: 1 kN/m2}}\n",
            self.axis(),
            self.supports(),
            self.at(31.0)
        )
    }

    /// The sizes of all forces in the piers, which neither a mirror nor the direction of the chainage may change.
    fn pier_forces(&self) -> Vec<f64> {
        let found = json("analyse", &self.text());
        let mut sizes = Vec::new();
        for load in ["q", "creep-shrinkage"] {
            for place in ["P/foot", "P/head", "Q/foot", "Q/head"] {
                let size = |force| number(&found, &format!("results/{load}/piers/{place}/{force}")).abs();
                sizes.extend(["N", "Vy", "Vz", "T", "My", "Mz"].map(size));
            }
        }
        sizes
    }

    fn pier_utilisations(&self) -> [f64; 4] {
        let found = json("check", &self.text());
        ["P foot", "P head", "Q foot", "Q middle"]
            .map(|place| number(&found, &format!("places[name={place}]/checks[id=longitudinal]/utilisation")))
    }

    fn images(&self) -> [Self; 2] {
        [Self { is_mirrored: true, ..*self }, Self { is_reversed: true, ..*self }]
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn piers_and_bearings_carry_the_load(ramp in ramps()) {
        let found = json("analyse", &ramp.text());
        let carried = |load: &str| {
            let bearings = ["A/0", "A/1", "B/0", "B/1"].map(|own| number(&found, &format!("results/{load}/reactions/{own}")));
            let piers = ["P", "Q"].map(|own| number(&found, &format!("results/{load}/piers/{own}/foot/N")));
            bearings.iter().sum::<f64>() - piers.iter().sum::<f64>()
        };
        assert_close(carried("q"), LINE_LOAD * LENGTH + POINT_LOAD, 1e-8);
        prop_assert!(carried("creep-shrinkage").abs() < 1.0);

        // A pier that carries no load of its own has a linear moment.
        let force = |path: &str| number(&found, &format!("results/q/piers/P/{path}"));
        assert_close((force("head/My") - force("foot/My")).abs(), force("foot/Vz").abs() * ramp.heights[0], 1e-6);
    }

    #[test]
    fn a_mirrored_or_reversed_ramp_loads_its_piers_alike(ramp in ramps()) {
        let forces = ramp.pier_forces();
        for image in ramp.images() {
            for (ours, theirs) in forces.iter().zip(image.pier_forces()) {
                prop_assert!((ours - theirs).abs() <= 1e-3 * ours.max(10e3), "{image:?}: {ours} and {theirs}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn a_mirrored_or_reversed_ramp_uses_its_piers_alike(ramp in ramps()) {
        let utilisations = ramp.pier_utilisations();
        for image in ramp.images() {
            for (ours, theirs) in utilisations.into_iter().zip(image.pier_utilisations()) {
                assert_close(theirs, ours, 0.01);
            }
        }
    }
}

/// Two spans whose only hold along is the head of a free-standing pier.
fn on_one_pier(section: &str, pier: &str, loads: &str) -> String {
    let end = "bearings: [{y: -2.2 m, hold: across}, 2.2 m]";
    format!(
        "{HEAD}  deck: {}\n  column: {section}\ngirder:\n  axis: [{{length: 40 m}}]\n  section: deck\n  supports:\n    \
         A: {{at: 0 m, {end}}}\n    P: {{at: 20 m, bearings: [{{y: 0 m, hold: both}}], pier: {{section: column, {pier}}}}}\n    \
         B: {{at: 40 m, {end}}}\nloads:\n  {loads}\n",
        DECK.replace("FALL", "0")
    )
}

const PUSH: &str = "horizontal: [{F: 300 kN, at: 20 m, direction: along, z: 2 m}]";

/// A cantilever on a spring sways by H·(h³/3EI + h²/k).
#[test]
fn a_pier_sways_as_a_cantilever_on_a_spring() {
    let pier = "height: 12 m, foot: {rotation: 5000 MNm/rad}";
    let text = on_one_pier("{rectangle: {width: 3 m, depth: 1 m}}", pier, &format!("h: {{kind: design, {PUSH}}}"));
    let flexibility = 12.0_f64.powi(3) / (3.0 * 34e9 * 0.25) + 12.0 * 12.0 / 5e9;
    assert_close(number(&json("analyse", &text), "results/h/stations[s=20]/u"), 300e3 * flexibility, 1e-3);
}

fn step(check: &Value, symbol: &str) -> f64 {
    number(check, &format!("derivation[symbol={symbol}]/value"))
}

/// EN 1992-1-1 5.8.8, by Blueprints 0.8.0: 4 m by 1.5 m, l0 40 m, 48 000 mm² at d 1420 mm, 20 MN with 6 MNm.
#[test]
fn a_slender_pier_takes_the_moment_of_its_nominal_curvature() {
    let row = |z: f64| format!("{{count: 30, diameter: 31.915 mm, from: [-1.9 m, {z} m], to: [1.9 m, {z} m]}}");
    let section = format!(
        "{{rectangle: {{width: 4 m, depth: 1.5 m}}, reinforcement: {{cover: 40 mm, bars: [{}, {}], walls: {{all: {{stirrups: Ø16@150}}}}}}}}",
        row(0.08),
        row(1.42)
    );
    let pier = "height: 20 m, effective_length: {along: 40 m, across: 20 m}";
    let loaded = |load: f64| {
        on_one_pier(&section, pier, &format!("d: {{kind: design, point: [{{F: {load} N, at: 20 m}}], {PUSH}}}"))
    };
    // The girder takes a little of the load to its ends.
    let share = -number(&json("analyse", &loaded(20e6)), "results/d/piers/P/foot/N") / 20e6;
    let found = json("check", &loaded(20e6 / share));
    let foot = walk(&found, "places[name=P foot]/checks[id=longitudinal]").unwrap();
    assert_close(number(foot, "forces/My").abs(), 17_781e3, 1e-3);
    assert_close(step(foot, "λ_c"), 92.4, 1e-3);
    assert_close(step(foot, "λ_lim"), 34.2, 2e-3);
    assert_close(step(foot, "e_i"), 0.0447, 1e-3);
    assert_close(step(foot, "e_2") * 20e6, 10_887e3, 1e-3);
}

/// The pad shears by H/k, and carries N half of that beside the pier's axis.
#[test]
fn a_sheared_pad_loads_its_pier_off_centre() {
    let loads = format!("d: {{kind: design, point: [{{F: 8000 kN, at: 20 m}}], {PUSH}}}");
    let at_foot = |bearing: &str| {
        let found = json("check", &on_one_pier(COLUMN, "height: 4 m", &loads).replace("hold: both", bearing));
        ["My", "N"]
            .map(|force| number(&found, &format!("places[name=P foot]/checks[id=longitudinal]/forces/{force}")).abs())
    };
    let [fixed, compression] = at_foot("hold: both");
    assert_close(at_foot("elastomer: 2000 kN/m")[0] - fixed, compression * 0.15 / 2.0, 1e-3);
    assert_close(at_foot("elastomer: 2000 kN/m, hold: along")[0], fixed, 1e-3);
}

#[test]
fn a_sliding_bearing_without_friction_is_named() {
    let text = on_one_pier(COLUMN, "height: 5 m", "g: {kind: permanent, self_weight: true}");
    let is_named = |text: &str| walk(&json("check", text), "not_checked[topic=bearing-friction]").is_some();
    assert!(is_named(&text));
    assert!(!is_named(&text.replace("across}, 2.2 m", "across, friction: 0.03}, {y: 2.2 m, friction: 0.03}")));
}

#[test]
fn a_pier_that_would_buckle_fails() {
    let found = json("check", &on_one_pier(COLUMN, "height: 60 m", "g: {kind: permanent, self_weight: true}"));
    let utilisation = |id: &str| number(&found, &format!("places[*]/checks[id={id}]/utilisation"));
    assert_eq!(found["verdict"], "fail");
    assert!(utilisation("pier-buckling") > 1.0 && utilisation("longitudinal") > 1.0);
}

/// A wall under a sliding bearing buckles about its weak axis, however it is turned.
#[test]
fn a_turned_wall_is_as_slender_as_an_upright_one() {
    let wall = |degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        let turned = |[y, z]: [f64; 2]| [y * cos - z * sin, y * sin + z * cos];
        let outline = [[-1.5, -0.25], [1.5, -0.25], [1.5, 0.25], [-1.5, 0.25]].map(turned);
        let section = format!(
            "{{polygon: {{unit: m, outline: {outline:?}}}, reinforcement: {{cover: 40 mm, cage: Ø25@150, walls: {{all: {{stirrups: Ø12@150}}}}}}}}"
        );
        let text = on_one_pier(&section, "height: 10 m", "g: {kind: permanent, self_weight: true}")
            .replace("{y: 0 m, hold: both}", "0 m")
            .replacen("hold: across", "hold: both", 1);
        let found = json("check", &text);
        ["pier-buckling,wall=along", "longitudinal"]
            .map(|check| number(&found, &format!("places[name=P middle]/checks[id={check}]/utilisation")))
    };
    let upright = wall(0.0);
    for degrees in [5.0, -20.0, 44.0] {
        let turned = wall(degrees);
        assert_close(turned[0], upright[0], 1e-3);
        assert_close(turned[1], upright[1], 0.02);
    }
}

#[test]
fn a_girder_that_cannot_expand_needs_a_temperature() {
    let asks = |start: &str, load: &str| {
        let loads = format!("g: {{kind: permanent, self_weight: true}}\n  {load}");
        let text = on_one_pier(COLUMN, "height: 5 m", &loads).replacen("hold: across", start, 1);
        walk(&json("check", &text), "not_checked[topic=restraint]/bars_pass").is_some_and(|bars| bars == true)
    };
    assert!(!asks("hold: across", ""));
    assert!(asks("hold: both", "") && asks("guide: 90 deg", "") && asks("guide: 45 deg", ""));
    assert!(asks("hold: both", "t: {kind: temperature, warmer: 0 K}"));
    assert!(!asks("hold: both", "t: {kind: temperature, warmer: 20 K}"));
}

#[test]
fn main_bars_fit_under_a_sloping_deck() {
    let steel = "  reinforcement: [{from: 0 m, to: 40 m, main_bars: {top: 14Ø28}}]\n  supports:";
    let text =
        on_one_pier(COLUMN, "height: 5 m", "g: {kind: permanent, self_weight: true}").replace("  supports:", steel);
    let found = json("check", &text.replace("crossfall: 0", "crossfall: 8 %"));
    for check in ["bar-fit", "cover"] {
        assert!(number(&found, &format!("places[*]/checks[id={check}]/utilisation")) < 1.0 + 1e-6, "{check}");
    }
}

#[test]
fn a_mechanism_is_refused_with_its_movement() {
    let text = on_one_pier(COLUMN, "height: 9 m", &format!("h: {{kind: design, {PUSH}}}"));
    let refusal =
        |text: &str| Case::parse(text, "case.yaml").and_then(|case| case.analyse().map(drop)).unwrap_err().to_string();
    let sliding = refusal(&text.replace("hold: both", "hold: across"));
    assert!(sliding.contains("along"), "{sliding}");
    let turning = refusal(&text.replace("{y: -2.2 m, hold: across}", "-2.2 m"));
    assert!(turning.contains("plan"), "{turning}");
    assert!(refusal(&text.replace("hold: across", "guide: {toward: A}")).contains("another support"));
}

#[test]
fn design_reinforces_a_pier_for_its_height() {
    let cage = |height: u32| {
        let text = on_one_pier(
            "{circle: {diameter: 1.4 m}}",
            &format!("height: {height} m"),
            &format!("g: {{kind: permanent, self_weight: true, {PUSH}}}"),
        )
        .replace(" m, bearings", " m, diaphragm: {thickness: 1.4 m}, bearings");
        let design = Case::parse(&text, "case.yaml").unwrap().design("designed.yaml").unwrap();
        let found = json("check", design.case_text().unwrap());
        assert_eq!(found["verdict"], "pass");
        let at_foot = |id: &str| number(&found, &format!("places[name=P foot]/checks[id={id}]/utilisation"));
        let used = ["longitudinal", "crack-width", "concrete-stress"].map(at_foot).into_iter().fold(0.0, f64::max);
        assert!(used > 0.85, "{used}");
        number(&found, "places[name=P foot]/checks[id=column-steel]/resistance")
    };
    assert!(cage(11) > 1.2 * cage(8));
}
