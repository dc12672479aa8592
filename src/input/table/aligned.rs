//! A text file whose columns are lined up with spaces, or merely parted by them.
//!
//! A word's place under the header says which column it is in, and so does its rank in the row. A row is read where
//! the two agree, or where only one of them makes sense.

use super::grid::{Cell, MOST_COLUMNS, Row, TOP, is_number, within_limits};
use super::headings::{Header, Headings};
use super::title::{heads_remarks, without_brackets};
use crate::input::quantity::{is_force_unit, number};

const TAB_STOP: usize = 8;
/// What engineers number, in lower case.
const NUMBERED: [&str; 24] = [
    "abutment",
    "axis",
    "beam",
    "bent",
    "case",
    "element",
    "girder",
    "lc",
    "member",
    "node",
    "pier",
    "section",
    "span",
    "support",
    "achse",
    "auflager",
    "feld",
    "knoten",
    "lf",
    "pfeiler",
    "schnitt",
    "stab",
    "stütze",
    "widerlager",
];
/// A whole number before a force that is so many times as large looks more like a name's number than like a force.
const DWARFED: f64 = 20.0;

/// A stretch of a line, in characters.
#[derive(Clone, Copy)]
struct Span {
    start: usize,
    end: usize,
}

impl Span {
    fn overlaps(self, other: Self) -> bool {
        self.start < other.end && other.start < self.end
    }

