//! The section at one chainage.

use super::cross_frame::CrossFrame;
use super::material::Material;
use super::values::Values;
use crate::section::Profile;
use crate::section::solid::warping::Solid;
use crate::section::walls::frame::{Frame, Slice, WallLoad};
use crate::section::walls::thin_walled::{ThinWalled, WallFlow};
use crate::structure::ends::Ends;
use std::sync::Arc;

#[derive(Debug)]
pub struct Cut {
    pub profile: Arc<Profile>,
    /// The finite-element solution here or, in a taper, nearest to here.
    pub solid: Arc<Solid>,
    pub values: Values,
    pub material: Material,
    /// The case's sections between which it lies.
    pub sections: Ends<usize>,
    /// The share of the way from the first of them to the second.
    pub blend: f64,
    /// `None` without walls.
    pub cross_frame: Option<CrossFrame>,
}

impl Cut {
    pub fn is_in_taper(&self) -> bool {
        self.sections.start != self.sections.finish
    }

    /// Empty for a section without walls.
    pub fn walls(&self) -> &[WallFlow] {
        self.profile.thin.as_ref().map_or(&[], |thin| &thin.walls)
    }

    /// The walls, if some of them close a cell.
    pub fn closed_walls(&self) -> Option<&ThinWalled> {
        self.profile.thin.as_ref().filter(|thin| thin.cells > 0)
    }

    pub fn frame(&self) -> Option<&Frame> {
        self.cross_frame.as_ref().map(|cross| &cross.frame)
    }

    /// The frame under loads on its walls.
    pub fn slice(&self, loads: impl FnOnce(&ThinWalled) -> Vec<WallLoad>) -> Option<Slice> {
        Some(self.frame()?.load(&loads(self.profile.thin.as_ref()?)))
    }

    /// The length over which a bimoment fades.
    pub fn warping_length(&self) -> f64 {
        (self.material.modulus * self.values.iw / (self.material.shear_modulus * self.values.it)).sqrt()
    }
}
