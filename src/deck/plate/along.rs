//! The plates' shapes along the girder. Distances count from the station whose results are sought.

use crate::model::SortByNumber;
use crate::section::walls::frame::{hermite, second_derivative, slope};
use crate::section::walls::frame_loads::spread;
use crate::structure::{Ends, GAUSS};
use nalgebra::{DMatrix, DVector, Matrix4, Vector4};

/// A result is the mean over this length, in m.
const WINDOW: f64 = 1.0;
/// From the window's middle to the knots on either side, in m. A wheel is not felt beyond the last.
const KNOTS: [f64; 5] = [0.45, 1.2, 2.7, 6.0, 18.0];
/// A knot gives way to an end or a support that is nearer than this, in m.
const CLEARANCE: f64 = 0.2;
/// Supports and ends that are nearer to each other than this, in m, share a knot.
const TOUCHING: f64 = 0.02;
/// The number of a wave, in 1/m, that is as good as even, but still lets a lone web resist turning.
const LONG_WAVE: f64 = 1e-3;

/// What lies near a station.
#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// The deck's free ends.
    pub ends: Ends<Option<f64>>,
    /// Whether a diaphragm closes each end.
    pub is_closed: Ends<bool>,
    pub supports: Vec<Brace>,
}

/// A support, which keeps the webs from turning.
#[derive(Clone, Copy, Debug)]
pub struct Brace {
    pub at: f64,
    /// It also holds the slabs between the webs.
    pub has_diaphragm: bool,
}

impl Surroundings {
    /// The stretch in which there is a deck.
    pub fn deck(&self) -> Ends<f64> {
        Ends { start: self.ends.start.unwrap_or(f64::NEG_INFINITY), finish: self.ends.finish.unwrap_or(f64::INFINITY) }
    }

    /// The same for a slab between webs, which has no free edge at a closed end.
    pub fn between_webs(&self) -> Ends<f64> {
        Ends::from_fn(|end| if self.is_closed[end] { f64::INFINITY.copysign(end.outward()) } else { self.deck()[end] })
    }
}

/// Which walls cannot deflect at a knot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Held {
    Nothing,
    Webs,
    AllButCantilevers,
    All,
}

/// The integrals of the products of two shapes, or of their derivatives.
pub struct Products {
    pub values: DMatrix<f64>,
    pub slopes: DMatrix<f64>,
    pub curvatures: DMatrix<f64>,
    /// The row's value times the column's curvature.
    pub mixed: DMatrix<f64>,
}

/// Each knot has two shapes: for its deflection, and for its slope.
pub struct Along {
    knots: Vec<f64>,
    /// For each knot.
    pub held: Vec<Held>,
    pub products: Products,
    /// The blend of shapes that takes the mean over the window.
    pub window: DVector<f64>,
}

impl Along {
    /// One shape, for a load that is the same all along: the plates are then a frame.
    pub fn even() -> Self {
        let single = |value: f64| DMatrix::from_element(1, 1, value);
        let products = Products {
            values: single(1.0),
            slopes: single(LONG_WAVE.powi(2)),
            curvatures: single(0.0),
            mixed: single(0.0),
        };
        Self { knots: Vec::new(), held: Vec::new(), products, window: DVector::from_element(1, 1.0) }
    }

    pub fn new(surroundings: &Surroundings) -> Self {
        let deck = surroundings.deck();
        let middle = 0.0_f64.max(deck.start + WINDOW / 2.0).min(deck.finish - WINDOW / 2.0);
        let (knots, held): (Vec<f64>, Vec<Held>) = knots(surroundings, middle).into_iter().unzip();
        let products = products(&knots);
        let mut along = Self { knots, held, products, window: DVector::zeros(0) };
        let mean = along.mean_over((middle - WINDOW / 2.0).max(deck.start), middle + WINDOW / 2.0);
        along.window = along.products.values.clone().cholesky().map_or(&mean * f64::NAN, |own| own.solve(&mean));
        along
    }

    pub fn count(&self) -> usize {
        self.window.len()
    }

    /// The mean of each shape over a stretch, which is also the load on it of a unit force that is spread there.
    pub fn mean_over(&self, from: f64, to: f64) -> DVector<f64> {
        let mut mean = DVector::zeros(2 * self.knots.len());
        for (element, ends) in self.knots.windows(2).enumerate() {
            let length = ends[1] - ends[0];
            let start = from.max(ends[0]);
            let finish = to.min(ends[1]);
            for at in spread(start, finish, 1).filter(|_| finish > start) {
                let mut shapes = mean.fixed_rows_mut::<4>(2 * element);
                shapes += hermite((at - ends[0]) / length, length) * ((finish - start) / (2.0 * (to - from)));
            }
        }
        mean
    }
}

/// In order, each with what it holds.
fn knots(surroundings: &Surroundings, middle: f64) -> Vec<(f64, Held)> {
    let farthest = KNOTS[KNOTS.len() - 1];
    let bound =
        |end: Option<f64>, side: f64| end.map_or((middle + side * farthest, Held::All), |at| (at, Held::Nothing));
    let mut knots = vec![bound(surroundings.ends.start, -1.0), bound(surroundings.ends.finish, 1.0)];
    let inside = knots[0].0..=knots[1].0;
    for brace in surroundings.supports.iter().filter(|brace| inside.contains(&brace.at)) {
        let held = if brace.has_diaphragm { Held::AllButCantilevers } else { Held::Webs };
        match knots.iter_mut().find(|(at, _)| (at - brace.at).abs() < TOUCHING) {
            Some((_, known)) => *known = held.max(*known),
            None => knots.push((brace.at, held)),
        }
    }
    for at in KNOTS.iter().flat_map(|distance| [middle - distance, middle + distance]) {
        if inside.contains(&at) && knots.iter().all(|(other, _)| (other - at).abs() > CLEARANCE) {
            knots.push((at, Held::Nothing));
        }
    }
    knots.sort_by_number(|knot| knot.0);
    knots
}

fn products(knots: &[f64]) -> Products {
    let integral = |of_row: Shape, of_column: Shape| {
        let mut sum = DMatrix::zeros(2 * knots.len(), 2 * knots.len());
        for (element, ends) in knots.windows(2).enumerate() {
            let mut block = sum.fixed_view_mut::<4, 4>(2 * element, 2 * element);
            block += product(of_row, of_column, ends[1] - ends[0], |_| 1.0);
        }
        sum
    };
    Products {
        values: integral(hermite, hermite),
        slopes: integral(slope, slope),
        curvatures: integral(second_derivative, second_derivative),
        mixed: integral(hermite, second_derivative),
    }
}

type Shape = fn(f64, f64) -> Vector4<f64>;

/// The integral over an element of two of its shapes and a `weight`, which follows the share of the way along it.
pub fn product(of_row: Shape, of_column: Shape, length: f64, weight: impl Fn(f64) -> f64) -> Matrix4<f64> {
    // Each half has its own Gauss points, since the product is of the sixth degree or more.
    let points = GAUSS.iter().flat_map(|at| [at.x / 2.0, 0.5 + at.x / 2.0].map(|x| (x, at.weight / 2.0)));
    points.map(|(x, share)| of_row(x, length) * of_column(x, length).transpose() * (weight(x) * share * length)).sum()
}
