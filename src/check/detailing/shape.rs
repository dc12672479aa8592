//! Which rules a section's shape brings into play.

use crate::check::findings::Findings;
use crate::check::force_kinds::ForceKinds;
use crate::codes::Code;
use crate::concrete::member::{Kind, Member};
use crate::section::geometry::region::Region;

/// In m, so that a bar given at just its cover, or just touching another, passes.
pub const PLACING_TOLERANCE: f64 = 1e-6;

/// Whether a torque passes through this wall.
pub fn carries_torsion(member: &Member, wall: usize) -> bool {
    member.profile.thin.as_ref().is_none_or(|thin| thin.walls[wall].in_cell || thin.cells == 0)
}

pub fn is_solid(member: &Member) -> bool {
    matches!(member.kind, Kind::Solid(_))
}

/// Whether it is wide enough to spread a shear force, upright or `sideways`, across itself.
pub fn is_slab(code: &dyn Code, member: &Member, sideways: bool) -> bool {
    let size = member.profile.core.as_ref().map_or(member.profile.geometry, Region::geometry).size();
    let size = if sideways { size.yx() } else { size };
    // A slab with cantilevers is one wide web.
    let spine = member.panels.iter().filter(|panel| panel.is_web()).map(|web| web.thickness).fold(0.0, f64::max);
    let width = if is_solid(member) { size.x } else { spine * f64::from(!sideways) };
    width >= code.slab_aspect() * size.y
}

/// While a slab's concrete carries shear and torque alone, no rule on stirrups or on torsion holds for it.
pub fn is_plain_slab(code: &dyn Code, member: &Member, kinds: ForceKinds, findings: &Findings) -> bool {
    is_slab(code, member, kinds.sideways) && !findings.needs_stirrups
}
