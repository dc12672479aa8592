//! Trades one kind of steel for less of another.
//!
//! Each place's need is its own lightest mix of kinds, and a zone takes the most of each. Where its places differ in
//! their mixes, a single mix for the whole zone is lighter.

use super::bench::{Bench, Steel};
use super::cut::Cut;
use super::pick::heavier_meshes;
use super::plan::Plan;
use super::requirement::Requirement;
use crate::design::need::{Bars, Role, STIRRUPS};
use crate::design::stock::Stock;
use crate::model::MainBars;
use rayon::prelude::*;

/// The other kind may take up this share of what is saved.
const GIVEN_BACK: f64 = 0.85;
/// A trade that frees less than this share of the zone's steel is not tried.
const WORTH_TRYING: f64 = 0.015;
/// So many lighter bars are tried of each kind, spread evenly down to the lightest.
const TRIES: usize = 3;

/// One zone, and the sizes that it may take.
#[derive(Clone, Copy)]
struct Market<'a> {
    bench: Bench<'a>,
    plan: &'a Plan,
    sizes: &'a Stock,
    run: usize,
    zone: usize,
}

pub fn exchange(plan: &mut Plan, bench: Bench, sizes: &Stock) {
    for zones in plan.turns() {
        let traded = |&(run, zone): &(usize, usize)| Market { bench, plan, sizes, run, zone }.lightest();
        let found: Vec<Vec<Bars>> = zones.par_iter().with_max_len(1).map(traded).collect();
        for ((run, zone), steel) in zones.into_iter().zip(found) {
            plan.zones[run][zone].change_to(steel);
        }
    }
    plan.pick();
}

impl<'a> Market<'a> {
    fn cut(self, kind: usize) -> Cut<'a> {
        Cut { bench: self.bench, plan: self.plan, run: self.run, zones: vec![self.zone], kind }
    }

    fn required(self, kind: usize) -> &'a Requirement {
        &self.plan.zones[self.run][self.zone].required[kind]
    }

    fn lightest(self) -> Vec<Bars> {
        let mut steel = self.plan.steel();
        let kinds = 0..self.plan.runs[self.run].kinds.all.len();
        for kind in kinds.clone() {
            self.lighten_mesh(&mut steel, kind);
        }
        for given in kinds.clone() {
            for taken in kinds.clone().filter(|&taken| self.can_stand_in(taken, given)) {
                self.trade(&mut steel, given, taken);
            }
        }
        for kind in kinds {
            self.cut(kind).lighten(&mut steel, self.sizes);
        }
        steel.swap_remove(self.run).swap_remove(self.zone)
    }

    /// Spacing by spacing, since thin bars close together hold cracks with less steel than thick ones.
    fn lighten_mesh(self, steel: &mut Steel, kind: usize) {
        let cut = self.cut(kind);
        if cut.bars(steel).mesh().is_none() {
            return;
        }
        for &spacing in &self.sizes.spacings {
            cut.lighten(steel, &Stock { diameters: self.sizes.diameters.clone(), spacings: vec![spacing] });
        }
    }

    /// Main bars relieve the meshes and flatten the struts; stirrups and meshes relieve the main bars.
    fn can_stand_in(self, taken: usize, given: usize) -> bool {
        let kinds = &self.plan.runs[self.run].kinds.all;
        let is_main = |kind: usize| matches!(kinds[kind].role, Role::Main(_));
        let share_walls = kinds[taken].role != kinds[given].role && kinds[taken].walls == kinds[given].walls;
        let is_of_webs =
            |kind: usize| kinds[kind].walls.iter().any(|&wall| self.plan.runs[self.run].kinds.has_inner_legs(wall));
        let touches_chords = |kind: usize| kinds[kind].role != STIRRUPS || is_of_webs(kind);
        share_walls || (is_main(taken) != is_main(given) && touches_chords(taken) && touches_chords(given))
    }

    /// Takes the greatest saving that passes.
    fn trade(self, steel: &mut Steel, given: usize, taken: usize) {
        let cut = self.cut(given);
        let other = self.cut(taken);
        let before = other.bars(steel);
        let least_saving = WORTH_TRYING * self.plan.zones[self.run][self.zone].volume();
        for lighter in self.lighter(given, cut.bars(steel)) {
            let saving = self.required(given).volume(cut.bars(steel).amount() - lighter.amount());
            let most = before.amount() + GIVEN_BACK * saving / self.required(taken).volume(1.0);
            let Some(heavier) = self.heaviest(taken, before, most).filter(|_| saving >= least_saving) else { continue };
            other.set(steel, heavier);
            if cut.take(steel, lighter) {
                return other.lighten(steel, self.sizes);
            }
            other.set(steel, before);
        }
    }

    /// The lightest first.
    fn lighter(self, kind: usize, bars: Bars) -> Vec<Bars> {
        let all = self.cut(kind).lighter(bars, self.sizes);
        let mut spread: Vec<Bars> =
            (0..TRIES).rev().filter_map(|step| all.get(step * all.len() / TRIES).copied()).collect();
        spread.dedup();
        spread
    }

    /// Heavier than `bars`, within the amount `most`.
    fn heaviest(self, kind: usize, bars: Bars, most: f64) -> Option<Bars> {
        let required = self.required(kind);
        let most = most.min(required.most);
        match bars {
            Bars::None => None,
            Bars::Mesh(mesh) => heavier_meshes(required, mesh, self.sizes).into_iter().find(|own| own.amount() <= most),
            Bars::Main(main) => {
                let count = (main.count as f64 * most / main.area()) as usize;
                (count > main.count).then_some(Bars::Main(MainBars { count, ..main }))
            }
        }
    }
}
