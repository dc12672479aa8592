//! Adds a table's rows to the case.

use super::format::{self, Options};
use super::grid::{Grid, MOST_ROWS, Trouble};
use super::headings::{Field, Headings, Mapping};
use super::layout::Layout;
use super::rows::{self, Labels, Record};
use super::{ignored, remarks};
use crate::input::problem::Problem;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::input::{encoding, file};
use crate::model::{Case, FORCE_NAMES, ForceRow, Import};
use std::path::PathBuf;

struct Table {
    path: PathBuf,
    bytes: Vec<u8>,
    grid: Grid,
}

impl Table {
    fn open(path: PathBuf, options: &Options) -> Result<Self, String> {
        let in_file = |message: String| format!("{}: {message}", path.display());
        let bytes = file::read(&path, 64).map_err(in_file)?;
        let grid = format::read(&bytes, options).map_err(in_file)?;
        Ok(Self { path, bytes, grid })
    }

    /// Only the first few problems quote their line, since each decodes the file again.
    fn report(&self, reader: &mut Reader, troubles: impl IntoIterator<Item = Trouble>) {
        let file = self.path.display().to_string();
        for Trouble { line, message } in troubles {
            reader.elsewhere.push(match &self.grid.sheet {
                Some(sheet) => Problem::in_file(&file, line, format!("sheet `{sheet}`, {message}")),
                None if reader.elsewhere.len() >= 5 => Problem::in_file(&file, line, message),
                None => Problem::in_file(&file, line, message).quoting(&file::decode(&self.bytes), 0),
            });
        }
    }
}

/// Adds the rows of the table that `node` names. `given` has what the table does not say.
pub fn import(reader: &mut Reader, node: &Node, given: &Labels, sections: &[&str], case: &mut Case) -> Option<()> {
    let mut options = options(reader, node)?;
    let name = node.word("file")?;
    let table = open(reader, node, name, &mut options)?;
    let headings = options.headings;
    let layout = Layout::new(&table.grid, &headings, node).map_err(|trouble| table.report(reader, [trouble])).ok()?;
    let body = rows::read(&layout, given, sections).map_err(|troubles| table.report(reader, troubles)).ok()?;

    let rows: Option<Vec<_>> = body.records.iter().map(|record| force_row(record, case.imports.len())).collect();
    let rows = reader.accept(node, rows.ok_or("say which `section` these forces act on"))?;
    if case.forces.len() + rows.len() > MOST_ROWS {
        return reader.fail(node, format!("the case has more than the limit of {MOST_ROWS} rows"));
    }

    let ignored = ignored::columns(&layout, &body.records);
    reader.warnings.extend(remarks::warnings_of_file(name, &table.grid));
    reader.warnings.extend(remarks::warnings(name, &layout, &body, &ignored));
    case.imports.push(Import {
        file: name.into(),
        sheet: table.grid.sheet.clone(),
        sha256: file::sha256(&table.bytes),
        used: remarks::used(&layout),
        unread: ignored::unread(&ignored, &layout, &headings),
        ignored: ignored.into_iter().map(|column| column.label).collect(),
        rows: rows.len(),
    });
    case.forces.extend(rows);
    Some(())
}

fn options<'a>(reader: &mut Reader, node: &'a Node) -> Option<Options<'a>> {
    let encoding = match node.word("encoding") {
        Some(name) => Some(reader.accept(node.at("encoding"), encoding::named(name))?),
        None => None,
    };
    Some(Options { sheet: node.word("sheet"), encoding, headings: given_headings(reader, node)? })
}

fn given_headings(reader: &mut Reader, node: &Node) -> Option<Headings> {
    reader.each(node.entries_of("units"), |reader, key, unit| {
        reader.look_up(unit, key, "force", FORCE_NAMES.into_iter())
    })?;
    let given = reader.each(node.entries_of("columns"), |reader, key, heading| {
        let index = reader.look_up(heading, key, "force or label", Field::all().map(Field::key))?;
        let field = Field::all().nth(index)?;
        let after_minus = heading.text().strip_prefix(['-', '−', '–']).filter(|_| field.is_force());
        Some(Mapping::new(field, after_minus.map_or(heading.text(), str::trim), after_minus.is_some()))
    })?;
    Some(Headings { given })
}

/// Where the case names no section, a column headed `section` says which each row is for. It joins `headings` if the
/// table has one.
fn open(reader: &mut Reader, node: &Node, name: &str, options: &mut Options) -> Option<Table> {
    let is_section_open = !node.has("section") && options.headings.given_for(Field::Section).is_none();
    if is_section_open {
        options.headings.given.push(Mapping::new(Field::Section, "section", false));
    }
    let table = reader.accept(node.at("file"), Table::open(file::beside(reader.path, name), options))?;
    let headings = &mut options.headings;
    let header = headings.header(&table.grid.rows);
    if is_section_open && header.is_none_or(|header| headings.find(&header.titles, Field::Section).is_empty()) {
        headings.given.pop();
    }
    Some(table)
}

/// `None` if nothing says which section it is for.
fn force_row(record: &Record, import: usize) -> Option<ForceRow> {
    Some(ForceRow {
        name: record.name.clone(),
        section: record.labels.section?,
        forces: record.forces,
        combination: record.labels.combination.clone(),
        limit_state: record.labels.limit_state,
        transverse: Vec::new(),
        origin: Some((import, record.row.line)),
    })
}
