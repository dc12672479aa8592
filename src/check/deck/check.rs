//! Both checks of the slab, under each ultimate combination.

use super::forces::SlabForces;
use super::{punching, shear};
use crate::check::design_section::DesignForces;
use crate::check::findings::Findings;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::model::CheckId;
use std::sync::Arc;

/// A force below this, in N or N/m, is rounding noise.
const NOISE: f64 = 1.0;

pub fn check(code: &dyn Code, member: &Member, demands: &[Arc<DesignForces>], findings: &mut Findings) {
    // All sets of forces of one combination share what it asks of the slab.
    for of_combination in demands.chunk_by(|a, b| a.slab.as_ref().map(Arc::as_ptr) == b.slab.as_ref().map(Arc::as_ptr))
    {
        let under = &of_combination[0];
        let Some(SlabForces { sheared, patches }) = under.slab.as_deref() else { continue };
        let name = |wall: usize| Some(member.panels[wall].name.as_str());
        for gauge in sheared.iter().filter(|gauge| gauge.shear > NOISE) {
            findings.offer(CheckId::SlabShear, name(gauge.wall), Some(under), |calc| {
                shear::rate(code, member, gauge, calc)
            });
        }
        for patch in patches.iter().filter(|patch| patch.force > NOISE) {
            findings.offer(CheckId::SlabPunching, name(patch.wall), Some(under), |calc| {
                punching::rate(code, member, patch, calc)
            });
        }
    }
}
