//! The girder and its supports as they lie on the ground.

use crate::model::Support;
use crate::model::units::Point;
use crate::structure::{Column, Grid};
use nalgebra::{Rotation2, Vector3};

/// Places on the ground, turned so that the chord from end to end lies level.
pub struct Ground<'a> {
    pub grid: &'a Grid,
    level: Rotation2<f64>,
}

impl<'a> Ground<'a> {
    pub fn new(grid: &'a Grid) -> Self {
        let chord = grid.poses[grid.poses.len() - 1].place;
        Self { grid, level: Rotation2::new(-chord.y.atan2(chord.x)) }
    }

    pub fn place(&self, s: f64, ahead: f64, right: f64) -> Point {
        self.level * self.grid.axis.pose(s).offset(ahead, right)
    }

    pub fn bearings(&self, support: &Support) -> Vec<Point> {
        let place = |y: f64| self.place(support.at.value, y * support.skew.value.tan(), y);
        support.bearings.iter().map(|bearing| place(bearing.y.value)).collect()
    }

    /// A direction in the axes of the girder at `s`.
    pub fn direction(&self, s: f64, own: Vector3<f64>) -> Point {
        self.place(s, own.x, own.y) - self.place(s, 0.0, 0.0)
    }

    pub fn outline_of_pier(&self, s: f64, column: &Column) -> Vec<Point> {
        let on_ground = |corner: &Point| {
            let offset = corner - column.values.centroid;
            self.place(s, 0.0, 0.0) + self.direction(s, column.right * offset.x + column.ahead * offset.y)
        };
        column.profile.region.outline().iter().map(on_ground).collect()
    }

    /// Beyond an end of the axis, the deck runs on straight.
    pub fn on_deck(&self, s: f64, right: f64) -> Point {
        let on_axis = s.clamp(0.0, self.grid.length());
        self.place(on_axis, s - on_axis, right)
    }

    /// A place on a line along the deck. One at an end of the axis moves to the deck's end.
    pub fn within_ends(&self, s: f64, right: f64) -> Point {
        let deck = self.grid.deck_at(right);
        let s = match s {
            ..=0.0 => deck.start,
            _ if s >= self.grid.length() => deck.finish,
            _ => s.max(deck.start).min(deck.finish),
        };
        self.on_deck(s, right)
    }

    /// Ahead along the left edge, and back along the right.
    pub fn deck(&self) -> Vec<Point> {
        let grid = self.grid;
        let left = grid.ends().map(|end| self.within_ends(end.s, grid.cut(&end).profile.geometry.min.x));
        let right: Vec<Point> =
            grid.ends().map(|end| self.within_ends(end.s, grid.cut(&end).profile.geometry.max.x)).collect();
        left.chain(right.into_iter().rev()).collect()
    }
}
