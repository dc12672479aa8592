//! The force along a tendon after friction, and after the wedges draw in.

use crate::model::Jack;
use crate::structure::{End, Ends};

const BISECTIONS: usize = 50;

/// A point of a tendon: the length along it and the summed change of direction, both from its start.
#[derive(Clone, Copy, Debug, Default)]
pub struct Travel {
    pub length: f64,
    pub angle: f64,
}

/// The forces are at each point.
#[derive(Clone, Debug)]
pub struct Stressed {
    pub after_friction: Vec<f64>,
    pub after_draw_in: Vec<f64>,
    /// At each jack.
    pub elongation: Ends<f64>,
}

impl Stressed {
    pub fn constant(force: f64, points: usize) -> Self {
        Self { after_friction: vec![force; points], after_draw_in: vec![force; points], elongation: Ends::default() }
    }

    /// Jacks at both ends pull together, each as far as the point that does not move.
    pub fn jacked(jack: &Jack, area: f64, modulus: f64, points: &[Travel]) -> Self {
        let force = jack.stress.value * area;
        let pull = Pull::new(jack, force, points);
        let slip = jack.draw_in.value * modulus * area;
        let products = Ends::from_fn(|end| pull.product_after_slip(end, force, slip));
        let after_draw_in = |point: &PulledPoint| point.force.min(products[point.jack] / point.force);
        Self {
            after_friction: pull.points.iter().map(|point| point.force).collect(),
            after_draw_in: pull.points.iter().map(after_draw_in).collect(),
            elongation: Ends::from_fn(|end| pull.integral(end, |force| force) / (modulus * area)),
        }
    }
}

/// The tendon while the jacks hold it.
struct Pull {
    points: Vec<PulledPoint>,
    /// The position of the point that does not move.
    rest: f64,
}

struct PulledPoint {
    length: f64,
    /// Grows along the tendon with the friction passed.
    position: f64,
    /// The one that pulls it.
    jack: End,
    force: f64,
}

impl Pull {
    fn new(jack: &Jack, force: f64, travel: &[Travel]) -> Self {
        let exponent = |point: &Travel| jack.friction * (point.angle + jack.wobble * point.length);
        // Without friction the tendon rests at its middle.
        let position = |point: &Travel| exponent(point) + 1e-9 * point.length;
        let last = &travel[travel.len() - 1];
        let rest = match (jack.at_start, jack.at_end) {
            (true, true) => position(last) / 2.0,
            (true, false) => f64::INFINITY,
            (false, _) => f64::NEG_INFINITY,
        };
        let pulled = |point: &Travel| {
            let jack = if position(point) > rest { End::Finish } else { End::Start };
            let from_jack = match jack {
                End::Start => exponent(point),
                End::Finish => exponent(last) - exponent(point),
            };
            PulledPoint { length: point.length, position: position(point), jack, force: force * (-from_jack).exp() }
        };
        Self { points: travel.iter().map(pulled).collect(), rest }
    }

    /// The integral of a function of the force over the part that one jack pulls.
    fn integral(&self, jack: End, of: impl Fn(f64) -> f64) -> f64 {
        let part = |(a, b): (&PulledPoint, &PulledPoint)| {
            let before_rest = ((self.rest - a.position) / (b.position - a.position).max(1e-300)).clamp(0.0, 1.0);
            let share = match jack {
                End::Start => before_rest,
                End::Finish => 1.0 - before_rest,
            };
            share * (b.length - a.length) * (of(a.force) + of(b.force)) / 2.0
        };
        self.points.iter().zip(&self.points[1..]).map(part).sum()
    }

    /// Friction reverses where the tendon slips back, so there the product P·P' of the forces before and after is
    /// constant. The area between them is `slip`, Δ·Ep·Ap.
    fn product_after_slip(&self, jack: End, jack_force: f64, slip: f64) -> f64 {
        let mut low = 0.0;
        let mut high = jack_force * jack_force;
        for _ in 0..BISECTIONS {
            let product = (low + high) / 2.0;
            if self.integral(jack, |force| (force - product / force).max(0.0)) > slip {
                low = product;
            } else {
                high = product;
            }
        }
        high
    }
}
