//! The search for the stress field that makes the worst utilisation least.

use super::angle::{self, crossing};
use super::near_support::near_support;
use super::plain::Plain;
use super::walls::{Walls, strut_rules};
use crate::check::checker::{Checker, ResistingSection};
use crate::check::design_section::DesignForces;
use crate::codes::CotRange;
use crate::concrete::field::{Level, Levers, Loading, Pulls, Tension};
use crate::concrete::recall::Recall;
use crate::concrete::solve::{Failure, NoConvergence};
use crate::concrete::strain::Strain;
use crate::derivation::Calculation;
use crate::model::N;

/// An axial force below this share of the squash load is no tension that a code's rules on the angle mean.
const NO_TENSION: f64 = 1e-3;

/// The chords are placed anew at most this often, and only for a gain of this share of the lever arm.
const REFINEMENTS: usize = 3;
const WORTHWHILE_ARM: f64 = 1e-3;

pub struct Field<'a> {
    pub walls: Walls<'a>,
    /// The walls that the tension is found with, where they differ: with the chords that they have when bending fails
    /// first, or with their concrete alone.
    pulling: Option<Walls<'a>>,
    /// N, My, Mz and B as a load on the section.
    pub load: Strain,
    /// Without the struts' tension, which must never relieve a section that fails in compression.
    pub bending: Failure,
    pub chosen: Trial,
    /// With the truss's tension, whether or not the concrete alone does better.
    with_truss: Failure,
}

/// The section's resistance with the struts at one angle.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub cot: f64,
    pub tension: Tension,
    pub failure: Failure,
    /// Where the tension is that of walls without stirrups, their worst utilisation as such; else 0.
    pub concrete_alone: f64,
}

impl Trial {
    fn new(cot: f64, tension: Tension, failure: Failure) -> Self {
        Self { cot, tension, failure, concrete_alone: 0.0 }
    }

    pub fn utilisation(&self) -> f64 {
        if self.concrete_alone > self.failure.utilisation { self.concrete_alone } else { self.failure.utilisation }
    }
}

/// The forces before, from whose failures the search under like ones starts.
#[derive(Default)]
pub struct WarmStart {
    in_bending: Recall<Failure>,
    with_struts: Recall<Failure>,
}

impl WarmStart {
    fn keep(&mut self, field: &Field) {
        if field.bending.utilisation.is_normal() {
            self.in_bending.keep(&field.load, field.bending);
        }
        if field.chosen.failure.utilisation.is_normal() {
            self.with_struts.keep(&(field.load + field.chosen.tension.load), field.chosen.failure);
        }
    }
}

/// The given angle, as a range of one, or else what the code allows.
fn allowed_angles(checker: &Checker, section: &ResistingSection, demand: &DesignForces) -> CotRange {
    let member = section.member;
    let is_pulled = demand.forces[N] > NO_TENSION * member.strengths.fcd * member.concrete.area;
    let CotRange { least, most } = checker.code.cot_range(is_pulled);
    let given = checker.cot.map(|cot| cot.clamp(least.min(most), most));
    CotRange { least: given.unwrap_or(least.min(most)), most: given.unwrap_or(most) }
}

fn walls<'a>(
    checker: &Checker<'a>,
    section: &'a ResistingSection<'a>,
    demand: &'a DesignForces,
    range: CotRange,
    bending: f64,
) -> Walls<'a> {
    let truss = &section.truss;
    let loading = Loading { near_support: near_support(checker.code, truss, demand), ..demand.loading() };
    let may_stay_uncracked = demand.is_single_span && section.member.is_prestressed();
    let flange_strength = checker.code.plain_flange(&mut Calculation::off());
    let concrete = Plain { code: checker.code, truss, loading, bending, may_stay_uncracked, flange_strength };
    let rules = strut_rules(checker.code, section.member, &demand.forces);
    Walls::new(concrete, rules, range, angle::for_flows)
}

