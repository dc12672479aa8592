//! What is wrong with an input, and where.

use std::fmt;

/// More than this many problems in one run help nobody.
pub const MOST_PROBLEMS: usize = 50;

/// One thing that is wrong with an input file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// The file, as it was named.
    pub file: String,
    /// The line or row, counted from 1, where one is to blame.
    pub line: Option<usize>,
    /// What is wrong, and what to do.
    pub message: String,
    excerpt: Option<Excerpt>,
}

/// A line's text, and the column to point at.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excerpt {
    text: String,
    column: usize,
}

impl Problem {
    pub(crate) fn in_file(file: &str, line: Option<usize>, message: impl Into<String>) -> Self {
        Self { file: file.into(), line, message: message.into(), excerpt: None }
    }

    /// Shows the line from `text`, cut to a length that a terminal can take.
    pub(crate) fn quoting(self, text: &str, column: usize) -> Self {
        let skipped = column.saturating_sub(100);
        let line = self.line.and_then(|line| text.lines().nth(line.checked_sub(1)?));
        let shown = line.map(|line| line.chars().skip(skipped).take(160).collect());
        Self { excerpt: shown.map(|text| Excerpt { text, column: column - skipped }), ..self }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // A file's control characters must not reach the terminal.
        let plain =
            |text: &str| text.chars().take(600).map(|c| if c.is_control() { ' ' } else { c }).collect::<String>();
        let line = self.line.map_or(String::new(), |line| format!(":{line}"));
        write!(f, "{}{line}: {}", plain(&self.file), plain(&self.message))?;
        if let Some(Excerpt { text, column }) = &self.excerpt {
            write!(f, "\n  | {}\n  | {}^", plain(text), " ".repeat(*column))?;
        }
        Ok(())
    }
}

/// Why a case cannot be read or computed: all that is wrong with it.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}", .problems.iter().map(Problem::to_string).collect::<Vec<_>>().join("\n"))]
pub struct Error {
    problems: Vec<Problem>,
}

impl Error {
    /// At least one, in the order of their lines.
    pub fn problems(&self) -> &[Problem] {
        &self.problems
    }

    pub(crate) fn all(problems: Vec<Problem>) -> Self {
        Self { problems }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Self { problems: vec![problem] }
    }
}
