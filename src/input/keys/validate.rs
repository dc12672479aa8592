//! Holds a document against the table of keys.

use super::key::{Key, Kind, Limits};
use super::scalar;
use crate::input::spelling::{bare, suggest};
use crate::input::yaml::{Content, Entry, Flaw, Node};

/// A value that is legal but implausible.
pub struct Doubt {
    pub line: usize,
    pub key: &'static str,
    pub value: String,
}

pub struct Validator<'a> {
    pub text: &'a str,
    pub flaws: Vec<Flaw>,
    pub doubts: Vec<Doubt>,
}

impl Validator<'_> {
    /// Reads the scalars, and finds fault with what is given.
    pub fn check_values(&mut self, root: &mut Node) {
        self.check(root, Key::root());
    }

    /// Looks for keys that must be given. It runs after `like` has been resolved.
    pub fn check_required(&mut self, root: &mut Node) {
        self.require(root, Key::root());
    }

    fn flag(&mut self, node: &mut Node, message: impl Into<String>) {
        node.is_faulty = true;
        self.flaws.push(node.flaw(message));
    }

    fn check(&mut self, node: &mut Node, own: &'static Key) {
        let key = own.resolved();
        match node.content {
            Content::Null if may_be_empty(key) => {}
            Content::Null => self.flag(node, format!("a value is missing here: give {}", key.expects())),
            Content::Scalar(_) => self.check_scalar(node, own.name, key),
            Content::List(_) | Content::Map(_) => match self.fits_as_a_whole(node, key) {
                Ok(()) => self.check_children(node, key),
                Err(message) => self.flag(node, message),
            },
        }
    }

    fn check_scalar(&mut self, node: &mut Node, name: &'static str, key: &Key) {
        if let Err(message) = scalar::read(node, key) {
            self.flag(node, message);
        } else if node.number.zip(key.plausible).is_some_and(|(value, plausible)| !plausible.contain(value)) {
            self.doubts.push(Doubt { line: node.line, key: name, value: node.text().into() });
        }
    }

    /// Whether a list or map may stand here, and is of the right length.
    fn fits_as_a_whole(&self, node: &Node, key: &Key) -> Result<(), String> {
        let is_expected = if node.is_map() { key.children().next().is_some() } else { key.item().is_some() };
        if !is_expected {
            return Err(format!("give {} here", key.expects()));
        }
        let count = node.items().len() + node.entries().count();
        if let Some(limits @ Limits { low, high }) = key.allowed
            && matches!(key.kind, Kind::Map | Kind::List)
            && !limits.contain(count as f64)
        {
            let wanted =
                if low == high { format!("it needs {low}") } else { format!("the limits are {low} to {high}") };
            return Err(format!("this has {count} entries, but {wanted}"));
        }
        if key.item().is_some_and(|item| self.has_decimal_comma(node, item)) {
            let message =
                "inside brackets a comma parts two values: write a decimal point, or put a space after each comma";
            return Err(message.into());
        }
        Ok(())
    }

    /// Inside brackets a comma parts two values, so `[0,5 m]` would be read as 0 and 5 m.
    fn has_decimal_comma(&self, list: &Node, item: &Key) -> bool {
        let is_split = |[before, after]: &[Node; 2]| {
            before.text().ends_with(|c: char| c.is_ascii_digit())
                && after.text().starts_with(|c: char| c.is_ascii_digit())
                && self.text.get(before.span.end..after.span.start) == Some(",")
        };
        let is_spaced = || self.text.get(list.span.clone()).is_some_and(|text| text.contains(", "));
        list.is_flow
            && list.items().array_windows().any(is_split)
            && (is_spaced() || matches!(item.kind, Kind::Quantity(_)))
    }

    fn check_children(&mut self, node: &mut Node, key: &'static Key) {
        let before = self.flaws.len();
        match (&mut node.content, key.item()) {
            (Content::List(items), Some(item_key)) => {
                for item in items {
                    self.check(item, item_key);
                }
            }
            (Content::Map(entries), _) => self.check_entries(entries, key, node.is_flow),
            _ => {}
        }
        node.is_faulty = self.flaws.len() > before;
    }

    /// Also gives each key its proper spelling.
    fn check_entries(&mut self, entries: &mut [Entry], key: &Key, is_in_braces: bool) {
        let mut seen = Vec::new();
        for (name, value) in entries {
            if name.text().is_empty() {
                self.flag(name, "a key must be a name");
                continue;
            }
            match key.child(name.text()).or_else(|| spelt_alike(key, name.text())) {
                Some(child) if child.is_named_by_user() => self.check(value, child),
                Some(child) if seen.contains(&child.name) => {
                    self.flag(name, format!("`{}` is given twice: remove one", child.name));
                }
                Some(child) => {
                    seen.push(child.name);
                    name.content = Content::Scalar(child.name.into());
                    self.check(value, child);
                }
                None if is_in_braces && name.text().starts_with(|c: char| c.is_ascii_digit()) => {
                    let message =
                        "inside braces a comma parts two values: write a decimal point, and no comma for thousands";
                    self.flag(name, message);
                }
                None => {
                    let advice = suggest(name.text(), key.children().map(|child| child.name));
                    self.flag(name, format!("`{}` is no key here. {advice}", name.text()));
                }
            }
        }
    }

    fn require(&mut self, node: &mut Node, key: &'static Key) {
        let key = key.resolved();
        let before = self.flaws.len();
        for child in missing(node, key) {
            self.flag(node, format!("`{}` is missing here. {}", child.name, child.meaning));
        }
        match (&mut node.content, key.item()) {
            (Content::List(items), Some(item_key)) => {
                for item in items {
                    self.require(item, item_key);
                }
            }
            (Content::Map(entries), _) => {
                for (name, value) in entries {
                    if let Some(child) = key.child(name.text()) {
                        self.require(value, child);
                    }
                }
            }
            _ => {}
        }
        node.is_faulty |= self.flaws.len() > before;
    }
}

fn may_be_empty(key: &Key) -> bool {
    let is_about_project = key.kind == Kind::Text && key.path.starts_with("project.");
    let is_at_top = !key.path.contains(['.', '[']);
    is_about_project || (is_at_top && !key.required)
}

/// The only child that `name` could be a free spelling of.
fn spelt_alike(key: &Key, name: &str) -> Option<&'static Key> {
    let name = bare(name);
    let mut alike = key.children().filter(|child| bare(child.name) == name);
    alike.next().filter(|_| alike.next().is_none())
}

fn missing(node: &Node, key: &Key) -> Vec<&'static Key> {
    // A misspelt key has been reported already.
    let has_stranger = node.entries().any(|(name, _)| key.child(name).is_none());
    if has_stranger || !node.is_map() {
        return Vec::new();
    }
    key.children().filter(|child| child.required && !node.entries().any(|(name, _)| name == child.name)).collect()
}
