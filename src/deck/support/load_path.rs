//! What carries a support's reactions into the section.

use super::cross_beam::CrossBeam;
use super::hidden_beam::HiddenBeam;
use super::holes::{Hole, holes};
use super::pier_head::PierHead;
use super::plane_forces::{PlaneForce, Statics, reactions};
use super::targets::Targets;
use super::wall_frame::{WallForces, wall_forces};
use super::webs::Webs;
use crate::deck::band::Band;
use crate::model::units::Point;
use crate::model::{Diaphragm, Opening, Support};
use crate::section::Profile;
use crate::structure::{Column, Cut, Restraint};
use nalgebra::DVector;

/// A bearing this far beyond an edge, in m, still stands on it.
const TOUCHING: f64 = 1e-6;

/// A pier's head is taken to reach at least this far to each side, in m.
const LEAST_REACH: f64 = 0.1;

/// A part of the way that cannot be followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    /// The force needs a diaphragm of known size, as under a bearing that stands under no web.
    NoDiaphragm,
    /// An opening cuts a web or a slab, or a bearing stands under it.
    Opening,
    /// The support is a wall or a pier of unknown shape.
    BuiltIn,
}

#[derive(Clone, Debug)]
pub struct LoadPath {
    pub webs: Webs,
    /// A diaphragm between webs.
    pub cross_beam: Option<CrossBeam>,
    /// In a section with one web or none.
    pub hidden_beam: Option<HiddenBeam>,
    /// For each wall, where there is no diaphragm.
    pub walls: Vec<WallForces>,
    pub gap: Option<Gap>,
}

impl LoadPath {
    /// With the support's targets: first each reaction by itself, then the forces on the way.
    pub fn new(
        support: &Support,
        restraints: &[&Restraint],
        cut: &Cut,
        column: Option<&Column>,
    ) -> (Self, Vec<DVector<f64>>) {
        let webs = Webs::of(&cut.profile);
        let carrying = webs.span().unwrap_or(core(&webs, &cut.profile));
        let reach = carrying.right.min(-carrying.left).max(LEAST_REACH);
        let Some(head) = column.and_then(|column| PierHead::new(support, restraints, column, reach)) else {
            return Self::from_bearings(support, restraints, cut);
        };
        let (path, mut targets) = Self::from_bearings(&head.support, &head.restraints.iter().collect::<Vec<_>>(), cut);
        for target in &mut targets[restraints.len()..] {
            *target = head.from_reactions.tr_mul(target);
        }
        (path, targets)
    }

    fn from_bearings(support: &Support, restraints: &[&Restraint], cut: &Cut) -> (Self, Vec<DVector<f64>>) {
        let profile = &cut.profile;
        let webs = Webs::of(profile);
        let middle = webs.span().unwrap_or(core(&webs, profile)).middle();
        let reactions = reactions(support, restraints, Point::new(middle, cut.values.soffit));
        let mut targets = Targets::new(restraints.len());
        let mut path = Self { webs, cross_beam: None, hidden_beam: None, walls: Vec::new(), gap: None };
        match &support.diaphragm {
            Some(diaphragm) if path.webs.span().is_some() => {
                path.through_diaphragm(support, diaphragm, profile, &reactions, &mut targets);
            }
            _ if support.bearings.is_empty() => path.gap = Some(Gap::BuiltIn),
            _ => path.through_section(support, profile, &reactions, &mut targets),
        }
        (path, targets.weights)
    }

    fn statics(&self, profile: &Profile, reactions: &[PlaneForce]) -> Option<Statics> {
        let thin = profile.thin.as_ref().filter(|_| !self.webs.all.is_empty())?;
        Some(Statics::in_walls(reactions, thin, &self.webs))
    }

    fn through_diaphragm(
        &mut self,
        support: &Support,
        diaphragm: &Diaphragm,
        profile: &Profile,
        reactions: &[PlaneForce],
        targets: &mut Targets,
    ) {
        let holes = holes(diaphragm.opening, &self.webs, &profile.region, support.skew.value.cos());
        let is_loaded = |hole: &Hole| {
            let mut upright = reactions.iter().filter(|reaction| reaction.force.y != 0.0);
            upright.any(|reaction| (hole.edges.left..hole.edges.right).contains(&reaction.at.x))
        };
        if holes.as_ref().is_none_or(|holes| holes.iter().any(is_loaded)) {
            self.gap = Some(Gap::Opening);
        }
        let Some(statics) = self.statics(profile, reactions) else { return };
        self.cross_beam = Some(CrossBeam::new(support, &self.webs, &statics, &holes.unwrap_or_default(), targets));
    }

    fn through_section(
        &mut self,
        support: &Support,
        profile: &Profile,
        reactions: &[PlaneForce],
        targets: &mut Targets,
    ) {
        let core = core(&self.webs, profile);
        let is_under_concrete = |y: f64| match self.webs.span() {
            Some(_) => self.webs.all.iter().any(|web| web.stands_over(y)),
            None => (y - core.middle()).abs() <= core.width() / 2.0 + TOUCHING,
        };
        self.gap = match &support.diaphragm {
            Some(diaphragm) => (diaphragm.opening != Opening::None).then_some(Gap::Opening),
            None if support.bearings.iter().all(|bearing| is_under_concrete(bearing.y.value)) => None,
            None => Some(Gap::NoDiaphragm),
        };
        if self.gap == Some(Gap::NoDiaphragm) {
            return;
        }
        if self.webs.span().is_none() {
            self.hidden_beam = Some(HiddenBeam::new(
                support,
                profile.core.as_ref().unwrap_or(&profile.region),
                core,
                reactions,
                targets,
            ));
        }
        let framed = self.statics(profile, reactions).filter(|_| support.diaphragm.is_none());
        if let Some((thin, statics)) = profile.thin.as_ref().zip(framed) {
            match wall_forces(thin, &statics, targets) {
                Some(walls) => self.walls = walls,
                None => self.gap = Some(Gap::NoDiaphragm),
            }
        }
    }
}

/// The solid part of a section with one web or none.
fn core(webs: &Webs, profile: &Profile) -> Band {
    let whole = Band { left: profile.geometry.min.x, right: profile.geometry.max.x };
    webs.all.first().map_or(whole, |web| web.footprint())
}
