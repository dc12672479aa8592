//! The chapters on cross-sections.

use crate::actions::{Analysis, Stage};
use crate::check::section_values::Analysed;
use crate::concrete::member::Duct;
use crate::derivation::Unit;
use crate::model::{T, TW, VZ};
use crate::report::pdf::detail::{Detail, MOST_ROWS};
use crate::report::pdf::figures::chart::{Chart, Curve};
use crate::report::pdf::figures::{Drawing, fields, section};
use crate::report::pdf::ink::at;
use crate::report::pdf::pages::WIDTH;
use crate::report::pdf::writer::Writer;
use crate::report::tables::{Table, input, sections};
use crate::structure::Cut;
use crate::wording::text;

/// A section with its steel and ducts.
pub struct Outline {
    pub drawing: Drawing,
    /// The chainage at which the ducts lie as drawn.
    ducts_at: Option<f64>,
}

pub fn outline(own: &Analysed, analysis: Option<&Analysis>) -> Outline {
    let (ducts_at, ducts) = analysis.and_then(|analysis| furthest_ducts(own, analysis)).unzip();
    let drawing =
        section::outline(&own.profile, own.solid.shear_centre, own.member.as_ref(), &ducts.unwrap_or_default());
    Outline { drawing, ducts_at }
}

/// The chainage at which the ducts lie furthest from the section's centroid, and those ducts.
fn furthest_ducts(own: &Analysed, analysis: &Analysis) -> Option<(f64, Vec<Duct>)> {
    let grid = analysis.grid();
    let centroid = own.profile.geometry.centroid.y;
    let is_here = |cut: &Cut| cut.sections.start == own.index && (cut.blend == 0.0 || !cut.is_in_taper());
    let stations = (0..grid.stations.len())
        .filter(|&i| is_here(grid.cut(&grid.stations[i])))
        .map(|i| (grid.stations[i].s, analysis.ducts(i, Stage::Final)));
    let lever = |ducts: &[Duct]| ducts.iter().map(|duct| (duct.place.y - centroid).abs()).sum::<f64>();
    stations.filter(|(_, ducts)| !ducts.is_empty()).max_by(|(_, a), (_, b)| lever(a).total_cmp(&lever(b)))
}

/// A long table of labels and values as two side by side.
fn doubled(table: Table) -> Table {
    let (left, right) = table.rows.split_at(table.rows.len().div_ceil(2));
    Table::default()
        .with(left.iter().enumerate().map(|(i, row)| [row.clone(), right.get(i).cloned().unwrap_or_default()].concat()))
}

fn section(writer: &mut Writer, own: &Analysed, analysis: Option<&Analysis>) {
    let context = writer.context;
    let given = &context.case.sections[own.index];
    let Outline { drawing, ducts_at } = outline(own, analysis);
    let ducts = ducts_at.map_or(String::new(), |s| context.say(&text!("figure.ducts", Unit::M.show(s))));
    writer.figure(drawing.figure, text!("figure.section", drawing.scale, ducts));
    writer.pages.paragraph(&input::shape(&context, given));
    given.effective_span.inspect(|span| writer.paragraph(text!("effective-span", Unit::M.show(span.value))));
    writer.pages.table(&doubled(sections::values(&context, own)));
    writer.pages.space(-2.0);
    writer.pages.note(&sections::remarks(&context, own).join(" "));
    writer.table(&sections::walls(&context, own), text!("note.walls"));
    if writer.detail.has_diagrams() {
        shear_flows(writer, own);
    }
}

/// Under shear and under torsion, side by side.
fn shear_flows(writer: &mut Writer, own: &Analysed) {
    let Some(thin) = &own.profile.thin else { return };
    let flows = |force: usize, left: f64| {
        let values: Vec<_> = thin
            .walls
            .iter()
            .map(|wall| vec![(0..=12).map(|i| wall.flow_at(f64::from(i) / 12.0)[force] * 1e3).collect()])
            .collect();
        section::on_walls(&own.profile, thin, &values, true, left, WIDTH / 2.0)
    };
    let mut figure = flows(VZ, 0.0);
    let torsion = flows(if thin.cells > 0 { T } else { TW }, WIDTH / 2.0);
    figure.ink.place(torsion.ink, at(0.0, 0.0));
    writer.figure(figure, text!(if thin.cells > 0 { "figure.flow" } else { "figure.open-flow" }));
}

