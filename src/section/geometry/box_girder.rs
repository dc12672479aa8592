//! The outline and the mid-line walls of a `box`.

use super::region::Region;
use super::validate;
use crate::model::units::Point;
use crate::model::{BoxShape, Ring, Wall, WallModel};

pub fn build(shape: &BoxShape) -> Result<(Region, WallModel), String> {
    let girder = BoxGirder { shape };
    if shape.top.value >= girder.floor() {
        return Err("`top` and `bottom` together fill the `depth`: make the slabs thinner or the box deeper".into());
    }
    if girder.haunch_foot() >= girder.floor() {
        return Err("the `haunch` reaches the bottom slab: make it shallower".into());
    }
    if girder.on_deck(|z| girder.outer_face(z) * shape.crossfall.signum(), girder.haunch_foot()).y >= girder.floor() {
        return Err("the `crossfall` brings the deck down to the bottom slab: make it less, or the box deeper".into());
    }
    let holes = (0..shape.cells).map(|cell| girder.cell(cell)).collect::<Result<Vec<_>, _>>()?;
    let deck_edge = girder.deck_edge()?;
    let (outline, holes) =
        validate::sound(&girder.outline(deck_edge), &holes).map_err(|defect| format!("in this box {defect}"))?;
    Ok((Region::new(&outline, &holes), girder.walls(deck_edge)))
}

/// Levels z are measured down from the deck, and webs are counted from the left.
struct BoxGirder<'a> {
    shape: &'a BoxShape,
}

