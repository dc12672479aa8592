//! Lays a chord's main bars in rows and layers, wherever the section's faces are.

use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::model::units::{MM, Point, si};
use crate::model::{BarRow, Face, MainBars, Reinforcement, SortByNumber, bar_area};
use crate::section::Profile;
use crate::section::geometry::region::Region;
use crate::section::walls::thin_walled::WallFlow;

/// An upright wall below this share of the longest, such as a kerb, holds no chord.
const LEAST_WEB: f64 = 0.4;
/// The cosine of 30°: an edge that is tilted less belongs to a face.
const FACING: f64 = 0.866;
/// Ribs make a bar thicker than its diameter, so a layer leaves this much more than the least gap.
const FOR_RIBS: f64 = 5.0 * MM;
/// A bar finds its place in a corner within this many moves.
const MOVES: usize = 24;

/// Where one set of main bars lies: the head or foot of a web, or a face of a solid section.
#[derive(Clone, Copy, Debug)]
pub struct Bed {
    /// The ends of the face.
    pub left: Point,
    pub right: Point,
    /// From one layer towards the next, for each unit of height.
    inward: Point,
}

/// From left to right.
pub fn beds(profile: &Profile, face: Face) -> Vec<Bed> {
    let Some(thin) = &profile.thin else { return solid_bed(profile, face).into_iter().collect() };
    let webs = || thin.walls.iter().zip(&profile.gauges).filter(|(wall, _)| wall.is_web());
    let longest = webs().map(|(web, _)| web.length).fold(0.0, f64::max);
    let mut beds = Vec::new();
    for (web, gauges) in webs().filter(|(web, _)| web.length >= LEAST_WEB * longest) {
        let runs_outward = (web.to - web.from).dot(&face.outward()) > 0.0;
        let thickness = gauges.thickness[if runs_outward { gauges.thickness.len() - 1 } else { 0 }];
        beds.extend(web_bed(&profile.region, web, thickness, face));
    }
    beds.sort_by_number(|bed| bed.left.x);
    // A web that a ledge divides is still one.
    beds.dedup_by(|next, kept| next.left.x < kept.right.x);
    beds
}

/// Where the web's mid-line leaves the concrete.
fn web_bed(region: &Region, web: &WallFlow, thickness: f64, face: Face) -> Option<Bed> {
    let along = web.direction() * web.direction().dot(&face.outward()).signum();
    let normal = Point::new(-along.y, along.x);
    let exits = region.crossings(normal, normal.dot(&web.middle())).map(|(exit, _)| (exit - web.middle()).dot(&along));
    let middle = web.middle() + along * exits.filter(|&distance| distance > 0.0).reduce(f64::min)?;
    let rise = along.y.abs();
    let half = Point::x() * thickness / rise / 2.0;
    (rise > 1.0 - FACING).then(|| Bed { left: middle - half, right: middle + half, inward: -along / rise })
}

/// All of a convex core's face. Any other shape has only its longest level edge.
fn solid_bed(profile: &Profile, face: Face) -> Option<Bed> {
    let region = profile.core.as_ref().unwrap_or(&profile.region);
    let outward = face.outward();
    let is_facing = |&(a, b): &(Point, Point)| {
        let is_level = (b - a).x.abs() > FACING * (b - a).norm();
        is_level
            && !region.contains((a + b) / 2.0 + outward * MM)
            && outward.dot(&(a - profile.geometry.centroid)) > 0.0
    };
    let mut edges: Vec<(Point, Point)> = region.edges().filter(is_facing).collect();
    if profile.core.is_none() {
        edges.sort_by_number(|(a, b)| -(b - a).norm());
        edges.truncate(1);
    }
    let mut corners: Vec<Point> = edges.into_iter().flat_map(|(a, b)| [a, b]).collect();
    corners.sort_by_number(|corner| corner.x);
    Some(Bed { left: *corners.first()?, right: *corners.last()?, inward: -outward })
}

