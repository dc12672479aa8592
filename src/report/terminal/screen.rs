//! Lines and tables with ANSI emphasis.

use crate::report::tables::Table;

const BOLD: &str = "1";
const DIM: &str = "2";
pub const RED: &str = "1;31";
pub const GREEN: &str = "1;32";
pub const YELLOW: &str = "1;33";

#[derive(Default)]
pub struct Screen {
    pub text: String,
}

/// Without what would steer the terminal.
fn plain(text: &str) -> String {
    text.chars().map(|c| if c.is_control() || c == '\u{a0}' { ' ' } else { c }).collect()
}

/// `{V_z.max}` as `Vz,max`.
fn flat(cell: &str) -> String {
    match cell.strip_prefix('{').and_then(|rest| rest.split_once('}')) {
        Some((symbol, rest)) => plain(&(symbol.replace('_', "").replace('.', ",") + rest)),
        None => plain(cell),
    }
}

impl Screen {
    pub fn styled(&mut self, style: &str, text: &str) {
        self.text += &format!("\x1b[{style}m{}\x1b[0m\n", plain(text));
    }

    pub fn line(&mut self, text: &str) {
        self.text += &(plain(text) + "\n");
    }

    pub fn heading(&mut self, text: &str) {
        self.text += if self.text.is_empty() { "" } else { "\n" };
        self.styled(BOLD, text);
    }

    pub fn table(&mut self, table: &Table) {
        let head = (!table.head.is_empty()).then_some(&table.head);
        let rows: Vec<Vec<String>> =
            head.into_iter().chain(&table.rows).map(|row| row.iter().map(|cell| flat(cell)).collect()).collect();
        let width = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max().unwrap_or(0).min(80)
        };
        let layout: Vec<(usize, bool)> =
            (0..table.columns()).map(|column| (width(column), table.is_numeric(column))).collect();
        for (index, row) in rows.iter().enumerate() {
            let cells = row.iter().zip(&layout).map(|(cell, &(width, is_numeric))| {
                if is_numeric { format!("  {cell:>width$}") } else { format!("  {cell:<width$}") }
            });
            let line: String = cells.collect();
            match index.checked_sub(usize::from(head.is_some())) {
                None => self.styled(DIM, line.trim_end()),
                Some(row) if table.marked.contains(&row) => self.styled(RED, line.trim_end()),
                Some(_) => self.line(line.trim_end()),
            }
        }
    }

    pub fn titled(&mut self, title: &str, table: &Table) {
        if !table.rows.is_empty() {
            self.heading(title);
            self.table(table);
        }
    }
}
