//! The part of the slabs that works with the webs in bending, where shear lag idles the rest.

use crate::model::Group;
use crate::model::units::Point;
use crate::section::Profile;
use crate::section::geometry::region::{Geometry, Region};

#[derive(Clone, Debug)]
pub struct Effective {
    pub region: Region,
    pub geometry: Geometry,
    /// The ranges of y that are idle above the centroid, and below it.
    idle: [Vec<(f64, f64)>; 2],
    level: f64,
}

impl Effective {
    pub fn whole(profile: &Profile) -> Self {
        Self::new(profile, |outstand| outstand)
    }

    /// `width` gives the effective part of an outstand from a web's face.
    pub fn new(profile: &Profile, width: impl Fn(f64) -> f64) -> Self {
        let level = profile.geometry.centroid.y;
        let walls = profile.thin.as_ref().map_or(&[][..], |thin| &thin.walls);
        let idle = [false, true].map(|below| {
            let on_side = |p: &Point| (p.y > level) == below;
            let mut webs: Vec<(f64, f64)> = (walls.iter().filter(|wall| wall.group == Group::Web))
                .flat_map(|web| {
                    [web.from, web.to]
                        .into_iter()
                        .filter(on_side)
                        .map(|p| (p.x - web.thickness / 2.0, p.x + web.thickness / 2.0))
                })
                .collect();
            webs.sort_by(|a, b| a.0.total_cmp(&b.0));
            let slabs = || walls.iter().filter(|wall| !wall.is_web() && on_side(&wall.middle()));
            let ends = || slabs().flat_map(|slab| [slab.from.x, slab.to.x]);
            let (Some(first), Some(last), Some(_)) = (webs.first(), webs.last(), slabs().next()) else {
                return Vec::new();
            };
            let left = first.0 - ends().fold(first.0, f64::min);
            let right = ends().fold(last.1, f64::max) - last.1;
            let mut idle = Vec::new();
            idle.extend((width(left) < left).then(|| (profile.geometry.min.x - 1.0, first.0 - width(left))));
            for pair in webs.windows(2) {
                let half = (pair[1].0 - pair[0].1) / 2.0;
                idle.extend((width(half) < half).then(|| (pair[0].1 + width(half), pair[1].0 - width(half))));
            }
            idle.extend((width(right) < right).then(|| (last.1 + width(right), profile.geometry.max.x + 1.0)));
            idle
        });
        let mut region = profile.region.clone();
        // An idle part is taken away by adding its rings the other way round.
        for (ranges, side) in idle.iter().zip([-1.0, 1.0]) {
            for &(from, to) in ranges {
                let part =
                    profile.region.clip(Point::y() * side, level * side).clip(Point::x(), from).clip(-Point::x(), -to);
                region.rings.extend(part.rings.into_iter().map(|ring| ring.into_iter().rev().collect()));
            }
        }
        Self { geometry: region.geometry(), region, idle, level }
    }

    fn idle_at(&self, p: Point) -> &[(f64, f64)] {
        &self.idle[usize::from(p.y > self.level)]
    }

    pub fn holds(&self, p: Point) -> bool {
        !self.idle_at(p).iter().any(|&(from, to)| from < p.x && p.x < to)
    }

    /// The effective pieces of a line, as shares of the way along it.
    pub fn pieces(&self, a: Point, b: Point) -> Vec<(f64, f64)> {
        let crossings = self.idle.iter().flatten().flat_map(|&(from, to)| [from, to]).map(|y| (y - a.x) / (b.x - a.x));
        let mut cuts: Vec<f64> = crossings.filter(|&x| x > 0.0 && x < 1.0).chain([0.0, 1.0]).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.windows(2)
            .map(|cut| (cut[0], cut[1]))
            .filter(|(from, to)| self.holds(a.lerp(&b, (from + to) / 2.0)))
            .collect()
    }
}
