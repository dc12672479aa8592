//! A concrete section with its steel, divided into the walls that carry shear.

use super::body::{Concrete, Strain, Strip};
use super::strengths::Strengths;
use crate::model::units::Point;
use crate::model::{BarRow, Group, Mesh, Reinforcement, WallSteel};
use crate::section::Profile;
use crate::section::geometry::region::distance_to_segment;
use crate::section::walls::tube::{self, Tube};
use std::sync::Arc;

/// A group of bonded tendons where it passes through a section.
#[derive(Clone, Debug)]
pub struct Duct {
    pub place: Point,
    /// Of all tendons of the group.
    pub area: f64,
    pub force: f64,
    pub diameter: f64,
    pub count: usize,
    pub abreast: usize,
    pub plastic: bool,
}

impl Duct {
    /// The width and height of the bundle of ducts.
    pub fn size(&self) -> Point {
        Point::new(self.abreast as f64, self.count.div_ceil(self.abreast) as f64) * self.diameter
    }
}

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

/// A wall with its steel.
#[derive(Clone, Debug)]
pub struct Panel {
    pub name: String,
    pub group: Group,
    /// The mid-line.
    pub pieces: Vec<(Point, Point)>,
    pub length: f64,
    pub thickness: f64,
    pub steel: WallSteel,
    /// Stirrup legs in this wall.
    pub legs: f64,
    /// Area of all legs per length of girder.
    pub stirrups: f64,
    /// Area of longitudinal wall steel per length of mid-line.
    pub longitudinal: f64,
    /// ΣØ of the ducts across the wall at the worst level, and whether any is plastic.
    pub ducts: (f64, bool),
    /// The load on the section of a unit tension at the wall's middle.
    pub middle: Strain,
}

/// Longitudinal steel along a line, which may be a point.
#[derive(Clone, Debug)]
pub struct Layer {
    pub from: Point,
    pub to: Point,
    pub area: f64,
    pub diameter: f64,
    pub spacing: Option<f64>,
    /// The panel whose wall steel this is.
    pub panel: Option<usize>,
    pub is_tendon: bool,
    pub strip: Strip,
}

impl Layer {
    pub fn yield_force(&self) -> f64 {
        self.area * self.strip.strength
    }

    /// The share of it that lies where `normal · p ≥ offset`, and the middle of that part.
    pub fn beyond(&self, normal: Point, offset: f64) -> Option<(f64, Point)> {
        let a = normal.dot(&self.from) - offset;
        let b = normal.dot(&self.to) - offset;
        let (from, to) = match (a >= 0.0, b >= 0.0) {
            (false, false) => return None,
            (true, true) => (0.0, 1.0),
            (true, false) => (0.0, a / (a - b)),
            (false, true) => (a / (a - b), 1.0),
        };
        (to > from).then(|| (to - from, self.from.lerp(&self.to, (from + to) / 2.0)))
    }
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
    pub strips: Vec<Strip>,
    /// From a face to the centre of the longitudinal bars.
    pub edge_distance: f64,
}