impl<'a> Field<'a> {
    pub fn find(
        checker: &Checker<'a>,
        section: &'a ResistingSection<'a>,
        demand: &'a DesignForces,
        warm_start: &mut WarmStart,
    ) -> Result<Self, NoConvergence> {
        let range = allowed_angles(checker, section, demand);
        let load = section.member.concrete.load(&demand.external());
        let bending =
            section.resistance.failure(&load, warm_start.in_bending.near(&load).map(|before| &before.strain))?;
        let search_in = |range: CotRange, walls: Walls<'a>, near: &Failure| {
            let mut search = Search::new(section, walls, range, load, bending, &warm_start.with_struts);
            let with_truss = search.best_angle(range, near)?;
            let chosen = search.or_all_plain(with_truss, range)?;
            Ok(Self {
                walls: search.walls,
                pulling: search.pulling,
                load,
                bending,
                chosen,
                with_truss: with_truss.failure,
            })
        };
        let mut field = search_in(range, walls(checker, section, demand, range, bending.utilisation), &bending)?;
        // Struts that were made steeper load the walls more, and the chords may then work harder too.
        for _ in 0..REFINEMENTS {
            let steeper = CotRange { most: field.chosen.cot, ..range };
            let Some(walls) =
                field.with_longer_lever(range, || walls(checker, section, demand, steeper, bending.utilisation))
            else {
                break;
            };
            field = search_in(steeper, walls, &field.chosen.failure)?;
        }
        warm_start.keep(&field);
        Ok(field)
    }

    /// The walls that `rebuild` gives, if their chords could and do lie further apart than this field's.
    fn with_longer_lever(&self, range: CotRange, rebuild: impl Fn() -> Walls<'a>) -> Option<Walls<'a>> {
        let Plain { truss, loading, .. } = self.walls.concrete;
        let arm = |levers: Levers| levers.upright.map_or(0.0, |lever| lever.arm());
        let is_longer = |levers: Levers| arm(levers) > (1.0 + WORTHWHILE_ARM) * arm(self.walls.levers);
        let level = Level { utilisation: self.walls.in_plane(self.chosen.cot), from_lever: 0.0 };
        let works_harder = level.utilisation > (1.0 + WORTHWHILE_ARM) * self.walls.level;
        let at_most = || Levers::longest(truss, &loading).at_level(truss, &loading.on_walls, range.least, level);
        (works_harder && is_longer(at_most())).then(rebuild).filter(|walls| is_longer(walls.levers))
    }

    /// The walls whose struts leave the longitudinal tension.
    pub fn pulling_walls(&self) -> &Walls<'a> {
        self.pulling.as_ref().unwrap_or(&self.walls)
    }

    /// The worse of the failures with and without the struts' tension.
    pub fn longitudinal(&self) -> Trial {
        if self.chosen.failure.utilisation >= self.bending.utilisation {
            return self.chosen;
        }
        Trial { tension: Tension::default(), failure: self.bending, ..self.chosen }
    }

    /// The failure that more longitudinal steel must mend. Where the concrete alone fails, it is that of the truss.
    pub fn of_the_chords(&self) -> Failure {
        let needs_truss = self.chosen.concrete_alone > 1.0 && self.with_truss.utilisation > self.bending.utilisation;
        if needs_truss { self.with_truss } else { self.longitudinal().failure }
    }
}

struct Search<'a, 'w> {
    earlier: &'w Recall<Failure>,
    section: &'a ResistingSection<'a>,
    walls: Walls<'a>,
    pulling: Option<Walls<'a>>,
    pulls: Pulls,
    load: Strain,
    bending: Failure,
}

impl<'a, 'w> Search<'a, 'w> {
    fn new(
        section: &'a ResistingSection<'a>,
        walls: Walls<'a>,
        range: CotRange,
        load: Strain,
        bending: Failure,
        earlier: &'w Recall<Failure>,
    ) -> Self {
        let pulling = walls.at_bending_failure(range);
        let source = pulling.as_ref().unwrap_or(&walls);
        let pulls = Pulls::new(&section.truss, &source.concrete.loading, source.levers, &source.membranes);
        Self { earlier, section, walls, pulling, pulls, load, bending }
    }

