//! The curvature that shrinkage gives a section whose bars hold one face back more than the other.

use crate::concrete::body::Law;
use crate::concrete::member::Member;
use crate::concrete::solve::{NoConvergence, cracked_strain};
use crate::concrete::strain::Strain;
use crate::model::{Face, Faces, MY, only};

/// Sagging is positive.
#[derive(Clone, Copy, Debug, Default)]
pub struct ShrinkageCurvature {
    pub uncracked: f64,
    /// By the face that has cracked.
    pub cracked: Faces<f64>,
}

/// εcs·αe·S/I. What shrinkage does to the tendons is among their losses, so only the bars hold it back.
pub fn curvature(member: &Member, modulus: f64, shrinkage: f64) -> Result<ShrinkageCurvature, NoConvergence> {
    let concrete = &member.concrete;
    let steel = member.elastic_steel();
    let bars = member.layers.iter().filter(|layer| !layer.is_tendon).map(|layer| &layer.strip);
    let held_back: Strain =
        bars.map(|bar| (bar.ends[0] + bar.ends[1]) * (bar.area * bar.modulus * shrinkage / 2.0)).sum();
    let under = |strain: Strain| {
        let mut stiffness = concrete.respond(&Law::elastic(modulus), &steel, &strain).stiffness;
        // The term for warping is idle.
        stiffness.m44 = stiffness.m11;
        stiffness.cholesky().map_or(0.0, |factors| concrete.gradient(&factors.solve(&held_back)).y)
    };
    let mut curvature = ShrinkageCurvature { uncracked: under(Strain::x() * -1e-4), ..ShrinkageCurvature::default() };
    for face in Face::BOTH.into_iter().filter(|face| member.tension_steel(face.outward(), |_| true).0 > 0.0) {
        let moment = concrete.load(&only(MY, 1e-5 * modulus * concrete.area * face.outward().y));
        curvature.cracked[face] = under(cracked_strain(concrete, modulus, &steel, &moment)?);
    }
    Ok(curvature)
}
