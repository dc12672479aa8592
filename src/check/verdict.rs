//! The check of a whole case, and its verdict.

use super::findings::Check;
use super::omissions::{self, Omission};
use super::places::Place;
use super::places::Places;
use super::ultimate::capacity;
use crate::actions::{Analysis, TorsionRole, analyse, torsion_roles};
use crate::codes::{Code, standards};
use crate::derivation::Unit;
use crate::model::{Case, Fault};
use crate::wording::{Text, text};
use rayon::prelude::*;

/// The outcome of a check.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every check passes, and every force reaches one.
    Pass,
    /// A check fails.
    Fail,
    /// No check fails, but a force reaches none.
    Incomplete,
}

impl Verdict {
    /// `pass`, `fail` or `incomplete`.
    pub fn name(self) -> &'static str {
        ["pass", "fail", "incomplete"][self as usize]
    }
}

pub struct Checked {
    pub verdict: Verdict,
    pub places: Vec<Place>,
    /// For each check and wall, the place and the check there that govern; with their derivations.
    governing: Vec<(usize, usize)>,
    pub omissions: Vec<Omission>,
    pub warnings: Vec<Text>,
    pub analysis: Option<Analysis>,
    pub torsion: Vec<TorsionRole>,
    /// The resistance to pure torsion of each section whose steel no zone overrides.
    pub capacities: Vec<(usize, capacity::TorsionCapacity)>,
    /// The greatest long-term deflection at each station; empty without a quasi-permanent combination.
    pub long_term: Vec<f64>,
}

impl Checked {
    /// For each check and wall its worst place, in the order in which the checks are made.
    pub fn governing(&self) -> impl Iterator<Item = (&Place, &Check)> + Clone {
        self.governing.iter().map(|&(place, check)| (&self.places[place], &self.places[place].checks[check]))
    }

    /// For each check its worst wall and place, the worst first. Those that do not count in the utilisation come last.
    pub fn worst_of_each(&self) -> Vec<(&Place, &Check)> {
        let mut all: Vec<_> = self.governing().collect();
        all.sort_by(|a, b| {
            b.1.counts().cmp(&a.1.counts()).then(b.1.rating.utilisation.total_cmp(&a.1.rating.utilisation))
        });
        let mut seen = std::collections::BTreeSet::new();
        all.retain(|(_, check)| seen.insert(check.id));
        all
    }

    /// The check that decides the verdict: the worst, but a detailing rule only if it alone fails.
    pub fn decisive(&self) -> Option<(&Place, &Check)> {
        let all = self.worst_of_each();
        all.iter().copied().min_by_key(|(_, check)| (check.passes(), !check.counts()))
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
    let roles = |(girder, analysis)| torsion_roles(case, girder, code, analysis);
    let (places, (torsion, capacities)) = rayon::join(
        || all_places.places(),
        || (case.girder.as_ref().zip(analysis.as_ref()).map(roles).transpose(), capacity::of_case(case, code)),
    );
    let mut places = places?;
    let torsion = torsion?;
    let capacities = capacities?;

    let mut governing: Vec<(usize, usize)> = Vec::new();
    for (at, (index, check)) in
        places.iter().enumerate().flat_map(|(at, place)| place.checks.iter().enumerate().map(move |entry| (at, entry)))
    {
        let of = |&(place, index): &(usize, usize)| &places[place].checks[index];
        match governing.iter_mut().find(|known| of(known).id == check.id && of(known).wall == check.wall) {
            Some(known) if check.rating.is_worse_than(&of(known).rating) => *known = (at, index),
            Some(_) => {}
            None => governing.push((at, index)),
        }
    }
    let mut to_record: Vec<usize> = governing.iter().map(|entry| entry.0).collect();
    to_record.sort_unstable();
    to_record.dedup();
    let recorded: Vec<Place> =
        to_record.par_iter().map(|&at| all_places.record(&places[at])).collect::<Result<_, _>>()?;
    for (at, mut place) in to_record.into_iter().zip(recorded) {
        place
            .checks
            .iter_mut()
            .enumerate()
            .filter(|(index, _)| !governing.contains(&(at, *index)))
            .for_each(|(_, check)| check.steps.clear());
        places[at] = place;
    }

    let mut omissions = all_places.omissions();
    omissions.extend(omissions::of_case(case, code, case.girder.as_ref().zip(analysis.as_ref())));
    let is_incomplete = omissions.iter().any(|omission| omission.leaves_force);
    if !is_incomplete && places.iter().flat_map(|place| &place.checks).all(|check| check.under.is_none()) {
        return Err(Fault::new(
            &["combinations"],
            "there is nothing to check: no combination puts a force on the girder",
        ));
    }
    let verdict = match places.iter().flat_map(|place| &place.checks).all(Check::passes) {
        false => Verdict::Fail,
        true if is_incomplete => Verdict::Incomplete,
        true => Verdict::Pass,
    };
    let mut warnings = case.warnings.clone();
    warnings.extend(analysis.iter().flat_map(|analysis| analysis.warnings.clone()));
    let covered = code.concrete_range();
    let concrete = &code.basis().concrete;
    if !covered.contains(&concrete.fck.value) {
        warnings.push(text!(
            "warn.concrete-range",
            concrete.grade,
            code.name(),
            Unit::Mpa.show(*covered.start()),
            Unit::Mpa.show(*covered.end())
        ));
    }
    if let Some(standard) = code.bars_forbidden_by() {
        warnings.push(text!("warn.class-a", standard));
    }
    let long_term = all_places.long_term();
    drop(all_places);
    Ok(Checked {
        verdict,
        places,
        governing,
        omissions,
        warnings,
        analysis,
        torsion: torsion.unwrap_or_default(),
        capacities,
        long_term,
    })
}
