//! The results of an analysis, and each combination's outcomes with the prestress joined to them.

use crate::actions::combinations::FactoredStage;
use crate::actions::envelopes::{
    Outcome, PierEnvelopes, SolvedLoad, StationEnvelopes, SupportEnvelopes, TransverseEnvelopes,
};
use crate::actions::loads::Effects;
use crate::actions::prestress::{ByStage, Prestress, Stage, TendonForces};
use crate::actions::traffic::Placement;
use crate::concrete::member::Duct;
use crate::deck::Statics;
use crate::model::{B, Case, Combination, Forces, LimitState, Term};
use crate::section::walls::frame::Rows;
use crate::section::walls::thin_walled::WallFlow;
use crate::structure::{Extreme, Extremes, Grid, Level, Ratios, Readings, Structure};
use crate::wording::Text;
use nalgebra::DVector;
use std::sync::Arc;

pub struct Analysis {
    pub structure: Structure,
    /// Whether the transverse results could be had.
    pub has_transverse: bool,
    pub transverse: Option<TransverseEnvelopes>,
    pub loads: Vec<SolvedLoad>,
    pub tendons: Vec<TendonForces>,
    /// `None` without tendons.
    pub prestress: Option<ByStage<Prestress>>,
    /// The case's combinations; then by itself each load that is placed, from `plain_traffic` on.
    pub combinations: Vec<Combination>,
    pub plain_traffic: usize,
    /// For each combination, the stages of prestress that join it.
    pub stages: Vec<Vec<FactoredStage>>,
    pub stations: Vec<StationEnvelopes>,
    pub supports: Vec<SupportEnvelopes>,
    pub piers: Vec<PierEnvelopes>,
    /// The stiffnesses of each element over its uncracked ones.
    pub softening: Vec<Ratios>,
    /// How many analyses a cracked stiffness took.
    pub iterations: usize,
    pub warnings: Vec<Text>,
}

/// Forces that act together at a station.
#[derive(Clone, Debug)]
pub struct ForceSet {
    /// On the concrete, with the whole of the prestress.
    pub forces: Forces,
    /// The part of them that is the tendons' own force.
    pub primary: Forces,
    pub stage: Option<Stage>,
    pub traffic: Vec<Arc<Placement>>,
}

/// Forces that act together in a pier.
#[derive(Clone, Debug)]
pub struct PierSet {
    /// At each level.
    pub forces: [Forces; 3],
    pub stage: Option<Stage>,
    pub traffic: Vec<Arc<Placement>>,
}

/// A support's target at one of its extremes.
#[derive(Clone, Copy, Debug)]
pub struct SupportForce {
    pub value: f64,
    /// The sum of the shares that drive it there.
    pub driving: f64,
}

impl Analysis {
    pub fn grid(&self) -> &Grid {
        &self.structure.grid
    }

    /// Empty for a section without walls.
    pub fn walls(&self, station: usize) -> &[WallFlow] {
        self.grid().cut(&self.grid().stations[station]).walls()
    }

    pub fn ducts(&self, station: usize, stage: Stage) -> Vec<Duct> {
        self.tendons.iter().filter_map(|tendon| tendon.duct(&self.grid().stations[station], stage)).collect()
    }

    /// The case's own combinations in the states that `wanted` accepts, as indices.
    pub fn combinations_in(&self, wanted: impl Fn(LimitState) -> bool) -> Vec<usize> {
        (0..self.plain_traffic).filter(|&index| wanted(self.combinations[index].limit_state)).collect()
    }

    /// Every distinct set of forces that a combination gives at a station.
    pub fn force_sets(&self, station: usize, combination: usize) -> Vec<ForceSet> {
        let outcomes = distinct(&self.stations[station].outcomes[combination]);
        self.stages_or_none(combination)
            .flat_map(|stage| outcomes.iter().map(move |outcome| self.join(station, outcome, stage)))
            .collect()
    }

    /// Every distinct set of forces that a combination gives, with its loads placed for one level of a pier.
    pub fn pier_sets(&self, pier: &PierEnvelopes, combination: usize, level: Level) -> Vec<PierSet> {
        let outcomes = distinct(pier.outcomes(combination, level));
        let mut sets = Vec::new();
        for (stage, of_prestress) in self.prestress_readings(combination, &pier.readings) {
            for outcome in &outcomes {
                let readings =
                    of_prestress.as_ref().map_or_else(|| outcome.values.clone(), |own| own + &outcome.values);
                let forces = Level::ALL.map(|level| pier.forces(&readings, level));
                sets.push(PierSet { forces, stage, traffic: outcome.traffic.clone() });
            }
        }
        sets
    }

