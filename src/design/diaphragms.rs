//! The steel of the diaphragms. A solid section gets a hidden one where it needs it.

use super::remedies::{Remedy, remedy};
use super::stock::Stock;
use crate::actions::Analysis;
use crate::check::Checked;
use crate::check::findings::{Check, Findings};
use crate::check::local::nearby::Nearby;
use crate::check::local::reactions::Reactions;
use crate::check::local::{span_diaphragms, supports};
use crate::check::places::Places;
use crate::codes::Code;
use crate::model::units::{Area, si};
use crate::model::{Case, CheckId, Diaphragm, Fault, Mesh, Support};

/// More layers than this cannot be placed; the diaphragm must then be thicker.
const MOST_LAYERS: usize = 8;
/// Ties and hangers are given in whole cm².
const CM2_PER_M2: f64 = 1e4;
/// More ties than this, in cm², do not fit into any slab.
const MOST_TIES: u32 = 4096;
/// In m: a diaphragm's mesh is no wider.
const WIDEST: f64 = 0.2;
/// Where the forces follow the steel, they move a little from one check to the next.
const MARGIN: f64 = 1.01;

/// Meshes come from the first of the `stocks` that has one.
pub type Stocks<'a> = [&'a Stock; 2];

/// Gives `kept` the hidden cross-beams of `designed`, without their steel. Whether there were any.
pub fn add_hidden(kept: &mut Case, designed: &Case) -> bool {
    let supports = kept.girder.iter_mut().flat_map(|girder| &mut girder.supports);
    let mut is_added = false;
    for (own, designed) in supports.zip(designed.girder.iter().flat_map(|girder| &girder.supports)) {
        if let (None, Some(hidden)) = (&own.diaphragm, &designed.diaphragm) {
            own.diaphragm = Some(Diaphragm::bare(hidden.thickness));
            is_added = true;
        }
    }
    is_added
}

/// Whether some fail that would get other steel under the forces of `checked`.
pub fn lag_behind(case: &Case, code: &dyn Code, checked: &Checked, stocks: Stocks) -> Result<bool, Fault> {
    let fails = checked.governing().any(|(_, check)| remedy(check.id) == Remedy::DiaphragmSteel && !check.passes());
    let Some(analysis) = checked.analysis.as_ref().filter(|_| fails) else { return Ok(false) };
    let mut anew = case.clone();
    reinforce(&mut anew, code, analysis, stocks)?;
    let all = |case: &Case| {
        let girder = case.girder.iter();
        let at_supports = girder.clone().flat_map(|girder| &girder.supports).map(|own| own.diaphragm.clone());
        at_supports
            .chain(girder.flat_map(|girder| &girder.diaphragms).map(|own| own.diaphragm.clone()))
            .collect::<Vec<_>>()
    };
    Ok(all(&anew) != all(case))
}

pub fn reinforce(case: &mut Case, code: &dyn Code, analysis: &Analysis, stocks: Stocks) -> Result<(), Fault> {
    if case.design.wishes.kept.diaphragms {
        return Ok(());
    }
    let beside_solids = steel_beside_solid_supports(case, code, analysis)?;
    let Some(girder) = &mut case.girder else { return Ok(()) };
    for inner in &mut girder.diaphragms {
        let s = inner.at.value;
        let check = |tried: Option<&Diaphragm>, findings: &mut Findings| {
            tried.into_iter().for_each(|tried| span_diaphragms::check(code, analysis, s, tried, findings));
        };
        inner.diaphragm =
            inner.diaphragm.as_ref().map(|given| Judge { code, stocks, check: &check }.between_webs(given));
    }
    for (index, support) in girder.supports.iter_mut().enumerate() {
        let nearby = beside_solids.get(index).and_then(Option::as_ref);
        let check = |tried: Option<&Diaphragm>, findings: &mut Findings| {
            let support = Support { diaphragm: tried.cloned(), ..support.clone() };
            supports::check(code, Reactions { analysis, support: index }, &support, nearby, findings);
        };
        let judge = Judge { code, stocks, check: &check };
        let path = &analysis.supports[index].path;
        support.diaphragm = match (&support.diaphragm, &path.hidden_beam) {
            (Some(given), None) if path.cross_beam.is_some() => Some(judge.between_webs(given)),
            (given, Some(beam)) => judge.hidden(given.as_ref(), beam.depth),
            (given, None) => given.clone(),
        };
    }
    Ok(())
}

