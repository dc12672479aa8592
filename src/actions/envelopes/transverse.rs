//! The range of the transverse results at a station.

use super::factors::{TrafficMemo, common_factor, factor};
use super::solved_load::SolvedLoad;
use crate::deck::{ByStatics, DeckSurfaces, DeckTraffic, Distortion, Statics};
use crate::model::{Combination, LimitState};
use crate::structure::{Extremes, Structure};
use std::sync::OnceLock;

/// For each combination, the greatest and least of each result.
type Ranges = Vec<Vec<Extremes<f64>>>;

/// They are costly, and most commands read only one kind, so each is found when first asked for.
pub struct TransverseEnvelopes {
    distortions: ByStatics<Distortion>,
    stations: Vec<ByStatics<OnceLock<Ranges>>>,
}

impl TransverseEnvelopes {
    pub fn new(distortions: ByStatics<Distortion>, stations: usize) -> Self {
        Self { distortions, stations: vec![ByStatics::default(); stations] }
    }

    /// Only ultimate combinations have ultimate results.
    pub fn at_station(
        &self,
        structure: &Structure,
        loads: &[SolvedLoad],
        combinations: &[Combination],
        index: usize,
        statics: Statics,
    ) -> &Ranges {
        let distortion = &self.distortions[statics];
        self.stations[index][statics].get_or_init(|| ranges(structure, distortion, loads, combinations, index))
    }
}

fn ranges(
    structure: &Structure,
    distortion: &Distortion,
    loads: &[SolvedLoad],
    combinations: &[Combination],
    index: usize,
) -> Ranges {
    let statics = distortion.statics;
    let station = &structure.grid.stations[index];
    let traffic: Vec<Option<(&DeckTraffic, DeckSurfaces)>> = loads
        .iter()
        .map(|load| {
            let deck = load.traffic.as_ref()?.on_deck(&structure.grid, distortion);
            Some((deck, deck.surfaces(structure, distortion, station)?))
        })
        .collect();
    let results = structure.grid.cut(station).frame().map_or(0, |frame| distortion.result_count(frame));
    let mut memo = TrafficMemo::new();
    let of_combination = |combination: &Combination| {
        if statics == Statics::Ultimate && combination.limit_state != LimitState::Ultimate {
            return Vec::new();
        }
        let mut ranges = vec![Extremes::<f64>::default(); results];
        for term in &combination.terms {
            if let Some((deck, surfaces)) = &traffic[term.load] {
                let under_traffic = memo.get(term, |factors| deck.range(surfaces, factors));
                for (range, &part) in ranges.iter_mut().zip(under_traffic) {
                    range.add(part, common_factor(term));
                }
            }
            for part in loads[term.load].parts(term, combination.limit_state) {
                for (range, &value) in ranges.iter_mut().zip(&part.stations[index].transverse[statics]) {
                    range.greatest += value * factor(term, value, 0.0);
                    range.least += value * factor(term, -value, 0.0);
                }
            }
        }
        ranges
    };
    combinations.iter().map(of_combination).collect()
}
