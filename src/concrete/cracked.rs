//! The stiffness of the cracked, elastic section.

use super::member::{Kind, Member};
use super::solve::{NoConvergence, cracked_strain};
use crate::model::units::Point;
use crate::model::{MY, only};
use crate::section::walls::thin_walled::ThinWalled;
use crate::section::walls::tube::Tube;

/// EI under a moment of the sign of `sense`. `None` with no steel on the tension side.
pub fn bending_stiffness(member: &Member, modulus: f64, sense: f64) -> Result<Option<f64>, NoConvergence> {
    if member.tension_steel(Point::y() * sense, |_| true).0 == 0.0 {
        return Ok(None);
    }
    let moment = 1e-5 * modulus * member.concrete.area * sense;
    let load = member.concrete.load(&only(MY, moment));
    let strain = cracked_strain(&member.concrete, modulus, &member.elastic_steel(), &load)?;
    Ok(Some(moment * moment / strain.dot(&load)))
}

/// GK with every wall a cracked panel. `None` if a wall that carries torque lacks stirrups or longitudinal bars.
pub fn torsion_stiffness(member: &Member, modulus: f64) -> Option<f64> {
    let walls = CrackedWalls { member, modulus, longitudinal: longitudinal_per_length(member) };
    match &member.kind {
        Kind::Closed => walls.in_cells(member.profile.thin.as_ref()?),
        Kind::Solid(tube) => walls.in_tube(tube),
        Kind::Open => (0..member.panels.len()).map(|index| walls.in_flat_tube(index)).sum(),
        Kind::Unknown => None,
    }
}

/// The longitudinal bars in each panel, per length of its mid-line. A bar in a corner serves both walls.
fn longitudinal_per_length(member: &Member) -> Vec<f64> {
    let panels = &member.panels;
    let mut steel: Vec<f64> = panels.iter().map(|panel| panel.mesh_area() / panel.length).collect();
    for row in &member.bars {
        for place in row.places() {
            let mut homes: Vec<usize> = (0..panels.len()).filter(|&i| panels[i].distance_to(place) <= 0.0).collect();
            if homes.is_empty() {
                homes.extend(member.panel_at(place));
            }
            for &home in &homes {
                steel[home] += row.area.value / homes.len() as f64 / panels[home].length;
            }
        }
    }
    steel
}

struct CrackedWalls<'a> {
    member: &'a Member,
    modulus: f64,
    longitudinal: Vec<f64>,
}

impl CrackedWalls<'_> {
    /// G·t of a layer of this thickness, where the wall's steel is shared among `faces` such layers.
    fn rigidity(&self, index: usize, faces: f64, thickness: f64) -> Option<f64> {
        let along = self.longitudinal[index] / faces;
        let across = self.member.panels[index].stirrups / faces;
        let es = self.member.strengths.es;
        (along > 0.0 && across > 0.0)
            .then(|| thickness * panel_modulus(along / thickness, across / thickness, es, self.modulus))
    }

    fn in_cells(&self, thin: &ThinWalled) -> Option<f64> {
        let mut rigidities = Vec::new();
        for (index, wall) in thin.walls.iter().enumerate() {
            let uncracked = self.modulus * wall.thickness;
            rigidities.push(if wall.in_cell { self.rigidity(index, 1.0, wall.thickness)? } else { uncracked });
        }
        thin.closed_torsion(&rigidities)
    }

    fn in_tube(&self, tube: &Tube) -> Option<f64> {
        let mut flexibility = 0.0;
        for (index, panel) in self.member.panels.iter().enumerate() {
            flexibility += panel.length / self.rigidity(index, 1.0, tube.thickness)?;
        }
        Some(4.0 * tube.area.powi(2) / flexibility)
    }

    fn in_flat_tube(&self, index: usize) -> Option<f64> {
        let panel = &self.member.panels[index];
        let wall = panel.length * panel.thickness / (2.0 * (panel.length + panel.thickness));
        let long = panel.length - wall;
        let short = panel.thickness - wall;
        Some(2.0 * (long * short).powi(2) * self.rigidity(index, 2.0, wall)? / (long + short))
    }
}

/// cot² of the angle at which a cracked, elastic panel in pure shear is compressed.
pub fn elastic_cot_squared(longitudinal_ratio: f64, stirrup_ratio: f64, modular_ratio: f64) -> f64 {
    ((1.0 / stirrup_ratio + modular_ratio) / (1.0 / longitudinal_ratio + modular_ratio)).sqrt()
}

/// The shear modulus of that panel (Kaufmann, 2020).
fn panel_modulus(longitudinal_ratio: f64, stirrup_ratio: f64, es: f64, ec: f64) -> f64 {
    let cot2 = elastic_cot_squared(longitudinal_ratio, stirrup_ratio, es / ec);
    es / (cot2 / longitudinal_ratio + 1.0 / (cot2 * stirrup_ratio) + es / ec * (cot2 + 2.0 + 1.0 / cot2))
}