/// How bars of one diameter lie inside the stirrups.
#[derive(Clone, Copy)]
pub struct Packing {
    /// From a face to a bar's centre.
    pub edge: f64,
    /// Between centres, in a layer and from one to the next.
    pub pitch: f64,
}

impl Packing {
    pub fn new(code: &dyn Code, cover: f64, stirrup: f64, diameter: f64) -> Self {
        let clear = (cover + stirrup).max(code.least_cover(false, diameter).unwrap_or(0.0));
        Self { edge: clear + diameter / 2.0, pitch: diameter + code.least_gap(diameter) + FOR_RIBS }
    }

    /// How many bars a layer holds.
    pub fn abreast(self, bed: &Bed) -> usize {
        1 + ((bed.width() - 2.0 * self.edge) / self.pitch) as usize
    }
}

impl Bed {
    pub fn width(&self) -> f64 {
        self.right.x - self.left.x
    }

    /// The outermost bars of a layer, each at its own height above the face.
    fn ends(&self, region: &Region, edge: f64, heights: [f64; 2]) -> [Point; 2] {
        let to_side = Point::x() * edge.min(self.width() / 2.0);
        let [left, right] = [self.left + to_side, self.right - to_side];
        [left + self.inward * heights[0], right + self.inward * heights[1]].map(|end| with_cover(region, end, edge))
    }
}

/// Moves a bar away from the nearest face until none is nearer than `edge`.
fn with_cover(region: &Region, mut bar: Point, edge: f64) -> Point {
    for _ in 0..MOVES {
        let clearance = region.clearance(bar);
        if clearance >= edge - 1e-9 {
            break;
        }
        let to_edges = region.edges().map(|(a, b)| nearest_on(a, b, bar));
        let Some(nearest) = to_edges.min_by(|a, b| (a - bar).norm().total_cmp(&(b - bar).norm())) else { break };
        let Some(away) = (bar - nearest).try_normalize(1e-12) else { break };
        bar = nearest + away * edge * clearance.signum();
    }
    bar
}

fn nearest_on(a: Point, b: Point, place: Point) -> Point {
    a.lerp(&b, ((place - a).dot(&(b - a)) / (b - a).norm_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0))
}

/// The rows of `bars` at one face, inside the thickest stirrups of `steel`. Each layer is filled before the next. Bars
/// that find no room are laid all the same, and then fail the checks of their fit and cover.
pub fn lay(code: &dyn Code, profile: &Profile, steel: &Reinforcement, face: Face, bars: MainBars) -> Vec<BarRow> {
    let stirrups =
        wall_names(profile).into_iter().filter_map(|(name, group)| steel.walls.resolve(&name, group).stirrups);
    let stirrup = stirrups.map(|mesh| mesh.diameter.value).fold(0.0, f64::max);
    let packing = Packing::new(code, steel.cover.value, stirrup, bars.diameter.value);
    let region = profile.core.as_ref().unwrap_or(&profile.region);
    let mut rows = Vec::new();
    for bed in beds(profile, face) {
        let mut left_over = bars.count;
        let mut heights = [packing.edge; 2];
        while left_over > 0 {
            let [from, to] = bed.ends(region, packing.edge, heights);
            let abreast = 1 + ((to.x - from.x + 1e-9) / packing.pitch) as usize;
            let count = left_over.min(abreast);
            let row =
                BarRow { count, area: si(bar_area(bars.diameter.value)), diameter: Some(bars.diameter), from, to };
            // A groove or a sunken face can come nearer to the bars between the ends.
            let least = row.places().map(|place| region.clearance(place)).fold(packing.edge, f64::min);
            let lift = bed.inward * (packing.edge - least).min(packing.edge);
            rows.push(BarRow { from: from + lift, to: to + lift, ..row });
            left_over -= count;
            // Where a sloping face has pushed one end of a layer in, the next layer follows it.
            let next = |end: Point, face: Point| {
                ((end + lift - face).y.abs() + packing.pitch).min(profile.geometry.size().y / 2.0)
            };
            heights = [next(from, bed.left), next(to, bed.right)];
        }
    }
    rows
}
