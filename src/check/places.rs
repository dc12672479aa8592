//! Every place of a case that is checked: its `forces` rows, stations, supports and piers.

use super::checker::{Checker, ResistingSection};
use super::design_section::{DesignSection, row_sections};
use super::findings::{Check, Findings};
use super::force_kinds::ForceKinds;
use super::local::breakout;
use super::local::nearby::Nearby;
use super::local::reactions::Reactions;
use super::local::{span_diaphragms, supports};
use super::omissions::{self, Omission};
use super::pier::{LoadedPier, ReinforcedPier};
use super::proof::Proof;
use super::service::deflection::{self, Deflections};
use super::service::{self, tendons};
use super::{detailing, examine};
use crate::actions::Analysis;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::model::{Case, Fault, Forces, Girder, N, SAME_PLACE, Section, T, VY, VZ};
use crate::structure::{ConcreteSection, Level, steel_at_taper_end};
use rayon::prelude::*;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

const CRACK_KINDS: usize = 4;
const GREATEST_LOAD_FACTOR: f64 = 1.5;

/// An index into the case's rows, the girder's stations or its supports.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Row(usize),
    Station(usize),
    Support(usize),
    /// By its support.
    Pier(usize, Level),
}

#[derive(Clone, Debug)]
pub struct Place {
    pub location: Location,
    pub name: Option<String>,
    pub s: Option<f64>,
    pub checks: Vec<Check>,
    /// Where the place governs a check: on the fields that govern there.
    pub proofs: Vec<Proof>,
}

/// A section that `forces` rows use.
struct RowSection {
    unreinforced: ConcreteSection,
    member: Member,
}

pub struct AnalysedGirder<'a> {
    girder: &'a Girder,
    pub analysis: &'a Analysis,
    deflections: Deflections,
}

pub struct Places<'a> {
    case: &'a Case,
    checker: Checker<'a>,
    /// For each of the case's sections.
    row_sections: Vec<Option<RowSection>>,
    /// By section and name of a row: the forces of that name that come nearest to each kind of crack.
    histories: HashMap<(usize, &'a str), [Forces; CRACK_KINDS]>,
    /// The rows at which the detailing rules are reported: the first of a section to bring each into play.
    detailed: HashSet<usize>,
    pub girder: Option<AnalysedGirder<'a>>,
    pub stations: Vec<DesignSection>,
    piers: Vec<LoadedPier<'a>>,
}

impl Place {
    pub fn is_in_pier(&self) -> bool {
        matches!(self.location, Location::Pier(..))
    }

    /// Its name, or else its chainage.
    pub fn label(&self) -> String {
        self.name.as_ref().map_or_else(|| format!("{:.3} m", self.s.unwrap_or(0.0)), |name| format!("`{name}`"))
    }
}

impl RowSection {
    fn new(code: &dyn Code, unreinforced: ConcreteSection, section: &Section) -> Self {
        let member = unreinforced.reinforce(code, &section.reinforcement.clone().unwrap_or_default(), Vec::new());
        Self { unreinforced, member }
    }
}

impl<'a> Places<'a> {
    pub fn new(case: &'a Case, code: &'a dyn Code, analysis: Option<&'a Analysis>) -> Result<Self, Fault> {
        let row_sections = row_sections(case, code)?
            .into_iter()
            .zip(&case.sections)
            .map(|(unreinforced, section)| Some(RowSection::new(code, unreinforced?, section)))
            .collect();
        let mut places = Self {
            case,
            checker: Checker::new(code),
            row_sections,
            histories: HashMap::new(),
            detailed: HashSet::new(),
            girder: None,
            stations: Vec::new(),
            piers: Vec::new(),
        };
        places.take_in_rows();
        if let Some((girder, analysis)) = case.girder.as_ref().zip(analysis) {
            let (stations, deflections) = rayon::join(
                || DesignSection::along(case, girder, code, analysis),
                || deflection::long_term(case, girder, code, analysis),
            );
            places.stations = stations;
            places.piers = LoadedPier::all(girder, code, analysis)?;
            places.girder = Some(AnalysedGirder { girder, analysis, deflections: deflections? });
        }
        Ok(places)
    }

