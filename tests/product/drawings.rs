//! Drawings as people leave them. Each is in m, and each area is worked out by hand.

use crate::support::{assert_close, seeded};
use bredt::Case;
use proptest::prelude::*;
use std::f64::consts::PI;

type Corner = [f64; 2];

/// 5 × 2 less 4 × 1.
const BOX: f64 = 6.0;
const OUTLINE: [Corner; 4] = [[-2.5, 0.0], [2.5, 0.0], [2.5, 2.0], [-2.5, 2.0]];
const VOID: [Corner; 4] = [[-2.0, 0.5], [2.0, 0.5], [2.0, 1.5], [-2.0, 1.5]];
const HALF: [Corner; 8] =
    [[0.0, 0.0], [2.5, 0.0], [2.5, 2.0], [0.0, 2.0], [0.0, 1.5], [2.0, 1.5], [2.0, 0.5], [0.0, 0.5]];

fn rectangle([left, bottom]: Corner, [right, top]: Corner) -> [Corner; 4] {
    [[left, bottom], [right, bottom], [right, top], [left, top]]
}

fn mirrored(corners: &[Corner]) -> Vec<Corner> {
    corners.iter().map(|&[x, y]| [-x, y]).collect()
}

fn line([x1, y1]: Corner, [x2, y2]: Corner) -> String {
    format!("0 LINE 10 {x1} 20 {y1} 11 {x2} 21 {y2} ")
}

fn lines(corners: &[Corner]) -> String {
    corners.array_windows().map(|&[from, to]| line(from, to)).collect()
}

fn exploded(corners: &[Corner]) -> String {
    lines(&[corners, &corners[..1]].concat())
}

fn closed(corners: &[Corner]) -> String {
    corners.iter().fold("0 LWPOLYLINE 70 1 ".into(), |text, [x, y]| format!("{text}10 {x} 20 {y} "))
}

/// Gives each entity more groups.
fn with(groups: &str, entities: &str) -> String {
    ["LINE", "LWPOLYLINE"]
        .iter()
        .fold(entities.into(), |text, kind| text.replace(&format!("0 {kind} "), &format!("0 {kind} {groups} ")))
}

fn section(name: &str, groups: &str) -> String {
    format!("0 SECTION 2 {name} {groups} 0 ENDSEC ")
}

fn block(name: &str, entities: &str) -> String {
    format!("0 BLOCK 2 {name} {entities} 0 ENDBLK ")
}

/// `before` holds the sections ahead of the entities.
fn words(before: &str, entities: &str) -> Vec<String> {
    format!("{before} {} 0 EOF", section("ENTITIES", entities)).split_whitespace().map(String::from).collect()
}

fn as_text(before: &str, entities: &str) -> Vec<u8> {
    words(before, entities).join("\r\n").into_bytes()
}

fn as_binary(entities: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
    for [code, value] in words("", entities).as_chunks().0 {
        let code: u16 = code.parse().unwrap();
        let is_escaped = code_bytes == 1 && code >= 255;
        bytes.extend(is_escaped.then_some(255));
        bytes.extend(&code.to_le_bytes()[..if is_escaped { 2 } else { code_bytes }]);
        match code {
            10..=59 | 1040 => bytes.extend(value.parse::<f64>().unwrap().to_le_bytes()),
            60..=79 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(value.bytes().chain([0])),
        }
    }
    bytes
}

#[derive(Debug)]
struct Reading {
    area: f64,
    /// What keeps a check from passing.
    doubts: String,
}

/// `keys` are those of `dxf` beside `file`.
fn read_file(bytes: &[u8], keys: &str) -> Result<Reading, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("d.dxf"), bytes).unwrap();
    let text = format!(
        "bredt: 1\ncode: EN 1992-2\nmaterials: {{concrete: C35/45, reinforcement: B500B}}\n\
         sections: {{a: {{dxf: {{file: d.dxf, {keys}}}}}}}\nforces: [{{N: -1 kN}}]"
    );
    let case = Case::parse(&text, folder.path().join("case.yaml")).map_err(|error| error.to_string())?;
    let matters = case.check().unwrap().unchecked_matters();
    let doubts =
        matters.iter().filter(|matter| matter.topic == "drawing").map(|matter| format!("{matter:?}")).collect();
    Ok(Reading { area: case.sections().unwrap().values()[0].area.value, doubts })
}

