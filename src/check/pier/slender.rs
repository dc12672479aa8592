//! A pier in one direction: its buckling load, and its moment with the imperfection and its own deflection.
//!
//! Moments here are about the principal axes.

use super::bracing::Bracing;
use super::direction::Direction;
use crate::check::findings::Rating;
use crate::codes::{Code, SlenderColumn};
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{Forces, InPlan, N, VY, VZ};
use crate::structure::{Column, Level};
use std::f64::consts::PI;

/// What lasts in a pier.
#[derive(Clone, Copy)]
pub struct Lasting {
    /// The size of each force, at its greatest anywhere. `None` where no combination tells.
    pub forces: Option<Forces>,
    pub creep: f64,
    pub shrinkage: f64,
}

pub struct Slender<'a> {
    code: &'a dyn Code,
    column: &'a Column,
    direction: Direction,
    bracing: Bracing,
    lasting: Lasting,
    steel_area: f64,
    depth: f64,
    effective_depth: f64,
}

/// The sizes of the moments of first order.
struct FirstOrder {
    greatest: f64,
    end_ratio: f64,
    /// Between braced ends: the even moment that is as bad, with its sign.
    equivalent: f64,
}

impl<'a> Slender<'a> {
    pub fn new(
        code: &'a dyn Code,
        column: &'a Column,
        direction: Direction,
        bracing: Bracing,
        lasting: Lasting,
        member: &Member,
    ) -> Self {
        let geometry = &member.profile.geometry;
        let offset = |place| direction.in_section(column).dot(&(place - geometry.centroid));
        let of_rows =
            member.bars.iter().flat_map(|row| row.places().map(move |place| row.area.value * offset(place).powi(2)));
        let of_meshes = member.panels.iter().flat_map(|panel| {
            panel.mesh_line.iter().map(move |&(a, b)| {
                let mean_square = (offset(a).powi(2) + offset(a) * offset(b) + offset(b).powi(2)) / 3.0;
                panel.longitudinal * (b - a).norm() * mean_square
            })
        });
        let steel_area = member.bar_area();
        let gyration = (of_rows.chain(of_meshes).sum::<f64>() / steel_area.max(f64::MIN_POSITIVE)).sqrt();
        let depth = direction.depth(column);
        let effective_depth = depth / 2.0 + gyration;
        Self { code, column, direction, bracing, lasting, steel_area, depth, effective_depth }
    }

    fn effective_length(&self, calc: &mut Calculation) -> f64 {
        match self.direction.pick(self.column.pier.effective_length) {
            Some(given) => calc.given("l_0", given.value, M),
            None => self.code.effective_length(self.bracing.length, self.bracing.ends, calc),
        }
    }

    /// A given length says by itself whether the head can sway.
    fn is_braced(&self) -> bool {
        let given = self.direction.pick(self.column.pier.effective_length);
        self.bracing.ends.is_braced && given.is_none_or(|length| length.value <= self.column.height())
    }

    /// Where no end moment is the greatest, as under wind or none at all, the moment counts as even.
    fn first_order(&self, forces: &[Forces; 3], imperfection: f64) -> FirstOrder {
        let [foot, middle, head] = forces.map(|own| own[self.direction.moment()]);
        let (greater, lesser) = if foot.abs() > head.abs() { (foot, head) } else { (head, foot) };
        let greatest = greater.abs().max(middle.abs());
        let is_even = middle.abs() > greater.abs() || (self.is_braced() && greatest <= imperfection);
        let end_ratio = if is_even || greater == 0.0 { f64::from(is_even) } else { lesser / greater };
        let of_ends = self.code.equivalent_share(end_ratio) * greater;
        FirstOrder { greatest, end_ratio, equivalent: if middle.abs() > of_ends.abs() { middle } else { of_ends } }
    }

    fn effective_creep(&self, compression: f64, moment: f64, eccentricity: f64, calc: &mut Calculation) -> f64 {
        let creep = calc.given("φ", self.lasting.creep, One);
        let Some(lasting) = self.lasting.forces else { return calc.given("φ_ef", creep, One) };
        let lasting = calc.given("M_0.qp", lasting[self.direction.moment()] + lasting[N] * eccentricity, Knm);
        let greatest = calc.given("M_0.max", moment + compression * eccentricity, Knm);
        calc.step("φ_ef", "φ*min(M_0.qp/M_0.max, 1)", creep * (lasting / greatest).min(1.0), One, "")
    }

