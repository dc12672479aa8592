//! The plain pieces that a drawing consists of, and what may be said of them.

use crate::derivation::significant;
use crate::model::units::Point;
use crate::section::geometry::region::bounds;

/// The most corners that one section may have once its curves are chords.
pub const MOST_POINTS: usize = 20_000;

/// Lines whose angle has a smaller sine than this run the same way.
const PARALLEL: f64 = 1e-3;

/// A chain of points. It is closed if it ends where it begins.
pub type Piece = Vec<Point>;

/// What the joining decided that the user should know, each with a place.
#[derive(Clone, Copy, Debug)]
pub enum Remark {
    /// A straight line that can bound nothing was passed over.
    Construction(Point),
    /// Lines were passed over that may be what is left of a part or a void.
    Open(Point),
    /// Chain-dotted lines were passed over that mark off an area.
    Enclosure(Point),
    /// The areas on both sides of a line were taken as one, though one of them may be meant as air.
    Seam(Point),
}

/// A point as the drawing program shows it.
pub fn place(point: Point) -> String {
    let show = |value: f64| significant((value * 1e4).round() / 1e4, 12);
    format!("X = {}, Y = {}", show(point.x), show(point.y))
}

/// The unit vector along points that lie in one line.
pub fn direction(points: &[Point]) -> Option<Point> {
    let first = *points.first()?;
    let span = points.iter().map(|point| point - first).max_by(|a, b| a.norm().total_cmp(&b.norm()))?;
    let along = span.try_normalize(0.0)?;
    points.iter().all(|point| along.perp(&(point - first)).abs() <= PARALLEL * span.norm()).then_some(along)
}

pub fn are_parallel(one: Point, other: Point) -> bool {
    one.perp(&other).abs() < PARALLEL
}

/// Straight lines enclose nothing if all but one of them run the same way.
pub fn could_enclose(directions: &[Point]) -> bool {
    let across = |one: &Point| directions.iter().filter(|&&other| !are_parallel(*one, other)).count();
    directions.len() > 2 && directions[..2].iter().all(|one| across(one) > 1)
}

/// An upright rectangle.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub fn of(points: impl IntoIterator<Item = Point>) -> Self {
        let (min, max) = bounds(points);
        Self { min, max }
    }

    pub fn around(all: impl IntoIterator<Item = Self>) -> Self {
        Self::of(all.into_iter().flat_map(|own| [own.min, own.max]))
    }

    pub fn diagonal(self) -> f64 {
        (self.max - self.min).norm()
    }

    pub fn area(self) -> f64 {
        (self.max - self.min).sup(&Point::zeros()).product()
    }

    pub fn centre(self) -> Point {
        (self.min + self.max) / 2.0
    }

    pub fn widened(self, by: f64) -> Self {
        Self { min: self.min.add_scalar(-by), max: self.max.add_scalar(by) }
    }

    pub fn overlap(self, other: Self) -> Self {
        Self { min: self.min.sup(&other.min), max: self.max.inf(&other.max) }
    }

    pub fn meets(self, other: Self) -> bool {
        self.min.x <= other.max.x && other.min.x <= self.max.x && self.min.y <= other.max.y && other.min.y <= self.max.y
    }

    /// Whether it reaches over the other's whole width or height, as an axis does.
    pub fn spans(self, other: Self) -> bool {
        let slack = 1e-3 * other.diagonal();
        (0..2).any(|axis| self.min[axis] <= other.min[axis] + slack && other.max[axis] - slack <= self.max[axis])
    }

    pub fn holds(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }
}
