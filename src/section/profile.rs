//! A shape with its outline and its walls.

use super::geometry::box_girder;
use super::geometry::core::convex_core;
use super::geometry::region::{Geometry, Region};
use super::walls::fit;
use super::walls::gauges::Gauges;
use super::walls::thin_walled::ThinWalled;
use crate::model::Shape;
use crate::model::units::Point;
use crate::section::solid::warping::{Accuracy, Solid};
use std::sync::OnceLock;

/// The peak of the elastic shear stress in a rectangle or a triangle, over the mean. A rounder section has less.
pub const ELASTIC_PEAK: f64 = 1.5;

/// An outline has a corner where it turns by this much, in radians.
pub const SHARP_CORNER: f64 = 0.35;

/// A shape with the values that need no mesh until they are asked for.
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
    core_modulus: OnceLock<f64>,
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
        Ok(Self { geometry: region.geometry(), thin, gauges, core, region, left_out, core_modulus: OnceLock::new() })
    }

    /// The torque over the peak of its elastic shear stress in the core. It is 0 where there is no core to mesh.
    pub fn core_torsion_modulus(&self) -> f64 {
        let meshed = || Solid::new(self.core.as_ref()?, Accuracy::VALUES).ok();
        *self.core_modulus.get_or_init(|| meshed().map_or(0.0, |solid| solid.wt))
    }

    pub fn is_round(&self) -> bool {
        self.region.corners().all(|corner| corner.turn.abs() < SHARP_CORNER)
    }

    /// Walls, but no cell.
    pub fn is_open(&self) -> bool {
        match &self.thin {
            Some(thin) => thin.cells == 0,
            None => self.region.holes().is_empty() && !self.region.is_compact(),
        }
    }
}
