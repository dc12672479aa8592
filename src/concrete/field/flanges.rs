//! Flange shear: how the change of a chord's force spreads from the webs into the slabs.
//!
//! A compression chord changes evenly over its concrete, and a tension chord in proportion to its steel. Both
//! count the slabs' whole width, which sends more through their roots than an effective width would.

use super::chords::Chords;
use super::sides::{Material, fade};
use crate::concrete::member::{Layer, Member};
use crate::model::units::Point;
use crate::model::{Face, Faces, Forces, VZ};
use crate::section::walls::gauges::{GAUGES, Gauges};
use crate::section::walls::thin_walled::ThinWalled;
use nalgebra::{DMatrix, DVector};

/// The webs' mesh within this share of the depth from a chord belongs to it.
const SKIN_IN_CHORD: f64 = 0.1;
/// A compression chord has at least this share of the webs' area, however small its flanges.
const LEAST_ZONE: f64 = 0.2;

/// The share of a chord that lies between one gauge of a wall and the next.
type Shares = [f64; GAUGES - 1];

/// The flows for a unit growth of a chord's force per length of girder.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// At each wall's gauges, from its start to its end.
    pub flows: Vec<[f64; GAUGES]>,
    /// Their Vy, Vz and T, which a symmetric section does not have.
    pub resultant: Forces,
}

#[derive(Clone, Debug)]
pub struct Flanges {
    pub compressed: Faces<Pattern>,
    pub stretched: Faces<Pattern>,
    /// For each wall and a unit Vz, the elastic flow that passes through it from one web to another.
    pub through: Vec<f64>,
}

/// The walls that are no webs, as paths along which flow runs to the webs.
struct Network<'a> {
    thin: &'a ThinWalled,
    gauges: &'a [Gauges],
    webs: &'a [bool],
    /// For each node, whether a web takes up whatever arrives there.
    at_web: Vec<bool>,
}

impl Flanges {
    pub fn new(member: &Member, thin: &ThinWalled, webs: &[bool], chords: &Chords) -> Option<Self> {
        let mut at_web = vec![false; thin.model.nodes.len()];
        for (web, _) in thin.model.walls.iter().zip(webs).filter(|(_, is_web)| **is_web) {
            at_web[web.from] = true;
            at_web[web.to] = true;
        }
        let network = Network { thin, gauges: &member.profile.gauges, webs, at_web };
        let compressed = |face| network.pattern(&network.concrete_shares(chords, face));
        let stretched = |face| {
            let shares = network.steel_shares(member, chords, face);
            shares.map_or_else(|| compressed(face), |shares| network.pattern(&shares))
        };
        Some(Self {
            compressed: Faces { top: compressed(Face::Top)?, bottom: compressed(Face::Bottom)? },
            stretched: Faces { top: stretched(Face::Top)?, bottom: stretched(Face::Bottom)? },
            through: network.through()?,
        })
    }
}

