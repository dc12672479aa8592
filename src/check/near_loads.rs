//! The point loads that stand beside a support, as the stations between the two see them.

use crate::actions::Analysis;
use crate::model::{Case, Girder, Load, LoadItem, SAME_PLACE, Support, VZ};
use crate::section::Profile;
use crate::structure::{Extreme, Station};

/// No code lets a load reach a support directly from further off than this many depths.
const REACH: f64 = 2.0;
/// The far support takes at most this many times a/L of a load, which it does where it is clamped.
const TO_FAR_SUPPORT: f64 = 1.5;

#[derive(Clone, Debug)]
pub struct NearLoads {
    /// Of the shear that they give.
    pub sign: f64,
    /// The combination's greatest shear of that sign, in which they act.
    pub greatest_shear: f64,
    pub loads: Vec<NearLoad>,
}

#[derive(Clone, Copy, Debug)]
pub struct NearLoad {
    /// The least that it adds, with its factor.
    pub shear: f64,
    /// From the support's line.
    pub distance: f64,
}

pub fn at_station(
    case: &Case,
    girder: &Girder,
    analysis: &Analysis,
    index: usize,
    combination: usize,
) -> Option<NearLoads> {
    let grid = analysis.grid();
    let station = &grid.stations[index];
    let span = grid.elements[station.element].span;
    let [start, end] = [grid.span_ends[span], grid.span_ends[span + 1]];
    let profile = &grid.cut(station).profile;
    let middle = grid.elements[station.element].middle();
    let near = |(at, extreme): (f64, Extreme)| {
        girder.support_at(at).filter(|support| is_direct(support, profile))?;
        let sign = extreme.sign();
        let is_overhang = girder.support_at(start + end - at).is_none();
        let mut loads = Vec::new();
        for term in &analysis.combinations[combination].terms {
            for (force, s) in points_on_top(&case.loads[term.load], profile) {
                let distance = (s - at) * sign;
                let is_beyond_station = (s - middle) * sign > 0.0 && distance < end - start + SAME_PLACE;
                let share = if is_overhang { 1.0 } else { 1.0 - TO_FAR_SUPPORT * distance / (end - start) };
                if is_beyond_station && distance < REACH * depth(analysis, station) && share > 0.0 {
                    let acts_fully = analysis.loads[term.load].whole.stations[index].forces[VZ] * sign > 0.0;
                    let factor = if acts_fully { term.adverse } else { term.favourable.unwrap_or(term.adverse) };
                    loads.push(NearLoad { shear: factor.max(0.0) * force * share, distance });
                }
            }
        }
        let greatest_shear = || analysis.extreme(index, combination, VZ, extreme).forces[VZ] * sign;
        (!loads.is_empty()).then(|| NearLoads { sign, greatest_shear: greatest_shear(), loads })
    };
    [(start, Extreme::Greatest), (end, Extreme::Least)].into_iter().find_map(near)
}

fn depth(analysis: &Analysis, station: &Station) -> f64 {
    analysis.grid().cut(station).profile.geometry.size().y
}

/// The force and chainage of each. A load that also lifts somewhere is left out, and so is what the webs hang up.
fn points_on_top(load: &Load, profile: &Profile) -> Vec<(f64, f64)> {
    let has_deck_on_top = profile.thin.as_ref().is_none_or(|thin| {
        let is_high = |y: f64| y < profile.geometry.centroid.y;
        thin.walls.iter().any(|wall| !wall.is_web() && is_high(wall.middle().y))
            && thin.walls.iter().all(|wall| wall.is_web() || wall.in_cell || is_high(wall.middle().y))
    });
    let mut points = Vec::new();
    for item in &load.items {
        match *item {
            LoadItem::Point { force, .. } if force.value < 0.0 => return Vec::new(),
            LoadItem::Line { q, .. } if q.value < 0.0 => return Vec::new(),
            LoadItem::Area { p, .. } if p.value < 0.0 => return Vec::new(),
            LoadItem::Point { force, at, y } if y.is_none() || has_deck_on_top => points.push((force.value, at.value)),
            LoadItem::Point { .. }
            | LoadItem::Line { .. }
            | LoadItem::Area { .. }
            | LoadItem::SelfWeight
            | LoadItem::LineTorque { .. }
            | LoadItem::Torque { .. }
            | LoadItem::HorizontalLine { .. }
            | LoadItem::HorizontalPoint { .. }
            | LoadItem::TopWarmer(_)
            | LoadItem::Warmer(_)
            | LoadItem::OnPier { .. }
            | LoadItem::Friction { .. }
            | LoadItem::Settlement { .. } => {}
        }
    }
    points
}

/// Whether a strut from a load meets a bearing: the line is square, and each web stands on one. A solid section needs
/// bearings no further apart than it is deep.
fn is_direct(support: &Support, profile: &Profile) -> bool {
    let has_bearing = |y: f64, reach: f64| support.bearings.iter().any(|bearing| (bearing.y.value - y).abs() <= reach);
    let geometry = &profile.geometry;
    let stands = match &profile.thin {
        Some(thin) => thin.walls.iter().zip(thin.web_weights()).filter(|(_, weight)| *weight >= 0.5).all(|(web, _)| {
            has_bearing(if web.to.y > web.from.y { web.to.x } else { web.from.x }, web.thickness / 2.0)
        }),
        None => (0..=16)
            .all(|k| has_bearing(geometry.min.x + geometry.size().x * f64::from(k) / 16.0, geometry.size().y / 2.0)),
    };
    support.fixed || (stands && support.skew.value == 0.0)
}
