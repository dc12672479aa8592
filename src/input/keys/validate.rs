//! Holds a document against the table of keys.

use super::doubt::{Doubt, DoubtKind};
use super::key::{Key, Kind, Limits};
use super::{decimal, scalar};
use crate::input::spelling::suggest;
use crate::input::yaml::{Content, Entry, Flaw, Node};

pub struct Validator<'a> {
    pub text: &'a str,
    pub flaws: Vec<Flaw>,
    pub doubts: Vec<Doubt>,
}

impl Validator<'_> {
    /// Reads the scalars, and finds fault with what is given.
    pub fn check_values(&mut self, root: &mut Node) {
        decimal::settle(root, &mut self.flaws, &mut self.doubts);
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
        if key.kind == Kind::Text && self.is_cut_by_hash(node) {
            self.doubts.push(Doubt { line: node.line, key: own.name, value: node.text().into(), kind: DoubtKind::Cut });
        }
        match node.content {
            _ if node.is_faulty => {}
            Content::Null if may_be_empty(key) => {}
            Content::Null if self.is_cut_by_hash(node) => {
                self.flag(node, "the `#` begins a comment, so no value is left: put the value in quotes");
            }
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
            self.doubts.push(Doubt {
                line: node.line,
                key: name,
                value: node.text().into(),
                kind: DoubtKind::Implausible,
            });
        }
    }

    /// As `#5@6 in` and `Pier #1` are, for a `#` after a space begins a comment.
    fn is_cut_by_hash(&self, node: &Node) -> bool {
        let is_quoted = self.text.get(node.span.clone()).is_some_and(|text| text.starts_with(['"', '\'']));
        let after = self.text.get(node.span.end..).unwrap_or_default().trim_start_matches([':', ' ']);
        let comment = after.strip_prefix('#').unwrap_or_default();
        (node.is_null() || node.is_scalar()) && !is_quoted && comment.starts_with(|c: char| c.is_ascii_digit())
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
        let is_spaced = || self.text.get(list.span.clone()).is_some_and(|text| text.contains(", "));
        list.is_flow
            && list.items().array_windows().any(|[before, after]| self.is_one_number(before, after))
            && (is_spaced() || matches!(item.kind, Kind::Quantity(_)))
    }

    /// Whether nothing but a comma stands between the digits of two values.
    fn is_one_number(&self, before: &Node, after: &Node) -> bool {
        before.text().ends_with(|c: char| c.is_ascii_digit())
            && after.text().starts_with(|c: char| c.is_ascii_digit())
            && self.text.get(before.span.end..after.span.start) == Some(",")
    }

    /// Inside braces `{a: 0,85}` is `a: 0` and a key `85`. Both halves are marked, so that one message names the cause.
    fn check_split_numbers(&mut self, entries: &mut [Entry]) {
        for index in 1..entries.len() {
            let [(_, value), (rest, nothing)] = &mut entries[index - 1..=index] else { continue };
            if nothing.is_null() && self.is_one_number(value, rest) {
                self.flag(
                    value,
                    "inside braces a comma parts two values: write a decimal point, and no comma for thousands",
                );
                rest.is_faulty = true;
                nothing.is_faulty = true;
            }
        }
    }

    fn check_children(&mut self, node: &mut Node, key: &'static Key) {
        match (&mut node.content, key.item()) {
            (Content::List(items), Some(item_key)) => {
                for item in items {
                    self.check(item, item_key);
                }
            }
            (Content::Map(entries), _) => self.check_entries(entries, key, node.is_flow),
            _ => {}
        }
        let holds_fault = node.children().any(|child| child.is_faulty);
        node.is_faulty = holds_fault;
    }

    /// Also gives each key its proper spelling.
    fn check_entries(&mut self, entries: &mut [Entry], key: &Key, is_in_braces: bool) {
        if is_in_braces {
            self.check_split_numbers(entries);
        }
        let mut seen = Vec::new();
        for (name, value) in entries.iter_mut().filter(|(name, _)| !name.is_faulty) {
            if name.text().is_empty() {
                self.flag(name, "a key must be a name");
                continue;
            }
            match key.child_spelt(name.text()) {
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
                None if name.text().contains(':') => {
                    self.flag(name, format!("`{}` is no key here: put a space after the colon", name.text()));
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

fn missing(node: &Node, key: &Key) -> Vec<&'static Key> {
    // A misspelt key has been reported already.
    let has_stranger = node.entries().any(|(name, _)| key.child(name).is_none());
    if has_stranger || !node.is_map() {
        return Vec::new();
    }
    key.children().filter(|child| child.required && !node.entries().any(|(name, _)| name == child.name)).collect()
}
