//! Tries the real bars, which are thicker than a need's and lie deeper, and asks more of each zone that fails.

use super::bench::{Bench, Layout, Spot, Steel, Tried};
use super::plan::Plan;
use super::zoning::{Zone, anchorage};
use crate::check::checker::Checker;
use crate::check::design_section::DesignSection;
use crate::check::trial::Trial;
use crate::check::{Checked, Location, Place};
use crate::codes::Code;
use crate::concrete::solve::NoConvergence;
use crate::design::need::{Bars, STIRRUPS, Want, Wants};
use crate::design::remedies::{Remedy, is_of_cracks, remedy};
use crate::design::stock::is_within;
use crate::model::{Case, CheckId, SAME_PLACE};
use rayon::prelude::*;

/// Each round takes the failing zones at least one size up.
const MOST_ROUNDS: usize = 12;
/// A zone's steel is multiplied by at least and at most this at once.
const LEAST_GROWTH: f64 = 1.002;
const MOST_GROWTH: f64 = 1.6;

/// What a trial asks of one zone.
struct Request {
    run: usize,
    zone: usize,
    wants: Wants,
    /// The chainage, if some bars there are not yet anchored.
    unanchored_at: Option<f64>,
}

/// Under the forces that govern each site, until all pass or nothing can grow.
pub fn mend_quickly(plan: &mut Plan, bench: Bench) -> Result<(), NoConvergence> {
    let mut before: Option<Steel> = None;
    for _ in 0..MOST_ROUNDS {
        let steel = plan.steel();
        let mut spots = Vec::new();
        for (run, zones) in plan.zones.iter().enumerate() {
            let is_new =
                |zone: usize| before.as_ref().is_none_or(|before| before[run].get(zone) != steel[run].get(zone));
            // Neighbours anchor each other's bars.
            for zone in (0..zones.len()).filter(|&zone| (zone.saturating_sub(1)..=zone + 1).any(is_new)) {
                spots.extend(zones[zone].sites.clone().map(|site| Spot { run, zone, site }));
            }
        }
        let layout = Layout::new(bench, plan, &steel);
        let request = |&spot: &Spot| {
            let Tried { wants, unanchored_at, .. } = layout.try_at(spot)?;
            Ok(Request { run: spot.run, zone: spot.zone, wants, unanchored_at })
        };
        let requests: Vec<Request> = spots.par_iter().map(request).collect::<Result<_, _>>()?;
        if !grant(plan, bench.code, &requests) {
            break;
        }
        before = Some(steel);
    }
    Ok(())
}

/// Takes up what the check of the whole `case` found. Whether any steel changed.
pub fn mend_after_check(
    plan: &mut Plan,
    case: &Case,
    code: &dyn Code,
    checked: &Checked,
) -> Result<bool, NoConvergence> {
    let failing: Vec<_> =
        checked.places.iter().filter(|place| place.checks.iter().any(|check| !check.passes())).collect();
    let mut requests = Vec::new();
    let checker = Checker::new(code);
    for (run, own) in plan.runs.iter().enumerate() {
        let is_own = |location: Location| matches!(location, Location::Row(row) if Some(case.forces[row].section) == own.section);
        if failing.iter().any(|place| is_own(place.location)) {
            let zone = &plan.zones[run][0];
            let section = &own.sites[0].section;
            let steel =
                own.kinds.reinforcement(code, &section.unreinforced.profile, &section.reinforcement, &zone.steel);
            let wants =
                Wants::of(&own.kinds, &Trial::whole(&checker, section, &steel)?, !own.kinds.has_links(&zone.steel));
            requests.push(Request { run, zone: 0, wants, unanchored_at: None });
        }
    }
    if let Some((girder, analysis)) = case.girder.as_ref().zip(checked.analysis.as_ref()) {
        let grid = analysis.grid();
        let at_stations = failing.iter().any(|place| matches!(place.location, Location::Station(_)));
        let sections = if at_stations { DesignSection::along(case, girder, code, analysis) } else { Vec::new() };
        let of_place = |place: &&Place| match place.location {
            Location::Row(_) | Location::Pier(..) => Ok(Vec::new()),
            Location::Station(index) => {
                let station = &grid.stations[index];
                at_station(plan, &checker, &sections[index], station.s, grid.elements[station.element].middle())
            }
            Location::Support(index) => {
                let s = girder.supports[index].at.value;
                Ok(at_support(plan, place, s, grid.cut_at(s).profile.geometry.size().y))
            }
        };
        let found: Vec<Vec<Request>> = failing.par_iter().map(of_place).collect::<Result<_, _>>()?;
        requests.extend(found.into_iter().flatten());
    }
    Ok(grant(plan, code, &requests))
}

