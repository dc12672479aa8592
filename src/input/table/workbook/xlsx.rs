//! An XLSX workbook. calamine gives the values; what is hidden, merged, stale or a percentage is in the XML.

use super::archive::Archive;
use super::choice::{Book, Tab, damaged};
use super::place::{Area, Place};
use super::sheet::{Formula, Sheet};
use super::values::{self, PERCENT_FORMATS};
use super::xml::{Tag, each_tag};
use calamine::{Reader as _, XlsxError, XlsxFormulaMetadata};
use std::collections::{HashMap, HashSet};
use std::io::Cursor;

const YES: &[&str] = &["1", "true"];
const NO: &[&str] = &["0", "false"];

pub struct Xlsx<'a> {
    values: calamine::Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    /// Each sheet's part, in the order of the tabs.
    parts: Vec<String>,
    /// Whether each style shows a percentage.
    is_percentage: Vec<bool>,
    /// The workbook asks to be calculated when it is opened.
    is_stale: bool,
}

impl<'a> Xlsx<'a> {
    pub fn open(bytes: &'a [u8], mut archive: Archive<'a>) -> Result<Self, String> {
        let main = main_part(&mut archive)?;
        let (folder, name) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let targets = targets(&mut archive, folder, name)?;
        let mut parts = Vec::new();
        let mut is_stale = false;
        each_tag(archive.part(&main)?, |tag| {
            match tag.name() {
                "sheet" => parts.push(tag.get("id").and_then(|id| targets.get(&id).cloned()).unwrap_or_default()),
                "calcPr" => {
                    is_stale = tag.is("fullCalcOnLoad", YES) || tag.is("calcCompleted", NO) || tag.is("calcOnSave", NO)
                }
                _ => {}
            }
            Ok(())
        })?;
        let is_percentage = percentage_styles(&mut archive, &format!("{folder}styles.xml"))?;
        let values = calamine::Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        Ok(Self { values, archive, parts, is_percentage, is_stale })
    }

    fn put_values(&mut self, name: &str, sheet: &mut Sheet) -> Result<(), String> {
        let mut cells = match self.values.worksheet_cells_reader(name) {
            // A chart on a tab of its own.
            Err(XlsxError::NotAWorksheet(_)) => return Ok(()),
            cells => cells.map_err(damaged)?,
        };
        while !sheet.is_full()
            && let Some(found) = cells.next_cell_with_formula_metadata().map_err(damaged)?
        {
            let place = values::place(found.pos);
            let stored = values::cell(&found.value);
            let is_stale = self.is_stale || stored.is_none();
            sheet.put(place, stored.unwrap_or_default())?;
            if let Some(formula) = &found.formula {
                sheet.mark_formula(place, Formula { text: text_of(formula), is_stale })?;
            }
        }
        Ok(())
    }

    fn put_marks(&mut self, part: &str, sheet: &mut Sheet) -> Result<(), String> {
        if !self.archive.has(part) {
            return Err(damaged("the sheet's part is missing"));
        }
        // A row or cell that does not give its place follows the one before.
        let mut next = Place { row: 0, column: 0 };
        let mut row = 0;
        each_tag(self.archive.part(part)?, |tag| {
            match tag.name() {
                "col" if is_hidden(tag, "width") => {
                    let index = |name: &str| tag.number::<usize>(name).unwrap_or(1).saturating_sub(1);
                    sheet.hide_columns(index("min")..=index("max"));
                }
                "row" => {
                    row = tag.number::<u32>("r").map_or(next.row, |line| line.saturating_sub(1) as usize);
                    next = Place { row: row + 1, column: 0 };
                    if is_hidden(tag, "ht") {
                        sheet.hide_row(row);
                    }
                }
                "c" if !self.is_percentage.is_empty() => {
                    let place = tag.get("r").and_then(|name| Place::named(&name)).unwrap_or(Place { row, ..next });
                    next.column = place.column + 1;
                    if self.is_percentage.get(tag.number("s").unwrap_or(0)) == Some(&true) {
                        sheet.mark_percentage(place);
                    }
                }
                "f" if tag.is("t", &["array", "dataTable"]) => sheet.mark_formulas(area(tag)?, self.is_stale)?,
                "mergeCell" => sheet.merge(area(tag)?)?,
                _ => {}
            }
            Ok(())
        })
    }
}

impl Book for Xlsx<'_> {
    fn tabs(&self) -> Vec<Tab> {
        values::tabs(self.values.sheets_metadata())
    }

    fn fill(&mut self, tab: usize, sheet: &mut Sheet) -> Result<(), String> {
        let name = self.values.sheets_metadata().get(tab).map(|own| own.name.clone()).unwrap_or_default();
        self.put_values(&name, sheet)?;
        if sheet.is_top_only() {
            return Ok(());
        }
        self.put_marks(&self.parts.get(tab).cloned().unwrap_or_default(), sheet)
    }
}

fn text_of(formula: &XlsxFormulaMetadata) -> &str {
    match formula {
        XlsxFormulaMetadata::Normal { formula } | XlsxFormulaMetadata::Shared { formula, .. } => formula,
        _ => "",
    }
}

fn main_part(archive: &mut Archive) -> Result<String, String> {
    let mut main = String::from("xl/workbook.xml");
    each_tag(archive.part("_rels/.rels")?, |tag| {
        if tag.get("Type").is_some_and(|kind| kind.ends_with("/officeDocument")) {
            main = tag.get("Target").unwrap_or_default();
        }
        Ok(())
    })?;
    Ok(main)
}

/// The parts that the main one refers to, by their ids.
fn targets(archive: &mut Archive, folder: &str, main: &str) -> Result<HashMap<String, String>, String> {
    let mut targets = HashMap::new();
    each_tag(archive.part(&format!("{folder}_rels/{main}.rels"))?, |tag| {
        if let Some((id, target)) = tag.get("Id").zip(tag.get("Target")) {
            let is_whole = target.starts_with('/') || target.starts_with("xl/");
            targets.insert(id, if is_whole { target } else { format!("{folder}{}", target.trim_start_matches("./")) });
        }
        Ok(())
    })?;
    Ok(targets)
}

/// Empty if no style is one.
fn percentage_styles(archive: &mut Archive, part: &str) -> Result<Vec<bool>, String> {
    let mut formats = HashSet::from(PERCENT_FORMATS);
    let mut styles = Vec::new();
    let mut is_cell_style = false;
    each_tag(archive.part(part)?, |tag| {
        let format = || tag.number("numFmtId").unwrap_or(0);
        match tag.name() {
            "numFmt" if tag.get("formatCode").is_some_and(|code| code.contains('%')) => _ = formats.insert(format()),
            "cellXfs" => is_cell_style = true,
            "cellStyleXfs" => is_cell_style = false,
            "xf" if is_cell_style => styles.push(formats.contains(&format())),
            _ => {}
        }
        Ok(())
    })?;
    Ok(if styles.contains(&true) { styles } else { Vec::new() })
}

fn is_hidden(tag: &Tag, size: &str) -> bool {
    tag.is("hidden", YES) || tag.number::<f64>(size) == Some(0.0)
}

fn area(tag: &Tag) -> Result<Area, String> {
    let name = tag.get("ref").unwrap_or_default();
    let (first, last) = name.split_once(':').unwrap_or((&name, &name));
    let corners = Place::named(first).zip(Place::named(last));
    corners.map(|(first, last)| Area { first, last }).ok_or_else(|| damaged(format!("`{name}` is no range of cells")))
}
