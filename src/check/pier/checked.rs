//! A pier with its forces, and its checks with some steel.

use super::bracing::{Bracing, bracings};
use super::direction::{Direction, about_principal_axes, about_section_axes};
use super::rules;
use super::slender::{Lasting, Slender};
use crate::actions::{Analysis, PierEnvelopes, PierSet, pier_creep, pier_shrinkage};
use crate::check::checker::{Checker, ResistingSection};
use crate::check::design_section::{DesignForces, DesignSection};
use crate::check::findings::Findings;
use crate::check::{detailing, examine};
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::derivation::Calculation;
use crate::model::units::Point;
use crate::model::{CheckId, Fault, Forces, Girder, InPlan, LimitState, N, Reinforcement};
use crate::structure::{Column, ConcreteSection, Level};
use std::sync::Arc;

/// A section is symmetric if what should balance about its centroid does so within this share of its size.
const SYMMETRY: f64 = 1e-3;

/// With its forces of first order, which do not depend on its steel.
pub struct LoadedPier<'a> {
    pub support: usize,
    pub column: &'a Column,
    unreinforced: ConcreteSection,
    /// For each level.
    sets: [Vec<Acting<'a>>; 3],
    lasting: Lasting,
    bracing: InPlan<Bracing>,
}

struct Acting<'a> {
    combination: &'a str,
    state: LimitState,
    set: PierSet,
}

pub struct ReinforcedPier<'a> {
    pier: &'a LoadedPier<'a>,
    checker: Checker<'a>,
    pub member: Member,
    steel: Reinforcement,
    slender: InPlan<Slender<'a>>,
}

/// One way in which a pier may lean and deflect under a set of forces.
#[derive(Clone, Copy)]
struct Deflected {
    /// The imperfection acts in one direction only.
    imperfect: Direction,
    /// The sign of each moment.
    senses: InPlan<f64>,
}

impl<'a> LoadedPier<'a> {
    pub fn all(girder: &Girder, code: &dyn Code, analysis: &'a Analysis) -> Result<Vec<Self>, Fault> {
        if analysis.piers.is_empty() {
            return Ok(Vec::new());
        }
        let sets: Vec<_> =
            analysis.piers.iter().map(|pier| Level::ALL.map(|level| acting(analysis, pier, level))).collect();
        let compressions: Vec<f64> = sets.iter().map(|own| greatest_compression(own.iter().flatten())).collect();
        let columns = analysis.grid().piers();
        let bracings = bracings(girder, analysis, &compressions)?;
        let piers = columns.zip(sets).zip(bracings).map(|(((support, column), sets), bracing)| Self {
            support,
            column,
            unreinforced: ConcreteSection::whole(column.profile.clone()),
            lasting: lasting(code, column, &sets),
            sets,
            bracing,
        });
        Ok(piers.collect())
    }

    /// The size of each force, at its greatest.
    pub fn greatest_forces(&self) -> Forces {
        self.sets
            .iter()
            .flatten()
            .flat_map(|own| own.set.forces)
            .fold(Forces::zeros(), |most, forces| most.sup(&forces.abs()))
    }

    pub fn reinforce(&'a self, checker: Checker<'a>, steel: &Reinforcement) -> ReinforcedPier<'a> {
        let code = checker.code;
        let member = self.unreinforced.reinforce(code, steel, Vec::new());
        let slender = |direction: Direction| {
            Slender::new(code, self.column, direction, direction.pick(self.bracing), self.lasting, &member)
        };
        ReinforcedPier { pier: self, checker, slender: Direction::both(slender), member, steel: steel.clone() }
    }
}

fn acting<'a>(analysis: &'a Analysis, pier: &PierEnvelopes, level: Level) -> Vec<Acting<'a>> {
    let of_combination = |index: usize| {
        let combination = &analysis.combinations[index];
        let acting = |set: PierSet| Acting { combination: &combination.name, state: combination.limit_state, set };
        analysis.pier_sets(pier, index, level).into_iter().map(acting)
    };
    analysis.combinations_in(|state| state != LimitState::Equilibrium).into_iter().flat_map(of_combination).collect()
}

fn lasting(code: &dyn Code, column: &Column, sets: &[Vec<Acting>]) -> Lasting {
    let lasting = sets.iter().flatten().filter(|own| own.state == LimitState::QuasiPermanent);
    let sizes = lasting.flat_map(|own| own.set.forces).map(|forces| about_principal_axes(column, forces).abs());
    Lasting {
        forces: sizes.reduce(|most, forces| most.sup(&forces)),
        creep: pier_creep(code, column),
        shrinkage: pier_shrinkage(code, column),
    }
}

fn greatest_compression<'s>(sets: impl Iterator<Item = &'s Acting<'s>>) -> f64 {
    sets.filter(|own| own.state == LimitState::Ultimate)
        .map(|own| -own.set.forces[Level::Foot as usize][N])
        .fold(0.0, f64::max)
}

impl Acting<'_> {
    fn as_demand(&self, forces: Forces) -> Arc<DesignForces> {
        let plain = DesignForces::new(self.combination, self.state, forces);
        Arc::new(DesignForces { stage: self.set.stage, traffic: self.set.traffic.clone(), ..plain })
    }

    fn may_deflect(&self, level: Level) -> bool {
        self.state == LimitState::Ultimate && self.set.forces[level as usize][N] < 0.0
    }
}

