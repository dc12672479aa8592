//! The deck slab under wheels, and a deck with skew ends.

use crate::support::{assert_close, json, number, seeded, walk};
use proptest::prelude::*;

/// Its webs all but clamp the slabs, which are 200 mm thick. Their mid-lines are 2 m from the axis.
fn deck(width: f64, skews: [f64; 2], load: &str) -> String {
    let [first, last] = skews;
    format!(
        "bredt: 1
code: EN 1992-2
materials: {{concrete: C35/45, reinforcement: B500B}}
sections:
  a:
    box: {{depth: 2 m, soffit: 5 m, width: {width} m, top: 200 mm, bottom: 300 mm, web: 1 m, cantilever: {{root: 200 mm, tip: 200 mm}}}}
    reinforcement: {{cover: 32 mm, walls: {{all: {{stirrups: Ø16@125, longitudinal: Ø12@150}}}}}}
girder:
  axis: [{{length: 60 m}}]
  section: a
  supports:
    A: {{at: 0 m, skew: {first} deg, bearings: [-2 m, 2 m]}}
    B: {{at: 60 m, skew: {last} deg, bearings: [-2 m, 2 m]}}
loads:
  q: {load}
"
    )
}

const SQUARE: [f64; 2] = [0.0; 2];

/// Timoshenko and Woinowsky-Krieger: a force a from the clamped edge of a half-plane gives it P/π·a²/(a² + x²), whose
/// mean over 1 m is P/π·2a·atan(1/2a).
#[test]
fn a_force_on_a_wide_cantilever_gives_the_moment_of_a_clamped_half_plane() {
    let results = json("analyse", &deck(28.0, SQUARE, "{kind: design, point: [{F: 100 kN, at: 30 m, y: 4 m}]}"));
    let moment = number(&results, "results/q/stations[s=30]/transverse_moments/cantilever-2/0");
    assert_close(moment.abs(), 100e3 / std::f64::consts::PI * 4.0 * 0.25_f64.atan(), 0.05);
}

/// Statics: 10 kN/m² on the 2.5 m beyond the face. EN 1992-1-1 (6.2a) with d = 160 mm and ρ = 1.005 %: 0.787 MPa.
#[test]
fn a_cantilever_s_shear_is_what_stands_beyond_the_web_s_face() {
    let results = json("check", &deck(10.0, SQUARE, "{kind: design, area: [{p: 10 kN/m2, y: [2.5 m, 5 m]}]}"));
    let check = walk(&results, "places[s=30]/checks[id=slab-shear,wall=cantilever-2]").unwrap();
    assert_close(number(check, "demand"), 25e3, 1e-3);
    assert_close(number(check, "resistance"), 0.7865e6 * 0.16, 1e-3);
}

/// The cantilever has a gauge each 312.5 mm from the face. At 45° from its far corners, a print of 0.4 m whose middle is
/// 562.5 mm from the fourth spreads there over 1.925 m; at the deck's end over half of that.
#[test]
fn a_free_end_halves_the_width_that_carries_a_force() {
    for (s, width) in [(30, 1.925), (0, 0.9625)] {
        let load = format!("{{kind: design, point: [{{F: 100 kN, at: {s} m, y: 4 m}}]}}");
        let results = json("check", &deck(10.0, SQUARE, &load));
        let shear = number(&results, &format!("places[s={s}]/checks[id=slab-shear,wall=cantilever-2]/demand"));
        assert_close(shear, 100e3 / width, 1e-3);
    }
}

/// EN 1991-2 4.3.3: Load Model 2's wheel of 200 kN may stand right in the deck's corner, where it punches first.
#[test]
fn load_model_2_acts_on_the_slab() {
    let road = "{kind: traffic, model: LM1, carriageway: [2 m, 5 m], alpha_q: [0, 0, 0, 0]}";
    let results = json("check", &deck(10.0, SQUARE, road));
    assert_close(number(&results, "places[s=0]/checks[id=slab-punching,wall=cantilever-2]/demand"), 1.35 * 200e3, 1e-6);
}

proptest! {
    #![proptest_config(seeded(4))]

    /// The reactions sum to the pressure on the trapezium between the support lines.
    #[test]
    fn a_skew_deck_bears_the_load_between_its_support_lines(first in -40.0..40.0_f64, last in -40.0..40.0_f64) {
        let results = json("analyse", &deck(10.0, [first, last], "{kind: design, area: [{p: 10 kN/m2, y: [1 m, 5 m]}]}"));
        let reaction = |bearing: &str| number(&results, &format!("results/q/reactions/{bearing}"));
        let length = 60.0 + 3.0 * (last.to_radians().tan() - first.to_radians().tan());
        assert_close(["A/0", "A/1", "B/0", "B/1"].map(reaction).iter().sum(), 10e3 * 4.0 * length, 1e-6);
    }

    /// All of a lane sags the middle of a single span, so its pressure acts there as an area load does.
    #[test]
    fn a_lane_ends_where_an_area_load_does(first in -50.0..50.0_f64, last in -50.0..50.0_f64) {
        let lane = "{kind: traffic, model: LM1, carriageway: [-1.5 m, 1.5 m], alpha_Q: [0, 0, 0]}";
        let moving = json("analyse", &deck(10.0, [first, last], lane));
        let standing = json("analyse", &deck(10.0, [first, last], "{kind: design, area: [{p: 9 kN/m2, y: [-1.5 m, 1.5 m]}]}"));
        let expected = number(&standing, "results/q/stations[s=30]/My");
        assert_close(number(&moving, "envelopes/q/stations[s=30]/My/max/My"), expected, 2e-3);
    }

    /// A symmetric deck bends alike under a force and under its mirror image, at the other end.
    #[test]
    fn the_plate_has_no_favourite_side(y in 2.2..5.0_f64, s in 0.0..4.0_f64) {
        let root = |y: f64, s: f64, end: u32, wall: &str| {
            let results = json("analyse", &deck(10.0, SQUARE, &format!("{{kind: design, point: [{{F: 100 kN, at: {s} m, y: {y} m}}]}}")));
            let at = |edge: usize| number(&results, &format!("results/q/stations[s={end}]/transverse_moments/{wall}/{edge}")).abs();
            at(0).max(at(1))
        };
        assert_close(root(y, s, 0, "cantilever-2"), root(-y, 60.0 - s, 60, "cantilever-1"), 1e-4);
    }
}
