//! The table of keys.
//!
//! A line of `keys.txt` is `path | kind | meaning`. In a path, `*` is a name that the user chooses, `[]` an item of a
//! list, and a closing `!` marks a key that must be given. A kind may be followed by the range that is allowed and,
//! after `~`, the one that is plausible; `=path` takes over another key's kind. A meaning that has to name a standard
//! is left to the codes, and stands there as `(by the codes)`.

use crate::codes::grades::meaning_of_key;
use crate::input::quantity::Dimension;
use crate::input::spelling::bare;
use std::collections::HashMap;
use std::sync::LazyLock;

const TABLE: &str = include_str!("keys.txt");

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Map,
    List,
    Text,
    Flag,
    Count,
    Number,
    /// The name of a unit of length.
    Unit,
    /// Such as `Ø16@150`.
    Bars,
    Quantity(Dimension),
    OneOf(Vec<&'static str>),
    Same(&'static str),
}

impl Kind {
    fn parse(word: &'static str) -> Self {
        match word {
            "map" => Self::Map,
            "list" => Self::List,
            "text" => Self::Text,
            "flag" => Self::Flag,
            "count" => Self::Count,
            "number" => Self::Number,
            "unit" => Self::Unit,
            "bars" => Self::Bars,
            word if word.starts_with('=') => Self::Same(&word[1..]),
            word => Dimension::named(word).map_or_else(|| Self::OneOf(word.split('/').collect()), Self::Quantity),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub low: f64,
    pub high: f64,
}

impl Limits {
    fn parse(word: &str) -> Option<Self> {
        let (low, high) = word.split_once("..")?;
        Some(Self { low: low.parse().ok()?, high: high.parse().ok()? })
    }

    pub fn contain(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }
}

#[derive(Clone, Debug)]
pub struct Key {
    pub path: &'static str,
    /// The path of the map or list that holds it.
    parent: &'static str,
    pub name: &'static str,
    pub required: bool,
    pub kind: Kind,
    /// Of a value in base SI, or of the number of entries.
    pub allowed: Option<Limits>,
    pub plausible: Option<Limits>,
    pub meaning: &'static str,
}

static ROOT: Key = Key {
    path: "",
    parent: "",
    name: "",
    required: true,
    kind: Kind::Map,
    allowed: None,
    plausible: None,
    meaning: "A bredt case.",
};

/// By the path of their parent.
static CHILDREN: LazyLock<HashMap<&str, Vec<Key>>> = LazyLock::new(|| {
    let mut children: HashMap<&str, Vec<Key>> = HashMap::new();
    for key in TABLE.lines().filter_map(Key::parse) {
        children.entry(key.parent).or_default().push(key);
    }
    children
});

impl Key {
    pub fn root() -> &'static Self {
        &ROOT
    }

    fn parse(line: &'static str) -> Option<Self> {
        let mut columns = line.split(" | ");
        let marked_path = columns.next()?;
        let mut words = columns.next()?.split(' ');
        let path = marked_path.trim_end_matches('!');
        let meaning = match columns.next()? {
            "(by the codes)" => meaning_of_key(path)?,
            meaning => meaning,
        };
        let (parent, name) = match path.strip_suffix("[]") {
            Some(list) => (list, "[]"),
            None => path.rsplit_once('.').unwrap_or(("", path)),
        };
        let kind = Kind::parse(words.next()?);
        let allowed = words.clone().find_map(Limits::parse);
        let plausible = words.find_map(|word| Limits::parse(word.strip_prefix('~')?));
        Some(Self { path, parent, name, required: marked_path != path, kind, allowed, plausible, meaning })
    }

    /// The key whose kind this one takes over, or itself.
    pub fn resolved(&'static self) -> &'static Self {
        let Kind::Same(path) = self.kind else { return self };
        CHILDREN.values().flatten().find(|key| key.path == path).unwrap_or(self)
    }

    fn all_children(&self) -> &'static [Self] {
        CHILDREN.get(self.path).map_or(&[], Vec::as_slice)
    }

    /// The keys that it has as a map.
    pub fn children(&self) -> impl Iterator<Item = &'static Self> + Clone + use<> {
        self.all_children().iter().filter(|key| key.name != "[]")
    }

    /// The one of them that takes exactly this name.
    pub fn child(&self, name: &str) -> Option<&'static Self> {
        self.children().find(|child| child.name == name || child.is_named_by_user())
    }

    /// That one, or else the only one that `name` could be a free spelling of.
    pub fn child_spelt(&self, name: &str) -> Option<&'static Self> {
        self.child(name).or_else(|| {
            let name = bare(name);
            let mut alike = self.children().filter(|child| bare(child.name) == name);
            alike.next().filter(|_| alike.next().is_none())
        })
    }

    /// What it holds as a list.
    pub fn item(&self) -> Option<&'static Self> {
        self.all_children().iter().find(|key| key.name == "[]")
    }

    pub fn is_named_by_user(&self) -> bool {
        self.name == "*"
    }

    /// What is expected of its value, with an example.
    pub fn expects(&self) -> String {
        match &self.kind {
            Kind::Map => {
                let first = self.children().next().map_or("", |key| key.name);
                format!("a map with keys such as `{}`", first.replace('*', "NAME"))
            }
            Kind::List => "a list".into(),
            Kind::Text | Kind::Same(_) => "text".into(),
            Kind::Flag => "`true` or `false`".into(),
            Kind::Count => "a whole number".into(),
            Kind::Number => "a number".into(),
            Kind::Unit => "a unit of length, such as `mm`".into(),
            Kind::Bars => "bars, such as `Ø16@150`".into(),
            Kind::Quantity(dimension) => format!("{}, such as `1 {}`", dimension.noun, dimension.usual_unit),
            Kind::OneOf(words) => format!("one of `{}`", words.join("`, `")),
        }
    }
}

#[cfg(test)]
pub fn all() -> Vec<Key> {
    TABLE.lines().map(|line| Key::parse(line).unwrap()).collect()
}