/// The zones of the girder that come within `reach` of a chainage, each with its run.
fn zones_near(plan: &Plan, s: f64, reach: f64) -> impl Iterator<Item = (usize, usize)> + '_ {
    let runs = (0..plan.runs.len()).filter(|&run| plan.runs[run].section.is_none());
    runs.flat_map(move |run| {
        let is_near = move |zone: &Zone| zone.reach.start - reach <= s && s <= zone.reach.finish + reach;
        (0..plan.zones[run].len()).filter(move |&zone| is_near(&plan.zones[run][zone])).map(move |zone| (run, zone))
    })
}

/// `inside` is a chainage just on the station's own side.
fn at_station(
    plan: &Plan,
    checker: &Checker,
    section: &DesignSection,
    s: f64,
    inside: f64,
) -> Result<Vec<Request>, NoConvergence> {
    let trial = Trial::whole(checker, section, &section.reinforcement)?;
    let request = |(run, zone): (usize, usize)| {
        let kinds = &plan.runs[run].kinds;
        let wants = Wants::of(kinds, &trial, !kinds.has_links(&plan.zones[run][zone].steel));
        Request { run, zone, wants, unanchored_at: section.as_placed.as_ref().map(|_| s) }
    };
    Ok(zones_near(plan, inside, 0.0).take(1).map(request).collect())
}

/// Without a diaphragm, the walls carry the reactions over the girder's `depth` to each side.
fn at_support(plan: &Plan, place: &Place, s: f64, depth: f64) -> Vec<Request> {
    let mut requests = Vec::new();
    for check in place.checks.iter().filter(|check| remedy(check.id) == Remedy::SupportFrame) {
        for (run, zone) in zones_near(plan, s, depth - SAME_PLACE) {
            requests.push(Request {
                run,
                zone,
                wants: Wants::for_stirrups(&plan.runs[run].kinds, check),
                unanchored_at: None,
            });
        }
    }
    requests
}

/// Whether any steel changed.
fn grant(plan: &mut Plan, code: &dyn Code, requests: &[Request]) -> bool {
    let before = plan.steel();
    for request in requests {
        let zone = &mut plan.zones[request.run][request.zone];
        for &(kind, limit) in &request.wants.spacings {
            zone.required[kind].widest = zone.required[kind].widest.min(limit);
        }
        for &(kind, legs) in &request.wants.legs {
            zone.required[kind].legs = zone.required[kind].legs.max(legs.min(zone.required[kind].most_legs));
        }
        for want in request.wants.amounts.iter().filter(|want| !want.check.passes()) {
            raise(plan, code, request, want);
        }
    }
    plan.pick();
    plan.steel() != before
}

/// Asks more of the first of a want's kinds that has room. Those that were trimmed come first.
fn raise(plan: &mut Plan, code: &dyn Code, request: &Request, want: &Want) {
    let own = &plan.zones[request.run][request.zone];
    let mut kinds = want.kinds.clone();
    kinds.sort_by_key(|&kind| own.steel[kind].amount() >= own.required[kind].untrimmed);
    for kind in kinds {
        let index = short_zone(plan, code, request, kind);
        let zone = &mut plan.zones[request.run][index];
        let bars = zone.steel[kind];
        let length = zone.reach.finish - zone.reach.start;
        let required = &mut zone.required[kind];
        let spacing = bars.mesh().map_or(0.0, |mesh| mesh.spacing.value);
        if is_of_cracks(want.check.id) && !is_within(spacing, required.usual_spacing) {
            required.widest = required.widest.min(spacing - SAME_PLACE);
            return;
        }
        if want.is_for_any && bars != Bars::None {
            continue;
        }
        if bars.amount() < required.most * (1.0 - 1e-6) {
            let working = bars.amount().max(want.working * length / required.volume(1.0));
            let growth = want.factor(want.sensitivity).clamp(LEAST_GROWTH, MOST_GROWTH) - 1.0;
            let wanted = (bars.amount() + growth * working).max(f64::MIN_POSITIVE);
            required.amount = required.amount.max(wanted.min(required.most));
            return;
        }
        if want.check.id == CheckId::Stirrups && required.role == STIRRUPS && required.legs < required.most_legs {
            required.legs = required.legs.max(bars.mesh().map_or(0, |mesh| mesh.layers() + 1));
            return;
        }
    }
}

/// Where a zone's bars are not yet anchored, it is the lighter neighbour that must bring more.
fn short_zone(plan: &Plan, code: &dyn Code, request: &Request, kind: usize) -> usize {
    let zones = &plan.zones[request.run];
    let own = &zones[request.zone];
    let Some(s) = request.unanchored_at.filter(|_| own.required[kind].role != STIRRUPS) else { return request.zone };
    let near = zones_near(plan, s, anchorage(code, own.required[kind].role, own.steel[kind]))
        .filter(|(run, _)| *run == request.run);
    let amount = |zone: usize| zones[zone].steel[kind].amount();
    near.map(|(_, zone)| zone)
        .fold(request.zone, |lightest, zone| if amount(zone) < amount(lightest) { zone } else { lightest })
}