fn read(entities: &str) -> Result<Reading, String> {
    read_file(&as_text("", entities), "unit: m")
}

#[track_caller]
fn assert_plain(reading: Result<Reading, String>, area: f64) {
    let reading = reading.unwrap();
    assert_close(reading.area, area, 1e-6);
    assert_eq!(reading.doubts, "");
}

#[track_caller]
fn assert_doubted(reading: Result<Reading, String>, area: f64, cause: &str) {
    let reading = reading.unwrap();
    assert_close(reading.area, area, 1e-6);
    assert!(reading.doubts.contains(cause), "{reading:?}");
}

#[track_caller]
fn assert_refused(reading: Result<Reading, String>, cause: &str) {
    let error = reading.unwrap_err();
    assert!(error.contains(cause), "{error}");
}

fn whole_box() -> String {
    closed(&OUTLINE) + &closed(&VOID)
}

#[test]
fn binary_files_of_both_kinds_are_read() {
    for code_bytes in [1, 2] {
        let bytes = as_binary(&(whole_box() + "1001 APP 1040 2.5"), code_bytes);
        assert_plain(read_file(&bytes, "unit: m"), BOX);
        for length in 0..bytes.len() {
            assert_refused(read_file(&bytes[..length], "unit: m"), "DXF file");
        }
    }
}

#[test]
fn names_are_read_in_their_encoding() {
    let drawn = |version: &str, page: &str, name: &[u8]| {
        let header = section("HEADER", &format!("9 $ACADVER 1 {version} 9 $DWGCODEPAGE 3 {page}"));
        let bytes = as_text(&header, &with("8 @", &whole_box()));
        bytes.split(|&byte| byte == b'@').collect::<Vec<_>>().join(name)
    };
    assert_plain(read_file(&drawn("AC1018", "ANSI_1251", b"\xc1\xe5\xf2\xee\xed"), "unit: m, layer: бетон"), BOX);
    assert_plain(read_file(&drawn("AC1015", "ANSI_932", b"\x92\x66\x96\xca"), "unit: m, layer: 断面"), BOX);
    assert_plain(read_file(&drawn("AC1021", "ANSI_1251", "Béton".as_bytes()), "unit: m, layer: Béton"), BOX);
    assert_plain(read_file(&drawn("AC1009", "ANSI_1252", b"\\U+0159ez"), "unit: m, layer: řez"), BOX);
}

#[test]
fn the_drawings_unit_is_used() {
    for (code, metres) in [(2, 0.3048), (10, 0.9144), (14, 0.1), (21, 1200.0 / 3937.0_f64)] {
        let header = section("HEADER", &format!("9 $INSUNITS 70 {code}"));
        assert_plain(read_file(&as_text(&header, &closed(&OUTLINE)), ""), 10.0 * metres.powi(2));
    }
}

#[test]
fn a_layer_that_may_change_the_section_must_be_named() {
    let axis = with("8 AXIS", &line([0.0, -1.0], [0.0, 3.0]));
    for void in [closed(&VOID), exploded(&VOID), with("6 CENTER", &exploded(&VOID))] {
        let bytes = as_text("", &(with("8 EDGE", &closed(&OUTLINE)) + &with("8 VOID", &void) + &axis));
        assert_doubted(read_file(&bytes, "unit: m, layer: EDGE"), 10.0, "VOID");
        assert_doubted(read_file(&bytes, "unit: m, layer: VOID"), 4.0, "EDGE");
        assert_doubted(read_file(&bytes, "unit: m"), BOX, "VOID");
        assert_plain(read_file(&bytes, "unit: m, layer: EDGE, ignore: VOID"), 10.0);
    }
    let bytes = as_text("", &(with("8 EDGE", &closed(&OUTLINE)) + &with("8 VOID", &closed(&VOID)) + &axis));
    assert_plain(read_file(&bytes, "unit: m, layer: [edge, void]"), BOX);
    assert_refused(read_file(&bytes, "unit: m, layer: [EDGE, VOIDS]"), "Did you mean `VOID`?");
}

