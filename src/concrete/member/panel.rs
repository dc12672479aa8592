//! A wall with its steel.

use super::duct::Ducts;
use crate::model::units::Point;
use crate::model::{Group, Mesh, WallSteel};
use crate::section::Profile;
use crate::section::geometry::region::distance_to_segment;
use crate::section::walls::tube;

#[derive(Clone, Debug)]
pub struct Panel {
    pub name: String,
    pub group: Group,
    /// The mid-line.
    pub pieces: Vec<(Point, Point)>,
    pub length: f64,
    /// Where its longitudinal mesh lies: on the mid-line, or under the faces of a solid section.
    pub mesh_line: Vec<(Point, Point)>,
    pub thickness: f64,
    pub steel: WallSteel,
    /// Stirrup legs in this wall.
    pub legs: f64,
    /// Area of all legs per length of girder.
    pub stirrups: f64,
    /// Area of longitudinal wall steel per length of `mesh_line`.
    pub longitudinal: f64,
    pub ducts: Ducts,
}

/// Where a wall lies.
pub struct MidLine {
    pub pieces: Vec<(Point, Point)>,
    pub mesh_line: Vec<(Point, Point)>,
    pub thickness: f64,
    /// In a solid section a mesh's legs count across the whole width, so each wall of the tube has half of them.
    pub share_of_legs: f64,
}

impl Panel {
    /// As yet without ducts.
    pub fn new(name: String, group: Group, mid_line: MidLine, steel: WallSteel) -> Self {
        let MidLine { pieces, mesh_line, thickness, share_of_legs } = mid_line;
        let legs = |mesh: Option<Mesh>| mesh.and_then(|mesh| mesh.legs).unwrap_or(2) as f64 * share_of_legs;
        let per_length = |mesh: Option<Mesh>| mesh.map_or(0.0, |given| given.layer() * legs(mesh));
        Self {
            name,
            group,
            length: pieces.iter().map(|(a, b)| (b - a).norm()).sum(),
            pieces,
            mesh_line,
            thickness,
            steel,
            legs: legs(steel.stirrups),
            stirrups: per_length(steel.stirrups),
            longitudinal: per_length(steel.longitudinal),
            ducts: Ducts::default(),
        }
    }

    pub fn is_web(&self) -> bool {
        self.group == Group::Web
    }

    /// cot α of a web's stirrups, positive where they suit a positive Vz.
    pub fn lean(&self) -> f64 {
        self.steel.stirrups.filter(|_| self.is_web()).map_or(0.0, |mesh| mesh.lean.tan())
    }

    /// The area of its longitudinal mesh.
    pub fn mesh_area(&self) -> f64 {
        self.longitudinal * self.mesh_line.iter().map(|(a, b)| (b - a).norm()).sum::<f64>()
    }

    /// The centroid of the mid-line.
    pub fn centre(&self) -> Point {
        self.pieces.iter().map(|(a, b)| (a + b) * ((b - a).norm() / 2.0 / self.length)).sum()
    }

    /// How far `p` lies outside the wall; negative inside it.
    pub fn distance_to(&self, p: Point) -> f64 {
        let to_pieces = self.pieces.iter().map(|&(a, b)| distance_to_segment(p, a, b));
        to_pieces.fold(f64::INFINITY, f64::min) - self.thickness / 2.0
    }
}

/// The index of the panel that a place belongs to. Where a web and a slab meet, it is the web.
pub fn panel_at(panels: &[Panel], p: Point) -> Option<usize> {
    let rank = |index: &usize| {
        let distance = panels[*index].distance_to(p);
        let is_in_web = panels[*index].is_web() && distance < 0.0;
        if is_in_web { distance - 1e3 } else { distance }
    };
    (0..panels.len()).min_by(|a, b| rank(a).total_cmp(&rank(b)))
}

/// The names and groups of the walls that a section's steel can be given for.
pub fn wall_names(profile: &Profile) -> Vec<(String, Group)> {
    match &profile.thin {
        Some(thin) => thin.walls.iter().map(|wall| (wall.name.clone(), wall.group)).collect(),
        None if profile.core.is_some() => tube::WALLS.iter().map(|&(name, group)| (name.into(), group)).collect(),
        None => Vec::new(),
    }
}
