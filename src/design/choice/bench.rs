//! Tries real bars at one place, as they would be laid and anchored there.

use super::plan::Plan;
use crate::check::checker::Checker;
use crate::check::trial::Trial;
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::design::need::{Bars, Wants};
use crate::model::{Case, Girder, Reinforcement, SAME_PLACE};
use crate::structure::{Grid, anchored_part, reinforcement_at};

#[derive(Clone, Copy)]
pub struct Bench<'a> {
    /// With only the steel that the user keeps.
    pub kept: &'a Case,
    pub code: &'a dyn Code,
    pub grid: Option<&'a Grid>,
}

/// A site, on the side of one zone.
#[derive(Clone, Copy)]
pub struct Spot {
    pub run: usize,
    pub zone: usize,
    pub site: usize,
}

/// The bars of each run, zone and kind.
pub type Steel = Vec<Vec<Vec<Bars>>>;

/// Some steel in the zones of a plan.
pub struct Layout<'a> {
    bench: Bench<'a>,
    plan: &'a Plan,
    steel: &'a Steel,
    girder: Option<Girder>,
}

pub struct Tried {
    pub passes: bool,
    pub wants: Wants,
    /// The chainage, if some bars there are not yet anchored.
    pub unanchored_at: Option<f64>,
}

impl<'a> Layout<'a> {
    pub fn new(bench: Bench<'a>, plan: &'a Plan, steel: &'a Steel) -> Self {
        Self { bench, plan, steel, girder: bench.kept.girder.as_ref().map(|kept| plan.girder(kept, steel)) }
    }

    /// Under the forces that govern the site.
    pub fn try_at(&self, spot: Spot) -> Result<Tried, NoConvergence> {
        let run = &self.plan.runs[spot.run];
        let site = &run.sites[spot.site];
        let (working, unanchored_at) = self.working_at(spot);
        let trial = Trial::quick(&Checker::new(self.bench.code), &site.section, &site.selection, &working)?;
        let is_plain = !run.kinds.has_links(&self.steel[spot.run][spot.zone]);
        let passes = trial.checks.iter().all(|check| check.passes());
        Ok(Tried { passes, wants: Wants::of(&run.kinds, &trial, is_plain), unanchored_at })
    }

    fn working_at(&self, spot: Spot) -> (Reinforcement, Option<f64>) {
        let Bench { kept, code, grid } = self.bench;
        let run = &self.plan.runs[spot.run];
        let Some(((girder, grid), place)) = self.girder.as_ref().zip(grid).zip(run.stations.get(spot.site)) else {
            let section = &run.sites[spot.site].section;
            let steel = &self.steel[spot.run][spot.zone];
            return (run.kinds.reinforcement(code, &section.unreinforced.profile, &section.reinforcement, steel), None);
        };
        let reach = self.plan.zones[spot.run][spot.zone].reach;
        let station = if place.s < reach.start + SAME_PLACE {
            grid.ends_of(grid.node_at(place.s))[0]
        } else if place.s > reach.finish - SAME_PLACE {
            grid.ends_of(grid.node_at(place.s) - 1)[1]
        } else {
            grid.stations[place.index]
        };
        let placed = reinforcement_at(kept, girder, code, grid, &station).unwrap_or_default();
        match anchored_part(kept, girder, code, grid, &station, &placed) {
            Some(anchored) => (anchored, Some(place.s)),
            None => (placed, None),
        }
    }
}
