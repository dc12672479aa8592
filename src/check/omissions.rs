//! What a check of this case leaves out, and why.

use super::local::bearings::least_size;
use super::local::reactions::Reactions;
use super::local::span_diaphragms;
use crate::actions::{Analysis, SupportEnvelopes, is_given, steps};
use crate::codes::Code;
use crate::concrete::member::{Kind, Member};
use crate::deck::Gap;
use crate::derivation::Unit;
use crate::model::units::Point;
use crate::model::{
    B, Bearing, Case, Combination, Forces, Girder, LimitState, Load, LoadItem, LoadKind, SpanDiaphragm, Support, T,
    Term, VY, VZ,
};
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::{Column, Role};
use crate::wording::{Text, text};

/// A force below this, in N or Nm, is rounding noise.
const NOISE: f64 = 1e-3;
/// The walls carry a shear force if their shares of it add up to 1 within this.
const IMBALANCE: f64 = 1e-3;

const SERVICE_STATES: [LimitState; 3] = [LimitState::Characteristic, LimitState::Frequent, LimitState::QuasiPermanent];

/// The topics that leave a pass standing. Any other makes the verdict `incomplete` wherever its force acts.
const HARMLESS: &[&str] = &[
    // The case holds no such force.
    "ultimate",
    "service",
    "some-service",
    "row-transverse",
    "traffic-horizontal",
    "crowd",
    "special-traffic",
    "wind",
    "bearing-friction",
    "span-diaphragms",
    "fatigue",
    "stages",
    "stability",
    "fire",
    // The case holds no data on the part.
    "durability",
    "decompression",
    "effective-width",
    "lumped",
    "anchorages",
    "bearings",
    "bearing-size",
    "built-in",
    "foundations",
    // Other checks take the same loads, though not each local force that they cause.
    "web-clamping",
    "deck-lengthwise",
    "laps",
    "brittle",
];

#[derive(Clone, Debug, PartialEq)]
pub struct Omission {
    /// One of `wording::topics`.
    pub topic: &'static str,
    pub what: Text,
    pub why: Text,
    /// A force reaches no check because of it.
    pub leaves_force: bool,
}

/// The wording of `topic` and of its reason stand under `what.` and `why.` in the tables.
macro_rules! omission {
    ($topic:literal $(, $value:expr)*) => {
        Omission::new($topic, text!(concat!("what.", $topic) $(, $value)*), text!(concat!("why.", $topic)))
    };
}

impl Omission {
    pub fn new(topic: &'static str, what: Text, why: Text) -> Self {
        Self { topic, what, why, leaves_force: !HARMLESS.contains(&topic) }
    }

    /// Whether it keeps the case from passing.
    pub fn bars_pass(&self, case: &Case) -> bool {
        (self.leaves_force || case.is_strict) && case.note_on(self.topic).is_none()
    }
}

pub fn of_steel_section(name: &str) -> Omission {
    omission!("steel-section", name)
}

/// What the shape of a section keeps from being checked under these forces.
pub fn of_member(name: &str, member: &Member, forces: &Forces, is_row: bool) -> Vec<Omission> {
    let acts = |force: usize| forces[force].abs() > NOISE;
    let is_sheared = acts(VY) || acts(VZ);
    let mut omissions = Vec::new();
    if matches!(member.kind, Kind::Unknown) {
        omissions.push(Omission { leaves_force: is_sheared || acts(T), ..omission!("no-walls", name) });
    }
    if member
        .profile
        .thin
        .as_ref()
        .is_some_and(|thin| (acts(VY) && is_flat(thin, VY, 0)) || (acts(VZ) && is_flat(thin, VZ, 1)))
    {
        omissions.push(omission!("flat-walls", name));
    }
    if let Some(place) = member.profile.left_out {
        let omission = omission!("left-out", name, Unit::M.show(place.x), Unit::M.show(place.y));
        omissions.push(Omission { leaves_force: is_sheared, ..omission });
    }
    if member.bars.iter().any(|row| row.diameter.is_none() || (row.count > 1 && row.spacing().is_none())) {
        omissions.push(omission!("lumped", name));
    }
    if acts(B) && !member.concrete.warps() {
        omissions.push(Omission { leaves_force: is_row, ..omission!("bimoment", name) });
    }
    omissions
}

