//! Webs and slabs joined into walls, in the order and with the names of a `box`.

use super::joints::{Root, joints};
use super::outstand::Outstand;
use super::plate::Plate;
use super::slabs::Slab;
use super::slices::{Line, Slice};
use super::span::Span;
use super::webs::{Stem, Uprights};
use crate::model::units::Point;
use crate::model::{SortByNumber, Wall, WallModel};
use crate::section::geometry::region::Region;
use std::collections::HashMap;

/// The cantilevers at the deck's left and right edge keep the first numbers, even where there is only one.
const DECK_EDGES: usize = 2;

pub struct Assembly {
    pub model: WallModel,
    /// For each wall.
    pub bodies: Vec<Body>,
}

/// The concrete that a wall stands for.
#[derive(Clone, Copy)]
pub struct Body {
    pub is_upright: bool,
    pub mean_thickness: f64,
    /// Of a slab, whose haunches and kerbs lie to one side of its line.
    pub centroid: Option<Point>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Family {
    Web,
    Top,
    Bottom,
    Cantilever,
    Edge,
}

enum Part<'a> {
    Between { span: Box<Span>, left: usize, right: usize },
    Beside { outstand: Outstand<'a>, web: usize },
}

struct Named {
    family: Family,
    number: usize,
    wall: Wall,
    body: Body,
}

struct Builder<'a> {
    region: &'a Region,
    webs: &'a [Stem],
    nodes: Vec<Point>,
    walls: Vec<Named>,
    /// The node at which a slab meets a web.
    meetings: HashMap<(usize, usize), usize>,
}

pub fn assemble(region: &Region, uprights: &Uprights, slabs: &[Slab]) -> Option<Assembly> {
    let webs = &uprights.webs[..];
    let parts: Vec<Part> = slabs.iter().map(|slab| part(slab, &uprights.edge_beams)).collect::<Option<_>>()?;
    let mut builder = Builder { region, webs, nodes: Vec::new(), walls: Vec::new(), meetings: HashMap::new() };
    for (number, web) in webs.iter().enumerate() {
        let roots = parts.iter().zip(slabs).enumerate();
        let roots = roots.filter_map(|(index, (part, slab))| root(index, part, slab, number, web));
        builder.add_web(number, roots.collect());
    }
    for (index, part) in parts.iter().enumerate() {
        if let Part::Between { span, left, right } = part {
            builder.add_span(index, span, *left, *right)?;
        }
    }
    for (index, part) in parts.iter().enumerate() {
        if let Part::Beside { outstand, web } = part {
            builder.add_outstand(index, outstand, *web)?;
        }
    }
    Some(builder.finish())
}

fn part<'a>(slab: &Slab, edge_beams: &'a [Stem]) -> Option<Part<'a>> {
    if let (Some(left), Some(right)) = (slab.left, slab.right) {
        return Some(Part::Between { span: Box::new(Span::fit(&slab.slices)?), left, right });
    }
    let side = if slab.left.is_some() { 1.0 } else { -1.0 };
    Some(Part::Beside { outstand: Outstand::new(&slab.slices, side, edge_beams)?, web: slab.left.or(slab.right)? })
}

/// `None` if the slab with this `index` does not meet the web with this `number`.
fn root(index: usize, part: &Part, slab: &Slab, number: usize, web: &Stem) -> Option<Root> {
    let root =
        |line: Line, slice: &Slice, leads| Root { slab: index, level: web.level_of(&line), slice: *slice, leads };
    match part {
        Part::Between { span, left, .. } if *left == number => {
            Some(root(span.left.mid_line, slab.slices.first()?, true))
        }
        Part::Between { span, right, .. } if *right == number => {
            Some(root(span.right.mid_line, slab.slices.last()?, true))
        }
        Part::Beside { outstand, web: holder } if *holder == number => {
            Some(root(outstand.line(is_upper(outstand, web)), outstand.root(), false))
        }
        Part::Between { .. } | Part::Beside { .. } => None,
    }
}

fn is_upper(outstand: &Outstand, web: &Stem) -> bool {
    outstand.root().middle().y < web.whole.middle()
}

impl Family {
    fn name(self) -> &'static str {
        ["web", "top", "bottom", "cantilever", "edge"][self as usize]
    }
}

