//! The wheels and point loads that may punch the slab at a station, alone or in groups.

use crate::actions::Analysis;
use crate::deck::{Band, LaneLoads, Print, SingleAxle};
use crate::model::{Case, Girder, LoadItem, SAME_PLACE, SortByNumber, Term};
use crate::section::walls::frame_loads::deck_load;
use crate::section::walls::thin_walled::{ThinWalled, WebHead};
use crate::structure::Station;

/// Loads that are further apart than this, in m, do not punch together.
const FARTHEST: f64 = 3.0;
/// Another load joins a patch if it is within this many thicknesses of it, which holds any code's perimeter.
const JOINING: f64 = 2.0;

/// A loaded rectangle on a slab. Its loads are factored.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub wall: usize,
    pub force: f64,
    pub print: Print,
    pub thickness: f64,
    /// Of the slab.
    pub span: f64,
    /// What else stands on the slab here: per area, and per length of girder.
    pub pressure: f64,
    pub line_load: f64,
    /// Clear, to the deck's side and to its free end.
    pub to_side: f64,
    pub to_end: f64,
}

/// Loads that punch together.
#[derive(Clone, Copy)]
struct Group {
    force: f64,
    print: Print,
}

#[derive(Clone, Copy)]
struct PointLoad {
    force: f64,
    s: f64,
    y: f64,
}

/// A station under the `terms` of a combination.
pub struct Site<'a> {
    pub case: &'a Case,
    pub girder: &'a Girder,
    pub analysis: &'a Analysis,
    pub at: &'a Station,
    pub thin: &'a ThinWalled,
    pub terms: &'a [Term],
}

impl Patch {
    /// Whether the other cannot be worse.
    fn covers(&self, other: &Self) -> bool {
        let is_heavier =
            self.force >= other.force && self.pressure >= other.pressure && self.line_load >= other.line_load;
        let is_smaller = self.print.along <= other.print.along && self.print.across <= other.print.across;
        let is_weaker =
            self.thickness <= other.thickness && self.to_side <= other.to_side && self.to_end <= other.to_end;
        self.wall == other.wall && is_heavier && is_smaller && is_weaker
    }
}

impl Site<'_> {
    /// A point load bears on a square whose side is `contact`.
    pub fn patches(&self, contact: f64) -> Vec<Patch> {
        let webs = self.thin.web_heads();
        let points = self.point_loads();
        let mut patches = self.of_point_loads(&points, contact, &webs);
        for term in self.terms.iter().filter(|term| term.adverse > 0.0) {
            let Some(traffic) = &self.analysis.loads[term.load].traffic else { continue };
            for (group, room) in wheel_groups(&traffic.lanes.loads, term.adverse) {
                for y in self.places(room) {
                    let Some(patch) = self.patch(group, self.at.s, y, &webs) else { continue };
                    let reach = JOINING * patch.thickness;
                    let joins = |point: &&PointLoad| {
                        (point.s - self.at.s).abs() < group.print.along / 2.0 + reach
                            && (point.y - y).abs() < group.print.across / 2.0 + reach
                    };
                    let joining =
                        points.iter().filter(joins).map(|point| point.force * on_slab(point.y, contact, &webs));
                    keep(&mut patches, Patch { force: patch.force + joining.sum::<f64>(), ..patch });
                }
            }
        }
        patches
    }

    fn items(&self) -> impl Iterator<Item = (&LoadItem, f64)> {
        self.terms.iter().flat_map(|term| self.case.loads[term.load].items.iter().map(|item| (item, term.adverse)))
    }

    /// Those near the station.
    fn point_loads(&self) -> Vec<PointLoad> {
        let point = |(item, factor): (&LoadItem, f64)| {
            let LoadItem::Point { force, at, y: Some(y) } = *item else { return None };
            Some(PointLoad { force: (force.value * factor).abs(), s: at.value, y: y.value })
        };
        self.items().filter_map(point).filter(|point| (point.s - self.at.s).abs() < FARTHEST).collect()
    }

    /// Each load at the station, and then with more and more of its neighbours.
    fn of_point_loads(&self, points: &[PointLoad], contact: f64, webs: &[WebHead]) -> Vec<Patch> {
        let mut patches = Vec::new();
        for own in points.iter().filter(|point| self.analysis.grid().node_at(point.s) == self.at.node()) {
            let distance = |other: &PointLoad| (other.s - own.s).hypot(other.y - own.y);
            let mut neighbours: Vec<PointLoad> =
                points.iter().copied().filter(|other| distance(other) < FARTHEST).collect();
            neighbours.sort_by_number(distance);
            let mut force = 0.0;
            let mut along = Band { left: own.s, right: own.s };
            let mut across = Band { left: own.y, right: own.y };
            for next in neighbours {
                force += next.force * on_slab(next.y, contact, webs);
                along = Band { left: along.left.min(next.s), right: along.right.max(next.s) };
                across = Band { left: across.left.min(next.y), right: across.right.max(next.y) };
                let print = Print { along: along.width() + contact, across: across.width() + contact };
                patches.extend(self.patch(Group { force, print }, along.middle(), across.middle(), &[]));
            }
        }
        patches
    }

    /// Each gauge of the deck, or the nearest place to it within `room`.
    fn places(&self, room: Band) -> Vec<f64> {
        let gauges = &self.analysis.grid().cut(self.at).profile.gauges;
        let decks = self.thin.walls.iter().zip(gauges).filter(|(wall, _)| wall.is_deck());
        let at_gauges = decks.flat_map(|(wall, gauges)| gauges.along.map(|along| wall.from.lerp(&wall.to, along).x));
        let mut places: Vec<f64> = at_gauges.map(|y| y.max(room.left).min(room.right)).collect();
        places.dedup();
        places
    }

    /// With its middle at `s` and `y`. What stands on the `webs` is taken off. `None` if no slab is there.
    fn patch(&self, group: Group, s: f64, y: f64, webs: &[WebHead]) -> Option<Patch> {
        let Group { force, print } = group;
        let profile = &self.analysis.grid().cut(self.at).profile;
        let load = *deck_load(self.thin, y, 1.0).first().filter(|load| self.thin.walls[load.wall].is_deck())?;
        let thickness = profile.gauges[load.wall].thickness_at(load.along);
        let to_side = (y - profile.geometry.min.x).min(profile.geometry.max.x - y);
        Some(Patch {
            wall: load.wall,
            force: force * on_slab(y, print.across, webs),
            print,
            thickness,
            span: self.thin.slab_span(load.wall),
            pressure: self.pressure(y, thickness),
            line_load: self.line_load(y, print.across / 2.0 + JOINING * thickness),
            to_side: (to_side - print.across / 2.0).max(0.0),
            to_end: (self.to_free_end(s, load.wall) - print.along / 2.0).max(0.0),
        })
    }

    /// A diaphragm holds the slab between the webs, but not the cantilevers.
    fn to_free_end(&self, s: f64, wall: usize) -> f64 {
        let is_free = |end: &f64| {
            let is_built_in = self.girder.support_at(*end).is_some_and(|support| support.fixed);
            !is_built_in && (self.thin.is_outstand(wall) || !self.girder.has_diaphragm_at(*end))
        };
        let ends = [0.0, self.analysis.grid().length()].into_iter().filter(is_free);
        ends.map(|end| (end - s).abs()).fold(f64::INFINITY, f64::min)
    }

    fn is_reached(&self, item: &LoadItem) -> bool {
        item.reach().is_none_or(|[from, to]| (from - SAME_PLACE..=to + SAME_PLACE).contains(&self.at.s))
    }

    fn pressure(&self, y: f64, thickness: f64) -> f64 {
        let of_item = |(item, factor): (&LoadItem, f64)| match *item {
            LoadItem::SelfWeight => factor * self.analysis.grid().cut(self.at).material.weight * thickness,
            LoadItem::Area { p, y: [left, right], .. } if (left.value..=right.value).contains(&y) => {
                (factor * p.value).max(0.0)
            }
            _ => 0.0,
        };
        let of_traffic = |term: &Term| {
            let loads = &self.analysis.loads[term.load].traffic.as_ref()?.lanes.loads;
            let heaviest = loads.base_pressure + loads.numbered.iter().map(|lane| lane.pressure).fold(0.0, f64::max);
            (loads.carriageway.left..=loads.carriageway.right).contains(&y).then_some(term.carriageway * heaviest)
        };
        let standing: f64 = self.items().filter(|(item, _)| self.is_reached(item)).map(of_item).sum();
        standing + self.terms.iter().filter_map(of_traffic).sum::<f64>()
    }

    /// Within `reach` of `y`.
    fn line_load(&self, y: f64, reach: f64) -> f64 {
        let of_item = |(item, factor): (&LoadItem, f64)| {
            let LoadItem::Line { q, y: Some(own), .. } = *item else { return None };
            (self.is_reached(item) && (own.value - y).abs() < reach).then_some((factor * q.value).max(0.0))
        };
        self.items().filter_map(of_item).sum()
    }
}

