//! Reads a scalar as its key's kind asks.

use super::key::{Key, Kind, Limits};
use crate::derivation::significant;
use crate::input::quantity::{self, Dimension};
use crate::input::spelling::bare;
use crate::input::yaml::{Content, Node};

/// For a key that states none.
const WIDEST_LIMITS: Limits = Limits { low: -1e15, high: 1e15 };

/// Gives the node its number, and one of several words its proper spelling.
pub fn read(node: &mut Node, key: &Key) -> Result<(), String> {
    let text = node.text();
    let unexpected = || format!("`{text}` is not {}", key.expects());
    let value = match &key.kind {
        Kind::Map | Kind::List => return Err(unexpected()),
        Kind::Text | Kind::Same(_) => return Ok(()),
        Kind::Bars => return quantity::bars(text).map(drop),
        Kind::Flag => match bare(text).as_str() {
            "true" | "yes" | "on" => 1.0,
            "false" | "no" | "off" => 0.0,
            _ => return Err(unexpected()),
        },
        Kind::Count => quantity::number(text, None).ok().filter(|count| count.fract() == 0.0).ok_or_else(unexpected)?,
        Kind::Number => quantity::ratio(text)?,
        Kind::Unit => Dimension::LENGTH.size_of(text)?,
        Kind::Quantity(Dimension::RADIUS) if bare(text) == "straight" => {
            node.number = Some(f64::INFINITY);
            return Ok(());
        }
        Kind::Quantity(dimension) => dimension.read(text)?,
        Kind::OneOf(words) => {
            let index = words.iter().position(|word| bare(word) == bare(text)).ok_or_else(unexpected)?;
            node.content = Content::Scalar(words[index].into());
            index as f64
        }
    };
    node.number = Some(value);
    within_limits(value, node.text(), key)
}

fn within_limits(value: f64, text: &str, key: &Key) -> Result<(), String> {
    let limits = key.allowed.unwrap_or(WIDEST_LIMITS);
    if limits.contain(value) {
        return Ok(());
    }
    if key.path == "bredt" {
        return Err(format!("this bredt reads format 1, not `{text}`: install a newer one"));
    }
    if value <= 0.0 && limits.low > 0.0 {
        return Err(format!("`{}` must be positive", key.name));
    }
    let show = |limit: f64| match key.kind {
        Kind::Quantity(dimension) => {
            format!("{} {}", significant(limit / dimension.usual_size, 4), dimension.usual_unit)
        }
        _ => significant(limit, 4),
    };
    Err(format!("`{text}` is outside the limits of {} to {}", show(limits.low), show(limits.high)))
}
