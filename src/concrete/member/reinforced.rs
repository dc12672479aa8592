//! A section put together from its concrete, its walls' steel, its bars and its tendons.

use super::duct::{Duct, Ducts};
use super::layer::{self, Layer, Width};
use super::panel::{MidLine, Panel, panel_at, wall_names};
use crate::concrete::Strengths;
use crate::concrete::body::Concrete;
use crate::concrete::strip::Strip;
use crate::model::units::Point;
use crate::model::{BarRow, Group, Mesh, Reinforcement, WallSteel};
use crate::section::Profile;
use crate::section::walls::tube::Tube;
use std::sync::Arc;

/// How a section carries torsion.
#[derive(Clone, Debug)]
pub enum Kind {
    /// In its cells.
    Closed,
    /// Each wall as a flat tube of its own, and by warping.
    Open,
    Solid(Tube),
    /// The shape has no walls and is too far from convex for a tube.
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub profile: Arc<Profile>,
    pub concrete: Arc<Concrete>,
    pub strengths: Strengths,
    pub kind: Kind,
    pub cover: f64,
    pub panels: Vec<Panel>,
    pub bars: Vec<BarRow>,
    pub ducts: Vec<Duct>,
    /// The longitudinal steel within the effective width.
    pub layers: Vec<Layer>,
    /// That of the whole width, where some of it is idle.
    pub whole_layers: Option<Vec<Layer>>,
    pub strips: Vec<Strip>,
    /// From a face to the centre of the longitudinal bars.
    pub edge_distance: f64,
}

/// A code's thickness of the equivalent tube, from the area over the perimeter, the least side, and the distance
/// from a face to the bars.
pub type TubeRule = fn(f64, f64, f64) -> f64;

impl Member {
    pub fn new(
        profile: Arc<Profile>,
        concrete: Arc<Concrete>,
        reinforcement: &Reinforcement,
        ducts: Vec<Duct>,
        strengths: Strengths,
        tube_rule: TubeRule,
    ) -> Self {
        let edge_distance = edge_distance(&profile, reinforcement);
        let kind = kind(&profile, edge_distance, tube_rule);
        let mut panels = panels(&profile, &kind, reinforcement);
        place_ducts(&mut panels, &ducts, &kind);
        let lay = |width| layer::lay(&concrete, width, &strengths, &panels, &reinforcement.bars, &ducts);
        let layers = lay(Width::Effective);
        let whole_layers = concrete.effective.has_idle_parts().then(|| lay(Width::Whole));
        Self {
            profile,
            concrete,
            strengths,
            kind,
            cover: reinforcement.cover.value,
            panels,
            bars: reinforcement.bars.clone(),
            ducts,
            strips: layers.iter().map(|layer| layer.strip).collect(),
            layers,
            whole_layers,
            edge_distance,
        }
    }

    /// The panel that a place belongs to.
    pub fn panel_at(&self, p: Point) -> Option<usize> {
        panel_at(&self.panels, p)
    }

    /// The steel without a yield point. Tendons add only what they gain beyond their prestress, which is then a load.
    pub fn elastic_steel(&self) -> Vec<Strip> {
        self.strips.iter().map(|strip| Strip { strength: f64::MAX, prestrain: 0.0, ..*strip }).collect()
    }

    /// All longitudinal bars, whether or not they lie in the effective width.
    pub fn bar_area(&self) -> f64 {
        let in_walls: f64 = self.panels.iter().map(Panel::mesh_area).sum();
        in_walls + self.bars.iter().map(|row| row.area.value * row.count as f64).sum::<f64>()
    }

    pub fn is_prestressed(&self) -> bool {
        !self.ducts.is_empty()
    }

    /// The greatest value of `direction · p` in the section.
    pub fn face(&self, direction: Point) -> f64 {
        self.profile.region.outline().iter().map(|p| direction.dot(p)).fold(f64::NEG_INFINITY, f64::max)
    }

