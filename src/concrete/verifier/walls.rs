//! Each wall's stirrups, struts and layers against their strengths.

use super::claim::{SandwichClaim, WallClaim};
use super::objection::{Objection, TOLERANCE, within};
use crate::concrete::member::{Member, Panel};
use crate::section::walls::gauges::GAUGES;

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

    fn flow_at(&self, gauge: usize) -> f64 {
        let along = self.claim.gauges.along[gauge];
        self.claim.flow_at(along + INSIDE * (0.5 - along))
    }

    fn struts_at(&self, gauge: usize) -> Struts {
        let flow = self.flow_at(gauge);
        let downward = (flow * (self.claim.to.y - self.claim.from.y)).signum();
        Struts::new(flow, self.claim.cot, self.panel().lean() * downward)
    }

    fn ring_struts(&self) -> Struts {
        Struts::new(self.claim.ring.map_or(0.0, |ring| ring.flow), self.claim.cot, -self.panel().lean().abs())
    }

    pub fn verify(&self) -> Result<(), Objection> {
        for gauge in 0..GAUGES {
            self.verify_struts(gauge)?;
            self.claim.stirrups.map_or(Ok(()), |utilisation| self.verify_stirrups(gauge, utilisation))?;
        }
        // A wall that fails under any part of its loads claims nothing.
        let layers = self.claim.sandwich.filter(|layers| layers.utilisation != f64::INFINITY);
        layers.map_or(Ok(()), |layers| self.verify_layers(layers))
    }

    fn verify_struts(&self, gauge: usize) -> Result<(), Objection> {
        let claim = self.claim;
        if claim.strut == f64::INFINITY {
            return Ok(());
        }
        let in_ring = claim.ring.map_or(0.0, |ring| self.ring_struts().compression / ring.thickness);
        let stress = in_ring + self.struts_at(gauge).compression / claim.gauges.thickness[gauge];
        within(stress, claim.strut * claim.strut_strength * claim.net, Objection::Strut(self.index))
    }

    fn verify_stirrups(&self, gauge: usize, utilisation: f64) -> Result<(), Objection> {
        if utilisation == f64::INFINITY {
            return Ok(());
        }
        let claim = self.claim;
        let struts = self.struts_at(gauge);
        let leg = utilisation * self.leg_strength();
        let in_ring = self.ring_struts().thrust;
        // A thin wall has a ring's struts at both its faces, and a wall of a solid section at one.
        let closing_legs = if self.member.profile.thin.is_some() { 2.0 } else { 1.0 };
        let in_all = closing_legs * in_ring + struts.thrust * claim.held_share;
        within(in_ring, leg, Objection::Stirrups(self.index))?;
        within(in_all, leg * self.panel().legs, Objection::Stirrups(self.index))?;
        within(struts.pull, claim.pull * self.flow_at(gauge).abs(), Objection::Tension(self.index))?;
        let ring_flow = claim.ring.map_or(0.0, |ring| ring.flow.abs());
        within(self.ring_struts().pull, claim.ring_pull * ring_flow, Objection::Tension(self.index))
    }

    /// Balances the legs along the wall, and sums the layers' moment about the compressed face.
    fn verify_layers(&self, layers: SandwichClaim) -> Result<(), Objection> {
        let within = |value: f64, limit: f64| within(value, limit, Objection::Sandwich(self.index));
        let carried = |struts: Struts| if layers.with_flow { struts } else { Struts::default() };
        let struts = carried(self.struts_at(layers.gauge));
        let ring = carried(self.ring_struts());
        let depth = |struts: &Struts| match struts.compression {
            0.0 => 0.0,
            force => force / (layers.utilisation * self.claim.strut_strength * self.claim.net),
        };
        let thrust = struts.thrust * self.claim.held_share / layers.utilisation;
        let hanging = layers.hanging / layers.utilisation;

        let legs = self.panel().legs;
        let SandwichClaim { far_leg, inner_legs, near_leg, .. } = layers;
        within(thrust + hanging, far_leg + inner_legs + near_leg)?;
        within(inner_legs, (legs - 2.0).max(0.0) * self.leg_strength())?;
        let block = (far_leg + inner_legs + near_leg - thrust - hanging).max(0.0);
        let in_ring = ring.thrust / layers.utilisation;
        within(far_leg + in_ring, self.leg_strength())?;
        within(near_leg + in_ring, self.leg_strength() * if legs >= 2.0 { 1.0 } else { TOLERANCE })?;

        let thickness = self.claim.gauges.thickness[layers.gauge];
        let block_depth = block / self.member.strengths.fcd;
        let block_end = depth(&ring) + block_depth;
        within(block_end + depth(&struts) + depth(&ring), thickness)?;

        let diameter = self.panel().steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value);
        let to_leg = if legs >= 2.0 { self.member.cover + diameter / 2.0 } else { thickness }.min(thickness / 2.0);
        let tension = far_leg * (thickness - to_leg) + near_leg * to_leg + (inner_legs - hanging) * thickness / 2.0;
        let compression = block * (block_end - block_depth / 2.0) + thrust * (block_end + depth(&struts) / 2.0);
        // Each term is of the size of a leg's force times the thickness, and so is the rounding.
        within(layers.moment / layers.utilisation, tension - compression + 1e-5 * far_leg * thickness)
    }
}
