//! The modes in the ultimate state, where only what the checks can see carries load: the frame, even flows in the
//! walls' planes, and stringers at their joints. The twist of the plates carries none.

use super::modes::Mode;
use super::rows::Rows;
use crate::model::T;
use crate::section::walls::thin_walled::ThinWalled;
use nalgebra::{DMatrix, DVector};
use std::f64::consts::PI;

/// The frame takes this many times its elastic share of a load by itself, up to all of it.
const REDISTRIBUTION: f64 = 2.0;
/// A stiffness below this share of the greatest is rounding noise.
const NOISE: f64 = 1e-13;

/// Stiffnesses are per unit of Young's modulus, and amplitudes are multiplied by it.
#[derive(Clone, Debug)]
pub struct UltimateModes {
    pub rows: Rows,
    /// S: by shear in the cells.
    pub shear: DMatrix<f64>,
    /// D: by frame action.
    pub racking: DMatrix<f64>,
    /// The results for a unit of each mode's amplitude.
    pub per_amplitude: DMatrix<f64>,
    /// What a unit of its slope changes: it turns a part of the shear into flows around the cells.
    pub per_slope: DMatrix<f64>,
    /// For a unit of C·V''.
    pub per_bimoment: DMatrix<f64>,
    /// For a unit of S·V' − C·V'''.
    pub per_shear: DMatrix<f64>,
    /// For a unit of the load that a diaphragm takes.
    pub per_reaction: DMatrix<f64>,
    principal: Vec<Principal>,
}

/// The modes' resistances, and the frame's results in each.
pub struct Resistances<'a> {
    pub warping: &'a DMatrix<f64>,
    pub shear: DMatrix<f64>,
    pub racking: DMatrix<f64>,
    pub results: DMatrix<f64>,
}

/// A blend of modes with D = 1, which neither C nor D couples to the others.
#[derive(Clone, Debug)]
struct Principal {
    blend: DVector<f64>,
    warping: f64,
    shear: f64,
}

impl UltimateModes {
    pub fn new(thin: &ThinWalled, modes: &[Mode], resistances: Resistances, shear_ratio: f64) -> Option<Self> {
        let rows = Rows::of(thin);
        let principal = principal_modes(&resistances)?;
        let none = DMatrix::zeros(rows.of_distortion(), modes.len());
        let mut stringers = none.clone();
        let mut warping_flows = none.clone();
        let mut cell_flows = none.clone();
        for (k, mode) in modes.iter().enumerate() {
            for (node, force) in thin.stringers(&mode.warping).iter().enumerate() {
                stringers[(rows.stringer(node), k)] = *force;
            }
            for (wall, flow) in flows_without_torque(thin, &mode.warping)?.iter().enumerate() {
                warping_flows[(rows.flow(wall), k)] = -flow;
                cell_flows[(rows.flow(wall), k)] = shear_ratio * mode.flows[wall];
            }
        }
        let mut flexibility = DMatrix::zeros(modes.len(), modes.len());
        for mode in &principal {
            flexibility += &mode.blend * mode.blend.transpose() / mode.warping;
        }
        let per_shear = warping_flows * &flexibility;
        let mut per_reaction = none;
        for wall in 0..thin.walls.len() {
            per_reaction.set_row(rows.on_diaphragm(wall), &per_shear.row(rows.flow(wall)));
        }
        Some(Self {
            rows,
            per_amplitude: resistances.results,
            per_slope: cell_flows - &per_shear * &resistances.shear,
            per_bimoment: stringers * flexibility,
            per_shear,
            per_reaction,
            shear: resistances.shear,
            racking: resistances.racking,
            principal,
        })
    }

    /// The amplitudes with which the frame, by itself, takes its share of a `load` on the modes. The elastic share is
    /// that of half a sine wave of this `length`.
    pub fn frame_share(&self, load: &DVector<f64>, length: f64) -> DVector<f64> {
        let wave = (PI / length).powi(2);
        let mut amplitudes = DVector::zeros(load.len());
        for mode in &self.principal {
            let elastic = 1.0 / (1.0 + mode.shear * wave + mode.warping * wave * wave);
            amplitudes.axpy((REDISTRIBUTION * elastic).min(1.0) * mode.blend.dot(load), &mode.blend, 1.0);
        }
        amplitudes
    }
}

/// The beam carries all the torque, so a flow around the cells takes back what a growing `stress` would add to it.
fn flows_without_torque(thin: &ThinWalled, stress: &DVector<f64>) -> Option<Vec<f64>> {
    let flows = thin.mean_flows(stress)?;
    let torque = thin.work(&flows, &thin.arms());
    Some(flows.iter().zip(&thin.walls).map(|(flow, wall)| flow - torque * wall.flow[1][T]).collect())
}

fn principal_modes(resistances: &Resistances) -> Option<Vec<Principal>> {
    const MOST_SWEEPS: usize = 10_000;
    let count = resistances.racking.nrows();
    if count == 0 {
        return Some(Vec::new());
    }
    let unit = DMatrix::identity(count, count);
    let racking = &resistances.racking + &unit * (NOISE * resistances.racking.amax());
    let scaling = racking.cholesky()?.l().solve_lower_triangular(&unit)?;
    let scaled = &scaling * resistances.warping * scaling.transpose();
    let eigen = scaled.try_symmetric_eigen(f64::EPSILON, MOST_SWEEPS)?;
    let least = (NOISE * eigen.eigenvalues.amax()).max(f64::MIN_POSITIVE);
    let principal = |k: usize| {
        let blend = scaling.tr_mul(&eigen.eigenvectors.column(k));
        Principal { warping: eigen.eigenvalues[k].max(least), shear: blend.dot(&(&resistances.shear * &blend)), blend }
    };
    Some((0..count).map(principal).collect())
}
