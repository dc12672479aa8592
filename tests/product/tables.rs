//! Force tables in every format and encoding: each is read rightly, or refused with its cause.
//!
//! In `tests/tables/`, `sheets.*` are one workbook as LibreOffice saves it. `script.*` come from programs that cannot
//! calculate their formula `2*50`, and `resaved.*` are the XLSX one after LibreOffice kept its stored zero.

use crate::support::{number, root, seeded};
use bredt::{Case, CheckResults};
use proptest::prelude::*;
use serde_json::Value;
use std::io::{Cursor, Write};
use zip::write::{SimpleFileOptions, ZipWriter};

const SECTION: &str = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C35/45, reinforcement: B500B}\nsections:\n  \
    a: {rectangle: {width: 1 m, depth: 2 m}, reinforcement: {cover: 40 mm, walls: {all: {stirrups: Ø16@150, \
    longitudinal: Ø25@100}}}}\n";
const FORMATS: [&str; 3] = ["xlsx", "xls", "ods"];

/// The file's name says nothing of its format.
fn parse(bytes: impl AsRef<[u8]>, keys: &str) -> Result<Case, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("table"), bytes).unwrap();
    let text = format!("{SECTION}forces: [{{file: table, {keys}}}]");
    Case::parse(&text, folder.path().join("case.yaml")).map_err(|error| error.to_string())
}

#[track_caller]
fn check(bytes: impl AsRef<[u8]>, keys: &str) -> CheckResults {
    parse(bytes, keys).unwrap().check().unwrap()
}

fn fixture(name: &str, format: &str) -> Vec<u8> {
    std::fs::read(root().join(format!("tests/tables/{name}.{format}"))).unwrap()
}

/// Each row as its name, its combination, Vz in kN and T in kNm.
fn rows(results: &CheckResults) -> Vec<String> {
    let mut bytes = Vec::new();
    results.write_json(&mut bytes).unwrap();
    let json: Value = serde_json::from_slice(&bytes).unwrap();
    let row = |place: &Value| {
        let name = place["name"].as_str().unwrap();
        let combination = place["checks"][0]["combination"].as_str().unwrap();
        let force = |key: &str| number(place, &format!("checks/0/forces/{key}")) / 1e3;
        format!("{name}|{combination}|{}|{}", force("Vz"), force("T"))
    };
    json["places"].as_array().unwrap().iter().map(row).collect()
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, keys: &str, cause: &str) {
    let message = parse(bytes, keys).err().unwrap_or_else(|| panic!("not refused: {cause}"));
    assert!(message.contains(cause), "{message}\nlacks: {cause}");
}

#[track_caller]
fn assert_warns(results: &CheckResults, words: &str) {
    let warnings = results.warnings();
    assert!(warnings.iter().any(|warning| warning.contains(words)), "{warnings:?}\nlack: {words}");
}

#[test]
fn a_mix_of_utf8_and_windows_1252_is_read_and_named() {
    let mostly_utf8 = b"name;Vz [kN];T [kN\xc2\xb7m]\nSt\xfctze;\xe2\x88\x92100;10\n";
    let mostly_legacy = b"name;Vz [kN];T [kN\xb7m];Gr\xf6\xdfe\nSt\xc3\xbctze;\x96100;10\n";
    for bytes in [&mostly_utf8[..], mostly_legacy] {
        let results = check(bytes, "");
        assert_eq!(rows(&results), ["Stütze|ultimate|-100|10"]);
        assert_warns(&results, "Windows-1252");
    }
}

#[test]
fn a_stray_byte_in_a_case_spoils_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.yaml");
    std::fs::write(&path, [SECTION.as_bytes(), b"forces: [{Vz: 100 kN}]\n# gepr\xfcft\n"].concat()).unwrap();
    assert_warns(&Case::load(&path).unwrap().check().unwrap(), "line 7 reads `geprüft`");
}

#[test]
fn a_case_in_an_encoding_that_is_not_read_is_told_so() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.yaml");
    let with_diameter_sign = |byte: u8| SECTION.split('Ø').map(str::as_bytes).collect::<Vec<_>>().join(&byte);
    let utf_32: Vec<u8> = SECTION.chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect();
    // The sign in the code pages of DOS and of the Macintosh.
    for bytes in [with_diameter_sign(0x9d), with_diameter_sign(0xaf), utf_32] {
        std::fs::write(&path, bytes).unwrap();
        let message = Case::load(&path).unwrap_err().to_string();
        assert!(message.contains("as UTF-8"), "{message}");
    }
}

#[test]
fn a_second_header_with_other_units_is_called_one() {
    assert_refused("name,Vz [kN]\na,1\nname,Vz [MN]\nb,2\n", "", "second header");
}