    /// Finds the rows to detail, and the histories.
    fn take_in_rows(&mut self) {
        let mut seen = HashSet::new();
        let service_rows = self.case.forces.iter().filter(|row| row.limit_state.is_service());
        let in_service: HashSet<_> = service_rows.map(|row| (row.section, row.name.as_str())).collect();
        for (index, row) in self.case.forces.iter().enumerate() {
            let Some(RowSection { member, .. }) = &self.row_sections[row.section] else { continue };
            let Some(section) = self.of_row(index) else { continue };
            let kinds = ForceKinds::of(member, section.demands.iter().map(Arc::as_ref));
            let cracks: Vec<_> = examine::crack_control(&self.checker, &section, member)
                .iter()
                .map(|(side, demand)| (side.y > 0.0, demand.forces[N].to_bits()))
                .collect();
            if seen.insert((row.section, kinds, cracks)) {
                self.detailed.insert(index);
            }
            // No factor on a load is greater, so the loads behind an ultimate row gave at least this in service.
            let forces = if row.limit_state.is_service() { row.forces } else { row.forces / GREATEST_LOAD_FACTOR };
            if in_service.contains(&(row.section, row.name.as_str())) {
                let history = self.histories.entry((row.section, &row.name)).or_insert([forces; CRACK_KINDS]);
                keep_most_cracking(history, member, forces);
            }
        }
    }

    /// `None` for a row on a steel section.
    pub fn of_row(&self, index: usize) -> Option<DesignSection> {
        let row = &self.case.forces[index];
        let unreinforced = &self.row_sections[row.section].as_ref()?.unreinforced;
        let history = self.histories.get(&(row.section, row.name.as_str()));
        let history = history.map_or_else(Arc::default, |history| (*history).into());
        Some(DesignSection::of_row(self.case, row, unreinforced, history))
    }

    /// The case's section at a station; in a taper, the one that it starts from.
    pub fn section_at(&self, station: usize) -> usize {
        let Some(girder) = &self.girder else { return 0 };
        let grid = girder.analysis.grid();
        grid.cut(&grid.stations[station]).sections.start
    }

