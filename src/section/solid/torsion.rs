//! St Venant torsion on one mesh, with a bound on its error.
//!
//! The warping function bounds It from above and Prandtl's stress function bounds it from below. The two stress
//! fields differ by exactly that gap (Prager and Synge, 1947), which shows where the mesh must be finer.

use super::element::{Element, GAUSS};
use super::field::{free_system, hold};
use super::mesh::Mesh;
use super::sparse::{HELD, System};
use crate::model::units::Point;

pub struct Torsion {
    /// Factorised, and good for any other field that is free on the boundary.
    pub system: System,
    pub warping: Vec<f64>,
    /// The upper bound of It.
    pub upper: f64,
    /// Each triangle's share of the gap between the bounds.
    pub gaps: Vec<f64>,
}

impl Torsion {
    pub fn solve(mesh: &Mesh) -> Option<Self> {
        let elements: Vec<Element> = (0..mesh.triangles.len()).map(|t| mesh.element(t)).collect();
        let stiffness: Vec<_> = elements.iter().map(Element::stiffness).collect();
        let mut system = free_system(mesh)?;
        system.factorise(|t| hold(t, stiffness[t]))?;
        let warping = warping_function(mesh, &elements, &system);
        let prandtl = stress_function(mesh, &elements, &stiffness, &system)?;

        let mut upper = 0.0;
        let mut gaps = vec![0.0; elements.len()];
        for (triangle, element) in elements.iter().enumerate() {
            let nodes = mesh.nodes(triangle);
            for at in GAUSS {
                let stress = element.gradient(at, &nodes.map(|n| warping[n])) + swirl(element.place(at));
                let difference = stress + swirl(element.gradient(at, &nodes.map(|n| prandtl[n])));
                upper += stress.norm_squared() * element.area / 3.0;
                gaps[triangle] += difference.norm_squared() * element.area / 3.0;
            }
        }
        Some(Self { system, warping, upper, gaps })
    }

    /// The upper bound of It less the lower.
    pub fn gap(&self) -> f64 {
        self.gaps.iter().sum()
    }
}

/// The shear strain of a unit twist before any warping.
pub fn swirl(p: Point) -> Point {
    Point::new(-p.y, p.x)
}

fn warping_function(mesh: &Mesh, elements: &[Element], system: &System) -> Vec<f64> {
    let mut warping = vec![0.0; mesh.node_count()];
    for (triangle, element) in elements.iter().enumerate() {
        for at in GAUSS {
            let strain = swirl(element.place(at)) * element.area / 3.0;
            for (node, gradient) in mesh.nodes(triangle).into_iter().zip(element.gradients(at)) {
                warping[node] -= gradient.dot(&strain);
            }
        }
    }
    system.solve(&mut warping);
    warping
}

/// Prandtl's function: zero on the outline and level on each hole. Its nodes are eliminated as those of `free` are.
fn stress_function(mesh: &Mesh, elements: &[Element], stiffness: &[[[f64; 6]; 6]], free: &System) -> Option<Vec<f64>> {
    let Unknowns { of_node, holes, mut load } = Unknowns::new(mesh);
    let numbered: Vec<[usize; 6]> = (0..elements.len()).map(|t| mesh.nodes(t).map(|n| of_node[n])).collect();
    for (element, unknowns) in elements.iter().zip(&numbered) {
        // An even load on a six-node triangle goes to the middles of its edges alone.
        for &unknown in unknowns[3..].iter().filter(|&&unknown| unknown != HELD) {
            load[unknown] += 2.0 * element.area / 3.0;
        }
    }
    let inner = free.order().iter().map(|&node| of_node[node]).filter(|unknown| (holes..HELD).contains(unknown));
    let mut system = System::new(inner.chain(0..holes).collect(), numbered)?;
    system.factorise(|t| stiffness[t])?;
    system.solve(&mut load);
    Some(of_node.iter().map(|&unknown| load.get(unknown).copied().unwrap_or(0.0)).collect())
}

/// The unknowns of Prandtl's function: one for each hole, and then one for each inner node.
struct Unknowns {
    of_node: Vec<usize>,
    holes: usize,
    /// Twice its area for a hole, and nothing yet for an inner node.
    load: Vec<f64>,
}

impl Unknowns {
    fn new(mesh: &Mesh) -> Self {
        let mut leaving = mesh.leaving_edges();
        let mut on_boundary = vec![None; mesh.node_count()];
        let mut load = Vec::new();
        for start in 0..mesh.points.len() {
            let mut corner = start;
            let mut ring = Vec::new();
            let mut twice_area = 0.0;
            while let Some(edge) = leaving[corner].take() {
                let next = mesh.edges[edge][1];
                ring.extend([corner, mesh.middle_node(edge)]);
                twice_area += mesh.points[corner].perp(&mesh.points[next]);
                corner = next;
            }
            let is_hole = twice_area < 0.0;
            let unknown = if is_hole { load.len() } else { HELD };
            for node in ring {
                on_boundary[node] = Some(unknown);
            }
            if is_hole {
                load.push(-twice_area);
            }
        }
        let holes = load.len();
        let mut new_unknown = || {
            load.push(0.0);
            load.len() - 1
        };
        let of_node = on_boundary.into_iter().map(|unknown| unknown.unwrap_or_else(&mut new_unknown)).collect();
        Self { of_node, holes, load }
    }
}
