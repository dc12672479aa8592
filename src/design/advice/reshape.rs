//! A shape with thicker walls, or wider, or deeper. `None` where it cannot be so changed.

use crate::model::units::{MM, Point, si};
use crate::model::{BoxShape, Group, Ring, Shape, Tendon};
use crate::section::Profile;
use crate::section::geometry::region::Region;
use crate::section::geometry::validate;
use crate::section::walls::find::find_walls;
use crate::section::walls::thin_walled::WallFlow;

/// A wall's faces are looked for at these shares of its length.
const PROBES: [f64; 7] = [0.05, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];
/// A face lies within this many of the wall's thicknesses from its mid-line, and at less than 45° to it.
const FACE_REACH: f64 = 1.0;
const ALONG_WALL: f64 = 0.707;

fn walls_of(profile: &Profile, group: Group) -> impl Iterator<Item = &WallFlow> {
    profile.thin.iter().flat_map(|thin| &thin.walls).filter(move |wall| wall.group == group)
}

/// Of the thinnest wall of a group; of a box's cantilever, at its root.
pub fn thickness(shape: &Shape, group: Group) -> Option<f64> {
    match (shape, group) {
        (Shape::Box(own), Group::Web) => Some(if own.cells > 1 { own.web.min(own.inner_web) } else { own.web }.value),
        (Shape::Box(own), Group::Top) => Some(own.top.value),
        (Shape::Box(own), Group::Bottom) => Some(own.bottom.value),
        (Shape::Box(own), Group::Cantilever) => Some(own.cantilever_root.value),
        (Shape::Outline { .. }, _) => {
            walls_of(&Profile::new(shape).ok()?, group).map(|wall| wall.thickness).reduce(f64::min)
        }
    }
}

/// No wall of the group is then thinner than `least`.
pub fn with_walls(shape: &Shape, group: Group, least: f64) -> Option<Shape> {
    if let Shape::Box(own) = shape {
        return Some(Shape::Box(box_with_walls(own.clone(), group, least)));
    }
    let profile = Profile::new(shape).ok()?;
    let mut moves: Vec<(Point, Point)> = Vec::new();
    for wall in walls_of(&profile, group).filter(|wall| wall.thickness < least) {
        let more = ((least - wall.thickness) / (10.0 * MM) - 1e-6).ceil() * 10.0 * MM;
        // A web grows to both sides, and a slab away from the face that it forms.
        let inward = Point::y() * (profile.geometry.centroid.y - wall.middle().y).signum();
        let sides = if wall.is_web() { vec![Point::x() / 2.0, -Point::x() / 2.0] } else { vec![inward] };
        for side in sides {
            moves.extend(face_corners(&profile.region, wall, side).into_iter().map(|corner| (corner, side * more)));
        }
    }
    moved(shape, |corner| corner + moves.iter().find(|(own, _)| *own == corner).map_or(Point::zeros(), |(_, by)| *by))
}

fn box_with_walls(mut own: BoxShape, group: Group, least: f64) -> BoxShape {
    let least = si(least);
    match group {
        Group::Web => {
            own.web = own.web.max(least);
            own.inner_web = if own.cells > 1 { own.inner_web.max(least) } else { own.inner_web };
        }
        Group::Top => own.top = own.top.max(least),
        Group::Bottom => own.bottom = own.bottom.max(least),
        Group::Cantilever if own.cantilever_root < least => {
            own.cantilever_tip += least - own.cantilever_root;
            own.cantilever_root = least;
        }
        Group::Cantilever => {}
    }
    own
}

