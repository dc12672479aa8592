//! The case repeated as tables, with its defaults filled in.

use super::design::{mesh, reach, rules};
use super::{Table, forces, row};
use crate::actions::{Analysis, Stage, psi};
use crate::deck::Lanes;
use crate::derivation::Unit::{self, *};
use crate::derivation::{Calculation, significant};
use crate::model::units::{Length, Point};
use crate::model::*;
use crate::report::{Context, chainage, fixed};
use crate::wording::text;

fn metres(length: Length) -> String {
    chainage(length.value)
}

fn point(p: Point) -> String {
    format!("{}, {}", chainage(p.x), chainage(p.y))
}

/// Symbols with their values, in one line.
fn listed(values: &[(&str, f64, Unit)]) -> String {
    values
        .iter()
        .map(|(symbol, value, unit)| format!("{{{symbol}}}\u{a0}=\u{a0}{}", unit.show(*value).replace(' ', "\u{a0}")))
        .collect::<Vec<_>>()
        .join(",  ")
}

/// `notional_size` is that of the section whose creep and shrinkage are shown.
pub fn materials(context: &Context, notional_size: Option<f64>) -> Table {
    let (code, given, off) = (context.code, &context.case.materials, &mut Calculation::off());
    let (strengths, mut table) = (code.strengths(), Table::new(context, "material|grade|characteristic|design"));
    table.rows.extend(given.concrete.iter().flat_map(|own| {
        let characteristic = listed(&[
            ("f_ck", own.fck.value, Mpa),
            ("f_ctm", code.fctm(), Mpa),
            ("E_cm", code.ec(), Mpa),
            ("ν", own.poisson, One),
            ("D_max", own.aggregate.value, Mm),
        ]);
        let design = listed(&[
            ("f_cd", strengths.fcd, Mpa),
            ("f_ctd", code.fctd(off), Mpa),
            ("ε_c2", strengths.peak_strain, PerMille),
            ("ε_cu2", strengths.crushing_strain, PerMille),
            ("n", strengths.exponent, One),
        ]);
        let with_time = notional_size.map_or(String::new(), |h0| {
            listed(&[("h_0", h0, Mm), ("φ", code.creep(h0), One), ("ε_cs", code.shrinkage(h0), PerMille)])
        });
        let climate = text!(
            "concrete.climate",
            significant(own.weight.value / 1e3, 4),
            Percent.show(own.humidity),
            own.age,
            ["S", "N", "R"][own.cement as usize]
        );
        [
            row![context.word("material.concrete"), own.grade, characteristic, design],
            row!["", "", context.say(&climate), with_time],
        ]
    }));
    table.rows.extend(given.reinforcement.iter().map(|own| {
        let design = listed(&[("f_yd", strengths.fyd, Mpa), ("ε_ud", strengths.bar_strain, PerMille)]);
        row![
            context.word("material.reinforcement"),
            own.grade,
            listed(&[("f_yk", own.fyk.value, Mpa), ("E_s", strengths.es, Mpa)]),
            design
        ]
    }));
    table.rows.extend(given.prestressing.iter().map(|own| {
        let characteristic =
            listed(&[("f_pk", own.fpk.value, Mpa), ("f_p01k", own.fp01k.value, Mpa), ("E_p", strengths.ep, Mpa)]);
        row![
            context.word("material.prestressing"),
            own.grade,
            format!("{characteristic},  {}", context.say(&text!("relaxation", own.relaxation))),
            listed(&[("f_pd", strengths.fpd, Mpa)])
        ]
    }));
    table.rows.extend(given.steel.iter().map(|own| {
        row![
            context.word("material.steel"),
            "",
            listed(&[
                ("f_y", own.fy.value, Mpa),
                ("E", own.modulus.value, Mpa),
                ("G", own.shear_modulus.value, Mpa),
                ("ξ", own.hardening.value, Mpa)
            ]),
            ""
        ]
    }));
    table
}

