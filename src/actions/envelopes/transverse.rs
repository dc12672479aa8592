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
    /// From this combination on, each is one traffic load by itself, without its single axle.
    plain_traffic: usize,
    stations: Vec<ByStatics<OnceLock<Ranges>>>,
}

impl TransverseEnvelopes {
    pub fn new(distortions: ByStatics<Distortion>, plain_traffic: usize, stations: usize) -> Self {
        Self { distortions, plain_traffic, stations: vec![ByStatics::default(); stations] }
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
        self.stations[index][statics]
            .get_or_init(|| ranges(structure, distortion, loads, combinations, self.plain_traffic, index))
    }
}

fn ranges(
    structure: &Structure,
    distortion: &Distortion,
    loads: &[SolvedLoad],
    combinations: &[Combination],
    plain_traffic: usize,
    index: usize,
) -> Ranges {
    let statics = distortion.statics;
    let station = &structure.grid.stations[index];
    let traffic: Vec<Option<(&DeckTraffic, DeckSurfaces)>> = loads
        .iter()
        .map(|load| {
            let deck = load.traffic.as_ref()?.on_deck(&structure.grid, distortion);
            Some((deck, deck.surfaces(structure, distortion, index)?))
        })
        .collect();
    let results = structure.grid.cut(station).frame().map_or(0, |frame| distortion.result_count(frame));
    let mut memo = TrafficMemo::new();
    let of_combination = |(number, combination): (usize, &Combination)| {
        if statics == Statics::Ultimate && combination.limit_state != LimitState::Ultimate {
            return Vec::new();
        }
        let mut ranges = vec![Extremes::<f64>::default(); results];
        for term in &combination.terms {
            if let Some((deck, surfaces)) = &traffic[term.load] {
                let under_traffic = memo.get(term, |factors| deck.range(surfaces, factors));
                let on_axle = if number < plain_traffic { term.adverse } else { 0.0 };
                for ((range, lanes), axle) in ranges.iter_mut().zip(under_traffic).zip(deck.single_axle_range(surfaces))
                {
                    range.greatest += (lanes.greatest * common_factor(term)).max(axle.greatest * on_axle);
                    range.least += (lanes.least * common_factor(term)).min(axle.least * on_axle);
                }
            }
            for (result, range) in ranges.iter_mut().enumerate().filter(|_| !loads[term.load].cases.is_empty()) {
                range.add(
                    loads[term.load].range_of_cases(term, |case| case.stations[index].transverse[statics][result]),
                    1.0,
                );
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
    combinations.iter().enumerate().map(of_combination).collect()
}
