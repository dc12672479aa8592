//! Symbols, formulas and wrapped lines of text.

use super::ink::{Font, Ink, Pen, Style, at};
use crate::derivation::formula::Formula;

/// Something set on a baseline that starts at the origin.
#[derive(Clone, Debug, Default)]
pub struct Run {
    pub ink: Ink,
    pub width: f64,
    pub above: f64,
    pub below: f64,
}

impl Run {
    pub fn text(text: &str, style: Style) -> Self {
        let mut ink = Ink::default();
        ink.text(at(0.0, 0.0), text, style, 0.0);
        Self { ink, width: style.width(text), above: 0.78 * style.em(), below: 0.22 * style.em() }
    }

    /// Appends `next`, lowered by `drop`.
    fn then_at(mut self, next: Self, drop: f64) -> Self {
        self.ink.place(next.ink, at(self.width, drop));
        Self {
            width: self.width + next.width,
            above: self.above.max(next.above - drop),
            below: self.below.max(next.below + drop),
            ink: self.ink,
        }
    }

    pub fn then(self, next: Self) -> Self {
        self.then_at(next, 0.0)
    }

    /// `V_Rd.s` as V with the subscript Rd,s.
    pub fn symbol(symbol: &str, style: Style) -> Self {
        let (base, subscript) = symbol.split_once('_').unwrap_or((symbol, ""));
        let (function, letter) = base.strip_prefix("cot").map_or(("", base), |letter| ("cot\u{2009}", letter));
        let font = if style.font == Font::Bold { Font::Bold } else { Font::Italic };
        let run = if function.is_empty() { Self::default() } else { Self::text(function, style) }
            .then(Self::text(letter, Style { font, ..style }));
        if subscript.is_empty() {
            run
        } else {
            run.then_at(Self::text(&subscript.replace('.', ","), style.sized(style.size * 0.72)), 0.2 * style.em())
        }
    }

    /// Between two brackets or bars as tall as it is.
    fn fenced(self, bars: bool, style: Style) -> Self {
        let em = style.em();
        if self.above + self.below < 1.4 * em {
            let [open, close] = if bars { ["|", "|"] } else { ["(", ")"] };
            return Self::text(open, style).then(self).then(Self::text(close, style));
        }
        let fence = |bow: f64| {
            let point = |i: u32| {
                at(
                    0.25 * em + bow * ((f64::from(i) / 5.0 - 1.0).powi(2) - 0.5),
                    (self.above + self.below) * f64::from(i) / 10.0 - self.above,
                )
            };
            let mut ink = Ink::default();
            ink.line((0..=10).map(point), Pen::solid(style.colour, 0.06 * em));
            Self { ink, width: 0.5 * em, ..Self::default() }
        };
        let [open, close] = [1.0, -1.0].map(|side| fence(if bars { 0.0 } else { side * 0.28 * em }));
        open.then(self).then(close)
    }

    fn fraction(top: Self, bottom: Self, style: Style) -> Self {
        let em = style.em();
        let width = top.width.max(bottom.width) + 0.4 * style.em();
        let bar = -0.3 * em;
        let mut ink = Ink::default();
        let up = bar - 0.12 * em - top.below;
        let down = bar + 0.18 * em + bottom.above;
        ink.line([at(0.1 * em, bar), at(width - 0.1 * em, bar)], Pen::solid(style.colour, 0.05 * em));
        ink.place(top.ink, at((width - top.width) / 2.0, up));
        ink.place(bottom.ink, at((width - bottom.width) / 2.0, down));
        Self { ink, width, above: top.above - up, below: bottom.below + down }
    }

    fn root(self, style: Style) -> Self {
        let em = style.em();
        let mut ink = Ink::default();
        let top = -self.above - 0.15 * em;
        let sign = [
            at(0.05 * em, self.below - 0.45 * em),
            at(0.18 * em, self.below - 0.52 * em),
            at(0.36 * em, self.below),
            at(0.6 * em, top),
            at(0.75 * em + self.width, top),
        ];
        ink.line(sign, Pen::solid(style.colour, 0.05 * em));
        Self { ink, width: 0.68 * em, above: -top + 0.1 * em, below: 0.0 }
            .then(self)
            .then(Self { width: 0.12 * em, ..Self::default() })
    }