    fn trial(&self, cot: f64, near: &Failure) -> Result<Trial, NoConvergence> {
        let pulling = self.pulling.as_ref().unwrap_or(&self.walls);
        let tension = self.pulls.tension(|wall| pulling.pull_factors(wall, cot));
        if tension.load.norm() <= 1e-9 * self.load.norm() {
            return Ok(Trial::new(cot, tension, self.bending));
        }
        let load = self.load + tension.load;
        // The first trial has only the failure in bending before it.
        let near = if near.strain == self.bending.strain { self.earlier.near(&load).unwrap_or(near) } else { near };
        let near = Some(&near.strain).filter(|_| near.utilisation > 0.0);
        Ok(Trial::new(cot, tension, self.section.resistance.failure(&load, near)?))
    }

    /// What no angle can bring the longitudinal check below, with the walls' worst at this one.
    fn besides_tension(&self, cot: f64) -> f64 {
        self.walls.worst(cot).max(self.bending.utilisation * 1.0001)
    }

    /// The walls' own best angle, made steeper while the longitudinal check is the worse.
    fn best_angle(&self, range: CotRange, near: &Failure) -> Result<Trial, NoConvergence> {
        if range.least == range.most {
            return self.trial(range.most, near);
        }
        let mut best = self.trial(angle::with_moments(&self.walls, range), near)?;
        let mut least_worst = best.failure.utilisation;
        if least_worst <= self.besides_tension(best.cot) || best.cot <= range.least {
            return Ok(best);
        }
        // The longitudinal utilisation is nearly straight in cot θ, so its secant finds the crossing in a few steps.
        let mut open = CotRange { least: range.least, most: best.cot };
        let mut earlier = Trial::new(0.0, Tension::default(), self.bending);
        let mut last = best;
        for _ in 0..12 {
            let slope = (last.failure.utilisation - earlier.failure.utilisation) / (last.cot - earlier.cot);
            let secant = |cot: f64| last.failure.utilisation + (cot - last.cot) * slope;
            let cot = if slope.is_finite() {
                crossing(open, 1e-4 * self.besides_tension(last.cot).min(last.failure.utilisation), |cot| {
                    self.besides_tension(cot) - secant(cot)
                })
            } else {
                open.least
            };
            let is_stuck = cot >= open.most || (cot <= open.least && open.least > range.least);
            let trial = self.trial(if is_stuck { (open.least + open.most) / 2.0 } else { cot }, &last.failure)?;
            let others = self.besides_tension(trial.cot);
            let excess = trial.failure.utilisation / others - 1.0;
            if excess > 0.0 {
                open.most = trial.cot
            } else {
                open.least = trial.cot
            }
            let worst = trial.failure.utilisation.max(others);
            if worst < least_worst {
                (best, least_worst) = (trial, worst);
            }
            (earlier, last) = (last, trial);
            if excess.abs() < 3e-4 || open.most - open.least < 1e-4 {
                break;
            }
        }
        Ok(best)
    }

    /// Concrete that carries a torque alone needs no longitudinal steel for it, which may be the better field. What that
    /// asks of the walls then counts towards the longitudinal check, so that their own ratings do not hang on the choice.
    fn or_all_plain(&mut self, with_truss: Trial, range: CotRange) -> Result<Trial, NoConvergence> {
        let to_beat = with_truss.failure.utilisation;
        let has_tube_flow = self.walls.membranes.iter().any(|membrane| membrane.flow.tube != 0.0);
        if !has_tube_flow || self.walls.plain.iter().any(|&plain| plain >= to_beat) {
            return Ok(with_truss);
        }
        let cot = range.least.max(1.0).min(range.most);
        let concrete_alone = self.walls.without_stirrups().worst(cot);
        let plain_walls = self.pulling.as_ref().unwrap_or(&self.walls).without_stirrups();
        let truss_walls = self.pulling.replace(plain_walls);
        let plain = Trial { concrete_alone, ..self.trial(cot, &with_truss.failure)? };
        if plain.utilisation() < to_beat {
            return Ok(plain);
        }
        self.pulling = truss_walls;
        Ok(with_truss)
    }
}
