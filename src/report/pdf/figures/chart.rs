//! Curves over an axis. They differ in their dashes as well as their colours.

use super::Labels;
use crate::derivation::significant;
use crate::model::units::Point;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::{Figure, WIDTH};
use crate::report::pdf::typeset::Run;
use crate::section::geometry::region::bounds;

/// As many as there are pens to tell them apart.
pub const MOST_CURVES: usize = 6;

const PENS: [(Colour, &[f32]); MOST_CURVES] = [
    (BLUE, &[]),
    (AMBER, &[1.8, 0.8]),
    (GREEN, &[0.4, 0.6]),
    (BLACK, &[2.4, 0.6, 0.4, 0.6]),
    (RED, &[1.0, 1.0]),
    (GREY, &[3.5, 1.0]),
];

#[derive(Clone)]
pub struct Curve {
    /// Empty for a curve that needs no legend.
    pub name: String,
    /// Two lines over the same points are an envelope, which is shaded if it is the chart's first curve.
    pub lines: Vec<Vec<Point>>,
}

impl Curve {
    pub fn single(name: impl Into<String>, line: Vec<Point>) -> Self {
        Self { name: name.into(), lines: vec![line] }
    }
}

#[derive(Default)]
pub struct Chart {
    /// What each axis shows, with its unit.
    pub across: String,
    pub upward: String,
    pub curves: Vec<Curve>,
    pub dots: Vec<Point>,
    /// Named places on the horizontal axis, such as supports.
    pub marks: Vec<(f64, String)>,
    /// A level that must not be passed.
    pub limit: Option<f64>,
    /// Positive values are drawn downward, as moments and deflections are.
    pub downward: bool,
    /// The vertical axis need not reach zero.
    pub skips_zero: bool,
}

fn ticks(low: f64, high: f64, count: f64) -> Vec<f64> {
    let rough = (high - low) / count;
    let decade = 10.0_f64.powf(rough.log10().floor());
    let step =
        [1.0, 2.0, 5.0].into_iter().map(|step| step * decade).find(|&step| step >= rough).unwrap_or(10.0 * decade);
    ((low / step).ceil() as i64..=(high / step + 1e-9).floor() as i64).take(40).map(|i| i as f64 * step).collect()
}

impl Chart {
    pub fn draw(&self, height: f64) -> Figure {
        let (mut ink, small) = (Ink::default(), Style::SMALL.sized(6.5));
        let title = Run::rich(&self.upward, Style::BODY.sized(7.5));
        let (mut x, mut top) = (title.width + 6.0, 3.0);
        ink.place(title.ink, at(0.0, top));
        let pen = |index: usize| Pen::solid(PENS[index % 6].0, 0.35).dashed(PENS[(index + index / 6) % 6].1);
        for (index, Curve { name, .. }) in self.curves.iter().enumerate().filter(|(_, curve)| !curve.name.is_empty()) {
            let name = Run::rich(&shortened(name, small, 60.0), small.coloured(BLACK));
            if x + name.width + 8.0 > WIDTH {
                (x, top) = (14.0, top + 3.2);
            }
            ink.line([at(x, top - 0.8), at(x + 6.5, top - 0.8)], pen(index));
            ink.place(name.ink, at(x + 7.5, top));
            x += name.width + 11.5;
        }

        let points = || {
            self.curves
                .iter()
                .flat_map(|curve| &curve.lines)
                .flatten()
                .chain(&self.dots)
                .copied()
                .filter(|p| p.sum().is_finite())
        };
        let (min, max) = if points().next().is_some() { bounds(points()) } else { (Point::zeros(), Point::zeros()) };
        let low = if self.skips_zero { min.y - 0.01 * max.y.abs() } else { min.y.min(0.0) };
        let high = max.y.max(self.limit.unwrap_or(0.0)).max(low + 1e-3);
        let margin = (high - low) * 0.16;
        let (min, max) = (
            at(min.x, low - if low != 0.0 { margin } else { 0.0 }),
            at(max.x.max(min.x + 1e-6), high + if high > 0.0 { margin } else { 0.0 }),
        );
        let (corner, size) = (at(14.0, top + 2.0), at(WIDTH - 17.0, height));
        let map = |p: &Point| {
            let share = (p - min).component_div(&(max - min));
            corner + at(share.x, if self.downward { share.y } else { 1.0 - share.y }).component_mul(&size)
        };
        if let Some([upper, lower]) = self.curves.first().map(|curve| &curve.lines[..]) {
            ink.shape(vec![upper.iter().chain(lower.iter().rev()).map(map).collect()], [0.89, 0.92, 0.96], None);
        }
        let number = |value: f64| significant(value, 4).replace('-', "−");
        for y in ticks(min.y, max.y, (height / 6.0).max(3.0)) {
            ink.line(
                [map(&at(min.x, y)), map(&at(max.x, y))],
                if y == 0.0 { Pen::solid(GREY, 0.25) } else { Pen::HAIR },
            );
            ink.text(map(&at(min.x, y)) + at(-1.0, 0.8), &number(y), small, 1.0);
        }
        let (base, mut labels) = (corner.y + height, Labels::default());
        let unit = Run::rich(&self.across, small);
        for x in ticks(min.x, max.x, 10.0) {
            let x_on_page = map(&at(x, 0.0)).x;
            ink.line([at(x_on_page, base), at(x_on_page, base + 0.8)], Pen::THIN);
            if x_on_page < WIDTH - unit.width - 6.0 {
                ink.text(at(x_on_page, base + 3.2), &number(x), small, 0.5);
            }
        }
        ink.place(unit.ink, at(WIDTH - unit.width, base + 3.2));
        ink.line([corner, at(corner.x, base), corner + size], Pen::THIN);
        for (x, name) in &self.marks {
            let x = map(&at(*x, 0.0)).x;
            ink.line([at(x, corner.y), at(x, base)], Pen::THIN.dashed(&[0.8, 0.8]));
            labels.put(&mut ink, [at(x, base + 5.2)], name, small.bold());
        }
        self.limit.inspect(|&limit| ink.line([map(&at(min.x, limit)), map(&at(max.x, limit))], Pen::solid(RED, 0.5)));
        for (index, Curve { lines, .. }) in self.curves.iter().enumerate() {
            lines.iter().for_each(|line| ink.line(line.iter().map(map), pen(index)));
        }
        self.dots.iter().for_each(|p| ink.dot(map(p), 0.5, BLACK, None));
        // The greatest and least value are written at the curve.
        for sign in [1.0, -1.0].into_iter().filter(|_| self.dots.is_empty()) {
            let Some(peak) = points()
                .max_by(|a, b| (a.y * sign).total_cmp(&(b.y * sign)))
                .filter(|p| p.y * sign > 1e-3 * (high - low))
            else {
                continue;
            };
            let value = if self.limit.is_some() { crate::report::utilisation(peak.y, 2) } else { number(peak.y) };
            let place = map(&peak) + at(0.0, if (sign > 0.0) == self.downward { 1.8 } else { -1.8 });
            labels.put(&mut ink, [at(place.x.max(corner.x + 6.0), place.y)], &value, small.coloured(BLACK));
        }
        Figure { ink, height: base + if self.marks.is_empty() { 4.5 } else { 7.5 } }
    }
}
