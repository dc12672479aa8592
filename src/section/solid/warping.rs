//! Torsion and shear of a solid section by finite elements (Wagner and Gruttmann, 2003).
//!
//! The warping function bounds It from above and Prandtl's stress function bounds it from below. The two stress
//! fields differ by exactly that gap (Prager and Synge, 1947), which shows where the mesh must be finer.

use super::element::{self, Element, GAUSS, NODES};
use super::mesh::Mesh;
use super::sparse::{HELD, System, elimination_steps};
use crate::model::units::Point;
use crate::section::geometry::region::{Geometry, Region, turns};

/// A re-entrant corner that turns by more than this is sharp, and not one of the chords of a fillet.
const SHARP: f64 = 0.15;

/// A shear centre nearer than this to the centroid's axes, in polar radii of gyration, is off them only because the
/// mesh is not symmetric. Left there, it would twist a symmetric girder.
const NOISE: f64 = 2e-4;

/// How fine a mesh is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    /// The greatest relative error of It.
    pub torsion: f64,
    /// No triangle is larger than the area divided by this.
    pub triangles: f64,
}

impl Accuracy {
    pub const VALUES: Self = Self { torsion: 8e-4, triangles: 60.0 };
    pub const STRESSES: Self = Self { torsion: 5e-5, triangles: 1500.0 };
    pub const PLASTIC: Self = Self { torsion: 5e-4, triangles: 600.0 };
}

/// Lengths of the mesh and the fields are measured from the centroid, in units of `scale`.
#[derive(Clone, Debug)]
pub struct Solid {
    pub geometry: Geometry,
    pub it: f64,
    /// Half the gap between the bounds, relative to It.
    pub it_error: f64,
    pub iw: f64,
    pub shear_centre: Point,
    /// Ay and Az.
    pub shear_area: Point,
    /// Torque per greatest shear stress, away from sharp re-entrant corners.
    pub wt: f64,
    /// Each sharp re-entrant corner with the radius within which no stress is reported, in m.
    pub sharp_corners: Vec<(Point, f64)>,
    pub mesh: Mesh,
    pub scale: f64,
    /// The sectorial coordinate about the shear centre at each node, in m².
    pub omega: Vec<f64>,
    /// The shear stress at each node under a unit Vy, Vz, St Venant torque and warping torque.
    pub shear: [Vec<Point>; 4],
}

struct Torsion {
    system: System,
    warping: Vec<f64>,
    upper: f64,
    /// Each triangle's share of the gap between the bounds.
    gaps: Vec<f64>,
}

/// The shear strain of a unit twist before any warping.
pub(super) fn swirl(p: Point) -> Point {
    Point::new(-p.y, p.x)
}

/// The system of a field that is free on the whole boundary.
pub(super) fn free_system(mesh: &Mesh) -> Option<System> {
    // Ordering the corners alone takes a quarter of the time. An edge's node goes with the first of its ends.
    let corners = elimination_steps(mesh.points.len(), &mesh.edges)?;
    let edges = mesh.edges.iter().map(|&[a, b]| 2 * corners[a].min(corners[b]));
    let mut steps: Vec<(usize, usize)> = corners.iter().map(|step| 2 * step + 1).chain(edges).zip(0..).collect();
    steps.sort_unstable();
    System::new(
        steps.into_iter().map(|(_, node)| node).collect(),
        (0..mesh.triangles.len()).map(|t| mesh.nodes(t)).collect(),
    )
}

/// Fixes the constant of a free field by a spring on one node. The loads balance, so it carries nothing.
pub(super) fn hold(triangle: usize, mut stiffness: [[f64; 6]; 6]) -> [[f64; 6]; 6] {
    if triangle == 0 {
        stiffness[0][0] += 1.0;
    }
    stiffness
}

