//! Elastoplastic St Venant torsion: radial return and Newton iteration (Wagner and Gruttmann, 2003, section 9).
//!
//! Stresses are in units of the shear yield stress, strains in units of the yield strain.

use super::element::GAUSS;
use super::field::{dot, free_system, hold};
use super::mesh::Mesh;
use super::sparse::System;
use super::torsion::swirl;
use super::warping::Solid;
use crate::model::units::Point;
use nalgebra::Matrix2;

const MOST_STEPS: usize = 60;
const MOST_ITERATIONS: usize = 200;
const MOST_HALVINGS: i32 = 30;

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
    /// The strain per unit of twist.
    fn mode(&self, warping: [f64; 6]) -> Point {
        self.gradients.iter().zip(warping).fold(self.swirl, |sum, (gradient, w)| sum + gradient * w)
    }

    /// Equation (44) of the paper.
    fn respond(&self, twist: f64, warping: [f64; 6], hardening: f64) -> Response {
        let strain = self.mode(warping) * twist;
        let trial = strain - self.plastic_strain;
        let size = trial.norm();
        let strength = 1.0 + hardening * self.accumulated;
        if size <= strength {
            return Response { stress: trial, tangent: Matrix2::identity(), slip: 0.0, energy: size * size / 2.0 };
        }
        let slip = (size - strength) / (1.0 + hardening);
        let beta = (size - slip) / size;
        let normal = trial / size;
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
    let hardening = hardening / shear_modulus;
    let mut bar = TwistedBar::new(&solid.mesh, hardening).ok_or_else(failed)?;
    let to_torque = yield_stress * solid.scale.powi(3);
    let to_twist = yield_stress / (shear_modulus * solid.scale);
    let first_yield = solid.wt * solid.scale / solid.it;

    // The warping starts from the elastic solution, which a tiny twist gives in one iteration.
    bar.find_equilibrium(first_yield * 1e-6).ok_or_else(failed)?;
    let mut twist = first_yield;
    let mut state = bar.respond(&bar.warping, twist);
    let mut last_torque = 0.0;
    let mut result = TorqueTwist { curve: vec![(0.0, 0.0, 0.0)], yields_at: vec![None; solid.mesh.triangles.len()] };
    for _ in 0..MOST_STEPS {
        let torque = bar.torque(&state, to_torque);
        let yielded = bar.yielded_share(&state);
        result.curve.push((twist * to_twist, torque, yielded));
        for (yields_at, responses) in result.yields_at.iter_mut().zip(state.chunks(GAUSS.len())) {
            if responses.iter().filter(|response| response.slip > 0.0).count() >= 2 {
                yields_at.get_or_insert(torque);
            }
        }
        if torque - last_torque < 4e-4 * torque || (hardening > 0.0 && yielded > 0.95) {
            return Ok(result);
        }
        last_torque = torque;
        bar.keep_slip(&state);
        twist *= if yielded < 0.7 { 1.3 } else { 1.8 };
        state = bar.find_equilibrium(twist).ok_or_else(failed)?;
    }
    Err(failed())
}

/// A section on its way through the steps of twist.
struct TwistedBar<'a> {
    mesh: &'a Mesh,
    hardening: f64,
    /// Triangle by triangle.
    points: Vec<GaussPoint>,
    system: System,
    /// Per unit of twist.
    warping: Vec<f64>,
}

impl<'a> TwistedBar<'a> {
    fn new(mesh: &'a Mesh, hardening: f64) -> Option<Self> {
        let points_of = |triangle: usize| {
            let element = mesh.element(triangle);
            GAUSS.map(|at| GaussPoint {
                gradients: element.gradients(at),
                swirl: swirl(element.place(at)),
                weight: element.area / 3.0,
                plastic_strain: Point::zeros(),
                accumulated: 0.0,
            })
        };
        let points = (0..mesh.triangles.len()).flat_map(points_of).collect();
        Some(Self { mesh, hardening, points, system: free_system(mesh)?, warping: vec![0.0; mesh.node_count()] })
    }