/// Two parameters to a row.
pub fn parameters(context: &Context) -> Table {
    let all = &context.code.basis().parameters.all;
    let cells = |parameter: &crate::codes::Parameter| {
        let value = parameter.value.map_or_else(|| context.word("by-formula"), |value| parameter.unit.show(value));
        row![
            parameter.name,
            value,
            context.word(if parameter.overridden { "overridden" } else { "default" }),
            parameter.clause
        ]
    };
    let (left, right) = all.split_at(all.len().div_ceil(2));
    let rows = left
        .iter()
        .enumerate()
        .map(|(i, first)| [cells(first), right.get(i).map_or(vec![String::new(); 4], cells)].concat());
    let marked =
        (0..left.len()).filter(|&i| left[i].overridden || right.get(i).is_some_and(|other| other.overridden)).collect();
    Table { marked, ..Table::new(context, "parameter|value||clause|parameter|value||clause").with(rows) }
}

/// A box's dimensions, or what else the shape came from.
pub fn shape(context: &Context, section: &Section) -> String {
    let shape = match &section.shape {
        Shape::Box(shape) => shape,
        Shape::Outline { label, outline, holes, .. } => {
            return context.say(&text!("shape.outline", label, outline.len(), holes.len()));
        }
    };
    let mm = |length: Length| Mm.number(length.value, 6);
    let mut text = context.say(&text!(
        "shape.box",
        mm(shape.depth),
        mm(shape.soffit),
        mm(shape.top),
        mm(shape.bottom),
        mm(shape.web),
        significant(shape.web_slope, 4)
    ));
    let parts = [
        shape
            .width
            .map(|width| text!("shape.cantilevers", mm(width), mm(shape.cantilever_root), mm(shape.cantilever_tip))),
        (shape.cells > 1).then(|| text!("shape.cells", shape.cells, mm(shape.inner_web))),
        (shape.haunch_depth.value > 0.0)
            .then(|| text!("shape.haunch", mm(shape.haunch_length), mm(shape.haunch_depth))),
    ];
    parts.iter().flatten().for_each(|part| text += &format!(" {}", context.say(part)));
    text
}

pub fn axis(context: &Context, girder: &Girder) -> Table {
    let mut s = 0.0;
    let segment = |own: &Segment| {
        s += own.length.value;
        let course = match own.curvature {
            0.0 => text!("axis.straight"),
            curvature => {
                text!(if curvature > 0.0 { "axis.right" } else { "axis.left" }, chainage(1.0 / curvature.abs()))
            }
        };
        row![context.word("col.axis"), reach(s - own.length.value, s), context.say(&course)]
    };
    let stretch = |own: &Stretch| {
        let [a, b] = own.sections.map(|index| &context.case.sections[index].name);
        let what = if a == b {
            a.clone()
        } else {
            context.say(&text!(if own.parabolic { "taper.parabolic" } else { "taper.linear" }, a, b))
        };
        row![context.word("col.section"), reach(own.from.value, own.to.value), what]
    };
    let diaphragms =
        girder.diaphragms.iter().map(|at| row![context.word("col.diaphragm"), format!("{} m", metres(*at)), ""]);
    Table::default().with(girder.axis.iter().map(segment).chain(girder.stretches.iter().map(stretch)).chain(diaphragms))
}

pub fn supports(context: &Context, girder: &Girder) -> Table {
    let holds = |hold: Hold| {
        [(hold.along, "hold.along"), (hold.across, "hold.across")]
            .into_iter()
            .filter(|entry| entry.0)
            .map(|entry| context.word(entry.1))
    };
    let bearing = |own: &Bearing| {
        let anchor = (own.hold_down.value > 0.0).then(|| format!("{{R_anc}} = {}", Kn.show(own.hold_down.value)));
        let notes: Vec<String> =
            holds(own.hold).chain(own.spring.map(|spring| KnPerM.show(spring.value))).chain(anchor).collect();
        metres(own.y) + &if notes.is_empty() { String::new() } else { format!(" ({})", notes.join(", ")) }
    };
    let row = |own: &Support| {
        let bearings: Vec<String> = own
            .fixed
            .then(|| context.word("fixed"))
            .into_iter()
            .chain(holds(own.hold))
            .chain(own.bearings.iter().map(bearing))
            .collect();
        let diaphragm = own.diaphragm.as_ref().map_or("–".into(), |own| Mm.show(own.thickness.value));
        row![own.name, metres(own.at), bearings.join(";  "), significant(own.skew.value.to_degrees(), 4), diaphragm]
    };
    Table::new(context, "support|{s} [m]|bearings-y [m]|skew [°]|diaphragm").with(girder.supports.iter().map(row))
}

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
        LoadItem::Settlement { support, by } => {
            let name = context.case.girder.as_ref().map_or("", |girder| &girder.supports[support].name);
            context.say(&text!("load.settlement", name, Mm.show(by.value)))
        }
    };
    what + &place
}

