//! How mid-line walls hang together at their nodes.

use crate::model::units::Point;
use crate::model::{Wall, WallModel};

pub fn ends(model: &WallModel, wall: &Wall) -> (Point, Point) {
    (model.nodes[wall.from], model.nodes[wall.to])
}

pub fn touches(wall: &Wall, node: usize) -> bool {
    wall.from == node || wall.to == node
}

/// The other node of a wall that touches `node`.
pub fn far_end(wall: &Wall, node: usize) -> usize {
    if wall.from == node { wall.to } else { wall.from }
}

/// Whether one wall alone ends at `node`.
pub fn is_tip(model: &WallModel, node: usize) -> bool {
    model.walls.iter().filter(|wall| touches(wall, node)).count() == 1
}

/// The nodes that can be reached from `start` without passing through the wall `cut`.
pub fn reachable(model: &WallModel, start: usize, cut: Option<usize>) -> Vec<bool> {
    let mut reached = vec![false; model.nodes.len()];
    let mut open = vec![start];
    while let Some(node) = open.pop() {
        if reached[node] {
            continue;
        }
        reached[node] = true;
        let arms = model.walls.iter().enumerate().filter(|&(i, wall)| Some(i) != cut && touches(wall, node));
        open.extend(arms.map(|(_, wall)| far_end(wall, node)));
    }
    reached
}
