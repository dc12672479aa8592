//! The check of a whole case, and its verdict.

use super::detailing::{BondLength, bond_lengths};
use super::findings::{Check, NO_RESISTANCE};
use super::governing::{self, Governing};
use super::omissions::{self, Omission};
use super::places::{Location, Place, Places};
use super::proof::Proof;
use super::ultimate::capacity;
use crate::actions::{Analysis, TorsionRole, analyse, torsion_roles};
use crate::codes::{Code, standards};
use crate::derivation::Unit;
use crate::model::{Case, CheckId, Fault};
use crate::wording::{Text, text};

/// The outcome of a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every check passes, and every force reaches one.
    Pass,
    /// A check fails.
    Fail,
    /// No check fails, but a force reaches none; or the case is `strict`, and some matter is left open.
    Incomplete,
}

impl Verdict {
    /// `pass`, `fail` or `incomplete`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Incomplete => "incomplete",
        }
    }
}

pub struct Checked {
    pub verdict: Verdict,
    pub places: Vec<Place>,
    /// For each check and wall, the place and the check there that govern; with their derivations.
    governing: Vec<Governing>,
    pub omissions: Vec<Omission>,
    pub warnings: Vec<Text>,
    pub analysis: Option<Analysis>,
    pub torsion: Vec<TorsionRole>,
    /// The resistance to pure torsion of each section whose steel no zone overrides.
    pub capacities: Vec<(usize, capacity::TorsionCapacity)>,
    pub bond_lengths: Vec<BondLength>,
    /// The greatest long-term deflection at each station; empty without a quasi-permanent combination.
    pub long_term: Vec<f64>,
}

impl Checked {
    /// For each check and wall its worst place, in the order in which the checks are made.
    pub fn governing(&self) -> impl Iterator<Item = (&Place, &Check)> + Clone {
        self.governing.iter().map(|entry| (&self.places[entry.place], entry.check_in(&self.places)))
    }

    /// For each check its worst wall and place, in the piers and in all else; the worst first. Those that do not count in the utilisation come last.
    pub fn worst_of_each(&self) -> Vec<(&Place, &Check)> {
        let mut all: Vec<_> = self.governing().collect();
        all.sort_by(|(_, a), (_, b)| {
            b.counts().cmp(&a.counts()).then(b.rating.utilisation.total_cmp(&a.rating.utilisation))
        });
        let mut seen = std::collections::BTreeSet::new();
        all.retain(|(place, check)| seen.insert((check.id, place.is_in_pier())));
        all
    }

    /// The check that decides the verdict: the worst, but a detailing rule only if it alone fails.
    pub fn decisive(&self) -> Option<(&Place, &Check)> {
        let all = self.worst_of_each();
        all.iter().copied().min_by_key(|(_, check)| (check.passes(), !check.counts()))
    }

    /// What the verifier said of each stress field that governs a check.
    pub fn proofs(&self) -> impl Iterator<Item = (&Place, &Proof)> + Clone {
        self.places.iter().flat_map(|place| place.proofs.iter().map(move |proof| (place, proof)))
    }

    /// The greatest, detailing rules aside.
    pub fn utilisation(&self) -> f64 {
        self.governing()
            .filter(|(_, check)| check.counts())
            .map(|(_, check)| check.rating.utilisation)
            .fold(0.0, f64::max)
    }
}

/// What `check` and `design` need of a case.
pub fn require_basis(case: &Case) -> Result<(), Fault> {
    let has_loads = case.girder.is_some() && !(case.loads.is_empty() && case.tendons.is_empty());
    if case.standard.is_none() {
        return Err(Fault::new(&[], format!("a check needs a code: add {}", standards::CHOICES_AS_KEY)));
    }
    if case.forces.is_empty() && !has_loads {
        return Err(Fault::new(&[], "there is nothing to check: add `forces`, or a `girder` with `loads`"));
    }
    if case.materials.reinforcement.is_none() && case.sections.iter().any(|section| !section.is_steel) {
        return Err(Fault::new(&["materials"], "a check needs the bars' grade: add `reinforcement: B500B`"));
    }
    Ok(())
}

