//! Every place of a case that is checked: its `forces` rows, stations and supports.

use super::checker::{Checker, ResistingSection, Scope};
use super::design_section::{DesignSection, row_sections};
use super::detailing::ForceKinds;
use super::examine;
use super::findings::{Check, Findings};
use super::local::supports;
use super::omissions::{self, Omission};
use super::service::deflection::{self, Deflections};
use super::service::{stresses, tendons};
use crate::actions::Analysis;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::model::{Case, Fault, Forces, Girder};
use crate::structure::{ConcreteSection, steel_at_taper_end};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// An index into the case's rows, the girder's stations or its supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Row(usize),
    Station(usize),
    Support(usize),
}

#[derive(Clone, Debug)]
pub struct Place {
    pub location: Location,
    pub name: Option<String>,
    pub s: Option<f64>,
    pub checks: Vec<Check>,
}

pub struct Places<'a> {
    case: &'a Case,
    checker: Checker<'a>,
    /// For each section that rows use.
    members: Vec<Option<(ConcreteSection, Member)>>,
    /// By section and name of a row: the service forces of that name that stretch each face most.
    histories: HashMap<(usize, &'a str), Arc<[Forces]>>,
    /// The rows at which the detailing rules are reported: the first of a section to bring each into play.
    detailed: HashSet<usize>,
    pub girder: Option<(&'a Girder, &'a Analysis, Deflections)>,
    pub stations: Vec<DesignSection>,
}

impl<'a> Places<'a> {
    pub fn new(case: &'a Case, code: &'a dyn Code, analysis: Option<&'a Analysis>) -> Result<Self, Fault> {
        let reinforce = |(unreinforced, section): (Option<ConcreteSection>, &crate::model::Section)| {
            unreinforced.map(|unreinforced| {
                (
                    unreinforced.clone(),
                    unreinforced.reinforce(code, &section.reinforcement.clone().unwrap_or_default(), Vec::new()),
                )
            })
        };
        let members = row_sections(case, code)?.into_iter().zip(&case.sections).map(reinforce).collect();
        let checker = Checker::new(code);
        let histories = HashMap::new();
        let detailed = HashSet::new();
        let mut all_places = Self { case, checker, members, histories, detailed, girder: None, stations: Vec::new() };
        let mut seen = HashSet::new();
        for (index, row) in case.forces.iter().enumerate() {
            let (Some((_, member)), Some(site)) = (&all_places.members[row.section], all_places.row_site(index)) else {
                continue;
            };
            let cracks: Vec<_> = examine::crack_control(&checker, &site, member)
                .iter()
                .map(|(side, demand)| (side.y > 0.0, demand.forces[crate::model::N].to_bits()))
                .collect();
            if seen.insert((row.section, ForceKinds::of(member, site.demands.iter().map(Arc::as_ref)), cracks)) {
                all_places.detailed.insert(index);
            }
            if row.limit_state.is_service() {
                let history =
                    all_places.histories.entry((row.section, &row.name)).or_insert_with(|| [row.forces; 2].into());
                let tension = |forces: &Forces, face: usize| stresses::face_tension(member, forces)[face];
                *history = [0, 1]
                    .map(|face| {
                        if tension(&row.forces, face) > tension(&history[face], face) {
                            row.forces
                        } else {
                            history[face]
                        }
                    })
                    .into();
            }
        }
        if let Some((girder, analysis)) = case.girder.as_ref().zip(analysis) {
            let (stations, deflections) = rayon::join(
                || DesignSection::along(case, girder, code, analysis),
                || deflection::long_term(case, girder, code, analysis),
            );
            all_places.stations = stations;
            all_places.girder = Some((girder, analysis, deflections?));
        }
        Ok(all_places)
    }

    /// `None` for a row on a steel section.
    pub fn row_site(&self, index: usize) -> Option<DesignSection> {
        let row = &self.case.forces[index];
        let history = self.histories.get(&(row.section, row.name.as_str())).cloned().unwrap_or_default();
        Some(DesignSection::of_row(self.case, row, &self.members[row.section].as_ref()?.0, history))
    }

    /// The case's section at a station; in a taper, the one that it starts from.
    pub fn section_at(&self, station: usize) -> usize {
        self.girder
            .as_ref()
            .map_or(0, |(_, analysis, _)| analysis.grid().cut(&analysis.grid().stations[station]).sections.start)
    }

