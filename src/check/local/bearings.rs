//! `bearing-uplift`, `bearing-pressure` and `bearing-node`.

use super::reactions::{NOISE, Reactions};
use crate::check::findings::{Findings, Rating};
use crate::codes::{Code, NodeTies};
use crate::deck::Band;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::si;
use crate::model::{BearingSize, CheckId, LimitState, SAME_PLACE, Support};
use crate::structure::Extreme;

/// In a solid section the node lies this share of the depth over the soffit.
const SOLID_NODE: f64 = 0.1;
/// The least size of a bearing is found in steps of this, in m.
const SIZE_STEP: f64 = 0.01;
/// And no further than this many.
const SIZE_STEPS: usize = 1000;

fn name(bearing: usize) -> String {
    format!("bearing-{}", bearing + 1)
}

pub fn check_uplift(support: &Support, reactions: Reactions, findings: &mut Findings) {
    let analysis = reactions.analysis;
    for combination in analysis.combinations_in(|state| !state.is_service() || state == LimitState::Stressing) {
        for (k, bearing) in support.bearings.iter().enumerate().filter(|_| !support.fixed) {
            let least = analysis.support_range(reactions.support, combination, k).least;
            let under = reactions.under(combination, k, Extreme::Least);
            findings.offer(CheckId::BearingUplift, Some(&name(k)), Some(&under), |calc| {
                let weight = calc.given("R_stb", least.value + least.driving, Kn);
                let holding = weight + calc.given("R_anc", bearing.hold_down.value, Kn);
                let lifting = calc.given("R_dst", if least.driving < NOISE { 0.0 } else { least.driving }, Kn);
                Rating::of(lifting, holding, "R_dst/(R_stb+R_anc)", calc)
            });
        }
    }
}

pub fn check_concrete(code: &dyn Code, support: &Support, reactions: Reactions, findings: &mut Findings) {
    for (k, bearing) in support.bearings.iter().enumerate() {
        let Some((size, reaction)) = bearing.size.zip(reactions.greatest(&(k..k + 1))) else { continue };
        let seat = Seat::new(support, reactions, k);
        findings.offer(CheckId::BearingPressure, Some(&name(k)), Some(&reaction.under), |calc| {
            seat.rate_pressure(code, size, reaction.size, calc)
        });
        findings.offer(CheckId::BearingNode, Some(&name(k)), Some(&reaction.under), |calc| {
            seat.rate_node(code, size, reaction.size, calc)
        });
    }
}

/// The side of the square that would do for all the bearings that have no size. `None` if each has one, or none does.
pub fn least_size(code: &dyn Code, support: &Support, reactions: Reactions) -> Option<f64> {
    let of_bearing = |k: usize| {
        let reaction = reactions.greatest(&(k..k + 1))?.size;
        let seat = Seat::new(support, reactions, k);
        (1..=SIZE_STEPS).map(|steps| steps as f64 * SIZE_STEP).find(|&side| {
            let size = BearingSize { along: si(side), across: si(side) };
            let pressure = seat.rate_pressure(code, size, reaction, &mut Calculation::off());
            let node = seat.rate_node(code, size, reaction, &mut Calculation::off());
            pressure.utilisation.max(node.utilisation) <= 1.0
        })
    };
    let sizeless = (0..support.bearings.len()).filter(|&k| support.bearings[k].size.is_none());
    sizeless.map(of_bearing).collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::max)
}

/// The concrete over one bearing.
struct Seat {
    y: f64,
    /// Half the way to the next bearing.
    room: f64,
    /// The webs, or the core of a solid section, which run on along the girder.
    webs: Vec<Band>,
    /// Its thickness, or zero.
    diaphragm: f64,
    /// From the soffit to the node.
    height: f64,
    is_at_end: bool,
}

impl Seat {
    fn new(support: &Support, reactions: Reactions, bearing: usize) -> Self {
        let grid = reactions.analysis.grid();
        let path = &reactions.analysis.supports[reactions.support].path;
        let values = &grid.cut_at(support.at.value).values;
        let y = support.bearings[bearing].y.value;
        let others = support.bearings.iter().map(|other| (other.y.value - y).abs()).filter(|&gap| gap > 0.0);
        let (webs, height) = match (&path.hidden_beam, path.webs.chords_at(y)) {
            (Some(beam), _) => (vec![beam.core], SOLID_NODE * beam.depth),
            (None, chords) => (
                path.webs.all.iter().map(|web| web.footprint()).collect(),
                chords.map_or(0.0, |chords| (values.soffit - chords.bottom).max(0.0)),
            ),
        };
        Self {
            y,
            room: others.fold(f64::INFINITY, f64::min) / 2.0,
            webs,
            diaphragm: support.diaphragm.as_ref().map_or(0.0, |diaphragm| diaphragm.thickness.value),
            height,
            is_at_end: support.at.value.min(grid.length() - support.at.value) < SAME_PLACE,
        }
    }

    /// The concrete at the node's level. The force spreads at 1 in 2, but beyond the girder's end is nothing to
    /// spread into. A diaphragm covers the bearing's own width, and all between the outer webs.
    fn node_area(&self, size: BearingSize) -> f64 {
        let length = size.along.value + if self.is_at_end { 0.0 } else { self.height };
        let half = ((size.across.value + self.height) / 2.0).min(self.room);
        let overlap = |band: &Band| (band.right.min(self.y + half) - band.left.max(self.y - half)).max(0.0);
        let in_webs: f64 = self.webs.iter().map(overlap).sum();
        let own = Band { left: self.y - size.across.value / 2.0, right: self.y + size.across.value / 2.0 };
        let wider = |all: Band, web: &Band| Band { left: all.left.min(web.left), right: all.right.max(web.right) };
        let in_diaphragm = (overlap(&self.webs.iter().fold(own, wider)) - in_webs).max(0.0);
        in_webs * length + in_diaphragm * length.min(self.diaphragm)
    }

    fn rate_pressure(&self, code: &dyn Code, size: BearingSize, reaction: f64, calc: &mut Calculation) -> Rating {
        let area = calc.given("l_x", size.along.value, Mm) * calc.given("l_y", size.across.value, Mm);
        calc.step("A_c0", "l_x*l_y", area, M2, "");
        let pressure = calc.given("R_Ed", reaction, Kn) / area;
        calc.step("σ_b", "R_Ed/A_c0", pressure, Mpa, "");
        Rating::of(pressure, code.bearing_strength(area, self.node_area(size).max(area), calc), "σ_b/σ_Rd.b", calc)
    }

    /// The cross-beam's tie passes through it, and at the girder's end the bottom chord's too.
    fn rate_node(&self, code: &dyn Code, size: BearingSize, reaction: f64, calc: &mut Calculation) -> Rating {
        let area = calc.given("A_n", self.node_area(size), M2);
        let reaction = calc.given("R_Ed", reaction, Kn);
        let strength = code.node_strength(if self.is_at_end { NodeTies::TwoWays } else { NodeTies::OneWay }, calc);
        let resistance = calc.step("R_Rd", "A_n*σ_Rd.n", area * strength, Kn, "");
        Rating::of(reaction, resistance, "R_Ed/R_Rd", calc)
    }
}
