//! One wall under its shear flow: a field of struts, held together by the stirrups.

use super::flows::{Flows, WallFlow};
use super::loading::{Loading, WallLoads};
use super::truss::{Role, Truss, TrussWall};
use crate::concrete::member::Panel;
use crate::model::{VY, VZ};
use crate::section::walls::gauges::GAUGES;

/// What a code allows the struts under one set of forces.
#[derive(Clone, Copy, Debug)]
pub struct StrutRules {
    /// Strengths, by what the struts carry.
    pub shear: f64,
    pub torsion: f64,
    pub flange: f64,
    /// The greatest cot θ for flange shear.
    pub cot_compressed: f64,
    pub cot_stretched: f64,
}

#[derive(Clone, Debug)]
pub struct Membrane<'a> {
    pub wall: &'a TrussWall,
    pub panel: &'a Panel,
    pub flow: WallFlow,
    pub loads: WallLoads,
    /// The size of the flow at each gauge, at the worst of its distortion.
    pub sizes: [f64; GAUGES],
    /// The gauges with the greatest flow, and with the greatest shear stress.
    pub most_flow: usize,
    pub most_stress: usize,
    /// In a round section, the resultant of Vy and Vz over the wall's own.
    pub hoop_factor: f64,
    /// In the corners of a solid section, the stress from the shear in the other direction.
    pub crosswise_stress: f64,
    /// The share of its flow that is flange shear, and that part's greatest cot θ.
    pub flange_share: f64,
    pub flange_cot: f64,
    pub torsion_share: f64,
    pub strut_strength: f64,
    /// cot α of the stirrups, positive where they lean against the struts.
    pub lean: f64,
    /// The share of its flow that comes from loads near a support, and the cot θ with which those may reach it.
    pub direct_share: f64,
    pub direct_cot: f64,
    /// The force per length of girder of one leg along the wall, at yield.
    pub leg_force: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Thrusts {
    pub flow: f64,
    pub tube: f64,
}

impl<'a> Membrane<'a> {
    pub fn all(truss: &'a Truss<'a>, loading: &Loading, flows: &Flows, rules: &StrutRules) -> Vec<Self> {
        let mut all: Vec<Self> =
            (0..truss.walls.len()).map(|index| Self::new(truss, index, loading, flows, rules)).collect();
        if truss.sideways.is_some() {
            let stress_of = |role: Role| {
                let wall = all.iter().find(|membrane| membrane.wall.role == role);
                wall.map_or(0.0, |membrane| membrane.sizes[0] / membrane.wall.gauges.thickness[0])
            };
            let from_vz = stress_of(Role::Web);
            let from_vy = stress_of(Role::SidewaysWeb);
            for membrane in all.iter_mut().filter(|membrane| membrane.flow.shear != 0.0) {
                let other = if membrane.wall.role == Role::Web { from_vy } else { from_vz };
                membrane.crosswise_stress = other * (1.0 - truss.roundness);
            }
        }
        all
    }

