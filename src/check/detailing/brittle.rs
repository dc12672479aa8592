//! The bars that let a prestressed girder crack before it fails, should its tendons corrode.

use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::check::side::Side;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Face, Forces, LimitState, MY, N};
use std::sync::Arc;

/// A stress below this, in Pa, is rounding noise.
const LEAST_STRESS: f64 = 1e3;

/// The side of a section that the loads stretch.
struct TensionSide<'a> {
    code: &'a dyn Code,
    member: &'a Member,
    outward: Point,
    /// Of its extreme fibre.
    modulus: f64,
}

/// Wherever the characteristic loads stretch a face, with the secondary but not the primary prestress, the lesser of
/// two needs holds. Either the bars alone carry the cracking moment; or they carry the frequent loads together with the
/// tendons that are left when those loads first crack the face.
pub fn brittle_failure(code: &dyn Code, member: &Member, demands: &[Arc<DesignForces>], findings: &mut Findings) {
    if !(member.is_prestressed() && code.guards_against_lost_tendons()) {
        return;
    }
    for face in Face::BOTH {
        let side = TensionSide::new(code, member, face.outward());
        let most_stretching = |state: LimitState| {
            let tension = |demand: &&Arc<DesignForces>| side.stress(&demand.external());
            demands.iter().filter(|demand| demand.state == state).max_by(|a, b| tension(a).total_cmp(&tension(b)))
        };
        let frequent = most_stretching(LimitState::Frequent);
        let rarest = most_stretching(LimitState::Characteristic).or(frequent);
        let Some(rarest) = rarest.filter(|demand| side.stress(&demand.external()) > LEAST_STRESS) else { continue };
        let under = frequent.unwrap_or(rarest);
        let whole = || Side::whole(face.outward());
        findings
            .offer_at(CheckId::BrittleFailure, whole, Some(under), |calc| side.rate(frequent.map(Arc::as_ref), calc));
    }
}

impl<'a> TensionSide<'a> {
    fn new(code: &'a dyn Code, member: &'a Member, outward: Point) -> Self {
        let geometry = &member.profile.geometry;
        let modulus = geometry.iy / (member.face(outward) - outward.dot(&geometry.centroid));
        Self { code, member, outward, modulus }
    }

    fn stress(&self, forces: &Forces) -> f64 {
        forces[N] / self.member.profile.geometry.area + self.outward.y * forces[MY] / self.modulus
    }

    /// From the compressed face.
    fn depth_of(&self, place: Point) -> f64 {
        self.member.face(-self.outward) + self.outward.dot(&place)
    }

    fn rate(&self, frequent: Option<&DesignForces>, calc: &mut Calculation) -> Rating {
        let lever_ratio = self.code.lever_ratio();
        let cracking = calc.given("f_ctm", self.code.fctm(), Mpa) * self.modulus;
        let cracking = calc.step("M_rep", "", cracking, Knm, "6.1(109) b");
        let moment = match frequent {
            Some(demand) => {
                let uncarried = self.beyond_the_tendons(demand, calc);
                calc.step("M_bars", "min(M_rep, M_left)", cracking.min(uncarried), Knm, "")
            }
            None => calc.step("M_bars", "M_rep", cracking, Knm, ""),
        };
        let (area, depth) = self.member.tension_steel(self.outward, |layer| !layer.is_tendon);
        let lever = calc.given("z_s", lever_ratio * depth, M);
        let strength = calc.given("f_yk", self.code.basis().rebar.fyk.value, Mpa);
        let least = calc.step("A_s.min", "M_bars/(z_s*f_yk)", moment / (lever * strength), Mm2, "(6.101a)");
        Rating::of(least, calc.given("A_s", area, Mm2), "A_s.min/A_s", calc)
    }

    /// The part of the frequent moment that the tendons no longer carry once so many are lost that the face cracks.
    fn beyond_the_tendons(&self, demand: &DesignForces, calc: &mut Calculation) -> f64 {
        let member = self.member;
        let external = demand.external();
        let from_loads = calc.given("σ_E", self.stress(&external), Mpa);
        let from_tendons = calc.given("σ_P", self.stress(&demand.primary), Mpa);
        let left = if from_tendons < 0.0 {
            let share = ((self.code.fctm() - from_loads) / from_tendons).clamp(0.0, 1.0);
            calc.step("k_left", "min(max((f_ctm-σ_E)/σ_P, 0), 1)", share, One, "6.1(109) a")
        } else {
            calc.given("k_left", 0.0, One)
        };
        let first_moment: f64 = member.ducts.iter().map(|duct| duct.area * self.depth_of(duct.place)).sum();
        let whole = self.code.basis().strand.fp01k.value * self.code.lever_ratio() * first_moment;
        let whole = calc.given("M_p", whole, Knm);
        // A pull acts at the centroid, and so adds to the moment about the compressed face.
        let pull = external[N].max(0.0) * self.depth_of(member.profile.geometry.centroid);
        let moment = calc.given("M_freq", self.outward.y * external[MY] + pull, Knm);
        calc.step("M_left", "max(M_freq-k_left*M_p, 0)", (moment - left * whole).max(0.0), Knm, "")
    }
}
