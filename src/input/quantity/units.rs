//! Units as people spell them.

use crate::input::spelling::with_plain_dashes;
use crate::model::units::SECONDS_IN_A_DAY;
use std::f64::consts::PI;

/// The powers of force, length, angle, temperature and time.
pub type Powers = [i32; 5];

#[derive(Clone, Copy)]
pub struct Unit {
    /// In base SI, but for time, which is in days.
    pub size: f64,
    pub powers: Powers,
}

const POUND: f64 = 4.448_221_615_260_5;
pub const INCH: f64 = 0.0254;
const FOOT: f64 = 12.0 * INCH;
const FORCES: [(&str, f64); 13] = [
    ("kips", 1e3 * POUND),
    ("kip", 1e3 * POUND),
    ("lbf", POUND),
    ("lbs", POUND),
    ("lb", POUND),
    ("tonf", 9806.65),
    ("tf", 9806.65),
    ("kgf", 9.80665),
    ("dan", 10.0),
    ("kn", 1e3),
    ("mn", 1e6),
    ("gn", 1e9),
    ("n", 1.0),
];
const LENGTHS: [(&str, f64); 14] = [
    ("mm", 1e-3),
    ("cm", 1e-2),
    ("dm", 0.1),
    ("m", 1.0),
    ("km", 1e3),
    ("metres", 1.0),
    ("meters", 1.0),
    ("in", INCH),
    ("inch", INCH),
    ("inches", INCH),
    ("\"", INCH),
    ("ft", FOOT),
    ("feet", FOOT),
    ("yd", 36.0 * INCH),
];

impl Unit {
    /// Letter case is free, so a millinewton cannot be told from a meganewton and is refused.
    pub fn named(name: &str) -> Option<Self> {
        if name.starts_with("mN") || name.starts_with("mPa") || name.len() > 24 {
            return None;
        }
        let mut unit = Self { size: 1.0, powers: [0; 5] };
        for (index, part) in plain(name).split('/').enumerate() {
            let power = if index == 0 { 1 } else { -1 };
            let is_separator = |c: char| c.is_whitespace() || "*·⋅∙•-.×".contains(c);
            let mut words = part.split(is_separator).filter(|word| !word.is_empty()).peekable();
            words.peek()?;
            for word in words {
                unit = unit.times(factor(word)?, power);
            }
        }
        Some(unit)
    }

    fn times(self, factor: Self, power: i32) -> Self {
        Self {
            size: self.size * factor.size.powi(power),
            powers: std::array::from_fn(|i| self.powers[i] + power * factor.powers[i]),
        }
    }
}

/// Whether this is the unit of a force or a moment.
pub fn is_force_unit(name: &str) -> bool {
    matches!(Unit::named(name), Some(Unit { powers: [1, length, ..], .. }) if length >= 0)
}

/// In lower case, with each power as a bare digit.
fn plain(name: &str) -> String {
    let with_digits = name.to_lowercase().replace('²', "2").replace('³', "3").replace('⁴', "4");
    with_plain_dashes(&with_digits).replace(['”', '“', '″'], "\"").replace("**", "").replace(['^', '(', ')'], "")
}

/// One word of a unit, in lower case: `knm2`, `mpa`, `ft`.
fn factor(word: &str) -> Option<Unit> {
    let name = word.trim_end_matches(['2', '3', '4']);
    let power = if name == word { 1 } else { word[name.len()..].parse().ok().filter(|&power| power < 5)? };
    let length = |name: &str| LENGTHS.iter().find(|(known, _)| *known == name).map(|(_, size)| size.powi(power));
    if let Some(size) = length(name) {
        return Some(Unit { size, powers: [0, power, 0, 0, 0] });
    }
    let product = |&(force, size): &(&str, f64)| match name.strip_prefix(force)? {
        "" => (name == word).then_some(Unit { size, powers: [1, 0, 0, 0, 0] }),
        rest => Some(Unit { size: size * length(rest)?, powers: [1, power, 0, 0, 0] }),
    };
    FORCES.iter().find_map(product).or_else(|| with_own_name(word))
}

/// A unit that is not spelt as a force, a length or their product.
fn with_own_name(word: &str) -> Option<Unit> {
    const STRESS: Powers = [1, -2, 0, 0, 0];
    const LINE_LOAD: Powers = [1, -1, 0, 0, 0];
    const WEIGHT: Powers = [1, -3, 0, 0, 0];
    const ANGLE: Powers = [0, 0, 1, 0, 0];
    const TEMPERATURE: Powers = [0, 0, 0, 1, 0];
    const TIME: Powers = [0, 0, 0, 0, 1];
    let (size, powers) = match word {
        "pa" => (1.0, STRESS),
        "kpa" => (1e3, STRESS),
        "mpa" => (1e6, STRESS),
        "gpa" => (1e9, STRESS),
        "psi" => (POUND / INCH.powi(2), STRESS),
        "ksi" => (1e3 * POUND / INCH.powi(2), STRESS),
        "psf" => (POUND / FOOT.powi(2), STRESS),
        "ksf" => (1e3 * POUND / FOOT.powi(2), STRESS),
        "plf" => (POUND / FOOT, LINE_LOAD),
        "klf" => (1e3 * POUND / FOOT, LINE_LOAD),
        "pcf" => (POUND / FOOT.powi(3), WEIGHT),
        "kcf" => (1e3 * POUND / FOOT.powi(3), WEIGHT),
        "deg" | "°" | "º" | "degree" | "degrees" => (PI / 180.0, ANGLE),
        "gon" => (PI / 200.0, ANGLE),
        "rad" => (1.0, ANGLE),
        "mrad" => (1e-3, ANGLE),
        "k" | "°c" | "degc" => (1.0, TEMPERATURE),
        "°f" | "degf" => (5.0 / 9.0, TEMPERATURE),
        "d" | "day" | "days" => (1.0, TIME),
        "h" => (1.0 / 24.0, TIME),
        "s" => (1.0 / SECONDS_IN_A_DAY, TIME),
        _ => return None,
    };
    Some(Unit { size, powers })
}
