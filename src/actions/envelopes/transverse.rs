//! The range of the transverse results at a station.

use super::factors::{TrafficMemo, common_factor, factor};
use super::solved_load::SolvedLoad;
use crate::actions::loads::LoadSolver;
use crate::deck::{DeckSurfaces, DeckTraffic};
use crate::model::Combination;
use crate::structure::Extremes;

/// For each combination, the greatest and least of each result at the station `index`.
pub fn transverse_ranges(
    solver: &LoadSolver,
    loads: &[SolvedLoad],
    combinations: &[Combination],
    index: usize,
) -> Vec<Vec<Extremes<f64>>> {
    let station = &solver.structure.grid.stations[index];
    let traffic: Vec<Option<(&DeckTraffic, DeckSurfaces)>> = loads
        .iter()
        .map(|load| {
            let deck = load.traffic.as_ref()?.deck.as_ref()?;
            Some((deck, deck.surfaces(solver.structure, solver.distortion?, station)?))
        })
        .collect();
    let results = loads.first().map_or(0, |load| load.whole.stations[index].transverse.len());
    let mut memo = TrafficMemo::new();
    let of_combination = |combination: &Combination| {
        let mut ranges = vec![Extremes::<f64>::default(); results];
        for term in &combination.terms {
            if let Some((deck, surfaces)) = &traffic[term.load] {
                let under_traffic = memo.get(term, |factors| deck.range(surfaces, factors));
                for (range, &part) in ranges.iter_mut().zip(under_traffic) {
                    range.add(part, common_factor(term));
                }
            }
            for part in loads[term.load].parts(term, combination.limit_state) {
                for (range, &value) in ranges.iter_mut().zip(&part.stations[index].transverse) {
                    range.greatest += value * factor(term, value, 0.0);
                    range.least += value * factor(term, -value, 0.0);
                }
            }
        }
        ranges
    };
    combinations.iter().map(of_combination).collect()
}
