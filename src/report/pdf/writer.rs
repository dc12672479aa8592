//! The pages of a report, written in the case's language.

use super::detail::Detail;
use super::ink::{Figure, Style};
use super::pages::Pages;
use crate::report::Context;
use crate::report::tables::Table;
use crate::wording::Text;

pub struct Writer<'a> {
    pub context: Context<'a>,
    pub pages: Pages,
    pub detail: Detail,
}

impl<'a> Writer<'a> {
    pub fn new(context: Context<'a>, detail: Detail) -> Self {
        Self { context, pages: Pages::new(), detail }
    }

    pub fn chapter(&mut self, key: &str) {
        self.pages.chapter(self.context.term("head", key));
    }

    pub fn topic(&mut self, key: &str) {
        self.pages.topic(self.context.term("head", key));
    }

    /// A topic whose title holds a name.
    pub fn named_topic(&mut self, title: Text) {
        self.pages.topic(self.context.say(&title));
    }

    pub fn paragraph(&mut self, text: Text) {
        self.pages.paragraph(&self.context.say(&text));
    }

    pub fn note(&mut self, text: Text) {
        self.pages.note(&self.context.say(&text));
    }

    /// A table with a note under it, or neither.
    pub fn table(&mut self, table: &Table, note: Text) {
        if !table.rows.is_empty() {
            self.pages.table(table);
            self.pages.space(-2.0);
            self.note(note);
        }
    }

    pub fn figure(&mut self, figure: Figure, caption: Text) {
        self.pages.figure(figure, &self.context.say(&caption));
    }

    pub fn list(&mut self, items: impl IntoIterator<Item = Text>) {
        let style = Style::BODY.sized(7.8);
        items.into_iter().for_each(|item| self.pages.item("•", &self.context.say(&item), style));
    }
}
