//! What a report draws beyond the results of the checks.

use super::places::{Location, Place};
use super::section_values::{Analysed, Wanted, analyse_sections};
use super::ultimate::capacity;
use super::verdict::Checked;
use crate::actions::schedule::BearingSchedule;
use crate::actions::{Analysis, Stage};
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::model::{Case, CheckId, Fault, Forces, Girder, LimitState, MY, N, SortByNumber};
use crate::section::Profile;
use crate::structure::{ConcreteSection, Station, anchored_part, reinforcement_at};
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::Arc;

/// The most N-M diagrams in a report, and the most demands in one.
const MOST_DIAGRAMS: usize = 4;
const MOST_DEMANDS: usize = 400;
/// A place below this share of the greatest utilisation is not worth a diagram.
const WORTH_DRAWING: f64 = 0.4;
/// A moment below this, in Nm, is rounding noise.
const NOISE: f64 = 1.0;
/// A corner this close to a face, in m, lies on it.
const FLUSH: f64 = 1e-6;

pub struct Interaction {
    /// Index into the checked places.
    pub place: usize,
    /// Both as (N, My).
    pub curve: Vec<(f64, f64)>,
    pub demands: Vec<(f64, f64)>,
}

/// At each station, for the top and then the bottom face, the greatest and least stress of the uncracked section.
pub type FaceStresses = Vec<[[f64; 2]; 2]>;

pub struct Diagrams {
    pub sections: Vec<Analysed>,
    pub interactions: Vec<Interaction>,
    pub face_stresses: Vec<(LimitState, FaceStresses)>,
    /// `None` without a girder.
    pub bearings: Option<BearingSchedule>,
}

/// Of the places that share one of these, only the worst gets a diagram.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    Sagging,
    Hogging,
    Section(usize),
}

struct Candidate {
    place: usize,
    subject: Subject,
    utilisation: f64,
}

/// What one N-M diagram shows.
struct LoadedMember {
    member: Member,
    demands: Vec<Forces>,
}

/// `None` without a combination in this state.
fn face_stresses(code: &dyn Code, girder: &Girder, analysis: &Analysis, state: LimitState) -> Option<FaceStresses> {
    let grid = analysis.grid();
    let combinations = analysis.combinations_in(|own| own == state);
    let at = |(index, station): (usize, &Station)| {
        let section = ConcreteSection::at(code, girder, grid, station);
        let sets = combinations.iter().flat_map(|&combination| analysis.force_sets(index, combination));
        let forces: Vec<Forces> = sets.map(|set| set.forces).collect();
        let top = section.profile.geometry.min.y;
        let bottom = section.profile.geometry.max.y;
        [top, bottom].map(|level| stress_range(&section, level, &forces))
    };
    (!combinations.is_empty()).then(|| grid.stations.par_iter().enumerate().map(at).collect())
}

/// The greatest and the least stress in the corners at one level.
fn stress_range(section: &ConcreteSection, level: f64, forces: &[Forces]) -> [f64; 2] {
    let stresses: Vec<_> = forces.iter().map(|forces| section.concrete.uncracked_stress(forces)).collect();
    let corners = section.profile.region.outline().iter().zip(&section.concrete.corners);
    let mut greatest = f64::MIN;
    let mut least = f64::MAX;
    for (_, corner) in corners.filter(|(place, _)| (place.y - level).abs() < FLUSH) {
        for stress in &stresses {
            greatest = greatest.max(corner.dot(stress));
            least = least.min(corner.dot(stress));
        }
    }
    [greatest, least]
}

fn candidate(case: &Case, index: usize, place: &Place) -> Option<Candidate> {
    let check = place.checks.iter().find(|check| check.id == CheckId::Longitudinal && !place.is_in_pier())?;
    let subject = if let Location::Row(row) = place.location {
        Subject::Section(case.forces[row].section)
    } else if check.under.as_ref()?.external()[MY] < -NOISE {
        Subject::Hogging
    } else {
        Subject::Sagging
    };
    Some(Candidate { place: index, subject, utilisation: check.rating.utilisation })
}

