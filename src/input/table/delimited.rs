//! A text file whose columns are parted by a separator, or lined up with spaces.

use super::grid::{Cell, Grid, MOST_CELLS, MOST_COLUMNS, Row, TOP, too_large, within_limits};
use super::headings::Headings;
use crate::input::file::decode;
use csv::{ReaderBuilder, StringRecord};

/// Of those that show equally many headings, the last is taken.
const SEPARATORS: [u8; 5] = [b' ', b'|', b',', b'\t', b';'];

/// Split by the separator that shows the most headings.
pub fn read(bytes: &[u8], headings: &Headings) -> Result<Grid, String> {
    // Empty cells are dropped from a row's end, but only once they have been read.
    if bytes.iter().filter(|byte| b"|,\t;".contains(byte)).count() > 3 * MOST_CELLS {
        return Err(too_large());
    }
    let text = decode(bytes);
    let score = |separator: &u8| headings.best_score(&rows(&text, *separator).take(TOP).collect::<Vec<_>>());
    let separator = SEPARATORS.into_iter().max_by_key(score).unwrap_or(b',');
    Ok(Grid { rows: within_limits(rows(&text, separator))?, sheet: None, separator: Some(separator) })
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let rows: Box<dyn Iterator<Item = Row>> = if separator == b' ' {
        Box::new(text.lines().zip(1..).map(|(text, line)| Row { line, cells: words(text) }))
    } else {
        let reader =
            ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
        Box::new(reader.into_records().flatten().map(move |record| row_of(&record, text)))
    };
    rows.filter(|row| row.width() > 0)
}

/// Words, with a unit in brackets kept with the word before it.
fn words(line: &str) -> Vec<Cell> {
    let mut cells: Vec<Cell> = Vec::new();
    for word in line.split([' ', '\t']).filter(|word| !word.is_empty()).take(MOST_COLUMNS + 1) {
        match cells.last_mut() {
            Some(last) if word.starts_with(['[', '(']) && !last.text.ends_with([']', ')']) => {
                last.text = format!("{} {word}", last.text);
            }
            _ => cells.push(Cell::of_text(word)),
        }
    }
    cells
}

fn row_of(record: &StringRecord, text: &str) -> Row {
    // A record's position is that of the blank lines before it.
    let line = record.position().map_or(0, |at| at.line() as usize);
    let start = record.position().map_or(0, |at| at.byte() as usize);
    let blank_lines = text.as_bytes()[start.min(text.len())..].iter().take_while(|&&byte| byte == b'\n').count();

    let filled = record.iter().enumerate().filter(|(_, text)| !text.trim().is_empty());
    let width = filled.last().map_or(0, |(last, _)| last + 1);
    let cells = record.iter().take(width.min(MOST_COLUMNS + 1)).map(Cell::of_text).collect();
    Row { line: line + blank_lines, cells }
}
