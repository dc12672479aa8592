//! A text file whose columns are parted by a separator.

use super::aligned;
use super::grid::{Cell, Grid, MOST_CELLS, MOST_COLUMNS, Notes, Row, TOP, too_large, within_limits};
use super::headings::Headings;
use super::title::heads_remarks;
use csv::{ReaderBuilder, StringRecord};

/// Of those that show equally many headings, the last is taken.
const SEPARATORS: [u8; 5] = [b' ', b'|', b',', b'\t', b';'];

/// Split by the separator that shows the most headings.
pub fn read(text: &str, headings: &Headings) -> Result<Grid, String> {
    // Empty cells are dropped from a row's end, but only once they have been read.
    if text.bytes().filter(|byte| b"|,\t;".contains(byte)).count() > 3 * MOST_CELLS {
        return Err(too_large());
    }
    let score = |&separator: &u8| match separator {
        b' ' => aligned::score(text, headings),
        _ => headings.best_score(&rows(text, separator).take(TOP).collect::<Vec<_>>()),
    };
    let separator = SEPARATORS.into_iter().max_by_key(score).unwrap_or(b',');
    let rows = match separator {
        b' ' => aligned::rows(text, headings)?,
        _ => with_strays_marked(within_limits(rows(text, separator))?, text, separator, headings),
    };
    Ok(Grid { rows, sheet: None, separator: Some(separator), notes: Notes::default() })
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    let reader =
        ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().flatten().filter(|record| !record.iter().all(is_blank_or_rule))
}

fn is_blank_or_rule(text: &str) -> bool {
    Cell::of_text(text).text.is_empty() || aligned::is_rule(text)
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    records(text, separator).map(move |record| row_of(&record, text))
}

/// A stray separator shifts a number into the last column. If that column was empty, the row looks no wider than the
/// header, and only its count of separators betrays it.
fn with_strays_marked(mut rows: Vec<Row>, text: &str, separator: u8, headings: &Headings) -> Vec<Row> {
    let Some(header) = headings.header(&rows) else { return rows };
    let counts: Vec<usize> = records(text, separator).map(|record| record.len()).collect();
    let [wanted, below @ ..] = &counts[header.at..] else { return rows };
    let last_force = headings.force_columns(&header.titles).into_iter().max().unwrap_or(0);
    let next = last_force + 1;
    let data = &mut rows[header.at + 1..];
    let is_regular =
        |(row, count): (&Row, &usize)| count == wanted && row.has_value(last_force) && !row.has_value(next);
    let is_for_words = header.titles.get(next).is_some_and(|title| heads_remarks(&title.label()));
    if is_for_words || data.iter().zip(below).any(is_regular) {
        for (row, count) in data.iter_mut().zip(below) {
            row.is_ambiguous = count > wanted && next < *wanted && row.has_value(next);
        }
    }
    rows
}

fn row_of(record: &StringRecord, text: &str) -> Row {
    // A record's position is that of the blank lines before it.
    let line = record.position().map_or(0, |at| at.line() as usize);
    let start = record.position().map_or(0, |at| at.byte() as usize);
    let blank_lines = text.as_bytes()[start.min(text.len())..].iter().take_while(|&&byte| byte == b'\n').count();

    let filled = record.iter().enumerate().filter(|(_, text)| !text.trim().is_empty());
    let width = filled.last().map_or(0, |(last, _)| last + 1);
    let cells = record.iter().take(width.min(MOST_COLUMNS + 1)).map(Cell::of_text).collect();
    Row::new(line + blank_lines, cells)
}
