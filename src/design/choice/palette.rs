//! The few diameters and spacings that a whole design is built from.

use super::prices::Prices;
use crate::design::need::Bars;
use crate::design::stock::Stock;

/// All bars that a stock leads to, and their cost.
pub struct Offer {
    pub bars: Vec<Bars>,
    pub cost: f64,
}

impl Offer {
    /// The sizes that it uses.
    fn palette(&self) -> Stock {
        let sizes = |size: fn(Bars) -> Option<f64>| {
            let mut sizes: Vec<f64> = self.bars.iter().copied().filter_map(size).collect();
            sizes.sort_by(f64::total_cmp);
            sizes.dedup();
            sizes
        };
        Stock { diameters: sizes(Bars::diameter), spacings: sizes(|bars| Some(bars.mesh()?.spacing.value)) }
    }

    fn price(&self, prices: Prices) -> f64 {
        let used = self.palette();
        let sizes = prices.diameter * used.diameters.len() as f64 + prices.spacing * used.spacings.len() as f64;
        let is_mixed = !used.families().any(|family| family == used);
        self.cost * (1.0 + sizes + if is_mixed { prices.mixed_spacings } else { 0.0 })
    }
}

/// The cheapest of those that each family of spacings leads to, and all of them together.
pub fn choose(stock: &Stock, prices: Prices, offer_of: impl Fn(&Stock) -> Offer) -> Stock {
    let narrowed = stock.families().chain([stock.clone()]).map(|start| narrow(&start, prices, &offer_of));
    let priced = narrowed.map(|palette| (offer_of(&palette).price(prices), palette));
    let cheapest = priced.filter(|(price, _)| price.is_finite()).min_by(|a, b| a.0.total_cmp(&b.0));
    cheapest.map_or_else(|| stock.clone(), |(_, palette)| palette)
}

/// Gives up one size after another, the least missed first, for as long as that pays.
fn narrow(stock: &Stock, prices: Prices, offer_of: impl Fn(&Stock) -> Offer) -> Stock {
    let mut stock = stock.clone();
    let mut offer = offer_of(&stock);
    loop {
        let offers = without_each(&stock, &offer.palette()).into_iter().map(|less| (offer_of(&less), less));
        let priced = offers.map(|(offer, less)| (offer.price(prices), offer, less));
        match priced.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|(price, ..)| *price < offer.price(prices)) {
            Some((_, cheaper, less)) => (offer, stock) = (cheaper, less),
            None => break,
        }
    }
    let used = offer.palette();
    if used.diameters.is_empty() || used.spacings.is_empty() { stock } else { used }
}

/// `stock` without one of the `used` sizes; and, since an unused size would only take its place, `used` without it.
fn without_each(stock: &Stock, used: &Stock) -> Vec<Stock> {
    let without = |sizes: &[f64], size: f64| sizes.iter().copied().filter(|&own| own != size).collect::<Vec<_>>();
    let mut smaller = Vec::new();
    for whole in [stock, used] {
        let Stock { diameters, spacings } = whole;
        smaller.extend(
            used.diameters
                .iter()
                .map(|&size| Stock { diameters: without(diameters, size), spacings: spacings.clone() }),
        );
        smaller.extend(
            used.spacings.iter().map(|&size| Stock { spacings: without(spacings, size), diameters: diameters.clone() }),
        );
    }
    smaller.retain(|less| !less.diameters.is_empty() && !less.spacings.is_empty());
    smaller
}
