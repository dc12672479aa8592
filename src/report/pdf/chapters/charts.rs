//! Values along the girder as charts.

use crate::actions::Analysis;
use crate::model::Girder;
use crate::model::units::Point;
use crate::report::pdf::figures::chart::{Chart, Curve};
use crate::report::pdf::ink::at;

/// A value at each station, as a line.
pub fn along(analysis: &Analysis, value: impl Fn(usize) -> f64) -> Vec<Point> {
    analysis.grid().stations.iter().enumerate().map(|(index, station)| at(station.s, value(index))).collect()
}

pub fn chart(girder: &Girder, upward: &str, curves: Vec<Curve>) -> Chart {
    let marks = girder.supports.iter().map(|support| (support.at.value, support.name.clone())).collect();
    Chart { across: "{s} [m]".into(), upward: upward.into(), curves, marks, ..Chart::default() }
}
