//! Divides a run into zones: those that take the least steel, when each costs a little for itself.

use super::pick::Picker;
use super::requirement::Requirement;
use crate::codes::{BondedBar, Code};
use crate::design::need::{Bars, Need, Role, Run, STIRRUPS};
use crate::model::{Face, SAME_PLACE};
use crate::structure::Ends;
use std::ops::RangeInclusive;

/// No zone is shorter than this length, in m, or than this share of its span.
const SHORTEST: f64 = 0.75;
const SHORTEST_SHARE: f64 = 0.1;
/// A zone that reaches over more places is found as several, which are then joined.
const MOST_PLACES: usize = 64;

#[derive(Clone)]
pub struct Zone {
    pub sites: RangeInclusive<usize>,
    pub reach: Ends<f64>,
    /// Both for each kind.
    pub required: Vec<Requirement>,
    pub steel: Vec<Bars>,
}

impl Zone {
    /// In m³.
    pub fn volume(&self) -> f64 {
        let of_kind = |(required, bars): (&Requirement, &Bars)| required.volume(bars.amount());
        self.required.iter().zip(&self.steel).map(of_kind).sum()
    }

    /// `steel` has been tried here, and passes.
    pub fn lighten_to(&mut self, steel: Vec<Bars>) {
        for (required, bars) in self.required.iter_mut().zip(&steel) {
            required.untrimmed = required.untrimmed.max(required.amount);
            required.amount = required.amount.min(bars.amount());
        }
        self.steel = steel;
    }

    /// `steel` has been tried here, and passes, though some kinds of it are heavier.
    pub fn change_to(&mut self, steel: Vec<Bars>) {
        for ((required, bars), before) in self.required.iter_mut().zip(&steel).zip(&self.steel) {
            required.untrimmed = required.untrimmed.max(required.amount);
            if bars != before {
                required.amount = bars.amount();
                required.pinned = Some(*bars);
            }
        }
        self.steel = steel;
    }

    pub fn pin(&mut self, kind: usize, bars: Bars) {
        let mut steel = self.steel.clone();
        steel[kind] = bars;
        self.lighten_to(steel);
        self.required[kind].pinned = Some(bars);
    }
}

/// A chainage at which a zone may end.
struct Bound {
    s: f64,
    /// The sites on its two sides, which may be the same.
    behind: usize,
    ahead: usize,
    span_length: f64,
    /// For each kind: what must run through it, if the heavier bars behind or ahead are to be anchored in time.
    for_behind: Vec<f64>,
    for_ahead: Vec<f64>,
}

fn shortest(span_length: f64) -> f64 {
    SHORTEST.max(SHORTEST_SHARE * span_length)
}

pub fn divide(code: &dyn Code, run: &Run, picker: &Picker) -> Vec<Zone> {
    if run.section.is_some() {
        let mut required = requirements(run, 0);
        extend(&mut required, run, 0, 1.0);
        return vec![Zone { sites: 0..=0, reach: Ends { start: 0.0, finish: 1.0 }, required, steel: Vec::new() }];
    }
    let bounds = bounds(code, run);
    let starts = cheapest_starts(run, &bounds, picker);
    let mut zones = Vec::new();
    let mut last = bounds.len() - 1;
    while last > 0 {
        let first = starts[last];
        let mut required = Vec::new();
        for_each_zone(run, &bounds[first..=last], |_, own| required = own.to_vec());
        let reach = Ends { start: bounds[first].s, finish: bounds[last].s };
        zones.push(Zone { sites: bounds[first].ahead..=bounds[last].behind, reach, required, steel: Vec::new() });
        last = first;
    }
    zones.reverse();
    zones
}

/// For each bound, where the last zone starts in the cheapest division up to there.
fn cheapest_starts(run: &Run, bounds: &[Bound], picker: &Picker) -> Vec<usize> {
    let last = bounds.len() - 1;
    let mean_area = run.needed_volume() / (bounds[last].s - bounds[0].s);
    let mut costs = vec![f64::INFINITY; bounds.len()];
    let mut starts = vec![0; bounds.len()];
    costs[0] = 0.0;
    for first in 0..last {
        let before = costs[first];
        let least_length = shortest(bounds[first].span_length);
        // Where places crowd, a zone must still be able to reach its least length.
        let far_enough = bounds.partition_point(|bound| bound.s < bounds[first].s + 2.0 * least_length);
        let reached = &bounds[first..=(first + MOST_PLACES).max(far_enough).min(last)];
        for_each_zone(run, if before.is_finite() { reached } else { &reached[..1] }, |count, required| {
            let end = first + count;
            if bounds[end].s - bounds[first].s + SAME_PLACE < least_length {
                return;
            }
            let steel: f64 = required.iter().map(|own| picker.cost(own, picker.roughly(own))).sum();
            let cost = before + steel + picker.prices.zone * mean_area * bounds[first].span_length;
            if cost < costs[end] * (1.0 - 1e-9) {
                costs[end] = cost;
                starts[end] = first;
            }
        });
    }
    starts
}

