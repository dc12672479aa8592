//! How the bearings and the joints move in plan.

use super::ground::Ground;
use super::{Drawing, Labels, View};
use crate::actions::Analysis;
use crate::actions::schedule::{BearingSchedule, Entry, Quantity};
use crate::model::Girder;
use crate::model::units::Point;
use crate::report::fixed;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::WIDTH;
use crate::section::geometry::region::bounds;
use crate::structure::{End, Extreme};
use nalgebra::Vector3;

const NOTE: Style = Style { size: 6.4, ..Style::BODY };
/// The longest arrow is at most this long, and none shorter than this is drawn, in mm.
const LONGEST: f64 = 12.0;
const SHORTEST: f64 = 0.8;

/// A bearing or a joint.
struct Mover {
    place: Point,
    /// On the ground, at each extreme of the movement along and across.
    movements: Vec<Point>,
    label: String,
}

impl Mover {
    /// `None` without characteristic combinations.
    fn new(place: Point, [along, across]: [Point; 2], entry: &Entry) -> Option<Self> {
        let found = entry.characteristic.as_ref()?;
        let [u, v] = [Quantity::U, Quantity::V].map(|quantity| quantity as usize);
        let extremes = [u, v].into_iter().flat_map(|quantity| found[quantity].both());
        let movements = extremes.map(|own| along * own.values[u] + across * own.values[v]).collect();
        let [greatest, least] = Extreme::BOTH.map(|extreme| fixed(found[u][extreme].values[u] * 1e3, 0));
        Some(Self { place, movements, label: format!("{least} … {greatest}") })
    }
}

/// With the scale of the movements. `None` unless the girder is held in plan.
pub fn movements(girder: &Girder, analysis: &Analysis, schedule: &BearingSchedule) -> Option<(Drawing, String)> {
    let joints = schedule.joints.as_ref()?;
    let grid = analysis.grid();
    let ground = Ground::new(grid);
    let mut movers = Vec::new();
    for end in End::BOTH {
        let s = end.share() * grid.length();
        movers.push(Mover::new(
            ground.place(s, 0.0, 0.0),
            [Vector3::x(), Vector3::y()].map(|own| ground.direction(s, own)),
            &joints[end],
        )?);
    }
    for ((support, entries), axes) in girder.supports.iter().zip(&schedule.bearings).zip(&analysis.structure.bearings) {
        for ((place, entry), axes) in ground.bearings(support).into_iter().zip(entries).zip(axes) {
            movers.push(Mover::new(
                place,
                [axes.along, axes.across].map(|own| ground.direction(support.at.value, own)),
                entry,
            )?);
        }
    }

    let deck = ground.deck();
    let (min, max) = bounds(deck.iter().copied());
    let margin = at(LONGEST + 4.0, LONGEST);
    let view = View::fit(min, max, margin, at(WIDTH - 2.0 * margin.x, 70.0));
    let greatest = movers.iter().flat_map(|own| &own.movements).map(|own| own.norm()).fold(1e-3, f64::max);
    let arrows = View::fit(Point::zeros(), at(greatest, greatest), Point::zeros(), at(LONGEST, LONGEST));
    let mut ink = Ink::default();
    let mut labels = Labels::default();
    ink.shape(vec![deck.iter().map(|&p| view.map(p)).collect()], PALE, Some(Pen::LINE));
    for (support, column) in girder.supports.iter().zip(&grid.columns) {
        let outline = column
            .iter()
            .map(|column| ground.outline_of_pier(support.at.value, column).into_iter().map(|p| view.map(p)).collect());
        ink.shape(outline.collect(), CONCRETE, Some(Pen::THIN));
    }
    for mover in &movers {
        let from = view.map(mover.place);
        for movement in mover.movements.iter().map(|own| own * arrows.length(1.0)).filter(|own| own.norm() > SHORTEST) {
            ink.arrow(from, from + movement, Pen::solid(RED, 0.25));
        }
        ink.dot(from, 0.5, BLACK, None);
    }
    for mover in &movers {
        let beside = [-8.0, 8.0, -11.0, 11.0].map(|far| view.map(mover.place) + at(0.0, far));
        labels.put(&mut ink, beside, &mover.label, NOTE);
    }
    let drawing = Drawing { figure: Figure { ink, height: view.size.y + 2.0 * margin.y + 2.0 }, scale: view.label() };
    Some((drawing, arrows.label()))
}
