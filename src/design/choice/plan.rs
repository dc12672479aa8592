//! The zones of all runs with their bars, and the case that has them.

use super::palette::{self, Offer};
use super::pick::{Picked, Picker};
use super::prices::{PRICES, Prices};
use super::zoning::{self, Zone};
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::design::kept::concrete_sections;
use crate::design::need::{Bars, Need, Run, Site, capped};
use crate::design::stock::{Stock, is_within};
use crate::model::units::si;
use crate::model::{Case, Girder, SteelZone};
use rayon::prelude::*;

/// A kind whose worst place is a hundredth less used than it should be costs as much as this share of a hundredth of
/// all steel.
const PRICE_OF_WASTE: f64 = 1.0;

pub struct Plan {
    pub runs: Vec<Run>,
    /// For each run.
    pub zones: Vec<Vec<Zone>>,
    pub stock: Stock,
    /// The part of the stock that is used.
    pub palette: Stock,
    pub prices: Prices,
    thickest_covered: f64,
    price_of_waste: f64,
    fitted: Option<Fitted>,
}

/// The needs of each site of each run, within some steel.
struct Fitted {
    steel: Vec<Vec<Vec<Bars>>>,
    needs: Vec<Vec<Need>>,
}

impl Plan {
    /// As yet without zones.
    pub fn new(case: &Case, code: &dyn Code, stock: &Stock, runs: Vec<Run>) -> Self {
        Self {
            zones: Vec::new(),
            stock: stock.clone(),
            palette: stock.clone(),
            prices: PRICES[0],
            thickest_covered: thickest_covered(case, code, stock),
            price_of_waste: PRICE_OF_WASTE * runs.iter().map(Run::needed_volume).sum::<f64>(),
            runs,
            fitted: None,
        }
    }

    /// The zones are found with the whole stock, the palette for those zones, and the zones once more with the palette.
    pub fn choose(&mut self, code: &dyn Code, prices: Prices) {
        self.prices = prices;
        self.fitted = None;
        self.palette = self.stock.clone();
        self.divide(code);
        self.palette = palette::choose(&self.stock, prices, |stock| self.offer(stock));
        let cost = self.offer(&self.palette).cost;
        let first = self.divide(code);
        if self.offer(&self.palette).cost.is_infinite() && cost.is_finite() {
            self.zones = first;
        }
        self.pick();
    }

    pub fn take_zones(&mut self, zones: Vec<Vec<Zone>>) {
        self.zones = zones;
        self.fitted = None;
    }

    /// The chosen steel over the needed.
    pub fn excess(&self) -> f64 {
        let needed: f64 = self.runs.iter().map(Run::needed_volume).sum();
        if needed > 0.0 { self.zones.iter().flatten().map(Zone::volume).sum::<f64>() / needed } else { 1.0 }
    }