fn solve_torsion(mesh: &Mesh) -> Option<Torsion> {
    let elements: Vec<Element> = (0..mesh.triangles.len()).map(|t| Element::new(mesh.corners(t))).collect();
    let stiffness: Vec<_> = elements.iter().map(Element::stiffness).collect();
    let mut system = free_system(mesh)?;
    system.factorise(|t| hold(t, stiffness[t]))?;
    let mut warping = vec![0.0; mesh.node_count()];
    for (t, element) in elements.iter().enumerate() {
        for at in GAUSS {
            let strain = swirl(element.place(at)) * element.area / 3.0;
            mesh.nodes(t).iter().zip(element.gradients(at)).for_each(|(&n, g)| warping[n] -= g.dot(&strain));
        }
    }
    system.solve(&mut warping);

    let prandtl = stress_function(mesh, &elements, &stiffness, &system)?;
    let (mut upper, mut gaps) = (0.0, vec![0.0; elements.len()]);
    for (t, element) in elements.iter().enumerate() {
        let nodes = mesh.nodes(t);
        for at in GAUSS {
            let stress = element.gradient(at, &nodes.map(|n| warping[n])) + swirl(element.place(at));
            upper += stress.norm_squared() * element.area / 3.0;
            gaps[t] +=
                (stress + swirl(element.gradient(at, &nodes.map(|n| prandtl[n])))).norm_squared() * element.area / 3.0;
        }
    }
    Some(Torsion { system, warping, upper, gaps })
}

/// Prandtl's function: zero on the outline and level on each hole. Its nodes are eliminated as those of `free` are.
fn stress_function(mesh: &Mesh, elements: &[Element], stiffness: &[[[f64; 6]; 6]], free: &System) -> Option<Vec<f64>> {
    let mut leaving = vec![None; mesh.points.len()];
    (0..mesh.edges.len()).filter(|&e| mesh.on_boundary[e]).for_each(|e| leaving[mesh.edges[e][0]] = Some(e));
    let (mut unknowns, mut load) = (vec![None; mesh.node_count()], Vec::new());
    for start in 0..mesh.points.len() {
        let (mut corner, mut nodes, mut twice_area) = (start, Vec::new(), 0.0);
        while let Some(edge) = leaving[corner].take() {
            nodes.extend([corner, mesh.points.len() + edge]);
            twice_area += mesh.points[corner].perp(&mesh.points[mesh.edges[edge][1]]);
            corner = mesh.edges[edge][1];
        }
        let is_hole = twice_area < 0.0;
        nodes.iter().for_each(|&node| unknowns[node] = Some(if is_hole { load.len() } else { HELD }));
        load.extend(is_hole.then_some(-twice_area));
    }
    let holes = load.len();
    let mut inner = || {
        load.push(0.0);
        load.len() - 1
    };
    let unknowns: Vec<usize> = unknowns.into_iter().map(|unknown| unknown.unwrap_or_else(&mut inner)).collect();
    let numbered: Vec<[usize; 6]> = (0..elements.len()).map(|t| mesh.nodes(t).map(|n| unknowns[n])).collect();
    for (element, unknowns) in elements.iter().zip(&numbered) {
        unknowns[3..].iter().filter(|&&u| u != HELD).for_each(|&u| load[u] += 2.0 * element.area / 3.0);
    }
    let order = free.order().iter().map(|&node| unknowns[node]).filter(|unknown| (holes..HELD).contains(unknown));
    let mut system = System::new(order.chain(0..holes).collect(), numbered)?;
    system.factorise(|t| stiffness[t])?;
    system.solve(&mut load);
    Some(unknowns.iter().map(|&u| load.get(u).copied().unwrap_or(0.0)).collect())
}

