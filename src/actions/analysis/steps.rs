//! The steps of an elastic analysis.

use super::results::Analysis;
use crate::actions::cases::Setting;
use crate::actions::combinations::{self, FactoredStage, lasting_share};
use crate::actions::envelopes::{
    Enveloper, PierEnvelopes, SolvedLoad, StationEnvelopes, SupportEnvelopes, TransverseEnvelopes,
};
use crate::actions::loads::{Effects, FactoredItems, LoadSolver};
use crate::actions::long_term::{LongTerm, long_term};
use crate::actions::prestress::{ByStage, Prestress, Stage, TendonForces, take_elastic_losses, take_long_term_losses};
use crate::codes::Code;
use crate::deck::Distortion;
use crate::model::{Case, Combination, Fault, Girder, LoadKind};
use crate::structure::{Element, Grid, Ratios, Rigidity, RigidityRule, Structure};
use rayon::prelude::*;
use std::sync::Arc;

/// Loads and reactions balance to within this share of the forces at work.
const MOST_IMBALANCE: f64 = 1e-5;

/// All that an analysis needs but the stiffnesses.
pub struct ElasticProblem<'a> {
    pub case: &'a Case,
    pub girder: &'a Girder,
    pub code: &'a dyn Code,
    pub grid: Arc<Grid>,
    /// Before the losses that depend on the concrete.
    pub tendons: Vec<TendonForces>,
}

/// The fields of [`Analysis`] with these names.
struct Combined {
    combinations: Vec<Combination>,
    plain_traffic: usize,
    stages: Vec<Vec<FactoredStage>>,
}

