//! The thin-walled tube that stands for a solid, convex section in torsion.

use crate::model::Group;
use crate::model::units::Point;
use crate::section::geometry::region::{Corner, Geometry, Region};

/// The walls of every equivalent tube.
pub const WALLS: [(&str, Group); 4] =
    [("web-1", Group::Web), ("web-2", Group::Web), ("top-1", Group::Top), ("bottom-1", Group::Bottom)];

#[derive(Clone, Debug)]
pub struct Tube {
    pub thickness: f64,
    /// The area inside the mid-line.
    pub area: f64,
    /// The pieces of the mid-line that make up each of `WALLS`.
    pub walls: [Vec<(Point, Point)>; 4],
}

impl Tube {
    /// `None` if so thick a wall leaves no core.
    pub fn new(region: &Region, thickness: f64) -> Option<Self> {
        let cuts = cuts_through_kinks(region);
        let is_face =
            |(a, b): &(Point, Point)| (b - a).norm() > 1e-9 && !cuts.iter().any(|cut| cut.holds(*a) && cut.holds(*b));
        let inward = |core: Region, (a, b): (Point, Point)| {
            let normal = Point::new(a.y - b.y, b.x - a.x).normalize();
            core.clip(normal, normal.dot(&a) + thickness / 2.0)
        };
        let core = |part: &Region| part.edges().filter(is_face).fold(part.clone(), inward);
        let cores: Vec<Region> = convex_parts(region, &cuts).iter().map(core).collect();
        let mut walls: [Vec<(Point, Point)>; 4] = Default::default();
        for (a, b) in cores.iter().flat_map(Region::edges).filter(is_face) {
            let d = b - a;
            let wall = if d.y.abs() >= d.x.abs() { usize::from(d.y > 0.0) } else { 2 + usize::from(d.x < 0.0) };
            walls[wall].push((a, b));
        }
        for side in 0..2 {
            lend_steepest(&mut walls, side);
        }
        walls.iter().all(|pieces| !pieces.is_empty()).then(|| Self {
            thickness,
            area: cores.iter().map(Region::area).sum(),
            walls,
        })
    }
}

/// A straight line across a section.
struct Cut {
    normal: Point,
    offset: f64,
}

impl Cut {
    fn holds(&self, p: Point) -> bool {
        (self.normal.dot(&p) - self.offset).abs() < 1e-7
    }
}

/// One square to the face at each re-entrant corner, such as a crossfall leaves in a soffit.
fn cuts_through_kinks(region: &Region) -> Vec<Cut> {
    let kinks = region.corners().zip(region.edges()).filter(|(corner, _)| corner.turn < -1e-6);
    let cut = |(corner, (a, b)): (Corner, (Point, Point))| {
        let normal = if (b - a).x.abs() > (b - a).y.abs() { Point::x() } else { Point::y() };
        Cut { normal, offset: normal.dot(&corner.at) }
    };
    kinks.map(cut).collect()
}

fn convex_parts(region: &Region, cuts: &[Cut]) -> Vec<Region> {
    let mut parts = vec![region.clone()];
    for cut in cuts {
        let halves =
            parts.iter().flat_map(|part| [part.clip(cut.normal, cut.offset), part.clip(-cut.normal, -cut.offset)]);
        parts = halves.filter(|part| part.area() > 1e-12).collect();
    }
    parts
}

/// A side that has no upright piece, as in a slab with thin edges, takes the steepest one that runs its way.
fn lend_steepest(walls: &mut [Vec<(Point, Point)>; 4], side: usize) {
    let sense = if side == 0 { -1.0 } else { 1.0 };
    let steepness = |&(slab, piece): &(usize, usize)| {
        let (a, b) = walls[slab][piece];
        sense * (b - a).normalize().y
    };
    let spare = (2..4)
        .filter(|&slab| walls[slab].len() > 1)
        .flat_map(|slab| (0..walls[slab].len()).map(move |piece| (slab, piece)));
    let steepest = spare.max_by(|a, b| steepness(a).total_cmp(&steepness(b))).filter(|best| steepness(best) > 0.0);
    if let Some((slab, piece)) = steepest.filter(|_| walls[side].is_empty()) {
        let piece = walls[slab].remove(piece);
        walls[side].push(piece);
    }
}

/// The chords take up this share of a solid section's area at each face. Shear needs the width between them.
const CHORD_AREA: f64 = 0.12;
/// An edge counts as a side once its slope passes these two, gradually. A crossfall stays below the first.
const SIDE_SLOPES: [f64; 2] = [0.1, 0.25];
/// Within this share of the depth from a face, a stirrup is anchored and crosses no crack.
const STIRRUP_MARGIN: f64 = 0.05;
/// Hoops in a circle lose a little more than this share of their strength.
const ROUND_LOSS: f64 = 0.15;

/// No deck is steeper than this.
const STEEPEST_CROSSFALL: f64 = 0.15;

/// dz/dy of a slab's mid-plane. A section that is no wider than deep has none.
pub fn crossfall(geometry: &Geometry) -> f64 {
    let flatness = (geometry.iz / geometry.iy - 1.0).clamp(0.0, 1.0);
    flatness * (geometry.iyz / geometry.iz).clamp(-STEEPEST_CROSSFALL, STEEPEST_CROSSFALL)
}

/// What carries shear in one direction in a convex section.
#[derive(Clone, Copy, Debug)]
pub struct ShearWidth {
    /// The least between the chords.
    pub width: f64,
    /// The share of its strength with which a stirrup along the outline acts in that direction.
    pub efficiency: f64,
}

impl ShearWidth {
    pub fn new(region: &Region, direction: Point) -> Self {
        let [upper, lower] = [direction, -direction].map(|outward| chord_level(region, outward));
        let width = region.width_at(direction, upper).min(region.width_at(-direction, lower));
        let mut along = 0.0;
        let mut length = 0.0;
        let (low, high) = region.extent(direction);
        let margin = STIRRUP_MARGIN * (high - low);
        for (a, b) in region.clip(direction, low + margin).clip(-direction, margin - high).edges() {
            let rise = direction.dot(&(b - a)).abs();
            let [flat, steep] = SIDE_SLOPES;
            let weight = ((rise / (b - a).norm() - flat) / (steep - flat)).clamp(0.0, 1.0);
            if weight > 0.0 {
                along += weight * rise;
                length += weight * (b - a).norm();
            }
        }
        Self { width, efficiency: if length > 0.0 { along / length } else { 1.0 } }
    }

    /// From 0 for straight sides to 1 for a circle.
    pub fn roundness(&self) -> f64 {
        ((1.0 - self.efficiency) / ROUND_LOSS).clamp(0.0, 1.0)
    }
}

/// The value of `outward · p` beyond which a chord's share of the area lies.
fn chord_level(region: &Region, outward: Point) -> f64 {
    let (mut low, mut high) = region.extent(outward);
    let wanted = CHORD_AREA * region.area();
    for _ in 0..16 {
        let middle = (low + high) / 2.0;
        if region.clip(outward, middle).area() > wanted { low = middle } else { high = middle }
    }
    (low + high) / 2.0
}
