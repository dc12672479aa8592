//! What the user is told of a drawing that was read.

use super::collect::{Collected, LeftOut, Line, Trace};
use super::dxf::{Document, Stroke};
use super::layers::{Role, listed};
use super::loops::{Bounds, Joined, Remark, could_enclose, place};
use super::{bars, halves};
use crate::model::units::Point;
use crate::wording::{Text, text};
use std::collections::BTreeSet;

/// What surrounds the section and is more than this many times as large is a sheet's frame, and no outline.
const FRAME: f64 = 4.0;
/// Lines within this share of the section's size touch it.
const TOUCH: f64 = 1e-4;

/// A drawing and what became of it.
pub struct Outcome<'a> {
    /// As the case names it.
    pub file: &'a str,
    pub document: &'a Document<'a>,
    pub roles: &'a [Role],
    pub collected: &'a Collected<'a>,
    /// Those that bound the section.
    pub used: Vec<&'a Line>,
    pub joined: &'a Joined,
    /// In m.
    pub unit: f64,
    /// In the drawing's coordinates.
    pub origin: Point,
}

impl Outcome<'_> {
    /// Each says why the section may not be the one that was meant.
    pub fn doubts(&self) -> Vec<Text> {
        let file = self.file;
        let mut doubts: Vec<Text> = [self.mixed_layers(), self.mixed_strokes()].into_iter().flatten().collect();
        for layer in self.suspect_layers().into_iter().take(30) {
            let name = &self.document.layers[layer].name;
            let key = if self.is_hidden(layer) { "doubt.hidden-layer" } else { "doubt.other-layer" };
            doubts.push(text!(key, file, name));
        }
        let open = self.places(|remark| if let Remark::Open(at) = remark { Some(at) } else { None });
        doubts.extend(open.map(|places| text!("doubt.open-lines", file, places)));
        let enclosed = self.places(|remark| if let Remark::Enclosure(at) = remark { Some(at) } else { None });
        doubts.extend(enclosed.map(|places| text!("doubt.enclosure", file, places)));
        let seams = self.places(|remark| if let Remark::Seam(at) = remark { Some(at) } else { None });
        doubts.extend(seams.map(|places| text!("doubt.seam", file, places)));
        let wide = self.used.iter().find(|line| line.is_wide);
        doubts.extend(wide.map(|line| text!("doubt.wide", file, place(line.points[0]))));
        let clipped = self.collected.clipped.map(|block| &self.document.blocks[block].name);
        doubts.extend(clipped.map(|name| text!("doubt.clipped", file, name)));
        let rings = 1 + self.joined.boundary.holes.len();
        let hatch = self.collected.hatch.as_ref().filter(|hatch| hatch.loops > rings);
        doubts.extend(hatch.map(|hatch| text!("doubt.hatch", file, self.document.layers[hatch.layer].name)));
        doubts
    }

    /// Steel has no bars in it, and its angles and channels look like halves.
    pub fn doubts_of_concrete(&self) -> Vec<Text> {
        let boundary = &self.joined.boundary;
        let bars = first_few(bars::among(boundary, &self.used, self.unit));
        let cut = halves::cut(boundary, self.collected, self.origin.x);
        let of_bars = bars.map(|places| text!("doubt.bars", self.file, places));
        of_bars.into_iter().chain(cut.map(|at| text!("doubt.half", self.file, place(at)))).collect()
    }

    /// What was passed over, and cannot change the section.
    pub fn notes(&self) -> Vec<Text> {
        let layers = &self.document.layers;
        let mut notes = Vec::new();
        let lines = self.places(|remark| if let Remark::Construction(at) = remark { Some(at) } else { None });
        notes.extend(lines.map(|places| text!("warn.construction-lines", self.file, places)));
        notes.extend(self.collected.hatch.iter().map(|hatch| text!("warn.hatch", self.file, layers[hatch.layer].name)));
        if !self.roles.contains(&Role::Named) {
            let suspects = self.suspect_layers();
            let hidden = self.collected.left_out.keys().filter(|layer| !suspects.contains(layer)).take(30);
            notes.extend(hidden.map(|&layer| text!("warn.hidden-layer", self.file, layers[layer].name)));
        }
        notes
    }

    fn is_hidden(&self, layer: usize) -> bool {
        let layer = &self.document.layers[layer];
        layer.is_off || layer.is_frozen
    }

    /// Of the remarks of one kind.
    fn places(&self, of_kind: impl Fn(Remark) -> Option<Point>) -> Option<String> {
        first_few(self.joined.remarks.iter().copied().filter_map(of_kind))
    }

    /// A stirrup or a duct on a layer of its own would become a void.
    fn mixed_layers(&self) -> Option<Text> {
        let layers: BTreeSet<usize> = self.used.iter().map(|line| line.layer).collect();
        let is_unchosen = layers.len() > 1 && !self.roles.contains(&Role::Named);
        is_unchosen.then(|| text!("doubt.mixed-layers", self.file, listed(&self.document.layers, layers)))
    }

    /// A broken line among continuous ones is an axis, or shows what lies behind the cut.
    fn mixed_strokes(&self) -> Option<Text> {
        let broken = self.used.iter().find(|line| line.stroke != Stroke::Continuous)?;
        let is_mixed = self.used.iter().any(|line| line.stroke != broken.stroke);
        is_mixed.then(|| text!("doubt.broken-line", self.file, place(broken.points[0])))
    }

    /// The layers that are left out, but may hold a void, a part or the true outline.
    fn suspect_layers(&self) -> BTreeSet<usize> {
        let section = Bounds::of(self.joined.boundary.outline.iter().copied());
        let is_suspect = |own: &LeftOut| {
            let traces: Vec<&Trace> = own.traces.iter().filter(|trace| !is_centre_line(trace, section)).collect();
            own.has_unknown || may_change(&traces, section) || surround_closely(&traces, section)
        };
        self.collected.left_out.iter().filter(|(_, own)| is_suspect(own)).map(|(&layer, _)| layer).collect()
    }
}