    /// Each Gauss point with the nodes of its triangle.
    fn points_with_nodes(&self) -> impl Iterator<Item = (&GaussPoint, [usize; 6])> {
        self.points.iter().enumerate().map(|(i, point)| (point, self.mesh.nodes(i / GAUSS.len())))
    }

    fn respond(&self, warping: &[f64], twist: f64) -> Vec<Response> {
        let points = self.points_with_nodes();
        points.map(|(point, nodes)| point.respond(twist, nodes.map(|n| warping[n]), self.hardening)).collect()
    }

    fn energy(&self, state: &[Response]) -> f64 {
        self.points.iter().zip(state).map(|(point, response)| point.weight * response.energy).sum()
    }

    fn residual(&self, state: &[Response]) -> Vec<f64> {
        let mut residual = vec![0.0; self.warping.len()];
        for ((point, nodes), response) in self.points_with_nodes().zip(state) {
            for (node, gradient) in nodes.into_iter().zip(&point.gradients) {
                residual[node] -= gradient.dot(&response.stress) * point.weight;
            }
        }
        residual
    }

    /// The change of warping that the tangent stiffness needs to carry `residual`.
    fn newton_step(&mut self, state: &[Response], residual: &[f64]) -> Option<Vec<f64>> {
        self.system.factorise(|triangle| {
            let own = GAUSS.len() * triangle..GAUSS.len() * (triangle + 1);
            hold(triangle, stiffness(&self.points[own.clone()], &state[own]))
        })?;
        let mut change = residual.to_vec();
        self.system.solve(&mut change);
        Some(change)
    }

    /// Moves the warping to the least energy under `twist`, halving each step until the energy falls enough.
    fn find_equilibrium(&mut self, twist: f64) -> Option<Vec<Response>> {
        let mut state = self.respond(&self.warping, twist);
        for _ in 0..MOST_ITERATIONS {
            let residual = self.residual(&state);
            let change = self.newton_step(&state, &residual)?;
            let gain = dot(&change, &residual);
            let before = self.energy(&state);
            for halvings in 0..MOST_HALVINGS {
                let length = 0.5_f64.powi(halvings);
                let moved: Vec<f64> = self.warping.iter().zip(&change).map(|(w, c)| w + c * length / twist).collect();
                let moved_state = self.respond(&moved, twist);
                if self.energy(&moved_state) <= before - 0.1 * length * gain {
                    self.warping = moved;
                    state = moved_state;
                    break;
                }
            }
            if gain <= 2e-5 * before {
                return Some(state);
            }
        }
        None
    }

    /// The work of the stresses on the whole twist mode is the torque, and is blind to a small residual.
    fn torque(&self, state: &[Response], to_torque: f64) -> f64 {
        let mut torque = 0.0;
        for ((point, nodes), response) in self.points_with_nodes().zip(state) {
            let mode = point.mode(nodes.map(|n| self.warping[n]));
            torque += response.stress.dot(&mode) * point.weight * to_torque;
        }
        torque
    }

    fn yielded_share(&self, state: &[Response]) -> f64 {
        let area: f64 = self.points.iter().map(|point| point.weight).sum();
        let yielding = self.points.iter().zip(state).filter(|(_, response)| response.slip > 0.0);
        yielding.fold(0.0, |share, (point, _)| share + point.weight / area)
    }

    /// Makes the plastic strain of a step lasting.
    fn keep_slip(&mut self, state: &[Response]) {
        for (point, response) in self.points.iter_mut().zip(state).filter(|(_, response)| response.slip > 0.0) {
            point.plastic_strain += response.stress.normalize() * response.slip;
            point.accumulated += response.slip;
        }
    }
}

fn stiffness(points: &[GaussPoint], state: &[Response]) -> [[f64; 6]; 6] {
    let mut matrix = [[0.0; 6]; 6];
    for (point, response) in points.iter().zip(state) {
        for (row, left) in matrix.iter_mut().zip(&point.gradients) {
            let pushed = response.tangent * left * point.weight;
            for (entry, right) in row.iter_mut().zip(&point.gradients) {
                *entry += pushed.dot(right);
            }
        }
    }
    matrix
}
