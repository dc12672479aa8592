//! The simplest zones and bars that are not much heavier than what is needed.

use super::bench::Bench;
use super::mend::mend_quickly;
use super::plan::Plan;
use super::prices::{PRICES, Prices};
use super::trim::trim;
use super::zoning::Zone;
use crate::concrete::solve::NoConvergence;
use crate::design::stock::Stock;

/// The chosen steel over the needed.
const LIGHT_ENOUGH: f64 = 1.19;
/// Where none is light enough, a less simple choice must be lighter by this factor.
const WORTHWHILE: f64 = 1.03;

struct Choice {
    excess: f64,
    zones: Vec<Vec<Zone>>,
    palette: Stock,
    prices: Prices,
}

/// The first choice shows how much trimming gains, and so which of the others are worth finishing.
pub fn choose_simplest(plan: &mut Plan, bench: Bench) -> Result<(), NoConvergence> {
    let mut best: Option<Choice> = None;
    let mut gain = 1.0;
    for prices in PRICES {
        plan.choose(bench.code, prices);
        let untrimmed = plan.excess();
        if best.as_ref().is_some_and(|best| !best.gives_way_to(untrimmed / gain)) {
            continue;
        }
        finish(plan, bench)?;
        let excess = plan.excess();
        if excess <= LIGHT_ENOUGH {
            return Ok(());
        }
        gain = untrimmed / excess;
        if best.as_ref().is_none_or(|best| best.gives_way_to(excess)) {
            best = Some(Choice { excess, zones: plan.zones.clone(), palette: plan.palette.clone(), prices });
        }
    }
    if let Some(best) = best {
        plan.zones = best.zones;
        plan.palette = best.palette;
        plan.prices = best.prices;
    }
    Ok(())
}

fn finish(plan: &mut Plan, bench: Bench) -> Result<(), NoConvergence> {
    mend_quickly(plan, bench)?;
    trim(plan, bench);
    mend_quickly(plan, bench)
}

impl Choice {
    fn gives_way_to(&self, excess: f64) -> bool {
        excess <= LIGHT_ENOUGH || WORTHWHILE * excess < self.excess
    }
}
