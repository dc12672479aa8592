//! The upright parts of an outline: its webs, and the edge beams, kerbs and parapets that are none.

use super::plate::Plate;
use super::slices::{Line, Slice, slices};
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::{Region, bounds, encloses};

/// A step in a face of more than this share of the thickness ends a stem.
const STEP: f64 = 0.01;
/// A stem stands out by at least this share of its depth. Less is a kerb on a slab, or what lies beside a groove.
const LEAST_RISE: f64 = 0.35;
/// Both its faces are free over at least this share. That is enough for a spine, whose cantilevers may be thick.
const LEAST_FREE: f64 = 0.08;
/// A stem with less than this share of the greatest stiffness is no web.
const WEAK: f64 = 0.1;
/// Nor is one at the deck's edge with less than these shares of the stiffest one's stiffness or depth.
const EDGE_STIFFNESS: f64 = 0.3;
const EDGE_DEPTH: f64 = 0.75;
/// Nor with less than this share of an inner stem's thickness.
const EDGE_THICKNESS: f64 = 0.4;

#[derive(Clone, Copy, Debug)]
pub struct Levels {
    pub top: f64,
    pub bottom: f64,
}

impl Levels {
    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn middle(&self) -> f64 {
        (self.top + self.bottom) / 2.0
    }

    pub fn holds(&self, z: f64) -> bool {
        (self.top..=self.bottom).contains(&z)
    }
}

/// Concrete between two upright faces. Its lines give y from z.
#[derive(Clone, Debug)]
pub struct Stem {
    pub plate: Plate,
    /// Where both faces are free.
    pub free: Levels,
    /// Where its mid-line enters and leaves the concrete.
    pub whole: Levels,
    slices: Vec<Slice>,
}

pub struct Uprights {
    /// From the left.
    pub webs: Vec<Stem>,
    pub edge_beams: Vec<Stem>,
}

impl Stem {
    fn new(slices: Vec<Slice>, exchanged: &Region) -> Option<Self> {
        let fitted = Plate::fit(&slices)?.between_faces(&slices);
        let free = Levels { top: slices.first()?.start, bottom: slices.last()?.end };
        let plate = squared_to_soffit(fitted, free.middle(), exchanged).unwrap_or(fitted);
        let whole = concrete_on(&plate.mid_line, free.middle(), exchanged)?;
        Some(Self { plate, free, whole, slices })
    }

    /// On the mid-line.
    pub fn point(&self, z: f64) -> Point {
        Point::new(self.plate.mid_line.at(z), z)
    }

    /// The level at which a slab's line crosses the mid-line.
    pub fn level_of(&self, slab: &Line) -> f64 {
        slab.at(self.plate.mid_line.at(0.0)) / (1.0 - slab.slope * self.plate.mid_line.slope)
    }

    fn centre(&self) -> Point {
        self.point(self.free.middle())
    }

    fn slenderness(&self) -> f64 {
        self.free.height() / self.plate.mean_thickness
    }

    fn stiffness(&self) -> f64 {
        self.plate.mean_thickness * self.whole.height().powi(3)
    }

    fn stands_out(&self) -> bool {
        let is_spine = self.plate.least_thickness > self.whole.height() && self.free.middle() > self.whole.middle();
        let rise = (self.free.bottom - self.whole.top).min(self.whole.bottom - self.free.top);
        self.free.height() > LEAST_FREE * self.whole.height() && (is_spine || rise > LEAST_RISE * self.whole.height())
    }

    /// As a web passes through a slab or a bulb.
    fn passes_through(&self, other: &Self) -> bool {
        let is_cut = |slice: &Slice| self.whole.holds(slice.place()) && slice.clearance(&self.plate.mid_line) > 0.0;
        other.slices.iter().any(is_cut)
    }

    fn bounds_a_cell(&self, region: &Region) -> bool {
        let slice = self.slices[self.slices.len() / 2];
        let gap = 0.01 * slice.span();
        let beside = [slice.near.through.y - gap, slice.far.through.y + gap].map(|y| Point::new(y, slice.place()));
        region.holes().iter().any(|hole| beside.iter().any(|&place| encloses(hole, place)))
    }

    fn is_at_edge(&self, region: &Region) -> bool {
        let (min, max) = bounds(region.outline().iter().copied());
        let y = self.centre().x;
        (y - min.x).min(max.x - y) < 1.5 * self.plate.mean_thickness
    }
}

/// The stretch of concrete around the level `z`, on a line that gives y from z.
fn concrete_on(line: &Line, z: f64, exchanged: &Region) -> Option<Levels> {
    let normal = Point::new(-line.slope, 1.0);
    let faces = || exchanged.crossings(normal, normal.dot(&line.through)).map(|(face, _)| face.x);
    let top = faces().filter(|&face| face < z).reduce(f64::max)?;
    let bottom = faces().filter(|&face| face > z).reduce(f64::min)?;
    Some(Levels { top, bottom })
}

