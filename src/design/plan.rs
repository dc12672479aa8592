//! All zones of a case, and the search of the strut angle over them.

use super::division;
use super::zone_search::{Outcome, Under, ZoneSearch};
use super::zones::{Need, Zone};
use crate::check::checker::Checker;
use crate::check::places::Places;
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::model::{Case, Fault, SortByNumber};
use rayon::prelude::*;

pub struct Plan<'a> {
    code: &'a dyn Code,
    searches: Vec<ZoneSearch>,
}

/// The steel of all zones at one strut angle.
#[derive(Clone)]
pub struct Trial {
    pub cot: f64,
    pub zones: Vec<Zone>,
    pub passes: bool,
}

pub struct Choice {
    pub chosen: Trial,
    /// From flat to steep.
    pub tried: Vec<Trial>,
}

impl Trial {
    pub fn mass(&self) -> f64 {
        self.zones.iter().map(|zone| zone.mass).sum()
    }
}

fn fault(error: NoConvergence) -> Fault {
    Fault::new(&["sections"], error.to_string())
}

impl<'a> Plan<'a> {
    pub fn new(case: &Case, places: &Places, code: &'a dyn Code) -> Self {
        let mut searches = division::of_rows(case, places);
        searches.extend(division::of_girder(case, places));
        Self { code, searches }
    }

    fn try_angle(&mut self, cot: f64, under: Under) -> Result<Trial, Fault> {
        let checker = Checker { code: self.code, cot: Some(cot) };
        let searches = self.searches.par_iter_mut().with_max_len(1);
        let outcomes: Vec<Outcome> =
            searches.map(|search| search.size(checker, under)).collect::<Result<_, _>>().map_err(fault)?;
        let passes = outcomes.iter().all(|outcome| outcome.passes);
        Ok(Trial { cot, zones: outcomes.into_iter().map(|outcome| outcome.zone).collect(), passes })
    }

    /// Tries each of `cots`, from flat to steep, and takes the lightest that passes. If none does, the steepest asks
    /// least of the concrete.
    pub fn choose(&mut self, cots: &[f64]) -> Result<Choice, Fault> {
        let steepest = cots.len() - 1;
        let mut chosen = self.try_angle(cots[steepest], Under::AllForces)?;
        let mut tried = vec![chosen.clone()];
        for &cot in &cots[..steepest] {
            tried.push(self.try_angle(cot, Under::ActiveForces)?);
        }
        tried.sort_by_number(|trial| trial.mass());
        for trial in tried.iter_mut().filter(|trial| trial.passes) {
            *trial = self.try_angle(trial.cot, Under::AllForces)?;
            if trial.passes {
                chosen = trial.clone();
                break;
            }
        }
        tried.sort_by_number(|trial| -trial.cot);
        Ok(Choice { chosen, tried })
    }

    /// Brings each zone's mass up to date with its steel.
    pub fn weigh(&self, zones: &mut [Zone]) {
        for (zone, search) in zones.iter_mut().zip(&self.searches) {
            *zone = search.zone(self.code, zone.walls.clone());
        }
    }

    /// The zones as they are built, with each one's longitudinal bars anchored in its neighbours.
    pub fn with_overlaps(&self, cot: f64, zones: &[Zone]) -> Result<Vec<Zone>, Fault> {
        let checker = Checker { code: self.code, cot: Some(cot) };
        let parts =
            self.searches.par_iter().zip(zones).map(|(search, zone)| search.with_overlaps(checker, zone, zones));
        Ok(parts.collect::<Result<Vec<_>, _>>().map_err(fault)?.concat())
    }

    pub fn needs(&self, cot: f64, zones: &[Zone]) -> Result<Vec<Need>, Fault> {
        let checker = Checker { code: self.code, cot: Some(cot) };
        let mut places = Vec::new();
        for (search, zone) in self.searches.iter().zip(zones) {
            places.extend(search.stations().into_iter().map(|station| (search, zone, station)));
        }
        let needs = places.par_iter().map(|&(search, zone, station)| search.need(checker, zone, station));
        needs.collect::<Result<_, _>>().map_err(fault)
    }
}
