//! All that can be said of a section by itself: values, stiffnesses, limits, and stresses under its rows.

use super::ultimate::capacity::{self, TorsionCapacity};
use crate::codes::Code;
use crate::concrete::cracked;
use crate::concrete::member::Member;
use crate::derivation::Unit;
use crate::model::units::Point;
use crate::model::{B, Case, Fault, Forces, MY, MZ, N, Section, StructuralSteel, TW};
use crate::section::Profile;
use crate::section::solid::plastic_bending::{PlasticState, plastic_modulus, plastic_state};
use crate::section::solid::plastic_torsion::{TorqueTwist, twist};
use crate::section::solid::stress::{Extremes, Stress};
use crate::section::solid::warping::{Accuracy, Solid};
use crate::structure::{ConcreteSection, Material};
use crate::wording::{Text, text};
use rayon::prelude::*;
use std::collections::HashMap;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    /// Stresses under the case's `forces`.
    pub stresses: bool,
    pub plastic_torsion: bool,
}

pub struct Analysed {
    /// Index into the case's sections.
    pub index: usize,
    pub profile: Arc<Profile>,
    pub solid: Solid,
    pub material: Material,
    pub yield_stress: Option<f64>,
    /// Wpl,y and Wpl,z.
    pub plastic_moduli: [f64; 2],
    /// With its steel, where it has any.
    pub member: Option<Member>,
    /// EI sagging, EI hogging, and GK.
    pub cracked: [Option<f64>; 3],
    pub torsion: Option<TorsionCapacity>,
    pub stresses: Vec<Stressed>,
    pub plastic: Option<PlasticTorsion>,
    pub warnings: Vec<Text>,
}

pub struct PlasticTorsion {
    /// Without hardening.
    pub torque: f64,
    pub path: TorqueTwist,
    /// The mesh that `path` refers to.
    pub solid: Solid,
}

pub struct Stressed {
    /// The row's name, made unique within the section.
    pub name: String,
    pub forces: Forces,
    pub extremes: Extremes,
    /// At the section's named points; the flag says that shear is unbounded close by.
    pub points: Vec<(Stress, bool)>,
    pub plastic: Option<PlasticState>,
}

/// A section value in base SI.
pub struct Value {
    /// As in the JSON.
    pub name: &'static str,
    pub symbol: &'static str,
    pub value: f64,
    /// The power of length; 0 for a force or moment, and −1 for an angle.
    pub power: i32,
}

impl Analysed {
    pub fn values(&self) -> Vec<Value> {
        let solid = &self.solid;
        let g = &self.solid.geometry;
        let (greater, lesser, angle) = g.principal();
        let to_top_left = g.centroid - g.min;
        let to_bottom_right = g.max - g.centroid;
        let mut all = vec![
            ("A", "A", g.area, 2),
            ("yc", "y_c", g.centroid.x, 1),
            ("zc", "z_c", g.centroid.y, 1),
            ("Iy", "I_y", g.iy, 4),
            ("Iz", "I_z", g.iz, 4),
            ("Iyz", "I_yz", if g.iyz.abs() < 1e-12 * greater { 0.0 } else { g.iyz }, 4),
            ("I1", "I_1", greater, 4),
            ("I2", "I_2", lesser, 4),
            ("principal_angle", "α", angle, -1),
            ("iy", "i_y", (g.iy / g.area).sqrt(), 1),
            ("iz", "i_z", (g.iz / g.area).sqrt(), 1),
            ("Wel_y_top", "W_y", g.iy / to_top_left.y, 3),
            ("Wel_y_bottom", "W_y", g.iy / to_bottom_right.y, 3),
            ("Wel_z_left", "W_z", g.iz / to_top_left.x, 3),
            ("Wel_z_right", "W_z", g.iz / to_bottom_right.x, 3),
            ("Wpl_y", "W_pl.y", self.plastic_moduli[0], 3),
            ("Wpl_z", "W_pl.z", self.plastic_moduli[1], 3),
            ("Ay", "A_y", solid.shear_area.x, 2),
            ("Az", "A_z", solid.shear_area.y, 2),
            ("ym", "y_m", solid.shear_centre.x, 1),
            ("zm", "z_m", solid.shear_centre.y, 1),
            ("Iw", "I_w", solid.iw, 6),
            ("Wt", "W_t", solid.wt, 3),
        ];
        if let Some(tau) = self.yield_stress.map(|fy| fy / 3.0_f64.sqrt()) {
            all.extend([
                ("Vpl_y", "V_pl.y", solid.shear_area.x * tau, 0),
                ("Vpl_z", "V_pl.z", solid.shear_area.y * tau, 0),
                ("T_el", "T_el", solid.wt * tau, 0),
            ]);
        }
        all.extend(self.plastic.iter().map(|plastic| ("T_pl", "T_pl", plastic.torque, 0)));
        all.extend(
            self.torsion
                .iter()
                .flat_map(|own| [("T_Rd", "T_Rd", own.resistance, 0), ("T_cr", "T_cr", own.cracking, 0)]),
        );
        all.push(("It", "I_t", solid.it, 4));
        all.into_iter().map(|(name, symbol, value, power)| Value { name, symbol, value, power }).collect()
    }

