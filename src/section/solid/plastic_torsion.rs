//! Elastoplastic St Venant torsion: radial return and Newton iteration (Wagner and Gruttmann, 2003, section 9).
//!
//! Stresses are in units of the shear yield stress, strains in units of the yield strain.

use super::element::{Element, GAUSS};
use super::warping::{Solid, free_system, hold, swirl};
use crate::model::units::Point;
use nalgebra::Matrix2;

#[derive(Clone, Debug)]
pub struct TorqueTwist {
    /// Twist per length in rad/m, torque in Nm, and the share of the area that has yielded.
    pub curve: Vec<(f64, f64, f64)>,
    /// For each triangle, the torque at which it yields.
    pub yields_at: Vec<Option<f64>>,
}

struct GaussPoint {
    gradients: [Point; 6],
    swirl: Point,
    weight: f64,
    plastic_strain: Point,
    accumulated: f64,
}

struct Response {
    stress: Point,
    tangent: Matrix2<f64>,
    slip: f64,
    energy: f64,
}

impl GaussPoint {
    /// Equation (44) of the paper.
    fn respond(&self, twist: f64, warping: [f64; 6], hardening: f64) -> Response {
        let strain = self.gradients.iter().zip(warping).fold(self.swirl, |sum, (g, w)| sum + g * w) * twist;
        let trial = strain - self.plastic_strain;
        let (size, strength) = (trial.norm(), 1.0 + hardening * self.accumulated);
        if size <= strength {
            return Response { stress: trial, tangent: Matrix2::identity(), slip: 0.0, energy: size * size / 2.0 };
        }
        let slip = (size - strength) / (1.0 + hardening);
        let (beta, normal) = ((size - slip) / size, trial / size);
        // A trace of stiffness along the flow keeps the tangent definite; the stresses do not see it.
        let beta_bar = beta - (hardening / (1.0 + hardening)).max(1e-4 * beta);
        Response {
            stress: trial * beta,
            tangent: Matrix2::identity() * beta - normal * normal.transpose() * beta_bar,
            slip,
            energy: (size * size - slip * slip * (1.0 + hardening)) / 2.0,
        }
    }
}

/// Twists the section until the torque levels off; with hardening, until it has done so without.
pub fn twist(solid: &Solid, yield_stress: f64, shear_modulus: f64, hardening: f64) -> Result<TorqueTwist, String> {
    let failed = || "the elastoplastic torsion does not converge".to_owned();
    let (mesh, hardening) = (&solid.mesh, hardening / shear_modulus);
    let mut points: Vec<GaussPoint> = (0..mesh.triangles.len())
        .flat_map(|t| {
            let element = Element::new(mesh.corners(t));
            GAUSS.map(|at| GaussPoint {
                gradients: element.gradients(at),
                swirl: swirl(element.place(at)),
                weight: element.area / 3.0,
                plastic_strain: Point::zeros(),
                accumulated: 0.0,
            })
        })
        .collect();
    let area: f64 = points.iter().map(|point| point.weight).sum();
    let mut system = free_system(mesh).ok_or_else(failed)?;
    let (to_torque, to_twist) = (yield_stress * solid.scale.powi(3), yield_stress / (shear_modulus * solid.scale));
    let first_yield = solid.wt * solid.scale / solid.it;
    let mut result = TorqueTwist { curve: vec![(0.0, 0.0, 0.0)], yields_at: vec![None; mesh.triangles.len()] };
    let (mut warping, mut twist) = (vec![0.0; mesh.node_count()], first_yield);

    for step in 0..60 {
        let respond = |warping: &[f64], twist: f64| -> Vec<Response> {
            let at = |(i, point): (usize, &GaussPoint)| {
                point.respond(twist, mesh.nodes(i / 3).map(|n| warping[n]), hardening)
            };
            points.iter().enumerate().map(at).collect()
        };
        let energy = |state: &[Response]| points.iter().zip(state).map(|(p, r)| p.weight * r.energy).sum::<f64>();
        // The warping starts from the elastic solution, which a tiny twist gives in one iteration.
        let trial_twist = if step == 0 { twist * 1e-6 } else { twist };
        let mut state = respond(&warping, trial_twist);
        let mut converged = false;
        for _ in 0..200 {
            let mut residual = vec![0.0; warping.len()];
            for (i, (point, response)) in points.iter().zip(&state).enumerate() {
                for (&node, gradient) in mesh.nodes(i / 3).iter().zip(&point.gradients) {
                    residual[node] -= gradient.dot(&response.stress) * point.weight;
                }
            }
            let tangent = |t: usize| hold(t, stiffness(&points[3 * t..3 * t + 3], &state[3 * t..3 * t + 3]));
            system.factorise(tangent).ok_or_else(failed)?;
            let mut change = residual.clone();
            system.solve(&mut change);
            let (gain, before) = (change.iter().zip(&residual).map(|(c, r)| c * r).sum::<f64>(), energy(&state));
            converged = gain <= 2e-5 * before;
            for halvings in 0..30 {
                let length = 0.5_f64.powi(halvings);
                let moved: Vec<f64> = warping.iter().zip(&change).map(|(w, c)| w + c * length / trial_twist).collect();
                let moved_state = respond(&moved, trial_twist);
                if energy(&moved_state) <= before - 0.1 * length * gain {
                    (warping, state) = (moved, moved_state);
                    break;
                }
            }
            if converged {
                break;
            }
        }
        if !converged {
            return Err(failed());
        }
        if step == 0 {
            state = respond(&warping, twist);
        }
        // The work of the stresses on the whole twist mode is the torque, and is blind to a small residual.
        let (mut torque, mut yielded) = (0.0, 0.0);
        for (i, (point, response)) in points.iter_mut().zip(&state).enumerate() {
            let nodes = mesh.nodes(i / 3);
            let mode = point.gradients.iter().zip(nodes).fold(point.swirl, |sum, (g, n)| sum + g * warping[n]);
            torque += response.stress.dot(&mode) * point.weight * to_torque;
            if response.slip > 0.0 {
                point.plastic_strain += response.stress.normalize() * response.slip;
                point.accumulated += response.slip;
                yielded += point.weight / area;
            }
        }
        for (t, at) in result.yields_at.iter_mut().enumerate() {
            if state[3 * t..3 * t + 3].iter().filter(|response| response.slip > 0.0).count() >= 2 {
                at.get_or_insert(torque);
            }
        }
        let before = result.curve[step].1;
        result.curve.push((twist * to_twist, torque, yielded));
        if torque - before < 4e-4 * torque || (hardening > 0.0 && yielded > 0.95) {
            return Ok(result);
        }
        twist *= if yielded < 0.7 { 1.3 } else { 1.8 };
    }
    Err(failed())
}

fn stiffness(points: &[GaussPoint], state: &[Response]) -> [[f64; 6]; 6] {
    let mut matrix = [[0.0; 6]; 6];
    for (point, response) in points.iter().zip(state) {
        for (row, left) in matrix.iter_mut().zip(&point.gradients) {
            let pushed = response.tangent * left * point.weight;
            row.iter_mut().zip(&point.gradients).for_each(|(entry, right)| *entry += pushed.dot(right));
        }
    }
    matrix
}
