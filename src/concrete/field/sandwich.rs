//! A wall under its shear flow and a transverse moment together.
//!
//! Through its thickness, from the compressed face, lie the struts of a tube, a block that is compressed along the wall,
//! and the struts of the shear flow. Moving those struts toward that face loads the far legs and relieves the near ones.

use super::membrane::{Membrane, share};
use crate::concrete::member::Member;

/// The block is no deeper than this share of the effective depth, so that the legs yield: 0.8 of x = 0.45·d.
const DEEPEST_BLOCK: f64 = 0.36;

/// What differs from one place of a wall to the next.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub thickness: f64,
    pub flow: f64,
    pub moment: f64,
}

impl Place {
    /// The least thickness with the greatest loads of the two.
    pub fn worst_of(self, other: Self) -> Self {
        Self {
            thickness: self.thickness.min(other.thickness),
            flow: self.flow.max(other.flow),
            moment: self.moment.max(other.moment),
        }
    }

    /// No thicker than the other, but for rounding, and no less loaded.
    pub fn covers(&self, other: &Self) -> bool {
        self.thickness <= other.thickness + 1e-9 && self.flow >= other.flow && self.moment >= other.moment
    }
}

/// One gauge of a wall. Forces are per length of girder.
#[derive(Clone, Copy, Debug)]
pub struct Sandwich {
    pub thickness: f64,
    pub moment: f64,
    /// From the mid-plane to the outer legs. A single leg lies in it.
    pub leg_offset: f64,
    /// At yield: one outer leg, and all between the outer two.
    pub leg_force: f64,
    pub inner_force: f64,
    has_near_leg: bool,
    fcd: f64,
    /// What the struts of the flow push along the wall, and the thickness that they need.
    pub thrust: f64,
    pub strut_depth: f64,
    /// The same for each face's struts of a tube.
    pub tube_thrust: f64,
    pub tube_depth: f64,
    pub hanging: f64,
}

/// The sandwich with its greatest moment, under its loads times some factor.
#[derive(Clone, Copy, Debug)]
pub struct Layers {
    /// The legs' forces, besides what a tube takes of them.
    pub far_leg: f64,
    pub inner_legs: f64,
    pub near_leg: f64,
    pub block_depth: f64,
    pub moment: f64,
}

