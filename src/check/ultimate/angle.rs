//! The strut angle that suits the walls best. Any angle gives a valid field, so a rough search is still a safe one.

use super::walls::Walls;
use crate::codes::CotRange;

/// A gain below this share is not worth a search.
const WORTHWHILE: f64 = 2e-3;

/// Where `excess`, which falls as cot θ grows, passes zero; or the end of the range that is nearest to that. An
/// excess within `negligible` counts as zero.
pub fn crossing(range: CotRange, negligible: f64, excess: impl Fn(f64) -> f64) -> f64 {
    let CotRange { mut least, mut most } = range;
    let mut at_most = excess(most);
    if at_most >= 0.0 || at_most.is_nan() {
        return most;
    }
    let mut at_least = excess(least);
    if at_least <= 0.0 {
        return least;
    }
    let size = at_least.min(-at_most);
    let mut cot = most;
    let mut was_above = None;
    for _ in 0..30 {
        let share = at_least / (at_least - at_most);
        cot = least + (most - least) * if share.is_finite() { share.clamp(0.01, 0.99) } else { 0.5 };
        let now = excess(cot);
        if now.abs() <= negligible.max(1e-4 * size) || most - least < 1e-5 {
            break;
        }
        // The Illinois rule: an end that stays twice counts half.
        let is_above = now > 0.0;
        let weight = if was_above == Some(is_above) { 0.5 } else { 1.0 };
        was_above = Some(is_above);
        if is_above {
            (least, at_least) = (cot, now);
            at_most *= weight;
        } else {
            (most, at_most) = (cot, now);
            at_least *= weight;
        }
    }
    cot
}

/// A flatter strut eases the stirrups, and beyond 45° burdens the concrete.
pub fn for_flows(walls: &Walls, range: CotRange) -> f64 {
    let flat = CotRange { least: range.least.max(1.0).min(range.most), most: range.most };
    crossing(flat, 0.0, |cot| walls.steel(cot) - walls.struts(cot))
}

/// Steeper struts are thinner, and leave more room for a transverse moment.
pub fn with_moments(walls: &Walls, range: CotRange) -> f64 {
    let start = for_flows(walls, range);
    if walls.concrete.loading.transverse.is_none() {
        return start;
    }
    let at_start = walls.worst(start);
    if at_start <= walls.in_plane(start) {
        return start;
    }
    let to_beat = at_start * (1.0 - WORTHWHILE / 10.0);
    let gains = |cot: f64| cot != start && walls.worst_up_to(cot, to_beat) < to_beat;
    let (low, high) = match () {
        () if gains((0.97 * start).max(range.least)) => (range.least, start),
        () if gains((1.03 * start).min(range.most)) => (start, range.most),
        () => return start,
    };
    let (cot, worst) = golden_section(low, high, |cot, enough| walls.worst_up_to(cot, enough));
    if worst < at_start * (1.0 - WORTHWHILE) { cot } else { start }
}

/// The place and the value of a function's least. Beyond its second argument, `value` need not be exact.
fn golden_section(mut outer: f64, mut other: f64, value: impl Fn(f64, f64) -> f64) -> (f64, f64) {
    const RATIO: f64 = 0.381_966;
    let mut best = outer + RATIO * (other - outer);
    let mut least = value(best, f64::INFINITY);
    while (other - outer).abs() > 0.02 {
        let trial = best + RATIO * (other - best);
        let at_trial = value(trial, least);
        if at_trial < least {
            (outer, best, least) = (best, trial, at_trial);
        } else {
            (other, outer) = (outer, trial);
        }
    }
    (best, least)
}
