//! The chapter of checks in the sections.

use super::charts::{along, chart};
use super::derivations::{check_table, derivations, sort_by_kind};
use crate::actions::Analysis;
use crate::check::diagrams::{Diagrams, Interaction};
use crate::check::{Check, Checked, Location, Place};
use crate::model::Girder;
use crate::report::pdf::detail::Detail;
use crate::report::pdf::figures::chart::{Chart, Curve};
use crate::report::pdf::ink::{Style, at, shortened};
use crate::report::pdf::writer::Writer;
use crate::report::{Context, tables};
use crate::wording::text;

/// A utilisation is drawn no higher than this.
const CEILING: f64 = 3.0;

#[derive(Clone, Copy, PartialEq)]
enum Topic {
    Ultimate,
    Service,
    Detailing,
}

impl Topic {
    fn of(check: &Check) -> Self {
        if check.is_detailing() {
            Self::Detailing
        } else if check.under.as_ref().is_none_or(|under| under.state.is_service()) {
            Self::Service
        } else {
            Self::Ultimate
        }
    }

    fn key(self) -> &'static str {
        match self {
            Self::Ultimate => "ultimate",
            Self::Service => "service",
            Self::Detailing => "detailing",
        }
    }
}

pub fn checks(writer: &mut Writer, checked: &Checked, diagrams: &Diagrams) {
    let girder = writer.context.case.girder.as_ref().zip(checked.analysis.as_ref());
    writer.chapter("checks");
    writer.topic("utilisation");
    if let Some((girder, analysis)) = girder.filter(|_| writer.detail.has_diagrams()) {
        utilisation_charts(writer, girder, analysis, checked);
        deflection_chart(writer, girder, analysis, checked);
    }
    checks_of(writer, checked, Topic::Ultimate);
    if writer.detail.has_diagrams() {
        for diagram in &diagrams.interactions {
            interaction_chart(writer, checked, diagram);
        }
    }
    checks_of(writer, checked, Topic::Service);
    checks_of(writer, checked, Topic::Detailing);
    bond_lengths(writer, checked);
}

fn bond_lengths(writer: &mut Writer, checked: &Checked) {
    if checked.bond_lengths.is_empty() {
        return;
    }
    let context = writer.context;
    writer.topic("bond");
    let table = tables::bond::lengths(&context, &checked.bond_lengths);
    writer.table(&table, text!("note.bond", context.code.bond_clause()));
}

fn checks_of(writer: &mut Writer, checked: &Checked, topic: Topic) {
    let context = writer.context;
    let belongs = |place: &Place, check: &Check| {
        !matches!(place.location, Location::Support(_) | Location::Pier(..)) && Topic::of(check) == topic
    };
    writer.topic(topic.key());
    let is_brief = writer.detail == Detail::Short || topic == Topic::Detailing;
    let mut rows: Vec<_> = if is_brief { checked.worst_of_each() } else { checked.governing().collect() };
    rows.retain(|(place, check)| belongs(place, check));
    sort_by_kind(&mut rows, checked);
    check_table(writer, rows);
    if topic == Topic::Ultimate {
        writer.table(&tables::checks::walls(&context, checked), text!("note.wall-table"));
        writer.table(&tables::checks::sums(&context, checked), text!("note.sums-table"));
    }
    derivations(writer, checked, belongs);
}

fn is_station(place: &Place) -> bool {
    matches!(place.location, Location::Station(_))
}

/// The checks that share a chart.
struct WallChecks<'a> {
    title: String,
    checks: Vec<&'a Check>,
}

fn checks_by_wall<'a>(context: &Context, checked: &'a Checked) -> Vec<WallChecks<'a>> {
    let mut walls: Vec<WallChecks> = Vec::new();
    for (place, check) in checked.governing() {
        if !is_station(place) || check.is_detailing() || check.under.is_none() {
            continue;
        }
        let title = check
            .wall
            .as_deref()
            .map_or_else(|| context.word("whole-section"), |wall| shortened(wall, Style::BODY, 50.0));
        match walls.iter_mut().find(|wall| wall.title == title) {
            Some(wall) => wall.checks.push(check),
            None => walls.push(WallChecks { title, checks: vec![check] }),
        }
    }
    walls
}

/// The utilisation at a place of the same check in the same wall as `like`.
fn utilisation_at(place: &Place, like: &Check) -> f64 {
    let same = place.checks.iter().find(|check| check.id == like.id && check.wall == like.wall);
    same.map_or(0.0, |check| check.rating.utilisation)
}

fn utilisation_charts(writer: &mut Writer, girder: &Girder, analysis: &Analysis, checked: &Checked) {
    let context = writer.context;
    let stations: Vec<&Place> = checked.places.iter().filter(|place| is_station(place)).collect();
    let curve = |check: &Check| {
        let line = along(analysis, |station| utilisation_at(stations[station], check).min(CEILING));
        Curve::single(context.term("check", check.id.name()), line)
    };
    for wall in checks_by_wall(&context, checked) {
        let title = format!("{{η}}: {}", wall.title);
        let curves = wall.checks.into_iter().map(curve).collect();
        writer.pages.block(Chart { limit: Some(1.0), ..chart(girder, &title, curves) }.draw(24.0));
    }
    writer.note(text!("note.utilisation", CEILING));
}

fn deflection_chart(writer: &mut Writer, girder: &Girder, analysis: &Analysis, checked: &Checked) {
    if checked.long_term.is_empty() {
        return;
    }
    let title = format!("{} {{w_∞}} [mm]", writer.context.word("sym.w_∞"));
    let curve = Curve::single("", along(analysis, |station| checked.long_term[station] * 1e3));
    writer.pages.block(Chart { downward: true, ..chart(girder, &title, vec![curve]) }.draw(24.0));
}

fn interaction_chart(writer: &mut Writer, checked: &Checked, diagram: &Interaction) {
    let points = |points: &[(f64, f64)]| points.iter().map(|(n, m)| at(n / 1e6, m / 1e6)).collect::<Vec<_>>();
    let chart = Chart {
        across: "{N} [MN]".into(),
        upward: "{M_y} [MNm]".into(),
        curves: vec![Curve::single("", points(&diagram.curve))],
        dots: points(&diagram.demands),
        ..Chart::default()
    };
    let place = tables::checks::place(&writer.context, &checked.places[diagram.place]);
    writer.figure(chart.draw(42.0), text!("figure.interaction", place));
}
