//! A section's checks with steel that a design is trying.

use super::checker::Checker;
use super::design_section::{DesignForces, DesignSection};
use super::detailing;
use super::examine::{least_steel, members, prepare, strength};
use super::findings::{Check, Findings};
use super::service::History;
use super::side::Side;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::model::{LimitState, Reinforcement};
use std::collections::HashSet;
use std::sync::Arc;

/// So few sets of forces are all tried.
const FEW_FORCES: usize = 40;

pub struct Trial {
    pub member: Member,
    /// The worst of each check and wall.
    pub checks: Vec<Check>,
    /// The worst of each check and side, for those that the longitudinal steel answers for.
    pub sides: Vec<(Side, Check)>,
    history: Option<History>,
}

/// The few forces of a section that are worth trying.
pub struct Selection {
    section: DesignSection,
    /// What all its forces crack. `None` leaves that to the few.
    history: Option<History>,
}

impl Selection {
    pub fn new<'a>(whole: &DesignSection, chosen: impl Iterator<Item = &'a Arc<DesignForces>>) -> Self {
        let mut chosen: HashSet<_> = chosen.map(Arc::as_ptr).collect();
        // These say which loads the ducts saw before they were grouted.
        chosen.extend(whole.demands.iter().find(|demand| demand.state == LimitState::Stressing).map(Arc::as_ptr));
        let demands = whole.demands.iter().filter(|demand| chosen.contains(&Arc::as_ptr(demand))).cloned().collect();
        Self { section: DesignSection { demands, ..whole.clone() }, history: None }
    }
}

impl Trial {
    /// Under all forces, and with the rules on where steel fits.
    pub fn whole(checker: &Checker, whole: &DesignSection, steel: &Reinforcement) -> Result<Self, NoConvergence> {
        Ok(Self::new(checker, whole, whole, None, steel)?.with_placing(checker))
    }

    pub fn quick(
        checker: &Checker,
        whole: &DesignSection,
        selection: &Selection,
        steel: &Reinforcement,
    ) -> Result<Self, NoConvergence> {
        Self::new(checker, whole, &selection.section, selection.history.as_ref(), steel)
    }

    fn new(
        checker: &Checker,
        whole: &DesignSection,
        loaded: &DesignSection,
        known: Option<&History>,
        steel: &Reinforcement,
    ) -> Result<Self, NoConvergence> {
        let mut members = members(checker, whole, steel);
        let prepared = prepare(checker, &members)?;
        let mut findings = Findings::new(false);
        findings.sides = Some(Vec::new());
        let history = strength(checker, loaded, &prepared, known, &mut findings)?;
        least_steel(checker, whole, &prepared[0], &mut findings);
        drop(prepared);
        let sides = findings.sides.unwrap_or_default();
        Ok(Self { member: members.swap_remove(0), checks: findings.checks, sides, history })
    }

    pub fn with_placing(mut self, checker: &Checker) -> Self {
        let mut findings = Findings::new(false);
        detailing::placing(checker.code, &self.member, &mut findings);
        self.checks.extend(findings.checks);
        self
    }

    /// The forces that govern the checks which `matter`, with what this trial has cracked.
    pub fn selection(&self, whole: &DesignSection, matters: impl Fn(&Check) -> bool) -> Selection {
        if whole.demands.len() <= FEW_FORCES {
            return Selection { section: whole.clone(), history: None };
        }
        let checks = self.checks.iter().chain(self.sides.iter().map(|(_, check)| check));
        let governing = checks.filter(|check| matters(check)).filter_map(|check| check.under.as_ref());
        Selection { history: self.history.clone(), ..Selection::new(whole, governing) }
    }
}
