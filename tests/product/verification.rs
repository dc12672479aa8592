//! Runs the cases in `tests/cases` against values from outside bredt, and writes the verification page from them.
//!
//! Beside each case lies a `.expect` file: a comment on where its values come from, then lines of the forms
//! `$ COMMAND [FLAGS] [-> EXITS]`, `PATH = NUMBER +- TOLERANCE[%]`, `|PATH| = …`, `PATH <= NUMBER`, `PATH >= NUMBER`,
//! `PATH = WORD`, `PATH != WORD` and `stderr ~ A|B`.

use crate::support::{assert_page, root, run, walk};
use serde_json::Value;
use std::fmt::Write;
use std::path::{Path, PathBuf};

fn sorted(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<PathBuf> = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The patterns use only alternatives, `\d`, `\d+`, `\b` and `\.`.
fn says(message: &str, pattern: &str) -> bool {
    let message = message.to_lowercase();
    let shape: String = message.chars().map(|c| if c.is_ascii_digit() { '#' } else { c }).collect();
    pattern.to_lowercase().split('|').any(|option| {
        let text = option.replace("\\.", ".").replace("\\b", ":");
        if text.contains("\\d") {
            shape.contains(&text.replace("\\d+", "##").replace("\\d", "#"))
        } else {
            message.contains(&text)
        }
    })
}

/// The case's part of the page.
fn verify(expect: &Path, faults: &mut Vec<String>) -> String {
    let (text, case) = (std::fs::read_to_string(expect).unwrap(), expect.with_extension("yaml"));
    let (mut output, mut stderr, mut rows) = (Value::Null, String::new(), String::new());
    for line in text.lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
        let holds = if let Some(command) = line.strip_prefix("$ ") {
            let (command, exits) =
                command.split_once(" -> ").unwrap_or((command, if command == "check" { "0|1" } else { "0" }));
            let done = run(&root(), &command.split(' ').chain([case.to_str().unwrap(), "--json"]).collect::<Vec<_>>());
            (output, stderr) = (
                serde_json::from_slice(&done.stdout).unwrap_or_default(),
                String::from_utf8_lossy(&done.stderr).into_owned(),
            );
            exits.contains(&done.status.code().unwrap().to_string())
        } else if let Some(pattern) = line.strip_prefix("stderr ~ ") {
            // A file's name is no explanation.
            let words = stderr.split(' ').filter(|word| !word.contains(".yaml") || pattern.contains(".yaml"));
            says(&words.collect::<Vec<_>>().join(" "), pattern)
        } else if let Some((path, word)) = line.split_once(" != ") {
            walk(&output, path).is_some_and(|found| found != word)
        } else if let Some((path, limit)) = line.split_once(" <= ").or(line.split_once(" >= ")) {
            let found = walk(&output, path).and_then(Value::as_f64).unwrap_or(f64::NAN);
            let is_upper = line.contains(" <= ");
            writeln!(rows, "| `{path}` | {} {limit} | {found:.5e} | – | – |", if is_upper { "≤" } else { "≥" })
                .unwrap();
            if is_upper { found <= limit.parse().unwrap() } else { found >= limit.parse().unwrap() }
        } else {
            let (path, wanted) = line.split_once(" = ").unwrap();
            let found = walk(&output, path.trim_matches('|')).cloned().unwrap_or_default();
            match wanted.split_once(" +- ").zip(found.as_f64()) {
                None => found.to_string().trim_matches('"') == wanted,
                Some(((expected, tolerance), found)) => {
                    let (value, found) =
                        (expected.parse::<f64>().unwrap(), if path.starts_with('|') { found.abs() } else { found });
                    let allowed = tolerance.strip_suffix('%').map_or_else(
                        || tolerance.parse().unwrap(),
                        |share| value.abs() * share.parse::<f64>().unwrap() / 100.0,
                    );
                    let deviation = if value.abs() > allowed {
                        format!("{:+.2} %", 100.0 * (found / value - 1.0))
                    } else {
                        "–".into()
                    };
                    writeln!(
                        rows,
                        "| `{}` | {expected} | {found:.5e} | {deviation} | {tolerance} |",
                        path.trim_matches('|')
                    )
                    .unwrap();
                    (found - value).abs() <= allowed
                }
            }
        };
        faults.extend((!holds).then(|| format!("{}: {line}\n{stderr}", expect.display())));
    }
    let origin: Vec<&str> = text.lines().filter_map(|line| line.strip_prefix("# ")).collect();
    let head = "| Value | Outside | bredt | Deviation | Tolerance |\n|---|--:|--:|--:|--:|";
    if rows.is_empty() {
        rows
    } else {
        format!("\n### {}\n\n{}\n\n{head}\n{rows}", case.file_stem().unwrap().display(), origin.join(" "))
    }
}

#[test]
fn values_from_outside_are_met() {
    let mut page = String::from(
        "# Verification\n\nEach value from a paper, a closed form or another program, beside bredt's, in base SI. The cases are in\n\
         `tests/cases`, and `cargo test` fails if a value leaves its tolerance. This page is written by\n\
         `BREDT_UPDATE_DOCS=1 cargo test verification`. [Accuracy and speed](figures.md) sums it up.\n",
    );
    let mut faults = Vec::new();
    for folder in sorted(&root().join("tests/cases")) {
        write!(page, "\n## {}\n", folder.file_name().unwrap().display()).unwrap();
        sorted(&folder)
            .iter()
            .filter(|path| path.extension().unwrap() == "expect")
            .for_each(|expect| page += &verify(expect, &mut faults));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert_page("verification.md", &page);
}
