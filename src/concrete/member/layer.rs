//! The longitudinal steel, as lines and points.

use super::duct::Duct;
use super::panel::Panel;
use crate::concrete::Strengths;
use crate::concrete::body::Concrete;
use crate::concrete::strip::Strip;
use crate::model::BarRow;
use crate::model::units::Point;
use std::f64::consts::FRAC_PI_4;

/// A row of at least this many bars is as good as a strip.
const LONG_ROW: usize = 12;
/// A bundle of strands bonds as a bar of this many times the root of its area.
const BUNDLE_DIAMETER: f64 = 1.6;
/// A tendon may stretch by this much, however far it is stressed.
const LEAST_TENDON_STRAIN: f64 = 1e-3;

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

    /// What it can add to its prestress.
    pub fn spare_force(&self) -> f64 {
        self.area * (self.strip.strength - self.strip.prestrain * self.strip.modulus).max(0.0)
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

/// Bars along a line, before the effective width cuts them.
struct BarLine {
    from: Point,
    to: Point,
    area: f64,
    diameter: f64,
    spacing: Option<f64>,
    panel: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Width {
    Effective,
    Whole,
}

/// The walls' meshes, the rows of bars and the tendons.
pub fn lay(
    concrete: &Concrete,
    width: Width,
    strengths: &Strengths,
    panels: &[Panel],
    bars: &[BarRow],
    ducts: &[Duct],
) -> Vec<Layer> {
    let meshes = panels.iter().enumerate().flat_map(|(index, panel)| mesh_lines(index, panel));
    let rows = bars.iter().flat_map(|row| row_lines(row, concrete.warps()));
    let mut layers: Vec<Layer> = meshes.chain(rows).flat_map(|line| within(width, line, concrete, strengths)).collect();
    layers.extend(ducts.iter().map(|duct| tendon(duct, concrete, strengths)));
    layers
}

fn mesh_lines(index: usize, panel: &Panel) -> Vec<BarLine> {
    let Some(mesh) = panel.steel.longitudinal else { return Vec::new() };
    let line = |&(from, to): &(Point, Point)| BarLine {
        from,
        to,
        area: panel.longitudinal * (to - from).norm(),
        diameter: mesh.diameter.value,
        spacing: Some(mesh.spacing.value),
        panel: Some(index),
    };
    panel.mesh_line.iter().map(line).collect()
}

/// A long row is one strip, unless the section warps, so that the strain along it is not straight.
fn row_lines(row: &BarRow, warps: bool) -> Vec<BarLine> {
    let diameter = row.diameter.map_or((row.area.value / FRAC_PI_4).sqrt(), |diameter| diameter.value);
    let line = |from, to, area| BarLine { from, to, area, diameter, spacing: row.spacing(), panel: None };
    if row.count >= LONG_ROW && !warps {
        vec![line(row.from, row.to, row.area.value * row.count as f64)]
    } else {
        row.places().map(|place| line(place, place, row.area.value)).collect()
    }
}

fn within(width: Width, line: BarLine, concrete: &Concrete, strengths: &Strengths) -> Vec<Layer> {
    let layer = |(start, end): (f64, f64)| {
        let from = line.from.lerp(&line.to, start);
        let to = line.from.lerp(&line.to, end);
        let area = line.area * (end - start);
        let strip = Strip {
            ends: [concrete.at(from), concrete.at(to)],
            area,
            modulus: strengths.es,
            strength: strengths.fyd,
            prestrain: 0.0,
            limit: strengths.bar_strain,
        };
        let BarLine { diameter, spacing, panel, .. } = line;
        Layer { from, to, area, diameter, spacing, panel, is_tendon: false, strip }
    };
    let pieces = if width == Width::Whole { vec![(0.0, 1.0)] } else { concrete.effective.pieces(line.from, line.to) };
    pieces.into_iter().map(layer).collect()
}

fn tendon(duct: &Duct, concrete: &Concrete, strengths: &Strengths) -> Layer {
    let prestrain = duct.force / (duct.area * strengths.ep);
    let strip = Strip {
        ends: [concrete.at(duct.place); 2],
        area: duct.area,
        modulus: strengths.ep,
        strength: strengths.fpd,
        prestrain,
        limit: (strengths.tendon_strain - prestrain).max(LEAST_TENDON_STRAIN),
    };
    Layer {
        from: duct.place,
        to: duct.place,
        area: duct.area,
        diameter: BUNDLE_DIAMETER * (duct.area / duct.count as f64).sqrt(),
        spacing: None,
        panel: None,
        is_tendon: true,
        strip,
    }
}