impl BoxGirder<'_> {
    /// The level of the bottom slab's upper face.
    fn floor(&self) -> f64 {
        self.shape.depth.value - self.shape.bottom.value
    }

    fn haunch_foot(&self) -> f64 {
        self.shape.top.value + self.shape.haunch_depth.value
    }

    /// The level of the bottom slab's mid-line.
    fn base(&self) -> f64 {
        self.shape.depth.value - self.shape.bottom.value / 2.0
    }

    /// Half the width over the outer webs.
    fn outer_face(&self, z: f64) -> f64 {
        self.shape.soffit.value / 2.0 + self.shape.web_slope * (self.shape.depth.value - z)
    }

    /// Where an upright or leaning line, given as its y at each z, lies `below` the deck's face.
    fn on_deck(&self, line: impl Fn(f64) -> f64, below: f64) -> Point {
        let crossfall = self.shape.crossfall;
        let lean = line(1.0) - line(0.0);
        let z = (below + crossfall * line(0.0)) / (1.0 - crossfall * lean);
        Point::new(line(z), z)
    }

    fn is_outer(&self, web: usize) -> bool {
        web == 0 || web == self.shape.cells
    }

    fn thickness(&self, web: usize) -> f64 {
        if self.is_outer(web) { self.shape.web.value } else { self.shape.inner_web.value }
    }

    /// Half a web's width, measured level.
    fn half_web(&self, web: usize) -> f64 {
        let slope = if self.is_outer(web) { self.shape.web_slope } else { 0.0 };
        self.thickness(web) * slope.hypot(1.0) / 2.0
    }

    /// Inner webs are upright, and divide the bottom slab evenly.
    fn web_centre(&self, web: usize, z: f64) -> f64 {
        let outer = |z: f64| self.outer_face(z) - self.half_web(0);
        if web == 0 {
            -outer(z)
        } else if web == self.shape.cells {
            outer(z)
        } else {
            outer(self.base()) * (2.0 * web as f64 / self.shape.cells as f64 - 1.0)
        }
    }

    fn cell(&self, cell: usize) -> Result<Ring, String> {
        let left_face = |z: f64| self.web_centre(cell, z) + self.half_web(cell);
        let right_face = |z: f64| self.web_centre(cell + 1, z) - self.half_web(cell + 1);
        let left = |below: f64| self.on_deck(left_face, below);
        let right = |below: f64| self.on_deck(right_face, below);
        let top = self.shape.top.value;
        let floor = self.floor();
        if left(top).x >= right(top).x || left_face(floor) >= right_face(floor) {
            return Err("the webs leave no room for a cell: make `web` thinner or `soffit` wider".into());
        }
        let haunch = Point::new(1.0, self.shape.crossfall) * self.shape.haunch_length.value;
        if 2.0 * haunch.x > right(top).x - left(top).x + 1e-9 {
            return Err("the haunches of a cell overlap: make the `haunch` shorter".into());
        }
        let foot = self.haunch_foot();
        let [bottom_left, bottom_right] = [left_face(floor), right_face(floor)].map(|y| Point::new(y, floor));
        Ok(vec![left(top) + haunch, right(top) - haunch, right(foot), bottom_right, bottom_left, left(foot)])
    }

    /// Half the deck's width, if it has cantilevers.
    fn deck_edge(&self) -> Result<Option<f64>, String> {
        let shape = self.shape;
        let over_web = |side: f64| self.on_deck(|z| side * self.outer_face(z), 0.0).x.abs();
        let over_webs = over_web(-1.0).max(over_web(1.0));
        let edge = shape.width.map(|width| width.value / 2.0);
        if edge.is_some_and(|edge| edge < over_webs - 1e-9) {
            return Err(format!("`width` is less than the {:.3} m over the webs at the top", 2.0 * over_webs));
        }
        let edge = edge.filter(|&edge| edge > over_webs + 1e-6);
        if edge.is_some() && shape.cantilever_root.value.max(shape.cantilever_tip.value) >= shape.depth.value {
            return Err("the `cantilever` is as deep as the box: make it thinner".into());
        }
        Ok(edge)
    }

    fn outline(&self, deck_edge: Option<f64>) -> Ring {
        let shape = self.shape;
        let half = |side: f64| {
            let on_web = |below: f64| self.on_deck(|z| side * self.outer_face(z), below);
            let mut half = match deck_edge {
                Some(edge) => {
                    let at_edge = |below: f64| self.on_deck(|_| side * edge, below);
                    vec![at_edge(0.0), at_edge(shape.cantilever_tip.value), on_web(shape.cantilever_root.value)]
                }
                None => vec![on_web(0.0)],
            };
            half.push(Point::new(side * shape.soffit.value / 2.0, shape.depth.value));
            half
        };
        half(1.0).into_iter().chain(half(-1.0).into_iter().rev()).collect()
    }

    /// Web k runs from node 2k to node 2k + 1.
    fn walls(&self, deck_edge: Option<f64>) -> WallModel {
        let shape = self.shape;
        let cells = shape.cells;
        let deck = shape.top.value / 2.0;
        let head = |web: usize| self.on_deck(|z| self.web_centre(web, z), deck);
        let foot = |web: usize| Point::new(self.web_centre(web, self.base()), self.base());
        // The slab's depths are given upright.
        let square = 1.0 / shape.crossfall.hypot(1.0);
        let mut nodes: Vec<Point> = (0..=cells).flat_map(|web| [head(web), foot(web)]).collect();
        let web = |k: usize| Wall::new(format!("web-{}", k + 1), 2 * k, 2 * k + 1, self.thickness(k));
        let top = |k: usize| Wall::new(format!("top-{}", k + 1), 2 * k, 2 * k + 2, shape.top.value * square);
        let bottom = |k: usize| Wall::new(format!("bottom-{}", k + 1), 2 * k + 1, 2 * k + 3, shape.bottom.value);
        let mut walls: Vec<Wall> = (0..=cells).map(web).collect();
        walls.extend((0..cells).map(top));
        walls.extend((0..cells).map(bottom));
        if let Some(edge) = deck_edge {
            let root = shape.cantilever_root * square;
            let tip = shape.cantilever_tip * square;
            let mean = (root.value + tip.value) / 2.0;
            let left = nodes.len();
            nodes.extend([-edge, edge].map(|y| self.on_deck(|_| y, deck)));
            walls.push(Wall { gauges: vec![tip, root], ..Wall::new("cantilever-1", left, 0, mean) });
            walls.push(Wall { gauges: vec![root, tip], ..Wall::new("cantilever-2", 2 * cells, left + 1, mean) });
        }
        WallModel { nodes, walls, found: false }
    }
}
