//! The walls as a plane frame: their bending under load, and the modes in which the section distorts.
//!
//! A distortion mode slides the walls along themselves in a way that no rigid movement does. It does no work with
//! the flows of beam theory, so along the girder it obeys C·V'''' − S·V'' + D·V = p by itself (Vlasov, 1961).

mod bar;
mod beam;
mod modes;

pub use bar::WallLoad;
pub use beam::{beam_stiffness, hermite};

use super::thin_walled::ThinWalled;
use bar::{Bar, NODE_DOFS, shear_ratio};
use modes::{Mode, distortion_modes};
use nalgebra::{Cholesky, DMatrix, DVector, Dyn};
use std::f64::consts::PI;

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

/// What a load does to a slice of the girder.
#[derive(Clone, Debug)]
pub struct Slice {
    /// The results while no wall slides.
    pub moments: DVector<f64>,
    /// The load on each distortion mode.
    pub modal: DVector<f64>,
}

impl Frame {
    /// `span` sets how firmly the twisting stiffness of an open section's webs clamps its slab.
    pub fn new(thin: &ThinWalled, poisson: f64, span: f64) -> Option<Self> {
        let nodes = thin.model.nodes.len();
        let size = NODE_DOFS * nodes;
        let walls: Vec<Bar> =
            thin.model.walls.iter().zip(&thin.walls).map(|(wall, flow)| Bar::new(wall, flow, poisson)).collect();
        let mut bending = DMatrix::zeros(size, size);
        for bar in &walls {
            bar.add_stiffness(&mut bending);
        }
        let rigid = 1e7 * walls.iter().map(Bar::sway_stiffness).sum::<f64>() / walls.len() as f64;
        let mut held = bending.clone();
        hold_against_sliding(&mut held, &walls, rigid);
        if thin.cells == 0 {
            clamp_by_webs(&mut held, &walls, span);
        }
        let held = held.cholesky()?;

        let modes = distortion_modes(thin)?;
        let count = modes.len();
        let movements: Vec<_> = modes.iter().map(|mode| held.solve(&pull(&walls, mode, rigid, size))).collect();
        let results: Vec<_> = movements.iter().map(|movement| wall_results(&walls, movement, &[])).collect();
        let shapes = DMatrix::from_fn(size, count, |dof, k| movements[k][dof]);
        Some(Self {
            warping: DMatrix::from_fn(count, count, |k, l| thin.product(&modes[k].warping, &modes[l].warping)),
            shear: shear_stiffness(thin, &walls, &modes, &movements, poisson),
            racking: shapes.transpose() * bending * &shapes,
            moments: DMatrix::from_fn(RESULTS * walls.len(), count, |row, k| results[k][row]),
            nodal_warping: DMatrix::from_fn(nodes, count, |node, k| modes[k].warping[node]),
            walls,
            held,
            shapes,
        })
    }

    pub fn modes(&self) -> usize {
        self.shapes.ncols()
    }

    pub fn load(&self, loads: &[WallLoad]) -> Slice {
        let mut nodal = DVector::zeros(self.shapes.nrows());
        for load in loads {
            self.walls[load.wall].add_load(load, &mut nodal);
        }
        Slice { moments: wall_results(&self.walls, &self.held.solve(&nodal), loads), modal: self.shapes.tr_mul(&nodal) }
    }
}

/// Puts a spring of stiffness `rigid` along each wall at both its ends.
fn hold_against_sliding(stiffness: &mut DMatrix<f64>, walls: &[Bar], rigid: f64) {
    for bar in walls {
        for joint in bar.joints {
            let mut block = stiffness.fixed_view_mut::<2, 2>(joint, joint);
            block += bar.direction * bar.direction.transpose() * rigid;
        }
    }
}

/// A web that twists in half a sine wave over the span resists the turning of its two joints.
fn clamp_by_webs(stiffness: &mut DMatrix<f64>, walls: &[Bar], span: f64) {
    for web in walls.iter().filter(|bar| bar.is_web) {
        for joint in web.joints {
            stiffness[(joint + 2, joint + 2)] += web.twisting / 2.0 * (PI / span).powi(2);
        }
    }
}

/// The nodal forces with which the springs that hold the walls impose a mode's slides.
fn pull(walls: &[Bar], mode: &Mode, rigid: f64, size: usize) -> DVector<f64> {
    let mut pull = DVector::zeros(size);
    for (bar, slide) in walls.iter().zip(&mode.slides) {
        for joint in bar.joints {
            let mut rows = pull.fixed_rows_mut::<2>(joint);
            rows += bar.direction * (rigid * slide);
        }
    }
    pull
}

fn shear_stiffness(
    thin: &ThinWalled,
    walls: &[Bar],
    modes: &[Mode],
    movements: &[DVector<f64>],
    poisson: f64,
) -> DMatrix<f64> {
    DMatrix::from_fn(modes.len(), modes.len(), |k, l| {
        let of_wall = |(w, bar): (usize, &Bar)| {
            let cell = shear_ratio(poisson) * modes[k].flows[w] * modes[l].flows[w] * bar.length;
            let plate = bar.twisting * bar.chord_turn(&movements[k]) * bar.chord_turn(&movements[l]);
            cell / thin.walls[w].thickness + plate
        };
        walls.iter().enumerate().map(of_wall).sum()
    })
}

/// Positive moments stretch the side that lies to the right of a wall, looking from its start to its end with z down.
fn wall_results(walls: &[Bar], movement: &DVector<f64>, loads: &[WallLoad]) -> DVector<f64> {
    let mut results = DVector::zeros(RESULTS * walls.len());
    let (moments, hangers) = results.as_mut_slice().split_at_mut(PLACES * walls.len());
    for (w, bar) in walls.iter().enumerate() {
        let own_loads = || loads.iter().filter(|load| load.wall == w);
        let ends = bar.end_forces(movement, own_loads());
        for place in 0..PLACES {
            let x = place as f64 / (PLACES - 1) as f64;
            let passed: f64 = own_loads().map(|load| bar.across(load) * (x - load.along).max(0.0)).sum();
            moments[PLACES * w + place] = ends[1] - (ends[0] * x + passed) * bar.length;
        }
        if !bar.is_web {
            hang_up(bar, [ends[0], ends[2]], walls, hangers);
        }
    }
    results
}

/// Adds a slab's end shears to the tension of each web at whose foot it ends.
fn hang_up(slab: &Bar, shears: [f64; 2], walls: &[Bar], hangers: &mut [f64]) {
    for (web, tension) in walls.iter().zip(hangers).filter(|(bar, _)| bar.is_web) {
        let across = slab.direction.perp(&web.direction) * web.direction.y.signum();
        for (joint, shear) in slab.joints.into_iter().zip(shears) {
            if joint == web.foot() && across.abs() > 0.1 {
                *tension -= shear / across;
            }
        }
    }
}
