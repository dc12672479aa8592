//! The loads and their combinations.

use super::cells::{listed, metres};
use crate::actions::{Analysis, Stage, psi};
use crate::deck::Lanes;
use crate::derivation::Unit::{Kn, KnPerM, Knm, KnmPerM, Mm};
use crate::derivation::significant;
use crate::model::units::Length;
use crate::model::{Combination, Load, LoadItem, LoadKind, Term, Traffic, TrafficModel};
use crate::report::tables::design::reach;
use crate::report::tables::{Table, row};
use crate::report::{Context, chainage, fixed};
use crate::wording::text;

fn load_item(context: &Context, item: &LoadItem) -> String {
    let y = |y: Option<Length>| y.map_or_else(|| context.word("load.whole"), |y| format!("y = {} m", metres(y)));
    let z = |z: Option<Length>| z.map_or("{z_c}".into(), |z| format!("z = {} m", metres(z)));
    let place = item.reach().map_or(String::new(), |[from, to]| {
        if from == to { format!(",  s = {} m", chainage(from)) } else { format!(",  s = {}", reach(from, to)) }
    });
    let what = match *item {
        LoadItem::SelfWeight => context.word("load.self-weight"),
        LoadItem::Line { q, y: at, .. } => format!("q = {},  {}", KnPerM.show(q.value), y(at)),
        LoadItem::Area { p, y: [a, b], .. } => {
            format!("p = {} kN/m²,  y = {}", significant(p.value / 1e3, 4), reach(a.value, b.value))
        }
        LoadItem::Point { force, y: at, .. } => format!("F = {},  {}", Kn.show(force.value), y(at)),
        LoadItem::LineTorque { m, .. } => format!("m = {}", KnmPerM.show(m.value)),
        LoadItem::Torque { moment, .. } => format!("M = {}", Knm.show(moment.value)),
        LoadItem::HorizontalLine { along, across, z: at, .. } => {
            format!("{},  {}", listed(&[("q_x", along.value, KnPerM), ("q_y", across.value, KnPerM)]), z(at))
        }
        LoadItem::HorizontalPoint { along, across, z: at, .. } => {
            format!("{},  {}", listed(&[("F_x", along.value, Kn), ("F_y", across.value, Kn)]), z(at))
        }
        LoadItem::TopWarmer(difference) => context.say(&text!("load.top-warmer", significant(difference.value, 4))),
        LoadItem::Warmer(change) => context.say(&text!("load.warmer", significant(change.value, 4))),
        LoadItem::OnPier { load, .. } => {
            listed(&[("q_x", load.along.value, KnPerM), ("q_y", load.across.value, KnPerM)])
        }
        LoadItem::Friction { force, .. } => listed(&[("F_x", force.along.value, Kn), ("F_y", force.across.value, Kn)]),
        LoadItem::Settlement { support, by } => {
            let name = context.case.girder.as_ref().map_or("", |girder| &girder.supports[support].name);
            context.say(&text!("load.settlement", name, Mm.show(by.value)))
        }
    };
    what + &place
}

fn traffic_lines(context: &Context, traffic: &Traffic, lanes: &Lanes) -> Vec<String> {
    let loads = context.code.road_loads();
    let band = |[a, b]: &[Length; 2]| reach(a.value, b.value);
    let mut lines = vec![text!(
        "road.carriageway",
        band(&traffic.carriageway),
        lanes.loads.division.count,
        chainage(lanes.loads.division.width)
    )];
    match &traffic.model {
        TrafficModel::LoadModel1 { .. } => {
            let rest = lanes.strips[0].pressure;
            let pressure = |p: f64| significant(p / 1e3, 4);
            lines.push(text!("road.model", loads.clause, pressure(rest)));
            lines.extend(
                lanes.loads.numbered.iter().enumerate().map(|(lane, load)| {
                    text!("road.lane", lane + 1, Kn.show(load.axles), pressure(rest + load.pressure))
                }),
            );
        }
        TrafficModel::Vehicle { axles, track, .. } => {
            let axles: Vec<String> =
                axles.iter().map(|(force, at)| format!("{} ({} m)", Kn.show(force.value), metres(*at))).collect();
            lines.push(text!("road.vehicle", axles.join(", "), metres(*track)));
        }
    }
    lines.extend(
        traffic.footways.iter().map(|own| text!("road.footway", band(own), significant(loads.footway / 1e3, 4))),
    );
    lines.iter().map(|line| context.say(line)).collect()
}

/// `None` for a load that never accompanies another.
fn combination_factors(context: &Context, load: &Load) -> Option<String> {
    match load.kind {
        LoadKind::Permanent | LoadKind::Settlement | LoadKind::Design | LoadKind::Shrinkage | LoadKind::Friction => {
            None
        }
        LoadKind::Variable | LoadKind::Traffic | LoadKind::Temperature | LoadKind::Wind | LoadKind::Braking => {
            let psi = psi(load, &context.code.actions());
            let mut psi =
                [psi.axles, psi.distributed].map(|psi| psi.map(|value| value.to_string()).join(" / ")).to_vec();
            psi.dedup();
            Some(format!("{{ψ_0}} / {{ψ_1}} / {{ψ_2}} = {}", psi.join(";  ")))
        }
    }
}

pub fn loads(context: &Context, analysis: &Analysis) -> Table {
    let mut table = Table::new(context, "load|kind|position|total [kN]");
    for (load, solved) in context.case.loads.iter().zip(&analysis.loads) {
        let mut lines: Vec<String> = load
            .traffic
            .iter()
            .zip(&solved.traffic)
            .flat_map(|(traffic, own)| traffic_lines(context, traffic, &own.lanes))
            .collect();
        lines.extend(load.items.iter().map(|item| load_item(context, item)));
        lines.extend(solved.case_list.notes.iter().map(|note| context.say(note)));
        lines.extend(combination_factors(context, load));
        let total = if load.is_placed() { "–".into() } else { fixed(solved.whole.applied.z / 1e3, 1) };
        let mut first = Some([load.name.clone(), context.term("kind", load.kind.name()), total]);
        table.rows.extend(lines.into_iter().map(|line| {
            let [name, kind, total] = first.take().unwrap_or_default();
            vec![name, kind, line, total]
        }));
    }
    table
}

fn factored_load(context: &Context, term: &Term) -> String {
    let mut factors = significant(term.adverse, 4);
    if [term.carriageway, term.footways] != [term.adverse; 2] {
        factors.extend([term.carriageway, term.footways].map(|factor| format!(" | {}", significant(factor, 4))));
    }
    let favourable = term.favourable.map_or(String::new(), |factor| format!(" ({})", significant(factor, 4)));
    format!("{factors}{favourable} · {}", context.case.loads[term.load].name).replace(' ', "\u{a0}")
}

pub fn combinations(context: &Context, analysis: &Analysis) -> Table {
    let row = |(index, own): (usize, &Combination)| {
        let stages: Vec<String> = analysis.stages[index]
            .iter()
            .map(|joined| {
                let time = match joined.stage {
                    Stage::Initial => "0",
                    Stage::Final => "∞",
                };
                format!("{}\u{a0}·\u{a0}{{P_{time}}}", joined.factor)
            })
            .collect();
        let terms: Vec<String> = own
            .terms
            .iter()
            .map(|term| factored_load(context, term))
            .chain((!stages.is_empty()).then(|| stages.join(" / ")))
            .collect();
        row![own.name, context.term("state", own.limit_state.name()), terms.join("  +  ")]
    };
    Table::new(context, "combination|limit-state|factors")
        .with(analysis.combinations[..analysis.plain_traffic].iter().enumerate().map(row))
}
