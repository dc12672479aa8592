//! The summary, the checks with their derivations, and the appendix.

use super::Writer;
use super::forces::{along, chart};
use super::given::MOST_ROWS;
use crate::actions::{Analysis, PlacedLane};
use crate::check::diagrams::Diagrams;
use crate::check::{Check, Checked, Location, Place};
use crate::model::{CheckId, Girder, LimitState, Shape};
use crate::report::pdf::figures::chart::Chart;
use crate::report::pdf::figures::{girder, section};
use crate::report::pdf::ink::{RED, Style, at};
use crate::report::pdf::pages::WIDTH;
use crate::report::pdf::{Detail, frame, steps};
use crate::report::tables::{Table, checks, forces, input, row};
use crate::section::walls::frame::PLACES;
use crate::structure::Extreme;
use crate::wording::text;

/// A utilisation is drawn no higher than this.
const CEILING: f64 = 3.0;

type Filter = fn(&Check) -> bool;

fn is_service(check: &Check) -> bool {
    !check.is_detailing() && check.under.as_ref().is_none_or(|under| under.state.is_service())
}

impl Writer<'_> {
    pub fn check_table<'c>(&mut self, rows: impl IntoIterator<Item = (&'c Place, &'c Check)>) {
        let context = self.context;
        self.pages.table(&checks::checks(&context, rows, |id| context.term("check", id)).trimmed());
    }

    pub fn summary(&mut self, checked: &Checked) {
        let context = self.context;
        self.chapter("summary");
        self.pages.block(frame::verdict(&context, checked.verdict, &checks::decisive(&context, checked)));
        let (detailing, main): (Vec<_>, Vec<_>) =
            checked.worst_of_each().into_iter().partition(|(_, check)| check.is_detailing());
        let kept = detailing.iter().filter(|(_, check)| check.passes()).count();
        let mut table = checks::checks(
            &context,
            main.into_iter().chain(detailing.into_iter().filter(|(_, check)| !check.passes())),
            |id| context.term("check", id),
        );
        // Demand and resistance follow with the derivations; here each check gets one line.
        table.rows.iter_mut().chain([&mut table.head]).for_each(|row| drop(row.drain(4..6)));
        self.table(&table.trimmed(), text!("note.summary", checked.places.len(), kept));
        self.topic("warnings");
        self.list(checked.warnings.iter().take(6).cloned());
        self.list((checked.warnings.len() > 6).then(|| text!("note.more-warnings", checked.warnings.len() - 6)));
        self.topic("not-checked");
        for omission in &checked.omissions {
            let style = if omission.leaves_force { Style::BODY.bold().coloured(RED) } else { Style::BODY };
            self.pages.item(
                "•",
                &format!("{}: {}", context.say(&omission.what), context.say(&omission.why)),
                style.sized(7.3),
            );
        }
        if checked.analysis.is_some() {
            self.pages.new_page();
        }
    }

    /// Of the governing checks that `wanted` accepts: each that fails and the worst of each kind, or in full all.
    pub fn derivations(&mut self, checked: &Checked, wanted: impl Fn(&Place, &Check) -> bool) {
        let (worst, detail) = (checked.worst_of_each(), self.detail);
        let is_worst = |check: &Check| worst.iter().any(|(_, other)| std::ptr::eq(*other, check));
        let is_shown = |check: &Check| match detail {
            Detail::Full => true,
            Detail::Normal => {
                !check.passes() || (is_worst(check) && (!check.is_detailing() || check.rating.utilisation > 0.8))
            }
            Detail::Short => is_worst(check) && (!check.passes() || !check.is_detailing()),
        };
        let mut shown: Vec<_> =
            checked.governing().filter(|(place, check)| wanted(place, check) && is_shown(check)).collect();
        shown.sort_by_key(|(_, check)| checked.governing().position(|(_, other)| other.id == check.id));
        for (place, check) in shown {
            steps::derivation(&mut self.pages, &self.context, place, check);
            if self.detail > Detail::Short && is_worst(check) {
                self.illustrate(checked, place, check);
            }
        }
    }

    /// Where the traffic stood for a check, or the transverse moments on its section.
    fn illustrate(&mut self, checked: &Checked, place: &Place, check: &Check) {
        let (Some(own), Some(analysis), Some(under)) = (&self.context.case.girder, &checked.analysis, &check.under)
        else {
            return;
        };
        match (place.location, check.id) {
            (Location::Station(station), CheckId::TransverseBending) => {
                let profile = &analysis.grid().cut(&analysis.grid().stations[station]).profile;
                let (Some(thin), Some(c)) =
                    (&profile.thin, analysis.combinations.iter().position(|own| own.name == under.combination))
                else {
                    return;
                };
                let range = analysis.transverse_range(station, c);
                let values: Vec<_> = range
                    .chunks(PLACES)
                    .map(|wall| {
                        let mut sides: Vec<Vec<f64>> =
                            Extreme::BOTH.map(|extreme| wall.iter().map(|range| range[extreme] / 1e3).collect()).into();
                        sides.dedup();
                        sides
                    })
                    .collect();
                self.figure(
                    section::on_walls(profile, thin, &values, false, [15.0, WIDTH - 30.0]),
                    text!("figure.transverse", checks::place(&self.context, place), under.combination),
                );
            }
            (
                location,
                CheckId::Stirrups
                | CheckId::Longitudinal
                | CheckId::BearingUplift
                | CheckId::CrackWidth
                | CheckId::PrincipalTension,
            ) if under.traffic.iter().any(|own| !own.lanes.is_empty()) => {
                let s = if let Location::Support(index) = location {
                    own.supports[index].at.value
                } else {
                    place.s.unwrap_or(0.0)
                };
                let (figure, scale) = girder::plan(own, analysis, Some((&under.traffic, s)));
                let lane = |lane: &PlacedLane| {
                    let axles: Vec<String> = lane.axles.iter().map(|&s| crate::report::chainage(s)).collect();
                    let edges = crate::report::tables::design::reach(lane.edges.left, lane.edges.right);
                    self.context.say(&text!(
                        "figure.lane",
                        lane.number,
                        edges,
                        if axles.is_empty() { "–".into() } else { axles.join(", ") }
                    ))
                };
                let lanes: Vec<String> =
                    under.traffic.iter().flat_map(|placement| &placement.lanes).map(lane).collect();
                self.figure(figure, text!("figure.traffic", scale, lanes.join(" ")));
            }
            _ => {}
        }
    }

    fn utilisation_charts(&mut self, girder: &Girder, analysis: &Analysis, checked: &Checked) {
        let context = self.context;
        let stations: Vec<&Place> =
            checked.places.iter().filter(|place| matches!(place.location, Location::Station(_))).collect();
        let mut groups: Vec<(String, Vec<_>)> = Vec::new();
        for (_, check) in checked.governing().filter(|(place, check)| {
            matches!(place.location, Location::Station(_)) && !check.is_detailing() && check.under.is_some()
        }) {
            let title = check.wall.as_deref().map_or_else(
                || context.word("whole-section"),
                |wall| crate::report::pdf::ink::shortened(wall, Style::BODY, 50.0),
            );
            match groups.iter_mut().find(|group| group.0 == title) {
                Some(group) => group.1.push((check.id, check.wall.as_deref())),
                None => groups.push((title, vec![(check.id, check.wall.as_deref())])),
            }
        }
        for (title, keys) in groups {
            let curve = |(id, wall): (CheckId, Option<&str>)| {
                let of = |station: usize| {
                    stations[station]
                        .checks
                        .iter()
                        .find(|check| check.id == id && check.wall.as_deref() == wall)
                        .map_or(0.0, |check| check.rating.utilisation)
                };
                (context.term("check", id.name()), vec![along(analysis, |station| of(station).min(CEILING))])
            };
            self.pages.block(
                Chart {
                    limit: Some(1.0),
                    ..chart(girder, &format!("{{η}}: {title}"), keys.into_iter().map(curve).collect())
                }
                .draw(24.0),
            );
        }
        self.note(text!("note.utilisation", CEILING));
        if !checked.long_term.is_empty() {
            let curve = vec![(String::new(), vec![along(analysis, |station| checked.long_term[station] * 1e3)])];
            self.pages.block(
                Chart {
                    downward: true, ..chart(girder, &format!("{} {{w_∞}} [mm]", context.word("sym.w_∞")), curve)
                }
                .draw(24.0),
            );
        }
    }

    pub fn checks(&mut self, checked: &Checked, diagrams: &Diagrams) {
        let context = self.context;
        let in_section = |place: &Place| !matches!(place.location, Location::Support(_));
        self.chapter("checks");
        self.topic("utilisation");
        if let Some((girder, analysis)) =
            context.case.girder.as_ref().zip(checked.analysis.as_ref()).filter(|_| self.detail > Detail::Short)
        {
            self.utilisation_charts(girder, analysis, checked);
        }
        let kinds: [(&str, Filter); 3] = [
            ("ultimate", |check| !check.is_detailing() && !is_service(check)),
            ("service", is_service),
            ("detailing", Check::is_detailing),
        ];
        for (key, belongs) in kinds {
            self.topic(key);
            let mut rows: Vec<_> = if self.detail == Detail::Short || key == "detailing" {
                checked.worst_of_each()
            } else {
                checked.governing().collect()
            };
            rows.retain(|(place, check)| in_section(place) && belongs(check));
            rows.sort_by_key(|(_, check)| checked.governing().position(|(_, other)| other.id == check.id));
            self.check_table(rows);
            if key == "ultimate" {
                self.table(&checks::walls(&context, checked), text!("note.wall-table"));
            }
            self.derivations(checked, |place, check| in_section(place) && belongs(check));
            for diagram in diagrams
                .interactions
                .iter()
                .filter(|_| key == "ultimate" && self.detail > Detail::Short)
                .collect::<Vec<_>>()
            {
                let points =
                    |points: &[(f64, f64)]| points.iter().map(|(n, m)| at(n / 1e6, m / 1e6)).collect::<Vec<_>>();
                let (curves, dots) = (vec![(String::new(), vec![points(&diagram.curve)])], points(&diagram.demands));
                let chart =
                    Chart { across: "{N} [MN]".into(), upward: "{M_y} [MNm]".into(), curves, dots, ..Chart::default() };
                self.figure(
                    chart.draw(42.0),
                    text!("figure.interaction", checks::place(&context, &checked.places[diagram.place])),
                );
            }
        }
    }

    pub fn appendix(&mut self, checked: Option<&Checked>, girder: Option<(&Girder, &Analysis)>) {
        let (context, is_full) = (self.context, self.detail == Detail::Full);
        self.chapter("appendix");
        self.topic("warnings");
        self.list(checked.iter().flat_map(|checked| checked.warnings.iter().skip(6).cloned()));
        for section in context.case.used_sections().into_iter().map(|index| &context.case.sections[index]) {
            let Shape::Outline { outline, holes, .. } = &section.shape else { continue };
            self.pages.topic(context.say(&text!("head.corners", section.name)));
            for ring in [outline].into_iter().chain(holes).filter(|ring| is_full || (5..=60).contains(&ring.len())) {
                let corner = |p: &crate::model::units::Point| {
                    format!("({}, {})", crate::report::fixed(p.x, 4), crate::report::fixed(p.y, 4))
                        .replace(' ', "\u{a0}")
                };
                self.pages.note(&ring.iter().map(corner).collect::<Vec<_>>().join("  "));
            }
        }
        if let Some((_, analysis)) = girder.filter(|_| self.detail > Detail::Short) {
            for (name, effects) in analysis.results(context.case).iter().filter(|(name, _)| {
                is_full
                    || analysis
                        .combinations
                        .iter()
                        .any(|own| own.name == *name && own.limit_state == LimitState::Ultimate)
            }) {
                self.pages.topic(context.say(&text!("head.result", name)));
                self.pages.table(&forces::result(&context, analysis, effects));
            }
            for (index, own) in analysis.combinations.iter().enumerate().filter(|(index, own)| {
                (is_full || own.limit_state == LimitState::Ultimate) && analysis.sole_outcome(*index).is_none()
            }) {
                self.pages.topic(context.say(&text!("head.envelope", own.name)));
                self.table(&forces::envelope(&context, analysis, index), text!("note.envelope"));
            }
        }
        if !is_full {
            return;
        }
        self.topic("rows");
        self.pages.table(&input::rows(&context, context.case.forces.iter().skip(MOST_ROWS).take(5000)));
        self.topic("every-place");
        let places = checked.iter().flat_map(|checked| &checked.places).take(5000 + MOST_ROWS);
        let worst = |place: &'_ Place| {
            place
                .checks
                .iter()
                .filter(|check| !check.is_detailing())
                .max_by(|a, b| a.rating.utilisation.total_cmp(&b.rating.utilisation))
                .cloned()
        };
        let worst: Vec<(&Place, Check)> = places.filter_map(|place| Some((place, worst(place)?))).collect();
        self.check_table(worst.iter().map(|(place, check)| (*place, check)));
        self.topic("case-file");
        let lines = context
            .source
            .text
            .lines()
            .take(3000)
            .enumerate()
            .map(|(index, line)| row![index + 1, line.replace("  ", "\u{a0}\u{a0}")]);
        self.pages.table(&Table::default().with(lines));
    }
}
