//! Ordinary cases that invite a false pass, each against a calculation by hand.

use crate::support::{assert_close, json, number, walk};
use bredt::{Case, Verdict};

const BOX: &str = "box: {depth: 2 m, soffit: 5 m, width: 12 m, top: 0.3 m, bottom: 0.25 m, web: 0.5 m}";
const FORKS: &str = "{A: {at: 0 m, bearings: [-2.25 m, 2.25 m]}, B: {at: 24 m, bearings: [-2.25 m, 2.25 m]}}";

fn section(shape: &str) -> String {
    format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials: {{concrete: C40/50, reinforcement: B500B, prestressing: Y1860}}\nsections:\n  a:\n    {shape}\n    \
         reinforcement: {{cover: 40 mm, walls: {{all: {{stirrups: Ø16@150, longitudinal: Ø25@125}}}}}}\n"
    )
}

fn girder(shape: &str, loads: &str) -> String {
    format!(
        "{}girder:\n  axis: [{{length: 24 m}}]\n  section: a\n  supports: {FORKS}\nloads:\n  {loads}\n",
        section(shape)
    )
}

#[test]
fn surfacing_does_not_help_at_stressing() {
    let text = girder(
        "rectangle: {width: 1 m, depth: 1.5 m}",
        "g: {kind: permanent, self_weight: true, line: [{q: 45 kN/m}]}",
    ) + "tendons: {P: {area: 2850 mm2, duct: 0.1 m, force: 3 MN, path: [{at: 0 m, y: 0, z: 0.75 m}, {at: 24 m, y: 0, z: 0.75 m}]}}";
    assert_close(number(&json("analyse", &text), "results/stressing/stations[s=12]/My"), 37.5e3 * 72.0, 1e-6);
}

/// 5 kN/m² on 3.5 m, with its middle 2 m from the web.
#[test]
fn footways_bear_their_full_load_alone() {
    let road = "road: {kind: traffic, carriageway: [-2 m, 2 m], footways: [[2.5 m, 6 m]]}";
    let found = json("analyse", &girder(BOX, road));
    let at = "envelopes/ULS-road-footways/stations[s=12]";
    assert_close(number(&found, &format!("{at}/My/max/My")), 1.35 * 17.5e3 * 72.0, 1e-6);
    assert_close(number(&found, &format!("{at}/transverse_moments/cantilever-2/0/min")), -1.35 * 17.5e3 * 2.0, 1e-3);
}

/// The slab's stress times its thickness and curvature is a load across it: q·l²/8 between its middle and its ends.
#[test]
fn a_curved_bottom_slab_bears_its_deviation_force() {
    let text = girder(BOX, "q: {kind: design, line: [{q: 200 kN/m}]}")
        .replace("girder:", "  b: {like: a, box: {depth: 3.6 m}}\n  c: {like: a, box: {depth: 2.4 m}}\ngirder:")
        .replace("section: a", "section: [{from: 0 m, to: 24 m, section: a, to_section: b, taper: parabolic}]");
    let (values, found) = (json("section", &text), json("analyse", &text));
    let stress = 200e3 * 72.0 * (2.275 - number(&values, "sections/c/zc")) / number(&values, "sections/c/Iy");
    let moment =
        |place: usize| number(&found, &format!("results/q/stations[s=12]/transverse_moments_along/bottom-1/{place}"));
    assert_close(moment(2) - moment(0), stress * 0.25 * (3.2 / 576.0) * 4.5 * 4.5 / 8.0, 0.03);
}

/// At mid-span there is no shear, and each web hangs up half of the floor.
#[test]
fn a_troughs_webs_hang_up_its_floor() {
    let trough = "walls: {unit: m, nodes: {a: [-2.25, 0], b: [-2.25, 2], c: [2.25, 2], d: [2.25, 0]}, \
        walls: {web-1: {from: a, to: b, t: 0.4}, bottom: {from: b, to: c, t: 0.4}, web-2: {from: d, to: c, t: 0.4}}}";
    let found = json("check", &girder(trough, "q: {kind: design, area: [{p: 100 kN/m2, y: [-2 m, 2 m]}]}"));
    let utilisation = number(&found, "places[s=12]/checks[id=hanging-steel,wall=web-1]/utilisation");
    assert_close(utilisation, 200e3 / (2680.8e-6 * 500e6 / 1.15), 1e-3);
}

