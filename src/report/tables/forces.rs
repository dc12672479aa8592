//! Tables of a girder's forces, reactions and tendons.

use super::{Table, row};
use crate::actions::{Analysis, Effects, SolvedLoad, TendonForces, TendonPoint, TorsionRole, span_estimate};
use crate::model::{Forces, Girder, LimitState, MY, T, VZ};
use crate::report::{Context, chainage, fixed};
use crate::structure::{End, Extreme, Restraint, Role};

pub const FORCES: &str = "{N} [kN]|{V_y} [kN]|{V_z} [kN]|{T} [kNm]|{M_y} [kNm]|{M_z} [kNm]|{B} [kNm²]|{T_w} [kNm]";

/// As many columns of results as fit across a page.
pub const RESULTS_IN_A_TABLE: usize = 6;

/// Combinations that are enveloped together.
pub struct CombinationGroup {
    pub name: String,
    pub combinations: Vec<usize>,
}

impl CombinationGroup {
    /// One for each of these limit states that the case has.
    pub fn of_states(context: &Context, analysis: &Analysis, states: &[LimitState]) -> Vec<Self> {
        let group = |&wanted: &LimitState| Self {
            name: context.term("state", wanted.name()),
            combinations: analysis.combinations_in(|state| state == wanted),
        };
        states.iter().map(group).filter(|group| !group.combinations.is_empty()).collect()
    }

    pub fn single(analysis: &Analysis, combination: usize) -> Self {
        Self { name: analysis.combinations[combination].name.clone(), combinations: vec![combination] }
    }
}

pub fn cells(forces: &Forces) -> impl Iterator<Item = String> + '_ {
    let decimals = if forces.amax() < 1e5 { 2 } else { 0 };
    forces.iter().map(move |force| fixed(force / 1e3, decimals))
}

/// The stations at each tenth of a span, and on both sides of each jump.
pub fn main_stations(analysis: &Analysis) -> Vec<usize> {
    let grid = analysis.grid();
    let stations = &analysis.grid().stations;
    let is_main = |&index: &usize| {
        let station = &stations[index];
        let span = grid.elements[stations[index].element].span;
        let tenths = 10.0 * (station.s - grid.span_ends[span]) / (grid.span_ends[span + 1] - grid.span_ends[span]);
        (tenths - tenths.round()).abs() < 1e-6
            || station.end == End::Finish
            || (index > 0 && stations[index - 1].s == station.s)
    };
    (0..stations.len()).filter(is_main).collect()
}

pub fn result(context: &Context, analysis: &Analysis, effects: &Effects) -> Table {
    let decimals = if effects.stations.iter().all(|state| state.forces.amax() < 1e6) { 2 } else { 0 };
    let row = |index: usize| {
        let state = &effects.stations[index];
        let forces = state.forces.iter().map(|force| fixed(force / 1e3, decimals));
        [chainage(analysis.grid().stations[index].s)]
            .into_iter()
            .chain(forces)
            .chain([fixed(state.sag() * 1e3, 2), fixed(state.twist() * 1e3, 3)])
            .collect()
    };
    Table::new(context, &format!("{{s}} [m]|{FORCES}|{{w}} [mm]|twist [mrad]"))
        .with(main_stations(analysis).into_iter().map(row))
        .trimmed()
}

pub fn envelope(context: &Context, analysis: &Analysis, combination: usize) -> Table {
    let row = |index: usize| {
        let extremes = [VZ, T, MY].into_iter().flat_map(|force| {
            Extreme::BOTH
                .map(|extreme| fixed(analysis.extreme(index, combination, force, extreme).forces[force] / 1e3, 0))
        });
        [chainage(analysis.grid().stations[index].s)].into_iter().chain(extremes).collect()
    };
    let head = "{s} [m]|{V_z.max} [kN]|{V_z.min} [kN]|{T_max} [kNm]|{T_min} [kNm]|{M_y.max} [kNm]|{M_y.min} [kNm]";
    Table::new(context, head).with(main_stations(analysis).into_iter().map(row))
}

/// A restraint, as a row of a table.
struct RestraintRow {
    support: usize,
    /// Among its support's restraints.
    index: usize,
    labels: Vec<String>,
}

fn restraints(context: &Context, girder: &Girder, analysis: &Analysis) -> Vec<RestraintRow> {
    let mut rows = Vec::new();
    for (support, given) in girder.supports.iter().enumerate() {
        for (index, &restraint) in analysis.supports[support].restraints.iter().enumerate() {
            let Restraint { role, bearing, .. } = analysis.structure.restraints[restraint];
            let name = match bearing {
                Some(own) if role == Role::Vertical => {
                    format!("{}: y = {} m", own + 1, chainage(given.bearings[own].y.value))
                }
                Some(own) => format!("{}: {}", own + 1, context.term("role", role.name())),
                None => context.term("role", role.name()),
            };
            rows.push(RestraintRow { support, index, labels: vec![given.name.clone(), name] });
        }
    }
    rows
}

