//! A scalar field given at the nodes of a mesh: its system of equations, its integrals and its gradient.

use super::element::{self, NODES};
use super::mesh::Mesh;
use super::sparse::{System, elimination_steps};
use crate::model::units::Point;

/// The system of a field that is free on the whole boundary.
pub fn free_system(mesh: &Mesh) -> Option<System> {
    // Ordering the corners alone takes a quarter of the time. An edge's node goes with the first of its ends.
    let corners = elimination_steps(mesh.points.len(), &mesh.edges)?;
    let edges = mesh.edges.iter().map(|&[a, b]| 2 * corners[a].min(corners[b]));
    let mut steps: Vec<(usize, usize)> = corners.iter().map(|step| 2 * step + 1).chain(edges).zip(0..).collect();
    steps.sort_unstable();
    let order = steps.into_iter().map(|(_, node)| node).collect();
    System::new(order, (0..mesh.triangles.len()).map(|t| mesh.nodes(t)).collect())
}

/// Fixes the constant of a free field by a spring on one node. The loads balance, so it carries nothing.
pub fn hold(triangle: usize, mut stiffness: [[f64; 6]; 6]) -> [[f64; 6]; 6] {
    if triangle == 0 {
        stiffness[0][0] += 1.0;
    }
    stiffness
}

/// ∫ Nᵢ·f dA for each node.
pub fn weighed(mesh: &Mesh, field: &[f64]) -> Vec<f64> {
    let mut load = vec![0.0; field.len()];
    for triangle in 0..mesh.triangles.len() {
        let nodes = mesh.nodes(triangle);
        let parts = element::weigh(mesh.area(triangle), &nodes.map(|n| field[n]));
        for (node, part) in nodes.into_iter().zip(parts) {
            load[node] += part;
        }
    }
    load
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The gradient of a field at each node, plus `extra`, averaged over the triangles that meet there.
pub fn nodal_stress(mesh: &Mesh, field: &[f64], extra: impl Fn(Point) -> Point) -> Vec<Point> {
    let mut sums = vec![Point::zeros(); field.len()];
    let mut counts = vec![0.0; field.len()];
    for triangle in 0..mesh.triangles.len() {
        let element = mesh.element(triangle);
        let nodes = mesh.nodes(triangle);
        let values = nodes.map(|n| field[n]);
        for (node, at) in nodes.into_iter().zip(NODES) {
            sums[node] += element.gradient(at, &values);
            counts[node] += 1.0;
        }
    }
    (0..field.len()).map(|node| sums[node] / counts[node] + extra(mesh.node(node))).collect()
}