fn first_few(points: impl IntoIterator<Item = Point>) -> Option<String> {
    let places: Vec<String> = points.into_iter().take(5).map(place).collect();
    let more = if places.len() > 4 { "; …" } else { "" };
    (!places.is_empty()).then(|| places[..places.len().min(4)].join("; ") + more)
}

/// Chain-dotted lines that stay inside the section may be the edges of a void.
fn is_centre_line(trace: &Trace, section: Bounds) -> bool {
    let is_inside = section.widened(-TOUCH * section.diagonal()).holds(trace.bounds);
    trace.stroke == Stroke::ChainDotted && trace.direction.is_some() && !is_inside
}

/// Whether anything reaches the section but a frame around it, or straight lines right across it.
fn may_change(traces: &[&Trace], section: Bounds) -> bool {
    let reach = section.widened(TOUCH * section.diagonal());
    let is_frame = |own: Bounds| own.holds(section) && own.diagonal() > FRAME * section.diagonal();
    let near = || traces.iter().copied().filter(|trace| trace.bounds.meets(reach) && !is_frame(trace.bounds));
    near().any(|trace| !trace.bounds.spans(section)) || may_enclose(near())
}

/// If only the void's layer is chosen, the outline's lines need not touch it.
fn surround_closely(traces: &[&Trace], section: Bounds) -> bool {
    let around = section.widened(FRAME * section.diagonal() / 2.0);
    let close = || traces.iter().copied().filter(|trace| around.holds(trace.bounds));
    may_enclose(close()) && Bounds::around(close().map(|trace| trace.bounds)).holds(section)
}

fn may_enclose<'a>(traces: impl Iterator<Item = &'a Trace>) -> bool {
    let directions: Option<Vec<Point>> = traces.map(|trace| trace.direction).collect();
    directions.is_none_or(|directions| could_enclose(&directions))
}