fn road(context: &Context, traffic: &Traffic, lanes: &Lanes) -> Vec<String> {
    let (loads, band) = (context.code.road_loads(), |[a, b]: &[Length; 2]| reach(a.value, b.value));
    let mut lines = vec![text!(
        "road.carriageway",
        band(&traffic.carriageway),
        lanes.loads.division.count,
        chainage(lanes.loads.division.width)
    )];
    match &traffic.model {
        TrafficModel::LoadModel1 { .. } => {
            let (rest, pressure) = (lanes.strips[0].pressure, |p: f64| significant(p / 1e3, 4));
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

pub fn loads(context: &Context, analysis: &Analysis) -> Table {
    let mut table = Table::new(context, "load|kind|position|total [kN]");
    for (load, solved) in context.case.loads.iter().zip(&analysis.loads) {
        let mut lines: Vec<String> = load
            .traffic
            .iter()
            .zip(&solved.traffic)
            .flat_map(|(traffic, own)| road(context, traffic, &own.lanes))
            .collect();
        lines.extend(load.items.iter().map(|item| load_item(context, item)));
        if matches!(load.kind, LoadKind::Variable | LoadKind::Traffic | LoadKind::Temperature) {
            let psi = psi(load, &context.code.actions());
            let mut psi =
                [psi.axles, psi.distributed].map(|psi| psi.map(|value| value.to_string()).join(" / ")).to_vec();
            psi.dedup();
            lines.push(format!("{{ψ_0}} / {{ψ_1}} / {{ψ_2}} = {}", psi.join(";  ")));
        }
        let total = if load.traffic.is_some() { "–".into() } else { fixed(solved.whole.applied.z / 1e3, 1) };
        let mut first = Some([load.name.clone(), context.term("kind", load.kind.name()), total]);
        table.rows.extend(lines.into_iter().map(|line| {
            let [name, kind, total] = first.take().unwrap_or_default();
            vec![name, kind, line, total]
        }));
    }
    table
}

pub fn combinations(context: &Context, analysis: &Analysis) -> Table {
    let row = |(index, own): (usize, &Combination)| {
        let term = |term: &Term| {
            let mut factors = significant(term.adverse, 4);
            if [term.carriageway, term.footways] != [term.adverse; 2] {
                factors
                    .extend([term.carriageway, term.footways].map(|factor| format!(" | {}", significant(factor, 4))));
            }
            let favourable = term.favourable.map_or(String::new(), |factor| format!(" ({})", significant(factor, 4)));
            format!("{factors}{favourable} · {}", context.case.loads[term.load].name).replace(' ', "\u{a0}")
        };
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
        let terms: Vec<String> =
            own.terms.iter().map(term).chain((!stages.is_empty()).then(|| stages.join(" / "))).collect();
        row![own.name, context.term("state", own.limit_state.name()), terms.join("  +  ")]
    };
    Table::new(context, "combination|limit-state|factors")
        .with(analysis.combinations[..analysis.plain_traffic].iter().enumerate().map(row))
}

pub fn tendon(context: &Context, tendon: &Tendon) -> (String, Table) {
    let duct = context.word(if tendon.plastic_duct { "duct.plastic" } else { "duct.steel" });
    let group = text!(
        "tendon.group",
        tendon.count,
        Mm2.show(tendon.area.value),
        Mm.show(tendon.duct.value),
        duct,
        tendon.abreast
    );
    let stressing = match &tendon.stressing {
        Stressing::Constant(force) => text!("tendon.constant", Kn.show(force.value)),
        Stressing::Jack(jack) => {
            let ends = context.word(if jack.at_start && jack.at_end {
                "jack.both"
            } else if jack.at_end {
                "jack.end"
            } else {
                "jack.start"
            });
            text!(
                "tendon.jack",
                Mpa.show(jack.stress.value),
                ends,
                jack.friction,
                jack.wobble,
                Mm.show(jack.draw_in.value)
            )
        }
    };
    let path = tendon.path.iter().map(|at| {
        row![
            metres(at.at),
            chainage(at.place.x),
            chainage(at.place.y),
            if at.flat { context.word("yes") } else { String::new() },
            at.reverse.map_or(String::new(), metres)
        ]
    });
    (
        format!("{} {}", context.say(&group), context.say(&stressing)),
        Table::new(context, "{s} [m]|{y} [m]|{z} [m]|flat|reverse [m]").with(path),
    )
}

pub fn rows<'a>(context: &Context, rows: impl Iterator<Item = &'a ForceRow>) -> Table {
    let row = |own: &ForceRow| {
        let moments: Vec<String> =
            own.transverse.iter().map(|(wall, moment)| format!("{wall}: {}", KnmPerM.number(*moment, 4))).collect();
        let (line, state) = (
            own.origin.map_or(String::new(), |(_, line)| line.to_string()),
            context.term("state", own.limit_state.name()),
        );
        let combination =
            if own.combination == own.limit_state.name() { String::new() } else { own.combination.clone() };
        [
            row![own.name, line, context.case.sections[own.section].name, state, combination],
            forces::cells(&own.forces).collect(),
            vec![moments.join(", ")],
        ]
        .concat()
    };
    Table::new(context, &format!("place|row|section|limit-state|combination|{}|{{m}} [kNm/m]", forces::FORCES))
        .with(rows.map(row))
        .trimmed()
}

pub fn import(context: &Context, import: &Import) -> String {
    let used: Vec<String> = import.used.iter().map(|(ours, theirs)| format!("{ours} = {theirs}")).collect();
    let ignored = if import.ignored.is_empty() { "–".into() } else { import.ignored.join(", ") };
    context.say(&text!("import", import.label(), import.rows, used.join(", "), ignored))
}

/// The wall steel of the sections and zones, the bars, and the diaphragms' steel.
pub fn reinforcement(context: &Context, sections: &[usize]) -> [Table; 3] {
    let (case, girder) = (context.case, context.case.girder.iter());
    let reinforced = || {
        sections
            .iter()
            .filter_map(|&index| Some((&case.sections[index].name, case.sections[index].reinforcement.as_ref()?)))
    };
    let zones = girder
        .clone()
        .flat_map(|girder| &girder.zones)
        .flat_map(|zone| rules(reach(zone.from.value, zone.to.value), &zone.walls));
    let walls = reinforced().flat_map(|(name, steel)| rules(name.clone(), &steel.walls)).chain(zones);
    let bars = reinforced().flat_map(|(name, steel)| {
        steel.bars.iter().map(move |own| {
            let what = own.diameter.map_or_else(
                || format!("{} × {}", own.count, Mm2.show(own.area.value)),
                |d| format!("{} Ø{}", own.count, Mm.number(d.value, 4)),
            );
            row![name, what, point(own.from), point(own.to), fixed(own.area.value * own.count as f64 * 1e6, 0)]
        })
    });
    let diaphragms = girder.flat_map(|girder| &girder.supports).filter_map(|support| {
        let own = support.diaphragm.as_ref()?;
        Some(row![
            support.name,
            Mm.number(own.thickness.value, 4),
            mesh(own.reinforcement),
            Mm2.number(own.ties.value, 4),
            Mm2.number(own.hangers.value, 4)
        ])
    });
    [
        Table::new(context, "place|wall|stirrups|longitudinal").with(walls),
        Table::new(context, "section|bars|from [m]|to [m]|{A_s} [mm²]").with(bars),
        Table::new(context, "diaphragm|{t} [mm]|mesh|ties [mm²]|hangers [mm²]").with(diaphragms),
    ]
}
