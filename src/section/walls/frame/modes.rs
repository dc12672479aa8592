//! The ways in which the walls of a section can slide along themselves and distort it.

use crate::section::geometry::graph::touches;
use crate::section::walls::thin_walled::ThinWalled;
use nalgebra::DVector;

pub struct Mode {
    /// How far each wall slides along itself.
    pub slides: Vec<f64>,
    /// At each node.
    pub warping: DVector<f64>,
    /// The shear flow in each wall.
    pub flows: Vec<f64>,
}

/// Each mechanism, with the twist that leaves no torque and the translation that leaves no bending.
pub fn distortion_modes(thin: &ThinWalled) -> Option<Vec<Mode>> {
    let thickness = thin.thicknesses();
    let arms = thin.arms();
    let twist = thin.relax(&thickness, &arms)?;
    let mut modes = Vec::new();
    for mechanism in mechanisms(thin) {
        let own = thin.relax(&thickness, mechanism.as_slice())?;
        let turn = if thin.cells > 0 {
            -thin.work(&own.flows, &arms) / thin.work(&twist.flows, &arms)
        } else if thin.is_free_of_warping() {
            0.0
        } else {
            thin.product(&own.warping, &thin.omega) / thin.iw
        };
        let (warping, shift) = thin.without_plane(&(own.warping + &twist.warping * turn));
        let slide = |w: usize| mechanism[w] + turn * arms[w] + shift.dot(&thin.walls[w].direction());
        // A single cell has no flow without a torque.
        let flow = |(own, twist): (&f64, &f64)| if thin.cells > 1 { own + turn * twist } else { 0.0 };
        let flows = own.flows.iter().zip(&twist.flows).map(flow).collect();
        modes.push(Mode { slides: (0..arms.len()).map(slide).collect(), warping, flows });
    }
    Some(modes)
}

/// The slides of the walls that stretch none of them and are no rigid movement.
fn mechanisms(thin: &ThinWalled) -> Vec<DVector<f64>> {
    let count = thin.walls.len();
    let alone = |wall: usize| DVector::from_fn(count, |w, _| if w == wall { 1.0 } else { 0.0 });
    let along = |axis: usize| DVector::from_fn(count, |w, _| thin.walls[w].direction()[axis]);
    // A set of slides is possible if, at each node, it is the projection of one movement on the walls that meet there.
    let mut barred = Vec::new();
    for node in 0..thin.model.nodes.len() {
        let meets = |w: usize| touches(&thin.model.walls[w], node);
        let local = |axis: usize| along(axis).map_with_location(|w, _, value| if meets(w) { value } else { 0.0 });
        let mut basis = Vec::new();
        extend_basis(&mut basis, [local(0), local(1)].into_iter());
        barred.extend(extend_basis(&mut basis, (0..count).filter(|&w| meets(w)).map(alone)));
    }
    let rigid = [along(0), along(1), DVector::from_vec(thin.arms())];
    let mut basis = Vec::new();
    extend_basis(&mut basis, barred.into_iter().chain(rigid));
    extend_basis(&mut basis, (0..count).map(alone))
}

/// Adds to an orthonormal `basis` what is new in each candidate, in their order; returns what was added.
fn extend_basis(basis: &mut Vec<DVector<f64>>, candidates: impl Iterator<Item = DVector<f64>>) -> Vec<DVector<f64>> {
    let known = basis.len();
    for mut candidate in candidates {
        let size = candidate.norm();
        for vector in basis.iter().chain(basis.iter()) {
            candidate -= vector * vector.dot(&candidate);
        }
        if candidate.norm() > 1e-5 * size.max(1.0) {
            basis.push(candidate.normalize());
        }
    }
    basis[known..].to_vec()
}
