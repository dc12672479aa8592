//! The walls as a plane frame: their bending under load, and the modes in which the section distorts.
//!
//! A distortion mode slides the walls along themselves in a way that no rigid movement does. It does no work with
//! the flows of beam theory, so along the girder it obeys C·V'''' − S·V'' + D·V = p by itself (Vlasov, 1961).

use super::thin_walled::ThinWalled;
use crate::model::units::Point;
use nalgebra::{Cholesky, DMatrix, DVector, Dyn, Matrix4, SMatrix, Vector4};

/// Moments are given at this many even places along each wall, ends included.
pub const PLACES: usize = 5;

/// A frame's results are the moments of all walls, and then for each wall the tension with which it hangs up the slabs
/// at its foot: this many for each wall.
pub const RESULTS: usize = PLACES + 1;

/// Stiffnesses are per unit of Young's modulus.
#[derive(Clone, Debug)]
pub struct Frame {
    walls: Vec<Bar>,
    /// With every wall held against sliding along itself.
    held: Cholesky<f64, Dyn>,
    /// The movement of the nodes in each mode: y, z and rotation.
    shapes: DMatrix<f64>,
    /// C: resistance of the modes to warping.
    pub warping: DMatrix<f64>,
    /// S: their resistance by shear in the cells and twist of the plates.
    pub shear: DMatrix<f64>,
    /// D: their resistance by frame action.
    pub racking: DMatrix<f64>,
    /// The results in each mode.
    pub moments: DMatrix<f64>,
    /// The warping of the nodes in each mode.
    pub nodal_warping: DMatrix<f64>,
}

#[derive(Clone, Debug)]
struct Bar {
    dofs: [usize; 6],
    direction: Point,
    length: f64,
    is_web: bool,
    /// From the six nodal movements to deflection and slope at both ends.
    bend: SMatrix<f64, 4, 6>,
    stiffness: Matrix4<f64>,
}

impl Bar {
    fn ends(&self, movement: &DVector<f64>) -> Vector4<f64> {
        self.bend * SMatrix::<f64, 6, 1>::from(self.dofs.map(|dof| movement[dof]))
    }
}

/// A force per length of girder on a wall, at a share of the way along it.
#[derive(Clone, Copy, Debug)]
pub struct WallLoad {
    pub wall: usize,
    pub along: f64,
    pub force: Point,
}

/// What a load does to a slice of the girder.
#[derive(Clone, Debug)]
pub struct Slice {
    /// The results while no wall slides.
    pub moments: DVector<f64>,
    /// The load on each distortion mode.
    pub modal: DVector<f64>,
}

/// The cubic shapes of a beam of length `l`, at the share `x` of it.
pub fn hermite(x: f64, l: f64) -> Vector4<f64> {
    let rest = 1.0 - x;
    Vector4::new(rest * rest * (1.0 + 2.0 * x), l * x * rest * rest, x * x * (3.0 - 2.0 * x), -l * x * x * rest)
}