/// The worst row of each section, and the girder's worst station in sagging and in hogging; the worst first.
fn places_to_draw(case: &Case, checked: &Checked) -> Vec<usize> {
    let places = checked.places.iter().enumerate();
    let mut candidates: Vec<_> = places.filter_map(|(index, place)| candidate(case, index, place)).collect();
    candidates.sort_by_number(|candidate| -candidate.utilisation);
    let greatest = candidates.first().map_or(0.0, |worst| worst.utilisation);
    let least = WORTH_DRAWING * greatest.min(1.0);
    let mut seen = HashSet::new();
    candidates.retain(|candidate| candidate.utilisation > least && seen.insert(candidate.subject));
    candidates.iter().take(MOST_DIAGRAMS).map(|candidate| candidate.place).collect()
}

/// With this row, and a sample of its section's ultimate ones.
fn at_row(case: &Case, code: &dyn Code, row: usize) -> Option<LoadedMember> {
    let row = &case.forces[row];
    let section = &case.sections[row.section];
    let profile = Arc::new(Profile::new(&section.shape).ok()?);
    let unreinforced = ConcreteSection::new(code, profile, section.effective_span.map(|span| span.value), None);
    let member = unreinforced.reinforce(code, &section.reinforcement.clone().unwrap_or_default(), Vec::new());
    let ultimate: Vec<Forces> = case
        .forces
        .iter()
        .filter(|other| other.section == row.section && other.limit_state == LimitState::Ultimate)
        .map(|other| other.forces)
        .collect();
    let stride = ultimate.len().div_ceil(MOST_DEMANDS).max(1);
    Some(LoadedMember { member, demands: ultimate.into_iter().step_by(stride).chain([row.forces]).collect() })
}

fn at_station(case: &Case, code: &dyn Code, analysis: &Analysis, index: usize) -> Option<LoadedMember> {
    let girder = case.girder.as_ref()?;
    let grid = analysis.grid();
    let station = &grid.stations[index];
    let steel = reinforcement_at(case, girder, code, grid, station).unwrap_or_default();
    let steel = anchored_part(case, girder, code, grid, station, &steel).unwrap_or(steel);
    let ducts = analysis.ducts(index, Stage::Final);
    let member = ConcreteSection::at(code, girder, grid, station).reinforce(code, &steel, ducts);
    let combinations = analysis.combinations_in(|state| state == LimitState::Ultimate);
    let sets = combinations.into_iter().flat_map(|combination| analysis.force_sets(index, combination));
    Some(LoadedMember { member, demands: sets.map(|set| set.forces - set.primary).collect() })
}

fn interactions(case: &Case, code: &dyn Code, checked: &Checked) -> Result<Vec<Interaction>, Fault> {
    let diagram = |place: usize| {
        let LoadedMember { member, demands } = match checked.places[place].location {
            Location::Row(row) => at_row(case, code, row)?,
            Location::Station(index) => at_station(case, code, checked.analysis.as_ref()?, index)?,
            Location::Support(_) | Location::Pier(..) => return None,
        };
        let demands = demands.iter().map(|forces| (forces[N], forces[MY])).collect();
        Some(capacity::interaction(code, &member).map(|curve| Interaction { place, curve, demands }))
    };
    let diagrams: Result<_, _> = places_to_draw(case, checked).into_par_iter().filter_map(diagram).collect();
    diagrams.map_err(|error| Fault::new(&["sections"], error.to_string()))
}

impl Diagrams {
    pub fn new(
        case: &Case,
        code: &dyn Code,
        analysis: Option<&Analysis>,
        checked: Option<&Checked>,
    ) -> Result<Self, Fault> {
        let states = [LimitState::Characteristic, LimitState::QuasiPermanent, LimitState::Stressing];
        let girder = case.girder.as_ref().zip(analysis);
        let (sections, interactions) = rayon::join(
            || analyse_sections(case, code, &case.used_sections(), Wanted::default()),
            || checked.map(|checked| interactions(case, code, checked)).transpose(),
        );
        let in_state = |state: LimitState| {
            let (girder, analysis) = girder?;
            Some((state, face_stresses(code, girder, analysis, state)?))
        };
        Ok(Self {
            sections: sections?,
            interactions: interactions?.unwrap_or_default(),
            face_stresses: states.into_iter().filter_map(in_state).collect(),
            bearings: girder.map(|(girder, analysis)| BearingSchedule::new(case, girder, code, analysis)),
        })
    }
}
