//! Content poured onto A4 pages.

use super::ink::{BLUE, GREY, Ink, PALE, Pen, RED, Style, at};
use super::typeset::{Run, wrap};
use crate::report::tables::Table;

pub const PAPER_WIDTH: f64 = 210.0;
pub const PAPER_HEIGHT: f64 = 297.0;
pub const LEFT: f64 = 22.0;
pub const WIDTH: f64 = 173.0;
pub const TOP: f64 = 33.0;
pub const BOTTOM: f64 = 279.0;

/// A drawing with its top left corner at the origin.
pub struct Figure {
    pub ink: Ink,
    pub height: f64,
}

pub struct Heading {
    pub number: String,
    pub title: String,
    pub is_chapter: bool,
    pub page: usize,
}

pub struct Pages {
    pub pages: Vec<Ink>,
    pub headings: Vec<Heading>,
    y: f64,
    /// Headings wait for what follows, so that none is left at the foot of a page.
    waiting: Vec<(String, bool)>,
    numbers: [usize; 2],
}

impl Pages {
    /// The first page is left for the cover.
    pub fn new() -> Self {
        Self { pages: vec![Ink::default(); 2], headings: Vec::new(), y: TOP, waiting: Vec::new(), numbers: [0; 2] }
    }

    pub fn new_page(&mut self) {
        if self.y > TOP {
            self.pages.push(Ink::default());
            self.y = TOP;
        }
    }

    fn put(&mut self, ink: Ink, height: f64) {
        let (page, y) = (self.pages.len() - 1, self.y);
        self.pages[page].place(ink, at(LEFT, y));
        self.y += height;
    }

    /// Starts a new page unless `height` fits on this one, and sets the headings that wait.
    pub fn make_room(&mut self, height: f64) {
        if self.y + height + 13.0 * self.waiting.len() as f64 > BOTTOM {
            self.new_page();
        }
        for (title, is_chapter) in std::mem::take(&mut self.waiting) {
            self.numbers = if is_chapter { [self.numbers[0] + 1, 0] } else { [self.numbers[0], self.numbers[1] + 1] };
            let number = if is_chapter {
                self.numbers[0].to_string()
            } else {
                format!("{}.{}", self.numbers[0], self.numbers[1])
            };
            let style = Style::BODY.bold().sized(if is_chapter { 13.0 } else { 9.5 }).coloured(BLUE);
            let (mut ink, mut y) = (Ink::default(), if self.y == TOP { 0.0 } else { style.em() });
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
    }

    /// A heading under which nothing comes is dropped.
    pub fn chapter(&mut self, title: String) {
        self.waiting = vec![(title, true)];
    }

    pub fn topic(&mut self, title: String) {
        self.waiting.retain(|(_, is_chapter)| *is_chapter);
        self.waiting.push((title, false));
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
        let (style, widths) = fit(table);
        let is_numeric: Vec<bool> = (0..widths.len()).map(|column| table.is_numeric(column)).collect();
        let set = |cells: &[String], style: Style, is_head: bool| {
            let (mut ink, mut x, mut lines) = (Ink::default(), 0.0, 1);
            for ((cell, width), is_numeric) in cells.iter().zip(&widths).zip(&is_numeric) {
                let wrapped = wrap(cell, style, width - GAP);
                lines = lines.max(wrapped.len().min(40));
                for (index, line) in wrapped.iter().take(40).enumerate().filter(|(_, line)| !line.is_empty()) {
                    let run =
                        Run::rich(&if *is_numeric && !is_head { line.replace('-', "−") } else { line.clone() }, style);
                    let left = x + if *is_numeric { width - GAP / 2.0 - run.width } else { GAP / 2.0 };
                    ink.place(run.ink, at(left, 0.55 + style.em() * (0.9 + 1.25 * index as f64)));
                }
                x += width;
            }
            let (height, mut row) = (1.1 + 1.25 * style.em() * lines as f64, Ink::default());
            if is_head {
                row.rectangle(at(0.0, 0.0), at(WIDTH, height), PALE, None);
            }
            row.line([at(0.0, height), at(WIDTH, height)], if is_head { Pen::solid(GREY, 0.2) } else { Pen::HAIR });
            row.place(ink, at(0.0, 0.0));
            Figure { ink: row, height }
        };
        let head = || (!table.head.is_empty()).then(|| set(&table.head, style.coloured(BLUE), true));
        self.make_room(head().map_or(0.0, |head| head.height) + 5.0 * table.rows.len().min(4) as f64);
        let mut has_head = false;
        for (index, row) in table.rows.iter().enumerate() {
            let row = set(row, if table.marked.contains(&index) { style.bold().coloured(RED) } else { style }, false);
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

/// The space between two columns.
const GAP: f64 = 2.6;

/// The style, and column widths that fill the line.
fn fit(table: &Table) -> (Style, Vec<f64>) {
    // For each column, at a size of one point: its longest word, and its longest cell.
    let measure = |column: usize| {
        let style = |row: usize| if table.marked.contains(&row) { Style::BODY.bold() } else { Style::BODY }.sized(1.0);
        let cells =
            || table.rows.iter().enumerate().filter_map(|(row, cells)| Some((cells.get(column)?.as_str(), style(row))));
        let width = |(text, style): (&str, Style)| {
            if text.contains('{') { Run::rich(text, style).width } else { style.width(text) }
        };
        let head = table
            .head
            .get(column)
            .into_iter()
            .flat_map(|head| head.split(' '))
            .map(|word| width((word, style(usize::MAX))))
            .fold(0.0, f64::max);
        let longest = cells().map(width).fold(head, f64::max);
        let words = cells()
            .flat_map(|(text, style)| text.split(' ').map(move |word| (word, style)))
            .map(width)
            .fold(head, f64::max);
        (if table.is_numeric(column) { longest } else { words.min(4.0) }, longest)
    };
    let columns: Vec<(f64, f64)> = (0..table.columns()).map(measure).collect();
    let (least, most) = columns.iter().fold((0.0, 0.0), |(least, most), column| (least + column.0, most + column.1));
    let room = WIDTH - GAP * columns.len() as f64;
    let size = if most * 7.0 <= room { (room / most).min(7.8) } else { (room / least).clamp(4.5, 7.2) };
    // What is left over goes to the columns that would wrap, or else to all alike.
    let share = ((room / size - least) / (most - least).max(1e-9)).clamp(0.0, 1.0);
    let widths: Vec<f64> = columns.iter().map(|(least, most)| (least + share * (most - least)) * size).collect();
    let total: f64 = widths.iter().sum();
    let spread = |width: &f64| {
        GAP + if total > room { width * room / total } else { width + (room - total) / widths.len() as f64 }
    };
    (Style::BODY.sized(size), widths.iter().map(spread).collect())
}
