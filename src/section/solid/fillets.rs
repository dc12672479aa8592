//! Stresses along fillets.
//!
//! The chords of a fillet meet in blunt corners that the true arc does not have. Along each chord the mean stress
//! is free of them, so it replaces the stress there.

use super::field::nodal_stress;
use super::mesh::Mesh;
use crate::model::units::Point;
use crate::section::geometry::region::turn;

/// A re-entrant corner that turns by more than this is sharp, and not one of the chords of a fillet.
pub const SHARP: f64 = 0.15;

/// A boundary that turns by no more than this runs straight on.
const STRAIGHT: f64 = 1e-6;

pub struct Fillets {
    shares: Vec<Share>,
}

/// The part that a chord has in the stress at one of its nodes.
struct Share {
    node: usize,
    /// The chord's first and last node.
    ends: [usize; 2],
    weight: f64,
}

/// A straight run of the boundary.
struct Chord {
    ends: [usize; 2],
    /// The nodes between the ends.
    inner: Vec<usize>,
    length: f64,
}

impl Fillets {
    pub fn new(mesh: &Mesh) -> Self {
        let chords = Boundary::new(mesh).fillet_chords();
        let mut meeting = vec![0.0; mesh.points.len()];
        for end in chords.iter().flat_map(|chord| chord.ends) {
            meeting[end] += 1.0;
        }
        let mut shares = Vec::new();
        for Chord { ends, inner, .. } in chords {
            shares.extend(inner.into_iter().map(|node| Share { node, ends, weight: 1.0 }));
            shares.extend(ends.map(|node| Share { node, ends, weight: 1.0 / meeting[node] }));
        }
        Self { shares }
    }

    /// The nodes that lie on a fillet.
    pub fn nodes(&self) -> impl Iterator<Item = usize> + '_ {
        self.shares.iter().map(|share| share.node)
    }

    /// The gradient of a field at each node, plus `extra`.
    pub fn stress(&self, mesh: &Mesh, field: &[f64], extra: impl Fn(Point) -> Point) -> Vec<Point> {
        let mut stress = nodal_stress(mesh, field, &extra);
        for node in self.nodes() {
            stress[node] = Point::zeros();
        }
        for &Share { node, ends: [first, last], weight } in &self.shares {
            let along = mesh.points[last] - mesh.points[first];
            let rise = field[last] - field[first] + extra(mesh.points[first]).dot(&along);
            stress[node] += along * (weight * rise / along.norm_squared());
        }
        stress
    }
}

/// The boundary's edges at each corner of a mesh.
struct Boundary<'a> {
    mesh: &'a Mesh,
    arriving: Vec<usize>,
    leaving: Vec<Option<usize>>,
}

impl<'a> Boundary<'a> {
    fn new(mesh: &'a Mesh) -> Self {
        let mut arriving = vec![0; mesh.points.len()];
        for edge in mesh.boundary_edges() {
            arriving[mesh.edges[edge][1]] = edge;
        }
        Self { mesh, arriving, leaving: mesh.leaving_edges() }
    }

    /// The size of the angle through which the boundary turns at a corner; zero at an inner one.
    fn kink(&self, corner: usize) -> f64 {
        let direction = |edge: usize| self.mesh.edge_vector(edge).normalize();
        self.leaving[corner].map_or(0.0, |edge| turn(direction(self.arriving[corner]), direction(edge)).abs())
    }

    fn is_blunt(&self, corner: usize) -> bool {
        (STRAIGHT..SHARP).contains(&self.kink(corner))
    }

    fn chord_from(&self, first: usize) -> Chord {
        let mut last = first;
        let mut inner = Vec::new();
        while let Some(edge) = self.leaving[last] {
            inner.push(self.mesh.middle_node(edge));
            last = self.mesh.edges[edge][1];
            if self.kink(last) > STRAIGHT {
                break;
            }
            inner.push(last);
        }
        Chord { ends: [first, last], inner, length: (self.mesh.points[last] - self.mesh.points[first]).norm() }
    }

    fn fillet_chords(&self) -> Vec<Chord> {
        let corners = self.mesh.points.len();
        let blunt = (0..corners).filter(|&corner| self.is_blunt(corner));
        let mut chords: Vec<Chord> = blunt.map(|corner| self.chord_from(corner)).collect();
        // A straight edge between two fillets is far longer than the chords beside it.
        let mut shortest = vec![f64::INFINITY; corners];
        for chord in &chords {
            for end in chord.ends {
                shortest[end] = shortest[end].min(chord.length);
            }
        }
        let is_short = |chord: &Chord| chord.ends.iter().all(|&end| chord.length < 3.0 * shortest[end]);
        chords.retain(|chord| self.is_blunt(chord.ends[1]) && is_short(chord));
        chords
    }
}