    fn with(self, other: Self) -> Self {
        Self { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// One word, or several that belong together.
#[derive(Clone)]
struct Piece {
    text: String,
    span: Span,
}

/// A line drawn with dashes or the like.
pub fn is_rule(text: &str) -> bool {
    let text = text.trim();
    text.len() >= 3 && text.chars().all(|c| "-=_+:|` \t".contains(c))
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !Cell::of_text(line).text.is_empty() && !is_rule(line))
}

fn bare_words(line: &str) -> Vec<Piece> {
    let mut words = Vec::new();
    let mut start = 0;
    for part in line.split_inclusive([' ', '\t']) {
        let text = part.trim_end_matches([' ', '\t']);
        let end = start + text.chars().count();
        if !text.is_empty() {
            words.push(Piece { text: text.into(), span: Span { start, end } });
        }
        // A cell may have several words. Past this many the row is too wide in any case.
        if words.len() > 4 * MOST_COLUMNS {
            break;
        }
        start = if part.ends_with('\t') { (end + 1) / TAB_STOP * TAB_STOP + TAB_STOP } else { end + 1 };
    }
    words
}

fn joined(pieces: Vec<Piece>, belongs: impl Fn(&Piece, &Piece) -> bool) -> Vec<Piece> {
    let mut all: Vec<Piece> = Vec::new();
    for piece in pieces {
        match all.last_mut() {
            Some(last) if !last.text.ends_with([']', ')']) && belongs(last, &piece) => {
                last.text.push(' ');
                last.text.push_str(&piece.text);
                last.span = last.span.with(piece.span);
            }
            _ => all.push(piece),
        }
    }
    all
}

fn are_close(before: &Piece, after: &Piece) -> bool {
    after.span.start <= before.span.end + 1
}

fn is_bracketed(piece: &Piece) -> bool {
    piece.text.starts_with(['[', '('])
}

/// Words, with a unit in brackets kept with the word before it.
fn words(line: &str) -> Vec<Piece> {
    joined(bare_words(line), |before, after| is_bracketed(after) && are_close(before, after))
}

/// Runs of words that are one space apart.
fn phrases(line: &str) -> Vec<Piece> {
    joined(bare_words(line), are_close)
}

/// How a header is split.
#[derive(Clone, Copy)]
enum Split {
    Words,
    Phrases,
}

impl Split {
    /// In a header a unit belongs to the name before it, however far away.
    fn of(self, line: &str) -> Vec<Piece> {
        let pieces = match self {
            Self::Words => words(line),
            Self::Phrases => phrases(line),
        };
        joined(pieces, |_, after| is_bracketed(after))
    }
}

fn row_of(line: usize, pieces: &[Piece]) -> Row {
    Row::new(line, pieces.iter().map(|piece| Cell::of_text(&piece.text)).collect())
}

/// One line taken for the header, with the line above it shared among its columns.
fn header_at(top: &[(usize, &str)], at: usize, split: Split, headings: &Headings) -> Header {
    let (line, text) = top[at];
    let pieces = split.of(text);
    let columns = Columns::new(&pieces, Vec::new(), &[]);
    let above = top[..at].last().map(|&(line, text)| columns.row_above(line, text));
    let rows: Vec<Row> = above.into_iter().chain([row_of(line, &pieces)]).collect();
    headings.header_at(&rows, rows.len() - 1)
}

/// The header, split in the way that fits the most rows below it.
fn header(top: &[(usize, &str)], headings: &Headings) -> Option<(Header, Vec<Piece>)> {
    let candidate = |split: Split| {
        let found = (0..top.len()).rev().map(|at| (at, header_at(top, at, split, headings)));
        let found = found.max_by_key(|(_, header)| header.score);
        let (at, header) = found.filter(|(_, header)| header.score > 0)?;
        Some((Header { at, ..header }, split.of(top[at].1)))
    };
    let merit = |(header, pieces): &(Header, Vec<Piece>)| {
        let fits = |text: &str| phrases(text).len() == pieces.len() || words(text).len() == pieces.len();
        (top[header.at + 1..].iter().filter(|(_, text)| fits(text)).count(), header.score)
    };
    [Split::Words, Split::Phrases].into_iter().filter_map(candidate).max_by_key(merit)
}

/// How much the text is like such a table.
pub fn score(text: &str, headings: &Headings) -> usize {
    let top: Vec<_> = lines(text).take(TOP).collect();
    header(&top, headings).map_or(0, |(header, _)| header.score)
}

pub fn rows(text: &str, headings: &Headings) -> Result<Vec<Row>, String> {
    let top: Vec<_> = lines(text).take(TOP).collect();
    let Some((header, pieces)) = header(&top, headings) else {
        return within_limits(top.iter().map(|&(line, text)| row_of(line, &words(text))));
    };
    let (_, header_text) = top[header.at];
    let mut forces = headings.force_columns(&header.titles);
    forces.retain(|&column| column < pieces.len());
    let columns = Columns::new(&pieces, forces, &top[header.at + 1..]);
    within_limits(lines(text).enumerate().map(|(index, (line, text))| {
        if text.split_whitespace().eq(header_text.split_whitespace()) {
            row_of(line, &pieces)
        } else if index < header.at {
            columns.row_above(line, text)
        } else {
            columns.row(line, text)
        }
    }))
}

/// The text in each column.
type Cells = Vec<String>;

struct Columns {
    spans: Vec<Span>,
    forces: Vec<usize>,
    /// The header has gaps of more than one space.
    is_lined_up: bool,
    /// The last column is for words, so a number there may have been pushed in from the left.
    ends_in_remarks: bool,
}

impl Columns {
    fn new(header: &[Piece], forces: Vec<usize>, below: &[(usize, &str)]) -> Self {
        let mut spans: Vec<Span> = header.iter().map(|piece| piece.span).collect();
        // Full rows show how far each column reaches beyond its heading.
        for pieces in below.iter().map(|(_, text)| phrases(text)).filter(|pieces| pieces.len() == header.len()) {
            let wider: Vec<Span> = spans.iter().zip(&pieces).map(|(span, piece)| span.with(piece.span)).collect();
            if wider.array_windows().all(|[left, right]| left.end < right.start) {
                spans = wider;
            }
        }
        let ends_in_word = |text: &str| {
            text.split_whitespace().any(is_number) && !text.split_whitespace().last().is_some_and(is_number)
        };
        let is_called_remark = header.last().is_some_and(|last| heads_remarks(&last.text));
        let ends_in_force = forces.iter().any(|column| column + 1 == header.len());
        Self {
            spans,
            forces,
            is_lined_up: header.array_windows().any(|[left, right]| !are_close(left, right)),
            ends_in_remarks: !ends_in_force && (is_called_remark || below.iter().any(|(_, text)| ends_in_word(text))),
        }
    }

    /// A title, or the upper row of the headings.
    fn row_above(&self, line: usize, text: &str) -> Row {
        let phrases = phrases(text);
        let mut cells = vec![String::new(); self.spans.len()];
        let is_title = phrases.len() == 1 && !text.split_whitespace().any(is_number);
        for phrase in &phrases {
            match self.under(phrase.span).next() {
                Some(column) if cells[column].is_empty() && (is_title || phrases.len() > 1) => {
                    cells[column].clone_from(&phrase.text);
                }
                _ => return row_of(line, &words(text)),
            }
        }
        Row::new(line, cells.iter().map(|text| Cell::of_text(text)).collect())
    }

    fn row(&self, line: usize, text: &str) -> Row {
        let words = words(text);
        let phrases = phrases(text);
        let is_comment = text.trim_start().starts_with("# ");
        let is_caption = phrases.len() == 1 && text.contains(':') && !words.iter().any(|word| is_entry(&word.text));
        if is_comment || (is_caption && words.len() != self.spans.len() && !self.forces.contains(&0)) {
            return Row::new(line, vec![Cell::of_text(text)]);
        }
        match self.cells(&words, &phrases) {
            Some(cells) => Row::new(line, cells.iter().map(|text| Cell::of_text(text)).collect()),
            None => Row { is_ambiguous: true, ..row_of(line, &words) },
        }
    }

    fn cells(&self, words: &[Piece], phrases: &[Piece]) -> Option<Cells> {
        let count = self.spans.len();
        if (phrases.len() > 1 || words.len() == 1)
            && self.is_lined_up
            && let Some(cells) = self.each_under_its_heading(phrases)
        {
            return Some(cells);
        }
        let is_spaced = self.is_lined_up && phrases.len() > 1;
        let by_place = self.by_place(words).filter(|_| is_spaced);
        let Some(ranked) = [phrases, words].into_iter().find(|pieces| pieces.len() == count) else { return by_place };
        let by_rank: Cells = ranked.iter().map(|piece| piece.text.clone()).collect();
        match by_place {
            Some(by_place) => self.forces.iter().all(|&at| by_place[at] == by_rank[at]).then_some(by_rank),
            None if self.may_be_shifted(ranked, is_spaced) => None,
            None => Some(by_rank),
        }
    }

    /// The columns that a span touches.
    fn under(&self, span: Span) -> impl Iterator<Item = usize> {
        let first = self.spans.partition_point(|column| column.end <= span.start);
        (first..self.spans.len()).take_while(move |&column| self.spans[column].overlaps(span))
    }

    fn only_under(&self, span: Span) -> Option<usize> {
        let mut columns = self.under(span);
        columns.next().filter(|_| columns.next().is_none())
    }

    /// Where each phrase has a heading to itself.
    fn each_under_its_heading(&self, phrases: &[Piece]) -> Option<Cells> {
        let mut cells = vec![String::new(); self.spans.len()];
        for phrase in phrases {
            let column = self.only_under(phrase.span).filter(|&column| cells[column].is_empty())?;
            cells[column].clone_from(&phrase.text);
        }
        Some(cells)
    }

    /// Where each force has one number under it. A word under no heading continues the text before it.
    fn by_place(&self, words: &[Piece]) -> Option<Cells> {
        let mut cells = vec![String::new(); self.spans.len()];
        let mut previous = None;
        for word in words {
            let is_outside = self.under(word.span).next().is_none();
            let column = if is_outside { previous } else { self.only_under(word.span) }?;
            if !cells[column].is_empty() {
                if self.forces.contains(&column) {
                    return None;
                }
                cells[column].push(' ');
            }
            cells[column].push_str(&word.text);
            previous = Some(column);
        }
        self.forces.iter().all(|&column| is_entry(&cells[column])).then_some(cells)
    }

    /// A name that ends in a number fills one column too many, which goes unnoticed where a later cell is empty.
    fn may_be_shifted(&self, pieces: &[Piece], is_spaced: bool) -> bool {
        let first_force = self.forces.iter().copied().min().unwrap_or(0);
        let is_whole_number = |piece: &Piece| piece.text.bytes().all(|byte| byte.is_ascii_digit());
        let could_be_one_name = |[name, next]: &[Piece; 2]| !is_number(&name.text) && is_whole_number(next);
        let mut pairs = pieces[..=first_force].array_windows();
        let hugs_its_name = is_spaced && pairs.any(|pair| could_be_one_name(pair) && are_close(&pair[0], &pair[1]));
        let has_name = pieces[..first_force].iter().any(|piece| !is_number(&piece.text));
        let ends_in_number = pieces.last().is_some_and(|last| is_number(&last.text));
        hugs_its_name || (self.ends_in_remarks && has_name && ends_in_number) || self.has_numbered_name(pieces)
    }

    /// `Pier 1 5200 150` fills four columns, though it may be meant for three. Only the words can tell.
    fn has_numbered_name(&self, pieces: &[Piece]) -> bool {
        let first_force = self.forces.iter().copied().min().unwrap_or(0);
        let may_end_empty = !self.forces.contains(&(pieces.len() - 1));
        (1..=first_force).any(|at| {
            let name = &pieces[at - 1];
            let Some(count) = as_count(&pieces[at]).filter(|_| are_close(name, &pieces[at])) else { return false };
            let is_word = !name.text.contains(|c: char| c.is_ascii_digit());
            let is_numbered = NUMBERED.contains(&name.text.to_lowercase().trim_end_matches('.'));
            let next = pieces.get(at + 1).and_then(|next| number(&next.text, None).ok());
            let is_dwarfed = at == first_force && next.is_some_and(|next| next.abs() > DWARFED * f64::from(count));
            is_word && if may_end_empty { is_numbered || is_dwarfed } else { is_numbered && is_dwarfed }
        })
    }
}

/// From 1 to 99, and nothing but digits.
fn as_count(piece: &Piece) -> Option<u8> {
    piece.text.parse().ok().filter(|count| (1..100).contains(count) && !piece.text.starts_with('+'))
}

/// What may stand under the heading of a force.
fn is_entry(text: &str) -> bool {
    is_number(text) || is_force_unit(without_brackets(text))
}
