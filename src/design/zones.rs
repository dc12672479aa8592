//! The parts of a case that each get one choice of steel, and the search of the strut angle over them.

use super::remedies::{Remedy, remedy};
use super::sizing::Sizing;
use crate::check::checker::{Checker, Scope};
use crate::check::design_section::{DesignForces, DesignSection};
use crate::check::findings::Check;
use crate::check::places::Places;
use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::concrete::solve::NoConvergence;
use crate::model::{Case, Fault, MY, Mesh, N, Reinforcement, WallRules};
use rayon::prelude::*;
use std::sync::Arc;

/// Density of steel, in kg/m³.
const STEEL: f64 = 7850.0;

/// A stretch of the girder, or a metre of a section that rows use.
#[derive(Clone, Debug)]
pub struct Zone {
    pub section: Option<usize>,
    pub reach: [f64; 2],
    pub walls: WallRules,
    /// Of stirrups, wall steel and the user's bars, without laps and hooks, in kg.
    pub mass: f64,
    pub volume: f64,
}

/// For each wall, the area per length of stirrups and of longitudinal steel that one place needs.
#[derive(Clone, Debug)]
pub struct Need {
    pub section: Option<usize>,
    pub s: f64,
    pub walls: Vec<(String, [f64; 2])>,
}

impl Zone {
    pub fn keep_at_least(&mut self, earlier: &Self) {
        let area = |mesh: &Option<Mesh>| mesh.map_or(0.0, |mesh| mesh.layer() * mesh.legs.unwrap_or(2) as f64);
        let greater = |a: Option<Mesh>, b: Option<Mesh>| if area(&a) >= area(&b) { a } else { b };
        for ((_, steel), (_, before)) in self.walls.0.iter_mut().zip(&earlier.walls.0) {
            (steel.stirrups, steel.longitudinal) =
                (greater(steel.stirrups, before.stirrups), greater(steel.longitudinal, before.longitudinal));
        }
    }
}

struct Part {
    section: Option<usize>,
    sites: Vec<DesignSection>,
    /// The chainage of each site.
    at: Vec<f64>,
    /// The sites with only the forces that have been seen to govern, which is all that the search looks at.
    active: Vec<DesignSection>,
}

pub struct Plan<'a> {
    code: &'a dyn Code,
    parts: Vec<Part>,
}

/// The chosen cot θ, the zones, and each angle tried with its mass of steel.
type Choice = (f64, Vec<Zone>, Vec<(f64, Option<f64>)>);

fn fault(error: NoConvergence) -> Fault {
    Fault::new(&["sections"], error.to_string())
}

impl Part {
    fn new(section: Option<usize>, sites: Vec<DesignSection>, at: Vec<f64>) -> Self {
        // Forces that are set aside may still have cracked the section.
        let service = |site: &DesignSection| {
            site.demands
                .iter()
                .filter(|d| d.state.is_service())
                .map(|d| d.forces)
                .chain(site.history.iter().copied())
                .collect()
        };
        let active = sites
            .iter()
            .map(|site| DesignSection { demands: Vec::new(), history: service(site), ..site.clone() })
            .collect();
        let mut part = Self { section, sites, at, active };
        // The extremes of each force, in each state, are a good start.
        for (state, force, sign) in [true, false]
            .into_iter()
            .flat_map(|state| (N..=MY).flat_map(move |force| [(state, force, 1.0), (state, force, -1.0)]))
        {
            let size = |demand: &DesignForces| demand.external()[force] * sign;
            let of_site = |site: &DesignSection| {
                site.demands
                    .iter()
                    .filter(|d| d.state.is_service() == state)
                    .max_by(|a, b| size(a).total_cmp(&size(b)))
                    .cloned()
            };
            let mut found: Vec<_> =
                part.sites.iter().enumerate().filter_map(|(index, site)| Some((index, of_site(site)?))).collect();
            found.sort_by(|a, b| size(&b.1).total_cmp(&size(&a.1)));
            for (index, demand) in found
                .into_iter()
                .filter(|(_, demand)| size(demand) > 0.0)
                .take(if section.is_some() { 1 } else { usize::MAX })
            {
                part.activate(index, &demand);
            }
        }
        part
    }

    /// Whether the forces are new to the search.
    fn activate(&mut self, site: usize, demand: &Arc<DesignForces>) -> bool {
        let demands = &mut self.active[site].demands;
        let is_new = !demands.iter().any(|known| Arc::ptr_eq(known, demand));
        if is_new {
            demands.push(demand.clone());
            demands.sort_by(|a, b| a.combination.cmp(&b.combination));
        }
        is_new
    }

