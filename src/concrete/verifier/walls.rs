//! Each wall's stirrups, struts and layers against their strengths.

use super::claim::{SandwichClaim, WallClaim};
use super::objection::{Objection, within};
use crate::concrete::member::{Member, Panel};

/// A wall is looked at this far inside each of its places, since a band may end there.
const INSIDE: f64 = 1e-7;

/// What a field of struts at one place does, per length of girder.
#[derive(Default)]
struct Struts {
    /// Along the wall, across the girder.
    thrust: f64,
    /// Their force square to their own direction, which over the thickness is their stress.
    compression: f64,
    /// The tension along the girder that they leave, per length of wall.
    pull: f64,
}

impl Struts {
    /// Struts at θ and stirrups at α share a flow, and balance each other across the girder.
    fn new(flow: f64, cot: f64, cot_stirrups: f64) -> Self {
        if flow == 0.0 {
            return Self::default();
        }
        let sin = cot.recip().atan().sin();
        let thrust = flow.abs() / (cot + cot_stirrups).max(0.0);
        Self { thrust, compression: thrust / (sin * sin), pull: flow.abs() * (cot - cot_stirrups) }
    }
}

pub struct Wall<'a> {
    pub member: &'a Member,
    pub claim: &'a WallClaim,
    pub index: usize,
}

impl Wall<'_> {
    fn panel(&self) -> &Panel {
        &self.member.panels[self.index]
    }

    /// Of one leg, along the wall.
    fn leg_strength(&self) -> f64 {
        let mesh = self.panel().steel.stirrups;
        mesh.map_or(0.0, |mesh| mesh.layer() * self.member.strengths.fyd * self.panel().lean().atan().cos())
    }

    fn struts_at(&self, along: f64) -> Struts {
        let flow = self.claim.flow_at(along + INSIDE * (0.5 - along));
        let downward = (flow * (self.claim.to.y - self.claim.from.y)).signum();
        Struts::new(flow, self.claim.cot, self.panel().lean() * downward)
    }

    fn ring_struts(&self) -> Struts {
        Struts::new(self.claim.ring.map_or(0.0, |ring| ring.flow), self.claim.cot, -self.panel().lean().abs())
    }

    pub fn verify(&self) -> Result<(), Objection> {
        let claim = self.claim;
        let ring = self.ring_struts();
        let ring_stress =
            claim.ring.filter(|ring| ring.flow != 0.0).map_or(0.0, |own| ring.compression / own.thickness);
        for &(along, thickness) in &claim.places {
            let struts = self.struts_at(along);
            let stress = ring_stress + if struts.compression > 0.0 { struts.compression / thickness } else { 0.0 };
            if claim.strut.is_finite() {
                within(stress, claim.strut * claim.strut_strength, Objection::Strut(self.index))?;
            }
            if let Some(utilisation) = claim.stirrups.filter(|utilisation| utilisation.is_finite()) {
                let on_outer_leg = ring.thrust + struts.thrust * claim.held_share / self.panel().legs;
                within(on_outer_leg, utilisation * self.leg_strength(), Objection::Stirrups(self.index))?;
                let flow = claim.flow_at(along + INSIDE * (0.5 - along)).abs();
                within(struts.pull, claim.pull * flow, Objection::Tension(self.index))?;
            }
        }
        if claim.stirrups.is_some() {
            let ring_flow = claim.ring.map_or(0.0, |ring| ring.flow.abs());
            within(ring_flow * claim.cot, claim.ring_pull * ring_flow, Objection::Tension(self.index))?;
        }
        claim
            .sandwich
            .filter(|layers| layers.utilisation.is_normal())
            .map_or(Ok(()), |layers| self.verify_layers(layers))
    }

    /// Sums the layers' forces along the wall, and their moment about the compressed face.
    fn verify_layers(&self, layers: SandwichClaim) -> Result<(), Objection> {
        let within = |value: f64, limit: f64| within(value, limit, Objection::Sandwich(self.index));
        let factor = if layers.with_flow { 1.0 / layers.utilisation } else { 0.0 };
        let scaled = |value: f64| if factor > 0.0 { value * factor } else { 0.0 };
        let depth = |struts: &Struts| scaled(struts.compression / self.claim.strut_strength);
        let struts = self.struts_at(layers.along);
        let ring = self.ring_struts();
        let thickness = layers.thickness;
        within(2.0 * depth(&ring) + layers.block_depth + depth(&struts), thickness)?;
        within(layers.far_leg.max(layers.near_leg) + scaled(ring.thrust), self.leg_strength())?;

        let legs = self.panel().legs;
        let diameter = self.panel().steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value);
        let to_leg =
            if legs >= 2.0 { (self.member.cover + diameter / 2.0).min(thickness / 2.0) } else { thickness / 2.0 };
        let thrust = scaled(struts.thrust * self.claim.held_share);
        let block = layers.block_depth * self.member.strengths.fcd;
        let hanging = layers.hanging / layers.utilisation;
        let outer_legs = layers.far_leg + layers.near_leg;
        within(block + thrust + hanging, outer_legs + (legs - 2.0).max(0.0) * self.leg_strength())?;

        // Where the legs pull more than these struts push, the claim has thicker struts in mind, or a deeper block.
        let inner_legs = (block + thrust + hanging - outer_legs).max(0.0);
        let spare = (outer_legs - block - thrust - hanging).max(0.0);
        let block_end = depth(&ring) + layers.block_depth;
        let tension =
            layers.far_leg * (thickness - to_leg) + layers.near_leg * to_leg + (inner_legs - hanging) * thickness / 2.0;
        let compression = block * (block_end - layers.block_depth / 2.0)
            + thrust * (block_end + depth(&struts) / 2.0)
            + spare * (block_end + depth(&struts) + spare / self.member.strengths.fcd / 2.0);
        // Each term is of the size of a leg's force times the thickness, and so is the rounding.
        within(layers.moment / layers.utilisation, tension - compression + 1e-4 * outer_legs * thickness)
    }
}
