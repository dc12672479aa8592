//! Forces along the axis: elements, loads, traffic, tendons, combinations and distortion.

pub mod axis;
mod beam;
pub mod combinations;
pub mod cracking;
pub mod cross_beam;
mod deck_traffic;
mod distortion;
pub mod envelope;
mod friction;
pub mod grid;
pub mod lanes;
mod linear;
pub mod loads;
pub mod members;
mod notes;
pub mod outcomes;
pub mod prestress;
pub mod sections;
pub mod supports;
pub mod targets;
mod tendon_path;
pub mod traffic;
mod transverse;

use crate::codes::Code;
use crate::model::{Case, Combination, Fault, Forces, Girder, LimitState, LoadKind, Stiffness, Term};
use crate::wording::Text;
use beam::{Beam, Rigidity};
use cross_beam::CrossBeam;
use deck_traffic::DeckTraffic;
use distortion::Distortion;
use envelope::{Envelope, Road};
use grid::Grid;
use lanes::Lanes;
use loads::Effects;
use nalgebra::DVector;
use prestress::{Prestress, Stage, TendonForces};
use rayon::prelude::*;
use std::sync::Arc;
use supports::{Restraint, Role};
use tendon_path::Path;
use traffic::Influence;

/// The girder with one set of stiffnesses, factorised.
pub struct Structure {
    pub grid: Arc<Grid>,
    pub restraints: Vec<Restraint>,
    beam: Beam,
    /// `None` where the transverse results cannot be had.
    distortion: Option<Distortion>,
    is_held_in_plan: bool,
}

impl Structure {
    pub fn new(girder: &Girder, grid: Arc<Grid>, rigidity: Rigidity) -> Result<Self, Fault> {
        let restraints = supports::restraints(girder, &grid)?;
        let (beam, distortion) = (Beam::new(girder, &grid, &restraints, rigidity)?, Distortion::new(girder, &grid));
        Ok(Self { grid, restraints, beam, distortion, is_held_in_plan: girder.has_holds() })
    }

    pub fn has_transverse(&self) -> bool {
        self.distortion.is_some()
    }

    /// The restraints of a support, as indices.
    pub fn restraints_of(&self, support: usize) -> Vec<usize> {
        (0..self.restraints.len())
            .filter(|&k| self.restraints[k].support == support && self.restraints[k].role != Role::Drift)
            .collect()
    }
}

/// One load of the case.
pub struct Solved {
    pub kind: LoadKind,
    /// Zero for traffic, which has no one position.
    pub whole: Effects,
    /// Where only a part of it acts when the tendons are stressed.
    at_stressing: Option<Effects>,
    by_span: Vec<Effects>,
    /// A permanent load's reactions by item and span: static equilibrium factors what lifts and what holds apart.
    shares: Vec<Effects>,
    pub road: Option<Road>,
}

/// The envelopes at a support. Its targets are its reactions, then its diaphragm's shears, ties and hangers.
pub struct SupportEnvelopes {
    pub restraints: Vec<usize>,
    pub cross_beam: Option<CrossBeam>,
    pub targets: Vec<DVector<f64>>,
    pub envelopes: Vec<Envelope>,
}

/// The envelopes at a station, for the effects of `targets::of_station`.
pub struct StationEnvelopes {
    pub targets: Vec<DVector<f64>>,
    pub envelopes: Vec<Envelope>,
}

pub struct Analysis {
    pub structure: Structure,
    pub loads: Vec<Solved>,
    pub tendons: Vec<TendonForces>,
    /// By stage; empty without tendons.
    pub prestress: Vec<Prestress>,
    /// The case's combinations; then each traffic load by itself, from `plain_traffic` on.
    pub combinations: Vec<Combination>,
    pub plain_traffic: usize,
    /// For each combination, the stages of prestress that join it, each with its factor.
    pub stages: Vec<Vec<(Stage, f64)>>,
    pub stations: Vec<StationEnvelopes>,
    pub supports: Vec<SupportEnvelopes>,
    /// EI and GK of each element over its uncracked ones.
    pub softening: Vec<[f64; 2]>,
    /// How many analyses a cracked stiffness took.
    pub iterations: usize,
    pub warnings: Vec<Text>,
}