    pub fn formula(formula: &Formula, style: Style) -> Self {
        let set = |part: &Formula| Self::formula(part, style);
        // A fraction's bar and a raised exponent do the work of brackets.
        let bare = |part: &Formula, style: Style| {
            Self::formula(if let Formula::Brackets(inner) = part { inner } else { part }, style)
        };
        let guarded = |part: &Formula| {
            if matches!(part, Formula::Number(number) if number.starts_with('-')) {
                set(part).fenced(false, style)
            } else {
                set(part)
            }
        };
        match formula {
            Formula::Symbol(symbol) => Self::symbol(symbol, style),
            Formula::Number(number) => Self::text(&number.replace('-', "−"), style),
            Formula::Brackets(inner) => set(inner).fenced(false, style),
            Formula::Operation(top, '/', bottom) => Self::fraction(bare(top, style), bare(bottom, style), style),
            Formula::Operation(base, '^', power) => {
                let base = if matches!(&**base, Formula::Number(number) if number.contains([' ', '-'])) {
                    set(base).fenced(false, style)
                } else {
                    set(base)
                };
                let raise = base.above - 0.4 * style.em();
                base.then_at(bare(power, style.sized(style.size * 0.7)), -raise)
            }
            Formula::Operation(left, sign, right) => {
                let sign = match sign {
                    '*' => "\u{2009}·\u{2009}",
                    '+' => " + ",
                    _ => " − ",
                };
                set(left).then(Self::text(sign, style)).then(guarded(right))
            }
            Formula::Function(name, arguments) => {
                let inner = arguments
                    .iter()
                    .map(set)
                    .reduce(|list, next| list.then(Self::text("; ", style)).then(next))
                    .unwrap_or_default();
                match name.as_str() {
                    "sqrt" => inner.root(style),
                    "abs" => inner.fenced(true, style),
                    _ => Self::text(name, style).then(inner.fenced(false, style)),
                }
            }
        }
    }

    /// Text in which `{…}` holds a symbol. Braces around anything else are text.
    pub fn rich(text: &str, style: Style) -> Self {
        let is_symbol = |inner: &str| {
            inner.starts_with(char::is_alphabetic)
                && inner.split('_').next().is_some_and(|base| base.chars().count() < 3)
                && !inner.contains([' ', '{'])
        };
        match text.split_once('{').and_then(|(before, rest)| Some((before, rest.split_once('}')?))) {
            Some((before, (inner, after))) if is_symbol(inner) => {
                Self::text(before, style).then(Self::symbol(inner, style)).then(Self::rich(after, style))
            }
            _ => Self::text(text, style),
        }
    }
}

/// Breaks at spaces, and inside a word that is wider than a line.
pub fn wrap(text: &str, style: Style, width: f64) -> Vec<String> {
    let measure = |text: &str| if text.contains('{') { Run::rich(text, style).width } else { style.width(text) };
    if !text.contains('\n') && measure(text) <= width + 1e-6 {
        return vec![text.into()];
    }
    let mut lines = Vec::new();
    for paragraph in text.split('\n') {
        let mut line = String::new();
        for word in paragraph.split(' ') {
            if !line.is_empty() && measure(&format!("{line}{word}")) > width + 1e-6 {
                lines.push(std::mem::take(&mut line).trim_end().to_owned());
            }
            let is_too_long = measure(word) > width + 1e-6;
            for c in word.chars() {
                if is_too_long && !line.is_empty() && style.width(&format!("{line}{c}")) > width {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(c);
            }
            line.extend((!line.is_empty()).then_some(' '));
        }
        lines.push(line.trim_end().to_owned());
    }
    lines
}
