//! Triangles over a region: a quality mesh from `spade`, refined by bisecting longest edges.

use super::element::Element;
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::{Region, bounds};
use spade::{AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation};
use std::collections::HashMap;
use std::sync::OnceLock;

type Delaunay = ConstrainedDelaunayTriangulation<Point2<f64>>;

pub const MOST_TRIANGLES: usize = 500_000;

#[derive(Clone, Debug)]
pub struct Mesh {
    pub points: Vec<Point>,
    /// Counter-clockwise corners.
    pub triangles: Vec<[usize; 3]>,
    /// The two corners of each edge.
    pub edges: Vec<[usize; 2]>,
    /// For each triangle, the edge opposite each corner.
    pub sides: Vec<[usize; 3]>,
    /// Whether each edge lies on the boundary. Such an edge runs with the material on its left.
    pub on_boundary: Vec<bool>,
    /// The triangles that reach into each square, found when a place is first looked for.
    squares: OnceLock<HashMap<[i32; 2], Vec<usize>>>,
}

/// A place in a mesh.
pub struct Location {
    pub triangle: usize,
    /// Area coordinates.
    pub at: [f64; 3],
}

/// Stands for a point or an edge that has no number.
const NONE: usize = usize::MAX;

fn unmeshable() -> String {
    "the shape cannot be meshed: look for edges that nearly touch".into()
}

fn too_fine() -> String {
    format!("the shape needs more than {MOST_TRIANGLES} triangles: remove hair-thin parts and tiny edges")
}

impl Mesh {
    /// `region` is about one unit across.
    pub fn new(region: &Region, largest_area: f64) -> Result<Self, String> {
        let mut delaunay = triangulate(region)?;
        let refined = delaunay.refine(
            RefinementParameters::new()
                .exclude_outer_faces(true)
                .with_angle_limit(AngleLimit::from_deg(25.0))
                .with_max_allowed_area(largest_area)
                .with_min_required_area(1e-10)
                .with_max_additional_vertices(MOST_TRIANGLES),
        );
        if !refined.refinement_complete {
            return Err(too_fine());
        }
        let mut outside = vec![false; delaunay.num_all_faces()];
        for face in &refined.excluded_faces {
            outside[face.index()] = true;
        }
        let mut numbers = vec![NONE; delaunay.num_vertices()];
        let mut points = Vec::new();
        let mut triangles = Vec::new();
        for face in delaunay.inner_faces().filter(|face| !outside[face.index()]) {
            triangles.push(face.vertices().map(|vertex| {
                if numbers[vertex.index()] == NONE {
                    numbers[vertex.index()] = points.len();
                    points.push(Point::new(vertex.position().x, vertex.position().y));
                }
                numbers[vertex.index()]
            }));
        }
        // Refining keeps this order, and a large mesh is solved faster where neighbours follow each other.
        triangles.sort_by_number(|corners| points[corners[0]].sum());
        let mesh = Self::connect(points, triangles)?;
        // spade says nothing when it drops part of a shape.
        let area: f64 = (0..mesh.triangles.len()).map(|t| mesh.area(t)).sum();
        if (area / region.area() - 1.0).abs() < 1e-7 { Ok(mesh) } else { Err(unmeshable()) }
    }

    fn connect(points: Vec<Point>, triangles: Vec<[usize; 3]>) -> Result<Self, String> {
        if triangles.len() > MOST_TRIANGLES {
            return Err(too_fine());
        }
        // Each point heads a chain of the edges that lead from it to higher-numbered points.
        let mut head = vec![NONE; points.len()];
        let mut chain = Vec::with_capacity(2 * triangles.len());
        let mut edges: Vec<[usize; 2]> = Vec::with_capacity(2 * triangles.len());
        let mut on_boundary = Vec::with_capacity(2 * triangles.len());
        let mut number = |a: usize, b: usize| {
            let mut edge = head[a.min(b)];
            while edge != NONE && edges[edge] != [b, a] {
                edge = chain[edge];
            }
            if edge == NONE {
                chain.push(std::mem::replace(&mut head[a.min(b)], edges.len()));
                edges.push([a, b]);
                on_boundary.push(true);
                return edges.len() - 1;
            }
            on_boundary[edge] = false;
            edge
        };
        let sides = triangles.iter().map(|&[a, b, c]| [number(b, c), number(c, a), number(a, b)]).collect();
        Ok(Self { points, triangles, edges, sides, on_boundary, squares: OnceLock::new() })
    }

    pub fn corners(&self, triangle: usize) -> [Point; 3] {
        self.triangles[triangle].map(|i| self.points[i])
    }

    pub fn area(&self, triangle: usize) -> f64 {
        let [a, b, c] = self.corners(triangle);
        (b - a).perp(&(c - a)) / 2.0
    }

    pub(super) fn element(&self, triangle: usize) -> Element {
        Element::new(self.corners(triangle))
    }

    /// From an edge's first corner to its second.
    pub fn edge_vector(&self, edge: usize) -> Point {
        let [from, to] = self.edges[edge];
        self.points[to] - self.points[from]
    }