    fn searched(&self) -> Vec<DesignSection> {
        let busy: Vec<DesignSection> = self.active.iter().filter(|site| !site.demands.is_empty()).cloned().collect();
        if busy.is_empty() { self.active[..1].to_vec() } else { busy }
    }

    /// The steel, and whether it passes. With `thorough`, under all forces and not only the active ones.
    fn size(&mut self, checker: Checker, thorough: bool) -> Result<(WallRules, bool), NoConvergence> {
        loop {
            let searched = self.searched();
            let mut sizing = Sizing::new(checker, &searched);
            if !sizing.walls.is_empty() {
                sizing.choose()?;
            }
            let sites = if thorough { &self.sites } else { &searched };
            let checks =
                sites.par_iter().map(|site| sizing.examine(site, Scope::All)).collect::<Result<Vec<_>, _>>()?;
            // The cover is set afterwards, to suit the steel.
            let mut failed: Vec<(usize, &Check)> = checks
                .iter()
                .enumerate()
                .flat_map(|(i, checks)| {
                    checks.iter().filter(|c| !c.passes() && remedy(c.id) != Remedy::Cover).map(move |c| (i, c))
                })
                .collect();
            failed.sort_by(|a, b| b.1.rating.utilisation.total_cmp(&a.1.rating.utilisation));
            let mut seen = std::collections::HashSet::new();
            let worst = failed.iter().filter(|(_, check)| {
                thorough && (seen.insert((check.id, check.wall.clone())) || self.section.is_none())
            });
            let news: Vec<_> = worst.filter_map(|(site, check)| Some((*site, check.under.clone()?))).collect();
            if news.iter().filter(|(site, demand)| self.activate(*site, demand)).count() == 0 {
                return Ok((sizing.rules(), failed.is_empty()));
            }
        }
    }

    fn zone(&self, code: &dyn Code, walls: WallRules) -> Zone {
        let reach = if self.section.is_some() { [0.0, 1.0] } else { [self.at[0], self.at[self.at.len() - 1]] };
        let per_length = |site: &DesignSection| {
            let member = site.unreinforced.reinforce(
                code,
                &Reinforcement { walls: walls.clone(), ..site.reinforcement.clone() },
                Vec::new(),
            );
            [
                STEEL
                    * (member.bar_area()
                        + member.panels.iter().map(|panel| panel.stirrups * panel.length).sum::<f64>()),
                member.concrete.area,
            ]
        };
        let [mass, volume] = match self.section {
            Some(_) => per_length(&self.sites[0]),
            None => self.sites.windows(2).zip(self.at.windows(2)).fold([0.0; 2], |sum, (sites, at)| {
                [0, 1].map(|i| sum[i] + (per_length(&sites[0])[i] + per_length(&sites[1])[i]) * (at[1] - at[0]) / 2.0)
            }),
        };
        Zone { section: self.section, reach, walls, mass, volume }
    }
}

impl<'a> Plan<'a> {
    /// Each span has three zones: its outer quarters and its middle half.
    pub fn new(case: &Case, all_places: &Places, code: &'a dyn Code) -> Self {
        let mut parts = Vec::new();
        for section in 0..case.sections.len() {
            let rows = (0..case.forces.len()).filter(|&row| case.forces[row].section == section);
            let sites: Vec<DesignSection> = rows.filter_map(|row| all_places.row_site(row)).collect();
            parts.extend((!sites.is_empty()).then(|| Part::new(Some(section), sites, Vec::new())));
        }
        if let Some((_, analysis, _)) = &all_places.girder {
            let grid = analysis.grid();
            let sites = &all_places.stations;
            let s = |station: usize| grid.stations[station].s;
            let mut bounds: Vec<f64> = grid
                .span_ends
                .windows(2)
                .flat_map(|span| [0.0, 0.25, 0.75].map(|x| span[0] + x * (span[1] - span[0])))
                .collect();
            let names = |station: usize| wall_names(&sites[station].unreinforced.profile);
            bounds.extend((1..sites.len()).filter(|&i| names(i) != names(i - 1)).map(s).chain([s(sites.len() - 1)]));
            bounds.sort_by(f64::total_cmp);
            bounds.dedup_by(|a, b| *a - *b < 1e-6);
            for reach in bounds.windows(2) {
                // Of two stations at a bound, each belongs to its own side; a single one belongs to both.
                let is_twin = |i: usize, j: usize| j < sites.len() && s(i) == s(j);
                let inside = |&i: &usize| {
                    let at_start = (s(i) - reach[0]).abs() < 1e-6;
                    let at_end = (s(i) - reach[1]).abs() < 1e-6;
                    (s(i) > reach[0] || at_start)
                        && (s(i) < reach[1] || at_end)
                        && !(at_start && is_twin(i, i + 1))
                        && !(at_end && is_twin(i, i.wrapping_sub(1)))
                };
                let stations: Vec<usize> = (0..sites.len())
                    .filter(inside)
                    .filter(|&i| !case.sections[all_places.section_at(i)].is_steel)
                    .collect();
                if !stations.is_empty() {
                    parts.push(Part::new(
                        None,
                        stations.iter().map(|&i| sites[i].clone()).collect(),
                        stations.into_iter().map(s).collect(),
                    ));
                }
            }
        }
        Self { code, parts }
    }

