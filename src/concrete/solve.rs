//! Strain compatibility: the strain under given forces, and the factor on them that reaches the resistance.
//!
//! Neither material softens, so the strain energy is convex and Newton's method with a line search cannot go astray.
//! The resistance is found as in a test under displacement control: push along the load until a strain limit is met.

use super::body::{Concrete, Law};
use super::strain::{Response, Strain};
use super::strengths::Strengths;
use super::strip::Strip;
use nalgebra::{Matrix4, Vector4};

#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("the strain in the section does not converge")]
pub struct NoConvergence;

/// Stops a section with no steel on its tension side from opening without end.
const OPEN_JOINT: f64 = 0.1;

struct Problem<'a> {
    concrete: &'a Concrete,
    law: Law,
    steel: &'a [Strip],
    /// A trace of elasticity that keeps the tangent definite once everything yields or cracks, in N.
    trace: f64,
}

impl Problem<'_> {
    fn respond(&self, strain: &Strain) -> Response {
        let mut response = self.concrete.respond(&self.law, self.steel, strain);
        response.force += strain * self.trace;
        response.stiffness += Matrix4::identity() * self.trace;
        response
    }

    /// Minimises the energy less the work of `load`. With `hold`, the strain keeps its component along that vector.
    fn balance(
        &self,
        strain: &mut Strain,
        load: &Vector4<f64>,
        hold: Option<&Vector4<f64>>,
        tolerance: f64,
    ) -> Result<Response, NoConvergence> {
        let mut response = self.respond(strain);
        for _ in 0..300 {
            let mut residual = load - response.force;
            let size = response.force.norm() + load.norm() + self.trace;
            if let Some(hold) = hold {
                residual -= hold * hold.dot(&residual);
            }
            if residual.norm() <= tolerance * size {
                return Ok(response);
            }
            let damping = Matrix4::identity() * (1e-13 * response.stiffness.trace());
            let tangent = (response.stiffness + damping).cholesky().ok_or(NoConvergence)?;
            let mut step = tangent.solve(&residual);
            if let Some(hold) = hold {
                let pushed = tangent.solve(hold);
                step -= pushed * (hold.dot(&step) / hold.dot(&pushed));
                step -= hold * hold.dot(&step);
            }
            step = step.cap_magnitude((if hold.is_some() { 0.7 } else { 10.0 } * strain.norm()).max(1e-3));

            response = self.advance(strain, &step, load, &response);
        }
        Err(NoConvergence)
    }

    /// Moves the strain along `step` until the energy's slope has mostly gone, and gives the response there.
    fn advance(&self, strain: &mut Strain, step: &Strain, load: &Vector4<f64>, before: &Response) -> Response {
        let slope = |response: &Response| (response.force - load).dot(step);
        let start = slope(before);
        let mut downhill = Probe { length: 0.0, slope: start };
        let mut uphill = Probe { length: 1.0, slope: 0.0 };
        let mut length = 1.0;
        let mut response = self.respond(&(*strain + step));
        for trial in 0..50 {
            let probe = Probe { length, slope: slope(&response) };
            if probe.slope.abs() <= 0.4 * start.abs() || (trial == 0 && probe.slope < 0.0) {
                break;
            }
            if probe.slope < 0.0 {
                downhill = probe
            } else {
                uphill = probe
            }
            let share = (downhill.slope / (downhill.slope - uphill.slope)).clamp(0.15, 0.85);
            length = downhill.length + (uphill.length - downhill.length) * share;
            response = self.respond(&(*strain + step * length));
        }
        *strain += step * length;
        response
    }
}

/// A trial of the line search.
#[derive(Clone, Copy)]
struct Probe {
    length: f64,
    slope: f64,
}

/// The strain of the cracked, elastic section. Where the steel cannot hold the forces it is huge.
pub fn cracked_strain(
    concrete: &Concrete,
    modulus: f64,
    steel: &[Strip],
    load: &Vector4<f64>,
) -> Result<Strain, NoConvergence> {
    cracked_strain_from(load / (modulus * concrete.area), concrete, modulus, steel, load)
}

/// The same, from a first guess.
pub fn cracked_strain_from(
    mut strain: Strain,
    concrete: &Concrete,
    modulus: f64,
    steel: &[Strip],
    load: &Vector4<f64>,
) -> Result<Strain, NoConvergence> {
    let problem = Problem { concrete, law: Law::elastic(modulus), steel, trace: 1e-8 * modulus * concrete.area };
    problem.balance(&mut strain, load, None, 1e-7).map(|_| strain)
}

/// A section at the ultimate limit state.
pub struct Resistance<'a> {
    problem: Problem<'a>,
    strengths: &'a Strengths,
    /// The strain under the tendons' prestrain alone.
    unloaded: Strain,
}

#[derive(Clone, Copy, Debug)]
pub struct Failure {
    /// The load divided by the resistance in its direction.
    pub utilisation: f64,
    pub strain: Strain,
}