pub fn analyse(case: &Case, girder: &Girder, code: &dyn Code) -> Result<Analysis, Fault> {
    let paths: Vec<Path> = case.tendons.iter().map(Path::new).collect();
    let grid = Arc::new(Grid::new(case, girder, code, &paths)?);
    let modulus = code.basis().strand.modulus.value;
    let tendons = case
        .tendons
        .iter()
        .zip(paths)
        .map(|(tendon, path)| TendonForces::new(tendon, path, &grid, modulus))
        .collect::<Result<Vec<_>, _>>()?;
    let with = |rigidity: Rigidity| Analysis::new(case, girder, code, grid.clone(), tendons.clone(), rigidity);
    let mut analysis = match girder.stiffness {
        Stiffness::Uncracked => with(&|_, uncracked| uncracked),
        Stiffness::Factors { bending, torsion } => with(&|_, [ei, gk]| [ei * bending, gk * torsion]),
        Stiffness::Given { bending, torsion } => with(&|_, _| [bending.value, torsion.value]),
        Stiffness::Cracked | Stiffness::Zoned => cracking::iterate(case, girder, code, &with),
    }?;
    analysis.warnings = notes::warnings(case, girder, &analysis);
    Ok(analysis)
}

impl Analysis {
    fn new(
        case: &Case,
        girder: &Girder,
        code: &dyn Code,
        grid: Arc<Grid>,
        mut tendons: Vec<TendonForces>,
        rigidity: Rigidity,
    ) -> Result<Self, Fault> {
        let (structure, actions) = (Structure::new(girder, grid.clone(), rigidity)?, code.actions());
        let solve = |load: &crate::model::Load| {
            let spans = grid.span_ends.len() - 1;
            let is_divided = spans > 1 && matches!(load.kind, LoadKind::Permanent | LoadKind::Variable);
            let by_span = (0..if is_divided { spans } else { 0 })
                .into_par_iter()
                .map(|span| structure.apply(&load.items, Some(span)))
                .collect();
            let road = load.traffic.as_ref().map(|traffic| Road {
                lanes: Lanes::new(traffic, &code.road_loads(), false),
                deck: structure
                    .has_transverse()
                    .then(|| DeckTraffic::new(&structure, Lanes::new(traffic, &code.road_loads(), true))),
            });
            let early = load.items_at_stressing();
            let at_stressing =
                (!tendons.is_empty() && early.len() < load.items.len()).then(|| structure.apply(early, None));
            let shares = if load.kind == LoadKind::Permanent { structure.shares(&load.items) } else { Vec::new() };
            Solved { kind: load.kind, whole: structure.apply(&load.items, None), at_stressing, by_span, shares, road }
        };
        let loads: Vec<Solved> = case.loads.par_iter().map(solve).collect();
        let mut prestress = Vec::new();
        if !tendons.is_empty() {
            let early = combinations::at_stressing(case);
            let at_stressing = structure.end_forces(
                case.loads
                    .iter()
                    .enumerate()
                    .map(|(i, load)| (load.items_at_stressing(), f64::from(early.contains(&i)))),
            );
            let lasting = structure.end_forces(
                case.loads.iter().map(|load| (&load.items[..], combinations::lasting_share(load, &actions))),
            );
            structure.take_losses(&mut tendons, code, &at_stressing, &lasting)?;
            prestress =
                [Stage::Initial, Stage::Final].par_iter().map(|&stage| structure.prestress(&tendons, stage)).collect();
        }
        for effects in loads.iter().map(|load| &load.whole).chain(prestress.iter().map(|stage| &stage.effects)) {
            if !effects.is_finite() || structure.imbalance(effects) > 1e-5 {
                return Err(Fault::new(
                    &["girder"],
                    "loads and reactions do not balance: the girder is all but a mechanism, or a value is far out of scale",
                ));
            }
        }

        let mut combinations = combinations::all(case, &actions);
        let plain_traffic = combinations.len();
        combinations.extend(case.loads.iter().enumerate().filter(|(_, load)| load.traffic.is_some()).map(
            |(i, load)| Combination {
                name: load.name.clone(),
                limit_state: LimitState::Characteristic,
                terms: vec![Term::new(i, 1.0, Some(0.0))],
            },
        ));
        let loses = tendons.iter().flat_map(|tendon| &tendon.points).any(|point| point.force[0] != point.force[1]);
        let (gamma, [upper, lower]) = if case.standard.is_some() {
            (actions.prestress.ultimate, [actions.prestress.upper, actions.prestress.lower])
        } else {
            (1.0, [1.0; 2])
        };
        let stages_of = |(index, combination): (usize, &Combination)| match combination.limit_state {
            _ if tendons.is_empty() || index >= plain_traffic => Vec::new(),
            LimitState::Stressing => vec![(Stage::Initial, upper)],
            state if state.is_service() && (loses || upper != lower) => {
                vec![(Stage::Initial, upper), (Stage::Final, lower)]
            }
            state if state.is_service() => vec![(Stage::Final, lower)],
            _ if loses => vec![(Stage::Initial, gamma), (Stage::Final, gamma)],
            _ => vec![(Stage::Final, gamma)],
        };
        let stages = combinations.iter().enumerate().map(stages_of).collect();

        let all: Vec<&Combination> = combinations.iter().collect();
        let at_station = |(index, station): (usize, &grid::Station)| {
            let as_vector = |forces: &Forces| DVector::from_column_slice(forces.as_slice());
            let targets: Vec<_> =
                targets::of_station(&grid, station, structure.is_held_in_plan).iter().map(as_vector).collect();
            let pick = |effects: &Effects| as_vector(&effects.stations[index].forces);
            let mut envelopes = envelope::envelopes(&loads, &all, &targets, Solved::parts, pick, || {
                Influence::of_station(&structure, station)
            });
            let ranges = envelope::transverse_ranges(&structure, &loads, &all, index, station);
            envelopes.iter_mut().zip(ranges).for_each(|(envelope, range)| envelope.transverse = range);
            StationEnvelopes { targets, envelopes }
        };
        let at_support = |(index, support): (usize, &crate::model::Support)| {
            let restraints = structure.restraints_of(index);
            let own: Vec<&Restraint> = restraints.iter().map(|&k| &structure.restraints[k]).collect();
            let cut = grid.cut(&grid.station_at(grid.node_at(support.at.value)));
            let cross_beam = support.diaphragm.as_ref().and_then(|_| CrossBeam::new(support, &own, cut));
            let mut targets: Vec<_> =
                (0..own.len()).map(|k| DVector::from_fn(own.len(), |i, _| f64::from(i == k))).collect();
            targets.extend(
                cross_beam.iter().flat_map(|beam| beam.shear.iter().chain(&beam.ties).chain(&beam.hangers)).cloned(),
            );
            let pick = |effects: &Effects| DVector::from_fn(own.len(), |i, _| effects.reactions[restraints[i]]);
            let envelopes = envelope::envelopes(&loads, &all, &targets, Solved::parts_of_reactions, pick, || {
                Influence::of_reactions(&structure, &restraints)
            });
            SupportEnvelopes { restraints, cross_beam, targets, envelopes }
        };
        let stations = grid.stations.par_iter().enumerate().map(at_station).collect();
        let supports = girder.supports.par_iter().enumerate().map(at_support).collect();
        let softening = (grid.elements.iter().enumerate())
            .map(|(e, element)| {
                let (values, material) = (element.cuts[0].values, element.cuts[0].material);
                let uncracked = [material.modulus * values.iy, material.shear_modulus * values.it];
                [0, 1].map(|i| rigidity(e, uncracked)[i] / uncracked[i])
            })
            .collect();
        Ok(Self {
            structure,
            loads,
            tendons,
            prestress,
            combinations,
            plain_traffic,
            stages,
            stations,
            supports,
            softening,
            iterations: 1,
            warnings: Vec::new(),
        })
    }

    pub fn grid(&self) -> &Grid {
        &self.structure.grid
    }
}
