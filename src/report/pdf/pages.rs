//! Content poured onto A4 pages.

use super::columns::Columns;
use super::ink::{BLUE, Figure, Ink, Pen, RED, Style, at};
use super::typeset::{Run, wrap};
use crate::report::tables::Table;

pub const PAPER_WIDTH: f64 = 210.0;
pub const PAPER_HEIGHT: f64 = 297.0;
pub const LEFT: f64 = 22.0;
pub const WIDTH: f64 = 173.0;
pub const TOP: f64 = 33.0;
pub const BOTTOM: f64 = 279.0;

pub struct Heading {
    pub number: String,
    pub title: String,
    pub is_chapter: bool,
    pub page: usize,
}

struct WaitingHeading {
    title: String,
    is_chapter: bool,
}

pub struct Pages {
    pub pages: Vec<Ink>,
    pub headings: Vec<Heading>,
    y: f64,
    /// Headings wait for what follows, so that none is left at the foot of a page.
    waiting: Vec<WaitingHeading>,
    chapter_number: usize,
    topic_number: usize,
}

impl Pages {
    /// The first page is left for the cover.
    pub fn new() -> Self {
        Self {
            pages: vec![Ink::default(); 2],
            headings: Vec::new(),
            y: TOP,
            waiting: Vec::new(),
            chapter_number: 0,
            topic_number: 0,
        }
    }

    pub fn new_page(&mut self) {
        if self.y > TOP {
            self.pages.push(Ink::default());
            self.y = TOP;
        }
    }

    fn put(&mut self, ink: Ink, height: f64) {
        let page = self.pages.len() - 1;
        let y = self.y;
        self.pages[page].place(ink, at(LEFT, y));
        self.y += height;
    }

    /// Starts a new page unless `height` fits on this one, and sets the headings that wait.
    pub fn make_room(&mut self, height: f64) {
        if self.y + height + 13.0 * self.waiting.len() as f64 > BOTTOM {
            self.new_page();
        }
        for heading in std::mem::take(&mut self.waiting) {
            self.set_heading(heading);
        }
    }

    fn next_number(&mut self, is_chapter: bool) -> String {
        if is_chapter {
            self.chapter_number += 1;
            self.topic_number = 0;
            self.chapter_number.to_string()
        } else {
            self.topic_number += 1;
            format!("{}.{}", self.chapter_number, self.topic_number)
        }
    }

    fn set_heading(&mut self, WaitingHeading { title, is_chapter }: WaitingHeading) {
        let number = self.next_number(is_chapter);
        let style = Style::BODY.bold().sized(if is_chapter { 13.0 } else { 9.5 }).coloured(BLUE);
        let mut ink = Ink::default();
        let mut y = if self.y == TOP { 0.0 } else { style.em() };
        ink.text(at(0.0, y + style.em()), &number, style, 0.0);
        for line in wrap(&title, style, WIDTH - 11.0).iter().take(3) {
            y += 1.2 * style.em();
            ink.text(at(11.0, y - 0.2 * style.em()), line, style, 0.0);
        }
        if is_chapter {
            y += 1.0;
            ink.line([at(0.0, y), at(WIDTH, y)], Pen::solid(BLUE, 0.35));
        }
        self.headings.push(Heading { number, title, is_chapter, page: self.pages.len() - 1 });
        self.put(ink, y + 2.0);
    }

    /// A heading under which nothing comes is dropped.
    pub fn chapter(&mut self, title: String) {
        self.waiting = vec![WaitingHeading { title, is_chapter: true }];
    }

    pub fn topic(&mut self, title: String) {
        self.waiting.retain(|heading| heading.is_chapter);
        self.waiting.push(WaitingHeading { title, is_chapter: false });
    }

    pub fn space(&mut self, height: f64) {
        self.y += height;
    }

    pub fn block(&mut self, figure: Figure) {
        self.make_room(figure.height);
        self.put(figure.ink, figure.height);
    }

    /// Text with `lead` in the margin before its first line.
    pub fn item(&mut self, lead: &str, text: &str, style: Style) {
        let indent = if lead.is_empty() { 0.0 } else { 4.0 };
        for (index, line) in wrap(text, style, WIDTH - indent).iter().enumerate() {
            let mut ink = Ink::default();
            ink.text(at(0.0, style.em()), if index == 0 { lead } else { "" }, style, 0.0);
            ink.place(Run::rich(line, style).ink, at(indent, style.em()));
            self.block(Figure { ink, height: 1.32 * style.em() });
        }
        self.y += if lead.is_empty() { 1.6 } else { 0.6 };
    }

    pub fn paragraph(&mut self, text: &str) {
        self.item("", text, Style::BODY);
    }

    pub fn note(&mut self, text: &str) {
        self.item("", text, Style::SMALL);
    }

    pub fn figure(&mut self, figure: Figure, caption: &str) {
        self.make_room(figure.height + 9.0);
        self.put(figure.ink, figure.height + 0.5);
        self.note(caption);
        self.y += 1.0;
    }

    /// The head is repeated on each page. A table too wide for the page is set smaller, and then its cells wrap.
    pub fn table(&mut self, table: &Table) {
        if table.rows.is_empty() {
            return;
        }
        let columns = Columns::fit(table, WIDTH);
        let style = columns.style;
        let head = || (!table.head.is_empty()).then(|| columns.set(&table.head, style.coloured(BLUE), true));
        self.make_room(head().map_or(0.0, |head| head.height) + 5.0 * table.rows.len().min(4) as f64);
        let mut has_head = false;
        for (index, row) in table.rows.iter().enumerate() {
            let row =
                columns.set(row, if table.marked.contains(&index) { style.bold().coloured(RED) } else { style }, false);
            if self.y + row.height + if has_head { 0.0 } else { 12.0 } > BOTTOM {
                self.new_page();
                has_head = false;
            }
            if let Some(head) = (!std::mem::replace(&mut has_head, true)).then(head).flatten() {
                self.put(head.ink, head.height);
            }
            self.put(row.ink, row.height);
        }
        self.y += 3.0;
    }
}
