//! Triangles over a region: a quality mesh from `spade`, refined by bisecting longest edges.

use crate::model::units::Point;
use crate::section::geometry::region::{Region, bounds};
use spade::{AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation};
use std::collections::HashMap;
use std::sync::OnceLock;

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

fn too_fine() -> String {
    format!("the shape needs more than {MOST_TRIANGLES} triangles: remove hair-thin parts and tiny edges")
}

impl Mesh {
    /// `region` is about one unit across.
    pub fn new(region: &Region, largest_area: f64) -> Result<Self, String> {
        let failed = || "the shape cannot be meshed: look for edges that nearly touch".to_owned();
        let (mut vertices, mut constraints) = (Vec::new(), Vec::new());
        for ring in &region.rings {
            let first = vertices.len();
            vertices.extend(ring.iter().map(|p| spade::mitigate_underflow(Point2::new(p.x, p.y))));
            constraints.extend((0..ring.len()).map(|i| [first + i, first + (i + 1) % ring.len()]));
        }
        let mut crossed = false;
        let mut delaunay =
            ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(vertices, constraints, |_| {
                crossed = true
            })
            .map_err(|_| failed())?;
        if crossed {
            return Err(failed());
        }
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
        refined.excluded_faces.iter().for_each(|face| outside[face.index()] = true);
        let mut numbers = vec![usize::MAX; delaunay.num_vertices()];
        let (mut points, mut triangles) = (Vec::new(), Vec::new());
        for face in delaunay.inner_faces().filter(|face| !outside[face.index()]) {
            triangles.push(face.vertices().map(|vertex| {
                if numbers[vertex.index()] == usize::MAX {
                    numbers[vertex.index()] = points.len();
                    points.push(Point::new(vertex.position().x, vertex.position().y));
                }
                numbers[vertex.index()]
            }));
        }
        // Refining keeps this order, and a large mesh is solved faster where neighbours follow each other.
        triangles.sort_by(|a, b| points[a[0]].sum().total_cmp(&points[b[0]].sum()));
        let mesh = Self::connect(points, triangles)?;
        // spade says nothing when it drops part of a shape.
        let area: f64 = (0..mesh.triangles.len()).map(|t| mesh.area(t)).sum();
        if (area / region.area() - 1.0).abs() < 1e-7 { Ok(mesh) } else { Err(failed()) }
    }

    fn connect(points: Vec<Point>, triangles: Vec<[usize; 3]>) -> Result<Self, String> {
        if triangles.len() > MOST_TRIANGLES {
            return Err(too_fine());
        }
        // Each point heads a chain of the edges that lead from it to higher-numbered points.
        let (mut head, mut chain) = (vec![usize::MAX; points.len()], Vec::with_capacity(2 * triangles.len()));
        let mut edges: Vec<[usize; 2]> = Vec::with_capacity(2 * triangles.len());
        let mut on_boundary = Vec::with_capacity(2 * triangles.len());
        let mut number = |a: usize, b: usize| {
            let mut edge = head[a.min(b)];
            while edge != usize::MAX && edges[edge] != [b, a] {
                edge = chain[edge];
            }
            if edge == usize::MAX {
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

    /// The corners are nodes, and after them the middle of each edge.
    pub fn node_count(&self) -> usize {
        self.points.len() + self.edges.len()
    }

    pub fn nodes(&self, triangle: usize) -> [usize; 6] {
        let ([a, b, c], [d, e, f]) = (self.triangles[triangle], self.sides[triangle].map(|e| e + self.points.len()));
        [a, b, c, d, e, f]
    }

    pub fn node(&self, node: usize) -> Point {
        match node.checked_sub(self.points.len()) {
            Some(edge) => (self.points[self.edges[edge][0]] + self.points[self.edges[edge][1]]) / 2.0,
            None => self.points[node],
        }
    }

    /// The triangle that holds `p`, or comes nearest to it, with the area coordinates of `p` in it.
    pub fn locate(&self, p: Point) -> (usize, [f64; 3]) {
        // A mesh is scaled to about unit size.
        let square = |p: Point| [p.x, p.y].map(|x| (8.0 * x.clamp(-16.0, 16.0)).floor() as i32);
        let squares = self.squares.get_or_init(|| {
            let mut squares = HashMap::<_, Vec<usize>>::new();
            for triangle in 0..self.triangles.len() {
                let (min, max) = bounds(self.corners(triangle));
                let (min, max) = (square(min), square(max));
                for at in (min[0]..=max[0]).flat_map(|i| (min[1]..=max[1]).map(move |j| [i, j])) {
                    squares.entry(at).or_default().push(triangle);
                }
            }
            squares
        });
        let mut best = (f64::NEG_INFINITY, 0, [0.0; 3]);
        for triangle in squares.get(&square(p)).into_iter().flatten().copied().chain(0..self.triangles.len()) {
            let [a, b, c] = self.corners(triangle).map(|corner| corner - p);
            let shares = [b.perp(&c), c.perp(&a), a.perp(&b)].map(|part| part / (b - a).perp(&(c - a)));
            let least = shares[0].min(shares[1]).min(shares[2]);
            if least > best.0 {
                best = (least, triangle, shares);
            }
            if least >= -1e-9 {
                break;
            }
        }
        (best.1, best.2)
    }

    /// Quarters the marked triangles, and bisects their neighbours so that no node hangs.
    pub fn refine(&self, marked: impl Fn(usize) -> bool) -> Result<Self, String> {
        let length = |edge: usize| (self.points[self.edges[edge][0]] - self.points[self.edges[edge][1]]).norm_squared();
        let longest =
            |sides: &[usize; 3]| (1..3).fold(0, |k, i| if length(sides[i]) > length(sides[k]) { i } else { k });
        let longest: Vec<usize> = self.sides.iter().map(longest).collect();
        let mut split = vec![false; self.edges.len()];
        for triangle in (0..self.triangles.len()).filter(|&t| marked(t)) {
            self.sides[triangle].iter().for_each(|&edge| split[edge] = true);
        }
        let mut spreading = true;
        while std::mem::take(&mut spreading) {
            for (sides, &k) in self.sides.iter().zip(&longest) {
                if !split[sides[k]] && sides.iter().any(|&edge| split[edge]) {
                    (split[sides[k]], spreading) = (true, true);
                }
            }
        }
        let mut points = self.points.clone();
        let mut middle = vec![None; self.edges.len()];
        for edge in (0..self.edges.len()).filter(|&edge| split[edge]) {
            middle[edge] = Some(points.len());
            points.push(self.node(self.points.len() + edge));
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
}