#[test]
fn a_bearing_between_the_webs_is_warned_of() {
    let warns = |supports: &str| {
        let text = girder(BOX, "q: {kind: design, line: [{q: 90 kN/m}]}").replace(FORKS, supports);
        json("check", &text)["warnings"].to_string().contains("no diaphragm")
    };
    assert_eq!([warns(FORKS), warns(&FORKS.replace("2.25", "1"))], [false, true]);
}

#[test]
fn force_columns_that_nobody_mapped_are_no_pass() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("f.csv"), "V2 [kN],T [kNm],section\n25000,10,b\n").unwrap();
    let check = |keys: &str| {
        let text = format!("{}forces: [{{file: f.csv, {keys}}}]", section(BOX));
        Case::parse(&text, folder.path().join("case.yaml")).map(|case| case.check().unwrap().verdict()).ok()
    };
    assert_eq!(check("section: a"), Some(Verdict::Incomplete));
    assert_eq!(check("section: a, columns: {Vz: -V2}"), Some(Verdict::Fail));
    assert_eq!(check("columns: {Vz: none}"), None, "the table names a section that the case lacks");
}

/// The lever arm of a T-beam is some 0.9 d, however much steel its compressed flange has.
#[test]
fn steel_in_the_compressed_flange_leaves_the_lever_arm_alone() {
    let tee = "walls: {unit: m, nodes: {a: [-3, 0], b: [0, 0], c: [3, 0], d: [0, 1.2]}, walls: {cantilever-1: {from: a, to: b, t: 0.25}, \
        cantilever-2: {from: b, to: c, t: 0.25}, web: {from: b, to: d, t: 0.4}}}";
    let strut = |flange: &str| {
        let steel = format!(
            "Ø16@100}}, cantilever: {{longitudinal: {flange}}}}}, bars: [{{area: 6400 mm2, at: [0, 1.1 m]}}]}}"
        );
        let text = section(tee).replace("Ø16@150, longitudinal: Ø25@125}}}", &steel);
        let found =
            json("check", &format!("{text}design: {{strut_angle: 45 deg}}\nforces: [{{Vz: 1 MN, My: 500 kNm}}]"));
        number(&found, "places/0/checks[id=strut,wall=web]/demand")
    };
    assert_close(strut("Ø8@300"), 2e6 / (0.4 * 1.1), 0.12);
    assert_close(strut("Ø20@150"), strut("Ø8@300"), 0.05);
}

/// In a skew slab the torque is the same all along, so it settles just at the one that cracks it.
#[test]
fn zoned_stiffness_settles_where_the_torque_stays_at_cracking() {
    let loads = "g: {kind: permanent, self_weight: true}\n  road: {kind: traffic, carriageway: [-3 m, 3 m]}";
    let text = girder("rectangle: {width: 8 m, depth: 0.84 m}", loads)
        .replace("24 m", "14 m")
        .replace("2.25 m]", "2.25 m], skew: 20 deg");
    let torque = |stiffness: &str| {
        let found = json("analyse", &text.replace("section: a", &format!("section: a\n  stiffness: {stiffness}")));
        number(&found, "results/g/stations[s=7]/T").abs()
    };
    assert!((torque("{torsion: 0.02}")..torque("{bending: 0.1}")).contains(&torque("zoned")));
}

#[test]
fn a_girder_held_along_at_both_ends_is_no_arch() {
    let verdict = |held: usize| {
        let text = girder(BOX, "q: {kind: design, line: [{q: 90 kN/m}]}");
        let text = text
            .replacen("[-2.25 m,", "[{y: -2.25 m, hold: both},", held)
            .replace("[-2.25 m,", "[{y: -2.25 m, hold: across},");
        json("check", &text)["verdict"].clone()
    };
    assert_eq!([verdict(1), verdict(2)], ["pass", "incomplete"]);
}