impl<'a> Resistance<'a> {
    pub fn new(concrete: &'a Concrete, steel: &'a [Strip], strengths: &'a Strengths) -> Result<Self, NoConvergence> {
        let law = Law { strength: strengths.fcd, exponent: strengths.exponent, peak_strain: strengths.peak_strain };
        let problem = Problem { concrete, law, steel, trace: 2e-5 * strengths.fcd * concrete.area };
        let mut unloaded = Strain::zeros();
        if steel.iter().any(|strip| strip.prestrain != 0.0) {
            unloaded.x = -1e-4;
            problem.balance(&mut unloaded, &Vector4::zeros(), None, 1e-2)?;
        }
        Ok(Self { problem, strengths, unloaded })
    }

    /// The greatest share of a strain limit that is reached.
    fn overstrain(&self, strain: &Strain) -> f64 {
        let peak = self.strengths.peak_strain;
        let crushing = self.strengths.crushing_strain.max(self.strengths.peak_strain);
        let (least, most) = self.problem.concrete.range(strain);
        // A wholly compressed section turns about the point where εc2 and εcu2 agree.
        let pivot = least + (1.0 - peak / crushing) * (most - least);
        let slabs = self.problem.concrete.slab_middles.iter().map(|middle| -middle.dot(strain) / peak);
        let steel = self.problem.steel.iter().map(|s| s.ends[0].dot(strain).max(s.ends[1].dot(strain)) / s.limit);
        slabs.chain(steel).fold((-least / crushing).max(-pivot / peak).max(most / OPEN_JOINT), f64::max)
    }

    /// `near` is the strain of a failure under a similar load, which shortens the search.
    pub fn failure(&self, load: &Vector4<f64>, near: Option<&Strain>) -> Result<Failure, NoConvergence> {
        let squash = self.strengths.fcd * self.problem.concrete.area;
        if self.overstrain(&self.unloaded) >= 1.0 {
            return Ok(Failure { utilisation: f64::INFINITY, strain: self.unloaded });
        }
        let Some(along) = load.try_normalize(1e-9 * squash) else {
            return Ok(Failure { utilisation: 0.0, strain: self.unloaded });
        };
        let warm = near.map(|strain| strain - self.unloaded).filter(|push| push.dot(&along) > 0.1 * push.norm());
        let mut push = warm.unwrap_or_else(|| self.first_guess(&along));
        // Each is the logarithm of a push along the load and of the overstrain that it gave.
        let mut below = f64::NEG_INFINITY;
        let mut above = f64::INFINITY;
        let mut last = None::<(f64, f64)>;
        let mut tolerance = if warm.is_some() { 1e-5 } else { 3e-2 };
        for round in 0..100 {
            let mut strain = self.unloaded + push;
            let response = self.problem.balance(&mut strain, &Vector4::zeros(), Some(&along), tolerance)?;
            push = strain - self.unloaded;
            let size = push.dot(&along).ln();
            let excess = self.overstrain(&strain).max(1e-9).ln();
            let exact = tolerance <= 1e-5;
            if exact {
                *(if excess < 0.0 { &mut below } else { &mut above }) = size;
            }
            let slope = last.map_or(1.0, |(s, e)| (excess - e) / (size - s));
            // Where a strain lingers just short of its limit, the steps must grow to get past.
            let cautious = 0.5_f64.powi((round - 10).max(0));
            let mut next = size - (excess / if slope > 0.2 { slope.min(20.0) } else { cautious }).clamp(-2.0, 2.0);
            if exact && !(below..above).contains(&next) {
                next = (below + above) / 2.0;
            }
            // The tangent says how much load lies between here and the limit. Near yield that is next to none.
            let carried = (response.force - strain * self.problem.trace).dot(&along);
            let left = excess.abs() * push.dot(&(response.stiffness * push)) / push.dot(&along);
            if exact && ((excess.abs() < 0.01 && left < 2e-5 * carried.abs() + 1e-6 * squash) || above - below < 1e-6) {
                let utilisation = if carried > 2e-5 * squash { load.norm() / carried } else { f64::INFINITY };
                return Ok(Failure { utilisation, strain });
            }
            push *= (next - size).exp();
            tolerance = if excess.abs() < 0.15 { 1e-5 } else { (tolerance / 3.0).max(1e-5) };
            last = Some((size, excess));
        }
        Err(NoConvergence)
    }

    /// A plane that bends as the load does, about an axis near the compressed face unless the load is a thrust.
    fn first_guess(&self, along: &Vector4<f64>) -> Strain {
        let bending = Strain::new(0.0, along.y, along.z, along.w);
        let opened = bending - Strain::x() * (0.9 * self.problem.concrete.range(&bending).0);
        let guess = if opened.dot(along) > 0.3 * opened.norm().max(0.3) { opened } else { *along };
        guess / self.overstrain(&guess)
    }
}
