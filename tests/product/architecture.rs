//! The source keeps its shape: data moves one way, a type stands in one file, and only `codes` names a standard.
//!
//! The source is read as tokens, and names are followed as the compiler would, as far as that needs no types.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::ops::RangeInclusive;
use std::path::Path;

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

/// Each file's text, by its path below `src`.
type Files = BTreeMap<String, String>;

/// A path of names, such as `crate::model::Case`.
type Names = Vec<String>;

// Tokens

#[derive(Clone)]
struct Token {
    text: String,
    line: usize,
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// The length of the comment at the start of `rest`.
fn comment_length(rest: &str) -> Option<usize> {
    if rest.starts_with("//") {
        return Some(rest.find('\n').unwrap_or(rest.len()));
    }
    Some(rest.strip_prefix("/*")?.find("*/")? + 4)
}

/// The length of the string or character at the start of `rest`.
fn literal_length(rest: &str) -> Option<usize> {
    if let Some(raw) = rest.strip_prefix("br").or(rest.strip_prefix('r')) {
        let body = raw.trim_start_matches('#').strip_prefix('"')?;
        let closing = format!("\"{}", "#".repeat(raw.len() - body.len() - 1));
        return Some(rest.len() - body.len() + body.find(&closing)? + closing.len());
    }
    let quote = rest.chars().next().filter(|c| ['"', '\''].contains(c))?;
    let is_lifetime = quote == '\'' && !rest.starts_with("'\\") && rest.chars().nth(2) != Some('\'');
    if is_lifetime {
        return None;
    }
    let mut chars = rest.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        if c == quote {
            return Some(at + 1);
        }
        if c == '\\' {
            chars.next();
        }
    }
    None
}

/// Words and punctuation, without comments and literals.
fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source;
    let mut line = 1;
    while let Some(first) = rest.chars().next() {
        let skipped = comment_length(rest).or_else(|| literal_length(rest));
        let length = match skipped {
            Some(length) => length,
            None if is_word_part(first) => rest.find(|c| !is_word_part(c)).unwrap_or(rest.len()),
            None if ["::", "->", ".."].iter().any(|pair| rest.starts_with(pair)) => 2,
            None => first.len_utf8(),
        };
        let (text, after) = rest.split_at(length);
        if skipped.is_none() && !first.is_whitespace() {
            tokens.push(Token { text: text.into(), line });
        }
        line += text.matches('\n').count();
        rest = after;
    }
    tokens
}

fn word(tokens: &[Token], at: usize) -> &str {
    tokens.get(at).map_or("", |token| &token.text)
}

fn word_before(tokens: &[Token], at: usize) -> &str {
    at.checked_sub(1).map_or("", |before| word(tokens, before))
}

/// The index of the last token of the item that begins at `start`.
fn item_end(tokens: &[Token], start: usize) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().skip(start) {
        match token.text.as_str() {
            ")" | "]" | "}" if depth == 0 => return at - 1,
            "}" if depth == 1 => return at,
            ";" if depth == 0 => return at,
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
    }
    tokens.len() - 1
}

/// Removes the items under `#[cfg(test)]`, and gives their lines.
fn take_test_code(tokens: &mut Vec<Token>) -> Vec<RangeInclusive<usize>> {
    const MARK: [&str; 7] = ["#", "[", "cfg", "(", "test", ")", "]"];
    let is_mark = |window: &[Token]| window.iter().map(|token| token.text.as_str()).eq(MARK);
    let mut lines = Vec::new();
    while let Some(start) = tokens.windows(MARK.len()).position(is_mark) {
        let end = item_end(tokens, start);
        lines.push(tokens[start].line..=tokens[end].line);
        tokens.drain(start..=end);
    }
    lines
}

/// The names joined by `::` that begin at `at`.
fn path_at(tokens: &[Token], mut at: usize) -> Names {
    let mut names = vec![word(tokens, at).to_owned()];
    while word(tokens, at + 1) == "::" && is_name(word(tokens, at + 2)) {
        at += 2;
        names.push(word(tokens, at).into());
    }
    names
}

/// Whether `pub` stands before the keyword at `at`.
fn is_public(tokens: &[Token], at: usize) -> bool {
    let before = tokens[..at].iter().rev().map(|token| token.text.as_str());
    before.take_while(|text| ![";", "{", "}", "]"].contains(text)).any(|text| text == "pub")
}