/// Walls in one line cannot carry shear across it.
fn is_flat(thin: &ThinWalled, force: usize, axis: usize) -> bool {
    let carried: f64 = thin.walls.iter().map(|wall| wall.force()[force] * wall.direction()[axis]).sum();
    (carried - 1.0).abs() > IMBALANCE
}

pub fn of_case(case: &Case, code: &dyn Code, analysis: Option<(&Girder, &Analysis)>) -> Vec<Omission> {
    let mut omissions = Vec::new();
    let mut states: Vec<LimitState> = case.forces.iter().map(|row| row.limit_state).collect();
    if let Some((girder, analysis)) = analysis {
        let combinations: Vec<&Combination> = analysis.combinations[..analysis.plain_traffic]
            .iter()
            .filter(|combination| !matches!(combination.limit_state, LimitState::Equilibrium | LimitState::Stressing))
            .collect();
        states.extend(combinations.iter().map(|combination| combination.limit_state));
        omissions.extend((0..case.loads.len()).filter_map(|index| of_load(case, index, &combinations)));
        if !case.tendons.is_empty() && combinations.is_empty() {
            omissions.push(omission!("unused-prestress"));
        }
        of_girder(case, code, girder, analysis, &mut omissions);
    }
    for import in case.imports.iter().filter(|import| !import.unread.is_empty()) {
        omissions.push(omission!("unread-columns", import.unread.join(", "), import.file));
    }
    omissions.extend(of_drawings(case));
    of_limit_states(&states, &mut omissions);
    if case.forces.iter().any(|row| row.limit_state == LimitState::Ultimate && row.transverse.is_empty()) {
        omissions.push(omission!("row-transverse"));
    }
    if case.forces.iter().any(|row| case.sections[row.section].effective_span.is_none()) {
        omissions.push(omission!("effective-width"));
    }
    if code.least_cover(false, 0.0).is_none() {
        omissions.push(omission!("durability"));
    }
    omissions.extend([omission!("fatigue"), omission!("stages"), omission!("laps"), omission!("stability")]);
    omissions.push(omission!("fire"));
    omissions
}

/// The doubts about the drawn sections that are checked.
fn of_drawings(case: &Case) -> impl Iterator<Item = Omission> {
    case.used_sections().into_iter().map(|index| &case.sections[index]).flat_map(|section| {
        section.doubts.iter().map(|doubt| Omission::new("drawing", text!("what.drawing", section.name), doubt.clone()))
    })
}

/// A load that none of the checked `combinations` holds, or no ultimate one.
fn of_load(case: &Case, index: usize, combinations: &[&Combination]) -> Option<Omission> {
    let load = &case.loads[index];
    if load.kind.joins_all() {
        return None;
    }
    let acts = |term: &Term| term.adverse != 0.0 || term.favourable.is_some_and(|factor| factor != 0.0);
    let holds = |combination: &&Combination| combination.terms.iter().any(|term| term.load == index && acts(term));
    if !combinations.iter().any(holds) {
        return Some(omission!("unused-load", load.name));
    }
    let ultimate = || combinations.iter().filter(|combination| combination.limit_state == LimitState::Ultimate);
    if ultimate().any(holds) {
        return None;
    }
    // A ductile girder sheds what is only imposed, but a pier is pushed further out of plumb.
    let has_piers = case.girder.as_ref().is_some_and(Girder::has_piers);
    let is_imposed = match load.kind {
        LoadKind::Temperature | LoadKind::Settlement | LoadKind::Shrinkage => true,
        LoadKind::Permanent
        | LoadKind::Variable
        | LoadKind::Traffic
        | LoadKind::Design
        | LoadKind::Wind
        | LoadKind::Braking
        | LoadKind::Friction => false,
    };
    Some(Omission { leaves_force: !is_imposed || has_piers, ..omission!("unfactored-load", load.name) })
}

fn of_limit_states(checked: &[LimitState], omissions: &mut Vec<Omission>) {
    if !checked.contains(&LimitState::Ultimate) {
        omissions.push(omission!("ultimate"));
    }
    let missing: Vec<&str> =
        SERVICE_STATES.into_iter().filter(|state| !checked.contains(state)).map(LimitState::name).collect();
    if missing.len() == SERVICE_STATES.len() {
        omissions.push(omission!("service"));
        return;
    }
    if !missing.is_empty() {
        omissions.push(omission!("some-service", missing.join(", ")));
    }
}

