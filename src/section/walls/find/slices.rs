//! An outline cut into narrow trapezoids.
//!
//! Slices stand side by side along the first coordinate and reach from face to face along the second. Those of a slab
//! are cut from the outline as it is, and those of a web from the outline with y and z exchanged.

use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::{Region, bounds};

/// No slice is wider than this share of the outline.
const WIDEST: f64 = 1.0 / 240.0;
/// Corners closer than this share of the outline lie on one cut.
const SAME_CUT: f64 = 1e-7;

#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub through: Point,
    pub slope: f64,
}

impl Line {
    pub fn between(from: Point, to: Point) -> Self {
        Self { through: from, slope: (to.y - from.y) / (to.x - from.x) }
    }

    pub fn at(&self, place: f64) -> f64 {
        self.through.y + self.slope * (place - self.through.x)
    }

    pub fn point(&self, place: f64) -> Point {
        Point::new(place, self.at(place))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Slice {
    pub start: f64,
    pub end: f64,
    /// The upper face of a slab, or the left one of a web.
    pub near: Line,
    pub far: Line,
}

impl Slice {
    pub fn place(&self) -> f64 {
        (self.start + self.end) / 2.0
    }

    pub fn width(&self) -> f64 {
        self.end - self.start
    }

    pub fn mid_line(&self) -> Line {
        Line { through: (self.near.through + self.far.through) / 2.0, slope: (self.near.slope + self.far.slope) / 2.0 }
    }

    pub fn middle(&self) -> Point {
        self.mid_line().through
    }

    /// From face to face, along the cut.
    pub fn span(&self) -> f64 {
        self.far.through.y - self.near.through.y
    }

    /// From face to face, square to a wall of this slope.
    pub fn thickness_at(&self, place: f64, slope: f64) -> f64 {
        (self.far.at(place) - self.near.at(place)) / slope.hypot(1.0)
    }

    /// The angle between the faces.
    pub fn taper(&self) -> f64 {
        (self.far.slope.atan() - self.near.slope.atan()).abs()
    }

    pub fn steepest_face(&self) -> f64 {
        self.near.slope.abs().max(self.far.slope.abs())
    }

    /// How far a line stays inside the faces.
    pub fn clearance(&self, line: &Line) -> f64 {
        self.span() / 2.0 - (line.at(self.place()) - self.middle().y).abs()
    }
}

/// In order of their places.
pub fn slices(region: &Region) -> Vec<Slice> {
    cuts(region).array_windows().flat_map(|&[start, end]| between(region, start, end)).collect()
}

/// One through each corner, and more where corners are far apart.
fn cuts(region: &Region) -> Vec<f64> {
    let (min, max) = bounds(region.outline().iter().copied());
    let size = max.x - min.x;
    let mut corners: Vec<f64> = region.rings.iter().flatten().map(|corner| corner.x).collect();
    corners.sort_by(f64::total_cmp);
    corners.dedup_by(|next, kept| *next - *kept < SAME_CUT * size);
    let divided = corners.array_windows().flat_map(|&[start, end]| {
        let parts = ((end - start) / (WIDEST * size) - 1e-6).ceil().max(1.0);
        (0..parts as usize).map(move |part| start + (end - start) * part as f64 / parts)
    });
    divided.chain([max.x]).collect()
}

fn between(region: &Region, start: f64, end: f64) -> Vec<Slice> {
    let place = (start + end) / 2.0;
    let crossing = region.edges().filter(|(a, b)| (a.x > place) != (b.x > place)).map(|(a, b)| Line::between(a, b));
    let mut faces: Vec<Line> = crossing.map(|face| Line { through: face.point(place), ..face }).collect();
    faces.sort_by_number(|face| face.through.y);
    faces.as_chunks::<2>().0.iter().map(|&[near, far]| Slice { start, end, near, far }).collect()
}

pub fn length(slices: &[Slice]) -> f64 {
    slices.iter().map(Slice::width).sum()
}

pub fn mean(slices: &[Slice], value: impl Fn(&Slice) -> f64) -> f64 {
    slices.iter().map(|slice| value(slice) * slice.width()).sum::<f64>() / length(slices)
}

pub fn centroid(slices: &[Slice]) -> Point {
    let moment = |axis: usize| mean(slices, |slice| slice.middle()[axis] * slice.span());
    Point::new(moment(0), moment(1)) / mean(slices, Slice::span)
}

/// The value that is not passed over a `share` of the slices' length.
pub fn quantile(slices: &[Slice], share: f64, value: impl Fn(&Slice) -> f64) -> f64 {
    let mut sorted: Vec<&Slice> = slices.iter().collect();
    sorted.sort_by_number(|item| value(item));
    let mut left = share * length(slices);
    let reached = sorted.into_iter().find(|slice| {
        left -= slice.width();
        left <= 0.0
    });
    reached.map_or(f64::NAN, value)
}

/// The straight line nearest to one line of each slice, by least squares.
pub fn fitted(slices: &[Slice], line: impl Fn(&Slice) -> Line) -> Line {
    let through = Point::new(mean(slices, Slice::place), mean(slices, |slice| line(slice).through.y));
    let own_spread = |slice: &Slice| slice.width().powi(2) / 12.0;
    let spread = mean(slices, |slice| (slice.place() - through.x).powi(2) + own_spread(slice));
    let product = mean(slices, |slice| {
        let offset = line(slice).through - through;
        offset.x * offset.y + line(slice).slope * own_spread(slice)
    });
    Line { through, slope: product / spread }
}
