//! A train of axles moved along the girder.

use super::lanes::Lanes;
use super::samples::{Samples, Share};
use crate::deck::plate::Axle;
use crate::structure::Extremes;
use std::iter::once;

/// Every way to stand a train of axles with one of them on a sample.
pub struct Stands {
    /// For each stand: the axle that is on a sample, then each other axle's shares on the two samples beside it.
    shares: Vec<Share>,
    shares_per_stand: usize,
    /// The stands with an axle at a skew end: two shares for each axle.
    at_ends: Vec<Vec<Share>>,
}

/// The stands in each slot. On a deck with square ends all slots have the same.
pub struct SlotStands(Vec<Stands>);

impl SlotStands {
    pub fn new(samples: &Samples, lanes: &Lanes) -> Self {
        let distinct = lanes.slots.iter().take(if samples.is_square() { 1 } else { usize::MAX });
        Self(distinct.map(|slot| Stands::new(samples, &lanes.loads.axles, slot.wheels.middle())).collect())
    }

    pub fn of(&self, slot: usize) -> &Stands {
        &self.0[slot.min(self.0.len() - 1)]
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct WorstStand {
    /// As a magnitude. Zero if no stand is adverse.
    pub effect: f64,
    pub stand: usize,
}

impl Stands {
    /// On the line along the deck at `y`.
    pub fn new(samples: &Samples, axles: &[Axle], y: f64) -> Self {
        let deck = samples.deck_at(y);
        let on_deck =
            |at: f64, load: f64| if (deck.start - 1e-9..deck.finish + 1e-9).contains(&at) { load } else { 0.0 };
        let share_out = |at: f64, load: f64| samples.share_out(at, on_deck(at, load));
        let directions: &[f64] = if is_symmetric(axles) { &[1.0] } else { &[1.0, -1.0] };
        let mut shares = Vec::new();
        let mut at_ends = Vec::new();
        for direction in directions {
            for (sample, &s) in samples.s.iter().enumerate() {
                for (index, lead) in axles.iter().enumerate() {
                    shares.push(Share { sample, load: on_deck(s, lead.load) });
                    for other in axles[..index].iter().chain(&axles[index + 1..]) {
                        shares.extend(share_out(s + direction * (lead.behind - other.behind), other.load));
                    }
                }
            }
            for end in deck.both().into_iter().filter(|_| !samples.is_square()) {
                for lead in axles {
                    let shares = |axle: &Axle| share_out(end + direction * (lead.behind - axle.behind), axle.load);
                    at_ends.push(axles.iter().flat_map(shares).collect());
                }
            }
        }
        Self { shares, shares_per_stand: 2 * axles.len() - 1, at_ends }
    }

    /// The stands with the greatest positive and negative effect on an influence line.
    pub fn worst(&self, line: &[f64]) -> Extremes<WorstStand> {
        let mut worst = Extremes::<WorstStand>::default();
        let mut weigh = |(stand, shares): (usize, &[Share])| {
            let effect: f64 = shares.iter().map(|share| line[share.sample] * share.load).sum();
            if effect > worst.greatest.effect {
                worst.greatest = WorstStand { effect, stand };
            } else if -effect > worst.least.effect {
                worst.least = WorstStand { effect: -effect, stand };
            }
        };
        self.shares.chunks_exact(self.shares_per_stand).enumerate().for_each(&mut weigh);
        (self.on_samples()..).zip(self.at_ends.iter().map(Vec::as_slice)).for_each(weigh);
        worst
    }

    /// How many stands have an axle on a sample.
    fn on_samples(&self) -> usize {
        self.shares.len() / self.shares_per_stand
    }

    pub fn shares(&self, stand: usize) -> &[Share] {
        match stand.checked_sub(self.on_samples()) {
            Some(at_end) => &self.at_ends[at_end],
            None => &self.shares[stand * self.shares_per_stand..][..self.shares_per_stand],
        }
    }

    /// The chainages of a stand's axles, as far as they are on the girder.
    pub fn chainages(&self, stand: usize, samples: &Samples) -> Vec<f64> {
        let chainage = |axle: &[Share]| {
            let load: f64 = axle.iter().map(|share| share.load).sum();
            let moment: f64 = axle.iter().map(|share| samples.chainage(share.sample) * share.load).sum();
            (load > 0.0).then(|| moment / load)
        };
        let (lead, others) = self.shares(stand).split_at(if stand < self.on_samples() { 1 } else { 2 });
        once(lead).chain(others.chunks(2)).filter_map(chainage).collect()
    }
}

/// Whether the train is the same going either way.
fn is_symmetric(axles: &[Axle]) -> bool {
    let length = axles[axles.len() - 1].behind;
    axles.iter().zip(axles.iter().rev()).all(|(a, b)| a.load == b.load && (a.behind + b.behind - length).abs() < 1e-9)
}