    pub fn boundary_edges(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.edges.len()).filter(|&edge| self.on_boundary[edge])
    }

    /// For each corner, the edge of the boundary that starts there.
    pub fn leaving_edges(&self) -> Vec<Option<usize>> {
        let mut leaving = vec![None; self.points.len()];
        for edge in self.boundary_edges() {
            leaving[self.edges[edge][0]] = Some(edge);
        }
        leaving
    }

    /// The corners are nodes, and after them the middle of each edge.
    pub fn node_count(&self) -> usize {
        self.points.len() + self.edges.len()
    }

    pub fn middle_node(&self, edge: usize) -> usize {
        self.points.len() + edge
    }

    pub fn nodes(&self, triangle: usize) -> [usize; 6] {
        let [a, b, c] = self.triangles[triangle];
        let [d, e, f] = self.sides[triangle].map(|edge| self.middle_node(edge));
        [a, b, c, d, e, f]
    }

    pub fn node(&self, node: usize) -> Point {
        match node.checked_sub(self.points.len()) {
            Some(edge) => (self.points[self.edges[edge][0]] + self.points[self.edges[edge][1]]) / 2.0,
            None => self.points[node],
        }
    }

    /// The triangle that holds `p`, or comes nearest to it.
    pub fn locate(&self, p: Point) -> Location {
        let squares = self.squares.get_or_init(|| self.sort_into_squares());
        let nearby = squares.get(&square(p)).into_iter().flatten().copied();
        let mut best = Location { triangle: 0, at: [0.0; 3] };
        let mut best_depth = f64::NEG_INFINITY;
        for triangle in nearby.chain(0..self.triangles.len()) {
            let [a, b, c] = self.corners(triangle).map(|corner| corner - p);
            let at = [b.perp(&c), c.perp(&a), a.perp(&b)].map(|part| part / (b - a).perp(&(c - a)));
            let depth = at[0].min(at[1]).min(at[2]);
            if depth > best_depth {
                best = Location { triangle, at };
                best_depth = depth;
            }
            if depth >= -1e-9 {
                break;
            }
        }
        best
    }

    fn sort_into_squares(&self) -> HashMap<[i32; 2], Vec<usize>> {
        let mut squares = HashMap::<_, Vec<usize>>::new();
        for triangle in 0..self.triangles.len() {
            let (min, max) = bounds(self.corners(triangle));
            let [left, top] = square(min);
            let [right, bottom] = square(max);
            for column in left..=right {
                for row in top..=bottom {
                    squares.entry([column, row]).or_default().push(triangle);
                }
            }
        }
        squares
    }

    /// Quarters the marked triangles, and bisects their neighbours so that no node hangs.
    pub fn refine(&self, marked: impl Fn(usize) -> bool) -> Result<Self, String> {
        let longest: Vec<usize> = self.sides.iter().map(|sides| self.longest_of(sides)).collect();
        let split = self.edges_to_split(marked, &longest);
        let mut points = self.points.clone();
        let mut middle = vec![None; self.edges.len()];
        for edge in (0..self.edges.len()).filter(|&edge| split[edge]) {
            middle[edge] = Some(points.len());
            points.push(self.node(self.middle_node(edge)));
        }
        let mut triangles = Vec::with_capacity(2 * self.triangles.len());
        for ((corners, sides), &k) in self.triangles.iter().zip(&self.sides).zip(&longest) {
            let [a, b, c] = [0, 1, 2].map(|i| corners[(k + i) % 3]);
            let [Some(bc), ca, ab] = [0, 1, 2].map(|i| middle[sides[(k + i) % 3]]) else {
                triangles.push(*corners);
                continue;
            };
            for (from, to, between) in [(a, b, ab), (c, a, ca)] {
                match between {
                    Some(m) => triangles.extend([[from, m, bc], [m, to, bc]]),
                    None => triangles.push([from, to, bc]),
                }
            }
        }
        Self::connect(points, triangles)
    }

    /// Which of a triangle's three sides is the longest.
    fn longest_of(&self, sides: &[usize; 3]) -> usize {
        let lengths = sides.map(|edge| self.edge_vector(edge).norm_squared());
        (1..3).fold(0, |longest, side| if lengths[side] > lengths[longest] { side } else { longest })
    }

    /// All sides of the marked triangles, and the longest side of any triangle that has another one split.
    fn edges_to_split(&self, marked: impl Fn(usize) -> bool, longest: &[usize]) -> Vec<bool> {
        let mut split = vec![false; self.edges.len()];
        for edge in (0..self.triangles.len()).filter(|&t| marked(t)).flat_map(|t| self.sides[t]) {
            split[edge] = true;
        }
        let mut is_spreading = true;
        while is_spreading {
            is_spreading = false;
            for (sides, &side) in self.sides.iter().zip(longest) {
                if !split[sides[side]] && sides.iter().any(|&edge| split[edge]) {
                    split[sides[side]] = true;
                    is_spreading = true;
                }
            }
        }
        split
    }
}

/// Triangles between the region's own corners, with its edges kept.
fn triangulate(region: &Region) -> Result<Delaunay, String> {
    let mut vertices = Vec::new();
    let mut constraints = Vec::new();
    for ring in &region.rings {
        let first = vertices.len();
        vertices.extend(ring.iter().map(|p| spade::mitigate_underflow(Point2::new(p.x, p.y))));
        constraints.extend((0..ring.len()).map(|i| [first + i, first + (i + 1) % ring.len()]));
    }
    let mut crossed = false;
    let delaunay = Delaunay::try_bulk_load_cdt(vertices, constraints, |_| crossed = true);
    delaunay.ok().filter(|_| !crossed).ok_or_else(unmeshable)
}

/// The column and row of the square that holds `p`. A mesh is scaled to about unit size.
fn square(p: Point) -> [i32; 2] {
    [p.x, p.y].map(|x| (8.0 * x.clamp(-16.0, 16.0)).floor() as i32)
}