#[test]
fn a_case_may_name_the_encoding() {
    let bytes = b"name,Vz [kN]\n\xce\xef\xee\xf0\xe0,100\n";
    for name in ["windows-1251", "CP 1251", "1251"] {
        let results = check(bytes, &format!("encoding: {name}"));
        assert_eq!(rows(&results), ["Опора|ultimate|100|0"]);
        assert!(!results.warnings().concat().contains("encoding"));
    }
    assert_refused(bytes, "encoding: utf-8", "line 2 is not in UTF-8");
    assert_refused(bytes, "encoding: morse", "no encoding");
}

#[test]
fn workbooks_read_alike_in_every_format() {
    for bytes in FORMATS.map(|format| fixture("sheets", format)) {
        let merged = check(&bytes, "sheet: merged, columns: {name: Member No.}");
        assert_eq!(rows(&merged), ["a|C1|100|10", "b|C1|200.5|20"]);
        assert_eq!(rows(&check(&bytes, "sheet: formula")), ["a|ultimate|100|10", "b|ultimate|200.5|0"]);

        let hidden = check(&bytes, "sheet: hidden");
        assert_eq!(rows(&hidden), ["a|ultimate|100|10", "b|ultimate|200.5|20"]);
        for words in ["`hidden` is hidden", "read like the others: 3.", "treated like the others: C."] {
            assert_warns(&hidden, words);
        }
    }
}

#[test]
fn doubtful_cells_are_refused_in_every_format() {
    for format in FORMATS {
        for (keys, cause) in [
            ("", "`hidden` (hidden)"),
            ("sheet: merged, columns: {name: No.}", "A (`Node No.`) and B (`Member No.`)"),
            ("sheet: down", "table:3: sheet `down`, column B (`Vz`): the cell is merged"),
            ("sheet: across", "column C (`T`): the cell is merged"),
            ("sheet: error", "`#DIV/0!`"),
            ("sheet: date", "is a date"),
            ("sheet: percent", "is a percentage"),
        ] {
            assert_refused(fixture("sheets", format), keys, cause);
        }
        assert_refused(fixture("script", format), "", "never calculated");
        assert_refused(fixture("resaved", format), "", "never calculated");
    }
}

#[test]
fn other_files_are_called_what_they_are() {
    assert_refused(fixture("locked", "xlsx"), "", "encrypted");
    assert_refused("<html><table><tr><td>Vz [kN]</td></tr></table></html>", "", "HTML");
    assert_refused("<?xml version=\"1.0\"?>\n<Workbook/>", "", "XML");
    assert_refused(zipped("xl/workbook.bin", ""), "", "XLSB");
    assert_refused(zipped("forces.csv", ""), "", "no workbook");
}

#[test]
fn aligned_text_is_read_by_position() {
    for (text, keys) in [
        ("name      Vz[kN]  T[kNm]  remark\nPier 1     200.5    10.0\n", ""),
        ("name        Vz        T\n          [kN]    [kNm]\n-----------------------\nPier 1   200.5     10.0\n", ""),
        ("Node   Member   Vz kN   T kNm\n       Pier 1   200.5      10\n", "columns: {name: Member}"),
        (
            "        Shear   Moment\nname    z [kN]  x [kNm]\nPier 1  200.5   10\n",
            "columns: {Vz: Shear z, T: Moment x}",
        ),
    ] {
        assert_eq!(rows(&check(text, keys)), ["Pier 1|ultimate|200.5|10"], "{text}");
    }
}

#[test]
fn rows_that_may_be_shifted_are_refused() {
    for (text, cause) in [
        ("name      Vz[kN]  T[kNm]\nPier 1             150.0\n", "column B (`Vz`): the cell is empty"),
        ("name Vz[kN] T[kNm] remark\nPier 1 5200 150\n", "unclear"),
        ("name   Vz[kN]  T[kNm]  Elem\nA_long_pier 1  5200  150\n", "unclear"),
        ("name Vz[kN] T[kNm] Elem\nPier 1 5200 150\n", "unclear"),
        ("name Vz[kN] T[kNm] Elem\nmid 900 80 7\nSpan 12 50 150\n", "table:3"),
        ("name Vz[kN] T[kNm] Elem\nAppui 2 -5200 150\n", "unclear"),
        ("name s[m] Vz[kN] T[kNm] Elem\nPier 1 12.5 5200 150\n", "unclear"),
        ("name Vz[kN] T[kNm]\nPier 1 5200\n", "unclear"),
        ("name,Vz [kN],T [kNm],note\nPier,1,5200,150,\n", "more separators"),
        ("name;Vz [kN];T [kNm]\na;1;2\nb 5200 150\n", "table:3"),
    ] {
        assert_refused(text, "", cause);
    }
}

#[test]
fn ordinary_rows_with_single_spaces_are_read() {
    let text = "name Vz[kN] T[kNm] Elem\nPier 5200 150 1\nmid 50 20 2\nP1 1 5200 3\nPier 1.0 5200 4\nSpan 0 900 5\n";
    let forces = ["Pier|ultimate|5200|150", "mid|ultimate|50|20", "P1|ultimate|1|5200", "Pier|ultimate|1|5200"];
    assert_eq!(rows(&check(text, "")), [&forces[..], &["Span|ultimate|0|900"]].concat());
    assert_eq!(rows(&check("name Vz[kN] T[kNm]\nPier 50 20\n", "")), ["Pier|ultimate|50|20"]);
}

