//! Runs of places that have the same kinds of steel, each with its need.

use super::kinds::{Kinds, Role};
use super::main_diameter;
use super::site::{Need, Setting, Site};
use crate::actions::Analysis;
use crate::check::design_section::DesignSection;
use crate::check::detailing::ForceKinds;
use crate::check::places::Places;
use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::concrete::solve::NoConvergence;
use crate::design::failure::Failure;
use crate::design::stock::Stock;
use crate::model::{Case, Face, Fault};
use crate::structure::Grid;
use crate::structure::main_bars::beds;
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::Arc;

/// This share of a span's main bars runs through it, to be anchored at its supports and to carry the stirrups.
const RUNS_THROUGH: f64 = 0.25;

/// A stretch of the girder, or a metre of a section that rows use.
pub struct Run {
    /// The case's section, for rows.
    pub section: Option<usize>,
    pub kinds: Kinds,
    pub sites: Vec<Site>,
    /// For each site of a girder.
    pub stations: Vec<RunStation>,
}

#[derive(Clone, Copy)]
pub struct RunStation {
    /// Among the girder's.
    pub index: usize,
    pub s: f64,
    pub span: usize,
    pub span_length: f64,
}

/// The sections with rows first. `case` has only the steel that is kept.
pub fn runs(case: &Case, code: &dyn Code, stock: &Stock, analysis: Option<&Analysis>) -> Result<Vec<Run>, Fault> {
    let fault = |error: NoConvergence| Fault::new(&["sections"], error.to_string());
    let places = Places::new(case, code, None)?;
    let of_rows = |index: usize| {
        let section = with_all_rows(case, &places, index)?;
        Some(Run::solve(case, code, stock, vec![section]).map(|run| Run { section: Some(index), ..run }))
    };
    let mut runs: Vec<Run> =
        (0..case.sections.len()).into_par_iter().filter_map(of_rows).collect::<Result<_, _>>().map_err(fault)?;

    let Some((girder, analysis)) = case.girder.as_ref().zip(analysis) else { return Ok(runs) };
    let grid = analysis.grid();
    let sections = DesignSection::along(case, girder, code, analysis);
    let is_concrete = |index: usize| !case.sections[grid.cut(&grid.stations[index]).sections.start].is_steel;
    let indices: Vec<usize> = (0..sections.len()).collect();
    let are_alike =
        |&a: &usize, &b: &usize| is_concrete(a) == is_concrete(b) && have_same_walls(&sections[a], &sections[b]);
    for indices in indices.chunk_by(are_alike).filter(|indices| is_concrete(indices[0])) {
        let own = indices.iter().map(|&index| sections[index].clone()).collect();
        let mut run = Run::solve(case, code, stock, own).map_err(fault)?;
        run.stations = indices.iter().map(|&index| RunStation::new(grid, index)).collect();
        run.let_bars_run_through();
        runs.push(run);
    }
    Ok(runs)
}

fn have_same_walls(a: &DesignSection, b: &DesignSection) -> bool {
    let [a, b] = [a, b].map(|section| &section.unreinforced.profile);
    let have_same_beds = || Face::BOTH.into_iter().all(|face| beds(a, face).len() == beds(b, face).len());
    Arc::ptr_eq(a, b) || (wall_names(a) == wall_names(b) && a.thin.is_some() == b.thin.is_some() && have_same_beds())
}

/// What any row has cracked counts as cracked under all, which errs on the safe side.
fn with_all_rows(case: &Case, places: &Places, section: usize) -> Option<DesignSection> {
    let rows = (0..case.forces.len()).filter(|&row| case.forces[row].section == section);
    let mut whole = places.of_row(rows.clone().next()?)?;
    let mut names = HashSet::new();
    let mut history = Vec::new();
    whole.demands.clear();
    for row in rows {
        let own = places.of_row(row)?;
        if !own.history.is_empty() && names.insert(&case.forces[row].name) {
            history.extend(own.history.iter().copied());
        }
        whole.demands.extend(own.demands);
    }
    Some(DesignSection { history: history.into(), ..whole })
}