    fn new(truss: &'a Truss<'a>, index: usize, loading: &Loading, flows: &Flows, rules: &StrutRules) -> Self {
        let wall = &truss.walls[index];
        let panel = &truss.member.panels[index];
        let flow = flows.of_wall(index);
        let loads = loading.transverse.and_then(|all| all.walls.get(index)).copied().unwrap_or_default();
        let hoop_factor = hoop_factor(truss, wall.role, loading);
        let web_flow = flow.web_flow() * hoop_factor;
        let own: [f64; GAUGES] =
            std::array::from_fn(|k| web_flow + flow.elastic_at(wall.gauges.along[k]) + flow.flange[k]);
        let size = |flow: f64| (flow + loads.distortion.worst_with(flow)).abs();
        let sizes: [f64; GAUGES] = std::array::from_fn(|k| {
            // Beyond a chord, the web's flow does not offset the others.
            let is_between_chords = (flow.chords[0]..=flow.chords[1]).contains(&wall.gauges.along[k]);
            if is_between_chords { size(own[k]) } else { size(own[k]).max(size(own[k] - web_flow)) }
        });
        let most_flow = greatest(sizes);

        let flange = flow.flange.iter().fold(0.0, |most: f64, flow| most.max(flow.abs()));
        let elastic = flow.elastic.iter().fold(0.0, |most: f64, flow| most.max(flow.abs()));
        let distortion = loads.distortion.greatest.max(-loads.distortion.least);
        let all_parts = web_flow.abs() + flange + elastic + distortion + flow.tube.abs();
        let flange_share = share(flange, all_parts);
        let torsion_share = share(flow.torsion.abs() + flow.tube.abs(), all_parts).min(1.0);
        let (flange_cot, strut_strength) = match wall.role {
            Role::Flange(face) => (
                rules.cot_compressed + (rules.cot_stretched - rules.cot_compressed) * flows.cracked[face],
                blend(rules.torsion, rules.flange, flange_share),
            ),
            Role::Web | Role::SidewaysWeb => (f64::INFINITY, blend(rules.shear, rules.torsion, torsion_share)),
        };

        // Leaning stirrups help only while the flow keeps the direction that they lean against.
        let downward = (wall.to.y - wall.from.y).signum();
        let limits = own.iter().flat_map(|flow| [flow + loads.distortion.least, flow + loads.distortion.greatest]);
        let lean = panel.lean();
        let helps = lean != 0.0 && limits.into_iter().all(|flow| flow * downward * lean >= 0.0);
        let adds_up = wall.role == Role::Web && web_flow * own[most_flow] > 0.0;
        let near = loading.near_support.filter(|_| adds_up);
        Self {
            wall,
            panel,
            flow,
            loads,
            sizes,
            most_flow,
            most_stress: greatest(std::array::from_fn(|k| sizes[k] / wall.gauges.thickness[k])),
            hoop_factor,
            crosswise_stress: 0.0,
            flange_share,
            flange_cot,
            torsion_share,
            strut_strength,
            lean: if helps { lean.abs() } else { -lean.abs() },
            direct_share: near.map_or(0.0, |near| near.share * share(web_flow.abs(), sizes[most_flow]).min(1.0)),
            direct_cot: near.map_or(0.0, |near| near.cot),
            leg_force: panel.steel.stirrups.map_or(0.0, |mesh| mesh.layer()) * truss.member.strengths.fyd
                / lean.hypot(1.0),
        }
    }

    /// The wall's cot θ where the section's is `cot`: steeper as far as its flow is flange shear.
    pub fn cot(&self, cot: f64) -> f64 {
        blend(cot, cot.min(self.flange_cot), self.flange_share)
    }

    /// The flow that one unit of force in the stirrups holds, for the wall's own cot θ.
    pub fn reach(&self, own_cot: f64) -> f64 {
        (own_cot + self.lean).max(0.0)
    }

    /// The same in a tube, on one side of which any lean is the wrong one.
    pub fn tube_reach(&self, own_cot: f64) -> f64 {
        (own_cot - self.lean.abs()).max(0.0)
    }

    /// The factor on the flow that the stirrups must hold, where a part of it goes straight to a support.
    pub fn direct_factor(&self, own_cot: f64) -> f64 {
        if self.direct_share == 0.0 {
            return 1.0;
        }
        1.0 - self.direct_share * (1.0 - self.reach(own_cot) / self.direct_cot).max(0.0)
    }

    /// The legs that close the wall's tube, and alone can hold its flow.
    pub fn closing_legs(&self) -> f64 {
        self.wall.tube.map_or(0.0, |tube| tube.closing_legs)
    }

    /// The force per length of girder that a gauge's flow asks of all legs, and that the tube asks of each closing one.
    pub fn thrusts(&self, gauge: usize, own_cot: f64) -> Thrusts {
        let flow = self.sizes[gauge] * self.direct_factor(own_cot) / self.wall.efficiency;
        Thrusts { flow: share(flow, self.reach(own_cot)), tube: share(self.flow.tube.abs(), self.tube_reach(own_cot)) }
    }

    /// What all legs together must be able to hold. Inner legs take over the flow that the tube leaves no room for.
    pub fn stirrup_force(&self, gauge: usize, own_cot: f64, hanging: f64) -> f64 {
        let Thrusts { flow, tube } = self.thrusts(gauge, own_cot);
        (flow + hanging + self.closing_legs() * tube).max(self.panel.legs * tube)
    }

    /// The force in all legs if each had the outer one's. While they are elastic, all share the flow alike.
    pub fn elastic_stirrup_force(&self, own_cot: f64) -> f64 {
        let Thrusts { flow, tube } = self.thrusts(self.most_flow, own_cot);
        (flow + self.panel.legs.max(self.closing_legs()) * tube) * self.lean.hypot(1.0)
    }

