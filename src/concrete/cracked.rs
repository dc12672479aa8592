//! The stiffness of the cracked, elastic section.

use super::body::Strip;
use super::member::{Kind, Member};
use super::solve::{NoConvergence, cracked_strain};
use crate::model::units::Point;
use crate::model::{MY, only};

impl Member {
    /// The steel without a yield point. Tendons add only what they gain beyond their prestress, which is then a load.
    pub fn elastic_steel(&self) -> Vec<Strip> {
        self.strips.iter().map(|strip| Strip { strength: f64::MAX, prestrain: 0.0, ..*strip }).collect()
    }

    /// EI under a moment of the sign of `sense`. `None` with no steel on the tension side.
    pub fn cracked_bending(&self, modulus: f64, sense: f64) -> Result<Option<f64>, NoConvergence> {
        if self.tension_steel(Point::y() * sense, |_| true).0 == 0.0 {
            return Ok(None);
        }
        let moment = 1e-5 * modulus * self.concrete.area * sense;
        let load = self.concrete.load(&only(MY, moment));
        let strain = cracked_strain(&self.concrete, modulus, &self.elastic_steel(), &load)?;
        Ok(Some(moment * moment / strain.dot(&load)))
    }

    /// The longitudinal bars in each panel, per length of its mid-line. A bar in a corner serves both walls.
    fn longitudinal_per_length(&self) -> Vec<f64> {
        let mut steel: Vec<f64> = self.panels.iter().map(|panel| panel.longitudinal).collect();
        for (row, p) in self.bars.iter().flat_map(|row| row.places().map(move |p| (row, p))) {
            let holds = |index: &usize| {
                let panel = &self.panels[*index];
                panel.pieces.iter().any(|&(a, b)| {
                    crate::section::geometry::region::distance_to_segment(p, a, b) <= panel.thickness / 2.0
                })
            };
            let mut homes: Vec<usize> = (0..self.panels.len()).filter(holds).collect();
            if homes.is_empty() {
                homes.extend(self.panel_at(p));
            }
            homes.iter().for_each(|&i| steel[i] += row.area.value / homes.len() as f64 / self.panels[i].length);
        }
        steel
    }

    /// GK with every wall a cracked panel. `None` if a wall that carries torque lacks stirrups or longitudinal bars.
    pub fn cracked_torsion(&self, modulus: f64) -> Option<f64> {
        let es = self.strengths.es;
        let longitudinal = self.longitudinal_per_length();
        let rigidity = |index: usize, faces: f64, thickness: f64| {
            let along = longitudinal[index] / faces;
            let across = self.panels[index].stirrups / faces;
            (along > 0.0 && across > 0.0)
                .then(|| thickness * panel_modulus(along / thickness, across / thickness, es, modulus))
        };
        let panels = self.panels.iter().enumerate();
        match (&self.kind, &self.profile.thin) {
            (Kind::Closed, Some(thin)) => {
                let of = |(i, wall): (usize, &crate::section::walls::thin_walled::WallFlow)| {
                    if wall.in_cell { rigidity(i, 1.0, wall.thickness) } else { Some(modulus * wall.thickness) }
                };
                thin.closed_torsion(&thin.walls.iter().enumerate().map(of).collect::<Option<Vec<f64>>>()?)
            }
            (Kind::Solid(tube), _) => {
                let flexibility = panels.map(|(i, panel)| Some(panel.length / rigidity(i, 1.0, tube.thickness)?));
                Some(4.0 * tube.area.powi(2) / flexibility.sum::<Option<f64>>()?)
            }
            (Kind::Open, _) => panels
                .map(|(i, panel)| {
                    let wall = panel.length * panel.thickness / (2.0 * (panel.length + panel.thickness));
                    let long = panel.length - wall;
                    let short = panel.thickness - wall;
                    Some(2.0 * (long * short).powi(2) * rigidity(i, 2.0, wall)? / (long + short))
                })
                .sum(),
            _ => None,
        }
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