impl Sandwich {
    pub fn new(member: &Member, membrane: &Membrane, place: Place, own_cot: f64) -> Self {
        let thickness = place.thickness;
        let legs = membrane.panel.legs;
        let diameter = membrane.panel.steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value);
        let depth_per_thrust = (1.0 + own_cot * own_cot) / (membrane.strut_strength * membrane.wall.net);
        let thrust = share(place.flow, membrane.reach(own_cot));
        let tube_thrust = share(membrane.flow.tube.abs(), membrane.tube_reach(own_cot));
        let depth_for = |thrust: f64| if thrust == 0.0 { 0.0 } else { thrust * depth_per_thrust };
        Self {
            thickness,
            moment: place.moment,
            leg_offset: if legs >= 2.0 { (thickness / 2.0 - member.cover - diameter / 2.0).max(0.0) } else { 0.0 },
            leg_force: membrane.leg_force,
            inner_force: membrane.leg_force * (legs - 2.0).max(0.0),
            has_near_leg: legs >= 2.0,
            fcd: member.strengths.fcd,
            thrust: thrust * membrane.direct_factor(own_cot),
            strut_depth: depth_for(thrust),
            tube_thrust,
            tube_depth: depth_for(tube_thrust),
            hanging: membrane.loads.hanging,
        }
    }

    /// Where the concrete alone carries the flow.
    pub fn without_flow(self) -> Self {
        Self { thrust: 0.0, strut_depth: 0.0, tube_thrust: 0.0, tube_depth: 0.0, ..self }
    }

    /// The utilisation of the legs or of the concrete without any moment.
    pub fn without_moment(&self) -> f64 {
        let outer_legs = if self.has_near_leg { 2.0 } else { 1.0 };
        let steel =
            share(self.thrust + self.hanging + 2.0 * self.tube_thrust, outer_legs * self.leg_force + self.inner_force);
        let tube = share(self.tube_thrust, if self.has_near_leg { self.leg_force } else { 0.0 });
        steel.max(tube).max((self.strut_depth + 2.0 * self.tube_depth) / self.thickness)
    }

    /// `factor` is at most 1 over `without_moment`.
    pub fn layers(&self, factor: f64) -> Layers {
        let thrust = factor * self.thrust;
        let tension = thrust + factor * self.hanging;
        let leg = self.leg_force - factor * self.tube_thrust;
        let strut_depth = factor * self.strut_depth;
        let half = self.thickness / 2.0 - factor * self.tube_depth;
        let room = (2.0 * half - strut_depth).min(DEEPEST_BLOCK * (self.thickness / 2.0 + self.leg_offset));
        let block_depth = ((leg - tension) / self.fcd).min(room).max(0.0);
        let block = block_depth * self.fcd;
        let far_leg = leg.min(tension + block);
        let inner_legs = (tension - leg).max(0.0).min(self.inner_force);
        let near_leg = (tension - leg - self.inner_force).max(0.0);
        let moment = (far_leg - near_leg) * self.leg_offset
            + block * (half - block_depth / 2.0)
            + thrust * (half - block_depth - strut_depth / 2.0);
        Layers { far_leg, inner_legs, near_leg, block_depth, moment }
    }

    /// Whether it has a state in which its utilisation is no more than this.
    pub fn holds_at(&self, utilisation: f64) -> bool {
        utilisation > 0.0 && self.without_moment() <= utilisation && self.reserve(1.0 / utilisation) >= 0.0
    }

    fn reserve(&self, factor: f64) -> f64 {
        self.layers(factor).moment - factor * self.moment
    }

    /// 1 over the greatest factor on all its loads. The search keeps to the safe side of it.
    pub fn utilisation(&self) -> f64 {
        let floor = self.without_moment();
        if self.moment == 0.0 || !floor.is_finite() {
            return floor;
        }
        // No layer has a longer lever arm than the thickness.
        let mut high = (1.0 / floor).min((self.leg_force + self.inner_force) * self.thickness / self.moment);
        let mut low = 0.0;
        let mut at_low = self.reserve(low);
        let mut at_high = self.reserve(high);
        if at_high >= 0.0 {
            return 1.0 / high;
        }
        for _ in 0..40 {
            // The reserve is concave, so its chord meets zero on the safe side.
            let factor = low + (high - low) * at_low / (at_low - at_high);
            let reserve = self.reserve(factor);
            if reserve < -1e-9 * factor * self.moment {
                (high, at_high) = (factor, reserve);
                at_low /= 2.0;
                continue;
            }
            (low, at_low) = (factor, reserve);
            at_high /= 2.0;
            if reserve <= 1e-5 * factor * self.moment {
                break;
            }
        }
        1.0 / low
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// 250 mm of C35/45 with Ø16@140 in each face, at 45°.
    fn wall(flow: f64, moment: f64) -> Sandwich {
        Sandwich {
            thickness: 0.25,
            moment,
            leg_offset: 0.082,
            leg_force: 624.4e3,
            inner_force: 0.0,
            has_near_leg: true,
            fcd: 19.83e6,
            thrust: flow,
            strut_depth: 2.0 * flow / 10.23e6,
            tube_thrust: 0.0,
            tube_depth: 0.0,
            hanging: 0.0,
        }
    }

    /// A stress block: m = a·fyd·(d − x/2).
    #[test]
    fn without_flow_it_is_a_slab_in_bending() {
        let resistance = 624.4e3 * (0.207 - 624.4e3 / 19.83e6 / 2.0);
        assert!((wall(0.0, 60e3).utilisation() - 60e3 / resistance).abs() < 1e-4);
    }

    /// By hand at q = 1000 kN/m: the far leg yields, the near one has 375.6 kN/m, and the struts are 195.5 mm thick.
    #[test]
    fn struts_move_toward_the_compressed_face() {
        let resistance = (624.4e3 - 375.6e3) * 0.082 + 1000e3 * (0.25 - 0.1955) / 2.0;
        assert!((wall(1200e3, 1.2 * resistance).utilisation() - 1.2).abs() < 1e-3);
    }
}