/// The bending stiffness of a beam of length `l` and unit rigidity.
#[rustfmt::skip]
pub fn beam_stiffness(l: f64) -> Matrix4<f64> {
    Matrix4::new(
        12.0, 6.0 * l, -12.0, 6.0 * l,
        6.0 * l, 4.0 * l * l, -6.0 * l, 2.0 * l * l,
        -12.0, -6.0 * l, 12.0, -6.0 * l,
        6.0 * l, 2.0 * l * l, -6.0 * l, 4.0 * l * l,
    ) / l.powi(3)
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

/// The slides of the walls that stretch none of them and are no rigid movement.
fn mechanisms(thin: &ThinWalled) -> Vec<DVector<f64>> {
    let (count, nodes) = (thin.walls.len(), thin.model.nodes.len());
    let along = |axis: usize| DVector::from_fn(count, |w, _| thin.walls[w].direction()[axis]);
    // A set of slides is possible if, at each node, it is the projection of one movement on the walls that meet there.
    let mut barred = Vec::new();
    for node in 0..nodes {
        let meets = |w: usize| thin.model.walls[w].from == node || thin.model.walls[w].to == node;
        let local = |axis: usize| along(axis).map_with_location(|w, _, value| if meets(w) { value } else { 0.0 });
        let mut basis = Vec::new();
        extend_basis(&mut basis, [local(0), local(1)].into_iter());
        let unit = |w: usize| DVector::from_fn(count, |i, _| f64::from(i == w));
        barred.extend(extend_basis(&mut basis, (0..count).filter(|&w| meets(w)).map(unit)));
    }
    let mut basis = Vec::new();
    extend_basis(&mut basis, barred.into_iter().chain([along(0), along(1), DVector::from_vec(thin.arms())]));
    extend_basis(&mut basis, (0..count).map(|w| DVector::from_fn(count, |i, _| f64::from(i == w))))
}

impl Frame {
    /// `span` sets how firmly the twisting stiffness of an open section's webs clamps its slab.
    pub fn new(thin: &ThinWalled, poisson: f64, span: f64) -> Option<Self> {
        let (size, shear_ratio) = (3 * thin.model.nodes.len(), 0.5 / (1.0 + poisson));
        let walls: Vec<Bar> = (thin.model.walls.iter().zip(&thin.walls))
            .map(|(wall, flow)| {
                let (d, mut bend) = (flow.direction(), SMatrix::<f64, 4, 6>::zeros());
                for end in 0..2 {
                    (bend[(2 * end, 3 * end)], bend[(2 * end, 3 * end + 1)], bend[(2 * end + 1, 3 * end + 2)]) =
                        (-d.y, d.x, 1.0);
                }
                let dofs = [0, 1, 2, 3, 4, 5].map(|i| 3 * [wall.from, wall.to][i / 3] + i % 3);
                let rigidity = flow.thickness.powi(3) / (12.0 * (1.0 - poisson * poisson));
                Bar {
                    dofs,
                    direction: d,
                    length: flow.length,
                    is_web: flow.is_web(),
                    bend,
                    stiffness: beam_stiffness(flow.length) * rigidity,
                }
            })
            .collect();
        let twisting = |w: usize| shear_ratio * thin.walls[w].length * thin.walls[w].thickness.powi(3) / 3.0;
        let mut bending = DMatrix::<f64>::zeros(size, size);
        for bar in &walls {
            let global = bar.bend.transpose() * bar.stiffness * bar.bend;
            (0..36).for_each(|k| bending[(bar.dofs[k / 6], bar.dofs[k % 6])] += global[(k / 6, k % 6)]);
        }
        let rigid = 1e7 * walls.iter().map(|bar| bar.stiffness[(0, 0)]).sum::<f64>() / walls.len() as f64;
        let mut held = bending.clone();
        for (w, bar) in walls.iter().enumerate() {
            for first in [bar.dofs[0], bar.dofs[3]] {
                let mut block = held.fixed_view_mut::<2, 2>(first, first);
                block += bar.direction * bar.direction.transpose() * rigid;
                if thin.cells == 0 && thin.walls[w].is_web() {
                    held[(first + 2, first + 2)] += twisting(w) / 2.0 * (std::f64::consts::PI / span).powi(2);
                }
            }
        }
        let held = held.cholesky()?;

        let modes = mechanisms(thin);
        let (thickness, arms) = (thin.thicknesses(), thin.arms());
        let (twist_warping, twist_flows) = thin.relax(&thickness, &arms)?;
        let mut shapes = DMatrix::zeros(size, modes.len());
        let mut nodal_warping = DMatrix::zeros(size / 3, modes.len());
        let mut flows = Vec::new();
        for (k, mode) in modes.iter().enumerate() {
            // Add the twist that leaves no torque, and the translation that leaves no bending.
            let (warping, flow) = thin.relax(&thickness, mode.as_slice())?;
            let turn = match thin.cells {
                0 if thin.is_free_of_warping() => 0.0,
                0 => thin.product(&warping, &thin.omega) / thin.iw,
                _ => -thin.work(&flow, &arms) / thin.work(&twist_flows, &arms),
            };
            let (warping, shift) = thin.without_plane(&(warping + &twist_warping * turn));
            nodal_warping.set_column(k, &warping);
            flows.push(flow.iter().zip(&twist_flows).map(|(q, t)| q + turn * t).collect::<Vec<_>>());
            let mut pull = DVector::zeros(size);
            for (w, bar) in walls.iter().enumerate() {
                let slide = mode[w] + turn * arms[w] + shift.dot(&bar.direction);
                for first in [bar.dofs[0], bar.dofs[3]] {
                    let mut rows = pull.fixed_rows_mut::<2>(first);
                    rows += bar.direction * (rigid * slide);
                }
            }
            shapes.set_column(k, &held.solve(&pull));
        }
        let chord_turn = |w: usize, k: usize| {
            let ends = walls[w].ends(&shapes.column(k).into());
            (ends[2] - ends[0]) / walls[w].length
        };
        let square = |entry: &dyn Fn(usize, usize) -> f64| DMatrix::from_fn(modes.len(), modes.len(), entry);
        let shear = square(&|k, l| {
            let cell = |w: usize| shear_ratio * flows[k][w] * flows[l][w] * walls[w].length / thickness[w];
            (0..walls.len()).map(|w| cell(w) + twisting(w) * chord_turn(w, k) * chord_turn(w, l)).sum()
        });
        let warping = square(&|k, l| thin.product(&nodal_warping.column(k).into(), &nodal_warping.column(l).into()));
        let racking = shapes.transpose() * bending * &shapes;
        let mut moments = DMatrix::zeros(RESULTS * walls.len(), modes.len());
        (0..modes.len()).for_each(|k| moments.set_column(k, &wall_moments(&walls, &shapes.column(k).into(), &[])));
        Some(Self { walls, held, shapes, warping, shear, racking, moments, nodal_warping })
    }

    pub fn modes(&self) -> usize {
        self.shapes.ncols()
    }

    pub fn load(&self, loads: &[WallLoad]) -> Slice {
        let mut nodal = DVector::zeros(self.shapes.nrows());
        for load in loads {
            let bar = &self.walls[load.wall];
            let across = bar.bend.transpose() * hermite(load.along, bar.length) * bar.direction.perp(&load.force);
            let along = bar.direction * bar.direction.dot(&load.force);
            bar.dofs.iter().zip(&across).for_each(|(&dof, part)| nodal[dof] += part);
            (0..2).for_each(|axis| nodal[bar.dofs[axis]] += along[axis]);
        }
        Slice { moments: wall_moments(&self.walls, &self.held.solve(&nodal), loads), modal: self.shapes.tr_mul(&nodal) }
    }
}

/// Positive moments stretch the side that lies to the right of a wall, looking from its start to its end with z down.
fn wall_moments(walls: &[Bar], movement: &DVector<f64>, loads: &[WallLoad]) -> DVector<f64> {
    let mut moments = DVector::zeros(RESULTS * walls.len());
    for (w, bar) in walls.iter().enumerate() {
        let across =
            || loads.iter().filter(|load| load.wall == w).map(|load| (load.along, bar.direction.perp(&load.force)));
        let ends = across().fold(bar.stiffness * bar.ends(movement), |sum, (x, p)| sum - hermite(x, bar.length) * p);
        for place in 0..PLACES {
            let x = place as f64 / (PLACES - 1) as f64;
            let passed: f64 = across().map(|(at, p)| p * (x - at).max(0.0)).sum();
            moments[PLACES * w + place] = ends[1] - (ends[0] * x + passed) * bar.length;
        }
        for (hanger, web) in walls.iter().enumerate().filter(|(_, web)| web.is_web && !bar.is_web) {
            let foot = web.dofs[if web.direction.y > 0.0 { 3 } else { 0 }];
            let across = bar.direction.perp(&web.direction) * web.direction.y.signum();
            for end in (0..2).filter(|end| bar.dofs[3 * end] == foot && across.abs() > 0.1) {
                moments[PLACES * walls.len() + hanger] -= ends[2 * end] / across;
            }
        }
    }
    moments
}