impl ReinforcedPier<'_> {
    fn slender(&self, direction: Direction) -> &Slender<'_> {
        direction.pick(InPlan { along: &self.slender.along, across: &self.slender.across })
    }

    /// The rules on its steel are given at its foot, and its buckling at its middle.
    pub fn check(&self, level: Level, record: bool) -> Result<Findings, NoConvergence> {
        let code = self.checker.code;
        let is_symmetric = self.is_symmetric();
        let mut demands = Vec::new();
        let mut origins = Vec::new();
        for acting in &self.pier.sets[level as usize] {
            if !acting.may_deflect(level) {
                demands.push(acting.as_demand(acting.set.forces[level as usize]));
                continue;
            }
            for deflected in self.ways_to_deflect(acting, level, is_symmetric) {
                let demand = acting.as_demand(self.design_forces(acting, level, deflected, &mut Calculation::off()));
                origins.push((demand.clone(), acting, deflected));
                demands.push(demand);
            }
        }
        // A pier has no tendons of its own, so it is the same at both stages of the girder's prestress.
        let stages = [ResistingSection::new(code, &self.member)?, ResistingSection::new(code, &self.member)?];
        let section = DesignSection {
            unreinforced: self.pier.unreinforced.clone(),
            reinforcement: self.steel.clone(),
            as_placed: None,
            ducts: vec![Vec::new(); stages.len()],
            demands,
            history: Arc::default(),
        };
        let mut findings = Findings::new(record);
        examine::strength(&self.checker, &section, &stages, None, &mut findings)?;
        for check in findings.checks.iter_mut().filter(|check| record && check.id == CheckId::Longitudinal) {
            let Some(&(_, acting, deflected)) = origins.iter().find(|(demand, ..)| check.is_under(demand)) else {
                continue;
            };
            let mut calc = Calculation::recording();
            self.design_forces(acting, level, deflected, &mut calc);
            check.steps.splice(0..0, calc.into_steps());
        }
        if findings.needs_stirrups {
            let kinds = detailing::ForceKinds::of(&self.member, section.demands.iter().map(Arc::as_ref));
            detailing::stirrups(code, &stages[0], kinds, &mut findings);
        }
        match level {
            Level::Foot => self.check_rules(&mut findings),
            Level::Middle => self.check_buckling(&mut findings),
            Level::Head => {}
        }
        Ok(findings)
    }

    pub fn check_rules(&self, findings: &mut Findings) {
        let compression = greatest_compression(self.pier.sets.iter().flatten());
        rules::check(self.checker.code, self.pier.column, &self.member, compression, findings);
        detailing::placing(self.checker.code, &self.member, findings);
    }

    fn check_buckling(&self, findings: &mut Findings) {
        for acting in self.pier.sets[Level::Middle as usize].iter().filter(|own| own.may_deflect(Level::Middle)) {
            let under = acting.as_demand(acting.set.forces[Level::Middle as usize]);
            let forces = self.principal_forces(acting);
            for direction in Direction::BOTH {
                let rate = |calc: &mut Calculation| self.slender(direction).rate_buckling(&forces, calc);
                findings.offer(CheckId::PierBuckling, Some(direction.name()), Some(&under), rate);
            }
        }
    }

    /// A symmetric pier is worst where it deflects as its moments bend it. Another may be weaker the other way.
    fn ways_to_deflect(&self, acting: &Acting, level: Level, is_symmetric: bool) -> Vec<Deflected> {
        let forces = self.principal_forces(acting);
        let bent = Direction::both(|direction| 1.0_f64.copysign(self.slender(direction).moment_at(&forces, level)));
        let flips: &[f64] = if is_symmetric { &[1.0] } else { &[1.0, -1.0] };
        let mut ways = Vec::new();
        for (along, across) in flips.iter().flat_map(|one| flips.iter().map(move |other| (one, other))) {
            let senses = InPlan { along: bent.along * along, across: bent.across * across };
            ways.extend(Direction::BOTH.map(|imperfect| Deflected { imperfect, senses }));
        }
        ways
    }

    fn design_forces(&self, acting: &Acting, level: Level, deflected: Deflected, calc: &mut Calculation) -> Forces {
        let all = &self.principal_forces(acting);
        let mut forces = all[level as usize];
        for direction in Direction::BOTH {
            let slender = self.slender(direction);
            let sense = direction.pick(deflected.senses);
            let first_order = sense * slender.moment_at(all, level);
            forces[direction.moment()] =
                sense * slender.design_moment(all, level, first_order, direction == deflected.imperfect, calc);
        }
        about_section_axes(self.pier.column, forces)
    }

    fn principal_forces(&self, acting: &Acting) -> [Forces; 3] {
        acting.set.forces.map(|forces| about_principal_axes(self.pier.column, forces))
    }

    /// About both axes, with its steel.
    fn is_symmetric(&self) -> bool {
        let Member { profile, bars, panels, .. } = &self.member;
        let geometry = &profile.geometry;
        let of_rows = bars.iter().map(|row| ((row.from + row.to) / 2.0 - geometry.centroid) * row.total_area());
        let of_meshes = panels.iter().map(|panel| (panel.centre() - geometry.centroid) * panel.mesh_area());
        let steel: Point = of_rows.chain(of_meshes).sum::<Point>() / self.member.bar_area().max(f64::MIN_POSITIVE);
        let concrete = (geometry.min + geometry.max) / 2.0 - geometry.centroid;
        let is_upright = geometry.iyz.abs() < SYMMETRY * (geometry.iy * geometry.iz).sqrt();
        is_upright && steel.norm().max(concrete.norm()) < SYMMETRY * geometry.size().min()
    }
}
