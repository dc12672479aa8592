//! Chooses the sheet that holds the forces.

use super::sheet::Sheet;
use crate::input::spelling::suggest;
use crate::input::table::grid::{Grid, Row};
use crate::input::table::headings::Headings;
use crate::input::table::ignored::looks_like_force;
use std::fmt::Display;

pub const MOST_SHEETS: usize = 2000;

#[derive(Clone)]
pub struct Tab {
    pub name: String,
    pub is_hidden: bool,
}

/// A workbook of any format.
pub trait Book {
    fn tabs(&self) -> Vec<Tab>;

    /// May stop once the sheet is full.
    fn fill(&mut self, tab: usize, sheet: &mut Sheet) -> Result<(), String>;
}

pub fn damaged(error: impl Display) -> String {
    format!("the workbook is damaged: {error}")
}

pub fn encrypted() -> String {
    "the workbook is encrypted: save a copy without a password".into()
}

pub fn too_many_sheets() -> String {
    format!("the workbook has more than the limit of {MOST_SHEETS} sheets")
}

/// The sheet that is wanted, or else the one that has the headings.
pub fn read(book: &mut dyn Book, wanted: Option<&str>, headings: &Headings) -> Result<Grid, String> {
    let tabs = book.tabs();
    if tabs.len() > MOST_SHEETS {
        return Err(too_many_sheets());
    }
    let choice = match wanted {
        Some(wanted) => Choice { tab: tab_called(&tabs, wanted)?, others: Vec::new() },
        None => tab_with_forces(book, &tabs, headings)?,
    };
    let tab = tabs.get(choice.tab).ok_or("the workbook has no sheet")?;
    let mut grid = grid_of(book, choice.tab, tab, Sheet::whole())?;
    grid.notes.other_sheets = choice.others;
    Ok(grid)
}

fn grid_of(book: &mut dyn Book, index: usize, tab: &Tab, mut sheet: Sheet) -> Result<Grid, String> {
    let in_sheet = |message: String| format!("sheet `{}`: {message}", tab.name);
    book.fill(index, &mut sheet).map_err(in_sheet)?;
    let mut grid = sheet.into_grid().map_err(in_sheet)?;
    grid.sheet = Some(tab.name.clone());
    grid.notes.is_sheet_hidden = tab.is_hidden;
    Ok(grid)
}

struct Choice {
    tab: usize,
    /// The names of the sheets that hold something else.
    others: Vec<String>,
}

fn tab_called(tabs: &[Tab], wanted: &str) -> Result<usize, String> {
    let names = || tabs.iter().map(|tab| tab.name.as_str());
    let alike = || names().position(|name| name.trim().to_lowercase() == wanted.to_lowercase());
    let found = names().position(|name| name == wanted).or_else(alike);
    found.ok_or_else(|| format!("there is no sheet `{wanted}`. {}", suggest(wanted, names())))
}

/// The first that is not empty if none has forces, so that what it lacks can be told.
fn tab_with_forces(book: &mut dyn Book, tabs: &[Tab], headings: &Headings) -> Result<Choice, String> {
    if tabs.len() == 1 {
        return Ok(Choice { tab: 0, others: Vec::new() });
    }
    let mut with_forces = Vec::new();
    let mut others = Vec::new();
    for (index, tab) in tabs.iter().enumerate() {
        let rows = grid_of(book, index, tab, Sheet::top())?.rows;
        if headings.best_score(&rows) > 0 || has_foreign_forces(&rows, headings) {
            with_forces.push(index);
        } else if !rows.is_empty() {
            others.push(index);
        }
    }
    if with_forces.len() > 1 {
        let shown = |tab: &Tab| format!("`{}`{}", tab.name, if tab.is_hidden { " (hidden)" } else { "" });
        let names: Vec<String> = with_forces.iter().map(|&index| shown(&tabs[index])).collect();
        return Err(format!("several sheets hold forces: choose with `sheet` among {}", names.join(", ")));
    }
    let tab = with_forces.first().or(others.first()).copied().unwrap_or(0);
    Ok(Choice { tab, others: others.into_iter().map(|index| tabs[index].name.clone()).collect() })
}

/// A table of forces under headings that the case has not mapped.
fn has_foreign_forces(rows: &[Row], headings: &Headings) -> bool {
    (1..rows.len()).filter(|&at| rows[at].has_values() && !rows[at - 1].has_values()).any(|at| {
        let titles = headings.header_at(rows, at - 1).titles;
        let forces =
            titles.iter().enumerate().filter(|&(column, title)| rows[at].has_value(column) && looks_like_force(title));
        forces.count() > 1
    })
}
