//! A section with all the forces that it must bear: a station of the girder, or a `forces` row.

use super::deck::forces::SlabForces;
use super::near_loads::{self, NearLoads};
use super::service_transverse::{self, DistortionStress};
use super::{diaphragm_faces, girder_transverse};
use crate::actions::{Analysis, Placement, Stage, wall_shear};
use crate::codes::Code;
use crate::concrete::field::{Loading, Transverse, WallLoads};
use crate::concrete::member::Duct;
use crate::model::{Case, Faces, Fault, ForceRow, Forces, Girder, LimitState, MY, Reinforcement, VZ, Wall};
use crate::section::Profile;
use crate::section::geometry::graph::is_tip;
use crate::section::solid::warping::{Accuracy, Solid};
use crate::section::walls::gauges::GAUGES;
use crate::structure::{ConcreteSection, Extreme, Extremes, Station, anchored_part, reinforcement_at};
use rayon::prelude::*;
use std::sync::Arc;

/// Forces that act together.
#[derive(Clone, Debug)]
pub struct DesignForces {
    pub combination: String,
    pub state: LimitState,
    /// On the concrete, with the whole of the prestress.
    pub forces: Forces,
    /// The part of them that is the tendons' own force.
    pub primary: Forces,
    /// The share of Vz that inclined chords carry.
    pub chord_shear: f64,
    pub stage: Option<Stage>,
    /// In a girder, the greatest moment nearby that stretches each face. It caps the tension from shear.
    pub peak_moments: Option<Faces<f64>>,
    /// At their worst in the combination.
    pub transverse: Option<Arc<Transverse>>,
    /// In service.
    pub distortion: Option<Arc<DistortionStress>>,
    /// In service, inside a diaphragm: the change of Vz from here to its face.
    pub shear_to_face: f64,
    pub slab: Option<Arc<SlabForces>>,
    pub near_loads: Option<Arc<NearLoads>>,
    pub is_single_span: bool,
    pub traffic: Vec<Arc<Placement>>,
}

impl DesignForces {
    pub fn new(combination: &str, state: LimitState, forces: Forces) -> Self {
        let combination = combination.to_owned();
        let primary = Forces::zeros();
        Self {
            combination,
            state,
            forces,
            primary,
            chord_shear: 0.0,
            stage: None,
            peak_moments: None,
            transverse: None,
            distortion: None,
            shear_to_face: 0.0,
            slab: None,
            near_loads: None,
            is_single_span: false,
            traffic: Vec::new(),
        }
    }

    /// The load on concrete and bonded tendons together. Of the prestress it holds only the secondary effects.
    pub fn external(&self) -> Forces {
        self.forces - self.primary
    }

    /// The forces that the walls carry.
    pub fn on_walls(&self) -> Forces {
        self.forces - crate::model::only(VZ, self.chord_shear)
    }

    pub fn loading(&self) -> Loading<'_> {
        Loading {
            on_walls: self.on_walls(),
            external: self.external(),
            peak_moments: self.peak_moments,
            transverse: self.transverse.as_deref(),
            near_support: None,
        }
    }
}

#[derive(Clone)]
pub struct DesignSection {
    pub unreinforced: ConcreteSection,
    /// The steel that works here.
    pub reinforcement: Reinforcement,
    /// All that lies here, where some of it is not yet anchored.
    pub as_placed: Option<Reinforcement>,
    /// For each stage of the prestress; one empty list without tendons.
    pub ducts: Vec<Vec<Duct>>,
    pub demands: Vec<Arc<DesignForces>>,
    /// Service forces checked elsewhere that may have cracked this place.
    pub history: Arc<[Forces]>,
}

/// The concrete of each section that `forces` rows use. `None` for the others, and for steel.
pub fn row_sections(case: &Case, code: &dyn Code) -> Result<Vec<Option<ConcreteSection>>, Fault> {
    let unreinforced = |(index, section): (usize, &crate::model::Section)| {
        let mut rows = case.forces.iter().filter(|row| row.section == index).peekable();
        if section.is_steel || rows.peek().is_none() {
            return Ok(None);
        }
        let fault = |message| Fault::new(&["sections", &section.name], message);
        let profile = Arc::new(Profile::new(&section.shape).map_err(fault)?);
        if section.effective_span.is_some() && profile.thin.is_none() && profile.core.is_none() {
            return Err(fault("`effective_span` needs `walls`, to tell the flanges from the webs".into()));
        }
        let warps = profile.is_open() && rows.any(|row| row.forces[crate::model::B] != 0.0);
        let solid =
            warps.then(|| Solid::new(&profile.region, Accuracy::VALUES).map(Arc::new)).transpose().map_err(fault)?;
        Ok(Some(ConcreteSection::new(code, profile, section.effective_span.map(|span| span.value), solid)))
    };
    case.sections.par_iter().enumerate().map(unreinforced).collect()
}

impl DesignSection {
    pub fn of_row(case: &Case, row: &ForceRow, unreinforced: &ConcreteSection, history: Arc<[Forces]>) -> Self {
        let transverse = (!row.transverse.is_empty()).then(|| Arc::new(given_moments(row, &unreinforced.profile)));
        let demand = DesignForces { transverse, ..DesignForces::new(&row.combination, row.limit_state, row.forces) };
        Self {
            unreinforced: unreinforced.clone(),
            reinforcement: case.sections[row.section].reinforcement.clone().unwrap_or_default(),
            as_placed: None,
            ducts: vec![Vec::new()],
            demands: vec![Arc::new(demand)],
            history,
        }
    }