/// The ends of the edges that bound a wall towards `side`.
fn face_corners(region: &Region, wall: &WallFlow, side: Point) -> Vec<Point> {
    let mut corners = Vec::new();
    for share in PROBES {
        let probe = wall.from.lerp(&wall.to, share);
        let distance = |&(a, b): &(Point, Point)| {
            let along = (probe - a).perp(&side) / (b - a).perp(&side);
            let reach = (a.lerp(&b, along) - probe).dot(&side.normalize());
            ((0.0..=1.0).contains(&along) && reach > 0.0).then_some((reach, a, b))
        };
        let nearest = region.edges().filter_map(|edge| distance(&edge)).min_by(|a, b| a.0.total_cmp(&b.0));
        let is_face = |&(reach, a, b): &(f64, Point, Point)| {
            reach < FACE_REACH * wall.thickness && (b - a).normalize().dot(&wall.direction()).abs() > ALONG_WALL
        };
        corners.extend(nearest.filter(is_face).into_iter().flat_map(|(_, a, b)| [a, b]));
    }
    corners
}

/// Of a solid section, which grows to both sides.
pub fn with_width(shape: &Shape, least: f64) -> Option<Shape> {
    let geometry = Profile::new(shape).ok()?.geometry;
    let middle = (geometry.min.x + geometry.max.x) / 2.0;
    let factor = (least / geometry.size().x).max(1.0);
    moved(shape, |corner| Point::new(middle + (corner.x - middle) * factor, corner.y))
}

/// About its origin.
pub fn scaled(shape: &Shape, factor: f64) -> Shape {
    match shape {
        Shape::Box(own) => Shape::Box(BoxShape {
            depth: own.depth * factor,
            soffit: own.soffit * factor,
            top: own.top * factor,
            bottom: own.bottom * factor,
            web: own.web * factor,
            ..own.clone()
        }),
        Shape::Outline { outline, holes, walls, label } => {
            let ring = |ring: &Ring| ring.iter().map(|corner| corner * factor).collect::<Ring>();
            let mut walls = walls.clone();
            if let Some(model) = &mut walls {
                model.nodes = ring(&model.nodes);
                for wall in &mut model.walls {
                    wall.thickness *= factor;
                    wall.gauges.iter_mut().for_each(|gauge| *gauge *= factor);
                }
            }
            Shape::Outline {
                outline: ring(outline),
                holes: holes.iter().map(ring).collect(),
                walls,
                label: label.clone(),
            }
        }
    }
}

/// The soffit goes down, and the slabs stay as thick as they are.
pub fn deepened(shape: &Shape, more: f64) -> Option<Shape> {
    if let Shape::Box(own) = shape {
        return Some(Shape::Box(BoxShape { depth: own.depth + si(more), ..own.clone() }));
    }
    let profile = Profile::new(shape).ok()?;
    let longest = walls_of(&profile, Group::Web).max_by(|a, b| a.length.total_cmp(&b.length));
    let cut = longest.map_or((profile.geometry.min.y + profile.geometry.max.y) / 2.0, |web| web.middle().y);
    moved(shape, |corner| if corner.y > cut { corner + Point::y() * more } else { corner })
}

/// Points in the lowest quarter go down with the soffit, and those in the highest stay.
pub fn lower_tendons(tendons: &mut [Tendon], before: &Profile, more: f64) {
    for point in tendons.iter_mut().flat_map(|tendon| &mut tendon.path) {
        let depth = (point.place.y - before.geometry.min.y) / before.geometry.size().y;
        point.place.y += (more * (2.0 * depth - 0.5).clamp(0.0, 1.0) / (5.0 * MM) + 1e-6).floor() * 5.0 * MM;
    }
}

/// Walls that were found are found again. Given ones cannot follow.
fn moved(shape: &Shape, by: impl Fn(Point) -> Point) -> Option<Shape> {
    let Shape::Outline { outline, holes, walls, label } = shape else { return None };
    let move_ring = |ring: &Ring| ring.iter().map(|&corner| by(corner)).collect::<Ring>();
    let (outline, holes) =
        validate::sound(&move_ring(outline), &holes.iter().map(move_ring).collect::<Vec<_>>()).ok()?;
    let walls = match walls {
        Some(walls) if walls.found => Some(find_walls(&Region::new(&outline, &holes)).ok()?),
        Some(_) => return None,
        None => None,
    };
    Some(Shape::Outline { outline, holes, walls, label: label.clone() })
}