#[test]
fn a_round_section_resists_alike_in_every_direction() {
    let rows = "design: {strut_angle: 30 deg}\nforces: [{Vz: 500 kN}, {Vz: 400 kN, Vy: 300 kN}]";
    let found = json("check", &(section("circle: {diameter: 1 m}") + rows));
    for check in ["stirrups", "strut"] {
        let of = |row: usize| number(&found, &format!("places/{row}/checks[id={check},wall=web-1]/utilisation"));
        assert_close(of(1), of(0), 1e-3);
    }
    assert_eq!(found["verdict"], "pass");
}

#[test]
fn a_drawn_web_that_tapers_has_its_least_thickness() {
    let drawn = "polygon: {unit: m, outline: [[-3, 0], [3, 0], [3, 3], [-3, 3]], holes: [[[-2.6, 0.3], [2.6, 0.3], [2.75, 2.7], [-2.75, 2.7]]]}";
    assert_close(number(&json("section", &section(drawn)), "sections/a/thin_walled/walls/web-1/t"), 0.25, 0.005);
}

/// Bredt's flow T/(2·4.5 m·1.725 m) on 2681 mm²/m, with struts between 45° and cot θ = 2.5.
#[test]
fn a_slab_that_torsion_cracks_has_its_stirrups_stress_checked() {
    let found = json("check", &(section(BOX) + "forces: [{T: 20 MNm, limit_state: characteristic}]"));
    let at_45 = 20e6 / (2.0 * 4.5 * 1.725) / 2680.8e-6;
    assert!(
        (at_45 / 2.5..=at_45 * 1.001)
            .contains(&number(&found, "places/0/checks[id=stirrup-stress,wall=bottom-1]/demand"))
    );
}

/// A 300 mm cantilever, 2.5 m from the web's face to an edge beam of 500 × 800 mm.
#[test]
fn an_edge_beam_weighs_on_its_cantilever_and_does_not_thicken_it() {
    let half =
        [[5.25, 0.0], [5.25, -0.2], [5.75, -0.2], [5.75, 0.6], [5.25, 0.6], [5.25, 0.3], [2.75, 0.3], [2.75, 2.0]];
    let outline: Vec<[f64; 2]> = half.into_iter().chain(half.map(|[y, z]| [-y, z]).into_iter().rev()).collect();
    let drawn = format!(
        "polygon: {{unit: m, outline: {outline:?}, holes: [[[-2.2, 0.3], [2.2, 0.3], [2.2, 1.7], [-2.2, 1.7]]]}}"
    );
    let found = json("check", &girder(&drawn, "g: {kind: design, self_weight: true}"));
    let at = "places[s=12]/checks[id=transverse-bending,wall=cantilever-2]";
    assert_close(number(&found, &format!("{at}/demand")), 25e3 * (0.3 * 2.5 * 2.5 / 2.0 + 0.4 * 2.75), 0.02);
    let pull = 1340.4e-6 * 500e6 / 1.15;
    assert_close(number(&found, &format!("{at}/resistance")), pull * (0.252 - pull / (2.0 * 0.85 * 40e6 / 1.5)), 0.01);
}

#[test]
fn a_load_on_a_troughs_floor_stays_off_its_flanges() {
    let trough = "walls: {unit: m, nodes: {a: [-2.25, 0], b: [-2.25, 2], c: [2.25, 2], d: [2.25, 0], e: [-3, 0], f: [3, 0]}, \
        walls: {web-1: {from: a, to: b, t: 0.4}, bottom: {from: b, to: c, t: 0.4}, web-2: {from: d, to: c, t: 0.4}, \
        cantilever-1: {from: e, to: a, t: 0.4}, cantilever-2: {from: d, to: f, t: 0.4}}}";
    let found = json("analyse", &girder(trough, "q: {kind: design, line: [{q: 100 kN/m, y: 0 m}]}"));
    let moment = |at: &str| number(&found, &format!("results/q/stations[s=12]/transverse_moments_along/{at}"));
    assert_close(moment("bottom/2") - moment("bottom/0"), 100e3 * 4.5 / 4.0, 1e-6);
    assert!(moment("cantilever-2/0").abs() < 1.0);
}

fn two_spans(loads: &str) -> String {
    girder(BOX, loads).replace("B: {at", "P: {at: 12 m, bearings: [-2.25 m, 2.25 m]}, B: {at")
}

