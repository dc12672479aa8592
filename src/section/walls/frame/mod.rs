//! The walls as a plane frame: their bending under load, and the modes in which the section distorts.
//!
//! A distortion mode slides the walls along themselves in a way that no rigid movement does. It does no work with
//! the flows of beam theory, so along the girder it obeys C·V'''' − S·V'' + D·V = p by itself (Vlasov, 1961).

mod bar;
mod beam;
mod modes;
mod results;
mod rows;
mod ultimate;

pub use bar::WallLoad;
pub use beam::{beam_stiffness, hermite, second_derivative, slope};
pub use results::{PLACES, RESULTS, elastic_gauge, elastic_hanging};
pub use rows::{GAPS, Rows};

use super::gauges::Gauges;
use super::thin_walled::ThinWalled;
use bar::{Bar, NODE_DOFS, shear_ratio};
use modes::{Mode, distortion_modes};
use nalgebra::{Cholesky, DMatrix, DVector, Dyn};
use results::WallResults;
use std::f64::consts::PI;
use ultimate::{Resistances, UltimateModes};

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
    pub ultimate: UltimateModes,
}

/// What a load does to a slice of the girder.
#[derive(Clone, Debug)]
pub struct Slice {
    /// The results while no wall slides.
    pub moments: DVector<f64>,
    /// The same in the order of `Rows`.
    pub ultimate: DVector<f64>,
    /// The load on each distortion mode.
    pub modal: DVector<f64>,
}

impl Slice {
    pub fn times(&self, factor: f64) -> Self {
        Self { moments: &self.moments * factor, ultimate: &self.ultimate * factor, modal: &self.modal * factor }
    }

    /// `other` belongs to the same frame.
    pub fn add(&mut self, other: &Self, factor: f64) {
        self.moments.axpy(factor, &other.moments, 1.0);
        self.ultimate.axpy(factor, &other.ultimate, 1.0);
        self.modal.axpy(factor, &other.modal, 1.0);
    }
}

impl Frame {
    /// `span` sets how firmly the twisting stiffness of an open section's webs clamps its slab.
    pub fn new(thin: &ThinWalled, gauges: &[Gauges], poisson: f64, span: f64) -> Option<Self> {
        let nodes = thin.model.nodes.len();
        let size = NODE_DOFS * nodes;
        let bar = |w: usize| Bar::new(&thin.model.walls[w], &thin.walls[w], gauges[w].along, poisson);
        let walls: Vec<Bar> = (0..thin.walls.len()).map(bar).collect();
        let mut bending = DMatrix::zeros(size, size);
        for bar in &walls {
            bar.add_stiffness(&mut bending);
        }
        let rigid = 1e7 * walls.iter().map(Bar::sway_stiffness).sum::<f64>() / walls.len() as f64;
        let mut clamped = bending.clone();
        if thin.cells == 0 {
            clamp_by_webs(&mut clamped, &walls, span);
        }
        let mut held = clamped.clone();
        hold_against_sliding(&mut held, &walls, rigid);
        let held = held.cholesky()?;

        let modes = distortion_modes(thin)?;
        let count = modes.len();
        let movements: Vec<_> = modes.iter().map(|mode| held.solve(&pull(&walls, mode, rigid, size))).collect();
        let rows = Rows::of(thin);
        let results: Vec<_> = movements.iter().map(|movement| WallResults::new(&walls, rows, movement, &[])).collect();
        let shapes = DMatrix::from_fn(size, count, |dof, k| movements[k][dof]);
        let warping = DMatrix::from_fn(count, count, |k, l| thin.product(&modes[k].warping, &modes[l].warping));
        let in_cells = shear_in_cells(thin, &modes) * shear_ratio(poisson);
        let resistances = Resistances {
            warping: &warping,
            shear: in_cells.clone(),
            racking: shapes.transpose() * clamped * &shapes + give_of_springs(&walls, &modes, &movements) * rigid,
            results: DMatrix::from_fn(rows.of_distortion(), count, |row, k| results[k].at_gauges[row]),
        };
        Some(Self {
            ultimate: UltimateModes::new(thin, &modes, resistances, shear_ratio(poisson))?,
            warping,
            shear: in_cells + twist_of_plates(&walls, &movements),
            racking: shapes.transpose() * bending * &shapes,
            moments: DMatrix::from_fn(RESULTS * walls.len(), count, |row, k| results[k].at_places[row]),
            nodal_warping: DMatrix::from_fn(nodes, count, |node, k| modes[k].warping[node]),
            walls,
            held,
            shapes,
        })
    }

    pub fn modes(&self) -> usize {
        self.shapes.ncols()
    }

    pub fn modal_load(&self, loads: &[WallLoad]) -> DVector<f64> {
        self.shapes.tr_mul(&self.nodal_loads(loads))
    }

    fn nodal_loads(&self, loads: &[WallLoad]) -> DVector<f64> {
        let mut nodal = DVector::zeros(self.shapes.nrows());
        for load in loads {
            self.walls[load.wall].add_load(load, &mut nodal);
        }
        nodal
    }

    pub fn load(&self, loads: &[WallLoad]) -> Slice {
        let nodal = self.nodal_loads(loads);
        let results = WallResults::new(&self.walls, self.ultimate.rows, &self.held.solve(&nodal), loads);
        Slice { moments: results.at_places, ultimate: results.at_gauges, modal: self.shapes.tr_mul(&nodal) }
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

/// The springs' part in D, per unit of their stiffness. It counts only where walls meet in all but one line.
fn give_of_springs(walls: &[Bar], modes: &[Mode], movements: &[DVector<f64>]) -> DMatrix<f64> {
    let stretch = DMatrix::from_fn(2 * walls.len(), modes.len(), |spring, k| {
        let bar = &walls[spring / 2];
        modes[k].slides[spring / 2] - bar.direction.dot(&movements[k].fixed_rows::<2>(bar.joints[spring % 2]))
    });
    stretch.tr_mul(&stretch)
}

/// Per unit of the shear modulus.
fn shear_in_cells(thin: &ThinWalled, modes: &[Mode]) -> DMatrix<f64> {
    DMatrix::from_fn(modes.len(), modes.len(), |k, l| {
        let of_wall = |w: usize| modes[k].flows[w] * modes[l].flows[w] * thin.walls[w].length / thin.walls[w].thickness;
        (0..thin.walls.len()).map(of_wall).sum()
    })
}

fn twist_of_plates(walls: &[Bar], movements: &[DVector<f64>]) -> DMatrix<f64> {
    DMatrix::from_fn(movements.len(), movements.len(), |k, l| {
        walls.iter().map(|bar| bar.twisting * bar.chord_turn(&movements[k]) * bar.chord_turn(&movements[l])).sum()
    })
}
