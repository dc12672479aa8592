//! Shear flow in any graph of walls, by the two-node warping element of Wagner and Gruttmann (2003).
//!
//! Bredt's formulas are its single-cell case. No cell is ever searched for.

use crate::model::units::Point;
use crate::model::{Forces, Group, T, TW, VY, VZ, Wall, WallModel, only};
use crate::section::geometry::graph::{ends, is_tip, reachable};
use crate::section::geometry::region::{AreaMoments, Geometry, bounds};
use nalgebra::{DMatrix, DVector};
use std::ops::{Add, Mul};

/// A web with less than this weight does not hold a slab up.
const RIB_WEIGHT: f64 = 0.5;

#[derive(Clone, Debug)]
pub struct ThinWalled {
    pub model: WallModel,
    pub walls: Vec<WallFlow>,
    pub cells: usize,
    pub geometry: Geometry,
    /// Bredt's value for the cells plus l·t³/3 for each open wall.
    pub it: f64,
    pub iw: f64,
    pub shear_centre: Point,
    /// The sectorial coordinate at each node, about the shear centre.
    pub omega: DVector<f64>,
}

#[derive(Clone, Debug)]
pub struct WallFlow {
    pub name: String,
    pub group: Group,
    pub from: Point,
    pub to: Point,
    pub length: f64,
    pub thickness: f64,
    pub in_cell: bool,
    /// The flow, from → to, at the start, middle and end per unit of each force. It is a parabola between them.
    pub flow: [Forces; 3],
}

/// The upper end of a web.
#[derive(Clone, Copy, Debug)]
pub struct WebHead {
    pub y: f64,
    pub thickness: f64,
}

/// What is left when sliding walls warp so as to strain least in shear.
pub struct Relaxed {
    /// At each node.
    pub warping: DVector<f64>,
    /// In each wall.
    pub flows: Vec<f64>,
}

impl WallFlow {
    /// The wall at `index`, as yet without flow.
    fn new(model: &WallModel, index: usize, centroid: Point, cells: usize) -> Self {
        let wall = &model.walls[index];
        let (from, to) = ends(model, wall);
        let in_cell = reachable(model, wall.from, Some(index))[wall.to];
        let overhangs = !in_cell && (cells > 0 || is_tip(model, wall.from) || is_tip(model, wall.to));
        Self {
            name: wall.name.clone(),
            group: named_group(&wall.name).unwrap_or_else(|| group_by_position(from, to, centroid, overhangs)),
            from,
            to,
            length: (to - from).norm(),
            thickness: wall.thickness.value,
            in_cell,
            flow: [Forces::zeros(); 3],
        }
    }

    /// The wall's resultant per unit of each force.
    pub fn force(&self) -> Forces {
        (self.flow[0] + 4.0 * self.flow[1] + self.flow[2]) * self.length / 6.0
    }

    pub fn flow_at(&self, along: f64) -> Forces {
        parabola(self.flow, along)
    }

    pub fn middle(&self) -> Point {
        (self.from + self.to) / 2.0
    }

    pub fn direction(&self) -> Point {
        (self.to - self.from) / self.length
    }

    /// Steep enough to carry vertical shear.
    pub fn is_web(&self) -> bool {
        self.group == Group::Web
    }

    /// A slab that wheels could reach.
    pub fn is_deck(&self) -> bool {
        !(self.is_web() || (self.in_cell && self.group == Group::Bottom))
    }
}

/// The group with whose name a wall's begins.
fn named_group(name: &str) -> Option<Group> {
    Group::ALL.into_iter().find(|group| name.starts_with(group.name()))
}

fn group_by_position(from: Point, to: Point, centroid: Point, overhangs: bool) -> Group {
    let run = to - from;
    if run.y.abs() > 0.5 * run.x.abs() {
        Group::Web
    } else if (from.y + to.y) / 2.0 > centroid.y {
        Group::Bottom
    } else if overhangs {
        Group::Cantilever
    } else {
        Group::Top
    }
}

impl ThinWalled {
    pub fn new(model: WallModel) -> Result<Self, String> {
        let geometry = line_geometry(&model);
        let cells = (model.walls.len() + 1).saturating_sub(model.nodes.len());
        let walls = (0..model.walls.len()).map(|i| WallFlow::new(&model, i, geometry.centroid, cells)).collect();
        let shear_centre = geometry.centroid;
        let mut thin = Self { model, walls, cells, geometry, it: 0.0, iw: 0.0, shear_centre, omega: DVector::zeros(0) };
        thin.solve_torsion().and_then(|()| thin.solve_shear()).ok_or("the walls do not hang together")?;
        Ok(thin)
    }

