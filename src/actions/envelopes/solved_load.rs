//! A load of the case, solved in the parts that combinations factor apart.

use super::factors::factor;
use crate::actions::cases::CaseList;
use crate::actions::loads::{Effects, LoadSolver};
use crate::actions::traffic::TrafficLoad;
use crate::codes::Code;
use crate::model::{Case, LimitState, Load, LoadKind, Term};
use crate::structure::Extremes;
use rayon::prelude::*;
use std::slice;

pub struct SolvedLoad {
    pub kind: LoadKind,
    /// Zero for traffic and for an action with several cases.
    pub whole: Effects,
    /// Where only a part of it acts when the tendons are stressed.
    at_stressing: Option<Effects>,
    by_span: Vec<Effects>,
    /// A permanent load's reactions by item and span: static equilibrium factors what lifts and what holds apart.
    shares: Vec<Effects>,
    pub traffic: Option<TrafficLoad>,
    /// Of an action that has several cases: what they are, and the effects of each.
    pub case_list: CaseList,
    pub cases: Vec<Effects>,
}

impl SolvedLoad {
    pub fn new(load: &Load, case: &Case, code: &dyn Code, solver: &LoadSolver) -> Self {
        let grid = &solver.structure.grid;
        let is_divided = grid.span_count() > 1 && matches!(load.kind, LoadKind::Permanent | LoadKind::Variable);
        let parts = if is_divided { grid.span_count() } else { 0 };
        let early = load.items_at_stressing();
        let is_staged = !case.tendons.is_empty() && early.len() < load.items.len();
        let traffic = load.traffic.as_ref().map(|traffic| TrafficLoad::new(traffic, &code.road_loads()));
        Self {
            kind: load.kind,
            whole: solver.apply(&load.items, None),
            at_stressing: is_staged.then(|| solver.apply(early, None)),
            by_span: (0..parts).into_par_iter().map(|span| solver.apply(&load.items, Some(span))).collect(),
            shares: if load.kind == LoadKind::Permanent { solver.shares(&load.items) } else { Vec::new() },
            traffic,
            case_list: CaseList::default(),
            cases: Vec::new(),
        }
    }

    pub fn solve_cases(&mut self, list: CaseList, solver: &LoadSolver) {
        self.cases = list.cases.par_iter().map(|items| solver.apply(items, None)).collect();
        self.case_list = list;
    }

    /// What the worst of its cases adds to the range of a value that `of` reads from effects.
    pub(super) fn range_of_cases(&self, term: &Term, of: impl Fn(&Effects) -> f64) -> Extremes<f64> {
        Extremes::from_fn(|extreme| {
            let shares = self
                .cases
                .iter()
                .map(|case| of(case) * extreme.sign())
                .map(|effect| effect * factor(term, effect, 0.0));
            shares.reduce(f64::max).unwrap_or(0.0) * extreme.sign()
        })
    }

    /// All of the load that acts in this state.
    pub fn acting(&self, state: LimitState) -> &Effects {
        self.at_stressing.as_ref().filter(|_| state == LimitState::Stressing).unwrap_or(&self.whole)
    }

    /// The parts of the load that take a factor each.
    pub(super) fn parts(&self, term: &Term, state: LimitState) -> &[Effects] {
        let is_by_span =
            self.kind == LoadKind::Variable || (self.kind == LoadKind::Permanent && state == LimitState::Equilibrium);
        if is_by_span && term.favourable.is_some() && !self.by_span.is_empty() {
            &self.by_span
        } else {
            slice::from_ref(self.acting(state))
        }
    }

    pub(super) fn parts_of_reactions(&self, term: &Term, state: LimitState) -> &[Effects] {
        if state == LimitState::Equilibrium && !self.shares.is_empty() { &self.shares } else { self.parts(term, state) }
    }
}