#[test]
fn two_rows_of_headings_go_by_both() {
    let text = "name,Vz [kN],,T [kNm]\n,max,min,\na,100,-300,10\n";
    assert_eq!(rows(&check(text, "columns: {Vz: Vz min}")), ["a|ultimate|-300|10"]);
    assert_refused(text, "", "two rows");
    let in_newtons = "Node,Member,Vz,T\nNo.,No.,N,Nm\n1,a,100000,10000\n";
    assert_eq!(rows(&check(in_newtons, "columns: {name: Member No.}")), ["a|ultimate|100|10"]);
}

#[test]
fn any_column_of_quantities_settles_the_decimal_mark() {
    assert_eq!(rows(&check("name;x [m];Vz [kN]\na;2,5;1.200\n", "")), ["a|ultimate|1200|0"]);
    assert_refused("name;Vz [kN]\n2,5;1.200\n", "", "ambiguous");
    assert_refused("x [m];Vz [kN];T [kNm]\n2,5;1.200;1.5\n", "", "use one mark");
    assert_refused("name;Vz [kN]\na;1,5\n", "decimal: point", "`decimal` is `point`");
}

#[test]
fn numbers_above_the_header_are_named() {
    assert_warns(&check("Shear,Torque\n900,90\nVz [kN],T [kNm]\n100,10\n", ""), "were not read: 2.");
}

#[test]
fn totals_are_checked_and_named() {
    let results = check("name,Vz [kN],T [kNm]\ndead,100,10\nlive,50,5\nTotal,150,15\n", "");
    assert_eq!(rows(&results)[2], "Total|ultimate|150|15");
    assert_warns(&results, "4 (`Total`)");
    assert_warns(&check("Vz [kN],T [kNm]\n100,10\n50,5\n150,15\n", ""), "totals were checked like the others: 4.");
}

#[test]
fn only_its_own_none_settles_a_forgotten_column() {
    let is_unread = |torque: &str, more: &str| {
        let text = format!("Shear-z (kN),Torsion (kN*m)\n100,{torque}\n");
        let results = check(text, &format!("columns: {{Vz: Shear-z, {more}}}"));
        results.unchecked_matters().iter().any(|matter| matter.topic == "unread-columns")
    };
    assert!(is_unread("10", ""));
    assert!(is_unread("#REF!", ""));
    assert!(is_unread("10", "Mz: none"));
    assert!(!is_unread("10", "T: none"));
    assert!(!is_unread("10", "T: Torsion"));
    assert!(!is_unread("0.0E+01", ""));
}

#[test]
fn a_column_that_only_borrows_the_name_of_a_force_is_harmless() {
    let results = check("Vz [kN],Shear stress [MPa],Shear reinforcement\n100,2,3\n", "");
    assert!(results.unchecked_matters().iter().all(|matter| matter.topic != "unread-columns"));
}

fn zipped(name: &str, content: &str) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default()).unwrap();
    zip.write_all(content.as_bytes()).unwrap();
    zip.finish().unwrap().into_inner()
}

/// A sheet of one force, with these attributes on its row and on its cell.
fn ods(row: &str, cell: &str) -> Vec<u8> {
    let header = "<table-row><table-cell><p>Vz [kN]</p></table-cell></table-row>";
    let force = format!("<table-row {row}><table-cell value-type='float' value='100' {cell}/></table-row>");
    let void = "<table-row number-rows-repeated='999999999'><table-cell number-columns-repeated='99999'/></table-row>";
    zipped("content.xml", &format!("<document><table name='a'>{header}{force}{void}</table></document>"))
}

#[test]
fn repeats_are_held_to_the_limits() {
    assert_eq!(rows(&check(ods("number-rows-repeated='2'", ""), "")), ["row 2|ultimate|100|0", "row 3|ultimate|100|0"]);
    let vast_merge = "number-rows-spanned='4000000000' number-columns-spanned='4000000000'";
    assert_eq!(rows(&check(ods("", vast_merge), "")), ["row 2|ultimate|100|0"]);
    assert_refused(ods("number-rows-repeated='99999999999999999999'", ""), "", "limits");
    assert_refused(ods("", "number-columns-repeated='4000000000'"), "", "limits");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_damaged_xls_is_read_or_refused(changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..6)) {
        let mut bytes = fixture("sheets", "xls");
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte;
        }
        let _ = parse(bytes, "sheet: formula");
    }

    #[test]
    fn any_aligned_text_is_read_or_refused(text in r"((name|Vz|T|\[kN\]|kNm|1|2\.5|ü|-|:) {0,3}[\t\n]?){0,30}") {
        let _ = parse(text, "");
    }
}
