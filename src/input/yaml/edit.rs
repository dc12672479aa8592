//! Changes values in a document's text, leaving all else, comments too, as the user typed it.
//!
//! YAML has more ways to write a map than are followed here, such as `? key` or an anchor on a key. So each edit is read
//! back, and is refused with `None` unless it changed just what it should.

use super::compare::{are_same, is_edit};
use super::node::{Content, Node};
use super::parse::parse;
use super::write::{Value, flow, quoted};
use std::ops::Range;

/// Sets the value at `path`, adding the keys that are missing. In a list a step is an item's index. A new key at the
/// top goes before `top_mark`, if the document has that key; any other goes at the end of its map.
pub fn set(text: &mut String, path: &[&str], value: &Value, top_mark: &str) -> Option<()> {
    let alone = parse(&format!("key:{}", value.after_key(&Node::default(), 0))).ok()?.root;
    let (_, wanted) = alone.entry("key")?;
    let old = parse(text).ok()?.root;
    let mut edited = text.clone();
    // Each step of the path may need writing out once.
    for _ in 0..=path.len() {
        let root = parse(&edited).ok()?.root;
        if write(&mut edited, &root, path, value, top_mark)? == Written::Value {
            return adopt(text, edited, |new| is_edit(&old, new, path, Some(wanted)));
        }
    }
    None
}

#[derive(PartialEq, Eq)]
enum Written {
    Value,
    /// What a merge or an alias brought in on the way to it, so that it can be edited next.
    Borrowed,
}

fn adopt(text: &mut String, edited: String, is_right: impl Fn(&Node) -> bool) -> Option<()> {
    let new = parse(&edited).ok()?;
    (new.flaws.is_empty() && is_right(&new.root)).then(|| *text = edited)
}

fn write(text: &mut String, root: &Node, path: &[&str], value: &Value, top_mark: &str) -> Option<Written> {
    let mut map = root;
    for (depth, name) in path.iter().enumerate() {
        if let Content::List(items) = &map.content {
            map = items.get(name.parse::<usize>().ok()?).filter(|item| !item.is_alias)?;
            continue;
        }
        let Content::Map(entries) = &map.content else { return None };
        let below = &path[depth + 1..];
        let mark = entries.iter().map(|(key, _)| key).find(|key| depth == 0 && key.text() == top_mark);
        match map.entry(name) {
            None => return add_entry(text, map, mark, name, &value.under(below)).and(Some(Written::Value)),
            Some((key, merged)) if key.is_alias => {
                add_entry(text, map, mark, key.text(), &Value::Line(flow(merged)))?;
                return Some(Written::Borrowed);
            }
            Some((key, old)) if old.is_alias && !below.is_empty() => {
                replace_value(text, map, key, old, &Value::Line(flow(old)))?;
                return Some(Written::Borrowed);
            }
            Some((_, old)) if !(old.is_scalar() || old.is_null() || below.is_empty()) => map = old,
            Some((key, old)) => {
                return replace_value(text, map, key, old, &value.under(below)).and(Some(Written::Value));
            }
        }
    }
    None
}

/// Takes the entry at `path` out of a map that has others. Its comments stay.
pub fn remove(text: &mut String, path: &[&str]) -> Option<()> {
    let root = parse(text).ok()?.root;
    let (name, way) = path.split_last()?;
    let map = way.iter().try_fold(&root, |node, step| match node.entry(step) {
        Some((_, value)) => Some(value),
        None => node.items().get(step.parse::<usize>().ok()?),
    })?;
    let Content::Map(entries) = &map.content else { return None };
    // What a merge brings cannot be taken out.
    let Some((key, value)) = map.entry(name).filter(|(key, _)| !key.is_alias) else { return Some(()) };
    let own = || entries.iter().filter(|(key, _)| !key.is_alias);
    let next = own().map(|(next, _)| next.span.start).find(|&start| start > key.span.start);
    let before = own().map(|(_, before)| before.span.end).rfind(|&end| end <= key.span.start);
    let range = match next {
        Some(next) => key.span.start..next,
        None if map.is_flow => before?..value.span.end,
        None => line_end(text, before?)..line_end(text, value.span.end),
    };
    text.get(range.clone())?;
    let margin = " ".repeat(key.column);
    let kept: String = comments(text, range.clone(), map).iter().map(|line| format!(" {line}\n{margin}")).collect();
    let mut edited = text.clone();
    edited.replace_range(range, &kept);
    adopt(text, edited, |new| is_edit(&root, new, path, None))
}

/// Writes each alias out, also in a merge, because the value that holds its anchor may be replaced.
pub fn expand_aliases(text: &mut String) -> Option<()> {
    let old = parse(text).ok()?;
    let mut edited = text.clone();
    for (span, value) in old.aliases().rev() {
        edited.replace_range(span, &flow(value));
    }
    adopt(text, edited, |new| are_same(&old.root, new))
}

fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |offset| at + offset)
}

