//! What a report draws beyond the results of the checks.

use super::places::{Location, Place};
use super::section_values::{Analysed, Wanted, analyse_sections};
use super::ultimate::capacity;
use super::verdict::Checked;
use crate::actions::{Analysis, Stage};
use crate::codes::Code;
use crate::model::{Case, CheckId, Fault, Forces, Girder, LimitState, MY, N};
use crate::section::Profile;
use crate::structure::{ConcreteSection, Station, reinforcement_at};
use rayon::prelude::*;
use std::sync::Arc;

/// The most N-M diagrams in a report, and the most demands in one.
const MOST_DIAGRAMS: usize = 4;
const MOST_DEMANDS: usize = 400;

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
}

fn face_stresses(
    code: &dyn Code,
    girder: &Girder,
    analysis: &Analysis,
    state: LimitState,
) -> Option<(LimitState, FaceStresses)> {
    let grid = analysis.grid();
    let combinations = analysis.combinations_in(|own| own == state);
    let at = |(index, station): (usize, &Station)| {
        let unreinforced = ConcreteSection::at(code, girder, grid, station);
        let stresses: Vec<_> = combinations
            .iter()
            .flat_map(|&c| analysis.force_sets(index, c))
            .map(|set| unreinforced.concrete.uncracked_stress(&set.forces))
            .collect();
        [unreinforced.profile.geometry.min.y, unreinforced.profile.geometry.max.y].map(|level| {
            let corners = unreinforced
                .profile
                .region
                .outline()
                .iter()
                .zip(&unreinforced.concrete.corners)
                .filter(|(p, _)| (p.y - level).abs() < 1e-6);
            let values = corners.flat_map(|(_, at)| stresses.iter().map(move |stress| at.dot(stress)));
            values.fold([f64::MIN, f64::MAX], |[most, least], value| [most.max(value), least.min(value)])
        })
    };
    (!combinations.is_empty()).then(|| (state, grid.stations.par_iter().enumerate().map(at).collect()))
}

/// At the worst row of each section, and at the girder's worst station in sagging and in hogging.
fn interactions(case: &Case, code: &dyn Code, checked: &Checked) -> Result<Vec<Interaction>, Fault> {
    let longitudinal = |(index, place): (usize, &Place)| {
        let check = place.checks.iter().find(|check| check.id == CheckId::Longitudinal)?;
        let family = if let Location::Row(row) = place.location {
            2 + case.forces[row].section
        } else {
            usize::from(check.under.as_ref()?.external()[MY] < -1.0)
        };
        Some((check.rating.utilisation, family, index))
    };
    let mut worst = checked.places.iter().enumerate().filter_map(longitudinal).collect::<Vec<_>>();
    let mut seen = std::collections::HashSet::new();
    worst.sort_by(|a, b| b.0.total_cmp(&a.0));
    let greatest = worst.first().map_or(0.0, |entry| entry.0);
    worst.retain(|entry| entry.0 > 0.4 * greatest.min(1.0) && seen.insert(entry.1));
    let diagram = |&(_, _, place): &(f64, usize, usize)| {
        let (member, demands): (_, Vec<Forces>) =
            match (checked.places[place].location, case.girder.as_ref().zip(checked.analysis.as_ref())) {
                (Location::Row(row), _) => {
                    let index = case.forces[row].section;
                    let section = &case.sections[case.forces[row].section];
                    let unreinforced = ConcreteSection::new(
                        code,
                        Arc::new(Profile::new(&section.shape).ok()?),
                        section.effective_span.map(|span| span.value),
                        None,
                    );
                    let rows: Vec<Forces> = case
                        .forces
                        .iter()
                        .filter(|row| row.section == index && row.limit_state == LimitState::Ultimate)
                        .map(|row| row.forces)
                        .collect();
                    let some = rows
                        .iter()
                        .step_by(rows.len().div_ceil(MOST_DEMANDS).max(1))
                        .copied()
                        .chain([case.forces[row].forces]);
                    (
                        unreinforced.reinforce(code, &section.reinforcement.clone().unwrap_or_default(), Vec::new()),
                        some.collect(),
                    )
                }
                (Location::Station(index), Some((girder, analysis))) => {
                    let grid = analysis.grid();
                    let station = &analysis.grid().stations[index];
                    let sets = analysis
                        .combinations_in(|state| state == LimitState::Ultimate)
                        .into_iter()
                        .flat_map(|c| analysis.force_sets(index, c));
                    let steel = reinforcement_at(case, girder, grid, station).unwrap_or_default();
                    (
                        ConcreteSection::at(code, girder, grid, station).reinforce(
                            code,
                            &steel,
                            analysis.ducts(index, Stage::Final),
                        ),
                        sets.map(|set| set.forces - set.primary).collect(),
                    )
                }
                _ => return None,
            };
        Some(capacity::interaction(code, &member).map(|curve| Interaction {
            place,
            curve,
            demands: demands.iter().map(|f| (f[N], f[MY])).collect(),
        }))
    };
    worst
        .par_iter()
        .take(MOST_DIAGRAMS)
        .filter_map(diagram)
        .collect::<Result<_, _>>()
        .map_err(|error| Fault::new(&["sections"], error.to_string()))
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
        Ok(Self {
            sections: sections?,
            interactions: interactions?.unwrap_or_default(),
            face_stresses: states
                .into_iter()
                .filter_map(|state| girder.and_then(|(girder, analysis)| face_stresses(code, girder, analysis, state)))
                .collect(),
        })
    }
}
