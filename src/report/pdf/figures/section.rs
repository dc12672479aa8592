//! A section with its dimensions and steel, and diagrams on its walls.

use super::{Drawing, Labels, View};
use crate::concrete::member::{Duct, Member};
use crate::derivation::{Unit, significant};
use crate::model::units::Point;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::WIDTH;
use crate::section::Profile;
use crate::section::geometry::region::{Region, bounds};
use crate::section::walls::thin_walled::{ThinWalled, WallFlow};

const NOTE: Style = Style { size: 6.5, ..Style::BODY };

pub fn rings(region: &Region, view: &View) -> Vec<Vec<Point>> {
    region.map(|p| view.map(p)).rings
}

/// A dimension line between two points of the page, with its figure beside it.
pub fn dimension(ink: &mut Ink, labels: &mut Labels, [a, b]: [Point; 2], text: &str) {
    ink.line([a, b], Pen::THIN);
    [a, b].iter().for_each(|end| ink.line([end + at(-0.7, 0.7), end + at(0.7, -0.7)], Pen::solid(BLACK, 0.25)));
    let aside = if a.y == b.y { at(0.0, -1.6) } else { at(NOTE.width(text) / 2.0 + 1.0, 0.0) };
    labels.put(ink, [(a + b) / 2.0 + aside], text, NOTE);
}

fn steel(ink: &mut Ink, view: &View, member: &Member) {
    for panel in &member.panels {
        // A wall has steel in both faces; a solid section's tube only in the outer one.
        let inset = panel.thickness / 2.0 - member.cover;
        let sides: &[f64] = if member.profile.thin.is_some() { &[1.0, -1.0] } else { &[-1.0] };
        for (&(a, b), side) in panel.pieces.iter().flat_map(|piece| sides.iter().map(move |side| (piece, side))) {
            let across = at(a.y - b.y, b.x - a.x).normalize() * *side;
            let in_concrete = |p: &Point| member.profile.region.contains(*p);
            if panel.steel.stirrups.is_some() {
                let line: Vec<Point> =
                    (0..=20).map(|i| a.lerp(&b, f64::from(i) / 20.0) + across * inset).filter(in_concrete).collect();
                ink.line(line.first().into_iter().chain(line.last()).map(|&p| view.map(p)), Pen::solid(BLUE, 0.15));
            }
            let Some(mesh) = panel.steel.longitudinal else { continue };
            let count = ((b - a).norm() / mesh.spacing.value).round().min(200.0);
            let offset = inset - 1.5 * mesh.diameter.value;
            let bars = (0..count as usize).map(|i| a.lerp(&b, (i as f64 + 0.5) / count) + across * offset);
            bars.filter(in_concrete)
                .for_each(|p| ink.dot(view.map(p), view.length(mesh.diameter.value / 2.0).max(0.16), BLUE, None));
        }
    }
    for row in &member.bars {
        let radius = view.length((row.area.value / std::f64::consts::PI).sqrt()).max(0.2);
        row.places().for_each(|p| ink.dot(view.map(p), radius, BLACK, None));
    }
}

fn draw_ducts(ink: &mut Ink, view: &View, ducts: &[Duct]) {
    for duct in ducts {
        let place = |i: usize| {
            duct.place - duct.size() / 2.0
                + at((i % duct.abreast) as f64 + 0.5, (i / duct.abreast) as f64 + 0.5) * duct.diameter
        };
        (0..duct.count).for_each(|i| {
            ink.dot(view.map(place(i)), view.length(duct.diameter / 2.0), WHITE, Some(Pen::solid(RED, 0.25)))
        });
    }
}

