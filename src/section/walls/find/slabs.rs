//! What is left of an outline between and beside its webs.

use super::slices::{Slice, length, mean, quantile, slices};
use super::webs::Stem;
use crate::model::units::Point;
use crate::section::geometry::region::Region;

/// A slab's faces are no steeper than this, not even at a bulb.
const STEEPEST: f64 = 3.0;
/// What stands out from a web by less than this share of its own thickness belongs to the joint.
const SHORTEST: f64 = 0.2;
/// A slab is no deeper than this share of its webs.
const DEEPEST: f64 = 0.75;
/// A place lies on a web's face within this share of the web's thickness.
const ON_FACE: f64 = 1e-3;

/// A slab, with the webs that hold it. It has at least one slice and one web.
pub struct Slab {
    /// From the left.
    pub slices: Vec<Slice>,
    pub left: Option<usize>,
    pub right: Option<usize>,
}

impl Slab {
    /// So deep over a good part of its span that the webs at its ends are mere edge beams.
    pub fn outgrows(&self, webs: &[Stem]) -> bool {
        let (Some(left), Some(right)) = (self.left, self.right) else { return false };
        let depth = webs[left].whole.height().max(webs[right].whole.height());
        quantile(&self.slices, 0.75, Slice::span) > DEEPEST * depth
    }
}

/// Bay k lies to the left of web k, and the last one to the right of all.
struct Strip {
    bay: usize,
    slices: Vec<Slice>,
}

/// From the left.
pub fn slabs(region: &Region, webs: &[Stem]) -> Vec<Slab> {
    strips(region, webs).into_iter().filter_map(|strip| slab(strip, region, webs)).collect()
}

fn strips(region: &Region, webs: &[Stem]) -> Vec<Strip> {
    let mut strips: Vec<Strip> = Vec::new();
    for slice in slices(region).into_iter().filter(|slice| slice.steepest_face() < STEEPEST) {
        let Some(bay) = bay(&slice, webs) else { continue };
        let runs_on = |last: &Slice| last.end <= slice.start && are_joined(last, &slice, region);
        match strips.iter_mut().find(|strip| strip.bay == bay && strip.slices.last().is_some_and(runs_on)) {
            Some(strip) => strip.slices.push(slice),
            None => strips.push(Strip { bay, slices: vec![slice] }),
        }
    }
    strips
}

/// `None` for a slice through a web.
fn bay(slice: &Slice, webs: &[Stem]) -> Option<usize> {
    let faces = [slice.near.through, slice.far.through];
    let cuts = |web: &Stem| {
        let nearest = Point::new(slice.place(), web.free.middle().max(faces[0].y).min(faces[1].y));
        [faces[0], nearest, faces[1]].iter().any(|&place| web.free.holds(place.y) && is_within(web, place))
    };
    if webs.iter().any(cuts) {
        return None;
    }
    let outside = faces.into_iter().filter(|&face| !webs.iter().any(|web| is_within(web, face)));
    let mut bays = outside.map(|face| webs.iter().filter(|web| web.point(face.y).x < face.x).count());
    let first = bays.next()?;
    bays.all(|bay| bay == first).then_some(first)
}

/// Between the lines of a web's faces.
fn is_within(web: &Stem, place: Point) -> bool {
    let margin = ON_FACE * web.plate.least_thickness;
    (web.plate.near.at(place.y) - margin..web.plate.far.at(place.y) + margin).contains(&place.x)
}

/// Also across a gap, such as the steep face of a kerb leaves.
fn are_joined(last: &Slice, next: &Slice, region: &Region) -> bool {
    let top = last.near.at(last.end).max(next.near.at(next.start));
    let bottom = last.far.at(last.end).min(next.far.at(next.start));
    let in_gap = Point::new((last.end + next.start) / 2.0, (top + bottom) / 2.0);
    top < bottom && (last.end == next.start || region.contains(in_gap))
}

fn slab(strip: Strip, region: &Region, webs: &[Stem]) -> Option<Slab> {
    let Strip { bay, slices } = strip;
    let first = slices.first()?;
    let last = slices.last()?;
    let left = bay.checked_sub(1).filter(|&web| reaches(first, &webs[web], region));
    let right = (bay < webs.len()).then_some(bay).filter(|&web| reaches(last, &webs[web], region));
    let stands_out = length(&slices) > SHORTEST * mean(&slices, Slice::span);
    let is_wall = (left.is_some() && right.is_some()) || (left.or(right).is_some() && stands_out);
    is_wall.then_some(Slab { slices, left, right })
}

/// Whether the concrete runs on from a slab's last slice to the face of a web.
fn reaches(slice: &Slice, web: &Stem, region: &Region) -> bool {
    let from = slice.middle();
    let to = web.point(from.y.clamp(web.whole.top, web.whole.bottom));
    let way = (1..20).map(|step| from.lerp(&to, f64::from(step) / 20.0));
    way.take_while(|&place| !is_within(web, place)).all(|place| region.contains(place))
}