fn of_girder(case: &Case, code: &dyn Code, girder: &Girder, analysis: &Analysis, omissions: &mut Vec<Omission>) {
    let has_walls = analysis.grid().ends().any(|end| analysis.grid().cut(&end).profile.thin.is_some());
    if !analysis.has_transverse {
        omissions.push(Omission { leaves_force: has_walls, ..omission!("girder-transverse") });
    }
    if analysis.has_transverse && analysis.grid().ends().any(|end| analysis.grid().cut(&end).profile.is_open()) {
        omissions.push(omission!("web-clamping"));
    }
    of_supports(case, girder, analysis, omissions);
    of_piers(case, girder, analysis, omissions);
    omissions.extend(of_sizeless_bearings(code, girder, analysis));
    if !girder.diaphragms.is_empty() {
        omissions.push(omission!("span-diaphragms"));
        omissions.extend(girder.diaphragms.iter().filter_map(|own| of_span_diaphragm(own, analysis)));
    }
    if case.loads.iter().any(|load| load.kind == LoadKind::Traffic) {
        omissions.push(of_braking(case, girder));
        omissions.extend(has_walls.then(|| omission!("deck-lengthwise")));
    }
    let has_footways = case.loads.iter().flat_map(|load| &load.traffic).any(|traffic| !traffic.footways.is_empty());
    let is_own = is_given(case, LimitState::Ultimate) || is_given(case, LimitState::Characteristic);
    if has_footways && is_own && code.actions().footways_alone.is_some() {
        omissions.push(omission!("crowd"));
    }
    omissions.extend(steps(analysis.grid()).map(|s| omission!("step", Unit::M.show(s))));
    if !case.tendons.is_empty() {
        of_prestress(case, code, analysis, omissions);
    }
    omissions.push(omission!("bearings"));
}

fn of_supports(case: &Case, girder: &Girder, analysis: &Analysis, omissions: &mut Vec<Omission>) {
    for (support, at) in girder.supports.iter().zip(&analysis.supports) {
        omissions.extend(at.path.gap.map(|gap| match gap {
            Gap::NoDiaphragm => omission!("no-diaphragm", support.name),
            Gap::Opening => omission!("opening", support.name),
            Gap::BuiltIn => omission!("built-in", support.name),
        }));
    }
    if girder.has_holds() && !case.loads.iter().any(Load::has_uniform_temperature) {
        let holds_along = |(support, at): &(&Support, &SupportEnvelopes)| {
            let has_slanting_guide = support.bearings.iter().any(|bearing| bearing.heading.value != 0.0);
            has_slanting_guide || at.restraints.iter().any(|&k| analysis.structure.restraints[k].role == Role::Along)
        };
        // Between two such supports the girder is an arch, whose thrust a few millimetres of cooling take away.
        let leaves_force = girder.supports.iter().zip(&analysis.supports).filter(holds_along).count() > 1;
        omissions.push(Omission { leaves_force, ..omission!("restraint") });
    }
}

/// Piers are what braking bends. Where the case does not hold it, a level load along the girder is taken to stand for it.
fn of_braking(case: &Case, girder: &Girder) -> Omission {
    let count = |kind: LoadKind| case.loads.iter().filter(|load| load.kind == kind).count();
    let pushes_along = |item: &LoadItem| {
        matches!(item, LoadItem::HorizontalLine { along, .. } if along.value != 0.0)
            || matches!(item, LoadItem::HorizontalPoint { along, .. } if along.value != 0.0)
    };
    if count(LoadKind::Braking) == count(LoadKind::Traffic) {
        return omission!("special-traffic");
    }
    let is_stood_for = case.loads.iter().flat_map(|load| &load.items).any(pushes_along);
    if girder.has_piers() && !is_stood_for { omission!("pier-braking") } else { omission!("traffic-horizontal") }
}

