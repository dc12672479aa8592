//! A shape with its outline and its walls.

use super::geometry::box_girder;
use super::geometry::core::convex_core;
use super::geometry::region::{Geometry, Region};
use super::walls::fit;
use super::walls::gauges::Gauges;
use super::walls::thin_walled::ThinWalled;
use crate::model::Shape;
use crate::model::units::Point;

/// A shape with the values that need no mesh.
#[derive(Clone, Debug)]
pub struct Profile {
    pub region: Region,
    pub geometry: Geometry,
    pub thin: Option<ThinWalled>,
    /// For each wall.
    pub gauges: Vec<Gauges>,
    /// Without walls: the convex body that carries shear and torsion, if there is one.
    pub core: Option<Region>,
    /// A place in concrete that the given walls do not cover.
    pub left_out: Option<Point>,
}

impl Profile {
    pub fn new(shape: &Shape) -> Result<Self, String> {
        let (region, walls) = match shape {
            Shape::Box(shape) => box_girder::build(shape).map(|(region, walls)| (region, Some(walls)))?,
            Shape::Outline { outline, holes, walls, .. } => (Region::new(outline, holes), walls.clone()),
        };
        let given = walls.as_ref().filter(|walls| !walls.found && !matches!(shape, Shape::Box(_)));
        let left_out = given.and_then(|walls| fit::left_out(walls, &region));
        let thin = walls.map(ThinWalled::new).transpose()?;
        let gauges = thin.as_ref().map_or_else(Vec::new, |thin| Gauges::of_walls(thin, &region));
        let core = if thin.is_none() { convex_core(&region) } else { None };
        Ok(Self { geometry: region.geometry(), thin, gauges, core, region, left_out })
    }

    /// Walls, but no cell.
    pub fn is_open(&self) -> bool {
        match &self.thin {
            Some(thin) => thin.cells == 0,
            None => self.region.holes().is_empty() && !self.region.is_compact(),
        }
    }
}
