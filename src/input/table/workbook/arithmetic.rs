//! Enough arithmetic to prove that a formula's stored zero is not its result. No force is ever taken from here.

use super::place::Place;

/// A longer formula is not looked at.
pub const LONGEST_FORMULA: usize = 200;

/// Whether a sum of products of numbers and cells, such as `1.35*B2+1.5*C2`, is clearly not zero. Of any other formula
/// nothing is known.
pub fn is_not_zero(formula: &str, number_at: impl Fn(Place) -> Option<f64>) -> bool {
    // OpenDocument writes `of:=1.35*[.B2]`.
    let formula = formula.trim_start_matches("of:").trim_start_matches('=').replace("[.", "").replace([']', ' '], "");
    let signed = formula.replace('-', "+-").replace("*+-", "*-");
    let term = |term: &str| term.split('*').map(|own| factor(own, &number_at)).product::<Option<f64>>();
    let terms: Option<Vec<f64>> = signed.trim_start_matches('+').split('+').map(term).collect();
    // Spreadsheets round what cancels to zero, and may calculate with the digits that they show.
    terms.is_some_and(|terms| terms.iter().sum::<f64>().abs() > 0.01 * terms.iter().map(|term| term.abs()).sum::<f64>())
}

fn factor(text: &str, number_at: impl Fn(Place) -> Option<f64>) -> Option<f64> {
    let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
    let mut operands = text.split('/').map(|operand| match Place::named(operand) {
        Some(place) => number_at(place),
        None => operand.parse::<f64>().ok(),
    });
    let first = operands.next()??;
    operands.try_fold(sign * first, |quotient, divisor| Some(quotient / divisor?))
}