    fn prepare<'s>(&'s self) -> Result<Vec<Option<ResistingSection<'s>>>, Fault> {
        let prepare = |(entry, section): (&'s Option<(ConcreteSection, Member)>, &crate::model::Section)| {
            let prepared =
                entry.as_ref().map(|(_, member)| ResistingSection::new(self.checker.code, member)).transpose();
            prepared.map_err(|error| Fault::new(&["sections", &section.name], error.to_string()))
        };
        self.members.iter().zip(&self.case.sections).map(prepare).collect()
    }

    pub fn places(&self) -> Result<Vec<Place>, Fault> {
        let supports = self.girder.as_ref().map_or(0, |(girder, ..)| girder.supports.len());
        let rows = (0..self.case.forces.len()).map(Location::Row);
        let spots: Vec<Location> = rows
            .chain((0..self.stations.len()).map(Location::Station))
            .chain((0..supports).map(Location::Support))
            .collect();
        let prepared = self.prepare()?;
        // Collected whole, so that the first fault is the same on any number of threads.
        spots
            .par_iter()
            .with_max_len(4)
            .map(|&location| self.visit(location, &prepared, false))
            .collect::<Vec<_>>()
            .into_iter()
            .collect()
    }

    /// The same place once more, with the derivation of each check.
    pub fn record(&self, place: &Place) -> Result<Place, Fault> {
        self.visit(place.location, &self.prepare()?, true)
    }

    pub fn visit(
        &self,
        location: Location,
        prepared: &[Option<ResistingSection>],
        record: bool,
    ) -> Result<Place, Fault> {
        let code = self.checker.code;
        let mut findings = Findings::new(record);
        let mut name = None;
        let mut s = None;
        let mut outcome = Ok::<(), NoConvergence>(());
        match (location, &self.girder) {
            (Location::Row(index), _) => {
                let row = &self.case.forces[index];
                name = Some(row.name.clone());
                if let Some((site, prepared)) = self.row_site(index).zip(prepared[row.section].as_ref()) {
                    outcome = examine::strength(
                        &self.checker,
                        &site,
                        std::slice::from_ref(prepared),
                        Scope::All,
                        &mut findings,
                    );
                    if self.detailed.contains(&index) {
                        examine::detailing(&self.checker, &site, prepared, Scope::All, &mut findings);
                    }
                }
            }
            (Location::Station(index), Some((girder, analysis, deflections))) => {
                let site = &self.stations[index];
                let station = &analysis.grid().stations[index];
                s = Some(station.s);
                if !self.case.sections[self.section_at(index)].is_steel {
                    outcome = examine::examine(&self.checker, site, &site.reinforcement, Scope::All, record)
                        .map(|found| findings = found);
                    if let Some(steel) = steel_at_taper_end(self.case, girder, analysis.grid(), station) {
                        let member = site.unreinforced.reinforce(code, &steel, site.ducts[0].clone());
                        outcome = outcome.and(ResistingSection::new(code, &member).map(|prepared| {
                            examine::detailing(&self.checker, site, &prepared, Scope::All, &mut findings);
                        }));
                    }
                    tendons::check(code, &analysis.tendons, station, &mut findings);
                    deflections.check(code, girder, analysis, index, &mut findings);
                }
            }
            (Location::Support(index), Some((girder, analysis, _))) => {
                name = Some(girder.supports[index].name.clone());
                supports::check(code, analysis, index, &girder.supports[index], &mut findings);
            }
            (_, None) => {}
        }
        let problem = outcome
            .err()
            .map(|error| error.to_string())
            .or(findings.broken.map(|id| format!("`{id}` gives no number")));
        if let Some(problem) = problem {
            let place = name.map_or_else(|| format!("{:.3} m", s.unwrap_or(0.0)), |name| format!("`{name}`"));
            return Err(Fault::new(
                &[if matches!(location, Location::Row(_)) { "forces" } else { "girder" }],
                format!("at {place} {problem}"),
            ));
        }
        findings.checks.shrink_to_fit();
        Ok(Place { location, name, s, checks: findings.checks })
    }

    /// What the sections' shapes and materials keep from being checked.
    pub fn omissions(&self) -> Vec<Omission> {
        let mut all = Vec::new();
        let mut note = |section: usize, member: Option<&Member>, forces: Forces, is_row: bool| {
            let section = &self.case.sections[section];
            let found = match member.filter(|_| !section.is_steel) {
                Some(member) => omissions::of_member(&section.name, member, &forces, is_row),
                None => vec![omissions::of_steel_section(&section.name)],
            };
            for omission in found {
                match all.iter_mut().find(|known: &&mut Omission| known.what == omission.what) {
                    Some(known) => known.leaves_force |= omission.leaves_force,
                    None => all.push(omission),
                }
            }
        };
        for row in &self.case.forces {
            note(row.section, self.members[row.section].as_ref().map(|entry| &entry.1), row.forces, true);
        }
        for (index, site) in self.stations.iter().enumerate() {
            let greatest = site.demands.iter().fold(Forces::zeros(), |most, demand| most.sup(&demand.forces.abs()));
            note(
                self.section_at(index),
                Some(&site.unreinforced.reinforce(self.checker.code, &site.reinforcement, Vec::new())),
                greatest,
                false,
            );
        }
        all
    }

    pub fn long_term(&self) -> Vec<f64> {
        let sags = self.girder.iter().flat_map(|(.., deflections)| &deflections.sags).map(|(_, sag)| sag.clone());
        sags.reduce(|a, b| a.iter().zip(b).map(|(a, b)| a.max(b)).collect()).unwrap_or_default()
    }
}
