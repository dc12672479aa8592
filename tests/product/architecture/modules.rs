//! The modules of a crate. Names are followed as the compiler would, as far as that needs no types.

use super::tokens::{
    Names, Token, inherent_type, is_name, is_public, item_end, path_at, take_test_code, tokens, word, word_before,
};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;

/// Each file's text, by its path below `src`.
pub type Files = BTreeMap<String, String>;

pub struct Import {
    /// What it is called here; `*` for a glob.
    pub name: String,
    pub path: Names,
    pub is_public: bool,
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
pub struct Module {
    pub file: String,
    pub parent: Option<usize>,
    pub children: BTreeMap<String, usize>,
    /// What it defines, and whether that is public.
    pub items: BTreeMap<String, bool>,
    pub imports: Vec<Import>,
    /// Every path in its code, single names too, since a glob may have brought them.
    pub mentions: BTreeSet<Names>,
    pub inherent_impls: Vec<Names>,
}

/// What a name stands for, as an index into the modules.
#[derive(Clone, Copy)]
pub enum Target {
    Module(usize),
    ItemOf(usize),
}

/// The look-ups that are under way, since re-exports may lead back to themselves.
pub type Trail = Vec<(usize, String)>;

pub struct Source {
    pub files: Files,
    /// Those that are compiled without `cfg(test)`.
    pub modules: Vec<Module>,
    /// For each of their files, the lines that are compiled only with it.
    pub test_lines: BTreeMap<String, Vec<RangeInclusive<usize>>>,
}

impl Source {
    pub fn new(files: Files) -> Self {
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
    pub fn resolve(&self, from: usize, path: &[String], trail: &mut Trail) -> Vec<Target> {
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

    pub fn defining_files(&self, from: usize, path: &[String]) -> impl Iterator<Item = &str> {
        self.resolve(from, path, &mut Trail::new()).into_iter().filter_map(|target| match target {
            Target::ItemOf(module) => Some(self.modules[module].file.as_str()),
            Target::Module(_) => None,
        })
    }

    /// Each path that a module imports or mentions.
    pub fn paths(&self) -> impl Iterator<Item = (usize, &Names)> {
        self.modules.iter().enumerate().flat_map(|(index, module)| {
            module.imports.iter().map(|import| &import.path).chain(&module.mentions).map(move |path| (index, path))
        })
    }

    pub fn uses(&self) -> Uses<'_> {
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
pub type Uses<'a> = BTreeMap<&'a str, BTreeMap<&'a str, String>>;

pub fn is_within_crate(path: &[String]) -> bool {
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