impl Builder<'_> {
    fn add_node(&mut self, place: Point) -> usize {
        self.nodes.push(place);
        self.nodes.len() - 1
    }

    fn next_number(&self, family: Family) -> usize {
        self.walls.iter().filter(|named| named.family == family).map(|named| named.number).max().unwrap_or(0) + 1
    }

    /// The later pieces of one wall have a letter after its number.
    fn add_wall(&mut self, family: Family, number: usize, mut wall: Wall, body: Body) {
        let earlier = self.walls.iter().filter(|named| named.family == family && named.number == number).count();
        wall.name = format!("{}-{number}", family.name());
        wall.name.extend(('a'..='z').nth(earlier).filter(|_| earlier > 0));
        self.walls.push(Named { family, number, wall, body });
    }

    fn add_plate(&mut self, family: Family, number: usize, [from, to]: [usize; 2], plate: &Plate) {
        let is_upright = matches!(family, Family::Web | Family::Edge);
        let centroid = (!is_upright).then_some(plate.centroid);
        let body = Body { is_upright, mean_thickness: plate.mean_thickness, centroid };
        self.add_wall(family, number, Wall::new("", from, to, plate.least_thickness), body);
    }

    fn add_web(&mut self, index: usize, roots: Vec<Root>) {
        let web = &self.webs[index];
        let first = self.nodes.len();
        for joint in joints(web, roots) {
            let node = self.add_node(web.point(joint.level));
            self.meetings.extend(joint.roots.iter().map(|root| ((root.slab, index), node)));
        }
        let mut pieces: Vec<[usize; 2]> = (first + 1..self.nodes.len()).map(|node| [node - 1, node]).collect();
        let height = |&[from, to]: &[usize; 2]| self.nodes[to].y - self.nodes[from].y;
        pieces.sort_by_number(|piece| -height(piece));
        for piece in pieces {
            self.add_plate(Family::Web, index + 1, piece, &web.plate);
        }
    }

    fn add_span(&mut self, slab: usize, span: &Span, left: usize, right: usize) -> Option<()> {
        let from = *self.meetings.get(&(slab, left))?;
        let to = *self.meetings.get(&(slab, right))?;
        let below = |node: usize, web: usize| self.nodes[node].y - self.webs[web].whole.middle();
        let family = if below(from, left) + below(to, right) < 0.0 { Family::Top } else { Family::Bottom };
        let number = self.next_number(family);
        if let Some(kink) = span.kink {
            let kink = self.add_node(kink);
            self.add_plate(family, number, [from, kink], &span.left);
            self.add_plate(family, number, [kink, to], &span.right);
        } else {
            self.add_plate(family, number, [from, to], &span.left);
        }
        Some(())
    }

    fn add_outstand(&mut self, slab: usize, outstand: &Outstand, web: usize) -> Option<()> {
        let root = *self.meetings.get(&(slab, web))?;
        let is_upper = is_upper(outstand, &self.webs[web]);
        let slope = outstand.line(is_upper).slope;
        let tip = self.add_node(outstand.tip(self.nodes[root], slope, self.region));
        let thickness = outstand.mean_thickness(slope);
        let mut gauges = outstand.gauges(self.nodes[root], self.nodes[tip]);
        let (from, to) = if outstand.side < 0.0 { (tip, root) } else { (root, tip) };
        if outstand.side < 0.0 {
            gauges.reverse();
        }
        let family = if is_upper { Family::Cantilever } else { Family::Bottom };
        let number = if is_upper { self.cantilever_number(web, outstand.side) } else { self.next_number(family) };
        let body = Body { is_upright: false, mean_thickness: thickness, centroid: Some(outstand.centroid()) };
        self.add_wall(family, number, Wall { gauges, ..Wall::new("", from, to, thickness) }, body);
        if let Some(beam) = outstand.edge_beam {
            self.add_edge_beam(beam, tip);
        }
        Some(())
    }

    fn cantilever_number(&self, web: usize, side: f64) -> usize {
        if web == 0 && side < 0.0 {
            1
        } else if web + 1 == self.webs.len() && side > 0.0 {
            DECK_EDGES
        } else {
            self.next_number(Family::Cantilever).max(DECK_EDGES + 1)
        }
    }

    fn add_edge_beam(&mut self, beam: &Stem, joint: usize) {
        let rises = beam.free.middle() < self.nodes[joint].y;
        let end = self.add_node(beam.point(if rises { beam.whole.top } else { beam.whole.bottom }));
        let ends = if rises { [end, joint] } else { [joint, end] };
        self.add_plate(Family::Edge, self.next_number(Family::Edge), ends, &beam.plate);
    }

    fn finish(mut self) -> Assembly {
        self.walls.sort_by_key(|named| (named.family, named.number));
        let (walls, bodies) = self.walls.into_iter().map(|named| (named.wall, named.body)).unzip();
        Assembly { model: WallModel { nodes: self.nodes, walls, found: true }, bodies }
    }
}
