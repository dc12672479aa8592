//! A value of a YAML document, and what lies below it.

use std::ops::Range;

/// A key and its value.
pub type Entry = (Node, Node);

#[derive(Clone, Debug, Default)]
pub enum Content {
    #[default]
    Null,
    Scalar(String),
    List(Vec<Node>),
    Map(Vec<Entry>),
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    pub content: Content,
    /// From 1. For a map or list under a key, the key's.
    pub line: usize,
    pub column: usize,
    /// In bytes.
    pub span: Range<usize>,
    /// Written in brackets or braces.
    pub is_flow: bool,
    pub is_alias: bool,
    /// What validation read from a scalar, in base SI. For one of several words, its index.
    pub number: Option<f64>,
    /// Validation found fault with it or with something in it.
    pub is_faulty: bool,
}

/// What is wrong at a place in the document. Flaws sort by their place.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Flaw {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// How much a node holds.
pub struct Extent {
    pub values: usize,
    pub depth: usize,
}

impl Node {
    pub fn flaw(&self, message: impl Into<String>) -> Flaw {
        Flaw { line: self.line, column: self.column, message: message.into() }
    }

    pub fn is_map(&self) -> bool {
        matches!(self.content, Content::Map(_))
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.content, Content::Scalar(_))
    }

    pub fn is_null(&self) -> bool {
        matches!(self.content, Content::Null)
    }

    /// Empty unless it is a scalar.
    pub fn text(&self) -> &str {
        if let Content::Scalar(text) = &self.content { text } else { "" }
    }

    /// Empty unless it is a list.
    pub fn items(&self) -> &[Node] {
        if let Content::List(items) = &self.content { items } else { &[] }
    }

    /// Empty unless it is a map.
    pub fn entries(&self) -> impl Iterator<Item = (&str, &Node)> + Clone {
        let entries = if let Content::Map(entries) = &self.content { &entries[..] } else { &[] };
        entries.iter().map(|(key, value)| (key.text(), value))
    }

    /// A list's items, or a map's keys and values.
    pub fn children(&self) -> impl Iterator<Item = &Node> {
        let entries = if let Content::Map(entries) = &self.content { &entries[..] } else { &[] };
        self.items().iter().chain(entries.iter().flat_map(|(key, value)| [key, value]))
    }

    /// A list of exactly this many numbers.
    pub fn numbers<const COUNT: usize>(&self) -> Option<[f64; COUNT]> {
        self.items().iter().map(|item| item.number).collect::<Option<Vec<f64>>>()?.try_into().ok()
    }

    pub fn get(&self, key: &str) -> Option<&Node> {
        self.entries().find(|(name, value)| *name == key && !value.is_null()).map(|(_, value)| value)
    }

    /// The entry of this name, or else one that differs only in letter case.
    pub fn entry(&self, name: &str) -> Option<&Entry> {
        let Content::Map(entries) = &self.content else { return None };
        let exact = entries.iter().find(|(key, _)| key.text() == name);
        exact.or_else(|| entries.iter().find(|(key, _)| key.text().eq_ignore_ascii_case(name)))
    }

    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some()
    }

    /// The value under `key`, unless validation found fault with it.
    pub fn sound(&self, key: &str) -> Option<&Node> {
        self.get(key).filter(|value| !value.is_faulty)
    }

    /// The value under `key` if there is one, else this node, to point a message at.
    pub fn at(&self, key: &str) -> &Node {
        self.get(key).unwrap_or(self)
    }

    /// The entries of the map under `key`.
    pub fn entries_of(&self, key: &str) -> impl Iterator<Item = (&str, &Node)> + Clone {
        self.get(key).into_iter().flat_map(Node::entries)
    }

    /// The keys of the map under `key`.
    pub fn names_of(&self, key: &str) -> impl Iterator<Item = &str> + Clone {
        self.entries_of(key).map(|(name, _)| name)
    }

    pub fn items_of(&self, key: &str) -> &[Node] {
        self.get(key).map_or(&[], Node::items)
    }

    pub fn word(&self, key: &str) -> Option<&str> {
        self.get(key).map(Node::text)
    }

    pub fn value(&self, key: &str) -> Option<f64> {
        self.get(key)?.number
    }

    pub fn count(&self, key: &str) -> Option<usize> {
        self.value(key).map(|count| count as usize)
    }

    pub fn flag(&self, key: &str) -> Option<bool> {
        self.value(key).map(|value| value != 0.0)
    }

    /// Whether a flag that is false by default is set.
    pub fn is_set(&self, key: &str) -> bool {
        self.flag(key) == Some(true)
    }

    /// What the word under `key` means. `meanings` are in the order of the words in the table of keys.
    pub fn choice<T: Copy>(&self, key: &str, meanings: &[T]) -> Option<T> {
        meanings.get(self.count(key)?).copied()
    }

    /// The deepest node on a path of keys and list indices.
    pub fn follow(&self, path: &[String]) -> &Node {
        let [step, rest @ ..] = path else { return self };
        let child = self.get(step).or_else(|| self.items().get(step.parse::<usize>().ok()?));
        child.map_or(self, |child| child.follow(rest))
    }

    /// A long text counts as several values.
    pub fn extent(&self) -> Extent {
        let mut extent = Extent { values: 1 + self.text().len() / 64, depth: 1 };
        for child in self.items().iter().chain(self.entries().map(|(_, value)| value)) {
            let inner = child.extent();
            extent.values += inner.values + 1;
            extent.depth = extent.depth.max(inner.depth + 1);
        }
        extent
    }
}
