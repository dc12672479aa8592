//! A tendon's path as straights and parabolas.

use crate::model::units::Point;
use crate::model::{PathPoint, Tendon};
use crate::structure::{Element, Mark, MarkKind};
use nalgebra::Vector3;
use std::ops::Range;

#[derive(Clone, Debug)]
struct Piece {
    from: f64,
    to: f64,
    /// At the start.
    place: Point,
    /// At the start.
    slope: Point,
    /// Half the second derivative.
    bend: Point,
}

impl Piece {
    fn place_at(&self, s: f64) -> Point {
        let x = s - self.from;
        self.place + (self.slope + self.bend * x) * x
    }

    fn slope_at(&self, s: f64) -> Point {
        self.slope + self.bend * (2.0 * (s - self.from))
    }
}

#[derive(Clone, Debug)]
pub struct Path {
    pieces: Vec<Piece>,
}

impl Path {
    pub fn new(tendon: &Tendon) -> Self {
        Self { pieces: tendon.path.windows(2).flat_map(|pair| pieces_between(&pair[0], &pair[1])).collect() }
    }

    pub fn reach(&self) -> Range<f64> {
        self.pieces[0].from..self.pieces[self.pieces.len() - 1].to
    }

    /// The ends of the pieces. The force on the concrete jumps at an anchor and at a kink.
    pub fn marks(&self) -> impl Iterator<Item = Mark> + '_ {
        let anchors = [self.reach().start, self.reach().end].map(|s| MarkKind::Jump.at(s));
        let joints = self.pieces.windows(2).map(|pair| {
            let s = pair[0].to;
            let is_kinked = (pair[0].slope_at(s) - pair[1].slope).norm() > 1e-9;
            if is_kinked { MarkKind::Jump.at(s) } else { MarkKind::Station.at(s) }
        });
        anchors.into_iter().chain(joints)
    }

    fn piece_in(&self, element: &Element) -> &Piece {
        let index = self.pieces.partition_point(|piece| piece.to < element.middle());
        &self.pieces[index.min(self.pieces.len() - 1)]
    }

    /// At the chainage `s` of an element.
    pub fn place(&self, element: &Element, s: f64) -> Point {
        self.piece_in(element).place_at(s)
    }

    /// The tendon's direction in the section's axes, scaled to its length per length of axis.
    pub fn tangent(&self, element: &Element, s: f64) -> Vector3<f64> {
        let piece = self.piece_in(element);
        let slope = piece.slope_at(s);
        Vector3::new(1.0 - element.curvature * piece.place_at(s).x, slope.x, slope.y)
    }
}

/// The path leaves a flat start along one parabola and reaches a flat end along another.
fn pieces_between(a: &PathPoint, b: &PathPoint) -> Vec<Piece> {
    let from = a.at.value;
    let to = b.at.value;
    let length = to - from;
    let drop = b.place - a.place;
    let share = match (a.flat, b.flat) {
        (false, false) => return vec![Piece { from, to, place: a.place, slope: drop / length, bend: Point::zeros() }],
        (true, true) => inflection(a, b),
        (true, false) => 1.0,
        (false, true) => 0.0,
    };
    let turn = from + share * length;
    let steepest = drop * (2.0 / length);
    let mut pieces = Vec::new();
    if share > 0.0 {
        let bend = steepest / (2.0 * share * length);
        pieces.push(Piece { from, to: turn, place: a.place, slope: Point::zeros(), bend });
    }
    if share < 1.0 {
        let bend = -steepest / (2.0 * (1.0 - share) * length);
        pieces.push(Piece { from: turn, to, place: a.place + drop * share, slope: steepest, bend });
    }
    pieces
}

/// The share of the way from one flat point to the next at which the curvature reverses.
fn inflection(a: &PathPoint, b: &PathPoint) -> f64 {
    let length = (b.at - a.at).value;
    match (a.reverse, b.reverse) {
        (Some(after), _) => after.value / length,
        (None, Some(before)) => 1.0 - before.value / length,
        (None, None) => 0.5,
    }
}
