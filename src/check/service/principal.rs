//! `principal-tension`, and whether shear and torsion crack a wall.

use super::uncracked::Uncracked;
use crate::check::findings::Rating;
use crate::codes::Code;
use crate::concrete::field::{Role, Truss};
use crate::concrete::member::Kind;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{Forces, LimitState, N, T, TW, VY, VZ};
use crate::section::ELASTIC_PEAK;
use crate::section::walls::gauges::GAUGES;
use crate::section::walls::thin_walled::parabola;

/// The torsional stress at the short side of a flat rectangle, over that at the long side (St Venant).
const AT_SHORT_SIDE: f64 = 0.742;
/// Where σx is more than this many times τ, a crack runs within 22.5° of square, and is one from bending.
const SQUARE_CRACK: f64 = 2.0;

/// The stresses at one gauge of a wall.
#[derive(Clone, Copy, Debug)]
pub struct Element {
    along: f64,
    axial: f64,
    shear: f64,
}

/// The uncracked walls under one set of forces.
pub struct Elements<'a> {
    code: &'a dyn Code,
    truss: &'a Truss<'a>,
    section: Uncracked<'a>,
    /// At the diaphragm's face, where the station lies inside one.
    forces: Forces,
    /// The share of its strength that the concrete has under these forces.
    pub maturity: f64,
    tensile: f64,
}

impl<'a> Elements<'a> {
    pub fn new(code: &'a dyn Code, truss: &'a Truss<'a>, section: Uncracked<'a>) -> Self {
        let demand = section.demand;
        let mut forces = demand.on_walls();
        forces[VZ] += demand.shear_to_face;
        let maturity = if demand.state == LimitState::Stressing { code.maturity() } else { 1.0 };
        Self { code, truss, section, forces, maturity, tensile: code.lower_tensile_share() * code.fctm() * maturity }
    }

    /// The part of the shear stress that runs round a tube.
    fn in_tube(&self, index: usize) -> f64 {
        let member = self.truss.member;
        let torque = (self.forces[T] - if member.profile.thin.is_some() { self.forces[TW] } else { 0.0 }).abs();
        match (&member.kind, &member.profile.thin, self.truss.walls[index].tube) {
            (Kind::Open, Some(thin), _) => torque * thin.walls[index].thickness.min(thin.walls[index].length) / thin.it,
            (_, _, Some(_)) if torque > 0.0 => {
                self.share_of_peak(index) * torque / member.profile.core_torsion_modulus()
            }
            (_, _, _) => 0.0,
        }
    }

    /// A solid section's torsional stress peaks at its longest side. This is within 3 % of St Venant's for a rectangle.
    fn share_of_peak(&self, index: usize) -> f64 {
        let size = self.truss.member.profile.geometry.size();
        let side = if self.truss.walls[index].role == Role::Web { size.y } else { size.x };
        AT_SHORT_SIDE + (1.0 - AT_SHORT_SIDE) * (side / size.max()).powi(2)
    }

    /// From face to face of its joints. A slab has only its torsion and Vy: flange shear cracks it no sooner than bending does.
    fn of_wall(&self, index: usize) -> [Element; GAUGES] {
        let member = self.truss.member;
        let wall = &self.truss.walls[index];
        let is_web = member.panels[index].is_web();
        let from_tube = self.in_tube(index);
        let [at_start, at_end] = wall.tension_at_ends.map(|at| at.dot(&self.section.stress));
        let thin = member.profile.thin.as_ref();
        let flows = thin.map(|thin| {
            thin.walls[index].flow.map(|unit| {
                if is_web { unit.dot(&self.forces) } else { unit[T] * self.forces[T] + unit[VY] * self.forces[VY] }
            })
        });
        std::array::from_fn(|gauge| {
            let x = wall.gauges.along[gauge];
            let in_plane = match flows {
                Some(flows) => parabola(flows, x).abs() / wall.gauges.thickness[gauge],
                None => {
                    let shear = self.forces[if wall.role == Role::Web { VZ } else { VY }].abs();
                    ELASTIC_PEAK * 4.0 * x * (1.0 - x) * shear / member.profile.geometry.area
                }
            };
            let distortion = thin.zip(self.section.demand.distortion.as_ref());
            let distortion = distortion.map_or(0.0, |(thin, stress)| stress.in_wall(thin, index, x));
            let axial = at_start + (at_end - at_start) * x + distortion;
            Element { along: x, axial, shear: (in_plane + from_tube) / wall.net.max(1e-9) }
        })
    }

    /// The worst of a wall where bending's tension counts as far as it opens an inclined crack, and the worst without it.
    pub fn worst(&self, index: usize) -> Worst {
        let mean_tension = (self.forces[N] / self.truss.member.concrete.area).max(0.0);
        let elements = self.of_wall(index);
        let worst_with = |most_axial: &dyn Fn(&Element) -> f64| {
            let limited = elements.map(|element| Element { axial: element.axial.min(most_axial(&element)), ..element });
            let tensions = limited.map(|element| element.tension());
            limited[(1..GAUGES).fold(0, |worst, gauge| if tensions[gauge] > tensions[worst] { gauge } else { worst })]
        };
        Worst {
            with_bending: worst_with(&|element| (SQUARE_CRACK * element.shear).max(mean_tension)),
            without_bending: worst_with(&|_| mean_tension),
        }
    }

    pub fn cracks(&self, element: Element) -> bool {
        // The strength never falls below half, however great the compression beside it.
        element.tension() > self.tensile / 2.0
            && element.shear > 0.0
            && self.rate(element, &mut Calculation::off()).utilisation > 1.0
    }

    pub fn rate(&self, element: Element, calc: &mut Calculation) -> Rating {
        calc.given("ξ", element.along, One);
        calc.given("σ_x", element.axial, Mpa);
        calc.given("τ", element.shear, Mpa);
        let tension = calc.step("σ_1", "σ_x/2+sqrt(σ_x^2/4+τ^2)", element.tension(), Mpa, "");
        let compression = calc.step("σ_3", "σ_1-σ_x", tension - element.axial, Mpa, "");
        if self.maturity < 1.0 {
            calc.step("β_cc", "", self.maturity, One, self.code.maturity_clause());
        }
        Rating::of(tension, self.code.web_strength(self.maturity, compression, calc), "σ_1/f_ctb", calc)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Worst {
    pub with_bending: Element,
    pub without_bending: Element,
}

impl Element {
    fn tension(&self) -> f64 {
        self.axial / 2.0 + (self.axial * self.axial / 4.0 + self.shear * self.shear).sqrt()
    }

    /// Whether shear has more part in its tension than the axial stress has.
    pub fn is_sheared(&self) -> bool {
        SQUARE_CRACK * self.shear >= self.axial
    }
}