impl Network<'_> {
    fn slabs(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.webs.len()).filter(|&wall| !self.webs[wall])
    }

    fn concrete_shares(&self, chords: &Chords, face: Face) -> Vec<Shares> {
        let weight = |p: Point| fade(chords.sides[face].datum.inset(p) / chords.depth, 0.25, 0.5);
        let mut areas = vec![Shares::default(); self.webs.len()];
        for slab in self.slabs() {
            let wall = &self.thin.walls[slab];
            let thickness = self.gauges[slab].thickness;
            let limits = self.limits(slab);
            areas[slab] = std::array::from_fn(|k| {
                let middle = wall.from.lerp(&wall.to, (limits[k] + limits[k + 1]) / 2.0);
                weight(middle) * (limits[k + 1] - limits[k]) * wall.length * (thickness[k] + thickness[k + 1]) / 2.0
            });
        }
        let joints: f64 =
            (0..self.at_web.len()).map(|node| weight(self.thin.model.nodes[node]) * self.joint_area(node)).sum();
        let total = (areas.iter().flatten().sum::<f64>() + joints).max(LEAST_ZONE * chords.depth * chords.width);
        areas.iter().map(|wall| wall.map(|area| area / total)).collect()
    }

    /// The concrete that a web and the slabs at its end have in common.
    fn joint_area(&self, node: usize) -> f64 {
        let thickest = |of_webs: bool| {
            let walls = self.thin.model.walls.iter().zip(self.webs).filter(|(_, is_web)| **is_web == of_webs);
            let meeting = walls.filter(|(wall, _)| wall.from == node || wall.to == node);
            meeting.map(|(wall, _)| wall.thickness.value).fold(0.0, f64::max)
        };
        thickest(true) * thickest(false)
    }

    /// `None` where the chord has no steel.
    fn steel_shares(&self, member: &Member, chords: &Chords, face: Face) -> Option<Vec<Shares>> {
        let inset = |p: Point| chords.sides[face].datum.inset(p) / chords.depth;
        let mut forces = vec![Shares::default(); self.webs.len()];
        let mut total = 0.0;
        for layer in Material::whole(member).steel {
            if layer.panel.is_some_and(|panel| self.webs[panel]) {
                let part = Span::ALL.within(inset(layer.from), inset(layer.to), f64::MIN, SKIN_IN_CHORD);
                total += layer.spare_force() * part.length();
                continue;
            }
            // Steel near the neutral axis changes its force least.
            let force = layer.spare_force() * fade(inset((layer.from + layer.to) / 2.0), 0.0, 0.5);
            total += force;
            for slab in self.slabs().filter(|_| force > 0.0) {
                for (sum, share) in forces[slab].iter_mut().zip(self.shares_of_layer(slab, layer)) {
                    *sum += force * share;
                }
            }
        }
        (total > 0.0).then(|| forces.iter().map(|wall| wall.map(|force| force / total)).collect())
    }

    fn shares_of_layer(&self, slab: usize, layer: &Layer) -> Shares {
        let wall = &self.thin.walls[slab];
        let across = |p: Point| wall.direction().perp(&(p - wall.from));
        let along = |p: Point| wall.direction().dot(&(p - wall.from)) / wall.length;
        // A tapered slab need not be centred on its mid-line.
        let reach = self.gauges[slab].thickness.iter().copied().fold(0.0, f64::max);
        let inside = Span::ALL.within(across(layer.from), across(layer.to), -reach, reach);
        let limits = self.limits(slab);
        std::array::from_fn(|k| inside.within(along(layer.from), along(layer.to), limits[k], limits[k + 1]).length())
    }

    /// The gauges' places, with the outer ones moved out over each joint that has no web in it.
    fn limits(&self, slab: usize) -> [f64; GAUGES] {
        let wall = &self.thin.model.walls[slab];
        let mut limits = self.gauges[slab].along;
        if !self.at_web[wall.from] {
            limits[0] *= -1.0;
        }
        if !self.at_web[wall.to] {
            limits[GAUGES - 1] = 2.0 - limits[GAUGES - 1];
        }
        limits
    }

    fn pattern(&self, shares: &[Shares]) -> Option<Pattern> {
        // Each wall's flow about its mean; the means then follow from what the nodes lack.
        let mut flows = vec![[0.0; GAUGES]; self.webs.len()];
        let mut surplus = DVector::zeros(self.at_web.len());
        for slab in self.slabs() {
            let flow = &mut flows[slab];
            for k in 1..GAUGES {
                flow[k] = flow[k - 1] - shares[slab][k - 1];
            }
            let mean = mean(flow);
            *flow = flow.map(|value| value - mean);
            surplus[self.thin.model.walls[slab].from] -= flow[0];
            surplus[self.thin.model.walls[slab].to] += flow[GAUGES - 1];
        }
        let mut resultant = Forces::zeros();
        for (slab, drained) in self.drain(surplus)?.into_iter().enumerate() {
            flows[slab] = flows[slab].map(|value| value + drained);
            resultant += self.thin.resultant(slab, mean(&flows[slab]) * self.clear_length(slab));
        }
        Some(Pattern { flows, resultant })
    }

    fn through(&self) -> Option<Vec<f64>> {
        let mut flows = vec![0.0; self.webs.len()];
        let mut surplus = DVector::zeros(self.at_web.len());
        for slab in self.slabs() {
            flows[slab] = self.thin.walls[slab].force()[VZ] / self.thin.walls[slab].length;
            surplus[self.thin.model.walls[slab].from] -= flows[slab];
            surplus[self.thin.model.walls[slab].to] += flows[slab];
        }
        Some(flows.iter().zip(self.drain(surplus)?).map(|(flow, drained)| flow + drained).collect())
    }

    fn clear_length(&self, wall: usize) -> f64 {
        self.gauges[wall].spacing() * (GAUGES - 1) as f64 * self.thin.walls[wall].length
    }

    /// The even flows that take each node's surplus to the webs, and add no force to a slab between two of them.
    fn drain(&self, mut surplus: DVector<f64>) -> Option<Vec<f64>> {
        let mut conductance = DMatrix::zeros(surplus.len(), surplus.len());
        for slab in self.slabs() {
            let wall = &self.thin.model.walls[slab];
            for (node, other) in [(wall.from, wall.to), (wall.to, wall.from)] {
                conductance[(node, node)] += 1.0 / self.clear_length(slab);
                if !self.at_web[node] && !self.at_web[other] {
                    conductance[(node, other)] -= 1.0 / self.clear_length(slab);
                }
            }
        }
        for node in (0..surplus.len()).filter(|&node| self.at_web[node]) {
            conductance[(node, node)] = 1.0;
            surplus[node] = 0.0;
        }
        let head = conductance.cholesky()?.solve(&surplus);
        let flow = |index: usize| {
            let wall = &self.thin.model.walls[index];
            (head[wall.from] - head[wall.to]) / self.clear_length(index)
        };
        Some((0..self.webs.len()).map(flow).collect())
    }
}

/// Of a flow that runs straight from gauge to gauge.
fn mean(flow: &[f64; GAUGES]) -> f64 {
    (flow.iter().sum::<f64>() - (flow[0] + flow[GAUGES - 1]) / 2.0) / (GAUGES - 1) as f64
}

/// A part of a layer, as shares of the way along it.
#[derive(Clone, Copy)]
struct Span {
    from: f64,
    to: f64,
}

impl Span {
    const ALL: Self = Self { from: 0.0, to: 1.0 };

    fn length(self) -> f64 {
        (self.to - self.from).max(0.0)
    }

    /// The part of it in which a value that runs from `start` to `end` along the layer lies from `low` to `high`.
    fn within(self, start: f64, end: f64, low: f64, high: f64) -> Self {
        if (end - start).abs() < 1e-9 {
            return if (low..high).contains(&start) { self } else { Self { from: 0.0, to: 0.0 } };
        }
        let enters = (low - start) / (end - start);
        let leaves = (high - start) / (end - start);
        Self { from: self.from.max(enters.min(leaves)), to: self.to.min(enters.max(leaves)) }
    }
}