/// A column for each of some results.
pub fn reactions(context: &Context, girder: &Girder, analysis: &Analysis, results: &[(String, Effects)]) -> Table {
    let mut table = Table::new(context, "support|bearing");
    table.head.extend(results.iter().map(|(name, _)| format!("{name} [kN]")));
    for RestraintRow { support, index, labels: mut row } in restraints(context, girder, analysis) {
        let restraint = analysis.supports[support].restraints[index];
        row.extend(results.iter().map(|(_, effects)| fixed(effects.reactions[restraint] / 1e3, 1)));
        table.rows.push(row);
    }
    table
}

/// The greatest and least reaction in each limit state that the case has.
pub fn bearings(context: &Context, girder: &Girder, analysis: &Analysis) -> Table {
    let states = [LimitState::Ultimate, LimitState::Equilibrium, LimitState::Characteristic];
    let mut groups = CombinationGroup::of_states(context, analysis, &states);
    if groups.is_empty() {
        let first = (0..analysis.combinations.len()).take(states.len());
        groups.extend(first.map(|index| CombinationGroup::single(analysis, index)));
    }
    let mut table = Table::new(context, "support|bearing");
    if groups.is_empty() {
        return table;
    }
    table.head.extend(groups.iter().flat_map(|group| ["max", "min"].map(|side| format!("{} {side} [kN]", group.name))));
    for RestraintRow { support, index, labels: mut row } in restraints(context, girder, analysis) {
        for group in &groups {
            let ranges: Vec<_> =
                group.combinations.iter().map(|&c| analysis.support_range(support, c, index)).collect();
            let greatest = ranges.iter().map(|range| range.greatest.value).fold(f64::MIN, f64::max);
            let least = ranges.iter().map(|range| range.least.value).fold(f64::MAX, f64::min);
            row.extend([fixed(greatest / 1e3, 0), fixed(least / 1e3, 0)]);
        }
        table.rows.push(row);
    }
    table
}

pub fn equilibrium(context: &Context, analysis: &Analysis, results: &[(String, Effects)]) -> Table {
    let row = |(name, effects): &(String, Effects)| {
        let loads = effects.applied;
        let reactions = -analysis.structure.reaction_resultant(&effects.reactions);
        let pairs = [VZ, T, MY]
            .into_iter()
            .flat_map(|force| [loads[force], reactions[force]])
            .map(|value| fixed(value / 1e3, 1));
        [name.clone()].into_iter().chain(pairs).collect()
    };
    Table::new(context, "load|{ΣF_z} [kN]|{ΣR_z} [kN]|{ΣM_X.F} [kNm]|{ΣM_X.R} [kNm]|{ΣM_Y.F} [kNm]|{ΣM_Y.R} [kNm]")
        .with(results.iter().map(row))
}

pub fn torsion(context: &Context, roles: &[TorsionRole]) -> Table {
    let row = |role: &TorsionRole| {
        let [uncracked, cracked, needed] =
            [role.uncracked, role.cracked, role.needed].map(|torque| fixed(torque / 1e3, 0));
        let kind =
            context.word(if role.is_for_equilibrium() { "torsion.equilibrium" } else { "torsion.compatibility" });
        row![
            context.case.loads[role.load].name,
            kind,
            uncracked,
            cracked + if role.estimated { " (GK/3)" } else { "" },
            needed
        ]
    };
    Table::new(context, "load|torsion|T-uncracked [kNm]|T-cracked [kNm]|T-needed [kNm]").with(roles.iter().map(row))
}

pub fn tendons(context: &Context, analysis: &Analysis) -> Table {
    let row = |forces: &TendonForces| {
        let range = |of: fn(&TendonPoint) -> f64| {
            let values = || forces.points.iter().map(of);
            format!(
                "{} – {}",
                fixed(values().fold(f64::MAX, f64::min) / 1e3, 0),
                fixed(values().fold(0.0, f64::max) / 1e3, 0)
            )
        };
        let [start, end] = forces.elongation.both().map(|length| fixed(length * 1e3, 0));
        row![
            forces.tendon.name,
            range(|p| p.after_friction),
            range(|p| p.after_draw_in),
            range(|p| p.force.initial),
            range(|p| p.force.last),
            start,
            end
        ]
    };
    Table::new(context, "tendon|after-friction [kN]|after-draw-in [kN]|initial [kN]|final [kN]|elongation-start [mm]|elongation-end [mm]").with(analysis.tendons.iter().map(row))
}

pub fn estimates(context: &Context, analysis: &Analysis) -> Table {
    let row = |(load, solved): (&crate::model::Load, &SolvedLoad)| {
        let span = span_estimate(context.case.girder.as_ref()?, analysis.grid(), &solved.whole)?;
        let [simple, found] = [span.simple_moment, span.found_moment].map(|moment| fixed(moment / 1e3, 0));
        Some(row![load.name, chainage(span.length), fixed(span.load / 1e3, 1), simple, found])
    };
    Table::new(context, "load|{L} [m]|{q} [kN/m]|{q}{L}²/8 [kNm]|{ΔM_y} [kNm]")
        .with(context.case.loads.iter().zip(&analysis.loads).filter_map(row))
}