    /// The steel beyond the centroid in `direction` that `counts`: its area of bars and tendons, and its depth from
    /// the opposite face, by yield force. With none, the depth is the centroid's.
    pub fn tension_steel(&self, direction: Point, counts: impl Fn(&Layer) -> bool) -> (f64, f64) {
        let level = direction.dot(&self.profile.geometry.centroid);
        let mut area = 0.0;
        let mut force = 0.0;
        let mut moment = 0.0;
        for layer in self.layers.iter().filter(|layer| counts(layer)) {
            let Some((share, middle)) = layer.beyond(direction, level + 1e-6) else { continue };
            area += share * layer.area;
            force += share * layer.yield_force();
            moment += share * layer.yield_force() * direction.dot(&middle);
        }
        (area, self.face(-direction) + if force > 0.0 { moment / force } else { level })
    }
}

/// From a face to the centre of a wall's longitudinal mesh.
fn to_mesh(cover: f64, steel: WallSteel) -> f64 {
    let diameter = |mesh: Option<Mesh>| mesh.map_or(0.0, |mesh| mesh.diameter.value);
    cover + diameter(steel.stirrups) + diameter(steel.longitudinal) / 2.0
}

fn edge_distance(profile: &Profile, reinforcement: &Reinforcement) -> f64 {
    let cover = reinforcement.cover.value;
    let steels = wall_names(profile).into_iter().map(|(name, group)| reinforcement.walls.resolve(&name, group));
    let to_mesh = steels.map(|steel| to_mesh(cover, steel)).fold(cover, f64::max);
    if profile.core.is_none() {
        return to_mesh;
    }
    let ends_of_rows = reinforcement.bars.iter().flat_map(|row| [row.from, row.to]);
    let to_outermost_bar = ends_of_rows.map(|p| profile.region.clearance(p)).reduce(f64::min);
    to_mesh.max(to_outermost_bar.unwrap_or(0.0))
}

fn kind(profile: &Profile, edge_distance: f64, tube_rule: TubeRule) -> Kind {
    match (&profile.thin, &profile.core) {
        (Some(thin), _) if thin.cells > 0 => Kind::Closed,
        (Some(_), _) => Kind::Open,
        (None, Some(core)) => {
            let geometry = core.geometry();
            let area_over_perimeter = geometry.area / core.perimeter();
            let thickness = tube_rule(area_over_perimeter, geometry.size().min(), edge_distance);
            Tube::new(core, thickness.min(2.0 * area_over_perimeter)).map_or(Kind::Unknown, Kind::Solid)
        }
        (None, None) => Kind::Unknown,
    }
}

fn panels(profile: &Profile, kind: &Kind, reinforcement: &Reinforcement) -> Vec<Panel> {
    let panel = |(index, (name, group)): (usize, (String, Group))| {
        let steel = reinforcement.walls.resolve(&name, group);
        let mid_line = if let Kind::Solid(tube) = kind {
            let under_faces = Tube::new(profile.core.as_ref()?, 2.0 * to_mesh(reinforcement.cover.value, steel));
            MidLine {
                pieces: tube.walls[index].clone(),
                mesh_line: under_faces.as_ref().unwrap_or(tube).walls[index].clone(),
                thickness: tube.thickness,
                share_of_legs: 0.5,
            }
        } else {
            let wall = &profile.thin.as_ref()?.walls[index];
            let pieces = vec![(wall.from, wall.to)];
            MidLine { mesh_line: pieces.clone(), pieces, thickness: wall.thickness, share_of_legs: 1.0 }
        };
        Some(Panel::new(name, group, mid_line, steel))
    };
    wall_names(profile).into_iter().enumerate().filter_map(panel).collect()
}

/// In a solid section every duct comes off the whole width, and so off each wall.
fn place_ducts(panels: &mut [Panel], ducts: &[Duct], kind: &Kind) {
    let homes: Vec<Option<usize>> = ducts.iter().map(|duct| panel_at(panels, duct.place)).collect();
    for (index, panel) in panels.iter_mut().enumerate() {
        let is_inside = |home: Option<usize>| matches!(kind, Kind::Solid(_)) || home == Some(index);
        let inside: Vec<&Duct> =
            ducts.iter().zip(&homes).filter(|(_, home)| is_inside(**home)).map(|(duct, _)| duct).collect();
        panel.ducts = Ducts::in_wall(&inside, panel.is_web());
    }
}
