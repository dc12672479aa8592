//! The verdict on one claim.

use super::claim::{ChordClaim, Claim, Plane};
use super::objection::{Objection, TOLERANCE, within};
use super::shear::{self, Total};
use super::{normal, walls};
use crate::model::{B, Face, Forces, MY, MZ, N, T, VY, VZ};

/// Forces below this, in N and Nm, are rounding noise.
const NOISE: f64 = 10.0;

/// What the verifier summed.
#[derive(Clone, Copy, Debug)]
pub struct Sums {
    /// Vy, Vz and T of the flows; N, My, Mz and B of the normal stresses less the struts' tension.
    pub forces: Forces,
    /// The greatest difference from the given forces, as a share of the forces that were summed.
    pub residual: f64,
}

pub fn verify(claim: &Claim) -> Result<Sums, Objection> {
    let flows = shear::flows(claim);
    let mut sums = Sums { forces: flows.forces, residual: 0.0 };
    if !claim.walls.is_empty() {
        let size = claim.member.profile.geometry.size();
        let shear = flows.sizes[VY] + flows.sizes[VZ];
        for (force, scale) in [(VY, shear), (VZ, shear), (T, flows.sizes[T] + shear * size.min() / 10.0)] {
            sums.residual = sums.residual.max(residual(force, flows.forces[force], claim.on_walls[force], scale)?);
        }
    }
    for (index, wall) in claim.walls.iter().enumerate() {
        walls::Wall { member: claim.member, claim: wall, index }.verify()?;
    }
    if let Some(with_tension) = claim.with_tension {
        claim.chords.map_or(Ok(()), |chords| verify_caps(claim, chords))?;
        verify_plane(claim, claim.bending_alone, &Total::default(), &mut sums)?;
        verify_plane(claim, with_tension, &shear::tension(claim), &mut sums)?;
    }
    Ok(sums)
}

fn residual(force: usize, sum: f64, given: f64, scale: f64) -> Result<f64, Objection> {
    let residual = (sum - given).abs() / (scale + NOISE / TOLERANCE);
    if residual <= TOLERANCE { Ok(residual) } else { Err(Objection::Equilibrium(force)) }
}

fn verify_caps(claim: &Claim, chords: ChordClaim) -> Result<(), Objection> {
    for face in Face::BOTH.into_iter().filter(|&face| chords.capped[face] != 0.0) {
        let peak = claim.peak_moments.ok_or(Objection::Cap)?[face];
        let kept = chords.from_vz[face] - chords.capped[face];
        within(peak - claim.external[MY] * face.outward().y, kept * chords.arm + NOISE, Objection::Cap)?;
        within(chords.capped[face], chords.from_vz[face], Objection::Cap)?;
    }
    Ok(())
}

/// A section that fails under any part of the forces claims nothing.
fn verify_plane(claim: &Claim, plane: Plane, tension: &Total, sums: &mut Sums) -> Result<(), Objection> {
    if plane.utilisation == f64::INFINITY {
        return Ok(());
    }
    let member = claim.member;
    let stresses = normal::stresses(member, plane)?;
    let sizes = stresses.sizes * plane.utilisation + tension.sizes;
    // Moments are measured against the forces too, since a stress at the centroid has none.
    let reach = member.profile.geometry.size() / 10.0;
    let mut scales = vec![(N, sizes[N]), (MY, sizes[MY] + sizes[N] * reach.y), (MZ, sizes[MZ] + sizes[N] * reach.x)];
    scales.extend(member.concrete.warps().then(|| (B, sizes[B] + sizes[N] * reach.x * reach.y)));
    for (force, scale) in scales {
        sums.forces[force] = stresses.forces[force] * plane.utilisation - tension.forces[force];
        sums.residual = sums.residual.max(residual(force, sums.forces[force], claim.external[force], scale)?);
    }
    Ok(())
}