    fn solve_torsion(&mut self) -> Option<()> {
        let arms = self.arms();
        let twist = self.relax(&self.thicknesses(), &arms)?;
        let closed = self.work(&twist.flows, &arms);
        let open = self.walls.iter().filter(|wall| !wall.in_cell);
        self.it = closed + open.map(|wall| wall.length * wall.thickness.powi(3) / 3.0).sum::<f64>();

        let (principal, slope) = self.without_plane(&twist.warping);
        self.shear_centre = self.geometry.centroid + Point::new(-slope.y, slope.x);
        self.omega = -principal;
        self.iw = self.product(&self.omega, &self.omega);

        for (wall, flow) in self.walls.iter_mut().zip(&twist.flows).filter(|(wall, _)| wall.in_cell) {
            for at in &mut wall.flow {
                at[T] = flow / closed;
            }
        }
        Some(())
    }

    fn solve_shear(&mut self) -> Option<()> {
        for (force, moments) in [(VY, Point::x()), (VZ, Point::y())] {
            let gradient = self.geometry.gradient(moments);
            self.add_flow(force, &self.nodal(|p| gradient.dot(&p)))?;
        }
        // Where there are cells, they carry all of T.
        if self.cells == 0 && !self.is_free_of_warping() {
            self.add_flow(TW, &(&self.omega / self.iw))?;
        }
        Some(())
    }

    /// For each wall, how far it acts as a web of the girder: 1 with half the greatest share of Vz or more, next to
    /// nothing for an edge beam or a kerb, and 0 for a slab.
    pub fn web_weights(&self) -> Vec<f64> {
        let share =
            |wall: &WallFlow| if wall.is_web() { (wall.force()[VZ] * wall.direction().y).max(0.0) } else { 0.0 };
        let greatest = self.walls.iter().map(share).fold(f64::MIN_POSITIVE, f64::max);
        self.walls.iter().map(|wall| (2.0 * share(wall) / greatest).min(1.0)).collect()
    }

    /// A slab that is held at one side only.
    pub fn is_outstand(&self, wall: usize) -> bool {
        let flow = &self.walls[wall];
        !flow.is_web() && !flow.in_cell && (flow.group == Group::Cantilever || self.has_tip(wall))
    }

    /// An edge beam or a kerb, which the slab carries.
    pub fn is_rib(&self, wall: usize) -> bool {
        self.walls[wall].is_web() && self.has_tip(wall) && self.web_weights()[wall] < RIB_WEIGHT
    }

    fn has_tip(&self, wall: usize) -> bool {
        is_tip(&self.model, self.model.walls[wall].from) || is_tip(&self.model, self.model.walls[wall].to)
    }

    /// Of the webs that hold the slabs up.
    pub fn web_heads(&self) -> Vec<WebHead> {
        let webs = (0..self.walls.len()).filter(|&wall| self.walls[wall].is_web() && !self.is_rib(wall));
        let head = |web: &WallFlow| WebHead {
            y: if web.from.y < web.to.y { web.from.x } else { web.to.x },
            thickness: web.thickness,
        };
        webs.map(|web| head(&self.walls[web])).collect()
    }

    /// Of the slab that a wall of the deck belongs to: from web to web, or twice a cantilever's length. Else zero.
    pub fn slab_span(&self, wall: usize) -> f64 {
        if !self.walls[wall].is_deck() {
            return 0.0;
        }
        let middle = self.walls[wall].middle();
        let heads: Vec<f64> = self.web_heads().iter().map(|head| head.y).collect();
        let left = heads.iter().copied().filter(|&y| y <= middle.x).reduce(f64::max);
        let right = heads.iter().copied().filter(|&y| y > middle.x).reduce(f64::min);
        match (left, right) {
            (Some(left), Some(right)) => right - left,
            (Some(left), None) => 2.0 * (self.geometry.max.x - left),
            (None, Some(right)) => 2.0 * (right - self.geometry.min.x),
            (None, None) => self.geometry.size().x,
        }
    }

    /// Vy, Vz and the torque about the shear centre of a force along a wall.
    pub fn resultant(&self, wall: usize, force: f64) -> Forces {
        let wall = &self.walls[wall];
        let along = wall.direction() * force;
        only(VY, along.x) + only(VZ, along.y) + only(T, (wall.from - self.shear_centre).perp(&along))
    }