/// ∫ Nᵢ·f dA for each node.
fn weighed(mesh: &Mesh, field: &[f64]) -> Vec<f64> {
    let mut load = vec![0.0; field.len()];
    for t in 0..mesh.triangles.len() {
        let nodes = mesh.nodes(t);
        nodes.iter().zip(element::weigh(mesh.area(t), &nodes.map(|n| field[n]))).for_each(|(&n, part)| load[n] += part);
    }
    load
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The gradient of a field at each node, plus `extra`, averaged over the triangles that meet there.
fn nodal_stress(mesh: &Mesh, field: &[f64], extra: impl Fn(Point) -> Point) -> Vec<Point> {
    let mut sums = vec![(Point::zeros(), 0.0); field.len()];
    for t in 0..mesh.triangles.len() {
        let (element, nodes) = (Element::new(mesh.corners(t)), mesh.nodes(t));
        let values = nodes.map(|n| field[n]);
        for (&node, at) in nodes.iter().zip(NODES) {
            sums[node] = (sums[node].0 + element.gradient(at, &values), sums[node].1 + 1.0);
        }
    }
    sums.iter().enumerate().map(|(node, (sum, count))| sum / *count + extra(mesh.node(node))).collect()
}

/// The chords of a fillet meet in blunt corners that the true arc does not have. Along each chord the mean stress
/// is free of them, so it replaces the stress there.
struct Fillets {
    /// The first and last node of each chord.
    chords: Vec<[usize; 2]>,
    /// A node on a chord, the chord, and the share that it has in the node's stress.
    shares: Vec<(usize, usize, f64)>,
}

impl Fillets {
    fn new(mesh: &Mesh) -> Self {
        let (mut arriving, mut leaving) = (vec![0; mesh.points.len()], vec![None; mesh.points.len()]);
        for edge in (0..mesh.edges.len()).filter(|&e| mesh.on_boundary[e]) {
            (leaving[mesh.edges[edge][0]], arriving[mesh.edges[edge][1]]) = (Some(edge), edge);
        }
        let direction = |edge: usize| (mesh.points[mesh.edges[edge][1]] - mesh.points[mesh.edges[edge][0]]).normalize();
        let turn = |corner: usize| {
            let (before, after) = (direction(arriving[corner]), leaving[corner].map_or(Point::zeros(), direction));
            before.perp(&after).atan2(before.dot(&after))
        };
        let is_blunt = |corner: usize| leaving[corner].is_some() && (1e-6..SHARP).contains(&turn(corner).abs());
        let mut chords = Vec::new();
        for first in (0..mesh.points.len()).filter(|&corner| is_blunt(corner)) {
            let (mut last, mut nodes) = (first, Vec::new());
            while let Some(edge) = leaving[last].filter(|_| nodes.is_empty() || turn(last).abs() <= 1e-6) {
                nodes.extend([last, mesh.points.len() + edge]);
                last = mesh.edges[edge][1];
            }
            chords.push(([first, last], nodes, (mesh.points[last] - mesh.points[first]).norm()));
        }
        // A straight edge between two fillets is far longer than the chords beside it.
        let mut shortest = vec![f64::INFINITY; mesh.points.len()];
        chords.iter().for_each(|(ends, _, length)| ends.iter().for_each(|&n| shortest[n] = shortest[n].min(*length)));
        chords.retain(|(ends, _, length)| is_blunt(ends[1]) && ends.iter().all(|&n| *length < 3.0 * shortest[n]));
        let mut meeting = vec![0.0; mesh.points.len()];
        chords.iter().for_each(|(ends, ..)| ends.iter().for_each(|&n| meeting[n] += 1.0));
        let mut shares = Vec::new();
        for (chord, (ends, nodes, _)) in chords.iter().enumerate() {
            shares.extend(nodes[1..].iter().map(|&node| (node, chord, 1.0)));
            shares.extend(ends.map(|node| (node, chord, 1.0 / meeting[node])));
        }
        Self { chords: chords.into_iter().map(|(ends, ..)| ends).collect(), shares }
    }

    fn stress(&self, mesh: &Mesh, field: &[f64], extra: impl Fn(Point) -> Point) -> Vec<Point> {
        let mut stress = nodal_stress(mesh, field, &extra);
        self.shares.iter().for_each(|&(node, ..)| stress[node] = Point::zeros());
        for &(node, chord, share) in &self.shares {
            let [a, b] = self.chords[chord];
            let along = mesh.points[b] - mesh.points[a];
            let rise = field[b] - field[a] + extra(mesh.points[a]).dot(&along);
            stress[node] += along * (share * rise / along.norm_squared());
        }
        stress
    }
}

impl Solid {
    pub fn new(region: &Region, accuracy: Accuracy) -> Result<Self, String> {
        let geometry = region.geometry();
        let scale = ((geometry.iy + geometry.iz) / geometry.area).sqrt();
        let unit = region.map(|p| (p - geometry.centroid) / scale);
        let corners = || unit.rings.iter().flat_map(|ring| turns(ring));
        let sharp: Vec<(Point, f64)> = corners().filter(|&(_, turn)| turn < -SHARP).collect();

        let mut mesh = Mesh::new(&unit, unit.area() / accuracy.triangles)?;
        // Grading toward the sharp corners at the outset saves solving on a mesh that is sure to be too coarse.
        if sharp.len() <= 200 {
            for least_turn in [0.5, 1.0] {
                let is_sharp = |p: &Point| sharp.iter().any(|(corner, turn)| corner == p && -turn > least_turn);
                let at_corner: Vec<bool> = mesh.points.iter().map(is_sharp).collect();
                mesh = mesh.refine(|t| mesh.triangles[t].iter().any(|&corner| at_corner[corner]))?;
            }
        }
        let (mesh, torsion) = adapt(mesh, accuracy.torsion, sharp.is_empty())?;

        let keep_off = region.area() / region.perimeter();
        let sharp_corners = sharp.iter().map(|(p, _)| (geometry.centroid + p * scale, keep_off)).collect();
        Ok(Self::finish(geometry, scale, &unit.geometry(), mesh, torsion, sharp_corners))
    }

    fn finish(
        geometry: Geometry,
        scale: f64,
        unit: &Geometry,
        mesh: Mesh,
        torsion: Torsion,
        sharp_corners: Vec<(Point, f64)>,
    ) -> Self {
        let gap: f64 = torsion.gaps.iter().sum();
        let it = torsion.upper - gap / 2.0;
        let places: Vec<Point> = (0..mesh.node_count()).map(|n| mesh.node(n)).collect();
        let weights = weighed(&mesh, &torsion.warping);
        let mean = weights.iter().sum::<f64>() / unit.area;
        let slope = unit.gradient(places.iter().zip(&weights).map(|(p, w)| p * *w).sum());
        let omega: Vec<f64> = places.iter().zip(&torsion.warping).map(|(p, w)| mean + slope.dot(p) - w).collect();
        let iw = dot(&omega, &weighed(&mesh, &omega));

        let fillets = Fillets::new(&mesh);
        // The stress that balances a growth `rate` of normal stress, and its energy.
        let balance = |rate: Vec<f64>, power: i32| {
            let load = weighed(&mesh, &rate);
            let mut potential = load.clone();
            torsion.system.solve(&mut potential);
            let stress = fillets.stress(&mesh, &potential, |_| Point::zeros());
            (stress.iter().map(|tau| tau / scale.powi(power)).collect::<Vec<_>>(), dot(&load, &potential))
        };
        let bending = |moments: Point| {
            let gradient = unit.gradient(moments);
            balance(places.iter().map(|p| gradient.dot(p)).collect(), 2)
        };
        let ((from_vy, energy_y), (from_vz, energy_z)) = (bending(Point::x()), bending(Point::y()));
        let warps = iw > 1e-9 * unit.area;
        let from_tw = balance(omega.iter().map(|w| if warps { w / iw } else { 0.0 }).collect(), 3).0;
        let from_t =
            fillets.stress(&mesh, &torsion.warping, swirl).iter().map(|tau| tau / (it * scale.powi(3))).collect();

        let mut solid = Self {
            geometry,
            it: it * scale.powi(4),
            it_error: gap / 2.0 / (it - gap / 2.0),
            iw: if warps { iw * scale.powi(6) } else { 0.0 },
            shear_centre: geometry.centroid
                + swirl(slope).map(|offset| offset * f64::from(offset.abs() > NOISE)) * scale,
            shear_area: Point::new(1.0 / energy_y, 1.0 / energy_z) * scale * scale,
            wt: 0.0,
            sharp_corners,
            mesh,
            scale,
            omega: omega.iter().map(|w| if warps { w * scale * scale } else { 0.0 }).collect(),
            shear: [from_vy, from_vz, from_t, from_tw],
        };
        solid.wt = 1.0 / solid.regular_nodes().map(|n| solid.shear[2][n].norm()).fold(0.0, f64::max);
        solid
    }

    /// A node's place in the section's own coordinates.
    pub fn place(&self, node: usize) -> Point {
        self.geometry.centroid + self.mesh.node(node) * self.scale
    }

    pub fn is_near_sharp_corner(&self, p: Point) -> bool {
        self.sharp_corners.iter().any(|(corner, radius)| (p - corner).norm_squared() < radius * radius)
    }

    /// The nodes whose shear stress is a result.
    pub fn regular_nodes(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.mesh.node_count()).filter(|&node| !self.is_near_sharp_corner(self.place(node)))
    }

    /// The nodes around `p`, each with its weight.
    pub fn weights(&self, p: Point) -> [(usize, f64); 6] {
        let (triangle, at) = self.mesh.locate((p - self.geometry.centroid) / self.scale);
        let (nodes, shape) = (self.mesh.nodes(triangle), element::shape(at));
        std::array::from_fn(|i| (nodes[i], shape[i]))
    }

    pub fn omega_at(&self, p: Point) -> f64 {
        self.weights(p).iter().map(|&(node, weight)| self.omega[node] * weight).sum()
    }

    /// Three points in each triangle: place, area and sectorial coordinate.
    pub fn fibres(&self) -> impl Iterator<Item = (Point, f64, f64)> + '_ {
        (0..self.mesh.triangles.len()).flat_map(move |t| {
            let (element, omega) = (Element::new(self.mesh.corners(t)), self.mesh.nodes(t).map(|n| self.omega[n]));
            let area = element.area * self.scale.powi(2) / 3.0;
            GAUSS.map(|at| {
                (self.geometry.centroid + element.place(at) * self.scale, area, dot(&element::shape(at), &omega))
            })
        })
    }
}

