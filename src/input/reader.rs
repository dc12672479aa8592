//! Gathers all that is wrong while the model is built.
//!
//! What cannot be read is `None`, and has left its problem here. Reading goes on, so that one run finds them all.

use super::problem::{MOST_PROBLEMS, Problem};
use super::spelling;
use super::yaml::{Flaw, Node};
use crate::wording::Text;
use std::path::Path;

pub struct Reader<'a> {
    /// Of the case file.
    pub path: &'a Path,
    /// In the case file.
    pub flaws: Vec<Flaw>,
    /// In the tables that it names.
    pub elsewhere: Vec<Problem>,
    pub warnings: Vec<Text>,
}

impl Reader<'_> {
    pub fn warn(&mut self, warning: Text) {
        self.warnings.push(warning);
    }

    /// Always `None`, to be returned.
    pub fn fail<T>(&mut self, node: &Node, message: impl Into<String>) -> Option<T> {
        self.flaws.push(node.flaw(message));
        None
    }

    /// `None`, and a problem, unless `holds`.
    pub fn ensure(&mut self, holds: bool, node: &Node, message: impl Into<String>) -> Option<()> {
        if holds { Some(()) } else { self.fail(node, message) }
    }

    /// The value, or else the error as a problem at `node`.
    pub fn accept<T>(&mut self, node: &Node, result: Result<T, impl Into<String>>) -> Option<T> {
        result.map_or_else(|message| self.fail(node, message), Some)
    }

    /// The index of a name that stands at `node`.
    pub fn look_up<'n>(
        &mut self,
        node: &Node,
        name: &str,
        what: &str,
        known: impl Iterator<Item = &'n str> + Clone,
    ) -> Option<usize> {
        self.accept(node, spelling::look_up(name, what, known))
    }

    /// Refuses keys that would have no effect.
    pub fn refuse(&mut self, node: &Node, keys: &[&str], reason: &str) -> Option<()> {
        match keys.iter().find(|key| node.has(key)) {
            Some(key) => self.fail(node.at(key), format!("`{key}` does not belong here: {reason}")),
            None => Some(()),
        }
    }

    /// Reads every entry, so that each one's problems are found, and gives them only if all are sound.
    pub fn each<'n, T>(
        &mut self,
        entries: impl IntoIterator<Item = (&'n str, &'n Node)>,
        mut read: impl FnMut(&mut Self, &'n str, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut values = Vec::new();
        for (name, node) in entries {
            let is_hopeless = node.is_faulty || self.flaws.len() > 20 * MOST_PROBLEMS;
            values.push(if is_hopeless { None } else { read(self, name, node) });
        }
        values.into_iter().collect()
    }

    /// The same for the items of a list.
    pub fn each_item<'n, T>(
        &mut self,
        items: &'n [Node],
        mut read: impl FnMut(&mut Self, &'n Node) -> Option<T>,
    ) -> Option<Vec<T>> {
        self.each(items.iter().map(|item| ("", item)), |reader, _, item| read(reader, item))
    }
}
