//! Lays bars all round the faces of a section, inside its stirrups, with one in each corner.

use crate::concrete::member::wall_names;
use crate::model::units::{MM, Point, si};
use crate::model::{BarRow, Cage, Reinforcement, Ring, bar_area};
use crate::section::geometry::region::{Region, edges, turn};
use crate::section::{Profile, SHARP_CORNER};

/// The clear gap between layers is the bars' diameter, and at least this.
const LAYER_GAP: f64 = 40.0 * MM;

/// `steel` with the rows of `cage` after its own. `None` if they do not lie in the concrete.
pub fn lay(profile: &Profile, mut steel: Reinforcement, cage: Cage) -> Option<Reinforcement> {
    let stirrups =
        wall_names(profile).into_iter().filter_map(|(name, group)| steel.walls.resolve(&name, group).stirrups);
    let stirrup = stirrups.map(|mesh| mesh.diameter.value).fold(0.0, f64::max);
    let diameter = cage.diameter.value;
    let region = &profile.region;
    let mut rows = Vec::new();
    for layer in 0..cage.layers {
        let depth = steel.cover.value + stirrup + diameter / 2.0 + layer as f64 * (diameter + diameter.max(LAYER_GAP));
        for face in [region.outline()].into_iter().chain(region.holes()) {
            for side in sides(&inset(region, face, depth)?) {
                rows.extend(rows_along(&side, &cage));
            }
        }
    }
    let lies_inside = rows.iter().flat_map(BarRow::places).all(|place| region.contains(place));
    steel.cage = Some(Cage { rows: rows.len(), ..cage });
    steel.bars.extend(rows);
    lies_inside.then_some(steel)
}

/// The line `depth` inside a face. An edge that is too short for that, such as a small chamfer, drops out.
fn inset(region: &Region, face: &Ring, depth: f64) -> Option<Ring> {
    let (a, b) = edges(face).max_by(|x, y| (x.1 - x.0).norm().total_cmp(&(y.1 - y.0).norm()))?;
    let left = |direction: Point| Point::new(-direction.y, direction.x);
    let sense = if region.contains((a + b) / 2.0 + left((b - a).normalize()) * 1e-5) { 1.0 } else { -1.0 };
    let shifted = |(a, b): (Point, Point)| {
        let direction = (b - a).normalize();
        Line { through: a + left(direction) * (sense * depth), direction }
    };
    let mut lines: Vec<Line> = edges(face).map(shifted).collect();
    while lines.len() >= 3 {
        let count = lines.len();
        let corners: Ring = (0..count).map(|index| lines[(index + count - 1) % count].meets(&lines[index])).collect();
        let is_reversed =
            |&index: &usize| (corners[(index + 1) % count] - corners[index]).dot(&lines[index].direction) <= 0.0;
        let Some(reversed) = (0..count).find(is_reversed) else { return Some(corners) };
        lines.remove(reversed);
    }
    None
}

struct Line {
    through: Point,
    direction: Point,
}

impl Line {
    /// Where the `next` one begins, if they are parallel.
    fn meets(&self, next: &Self) -> Point {
        let sine = self.direction.perp(&next.direction);
        if sine.abs() < 1e-9 {
            return next.through;
        }
        self.through + self.direction * ((next.through - self.through).perp(&next.direction) / sine)
    }
}

/// From corner to corner. A round ring is one side, which ends where it begins.
fn sides(ring: &Ring) -> Vec<Vec<Point>> {
    let count = ring.len();
    let at = |index: usize| ring[index % count];
    let is_corner =
        |&index: &usize| turn(at(index) - at(index + count - 1), at(index + 1) - at(index)).abs() > SHARP_CORNER;
    let mut corners: Vec<usize> = (0..count).filter(is_corner).collect();
    if corners.is_empty() {
        corners.push(0);
    }
    corners.push(corners[0] + count);
    corners.array_windows().map(|&[from, to]| (from..=to).map(at).collect()).collect()
}

/// The bar at its end belongs to the next side. A curved side has its bars in pairs, so that each row has a spacing.
fn rows_along(side: &[Point], cage: &Cage) -> Vec<BarRow> {
    let length: f64 = side.array_windows().map(|[a, b]| (b - a).norm()).sum();
    let is_straight = length - (side[side.len() - 1] - side[0]).norm() < 1e-9;
    let fewest = (length / cage.spacing.value - 1e-9).ceil().max(1.0) as usize;
    let count = if is_straight { fewest } else { fewest.next_multiple_of(2) };
    let places: Vec<Point> = (0..count).map(|bar| along(side, length * bar as f64 / count as f64)).collect();
    let row = |places: &[Point]| BarRow {
        count: places.len(),
        area: si(bar_area(cage.diameter.value)),
        diameter: Some(cage.diameter),
        from: places[0],
        to: places[places.len() - 1],
    };
    places.chunks(if is_straight { count } else { 2 }).map(row).collect()
}

fn along(side: &[Point], mut distance: f64) -> Point {
    for [a, b] in side.array_windows() {
        let length = (b - a).norm();
        if distance < length {
            return a.lerp(b, distance / length);
        }
        distance -= length;
    }
    side[side.len() - 1]
}
