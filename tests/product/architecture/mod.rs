//! The source keeps its shape: data moves one way, a type stands in one file, and only `codes` names a standard.

mod modules;
mod tokens;

use modules::{Files, Source, Trail, Uses, is_within_crate};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;
use tokens::Names;

/// The folders of `src`. Each may use only those before it.
const ROOMS: [&str; 15] = [
    "wording",
    "derivation",
    "model",
    "section",
    "concrete",
    "codes",
    "structure",
    "deck",
    "actions",
    "check",
    "design",
    "input",
    "report",
    "api",
    "cli",
];

/// The files on the shortest way from `start` back to it, beginning with `start`.
fn circle_through<'a>(start: &'a str, uses: &Uses<'a>) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut ways = VecDeque::from([vec![start]]);
    while let Some(way) = ways.pop_front() {
        for &next in uses.get(way.last()?).into_iter().flat_map(BTreeMap::keys) {
            if next == start {
                return Some(way);
            }
            if seen.insert(next) {
                ways.push_back([&way[..], &[next]].concat());
            }
        }
    }
    None
}

fn circles(source: &Source) -> Vec<String> {
    let uses = source.uses();
    let mut named = BTreeSet::new();
    let mut circles = Vec::new();
    for &start in uses.keys() {
        let Some(circle) = circle_through(start, &uses).filter(|_| !named.contains(start)) else { continue };
        let mut told = start.to_owned();
        for (user, used) in circle.iter().zip(circle.iter().cycle().skip(1)) {
            told += &format!(" → {used} (`{}`)", uses[user][used]);
        }
        circles.push(told);
        named.extend(circle);
    }
    circles
}

/// `None` for the two roots, which stand above all rooms.
fn room_of(file: &str) -> Option<&str> {
    file.split(['/', '.']).next().filter(|room| !["lib", "main"].contains(room))
}

fn rank(file: &str) -> Option<usize> {
    let Some(room) = room_of(file) else { return Some(usize::MAX) };
    ROOMS.iter().position(|known| *known == room)
}

fn uses_against_the_order(source: &Source) -> Vec<String> {
    let files = source.modules.iter().map(|module| module.file.as_str());
    let strangers: BTreeSet<&str> = files.filter(|file| rank(file).is_none()).filter_map(room_of).collect();
    let mut found: Vec<String> = strangers.iter().map(|room| format!("{room} has no place in the order")).collect();
    for (user, used) in source.uses() {
        for (used, path) in used {
            if rank(user).zip(rank(used)).is_some_and(|(own, other)| own < other) {
                found.push(format!("{user} uses {used} (`{path}`)"));
            }
        }
    }
    found
}

fn stray_impls(source: &Source) -> Vec<String> {
    let mut found = Vec::new();
    for (index, module) in source.modules.iter().enumerate() {
        for path in &module.inherent_impls {
            if let Some(home) = source.defining_files(index, path).find(|&home| home != module.file) {
                found.push(format!("{}: `impl {}` belongs in {home}", module.file, path.join("::")));
            }
        }
    }
    found
}

fn names_a_standard(line: &str) -> bool {
    let lower = line.to_lowercase().replace('\u{a0}', " ");
    let begins_word = |name: &str| lower.match_indices(name).any(|(at, _)| !lower[..at].ends_with(char::is_alphabetic));
    // In lower case, "en 1999" may be the end of any sentence.
    ["En199", "Sia262", "EN 199", "EN\u{a0}199"].iter().any(|name| line.contains(name))
        || ["en199", "sia262", "eurocode"].into_iter().any(begins_word)
        || line.split(|c: char| !c.is_alphabetic()).any(|word| word == "SIA")
}

fn standards_outside_codes(source: &Source) -> Vec<String> {
    let mut found = Vec::new();
    for (file, text) in &source.files {
        let test_lines = source.test_lines.get(file);
        let is_test_file = file.ends_with(".rs") && test_lines.is_none();
        if is_test_file || file.starts_with("codes/") || file.starts_with("cli/templates/") {
            continue;
        }
        let mut is_example = false;
        for (number, line) in (1..).zip(text.lines()) {
            is_example ^= file == "lib.rs" && line.starts_with("//! ```");
            let is_test = test_lines.into_iter().flatten().any(|lines| lines.contains(&number));
            if !is_example && !is_test && names_a_standard(line) {
                found.push(format!("{file}:{number}: {}", line.trim()));
            }
        }
    }
    found
}

/// A path that this test cannot follow could hide a breach of any rule.
fn lost_paths(source: &Source) -> Vec<String> {
    let is_lost = |(module, path): &(usize, &Names)| {
        is_within_crate(path) && source.resolve(*module, path, &mut Trail::new()).is_empty()
    };
    let told = |(module, path): (usize, &Names)| format!("{}: `{}`", source.modules[module].file, path.join("::"));
    source.paths().filter(is_lost).map(told).collect()
}

// The rules on bredt's own source

fn read_folder(folder: &Path, prefix: &str, files: &mut Files) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{prefix}{}", path.file_name().unwrap().to_string_lossy());
        if path.is_dir() {
            read_folder(&path, &format!("{name}/"), files);
        } else if let Ok(text) = std::fs::read_to_string(&path) {
            files.insert(name, text);
        }
    }
}

#[track_caller]
fn assert_none(rule: fn(&Source) -> Vec<String>) {
    let mut files = Files::new();
    // Cargo runs a test in the package's folder.
    read_folder(Path::new("src"), "", &mut files);
    assert!(files.contains_key("lib.rs"));
    let found = rule(&Source::new(files));
    assert!(found.is_empty(), "\n{}\n", found.join("\n"));
}

#[test]
fn no_two_files_use_each_other() {
    assert_none(circles);
}

