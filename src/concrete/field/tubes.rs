//! The closed flows with which a solid section, or each wall of an open one, carries St Venant's torque.

use crate::concrete::member::{Member, TubeRule};
use crate::section::walls::thin_walled::ThinWalled;
use crate::section::walls::tube::Tube;

/// A wall's part in a tube.
#[derive(Clone, Copy, Debug)]
pub struct WallTube {
    /// The tube's share of St Venant's torque.
    pub share: f64,
    /// Inside the tube's mid-line.
    pub area: f64,
    pub thickness: f64,
    /// Of the tube's mid-line within this wall.
    pub length: f64,
    /// The legs that close it here: one in each face of an open wall, one in a wall of a solid section.
    pub closing_legs: f64,
}

impl WallTube {
    pub fn of_solid(tube: &Tube, length: f64) -> Self {
        Self { share: 1.0, area: tube.area, thickness: tube.thickness, length, closing_legs: 1.0 }
    }

    /// Each wall is a flat tube, with a share of the torque by its elastic stiffness.
    pub fn of_open_walls(member: &Member, thin: &ThinWalled, rule: TubeRule) -> Vec<Self> {
        let stiffness = |index: usize| {
            let wall = &thin.walls[index];
            wall.length * wall.thickness * wall.thickness.min(plate_length(thin, index)).powi(2)
        };
        let total: f64 = (0..thin.walls.len()).map(stiffness).sum();
        let tube = |index: usize| {
            let wall = &thin.walls[index];
            let plate = plate_length(thin, index);
            let short = plate.min(wall.thickness);
            let area_over_perimeter = plate * wall.thickness / (2.0 * (plate + wall.thickness));
            let thickness = rule(area_over_perimeter, short, member.edge_distance).min(short / 2.0);
            let part = wall.length / plate;
            Self {
                share: stiffness(index) / total,
                area: (plate - thickness) * (wall.thickness - thickness) * part,
                thickness,
                length: 2.0 * (plate + wall.thickness - 2.0 * thickness) * part,
                closing_legs: 2.0,
            }
        };
        (0..thin.walls.len()).map(tube).collect()
    }

    /// Bredt's formula.
    pub fn flow(&self, section_torque: f64) -> f64 {
        self.share * section_torque / (2.0 * self.area)
    }
}

/// The length of a wall together with those in which it merely runs on, so that dividing a wall changes nothing.
fn plate_length(thin: &ThinWalled, index: usize) -> f64 {
    let walls = &thin.model.walls;
    let mut length = thin.walls[index].length;
    for mut node in [walls[index].from, walls[index].to] {
        let mut current = index;
        // An open section has no ring, so the walk ends.
        while let Some(next) = sole_neighbour(thin, current, node) {
            length += thin.walls[next].length;
            node = if walls[next].from == node { walls[next].to } else { walls[next].from };
            current = next;
        }
    }
    length
}

/// The only other wall at a node, if it is of the same kind, a web or a slab.
fn sole_neighbour(thin: &ThinWalled, wall: usize, node: usize) -> Option<usize> {
    let meets =
        |other: &usize| *other != wall && [thin.model.walls[*other].from, thin.model.walls[*other].to].contains(&node);
    let mut others = (0..thin.walls.len()).filter(meets);
    let next = others.next().filter(|_| others.next().is_none())?;
    (thin.walls[next].is_web() == thin.walls[wall].is_web()).then_some(next)
}
