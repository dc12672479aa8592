//! Finds the mid-line walls of a box that is given only as an outline with one row of cells.
//!
//! Each web's faces are fitted by straight lines over its middle part, and each slab's over the part of a cell where
//! it is thinnest, so that haunches and fillets count in the solid shape only, as they do in a `box`.

use super::frame::PLACES;
use super::thin_walled::ThinWalled;
use crate::model::units::{Length, Point, si};
use crate::model::{Ring, Wall, WallModel};
use crate::section::geometry::region::{Region, bounds, edges};
use crate::section::geometry::validate::sound_walls;

/// A wall's mid-line as a point and a direction, with its least thickness.
#[derive(Clone, Copy)]
struct Plate {
    through: Point,
    direction: Point,
    thickness: f64,
}

impl Plate {
    fn meets(&self, other: &Self) -> Point {
        self.through
            + self.direction * (other.through - self.through).perp(&other.direction)
                / self.direction.perp(&other.direction)
    }
}

/// Where a ring's edges cross the line on which coordinate `axis` equals `at`: the other coordinate, and the edge's
/// direction.
fn crossings(ring: &Ring, axis: usize, at: f64) -> impl Iterator<Item = (f64, Point)> + '_ {
    edges(ring).filter(move |(a, b)| (a[axis] > at) != (b[axis] > at)).map(move |(a, b)| {
        let direction = (b - a).normalize() * (b[axis] - a[axis]).signum();
        (a.lerp(&b, (at - a[axis]) / (b[axis] - a[axis]))[1 - axis], direction)
    })
}

/// The plate beside `cell` that runs along `axis`, on the side where the other coordinate has the sign `side`.
fn plate(region: &Region, cell: &Ring, axis: usize, side: f64) -> Option<Plate> {
    let (min, max) = bounds(cell.iter().copied());
    let outward = |a: &(f64, Point), b: &(f64, Point)| (a.0 * side).total_cmp(&(b.0 * side));
    let sample = |share: f64| {
        let at = min[axis] + (max[axis] - min[axis]) * share;
        let inner = crossings(cell, axis, at).max_by(outward)?;
        let beyond = region.rings.iter().flat_map(|ring| crossings(ring, axis, at));
        let outer = beyond.filter(|face| (face.0 - inner.0) * side > 0.0).min_by(outward)?;
        let (direction, mut through) = ((inner.1 + outer.1).normalize(), Point::repeat(at));
        through[1 - axis] = (inner.0 + outer.0) / 2.0;
        let thickness = (outer.0 - inner.0).abs() * direction[axis];
        (inner.1.angle(&outer.1) < 0.12).then_some(Plate { through, direction, thickness })
    };
    let samples: Vec<Plate> = (0..=40).filter_map(|i| sample(0.2 + 0.015 * f64::from(i))).collect();
    let least = samples.iter().map(|plate| plate.thickness).fold(f64::INFINITY, f64::min);
    let thin: Vec<&Plate> = samples.iter().filter(|plate| plate.thickness < 1.25 * least).collect();
    let (first, last) = (thin.first()?, thin.last().filter(|_| thin.len() >= 5)?);
    let through = thin.iter().map(|plate| plate.through).sum::<Point>() / thin.len() as f64;
    // A wall that tapers is thinnest at an end.
    let ends = (0..20).flat_map(|i| [0.001 + 0.01 * f64::from(i), 0.999 - 0.01 * f64::from(i)]).filter_map(sample);
    let thickness = ends.map(|plate| plate.thickness).fold(least, f64::min);
    Some(Plate { through, direction: (last.through - first.through).normalize(), thickness })
}

