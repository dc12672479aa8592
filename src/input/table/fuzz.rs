//! What holds for any file that is read as a table.

use super::format::{self, Options};
use super::grid::MOST_COLUMNS;
use super::layout::Layout;
use super::rows::{self, Labels};
use super::{ignored, remarks};
use crate::input::yaml::Node;
use crate::model::LimitState;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// Bytes that begin with a zero are an archive's parts, as `\0name\0content`, since a changed archive fails its checksum.
pub fn tables(bytes: &[u8]) {
    let archive = bytes.strip_prefix(&[0]).and_then(zipped);
    let options = Options::default();
    let Ok(grid) = format::read(archive.as_deref().unwrap_or(bytes), &options) else { return };
    assert!(grid.rows.iter().all(|row| row.cells.len() <= MOST_COLUMNS));
    remarks::warnings_of_file("table", &grid);

    let Ok(layout) = Layout::new(&grid, &options.headings, &Node::default()) else { return };
    let given = Labels { section: Some(0), combination: String::new(), limit_state: LimitState::Ultimate };
    let Ok(body) = rows::read(&layout, &given, &["deck"]) else { return };
    assert!(!body.records.is_empty());
    assert!(body.records.iter().all(|record| record.forces.iter().all(|force| force.is_finite())));

    let ignored = ignored::columns(&layout, &body.records);
    remarks::warnings("table", &layout, &body, &ignored);
    remarks::used(&layout);
    ignored::unread(&ignored, &layout, &options.headings);
}

fn zipped(parts: &[u8]) -> Option<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut parts = parts.split(|&byte| byte == 0);
    while let Some((name, content)) = parts.next().zip(parts.next()) {
        archive.start_file(str::from_utf8(name).ok()?, stored).ok()?;
        archive.write_all(content).ok()?;
    }
    Some(archive.finish().ok()?.into_inner())
}