pub fn sections(writer: &mut Writer, all: &[Analysed], analysis: Option<&Analysis>) {
    writer.chapter("sections");
    for own in all {
        writer.named_topic(text!("head.section", writer.context.case.sections[own.index].name));
        section(writer, own, analysis);
    }
}

/// A chapter of its own, with the mesh and its fields.
pub fn section_in_depth(writer: &mut Writer, own: &Analysed) {
    let context = writer.context;
    writer.pages.chapter(context.say(&text!("head.section", context.case.sections[own.index].name)));
    section(writer, own, None);
    if writer.detail.has_diagrams() {
        torsion_fields(writer, own);
    }
    stresses(writer, own);
    plastic_torsion(writer, own);
}

fn torsion_fields(writer: &mut Writer, own: &Analysed) {
    let solid = &own.solid;
    let region = &own.profile.region;
    writer.topic("fields");
    writer.figure(fields::mesh(solid, region), text!("figure.mesh", solid.mesh.triangles.len()));
    let unit = sections::length_unit(own);
    let omega: Vec<f64> = solid.omega.iter().map(|omega| omega / (unit.size * unit.size)).collect();
    if solid.iw > 0.0 {
        let least = omega.iter().copied().fold(f64::MAX, f64::min);
        let greatest = omega.iter().copied().fold(f64::MIN, f64::max);
        writer.figure(fields::contours(solid, region, &omega, least..greatest), text!("figure.warping", unit.name));
    }
    let shear: Vec<f64> = solid.shear[2].iter().map(|tau| tau.norm() * solid.wt).collect();
    writer.figure(fields::contours(solid, region, &shear, 0.0..1.0), text!("figure.torsion-stress"));
}

fn stresses(writer: &mut Writer, own: &Analysed) {
    let context = writer.context;
    let solid = &own.solid;
    let most_tables = if writer.detail == Detail::Full { 2000 } else { MOST_ROWS };
    let most_figures = match writer.detail {
        Detail::Short => 0,
        Detail::Normal => 4,
        Detail::Full => 20,
    };
    for (index, stressed) in own.stresses.iter().enumerate().take(most_tables) {
        writer.named_topic(text!("head.stresses", stressed.name));
        writer.pages.table(&sections::stresses(&context, own, stressed));
        if index < most_figures {
            let field: Vec<f64> = (0..solid.mesh.node_count())
                .map(|node| solid.stress(&stressed.forces, node).von_mises() / 1e6)
                .collect();
            let range = 0.0..stressed.extremes.von_mises_max.value / 1e6;
            writer.figure(fields::contours(solid, &own.profile.region, &field, range), text!("figure.von-mises"));
        }
    }
}

fn plastic_torsion(writer: &mut Writer, own: &Analysed) {
    let context = writer.context;
    let region = &own.profile.region;
    let Some(plastic) = &own.plastic else { return };
    writer.topic("torque-twist");
    let curve = &plastic.path.curve;
    let (_, last, _) = curve[curve.len() - 1];
    // The long level end would squeeze the knee into the corner.
    let shown = curve
        .iter()
        .take(2 + curve.partition_point(|&(_, torque, _)| torque < 0.99 * last))
        .map(|&(twist, torque, _)| at(twist, torque / 1e3));
    let chart = Chart {
        across: format!("{} [rad/m]", context.word("col.twist")),
        upward: "{T} [kNm]".into(),
        curves: vec![Curve::single("", shown.collect())],
        ..Chart::default()
    };
    writer.figure(
        chart.draw(45.0),
        text!("figure.torque-twist", Unit::Knm.show(curve[1].1), Unit::Knm.show(plastic.torque)),
    );
    let yields: Vec<Option<f64>> =
        plastic.path.yields_at.iter().map(|torque| torque.map(|torque| torque / 1e3)).collect();
    let torques: Vec<f64> = curve[1..].iter().map(|&(_, torque, _)| torque / 1e3).collect();
    writer.figure(fields::plastic_zones(&plastic.solid, region, &yields, &torques), text!("figure.plastic-zones"));
    writer.pages.table(&sections::torque_twist(&context, curve));
}
