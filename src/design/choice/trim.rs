//! Takes out the steel that a zone can spare.
//!
//! A zone has the most that any of its places needs of each kind, rounded up to real bars. What one kind then has to
//! spare, another can often give up.

use super::bench::Bench;
use super::cut::Cut;
use super::plan::Plan;
use crate::design::need::{Bars, Role};
use crate::model::SortByNumber;
use rayon::prelude::*;

/// Coarse steps go first, since fine ones can take up what is left: the meshes, then the thicker main bars.
pub fn trim(plan: &mut Plan, bench: Bench) {
    trim_each_zone(plan, bench, |role| matches!(role, Role::Wall(_)));
    plan.pick();
    tighten(plan, bench);
    trim_each_zone(plan, bench, |role| matches!(role, Role::Main(_)));
    plan.pick();
}

fn trim_each_zone(plan: &mut Plan, bench: Bench, is_chosen: fn(Role) -> bool) {
    for zones in plan.turns() {
        let trimmed = |&(run, zone): &(usize, usize)| {
            let mut steel = plan.steel();
            let all = &plan.runs[run].kinds.all;
            let mut kinds: Vec<usize> = (0..all.len()).filter(|&kind| is_chosen(all[kind].role)).collect();
            kinds.sort_by_number(|&kind| match steel[run][zone][kind] {
                Bars::Main(bars) => -bars.diameter.value,
                Bars::None | Bars::Mesh(_) => 0.0,
            });
            for kind in kinds {
                Cut { bench, plan, run, zones: vec![zone], kind }.lighten(&mut steel, &plan.palette);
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
