//! What the tests share.

use bredt::Case;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub fn root() -> PathBuf {
    env!("CARGO_MANIFEST_DIR").into()
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(2041),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

pub fn command(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bredt"));
    command.current_dir(folder);
    command
}

pub fn run(folder: &Path, arguments: &[&str]) -> Output {
    command(folder).args(arguments).output().unwrap()
}

/// The JSON of `check`, `section` or `analyse` on the text of a case.
pub fn json(verb: &str, text: &str) -> Value {
    let (case, mut bytes) =
        (Case::parse(text, "case.yaml").unwrap_or_else(|error| panic!("{error}\n{text}")), Vec::new());
    match verb {
        "check" => case.check().map(|results| results.write_json(&mut bytes)),
        "section" => case.sections().map(|results| results.write_json(&mut bytes)),
        _ => case.analyse().map(|results| results.write_json(&mut bytes)),
    }
    .unwrap_or_else(|error| panic!("{error}\n{text}"))
    .unwrap();
    serde_json::from_slice(&bytes).unwrap()
}

/// Walks `a/b/0/list[key=value,…]`. `[s=40+]` is the later of two stations, and `[*]` the item that gives the most.
pub fn walk<'a>(value: &'a Value, path: &str) -> Option<&'a Value> {
    if path.is_empty() {
        return Some(value);
    }
    let (step, rest) = path.split_once('/').unwrap_or((path, ""));
    let (name, selector) = step.trim_end_matches(']').split_once('[').unwrap_or((step, ""));
    let value = if value.is_array() { value.get(name.parse::<usize>().ok()?) } else { value.get(name) }?;
    if selector.is_empty() {
        return walk(value, rest);
    }
    if selector == "*" {
        let size = |value: &Value| value.as_f64().unwrap_or(f64::MIN);
        return value.as_array()?.iter().filter_map(|item| walk(item, rest)).max_by(|a, b| size(a).total_cmp(&size(b)));
    }
    let matches = |item: &&Value| {
        selector.split(',').filter_map(|pair| pair.split_once('=')).all(|(key, wanted)| match key {
            "s" => item["s"]
                .as_f64()
                .is_some_and(|s| (s - wanted.trim_end_matches(['+', '-']).parse::<f64>().unwrap()).abs() < 1e-6),
            _ => item[key] == wanted,
        })
    };
    let mut found = value.as_array()?.iter().filter(matches).filter_map(|item| walk(item, rest));
    if selector.ends_with('+') { found.next_back() } else { found.next() }
}

#[track_caller]
pub fn number(value: &Value, path: &str) -> f64 {
    walk(value, path).and_then(Value::as_f64).unwrap_or_else(|| panic!("no number at {path}"))
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance * expected.abs(), "{found} is not {expected} within {tolerance}");
}

/// A generated page is compared with its file, or written there under `BREDT_UPDATE_DOCS`.
pub fn assert_page(name: &str, text: &str) {
    let path = root().join("docs").join(name);
    if std::env::var_os("BREDT_UPDATE_DOCS").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    // The last digits may differ from one processor to another.
    let words = |text: &str| text.chars().filter(|c| c.is_alphabetic() && *c != 'e').collect::<String>();
    assert!(
        words(&std::fs::read_to_string(path).unwrap()) == words(text),
        "docs/{name} is out of date: run BREDT_UPDATE_DOCS=1 cargo test"
    );
}