impl ElasticProblem<'_> {
    pub fn solve(&self, rigidity: RigidityRule) -> Result<Analysis, Fault> {
        let structure = Structure::new(self.girder, self.grid.clone(), rigidity)?;
        let distortion = Distortion::of_girder(self.girder, &self.grid);
        let solver = LoadSolver::new(&structure, distortion.as_ref(), self.code);

        let mut loads = self.solve_loads(&solver);
        let tendons = self.take_losses(&solver)?;
        let prestress = solve_prestress(&solver, &tendons);
        self.solve_dependent_loads(&mut loads, &solver, rigidity, prestress.as_ref())?;
        check_balance(&structure, &loads, prestress.as_ref())?;

        let Combined { combinations, plain_traffic, stages } = self.combine(&tendons);
        let enveloper = Enveloper { solver: &solver, loads: &loads, combinations: &combinations };
        let stations = self.envelope_stations(&enveloper);
        let supports = self.envelope_supports(&enveloper);
        let of_pier = |support: usize| PierEnvelopes::new(&structure, &loads, &combinations, support);
        let piers = (0..self.girder.supports.len()).into_par_iter().filter_map(of_pier).collect();
        Ok(Analysis {
            structure,
            has_transverse: distortion.is_some(),
            transverse: distortion
                .map(|distortion| TransverseEnvelopes::new(distortion, plain_traffic, self.grid.stations.len())),
            loads,
            tendons,
            prestress,
            combinations,
            plain_traffic,
            stages,
            stations,
            supports,
            piers,
            softening: self.softening(rigidity),
            iterations: 1,
            warnings: Vec::new(),
        })
    }

    fn solve_loads(&self, solver: &LoadSolver) -> Vec<SolvedLoad> {
        self.case.loads.par_iter().map(|load| SolvedLoad::new(load, self.case, self.code, solver)).collect()
    }

    /// Those that have several cases, and creep and shrinkage. Some of them follow from what lasts of the others.
    fn solve_dependent_loads(
        &self,
        loads: &mut [SolvedLoad],
        solver: &LoadSolver,
        rigidity: RigidityRule,
        prestress: Option<&ByStage<Prestress>>,
    ) -> Result<(), Fault> {
        let Self { case, girder, code, .. } = *self;
        if !case.loads.iter().any(|load| load.cases.is_some() || load.kind == LoadKind::Shrinkage) {
            return Ok(());
        }
        let actions = code.actions();
        let mut lasting = loads[0].whole.zeroed();
        for (load, solved) in case.loads.iter().zip(loads.iter()) {
            lasting.add(&solved.whole, lasting_share(load, &actions));
        }
        // The prestress falls while the concrete creeps, so its mean acts.
        for stage in prestress.into_iter().flat_map(|stages| [&stages.initial, &stages.last]) {
            lasting.add(&stage.effects, 0.5);
        }
        let setting = Setting { case, girder, code, solver, lasting: &lasting };
        for (load, solved) in case.loads.iter().zip(loads) {
            if let Some(cases) = &load.cases {
                solved.solve_cases(setting.expand(cases), solver);
            }
            if load.kind == LoadKind::Shrinkage {
                let LongTerm { effects, notes } = long_term(girder, code, solver, rigidity, &lasting)?;
                solved.whole = effects;
                solved.case_list.notes = notes;
            }
        }
        Ok(())
    }

    fn take_losses(&self, solver: &LoadSolver) -> Result<Vec<TendonForces>, Fault> {
        let mut tendons = self.tendons.clone();
        if tendons.is_empty() {
            return Ok(tendons);
        }
        let loads = &self.case.loads;
        let early = combinations::at_stressing(self.case)
            .into_iter()
            .map(|index| FactoredItems { items: loads[index].items_at_stressing(), factor: 1.0 });
        take_elastic_losses(&mut tendons, solver.structure, self.code, &solver.end_forces(early));

        let actions = self.code.actions();
        let lasting =
            loads.iter().map(|load| FactoredItems { items: &load.items, factor: lasting_share(load, &actions) });
        take_long_term_losses(&mut tendons, solver.structure, self.code, &solver.end_forces(lasting))?;
        Ok(tendons)
    }

    fn combine(&self, tendons: &[TendonForces]) -> Combined {
        let actions = self.code.actions();
        let mut combinations = combinations::of_case(self.case, &actions);
        let stages_of = |own: &Combination| combinations::stages(self.case, &actions, tendons, own.limit_state);
        let mut stages: Vec<_> = combinations.iter().map(stages_of).collect();
        let plain_traffic = combinations.len();
        for traffic in combinations::plain_traffic(self.case) {
            combinations.push(traffic);
            stages.push(Vec::new());
        }
        Combined { combinations, plain_traffic, stages }
    }

    fn envelope_stations(&self, enveloper: &Enveloper) -> Vec<StationEnvelopes> {
        (0..self.grid.stations.len()).into_par_iter().map(|index| enveloper.at_station(index)).collect()
    }

    fn envelope_supports(&self, enveloper: &Enveloper) -> Vec<SupportEnvelopes> {
        let supports = self.girder.supports.par_iter().enumerate();
        supports.map(|(index, support)| enveloper.at_support(index, support, &self.case.loads)).collect()
    }

    fn softening(&self, rigidity: RigidityRule) -> Vec<Ratios> {
        let of_element = |(index, element): (usize, &Element)| {
            let uncracked = Rigidity::of_cut(&element.cuts.start);
            rigidity(index, uncracked).relative_to(uncracked)
        };
        self.grid.elements.iter().enumerate().map(of_element).collect()
    }
}

fn solve_prestress(solver: &LoadSolver, tendons: &[TendonForces]) -> Option<ByStage<Prestress>> {
    if tendons.is_empty() {
        return None;
    }
    let at = |stage: Stage| Prestress::new(solver, tendons, stage);
    let (initial, last) = rayon::join(|| at(Stage::Initial), || at(Stage::Final));
    Some(ByStage { initial, last })
}

fn check_balance(
    structure: &Structure,
    loads: &[SolvedLoad],
    prestress: Option<&ByStage<Prestress>>,
) -> Result<(), Fault> {
    let is_off = |effects: &Effects| {
        !effects.is_finite() || structure.imbalance(effects.applied, &effects.reactions) > MOST_IMBALANCE
    };
    let of_prestress = prestress.into_iter().flat_map(|stages| [&stages.initial.effects, &stages.last.effects]);
    if loads.iter().flat_map(|load| load.cases.iter().chain([&load.whole])).chain(of_prestress).any(is_off) {
        return Err(Fault::new(
            &["girder"],
            "loads and reactions do not balance: the girder is all but a mechanism, or a value is far out of scale",
        ));
    }
    Ok(())
}
