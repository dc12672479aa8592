//! Expected values are statics by hand, on a box whose mid-lines are b wide and h deep. Of a load on one web, a quarter
//! distorts that web; the rest is bending and Bredt's torsion.

use super::*;
use crate::actions::analyse;
use std::path::Path;

struct BoxGirder {
    width: f64,
    depth: f64,
    span: f64,
    /// The rise of the deck's middle.
    crown: f64,
    /// More keys of the girder.
    more: &'static str,
}

const LONG: BoxGirder = BoxGirder { width: 7.0, depth: 2.0, span: 40.0, crown: 0.0, more: "" };
const SHORT: BoxGirder = BoxGirder { span: 4.0, ..LONG };

const TOP: usize = 0;
const RIGHT_WEB: usize = 1;
const BOTTOM: usize = 2;

impl BoxGirder {
    /// The walls are 300 mm thick and run clockwise, so the right web's flow points down.
    fn under(&self, load: &str) -> Analysis {
        let Self { width, depth, span, crown, more } = *self;
        let y = width / 2.0;
        let ring = |t: f64| {
            format!("[[{0},{2}],[0,{3}],[{1},{2}],[{1},{4}],[{0},{4}]]", -y - t, y + t, -t, -t - crown, depth + t)
        };
        let (apex, top) = if crown == 0.0 {
            (String::new(), "top-1: {from: a, to: b, t: 0.3}")
        } else {
            (format!(", e: [0, {}]", -crown), "top-1: {from: e, to: b, t: 0.3}")
        };
        let other_half = if crown == 0.0 { "" } else { ", top-2: {from: a, to: e, t: 0.3}" };
        let text = format!(
            "bredt: 1
code: SIA 262
materials: {{concrete: C35/45}}
sections:
  s:
    polygon: {{unit: m, outline: {}, holes: [{}]}}
    walls:
      unit: m
      nodes: {{a: [-{y}, 0], b: [{y}, 0], c: [{y}, {depth}], d: [-{y}, {depth}]{apex}}}
      walls: {{{top}, web-2: {{from: b, to: c, t: 0.3}}, bottom-1: {{from: c, to: d, t: 0.3}}, web-1: {{from: d, to: a, t: 0.3}}{other_half}}}
girder:
  axis: [{{length: {span} m}}]
  section: s
  supports: {{A: {{at: 0 m, bearings: [-{y} m, {y} m]}}, B: {{at: {span} m, bearings: [-{y} m, {y} m]}}}}
  {more}
loads:
  q: {load}
",
            ring(0.15),
            ring(-0.15),
        );
        let (case, _) = crate::input::parse(text.as_bytes(), Path::new("box.yaml")).unwrap();
        analyse(&case, case.girder.as_ref().unwrap(), &*crate::codes::of(&case)).unwrap()
    }
}

/// Of the first ultimate combination, on the later side of `s`.
fn at(analysis: &Analysis, s: f64) -> Transverse {
    let station = analysis.grid().stations.iter().rposition(|station| (station.s - s).abs() < 1e-6).unwrap();
    at_station(analysis, station, ultimate(analysis)).unwrap()
}

fn ultimate(analysis: &Analysis) -> usize {
    analysis.combinations_in(|state| state == crate::model::LimitState::Ultimate)[0]
}

fn peak(wall: &WallLoads) -> f64 {
    wall.moments.unwrap().into_iter().fold(0.0, f64::max)
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not {expected} ± {tolerance}");
}

/// Each slab takes q/8 from the web, so the moment at the web's face is q/8·(b − t)/2, right up to the supports.
#[test]
fn a_long_box_carries_a_line_load_by_its_frame_alone() {
    let analysis = LONG.under("{kind: design, line: [{q: 80 kN/m, y: 3.5 m}]}");
    for s in [0.0, 4.0, 20.0] {
        let found = at(&analysis, s);
        assert_near(found.walls[BOTTOM].moments.unwrap()[0], 10e3 * 3.35, 1.0);
        assert_near(found.walls[RIGHT_WEB].distortion.greatest, 0.0, 1.0);
        assert_near(found.chord_tension.bottom, 0.0, 1.0);
    }
}

/// The web is a simple beam under q/4, whose stringers take q·l²/(32·h). The slabs' own bending adds as much again at
/// the same corners, and the chord is given that force at both webs.
#[test]
fn a_short_box_carries_a_line_load_by_its_walls() {
    let analysis = SHORT.under("{kind: design, line: [{q: 80 kN/m, y: 3.5 m}]}");
    assert_near(at(&analysis, 0.0).walls[RIGHT_WEB].distortion.greatest * 2.0, 40e3, 400.0);
    assert_near(at(&analysis, 2.0).chord_tension.bottom, 2.0 * 2.0 * 40e3 / 2.0, 1e3);
    assert!(peak(&at(&analysis, 2.0).walls[BOTTOM]) < 0.02 * 10e3 * 3.35);
}

