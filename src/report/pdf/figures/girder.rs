//! The girder in plan and in elevation.

use super::{Drawing, Labels, View};
use crate::actions::{Analysis, Placement};
use crate::model::Girder;
use crate::model::units::Point;
use crate::report::chainage;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::{Figure, WIDTH};
use crate::section::geometry::region::bounds;
use crate::structure::Station;
use nalgebra::Rotation2;
use std::sync::Arc;

const NOTE: Style = Style { size: 6.8, ..Style::BODY };
const TENDON: Pen = Pen::solid(RED, 0.25);

/// With `traffic`, where it stood and the chainage for which it was placed.
pub fn plan(girder: &Girder, analysis: &Analysis, traffic: Option<(&[Arc<Placement>], f64)>) -> Drawing {
    let (grid, mut ink, mut labels) = (analysis.grid(), Ink::default(), Labels::default());
    // The chord from end to end lies level.
    let chord = grid.poses[grid.poses.len() - 1].place;
    let level = Rotation2::new(-chord.y.atan2(chord.x));
    let ground = |s: f64, ahead: f64, right: f64| level * grid.axis.pose(s).offset(ahead, right);
    let edge = |side: usize| {
        grid.ends()
            .map(|end| {
                ground(end.s, 0.0, [grid.cut(&end).profile.geometry.min.x, grid.cut(&end).profile.geometry.max.x][side])
            })
            .collect::<Vec<_>>()
    };
    let bearing = |support: &crate::model::Support, y: f64| ground(support.at.value, y * support.skew.value.tan(), y);
    let bearings =
        girder.supports.iter().flat_map(|support| support.bearings.iter().map(|own| bearing(support, own.y.value)));
    let deck: Vec<Point> = edge(0).into_iter().chain(edge(1).into_iter().rev()).collect();
    let (min, max) = bounds(deck.iter().copied().chain(bearings));
    let view = View::fit(min, max, at(6.0, 3.0), at(WIDTH - 12.0, 62.0));
    let place = |s: f64, right: f64| view.map(ground(s, 0.0, right));
    ink.shape(vec![deck.iter().map(|&p| view.map(p)).collect()], PALE, Some(Pen::LINE));

    for lane in traffic.iter().flat_map(|(placements, _)| placements.iter()).flat_map(|placement| &placement.lanes) {
        for stretch in &lane.loaded {
            let side = |y: f64| {
                grid.nodes
                    .iter()
                    .filter(|&&s| (stretch.start..=stretch.finish).contains(&s))
                    .map(|&s| place(s, y))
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
            ink.line([place(s, lane.edges.left + inset), place(s, lane.edges.right - inset)], Pen::solid(BLACK, 0.55))
        });
    }
    ink.line(grid.nodes.iter().map(|&s| place(s, 0.0)), Pen::THIN.dashed(&[3.0, 0.8, 0.4, 0.8]));
    for tendon in analysis.tendons.iter().filter(|_| traffic.is_none()) {
        ink.line(tendon.points.iter().map(|point| place(point.at.s, point.place.x)), TENDON);
    }
    let across = |s: f64| {
        let geometry = &grid.cut_at(s).profile.geometry;
        [geometry.min.x, geometry.max.x]
    };
    girder
        .diaphragms
        .iter()
        .for_each(|s| ink.line(across(s.value).map(|y| place(s.value, y)), Pen::THIN.dashed(&[0.8, 0.6])));
    for support in &girder.supports {
        let places: Vec<Point> = support.bearings.iter().map(|own| view.map(bearing(support, own.y.value))).collect();
        ink.line(
            if support.fixed {
                across(support.at.value).map(|y| place(support.at.value, y)).into()
            } else {
                places.clone()
            },
            Pen::solid(BLACK, if support.fixed { 0.9 } else { 0.3 }),
        );
        for (own, p) in support.bearings.iter().zip(places) {
            ink.dot(p, 0.7, if own.hold == Default::default() { WHITE } else { BLACK }, Some(Pen::LINE));
        }
        let outside = place(support.at.value, across(support.at.value)[1]);
        let away = (outside - place(support.at.value, across(support.at.value)[0])).normalize();
        labels.put(&mut ink, [3.0, 6.0].map(|far| outside + away * far), &support.name, NOTE.bold());
    }
    if let Some((_, s)) = traffic {
        let [a, b] = across(s).map(|y| place(s, y));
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
    let (grid, mut ink, mut labels) = (analysis.grid(), Ink::default(), Labels::default());
    let faces = |end: &Station| [grid.cut(end).profile.geometry.min.y, grid.cut(end).profile.geometry.max.y];
    let (min, max) = bounds(grid.ends().flat_map(|end| faces(&end).map(|z| at(end.s, z))));
    let along = View::fit(at(0.0, 0.0), at(max.x, 0.0), at(6.0, 0.0), at(WIDTH - 12.0, 1.0));
    let down = View::fit(
        at(0.0, min.y),
        at(0.0, max.y),
        at(0.0, 8.0),
        at(1.0, if analysis.tendons.is_empty() { 14.0 } else { 28.0 }),
    );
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
    for support in &girder.supports {
        let [top, foot] = faces(&grid.station_at(grid.node_at(support.at.value))).map(|z| place(support.at.value, z));
        if support.fixed || support.diaphragm.is_some() {
            ink.line([top, foot], Pen::solid(if support.fixed { BLACK } else { GREY }, 0.9));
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