    /// The factors to first yield by normal, shear and von Mises stress. `None` unless the section is of steel.
    pub fn yield_factors(&self, stressed: &Stressed) -> Option<[f64; 3]> {
        let e = &stressed.extremes;
        let fy = self.yield_stress?;
        Some(
            [e.sigma_max.value.max(-e.sigma_min.value), e.tau_max.value * 3.0_f64.sqrt(), e.von_mises_max.value]
                .map(|stress| fy / stress),
        )
    }

    pub fn is_free_of_warping(&self) -> bool {
        self.profile.thin.as_ref().map_or(self.solid.iw == 0.0, |thin| thin.cells > 0 && thin.is_free_of_warping())
    }
}

/// The sections with these indices, on all cores.
pub fn analyse_sections(
    case: &Case,
    code: &dyn Code,
    indices: &[usize],
    wanted: Wanted,
) -> Result<Vec<Analysed>, Fault> {
    let one = |&index: &usize| {
        analyse(case, code, index, wanted)
            .map_err(|message| Fault::new(&["sections", &case.sections[index].name], message))
    };
    indices.par_iter().map(one).collect::<Vec<_>>().into_iter().collect()
}

fn analyse(case: &Case, code: &dyn Code, index: usize, wanted: Wanted) -> Result<Analysed, String> {
    let section = &case.sections[index];
    let material = Material::of(case, code, index);
    let profile = Arc::new(Profile::new(&section.shape)?);
    let rows: Vec<_> = case.forces.iter().filter(|row| wanted.stresses && row.section == index).collect();
    let solid = Solid::new(&profile.region, if rows.is_empty() { Accuracy::VALUES } else { Accuracy::STRESSES })?;
    let steel = case.materials.steel.as_ref().filter(|_| section.is_steel);

    let named = with_unique_names(rows.iter().map(|row| (&row.name, row.forces)));
    let mut warnings = stress_warnings(section, &solid, &named);
    let stressed = |(name, forces)| stressed(section, &profile, &solid, steel.is_some(), name, forces);
    let stresses = named.into_par_iter().map(stressed).collect();

    let plastic = steel.filter(|_| wanted.plastic_torsion).map(|steel| plastic_torsion(&profile, steel)).transpose()?;
    if wanted.plastic_torsion && steel.is_none() {
        warnings.push(text!("warn.plastic-concrete", section.name));
    }

    let concrete = || ConcreteSection::whole(profile.clone());
    let member = section.reinforcement.as_ref().map(|bars| concrete().reinforce(code, bars, Vec::new()));
    let mut cracked = [None; 3];
    let mut torsion = None;
    if let Some(member) = &member {
        cracked = cracked_stiffnesses(member, material.modulus)?;
        warnings.extend(stiffness_warnings(section, cracked));
        if case.standard.is_some() {
            torsion = capacity::torsion(code, member).map_err(|error| error.to_string())?;
        }
    }
    let plastic_moduli = [Point::y(), Point::x()].map(|normal| plastic_modulus(&profile.region, normal));
    let yield_stress = steel.map(|steel| steel.fy.value);
    Ok(Analysed {
        index,
        profile,
        solid,
        material,
        yield_stress,
        plastic_moduli,
        member,
        cracked,
        torsion,
        stresses,
        plastic,
        warnings,
    })
}