fn keep(patches: &mut Vec<Patch>, patch: Patch) {
    if !patches.iter().any(|known| known.covers(&patch)) {
        patches.retain(|known| !patch.covers(known));
        patches.push(patch);
    }
}

/// The share of a load that a web does not take directly: none on its mid-line, and all once the print is clear of it.
fn on_slab(y: f64, across: f64, webs: &[WebHead]) -> f64 {
    webs.iter().map(|web| 2.0 * (y - web.y).abs() / (web.thickness + across)).fold(1.0, f64::min)
}

/// Each with the room that its middle has across the deck.
fn wheel_groups(loads: &LaneLoads, factor: f64) -> Vec<(Group, Band)> {
    let room = |to_kerb: f64| {
        let play = (loads.carriageway.width() / 2.0 - to_kerb).max(0.0);
        Band { left: loads.carriageway.middle() - play, right: loads.carriageway.middle() + play }
    };
    let mut lanes: Vec<f64> = loads.numbered.iter().map(|lane| lane.axles).collect();
    lanes.sort_by_number(|axles| -axles);
    let lane = loads.division.width;
    let between_lanes = (lane - loads.track).max(0.0);
    let mut groups = Vec::new();
    for (first, lead) in loads.axles.iter().enumerate() {
        let mut force = 0.0;
        for axle in loads.axles[first..].iter().take_while(|axle| axle.behind - lead.behind < FARTHEST) {
            force += factor * axle.load;
            let group = |axles: f64, apart: f64| Group {
                force: force * axles,
                print: Print { along: axle.behind - lead.behind + loads.contact, across: apart + loads.contact },
            };
            if let [heaviest, ..] = lanes[..] {
                groups.push((group(heaviest / 2.0, 0.0), room(between_lanes / 2.0)));
                groups.push((group(heaviest, loads.track), room(lane / 2.0)));
            }
            if let [heaviest, next, ..] = lanes[..] {
                groups.push((group(f64::midpoint(heaviest, next), between_lanes), room(lane)));
            }
        }
    }
    let wheel = |axle: &SingleAxle| {
        (Group { force: factor * axle.load / 2.0, print: axle.print }, room(axle.print.across / 2.0))
    };
    groups.extend(loads.single_axle.iter().map(wheel));
    groups
}
