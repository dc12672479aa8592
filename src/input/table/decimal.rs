//! A table's decimal mark, from all its numbers.

use super::grid::{Kind, Row, Trouble};
use crate::input::quantity::{self, Decimal, Readings};

#[derive(Clone, Copy)]
struct Witness<'a> {
    line: usize,
    text: &'a str,
}

/// The first cells that can be read with one mark only, and whether any can be read with both.
#[derive(Clone, Copy, Default)]
struct Evidence<'a> {
    point: Option<Witness<'a>>,
    comma: Option<Witness<'a>>,
    has_doubt: bool,
}

impl<'a> Evidence<'a> {
    fn with(mut self, rows: &'a [Row], columns: &[usize]) -> Self {
        for row in rows.iter().filter(|row| !row.is_ambiguous) {
            for &column in columns.iter().filter(|&&column| row.kind(column) == Kind::Text) {
                self.hear(Witness { line: row.line, text: row.text(column) });
            }
        }
        self
    }

    fn hear(&mut self, witness: Witness<'a>) {
        if !witness.text.contains(['.', ',']) {
            return;
        }
        let (digits, _) = quantity::split(witness.text);
        let readings = Readings::of(digits);
        match readings.needed_mark() {
            Some(Decimal::Point) => self.point = self.point.or(Some(witness)),
            Some(Decimal::Comma) => self.comma = self.comma.or(Some(witness)),
            None => self.has_doubt |= readings.ambiguity().is_some(),
        }
    }
}

/// The mark that some number can only be read with. The `others` are heard where a force could be read with both.
pub fn mark(rows: &[Row], forces: &[usize], others: &[usize]) -> Result<Option<Decimal>, Trouble> {
    let mut evidence = Evidence::default().with(rows, forces);
    if evidence.has_doubt {
        evidence = evidence.with(rows, others);
    }
    match (evidence.point, evidence.comma) {
        (None, None) => Ok(None),
        (Some(_), None) => Ok(Some(Decimal::Point)),
        (None, Some(_)) => Ok(Some(Decimal::Comma)),
        (Some(point), Some(comma)) => Err(Trouble {
            line: Some(point.line.max(comma.line)),
            message: format!(
                "`{}` in row {} has a decimal point, but `{}` in row {} a comma: use one mark",
                point.text, point.line, comma.text, comma.line
            ),
        }),
    }
}