    /// The zones at one angle, and how many of them do not pass.
    fn size(&mut self, cot: f64, thorough: bool) -> Result<(Vec<Zone>, usize), Fault> {
        let (code, checker) = (self.code, Checker { code: self.code, cot: Some(cot) });
        let size =
            |part: &mut Part| part.size(checker, thorough).map(|(walls, passes)| (part.zone(code, walls), passes));
        let sized: Vec<(Zone, bool)> =
            self.parts.par_iter_mut().with_max_len(1).map(size).collect::<Result<_, _>>().map_err(fault)?;
        let failures = sized.iter().filter(|(_, passes)| !passes).count();
        Ok((sized.into_iter().map(|(zone, _)| zone).collect(), failures))
    }

    /// Tries each of `cots`, from flat to steep, and takes the lightest that passes. If none does, the steepest asks
    /// least of the concrete.
    pub fn choose(&mut self, cots: &[f64]) -> Result<Choice, Fault> {
        let mass = |zones: &[Zone]| zones.iter().map(|zone| zone.mass).sum::<f64>();
        let steepest = cots[cots.len() - 1];
        let (fallback, failures) = self.size(steepest, true)?;
        let mut tried = vec![(steepest, Some(mass(&fallback)), failures)];
        for &cot in &cots[..cots.len() - 1] {
            let (zones, failures) = self.size(cot, false)?;
            tried.push((cot, Some(mass(&zones)), failures));
        }
        tried.sort_by(|a, b| a.1.unwrap_or(0.0).total_cmp(&b.1.unwrap_or(0.0)));
        let mut chosen = (steepest, fallback);
        for entry in tried.iter_mut().filter(|entry| entry.2 == 0) {
            let (zones, failures) = self.size(entry.0, true)?;
            *entry = (entry.0, Some(mass(&zones)), failures);
            if failures == 0 {
                chosen = (entry.0, zones);
                break;
            }
        }
        tried.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok((
            chosen.0,
            chosen.1,
            tried
                .into_iter()
                .map(|(cot, mass, failures)| ((1.0 / cot).atan(), mass.filter(|_| failures == 0)))
                .collect(),
        ))
    }

    /// Brings each zone's mass up to date with its steel.
    pub fn weigh(&self, zones: &mut [Zone]) {
        zones.iter_mut().zip(&self.parts).for_each(|(zone, part)| *zone = part.zone(self.code, zone.walls.clone()));
    }

    pub fn needs(&self, cot: f64, zones: &[Zone]) -> Result<Vec<Need>, Fault> {
        let checker = Checker { code: self.code, cot: Some(cot) };
        let places = self.parts.iter().zip(zones).flat_map(|(part, zone)| match part.section {
            Some(_) => vec![(part, zone, None)],
            None => (0..part.sites.len()).map(|site| (part, zone, Some(site))).collect(),
        });
        let need = |&(part, zone, site): &(&Part, &Zone, Option<usize>)| {
            let mut sites = site.map_or_else(|| part.searched(), |site| vec![part.active[site].clone()]);
            let steel = zone.walls.0.iter().map(|wall| wall.1).collect();
            let chosen = Sizing { steel, ..Sizing::new(checker, &part.sites) };
            // The forces that govern each check at this very station.
            for (active, whole) in sites.iter_mut().zip(site.map(|site| &part.sites[site])) {
                active.demands.extend(chosen.examine(whole, Scope::All)?.into_iter().filter_map(|check| check.under));
                active.demands.sort_by_key(|demand| {
                    (demand.combination.clone(), whole.demands.iter().position(|d| Arc::ptr_eq(d, demand)))
                });
                active.demands.dedup_by(|a, b| Arc::ptr_eq(a, b));
            }
            let areas = if chosen.walls.is_empty() {
                Vec::new()
            } else {
                Sizing { sites: &sites, ..chosen.clone() }.needs()?
            };
            Ok(Need {
                section: part.section,
                s: site.map_or(0.0, |site| part.at[site]),
                walls: chosen.walls.into_iter().map(|wall| wall.0).zip(areas).collect(),
            })
        };
        places.collect::<Vec<_>>().par_iter().map(need).collect::<Result<_, _>>().map_err(fault)
    }
}
