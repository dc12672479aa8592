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
        let left = |z: f64| Point::new(self.web_centre(cell, z) + self.half_web(cell), z);
        let right = |z: f64| Point::new(self.web_centre(cell + 1, z) - self.half_web(cell + 1), z);
        let top = self.shape.top.value;
        let floor = self.floor();
        if left(top).x >= right(top).x || left(floor).x >= right(floor).x {
            return Err("the webs leave no room for a cell: make `web` thinner or `soffit` wider".into());
        }
        let haunch = Point::new(self.shape.haunch_length.value, 0.0);
        if 2.0 * haunch.x > right(top).x - left(top).x + 1e-9 {
            return Err("the haunches of a cell overlap: make the `haunch` shorter".into());
        }
        let foot = self.haunch_foot();
        Ok(vec![left(top) + haunch, right(top) - haunch, right(foot), right(floor), left(floor), left(foot)])
    }

    /// Half the deck's width, if it has cantilevers.
    fn deck_edge(&self) -> Result<Option<f64>, String> {
        let shape = self.shape;
        let over_webs = self.outer_face(0.0);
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
        let on_web = |z: f64| Point::new(self.outer_face(z), z);
        let mut half = match deck_edge {
            Some(edge) => {
                let under_tip = Point::new(edge, shape.cantilever_tip.value);
                vec![Point::new(edge, 0.0), under_tip, on_web(shape.cantilever_root.value)]
            }
            None => vec![on_web(0.0)],
        };
        half.push(on_web(shape.depth.value));
        half.iter().copied().chain(half.iter().rev().map(|p| Point::new(-p.x, p.y))).collect()
    }

    /// Web k runs from node 2k to node 2k + 1.
    fn walls(&self, deck_edge: Option<f64>) -> WallModel {
        let shape = self.shape;
        let cells = shape.cells;
        let deck = shape.top.value / 2.0;
        let node = |web: usize, z: f64| Point::new(self.web_centre(web, z), z);
        let mut nodes: Vec<Point> = (0..=cells).flat_map(|web| [node(web, deck), node(web, self.base())]).collect();
        let web = |k: usize| Wall::new(format!("web-{}", k + 1), 2 * k, 2 * k + 1, self.thickness(k));
        let top = |k: usize| Wall::new(format!("top-{}", k + 1), 2 * k, 2 * k + 2, shape.top.value);
        let bottom = |k: usize| Wall::new(format!("bottom-{}", k + 1), 2 * k + 1, 2 * k + 3, shape.bottom.value);
        let mut walls: Vec<Wall> = (0..=cells).map(web).collect();
        walls.extend((0..cells).map(top));
        walls.extend((0..cells).map(bottom));
        if let Some(edge) = deck_edge {
            let root = shape.cantilever_root;
            let tip = shape.cantilever_tip;
            let mean = (root.value + tip.value) / 2.0;
            let left = nodes.len();
            nodes.extend([Point::new(-edge, deck), Point::new(edge, deck)]);
            walls.push(Wall { gauges: vec![tip, root], ..Wall::new("cantilever-1", left, 0, mean) });
            walls.push(Wall { gauges: vec![root, tip], ..Wall::new("cantilever-2", 2 * cells, left + 1, mean) });
        }
        WallModel { nodes, walls, found: false }
    }
}
