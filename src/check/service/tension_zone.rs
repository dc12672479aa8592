//! The parts of a face that each have to control their own cracks.

use crate::concrete::member::{Layer, Member};
use crate::model::Group;
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::Region;
use crate::section::walls::thin_walled::WallFlow;

/// A corner this close to a face, in m, lies on it: drawings are no more exact.
const FLUSH: f64 = 1e-3;
/// A part below this share of the section is left over from cutting it up.
const SLIVER: f64 = 1e-3;
/// A slab no wider than this many times its thickness cracks as one with its web.
const LEDGE: f64 = 2.0;

/// The effective concrete and the steel between two values of y.
pub struct Part {
    pub reach: [f64; 2],
    pub region: Region,
    pub layers: Vec<Layer>,
    /// The mid-lines of the slabs that form its face.
    slabs: Vec<[Point; 2]>,
}

/// A part seen from its own face: a slab's crossfall is levelled out, and what stands on it is left off.
pub struct Face {
    pub outward: Point,
    pub region: Region,
    pub layers: Vec<Layer>,
    /// Along `outward`.
    pub level: f64,
    /// Its corners, where they truly are.
    pub corners: Vec<Point>,
    pub is_slab: bool,
}

impl Part {
    fn new(member: &Member, reach: [f64; 2], slabs: &[&WallFlow]) -> Self {
        let within = |layer: &Layer| {
            let start = layer.from.x;
            let run = layer.to.x - layer.from.x;
            if run.abs() < 1e-9 {
                return (reach[0]..reach[1]).contains(&start).then(|| layer.clone());
            }
            let [a, b] = reach.map(|y| ((y - start) / run).clamp(0.0, 1.0));
            let mut strip = layer.strip;
            let area = layer.area * (b - a).abs();
            strip.ends = [a, b].map(|x| layer.strip.ends[0].lerp(&layer.strip.ends[1], x));
            let [from, to] = [a, b].map(|x| layer.from.lerp(&layer.to, x));
            (area > 0.0).then_some(Layer { from, to, area, strip, ..*layer })
        };
        let region = member.concrete.effective.region.clip(Point::x(), reach[0]).clip(-Point::x(), -reach[1]);
        let own = slabs.iter().filter(|slab| (reach[0]..reach[1]).contains(&slab.middle().x));
        let slabs = own.map(|slab| [slab.from, slab.to]).filter(|[a, b]| (b - a).x.abs() > (b - a).y.abs()).collect();
        Self { reach, region, layers: member.layers.iter().filter_map(within).collect(), slabs }
    }

    pub fn face(&self, outward: Point) -> Face {
        // From z = 0 to the mid-line of the slab that is nearest in y.
        let drop = |y: f64| {
            let gap = |[a, b]: &&[Point; 2]| (a.x.min(b.x) - y).max(y - a.x.max(b.x));
            let nearest = self.slabs.iter().min_by(|a, b| gap(a).total_cmp(&gap(b)));
            Point::y() * nearest.map_or(0.0, |[a, b]| a.y + (b.y - a.y) * (y - a.x) / (b.x - a.x))
        };
        let levelled = |p: Point| p - drop(p.x);
        let mut region = self.region.map(levelled);
        // A slab's middle is clear of kerbs.
        let over = |y: f64| {
            let levels = region.crossings(-Point::x(), -y).map(|(p, _)| outward.dot(&p));
            levels.filter(|&level| level > 0.0).reduce(f64::min)
        };
        if let Some(surface) = self.slabs.iter().filter_map(|[a, b]| over((a.x + b.x) / 2.0)).reduce(f64::max) {
            region = region.clip(-outward, -surface - 1e-9);
        }
        let level = region.rings.iter().flatten().map(|p| outward.dot(p)).fold(f64::MIN, f64::max);
        let corners = region.rings.iter().flatten().filter(|p| outward.dot(p) > level - FLUSH);
        let layers =
            self.layers.iter().map(|layer| Layer { from: levelled(layer.from), to: levelled(layer.to), ..*layer });
        let layers = layers.filter(|layer| outward.dot(&layer.from).min(outward.dot(&layer.to)) < level).collect();
        let corners = corners.map(|p| p + drop(p.x)).collect();
        Face { outward, region, layers, level, corners, is_slab: !self.slabs.is_empty() }
    }
}