/// For each support; empty if no section is solid.
fn steel_beside_solid_supports(
    case: &Case,
    code: &dyn Code,
    analysis: &Analysis,
) -> Result<Vec<Option<Nearby>>, Fault> {
    if analysis.supports.iter().all(|at| at.path.hidden_beam.is_none()) {
        return Ok(Vec::new());
    }
    let places = Places::new(case, code, Some(analysis))?;
    let nearby = |support| places.beside_support(support).map_err(|error| Fault::new(&["girder"], error.to_string()));
    (0..analysis.supports.len()).map(nearby).collect()
}

type Checks<'a> = &'a dyn Fn(Option<&Diaphragm>, &mut Findings);

/// The checks of one place, with any diaphragm.
struct Judge<'a> {
    code: &'a dyn Code,
    stocks: Stocks<'a>,
    check: Checks<'a>,
}

impl Judge<'_> {
    fn checks(&self, diaphragm: Option<&Diaphragm>, id: CheckId) -> impl Iterator<Item = Check> {
        let mut findings = Findings::new(false);
        (self.check)(diaphragm, &mut findings);
        findings.checks.into_iter().filter(move |check| check.id == id)
    }

    fn passes(&self, diaphragm: Option<&Diaphragm>, id: CheckId) -> bool {
        self.checks(diaphragm, id).all(|check| MARGIN * check.rating.utilisation <= 1.0)
    }

    fn between_webs(&self, given: &Diaphragm) -> Diaphragm {
        let mut diaphragm = Diaphragm { opening: given.opening, ..Diaphragm::bare(given.thickness) };
        let least = self.code.least_diaphragm_ratio() * given.thickness.value;
        let needed = self.checks(Some(&diaphragm), CheckId::DiaphragmSteel).map(|check| MARGIN * check.rating.demand);
        let needed = needed.fold(least, f64::max);
        diaphragm.reinforcement = self.lightest_mesh(|mesh| mesh.area() >= needed);

        // The mesh helps all three, so they come after it.
        diaphragm.ties = self.least_bars(CheckId::DiaphragmTie, |ties| Diaphragm { ties, ..diaphragm.clone() });
        diaphragm.hangers =
            self.least_bars(CheckId::DiaphragmHanger, |hangers| Diaphragm { hangers, ..diaphragm.clone() });
        diaphragm.trimmers =
            self.least_bars(CheckId::DiaphragmTrimmer, |trimmers| Diaphragm { trimmers, ..diaphragm.clone() });
        diaphragm
    }

    /// A new one is as wide as the section is deep.
    fn hidden(&self, given: Option<&Diaphragm>, depth: f64) -> Option<Diaphragm> {
        if [CheckId::DiaphragmBending, CheckId::DiaphragmShear].into_iter().all(|id| self.passes(given, id)) {
            return given.cloned();
        }
        let mut diaphragm = given.cloned().unwrap_or(Diaphragm::bare(si((depth * 100.0).ceil() / 100.0)));
        let with_ties = |diaphragm: &Diaphragm| {
            let ties = self.least_bars(CheckId::DiaphragmBending, |ties| Diaphragm { ties, ..diaphragm.clone() });
            Diaphragm { ties, ..diaphragm.clone() }
        };
        diaphragm = with_ties(&diaphragm);
        if !self.passes(Some(&diaphragm), CheckId::DiaphragmShear) {
            let with_links = |mesh: &Mesh| Diaphragm { reinforcement: Some(*mesh), ..diaphragm.clone() };
            diaphragm.reinforcement =
                self.lightest_mesh(|mesh| self.passes(Some(&with_links(mesh)), CheckId::DiaphragmShear));
            let lighter = with_ties(&diaphragm);
            if self.passes(Some(&lighter), CheckId::DiaphragmShear) {
                diaphragm = lighter;
            }
        }
        Some(diaphragm)
    }

    /// By bisection; the most if none will do.
    fn least_bars(&self, id: CheckId, with: impl Fn(Area) -> Diaphragm) -> Area {
        let area = |cm2: u32| si(f64::from(cm2) / CM2_PER_M2);
        let options: Vec<u32> = (0..MOST_TIES).collect();
        area(options.partition_point(|&cm2| !self.passes(Some(&with(area(cm2))), id)) as u32)
    }

    /// In as few layers as suffice; the heaviest if none does.
    fn lightest_mesh(&self, suffices: impl Fn(&Mesh) -> bool) -> Option<Mesh> {
        let in_layers = |stock: &Stock| {
            let sizes = stock.usual_meshes(WIDEST);
            (2..=MOST_LAYERS).flat_map(|legs| sizes.iter().map(move |mesh| mesh.with_legs(legs))).collect::<Vec<_>>()
        };
        let options = self.stocks.map(in_layers).concat();
        options.iter().copied().find(suffices).or(options.last().copied())
    }
}
