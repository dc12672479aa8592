//! Where influence lines are sampled, and their integrals over a strip of the deck.

use crate::deck::band::Band;
use crate::section::walls::frame_loads::spread;
use crate::structure::{Element, End, Ends, Extremes, Grid};

/// What a strip gains at a skew end is summed over this many pieces, at two points in each.
const PIECES: usize = 2;

/// At the nodes, and twice at the one where the lines jump.
pub struct Samples {
    pub s: Vec<f64>,
    pub tributaries: Vec<Tributary>,
    /// As the grid's, if lines have two more ordinates after the samples': `BEYOND` the start, and the finish. Else zero.
    skews: Ends<f64>,
}

/// The part of a load that falls to one ordinate.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub sample: usize,
    pub load: f64,
}

/// What a skew end adds to a strip's area, or takes from it, at one place.
pub struct EndPiece {
    pub area: f64,
    /// Of a unit load there.
    pub shares: [Share; 2],
}

impl EndPiece {
    pub fn ordinate(&self, of_sample: impl Fn(usize) -> f64) -> f64 {
        self.shares.iter().map(|share| share.load * of_sample(share.sample)).sum()
    }
}

/// The part of the axis that a sample stands for.
#[derive(Clone, Copy, Default)]
pub struct Tributary {
    pub length: f64,
    /// The length times the curvature.
    pub angle: f64,
}

impl Tributary {
    fn half_of(element: &Element) -> Self {
        Self { length: element.length / 2.0, angle: element.length / 2.0 * element.curvature }
    }

    /// The true area in plan on a strip.
    fn area(&self, strip: Band) -> f64 {
        (self.length - self.angle * strip.middle()) * strip.width()
    }
}

impl Samples {
    /// In m.
    pub const BEYOND: f64 = 1.0;

    pub fn new(grid: &Grid, jump: Option<usize>) -> Self {
        let half = |element: usize| grid.elements.get(element).map(Tributary::half_of).unwrap_or_default();
        let mut s = Vec::new();
        let mut tributaries = Vec::new();
        for (node, &at) in grid.nodes.iter().enumerate() {
            let behind = node.checked_sub(1).map(half).unwrap_or_default();
            let ahead = half(node);
            if jump == Some(node) {
                tributaries.extend([behind, ahead]);
            } else {
                tributaries.push(Tributary { length: behind.length + ahead.length, angle: behind.angle + ahead.angle });
            }
            s.resize(tributaries.len(), at);
        }
        Self { s, tributaries, skews: Ends::default() }
    }

    /// For lines that go on beyond the ends of the axis, where the deck is a rigid arm.
    pub fn with_skew_ends(self, grid: &Grid) -> Self {
        Self { skews: grid.end_skews, ..self }
    }

    pub fn is_square(&self) -> bool {
        self.skews == Ends::default()
    }

    /// The chainages between which there is a deck at `y`.
    pub fn deck_at(&self, y: f64) -> Ends<f64> {
        Ends { start: y * self.skews.start, finish: self.length() + y * self.skews.finish }
    }

    fn length(&self) -> f64 {
        self.s[self.s.len() - 1]
    }

    /// Of a sample, or of an ordinate beyond an end.
    pub fn chainage(&self, sample: usize) -> f64 {
        let beyond = if sample == self.s.len() { -Self::BEYOND } else { self.length() + Self::BEYOND };
        self.s.get(sample).copied().unwrap_or(beyond)
    }

    /// A load at the chainage `at`, on the two ordinates beside it.
    pub fn share_out(&self, at: f64, load: f64) -> [Share; 2] {
        let count = self.s.len();
        let (near, far) = if self.is_square() || (0.0..=self.length()).contains(&at) {
            let after = self.s.partition_point(|&other| other < at).clamp(1, count - 1);
            (after - 1, after)
        } else if at < 0.0 {
            (0, count)
        } else {
            (count - 1, count + 1)
        };
        let x = (at - self.s[near]).abs() / (self.chainage(far) - self.s[near]).abs().max(1e-12);
        let x = if far < count { x.min(1.0) } else { x };
        [Share { sample: near, load: load * (1.0 - x) }, Share { sample: far, load: load * x }]
    }

    /// Visits each piece by which a strip is longer or shorter than the axis.
    pub fn for_end_pieces(&self, strip: Band, mut visit: impl FnMut(EndPiece)) {
        for end in End::BOTH {
            let gain = strip.middle() * self.skews[end] * end.outward();
            if gain > 0.0 {
                for beyond in spread(0.0, gain, PIECES) {
                    let shares = self.share_out(end.share() * self.length() + end.outward() * beyond, 1.0);
                    visit(EndPiece { area: gain * strip.width() / (2 * PIECES) as f64, shares });
                }
            }
            let mut loss = -gain;
            for step in 0..self.s.len() {
                if loss <= 0.0 {
                    break;
                }
                let sample = if end == End::Start { step } else { self.s.len() - 1 - step };
                let area = self.tributaries[sample].area(strip).min(loss * strip.width());
                visit(EndPiece { area: -area, shares: [1.0, 0.0].map(|load| Share { sample, load }) });
                loss -= self.tributaries[sample].area(strip) / strip.width();
            }
        }
    }

    /// The integrals of the positive and of the negative part of `line` over a strip, both as magnitudes.
    pub fn integrate(&self, line: &[f64], strip: Band) -> Extremes<f64> {
        let mut sum = 0.0;
        let mut size = 0.0;
        for (value, tributary) in line.iter().zip(&self.tributaries) {
            let area = tributary.area(strip);
            sum += value * area;
            size += value.abs() * area;
        }
        self.for_end_pieces(strip, |piece| {
            let value = piece.ordinate(|sample| line[sample]);
            sum += value * piece.area;
            size += value.abs() * piece.area;
        });
        Extremes { greatest: (size + sum) / 2.0, least: (size - sum) / 2.0 }
    }
}
