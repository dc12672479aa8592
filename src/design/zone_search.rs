//! The search for one zone's steel. It looks only at the forces that have been seen to govern.

use super::overlaps::{self, Part};
use super::remedies::{Remedy, remedy};
use super::sizing::Sizing;
use super::zones::{Need, Zone};
use crate::check::checker::{Checker, Scope};
use crate::check::design_section::{DesignForces, DesignSection};
use crate::check::findings::Check;
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::model::{MY, N, Reinforcement, SortByNumber, WallRules};
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::Arc;

/// In kg/m³.
const STEEL_DENSITY: f64 = 7850.0;

/// The forces under which a zone's steel must pass.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Under {
    AllForces,
    /// Quicker, and near enough to compare strut angles.
    ActiveForces,
}

pub struct Outcome {
    pub zone: Zone,
    pub passes: bool,
}

pub struct ZoneSearch {
    /// The case's section, for a zone of rows.
    section: Option<usize>,
    sections: Vec<DesignSection>,
    /// Of each design section of a girder.
    chainages: Vec<f64>,
    /// The design sections with only the forces that have been seen to govern.
    active: Vec<DesignSection>,
    /// For each wall, the least area of longitudinal bars: that of those which run through. Empty where none do.
    least_bars: Vec<f64>,
}

struct Failure<'a> {
    /// Index into the design sections.
    at: usize,
    check: &'a Check,
}

#[derive(Default)]
struct Quantities {
    steel_mass: f64,
    concrete_volume: f64,
}

impl ZoneSearch {
    pub fn new(section: Option<usize>, sections: Vec<DesignSection>, chainages: Vec<f64>) -> Self {
        let active = sections.iter().map(without_demands).collect();
        let mut search = Self { section, sections, chainages, active, least_bars: Vec::new() };
        // The extremes of each force, in each state, are a good start.
        for in_service in [true, false] {
            for force in N..=MY {
                search.activate_greatest(in_service, |demand| demand.external()[force]);
                search.activate_greatest(in_service, |demand| -demand.external()[force]);
            }
        }
        search
    }

    /// At each station of a girder, but of all rows only once.
    fn activate_greatest(&mut self, in_service: bool, size: impl Fn(&DesignForces) -> f64) {
        let mut found = Vec::new();
        for (at, section) in self.sections.iter().enumerate() {
            let demands = section.demands.iter().filter(|demand| demand.state.is_service() == in_service);
            let greatest = demands.max_by(|a, b| size(a).total_cmp(&size(b)));
            found.extend(greatest.filter(|demand| size(demand) > 0.0).map(|demand| (at, demand.clone())));
        }
        found.sort_by(|(_, a), (_, b)| size(b).total_cmp(&size(a)));
        if self.section.is_some() {
            found.truncate(1);
        }
        for (at, demand) in found {
            self.activate(at, &demand);
        }
    }

    /// Whether the forces are new to the search.
    fn activate(&mut self, at: usize, demand: &Arc<DesignForces>) -> bool {
        let demands = &mut self.active[at].demands;
        let is_new = !demands.iter().any(|known| Arc::ptr_eq(known, demand));
        if is_new {
            demands.push(demand.clone());
            demands.sort_by(|a, b| a.combination.cmp(&b.combination));
        }
        is_new
    }

    /// Whether any forces were new. Of all rows, only the worst for each check and wall is taken up.
    fn activate_failing(&mut self, failures: &[Failure]) -> bool {
        let mut seen = HashSet::new();
        let mut any_new = false;
        for Failure { at, check } in failures {
            let is_wanted = seen.insert((check.id, check.wall.clone())) || self.section.is_none();
            if let Some(demand) = check.under.as_ref().filter(|_| is_wanted) {
                any_new |= self.activate(*at, demand);
            }
        }
        any_new
    }

    fn searched(&self) -> Vec<DesignSection> {
        let loaded: Vec<_> = self.active.iter().filter(|section| !section.demands.is_empty()).cloned().collect();
        if loaded.is_empty() { self.active[..1].to_vec() } else { loaded }
    }

    pub fn size(&mut self, checker: Checker, under: Under) -> Result<Outcome, NoConvergence> {
        loop {
            let searched = self.searched();
            let mut sizing = Sizing { least_bars: self.least_bars.clone(), ..Sizing::new(checker, &searched) };
            if !sizing.walls.is_empty() {
                sizing.choose()?;
            }
            let judged = match under {
                Under::AllForces => &self.sections,
                Under::ActiveForces => &searched,
            };
            let checks: Vec<_> =
                judged.par_iter().map(|section| sizing.examine(section, Scope::All)).collect::<Result<_, _>>()?;
            let failures = worst_first(&checks);
            if under == Under::ActiveForces || !self.activate_failing(&failures) {
                return Ok(Outcome { zone: self.zone(checker.code, sizing.rules()), passes: failures.is_empty() });
            }
        }
    }