/// Visits the zone from the first of `bounds` to each later one, with the number of that one.
fn for_each_zone(run: &Run, bounds: &[Bound], mut visit: impl FnMut(usize, &[Requirement])) {
    let mut required = requirements(run, bounds[0].ahead);
    raise(&mut required, &bounds[0].for_behind);
    for (index, [start, end]) in bounds.array_windows().enumerate() {
        for site in [start.ahead, end.behind] {
            extend(&mut required, run, site, (end.s - start.s) / 2.0);
        }
        let mut closed = required.clone();
        raise(&mut closed, &end.for_ahead);
        visit(index + 1, &closed);
    }
}

fn requirements(run: &Run, site: usize) -> Vec<Requirement> {
    run.sites[site].needs.iter().map(Requirement::of).collect()
}

fn extend(required: &mut [Requirement], run: &Run, site: usize, length: f64) {
    for (own, need) in required.iter_mut().zip(&run.sites[site].needs) {
        own.extend(need, length);
    }
}

fn raise(required: &mut [Requirement], amounts: &[f64]) {
    for (own, &amount) in required.iter_mut().zip(amounts) {
        own.amount = own.amount.max(amount);
    }
}

fn bounds(code: &dyn Code, run: &Run) -> Vec<Bound> {
    let sites: Vec<usize> = (0..run.sites.len()).collect();
    let bound = |at: &[usize]| {
        let behind = at[0];
        let ahead = at[at.len() - 1];
        let station = run.stations[ahead];
        let kinds = || 0..run.kinds.all.len();
        let for_behind = kinds().map(|kind| running_through(code, run, kind, sites[..=behind].iter().rev())).collect();
        let for_ahead = kinds().map(|kind| running_through(code, run, kind, sites[ahead..].iter())).collect();
        Bound { s: station.s, behind, ahead, span_length: station.span_length, for_behind, for_ahead }
    };
    sites.chunk_by(|&a, &b| run.stations[b].s - run.stations[a].s < SAME_PLACE).map(bound).collect()
}

/// Bars that begin at the first of `sites` gain their force evenly over their anchorage length. This much must run
/// through, so that no site within that length is short, if the zone there has the most that its first stretch needs.
fn running_through<'a>(code: &dyn Code, run: &Run, kind: usize, sites: impl Iterator<Item = &'a usize> + Clone) -> f64 {
    let Some(&first) = sites.clone().next().filter(|_| run.kinds.all[kind].role != STIRRUPS) else { return 0.0 };
    let start = run.stations[first];
    let within = |length: f64| {
        let placed = sites.clone().map(|&site| ((run.stations[site].s - start.s).abs(), run.sites[site].needs[kind]));
        placed.take_while(move |(distance, _)| *distance < length + SAME_PLACE)
    };
    let heaviest =
        within(shortest(start.span_length)).map(|(_, need)| need).max_by(|a, b| a.amount.total_cmp(&b.amount));
    let Some(heaviest) = heaviest else { return 0.0 };
    let length = anchorage(code, heaviest.range.role, heaviest.range.bars(heaviest.amount));
    let short = |(distance, need): (f64, Need)| {
        let share = distance / length;
        if share < 1.0 { ((need.amount - share * heaviest.amount) / (1.0 - share)).min(need.amount) } else { 0.0 }
    };
    within(length).map(short).fold(0.0, f64::max)
}

/// Whatever the bars' cover, and wherever a mesh lies.
pub fn anchorage(code: &dyn Code, role: Role, bars: Bars) -> f64 {
    let bonded = |diameter| BondedBar { diameter, clearance: 0.0, has_good_bond: role == Role::Main(Face::Bottom) };
    bars.diameter().map_or(0.0, |diameter| code.anchorage_length(&bonded(diameter), code.strengths().fyd))
}
