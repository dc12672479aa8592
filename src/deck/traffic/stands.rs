//! A train of axles moved along the girder.

use super::samples::Samples;
use crate::structure::Extremes;
use std::iter::once;

#[derive(Clone, Copy, Debug)]
pub struct Axle {
    pub load: f64,
    /// Its distance behind the first.
    pub behind: f64,
}

/// The part of an axle's load that falls to one sample.
#[derive(Clone, Copy, Debug)]
pub struct Share {
    pub sample: usize,
    pub load: f64,
}

/// Every way to stand a train of axles with one of them on a sample.
pub struct Stands {
    /// For each stand: the axle that is on a sample, then each other axle's shares on the two samples beside it.
    shares: Vec<Share>,
    shares_per_stand: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct WorstStand {
    /// As a magnitude. Zero if no stand is adverse.
    pub effect: f64,
    pub stand: usize,
}

impl Stands {
    pub fn new(samples: &Samples, axles: &[Axle]) -> Self {
        let directions: &[f64] = if is_symmetric(axles) { &[1.0] } else { &[1.0, -1.0] };
        let mut shares = Vec::new();
        for direction in directions {
            for (sample, s) in samples.s.iter().enumerate() {
                for (index, lead) in axles.iter().enumerate() {
                    shares.push(Share { sample, load: lead.load });
                    for other in axles[..index].iter().chain(&axles[index + 1..]) {
                        let at = s + direction * (lead.behind - other.behind);
                        shares.extend(share_out(&samples.s, at, other.load));
                    }
                }
            }
        }
        Self { shares, shares_per_stand: 2 * axles.len() - 1 }
    }

    /// The stands with the greatest positive and negative effect on an influence line.
    pub fn worst(&self, line: &[f64]) -> Extremes<WorstStand> {
        let mut worst = Extremes::<WorstStand>::default();
        for (stand, shares) in self.shares.chunks_exact(self.shares_per_stand).enumerate() {
            let effect: f64 = shares.iter().map(|share| line[share.sample] * share.load).sum();
            if effect > worst.greatest.effect {
                worst.greatest = WorstStand { effect, stand };
            } else if -effect > worst.least.effect {
                worst.least = WorstStand { effect: -effect, stand };
            }
        }
        worst
    }

    pub fn shares(&self, stand: usize) -> &[Share] {
        &self.shares[stand * self.shares_per_stand..][..self.shares_per_stand]
    }

    /// The chainages of a stand's axles, as far as they are on the girder.
    pub fn chainages(&self, stand: usize, samples: &Samples) -> Vec<f64> {
        let chainage = |axle: &[Share]| {
            let load: f64 = axle.iter().map(|share| share.load).sum();
            let moment: f64 = axle.iter().map(|share| samples.s[share.sample] * share.load).sum();
            (load > 0.0).then(|| moment / load)
        };
        let (lead, others) = self.shares(stand).split_at(1);
        once(lead).chain(others.chunks(2)).filter_map(chainage).collect()
    }
}

/// Whether the train is the same going either way.
fn is_symmetric(axles: &[Axle]) -> bool {
    let length = axles[axles.len() - 1].behind;
    axles.iter().zip(axles.iter().rev()).all(|(a, b)| a.load == b.load && (a.behind + b.behind - length).abs() < 1e-9)
}

/// A load at the chainage `at`, on the two samples beside it. Off the girder it is nothing.
fn share_out(s: &[f64], at: f64, load: f64) -> [Share; 2] {
    let after = s.partition_point(|&other| other < at).clamp(1, s.len() - 1);
    let x = ((at - s[after - 1]) / (s[after] - s[after - 1]).max(1e-12)).clamp(0.0, 1.0);
    let load = if (-1e-9..s[s.len() - 1] + 1e-9).contains(&at) { load } else { 0.0 };
    [Share { sample: after - 1, load: load * (1.0 - x) }, Share { sample: after, load: load * x }]
}
