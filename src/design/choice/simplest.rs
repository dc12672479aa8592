//! The simplest zones and bars that are not much heavier than what is needed.

use super::bench::Bench;
use super::exchange::exchange;
use super::mend::mend_quickly;
use super::plan::Plan;
use super::prices::{PRICES, Prices};
use super::trim::trim;
use super::zoning::Zone;
use crate::concrete::solve::NoConvergence;
use crate::design::stock::Stock;

/// The chosen steel over the needed.
const LIGHT_ENOUGH: f64 = 1.195;
/// Where none is light enough, a less simple choice must be lighter by this factor.
const WORTHWHILE: f64 = 1.01;

struct Choice {
    excess: f64,
    zones: Vec<Vec<Zone>>,
    palette: Stock,
    prices: Prices,
}

pub fn choose_simplest(plan: &mut Plan, bench: Bench) -> Result<(), NoConvergence> {
    let choices = trimmed_choices(plan, bench)?;
    if plan.excess() <= LIGHT_ENOUGH {
        return Ok(());
    }
    let mut best: Option<Choice> = None;
    for choice in choices {
        let choice = choice.exchanged(plan, bench)?;
        if best.as_ref().is_none_or(|best| best.gives_way_to(choice.excess)) {
            best = Some(choice);
        }
        if best.as_ref().is_some_and(|best| best.excess <= LIGHT_ENOUGH) {
            break;
        }
    }
    if let Some(best) = best {
        best.restore(plan);
    }
    Ok(())
}

/// From the simplest to the first that is light enough. The first shows how much trimming gains, and so which of the
/// others are worth finishing.
fn trimmed_choices(plan: &mut Plan, bench: Bench) -> Result<Vec<Choice>, NoConvergence> {
    let mut choices: Vec<Choice> = Vec::new();
    let mut gain = 1.0;
    for (index, prices) in PRICES.into_iter().enumerate() {
        plan.choose(bench.code, prices);
        let untrimmed = plan.excess();
        let is_last = index + 1 == PRICES.len();
        if !is_last && choices.last().is_some_and(|last| !last.gives_way_to(untrimmed / gain)) {
            continue;
        }
        mend_quickly(plan, bench)?;
        trim(plan, bench);
        mend_quickly(plan, bench)?;
        gain = untrimmed / plan.excess();
        let is_light = is_light_enough(plan, bench)?;
        choices.push(Choice::of(plan));
        if is_light {
            break;
        }
    }
    Ok(choices)
}

fn is_light_enough(plan: &mut Plan, bench: Bench) -> Result<bool, NoConvergence> {
    if plan.excess() <= LIGHT_ENOUGH {
        plan.fit_needs(bench.code)?;
    }
    Ok(plan.excess() <= LIGHT_ENOUGH)
}

impl Choice {
    fn of(plan: &Plan) -> Self {
        Self { excess: plan.excess(), zones: plan.zones.clone(), palette: plan.palette.clone(), prices: plan.prices }
    }

    fn restore(&self, plan: &mut Plan) {
        plan.take_zones(self.zones.clone());
        plan.palette = self.palette.clone();
        plan.prices = self.prices;
    }

    fn gives_way_to(&self, excess: f64) -> bool {
        excess <= LIGHT_ENOUGH || WORTHWHILE * excess < self.excess
    }

    /// After trading one kind of steel for another: first with its own diameters, and if it must with any.
    fn exchanged(mut self, plan: &mut Plan, bench: Bench) -> Result<Self, NoConvergence> {
        let own = plan.stock.widened(&self.palette);
        let any = Stock { diameters: plan.stock.diameters.clone(), spacings: own.spacings.clone() };
        for (sizes, least_gain) in [(own, 1.0), (any, WORTHWHILE)] {
            self.restore(plan);
            self.excess = plan.excess();
            exchange(plan, bench, &sizes);
            mend_quickly(plan, bench)?;
            if is_light_enough(plan, bench)? {
                return Ok(Self::of(plan));
            }
            if least_gain * plan.excess() < self.excess {
                self = Self::of(plan);
            }
        }
        Ok(self)
    }
}