    /// Of all legs. They are of no use where they do not close a tube that has a flow.
    pub fn stirrup_capacity(&self) -> f64 {
        let is_open = self.flow.tube != 0.0 && self.panel.legs < self.closing_legs();
        if is_open { 0.0 } else { self.leg_force * self.panel.legs }
    }

    /// The shear stress at a gauge, but for the tube's.
    pub fn shear_stress(&self, gauge: usize) -> f64 {
        share(self.sizes[gauge] / self.wall.gauges.thickness[gauge] + self.crosswise_stress, self.wall.net)
    }

    pub fn tube_stress(&self) -> f64 {
        self.wall.tube.map_or(0.0, |tube| share(self.flow.tube.abs() / tube.thickness, self.wall.net))
    }

    pub fn strut_stress(&self, gauge: usize, own_cot: f64) -> f64 {
        let across =
            share(self.shear_stress(gauge), self.reach(own_cot)) + share(self.tube_stress(), self.tube_reach(own_cot));
        across * (1.0 + own_cot * own_cot)
    }

    /// The share of the flow at a gauge that grows as the upright lever arm shrinks.
    fn share_from_lever(&self, gauge: usize) -> f64 {
        let from_lever = self.flow.web_flow() + self.flow.flange[gauge];
        let rest = self.flow.elastic_at(self.wall.gauges.along[gauge]);
        let adds_up = self.wall.role != Role::SidewaysWeb && from_lever * (from_lever + rest) > 0.0;
        if adds_up { (from_lever.abs() / self.sizes[gauge]).min(1.0) } else { 0.0 }
    }

    /// The same share of the stirrups' force, where the section's angle is `cot`.
    pub fn stirrups_from_lever(&self, cot: f64) -> f64 {
        let own_cot = self.cot(cot);
        let Thrusts { flow, tube } = self.thrusts(self.most_flow, own_cot);
        let whole = flow + self.loads.hanging + self.closing_legs() * tube;
        if whole < self.panel.legs * tube { 0.0 } else { self.share_from_lever(self.most_flow) * share(flow, whole) }
    }

    /// The same share of the struts' stress.
    pub fn strut_from_lever(&self) -> f64 {
        let gauge = self.most_stress;
        let from_flow = self.sizes[gauge] / (self.wall.gauges.thickness[gauge] * self.wall.net);
        self.share_from_lever(gauge) * share(from_flow, self.shear_stress(gauge) + self.tube_stress())
    }

    /// The distortion that adds most to a flow's longitudinal tension.
    pub fn pulling_distortion(&self, flow: &WallFlow) -> f64 {
        self.loads.distortion.worst_with(flow.shear / self.wall.length + flow.elastic[1])
    }

    /// The utilisation of the stirrups, where the section's angle is `cot`.
    pub fn stirrups(&self, cot: f64) -> f64 {
        share(self.stirrup_force(self.most_flow, self.cot(cot), 0.0), self.stirrup_capacity())
    }

    /// The same with the load that the wall hangs up.
    pub fn stirrups_with_hanging(&self, cot: f64) -> f64 {
        share(self.stirrup_force(self.most_flow, self.cot(cot), self.loads.hanging), self.stirrup_capacity())
    }

    pub fn strut(&self, cot: f64) -> f64 {
        share(self.strut_stress(self.most_stress, self.cot(cot)), self.strut_strength)
    }
}

/// A quotient in which nothing asks for nothing, even where there is nothing.
pub fn share(part: f64, whole: f64) -> f64 {
    if part == 0.0 { 0.0 } else { part / whole }
}

/// The limit for a mixture in which the share `weight` has the limit `second`, and utilisations add.
pub fn blend(first: f64, second: f64, weight: f64) -> f64 {
    if first == second || weight == 0.0 { first } else { 1.0 / (share(1.0 - weight, first) + weight / second) }
}

fn greatest(values: [f64; GAUGES]) -> usize {
    (1..GAUGES).fold(0, |best, k| if values[k] > values[best] { k } else { best })
}

/// The walls that carry the greater of the two shears take their resultant.
fn hoop_factor(truss: &Truss, role: Role, loading: &Loading) -> f64 {
    let [own, other] = if role == Role::Web { [VZ, VY] } else { [VY, VZ] }.map(|force| loading.on_walls[force].abs());
    if truss.roundness == 0.0 || own < other || own == 0.0 {
        return 1.0;
    }
    1.0 + truss.roundness * (own.hypot(other) / own - 1.0)
}
