//! The walls divided into strips, each as stiff as the outline makes it.
//!
//! The webs hold the slabs. At a fold or an edge beam a slab runs on as if it were flat.

use super::along::{Held, product};
use crate::section::Profile;
use crate::section::geometry::graph::{is_tip, touches};
use crate::section::walls::frame::{PLACES, WallLoad, hermite, second_derivative, slope};
use crate::section::walls::gauges::{Gauges, thickness_at};
use crate::section::walls::thin_walled::ThinWalled;
use nalgebra::{Matrix4, Vector4};
use std::ops::Range;

/// A gauge that is nearer to its wall's end than this share of the length is taken to lie there.
const AT_END: f64 = 2e-3;
/// A strip under wheels is no wider than their spread print, in m, as far as `MOST_PIECES` to a gap allow.
const WIDEST: f64 = 0.7;
const MOST_PIECES: f64 = 3.0;

/// In 1/m⁴. It is too soft to carry anything, but keeps the equations of a slab without webs solvable.
const BEDDING: f64 = 1e-8;

/// An unknown of the section, and the sign with which a strip feels it.
#[derive(Clone, Copy)]
pub struct Unknown {
    pub index: usize,
    pub sign: f64,
}

/// Stiffnesses are per unit of Young's modulus.
pub struct Strip {
    /// Shares of the way along its wall.
    pub reach: Range<f64>,
    pub width: f64,
    /// Deflection and slope at both edges. `None` where a joint holds it.
    pub unknowns: [Option<Unknown>; 4],
    /// It cannot deflect where this, or more, is held.
    pub held_with: Held,
    pub across: Matrix4<f64>,
    pub twisting: Matrix4<f64>,
    pub along: Matrix4<f64>,
    /// Poisson's coupling of the row's curvature across with the column's along.
    pub coupling: Matrix4<f64>,
}

pub struct Strips {
    pub all: Vec<Strip>,
    /// For each wall.
    pub of_wall: Vec<Range<usize>>,
    pub unknowns: usize,
}

/// A load on the four shapes of a strip.
pub struct StripLoad {
    pub strip: usize,
    pub sizes: Vector4<f64>,
}

/// The unknowns where a strip ends.
#[derive(Clone, Copy)]
struct Edge {
    deflection: Option<Unknown>,
    slope: Unknown,
}

impl Strips {
    /// The joints are numbered last, which keeps the matrix narrow.
    pub fn new(profile: &Profile, thin: &ThinWalled, poisson: f64) -> Self {
        let cuts: Vec<Vec<f64>> = (0..thin.walls.len()).map(|wall| cuts(thin, wall, &profile.gauges[wall])).collect();
        let tips = (0..thin.model.nodes.len()).filter(|&node| is_tip(&thin.model, node)).count();
        let inner: usize = cuts.iter().map(|cuts| cuts.len() - 2).sum();
        let mut joints = Joints::new(thin, 2 * (inner + tips));
        let mut strips = Self { all: Vec::new(), of_wall: Vec::new(), unknowns: 0 };
        let mut next = 0;
        for (wall, cuts) in cuts.iter().enumerate() {
            let given = &thin.model.walls[wall];
            let edge = |cut: usize| {
                let node = [(0, given.from), (cuts.len() - 1, given.to)].into_iter().find(|end| end.0 == cut);
                node.and_then(|(_, node)| joints.edge(wall, node)).unwrap_or_else(|| {
                    next += 2;
                    Edge { deflection: Some(Unknown::plain(next - 2)), slope: Unknown::plain(next - 1) }
                })
            };
            let edges: Vec<Edge> = (0..cuts.len()).map(edge).collect();
            let first = strips.all.len();
            for (edges, reach) in edges.windows(2).zip(cuts.windows(2)) {
                let unknowns = [edges[0].deflection, Some(edges[0].slope), edges[1].deflection, Some(edges[1].slope)];
                strips.all.push(Strip::new(profile, thin, wall, reach[0]..reach[1], unknowns, poisson));
            }
            strips.of_wall.push(first..strips.all.len());
        }
        strips.unknowns = joints.next;
        strips.stiffen_by_ribs(thin, &joints.is_rib);
        strips
    }

    /// An edge beam that is a wall of its own bends about its own middle, with the slab that it stands on.
    fn stiffen_by_ribs(&mut self, thin: &ThinWalled, is_rib: &[bool]) {
        for rib in (0..is_rib.len()).filter(|&wall| is_rib[wall]) {
            let inertia = thin.walls[rib].thickness * thin.walls[rib].length.powi(3) / 12.0;
            let slab_at = |node: usize| {
                let is_slab = |&wall: &usize| !thin.walls[wall].is_web() && touches(&thin.model.walls[wall], node);
                let slab = (0..is_rib.len()).find(is_slab)?;
                let strips = &self.of_wall[slab];
                Some(if thin.model.walls[slab].from == node { (strips.start, 0) } else { (strips.end - 1, 2) })
            };
            if let Some((strip, shape)) = slab_at(thin.model.walls[rib].from).or(slab_at(thin.model.walls[rib].to)) {
                self.all[strip].along[(shape, shape)] += inertia;
            }
        }
    }

