//! Numbers, with either decimal mark and any mark for thousands.

use crate::input::spelling::is_dash;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decimal {
    Point,
    Comma,
}

/// What a number is worth with each decimal mark. `None` where it cannot be so read.
#[derive(Clone, Copy)]
pub struct Readings {
    pub with_point: Option<f64>,
    pub with_comma: Option<f64>,
}

impl Readings {
    pub fn of(text: &str) -> Self {
        let text: String = text.trim().chars().map(plain).collect();
        Self { with_point: reading(&text, '.', ','), with_comma: reading(&text, ',', '.') }
    }

    /// Both values, where there are two.
    pub fn ambiguity(self) -> Option<(f64, f64)> {
        self.with_point.zip(self.with_comma).filter(|(one, other)| one != other)
    }

    /// The mark without which it is no number.
    pub fn needed_mark(self) -> Option<Decimal> {
        match (self.with_point, self.with_comma) {
            (Some(_), None) => Some(Decimal::Point),
            (None, Some(_)) => Some(Decimal::Comma),
            _ => None,
        }
    }
}

/// Any dash as a minus, and any space or tick as an apostrophe.
fn plain(c: char) -> char {
    match c {
        c if is_dash(c) => '-',
        '’' | '‘' | 'ʼ' | '´' | '`' | '_' => '\'',
        c if c.is_whitespace() => '\'',
        c => c,
    }
}

fn reading(text: &str, decimal: char, thousands: char) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let digits = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa).trim_start_matches('\'');
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split([thousands, '\'']).collect();

    let has_exponent = mantissa != text;
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let is_sound = (groups.len() == 1 || (are_thousands(&groups) && !has_exponent))
        && groups.iter().all(|group| is_digits(group))
        && is_digits(fraction)
        && whole.len() + fraction.len() > 0;
    if !is_sound {
        return None;
    }
    let value: f64 = format!("{sign}0{}.{fraction}0e{exponent}", groups.concat()).parse().ok()?;
    (value.abs() < 1e30).then_some(value)
}

fn are_thousands(groups: &[&str]) -> bool {
    let [first, rest @ ..] = groups else { return false };
    (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.iter().all(|group| group.len() == 3)
}

/// With no decimal mark known, a point is one; a comma is one unless it could as well mark thousands.
pub fn number(text: &str, decimal: Option<Decimal>) -> Result<f64, String> {
    let readings = Readings::of(text);
    let value = match (decimal, readings.ambiguity()) {
        (Some(Decimal::Point), _) => readings.with_point,
        (Some(Decimal::Comma), _) => readings.with_comma,
        (None, Some((one, other))) if text.contains(',') => {
            return Err(format!("`{text}` is ambiguous: write {one} or {other}"));
        }
        (None, _) => readings.with_point.or(readings.with_comma),
    };
    value.ok_or_else(|| format!("`{text}` is not a number"))
}

/// A plain number, a percentage or a per mille.
pub fn ratio(text: &str) -> Result<f64, String> {
    match split(text) {
        (digits, "%") => Ok(number(digits, None)? / 100.0),
        (digits, "‰") => Ok(number(digits, None)? / 1000.0),
        _ => number(text, None),
    }
}

/// The number and the unit of a quantity.
pub fn split(text: &str) -> (&str, &str) {
    let is_exponent = |at: usize| {
        at > 0
            && text[at..].starts_with(['e', 'E'])
            && text[at + 1..].starts_with(|c: char| c.is_ascii_digit() || c == '+' || is_dash(c))
    };
    let begins_unit = |c: char| (c.is_alphabetic() && c != 'ʼ') || "°%‰\"”“″".contains(c);
    let end = text.char_indices().find(|&(at, c)| begins_unit(c) && !is_exponent(at)).map_or(text.len(), |(at, _)| at);
    (text[..end].trim(), text[end..].trim())
}

pub fn begins_with_number(text: &str) -> bool {
    let (digits, _) = split(text.trim());
    digits.contains(|c: char| c.is_ascii_digit())
}
