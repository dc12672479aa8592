//! The walls' utilisations at a strut angle. Each wall takes the better of the truss and of its concrete alone.

use super::plain::Plain;
use crate::codes::{Code, Strut};
use crate::concrete::field::{Flows, Levers, Membrane, PullFactors, Role, Sandwich, StrutRules, share};
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::model::{Forces, N};
use crate::section::walls::gauges::GAUGES;

/// A moment below this, in Nm/m, is rounding noise; and so is a force in N/m.
const NOISE: f64 = 1.0;

pub fn strut_strength(code: &dyn Code, member: &Member, forces: &Forces, strut: Strut, calc: &mut Calculation) -> f64 {
    code.strut_strength(strut, -forces[N] / member.profile.geometry.area, member.is_prestressed(), calc)
}

pub fn strut_rules(code: &dyn Code, member: &Member, forces: &Forces) -> StrutRules {
    let strength = |strut| strut_strength(code, member, forces, strut, &mut Calculation::off());
    StrutRules {
        shear: strength(Strut::Shear),
        torsion: strength(Strut::Torsion),
        flange: strength(Strut::Flange),
        cot_compressed: code.flange_cot(true),
        cot_stretched: code.flange_cot(false),
    }
}

pub struct Walls<'a> {
    pub concrete: Plain<'a>,
    pub levers: Levers,
    pub membranes: Vec<Membrane<'a>>,
    /// Each wall's utilisation with its concrete alone.
    pub plain: Vec<f64>,
    /// Whether no wall may call on its stirrups for its flow.
    pub all_plain: bool,
}

/// The worst place of a wall under its transverse moments.
#[derive(Clone, Copy, Debug)]
pub struct Bent {
    pub gauge: usize,
    pub sandwich: Sandwich,
    pub utilisation: f64,
    /// Whether the concrete alone carries the flow.
    pub is_plain: bool,
}

impl<'a> Walls<'a> {
    pub fn new(concrete: Plain<'a>, levers: Levers, rules: &StrutRules) -> Self {
        let flows = Flows::new(concrete.truss, &concrete.loading, levers);
        let membranes = Membrane::all(concrete.truss, &concrete.loading, &flows, rules);
        let plain = |(index, membrane)| concrete.utilisation(index, membrane, levers, &mut Calculation::off());
        Self { concrete, levers, plain: membranes.iter().enumerate().map(plain).collect(), membranes, all_plain: false }
    }

    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.membranes.len()
    }

    pub fn need_stirrups(&self) -> bool {
        self.plain.iter().any(|&plain| plain > 1.0)
    }

    /// Whether the wall's concrete does better alone.
    pub fn is_plain(&self, wall: usize, cot: f64) -> bool {
        self.all_plain || self.plain[wall] < self.membranes[wall].stirrups(cot)
    }

    pub fn stirrups(&self, wall: usize, cot: f64) -> f64 {
        if self.all_plain { self.plain[wall] } else { self.membranes[wall].stirrups(cot).min(self.plain[wall]) }
    }

    /// The stirrups' utilisation under nothing but the load that they hang up.
    pub fn hanging_alone(&self, wall: usize) -> f64 {
        let membrane = &self.membranes[wall];
        share(membrane.loads.hanging, membrane.leg_force * membrane.panel.legs)
    }

    /// `None` for a wall that hangs up nothing.
    pub fn hanging(&self, wall: usize, cot: f64) -> Option<f64> {
        let membrane = &self.membranes[wall];
        let plain = || self.plain[wall].max(self.hanging_alone(wall));
        (membrane.loads.hanging > NOISE)
            .then(|| if self.all_plain { plain() } else { membrane.stirrups_with_hanging(cot).min(plain()) })
    }

    /// `None` for a wall without a transverse moment, or with no place worse than `floor`.
    pub fn bent(&self, wall: usize, cot: f64, mut floor: f64) -> Option<Bent> {
        let membrane = &self.membranes[wall];
        let moments = membrane.loads.moments.filter(|moments| moments.iter().any(|&moment| moment > NOISE))?;
        let own_cot = membrane.cot(cot);
        let mut worst = None;
        // The worst is mostly at an end, and the others are then soon passed over.
        let ends = if moments[0] > moments[GAUGES - 1] { [0, GAUGES - 1] } else { [GAUGES - 1, 0] };
        for gauge in ends.into_iter().chain(1..GAUGES - 1) {
            let sandwich = Sandwich::new(self.concrete.truss.member, membrane, gauge, own_cot)?;
            if !self.all_plain && sandwich.holds_at(floor) {
                continue;
            }
            let bent = self.bent_at(wall, gauge, sandwich);
            if bent.utilisation > floor {
                floor = bent.utilisation;
                worst = Some(bent);
            }
        }
        worst
    }

    fn bent_at(&self, wall: usize, gauge: usize, sandwich: Sandwich) -> Bent {
        let with_struts = if self.all_plain { f64::INFINITY } else { sandwich.utilisation() };
        if self.plain[wall] < with_struts {
            let sandwich = sandwich.without_flow();
            let utilisation = sandwich.utilisation().max(self.plain[wall]);
            if utilisation < with_struts || self.all_plain {
                return Bent { gauge, sandwich, utilisation, is_plain: true };
            }
        }
        Bent { gauge, sandwich, utilisation: with_struts, is_plain: false }
    }

    /// The worst of all that flatter struts ease.
    pub fn steel(&self, cot: f64) -> f64 {
        let of_wall = |wall: usize| self.hanging(wall, cot).unwrap_or_else(|| self.stirrups(wall, cot));
        self.indices().map(of_wall).fold(0.0, f64::max)
    }

    pub fn struts(&self, cot: f64) -> f64 {
        self.membranes.iter().map(|membrane| membrane.strut(cot)).fold(0.0, f64::max)
    }

    /// The worst without the transverse moments.
    pub fn in_plane(&self, cot: f64) -> f64 {
        self.steel(cot).max(self.struts(cot))
    }

    pub fn worst(&self, cot: f64) -> f64 {
        let worse = |worst: f64, wall: usize| self.bent(wall, cot, worst).map_or(worst, |bent| bent.utilisation);
        self.indices().fold(self.in_plane(cot), worse)
    }

    /// The share of a wall's flow that its stirrups hold while the concrete alone would be at its limit. It leads from
    /// the one model's longitudinal tension to the other's without a jump.
    pub fn truss_share(&self, wall: usize, cot: f64) -> f64 {
        match self.is_plain(wall, cot) {
            true if self.all_plain => 0.0,
            true => self.plain[wall] / self.membranes[wall].stirrups(cot),
            false => 1.0,
        }
    }

    /// Without stirrups a web's tension line shifts by d, any other wall's cracks lie at 45°, and a tube has none.
    pub fn pull_factors(&self, wall: usize, cot: f64) -> PullFactors {
        let membrane = &self.membranes[wall];
        let own_cot = membrane.cot(cot);
        let flatter = (membrane.direct_cot - membrane.reach(own_cot)).max(0.0) * membrane.direct_share;
        let in_truss = (own_cot - membrane.lean + flatter).max(0.0);
        let alone = match membrane.wall.role {
            Role::Web | Role::SidewaysWeb => 2.0 / self.concrete.code.lever_ratio(),
            Role::Flange(_) => 1.0,
        };
        let truss_share = self.truss_share(wall, cot);
        PullFactors {
            flow: alone + (in_truss - alone) * truss_share,
            tube: (own_cot + membrane.lean.abs()) * truss_share,
        }
    }
}
