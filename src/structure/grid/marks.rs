//! Where the girder is divided.

use crate::model::{Girder, SAME_PLACE, SortByNumber};
use crate::structure::axis::Axis;
use std::iter::successors;

/// Forces do not depend on the division. Influence lines and distortion are sampled at its nodes.
const ELEMENTS_PER_SPAN: u32 = 40;

/// A chainage that needs a node.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub s: f64,
    pub kind: MarkKind,
}

/// Each kind asks for more than the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MarkKind {
    Node,
    /// Results are given there.
    Station,
    /// Results are given on both sides.
    Jump,
}

impl MarkKind {
    pub fn at(self, s: f64) -> Mark {
        Mark { s, kind: self }
    }
}

/// The nodes, in order: those `wanted`, and the girder's own. `warping_length` is the length over which a bimoment
/// fades, where there is one.
pub fn divide(girder: &Girder, axis: &Axis, wanted: Vec<Mark>, warping_length: Option<f64>) -> Vec<Mark> {
    let span_ends = girder.span_ends();
    let mut marks = wanted;
    marks.extend(span_ends.iter().map(|&s| MarkKind::Jump.at(s)));
    marks.extend(girder.stretches.iter().map(|stretch| MarkKind::Jump.at(stretch.from.value)));
    marks.extend(girder.zones.iter().flat_map(|zone| [zone.from, zone.to]).map(|s| MarkKind::Jump.at(s.value)));
    marks.extend(axis.joints().map(|s| MarkKind::Station.at(s)));
    marks.extend(girder.diaphragms.iter().map(|own| MarkKind::Station.at(own.at.value)));
    marks.extend(span_ends.windows(2).flat_map(|span| evenly(span[0], span[1])));
    if let Some(warping_length) = warping_length {
        marks.extend(graded_toward_jumps(&marks, &span_ends, warping_length));
    }
    let on_girder = -SAME_PLACE..girder.length() + SAME_PLACE;
    marks.retain(|mark| on_girder.contains(&mark.s));
    merge(marks)
}

/// Every second node inside a span is a station.
fn evenly(from: f64, to: f64) -> impl Iterator<Item = Mark> {
    (1..ELEMENTS_PER_SPAN).map(move |index| {
        let kind = if index.is_multiple_of(2) { MarkKind::Station } else { MarkKind::Node };
        kind.at(from + (to - from) * f64::from(index) / f64::from(ELEMENTS_PER_SPAN))
    })
}

/// A bimoment peaks at each jump, so the elements there start short and double in length.
fn graded_toward_jumps(marks: &[Mark], span_ends: &[f64], warping_length: f64) -> Vec<Mark> {
    let coarse =
        span_ends.windows(2).map(|span| (span[1] - span[0]) / f64::from(ELEMENTS_PER_SPAN)).fold(0.0, f64::max);
    let finest = (warping_length / 4.0).max(1e-4);
    let mut graded = Vec::new();
    for step in successors(Some(finest), |step| Some(step * 2.0)).take_while(|&step| step < coarse) {
        for jump in marks.iter().filter(|mark| mark.kind == MarkKind::Jump) {
            graded.extend([jump.s - step, jump.s + step].map(|s| MarkKind::Node.at(s)));
        }
    }
    graded
}

/// Of the marks in one place, the one that asks for most is kept.
fn merge(mut marks: Vec<Mark>) -> Vec<Mark> {
    marks.sort_by_number(|mark| mark.s);
    marks.dedup_by(|later, kept| {
        let is_same = later.s - kept.s < SAME_PLACE;
        if is_same && later.kind > kept.kind {
            *kept = *later;
        }
        is_same
    });
    marks
}
