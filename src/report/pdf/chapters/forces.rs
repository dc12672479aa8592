//! The chapter on a girder's forces.

use super::charts::{along, chart};
use crate::actions::{Analysis, Effects, State, TendonForces, TendonPoint, TorsionRole};
use crate::check::diagrams::{Diagrams, FaceStresses};
use crate::model::units::Point;
use crate::model::{Case, Girder, LimitState, MY};
use crate::report::Context;
use crate::report::pdf::figures::chart::{Chart, Curve, MOST_CURVES};
use crate::report::pdf::ink::{Style, at, shortened};
use crate::report::pdf::writer::Writer;
use crate::report::tables::forces::{self, CombinationGroup};
use crate::section::walls::frame::{PLACES, RESULTS};
use crate::structure::{Extreme, Extremes, Ratios};
use crate::wording::text;
use rayon::prelude::*;

const FORCES: [&str; 8] =
    ["{N} [kN]", "{V_y} [kN]", "{V_z} [kN]", "{T} [kNm]", "{M_y} [kNm]", "{M_z} [kNm]", "{B} [kNm²]", "{T_w} [kNm]"];

/// In a chart's own unit: a curve that stays below this shows only rounding.
const NEGLIGIBLE: f64 = 5e-3;

pub fn forces(writer: &mut Writer, girder: &Girder, analysis: &Analysis, roles: &[TorsionRole], diagrams: &Diagrams) {
    let context = writer.context;
    let has_diagrams = writer.detail.has_diagrams();
    writer.chapter("forces");
    let load_cases = load_cases(context.case, analysis);
    let has_envelopes = has_envelopes(analysis, &load_cases);
    if has_diagrams || !has_envelopes {
        writer.topic("load-cases");
        for some in load_cases.chunks(MOST_CURVES) {
            load_case_diagrams(writer, girder, analysis, some);
        }
    }

    let groups = envelope_groups(&context, analysis);
    writer.topic("envelopes");
    if has_envelopes {
        envelope_diagrams(writer, girder, analysis, &groups);
    }
    if let Some(group) = groups.first().filter(|_| analysis.has_transverse && has_diagrams) {
        transverse_diagrams(writer, girder, analysis, group);
    }

    writer.topic("torsion");
    writer.table(&forces::torsion(&context, roles), text!("note.torsion"));
    if analysis.iterations > 1 {
        softening_diagram(writer, girder, analysis);
    }

    writer.topic("tendon-forces");
    writer.table(&forces::tendons(&context, analysis), text!("note.tendons"));
    if has_diagrams {
        for tendon in &analysis.tendons {
            tendon_diagram(writer, girder, tendon);
        }
    }

    writer.topic("face-stresses");
    face_stress_diagrams(writer, girder, analysis, diagrams);
}

/// Leaves out the curves that are all but zero, and the chart if all are.
fn diagram(writer: &mut Writer, mut chart: Chart) {
    chart.curves.retain(|curve| curve.lines.iter().flatten().any(|p| p.y.abs() > NEGLIGIBLE));
    if !chart.curves.is_empty() {
        writer.pages.block(chart.draw(29.0));
    }
}

fn force_diagram(writer: &mut Writer, girder: &Girder, force: usize, curves: Vec<Curve>) {
    diagram(writer, Chart { downward: force == MY, ..chart(girder, FORCES[force], curves) });
}

fn load_cases(case: &Case, analysis: &Analysis) -> Vec<(String, Effects)> {
    let mut results = analysis.results(case);
    results.retain(|(name, _)| {
        analysis.combinations.iter().all(|own| own.name != *name) || case.loads.iter().any(|load| load.name == *name)
    });
    results
}

/// Where each combination is a load by itself, its diagrams say it all.
fn has_envelopes(analysis: &Analysis, load_cases: &[(String, Effects)]) -> bool {
    analysis.combinations.iter().enumerate().any(|(index, combination)| {
        load_cases.iter().all(|(name, _)| *name != combination.name) || !analysis.stages[index].is_empty()
    })
}

fn load_case_diagrams(writer: &mut Writer, girder: &Girder, analysis: &Analysis, results: &[(String, Effects)]) {
    let curves = |value: &dyn Fn(&State) -> f64| -> Vec<Curve> {
        let line = |effects: &Effects| along(analysis, |station| value(&effects.stations[station]));
        results.iter().map(|(name, effects)| Curve::single(name, line(effects))).collect()
    };
    for force in 0..FORCES.len() {
        force_diagram(writer, girder, force, curves(&|state| state.forces[force] / 1e3));
    }
    diagram(writer, Chart { downward: true, ..chart(girder, "{w} [mm]", curves(&|state| state.sag() * 1e3)) });
    let twist = format!("{} [mrad]", writer.context.word("col.twist"));
    diagram(writer, chart(girder, &twist, curves(&|state| state.twist() * 1e3)));
}

