//! Finds the mid-line walls of a section that is given only as an outline.
//!
//! Level cuts show the webs, as concrete between two upright faces. Upright cuts then show the slabs between and beside
//! them. Each gets a straight line, the lines are joined where they cross, and the result is held against the outline.

mod assembly;
mod audit;
mod joints;
mod outstand;
mod plate;
mod slabs;
mod slices;
mod span;
#[cfg(test)]
mod tests;
mod webs;

pub use audit::Doubt;

use crate::model::WallModel;
use crate::model::units::Point;
use crate::section::geometry::region::{Region, bounds};
use nalgebra::Rotation2;
use outstand::GREATEST_CROSSFALL;

/// A web's faces run no more than this sideways for each unit of depth.
const WEB_LEAN: f64 = 2.5;
/// The same for the flanks of a solid slab, which are tried where no such webs do.
const FLANK_LEAN: f64 = 6.0;
/// A hole lower than this share of the webs is a duct: as a cell it would double the stirrups beside it.
const LOWEST_CELL: f64 = 0.3;

/// The walls, named as a `box` names them.
pub fn find_walls(region: &Region) -> Result<WallModel, Doubt> {
    // Survey coordinates would cost the fitted lines their digits.
    let (min, max) = bounds(region.outline().iter().copied());
    let origin = Point::new((min.x + max.x) / 2.0, min.y);
    let tilt = Rotation2::new(crossfall(region));
    let level = region.map(|corner| tilt.inverse() * (corner - origin));
    let placed = |place: Point| tilt * place + origin;
    match find_in_level(&level, WEB_LEAN).or_else(|doubt| find_in_level(&level, FLANK_LEAN).or(Err(doubt))) {
        Ok(model) => Ok(WallModel { nodes: model.nodes.iter().copied().map(placed).collect(), ..model }),
        Err(Doubt::LeftOut(place)) => Err(Doubt::LeftOut(placed(place))),
        Err(doubt) => Err(doubt),
    }
}

/// The angle of the flat faces, taken together. A wide spine may fall by more than it stands out.
fn crossfall(region: &Region) -> f64 {
    let rightward = region.edges().map(|(from, to)| (to - from) * (to.x - from.x).signum());
    let run: Point = rightward.filter(|run| run.y.abs() < GREATEST_CROSSFALL * run.x).sum();
    if run.x > 0.0 { run.y.atan2(run.x) } else { 0.0 }
}

fn find_in_level(region: &Region, lean: f64) -> Result<WallModel, Doubt> {
    let uprights = webs::uprights(region, lean);
    if uprights.webs.is_empty() {
        return Err(if region.holes().is_empty() { Doubt::NoWeb } else { Doubt::Hole });
    }
    let depth = uprights.webs.iter().map(|web| web.whole.height()).fold(0.0, f64::max);
    let mut extents = region.holes().iter().map(|hole| bounds(hole.iter().copied()));
    if extents.any(|(min, max)| max.y - min.y < LOWEST_CELL * depth) {
        return Err(Doubt::Hole);
    }
    let slabs = slabs::slabs(region, &uprights.webs);
    if slabs.iter().any(|slab| slab.outgrows(&uprights.webs)) {
        return Err(Doubt::NoWeb);
    }
    let assembly = assembly::assemble(region, &uprights, &slabs).ok_or(Doubt::NotStraight)?;
    audit::audit(&assembly, region)?;
    Ok(assembly.model)
}