#[test]
fn a_frozen_insert_hides_its_block_and_one_that_is_off_only_layer_0() {
    let drawn = |state: &str, void_layer: &str| {
        let blocks = block("IN", &with(void_layer, &closed(&VOID))) + &block("*U1", "0 INSERT 2 IN");
        let before = section("TABLES", &format!("0 LAYER 2 OLD {state}")) + &section("BLOCKS", &blocks);
        as_text(&before, &(with("8 C", &closed(&OUTLINE)) + "0 INSERT 8 OLD 2 *U1"))
    };
    assert_doubted(read_file(&drawn("70 1", "8 C"), "unit: m"), 10.0, "OLD");
    assert_doubted(read_file(&drawn("70 1", "8 C"), "unit: m, layer: C"), 10.0, "OLD");
    assert_plain(read_file(&drawn("70 1", "8 C"), "unit: m, ignore: OLD"), 10.0);
    assert_plain(read_file(&drawn("70 1", "8 0"), "unit: m, layer: [C, OLD]"), BOX);
    assert_plain(read_file(&drawn("62 -7", "8 C"), "unit: m"), BOX);
    assert_doubted(read_file(&drawn("62 -7", "8 0"), "unit: m"), 10.0, "OLD");
}

#[test]
fn blocks_are_followed_and_paper_space_is_not() {
    let inserted = |content: &str, insert: &str| {
        let blocks = section("BLOCKS", &block("*U4", content));
        read_file(&as_text(&blocks, &format!("{} 0 INSERT 2 *U4 {insert}", closed(&OUTLINE))), "unit: m")
    };
    let cell = closed(&rectangle([-2.0, 0.5], [-1.0, 1.5]));
    assert_plain(inserted(&cell, "70 3 44 1.5"), 7.0);
    assert_plain(inserted(&cell, "67 1"), 10.0);
    assert_refused(inserted(&cell, "210 0 220 0.6 230 0.8"), "XY plane");
    assert_refused(inserted("0 SOLID 10 0 20 1", ""), "SOLID in line");
    assert_refused(inserted("0 AEC_WALL", ""), "AEC_WALL");
    assert_refused(inserted("0 INSERT 2 *U4", ""), "holds itself");
    assert_refused(inserted("0 POINT", "70 32767 71 32767"), "limits");
}

#[test]
fn nothing_tilted_is_flattened() {
    for entity in [
        "0 LINE 10 0 20 1 30 0 11 1 21 1 31 1",
        "0 CIRCLE 10 0 20 1 40 0.2 210 0 220 0.6 230 0.8",
        "0 ELLIPSE 10 0 20 1 11 0.4 21 0 31 0.3 40 0.5",
        "0 POLYLINE 70 9 0 VERTEX 10 0 20 1 0 VERTEX 10 1 20 1 0 VERTEX 10 1 20 1.5 30 1 0 SEQEND",
        "0 SPLINE 70 1 11 0 21 1 31 0 11 1 21 1 31 0 11 1 21 1.5 31 1",
    ] {
        assert_refused(read(&(closed(&OUTLINE) + entity)), "XY plane");
    }
    assert_refused(read(&(whole_box() + "0 CIRCLE 10 NaN 20 0 40 1")), "no number");
}

