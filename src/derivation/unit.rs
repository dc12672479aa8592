//! The units in which results are printed.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    One,
    Percent,
    PerMille,
    M,
    Mm,
    M2,
    M4,
    Mm2,
    Mm2PerM,
    PerM,
    Kn,
    KnPerM,
    Knm,
    KnmPerM,
    Knm2,
    Mpa,
}

impl Unit {
    /// Its symbol, and its size in base SI.
    pub fn parts(self) -> (&'static str, f64) {
        match self {
            Self::One => ("", 1.0),
            Self::Percent => ("%", 1e-2),
            Self::PerMille => ("‰", 1e-3),
            Self::M => ("m", 1.0),
            Self::Mm => ("mm", 1e-3),
            Self::M2 => ("m²", 1.0),
            Self::M4 => ("m⁴", 1.0),
            Self::Mm2 => ("mm²", 1e-6),
            Self::Mm2PerM => ("mm²/m", 1e-6),
            Self::PerM => ("m⁻¹", 1.0),
            Self::Kn => ("kN", 1e3),
            Self::KnPerM => ("kN/m", 1e3),
            Self::Knm => ("kNm", 1e3),
            Self::KnmPerM => ("kNm/m", 1e3),
            Self::Knm2 => ("kNm²", 1e3),
            Self::Mpa => ("MPa", 1e6),
        }
    }

    /// A value in base SI as a number in this unit, to `digits` significant digits.
    pub fn number(self, value: f64, digits: i32) -> String {
        // What is left where meganewtons cancel.
        let is_noise = matches!(self, Self::Kn | Self::Knm) && value.abs() < 1e-3;
        significant(if is_noise { 0.0 } else { value / self.parts().1 }, digits)
    }

    /// A value in base SI, written with this unit to four digits.
    pub fn show(self, value: f64) -> String {
        self.show_to(value, 4)
    }

    pub fn show_to(self, value: f64, digits: i32) -> String {
        format!("{} {}", self.number(value, digits), self.parts().0).trim_end().to_owned()
    }
}

/// A number to `digits` significant digits, without an exponent or trailing zeros. Rounding noise prints as 0.
pub fn significant(value: f64, digits: i32) -> String {
    if value.is_infinite() {
        return "∞".into();
    }
    if value.abs() < 1e-9 {
        return "0".into();
    }
    let decimals = (digits - 1 - value.abs().log10().floor() as i32).max(0) as usize;
    let number = format!("{value:.decimals$}");
    if decimals > 0 { number.trim_end_matches('0').trim_end_matches('.').into() } else { number }
}
