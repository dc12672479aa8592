//! Values as YAML text.

use super::node::{Content, Node};

/// A value to write. Its parts are YAML already.
#[derive(Clone)]
pub enum Value {
    Line(String),
    /// Each entry as `key: value`.
    Map(Vec<String>),
    /// Each item is a map, with `\n` between its entries, and `\t` where a line may break inside braces.
    List(Vec<String>),
}

impl Value {
    /// On one line.
    fn in_flow(&self) -> String {
        let text = match self {
            Self::Line(text) => text.clone(),
            Self::Map(entries) => format!("{{{}}}", entries.join(", ")),
            Self::List(items) => {
                let items: Vec<_> = items.iter().map(|item| format!("{{{}}}", item.replace('\n', ", "))).collect();
                format!("[{}]", items.join(", "))
            }
        };
        text.replace('\t', "")
    }

    /// Inside maps with these keys, the outermost first.
    pub fn under(&self, keys: &[&str]) -> Self {
        let [key, inner @ ..] = keys else { return self.clone() };
        Self::Line(format!("{{{}: {}}}", quoted(key), self.under(inner).in_flow()))
    }

    /// What follows the colon of a key of `map` that stands `indent` columns in.
    pub fn after_key(&self, map: &Node, indent: usize) -> String {
        let new_line = |extra: usize| format!("\n{}", " ".repeat(indent + extra));
        let as_item = |item: &String| {
            format!("{}- {}", new_line(2), item.replace('\n', &new_line(4)).replace('\t', &new_line(6)))
        };
        match self {
            Self::List(items) if !map.is_flow && !items.is_empty() => items.iter().map(as_item).collect(),
            Self::Map(entries) if !map.is_flow && !entries.is_empty() => {
                entries.iter().map(|entry| new_line(2) + entry).collect()
            }
            _ => format!(" {}", self.in_flow()),
        }
    }
}

/// Text as a YAML scalar that stays text.
pub fn quoted(text: &str) -> String {
    let is_plain = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || "-_./".contains(c))
        && text != "null";
    if is_plain { text.into() } else { serde_json::Value::from(text).to_string() }
}

/// A node on one line.
pub fn flow(node: &Node) -> String {
    match &node.content {
        Content::Null => "null".into(),
        Content::Scalar(text) => quoted(text),
        Content::List(items) => format!("[{}]", items.iter().map(flow).collect::<Vec<_>>().join(", ")),
        Content::Map(_) => {
            let entries: Vec<_> =
                node.entries().map(|(key, value)| format!("{}: {}", quoted(key), flow(value))).collect();
            format!("{{{}}}", entries.join(", "))
        }
    }
}