    /// Over some combinations, for each force up to Mz: the forces at a level of a pier with which it is at each extreme.
    pub fn pier_extremes(&self, pier: &PierEnvelopes, combinations: &[usize], level: Level) -> [Extremes<Forces>; B] {
        let sets = combinations.iter().flat_map(|&combination| self.pier_sets(pier, combination, level));
        let all: Vec<Forces> = sets.map(|set| set.forces[level as usize]).collect();
        let worst = |force: usize, extreme: Extreme| {
            all.iter().max_by(|a, b| (a[force] * extreme.sign()).total_cmp(&(b[force] * extreme.sign())))
        };
        std::array::from_fn(|force| Extremes::from_fn(|extreme| worst(force, extreme).copied().unwrap_or_default()))
    }

    /// For each stage that joins a combination, or once none.
    pub fn prestress_readings(
        &self,
        combination: usize,
        readings: &Readings,
    ) -> Vec<(Option<Stage>, Option<DVector<f64>>)> {
        let read =
            |joined: FactoredStage| Some(self.prestress.as_ref()?[joined.stage].effects.read(readings) * joined.factor);
        self.stages_or_none(combination).map(|joined| (joined.map(|own| own.stage), joined.and_then(read))).collect()
    }

    /// The forces with which a target is at an extreme.
    pub fn extreme(&self, station: usize, combination: usize, target: usize, extreme: Extreme) -> ForceSet {
        let at = &self.stations[station];
        let outcome = &at.outcomes[combination][target][extreme];
        let size = |set: &ForceSet| at.targets[target].dot(&set.forces) * extreme.sign();
        let sets = self.stages[combination].iter().map(|&stage| self.join(station, outcome, Some(stage)));
        sets.max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or_else(|| self.join(station, outcome, None))
    }

    /// The greatest and least of each elastic transverse result: the frame's, then the stress of distortion at each node.
    pub fn transverse_range(&self, station: usize, combination: usize) -> Vec<Extremes<f64>> {
        self.transverse_ranges(station, combination, Statics::Elastic)
    }

    /// The range of the ultimate results, in the order of [`Rows`]. Empty unless the combination is ultimate.
    pub fn ultimate_transverse_range(&self, station: usize, combination: usize) -> Vec<Extremes<f64>> {
        self.transverse_ranges(station, combination, Statics::Ultimate)
    }

    /// For each wall, the limits of the even flow, from its start to its end, that it puts on the diaphragm inside a
    /// span at `s`. The flows have no resultant. `None` without transverse results, or unless the combination is ultimate.
    pub fn diaphragm_flows(&self, s: f64, combination: usize) -> Option<Vec<Extremes<f64>>> {
        let grid = self.grid();
        let node = grid.node_at(s);
        let station = grid.stations.iter().position(|station| station.node() == node)?;
        let thin = grid.cut(&grid.stations[station]).profile.thin.as_ref()?;
        let ranges = self.ultimate_transverse_range(station, combination);
        (0..thin.walls.len()).map(|wall| ranges.get(Rows::of(thin).on_diaphragm(wall)).copied()).collect()
    }

    fn transverse_ranges(&self, station: usize, combination: usize, statics: Statics) -> Vec<Extremes<f64>> {
        let Some(envelopes) = &self.transverse else { return Vec::new() };
        let of_loads = envelopes.at_station(&self.structure, &self.loads, &self.combinations, station, statics);
        let mut ranges = of_loads[combination].clone();
        for (result, range) in ranges.iter_mut().enumerate() {
            let of_prestress = |effects: &Effects| effects.stations[station].transverse[statics][result];
            range.add(self.prestress_range(combination, of_prestress), 1.0);
        }
        ranges
    }

    /// The greatest and least of a support's target.
    pub fn support_range(&self, support: usize, combination: usize, target: usize) -> Extremes<SupportForce> {
        let at = &self.supports[support];
        let weights = &at.targets[target];
        let prestress = self.prestress_range(combination, |effects| weights.dot(&effects.reactions_of(&at.restraints)));
        Extremes::from_fn(|extreme| {
            let outcome = &at.outcomes[combination][target][extreme];
            SupportForce {
                value: at.of_loads(combination, target, extreme) + prestress[extreme],
                driving: outcome.driving + (prestress[extreme] * extreme.sign()).max(0.0),
            }
        })
    }

