//! Rows that seem to add up the others.
//!
//! They are named, and never dropped: a sum of places means nothing, but a sum of load cases is the very row to check,
//! and the table does not say which it is.

use super::grid::{Kind, Row};
use crate::model::Forces;

const WORDS: [&str; 17] = [
    "total",
    "totals",
    "subtotal",
    "totale",
    "totaal",
    "sum",
    "sums",
    "summe",
    "summen",
    "zwischensumme",
    "gesamtsumme",
    "gesamt",
    "somme",
    "suma",
    "итого",
    "σ",
    "∑",
];

/// The cell that calls this row a total.
pub fn word_in(row: &Row) -> Option<&str> {
    let has_word = |text: &&str| {
        let lower = text.to_lowercase();
        lower.split([' ', ':', '.', '-', '_', '(', ')']).any(|word| WORDS.contains(&word))
    };
    let texts = row.cells.iter().filter(|cell| cell.kind == Kind::Text).map(|cell| cell.text.as_str());
    texts.filter(|text| text.len() < 60).find(has_word)
}

/// The rows that are called totals, and the last if it is the sum of the rest. Each as the user is told of it.
pub fn among<'a>(rows: impl ExactSizeIterator<Item = (&'a Row, Forces)>) -> Vec<String> {
    let count = rows.len();
    let mut sum = Forces::zeros();
    let mut totals = Vec::new();
    for (index, (row, forces)) in rows.enumerate() {
        if let Some(word) = word_in(row) {
            totals.push(format!("{} (`{word}`)", row.line));
        } else if index >= 2 && index + 1 == count && is_sum(&forces, &sum) {
            totals.push(row.line.to_string());
        } else {
            sum += forces;
        }
    }
    totals
}

/// Within the rounding of a printed table. One force alone could agree by chance.
fn is_sum(forces: &Forces, sum: &Forces) -> bool {
    let agrees = forces.iter().zip(sum.iter()).all(|(own, sum)| (own - sum).abs() <= 1e-3 * sum.abs());
    agrees && forces.iter().filter(|&&force| force != 0.0).count() > 1
}
