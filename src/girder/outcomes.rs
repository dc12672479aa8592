//! A combination's outcomes with the prestress joined to them.

use super::Analysis;
use super::envelope::Outcome;
use super::loads::Effects;
use super::prestress::Stage;
use super::traffic::Placement;
use crate::concrete::member::Duct;
use crate::model::{Case, Forces, LimitState};
use crate::section::walls::thin_walled::WallFlow;
use nalgebra::DVector;
use std::sync::Arc;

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

impl Analysis {
    /// The stages that join a combination, or once none.
    fn stages_of(&self, combination: usize) -> impl Iterator<Item = Option<(Stage, f64)>> + '_ {
        let stages = &self.stages[combination];
        stages.iter().copied().map(Some).chain(stages.is_empty().then_some(None))
    }

    fn join(&self, station: usize, outcome: &Outcome, stage: Option<(Stage, f64)>) -> ForceSet {
        let (mut forces, mut primary) = (Forces::from_column_slice(outcome.values.as_slice()), Forces::zeros());
        if let Some((stage, factor)) = stage {
            let prestress = &self.prestress[stage as usize];
            forces += prestress.effects.stations[station].forces * factor;
            primary = prestress.primary[station] * factor;
        }
        ForceSet { forces, primary, stage: stage.map(|(stage, _)| stage), traffic: outcome.traffic.clone() }
    }

    /// Every distinct set of forces that a combination gives at a station.
    pub fn force_sets(&self, station: usize, combination: usize) -> Vec<ForceSet> {
        let mut distinct: Vec<&Outcome> = Vec::new();
        for outcome in self.stations[station].envelopes[combination].outcomes.iter().flatten() {
            let size = 1e-9 * outcome.values.amax();
            if !distinct
                .iter()
                .any(|known| known.values.iter().zip(&outcome.values).all(|(a, b)| (a - b).abs() <= size))
            {
                distinct.push(outcome);
            }
        }
        self.stages_of(combination)
            .flat_map(|stage| distinct.iter().map(move |outcome| self.join(station, outcome, stage)))
            .collect()
    }

    /// The forces with which a target is greatest (`side` 0) or least (1).
    pub fn extreme(&self, station: usize, combination: usize, target: usize, side: usize) -> ForceSet {
        let at = &self.stations[station];
        let outcome = &at.envelopes[combination].outcomes[target][side];
        let size = |set: &ForceSet| at.targets[target].dot(&set.forces) * [1.0, -1.0][side];
        let sets = self.stages_of(combination).map(|stage| self.join(station, outcome, stage));
        sets.max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or_else(|| self.join(station, outcome, None))
    }

    /// The greatest and least share of the prestress in something that `of` reads from its effects.
    fn prestress_range(&self, combination: usize, of: impl Fn(&Effects) -> f64) -> [f64; 2] {
        let values = || {
            self.stages[combination].iter().map(|&(stage, factor)| of(&self.prestress[stage as usize].effects) * factor)
        };
        [values().reduce(f64::max).unwrap_or(0.0), values().reduce(f64::min).unwrap_or(0.0)]
    }

    /// The greatest and least of each transverse result.
    pub fn transverse_range(&self, station: usize, combination: usize) -> Vec<[f64; 2]> {
        let range = |(i, loads): (usize, &[f64; 2])| {
            let prestress = self.prestress_range(combination, |effects| effects.stations[station].transverse[i]);
            [loads[0] + prestress[0], loads[1] + prestress[1]]
        };
        self.stations[station].envelopes[combination].transverse.iter().enumerate().map(range).collect()
    }

    /// The greatest and least of a support's target, each with the sum of the shares that drive it there.
    pub fn support_range(&self, support: usize, combination: usize, target: usize) -> [(f64, f64); 2] {
        let at = &self.supports[support];
        let weights = &at.targets[target];
        let reactions = |effects: &Effects| DVector::from_fn(weights.len(), |i, _| effects.reactions[at.restraints[i]]);
        let prestress = self.prestress_range(combination, |effects| weights.dot(&reactions(effects)));
        [0, 1].map(|side| {
            let outcome = &at.envelopes[combination].outcomes[target][side];
            (
                weights.dot(&outcome.values) + prestress[side],
                outcome.driving + (prestress[side] * [1.0, -1.0][side]).max(0.0),
            )
        })
    }

    /// The effects of a combination that has only one outcome.
    pub fn sole_outcome(&self, combination: usize) -> Option<Effects> {
        let (terms, stages) = (&self.combinations[combination].terms, &self.stages[combination]);
        let is_fixed = terms
            .iter()
            .all(|term| self.loads[term.load].road.is_none() && term.favourable.is_none_or(|f| f == term.adverse));
        let mut sum = self.loads.first().filter(|_| is_fixed && stages.len() < 2)?.whole.scaled(0.0);
        let state = self.combinations[combination].limit_state;
        terms.iter().for_each(|term| sum.add(self.loads[term.load].acting(state), term.adverse));
        stages.iter().for_each(|&(stage, factor)| sum.add(&self.prestress[stage as usize].effects, factor));
        Some(sum)
    }

    /// Each plain load, the prestress, and each combination that has one outcome, by name.
    pub fn results(&self, case: &Case) -> Vec<(String, Effects)> {
        let loads = case.loads.iter().zip(&self.loads).filter(|(load, _)| load.traffic.is_none());
        let mut results: Vec<_> = loads.map(|(load, solved)| (load.name.clone(), solved.whole.clone())).collect();
        results.extend(
            ["prestress", "prestress-final"]
                .iter()
                .zip(&self.prestress)
                .map(|(name, stage)| (name.to_string(), stage.effects.clone())),
        );
        // A design load's own combination has the load's name, and is listed as the load.
        let own = self
            .combinations_in(|_| true)
            .into_iter()
            .filter(|&c| case.loads.iter().all(|load| load.name != self.combinations[c].name));
        results.extend(own.filter_map(|c| Some((self.combinations[c].name.clone(), self.sole_outcome(c)?))));
        results
    }

    /// Empty for a section without walls.
    pub fn walls(&self, station: usize) -> &[WallFlow] {
        self.grid().cut(&self.grid().stations[station]).profile.thin.as_ref().map_or(&[], |thin| &thin.walls)
    }

    /// The case's own combinations in the states that `wanted` accepts, as indices.
    pub fn combinations_in(&self, wanted: impl Fn(LimitState) -> bool) -> Vec<usize> {
        (0..self.plain_traffic).filter(|&c| wanted(self.combinations[c].limit_state)).collect()
    }

    pub fn ducts(&self, station: usize, stage: Stage) -> Vec<Duct> {
        self.tendons.iter().filter_map(|tendon| tendon.duct(&self.grid().stations[station], stage)).collect()
    }
}
