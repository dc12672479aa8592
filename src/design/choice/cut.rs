//! Tries lighter bars of one kind, at all places that they serve.

use super::bench::{Bench, Layout, Spot, Steel};
use super::pick::{WELL_USED, lighter_meshes};
use super::plan::Plan;
use super::zoning::anchorage;
use crate::design::need::{Bars, STIRRUPS};
use crate::design::stock::Stock;
use crate::model::{MainBars, SortByNumber};

/// One kind of steel in some zones of a run, which all have the same bars of it.
pub struct Cut<'a> {
    pub bench: Bench<'a>,
    pub plan: &'a Plan,
    pub run: usize,
    pub zones: Vec<usize>,
    pub kind: usize,
}

impl Cut<'_> {
    pub fn bars(&self, steel: &Steel) -> Bars {
        steel[self.run][self.zones[0]][self.kind]
    }

    pub fn set(&self, steel: &mut Steel, bars: Bars) {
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
    pub fn take(&self, steel: &mut Steel, bars: Bars) -> bool {
        let before = self.bars(steel);
        self.set(steel, bars);
        let layout = Layout::new(self.bench, self.plan, steel);
        let passes = self.spots(steel).into_iter().all(|spot| layout.try_at(spot).is_ok_and(|tried| tried.passes));
        if !passes {
            self.set(steel, before);
        }
        passes
    }

    /// Those that could stand for `bars`, the heaviest first.
    pub fn lighter(&self, bars: Bars, sizes: &Stock) -> Vec<Bars> {
        let required = &self.plan.zones[self.run][self.zones[0]].required[self.kind];
        match bars {
            Bars::None => Vec::new(),
            Bars::Mesh(mesh) => lighter_meshes(required, mesh, sizes),
            Bars::Main(bars) => {
                let fewer = (required.fewest..bars.count).rev().map(|count| Bars::Main(MainBars { count, ..bars }));
                fewer.chain([Bars::None]).filter(|bars| bars.amount() >= required.floor * (1.0 - 1e-9)).collect()
            }
        }
    }

    pub fn lighten(&self, steel: &mut Steel, sizes: &Stock) {
        let lighter = self.lighter(self.bars(steel), sizes);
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

    pub fn expected_use(&self) -> f64 {
        let zones = self.zones.iter().map(|&zone| &self.plan.zones[self.run][zone]);
        zones
            .filter_map(|zone| zone.required[self.kind].utilisation(zone.steel[self.kind].amount()))
            .fold(0.0, f64::max)
    }

    pub fn is_well_used(&self, steel: &Steel) -> bool {
        let layout = Layout::new(self.bench, self.plan, steel);
        let spots = self.spots(steel).into_iter().filter(|spot| self.zones.contains(&spot.zone));
        let sites = &self.plan.runs[self.run].sites;
        let mut governed = spots.filter(|spot| sites[spot.site].needs[self.kind].governs.is_some());
        governed.any(|spot| layout.try_at(spot).is_ok_and(|tried| tried.wants.use_of(self.kind) >= WELL_USED))
    }

    /// The heaviest mesh of the stock that passes and is well used, and by choice close to the palette.
    pub fn well_used(&self, steel: &mut Steel) -> Option<Bars> {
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