    pub fn thicknesses(&self) -> Vec<f64> {
        self.walls.iter().map(|wall| wall.thickness).collect()
    }

    /// How far each wall slides along itself under a unit twist about the centroid.
    pub fn arms(&self) -> Vec<f64> {
        self.walls.iter().map(|wall| (wall.from - self.geometry.centroid).perp(&wall.direction())).collect()
    }

    /// The work of wall flows on wall slides.
    pub fn work(&self, flows: &[f64], slides: &[f64]) -> f64 {
        self.walls.iter().zip(flows).zip(slides).map(|((wall, flow), slide)| flow * slide * wall.length).sum()
    }

    /// A field of the place relative to the centroid, at each node.
    pub fn nodal(&self, field: impl Fn(Point) -> f64) -> DVector<f64> {
        DVector::from_fn(self.model.nodes.len(), |i, _| field(self.model.nodes[i] - self.geometry.centroid))
    }

    /// ∫ f·g dA for two fields that are linear along each wall.
    pub fn product(&self, f: &DVector<f64>, g: &DVector<f64>) -> f64 {
        let part = |(wall, flow): (&Wall, &WallFlow)| {
            let (a, b) = (wall.from, wall.to);
            (f[a] * (2.0 * g[a] + g[b]) + f[b] * (g[a] + 2.0 * g[b])) * flow.length * flow.thickness / 6.0
        };
        self.model.walls.iter().zip(&self.walls).map(part).sum()
    }

    /// A field less its mean and its plane part, and that part's gradient.
    pub fn without_plane(&self, field: &DVector<f64>) -> (DVector<f64>, Point) {
        let mean = self.product(field, &self.nodal(|_| 1.0)) / self.geometry.area;
        let moments = Point::new(self.product(field, &self.nodal(|p| p.x)), self.product(field, &self.nodal(|p| p.y)));
        let slope = self.geometry.gradient(moments);
        (field - self.nodal(|p| mean + slope.dot(&p)), slope)
    }

    fn potential(&self, thickness: &[f64], load: DVector<f64>) -> Option<DVector<f64>> {
        let mut stiffness = DMatrix::<f64>::zeros(load.len(), load.len());
        for ((wall, flow), t) in self.model.walls.iter().zip(&self.walls).zip(thickness) {
            let (a, b) = (wall.from, wall.to);
            let k = t / flow.length;
            for (row, column, sign) in [(a, a, 1.0), (b, b, 1.0), (a, b, -1.0), (b, a, -1.0)] {
                stiffness[(row, column)] += sign * k;
            }
        }
        // The loads balance, so a spring on one node fixes the constant and changes no flow.
        stiffness[(0, 0)] *= 2.0;
        Some(stiffness.cholesky()?.solve(&load))
    }

    /// The warping that leaves the least shear strain when the walls slide along themselves, and the flows left.
    pub fn relax(&self, thickness: &[f64], slides: &[f64]) -> Option<Relaxed> {
        let mut load = DVector::zeros(self.model.nodes.len());
        for (i, wall) in self.model.walls.iter().enumerate() {
            load[wall.from] += thickness[i] * slides[i];
            load[wall.to] -= thickness[i] * slides[i];
        }
        let warping = self.potential(thickness, load)?;
        let flow = |(i, wall): (usize, &Wall)| {
            let strain = (warping[wall.to] - warping[wall.from]) / self.walls[i].length + slides[i];
            if self.walls[i].in_cell { thickness[i] * strain } else { 0.0 }
        };
        let flows = self.model.walls.iter().enumerate().map(flow).collect();
        Some(Relaxed { warping, flows })
    }

    /// Bredt's torsion constant of the cells if the walls had other thicknesses.
    pub fn closed_torsion(&self, thickness: &[f64]) -> Option<f64> {
        let arms = self.arms();
        Some(self.work(&self.relax(thickness, &arms)?.flows, &arms))
    }

    /// The forces at the nodes that are equivalent to a normal `stress`.
    pub fn stringers(&self, stress: &DVector<f64>) -> DVector<f64> {
        let mut forces = DVector::zeros(stress.len());
        for (wall, flow) in self.model.walls.iter().zip(&self.walls) {
            let sixth = flow.length * flow.thickness / 6.0;
            forces[wall.from] += sixth * (2.0 * stress[wall.from] + stress[wall.to]);
            forces[wall.to] += sixth * (stress[wall.from] + 2.0 * stress[wall.to]);
        }
        forces
    }