#[test]
fn parts_that_touch_are_one_body() {
    let slabs = [rectangle([-2.5, 0.0], [2.5, 0.5]), rectangle([-2.5, 1.5], [2.5, 2.0])];
    let web = rectangle([2.0, 0.5], [2.5, 1.5]);
    let half_outline = rectangle([0.0, 0.0], [2.5, 2.0]);
    let half_void = rectangle([0.0, 0.5], [2.0, 1.5]);
    for draw in [closed, exploded] {
        let both = |half: &[Corner]| draw(half) + &draw(&mirrored(half));
        let parts = draw(&slabs[0]) + &draw(&slabs[1]) + &both(&web);
        assert_plain(read(&parts), BOX);
        assert_plain(read(&both(&HALF)), BOX);
        assert_plain(read(&(draw(&OUTLINE) + &both(&half_void))), BOX);
        assert_plain(read(&(both(&half_outline) + &both(&half_void))), BOX);
        assert_plain(read(&(draw(&slabs[1]) + &draw(&rectangle([-0.5, 0.0], [0.5, 1.5])))), 4.0);
    }
    let inner_web = rectangle([-0.25, 0.5], [0.25, 1.5]);
    let parts = [&slabs[0][..], &slabs[1], &web, &mirrored(&web), &inner_web];
    assert_plain(read(&parts.map(closed).concat()), 6.5);
    assert_refused(read(&parts.map(exploded).concat()), "divides a void");
}

#[test]
fn a_loop_that_may_be_a_part_or_a_void_is_not_guessed() {
    let recess = rectangle([-1.0, 1.0], [1.0, 2.0]);
    assert_refused(read(&(closed(&OUTLINE) + &closed(&recess))), "a part or a recess");
    assert_doubted(read(&(closed(&OUTLINE) + &exploded(&recess))), 10.0, "taken as one");
    assert_refused(read(&(closed(&HALF) + &closed(&mirrored(&HALF)) + &closed(&VOID))), "a part or a void");
    assert_refused(read(&(closed(&OUTLINE) + &closed(&rectangle([2.5, 2.0], [3.0, 3.0])))), "single point");
    assert_refused(read(&(closed(&OUTLINE) + &closed(&rectangle([2.0, 1.0], [3.0, 1.5])))), "cross");
    assert_doubted(read(&(closed(&OUTLINE) + &with("6 HIDDEN", &closed(&VOID)))), BOX, "dashed");
    assert_doubted(read(&(closed(&OUTLINE) + &with("6 CENTER", &exploded(&VOID)))), BOX, "chain-dotted");
    assert_doubted(read(&(closed(&OUTLINE) + "0 HATCH 91 2")), 10.0, "HATCH");
    assert_doubted(read(&with("43 0.3", &closed(&OUTLINE))), 10.0, "wide");
}

#[test]
fn copies_and_axes_are_passed_over() {
    for extra in [
        whole_box(),
        exploded(&VOID),
        line([1.0, 0.0], [-1.0, 0.0]),
        line([-4.0, 2.0], [4.0, 2.0]),
        line([0.0, -1.0], [0.0, 3.0]) + &line([-3.0, 1.0], [3.0, 1.0]),
        line([0.0, 0.0], [0.0, 2.0]),
        line([0.0, -1e4], [0.0, 1e4]),
        with("6 CENTER", &line([1.0, 0.0], [1.0, 3.0])),
    ] {
        assert_plain(read(&(whole_box() + &extra)), BOX);
    }
    let part_of_circle = "0 CIRCLE 10 0 20 0 40 1 0 ARC 10 0 20 0 40 1 50 10 51 100";
    assert_plain(read(part_of_circle), PI);
}

#[test]
fn no_gap_is_taken_for_a_construction_line() {
    let axis = line([0.0, -1.0], [0.0, 3.0]);
    let short_of = |corners: [Corner; 4]| lines(&[&corners[..], &[[corners[0][0], corners[0][1] + 0.04]]].concat());
    assert_refused(read(&(closed(&OUTLINE) + &short_of(VOID) + &axis)), "gap of 0.04");
    assert_refused(read(&(short_of(OUTLINE) + &closed(&VOID) + &axis)), "gap of 0.04");
    assert_refused(read(&(short_of(OUTLINE) + &line([0.0, 0.0], [0.0, 2.0]))), "gap of 0.04");
    assert_refused(read(&(closed(&OUTLINE) + &lines(&VOID))), "gap of 1");
    assert_refused(read(&(lines(&HALF[..4]) + &axis)), "not closed");
    let never_meet = [0.5, 1.5].map(|y| line([-1.99, y], [1.99, y])).concat()
        + &[-2.0, 2.0].map(|x| line([x, 0.51], [x, 1.49])).concat();
    assert_refused(read(&(closed(&OUTLINE) + &never_meet)), "not closed");
    let web_faces = [-0.25, 0.25].map(|x| line([x, 0.4], [x, 1.6])).concat();
    assert_doubted(read(&(whole_box() + &web_faces)), BOX, "close no loop");
}