fn of_piers(case: &Case, girder: &Girder, analysis: &Analysis, omissions: &mut Vec<Omission>) {
    let named = |is_meant: &dyn Fn(&Support, &Column) -> bool| {
        let piers = girder.supports.iter().zip(&analysis.grid().columns);
        let meant = piers.filter(|(support, column)| column.as_ref().is_some_and(|column| is_meant(support, column)));
        Some(meant.map(|(support, _)| support.name.as_str()).collect::<Vec<_>>().join(", "))
            .filter(|names| !names.is_empty())
    };
    let needs_cap = |support: &Support, column: &Column| {
        let on_head = |y: f64| column.values.centroid + Point::x() * (y / support.skew.value.cos());
        support.bearings.iter().any(|bearing| !column.profile.region.contains(on_head(bearing.y.value)))
    };
    omissions.extend(named(&|support, _| support.is_monolithic()).map(|names| omission!("pier-joint", names)));
    omissions.extend(named(&needs_cap).map(|names| omission!("pier-head", names)));
    if girder.has_piers() {
        omissions.push(omission!("foundations"));
        omissions.extend(of_frictionless_bearings(girder));
        omissions.extend(case.loads.iter().all(|load| load.kind != LoadKind::Wind).then(|| omission!("wind")));
    }
}

fn of_frictionless_bearings(girder: &Girder) -> Option<Omission> {
    let slides_freely =
        |own: &Bearing| !(own.hold.along && own.hold.across) && own.elastomer.is_none() && own.friction == 0.0;
    let supports = girder.supports.iter().filter(|support| support.bearings.iter().any(slides_freely));
    let names: Vec<&str> = supports.map(|support| support.name.as_str()).collect();
    (!names.is_empty()).then(|| omission!("bearing-friction", names.join(", ")))
}

fn of_span_diaphragm(diaphragm: &SpanDiaphragm, analysis: &Analysis) -> Option<Omission> {
    let at = Unit::M.show(diaphragm.at.value);
    Some(match span_diaphragms::gap(analysis, diaphragm)? {
        Gap::Opening => omission!("opening", at),
        Gap::NoDiaphragm | Gap::BuiltIn => omission!("unsized-diaphragm", at),
    })
}

/// Names each support with the least side of a square bearing there.
fn of_sizeless_bearings(code: &dyn Code, girder: &Girder, analysis: &Analysis) -> Option<Omission> {
    let mut sizes = Vec::new();
    for (index, support) in girder.supports.iter().enumerate() {
        if support.bearings.iter().any(|bearing| bearing.size.is_none()) {
            let least = least_size(code, support, Reactions { analysis, support: index });
            sizes.push(format!("{} {}", support.name, least.map_or("–".into(), |side| Unit::Mm.show(side))));
        }
    }
    (!sizes.is_empty()).then(|| omission!("bearing-size", sizes.join(", ")))
}

fn of_prestress(case: &Case, code: &dyn Code, analysis: &Analysis, omissions: &mut Vec<Omission>) {
    omissions.push(omission!("anchorages"));
    let has_characteristic = !analysis.combinations_in(|state| state == LimitState::Characteristic).is_empty();
    if !(code.guards_against_lost_tendons() && has_characteristic) {
        omissions.push(omission!("brittle"));
    }
    if code.basis().design.exposure.iter().all(|class| class.starts_with("XF") || class.starts_with("XA")) {
        omissions.push(omission!("decompression"));
    }
    if analysis.combinations_in(|state| state == LimitState::Stressing).is_empty() {
        // Design loads say nothing of any state but the ultimate one.
        let leaves_force = case.loads.iter().any(|load| load.kind != LoadKind::Design);
        omissions.push(Omission { leaves_force, ..omission!("stressing") });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::wording::topics;

    #[test]
    fn the_manual_lists_each_topic_and_says_whether_it_is_harmless() {
        let manual = std::fs::read_to_string("docs/methods.md").unwrap();
        for topic in topics() {
            let row = manual.lines().find(|line| line.starts_with('|') && line.contains(&format!("`{topic}`")));
            assert_eq!(row.map(|row| row.ends_with("| harmless |")), Some(HARMLESS.contains(&topic)), "{topic}");
        }
        for harmless in HARMLESS {
            assert!(topics().any(|topic| topic == *harmless), "{harmless}");
        }
    }
}
