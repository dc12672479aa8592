//! For each check and wall, the place that governs: in the piers, and in all else.

use super::findings::Check;
use super::places::{Place, Places};
use crate::model::Fault;
use rayon::prelude::*;

/// An index into the places, and one into the checks there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Governing {
    pub place: usize,
    check: usize,
}

impl Governing {
    pub fn check_in(self, places: &[Place]) -> &Check {
        &places[self.place].checks[self.check]
    }
}

/// In the order in which the checks are first made.
pub fn find(places: &[Place]) -> Vec<Governing> {
    let mut governing: Vec<Governing> = Vec::new();
    for (at, place) in places.iter().enumerate() {
        for (index, check) in place.checks.iter().enumerate() {
            let here = Governing { place: at, check: index };
            let is_same = |other: &Check| other.id == check.id && other.wall == check.wall;
            let is_rival = |known: &Governing| {
                is_same(known.check_in(places)) && places[known.place].is_in_pier() == place.is_in_pier()
            };
            match governing.iter_mut().find(|known| is_rival(known)) {
                Some(known) if check.rating.is_worse_than(&known.check_in(places).rating) => *known = here,
                Some(_) => {}
                None => governing.push(here),
            }
        }
    }
    governing
}

/// Checks the governing places once more, and keeps the derivation of each check that governs.
pub fn record(governing: &[Governing], all_places: &Places, places: &mut [Place]) -> Result<(), Fault> {
    let mut wanted: Vec<usize> = governing.iter().map(|entry| entry.place).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let recorded: Vec<Place> = wanted.par_iter().map(|&at| all_places.record(&places[at])).collect::<Result<_, _>>()?;
    for (at, mut place) in wanted.into_iter().zip(recorded) {
        for (index, check) in place.checks.iter_mut().enumerate() {
            if !governing.contains(&Governing { place: at, check: index }) {
                check.steps.clear();
            }
        }
        places[at] = place;
    }
    Ok(())
}
