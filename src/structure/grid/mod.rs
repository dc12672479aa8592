//! The girder divided into elements, and the stations at which results are given.

mod element;
mod kinks;
mod marks;

pub use element::{Element, Station};
pub use kinks::Kink;
pub use marks::{Mark, MarkKind};

use super::axis::{Axis, Pose};
use super::column::Column;
use super::ends::{End, Ends};
use super::gauss::GAUSS;
use super::sections::{Cut, Run};
use crate::codes::Code;
use crate::model::{Case, Fault, Girder, Support};
use element::InnerPoint;
use rayon::prelude::*;
use std::sync::Arc;

pub struct Grid {
    pub axis: Axis,
    pub nodes: Vec<f64>,
    pub poses: Vec<Pose>,
    pub elements: Vec<Element>,
    pub stations: Vec<Station>,
    pub span_ends: Vec<f64>,
    pub kinks: Vec<Kink>,
    /// The tangent of the skew of each end of the deck, which lies y times this ahead of the end of the axis.
    pub end_skews: Ends<f64>,
    pub warping: bool,
    /// For each support, its pier.
    pub columns: Vec<Option<Column>>,
}

impl Grid {
    /// `wanted` are the marks that loads and tendons need.
    pub fn new(case: &Case, girder: &Girder, code: &dyn Code, wanted: Vec<Mark>) -> Result<Self, Fault> {
        let layout = Layout::new(case, girder, code)?;
        let warping = layout.has_warping(girder);
        let marks = marks::divide(girder, &layout.axis, wanted, warping.then(|| layout.warping_length()));
        let nodes: Vec<f64> = marks.iter().map(|mark| mark.s).collect();
        let elements: Vec<_> =
            nodes.par_windows(2).map(|ends| layout.element(ends[0], ends[1])).collect::<Result<_, _>>()?;
        let column = |support: &Support| {
            Column::new(case, code, support, layout.run_at(support.at.value).values(support.at.value).soffit)
        };
        let columns = girder.supports.par_iter().map(column).collect::<Result<_, _>>()?;
        let Layout { axis, span_ends, .. } = layout;
        let poses = nodes.iter().map(|&s| axis.pose(s)).collect();
        let kinks = kinks::find(girder, &elements);
        let end_skews = end_skews(girder, nodes[nodes.len() - 1]);
        Ok(Self {
            axis,
            nodes,
            poses,
            elements,
            stations: stations(&marks),
            span_ends,
            end_skews,
            kinks,
            warping,
            columns,
        })
    }

    pub fn length(&self) -> f64 {
        self.nodes[self.nodes.len() - 1]
    }

    /// The chainages between which there is a deck at `y`.
    pub fn deck_at(&self, y: f64) -> Ends<f64> {
        Ends { start: y * self.end_skews.start, finish: self.length() + y * self.end_skews.finish }
    }

    /// Each with the index of its support.
    pub fn piers(&self) -> impl Iterator<Item = (usize, &Column)> {
        self.columns.iter().enumerate().filter_map(|(support, column)| Some((support, column.as_ref()?)))
    }

    /// Overhangs count.
    pub fn span_count(&self) -> usize {
        self.span_ends.len() - 1
    }

    /// The node nearest to a chainage.
    pub fn node_at(&self, s: f64) -> usize {
        let after = self.nodes.partition_point(|&node| node < s).clamp(1, self.nodes.len() - 1);
        if s - self.nodes[after - 1] < self.nodes[after] - s { after - 1 } else { after }
    }

    /// The element that starts at a node or, at the last one, ends there.
    pub fn station_at(&self, node: usize) -> Station {
        let s = self.nodes[node];
        if node < self.elements.len() {
            Station { s, element: node, end: End::Start }
        } else {
            Station { s, element: node - 1, end: End::Finish }
        }
    }

    pub fn cut(&self, station: &Station) -> &Arc<Cut> {
        &self.elements[station.element].cuts[station.end]
    }

    /// The section at the node nearest to a chainage.
    pub fn cut_at(&self, s: f64) -> &Arc<Cut> {
        self.cut(&self.station_at(self.node_at(s)))
    }

