//! Whether mid-line walls form one body.

use super::defect::Defect;
use super::rings::{meeting, tolerance};
use crate::model::units::Point;
use crate::model::{Wall, WallModel};
use crate::section::geometry::graph::{ends, reachable, touches};

/// Walls must hang together, and meet only at their nodes.
pub fn sound_walls(model: &WallModel) -> Result<(), Defect> {
    let tolerance = tolerance(&model.nodes);
    for (i, wall) in model.walls.iter().enumerate() {
        let (from, to) = ends(model, wall);
        if (from - to).norm() <= tolerance {
            return Err(Defect::NoArea(from));
        }
        if let Some(p) = model.walls[..i].iter().find_map(|other| clash(model, wall, other, tolerance)) {
            return Err(Defect::WallsCross(p));
        }
    }
    let reached = reachable(model, model.walls.first().map_or(0, |wall| wall.from), None);
    match model.walls.iter().find(|wall| !reached[wall.from]) {
        Some(apart) => Err(Defect::SeparateBodies(model.nodes[apart.from])),
        None => Ok(()),
    }
}

/// Where two walls meet away from a node, or leave one in the same direction.
fn clash(model: &WallModel, wall: &Wall, other: &Wall, tolerance: f64) -> Option<Point> {
    let (a, b) = ends(model, wall);
    let (c, d) = ends(model, other);
    let Some(shared) = [wall.from, wall.to].into_iter().find(|&node| touches(other, node)) else {
        return meeting((a, b), (c, d), tolerance);
    };
    let node = model.nodes[shared];
    let between = (a + b - 2.0 * node).angle(&(c + d - 2.0 * node));
    (between < 1e-6).then_some(node)
}