/// The names and groups of the walls that a section's steel can be given for.
pub fn wall_names(profile: &Profile) -> Vec<(String, Group)> {
    match &profile.thin {
        Some(thin) => thin.walls.iter().map(|wall| (wall.name.clone(), wall.group)).collect(),
        None if profile.region.is_compact() => tube::WALLS.iter().map(|&(name, group)| (name.into(), group)).collect(),
        None => Vec::new(),
    }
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
        let names = wall_names(&profile);
        let cover = reinforcement.cover.value;
        let steel: Vec<WallSteel> =
            names.iter().map(|(name, group)| reinforcement.walls.resolve(name, *group)).collect();
        let diameter = |mesh: Option<Mesh>| mesh.map_or(0.0, |mesh| mesh.diameter.value);
        let in_walls = steel.iter().map(|steel| cover + diameter(steel.stirrups) + diameter(steel.longitudinal) / 2.0);
        let mut edge_distance = in_walls.fold(cover, f64::max);

        let region = &profile.region;
        let kind = match &profile.thin {
            Some(thin) if thin.cells > 0 => Kind::Closed,
            Some(_) => Kind::Open,
            None if region.is_compact() => {
                let outermost =
                    reinforcement.bars.iter().flat_map(|row| [row.from, row.to]).map(|p| region.clearance(p));
                edge_distance = edge_distance.max(outermost.reduce(f64::min).unwrap_or(0.0));
                let ratio = profile.geometry.area / region.perimeter();
                let side = profile.geometry.size().min();
                Tube::new(region, tube_rule(ratio, side, edge_distance).min(2.0 * ratio))
                    .map_or(Kind::Unknown, Kind::Solid)
            }
            None => Kind::Unknown,
        };
        let mid_lines: Vec<(Vec<(Point, Point)>, f64)> = match (&kind, &profile.thin) {
            (Kind::Solid(tube), _) => tube.walls.iter().map(|pieces| (pieces.clone(), tube.thickness)).collect(),
            (_, Some(thin)) => thin.walls.iter().map(|wall| (vec![(wall.from, wall.to)], wall.thickness)).collect(),
            _ => Vec::new(),
        };
        // In a solid section `legs` counts across the whole width, so each wall of the tube has half of them.
        let legs = |mesh: Option<Mesh>| {
            mesh.and_then(|m| m.legs).unwrap_or(2) as f64 / if profile.thin.is_some() { 1.0 } else { 2.0 }
        };
        let per_length = |mesh: Option<Mesh>| mesh.map_or(0.0, |m| m.layer() * legs(mesh));
        let panels = (names.into_iter().zip(steel).zip(mid_lines))
            .map(|(((name, group), steel), (pieces, thickness))| {
                let length: f64 = pieces.iter().map(|(a, b)| (b - a).norm()).sum();
                let middle = concrete.at(pieces.iter().map(|(a, b)| (a + b) * ((b - a).norm() / 2.0 / length)).sum());
                let stirrups = per_length(steel.stirrups);
                let longitudinal = per_length(steel.longitudinal);
                Panel {
                    name,
                    group,
                    pieces,
                    length,
                    thickness,
                    steel,
                    legs: legs(steel.stirrups),
                    stirrups,
                    longitudinal,
                    ducts: (0.0, false),
                    middle,
                }
            })
            .collect();
        let bars = reinforcement.bars.clone();
        let layers = Vec::new();
        let strips = Vec::new();
        let mut member =
            Self { profile, concrete, strengths, kind, cover, panels, bars, ducts, layers, strips, edge_distance };
        member.place_ducts();
        member.layers = member.lay_steel();
        member.strips = member.layers.iter().map(|layer| layer.strip).collect();
        member
    }

    /// The panel that a place belongs to. Where a web and a slab meet, it is the web.
    pub fn panel_at(&self, p: Point) -> Option<usize> {
        let rank = |panel: &Panel| {
            let outside = panel.pieces.iter().map(|&(a, b)| distance_to_segment(p, a, b)).fold(f64::INFINITY, f64::min)
                - panel.thickness / 2.0;
            if panel.group == Group::Web && outside < 0.0 { outside - 1e3 } else { outside }
        };
        (0..self.panels.len()).min_by(|&a, &b| rank(&self.panels[a]).total_cmp(&rank(&self.panels[b])))
    }

    fn place_ducts(&mut self) {
        let homes: Vec<Option<usize>> = self.ducts.iter().map(|duct| self.panel_at(duct.place)).collect();
        let is_solid = matches!(self.kind, Kind::Solid(_));
        for (index, panel) in self.panels.iter_mut().enumerate() {
            let (along, across) = if panel.group == Group::Web { (1, 0) } else { (0, 1) };
            let inside = || {
                self.ducts
                    .iter()
                    .zip(&homes)
                    .filter(|(_, home)| is_solid || **home == Some(index))
                    .map(|(duct, _)| duct)
            };
            let beside = |a: &Duct, b: &Duct| (a.place - b.place)[along].abs() < (a.size() + b.size())[along] / 2.0;
            let level = |duct: &Duct| {
                inside().filter(|other| beside(duct, other)).map(|other| other.size()[across]).sum::<f64>()
            };
            panel.ducts = (inside().map(level).fold(0.0, f64::max), inside().any(|duct| duct.plastic));
        }
    }

    fn lay_steel(&self) -> Vec<Layer> {
        let concrete = &self.concrete;
        let strengths = &self.strengths;
        let mut layers = Vec::new();
        let mut lay = |a: Point, b: Point, area: f64, diameter: f64, spacing: Option<f64>, panel: Option<usize>| {
            for (start, end) in concrete.effective.pieces(a, b) {
                let from = a.lerp(&b, start);
                let to = a.lerp(&b, end);
                let area = area * (end - start);
                let ends = [concrete.at(from), concrete.at(to)];
                let strip = Strip {
                    ends,
                    area,
                    modulus: strengths.es,
                    strength: strengths.fyd,
                    prestrain: 0.0,
                    limit: strengths.bar_strain,
                };
                layers.push(Layer { from, to, area, diameter, spacing, panel, is_tendon: false, strip });
            }
        };
        for (index, panel) in self.panels.iter().enumerate() {
            let Some(mesh) = panel.steel.longitudinal else { continue };
            for &(a, b) in &panel.pieces {
                lay(
                    a,
                    b,
                    panel.longitudinal * (b - a).norm(),
                    mesh.diameter.value,
                    Some(mesh.spacing.value),
                    Some(index),
                );
            }
        }
        for row in &self.bars {
            let diameter = row.diameter.map_or((row.area.value / std::f64::consts::FRAC_PI_4).sqrt(), |d| d.value);
            // A long row is a strip, unless the strain along it is not straight.
            if row.count >= 12 && !concrete.warps() {
                lay(row.from, row.to, row.area.value * row.count as f64, diameter, row.spacing(), None);
            } else {
                row.places().for_each(|p| lay(p, p, row.area.value, diameter, row.spacing(), None));
            }
        }
        layers.extend(self.ducts.iter().map(|duct| {
            let modulus = strengths.ep;
            let area = duct.area;
            let prestrain = duct.force / (duct.area * strengths.ep);
            let limit = (strengths.tendon_strain - prestrain).max(1e-3);
            let strip =
                Strip { ends: [concrete.at(duct.place); 2], area, modulus, strength: strengths.fpd, prestrain, limit };
            let diameter = 1.6 * (area / duct.count as f64).sqrt();
            Layer {
                from: duct.place,
                to: duct.place,
                area,
                diameter,
                spacing: None,
                panel: None,
                is_tendon: true,
                strip,
            }
        }));
        layers
    }

    /// All longitudinal bars, whether or not they lie in the effective width.
    pub fn bar_area(&self) -> f64 {
        let in_walls: f64 = self.panels.iter().map(|panel| panel.longitudinal * panel.length).sum();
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