fn solve_each<T: Send>(
    places: Vec<T>,
    solve: impl Fn(T) -> Result<Site, NoConvergence> + Send + Sync,
) -> Result<Vec<Site>, NoConvergence> {
    places.into_par_iter().with_max_len(1).map(solve).collect()
}

impl RunStation {
    fn new(grid: &Grid, index: usize) -> Self {
        let station = &grid.stations[index];
        let span = grid.elements[station.element].span;
        Self { index, s: station.s, span, span_length: grid.span_ends[span + 1] - grid.span_ends[span] }
    }
}

impl Run {
    fn solve(case: &Case, code: &dyn Code, stock: &Stock, sections: Vec<DesignSection>) -> Result<Self, NoConvergence> {
        let first = &sections[0];
        let member = first.unreinforced.reinforce(code, &first.reinforcement, Vec::new());
        let demands = sections.iter().flat_map(|section| &section.demands).map(Arc::as_ref);
        let kinds = Kinds::new(code, &member, &case.design.wishes.kept, ForceKinds::of(&member, demands).sideways);
        let main_diameters = main_diameter::first_try(stock, &sections);
        let mut setting = Setting { code, stock, kinds: &kinds, main_diameters, has_links: false };
        let mut sites = solve_each(sections, |section| Site::solve(setting, section))?;
        setting.has_links = kinds.is_slab && sites.iter().any(|site| kinds.has_links(&site.bars()));
        if setting.has_links {
            let spares_links = |site: &Site| site.needs.iter().any(Need::spares_links);
            sites = solve_each(
                sites,
                |site| if spares_links(&site) { Site::solve(setting, site.section) } else { Ok(site) },
            )?;
        }
        setting.main_diameters = main_diameter::choose(setting, &sites);
        let sites = solve_each(sites, |site| main_diameter::change(setting, site))?;
        Ok(Self { section: None, kinds, sites, stations: Vec::new() })
    }

    fn let_bars_run_through(&mut self) {
        let spans: Vec<usize> = self.stations.chunk_by(|a, b| a.span == b.span).map(<[_]>::len).collect();
        for (index, kind) in self.kinds.all.iter().enumerate() {
            let runs_through = kind.role == Role::Main(Face::Bottom) || !self.kinds.is_slab;
            if !(matches!(kind.role, Role::Main(_)) && runs_through && !kind.is_optional) {
                continue;
            }
            let mut rest = &mut self.sites[..];
            for &count in &spans {
                let Some(span) = rest.split_off_mut(..count) else { break };
                let least = RUNS_THROUGH * span.iter().map(|site| site.needs[index].amount).fold(0.0, f64::max);
                for site in span {
                    let need = &mut site.needs[index];
                    need.floor = need.floor.max(least);
                    if need.amount < least {
                        site.least_area += (least - need.amount) * need.range.weight.fixed;
                        need.amount = least;
                        need.governs = None;
                    }
                }
            }
        }
    }

    /// The length of girder that each site stands for.
    pub fn tributaries(&self) -> Vec<f64> {
        let last = self.sites.len() - 1;
        let length =
            |site: usize| (self.stations[(site + 1).min(last)].s - self.stations[site.saturating_sub(1)].s) / 2.0;
        (0..=last).map(|site| if self.section.is_some() { 1.0 } else { length(site) }).collect()
    }

    /// In m³.
    pub fn needed_volume(&self) -> f64 {
        self.sites.iter().zip(self.tributaries()).map(|(site, length)| site.least_area * length).sum()
    }

    /// What fails whatever the steel.
    pub fn failures(&self, case: &Case, grid: Option<&Grid>) -> Vec<Failure> {
        let mut failures = Vec::new();
        for (index, site) in self.sites.iter().enumerate() {
            failures.extend(site.beyond.iter().cloned().filter_map(|check| match self.section {
                Some(section) => Some(Failure::in_section(check, case, section)),
                None => Some(Failure::at_station(check, grid?, self.stations[index].index)),
            }));
        }
        failures
    }
}
