//! Loads on the deck and in the walls, as forces on the frame.

use super::frame::{PLACES, WallLoad};
use super::thin_walled::{ThinWalled, WallFlow};
use crate::model::units::Point;
use crate::model::{Face, Group};
use crate::section::geometry::region::{Region, bounds};

/// The load that a vertical force at `y` puts on the uppermost slab there. Beyond the deck's edge it goes to the
/// nearest, and a couple keeps its torque.
pub fn deck_load(thin: &ThinWalled, y: f64, force: f64) -> Vec<WallLoad> {
    let share = |w: usize| (y - thin.walls[w].from.x) / (thin.walls[w].to.x - thin.walls[w].from.x);
    let at = |w: usize| thin.walls[w].from.lerp(&thin.walls[w].to, share(w).clamp(0.0, 1.0));
    let rank = |w: usize| ((at(w).x - y).abs() - 1e-3).max(0.0) + 1e-6 * at(w).y;
    let is_enclosed = |wall: &WallFlow| wall.in_cell && wall.group == Group::Bottom;
    let slabs =
        (0..thin.walls.len()).filter(|&w| thin.walls[w].direction().x.abs() > 0.5 && !is_enclosed(&thin.walls[w]));
    let Some(wall) = slabs.min_by(|&a, &b| rank(a).total_cmp(&rank(b))) else { return Vec::new() };
    let along = share(wall).clamp(0.0, 1.0);
    let down = Point::y() * force;
    let step = if along > 0.5 { -1e-3 } else { 1e-3 };
    let lever = (share(wall) - along) / step;
    vec![
        WallLoad { wall, along, force: down * (1.0 - lever) },
        WallLoad { wall, along: along + step, force: down * lever },
    ]
}

/// A wall's area, spread along it as its gauges are.
fn thickness_at(thin: &ThinWalled, wall: usize, along: f64) -> f64 {
    let wall = &thin.model.walls[wall];
    let mean = spread(0.0, 1.0, PLACES - 1).map(|x| wall.gauge(x)).sum::<f64>() / (2 * (PLACES - 1)) as f64;
    wall.thickness.value * wall.gauge(along) / mean
}

/// The section's own weight, per unit weight. Beyond the outer webs, where an edge beam has a long arm, it stands
/// where the concrete is. What else the walls leave out is spread over them.
pub fn weight(thin: &ThinWalled, region: &Region) -> Vec<WallLoad> {
    const PIECES: usize = 60;
    let solid = region.geometry();
    let (inner_min, inner_max) = bounds(thin.walls.iter().filter(|wall| wall.is_web() || wall.in_cell).flat_map(faces));
    let mut loads = Vec::new();
    for overhang in [solid.min.x..inner_min.x, inner_max.x..solid.max.x] {
        let width = overhang.end - overhang.start;
        if overhang.start + 1e-6 < overhang.end && width.is_finite() {
            let surplus =
                |y: f64| (region.width_at(Point::x(), y) - depth_of_walls(thin, y)) * width / (2 * PIECES) as f64;
            loads.extend(spread(overhang.start, overhang.end, PIECES).flat_map(|y| deck_load(thin, y, surplus(y))));
        }
    }
    let rest = solid.area - loads.iter().map(|load| load.force.y).sum::<f64>();
    loads.extend(body_load(thin, |_| Point::y() * (rest / thin.geometry.area).max(1.0)));
    loads
}

/// The ends of a wall; for a web, moved level to each of its faces.
fn faces(wall: &WallFlow) -> [Point; 4] {
    let reach = if wall.is_web() { 0.5 / wall.direction().y.abs().max(0.5) } else { 0.0 };
    let half = Point::x() * wall.thickness * reach;
    [wall.from - half, wall.from + half, wall.to - half, wall.to + half]
}

/// The depth of material that the walls put on the vertical at `y`.
fn depth_of_walls(thin: &ThinWalled, y: f64) -> f64 {
    let crossing = |(w, wall): (usize, &WallFlow)| {
        let along = (y - wall.from.x) / (wall.to.x - wall.from.x);
        (0.0..1.0).contains(&along).then(|| thickness_at(thin, w, along) / wall.direction().x.abs())
    };
    thin.walls.iter().enumerate().filter_map(crossing).sum()
}

/// The slab between the webs at a face.
pub fn slab_group(face: Face) -> Group {
    match face {
        Face::Top => Group::Top,
        Face::Bottom => Group::Bottom,
    }
}

/// A long plate takes a load at one chainage as would a strip about half as wide as its span.
pub fn line_load_spread(wall: &WallFlow) -> f64 {
    wall.length / 2.0
}

/// A load spread along every wall; `per_area` gives it from the place.
pub fn body_load(thin: &ThinWalled, per_area: impl Fn(Point) -> Point) -> Vec<WallLoad> {
    let mut loads = Vec::new();
    for (w, wall) in thin.walls.iter().enumerate() {
        for along in spread(0.0, 1.0, PLACES - 1) {
            let area = thickness_at(thin, w, along) * wall.length / (2 * (PLACES - 1)) as f64;
            loads.push(WallLoad { wall: w, along, force: per_area(wall.from.lerp(&wall.to, along)) * area });
        }
    }
    loads
}

/// Two Gauss points, of equal weight, in each of `pieces` equal parts of a range.
pub fn spread(from: f64, to: f64, pieces: usize) -> impl Iterator<Item = f64> {
    let offset = 0.5 / 3.0_f64.sqrt();
    (0..pieces)
        .flat_map(move |i| [0.5 - offset, 0.5 + offset].map(|x| from + (to - from) * (i as f64 + x) / pieces as f64))
}
