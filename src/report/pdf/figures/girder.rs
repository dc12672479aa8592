//! The girder in plan and in elevation.

use super::ground::Ground;
use super::{Drawing, Labels, View};
use crate::actions::{Analysis, PlacedLane, Placement};
use crate::model::units::Point;
use crate::model::{Girder, Support};
use crate::report::chainage;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::WIDTH;
use crate::section::geometry::region::bounds;
use crate::structure::{BearingAxes, Column, Station};
use std::sync::Arc;

const NOTE: Style = Style { size: 6.8, ..Style::BODY };
/// Half the length of a guide's line, in mm.
const GUIDE: f64 = 2.4;
const TENDON: Pen = Pen::solid(RED, 0.25);

/// The ground as it lies on the page.
struct Plan<'a> {
    ground: Ground<'a>,
    view: View,
}

impl Plan<'_> {
    fn place(&self, s: f64, right: f64) -> Point {
        self.view.map(self.ground.on_deck(s, right))
    }

    /// A line from the deck's left edge to its right.
    fn across(&self, s: f64) -> [Point; 2] {
        let geometry = &self.ground.grid.cut_at(s).profile.geometry;
        [self.place(s, geometry.min.x), self.place(s, geometry.max.x)]
    }

    fn draw_lane(&self, ink: &mut Ink, lane: &PlacedLane) {
        let grid = self.ground.grid;
        for stretch in &lane.loaded {
            let side = |y: f64| {
                grid.nodes
                    .iter()
                    .filter(|&&s| (stretch.start..=stretch.finish).contains(&s))
                    .map(|&s| self.view.map(self.ground.within_ends(s, y)))
                    .collect::<Vec<_>>()
            };
            let shade = if lane.number == 1 { [0.5, 0.65, 0.85] } else { [0.78, 0.85, 0.94] };
            ink.shape(
                vec![side(lane.edges.left).into_iter().chain(side(lane.edges.right).into_iter().rev()).collect()],
                shade,
                Some(Pen::solid(BLUE, 0.1)),
            );
        }
        let inset = (lane.edges.right - lane.edges.left) / 6.0;
        lane.axles.iter().for_each(|&s| {
            ink.line(
                [self.place(s, lane.edges.left + inset), self.place(s, lane.edges.right - inset)],
                Pen::solid(BLACK, 0.55),
            )
        });
    }

    fn draw_support(
        &self,
        ink: &mut Ink,
        labels: &mut Labels,
        support: &Support,
        column: Option<&Column>,
        axes: &[BearingAxes],
    ) {
        let s = support.at.value;
        if let Some(column) = column {
            let outline = self.ground.outline_of_pier(s, column).into_iter().map(|p| self.view.map(p)).collect();
            ink.shape(vec![outline], if support.is_monolithic() { GREY } else { CONCRETE }, Some(Pen::THIN));
        }
        let bearings: Vec<Point> = self.ground.bearings(support).into_iter().map(|p| self.view.map(p)).collect();
        let geometry = &self.ground.grid.cut_at(support.at.value).profile.geometry;
        let on_line = |y: f64| self.view.map(self.ground.place(support.at.value, y * support.skew.value.tan(), y));
        let [left, right] = [geometry.min.x, geometry.max.x].map(on_line);
        if support.fixed {
            ink.line([left, right], Pen::solid(BLACK, 0.9));
        } else {
            ink.line(bearings.iter().copied(), Pen::solid(BLACK, 0.3));
        }
        for ((own, p), axes) in support.bearings.iter().zip(bearings).zip(axes) {
            if own.hold.along != own.hold.across {
                let free = self.ground.direction(s, if own.hold.across { axes.along } else { axes.across });
                ink.line([p - free * GUIDE, p + free * GUIDE], Pen::solid(BLUE, 0.4));
            }
            let fill = if own.hold == Default::default() { WHITE } else { BLACK };
            if own.elastomer.is_some() {
                ink.rectangle(p - at(0.7, 0.7), p + at(0.7, 0.7), fill, Some(Pen::LINE));
            } else {
                ink.dot(p, 0.7, fill, Some(Pen::LINE));
            }
        }
        let away = (right - left).normalize();
        labels.put(ink, [3.0, 6.0].map(|far| right + away * far), &support.name, NOTE.bold());
    }
}

/// With `traffic`, where it stood and the chainage for which it was placed.
pub fn plan(girder: &Girder, analysis: &Analysis, traffic: Option<(&[Arc<Placement>], f64)>) -> Drawing {
    let grid = analysis.grid();
    let mut ink = Ink::default();
    let mut labels = Labels::default();
    let ground = Ground::new(grid);
    let deck = ground.deck();
    let bearings = girder.supports.iter().flat_map(|support| ground.bearings(support));
    let (min, max) = bounds(deck.iter().copied().chain(bearings));
    let view = View::fit(min, max, at(6.0, 3.0), at(WIDTH - 12.0, 62.0));
    let plan = Plan { ground, view };
    ink.shape(vec![deck.iter().map(|&p| view.map(p)).collect()], PALE, Some(Pen::LINE));

    for lane in traffic.iter().flat_map(|(placements, _)| placements.iter()).flat_map(|placement| &placement.lanes) {
        plan.draw_lane(&mut ink, lane);
    }
    ink.line(grid.nodes.iter().map(|&s| plan.place(s, 0.0)), Pen::THIN.dashed(&[3.0, 0.8, 0.4, 0.8]));
    for tendon in analysis.tendons.iter().filter(|_| traffic.is_none()) {
        ink.line(tendon.points.iter().map(|point| plan.place(point.at.s, point.place.x)), TENDON);
    }
    for s in girder.diaphragms.iter().map(|own| own.at) {
        ink.line(plan.across(s.value), Pen::THIN.dashed(&[0.8, 0.6]));
    }
    for ((support, column), axes) in girder.supports.iter().zip(&grid.columns).zip(&analysis.structure.bearings) {
        plan.draw_support(&mut ink, &mut labels, support, column.as_ref(), axes);
    }
    if let Some((_, s)) = traffic {
        let [a, b] = plan.across(s);
        ink.line([a + (a - b).normalize() * 2.0, b + (b - a).normalize() * 1.0], Pen::solid(RED, 0.45));
    }
    Drawing { figure: Figure { ink, height: view.size.y + 9.0 }, scale: view.label() }
}