    /// Each wall's mean of the flow that balances a growth `rate` of normal stress along the girder.
    pub fn mean_flows(&self, rate: &DVector<f64>) -> Option<Vec<f64>> {
        let potential = self.potential(&self.thicknesses(), self.stringers(rate))?;
        let mean = |(wall, flow): (&Wall, &WallFlow)| {
            flow.thickness * (potential[wall.to] - potential[wall.from]) / flow.length
        };
        Some(self.model.walls.iter().zip(&self.walls).map(mean).collect())
    }

    /// Records the flow that balances a growth `rate` of normal stress along the girder.
    fn add_flow(&mut self, force: usize, rate: &DVector<f64>) -> Option<()> {
        let means = self.mean_flows(rate)?;
        for ((wall, flow), mean) in self.model.walls.iter().zip(&mut self.walls).zip(means) {
            let a = rate[wall.from];
            let b = rate[wall.to];
            let area = flow.length * flow.thickness;
            flow.flow[0][force] = mean + area * (2.0 * a + b) / 6.0;
            flow.flow[1][force] = mean + area * (b - a) / 24.0;
            flow.flow[2][force] = mean - area * (a + 2.0 * b) / 6.0;
        }
        Some(())
    }

    /// True of a ring, of a polygon of equal walls around a circle, of a box with b/t = h/t, and of walls that all
    /// meet in one point.
    pub fn is_free_of_warping(&self) -> bool {
        let polar = self.geometry.iy + self.geometry.iz;
        self.iw <= 1e-10 * polar * polar / self.geometry.area
    }

    /// The area inside the mid-line of a single cell.
    pub fn enclosed_area(&self) -> Option<f64> {
        let wall = self.walls.iter().find(|wall| wall.in_cell).filter(|_| self.cells == 1)?;
        Some(0.5 / wall.flow[0][T].abs())
    }
}

fn line_geometry(model: &WallModel) -> Geometry {
    let (min, max) = bounds(model.nodes.iter().copied());
    let mut sums = AreaMoments::default();
    for wall in &model.walls {
        let a = model.nodes[wall.from] - min;
        let b = model.nodes[wall.to] - min;
        let middle = (a + b) / 2.0;
        let part = (b - a).norm() * wall.thickness.value;
        sums.area += part;
        sums.first += middle * part;
        sums.second += (middle * middle.transpose() + (b - a) * (b - a).transpose() / 12.0) * part;
    }
    let geometry = sums.centred(min, min, max);
    // Walls in one line have no stiffness across it; this keeps the flow along them defined.
    let least = (geometry.iy + geometry.iz) * 1e-12;
    Geometry { iy: geometry.iy + least, iz: geometry.iz + least, ..geometry }
}

/// A flow at the share `x` of a wall's length, from those at its start, middle and end.
pub fn parabola<F: Add<Output = F> + Mul<f64, Output = F>>([start, middle, end]: [F; 3], x: f64) -> F {
    start * (1.0 - x) * (1.0 - 2.0 * x) + middle * 4.0 * x * (1.0 - x) + end * x * (2.0 * x - 1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A web 2 deep with flanges 1 wide, all 0.1 thick. A fourth wall closes it to a box.
    fn walls(count: usize) -> ThinWalled {
        let nodes = [[1.0, 0.0], [0.0, 0.0], [0.0, 2.0], [1.0, 2.0]].map(Point::from).into();
        let walls = (0..count).map(|i| Wall::new(format!("wall-{i}"), i, (i + 1) % 4, 0.1)).collect();
        ThinWalled::new(WallModel { nodes, walls, found: false }).unwrap()
    }

    /// Bredt: It = 4·A²·t/u and q = T/(2·A).
    #[test]
    fn a_box_follows_bredt() {
        let cell = walls(4);
        assert!((cell.it - 4.0 * 4.0 * 0.1 / 6.0).abs() < 1e-12);
        assert!(cell.walls.iter().all(|wall| (wall.flow[1][T].abs() - 0.25).abs() < 1e-12));
    }

    /// Vlasov: the shear centre lies 3·b²/(6·b + h) behind the web, and Iw = t·b³·h²·(3·b + 2·h)/(12·(6·b + h)).
    #[test]
    fn a_channel_follows_vlasov() {
        let channel = walls(3);
        assert!((channel.shear_centre.x + 3.0 / 8.0).abs() < 1e-9);
        assert!((channel.iw - 0.1 * 4.0 * 7.0 / (12.0 * 8.0)).abs() < 1e-9);
    }
}
