//! The walls of an outline: those that the user gives are fitted to it, and else they are looked for.

use crate::derivation::Unit;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::WallModel;
use crate::section::geometry::core::convex_core;
use crate::section::geometry::region::Region;
use crate::section::walls::find::{Doubt, find_walls};
use crate::section::walls::fit::{Fit, fit};
use crate::wording::{Text, text};

/// `node` is where the case gives `model`.
pub fn fit_given(reader: &mut Reader, node: &Node, model: &mut WallModel, region: &Region) -> Option<()> {
    for (fit, wall) in fit(model, region).into_iter().zip(&model.walls) {
        if fit == Fit::Outside {
            let message = format!(
                "the wall `{}` stands out of the outline: put it on the mid-line, no thicker than the concrete",
                wall.name
            );
            return reader.fail(node.at("walls").at(&wall.name), message);
        }
        if fit == Fit::OffCentre {
            reader.warn(text!("warn.off-centre", wall.name));
        }
    }
    Some(())
}

/// Where none can be found, the section goes on without walls, and a warning says why.
pub fn find(reader: &mut Reader, section: &str, region: &Region) -> Option<WallModel> {
    let found = find_walls(region);
    // A solid section with kerbs needs none.
    if let (Err(doubt), None) = (&found, convex_core(region)) {
        reader.warn(warning(*doubt, section));
    }
    found.ok()
}

fn warning(doubt: Doubt, section: &str) -> Text {
    match doubt {
        Doubt::Hole => text!("why.small-hole", section),
        Doubt::NoWeb => text!("why.no-web", section),
        Doubt::NotStraight => text!("why.no-flat-walls", section),
        Doubt::LeftOut(place) => text!("why.walls-miss-part", section, Unit::M.show(place.x), Unit::M.show(place.y)),
        Doubt::Unlike => text!("why.walls-miss-area", section),
    }
}