/// Refines until It is within `tolerance` and, where the greatest stress is finite, until that is sound too.
fn adapt(mut mesh: Mesh, tolerance: f64, resolve_peak: bool) -> Result<(Mesh, Torsion), String> {
    let mut peak_rounds = if resolve_peak { 3 } else { 0 };
    for _ in 0..40 {
        let torsion = solve_torsion(&mesh).ok_or("the mesh is degenerate: look for edges that nearly touch")?;
        let (gap, allowed) =
            (torsion.gaps.iter().sum::<f64>(), 2.0 * tolerance * torsion.upper * (1.0 - 2.0 * tolerance));
        let mut marked = vec![false; torsion.gaps.len()];
        if gap > allowed {
            // Quartering a triangle removes most of its gap; mark enough of the worst to get below the target.
            let mut order: Vec<usize> = (0..marked.len()).collect();
            order.sort_unstable_by(|&a, &b| torsion.gaps[b].total_cmp(&torsion.gaps[a]));
            let mut wanted = (1.7 * (gap - 0.9 * allowed)).min(0.92 * gap);
            for t in order {
                marked[t] = wanted > 0.0;
                wanted -= torsion.gaps[t];
            }
        }
        if peak_rounds > 0 {
            peak_rounds -= usize::from(gap <= allowed);
            let stress = nodal_stress(&mesh, &torsion.warping, swirl);
            let peak = stress.iter().map(Point::norm).fold(0.0, f64::max);
            let fillets = Fillets::new(&mesh);
            let mut on_fillet = vec![false; stress.len()];
            fillets.shares.iter().for_each(|&(node, ..)| on_fillet[node] = true);
            for (t, mark) in marked.iter_mut().enumerate() {
                let nodes = mesh.nodes(t);
                let allowed = if nodes.iter().any(|&n| on_fillet[n]) { 0.03 } else { 0.002 };
                let is_high = nodes.iter().any(|&n| stress[n].norm() > 0.9 * peak);
                *mark |= is_high && (torsion.gaps[t] / mesh.area(t)).sqrt() > allowed * peak;
            }
        }
        if !marked.contains(&true) {
            return if gap.is_finite() { Ok((mesh, torsion)) } else { Err("the mesh is degenerate".into()) };
        }
        mesh = mesh.refine(|t| marked[t])?;
    }
    Err("the torsion constant does not converge: look for hair-thin slits".into())
}