/// From the start to each cut: the web's flows at both cuts and the slabs' shears between them carry a quarter of the
/// load, and the flows that meet at a corner build up its stringer.
#[test]
fn frame_flows_and_stringers_are_in_equilibrium() {
    let mut seed = 0.37_f64;
    let mut between = |least: f64, most: f64| {
        seed = (seed * 997.0 + 0.618).fract();
        ((least + (most - least) * seed) * 10.0).round() / 10.0
    };
    for _ in 0..6 {
        let girder =
            BoxGirder { width: between(3.0, 9.0), depth: between(1.2, 3.0), span: between(10.0, 40.0), ..LONG };
        let y = girder.width / 2.0;
        let place = between(0.1, 0.8) * girder.span;
        let line = format!("{{q: 30 kN/m, y: {y} m, from: {place} m}}");
        let analysis =
            girder.under(&format!("{{kind: design, line: [{line}], point: [{{F: 400 kN, at: {place} m, y: {y} m}}]}}"));
        let stations = &analysis.grid().stations;
        let profile = &analysis.grid().cut(&stations[0]).profile;
        let rows = Rows::of(profile.thin.as_ref().unwrap());
        let result = |station: usize, row: usize| analysis.ultimate_transverse_range(station, 0)[row].greatest;
        let shear = |station: usize, slab: usize| {
            let rise = result(station, rows.moment(slab, GAPS)) - result(station, rows.moment(slab, 0));
            rise / (girder.width - 0.3)
        };
        // Under the point load, the frame's share is spread over a length that the stations do not resolve.
        let tolerance = 0.01 * (400e3 + 30e3 * girder.span) / 4.0;
        let mut by_frame = 0.0;
        let mut stringer = 0.0;
        let mut has_passed = false;
        for station in 1..stations.len() {
            let step = stations[station].s - stations[station - 1].s;
            let integral = |of: &dyn Fn(usize) -> f64| (of(station - 1) + of(station)) / 2.0 * step;
            by_frame += integral(&|at| shear(at, TOP) + shear(at, BOTTOM));
            stringer += integral(&|at| result(at, rows.flow(RIGHT_WEB)) - result(at, rows.flow(BOTTOM)));
            has_passed |= step == 0.0;
            let load = if has_passed { 400e3 + 30e3 * (stations[station].s - place) } else { 0.0 };
            let by_web = (result(0, rows.flow(RIGHT_WEB)) - result(station, rows.flow(RIGHT_WEB))) * girder.depth;
            assert_near(by_frame + by_web, load / 4.0, tolerance);
            assert_near(result(station, rows.stringer(2)), stringer, 4.0 * tolerance);
        }
    }
}

/// Two equal bays, too short for the frame to matter: the middle support of a continuous beam takes 5/4·l of q/4.
#[test]
fn a_diaphragm_takes_the_walls_reactions() {
    let girder = BoxGirder { more: "diaphragms: [2 m]", ..SHORT };
    let load = "{kind: design, line: [{q: 80 kN/m, y: 3.5 m}], point: [{F: 200 kN, at: 2 m, y: 3.5 m}]}";
    let flows = girder.under(load).diaphragm_flows(2.0, 0).unwrap();
    assert_near(flows[RIGHT_WEB].greatest * 2.0, 50e3 + 50e3, 1e3);
    assert_near(flows[TOP].greatest, -flows[RIGHT_WEB].greatest, 1.0);
}

/// The moment under a line load must show wherever the load stands between the gauges.
#[test]
fn a_load_between_gauges_shows_its_peak() {
    let under = |y: f64| {
        let analysis = LONG.under(&format!("{{kind: design, line: [{{q: 50 kN/m, y: {y} m}}]}}"));
        let station = analysis.grid().stations.len() / 2;
        let ranges = analysis.ultimate_transverse_range(station, 0);
        // Left of the load the moment runs straight through the first two gauges.
        let slope = (ranges[1].greatest - ranges[0].greatest) / (6.7 / 8.0);
        let exact = (ranges[0].greatest + slope * (y + 3.35)).abs();
        (at_station(&analysis, station, 0).unwrap().walls[TOP].moments.unwrap(), exact)
    };
    for y in [0.0, 0.2, 0.42, 0.8, 1.3] {
        let (moments, exact) = under(y);
        assert_near(moments[3..7].iter().copied().fold(0.0, f64::max), exact, 1.0);
    }
}

