//! All checks of one support.

use super::diaphragm::{self, PanelForces};
use super::hidden_beam::{Hoops, SolidSupport};
use super::kinks::KinkForces;
use super::nearby::Nearby;
use super::reactions::Reactions;
use super::{bearings, walls};
use crate::check::findings::Findings;
use crate::codes::Code;
use crate::deck::{HiddenBeam, LoadPath};
use crate::model::{Group, Support};
use crate::section::Profile;
use crate::section::walls::tube;

/// `nearby` is `None` where the section is not of concrete.
pub fn check(
    code: &dyn Code,
    reactions: Reactions,
    support: &Support,
    nearby: Option<&Nearby>,
    findings: &mut Findings,
) {
    let path = &reactions.analysis.supports[reactions.support].path;
    bearings::check_uplift(support, reactions, findings);
    let forces = path.cross_beam.as_ref().and_then(|beam| PanelForces::at_support(beam, reactions));
    if let Some((diaphragm, mut forces)) = support.diaphragm.as_ref().zip(forces) {
        KinkForces::on_diaphragm(reactions.analysis, support.at.value).add_to(&mut forces);
        diaphragm::check(code, diaphragm, &forces, findings);
    }
    let Some(nearby) = nearby else { return };
    let profile = &reactions.analysis.grid().cut_at(support.at.value).profile;
    if let Some(beam) = &path.hidden_beam {
        solid_support(code, support, beam, path, profile, nearby).check(reactions, findings);
    }
    walls::check(code, reactions, profile, nearby, findings);
    bearings::check_concrete(code, support, reactions, findings);
}

/// A solid section's stirrups are those of its tube. A lone web's close around it, and so lie in all its faces.
fn solid_support<'a>(
    code: &'a dyn Code,
    support: &'a Support,
    beam: &'a HiddenBeam,
    path: &LoadPath,
    profile: &'a Profile,
    nearby: &'a Nearby,
) -> SolidSupport<'a> {
    let hoops = |face: Group| match &profile.thin {
        Some(thin) => {
            let wall = &thin.walls[path.webs.all.first().map_or(0, |web| web.walls[0])];
            Hoops { wall: &wall.name, group: wall.group, in_use: nearby.in_use(&wall.name) }
        }
        None => {
            let names = || tube::WALLS.iter().filter(|(_, group)| *group == face).map(|(name, _)| *name);
            let in_use = names().map(|name| nearby.in_use(name)).fold(0.0, f64::max);
            Hoops { wall: names().next().unwrap_or_default(), group: face, in_use }
        }
    };
    let diaphragm = support.diaphragm.as_ref();
    let [top, bottom, upright] = [Group::Top, Group::Bottom, Group::Web].map(hoops);
    SolidSupport { code, beam, diaphragm, nearby, top, bottom, upright }
}
