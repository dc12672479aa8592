//! The verifier against fields that were spoilt on purpose.

use super::claim::claim;
use super::field::{Field, WarmStart};
use crate::check::checker::{Checker, ResistingSection};
use crate::check::design_section::{DesignSection, row_sections};
use crate::concrete::verifier::{Claim, Objection, Plane, verify};
use crate::model::{Faces, MY, N, T, VZ};
use std::path::Path;
use std::sync::Arc;

const CASE: &str = "
bredt: 1
code: EN 1992-2
materials: {concrete: C35/45, reinforcement: B500B}
sections:
  a:
    box: {depth: 2.2 m, soffit: 5 m, width: 10 m, top: 250 mm, bottom: 250 mm, web: 400 mm}
    reinforcement: {cover: 40 mm, walls: {all: {stirrups: Ø16@125, longitudinal: Ø20@125}}}
forces: [{Vz: 4 MN, T: 3 MNm, My: 4 MNm, transverse_moments: {web: 120 kNm/m}}]
";

/// The verdict on the case's field after `spoil` has changed it. It lies near an end support.
fn verdict_after(spoil: impl Fn(&mut Claim)) -> Result<(), Objection> {
    let (case, _) = crate::input::parse(CASE.as_bytes(), Path::new("case.yaml")).unwrap();
    let code = crate::codes::of(&case);
    let concrete = row_sections(&case, code.as_ref()).unwrap().remove(0).unwrap();
    let section = DesignSection::of_row(&case, &case.forces[0], &concrete, Arc::default());
    let member = concrete.reinforce(code.as_ref(), &section.reinforcement, Vec::new());
    let resisting = ResistingSection::new(code.as_ref(), &member).unwrap();
    let mut demand = (*section.demands[0]).clone();
    demand.peak_moments = Some(Faces { top: 0.0, bottom: 30e6 });
    let field = Field::find(&Checker::new(code.as_ref()), &resisting, &demand, &mut WarmStart::default()).unwrap();
    let mut claim = claim(&field, field.pulling_walls());
    spoil(&mut claim);
    verify(&claim).map(|_| ())
}

const WEB: usize = 1;

#[test]
fn the_field_that_was_found_is_accepted() {
    assert_eq!(verdict_after(|_| {}), Ok(()));
}

#[test]
fn flows_that_miss_a_force_are_caught() {
    let shorter_lever = |claim: &mut Claim| claim.walls[WEB].bands[1].to -= 0.03;
    assert_eq!(verdict_after(shorter_lever), Err(Objection::Equilibrium(VZ)));
    assert_eq!(verdict_after(|claim| claim.on_walls[T] *= 1.05), Err(Objection::Equilibrium(T)));
}

#[test]
fn a_wall_that_is_rated_too_low_is_caught() {
    let stirrups = |claim: &mut Claim| claim.walls[WEB].stirrups = claim.walls[WEB].stirrups.map(|rated| 0.98 * rated);
    assert_eq!(verdict_after(stirrups), Err(Objection::Stirrups(WEB)));
    assert_eq!(verdict_after(|claim| claim.walls[WEB].strut *= 0.8), Err(Objection::Strut(WEB)));
    assert_eq!(verdict_after(|claim| claim.walls[WEB].strut = f64::NAN), Err(Objection::Strut(WEB)));
    let bending = |claim: &mut Claim| claim.walls[WEB].sandwich.iter_mut().for_each(|layers| layers.moment *= 1.03);
    assert_eq!(verdict_after(bending), Err(Objection::Sandwich(WEB)));
}

#[test]
fn tension_that_is_left_out_is_caught() {
    assert_eq!(verdict_after(|claim| claim.walls[WEB].pull *= 0.9), Err(Objection::Tension(WEB)));
    let capped = |claim: &mut Claim| claim.chords.iter_mut().for_each(|chords| chords.capped.bottom = 1e6);
    assert_eq!(verdict_after(capped), Err(Objection::Cap));
}

#[test]
fn normal_stresses_that_miss_a_force_or_a_limit_are_caught() {
    let spoilt = |spoil: fn(&mut Plane)| verdict_after(|claim| claim.with_tension.iter_mut().for_each(spoil));
    assert_eq!(spoilt(|plane| plane.utilisation *= 0.97), Err(Objection::Equilibrium(N)));
    assert_eq!(verdict_after(|claim| claim.external[MY] *= 0.97), Err(Objection::Equilibrium(MY)));
    let overstrained = |plane: &mut Plane| {
        plane.at_centroid *= 1.5;
        plane.gradient *= 1.5;
    };
    assert_eq!(spoilt(overstrained), Err(Objection::Strain));
}