/// The type of the `impl` at `at`, if that is an inherent one.
fn inherent_type(tokens: &[Token], at: usize) -> Option<Names> {
    let mut depth = 0;
    let mut outside_brackets = Vec::new();
    for index in at + 1..tokens.len() {
        match word(tokens, index) {
            "{" | "where" => break,
            "<" => depth += 1,
            ">" => depth -= 1,
            "for" if depth == 0 => return None,
            "dyn" => {}
            _ if depth == 0 => outside_brackets.push(index),
            _ => {}
        }
    }
    outside_brackets.first().map(|&first| path_at(tokens, first))
}

// Modules

struct Import {
    /// What it is called here; `*` for a glob.
    name: String,
    path: Names,
    is_public: bool,
}

/// The leaves of the `use` tree in `tokens`.
fn imports(tokens: &[Token], is_public: bool) -> Vec<Import> {
    let mut imports = Vec::new();
    let mut path = Names::new();
    let mut branches = Vec::new();
    let mut name = None;
    for (at, token) in tokens.iter().enumerate() {
        match token.text.as_str() {
            "::" | "as" => {}
            "{" => {
                branches.push(path.len());
                name = None;
            }
            "," | "}" | ";" => {
                imports.extend(name.take().map(|name| Import { name, path: path.clone(), is_public }));
                if token.text == "}" {
                    branches.pop();
                }
                path.truncate(branches.last().copied().unwrap_or(0));
            }
            "self" if !path.is_empty() => name = path.last().cloned(),
            text if text == "*" || word_before(tokens, at) == "as" => name = Some(text.into()),
            text => {
                path.push(text.into());
                name = Some(text.into());
            }
        }
    }
    imports
}

#[derive(Default)]
struct Module {
    file: String,
    parent: Option<usize>,
    children: BTreeMap<String, usize>,
    /// What it defines, and whether that is public.
    items: BTreeMap<String, bool>,
    imports: Vec<Import>,
    /// Every path in its code, single names too, since a glob may have brought them.
    mentions: BTreeSet<Names>,
    inherent_impls: Vec<Names>,
}

/// What a name stands for, as an index into the modules.
#[derive(Clone, Copy)]
enum Target {
    Module(usize),
    ItemOf(usize),
}

/// The look-ups that are under way, since re-exports may lead back to themselves.
type Trail = Vec<(usize, String)>;

struct Source {
    files: Files,
    /// Those that are compiled without `cfg(test)`.
    modules: Vec<Module>,
    /// For each of their files, the lines that are compiled only with it.
    test_lines: BTreeMap<String, Vec<RangeInclusive<usize>>>,
}

impl Source {
    fn new(files: Files) -> Self {
        let mut source = Self { files, modules: Vec::new(), test_lines: BTreeMap::new() };
        for root in ["lib.rs", "main.rs"] {
            if source.files.contains_key(root) {
                source.add_file(root, "", None);
            }
        }
        source
    }

    /// `folder` is where the module's children lie.
    fn add_file(&mut self, file: &str, folder: &str, parent: Option<usize>) -> usize {
        let mut tokens = tokens(&self.files[file]);
        self.test_lines.insert(file.into(), take_test_code(&mut tokens));
        self.add_module(&tokens, file, folder, parent)
    }

    fn add_module(&mut self, tokens: &[Token], file: &str, folder: &str, parent: Option<usize>) -> usize {
        let index = self.modules.len();
        self.modules.push(Module { file: file.into(), parent, ..Module::default() });
        let mut depth = 0;
        let mut at = 0;
        while at < tokens.len() {
            match word(tokens, at) {
                "{" => depth += 1,
                "}" => depth -= 1,
                "mod" => {
                    let end = item_end(tokens, at);
                    self.add_child(index, &tokens[at..=end], folder);
                    at = end;
                }
                "use" if word(tokens, at + 1) != "<" => {
                    let length = tokens[at..].iter().position(|token| token.text == ";").expect("a `use` ends");
                    self.modules[index].imports.extend(imports(&tokens[at + 1..=at + length], is_public(tokens, at)));
                    at += length;
                }
                _ => note(&mut self.modules[index], tokens, at, depth),
            }
            at += 1;
        }
        index
    }

    fn add_child(&mut self, parent: usize, declaration: &[Token], folder: &str) {
        let name = word(declaration, 1);
        let inner = format!("{folder}{name}/");
        let child = if let [_, _, _, body @ .., _] = declaration {
            let file = self.modules[parent].file.clone();
            self.add_module(body, &file, &inner, Some(parent))
        } else {
            let places = [format!("{folder}{name}.rs"), format!("{inner}mod.rs")];
            let file = places.iter().find(|file| self.files.contains_key(*file)).expect("a module has a file");
            self.add_file(file, &inner, Some(parent))
        };
        self.modules[parent].children.insert(name.into(), child);
    }

