//! Wind on the deck, its traffic and its piers: from either side, with or without lift, and from either end.
//!
//! On a curve it blows square to the axis, or along it, everywhere.

use super::list::CaseList;
use crate::codes::WindRules;
use crate::derivation::{Unit, significant};
use crate::model::units::{Length, Point, si};
use crate::model::{InPlan, LoadItem, Wind, WindStrength};
use crate::section::geometry::region::Geometry;
use crate::structure::{Column, Element, Grid};
use crate::wording::text;
use nalgebra::Vector3;
use std::sync::Arc;

const SENSES: [f64; 2] = [1.0, -1.0];

/// A length of the deck as the wind meets it. Forces are per length.
struct Obstacle {
    over: [Length; 2],
    depth: f64,
    force_factor: f64,
    drag: f64,
    /// The z at which the drag acts.
    level: f64,
    lift: f64,
    /// The y of the deck's middle, and the lift's distance from there.
    middle: f64,
    arm: f64,
}

struct Gust<'a> {
    given: &'a Wind,
    rules: &'a WindRules,
    pressure: f64,
    has_traffic: bool,
}

pub fn cases(given: &Wind, has_traffic: bool, grid: &Grid, rules: &WindRules) -> CaseList {
    let mut list = CaseList::default();
    let pressure = match given.strength {
        WindStrength::Pressure(pressure) => pressure.value,
        WindStrength::Site(site) => {
            let height = site.height.map_or_else(|| deck_height(grid), |height| height.value);
            let terrain = ["0", "I", "II", "III", "IV"][site.terrain.min(4)];
            let years = site.return_period.unwrap_or(50.0);
            list.notes.push(text!("wind.site", significant(site.speed, 4), years, terrain, Unit::M.show(height)));
            (rules.peak_pressure)(&site, height)
        }
    };
    let gust = Gust { given, rules, pressure, has_traffic };
    let alike = grid.elements.chunk_by(|a, b| Arc::ptr_eq(&a.cuts.start, &b.cuts.finish));
    let deck: Vec<Obstacle> = alike.map(|elements| gust.obstacle(elements)).collect();
    list.notes.push(text!("wind.pressure", significant(pressure / 1e3, 4), rules.clause));
    if let Some(most) = deck.iter().max_by(|a, b| a.drag.total_cmp(&b.drag)) {
        let factor = significant(most.force_factor, 4);
        list.notes.push(text!(
            "wind.drag",
            Unit::M.show(most.depth),
            factor,
            Unit::KnPerM.show(most.drag),
            Unit::M.show(most.level)
        ));
        list.notes.push(text!("wind.along", Unit::KnPerM.show(most.drag * rules.along_share)));
        list.notes
            .extend(given.lifts.then(|| text!("wind.lift", Unit::KnPerM.show(most.lift), Unit::M.show(most.arm))));
    }
    if grid.columns.iter().any(Option::is_some) {
        list.notes.push(text!("wind.piers", rules.angular_pier_factor, rules.round_pier_factor));
    }

    for sense in SENSES {
        list.cases.push(gust.level_loads(grid, &deck, InPlan { along: sense, across: 0.0 }));
        let across = gust.level_loads(grid, &deck, InPlan { along: 0.0, across: sense });
        for (downward, side) in
            SENSES.into_iter().flat_map(|one| SENSES.map(|other| (one, other))).filter(|_| given.lifts)
        {
            let lift = deck.iter().flat_map(|own| own.lift_loads(downward, side));
            list.cases.push(across.iter().cloned().chain(lift).collect());
        }
        list.cases.extend((!given.lifts).then_some(across));
    }
    list
}

fn deck_height(grid: &Grid) -> f64 {
    grid.columns.iter().flatten().map(|column| column.height() + column.head.z).fold(0.0, f64::max)
}

impl Gust<'_> {
    /// With traffic on it or without, whichever drags more. A taper counts with its deeper end.
    fn obstacle(&self, elements: &[Element]) -> Obstacle {
        let last = &elements[elements.len() - 1];
        let [start, finish] = [&elements[0].cuts.start, &last.cuts.finish].map(|cut| &cut.profile.geometry);
        let geometry: &Geometry = if start.size().y > finish.size().y { start } else { finish };
        let width = geometry.size().x;
        let with = |added: f64, has_traffic: bool| {
            let depth = geometry.size().y + added;
            let force_factor =
                self.given.force_factor.unwrap_or_else(|| (self.rules.force_factor)(width / depth, has_traffic));
            Obstacle {
                over: [si(elements[0].from), si(last.from + last.length)],
                depth,
                force_factor,
                drag: self.pressure * force_factor * depth,
                level: geometry.max.y - depth / 2.0,
                lift: self.pressure * self.rules.lift_factor * width,
                middle: (geometry.min.x + geometry.max.x) / 2.0,
                arm: self.rules.lift_arm * width,
            }
        };
        let bare = with(self.given.parapets.map_or(self.rules.open_parapets, |given| given.value), false);
        let loaded = with(self.rules.traffic_height, true);
        if self.has_traffic && loaded.drag > bare.drag { loaded } else { bare }
    }

    /// `toward` is a unit vector.
    fn level_loads(&self, grid: &Grid, deck: &[Obstacle], toward: InPlan<f64>) -> Vec<LoadItem> {
        let on_deck = |own: &Obstacle| LoadItem::HorizontalLine {
            along: si(own.drag * self.rules.along_share * toward.along),
            across: si(own.drag * toward.across),
            z: Some(si(own.level)),
            over: own.over,
        };
        let on_pier = |(support, column): (usize, &Column)| {
            let drag = self.drag_of_pier(column, toward);
            LoadItem::OnPier {
                support,
                load: InPlan { along: si(drag * toward.along), across: si(drag * toward.across) },
            }
        };
        deck.iter().map(on_deck).chain(grid.piers().map(on_pier)).collect()
    }

    /// Under the deck's pressure all the way down.
    fn drag_of_pier(&self, column: &Column, toward: InPlan<f64>) -> f64 {
        let sideways = Vector3::new(-toward.across, toward.along, 0.0);
        let in_section = Point::new(sideways.dot(&column.right), sideways.dot(&column.ahead));
        let factor =
            if column.profile.is_round() { self.rules.round_pier_factor } else { self.rules.angular_pier_factor };
        self.pressure * factor * column.size_in(in_section)
    }
}

impl Obstacle {
    fn lift_loads(&self, downward: f64, side: f64) -> [LoadItem; 2] {
        let force = self.lift * downward;
        let torque = force * (self.middle + side * self.arm);
        [
            LoadItem::Line { q: si(force), y: None, over: self.over },
            LoadItem::LineTorque { m: si(torque), over: self.over },
        ]
    }
}