/// One axle, with wheels 1 m and 3 m from the axis at worst. By moment distribution, the held frame puts a couple of
/// 66.7 kN on the webs and one of 33.3 kN on the slabs, so (66.7 + 33.3·h/b)/2 = 38.1 kN distorts a web. Beside a support
/// all of that is its shear.
#[test]
fn traffic_gives_the_flows_of_the_same_loads_standing_still() {
    let vehicle = "{kind: traffic, model: vehicle, axles: [{F: 200 kN, at: 0 m}], track: 2 m, width: 3 m, carriageway: [0.5 m, 3.5 m]}";
    let girder = BoxGirder { more: "diaphragms: [10 m]", ..LONG };
    let moving = girder.under(vehicle);
    let factor = moving.combinations[ultimate(&moving)].terms[0].adverse;
    let standing = |s: f64| {
        girder.under(&format!(
            "{{kind: design, point: [{{F: 100 kN, at: {s} m, y: 1 m}}, {{F: 100 kN, at: {s} m, y: 3 m}}]}}"
        ))
    };
    let still = at(&standing(20.0), 20.0);
    let worst = at(&moving, 20.0);
    assert_near(worst.walls[RIGHT_WEB].distortion.least / factor, still.walls[RIGHT_WEB].distortion.least, 10.0);
    assert_near(worst.chord_tension.bottom / factor, still.chord_tension.bottom, 100.0);
    // Under traffic, the wheels' own bending never relieves that of distortion.
    assert!(peak(&worst.walls[BOTTOM]) / factor >= peak(&still.walls[BOTTOM]));
    assert_near(at(&moving, 0.0).walls[RIGHT_WEB].distortion.greatest / factor * 2.0, 38.1e3, 400.0);
    let on_diaphragm =
        |analysis: &Analysis| analysis.diaphragm_flows(10.0, ultimate(analysis)).unwrap()[RIGHT_WEB].greatest;
    let direct = on_diaphragm(&standing(10.0));
    assert_near(on_diaphragm(&moving) / factor, direct, 0.03 * direct);
}

/// A fold could carry a load by flows that grow without limit as it flattens. Under a line load they fade instead. Beside
/// a wheel, whose force reaches the webs at one place, they are the slab's own V·S/I: 100 kN · 1.05 m³/4.6 m⁴.
#[test]
fn a_slight_crown_changes_little() {
    let line = "{kind: design, line: [{q: 20 kN/m, y: 0 m, from: 18 m, to: 22 m}]}";
    let both = line.replace("]}", "], point: [{F: 200 kN, at: 20 m, y: 0 m}]}");
    let crowned = |load: &str| at(&BoxGirder { crown: 0.005, ..LONG }.under(load), 20.0).walls[TOP];
    let flat = at(&LONG.under(&both), 20.0).walls[TOP];
    assert_near(peak(&crowned(&both)), peak(&flat), 0.01 * peak(&flat));
    assert_near(crowned(line).distortion.greatest, 0.0, 1e3);
    assert_near(crowned(&both).distortion.greatest, 100e3 * 1.05 / 4.6, 1e3);
}

/// A section with several modes: whatever the walls' flows and stringers are, they add nothing to the beam's forces.
#[test]
fn distortion_has_no_resultant() {
    let path = Path::new("tests/cases/beyond-beam/two-cells.yaml");
    let text =
        std::fs::read_to_string(path).unwrap().replace("line: [", "point: [{F: 500 kN, at: 9 m, y: 3 m}], line: [");
    let (case, _) = crate::input::parse(text.as_bytes(), path).unwrap();
    let analysis = analyse(&case, case.girder.as_ref().unwrap(), &*crate::codes::of(&case)).unwrap();
    let thin = analysis.grid().cut_at(0.0).profile.thin.as_ref().unwrap();
    let rows = Rows::of(thin);
    for station in 0..analysis.grid().stations.len() {
        let ranges = analysis.ultimate_transverse_range(station, 0);
        let flows: Vec<f64> = (0..thin.walls.len()).map(|wall| ranges[rows.flow(wall)].greatest).collect();
        assert_near(thin.work(&flows, &thin.arms()), 0.0, 1.0);
        for axis in 0..2 {
            let directions: Vec<f64> = thin.walls.iter().map(|wall| wall.direction()[axis]).collect();
            assert_near(thin.work(&flows, &directions), 0.0, 1.0);
            let nodes = thin.model.nodes.iter().enumerate();
            assert_near(nodes.map(|(node, at)| ranges[rows.stringer(node)].greatest * at[axis]).sum(), 0.0, 1.0);
        }
    }
}