    /// For each of the case's sections that rows use.
    fn resisting_sections(&self) -> Result<Vec<Option<ResistingSection<'_>>>, Fault> {
        let mut all = Vec::new();
        for (used, section) in self.row_sections.iter().zip(&self.case.sections) {
            let resisting = used.as_ref().map(|used| ResistingSection::new(self.checker.code, &used.member));
            all.push(
                resisting.transpose().map_err(|error| Fault::new(&["sections", &section.name], error.to_string()))?,
            );
        }
        Ok(all)
    }

    pub fn places(&self) -> Result<Vec<Place>, Fault> {
        let rows = (0..self.case.forces.len()).map(Location::Row);
        let stations = (0..self.stations.len()).map(Location::Station);
        let supports = (0..self.girder.as_ref().map_or(0, |own| own.girder.supports.len())).map(Location::Support);
        let piers = self.piers.iter().flat_map(|pier| Level::ALL.map(|level| Location::Pier(pier.support, level)));
        let locations: Vec<Location> = rows.chain(stations).chain(supports).chain(piers).collect();
        let resisting = self.resisting_sections()?;
        // Collected whole, so that the first fault is the same on any number of threads.
        let places: Vec<_> =
            locations.par_iter().with_max_len(4).map(|&location| self.visit(location, &resisting, false)).collect();
        places.into_iter().collect()
    }

    /// The same place once more, with the derivation of each check.
    pub fn record(&self, place: &Place) -> Result<Place, Fault> {
        self.visit(place.location, &self.resisting_sections()?, true)
    }

    fn visit(&self, location: Location, resisting: &[Option<ResistingSection>], record: bool) -> Result<Place, Fault> {
        let mut place = Place { location, name: None, s: None, checks: Vec::new(), proofs: Vec::new() };
        let findings = match (location, &self.girder) {
            (Location::Row(index), _) => {
                let row = &self.case.forces[index];
                place.name = Some(row.name.clone());
                self.check_row(index, resisting[row.section].as_ref(), record)
            }
            (Location::Station(index), Some(girder)) => {
                place.s = Some(girder.analysis.grid().stations[index].s);
                self.check_station(index, girder, record)
            }
            (Location::Support(index), Some(AnalysedGirder { girder, analysis, .. })) => {
                let support = &girder.supports[index];
                place.name = Some(support.name.clone());
                self.beside_support(index).map(|nearby| {
                    let mut findings = Findings::new(record);
                    let reactions = Reactions { analysis, support: index };
                    supports::check(self.checker.code, reactions, support, nearby.as_ref(), &mut findings);
                    findings
                })
            }
            (Location::Pier(support, level), Some(AnalysedGirder { girder, .. })) => {
                place.name = Some(format!("{} {}", girder.supports[support].name, level.name()));
                let pier =
                    self.piers.iter().find(|pier| pier.support == support).and_then(|pier| self.reinforced(pier));
                pier.map_or_else(|| Ok(Findings::new(record)), |pier| pier.check(level, record))
            }
            (Location::Station(_) | Location::Support(_) | Location::Pier(..), None) => Ok(Findings::new(record)),
        };
        let findings = findings.map_err(|error| fault_at(&place, &error.to_string()))?;
        if let Some(id) = findings.broken {
            return Err(fault_at(&place, &format!("`{id}` gives no number")));
        }
        place.checks = findings.checks;
        place.proofs = findings.proofs;
        place.checks.shrink_to_fit();
        Ok(place)
    }

    /// `None` for a pier of steel.
    fn reinforced<'p>(&'p self, pier: &'p LoadedPier) -> Option<ReinforcedPier<'p>> {
        let section = &self.case.sections[pier.column.pier.section];
        (!section.is_steel).then(|| pier.reinforce(self.checker, &section.reinforcement.clone().unwrap_or_default()))
    }

    fn check_row(
        &self,
        index: usize,
        resisting: Option<&ResistingSection>,
        record: bool,
    ) -> Result<Findings, NoConvergence> {
        let mut findings = Findings::new(record);
        let Some((section, resisting)) = self.of_row(index).zip(resisting) else { return Ok(findings) };
        examine::strength(&self.checker, &section, std::slice::from_ref(resisting), None, &mut findings)?;
        if self.detailed.contains(&index) {
            examine::detailing(&self.checker, &section, resisting, &mut findings);
        } else if findings.needs_stirrups {
            examine::slab_detailing(&self.checker, &section, resisting, &mut findings);
        }
        Ok(findings)
    }

    fn check_station(&self, index: usize, girder: &AnalysedGirder, record: bool) -> Result<Findings, NoConvergence> {
        if self.case.sections[self.section_at(index)].is_steel {
            return Ok(Findings::new(record));
        }
        let AnalysedGirder { girder, analysis, deflections } = girder;
        let code = self.checker.code;
        let section = &self.stations[index];
        let station = &analysis.grid().stations[index];
        let mut findings = examine::examine(&self.checker, section, record)?;
        if let Some(steel) = steel_at_taper_end(self.case, girder, code, analysis.grid(), station) {
            let member = section.unreinforced.reinforce(code, &steel, section.ducts[0].clone());
            let resisting = ResistingSection::new(code, &member)?;
            examine::detailing(&self.checker, section, &resisting, &mut findings);
        }
        if let Some(steel) = &section.as_placed {
            detailing::placing(code, &section.unreinforced.reinforce(code, steel, Vec::new()), &mut findings);
        }
        tendons::check(code, &analysis.tendons, station, &mut findings);
        breakout::check(code, analysis.grid(), &analysis.tendons, station, &mut findings);
        deflections.check(code, girder, analysis, index, &mut findings);
        for own in girder.diaphragms.iter().filter(|own| analysis.grid().node_at(own.at.value) == station.node()) {
            if let Some(diaphragm) = &own.diaphragm {
                span_diaphragms::check(code, analysis, own.at.value, diaphragm, &mut findings);
            }
        }
        Ok(findings)
    }

    /// `None` where the section on the support is of steel.
    pub fn beside_support(&self, support: usize) -> Result<Option<Nearby>, NoConvergence> {
        let Some(analysed) = &self.girder else { return Ok(None) };
        let grid = analysed.analysis.grid();
        let s = analysed.girder.supports[support].at.value;
        let path = &analysed.analysis.supports[support].path;
        let mut checks = Vec::new();
        for station in (0..grid.stations.len()).filter(|&station| (grid.stations[station].s - s).abs() < SAME_PLACE) {
            if self.case.sections[self.section_at(station)].is_steel {
                return Ok(None);
            }
            if path.cross_beam.is_none() {
                checks.extend(self.check_station(station, analysed, false)?.checks);
            }
        }
        Ok(Some(Nearby::new(self.case, analysed.girder, self.checker.code, grid, s, checks)))
    }

    /// What the sections' shapes and materials keep from being checked.
    pub fn omissions(&self) -> Vec<Omission> {
        let mut all = Vec::new();
        for row in &self.case.forces {
            let member = self.row_sections[row.section].as_ref().map(|used| &used.member);
            merge(&mut all, self.omissions_of(row.section, member, &row.forces, true));
        }
        for (index, section) in self.stations.iter().enumerate() {
            let greatest = section.demands.iter().fold(Forces::zeros(), |most, demand| most.sup(&demand.forces.abs()));
            let member = section.unreinforced.reinforce(self.checker.code, &section.reinforcement, Vec::new());
            merge(&mut all, self.omissions_of(self.section_at(index), Some(&member), &greatest, false));
        }
        for pier in &self.piers {
            let member = self.reinforced(pier).map(|own| own.member);
            merge(
                &mut all,
                self.omissions_of(pier.column.pier.section, member.as_ref(), &pier.greatest_forces(), false),
            );
        }
        all
    }

    fn omissions_of(&self, section: usize, member: Option<&Member>, forces: &Forces, is_row: bool) -> Vec<Omission> {
        let section = &self.case.sections[section];
        match member.filter(|_| !section.is_steel) {
            Some(member) => omissions::of_member(&section.name, member, forces, is_row),
            None => vec![omissions::of_steel_section(&section.name)],
        }
    }

    pub fn long_term(&self) -> Vec<f64> {
        let sags = self.girder.iter().flat_map(|girder| &girder.deflections.sags).map(|(_, sag)| sag.clone());
        sags.reduce(|a, b| a.iter().zip(b).map(|(a, b)| a.max(b)).collect()).unwrap_or_default()
    }
}

/// How hard forces press toward each kind of crack: at the bottom, at the top, from shear and from torque.
fn cracking(member: &Member, forces: &Forces) -> [f64; CRACK_KINDS] {
    let tension = service::face_tension(member, forces);
    [tension.bottom, tension.top, forces[VZ].hypot(forces[VY]), forces[T].abs()]
}

fn keep_most_cracking(history: &mut [Forces; CRACK_KINDS], member: &Member, forces: Forces) {
    for (kind, (known, new)) in history.iter_mut().zip(cracking(member, &forces)).enumerate() {
        if new > cracking(member, known)[kind] {
            *known = forces;
        }
    }
}

fn fault_at(place: &Place, problem: &str) -> Fault {
    let key = if matches!(place.location, Location::Row(_)) { "forces" } else { "girder" };
    Fault::new(&[key], format!("at {} {problem}", place.label()))
}

/// Each omission stands once, and leaves a force if it does so anywhere.
fn merge(all: &mut Vec<Omission>, found: Vec<Omission>) {
    for omission in found {
        match all.iter_mut().find(|known| known.what == omission.what) {
            Some(known) => known.leaves_force |= omission.leaves_force,
            None => all.push(omission),
        }
    }
}
