//! The command as a user runs it: exit status, files and reports.

use crate::support::{command, root, run};
use std::fs;

fn status(folder: &std::path::Path, arguments: &[&str]) -> i32 {
    run(folder, arguments).status.code().unwrap()
}

#[test]
fn the_examples_give_their_verdicts() {
    for (name, expected) in [
        ("curved-box", 0),
        ("curved-continuous", 0),
        ("double-t", 0),
        ("frame", 0),
        ("ramp", 0),
        ("skew-bridge", 0),
        ("viaduct", 0),
        ("skew-uplift", 1),
    ] {
        assert_eq!(status(&root(), &["check", &format!("cases/{name}.yaml")]), expected, "{name}");
    }
    let milder =
        fs::read_to_string(root().join("cases/skew-uplift.yaml")).unwrap().replace("skew: 45 deg", "skew: 10 deg");
    assert_eq!(crate::support::json("check", &milder)["verdict"], "pass");
}

#[test]
fn each_template_passes_and_is_never_overwritten() {
    let folder = tempfile::tempdir().unwrap();
    for template in ["section", "forces", "bridge"] {
        let file = format!("{template}.yaml");
        assert_eq!([0, 1].map(|_| status(folder.path(), &["new", &file, "--template", template])), [0, 2]);
        assert_eq!(status(folder.path(), &["check", &file, "--report", "report.pdf"]), 0, "{template}");
    }
}

#[test]
fn no_file_of_the_users_is_lost() {
    let folder = tempfile::tempdir().unwrap();
    let (at, read) = (folder.path(), |name: &str| fs::read(folder.path().join(name)).unwrap());
    run(at, &["new", "a.yaml", "-t", "section"]);
    run(at, &["check", "a.yaml", "--report", "a.pdf"]);
    let (case, report) = (read("a.yaml"), read("a.pdf"));
    fs::write(at.join("bad.yaml"), "bredt: 1\nsections: {a: {box: 3}}").unwrap();
    fs::write(at.join("signed.pdf"), [&report[..], b"signature"].concat()).unwrap();
    for refused in [
        "check bad.yaml --report a.pdf",
        "check a.yaml --report a.yaml --force",
        "check a.yaml --report signed.pdf",
        "design a.yaml -o bad.yaml",
    ] {
        assert_eq!(status(at, &refused.split(' ').collect::<Vec<_>>()), 2, "{refused}");
    }
    assert!(
        read("a.yaml") == case
            && read("a.pdf") == report
            && read("signed.pdf").ends_with(b"signature")
            && read("bad.yaml").len() < 40
    );
}

#[test]
fn output_depends_on_neither_threads_nor_other_cases() {
    let folder = tempfile::tempdir().unwrap();
    let [bridge, other] =
        ["curved-continuous", "curved-box"].map(|name| root().join(format!("cases/{name}.yaml")).display().to_string());
    let json = ["1", "3"].map(|threads| {
        command(folder.path())
            .args(["check", &bridge, "--json", "--report", &format!("{threads}.pdf")])
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap()
            .stdout
    });
    let batch = run(folder.path(), &["check", &other, "missing.yaml", &bridge, "--report", "all"]);
    let table = String::from_utf8(batch.stdout).unwrap();
    assert_eq!((batch.status.code(), table.matches("pass").count(), table.contains('\x1b')), (Some(2), 2, false));
    let [one, three, among] =
        ["1.pdf", "3.pdf", "all/curved-continuous.pdf"].map(|name| fs::read(folder.path().join(name)).unwrap());
    assert!(json[0] == json[1] && one == three && one == among && one.starts_with(b"%PDF"));
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let done = command(&root()).args(["check", "cases/skew-uplift.yaml", "--json"]).stdout(writer).output().unwrap();
    assert_eq!((done.status.code(), done.stderr.is_empty()), (Some(1), true));
}

#[test]
fn a_name_stays_text_in_a_spreadsheet_and_a_missing_glyph_is_told() {
    let folder = tempfile::tempdir().unwrap();
    let case =
        fs::read_to_string(root().join("cases/curved-box.yaml")).unwrap().replace("  q: {kind", "  =1+橋: {kind");
    fs::write(folder.path().join("a.yaml"), case).unwrap();
    let done = run(folder.path(), &["analyse", "a.yaml", "--csv", "--report", "a.pdf"]);
    assert!(String::from_utf8(done.stdout).unwrap().contains("\n'=1+橋,"));
    assert!(String::from_utf8(done.stderr).unwrap().contains("U+6A4B"));
}