/// The walls, named as a `box` names them; or why the shape is not safely a box.
pub fn find_walls(region: &Region) -> Result<WallModel, &'static str> {
    let mut cells: Vec<&Ring> = region.holes().iter().collect();
    let extent = |ring: &Ring| bounds(ring.iter().copied());
    cells.sort_by(|a, b| extent(a).0.x.total_cmp(&extent(b).0.x));
    let geometry = region.geometry();
    if cells.iter().any(|cell| extent(cell).1.y - extent(cell).0.y < 0.35 * geometry.size().y) {
        return Err("why.small-hole");
    }
    let plates =
        |axis: usize, side: f64| cells.iter().map(|cell| plate(region, cell, axis, side)).collect::<Option<Vec<_>>>();
    let (Some(tops), Some(bottoms), Some(mut webs), Some(rights)) =
        (plates(0, -1.0), plates(0, 1.0), plates(1, -1.0), plates(1, 1.0))
    else {
        return Err("why.no-flat-walls");
    };
    webs.extend(rights.last());

    let count = cells.len();
    let joint = |web: usize, slabs: &[Plate]| {
        (webs[web].meets(&slabs[web.saturating_sub(1)]) + webs[web].meets(&slabs[web.min(count - 1)])) / 2.0
    };
    let nodes = (0..=count).flat_map(|web| [joint(web, &tops), joint(web, &bottoms)]).collect();
    let mut model = WallModel { nodes, walls: Vec::new(), found: true };
    let named = |group: &str, k: usize| format!("{group}-{}", k + 1);
    model.walls.extend((0..=count).map(|k| Wall::new(named("web", k), 2 * k, 2 * k + 1, webs[k].thickness)));
    model.walls.extend((0..count).map(|k| Wall::new(named("top", k), 2 * k, 2 * k + 2, tops[k].thickness)));
    model.walls.extend((0..count).map(|k| Wall::new(named("bottom", k), 2 * k + 1, 2 * k + 3, bottoms[k].thickness)));
    for (k, (web, side, slab)) in [(0, -1.0, tops[0]), (count, 1.0, tops[count - 1])].into_iter().enumerate() {
        if let Some((tip, thickness, mut gauges)) = cantilever(region, &webs[web], &slab, side) {
            let ends = if side < 0.0 { (model.nodes.len(), 2 * web) } else { (2 * web, model.nodes.len()) };
            model.nodes.push(tip);
            if side < 0.0 {
                gauges.reverse();
            }
            model.walls.push(Wall { gauges, ..Wall::new(named("cantilever", k), ends.0, ends.1, thickness) });
        }
    }

    // The walls must lie in the concrete and account for nearly all of it.
    let inside = |wall: &Wall| {
        (1..20).all(|i| region.contains(model.nodes[wall.from].lerp(&model.nodes[wall.to], f64::from(i) / 20.0)))
    };
    if sound_walls(&model).is_err() || !model.walls.iter().all(inside) {
        return Err("why.no-flat-walls");
    }
    let thin = ThinWalled::new(model).map_err(|_| "why.no-flat-walls")?;
    let is_thin = thin.walls.iter().all(|wall| !wall.in_cell || wall.length > 1.5 * wall.thickness);
    let area_ratio = thin.geometry.area / geometry.area;
    if is_thin && (0.8..1.15).contains(&area_ratio) { Ok(thin.model) } else { Err("why.walls-miss-area") }
}

/// The tip, the mean thickness and the gauges of what stands out beyond an outer web.
fn cantilever(region: &Region, web: &Plate, slab: &Plate, side: f64) -> Option<(Point, f64, Vec<Length>)> {
    let outward = Point::new(web.direction.y, -web.direction.x) * side;
    let beyond = region.clip(outward, outward.dot(&web.through) + web.thickness * 0.501);
    let reach = beyond.rings.iter().flatten().map(|p| p.x * side).fold(f64::NEG_INFINITY, f64::max) * side;
    let length = (reach - web.meets(slab).x).abs() - web.thickness / 2.0 / web.direction.y;
    if beyond.rings.is_empty() || length < slab.thickness / 2.0 {
        return None;
    }
    // The mid-line carries on from the slab's, unless the concrete at the tip lies elsewhere.
    let level = slab.meets(&Plate { through: Point::new(reach, 0.0), direction: Point::y(), thickness: 0.0 });
    let near_tip = reach - side * 0.02 * length;
    let faces: Vec<f64> = crossings(region.outline(), 0, near_tip).map(|face| face.0).collect();
    let middle = Point::new(reach, faces.iter().sum::<f64>() / faces.len() as f64);
    let (root, area) = (web.meets(slab), beyond.area());
    let tip = if region.contains(root.lerp(&level, 0.95)) { level } else { middle };
    let face = reach - side * length;
    let thickness = |along: f64| {
        let y = root.x + (reach - root.x) * along;
        beyond.width_at(Point::x(), face + side * ((y - face) * side).clamp(0.02 * length, 0.995 * length))
    };
    Some((tip, area / length, gauges(thickness)))
}

/// The thickness to count on at each of `PLACES` from root to tip. A place answers for the stretch out to the next,
/// so it has the least thickness there, unless the slab tapers evenly.
fn gauges(thickness: impl Fn(f64) -> f64) -> Vec<Length> {
    let gauge = |place: usize| {
        let first = place.min(PLACES - 2) as f64;
        let at = |share: f64| thickness((first + share) / (PLACES - 1) as f64);
        let (shares, inner, outer) = ((0..=20).map(|i| f64::from(i) / 20.0), at(0.0), at(1.0));
        let is_even = place < PLACES - 1 && shares.clone().all(|x| at(x) > 0.98 * (inner + (outer - inner) * x));
        si(if is_even { inner } else { shares.map(at).fold(f64::INFINITY, f64::min) })
    };
    (0..PLACES).map(gauge).collect()
}