    /// `zone` as it is built, with the bars that run on into it from `all` the others.
    pub fn with_overlaps(&self, checker: Checker, zone: &Zone, all: &[Zone]) -> Result<Vec<Zone>, NoConvergence> {
        let parts = overlaps::divide(checker.code, zone, &self.chainages, all);
        if parts.iter().all(|part| part.walls == zone.walls) {
            return Ok(vec![zone.clone()]);
        }
        let build = |Part { stations, walls }: Part| {
            let mut search =
                Self::new(None, self.sections[stations.clone()].to_vec(), self.chainages[stations].to_vec());
            if walls == zone.walls || search.passes_with(checker, &walls)? {
                return Ok(search.zone(checker.code, walls));
            }
            // The heavier bars leave the stirrups less room, or less lever arm.
            let areas = walls.0.iter().map(|(_, steel)| steel.longitudinal.map_or(0.0, |mesh| mesh.area()));
            search.least_bars = areas.collect();
            Ok(search.size(checker, Under::AllForces)?.zone)
        };
        parts.into_iter().map(build).collect()
    }

    fn passes_with(&self, checker: Checker, walls: &WallRules) -> Result<bool, NoConvergence> {
        let steel = walls.0.iter().map(|&(_, steel)| steel).collect();
        let sizing = Sizing { steel, ..Sizing::new(checker, &self.sections) };
        let checks: Vec<_> =
            self.sections.iter().map(|section| sizing.examine(section, Scope::All)).collect::<Result<_, _>>()?;
        Ok(worst_first(&checks).is_empty())
    }

    /// The zone with this steel, weighed.
    pub fn zone(&self, code: &dyn Code, walls: WallRules) -> Zone {
        let (reach, quantities) = if self.section.is_some() {
            ([0.0, 1.0], per_length(code, &self.sections[0], &walls))
        } else {
            ([self.chainages[0], self.chainages[self.chainages.len() - 1]], self.along_girder(code, &walls))
        };
        Zone { section: self.section, reach, walls, mass: quantities.steel_mass, volume: quantities.concrete_volume }
    }

    fn along_girder(&self, code: &dyn Code, walls: &WallRules) -> Quantities {
        let at_stations: Vec<_> = self.sections.iter().map(|section| per_length(code, section, walls)).collect();
        let mut sum = Quantities::default();
        for (ends, chainages) in at_stations.windows(2).zip(self.chainages.windows(2)) {
            let length = chainages[1] - chainages[0];
            sum.steel_mass += (ends[0].steel_mass + ends[1].steel_mass) * length / 2.0;
            sum.concrete_volume += (ends[0].concrete_volume + ends[1].concrete_volume) * length / 2.0;
        }
        sum
    }

    /// Where a need is reported: at each station, or once for all rows.
    pub fn stations(&self) -> Vec<Option<usize>> {
        if self.section.is_some() { vec![None] } else { (0..self.sections.len()).map(Some).collect() }
    }

    pub fn need(&self, checker: Checker, zone: &Zone, station: Option<usize>) -> Result<Need, NoConvergence> {
        let steel = zone.walls.0.iter().map(|&(_, steel)| steel).collect();
        let chosen = Sizing { steel, ..Sizing::new(checker, &self.sections) };
        let sections = match station {
            Some(station) => vec![self.with_governing_forces(&chosen, station)?],
            None => self.searched(),
        };
        let sizing = Sizing { sections: &sections, ..chosen };
        let areas = if sizing.walls.is_empty() { Vec::new() } else { sizing.needs()? };
        Ok(Need {
            section: self.section,
            s: station.map_or(0.0, |station| self.chainages[station]),
            walls: sizing.walls.into_iter().map(|wall| wall.name).zip(areas).collect(),
        })
    }

    /// The active forces, and those that govern each check at this very station.
    fn with_governing_forces(&self, chosen: &Sizing, station: usize) -> Result<DesignSection, NoConvergence> {
        let whole = &self.sections[station];
        let mut active = self.active[station].clone();
        active.demands.extend(chosen.examine(whole, Scope::All)?.into_iter().filter_map(|check| check.under));
        active.demands.sort_by_key(|demand| {
            (demand.combination.clone(), whole.demands.iter().position(|other| Arc::ptr_eq(other, demand)))
        });
        active.demands.dedup_by(|a, b| Arc::ptr_eq(a, b));
        Ok(active)
    }
}

/// Forces that are set aside may still have cracked the section, so they stay as its history.
fn without_demands(section: &DesignSection) -> DesignSection {
    let in_service = section.demands.iter().filter(|demand| demand.state.is_service());
    let history = in_service.map(|demand| demand.forces).chain(section.history.iter().copied()).collect();
    DesignSection { demands: Vec::new(), history, ..section.clone() }
}

/// The checks that fail. The cover is not among them: it is set afterwards, to suit the steel.
fn worst_first(checks: &[Vec<Check>]) -> Vec<Failure<'_>> {
    let mut failures = Vec::new();
    for (at, checks) in checks.iter().enumerate() {
        let failing = checks.iter().filter(|check| !check.passes() && remedy(check.id) != Remedy::Cover);
        failures.extend(failing.map(|check| Failure { at, check }));
    }
    failures.sort_by_number(|failure| -failure.check.rating.utilisation);
    failures
}

fn per_length(code: &dyn Code, section: &DesignSection, walls: &WallRules) -> Quantities {
    let placed = section.as_placed.as_ref().unwrap_or(&section.reinforcement);
    let reinforcement = Reinforcement { walls: walls.clone(), ..placed.clone() };
    let member = section.unreinforced.reinforce(code, &reinforcement, Vec::new());
    let stirrups: f64 = member.panels.iter().map(|panel| panel.stirrups * panel.length).sum();
    Quantities { steel_mass: STEEL_DENSITY * (member.bar_area() + stirrups), concrete_volume: member.concrete.area }
}