    pub fn ends_of(&self, element: usize) -> [Station; 2] {
        [
            Station { s: self.nodes[element], element, end: End::Start },
            Station { s: self.nodes[element + 1], element, end: End::Finish },
        ]
    }

    /// Both ends of every element.
    pub fn ends(&self) -> impl Iterator<Item = Station> + '_ {
        (0..self.elements.len()).flat_map(|element| self.ends_of(element))
    }
}

/// The girder before it is divided.
struct Layout {
    axis: Axis,
    span_ends: Vec<f64>,
    longest_span: f64,
    runs: Vec<Run>,
    /// The section at the start of each run, which all its elements share unless it tapers.
    first_cuts: Vec<Arc<Cut>>,
}

impl Layout {
    fn new(case: &Case, girder: &Girder, code: &dyn Code) -> Result<Self, Fault> {
        let runs = Run::all(case, girder, code)?;
        let span_ends = girder.span_ends();
        let longest_span = span_ends.windows(2).map(|span| span[1] - span[0]).fold(0.0, f64::max);
        let first_cut = |run: &Run| run.cut(run.stretch.from.value, longest_span).map(Arc::new);
        let first_cuts = runs.iter().map(first_cut).collect::<Result<_, _>>()?;
        Ok(Self { axis: Axis::new(&girder.axis), span_ends, longest_span, runs, first_cuts })
    }

    fn has_warping(&self, girder: &Girder) -> bool {
        let is_wanted = girder.warping.unwrap_or(self.first_cuts.iter().any(|cut| cut.profile.is_open()));
        is_wanted && self.first_cuts.iter().all(|cut| cut.values.iw > 0.0)
    }

    fn warping_length(&self) -> f64 {
        self.first_cuts.iter().map(|cut| cut.warping_length()).fold(f64::INFINITY, f64::min)
    }

    fn run_index(&self, s: f64) -> usize {
        self.runs.partition_point(|run| run.stretch.from.value <= s).saturating_sub(1)
    }

    fn run_at(&self, s: f64) -> &Run {
        &self.runs[self.run_index(s)]
    }

    fn element(&self, from: f64, to: f64) -> Result<Element, Fault> {
        let length = to - from;
        let middle = (from + to) / 2.0;
        let index = self.run_index(middle);
        let run = &self.runs[index];
        let first = &self.first_cuts[index];
        let cut =
            |s: f64| if first.is_in_taper() { run.cut(s, self.longest_span).map(Arc::new) } else { Ok(first.clone()) };
        let inner = GAUSS.map(|point| {
            let s = from + point.x * length;
            InnerPoint { pose: self.axis.pose(s), values: run.values(s) }
        });
        Ok(Element {
            from,
            length,
            curvature: self.axis.curvature(middle, middle),
            end_curvatures: Ends { start: self.axis.curvature(from, middle), finish: self.axis.curvature(to, middle) },
            span: self.span_ends.partition_point(|&end| end < middle).clamp(1, self.span_ends.len() - 1) - 1,
            cuts: Ends { start: cut(from)?, finish: cut(to)? },
            chord_slopes: Ends { start: run.chord_slopes(from), finish: run.chord_slopes(to) },
            inner,
        })
    }
}

/// An end runs parallel to the nearest support line. A lone support shapes only the end that it is nearer to.
fn end_skews(girder: &Girder, length: f64) -> Ends<f64> {
    Ends::from_fn(|end| {
        let distance = |support: &&Support| (support.at.value - end.share() * length).abs();
        let nearest = girder.supports.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let shaping = nearest.filter(|support| girder.supports.len() > 1 || distance(support) <= length / 2.0);
        shaping.map_or(0.0, |support| support.skew.value.tan())
    })
}

fn stations(marks: &[Mark]) -> Vec<Station> {
    let mut stations = Vec::new();
    for (node, mark) in marks.iter().enumerate().filter(|(_, mark)| mark.kind > MarkKind::Node) {
        let is_last = node + 1 == marks.len();
        if node > 0 && (mark.kind == MarkKind::Jump || is_last) {
            stations.push(Station { s: mark.s, element: node - 1, end: End::Finish });
        }
        if !is_last {
            stations.push(Station { s: mark.s, element: node, end: End::Start });
        }
    }
    stations
}
