//! A slab that one web holds: a cantilever, a flange or a toe, with its kerbs and edge beams.

use super::slices::{Line, Slice, centroid, mean, quantile};
use super::webs::Stem;
use crate::model::units::{Length, Point, si};
use crate::section::geometry::region::Region;
use crate::section::walls::frame::PLACES;

/// A face that is steeper is no deck and no soffit.
pub const GREATEST_CROSSFALL: f64 = 0.15;
/// An edge beam is a wall of its own if its free height is this many times the slab's thickness.
const TALL: f64 = 2.5;
/// A line may leave the concrete over this share of its length, as at a drip groove.
const GROOVES: f64 = 0.08;

pub struct Outstand<'a> {
    /// From the root to the tip.
    slices: Vec<Slice>,
    /// +1 if it runs to the right, and −1 if to the left.
    pub side: f64,
    /// A tall edge beam or a parapet, at whose mid-line it ends.
    pub edge_beam: Option<&'a Stem>,
}

impl<'a> Outstand<'a> {
    /// `slices` run from the left.
    pub fn new(slices: &[Slice], side: f64, edge_beams: &'a [Stem]) -> Option<Self> {
        let mut slices = slices.to_vec();
        if side < 0.0 {
            slices.reverse();
        }
        let is_tall = |beam: &&Stem| beam.free.height() > TALL * (beam.whole.height() - beam.free.height());
        let last = slices.last()?.middle();
        let is_at_tip = |beam: &&Stem| {
            beam.whole.holds(last.y) && (beam.point(last.y).x - last.x).abs() < 1.5 * beam.plate.mean_thickness
        };
        let edge_beam = edge_beams.iter().filter(is_tall).find(is_at_tip);
        if let Some(beam) = edge_beam {
            let face = if side < 0.0 { beam.plate.far } else { beam.plate.near };
            let is_before = |slice: &Slice| (face.at(slice.middle().y) - slice.place()) * side > 0.0;
            slices.retain(|slice| is_before(slice) && slice.span() < beam.free.height());
        }
        (!slices.is_empty()).then_some(Self { slices, side, edge_beam })
    }

    pub fn root(&self) -> &Slice {
        &self.slices[0]
    }

    /// Along the deck or the soffit: the mid-line of a taper, drawn on to the axis of a wide web, could miss it.
    pub fn line(&self, is_upper: bool) -> Line {
        let top = Line { slope: quantile(&self.slices, 0.5, |slice| slice.near.slope), ..self.root().near };
        let bottom = Line { slope: quantile(&self.slices, 0.5, |slice| slice.far.slope), ..self.root().far };
        let (outer, inner) = if is_upper { (top, bottom) } else { (bottom, top) };
        let is_outer = outer.slope.abs() < GREATEST_CROSSFALL.max(inner.slope.abs());
        let face = if is_outer { outer } else { inner };
        let thin = quantile(&self.slices, 0.1, Slice::span);
        let thickness = mean(&self.slices, Slice::span).min(1.5 * thin).min(self.root().span());
        let inward = if is_outer == is_upper { Point::y() } else { -Point::y() };
        Line { through: face.through + inward * thickness / 2.0, ..face }
    }

    /// The line carries on from `node` at `slope`, unless the concrete lies elsewhere.
    pub fn tip(&self, node: Point, slope: f64, region: &Region) -> Point {
        let onward = Line { through: node, slope };
        let usual = quantile(&self.slices, 0.5, Slice::span);
        let last = self.slices[self.slices.len() - 1];
        let last_thin = self.slices.iter().rfind(|slice| slice.span() <= usual).unwrap_or(&last);
        let outside = |line: &Line| mean(&self.slices, |slice| f64::from(slice.clearance(line) <= 0.0));
        let lines = [onward, Line::between(node, last_thin.middle()), Line::between(node, last.middle())];
        let line = lines.into_iter().find(|line| outside(line) < GROOVES && last.clearance(line) > 0.0);
        let line = line.unwrap_or(lines[1]);
        if let Some(beam) = self.edge_beam {
            return beam.point(beam.level_of(&line));
        }
        let normal = Point::new(-line.slope, 1.0);
        let beyond = |face: &Point| (face.x - last.place()) * self.side;
        let faces = region.crossings(normal, normal.dot(&node)).map(|(face, _)| face);
        let ahead = faces.filter(|face| (0.0..last.span() + last.width()).contains(&beyond(face)));
        ahead.min_by(|a, b| beyond(a).total_cmp(&beyond(b))).unwrap_or(line.point(last.place()))
    }

    pub fn centroid(&self) -> Point {
        centroid(&self.slices)
    }

    pub fn mean_thickness(&self, slope: f64) -> f64 {
        mean(&self.slices, Slice::span) / slope.hypot(1.0)
    }

    /// The thickness to count on at each of `PLACES` from `from` to `to`. A place answers for the stretch out to the
    /// next, so it has the least thickness there, unless the slab tapers evenly.
    pub fn gauges(&self, from: Point, to: Point) -> Vec<Length> {
        let line = Line::between(from, to);
        let gauge = |place: usize| {
            let first = place.min(PLACES - 2) as f64;
            let at = |share: f64| self.thickness(from.lerp(&to, (first + share) / (PLACES - 1) as f64).x, line.slope);
            let shares = (0..=20).map(|step| f64::from(step) / 20.0);
            let inner = at(0.0);
            let outer = at(1.0);
            let is_even = place < PLACES - 1 && shares.clone().all(|x| at(x) > 0.98 * (inner + (outer - inner) * x));
            si(if is_even { inner } else { shares.map(at).fold(f64::INFINITY, f64::min) })
        };
        (0..PLACES).map(gauge).collect()
    }

    fn thickness(&self, y: f64, slope: f64) -> f64 {
        let passed = self.slices.partition_point(|slice| (y - slice.place()) * self.side > slice.width() / 2.0);
        let slice = &self.slices[passed.min(self.slices.len() - 1)];
        slice.thickness_at(y.max(slice.start).min(slice.end), slope)
    }
}