/// The limit states, then each traffic load by itself.
fn envelope_groups(context: &Context, analysis: &Analysis) -> Vec<CombinationGroup> {
    let states = [LimitState::Ultimate, LimitState::Characteristic, LimitState::QuasiPermanent];
    let mut groups = CombinationGroup::of_states(context, analysis, &states);
    let is_traffic = |&index: &usize| {
        analysis.combinations[index].terms.iter().any(|term| analysis.loads[term.load].traffic.is_some())
    };
    let by_itself = (analysis.plain_traffic..analysis.combinations.len()).filter(is_traffic);
    groups.extend(by_itself.map(|index| CombinationGroup::single(analysis, index)));
    groups
}

/// The greatest and least of a force over some combinations.
fn envelope(analysis: &Analysis, combinations: &[usize], force: usize) -> Vec<Vec<Point>> {
    let line = |extreme: Extreme, pick: fn(f64, f64) -> f64| {
        along(analysis, |station| {
            let values = combinations.iter().map(|&c| analysis.extreme(station, c, force, extreme).forces[force] / 1e3);
            values.reduce(pick).unwrap_or(0.0)
        })
    };
    vec![line(Extreme::Greatest, f64::max), line(Extreme::Least, f64::min)]
}

fn envelope_diagrams(writer: &mut Writer, girder: &Girder, analysis: &Analysis, groups: &[CombinationGroup]) {
    for force in 0..FORCES.len() {
        let curve = |group: &CombinationGroup| Curve {
            name: group.name.clone(),
            lines: envelope(analysis, &group.combinations, force),
        };
        force_diagram(writer, girder, force, groups.iter().map(curve).collect());
    }
}

fn transverse_diagrams(writer: &mut Writer, girder: &Girder, analysis: &Analysis, group: &CombinationGroup) {
    writer.named_topic(text!("head.transverse", group.name));
    let ranges: Vec<Vec<_>> = (0..analysis.stations.len())
        .into_par_iter()
        .map(|station| group.combinations.iter().map(|&c| analysis.transverse_range(station, c)).collect())
        .collect();
    let greatest = |results: std::ops::Range<usize>, unit: f64| {
        along(analysis, |station| {
            ranges[station]
                .iter()
                .flat_map(|range: &Vec<Extremes<f64>>| &range[results.clone()])
                .flat_map(Extremes::both)
                .fold(0.0, |most, m| m.abs().max(most))
                / unit
        })
    };
    let walls = analysis.walls(0);
    let moments: Vec<Curve> = walls
        .iter()
        .enumerate()
        .map(|(index, wall)| Curve::single(&wall.name, greatest(PLACES * index..PLACES * (index + 1), 1e3)))
        .collect();
    for some in moments.chunks(MOST_CURVES) {
        diagram(writer, chart(girder, "|{m}| [kNm/m]", some.to_vec()));
    }
    let title = format!("{} [MPa]", writer.context.word("distortion-stress"));
    let stress = Curve::single("", greatest(RESULTS * walls.len()..ranges[0][0].len(), 1e6));
    diagram(writer, chart(girder, &title, vec![stress]));
}

fn softening_diagram(writer: &mut Writer, girder: &Girder, analysis: &Analysis) {
    let share = |of: fn(Ratios) -> f64| {
        along(analysis, |station| of(analysis.softening[analysis.grid().stations[station].element]))
    };
    let bending = Curve::single("{EI}", share(|ratios| ratios.bending));
    let torsion = Curve::single("{GK}", share(|ratios| ratios.torsion));
    let title = writer.context.word("softening");
    diagram(writer, chart(girder, &title, vec![bending, torsion]));
}

fn tendon_diagram(writer: &mut Writer, girder: &Girder, tendon: &TendonForces) {
    let context = writer.context;
    let curve = |key: &str, force: fn(&TendonPoint) -> f64| {
        let line = tendon.points.iter().map(|point| at(point.at.s, force(point) / 1e3)).collect();
        Curve::single(context.term("col", key), line)
    };
    let curves = vec![
        curve("after-friction", |point| point.after_friction),
        curve("after-draw-in", |point| point.after_draw_in),
        curve("initial", |point| point.force.initial),
        curve("final", |point| point.force.last),
    ];
    let title = format!("{}: {{P}} [kN]", shortened(&tendon.tendon.name, Style::BODY, 50.0));
    writer.pages.block(Chart { skips_zero: true, ..chart(girder, &title, curves) }.draw(34.0));
}

fn face_stress_diagrams(writer: &mut Writer, girder: &Girder, analysis: &Analysis, diagrams: &Diagrams) {
    let context = writer.context;
    for (face, key) in ["top-stress", "bottom-stress"].into_iter().enumerate() {
        let curve = |(state, stresses): &(LimitState, FaceStresses)| Curve {
            name: context.term("state", state.name()),
            lines: [0, 1].map(|side| along(analysis, |station| stresses[station][face][side] / 1e6)).into(),
        };
        let title = format!("{} [MPa]", context.word(key));
        diagram(writer, chart(girder, &title, diagrams.face_stresses.iter().map(curve).collect()));
    }
}