    /// The module itself, and those that hold it.
    fn ancestors(&self, module: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(module), |&inner| self.modules[inner].parent)
    }

    /// What `name` means in `module`, seen from `viewer`. A module, a function and a macro may share a name.
    fn look_up(&self, module: usize, name: &str, viewer: usize, trail: &mut Trail) -> Vec<Target> {
        let own = &self.modules[module];
        let sees_private = self.ancestors(viewer).any(|ancestor| ancestor == module);
        let mut found: Vec<Target> = own.children.get(name).map(|&child| Target::Module(child)).into_iter().collect();
        if own.items.get(name).is_some_and(|&is_public| is_public || sees_private) {
            found.push(Target::ItemOf(module));
        }
        let step = (module, name.to_owned());
        if trail.contains(&step) {
            return found;
        }
        trail.push(step);
        let visible = || own.imports.iter().filter(|import| import.is_public || sees_private);
        for import in visible().filter(|import| import.name == name) {
            let targets = self.resolve(module, &import.path, trail);
            // What comes from another crate counts as this module's own.
            let is_foreign = targets.is_empty() && !is_within_crate(&import.path);
            found.extend(if is_foreign { vec![Target::ItemOf(module)] } else { targets });
        }
        if found.is_empty() {
            for glob in visible().filter(|import| import.name == "*" && import.path[0] != name) {
                if let Some(inner) = first_module(&self.resolve(module, &glob.path, trail)) {
                    found.extend(self.look_up(inner, name, module, trail));
                }
            }
        }
        trail.pop();
        found
    }

    /// Follows a path that stands in `from`, through any re-exports.
    fn resolve(&self, from: usize, path: &[String], trail: &mut Trail) -> Vec<Target> {
        let mut targets = vec![Target::Module(from)];
        for name in path {
            // What follows an item, such as a variant or a method, is part of it.
            let Some(module) = first_module(&targets) else { break };
            targets = match name.as_str() {
                "crate" => self.ancestors(module).last().map(Target::Module).into_iter().collect(),
                "super" => self.modules[module].parent.map(Target::Module).into_iter().collect(),
                "self" => targets,
                _ => self.look_up(module, name, from, trail),
            };
        }
        targets
    }

    fn defining_files(&self, from: usize, path: &[String]) -> impl Iterator<Item = &str> {
        self.resolve(from, path, &mut Trail::new()).into_iter().filter_map(|target| match target {
            Target::ItemOf(module) => Some(self.modules[module].file.as_str()),
            Target::Module(_) => None,
        })
    }

    /// Each path that a module imports or mentions.
    fn paths(&self) -> impl Iterator<Item = (usize, &Names)> {
        self.modules.iter().enumerate().flat_map(|(index, module)| {
            module.imports.iter().map(|import| &import.path).chain(&module.mentions).map(move |path| (index, path))
        })
    }

    fn uses(&self) -> Uses<'_> {
        let mut uses = Uses::new();
        for (module, path) in self.paths() {
            let user = self.modules[module].file.as_str();
            for used in self.defining_files(module, path).filter(|&used| used != user) {
                uses.entry(user).or_default().entry(used).or_insert_with(|| path.join("::"));
            }
        }
        uses
    }
}

/// For each file, the others that it uses, each with one path by which it does.
type Uses<'a> = BTreeMap<&'a str, BTreeMap<&'a str, String>>;

fn is_within_crate(path: &[String]) -> bool {
    ["crate", "super"].contains(&path[0].as_str())
}

fn first_module(targets: &[Target]) -> Option<usize> {
    targets.iter().find_map(|target| match target {
        Target::Module(module) => Some(*module),
        Target::ItemOf(_) => None,
    })
}

/// Notes the definition, `impl` or path that begins at `at`, inside `depth` braces.
fn note(module: &mut Module, tokens: &[Token], at: usize, depth: i32) {
    let before = word_before(tokens, at);
    let next = word(tokens, at + 1);
    match word(tokens, at) {
        // At any depth, since a macro may define them.
        "struct" | "enum" | "trait" => {
            module.items.insert(next.into(), is_public(tokens, at));
        }
        "fn" | "const" | "static" | "type" if depth == 0 && before != "'" => {
            module.items.insert(next.into(), is_public(tokens, at));
        }
        "macro_rules" => {
            module.items.insert(word(tokens, at + 2).into(), false);
        }
        "impl" if ["", ";", "{", "}", "]"].contains(&before) => module.inherent_impls.extend(inherent_type(tokens, at)),
        text if is_name(text) && ![".", "::", "fn", "let"].contains(&before) && next != ":" => {
            module.mentions.insert(path_at(tokens, at));
        }
        _ => {}
    }
}

// Rules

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