/// The sides of a wide spine say little of its direction: a cut square to them would leave through the deck. It turns
/// square to its soffit as its width grows from one depth to two.
fn squared_to_soffit(plate: Plate, z: f64, exchanged: &Region) -> Option<Plate> {
    let width = plate.least_thickness * plate.mid_line.slope.hypot(1.0);
    let concrete = |aside: f64| {
        let through = Point::new(z, plate.mid_line.at(z) + aside * width);
        concrete_on(&Line { through, slope: 0.0 }, z, exchanged)
    };
    let share = (width / concrete_on(&plate.mid_line, z, exchanged)?.height() - 1.0).clamp(0.0, 1.0);
    let soffit = (concrete(0.25)?.bottom - concrete(-0.25)?.bottom) / (0.5 * width);
    Some(plate.turned(plate.mid_line.slope * (1.0 - share) - soffit * share))
}

/// An upright face runs no more than `lean` sideways for each unit of depth.
pub fn uprights(region: &Region, lean: f64) -> Uprights {
    let stems = stems(region, lean);
    let is_web = |stem: &Stem| stem.bounds_a_cell(region) || !is_minor(stem, &stems, region);
    let (webs, mut edge_beams): (Vec<Stem>, Vec<Stem>) = stems.iter().cloned().partition(is_web);
    edge_beams.retain(|stem| stem.is_at_edge(region));
    Uprights { webs, edge_beams }
}

/// From the left. Of those that lie one above another, the most slender stands for all.
fn stems(region: &Region, lean: f64) -> Vec<Stem> {
    let exchanged = region.map(|p| Point::new(p.y, p.x));
    let all = rows(&exchanged, lean).into_iter().filter_map(|row| Stem::new(row, &exchanged));
    let mut candidates: Vec<Stem> = all.filter(Stem::stands_out).collect();
    candidates.sort_by_number(|candidate| -candidate.slenderness());
    let mut stems: Vec<Stem> = Vec::new();
    for candidate in candidates {
        if !stems.iter().any(|stem| stem.passes_through(&candidate)) {
            stems.push(candidate);
        }
    }
    stems.sort_by_number(|stem| stem.centre().x);
    stems
}

/// Slices whose upright faces run on from one to the next.
fn rows(exchanged: &Region, lean: f64) -> Vec<Vec<Slice>> {
    let mut rows: Vec<Vec<Slice>> = Vec::new();
    for slice in slices(exchanged).into_iter().filter(|slice| slice.steepest_face() < lean) {
        let runs_on = |last: &Slice| {
            let step = |a: &Line, b: &Line| (a.at(slice.start) - b.at(slice.start)).abs();
            let greatest = step(&last.near, &slice.near).max(step(&last.far, &slice.far));
            last.end == slice.start && greatest < STEP * slice.span()
        };
        match rows.iter_mut().rev().find(|row| row.last().is_some_and(runs_on)) {
            Some(row) => row.push(slice),
            None => rows.push(vec![slice]),
        }
    }
    rows
}

fn is_minor(stem: &Stem, stems: &[Stem], region: &Region) -> bool {
    if is_parapet(stem, stems) {
        return true;
    }
    let carriers = stems.iter().filter(|other| !is_parapet(other, stems));
    let stiffest = carriers.max_by(|a, b| a.stiffness().total_cmp(&b.stiffness())).unwrap_or(stem);
    let share = stem.stiffness() / stiffest.stiffness();
    let is_slight = share < EDGE_STIFFNESS || stem.whole.height() < EDGE_DEPTH * stiffest.whole.height();
    let outranks = |other: &Stem| {
        let is_longer = !other.is_at_edge(region) && stem.free.height() < EDGE_DEPTH * other.free.height();
        let is_spine =
            !other.is_at_edge(region) && stem.plate.mean_thickness < EDGE_THICKNESS * other.plate.mean_thickness;
        is_longer || is_spine || other.bounds_a_cell(region)
    };
    share < WEAK || (stem.is_at_edge(region) && (is_slight || stems.iter().any(outranks)))
}

/// It rises from a slab under which the nearest stem of some size hangs.
fn is_parapet(stem: &Stem, stems: &[Stem]) -> bool {
    let distance = |other: &&Stem| (other.centre().x - stem.centre().x).abs();
    let others = stems.iter().filter(|other| distance(other) > 0.0 && other.stiffness() > WEAK * stem.stiffness());
    let nearest = others.min_by(|a, b| distance(a).total_cmp(&distance(b)));
    let rises = stem.free.middle() < stem.whole.middle();
    rises && nearest.is_some_and(|other| stem.whole.bottom < other.free.middle())
}