fn circle(layer: &str, [x, y]: Corner, radius: f64) -> String {
    format!("0 CIRCLE 8 {layer} 10 {x} 20 {y} 40 {radius} ")
}

fn chain_dotted(entities: &str) -> String {
    with("6 CENTER", entities)
}

#[test]
fn bars_do_not_become_voids_unsaid() {
    let bar = PI * 0.016 * 0.016;
    let two_arcs = "0 LWPOLYLINE 70 1 10 0.984 20 0.1 42 1 10 1.016 20 0.1 42 1";
    for drawn in [&circle("0", [1.0, 0.1], 0.016), two_arcs] {
        assert_doubted(read(&(whole_box() + drawn)), BOX - bar, "bars were read as voids, at X = 1, Y = 0.1");
    }
    assert_doubted(read(&(whole_box() + &closed(&rectangle([1.0, 0.1], [1.02, 0.12])))), BOX - 4e-4, "bars");
    let stirrup = closed(&rectangle([-2.45, 0.05], [2.45, 1.95]));
    assert_doubted(read(&(closed(&OUTLINE) + &stirrup)), 10.0 - 4.9 * 1.9, "stirrups");

    let apart = as_text("", &(with("8 C", &whole_box()) + &circle("S", [1.0, 0.1], 0.016)));
    assert_plain(read_file(&apart, "unit: m, layer: C, ignore: S"), BOX);
    assert_plain(read_file(&apart, "unit: m, layer: [C, S]"), BOX - bar);
    let with_the_void = with("8 C", &closed(&OUTLINE)) + &with("8 S", &closed(&VOID)) + &circle("S", [1.0, 0.1], 0.016);
    assert_doubted(read_file(&as_text("", &with_the_void), "unit: m, layer: [C, S]"), BOX - bar, "bars");
}

#[test]
fn a_voided_slab_is_read_with_its_centre_marks() {
    for reach in [0.1, 0.25, 0.3] {
        let void = |x: f64| {
            let cross = line([x - reach, 1.0], [x + reach, 1.0]) + &line([x, 1.0 - reach], [x, 1.0 + reach]);
            circle("0", [x, 1.0], 0.25) + &chain_dotted(&cross)
        };
        let slab = closed(&OUTLINE) + &[-1.5, 0.0, 1.5].map(void).concat();
        assert_plain(read(&slab), 10.0 - 3.0 * PI / 16.0);
        assert_plain(read(&(slab + &chain_dotted(&line([-3.0, 1.0], [3.0, 1.0])))), 10.0 - 3.0 * PI / 16.0);
    }
}

#[test]
fn a_half_is_not_taken_for_the_whole() {
    let axis = line([0.0, -1.0], [0.0, 3.0]);
    let tee = [[0.0, 0.0], [0.5, 0.0], [0.5, 1.5], [2.5, 1.5], [2.5, 2.0], [0.0, 2.0]];
    let open_tee = closed(&tee).replace("70 1", "70 0");
    let stubs = line([0.0, -0.4], [0.0, -0.1]) + &line([0.0, 2.1], [0.0, 2.4]);
    for (drawn, area) in [
        (exploded(&mirrored(&tee)), 2.0),
        (exploded(&tee), 2.0),
        (exploded(&HALF), 3.0),
        (open_tee + &line([0.0, 0.0], [0.0, 2.0]), 2.0),
        (closed(&tee) + &axis, 2.0),
        (closed(&tee) + &chain_dotted(&stubs), 2.0),
        (closed(&rectangle([0.0, 0.0], [1.0, 2.0])) + &chain_dotted(&axis), 2.0),
    ] {
        for keys in ["unit: m", "unit: m, origin: [7, 0]"] {
            assert_doubted(read_file(&as_text("", &drawn), keys), area, "only half");
        }
    }
    assert_doubted(read(&closed(&HALF)), 3.0, "only half");
    let on_its_layer = as_text("", &(with("8 C", &closed(&tee)) + &with("8 AXIS", &axis)));
    assert_doubted(read_file(&on_its_layer, "unit: m, layer: C"), 2.0, "only half");

    assert_plain(read(&closed(&tee)), 2.0);
    assert_plain(read(&exploded(&rectangle([0.0, 0.0], [1.0, 2.0]))), 2.0);
    let unequal_flanges =
        [[-1.0, 2.0], [-1.0, 1.5], [-0.5, 1.5], [-0.5, 0.0], [0.5, 0.0], [0.5, 1.5], [2.5, 1.5], [2.5, 2.0]];
    assert_plain(read(&(exploded(&unequal_flanges) + &chain_dotted(&axis))), 3.25);
}

