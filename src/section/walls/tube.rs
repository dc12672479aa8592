//! The thin-walled tube that stands for a solid, convex section in torsion.

use crate::model::Group;
use crate::model::units::Point;
use crate::section::geometry::region::{Region, edges, signed_area};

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
        let inward = |core: Region, (a, b): (Point, Point)| {
            let normal = Point::new(a.y - b.y, b.x - a.x).normalize();
            core.clip(normal, normal.dot(&a) + thickness / 2.0)
        };
        let core = region.edges().fold(region.clone(), inward);
        let mid_line = core.rings.first()?;
        let mut walls: [Vec<(Point, Point)>; 4] = Default::default();
        for (a, b) in edges(mid_line).filter(|(a, b)| (b - a).norm() > 1e-9) {
            let d = b - a;
            let wall = if d.y.abs() >= d.x.abs() { usize::from(d.y > 0.0) } else { 2 + usize::from(d.x < 0.0) };
            walls[wall].push((a, b));
        }
        walls.iter().all(|pieces| !pieces.is_empty()).then(|| Self { thickness, area: signed_area(mid_line), walls })
    }
}

/// What carries shear along `direction` in a convex section: the least width between the chords, and the share of
/// a stirrup's strength that acts in that direction.
pub fn shear_width(region: &Region, direction: Point) -> (f64, f64) {
    let heights = || region.outline().iter().map(|p| direction.dot(p));
    let (low, high) = (heights().fold(f64::INFINITY, f64::min), heights().fold(f64::NEG_INFINITY, f64::max));
    let width = |share: f64| region.width_at(direction, low + share * (high - low));
    let between = region.clip(direction, low + 0.05 * (high - low)).clip(-direction, 0.05 * (high - low) - high);
    let sides = between.edges().filter(|(a, b)| direction.dot(&(b - a)).abs() > 1e-9);
    (width(0.15).min(width(0.85)), 1.8 * (high - low) / sides.map(|(a, b)| (b - a).norm()).sum::<f64>())
}