pub struct Elevation {
    pub figure: Figure,
    pub length_scale: String,
    pub depth_scale: String,
}

/// Along the axis, with the depth drawn larger.
pub fn elevation(girder: &Girder, analysis: &Analysis) -> Elevation {
    let grid = analysis.grid();
    let mut ink = Ink::default();
    let mut labels = Labels::default();
    let faces = |end: &Station| [grid.cut(end).profile.geometry.min.y, grid.cut(end).profile.geometry.max.y];
    let (min, max) = bounds(grid.ends().flat_map(|end| faces(&end).map(|z| at(end.s, z))));
    let along = View::fit(at(0.0, 0.0), at(max.x, 0.0), at(6.0, 0.0), at(WIDTH - 12.0, 1.0));
    let lowest_foot = grid.columns.iter().flatten().map(|column| column.head.z + column.height()).reduce(f64::max);
    let room = if lowest_foot.is_some() {
        55.0
    } else if analysis.tendons.is_empty() {
        14.0
    } else {
        28.0
    };
    let down = View::fit(at(0.0, min.y), at(0.0, lowest_foot.unwrap_or(max.y).max(max.y)), at(0.0, 8.0), at(1.0, room));
    let place = |s: f64, z: f64| at(along.map(at(s, 0.0)).x, down.map(at(0.0, z)).y);
    let face = |side: usize| grid.ends().map(|end| place(end.s, faces(&end)[side])).collect::<Vec<_>>();
    ink.shape(vec![face(0).into_iter().chain(face(1).into_iter().rev()).collect()], PALE, Some(Pen::LINE));
    ink.line(
        grid.ends().map(|end| place(end.s, grid.cut(&end).values.centroid.y)),
        Pen::THIN.dashed(&[3.0, 0.8, 0.4, 0.8]),
    );
    analysis
        .tendons
        .iter()
        .for_each(|tendon| ink.line(tendon.points.iter().map(|point| place(point.at.s, point.place.y)), TENDON));
    for (support, column) in girder.supports.iter().zip(&grid.columns) {
        let [top, foot] = faces(&grid.station_at(grid.node_at(support.at.value))).map(|z| place(support.at.value, z));
        if support.fixed || support.diaphragm.is_some() {
            ink.line([top, foot], Pen::solid(if support.fixed { BLACK } else { GREY }, 0.9));
        }
        if let Some(column) = column {
            let half = at((along.length(column.profile.geometry.size().y) / 2.0).max(0.4), 0.0);
            let base = foot + at(0.0, down.length(column.height()));
            draw_pier(&mut ink, support, column, foot - half, base + half);
            labels.put(&mut ink, [3.5, 6.5].map(|far| base + at(0.0, far)), &support.name, NOTE.bold());
            continue;
        }
        ink.shape(
            vec![vec![foot, foot + at(1.4, 2.4), foot + at(-1.4, 2.4)]],
            if support.fixed { BLACK } else { WHITE },
            Some(Pen::LINE),
        );
        labels.put(&mut ink, [4.4, 7.2].map(|far| foot + at(0.0, far)), &support.name, NOTE.bold());
    }
    for span in grid.span_ends.windows(2) {
        let ends = [span[0], span[1]].map(|s| at(place(s, 0.0).x, 4.5));
        super::section::dimension(&mut ink, &mut labels, ends, &format!("{} m", chainage(span[1] - span[0])));
    }
    Elevation {
        figure: Figure { ink, height: down.size.y + 16.5 },
        length_scale: along.label(),
        depth_scale: down.label(),
    }
}

/// From the top left corner of its shaft to the bottom right. A sprung foot is a hollow block.
fn draw_pier(ink: &mut Ink, support: &Support, column: &Column, head: Point, foot: Point) {
    let middle = (head.x + foot.x) / 2.0;
    let gap = if support.is_monolithic() { 0.0 } else { 1.2 };
    ink.rectangle(head + at(0.0, gap), foot, CONCRETE, Some(Pen::LINE));
    if !support.is_monolithic() {
        ink.dot(at(middle, head.y + gap / 2.0), gap / 2.0, WHITE, Some(Pen::LINE));
    }
    let fill = if column.pier.foot_spring.is_some() { WHITE } else { BLACK };
    ink.rectangle(at(head.x - 1.5, foot.y), foot + at(1.5, 1.0), fill, Some(Pen::LINE));
}
