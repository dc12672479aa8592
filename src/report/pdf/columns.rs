//! The columns of a table on the page.

use super::ink::{Figure, GREY, Ink, PALE, Pen, Style, at};
use super::typeset::{Run, wrap};
use crate::report::tables::Table;

/// The space between two columns.
const GAP: f64 = 2.6;

/// A column's width at a size of one point.
struct Measure {
    /// With its cells wrapped.
    least: f64,
    /// With each cell on one line.
    most: f64,
}

fn measure(table: &Table, column: usize) -> Measure {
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
    Measure { least: if table.is_numeric(column) { longest } else { words.min(4.0) }, most: longest }
}

pub struct Columns {
    pub style: Style,
    line_width: f64,
    widths: Vec<f64>,
    is_numeric: Vec<bool>,
}

impl Columns {
    /// Chooses the style, and widths that fill the line.
    pub fn fit(table: &Table, line_width: f64) -> Self {
        let columns: Vec<Measure> = (0..table.columns()).map(|column| measure(table, column)).collect();
        let least: f64 = columns.iter().map(|column| column.least).sum();
        let most: f64 = columns.iter().map(|column| column.most).sum();
        let room = line_width - GAP * columns.len() as f64;
        let size = if most * 7.0 <= room { (room / most).min(7.8) } else { (room / least).clamp(4.5, 7.2) };
        // What is left over goes to the columns that would wrap, or else to all alike.
        let share = ((room / size - least) / (most - least).max(1e-9)).clamp(0.0, 1.0);
        let widths: Vec<f64> =
            columns.iter().map(|Measure { least, most }| (least + share * (most - least)) * size).collect();
        let total: f64 = widths.iter().sum();
        let spread = |width: &f64| {
            GAP + if total > room { width * room / total } else { width + (room - total) / widths.len() as f64 }
        };
        Self {
            style: Style::BODY.sized(size),
            line_width,
            widths: widths.iter().map(spread).collect(),
            is_numeric: (0..columns.len()).map(|column| table.is_numeric(column)).collect(),
        }
    }

    /// One row.
    pub fn set(&self, cells: &[String], style: Style, is_head: bool) -> Figure {
        let mut ink = Ink::default();
        let mut x = 0.0;
        let mut lines = 1;
        for ((cell, width), is_numeric) in cells.iter().zip(&self.widths).zip(&self.is_numeric) {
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
        let height = 1.1 + 1.25 * style.em() * lines as f64;
        let mut row = Ink::default();
        if is_head {
            row.rectangle(at(0.0, 0.0), at(self.line_width, height), PALE, None);
        }
        row.line(
            [at(0.0, height), at(self.line_width, height)],
            if is_head { Pen::solid(GREY, 0.2) } else { Pen::HAIR },
        );
        row.place(ink, at(0.0, 0.0));
        Figure { ink: row, height }
    }
}
