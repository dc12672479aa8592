//! Bars at a spacing, in the notations of several countries.

use super::dimension::Dimension;
use super::number::{number, split};
use super::units::INCH;
use crate::input::spelling::with_plain_dashes;
use crate::model::units::si;
use crate::model::{MainBars, Mesh};

const MOST_MAIN_BARS: usize = 1000;
/// What may stand before a diameter, in lower case.
const DIAMETER_SIGNS: [&str; 14] = ["", "ø", "⌀", "∅", "φ", "ϕ", "ф", "o", "d", "t", "h", "y", "dia", "phi"];

/// `Ø16@150`, `ø16/125`, `d25@100`, `T16-150 c/c`, `Ø16/15 cm` or `#5@6 in`.
pub fn bars(text: &str) -> Result<Mesh, String> {
    let wrong = || format!("`{text}` is not understood: write bars as `Ø16@150`, diameter and spacing in mm");
    let plain = with_plain_dashes(&text.to_lowercase());
    let plain = plain.replace("c/c", "").replace("e=", "@").replace("s=", "@").replace(" at ", "@");
    if is_counted(&plain) {
        return Err(format!(
            "`{text}` counts its bars: give their number across the wall under `legs`, as in \
             `{{diameter: 16 mm, spacing: 150 mm, legs: 4}}`. A row of main bars goes under `bars`"
        ));
    }
    if plain.contains('+') {
        return Err(format!("`{text}` holds more than one kind of bar: give one, and further main bars under `bars`"));
    }
    let (sign, rest) = plain.split_at(plain.find(|c: char| c.is_ascii_digit()).ok_or_else(wrong)?);
    let (size, spacing) = rest.split_once(['@', '/', '-']).ok_or_else(wrong)?;
    let (_, spacing_unit) = split(spacing);
    let diameter = match sign.trim() {
        "#" if spacing_unit.is_empty() => {
            return Err(format!("give the spacing of `{text}` its unit, as in `#5@6 in`"));
        }
        "#" => numbered_bar(size).ok_or_else(wrong)?,
        sign if DIAMETER_SIGNS.contains(&sign) => length(size)?,
        _ => return Err(wrong()),
    };
    let spacing = length(spacing)?;
    within_sizes(text, diameter)?;
    if !(0.04..=5.0).contains(&spacing) {
        return Err(format!("`{text}` has a spacing outside 40 mm to 5 m; for centimetres write `Ø16/15 cm`"));
    }
    Ok(Mesh::new(diameter, spacing))
}

/// `8Ø25`, `8 T25`, `8-#8` or `8 x 25 mm`.
pub fn main_bars(text: &str) -> Result<MainBars, String> {
    let wrong = || format!("`{text}` is not understood: write main bars as `8Ø25`, their number and diameter in mm");
    let plain = with_plain_dashes(&text.to_lowercase());
    let (count, rest) = plain.split_at(plain.find(|c: char| !c.is_ascii_digit()).ok_or_else(wrong)?);
    let (between, size) = rest.split_at(rest.find(|c: char| c.is_ascii_digit()).ok_or_else(wrong)?);
    let diameter = match between.trim_matches([' ', '-', 'x', '×', '*']) {
        _ if !is_counted(&plain) => return Err(wrong()),
        "#" => numbered_bar(size).ok_or_else(wrong)?,
        _ => length(size).map_err(|_| wrong())?,
    };
    let count = count.parse().ok().filter(|count| (1..=MOST_MAIN_BARS).contains(count));
    let count = count.ok_or_else(|| format!("`{text}` has a number of bars outside 1 to {MOST_MAIN_BARS}"))?;
    within_sizes(text, diameter)?;
    Ok(MainBars { count, diameter: si(diameter) })
}

fn within_sizes(text: &str, diameter: f64) -> Result<(), String> {
    let is_within = (0.003..=0.07).contains(&diameter);
    is_within.then_some(()).ok_or_else(|| format!("`{text}` has a diameter outside 3 to 70 mm"))
}

/// `2Ø16@150`, `4-T16-150`, `2x16/150` or `Ø16@150, 4 legs`.
fn is_counted(text: &str) -> bool {
    let after_count = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let between = after_count.split_once(|c: char| c.is_ascii_digit()).map_or("", |(between, _)| between);
    let sign = between.trim_matches([' ', '-', 'x', '×', '*']);
    let is_multiplied = between.contains(['x', '×', '*']);
    let has_sign = sign == "#" || (DIAMETER_SIGNS.contains(&sign) && (is_multiplied || !sign.is_empty()));
    (after_count != text && has_sign) || text.contains("leg") || text.contains("schnitt")
}

/// The diameter of an American bar: eighths of an inch up to #8, and a little less than its true one beyond.
fn numbered_bar(size: &str) -> Option<f64> {
    number(size, None).ok().filter(|size| (3.0..=11.0).contains(size)).map(|eighths| eighths / 8.0 * INCH)
}

/// In m, from millimetres unless it has a unit.
fn length(text: &str) -> Result<f64, String> {
    let (digits, unit) = split(text.trim_matches([' ', ',', '@']));
    let value = number(digits, None)?;
    let size = if unit.is_empty() { 1e-3 } else { Dimension::LENGTH.size_of(unit)? };
    Ok(value * size)
}
