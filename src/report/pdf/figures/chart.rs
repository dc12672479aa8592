//! Curves over an axis. They differ in their dashes as well as their colours.

use super::Labels;
use crate::derivation::significant;
use crate::model::units::Point;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::WIDTH;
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

fn pen(curve: usize) -> Pen {
    let (colour, _) = PENS[curve % MOST_CURVES];
    // Once the colours are used up, they return with other dashes.
    let (_, dashes) = PENS[(curve + curve / MOST_CURVES) % MOST_CURVES];
    Pen::solid(colour, 0.35).dashed(dashes)
}

fn small() -> Style {
    Style::SMALL.sized(6.5)
}

fn number(value: f64) -> String {
    significant(value, 4).replace('-', "−")
}

/// The area in which the curves are drawn.
struct Plot {
    /// In the chart's own units.
    min: Point,
    max: Point,
    /// The vertical range without its margins.
    range: f64,
    /// On the page.
    corner: Point,
    size: Point,
    downward: bool,
}

impl Plot {
    fn map(&self, p: &Point) -> Point {
        let share = (p - self.min).component_div(&(self.max - self.min));
        self.corner + at(share.x, if self.downward { share.y } else { 1.0 - share.y }).component_mul(&self.size)
    }

    /// Where the horizontal axis lies on the page.
    fn base(&self) -> f64 {
        self.corner.y + self.size.y
    }

    fn level(&self, y: f64) -> [Point; 2] {
        [self.map(&at(self.min.x, y)), self.map(&at(self.max.x, y))]
    }

    fn draw_levels(&self, ink: &mut Ink) {
        for y in ticks(self.min.y, self.max.y, (self.size.y / 6.0).max(3.0)) {
            let [left, right] = self.level(y);
            ink.line([left, right], if y == 0.0 { Pen::solid(GREY, 0.25) } else { Pen::HAIR });
            ink.text(left + at(-1.0, 0.8), &number(y), small(), 1.0);
        }
    }

    fn draw_axes(&self, ink: &mut Ink, across: &str) {
        let base = self.base();
        let unit = Run::rich(across, small());
        for x in ticks(self.min.x, self.max.x, 10.0) {
            let x_on_page = self.map(&at(x, 0.0)).x;
            ink.line([at(x_on_page, base), at(x_on_page, base + 0.8)], Pen::THIN);
            if x_on_page < WIDTH - unit.width - 6.0 {
                ink.text(at(x_on_page, base + 3.2), &number(x), small(), 0.5);
            }
        }
        ink.place(unit.ink, at(WIDTH - unit.width, base + 3.2));
        ink.line([self.corner, at(self.corner.x, base), self.corner + self.size], Pen::THIN);
    }
}

impl Chart {
    pub fn draw(&self, height: f64) -> Figure {
        let mut ink = Ink::default();
        let mut labels = Labels::default();
        let top = self.draw_legend(&mut ink);
        let plot = self.plot(top, height);
        self.shade_envelope(&mut ink, &plot);
        plot.draw_levels(&mut ink);
        plot.draw_axes(&mut ink, &self.across);
        self.draw_marks(&mut ink, &mut labels, &plot);
        self.draw_curves(&mut ink, &plot);
        if self.dots.is_empty() {
            self.label_peaks(&mut ink, &mut labels, &plot);
        }
        Figure { ink, height: plot.base() + if self.marks.is_empty() { 4.5 } else { 7.5 } }
    }

    fn points(&self) -> impl Iterator<Item = Point> + '_ {
        let on_curves = self.curves.iter().flat_map(|curve| &curve.lines).flatten();
        on_curves.chain(&self.dots).copied().filter(|p| p.sum().is_finite())
    }

    /// Returns the baseline of its last line.
    fn draw_legend(&self, ink: &mut Ink) -> f64 {
        let title = Run::rich(&self.upward, Style::BODY.sized(7.5));
        let mut x = title.width + 6.0;
        let mut top = 3.0;
        ink.place(title.ink, at(0.0, top));
        for (index, Curve { name, .. }) in self.curves.iter().enumerate().filter(|(_, curve)| !curve.name.is_empty()) {
            let name = Run::rich(&shortened(name, small(), 60.0), small().coloured(BLACK));
            if x + name.width + 8.0 > WIDTH {
                x = 14.0;
                top += 3.2;
            }
            ink.line([at(x, top - 0.8), at(x + 6.5, top - 0.8)], pen(index));
            ink.place(name.ink, at(x + 7.5, top));
            x += name.width + 11.5;
        }
        top
    }

    fn plot(&self, top: f64, height: f64) -> Plot {
        let (min, max) =
            if self.points().next().is_some() { bounds(self.points()) } else { (Point::zeros(), Point::zeros()) };
        let low = if self.skips_zero { min.y - 0.01 * max.y.abs() } else { min.y.min(0.0) };
        let high = max.y.max(self.limit.unwrap_or(0.0)).max(low + 1e-3);
        let margin = (high - low) * 0.16;
        Plot {
            min: at(min.x, low - if low != 0.0 { margin } else { 0.0 }),
            max: at(max.x.max(min.x + 1e-6), high + if high > 0.0 { margin } else { 0.0 }),
            range: high - low,
            corner: at(14.0, top + 2.0),
            size: at(WIDTH - 17.0, height),
            downward: self.downward,
        }
    }

    fn shade_envelope(&self, ink: &mut Ink, plot: &Plot) {
        if let Some([upper, lower]) = self.curves.first().map(|curve| &curve.lines[..]) {
            ink.shape(
                vec![upper.iter().chain(lower.iter().rev()).map(|p| plot.map(p)).collect()],
                [0.89, 0.92, 0.96],
                None,
            );
        }
    }

    fn draw_marks(&self, ink: &mut Ink, labels: &mut Labels, plot: &Plot) {
        for (x, name) in &self.marks {
            let x = plot.map(&at(*x, 0.0)).x;
            ink.line([at(x, plot.corner.y), at(x, plot.base())], Pen::THIN.dashed(&[0.8, 0.8]));
            labels.put(ink, [at(x, plot.base() + 5.2)], name, small().bold());
        }
        if let Some(limit) = self.limit {
            ink.line(plot.level(limit), Pen::solid(RED, 0.5));
        }
    }

    fn draw_curves(&self, ink: &mut Ink, plot: &Plot) {
        for (index, curve) in self.curves.iter().enumerate() {
            for line in &curve.lines {
                ink.line(line.iter().map(|p| plot.map(p)), pen(index));
            }
        }
        for dot in &self.dots {
            ink.dot(plot.map(dot), 0.5, BLACK, None);
        }
    }

    /// The greatest and least value are written at the curve.
    fn label_peaks(&self, ink: &mut Ink, labels: &mut Labels, plot: &Plot) {
        for sign in [1.0, -1.0] {
            let peak = self.points().max_by(|a, b| (a.y * sign).total_cmp(&(b.y * sign)));
            let Some(peak) = peak.filter(|p| p.y * sign > 1e-3 * plot.range) else { continue };
            let value = if self.limit.is_some() { crate::report::utilisation(peak.y, 2) } else { number(peak.y) };
            let place = plot.map(&peak) + at(0.0, if (sign > 0.0) == self.downward { 1.8 } else { -1.8 });
            labels.put(ink, [at(place.x.max(plot.corner.x + 6.0), place.y)], &value, small().coloured(BLACK));
        }
    }
}