#[test]
fn a_jacked_support_counts_once_however_many_spans() {
    let found = json("analyse", &two_spans("jack: {kind: variable, psi: [1, 1, 1], supports: {A: -8 mm}}"));
    let once = number(&found, "results/jack/reactions/A/0");
    assert_close(number(&found, "envelopes/quasi-permanent/reactions/A/0/max"), once, 1e-9);
}

/// By the lever rule, 50 kN/m at y = −5.75 m lifts the far bearing by 50·12·3.5/4.5 kN.
#[test]
fn what_lifts_is_factored_apart_from_the_self_weight_beside_it() {
    let found =
        json("check", &girder(BOX, "g: {kind: permanent, self_weight: true, line: [{q: 50 kN/m, y: -5.75 m}]}"));
    let lifting = number(&found, "places[name=A]/checks[id=bearing-uplift,wall=bearing-2]/demand");
    assert_close(lifting, 1.05 * 50e3 * 12.0 * 3.5 / 4.5, 1e-6);
}

/// The tendons lift far more than the self-weight alone can hold down.
#[test]
fn webs_and_bearings_are_checked_at_stressing() {
    let loads = "g: {kind: permanent, self_weight: true}\n  fill: {kind: permanent, line: [{q: 900 kN/m}]}";
    let tendon = "tendons: {P: {area: 20000 mm2, duct: 0.25 m, force: 26 MN, path: [{at: 0 m, y: 2.25 m, z: 0.3 m}, \
        {at: 6 m, y: 2.25 m, z: 1.8 m}, {at: 18 m, y: 2.25 m, z: 1.8 m}, {at: 24 m, y: 2.25 m, z: 0.3 m}]}}";
    let found = json("check", &(two_spans(loads) + tendon));
    let under = |check: &str| walk(&found, &format!("{check}/combination")).cloned();
    assert_eq!(under("places[name=P]/checks[id=bearing-uplift,wall=bearing-1]"), Some("stressing".into()));
    assert_eq!(under("places[s=0]/checks[id=principal-tension,wall=web-2]"), Some("stressing".into()));
}

#[test]
fn what_a_girders_model_leaves_out_is_named() {
    let left_out = |text: &str| json("check", text)["not_checked"].to_string();
    let plain = girder(BOX, "g: {kind: permanent, self_weight: true}");
    let stepped = plain
        .replace("girder:", "  b: {like: a, box: {depth: 3 m}}\ngirder:")
        .replace("section: a", "section: [{from: 0 m, to: 9 m, section: a}, {from: 9 m, to: 24 m, section: b}]");
    let tendon = "parameters: {c_min_dur: 30 mm}\n\
        tendons: {P: {area: 2850 mm2, duct: 0.1 m, force: 3 MN, path: [{at: 0 m, y: 2.25 m, z: 1 m}, {at: 24 m, y: 2.25 m, z: 1 m}]}}";
    let road = "  road: {kind: traffic, carriageway: [-3 m, 3 m]}";
    for (text, words) in
        [(stepped, "steps"), (plain.clone() + tendon, "Decompression"), (plain.clone() + road, "Braking")]
    {
        assert!(left_out(&text).contains(words) && !left_out(&plain).contains(words), "{words}");
    }
}

/// A cell whose webs go from 550 to 250 mm, with walls of 400 mm at `y`, and a deck of half-width `edge`.
fn given_walls(y: f64, edge: f64) -> String {
    let shape = format!(
        "polygon: {{unit: m, outline: [[-{edge}, 0], [{edge}, 0], [{edge}, 0.2], [2.5, 0.2], [2.5, 2], [-2.5, 2], [-2.5, 0.2], [-{edge}, 0.2]], \
         holes: [[[-1.95, 0.3], [1.95, 0.3], [2.25, 1.7], [-2.25, 1.7]]]}}\n    \
         walls: {{unit: m, nodes: {{a: [-{y}, 0.15], b: [{y}, 0.15], c: [{y}, 1.85], d: [-{y}, 1.85]}}, walls: {{top: {{from: a, to: b, t: 0.3}}, \
         web-1: {{from: a, to: d, t: 0.4}}, web-2: {{from: b, to: c, t: 0.4}}, bottom: {{from: d, to: c, t: 0.3}}}}}}"
    );
    section(&shape) + "design: {strut_angle: 45 deg}\nforces: [{Vz: 1 MN}]"
}