pub fn check(case: &Case, code: &dyn Code) -> Result<Checked, Fault> {
    require_basis(case)?;
    let analysis = case.girder.as_ref().map(|girder| analyse(case, girder, code)).transpose()?;
    let all_places = Places::new(case, code, analysis.as_ref())?;
    let girder = case.girder.as_ref().zip(analysis.as_ref());
    let roles = || girder.map(|(girder, analysis)| torsion_roles(case, girder, code, analysis)).transpose();
    let (places, (torsion, capacities)) =
        rayon::join(|| all_places.places(), || (roles(), capacity::of_case(case, code)));
    let mut places = places?;
    let torsion = torsion?.unwrap_or_default();
    let capacities = capacities?;

    let governing = governing::find(&places);
    governing::record(&governing, &all_places, &mut places)?;

    let mut omissions = all_places.omissions();
    omissions.extend(omissions::of_case(case, code, girder));
    omissions.extend(unproved_fields(&places));
    let verdict = verdict(case, &places, &omissions)?;

    let mut warnings = case.warnings.clone();
    warnings.extend(analysis.iter().flat_map(|analysis| analysis.warnings.clone()));
    warnings.extend(material_warnings(code));
    warnings
        .extend(governing.iter().filter_map(|entry| what_is_missing(entry.check_in(&places), &places[entry.place])));

    let grid = girder.map(|(girder, analysis)| (girder, analysis.grid()));
    let bond_lengths = bond_lengths(case, code, grid, |station| longitudinal_utilisation(&places, station));
    let long_term = all_places.long_term();
    drop(all_places);
    Ok(Checked {
        verdict,
        places,
        governing,
        omissions,
        warnings,
        analysis,
        torsion,
        capacities,
        bond_lengths,
        long_term,
    })
}

fn longitudinal_utilisation(places: &[Place], station: usize) -> Option<f64> {
    let place = places.iter().find(|place| place.location == Location::Station(station))?;
    place.checks.iter().find(|check| check.id == CheckId::Longitudinal).map(|check| check.rating.utilisation)
}

fn verdict(case: &Case, places: &[Place], omissions: &[Omission]) -> Result<Verdict, Fault> {
    let checks = || places.iter().flat_map(|place| &place.checks);
    let is_incomplete = omissions.iter().any(|omission| omission.bars_pass(case));
    if !is_incomplete && checks().all(|check| check.under.is_none()) {
        let message = "there is nothing to check: no combination puts a force on the girder";
        return Err(Fault::new(&["combinations"], message));
    }
    Ok(match checks().all(Check::passes) {
        false => Verdict::Fail,
        true if is_incomplete => Verdict::Incomplete,
        true => Verdict::Pass,
    })
}

fn unproved_fields(places: &[Place]) -> Vec<Omission> {
    let mut omissions = Vec::new();
    for place in places {
        for proof in &place.proofs {
            let Err(why) = proof.outcome.clone() else { continue };
            let what = text!("what.field", place.label(), proof.under.combination);
            omissions.push(Omission::new("field", what, why));
        }
    }
    omissions.dedup();
    omissions
}

/// Where no stress field exists under any part of the forces.
fn what_is_missing(check: &Check, place: &Place) -> Option<Text> {
    let wall = check.wall.as_deref().unwrap_or_default();
    let lacks = [
        (CheckId::Stirrups, "warn.lacks-stirrups"),
        (CheckId::Strut, "warn.lacks-concrete"),
        (CheckId::Longitudinal, "warn.lacks-bars"),
        (CheckId::TransverseBending, "warn.lacks-crosswise-bars"),
        (CheckId::HangingSteel, "warn.lacks-crosswise-bars"),
    ];
    let (_, key) = lacks.into_iter().find(|(id, _)| *id == check.id && check.rating.utilisation >= NO_RESISTANCE)?;
    Some(text!(key, place.label(), wall))
}

fn material_warnings(code: &dyn Code) -> Vec<Text> {
    let mut warnings = Vec::new();
    let covered = code.concrete_range();
    let concrete = &code.basis().concrete;
    if !covered.contains(&concrete.fck.value) {
        let weakest = Unit::Mpa.show(*covered.start());
        let strongest = Unit::Mpa.show(*covered.end());
        warnings.push(text!("warn.concrete-range", concrete.grade, code.name(), weakest, strongest));
    }
    if let Some(standard) = code.bars_forbidden_by() {
        warnings.push(text!("warn.class-a", standard));
    }
    warnings
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::path::Path;

    #[test]
    fn a_field_that_the_verifier_rejects_is_no_pass() {
        let text = std::fs::read("tests/cases/first-run/box-torsion.yaml").unwrap();
        let (case, _) = crate::input::parse(&text, Path::new("case.yaml")).unwrap();
        let mut places = check(&case, crate::codes::of(&case).as_ref()).unwrap().places;
        assert_eq!(verdict(&case, &places, &unproved_fields(&places)).unwrap(), Verdict::Pass);
        places[0].proofs[0].outcome = Err(text!("why.field-strain"));
        let omissions = unproved_fields(&places);
        assert_eq!(verdict(&case, &places, &omissions).unwrap(), Verdict::Incomplete);
        assert!(omissions[0].why.to_string().contains("strain beyond its limit"));
    }
}
