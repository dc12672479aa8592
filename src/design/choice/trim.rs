//! Takes out the steel that a zone can spare.
//!
//! A zone has the most that any of its places needs of each kind, rounded up to real bars. What one kind then has to
//! spare, another can often give up.

use super::bench::{Bench, Layout, Spot, Steel};
use super::pick::{WELL_USED, lighter_meshes};
use super::plan::Plan;
use super::zoning::anchorage;
use crate::design::need::{Bars, Role, STIRRUPS};
use crate::model::{MainBars, SortByNumber};
use rayon::prelude::*;

/// One kind of steel in some zones of a run, which all have the same bars of it.
struct Cut<'a> {
    bench: Bench<'a>,
    plan: &'a Plan,
    run: usize,
    zones: Vec<usize>,
    kind: usize,
}

/// Coarse steps go first, since fine ones can take up what is left: the meshes, then the thicker main bars.
pub fn trim(plan: &mut Plan, bench: Bench) {
    trim_each_zone(plan, bench, |role| matches!(role, Role::Wall(_)));
    plan.pick();
    tighten(plan, bench);
    trim_each_zone(plan, bench, |role| matches!(role, Role::Main(_)));
    plan.pick();
}

/// Neighbours anchor each other's bars, so they take turns.
fn trim_each_zone(plan: &mut Plan, bench: Bench, is_chosen: fn(Role) -> bool) {
    for turn in 0..2 {
        let of_run = |run: usize| {
            // Counted from both ends, so that a symmetric girder stays so.
            let count = plan.zones[run].len();
            (0..count).filter(move |&zone| zone.min(count - 1 - zone) % 2 == turn).map(move |zone| (run, zone))
        };
        let zones: Vec<(usize, usize)> = (0..plan.runs.len()).flat_map(of_run).collect();
        let trimmed = |&(run, zone): &(usize, usize)| {
            let mut steel = plan.steel();
            let all = &plan.runs[run].kinds.all;
            let mut kinds: Vec<usize> = (0..all.len()).filter(|&kind| is_chosen(all[kind].role)).collect();
            kinds.sort_by_number(|&kind| match steel[run][zone][kind] {
                Bars::Main(bars) => -bars.diameter.value,
                Bars::None | Bars::Mesh(_) => 0.0,
            });
            for kind in kinds {
                Cut { bench, plan, run, zones: vec![zone], kind }.lighten(&mut steel);
            }
            steel.swap_remove(run).swap_remove(zone)
        };
        let found: Vec<Vec<Bars>> = zones.par_iter().with_max_len(1).map(trimmed).collect();
        for ((run, zone), steel) in zones.into_iter().zip(found) {
            plan.zones[run][zone].lighten_to(steel);
        }
    }
}

/// Where strength or cracks govern a mesh and yet the palette leaves it idle, its best used zones get another size.
fn tighten(plan: &mut Plan, bench: Bench) {
    for (run, kind) in plan.kinds() {
        let zones = &plan.zones[run];
        let is_governed = |zone: &usize| zones[*zone].required[kind].is_governed();
        let governed = (0..zones.len()).filter(is_governed).filter(|&zone| zones[zone].steel[kind].mesh().is_some());
        let mut steel = plan.steel();
        let mut cuts: Vec<Cut> = Vec::new();
        for zone in governed {
            let alike = |other: &usize| zones[*other].steel[kind] == zones[zone].steel[kind];
            if !cuts.iter().any(|cut| cut.zones.contains(&zone)) {
                cuts.push(Cut { bench, plan, run, zones: (0..zones.len()).filter(alike).collect(), kind });
            }
        }
        cuts.sort_by_number(|cut| -cut.expected_use());
        if cuts.iter().any(|cut| cut.is_well_used(&steel)) {
            continue;
        }
        let Some((zones, bars)) = cuts.iter().find_map(|cut| Some((cut.zones.clone(), cut.well_used(&mut steel)?)))
        else {
            continue;
        };
        for zone in zones {
            plan.zones[run][zone].pin(kind, bars);
        }
    }
}