#[test]
fn given_walls_are_no_stronger_than_their_concrete() {
    let found = json("check", &given_walls(2.3, 2.6));
    assert_close(number(&found, "places/0/checks[id=strut,wall=web-1]/demand"), 1e6 / (1.7 * 0.25), 0.02);
    assert_eq!([&found["verdict"], &json("check", &given_walls(2.3, 5.0))["verdict"]], ["pass", "incomplete"]);
    assert!(json("check", &given_walls(2.36, 2.6))["warnings"].to_string().contains("off the middle"));
    assert!(Case::parse(&given_walls(2.46, 2.6), "case.yaml").is_err());
}

#[test]
fn a_load_that_the_ultimate_combinations_forget_is_no_pass() {
    let loads = "g: {kind: permanent, self_weight: true}\n  q: {kind: variable, psi: [1, 1, 1], line: [{q: 9 kN/m}]}";
    let verdict = |factors: &str| {
        let given = format!(
            "combinations: {{u: {{factors: {{{factors}}}}}, c: {{limit_state: characteristic, factors: {{g: 1, q: 1}}}}}}"
        );
        json("check", &(girder(BOX, loads) + &given))["verdict"].clone()
    };
    assert_eq!([verdict("g: 1.35, q: 1.5"), verdict("g: 1.35")], ["pass", "incomplete"]);
}

#[test]
fn rounding_noise_is_no_shear_in_a_slab_without_stirrups() {
    let text = girder("rectangle: {width: 6 m, depth: 1.2 m}", "q: {kind: design, line: [{q: 77 kN/m}]}");
    let found = json("check", &text.replace("stirrups: Ø16@150, ", ""));
    assert_eq!(number(&found, "places[s=12]/checks[id=stirrups,wall=web-1]/utilisation"), 0.0);
}

/// When the stirrups yield, V = a·fyd·z, so the chords have M/z = 8 m·a·fyd. The web's foot takes that in a block.
#[test]
fn a_web_with_no_slab_at_its_foot_loses_lever_arm_in_hogging() {
    let tee = "walls: {unit: m, nodes: {a: [-1.5, 0], b: [0, 0], c: [1.5, 0], d: [0, 2]}, walls: {cantilever-1: {from: a, to: b, t: 0.25}, \
        cantilever-2: {from: b, to: c, t: 0.25}, web: {from: b, to: d, t: 0.8}}}";
    let text = section(tee).replace("Ø16@150, longitudinal: Ø25@125}", "Ø16@150}, cantilever: {longitudinal: Ø25@125}");
    let found = json("check", &format!("{text}design: {{strut_angle: 45 deg}}\nforces: [{{Vz: 1 MN, My: -8 MNm}}]"));
    let stirrups = 2680.8e-6 * 500.0 / 1.15;
    let block = 8.0 * stirrups / (0.8 * 0.85 * 40.0 / 1.5);
    assert_close(
        number(&found, "places/0/checks[id=stirrups,wall=web]/utilisation"),
        1.0 / (stirrups * (2.0 - block / 2.0)),
        0.01,
    );
}

/// (6.30) and (6.22) take ν = 0.6·(1 − 40/250), and the second no αcw.
#[test]
fn gains_for_a_webs_strut_do_not_reach_torsion_and_flanges() {
    let strength = |forces: &str, wall: &str| {
        let text = section(BOX) + &format!("parameters: {{nu_1: 0.75, alpha_cw: 1.2}}\nforces: [{{{forces}}}]");
        number(&json("check", &text), &format!("places/0/checks[id=strut,wall={wall}]/resistance"))
            / (0.85 * 40e6 / 1.5)
    };
    assert_close(strength("Vz: 1 MN", "web-1"), 0.75 * 1.2, 1e-9);
    assert_close(strength("T: 1 MNm", "web-1"), 0.504 * 1.2, 1e-9);
    assert_close(strength("Vz: 1 MN", "cantilever-1"), 0.504, 1e-9);
}
