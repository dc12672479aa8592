//! Moves the tendons' flat points towards the faces, as far as the cover and the bars leave room.

use crate::check::detailing::spread_reach;
use crate::codes::Code;
use crate::concrete::member::Duct;
use crate::model::units::{MM, Point};
use crate::model::{Case, Tendon};
use crate::section::Profile;
use crate::structure::Grid;

/// Between the cover and a duct lie a stirrup, a layer of bars and a gap.
pub const FOR_BARS: f64 = 70.0 * MM;
/// Ducts are set no finer than this.
const STEP: f64 = 5.0 * MM;
/// Flat points within these distances, along the girder and across it, are stacked, and move together.
const STACKED_ALONG: f64 = 2.0;
const STACKED_ACROSS: f64 = 0.3;

/// A flat point of a path.
#[derive(Clone, Copy)]
struct Vertex {
    tendon: usize,
    point: usize,
    s: f64,
    place: Point,
    /// +1 under the centroid, and −1 over it.
    sense: f64,
    centroid: f64,
    /// How far it could move towards its face.
    room: f64,
    /// Of its web: the change of y with z.
    lean: f64,
}

/// The outermost group of each stack comes to lie this `share` of the way from the centroid to its limit.
pub fn set(case: &mut Case, code: &dyn Code, grid: &Grid, share: f64) {
    let mut vertices = Vec::new();
    for (index, tendon) in case.tendons.iter().enumerate() {
        let flat = (0..tendon.path.len()).filter(|&point| tendon.path[point].flat);
        vertices.extend(flat.filter_map(|point| Vertex::new(case, code, grid, index, point)));
    }
    for vertex in &vertices {
        let stack = vertices.iter().filter(|other| vertex.is_stacked_with(other));
        let outermost = stack.min_by(|a, b| a.room.total_cmp(&b.room)).unwrap_or(vertex);
        let limit = outermost.place.y + outermost.sense * outermost.room;
        let wanted = outermost.centroid + share * (limit - outermost.centroid);
        let level = (vertex.sense * wanted / STEP + 1e-6).floor() * STEP * vertex.sense;
        let shift = level - outermost.place.y;
        let moved = vertex.place + Point::new(vertex.lean, 1.0) * shift;
        if shift.abs() > 1e-6 {
            case.tendons[vertex.tendon].path[vertex.point].place = moved.map(|size| (size / MM).round() * MM);
        }
    }
}

impl Vertex {
    /// `None` for a point outside the concrete.
    fn new(case: &Case, code: &dyn Code, grid: &Grid, tendon: usize, point: usize) -> Option<Self> {
        let group = &case.tendons[tendon];
        let s = group.path[point].at.value;
        let place = group.path[point].place;
        let cut = grid.cut_at(s);
        let profile = &cut.profile;
        let centroid = profile.geometry.centroid.y;
        let sense = (place.y - centroid).signum();
        let lean = lean_at(profile, place);
        let cover = case.sections[cut.sections.start].reinforcement.as_ref()?.cover.value;
        let duct = group.duct.value;
        let clear = code.least_cover(true, code.duct_bond_diameter(duct)).unwrap_or(0.0).max(cover + FOR_BARS);
        let reach = spread_reach(code, &ducts_of(group, place));
        let to_face =
            |offset: f64| distance_to_face(profile, place + Point::x() * offset, Point::new(lean, 1.0) * sense);
        let nearest =
            to_face(0.0)?.min(to_face(-reach.x).unwrap_or(f64::MAX)).min(to_face(reach.x).unwrap_or(f64::MAX));
        Some(Self { tendon, point, s, place, sense, centroid, room: nearest - reach.y - duct / 2.0 - clear, lean })
    }

    fn is_stacked_with(&self, other: &Self) -> bool {
        let across = self.place.x - other.place.x - self.lean * (self.place.y - other.place.y);
        self.sense == other.sense && (self.s - other.s).abs() < STACKED_ALONG && across.abs() < STACKED_ACROSS
    }
}

fn ducts_of(tendon: &Tendon, place: Point) -> Duct {
    let Tendon { count, abreast, .. } = *tendon;
    Duct { place, area: 0.0, force: 0.0, diameter: tendon.duct.value, count, abreast, plastic: tendon.plastic_duct }
}

fn lean_at(profile: &Profile, place: Point) -> f64 {
    let webs = profile.thin.iter().flat_map(|thin| &thin.walls).filter(|wall| wall.is_web());
    let mut holding = webs.filter(|web| web.direction().perp(&(place - web.from)).abs() < web.thickness / 2.0);
    holding.next().map(|web| web.direction().x / web.direction().y).filter(|lean| lean.is_finite()).unwrap_or(0.0)
}

/// In height, along `direction`, whose rise is 1.
fn distance_to_face(profile: &Profile, from: Point, direction: Point) -> Option<f64> {
    let normal = Point::new(-direction.y, direction.x);
    let heights = profile.region.crossings(normal, normal.dot(&from)).map(|(face, _)| (face.y - from.y) * direction.y);
    heights.filter(|&height| height > 0.0 && profile.region.contains(from)).reduce(f64::min)
}