impl Cut<'_> {
    fn bars(&self, steel: &Steel) -> Bars {
        steel[self.run][self.zones[0]][self.kind]
    }

    fn set(&self, steel: &mut Steel, bars: Bars) {
        for &zone in &self.zones {
            steel[self.run][zone][self.kind] = bars;
        }
    }

    /// Those of the zones, and of the neighbours whose bars they help to anchor; where most is needed first.
    fn spots(&self, steel: &Steel) -> Vec<Spot> {
        let run = &self.plan.runs[self.run];
        let zones = &self.plan.zones[self.run];
        let mut spots = Vec::new();
        for (index, zone) in zones.iter().enumerate() {
            let bars = steel[self.run][index][self.kind];
            let leans_on_these = run.kinds.all[self.kind].role != STIRRUPS && bars.amount() > self.bars(steel).amount();
            let length = anchorage(self.bench.code, run.kinds.all[self.kind].role, bars);
            let is_near = |site: usize| {
                let s = run.stations[site].s;
                self.zones
                    .iter()
                    .map(|&own| zones[own].reach)
                    .any(|own| own.start - length < s && s < own.finish + length)
            };
            let sites =
                zone.sites.clone().filter(|&site| self.zones.contains(&index) || (leans_on_these && is_near(site)));
            spots.extend(sites.map(|site| Spot { run: self.run, zone: index, site }));
        }
        let needed = |spot: &Spot| {
            run.sites[spot.site].needs[self.kind].amount / steel[self.run][spot.zone][self.kind].amount().max(1e-12)
        };
        spots.sort_by_number(|spot| -needed(spot));
        spots
    }

    /// Takes `bars` if all places pass with them.
    fn take(&self, steel: &mut Steel, bars: Bars) -> bool {
        let before = self.bars(steel);
        self.set(steel, bars);
        let layout = Layout::new(self.bench, self.plan, steel);
        let passes = self.spots(steel).into_iter().all(|spot| layout.try_at(spot).is_ok_and(|tried| tried.passes));
        if !passes {
            self.set(steel, before);
        }
        passes
    }

    fn lighten(&self, steel: &mut Steel) {
        let required = &self.plan.zones[self.run][self.zones[0]].required[self.kind];
        let lighter = match self.bars(steel) {
            Bars::None => return,
            Bars::Mesh(mesh) => lighter_meshes(required, mesh, &self.plan.palette),
            Bars::Main(bars) => {
                let fewer = (required.fewest..bars.count).rev().map(|count| Bars::Main(MainBars { count, ..bars }));
                fewer.chain([Bars::None]).filter(|bars| bars.amount() >= required.floor * (1.0 - 1e-9)).collect()
            }
        };
        // Most can spare little, so the strides start short. From the first that fails they are halved.
        let mut open = &lighter[..];
        let mut stride = 1;
        let mut has_failed = false;
        while !open.is_empty() {
            let index = if has_failed { open.len() / 2 } else { stride.min(open.len()) - 1 };
            if self.take(steel, open[index]) {
                open = &open[index + 1..];
                stride *= 2;
            } else {
                open = &open[..index];
                has_failed = true;
            }
        }
    }

    fn expected_use(&self) -> f64 {
        let zones = self.zones.iter().map(|&zone| &self.plan.zones[self.run][zone]);
        zones
            .filter_map(|zone| zone.required[self.kind].utilisation(zone.steel[self.kind].amount()))
            .fold(0.0, f64::max)
    }

    fn is_well_used(&self, steel: &Steel) -> bool {
        let layout = Layout::new(self.bench, self.plan, steel);
        let spots = self.spots(steel).into_iter().filter(|spot| self.zones.contains(&spot.zone));
        let sites = &self.plan.runs[self.run].sites;
        let mut governed = spots.filter(|spot| sites[spot.site].needs[self.kind].governs.is_some());
        governed.any(|spot| layout.try_at(spot).is_ok_and(|tried| tried.wants.use_of(self.kind) >= WELL_USED))
    }

    /// The heaviest mesh of the stock that passes and is well used, and by choice close to the palette.
    fn well_used(&self, steel: &mut Steel) -> Option<Bars> {
        let before = self.bars(steel);
        let mut lighter = Vec::new();
        for (index, &zone) in self.zones.iter().enumerate() {
            let own =
                lighter_meshes(&self.plan.zones[self.run][zone].required[self.kind], before.mesh()?, &self.plan.stock);
            if index == 0 { lighter = own } else { lighter.retain(|bars| own.contains(bars)) }
        }
        for most_new in 1..=4 {
            for &bars in lighter
                .iter()
                .filter(|bars| bars.mesh().map_or(0, |mesh| self.plan.palette.strangeness(mesh)) <= most_new)
            {
                if !self.take(steel, bars) {
                    break;
                }
                if self.is_well_used(steel) {
                    return Some(bars);
                }
            }
            self.set(steel, before);
        }
        None
    }
}
