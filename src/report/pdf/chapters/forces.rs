//! The chapters on a girder's forces and bearings.

use super::Writer;
use crate::actions::{Analysis, Effects, State, TendonPoint, TorsionRole};
use crate::check::diagrams::Diagrams;
use crate::check::{Checked, Location};
use crate::model::units::Point;
use crate::model::{Girder, LimitState};
use crate::report::pdf::Detail;
use crate::report::pdf::figures::chart::Chart;
use crate::report::pdf::ink::at;
use crate::report::tables::forces;
use crate::section::walls::frame::{PLACES, RESULTS};
use crate::structure::{Extreme, Extremes, Ratios};
use crate::wording::text;

const FORCES: [&str; 8] =
    ["{N} [kN]", "{V_y} [kN]", "{V_z} [kN]", "{T} [kNm]", "{M_y} [kNm]", "{M_z} [kNm]", "{B} [kNm²]", "{T_w} [kNm]"];

type TendonForce = fn(&TendonPoint) -> f64;

pub type Curves = Vec<(String, Vec<Vec<Point>>)>;

/// A value at each station, as a line.
pub fn along(analysis: &Analysis, value: impl Fn(usize) -> f64) -> Vec<Point> {
    analysis.grid().stations.iter().enumerate().map(|(index, station)| at(station.s, value(index))).collect()
}

/// The greatest and least of a value over some combinations.
fn envelope(
    analysis: &Analysis,
    combinations: &[usize],
    value: impl Fn(usize, usize, Extreme) -> f64,
) -> Vec<Vec<Point>> {
    let line = |extreme: Extreme, pick: fn(f64, f64) -> f64| {
        along(analysis, |station| combinations.iter().map(|&c| value(station, c, extreme)).reduce(pick).unwrap_or(0.0))
    };
    vec![line(Extreme::Greatest, f64::max), line(Extreme::Least, f64::min)]
}

pub fn chart(girder: &Girder, upward: &str, curves: Curves) -> Chart {
    let marks = girder.supports.iter().map(|support| (support.at.value, support.name.clone())).collect();
    Chart { across: "{s} [m]".into(), upward: upward.into(), curves, marks, ..Chart::default() }
}

