//! Case files as people type them, and as word processors leave them.

use crate::support::{assert_close, json, number};
use bredt::Case;

/// No number in it has a decimal mark.
const BEAM: &str = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C35/45, reinforcement: B500B}\nsections:\n  a:\n    \
    rectangle: {width: 400 mm, depth: 900 mm}\n    reinforcement:\n      cover: 40 mm\n      walls:\n        all:\n          \
    stirrups: Ø12@150\n          longitudinal: Ø20@150\n";

fn refusal(text: &str) -> String {
    let error = Case::parse(text, "case.yaml").expect_err(text);
    assert_eq!(error.problems().len(), 1, "one cause, one message: {error}");
    error.problems()[0].message.clone()
}

/// In kN, with the warnings.
fn shear(row: &str) -> Result<(f64, String), String> {
    let case = Case::parse(&format!("{BEAM}forces:\n  - {}", row.replace("; ", "\n    ")), "case.yaml");
    let results = case.map_err(|error| error.to_string())?.check().unwrap();
    Ok((results.findings()[0].forces.unwrap().vz.value / 1e3, results.warnings().join("\n")))
}

#[test]
fn the_other_numbers_settle_a_decimal_mark() {
    for (row, expected, is_told) in [
        ("Vz: 5.200 kN; T: 8.5 kNm", 5.2, false),
        ("Vz: 5.200 kN; T: 8,5 kNm", 5200.0, true),
        ("Vz: 5.200 kN; T: 1.000.000 Nm", 5200.0, true),
        ("Vz: 5.200 kN; T: 8 kNm", 5.2, true),
        ("Vz: 5,200 kN; T: 8,5 kNm", 5.2, true),
    ] {
        let (found, warnings) = shear(row).unwrap();
        assert_close(found, expected, 1e-12);
        assert_eq!(warnings.contains("two readings"), is_told, "{row}");
    }
    for row in [
        "Vz: 5,200 kN",
        "Vz: 5,200 kN; T: 8.5 kNm",
        "Vz: 5.200 kN; T: 8,5 kNm; My: 2.5 kNm",
        "Vz: 5,200 kN; T: 8,5 kNm; My: 2.5 kNm",
    ] {
        assert!(shear(row).unwrap_err().contains("ambiguous"), "{row}");
    }
}

#[test]
fn a_point_stays_decimal_where_thousands_are_implausible() {
    let text = BEAM.replace("900 mm", "1.250 m") + "forces:\n  - T: 8,5 kNm";
    assert_close(number(&json("section", &text), "sections/a/A"), 0.5, 1e-9);
}

#[test]
fn typographic_marks_are_taken_as_the_plain_ones() {
    let plain = format!("{BEAM}forces:\n  - {{name: 'Pier: A, #1', Vz: -200 kN, T: 2e-1 kN-m}}\n");
    let expected = json("check", &plain)["places"].clone();
    for (from, to) in [
        ("'Pier: A, #1'", "“Pier: A, #1”"),
        ("'Pier: A, #1'", "„Pier: A, #1“"),
        ("'Pier: A, #1'", "« Pier: A, #1 »"),
        ("'Pier: A, #1'", "‘Pier: A, #1’"),
        ("code: EN 1992-2", "“code”: “EN 1992‑2”  # it’s “the” code"),
        ("  - {", "  – {"),
        ("-200 kN, T: 2e-1 kN-m", "—200\u{202f}kN,\u{2009}T:\u{a0}2e–1 kN–m"),
        ("Ø12@150", "\u{200b}Ø12–150"),
    ] {
        assert_eq!(json("check", &plain.replace(from, to))["places"], expected, "{to}");
    }
}

#[test]
fn quotes_inside_a_text_stay() {
    for (typed, name) in [
        ("“A” pier", "“A” pier"),
        ("pier, “A”", "pier, “A”"),
        ("\"pier: “A”, B\"", "pier: “A”, B"),
        ("“King’s pier”", "King’s pier"),
        ("|\n      – “A”", "– “A”"),
    ] {
        let found = json("check", &format!("{BEAM}forces:\n  - Vz: 1 kN\n    name: {typed}\n"));
        assert_eq!(found["places"][0]["name"], name);
    }
}

#[test]
fn a_message_names_the_real_cause() {
    for (from, to, cause) in [
        ("Ø12@150", "2Ø12@150", "`legs`"),
        ("Ø12@150", "4-T12-150", "`legs`"),
        ("Ø12@150", "2 x 12/150", "`legs`"),
        ("Ø12@150", "Ø12@150 (4 legs)", "`legs`"),
        ("Ø12@150", "#5@6 in", "quotes"),
        ("width: 400 mm", "width: 0,4 m", "comma"),
        ("width: 400 mm", "width:400 mm", "space after the colon"),
        ("sections:", "parameters: {alpha_cc: 0,85}\nsections:", "comma"),
        ("sections:", "design: {<<: usual}\nsections:", "star"),
        ("sections:", "design: {<<: [usual]}\nsections:", "star"),
        ("bredt: 1", "```yaml\nbredt: 1", "backticks"),
        ("40 mm\n", "!double 40 mm\n", "tag"),
        ("        all:", "        web–1:", "dash"),
    ] {
        let message = refusal(&BEAM.replace(from, to));
        assert!(message.contains(cause), "{to}: {message}");
    }
}

#[test]
fn a_name_that_a_comment_cuts_short_is_named() {
    assert!(shear("name: Pier #1; Vz: 5 kN").unwrap().1.contains("ends at `Pier`"));
    assert!(!shear("name: Pier # the first; Vz: 5 kN").unwrap().1.contains("ends at"));
}
