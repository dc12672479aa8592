//! The sum of the normal stresses that a strain gives.

use super::claim::Plane;
use super::objection::{Objection, within};
use super::shear::Total;
use crate::concrete::Strengths;
use crate::concrete::member::{Layer, Member};
use crate::model::units::Point;

/// The concrete between two corners' levels is summed in this many slices, and a line of steel in this many bars.
const SLICES: usize = 24;
const BARS: usize = 256;
/// The search stops once a strain is this near its limit, where the load has long ceased to rise.
const STRAIN_SLACK: f64 = 1.02;

/// The parabola-rectangle, with no tension.
fn concrete_stress(strengths: &Strengths, strain: f64) -> f64 {
    let ratio = (-strain / strengths.peak_strain).clamp(0.0, 1.0);
    -strengths.fcd * (1.0 - (1.0 - ratio).powf(strengths.exponent))
}

struct Strained<'a> {
    member: &'a Member,
    plane: Plane,
    centroid: Point,
}

pub fn stresses(member: &Member, plane: Plane) -> Result<Total, Objection> {
    let section = Strained { member, plane, centroid: member.profile.geometry.centroid };
    let mut total = Total::default();
    if member.concrete.warps() {
        section.add_patches(&mut total);
    } else {
        section.add_slices(&mut total);
    }
    let crushing = member.strengths.crushing_strain.max(member.strengths.peak_strain);
    for &corner in member.profile.region.outline() {
        let shortening = -section.strain(corner, member.concrete.omega_at(corner));
        within(shortening, STRAIN_SLACK * crushing, Objection::Strain)?;
    }
    for layer in &member.layers {
        section.add_steel(layer, &mut total)?;
    }
    Ok(total)
}

impl Strained<'_> {
    fn strain(&self, place: Point, omega: f64) -> f64 {
        self.plane.at_centroid + self.plane.gradient.dot(&(place - self.centroid)) + self.plane.warping * omega
    }

    fn add_patches(&self, total: &mut Total) {
        for patch in self.member.concrete.patches() {
            let stress = concrete_stress(&self.member.strengths, self.strain(patch.centre, patch.omega));
            total.add_tension(stress * patch.area, patch.centre - self.centroid, patch.omega);
        }
    }

    /// Slices of equal strain. Each edge that a slice crosses adds the strip from a line through the centroid to itself.
    fn add_slices(&self, total: &mut Total) {
        let rising = self.plane.gradient.try_normalize(0.0).unwrap_or(Point::y());
        let across = Point::new(rising.y, -rising.x);
        let slope = self.plane.gradient.norm();
        let local = |p: Point| Point::new(across.dot(&(p - self.centroid)), rising.dot(&(p - self.centroid)));
        let edges: Vec<_> = self.member.concrete.effective.region.edges().map(|(a, b)| (local(a), local(b))).collect();
        let mut levels: Vec<f64> = edges.iter().map(|(start, _)| start.y).collect();
        if slope > 0.0 {
            levels.extend(
                [0.0, -self.member.strengths.peak_strain].map(|strain| (strain - self.plane.at_centroid) / slope),
            );
        }
        levels.sort_by(f64::total_cmp);
        for &[from, to] in levels.array_windows() {
            let height = (to - from) / SLICES as f64;
            for level in (0..SLICES).map(|slice| from + height * (slice as f64 + 0.5)) {
                let stress = concrete_stress(&self.member.strengths, self.plane.at_centroid + slope * level);
                if stress == 0.0 {
                    continue;
                }
                let mut width = 0.0;
                let mut moment = 0.0;
                for (a, b) in edges.iter().filter(|(a, b)| (a.y > level) != (b.y > level)) {
                    let reach = a.x + (b.x - a.x) * (level - a.y) / (b.y - a.y);
                    width += reach * (b.y - a.y).signum();
                    moment += reach * reach / 2.0 * (b.y - a.y).signum();
                }
                if width > 1e-9 {
                    total.add_tension(stress * width * height, across * (moment / width) + rising * level, 0.0);
                }
            }
        }
    }

    fn add_steel(&self, layer: &Layer, total: &mut Total) -> Result<(), Objection> {
        let strengths = &self.member.strengths;
        let modulus = if layer.is_tendon { strengths.ep } else { strengths.es };
        let strength = if layer.is_tendon { strengths.fpd } else { strengths.fyd };
        let [at_start, at_end] = [layer.from, layer.to].map(|end| self.member.concrete.omega_at(end));
        let bars = if layer.from == layer.to { 1 } else { BARS };
        for along in (0..bars).map(|bar| (bar as f64 + 0.5) / bars as f64) {
            let place = layer.from.lerp(&layer.to, along);
            let omega = at_start + (at_end - at_start) * along;
            let strain = self.strain(place, omega);
            within(strain, STRAIN_SLACK * layer.strip.limit, Objection::Strain)?;
            let stress = (modulus * (strain + layer.strip.prestrain)).clamp(-strength, strength);
            total.add_tension(stress * layer.area / bars as f64, place - self.centroid, omega);
        }
        Ok(())
    }
}
