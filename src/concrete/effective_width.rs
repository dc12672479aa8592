//! The part of the slabs that works with the webs in bending, where shear lag idles the rest.

use crate::model::units::Point;
use crate::model::{Face, Faces};
use crate::section::Profile;
use crate::section::geometry::region::{Geometry, Region};
use crate::section::walls::thin_walled::WallFlow;

#[derive(Clone, Debug)]
pub struct Effective {
    pub region: Region,
    pub geometry: Geometry,
    /// What is idle above the centroid, and below it.
    idle: Faces<Vec<Stretch>>,
    level: f64,
}

/// A range of y.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    left: f64,
    right: f64,
}

impl Effective {
    pub fn whole(profile: &Profile) -> Self {
        Self::new(profile, |outstand| outstand)
    }

    /// `width` gives the effective part of an outstand from a web's face.
    pub fn new(profile: &Profile, width: impl Fn(f64) -> f64) -> Self {
        let level = profile.geometry.centroid.y;
        let idle = Faces::from_fn(|face| idle_stretches(profile, face, &width));
        let mut region = profile.region.clone();
        // An idle part is taken away by adding its rings the other way round.
        for (face, outward) in [(Face::Top, -Point::y()), (Face::Bottom, Point::y())] {
            for stretch in &idle[face] {
                let half = profile.region.clip(outward, level * outward.y);
                let part = half.clip(Point::x(), stretch.left).clip(-Point::x(), -stretch.right);
                region.rings.extend(part.rings.into_iter().map(|ring| ring.into_iter().rev().collect()));
            }
        }
        Self { geometry: region.geometry(), region, idle, level }
    }

    pub fn holds(&self, p: Point) -> bool {
        !self.idle[face_of(p, self.level)].iter().any(|idle| idle.left < p.x && p.x < idle.right)
    }

    /// The effective pieces of a line, as shares of the way along it.
    pub fn pieces(&self, a: Point, b: Point) -> Vec<(f64, f64)> {
        let edges = self.idle.top.iter().chain(&self.idle.bottom).flat_map(|idle| [idle.left, idle.right]);
        let crossings = edges.map(|y| (y - a.x) / (b.x - a.x));
        let mut cuts: Vec<f64> = crossings.filter(|&x| x > 0.0 && x < 1.0).chain([0.0, 1.0]).collect();
        cuts.sort_by(f64::total_cmp);
        let pieces = cuts.array_windows().map(|&[from, to]| (from, to));
        pieces.filter(|(from, to)| self.holds(a.lerp(&b, (from + to) / 2.0))).collect()
    }
}

fn face_of(p: Point, level: f64) -> Face {
    if p.y > level { Face::Bottom } else { Face::Top }
}

/// Beyond the outer webs and between the webs, on one side of the centroid.
fn idle_stretches(profile: &Profile, face: Face, width: impl Fn(f64) -> f64) -> Vec<Stretch> {
    let walls: &[WallFlow] = profile.thin.as_ref().map_or(&[], |thin| &thin.walls);
    let is_on_face = |p: Point| face_of(p, profile.geometry.centroid.y) == face;
    let mut webs = Vec::new();
    for web in walls.iter().filter(|wall| wall.is_web()) {
        let half = web.thickness / 2.0;
        let ends = [web.from, web.to].into_iter().filter(|&end| is_on_face(end));
        webs.extend(ends.map(|end| Stretch { left: end.x - half, right: end.x + half }));
    }
    webs.sort_by(|a, b| a.left.total_cmp(&b.left));
    let slabs = walls.iter().filter(|wall| !wall.is_web() && is_on_face(wall.middle()));
    let slab_ends: Vec<f64> = slabs.flat_map(|slab| [slab.from.x, slab.to.x]).collect();
    let (Some(first), Some(last), false) = (webs.first(), webs.last(), slab_ends.is_empty()) else {
        return Vec::new();
    };

    let mut idle = Vec::new();
    let left = first.left - slab_ends.iter().copied().fold(first.left, f64::min);
    if width(left) < left {
        idle.push(Stretch { left: profile.geometry.min.x - 1.0, right: first.left - width(left) });
    }
    for [before, after] in webs.array_windows() {
        let half = (after.left - before.right) / 2.0;
        if width(half) < half {
            idle.push(Stretch { left: before.right + width(half), right: after.left - width(half) });
        }
    }
    let right = slab_ends.iter().copied().fold(last.right, f64::max) - last.right;
    if width(right) < right {
        idle.push(Stretch { left: last.right + width(right), right: profile.geometry.max.x + 1.0 });
    }
    idle
}
