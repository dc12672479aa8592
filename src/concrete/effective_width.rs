//! The part of the slabs that works with the webs in bending, where shear lag idles the rest.

use crate::model::units::Point;
use crate::model::{Face, Faces, SAME_PLACE, SortByNumber};
use crate::section::Profile;
use crate::section::geometry::region::{Geometry, Region};
use crate::section::walls::thin_walled::ThinWalled;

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
        let Profile { region, geometry, .. } = profile;
        Self { region: region.clone(), geometry: *geometry, idle: Faces::default(), level: geometry.centroid.y }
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

    pub fn has_idle_parts(&self) -> bool {
        !(self.idle.top.is_empty() && self.idle.bottom.is_empty())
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

/// The end of a web at one face.
struct WebEnd {
    y: f64,
    half_thickness: f64,
    /// An edge beam brings the slab next to no shear, and so makes next to none of it work.
    weight: f64,
}

/// What lies between the stretches that the webs make effective, on one side of the centroid.
fn idle_stretches(profile: &Profile, face: Face, width: impl Fn(f64) -> f64) -> Vec<Stretch> {
    let Some(thin) = &profile.thin else { return Vec::new() };
    let is_on_face = |p: Point| face_of(p, profile.geometry.centroid.y) == face;
    let webs = web_ends(thin, is_on_face);
    let slabs = thin.walls.iter().filter(|wall| !wall.is_web() && is_on_face(wall.middle()));
    let slab_ends = || slabs.clone().flat_map(|slab| [slab.from.x, slab.to.x]);
    let (Some(left_edge), Some(right_edge)) = (slab_ends().reduce(f64::min), slab_ends().reduce(f64::max)) else {
        return Vec::new();
    };

    // From a web's axis to the end of what works with it, toward `neighbour` or else toward the slab's `edge`.
    let reach = |web: &WebEnd, neighbour: Option<&WebEnd>, edge: f64| {
        let outstand = match neighbour {
            Some(other) => {
                let gap = (other.y - web.y).abs() - web.half_thickness - other.half_thickness;
                gap * web.weight / (web.weight + other.weight)
            }
            None => (edge - web.y).abs() - web.half_thickness,
        };
        web.weight * (web.half_thickness + width(outstand.max(0.0)))
    };
    let mut idle = Vec::new();
    let mut from = profile.geometry.min.x - 1.0;
    let mut slab_from = left_edge;
    for (index, web) in webs.iter().enumerate() {
        let to = web.y - reach(web, webs[..index].last(), left_edge);
        if to > slab_from + SAME_PLACE {
            idle.push(Stretch { left: from, right: to });
        }
        from = web.y + reach(web, webs.get(index + 1), right_edge);
        slab_from = from;
    }
    if !webs.is_empty() && from < right_edge - SAME_PLACE {
        idle.push(Stretch { left: from, right: profile.geometry.max.x + 1.0 });
    }
    idle
}

/// From left to right, one for each web.
fn web_ends(thin: &ThinWalled, is_on_face: impl Fn(Point) -> bool) -> Vec<WebEnd> {
    let mut webs = Vec::new();
    for (web, weight) in thin.walls.iter().zip(thin.web_weights()).filter(|(_, weight)| *weight > 0.0) {
        let ends = [web.from, web.to].into_iter().filter(|&end| is_on_face(end));
        webs.extend(ends.map(|end| WebEnd { y: end.x, half_thickness: web.thickness / 2.0, weight }));
    }
    webs.sort_by_number(|web| web.y);
    webs.dedup_by(|next, kept| next.y - kept.y < SAME_PLACE);
    webs
}