#[test]
fn a_folder_uses_only_those_before_it() {
    assert_none(uses_against_the_order);
}

#[test]
fn an_inherent_impl_stands_with_its_type() {
    assert_none(stray_impls);
}

#[test]
fn only_the_codes_name_a_standard() {
    assert_none(standards_outside_codes);
}

#[test]
fn the_verifier_uses_nothing_of_the_search() {
    assert_none(|source| {
        let is_search = |file: &str| file.starts_with("concrete/field/") || file == "concrete/solve.rs";
        let of_verifier = source.uses().into_iter().filter(|(user, _)| user.starts_with("concrete/verifier/"));
        let used = of_verifier.flat_map(|(user, used)| used.into_keys().map(move |used| (user, used)));
        used.filter(|(_, used)| is_search(used)).map(|(user, used)| format!("{user} uses {used}")).collect()
    });
}

#[test]
fn every_path_can_be_followed() {
    assert_none(lost_paths);
}

// The rules on small cases, to show that each can fail

fn sample(files: &[(&str, &str)]) -> Source {
    Source::new(files.iter().map(|&(file, text)| (file.into(), text.into())).collect())
}

/// The circles where `b.rs` uses `a.rs`, and `a.rs` goes on with `code`.
fn circles_with(code: &str) -> Vec<String> {
    circles(&sample(&[
        ("lib.rs", "mod model;"),
        ("model/mod.rs", "mod a; mod b; pub use a::A; pub use b::*;"),
        ("model/a.rs", &format!("pub struct A; {code}")),
        ("model/b.rs", "use super::A; pub struct B(A); pub fn make() {}"),
    ]))
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    assert_eq!(circles_with("use super::B;"), ["model/a.rs → model/b.rs (`super::B`) → model/a.rs (`super::A`)"]);
    for code in [
        "use crate::model::{b::{B as Other}};",
        "use super::b::{self}; fn f() { b::make() }",
        "use crate::model::*; fn f(b: B) {}",
        "fn f<'a>(c: &'a char) { ['\"', '\\'']; crate::model::make() }",
        "mod inner { fn f() { super::super::b::make() } }",
        "#[cfg(test)] use std::{fs, io}; use super::B;",
    ] {
        assert_eq!(circles_with(code).len(), 1, "{code}");
    }
}

#[test]
fn comments_strings_and_test_code_make_no_circle() {
    for code in [
        "// use super::B;\n/* super::B */",
        r##"const S: [&str; 2] = ["\" super::B", r#"" super::B"#];"##,
        "#[cfg(test)] mod tests { fn f() {} use crate::model::B; }",
        "use crate::model::*; fn f(a: A) { a.make() }",
    ] {
        assert_eq!(circles_with(code), [""; 0], "{code}");
    }
}

#[test]
fn a_circle_is_found_through_a_parent_and_a_third_file() {
    let source = sample(&[
        ("lib.rs", "mod check;"),
        ("check/mod.rs", "mod a; mod b; struct Verdict; fn run() { a::run() }"),
        ("check/a.rs", "pub fn run() { super::b::run() }"),
        ("check/b.rs", "pub fn run() { super::Verdict; }"),
    ]);
    let circle = "check/a.rs → check/b.rs (`super::b::run`) → check/mod.rs (`super::Verdict`) → check/a.rs (`a::run`)";
    assert_eq!(circles(&source), [circle]);
}

#[test]
fn a_use_against_the_order_and_an_unknown_folder_are_found() {
    let source = sample(&[
        ("lib.rs", "mod attic; mod check; mod model; pub use check::Verdict;"),
        ("attic/mod.rs", ""),
        ("check/mod.rs", "pub struct Verdict(crate::model::Case);"),
        ("model/mod.rs", "pub struct Case(crate::Verdict);"),
    ]);
    let found = ["attic has no place in the order", "model/mod.rs uses check/mod.rs (`crate::Verdict`)"];
    assert_eq!(uses_against_the_order(&source), found);
}

#[test]
fn a_stray_impl_is_found_but_not_that_of_a_trait() {
    let source = sample(&[
        ("lib.rs", "mod a; mod b;"),
        ("a.rs", "pub struct A<T>(T); impl A<u8> {}"),
        ("b.rs", "use crate::a::A; impl<T: Fn() -> u8> A<T> {} impl<T> Drop for A<T> {} fn f(a: impl Into<A<u8>>) {}"),
    ]);
    assert_eq!(stray_impls(&source), ["b.rs: `impl A` belongs in a.rs"]);
}

#[test]
fn a_standard_is_found_in_code_comments_and_tables() {
    let source = sample(&[
        ("lib.rs", "//! ```\n//! code: SIA 262\n//! ```\nmod check; mod codes;\n#[cfg(test)]\nmod tests;"),
        ("check.rs", "// EN 1992-2\nuse crate::codes::sia262;\n// Asia\n#[cfg(test)]\nfn f() { \"SIA\"; }"),
        ("cli/templates/bridge.yaml", "code: EN 1992-2"),
        ("codes/mod.rs", "// EN 1992-2"),
        ("tests.rs", "// EN 1992-2"),
        ("wording/en.txt", "note = by the Eurocodes"),
    ]);
    let found = [
        "check.rs:1: // EN 1992-2",
        "check.rs:2: use crate::codes::sia262;",
        "wording/en.txt:1: note = by the Eurocodes",
    ];
    assert_eq!(standards_outside_codes(&source), found);
}

#[test]
fn a_path_that_leads_nowhere_is_found() {
    assert_eq!(lost_paths(&sample(&[("lib.rs", "use crate::Missing;")])), ["lib.rs: `crate::Missing`"]);
}