    /// One for each station.
    pub fn along(case: &Case, girder: &Girder, code: &dyn Code, analysis: &Analysis) -> Vec<Self> {
        let grid = analysis.grid();
        let combinations = analysis.combinations_in(|state| state != LimitState::Equilibrium);
        let peaks: Vec<Extremes<Vec<f64>>> =
            combinations.iter().map(|&c| Extremes::from_fn(|extreme| peak_moments(analysis, c, extreme))).collect();
        let site = |(index, station): (usize, &Station)| {
            let unreinforced = ConcreteSection::at(code, girder, grid, station);
            let to_walls = wall_shear(grid, station);
            let mut demands = Vec::new();
            for (&c, peaks) in combinations.iter().zip(&peaks) {
                let combination = &analysis.combinations[c];
                let mut shared = DesignForces::new(&combination.name, combination.limit_state, Forces::zeros());
                shared.peak_moments =
                    Some(Faces { top: peaks.least[index].max(0.0), bottom: peaks.greatest[index].max(0.0) });
                let mut to_face = Extremes::default();
                if combination.limit_state.is_service() {
                    let (transverse, distortion) = service_transverse::at_station(analysis, index, c).unzip();
                    shared.transverse = transverse.map(Arc::new);
                    shared.distortion = distortion.map(Arc::new);
                    to_face = diaphragm_faces::shear_change(girder, analysis, index, c);
                } else {
                    shared.transverse = girder_transverse::at_station(analysis, index, c).map(Arc::new);
                    shared.slab = SlabForces::at_station(case, girder, code, analysis, index, c).map(Arc::new);
                    shared.near_loads = near_loads::at_station(case, girder, analysis, index, c).map(Arc::new);
                    shared.is_single_span = girder.supports.len() == 2
                        && girder.supports.iter().all(|support| !support.fixed && !support.is_monolithic());
                }
                demands.extend(analysis.force_sets(index, c).into_iter().map(|set| {
                    Arc::new(DesignForces {
                        forces: set.forces,
                        primary: set.primary,
                        chord_shear: (set.forces - to_walls * set.forces)[VZ],
                        shear_to_face: if set.forces[VZ] > 0.0 { to_face.greatest } else { to_face.least },
                        stage: set.stage,
                        traffic: set.traffic,
                        ..shared.clone()
                    })
                }));
            }
            let stages =
                if analysis.tendons.is_empty() { &[Stage::Final][..] } else { &[Stage::Initial, Stage::Final] };
            let placed = reinforcement_at(case, girder, code, grid, station).unwrap_or_default();
            let (reinforcement, as_placed) = match anchored_part(case, girder, code, grid, station, &placed) {
                Some(anchored) => (anchored, Some(placed)),
                None => (placed, None),
            };
            let ducts = stages.iter().map(|&stage| analysis.ducts(index, stage)).collect();
            Self { unreinforced, reinforcement, as_placed, ducts, demands, history: Arc::default() }
        };
        grid.stations.par_iter().enumerate().map(site).collect()
    }
}

/// A row gives each wall's greatest moment. A cantilever has it at its root, from where it falls at least as fast as
/// under a load at the tip. Any other wall may have it anywhere.
fn given_moments(row: &ForceRow, profile: &Profile) -> Transverse {
    let Some(thin) = &profile.thin else { return Transverse::default() };
    let of_wall = |wall: &Wall| {
        let given = row.transverse.iter().find(|(name, _)| *name == wall.name);
        let share = |gauge: usize| {
            let along = gauge as f64 / (GAUGES - 1) as f64;
            match (is_tip(&thin.model, wall.from), is_tip(&thin.model, wall.to)) {
                (true, false) => along,
                (false, true) => 1.0 - along,
                (true, true) | (false, false) => 1.0,
            }
        };
        let moments = given.map(|(_, moment)| std::array::from_fn(|gauge| moment.abs() * share(gauge)));
        WallLoads { moments, ..WallLoads::default() }
    };
    Transverse { walls: thin.model.walls.iter().map(of_wall).collect(), ..Transverse::default() }
}

/// At each station, the peak of the sagging (greatest) or hogging envelope: the summit reached by walking uphill.
fn peak_moments(analysis: &Analysis, combination: usize, extreme: Extreme) -> Vec<f64> {
    let moment = |station: usize| {
        let set = analysis.extreme(station, combination, MY, extreme);
        (set.forces[MY] - set.primary[MY]) * extreme.sign()
    };
    let moments: Vec<f64> = (0..analysis.stations.len()).map(moment).collect();
    let slack = 1e-9 * moments.iter().fold(0.0, |most: f64, m| most.max(m.abs()));
    let mut summits = moments.clone();
    for ((at, m), summit) in analysis.grid().stations.windows(3).zip(moments.windows(3)).zip(&mut summits[1..]) {
        // A smooth peak lies between stations, on the parabola through three of them.
        let before = at[1].s - at[0].s;
        let after = at[2].s - at[1].s;
        let rise = (m[1] - m[0]) / before;
        let fall = (m[1] - m[2]) / after;
        if before > 0.0 && after > 0.0 && rise.min(fall) >= 0.0 && rise + fall > 0.0 {
            *summit += (rise * after - fall * before).powi(2) / (4.0 * (rise + fall) * (before + after));
        }
    }
    let mut behind = summits.clone();
    let mut ahead = summits;
    for i in 1..moments.len() {
        if moments[i - 1] >= moments[i] - slack {
            behind[i] = behind[i].max(behind[i - 1]);
        }
        let j = moments.len() - 1 - i;
        if moments[j + 1] >= moments[j] - slack {
            ahead[j] = ahead[j].max(ahead[j + 1]);
        }
    }
    behind.into_iter().zip(ahead).map(|(a, b)| a.max(b)).collect()
}