/// A name that comes again gets its count.
fn with_unique_names<'a>(rows: impl Iterator<Item = (&'a String, Forces)>) -> Vec<(String, Forces)> {
    let mut counts = HashMap::new();
    let mut named = Vec::new();
    for (name, forces) in rows {
        let count = counts.entry(name).or_insert(0);
        *count += 1;
        named.push((if *count == 1 { name.clone() } else { format!("{name} ({count})") }, forces));
    }
    named
}

fn stress_warnings(section: &Section, solid: &Solid, rows: &[(String, Forces)]) -> Vec<Text> {
    let mut warnings = Vec::new();
    if let Some((corner, radius)) = solid.sharp_corners.first().filter(|_| section.is_steel || !rows.is_empty()) {
        let count = solid.sharp_corners.len();
        let place = format!("y = {}, z = {}", Unit::M.show(corner.x), Unit::M.show(corner.y));
        warnings.push(text!("warn.sharp-corners", section.name, count, place, Unit::Mm.show(*radius)));
    }
    if solid.iw == 0.0 && rows.iter().any(|(_, forces)| forces[B] != 0.0 || forces[TW] != 0.0) {
        warnings.push(text!("warn.no-bimoment", section.name));
    }
    warnings
}

fn stressed(
    section: &Section,
    profile: &Profile,
    solid: &Solid,
    yields: bool,
    name: String,
    forces: Forces,
) -> Stressed {
    let at = |place: Point| (solid.stress_at(&forces, place), solid.is_near_sharp_corner(place));
    let points = section.points.iter().map(|&(_, place)| at(place)).collect();
    let plastic = if yields { plastic_state(&profile.region, forces[N], forces[MY], forces[MZ]) } else { None };
    Stressed { name, forces, extremes: solid.extremes(&forces), points, plastic }
}

fn plastic_torsion(profile: &Profile, steel: &StructuralSteel) -> Result<PlasticTorsion, String> {
    let solid = Solid::new(&profile.region, Accuracy::PLASTIC)?;
    let shear_yield = steel.fy.value / 3.0_f64.sqrt();
    let hardening = steel.hardening.value;
    let path = |hardening: f64| twist(&solid, shear_yield, steel.shear_modulus.value, hardening);
    let (ideal, hardened) = rayon::join(|| path(0.0), || (hardening > 0.0).then(|| path(hardening)));
    let ideal = ideal?;
    let (_, torque, _) = ideal.curve[ideal.curve.len() - 1];
    Ok(PlasticTorsion { torque, path: hardened.transpose()?.unwrap_or(ideal), solid })
}

fn cracked_stiffnesses(member: &Member, modulus: f64) -> Result<[Option<f64>; 3], String> {
    let bending = |sense: f64| cracked::bending_stiffness(member, modulus, sense).map_err(|error| error.to_string());
    Ok([bending(1.0)?, bending(-1.0)?, cracked::torsion_stiffness(member, modulus)])
}

fn stiffness_warnings(section: &Section, cracked: [Option<f64>; 3]) -> impl Iterator<Item = Text> {
    let keys = ["warn.no-sagging-stiffness", "warn.no-hogging-stiffness", "warn.no-torsional-stiffness"];
    let missing = keys.into_iter().zip(cracked).filter(|(_, stiffness)| stiffness.is_none());
    missing.map(|(key, _)| text!(key, section.name))
}
