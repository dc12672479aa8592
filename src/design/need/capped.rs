//! The need of a place within the steel that it has been given.
//!
//! Stirrups can stand in for chords, and a slab's mesh for main bars. So a zone may pass with less of one kind than a
//! place's own lightest choice has, and that place then needs more of another.

use super::kinds::{Bars, Kinds, STIRRUPS};
use super::settle::{Problem, State};
use super::site::{Need, Site};
use super::slot::Slot;
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::design::stock::Stock;

/// `provided` passes at the site, and has the bars of each kind. If this mix is lighter than the site's own, the site
/// takes note of that.
pub fn fit(
    code: &dyn Code,
    stock: &Stock,
    kinds: &Kinds,
    site: &mut Site,
    provided: &[Bars],
) -> Result<Vec<Need>, NoConvergence> {
    let slots: Vec<Slot> = site.needs.iter().zip(provided).map(|(need, &bars)| within(need, bars)).collect();
    if site.needs.iter().zip(&slots).all(|(need, slot)| need.area() <= slot.area() * (1.0 + 1e-9)) {
        return Ok(site.needs.clone());
    }
    let has_links = kinds.has_links(provided);
    let problem = Problem { code, stock, kinds, section: &site.section, steepest: None, is_plain: !has_links };
    let state = problem.settle(State::new(slots, site.cot), &site.selection)?;
    let fitted = |(need, slot): (&Need, &Slot)| {
        let amount = slot.amount.max(need.floor).min(slot.range.cap);
        Need { amount, floor: need.floor, ..Need::of(slot) }
    };
    let needs: Vec<Need> = site.needs.iter().zip(&state.slots).map(fitted).collect();
    if state.passes() {
        site.least_area = site.least_area.min(needs.iter().map(Need::area).sum());
    }
    Ok(needs)
}

fn within(need: &Need, bars: Bars) -> Slot {
    let mut range = need.range;
    range.cap = bars.amount();
    if let Some(mesh) = bars.mesh().filter(|_| range.role == STIRRUPS) {
        range.legs = range.legs.min(mesh.layers());
        range.most_legs = mesh.layers();
        // The same area may lie in more legs.
        if need.amount > range.cap {
            range.legs = mesh.layers();
        }
    }
    let amount = need.area() / range.weight.with(range.legs);
    Slot { amount: amount.min(range.cap), ..Slot::new(range) }
}