    /// The effects of a combination that has only one outcome on the first day, while no bearing slides.
    pub fn sole_outcome(&self, combination: usize) -> Option<Effects> {
        let Combination { terms, limit_state, .. } = &self.combinations[combination];
        let terms: Vec<&Term> = terms.iter().filter(|term| !self.loads[term.load].kind.joins_all()).collect();
        let is_fixed = |term: &&Term| {
            let load = &self.loads[term.load];
            load.traffic.is_none()
                && load.cases.is_empty()
                && term.favourable.is_none_or(|factor| factor == term.adverse)
        };
        if (terms.is_empty() && combination >= self.plain_traffic)
            || !terms.iter().all(is_fixed)
            || self.stages[combination].len() > 1
        {
            return None;
        }
        let mut sum = self.loads.first()?.whole.zeroed();
        for term in terms {
            sum.add(self.loads[term.load].acting(*limit_state), term.adverse);
        }
        for (effects, factor) in self.prestress_in(combination) {
            sum.add(effects, factor);
        }
        Some(sum)
    }

    /// Each plain load, the prestress, and each combination that has one outcome, by name.
    pub fn results(&self, case: &Case) -> Vec<(String, Effects)> {
        let loads = case.loads.iter().zip(&self.loads).filter(|(load, _)| !load.is_placed());
        let mut results: Vec<_> = loads.map(|(load, solved)| (load.name.clone(), solved.whole.clone())).collect();
        if let Some(prestress) = &self.prestress {
            results.push(("prestress".into(), prestress.initial.effects.clone()));
            results.push(("prestress-final".into(), prestress.last.effects.clone()));
        }
        for (index, combination) in self.combinations[..self.plain_traffic].iter().enumerate() {
            // A design load's own combination has the load's name, and is listed as the load.
            if case.loads.iter().all(|load| load.name != combination.name) {
                results.extend(self.sole_outcome(index).map(|effects| (combination.name.clone(), effects)));
            }
        }
        results
    }

    /// The stages that join a combination, or once none.
    fn stages_or_none(&self, combination: usize) -> impl Iterator<Item = Option<FactoredStage>> + '_ {
        let stages = &self.stages[combination];
        stages.iter().copied().map(Some).chain(stages.is_empty().then_some(None))
    }

    fn join(&self, station: usize, outcome: &Outcome, stage: Option<FactoredStage>) -> ForceSet {
        let mut set = ForceSet {
            forces: Forces::from_column_slice(outcome.values.as_slice()),
            primary: Forces::zeros(),
            stage: None,
            traffic: outcome.traffic.clone(),
        };
        if let Some((FactoredStage { stage, factor }, prestress)) = stage.zip(self.prestress.as_ref()) {
            set.forces += prestress[stage].effects.stations[station].forces * factor;
            set.primary = prestress[stage].primary[station] * factor;
            set.stage = Some(stage);
        }
        set
    }

    /// The effects of each stage that joins a combination, with its factor.
    fn prestress_in(&self, combination: usize) -> impl Iterator<Item = (&Effects, f64)> {
        let stages = self.stages[combination].iter();
        stages.filter_map(|joined| Some((&self.prestress.as_ref()?[joined.stage].effects, joined.factor)))
    }

    /// The greatest and least share of the prestress in something that `of` reads from its effects.
    fn prestress_range(&self, combination: usize, of: impl Fn(&Effects) -> f64) -> Extremes<f64> {
        let values = || self.prestress_in(combination).map(|(effects, factor)| of(effects) * factor);
        Extremes { greatest: values().reduce(f64::max).unwrap_or(0.0), least: values().reduce(f64::min).unwrap_or(0.0) }
    }
}

/// Many targets share an arrangement of the loads.
fn distinct(outcomes: &[Extremes<Outcome>]) -> Vec<&Outcome> {
    let mut distinct: Vec<&Outcome> = Vec::new();
    for outcome in outcomes.iter().flat_map(Extremes::both) {
        let noise = 1e-9 * outcome.values.amax();
        let is_same = |known: &&Outcome| known.values.iter().zip(&outcome.values).all(|(a, b)| (a - b).abs() <= noise);
        if !distinct.iter().any(is_same) {
            distinct.push(outcome);
        }
    }
    distinct
}
