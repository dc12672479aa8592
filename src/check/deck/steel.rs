//! The bars in a slab's stretched face.

use crate::concrete::member::Member;
use crate::model::Mesh;

/// Bars that run one way.
#[derive(Clone, Copy)]
pub struct SlabBars {
    /// Per length.
    pub area: f64,
    /// From the compressed face.
    pub depth: f64,
}

impl SlabBars {
    /// The wall's stirrups, which run across the girder.
    pub fn across(member: &Member, wall: usize, thickness: f64) -> Self {
        Self::under(member.cover, member.panels[wall].steel.stirrups, thickness)
    }

    pub fn along(member: &Member, wall: usize, thickness: f64) -> Self {
        let steel = member.panels[wall].steel;
        Self::under(
            member.cover + steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value),
            steel.longitudinal,
            thickness,
        )
    }

    /// A single layer lies in the mid-plane.
    fn under(cover: f64, mesh: Option<Mesh>, thickness: f64) -> Self {
        let in_face = thickness - cover - mesh.map_or(0.0, |mesh| mesh.diameter.value / 2.0);
        let is_single = mesh.is_some_and(|mesh| mesh.layers() < 2);
        let depth = if is_single { thickness / 2.0 } else { in_face.max(thickness / 2.0) };
        Self { area: mesh.map_or(0.0, |mesh| mesh.layer()), depth }
    }
}