/// The section divided at the face that `outward` points to, since the steel of one flange does not hold the cracks of
/// the next: each cantilever is a part of its own, and so is each web where there is no slab. A slab counts with its
/// webs, and once more without them.
pub fn parts(member: &Member, outward: Point) -> Vec<Part> {
    let geometry = &member.profile.geometry;
    let walls = || member.profile.thin.iter().flat_map(|thin| &thin.walls).filter(|_| outward.x == 0.0);
    let slabs: Vec<_> =
        walls().filter(|wall| !wall.is_web() && outward.dot(&(wall.middle() - geometry.centroid)) > 0.0).collect();
    let webs = || walls().filter(|wall| wall.is_web());
    let mut row = if slabs.is_empty() { webs().collect() } else { slabs.clone() };
    row.sort_by_number(|part| part.middle().x);
    let mut cuts = vec![geometry.min.x - 1.0];
    for pair in row.windows(2) {
        let between = (pair[0].from.x.max(pair[0].to.x) + pair[1].from.x.min(pair[1].to.x)) / 2.0;
        let web = webs().find(|web| [web.from, web.to].iter().any(|end| (end.x - between).abs() < web.thickness / 2.0));
        let [left, right] = [0, 1].map(|i| f64::from(pair[i].group == Group::Cantilever));
        // A web goes with the slab inside it. Between two like slabs it belongs to both, which stay one part.
        match web {
            Some(web) if left != right => cuts.push(between + (right - left) * web.thickness / 2.0),
            None if pair[0].is_web() && (pair[1].middle().x - pair[0].middle().x) > 2.0 * pair[0].thickness => {
                cuts.push(between)
            }
            _ => {}
        }
    }
    cuts.push(geometry.max.x + 1.0);
    let parts = cuts.windows(2).map(|ends| Part::new(member, [ends[0], ends[1]], &slabs));
    // A web that stands out beyond the slabs has a face of its own.
    let level = |wall: &WallFlow| outward.dot(&wall.from).max(outward.dot(&wall.to));
    let beyond = slabs.iter().map(|slab| level(slab) + slab.thickness).reduce(f64::max).unwrap_or(f64::INFINITY);
    let upstands = webs().filter(|web| level(web) > beyond).map(|web| {
        let half = web.thickness / 2.0;
        Part::new(member, [web.from.x.min(web.to.x) - half, web.from.x.max(web.to.x) + half], &[])
    });
    let inner = slabs.iter().filter(|slab| slab.group != Group::Cantilever);
    let clear = inner.filter_map(|slab| clear_of_webs(slab, webs())).map(|reach| Part::new(member, reach, &slabs));
    parts.chain(upstands).chain(clear).filter(|part| part.region.area() > SLIVER * geometry.area).collect()
}

/// The values of y between which the bars of its webs do not hold a slab's cracks. `None` for a mere ledge.
fn clear_of_webs<'a>(slab: &WallFlow, webs: impl Iterator<Item = &'a WallFlow> + Clone) -> Option<[f64; 2]> {
    let in_web = |end: Point| {
        let meeting =
            webs.clone().filter(|web| [web.from, web.to].iter().any(|own| (own - end).norm() < web.thickness));
        meeting.map(|web| web.thickness / 2.0 / web.direction().y.abs()).fold(0.0, f64::max)
    };
    let (left, right) = if slab.from.x < slab.to.x { (slab.from, slab.to) } else { (slab.to, slab.from) };
    let reach = [left.x + in_web(left), right.x - in_web(right)];
    (reach[1] - reach[0] > LEDGE * slab.thickness).then_some(reach)
}