    /// The strip at a share of the way along a wall, and the share of the way across that strip.
    pub fn locate(&self, wall: usize, along: f64) -> (usize, f64) {
        let strips = self.of_wall[wall].clone();
        let strip = strips.clone().find(|&strip| along < self.all[strip].reach.end).unwrap_or(strips.end - 1);
        let reach = &self.all[strip].reach;
        (strip, (along - reach.start) / (reach.end - reach.start))
    }

    /// The parts of some loads that bend their walls.
    pub fn load(&self, thin: &ThinWalled, loads: &[WallLoad]) -> Vec<StripLoad> {
        let mut all: Vec<StripLoad> = Vec::new();
        for load in loads {
            let (strip, x) = self.locate(load.wall, load.along);
            let sizes = hermite(x, self.all[strip].width) * thin.walls[load.wall].direction().perp(&load.force);
            match all.iter_mut().find(|known| known.strip == strip) {
                Some(known) => known.sizes += sizes,
                None => all.push(StripLoad { strip, sizes }),
            }
        }
        all
    }
}

impl Unknown {
    fn plain(index: usize) -> Self {
        Self { index, sign: 1.0 }
    }
}

impl Strip {
    /// A sudden thickening, such as an edge beam, counts in full only along the girder.
    fn new(
        profile: &Profile,
        thin: &ThinWalled,
        wall: usize,
        reach: Range<f64>,
        unknowns: [Option<Unknown>; 4],
        poisson: f64,
    ) -> Self {
        let flow = &thin.walls[wall];
        let gauges = &profile.gauges[wall];
        let width = (reach.end - reach.start) * flow.length;
        let share = |x: f64| reach.start + (reach.end - reach.start) * x;
        let rigidity = |x: f64| gauges.thickness_at(share(x)).powi(3) / (12.0 * (1.0 - poisson * poisson));
        let is_outstand = thin.is_outstand(wall);
        let surplus = |x: f64| {
            let is_measured = is_outstand && gauges.holds(share(0.5));
            let drawn = is_measured.then(|| thickness_at(&profile.region, flow, share(x))).flatten();
            (drawn.unwrap_or(0.0).powi(3) - gauges.thickness_at(share(x)).powi(3)).max(0.0) / 12.0
        };
        let held_with = match () {
            () if flow.is_web() => Held::Webs,
            () if is_outstand => Held::All,
            () => Held::AllButCantilevers,
        };
        Self {
            width,
            unknowns,
            held_with,
            across: product(second_derivative, second_derivative, width, rigidity)
                + product(hermite, hermite, width, rigidity) * BEDDING,
            twisting: product(slope, slope, width, rigidity) * (2.0 * (1.0 - poisson)),
            along: product(hermite, hermite, width, |x| rigidity(x) + surplus(x)),
            coupling: product(second_derivative, hermite, width, rigidity) * poisson,
            reach,
        }
    }
}

/// Where a wall's strips meet: at the gauges of a slab that may bear wheels, and in wide gaps between them; else
/// at even places.
fn cuts(thin: &ThinWalled, wall: usize, gauges: &Gauges) -> Vec<f64> {
    if !thin.walls[wall].is_deck() {
        return (0..PLACES).map(|place| place as f64 / (PLACES - 1) as f64).collect();
    }
    let inner = gauges.along.into_iter().filter(|along| (AT_END..1.0 - AT_END).contains(along));
    let mut cuts = vec![0.0];
    for next in inner.chain([1.0]) {
        let last = cuts[cuts.len() - 1];
        let pieces = ((next - last) * thin.walls[wall].length / WIDEST).ceil().clamp(1.0, MOST_PIECES);
        cuts.extend((1..=pieces as usize).map(|piece| last + (next - last) * piece as f64 / pieces));
    }
    cuts
}

/// The unknowns of the nodes where walls meet.
struct Joints<'a> {
    thin: &'a ThinWalled,
    is_rib: Vec<bool>,
    /// For each node, once it is numbered: its turn, which its deflection follows unless it is held.
    first: Vec<Option<usize>>,
    next: usize,
}

impl<'a> Joints<'a> {
    fn new(thin: &'a ThinWalled, next: usize) -> Self {
        let is_rib = (0..thin.walls.len()).map(|wall| thin.is_rib(wall)).collect();
        Self { thin, is_rib, first: vec![None; thin.model.nodes.len()], next }
    }

    /// `None` at a free edge.
    fn edge(&mut self, wall: usize, node: usize) -> Option<Edge> {
        let thin = self.thin;
        if is_tip(&thin.model, node) {
            return None;
        }
        let meeting =
            || (0..thin.walls.len()).filter(|&own| !self.is_rib[own] && touches(&thin.model.walls[own], node));
        let is_held = meeting().count() > 2 || meeting().any(|own| thin.walls[own].is_web());
        let first = *self.first[node].get_or_insert(self.next);
        self.next = self.next.max(first + if is_held { 1 } else { 2 });
        let downward = Unknown { index: first + 1, sign: thin.walls[wall].direction().x.signum() };
        Some(Edge { deflection: (!is_held && !self.is_rib[wall]).then_some(downward), slope: Unknown::plain(first) })
    }
}