    /// The moment of first order at a level, with its sign.
    pub fn moment_at(&self, forces: &[Forces; 3], level: Level) -> f64 {
        let is_between_braced_ends = level == Level::Middle && self.is_braced();
        if is_between_braced_ends {
            self.first_order(forces, 0.0).equivalent
        } else {
            forces[level as usize][self.direction.moment()]
        }
    }

    /// The size of the moment to be carried, where that of first order is `moment` in the sense of the deflection.
    pub fn design_moment(
        &self,
        forces: &[Forces; 3],
        level: Level,
        moment: f64,
        is_imperfect: bool,
        calc: &mut Calculation,
    ) -> f64 {
        let compression = calc.given("N_c", -forces[level as usize][N], Kn);
        let length = self.effective_length(calc);
        let imperfection = self.code.imperfection(self.column.height(), length, self.effective_depth, calc);
        // A braced pier deflects between its ends.
        let deflection = if level == Level::Middle || !self.is_braced() {
            self.code.second_order(&self.under(forces, compression, length, imperfection, calc), calc)
        } else {
            calc.given("e_2", 0.0, Mm)
        };
        let mut moment = calc.given("M_0", moment, Knm);
        // A pad that shears carries its load in its middle, and so beside the pier's axis.
        let sheared = self.pad_shear(&forces[Level::Head as usize]);
        if sheared > 0.0 {
            moment += compression * calc.given("u_pad", sheared, Mm) / 2.0;
            calc.step("M_0", "M_0+N_c*u_pad/2", moment, Knm, "");
        }
        let symbol = self.direction.pick(InPlan { along: "M_y.II", across: "M_z.II" });
        if !is_imperfect {
            return calc.step(symbol, "M_0+N_c*e_2", moment + compression * deflection, Knm, "");
        }
        let least = compression * self.code.least_eccentricity(self.depth, calc);
        let sum = moment + compression * (imperfection + deflection);
        calc.step(symbol, "max(M_0+N_c*(e_i+e_2), N_c*e_min)", sum.max(least), Knm, "")
    }

    fn pad_shear(&self, at_head: &Forces) -> f64 {
        let movement = self.column.pad_flexibility * Point::new(at_head[VY], at_head[VZ]);
        self.direction.in_section(self.column).dot(&movement).abs()
    }

    fn under(
        &self,
        forces: &[Forces; 3],
        compression: f64,
        length: f64,
        imperfection: f64,
        calc: &mut Calculation,
    ) -> SlenderColumn {
        let geometry = &self.column.profile.geometry;
        let first_order = self.first_order(forces, compression * imperfection);
        let lasting_compression = self.lasting.forces.map_or(compression, |lasting| lasting[N]);
        SlenderColumn {
            effective_length: length,
            is_braced: self.is_braced(),
            area: geometry.area,
            depth: self.depth,
            gyration: (self.direction.inertia(self.column) / geometry.area).sqrt(),
            steel_area: self.steel_area,
            effective_depth: self.effective_depth,
            compression,
            end_ratio: first_order.end_ratio,
            effective_creep: self.effective_creep(compression, first_order.greatest, imperfection, calc),
            lasting_strain: self.lasting.creep * lasting_compression / (geometry.area * self.code.ec())
                + self.lasting.shrinkage,
        }
    }

    /// By Euler, with the uncracked section.
    pub fn rate_buckling(&self, forces: &[Forces; 3], calc: &mut Calculation) -> Rating {
        let compression = calc.given("N_c", -forces[Level::Middle as usize][N], Kn);
        let length = self.effective_length(calc);
        let imperfection = self.code.imperfection(self.column.height(), length, self.effective_depth, calc);
        let creep = self.under(forces, compression, length, imperfection, calc).effective_creep;
        let inertia = calc.given("I_c", self.direction.inertia(self.column), M4);
        let critical = PI * PI * self.code.buckling_modulus(creep, calc) * inertia / (length * length);
        Rating::of(compression, calc.step("N_B", "9.87*E_cd*I_c/l_0^2", critical, Kn, ""), "N_c/N_B", calc)
    }
}
