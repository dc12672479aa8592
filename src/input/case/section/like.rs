//! `like`: a section that starts from another.

use super::read::MOST_SECTIONS;
use super::shape::SHAPES;
use crate::input::spelling::look_up;
use crate::input::yaml::{Content, Entry, Flaw, MOST_VALUES, Node};

/// Gives each section what it leaves to the one that it is like.
pub fn resolve_likes(root: &mut Node, flaws: &mut Vec<Flaw>) {
    let Some(sections) = sections_of(root).filter(|sections| sections.len() <= MOST_SECTIONS) else { return };
    let mut waiting: Vec<usize> =
        sections.iter().enumerate().filter_map(|(index, (_, own))| own.has("like").then_some(index)).collect();
    let bases: Vec<Option<usize>> = sections.iter().map(|(_, own)| base_of(own, sections)).collect();
    let mut copied = 0;
    while copied < MOST_VALUES
        && let Some(Ready { position, base }) = first_ready(&waiting, &bases)
    {
        let (_, mut base) = sections[base].clone();
        let (_, own) = &mut sections[waiting.remove(position)];
        drop_replaced_shape(&mut base, own);
        copied += base.extent().values;
        merge(own, &base);
    }
    for index in waiting {
        let message = why_unresolved(&sections[index], sections);
        let (_, own) = &mut sections[index];
        flaws.push(own.at("like").flaw(message));
        own.is_faulty = true;
    }
}

fn sections_of(root: &mut Node) -> Option<&mut Vec<Entry>> {
    let Content::Map(top) = &mut root.content else { return None };
    let (_, sections) = top.iter_mut().find(|(key, _)| key.text() == "sections")?;
    if let Content::Map(sections) = &mut sections.content { Some(sections) } else { None }
}

/// The index of the section that `own` is like.
fn base_of(own: &Node, sections: &[Entry]) -> Option<usize> {
    let base = own.word("like")?;
    sections.iter().position(|(name, _)| name.text() == base)
}

fn why_unresolved((_, own): &Entry, sections: &[Entry]) -> String {
    let names = sections.iter().map(|(name, _)| name.text());
    look_up(own.at("like").text(), "section", names).err().unwrap_or_else(|| {
        format!(
            "`like` leads round in a circle, to a section that is missing, or past the limit of {MOST_VALUES} values"
        )
    })
}

/// A waiting section whose base is complete.
struct Ready {
    /// Among those that wait.
    position: usize,
    base: usize,
}

/// `waiting` is sorted.
fn first_ready(waiting: &[usize], bases: &[Option<usize>]) -> Option<Ready> {
    waiting.iter().enumerate().find_map(|(position, &index)| {
        let base = bases[index].filter(|base| waiting.binary_search(base).is_err())?;
        Some(Ready { position, base })
    })
}

/// A shape of another kind replaces the base's, with its walls and voids.
fn drop_replaced_shape(base: &mut Node, own: &Node) {
    if let Some(shape) = SHAPES.into_iter().find(|shape| own.has(shape))
        && let Content::Map(entries) = &mut base.content
        && !entries.iter().any(|(key, _)| key.text() == shape)
    {
        entries.retain(|(key, _)| !SHAPES.contains(&key.text()) && !["walls", "voids"].contains(&key.text()));
    }
}

/// Maps merge key by key; anything else replaces.
fn merge(own: &mut Node, base: &Node) {
    let Content::Map(entries) = &mut own.content else { return };
    let Content::Map(inherited) = &base.content else { return };
    for (key, value) in inherited {
        match entries.iter_mut().find(|(name, _)| name.text() == key.text()) {
            Some((_, own)) => merge(own, value),
            None => entries.push((key.clone(), value.clone())),
        }
    }
    own.is_faulty |= base.is_faulty;
}