    fn picker<'a>(&self, stock: &'a Stock) -> Picker<'a> {
        Picker {
            stock,
            prices: self.prices,
            thickest_covered: self.thickest_covered,
            price_of_waste: self.price_of_waste,
        }
    }

    /// Returns the zones that it had.
    fn divide(&mut self, code: &dyn Code) -> Vec<Vec<Zone>> {
        let zones = self.runs.iter().map(|run| zoning::divide(code, run, &self.picker(&self.palette))).collect();
        std::mem::replace(&mut self.zones, zones)
    }

    fn picked(&self, run: usize, kind: usize, stock: &Stock) -> Picked {
        let span = |zone: &Zone| self.runs[run].stations.get(*zone.sites.start()).map_or(1.0, |own| own.span_length);
        let share = |zone: &Zone| (zone.reach.finish - zone.reach.start) / span(zone);
        let zones = self.zones[run].iter().map(|zone| (&zone.required[kind], share(zone)));
        self.picker(stock).along(&zones.collect::<Vec<_>>())
    }

    /// Each run with each of its kinds.
    pub fn kinds(&self) -> Vec<(usize, usize)> {
        self.runs
            .iter()
            .enumerate()
            .flat_map(|(index, run)| (0..run.kinds.all.len()).map(move |kind| (index, kind)))
            .collect()
    }

    /// Each run with each of its zones, in two turns: neighbours anchor each other's bars, so they do not change at once.
    pub fn turns(&self) -> [Vec<(usize, usize)>; 2] {
        [0, 1].map(|turn| {
            let of_run = |run: usize| {
                // Counted from both ends, so that a symmetric girder stays so.
                let count = self.zones[run].len();
                (0..count).filter(move |&zone| zone.min(count - 1 - zone) % 2 == turn).map(move |zone| (run, zone))
            };
            (0..self.runs.len()).flat_map(of_run).collect()
        })
    }

    fn offer(&self, stock: &Stock) -> Offer {
        let mut offer = Offer { bars: Vec::new(), cost: 0.0 };
        for (run, kind) in self.kinds() {
            let picked = self.picked(run, kind, stock);
            offer.bars.extend(picked.bars);
            offer.cost += picked.cost;
        }
        offer
    }

    /// Gives each zone bars for what it now requires: from the palette, or where that has none from the whole stock.
    pub fn pick(&mut self) {
        for zone in self.zones.iter_mut().flatten() {
            zone.steel.clear();
        }
        for (run, kind) in self.kinds() {
            let mut picked = self.picked(run, kind, &self.palette);
            if picked.cost.is_infinite() {
                picked = self.picked(run, kind, &self.stock);
            }
            for (zone, bars) in self.zones[run].iter_mut().zip(picked.bars) {
                zone.steel.push(bars);
            }
        }
    }

    pub fn steel(&self) -> Vec<Vec<Vec<Bars>>> {
        self.zones.iter().map(|zones| zones.iter().map(|zone| zone.steel.clone()).collect()).collect()
    }

    /// `kept` with the chosen steel.
    pub fn case(&self, kept: &Case, code: &dyn Code) -> Case {
        let mut case = kept.clone();
        case.girder = kept.girder.as_ref().map(|girder| self.girder(girder, &self.steel()));
        for (run, zones) in self.runs.iter().zip(&self.zones) {
            let Some(index) = run.section else { continue };
            let section = &run.sites[0].section;
            let profile = &section.unreinforced.profile;
            let steel = run.kinds.reinforcement(code, profile, &section.reinforcement, &zones[0].steel);
            case.sections[index].reinforcement = Some(steel);
        }
        case
    }

    /// `kept` with the bars that `steel` has for each run, zone and kind. Neighbours with the same bars become one.
    pub fn girder(&self, kept: &Girder, steel: &[Vec<Vec<Bars>>]) -> Girder {
        let mut girder = kept.clone();
        for ((run, zones), steel) in self.runs.iter().zip(&self.zones).zip(steel) {
            let filled: Vec<(&Zone, &Vec<Bars>)> = zones.iter().zip(steel).filter(|_| run.section.is_none()).collect();
            for alike in filled.chunk_by(|a, b| a.1 == b.1) {
                let (first, steel) = alike[0];
                let (last, _) = alike[alike.len() - 1];
                girder.zones.extend(steel.iter().any(|bars| bars.amount() > 0.0).then(|| SteelZone {
                    from: si(first.reach.start),
                    to: si(last.reach.finish),
                    walls: run.kinds.rules(steel),
                    main_bars: run.kinds.main_bars(steel),
                }));
            }
        }
        girder
    }

    /// Finds each place's need again where it has less of some kind than its own lightest choice has. That may show a
    /// lighter choice, and so raise the excess. It is done once for the same steel.
    pub fn fit_needs(&mut self, code: &dyn Code) -> Result<(), NoConvergence> {
        let steel = self.steel();
        if self.fitted.as_ref().is_some_and(|fitted| fitted.steel == steel) {
            return Ok(());
        }
        let mut needs = Vec::new();
        for (Run { kinds, sites, .. }, zones) in self.runs.iter_mut().zip(&self.zones) {
            let lightest = |site: usize, kind: usize| {
                let here = zones.iter().filter(|zone| zone.sites.contains(&site)).map(|zone| zone.steel[kind]);
                here.min_by(|a, b| a.area().total_cmp(&b.area())).unwrap_or(Bars::None)
            };
            let fit = |(index, site): (usize, &mut Site)| {
                let provided: Vec<Bars> = (0..kinds.all.len()).map(|kind| lightest(index, kind)).collect();
                capped::fit(code, &self.stock, kinds, site, &provided)
            };
            needs.extend(sites.par_iter_mut().with_max_len(1).enumerate().map(fit).collect::<Result<Vec<_>, _>>()?);
        }
        self.fitted = Some(Fitted { steel, needs });
        Ok(())
    }

    /// Gives each place the need that it has within the chosen steel, as the reports show it.
    pub fn adopt_fitted_needs(&mut self, code: &dyn Code) -> Result<(), NoConvergence> {
        self.fit_needs(code)?;
        let needs = self.fitted.take().into_iter().flat_map(|fitted| fitted.needs);
        for (site, needs) in self.runs.iter_mut().flat_map(|run| &mut run.sites).zip(needs) {
            site.needs = needs;
        }
        Ok(())
    }
}

fn thickest_covered(case: &Case, code: &dyn Code, stock: &Stock) -> f64 {
    let steels = concrete_sections(case).into_iter().filter_map(|index| case.sections[index].reinforcement.as_ref());
    let cover = steels.map(|steel| steel.cover.value).fold(f64::INFINITY, f64::min);
    let is_covered = |&diameter: &f64| code.least_cover(false, diameter).is_none_or(|least| is_within(least, cover));
    stock.diameters.iter().copied().rfind(is_covered).unwrap_or(0.0)
}
