//! The wind: how strong it is, and what stands in its way.

use super::items::is_held_in_plan;
use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::units::{SECONDS_IN_A_DAY, si};
use crate::model::{Girder, Wind, WindSite, WindStrength};

pub const KEYS: [&str; 8] =
    ["speed", "terrain", "height", "return_period", "pressure", "force_factor", "parapets", "lift"];

/// Open country.
const USUAL_TERRAIN: usize = 2;

pub fn read(reader: &mut Reader, node: &Node, girder: &Girder) -> Option<Wind> {
    let message = "wind needs piers, or bearings that hold the girder in plan, such as `{y: -2 m, hold: both}`";
    reader.ensure(is_held_in_plan(girder), node, message)?;
    let strength = match (node.value("speed"), node.value("pressure")) {
        (Some(per_day), None) => {
            let has_height = node.has("height") || girder.has_piers();
            reader.ensure(has_height, node, "without piers, the wind needs the deck's `height` over the ground")?;
            WindStrength::Site(WindSite {
                speed: per_day / SECONDS_IN_A_DAY,
                terrain: node.count("terrain").unwrap_or(USUAL_TERRAIN),
                height: node.value("height").map(si),
                return_period: node.value("return_period"),
            })
        }
        (None, Some(pressure)) => {
            reader.refuse(node, &["terrain", "height", "return_period"], "it belongs to a `speed`")?;
            WindStrength::Pressure(si(pressure))
        }
        _ if node.is_faulty => return None,
        _ => return reader.fail(node, "give the wind either a basic `speed`, such as `26 m/s`, or a `pressure`"),
    };
    Some(Wind {
        strength,
        force_factor: node.value("force_factor"),
        parapets: node.value("parapets").map(si),
        lifts: node.flag("lift").unwrap_or(true),
    })
}
