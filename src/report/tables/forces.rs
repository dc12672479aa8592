//! Tables of a girder's forces, reactions and tendons.

use super::{Table, row};
use crate::actions::{Analysis, Effects, SolvedLoad, TendonForces, TendonPoint, TorsionRole, span_estimate};
use crate::model::{Forces, Girder, LimitState, MY, T, VZ};
use crate::report::{Context, chainage, fixed};
use crate::structure::{End, Extreme, Role};

pub const FORCES: &str = "{N} [kN]|{V_y} [kN]|{V_z} [kN]|{T} [kNm]|{M_y} [kNm]|{M_z} [kNm]|{B} [kNm²]|{T_w} [kNm]";

pub fn cells(forces: &Forces) -> impl Iterator<Item = String> + '_ {
    let decimals = if forces.amax() < 1e5 { 2 } else { 0 };
    forces.iter().map(move |force| fixed(force / 1e3, decimals))
}

/// The stations at each tenth of a span, and on both sides of each jump.
pub fn main_stations(analysis: &Analysis) -> Vec<usize> {
    let (grid, stations) = (analysis.grid(), &analysis.grid().stations);
    let is_main = |&index: &usize| {
        let (station, span) = (&stations[index], grid.elements[stations[index].element].span);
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
            .chain([fixed(state.w * 1e3, 2), fixed(state.twist * 1e3, 3)])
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

/// Each restraint: its support, its index there, and its name.
fn restraints(context: &Context, girder: &Girder, analysis: &Analysis) -> Vec<(usize, usize, [String; 2])> {
    let of_support = |(index, support): (usize, &crate::model::Support)| -> Vec<_> {
        let name = |(k, &restraint): (usize, &usize)| match (
            analysis.structure.restraints[restraint].role,
            support.bearings.get(k),
        ) {
            (Role::Vertical, Some(bearing)) => {
                (index, k, [support.name.clone(), format!("{}: y = {} m", k + 1, chainage(bearing.y.value))])
            }
            (role, _) => (index, k, [support.name.clone(), context.term("role", role.name())]),
        };
        analysis.supports[index].restraints.iter().enumerate().map(name).collect()
    };
    girder.supports.iter().enumerate().flat_map(of_support).collect()
}

/// A column for each of some results.
pub fn reactions(context: &Context, girder: &Girder, analysis: &Analysis, results: &[(String, Effects)]) -> Table {
    let mut table = Table::new(context, "support|bearing");
    table.head.extend(results.iter().map(|(name, _)| format!("{name} [kN]")));
    table.with(restraints(context, girder, analysis).into_iter().map(|(support, k, name)| {
        name.into_iter()
            .chain(
                results
                    .iter()
                    .map(|(_, effects)| fixed(effects.reactions[analysis.supports[support].restraints[k]] / 1e3, 1)),
            )
            .collect()
    }))
}

/// The greatest and least reaction in each limit state that the case has.
pub fn bearings(context: &Context, girder: &Girder, analysis: &Analysis) -> Table {
    let states = [LimitState::Ultimate, LimitState::Equilibrium, LimitState::Characteristic];
    let mut groups: Vec<(String, Vec<usize>)> = states
        .map(|wanted| (context.term("state", wanted.name()), analysis.combinations_in(|state| state == wanted)))
        .into();
    groups.retain(|group| !group.1.is_empty());
    if groups.is_empty() {
        groups.extend(
            analysis.combinations.iter().enumerate().take(3).map(|(index, own)| (own.name.clone(), vec![index])),
        );
    }
    let mut table = Table::new(context, "support|bearing");
    table.head.extend(groups.iter().flat_map(|(name, _)| ["max", "min"].map(|side| format!("{name} {side} [kN]"))));
    table.with(restraints(context, girder, analysis).into_iter().filter(|_| !groups.is_empty()).map(
        |(support, k, name)| {
            let range = |combinations: &[usize]| {
                let ranges = combinations.iter().map(|&c| analysis.support_range(support, c, k));
                ranges
                    .fold([f64::MIN, f64::MAX], |[most, least], range| {
                        [most.max(range.greatest.value), least.min(range.least.value)]
                    })
                    .map(|reaction| fixed(reaction / 1e3, 0))
            };
            name.into_iter().chain(groups.iter().flat_map(|group| range(&group.1))).collect()
        },
    ))
}

pub fn equilibrium(context: &Context, analysis: &Analysis, results: &[(String, Effects)]) -> Table {
    let row = |(name, effects): &(String, Effects)| {
        let (loads, reactions) = (effects.applied, -analysis.structure.reaction_resultant(&effects.reactions));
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