fn add_entry(text: &mut String, map: &Node, before: Option<&Node>, name: &str, value: &Value) -> Option<()> {
    let Content::Map(entries) = &map.content else { return None };
    let indent = match entries.iter().rfind(|(key, _)| !key.is_alias) {
        Some((last, _)) => last.column,
        None => map.span.start - text[..map.span.start].rfind('\n').map_or(0, |at| at + 1),
    };
    let entry = format!("{}:{}", quoted(name), value.after_key(map, indent));
    let margin = " ".repeat(indent);
    if map.is_flow {
        // A single pair in a list needs no braces, and then has no room for another.
        text.get(map.span.clone())?.strip_prefix('{')?;
        let comma = if entries.is_empty() { "" } else { ", " };
        text.insert_str(map.span.start + 1, &format!("{entry}{comma}"));
    } else if let Some(next) = before {
        text.insert_str(next.span.start, &format!("{entry}\n{margin}"));
    } else {
        text.insert_str(line_end(text, map.span.end), &format!("\n{margin}{entry}"));
    }
    Some(())
}

/// Comments in the old value move above its key.
fn replace_value(text: &mut String, map: &Node, key: &Node, old: &Node, new: &Value) -> Option<()> {
    let start = key.span.end + text[key.span.end..].find(':')? + 1;
    let value_end = old.span.end.max(start);
    let end = if map.is_flow { value_end } else { line_end(text, value_end) };
    let margin = " ".repeat(key.column);
    let mut above: String = comments(text, start..end, old).iter().map(|line| format!("{line}\n{margin}")).collect();
    if map.is_flow && !above.is_empty() {
        above.insert(0, ' ');
    }
    text.replace_range(start..end, &new.after_key(map, key.column));
    text.insert_str(key.span.start, &above);
    Some(())
}

/// The comments in `range` of the text, which lies within or just before `node`.
fn comments<'a>(text: &'a str, range: Range<usize>, node: &Node) -> Vec<&'a str> {
    let nodes = written_nodes(node);
    let text = &text[..range.end];
    let mut found = Vec::new();
    let mut from = range.start;
    while let Some(at) = text[from..].find('#').map(|offset| from + offset) {
        if nodes.iter().any(|node| node.is_scalar() && node.span.contains(&at)) {
            from = at + 1;
        } else {
            from = line_end(text, at);
            found.push(&text[at..from]);
        }
    }
    found
}

/// `node` and all that is written inside it, in order. What an alias or a merge brings is written elsewhere.
fn written_nodes(node: &Node) -> Vec<&Node> {
    let mut nodes = vec![node];
    match &node.content {
        Content::List(items) if !node.is_alias => nodes.extend(items.iter().flat_map(written_nodes)),
        Content::Map(entries) if !node.is_alias => {
            let own = entries.iter().filter(|(key, _)| !key.is_alias);
            nodes.extend(own.flat_map(|(key, value)| [key, value]).flat_map(written_nodes));
        }
        _ => {}
    }
    nodes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn with_one_at(text: &str, path: &[&str]) -> Option<String> {
        let mut text = text.to_owned();
        expand_aliases(&mut text)?;
        set(&mut text, path, &Value::Line("1".into()), "")?;
        Some(text)
    }

    fn without(text: &str, path: &[&str]) -> Option<String> {
        let mut text = text.to_owned();
        remove(&mut text, path).map(|()| text)
    }

    #[test]
    fn a_block_of_text_ends_before_the_next_key() {
        assert_eq!(with_one_at("a: |\n  x\nb: 2\n", &["a"]).unwrap(), "a: 1\nb: 2\n");
        assert_eq!(with_one_at("a: >\nb: 2\n", &["a"]).unwrap(), "a: 1\nb: 2\n");
        let nested = with_one_at("a:\n  b: |\n    x\nc:\n  d: 2\n", &["a", "e"]);
        assert_eq!(nested.unwrap(), "a:\n  b: |\n    x\n  e: 1\nc:\n  d: 2\n");
    }

    #[test]
    fn a_map_keeps_what_it_merged_from_an_edited_one() {
        let edited = with_one_at("a: &a {x: y}\nb: {<<: *a}\n", &["a", "x"]);
        assert_eq!(edited.unwrap(), "a: &a {x: 1}\nb: {<<: {x: y}}\n");
    }

    #[test]
    fn a_key_without_a_value_keeps_its_colon() {
        assert_eq!(without("a:\n\nb: 2\n", &["b"]).unwrap(), "a:\n");
        assert_eq!(without("a: 1\nb:\n", &["b"]).unwrap(), "a: 1\n");
    }

    #[test]
    fn an_edit_that_would_change_something_else_is_refused() {
        assert_eq!(with_one_at("&x a:", &["b"]), None);
        assert_eq!(with_one_at("? a\n", &["b"]), None);
        assert_eq!(with_one_at("{a, b: 2}", &["a"]), None);
        assert_eq!(with_one_at("a: [ü: 2]", &["a", "0", "b"]), None);
        assert_eq!(without(":", &[""]), None);
    }
}