#[test]
fn chain_dotted_lines_that_mark_off_an_area_are_no_centre_lines() {
    let void = |beyond: f64| {
        [0.5, 1.5].map(|y| line([-2.0 - beyond, y], [2.0 + beyond, y])).concat()
            + &[-2.0, 2.0].map(|x| line([x, 0.5 - beyond], [x, 1.5 + beyond])).concat()
    };
    let trimmed_axes = line([1.0, 0.0], [1.0, 2.0]) + &line([-1.0, 0.5], [-1.0, 1.5]);
    for drawn in [void(0.2), void(-0.01), lines(&VOID), void(0.0) + &trimmed_axes] {
        assert_doubted(read(&(closed(&OUTLINE) + &chain_dotted(&drawn))), 10.0, "mark off an area");
    }
    let web = [-0.25, 0.25].map(|x| line([x, 0.5], [x, 1.5])).concat();
    assert_doubted(read(&(whole_box() + &chain_dotted(&web))), BOX, "mark off an area");

    let grid = [-2.25, 0.0, 2.25].map(|x| line([x, -1.0], [x, 3.0])).concat()
        + &[0.25, 1.75].map(|y| line([-3.0, y], [3.0, y])).concat();
    assert_plain(read(&(whole_box() + &chain_dotted(&grid))), BOX);
}

/// What is done to one edge.
#[derive(Clone, Copy, Debug)]
struct Change {
    split_at: Option<f64>,
    is_reversed: bool,
    is_doubled: bool,
}

fn changes() -> impl Strategy<Value = Change> {
    let parts = (prop::option::of(0.1..0.9), any::<bool>(), any::<bool>());
    parts.prop_map(|(split_at, is_reversed, is_doubled)| Change { split_at, is_reversed, is_doubled })
}

fn changed(mut ends: [Corner; 2], change: Change) -> Vec<String> {
    if change.is_reversed {
        ends.reverse();
    }
    let [from, to] = ends;
    let mut drawn = match change.split_at.map(|share| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))) {
        Some(between) => vec![line(from, between), line(between, to)],
        None => vec![line(from, to)],
    };
    drawn.extend(change.is_doubled.then(|| line(to, from)));
    drawn
}

proptest! {
    #![proptest_config(seeded(24))]

    /// The half is a trapezium of (2 + 3)/2 · 2, less one of (1.5 + 2)/2 · 1.
    #[test]
    fn the_way_of_drawing_does_not_change_the_section(
        changes in prop::collection::vec(changes(), 16),
        order in Just((0..48).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        let half = [[0.0, 0.0], [2.0, 0.0], [3.0, 2.0], [0.0, 2.0], [0.0, 1.5], [2.0, 1.5], [1.5, 0.5], [0.0, 0.5]];
        let halves = [half.to_vec(), mirrored(&half)];
        let edges = halves.iter().flat_map(|ring| (0..8).map(|i| [ring[i], ring[(i + 1) % 8]]));
        let drawn: Vec<String> = edges.zip(changes).flat_map(|(ends, change)| changed(ends, change)).collect();
        let shuffled: String = order.iter().filter_map(|&i| drawn.get(i).cloned()).collect();
        assert_plain(read(&shuffled), 6.5);
    }
}