/// The width, the depth, and at the level `below` the soffit's width.
fn draw_dimensions(ink: &mut Ink, labels: &mut Labels, view: &View, profile: &Profile, below: f64) {
    let geometry = &profile.geometry;
    let [left_top, right_bottom] = [geometry.min, geometry.max].map(|p| view.map(p));
    dimension(ink, labels, [at(left_top.x, 4.0), at(right_bottom.x, 4.0)], &Unit::Mm.number(geometry.size().x, 4));
    // Where a web is the section's edge, its name stands there.
    let is_edge = |wall: &WallFlow| wall.is_web() && right_bottom.x - view.map(wall.middle()).x < 20.0;
    let beside =
        right_bottom.x + if profile.thin.iter().flat_map(|thin| &thin.walls).any(is_edge) { 18.0 } else { 5.0 };
    dimension(
        ink,
        labels,
        [at(beside, left_top.y), at(beside, right_bottom.y)],
        &Unit::Mm.number(geometry.size().y, 4),
    );
    let (left, right) = bounds(profile.region.outline().iter().copied().filter(|p| p.y > geometry.max.y - 1e-6));
    if (0.05..0.999).contains(&((right.x - left.x) / geometry.size().x)) {
        dimension(ink, labels, [left, right].map(|p| at(view.map(p).x, below)), &Unit::Mm.number(right.x - left.x, 4));
    }
}

fn draw_centres(ink: &mut Ink, labels: &mut Labels, centroid: Point, shear_centre: Point) {
    [at(1.6, 0.0), at(0.0, 1.6)].iter().for_each(|arm| ink.line([centroid - arm, centroid + arm], Pen::LINE));
    ink.dot(shear_centre, 0.7, WHITE, Some(Pen::solid(RED, 0.35)));
    labels.put(ink, [centroid + at(-3.2, 0.0)], "S", NOTE.bold());
    labels.put(ink, [shear_centre + at(3.2, 0.0)], "M", NOTE.bold().coloured(RED));
}

fn name_walls(ink: &mut Ink, labels: &mut Labels, view: &View, profile: &Profile) {
    let geometry = &profile.geometry;
    for wall in profile.thin.iter().flat_map(|thin| &thin.walls) {
        ink.line([view.map(wall.from), view.map(wall.to)], Pen::solid(GREY, 0.12).dashed(&[2.0, 0.6, 0.3, 0.6]));
        let text = format!("{} ({})", wall.name, Unit::Mm.number(wall.thickness, 4));
        let across = at(-wall.direction().y, wall.direction().x);
        let clear = view.length(wall.thickness / 2.0) + 2.2;
        let reach = across
            * (clear + across.x.abs() * NOTE.width(&text).min(30.0) / 2.0)
            * across.dot(&(wall.middle() - geometry.centroid)).signum();
        let along = [0.5, 0.7, 0.3].map(|share| view.map(wall.from.lerp(&wall.to, share)));
        let places: Vec<Point> = [reach, -reach].iter().flat_map(|reach| along.map(|p| p + reach)).collect();
        labels.put(ink, places, &text, NOTE);
    }
}

fn draw_axes(ink: &mut Ink) {
    let origin = at(2.0, 4.0);
    for (arm, name) in [(at(7.0, 0.0), "y"), (at(0.0, 7.0), "z")] {
        ink.arrow(origin, origin + arm, Pen::solid(GREY, 0.2));
        ink.text(origin + arm * 1.25 + at(0.0, 0.7), name, Style::SMALL, 0.5);
    }
}

pub fn outline(profile: &Profile, shear_centre: Point, member: Option<&Member>, ducts: &[Duct]) -> Drawing {
    let geometry = &profile.geometry;
    let mut ink = Ink::default();
    let mut labels = Labels::default();
    let min = geometry.min.inf(&shear_centre);
    let max = geometry.max.sup(&shear_centre);
    let view = View::fit(min, max, at(22.0, 12.0), at(WIDTH - 50.0, 58.0));
    ink.shape(rings(&profile.region, &view), CONCRETE, Some(Pen::LINE));
    member.inspect(|member| steel(&mut ink, &view, member));
    draw_ducts(&mut ink, &view, ducts);
    let below = 12.0 + view.size.y + 8.0;
    draw_dimensions(&mut ink, &mut labels, &view, profile, below);
    draw_centres(&mut ink, &mut labels, view.map(geometry.centroid), view.map(shear_centre));
    name_walls(&mut ink, &mut labels, &view, profile);
    draw_axes(&mut ink);
    Drawing { figure: Figure { ink, height: below + 1.5 }, scale: view.label() }
}

