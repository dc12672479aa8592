//! `side-crack-width`: cracks from bending in the sides of a deep web, where the main bars do not hold them.

use super::state::State;
use crate::check::findings::Rating;
use crate::codes::{Code, Tie};
use crate::concrete::field::{Role, Truss};
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{Face, LimitState};
use std::f64::consts::FRAC_PI_4;

/// Such a crack is widest about this far from the neutral axis to the main bars, which close it again beside them.
const WIDEST_AT: f64 = 2.0 / 3.0;
/// Bars within this distance of that level, in m, hold it.
const REACH: f64 = 0.25;
/// Places are given no more exactly than this, in m.
const PLACED_WITHIN: f64 = 1e-3;

/// The bars in one side.
#[derive(Default)]
struct Skin {
    /// Per height.
    area: f64,
    count: f64,
    /// From the face to their centres.
    edge: f64,
}

/// `None` where the web is shallow, or no crack reaches beyond the main bars' own concrete.
pub fn tie(code: &dyn Code, truss: &Truss, state: &State, index: usize) -> Option<Tie> {
    let member = state.member;
    let wall = &truss.walls[index];
    let chords = truss.upright.as_ref().filter(|_| wall.role == Role::Web && state.is_cracked)?;
    if member.profile.geometry.size().y < code.deep_web() {
        return None;
    }
    let face = if state.strain.z > 0.0 { Face::Bottom } else { Face::Top };
    let side = &chords.sides[face];
    let runs_outward = (wall.to - wall.from).dot(&face.outward()) > 0.0;
    let [inner, outer] =
        if runs_outward { wall.tension_at_ends } else { [wall.tension_at_ends[1], wall.tension_at_ends[0]] };
    let at_datum = outer.dot(&state.strain);
    let slope = (at_datum - inner.dot(&state.strain)) / chords.depth;
    let neutral = if slope * chords.depth > at_datum { at_datum / slope } else { chords.depth };
    let main = side.steel.centroid(0.0).unwrap_or(0.0).max(0.0);
    let held = code.tie_depth(main + side.to_face, f64::INFINITY, None) - side.to_face;
    let inset = (main + (1.0 - WIDEST_AT) * (neutral - main)).max(held);
    if at_datum <= 0.0 || inset >= neutral {
        return None;
    }

    let thickness = if truss.sideways.is_some() { chords.width } else { wall.gauges.least() };
    let skin = skin(code, state, index, |p| side.datum.inset(p) - inset, thickness);
    let diameter = if skin.count > 0.0 { (skin.area / skin.count / FRAC_PI_4).sqrt() } else { 0.0 };
    let (least, most) = member.concrete.range(&state.strain);
    Some(Tie {
        steel_stress: (at_datum - slope * inset) * member.strengths.es,
        steel_area: skin.area,
        concrete_area: code.tie_depth(skin.edge, thickness, None),
        diameter,
        cover: (skin.edge - diameter / 2.0).max(0.0),
        spacing: 1.0 / skin.count,
        crack_depth: neutral + side.to_face,
        k2: code.strain_distribution(least, most, None),
        lasting: state.demand.state == LimitState::QuasiPermanent || member.is_prestressed(),
    })
}

impl Skin {
    fn add(&mut self, bars: &Skin) {
        self.edge = (self.edge * self.count + bars.edge * bars.count) / (self.count + bars.count);
        self.area += bars.area;
        self.count += bars.count;
    }
}

/// The web's mesh, and the user's bars that lie at its sides near the level where `offset` is zero.
fn skin(code: &dyn Code, state: &State, index: usize, offset: impl Fn(Point) -> f64, thickness: f64) -> Skin {
    let member = state.member;
    let panel = &member.panels[index];
    let mut skin = Skin::default();
    if let Some(mesh) = panel.steel.longitudinal {
        let stirrup = panel.steel.stirrups.map_or(0.0, |stirrups| stirrups.diameter.value);
        let is_in_middle = member.profile.thin.is_some() && mesh.legs == Some(1);
        let edge = if is_in_middle { thickness / 2.0 } else { member.cover + stirrup + mesh.diameter.value / 2.0 };
        let share = if is_in_middle { 0.5 } else { 1.0 };
        skin = Skin { area: share * mesh.layer(), count: share / mesh.spacing.value, edge };
    }
    let sides = if member.profile.thin.is_some() { 2.0 } else { 1.0 };
    let is_near = |&place: &Point| offset(place).abs() < REACH && member.panel_at(place) == Some(index);
    let mut bars = Vec::new();
    for row in &member.bars {
        for place in row.places().filter(is_near) {
            let count = (1.0 - offset(place).abs() / REACH) / (REACH * sides);
            bars.push(Skin { area: row.area.value * count, count, edge: to_side(member, place) });
        }
    }
    // Bars that lie beyond the side's own concrete, as in the middle of the web or in a flange, do not hold its cracks.
    let outermost = bars.iter().chain([&skin]).filter(|bars| bars.count > 0.0).map(|bars| bars.edge).reduce(f64::min);
    let depth = outermost.map_or(0.0, |edge| code.tie_depth(edge, thickness, None));
    for bar in bars.iter().filter(|bar| bar.edge <= depth + PLACED_WITHIN) {
        skin.add(bar);
    }
    skin
}

/// From a place to the nearer face on its own level.
fn to_side(member: &Member, place: Point) -> f64 {
    let faces = member.profile.region.crossings(Point::y(), place.y);
    faces.map(|(face, _)| (face.x - place.x).abs()).fold(f64::INFINITY, f64::min)
}

pub fn rate(code: &dyn Code, state: &State, tie: &Tie, limit: f64, calc: &mut Calculation) -> Rating {
    state.note(code, calc);
    // Bars can only narrow the crack that there would be without them.
    let is_held = tie.steel_area > 0.0
        && code.crack_width(tie, &mut Calculation::off()) < code.unheld_crack_width(tie, &mut Calculation::off());
    let width = if is_held { code.crack_width(tie, calc) } else { code.unheld_crack_width(tie, calc) };
    Rating::of(width, calc.given("w_max", limit, Mm), "w_k/w_max", calc)
}
