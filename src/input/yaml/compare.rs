//! Whether an edit of the text changed the tree only as it was meant to.

use super::node::{Content, Node};

/// In content, however they are written.
pub fn are_same(one: &Node, other: &Node) -> bool {
    let are_alike = match (&one.content, &other.content) {
        (Content::Scalar(one), Content::Scalar(other)) => one == other,
        (one, other) => std::mem::discriminant(one) == std::mem::discriminant(other),
    };
    are_alike && are_all_same(&one.children().collect::<Vec<_>>(), &other.children().collect::<Vec<_>>())
}

fn are_all_same(some: &[&Node], others: &[&Node]) -> bool {
    some.len() == others.len() && some.iter().zip(others).all(|(one, other)| are_same(one, other))
}

/// Whether `new` is `old` with `wanted` at the path. With `None`, all that may be left there is what a merge brings.
pub fn is_edit(old: &Node, new: &Node, path: &[&str], wanted: Option<&Node>) -> bool {
    let [step, rest @ ..] = path else { return wanted.is_some_and(|wanted| are_same(new, wanted)) };
    let old = Parted::at(old, step);
    let parted = Parted::at(new, step);
    let is_right = match parted.chosen {
        _ if rest.is_empty() && wanted.is_none() => new.is_map() && !parted.is_own,
        Some(chosen) => is_edit(old.chosen.unwrap_or(&Node::default()), chosen, rest, wanted),
        None => false,
    };
    is_right && are_all_same(&old.others, &parted.others)
}

/// What one step of a path leads to, and what stands beside it.
struct Parted<'a> {
    chosen: Option<&'a Node>,
    /// Its key is written in this map.
    is_own: bool,
    others: Vec<&'a Node>,
}

impl<'a> Parted<'a> {
    fn at(node: &'a Node, step: &str) -> Self {
        let entry = node.entry(step);
        let chosen = entry.map(|(_, value)| value).or_else(|| node.items().get(step.parse::<usize>().ok()?));
        let key = entry.map(|(key, _)| key);
        let is_taken = |child: &Node| key.into_iter().chain(chosen).any(|taken| std::ptr::eq(taken, child));
        let others = node.children().filter(|child| !is_taken(child)).collect();
        Self { chosen, is_own: key.is_some_and(|key| !key.is_alias), others }
    }
}