/// The index of the value to be labelled: the greatest, or the middle one where that is as great.
fn peak_of(list: &[f64]) -> usize {
    let peak = (0..list.len())
        .max_by(|&a, &b| {
            list[a]
                .abs()
                .total_cmp(&(list[b].abs() * 1.000_001))
                .then(b.abs_diff(list.len() / 2).cmp(&a.abs_diff(list.len() / 2)))
        })
        .unwrap_or(0);
    if (list[list.len() / 2] / list[peak]).abs() > 0.999 { list.len() / 2 } else { peak }
}

/// Values along each wall, drawn square to it on its positive side, in the part of the line from `left`, `width` wide.
/// Each wall has one or two lists of evenly spaced values. With `arrows` they are flows, which get their direction.
pub fn on_walls(
    profile: &Profile,
    thin: &ThinWalled,
    values: &[Vec<Vec<f64>>],
    arrows: bool,
    left: f64,
    width: f64,
) -> Figure {
    let reach = if arrows { 6.0 } else { 10.0 };
    let geometry = &profile.geometry;
    let mut ink = Ink::default();
    let mut labels = Labels::default();
    let view = View::fit(geometry.min, geometry.max, at(left + 12.0, reach + 3.5), at(width - 24.0, 42.0));
    ink.shape(rings(&profile.region, &view), PALE, Some(Pen::HAIR));
    let greatest = values.iter().flatten().flatten().fold(1e-30, |most: f64, value| most.max(value.abs()));
    let mut peaks = Vec::new();
    for (wall, lists) in thin.walls.iter().zip(values) {
        let from = view.map(wall.from);
        let to = view.map(wall.to);
        let across = at(-wall.direction().y, wall.direction().x);
        // A flow has no side, so it is drawn outward.
        let outward = across.dot(&(wall.middle() - geometry.centroid)).signum();
        for list in lists {
            let base = |i: usize| from.lerp(&to, i as f64 / (list.len() - 1) as f64);
            let tip =
                |i: usize| base(i) + across * reach / greatest * if arrows { list[i].abs() * outward } else { list[i] };
            (0..list.len()).for_each(|i| ink.line([base(i), tip(i)], Pen::solid([0.55, 0.66, 0.8], 0.15)));
            ink.line((0..list.len()).map(tip), Pen::solid(BLUE, 0.3));
            let peak = peak_of(list);
            let away = (tip(peak) - base(peak)).try_normalize(1e-9).unwrap_or_default().component_mul(&at(4.5, 1.8));
            peaks.extend(
                (list[peak].abs() > 0.01 * greatest)
                    .then(|| (list[peak].abs(), [1.0, 2.5].map(|far| tip(peak) + away * far))),
            );
            for i in
                [list.len() / 4, list.len() * 3 / 4].into_iter().filter(|&i| arrows && list[i].abs() > 0.02 * greatest)
            {
                let step = wall.direction() * 1.4 * list[i].signum();
                ink.arrow(base(i) - step, base(i) + step, Pen::solid(RED, 0.2));
            }
        }
        ink.line([from, to], Pen::solid(BLACK, 0.2));
    }
    peaks.sort_by(|(a, _), (b, _)| b.total_cmp(a));
    peaks.into_iter().for_each(|(value, places)| labels.put(&mut ink, places, &significant(value, 3), NOTE.sized(6.0)));
    Figure { ink, height: view.size.y + 2.0 * (reach + 3.5) }
}
