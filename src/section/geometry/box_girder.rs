//! The outline and the mid-line walls of a `box`.

use super::region::Region;
use super::validate;
use crate::model::units::{Point, si};
use crate::model::{BoxShape, Ring, Wall, WallModel};

pub fn build(shape: &BoxShape) -> Result<(Region, WallModel), String> {
    let (depth, top, bottom, slope) = (shape.depth.value, shape.top.value, shape.bottom.value, shape.web_slope);
    let (root, tip) = (shape.cantilever_root.value, shape.cantilever_tip.value);
    let (haunch_length, haunch_depth) = (shape.haunch_length.value, shape.haunch_depth.value);
    let (cells, floor) = (shape.cells, depth - bottom);
    let level_web = shape.web.value * slope.hypot(1.0);
    let outer_face = |z: f64| shape.soffit.value / 2.0 + slope * (depth - z);
    let (z_top, z_bottom) = (top / 2.0, depth - bottom / 2.0);
    let half_base = outer_face(z_bottom) - level_web / 2.0;
    let web_centre = |web: usize, z: f64| match web {
        0 => level_web / 2.0 - outer_face(z),
        _ if web == cells => outer_face(z) - level_web / 2.0,
        _ => half_base * (2.0 * web as f64 / cells as f64 - 1.0),
    };
    let is_outer = |web: usize| web == 0 || web == cells;
    let half_web = |web: usize| if is_outer(web) { level_web } else { shape.inner_web.value } / 2.0;

    if top >= floor {
        return Err("`top` and `bottom` together fill the `depth`: make the slabs thinner or the box deeper".into());
    }
    if top + haunch_depth >= floor {
        return Err("the `haunch` reaches the bottom slab: make it shallower".into());
    }
    let mut holes = Vec::new();
    for cell in 0..cells {
        let left = |z: f64| Point::new(web_centre(cell, z) + half_web(cell), z);
        let right = |z: f64| Point::new(web_centre(cell + 1, z) - half_web(cell + 1), z);
        if left(top).x >= right(top).x || left(floor).x >= right(floor).x {
            return Err("the webs leave no room for a cell: make `web` thinner or `soffit` wider".into());
        }
        if 2.0 * haunch_length > right(top).x - left(top).x + 1e-9 {
            return Err("the haunches of a cell overlap: make the `haunch` shorter".into());
        }
        let (along, foot) = (Point::new(haunch_length, 0.0), top + haunch_depth);
        holes.push(vec![left(top) + along, right(top) - along, right(foot), right(floor), left(floor), left(foot)]);
    }

    let half_width = shape.width.map(|width| width.value / 2.0);
    if half_width.is_some_and(|half| half < outer_face(0.0) - 1e-9) {
        return Err(format!("`width` is less than the {:.3} m over the webs at the top", 2.0 * outer_face(0.0)));
    }
    let half_width = half_width.filter(|&half| half > outer_face(0.0) + 1e-6);
    if half_width.is_some() && root.max(tip) >= depth {
        return Err("the `cantilever` is as deep as the box: make it thinner".into());
    }
    let mut half: Ring = match half_width {
        Some(edge) => vec![Point::new(edge, 0.0), Point::new(edge, tip), Point::new(outer_face(root), root)],
        None => vec![Point::new(outer_face(0.0), 0.0)],
    };
    half.push(Point::new(outer_face(depth), depth));
    let outline = half.iter().copied().chain(half.iter().rev().map(|p| Point::new(-p.x, p.y))).collect();
    let (outline, holes) = validate::sound(&outline, &holes).map_err(|defect| format!("in this box {defect}"))?;

    // Web k runs from node 2k to node 2k + 1.
    let node = |web: usize, z: f64| Point::new(web_centre(web, z), z);
    let mut nodes: Vec<Point> = (0..=cells).flat_map(|web| [node(web, z_top), node(web, z_bottom)]).collect();
    let thickness = |web: usize| if is_outer(web) { shape.web.value } else { shape.inner_web.value };
    let mut walls: Vec<Wall> =
        (0..=cells).map(|k| Wall::new(format!("web-{}", k + 1), 2 * k, 2 * k + 1, thickness(k))).collect();
    walls.extend((0..cells).map(|k| Wall::new(format!("top-{}", k + 1), 2 * k, 2 * k + 2, top)));
    walls.extend((0..cells).map(|k| Wall::new(format!("bottom-{}", k + 1), 2 * k + 1, 2 * k + 3, bottom)));
    if let Some(edge) = half_width {
        let (left, mean) = (nodes.len(), (root + tip) / 2.0);
        nodes.extend([Point::new(-edge, z_top), Point::new(edge, z_top)]);
        walls.push(Wall { gauges: vec![si(tip), si(root)], ..Wall::new("cantilever-1", left, 0, mean) });
        walls.push(Wall { gauges: vec![si(root), si(tip)], ..Wall::new("cantilever-2", 2 * cells, left + 1, mean) });
    }
    Ok((Region::new(&outline, &holes), WallModel { nodes, walls, found: false }))
}
