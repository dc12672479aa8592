//! What a quantity measures, and its value from a number with a unit.

use super::number::{number, split};
use super::units::{Powers, Unit};
use crate::model::units::SECONDS_IN_A_DAY;
use crate::model::{B, N, VY, VZ};
use std::f64::consts::PI;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Dimension {
    /// In the table of keys.
    name: &'static str,
    pub noun: &'static str,
    powers: Powers,
    pub usual_unit: &'static str,
    /// Of the usual unit.
    pub usual_size: f64,
}

const DIMENSIONS: [Dimension; 17] = [
    Dimension::LENGTH,
    Dimension::RADIUS,
    Dimension::FORCE,
    Dimension::MOMENT,
    Dimension::BIMOMENT,
    Dimension::new("area", "an area", [0, 2, 0, 0, 0], "mm2", 1e-6),
    Dimension::new("line-load", "a force per length", [1, -1, 0, 0, 0], "kN/m", 1e3),
    Dimension::new("moment-per-length", "a moment per length", [1, 0, 0, 0, 0], "kNm/m", 1e3),
    Dimension::new("stress", "a stress", [1, -2, 0, 0, 0], "MPa", 1e6),
    Dimension::new("weight", "a unit weight", [1, -3, 0, 0, 0], "kN/m3", 1e3),
    Dimension::new("stiffness", "a stiffness", [1, 2, 0, 0, 0], "kNm2", 1e3),
    Dimension::new("angle", "an angle", [0, 0, 1, 0, 0], "deg", PI / 180.0),
    Dimension::new("angle-per-length", "an angle per length", [0, -1, 1, 0, 0], "rad/m", 1.0),
    Dimension::new("temperature", "a temperature difference", [0, 0, 0, 1, 0], "K", 1.0),
    Dimension::new("time", "an age", [0, 0, 0, 0, 1], "d", 1.0),
    Dimension::new("speed", "a speed", [0, 1, 0, 0, -1], "m/s", SECONDS_IN_A_DAY),
    Dimension::new("rotational-stiffness", "a moment per angle", [1, 1, -1, 0, 0], "MNm/rad", 1e6),
];

impl Dimension {
    pub const LENGTH: Self = Self::new("length", "a length", [0, 1, 0, 0, 0], "m", 1.0);
    /// A length, or `straight`.
    pub const RADIUS: Self = Self::new("radius", "`straight` or a length", [0, 1, 0, 0, 0], "m", 1.0);
    const FORCE: Self = Self::new("force", "a force", [1, 0, 0, 0, 0], "kN", 1e3);
    const MOMENT: Self = Self::new("moment", "a moment", [1, 1, 0, 0, 0], "kNm", 1e3);
    const BIMOMENT: Self = Self::new("bimoment", "a bimoment", [1, 2, 0, 0, 0], "kNm2", 1e3);

    const fn new(name: &'static str, noun: &'static str, powers: Powers, unit: &'static str, size: f64) -> Self {
        Self { name, noun, powers, usual_unit: unit, usual_size: size }
    }

    pub fn named(name: &str) -> Option<Self> {
        DIMENSIONS.into_iter().find(|dimension| dimension.name == name)
    }

    /// Of the section force with this index.
    pub fn of_force(force: usize) -> Self {
        match force {
            N | VY | VZ => Self::FORCE,
            B => Self::BIMOMENT,
            _ => Self::MOMENT,
        }
    }

    /// The size in base SI of a unit of this dimension.
    pub fn size_of(self, name: &str) -> Result<f64, String> {
        let wanted = || format!("{} is needed, in a unit such as `{}`", self.noun, self.usual_unit);
        let unit = Unit::named(name).ok_or_else(|| format!("`{name}` is no unit that bredt knows; {}", wanted()))?;
        if unit.powers == self.powers {
            return Ok(unit.size);
        }
        Err(match DIMENSIONS.iter().find(|other| other.powers == unit.powers) {
            Some(other) => format!("`{name}` is the unit of {}, but {}", other.noun, wanted()),
            None => format!("`{name}` does not fit: {}", wanted()),
        })
    }

    /// A quantity of this dimension, in base SI. Only zero needs no unit.
    pub fn read(self, text: &str) -> Result<f64, String> {
        let Self { noun, usual_unit, .. } = self;
        let (digits, unit) = split(text);
        if digits.is_empty() {
            return Err(format!("`{text}` does not begin with a number: write {noun} such as `1 {usual_unit}`"));
        }
        let value = number(digits, None)?;
        match unit {
            "" if value == 0.0 => Ok(0.0),
            "" => Err(format!("`{text}` has no unit: write it with one, as in `{text} {usual_unit}`")),
            unit => Ok(value * self.size_of(unit)?),
        }
    }
}