impl Writer<'_> {
    /// Leaves out the curves that are all but zero, and the chart if all are.
    fn diagram(&mut self, girder: &Girder, upward: &str, mut curves: Curves, downward: bool) {
        curves.retain(|(_, lines)| lines.iter().flatten().any(|p| p.y.abs() > 5e-3));
        if !curves.is_empty() {
            self.pages.block(Chart { downward, ..chart(girder, upward, curves) }.draw(29.0));
        }
    }

    fn results(&mut self, girder: &Girder, analysis: &Analysis, results: &[(String, Effects)]) {
        let curves = |value: &dyn Fn(&State) -> f64| -> Curves {
            results
                .iter()
                .map(|(name, effects)| {
                    (name.clone(), vec![along(analysis, |station| value(&effects.stations[station]))])
                })
                .collect()
        };
        for (force, label) in FORCES.iter().enumerate() {
            self.diagram(girder, label, curves(&|state| state.forces[force] / 1e3), force == crate::model::MY);
        }
        self.diagram(girder, "{w} [mm]", curves(&|state| state.w * 1e3), true);
        self.diagram(
            girder,
            &format!("{} [mrad]", self.context.word("col.twist")),
            curves(&|state| state.twist * 1e3),
            false,
        );
    }

    pub fn forces(&mut self, girder: &Girder, analysis: &Analysis, roles: &[TorsionRole], diagrams: &Diagrams) {
        let context = self.context;
        self.chapter("forces");
        let mut plain = analysis.results(context.case);
        plain.retain(|(name, _)| {
            analysis.combinations.iter().all(|own| own.name != *name)
                || context.case.loads.iter().any(|load| load.name == *name)
        });
        // Where each combination is a load by itself, its diagrams say it all.
        let has_envelopes = (0..analysis.combinations.len()).any(|c| {
            plain.iter().all(|(name, _)| *name != analysis.combinations[c].name) || !analysis.stages[c].is_empty()
        });
        if self.detail > Detail::Short || !has_envelopes {
            self.topic("load-cases");
            plain.chunks(6).for_each(|some| self.results(girder, analysis, some));
        }
        let states = [LimitState::Ultimate, LimitState::Characteristic, LimitState::QuasiPermanent];
        let mut groups: Vec<(String, Vec<usize>)> = states
            .map(|wanted| (context.term("state", wanted.name()), analysis.combinations_in(|state| state == wanted)))
            .into();
        groups.extend(
            (analysis.plain_traffic..analysis.combinations.len())
                .map(|c| (analysis.combinations[c].name.clone(), vec![c])),
        );
        groups.retain(|group| !group.1.is_empty());
        self.topic("envelopes");
        for (force, label) in FORCES.iter().enumerate().filter(|_| has_envelopes) {
            let value = |station: usize, c: usize, extreme: Extreme| {
                analysis.extreme(station, c, force, extreme).forces[force] / 1e3
            };
            self.diagram(
                girder,
                label,
                groups.iter().map(|(name, own)| (name.clone(), envelope(analysis, own, value))).collect(),
                force == crate::model::MY,
            );
        }
        if let Some((name, combinations)) =
            groups.first().filter(|_| analysis.has_transverse && self.detail > Detail::Short)
        {
            self.pages.topic(context.say(&text!("head.transverse", name)));
            let ranges: Vec<Vec<_>> = (0..analysis.stations.len())
                .map(|station| combinations.iter().map(|&c| analysis.transverse_range(station, c)).collect())
                .collect();
            let greatest = |results: std::ops::Range<usize>, unit: f64| {
                vec![along(analysis, |station| {
                    ranges[station]
                        .iter()
                        .flat_map(|range: &Vec<Extremes<f64>>| &range[results.clone()])
                        .flat_map(Extremes::both)
                        .fold(0.0, |most, m| m.abs().max(most))
                        / unit
                })]
            };
            let walls = analysis.walls(0);
            let curves: Curves = walls
                .iter()
                .enumerate()
                .map(|(w, wall)| (wall.name.clone(), greatest(PLACES * w..PLACES * (w + 1), 1e3)))
                .collect();
            curves.chunks(6).for_each(|some| self.diagram(girder, "|{m}| [kNm/m]", some.to_vec(), false));
            self.diagram(
                girder,
                &format!("{} [MPa]", context.word("distortion-stress")),
                vec![(String::new(), greatest(RESULTS * walls.len()..ranges[0][0].len(), 1e6))],
                false,
            );
        }
        self.topic("torsion");
        self.table(&forces::torsion(&context, roles), text!("note.torsion"));
        if analysis.iterations > 1 {
            let share = |of: fn(Ratios) -> f64| {
                vec![along(analysis, |station| of(analysis.softening[analysis.grid().stations[station].element]))]
            };
            self.diagram(
                girder,
                &context.word("softening"),
                vec![("{EI}".into(), share(|ratios| ratios.bending)), ("{GK}".into(), share(|ratios| ratios.torsion))],
                false,
            );
        }
        self.topic("tendon-forces");
        self.table(&forces::tendons(&context, analysis), text!("note.tendons"));
        for tendon in analysis.tendons.iter().filter(|_| self.detail > Detail::Short) {
            let stages: [(&str, TendonForce); 4] = [
                ("after-friction", |p| p.after_friction),
                ("after-draw-in", |p| p.after_draw_in),
                ("initial", |p| p.force.initial),
                ("final", |p| p.force.last),
            ];
            let curves = stages.map(|(key, of)| {
                (
                    context.term("col", key),
                    vec![tendon.points.iter().map(|point| at(point.at.s, of(point) / 1e3)).collect()],
                )
            });
            let title = format!(
                "{}: {{P}} [kN]",
                crate::report::pdf::ink::shortened(&tendon.tendon.name, crate::report::pdf::ink::Style::BODY, 50.0)
            );
            self.pages.block(Chart { skips_zero: true, ..chart(girder, &title, curves.into()) }.draw(34.0));
        }
        self.topic("face-stresses");
        for (face, key) in ["top-stress", "bottom-stress"].into_iter().enumerate() {
            let curve = |(state, stresses): &(LimitState, Vec<[[f64; 2]; 2]>)| {
                (
                    context.term("state", state.name()),
                    [0, 1].map(|side| along(analysis, |station| stresses[station][face][side] / 1e6)).into(),
                )
            };
            self.diagram(
                girder,
                &format!("{} [MPa]", context.word(key)),
                diagrams.face_stresses.iter().map(curve).collect(),
                false,
            );
        }
    }

    pub fn bearings(&mut self, girder: &Girder, analysis: &Analysis, checked: Option<&Checked>) {
        let context = self.context;
        self.chapter("bearings");
        self.table(&forces::bearings(&context, girder, analysis), text!("note.reactions"));
        for some in analysis.results(context.case).chunks(6).filter(|_| self.detail > Detail::Short) {
            self.pages.table(&forces::reactions(&context, girder, analysis, some));
        }
        let Some(checked) = checked else { return };
        self.topic("support-checks");
        let at_supports = checked.places.iter().filter(|place| matches!(place.location, Location::Support(_)));
        self.check_table(at_supports.flat_map(|place| place.checks.iter().map(move |check| (place, check))));
        self.derivations(checked, |place, _| matches!(place.location, Location::Support(_)));
    }
}
