//! Which row of a table is its header, and what each heading stands for.

use super::grid::{Row, TOP};
use super::title::{Heading, Title, plain, titles};
use crate::input::quantity::begins_with_number;
use crate::model::{FORCE_NAMES, T};
use std::cmp::Reverse;

/// What a column may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    /// By its index among a section's forces.
    Force(usize),
    Name,
    Combination,
    Section,
    LimitState,
    Station,
}

impl Field {
    const LABELS: [Self; 5] = [Self::Name, Self::Combination, Self::Section, Self::LimitState, Self::Station];

    fn forces() -> impl Iterator<Item = Self> + Clone {
        (0..FORCE_NAMES.len()).map(Self::Force)
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::forces().chain(Self::LABELS)
    }

    pub fn is_force(self) -> bool {
        matches!(self, Self::Force(_))
    }

    /// Its key under `columns` in a case.
    pub fn key(self) -> &'static str {
        match self {
            Self::Force(force) => FORCE_NAMES[force],
            Self::Name => "name",
            Self::Combination => "combination",
            Self::Section => "section",
            Self::LimitState => "limit_state",
            Self::Station => "s",
        }
    }

    /// The headings that stand for it unless the case gives one, in plain spelling.
    fn usual_headings(self) -> &'static [&'static str] {
        match self {
            Self::Force(T) => &["t", "mt", "mx"],
            Self::Force(force) => &FORCE_NAMES[force..=force],
            Self::Name => &["name"],
            Self::Combination => &["combination", "outputcase", "load", "lc", "kombination"],
            // Other programs use this word for other things.
            Self::Section => &[],
            Self::LimitState => &["limitstate"],
            Self::Station => &["s", "x", "station", "distance"],
        }
    }

    /// A force may be headed as a design value, such as `My,Ed`.
    pub fn usually_goes_by(self, plain_name: &str) -> bool {
        let suffixes: &[&str] = if self.is_force() { &["", "ed", "d"] } else { &[""] };
        let mut stems = suffixes.iter().filter_map(|suffix| plain_name.strip_suffix(suffix));
        stems.any(|stem| self.usual_headings().iter().any(|usual| usual.eq_ignore_ascii_case(stem)))
    }
}

/// The heading that a case gives for a field.
pub struct Mapping {
    pub field: Field,
    pub heading: String,
    plain_name: String,
    /// The table's sign is the opposite of ours.
    pub is_flipped: bool,
}

impl Mapping {
    pub fn new(field: Field, heading: &str, is_flipped: bool) -> Self {
        Self { field, heading: heading.into(), plain_name: plain(heading), is_flipped }
    }

    /// The case says that the table has nothing for this field.
    pub fn is_none(&self) -> bool {
        self.heading == "none"
    }

    fn is_among(&self, names: &[String]) -> bool {
        !self.is_none() && names.contains(&self.plain_name)
    }
}

/// The row that heads a table, or the lower of two.
pub struct Header {
    /// Its index among the rows.
    pub at: usize,
    pub titles: Vec<Title>,
    pub score: usize,
}

/// The headings to look for: those that the case gives, and else the usual ones.
#[derive(Default)]
pub struct Headings {
    pub given: Vec<Mapping>,
}

impl Headings {
    pub fn given_for(&self, field: Field) -> Option<&Mapping> {
        self.given.iter().find(|mapping| mapping.field == field)
    }

    /// The columns that stand for `field`. A column's own heading counts before the one above it.
    pub fn find(&self, titles: &[Title], field: Field) -> Vec<usize> {
        let columns_where = |fits: &dyn Fn(&Title) -> bool| -> Vec<usize> {
            (0..titles.len()).filter(|&column| fits(&titles[column])).collect()
        };
        let Some(mapping) = self.given_for(field) else {
            let is_taken = |title: &Title| self.given.iter().any(|mapping| mapping.is_among(&title.names));
            let is_usual = |title: &Title| title.names.iter().any(|name| field.usually_goes_by(name));
            return columns_where(&|title| is_usual(title) && !is_taken(title));
        };
        let own = columns_where(&|title| mapping.is_among(&title.names));
        if own.is_empty() { columns_where(&|title| mapping.is_among(&title.group_names)) } else { own }
    }

    pub fn force_columns(&self, titles: &[Title]) -> Vec<usize> {
        Field::forces().flat_map(|force| self.find(titles, force)).collect()
    }

    fn names_a_force(&self, heading: &str) -> bool {
        let name = [plain(Heading::of(heading).name)];
        let is_given = self.given.iter().any(|mapping| mapping.field.is_force() && mapping.is_among(&name));
        is_given || Field::forces().any(|force| force.usually_goes_by(&name[0]))
    }

    /// How much these are like a header. A force counts twice, and without one it is none.
    fn score(&self, titles: &[Title]) -> usize {
        let found: Vec<Field> = Field::all().filter(|&field| !self.find(titles, field).is_empty()).collect();
        // What the case asks for by name outweighs all that is merely usual.
        let given = found.iter().filter(|&&field| field != Field::Section && self.given_for(field).is_some()).count();
        match found.iter().filter(|field| field.is_force()).count() {
            0 => 0,
            forces => 100 * given + forces + found.len(),
        }
    }

    /// The row with this index, taken for a header.
    pub fn header_at(&self, rows: &[Row], at: usize) -> Header {
        let is_prose = |row: &Row| row.cells.iter().any(|cell| cell.text.len() >= 200);
        if is_prose(&rows[at]) {
            return Header { at, titles: Vec::new(), score: 0 };
        }
        let above = rows[..at].last().filter(|above| !is_prose(above));
        let titles = titles(above, &rows[at], |heading| self.names_a_force(heading));
        Header { at, score: self.score(&titles), titles }
    }

    /// The score of the header among these rows, by which a separator or a sheet is chosen.
    pub fn best_score(&self, rows: &[Row]) -> usize {
        self.header(rows).map_or(0, |header| header.score)
    }

    /// The first of the rows at the top that has the most headings.
    pub fn header(&self, rows: &[Row]) -> Option<Header> {
        let candidates = (0..rows.len().min(TOP)).map(|at| self.header_at(rows, at));
        candidates.filter(|header| header.score > 0).min_by_key(|header| Reverse(header.score))
    }

    /// The header of a table with numbers among these rows, which would else pass for a title.
    pub fn table_above<'a>(&self, rows: &'a [Row]) -> Option<&'a Row> {
        let has_numbers = |&at: &usize| {
            let columns = self.force_columns(&self.header_at(rows, at).titles);
            columns.into_iter().any(|column| rows[at + 1..].iter().any(|below| begins_with_number(below.text(column))))
        };
        (0..rows.len()).find(has_numbers).map(|at| &rows[at])
    }
}
