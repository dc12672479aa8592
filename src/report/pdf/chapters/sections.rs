//! The chapters on cross-sections.

use super::Writer;
use crate::actions::{Analysis, Stage};
use crate::check::section_values::Analysed;
use crate::derivation::Unit;
use crate::model::{T, VZ};
use crate::report::pdf::Detail;
use crate::report::pdf::figures::chart::Chart;
use crate::report::pdf::figures::{fields, section};
use crate::report::pdf::ink::at;
use crate::report::pdf::pages::{Figure, WIDTH};
use crate::report::tables::{Table, input, sections};
use crate::structure::Cut;
use crate::wording::text;

/// The section with its steel, and the ducts where they lie furthest from its centroid; its scale; and that chainage.
pub fn outline(own: &Analysed, analysis: Option<&Analysis>) -> (Figure, String, Option<f64>) {
    let with_ducts = analysis.and_then(|analysis| {
        let (grid, centroid) = (analysis.grid(), own.profile.geometry.centroid.y);
        let is_here = |cut: &Cut| cut.sections.start == own.index && (cut.blend == 0.0 || !cut.is_in_taper());
        let stations = (0..grid.stations.len())
            .filter(|&i| is_here(grid.cut(&grid.stations[i])))
            .map(|i| (grid.stations[i].s, analysis.ducts(i, Stage::Final)));
        let lever = |ducts: &[crate::concrete::member::Duct]| {
            ducts.iter().map(|duct| (duct.place.y - centroid).abs()).sum::<f64>()
        };
        stations.filter(|(_, ducts)| !ducts.is_empty()).max_by(|a, b| lever(&a.1).total_cmp(&lever(&b.1)))
    });
    let ducts = with_ducts.as_ref().map_or(&[][..], |(_, ducts)| ducts);
    let (figure, scale) = section::outline(&own.profile, own.solid.shear_centre, own.member.as_ref(), ducts);
    (figure, scale, with_ducts.map(|(s, _)| s))
}

/// A long table of labels and values as two side by side.
fn doubled(table: Table) -> Table {
    let (left, right) = table.rows.split_at(table.rows.len().div_ceil(2));
    Table::default()
        .with(left.iter().enumerate().map(|(i, row)| [row.clone(), right.get(i).cloned().unwrap_or_default()].concat()))
}

impl Writer<'_> {
    fn section(&mut self, own: &Analysed, analysis: Option<&Analysis>) {
        let (context, given) = (self.context, &self.context.case.sections[own.index]);
        let (figure, scale, ducts_at) = outline(own, analysis);
        let ducts = ducts_at.map_or(String::new(), |s| context.say(&text!("figure.ducts", Unit::M.show(s))));
        self.figure(figure, text!("figure.section", scale, ducts));
        self.pages.paragraph(&input::shape(&context, given));
        given.effective_span.inspect(|span| self.paragraph(text!("effective-span", Unit::M.show(span.value))));
        self.pages.table(&doubled(sections::values(&context, own)));
        self.pages.space(-2.0);
        self.pages.note(&sections::remarks(&context, own).join(" "));
        self.table(&sections::walls(&context, own), text!("note.walls"));
        let Some(thin) = own.profile.thin.as_ref().filter(|_| self.detail > Detail::Short) else { return };
        let flows = |force: usize, left: f64| {
            let values: Vec<_> = thin
                .walls
                .iter()
                .map(|wall| vec![(0..=12).map(|i| wall.flow_at(f64::from(i) / 12.0)[force] * 1e3).collect()])
                .collect();
            section::on_walls(&own.profile, thin, &values, true, [left, WIDTH / 2.0])
        };
        let (mut figure, torsion) =
            (flows(VZ, 0.0), flows(if thin.cells > 0 { T } else { crate::model::TW }, WIDTH / 2.0));
        figure.ink.place(torsion.ink, at(0.0, 0.0));
        self.figure(figure, text!(if thin.cells > 0 { "figure.flow" } else { "figure.open-flow" }));
    }

    pub fn sections(&mut self, all: &[Analysed], analysis: Option<&Analysis>) {
        self.chapter("sections");
        for own in all {
            self.pages.topic(self.context.say(&text!("head.section", self.context.case.sections[own.index].name)));
            self.section(own, analysis);
        }
    }

    /// A chapter of its own, with the mesh and its fields.
    pub fn section_in_depth(&mut self, own: &Analysed) {
        let (context, solid, region) = (self.context, &own.solid, &own.profile.region);
        self.pages.chapter(context.say(&text!("head.section", context.case.sections[own.index].name)));
        self.section(own, None);
        let (nodes, is_drawn) = (0..solid.mesh.node_count(), self.detail > Detail::Short);
        let range = |field: &[f64]| {
            field.iter().fold([f64::MAX, f64::MIN], |[low, high], &value| [low.min(value), high.max(value)])
        };
        if is_drawn {
            self.topic("fields");
            self.figure(fields::mesh(solid, region), text!("figure.mesh", solid.mesh.triangles.len()));
            let (unit, size) = sections::length_unit(own);
            let omega: Vec<f64> = solid.omega.iter().map(|omega| omega / (size * size)).collect();
            if solid.iw > 0.0 {
                self.figure(fields::contours(solid, region, &omega, range(&omega)), text!("figure.warping", unit));
            }
            let shear: Vec<f64> = solid.shear[2].iter().map(|tau| tau.norm() * solid.wt).collect();
            self.figure(fields::contours(solid, region, &shear, [0.0, 1.0]), text!("figure.torsion-stress"));
        }
        for (index, stressed) in own.stresses.iter().enumerate().take(if self.detail == Detail::Full {
            2000
        } else {
            super::given::MOST_ROWS
        }) {
            self.pages.topic(context.say(&text!("head.stresses", stressed.name)));
            self.pages.table(&sections::stresses(&context, own, stressed));
            if is_drawn && index < if self.detail == Detail::Full { 20 } else { 4 } {
                let field: Vec<f64> =
                    nodes.clone().map(|node| solid.stress(&stressed.forces, node).von_mises() / 1e6).collect();
                self.figure(
                    fields::contours(solid, region, &field, [0.0, stressed.extremes.von_mises_max.value / 1e6]),
                    text!("figure.von-mises"),
                );
            }
        }
        let Some(plastic) = &own.plastic else { return };
        self.topic("torque-twist");
        // The long level end would squeeze the knee into the corner.
        let (curve, last) = (&plastic.path.curve, plastic.path.curve[plastic.path.curve.len() - 1].1);
        let shown = curve
            .iter()
            .take(2 + curve.partition_point(|point| point.1 < 0.99 * last))
            .map(|&(twist, torque, _)| at(twist, torque / 1e3));
        let chart = Chart {
            across: format!("{} [rad/m]", context.word("col.twist")),
            upward: "{T} [kNm]".into(),
            curves: vec![(String::new(), vec![shown.collect()])],
            ..Chart::default()
        };
        self.figure(
            chart.draw(45.0),
            text!("figure.torque-twist", Unit::Knm.show(curve[1].1), Unit::Knm.show(plastic.torque)),
        );
        let yields: Vec<Option<f64>> =
            plastic.path.yields_at.iter().map(|torque| torque.map(|torque| torque / 1e3)).collect();
        let torques: Vec<f64> = curve[1..].iter().map(|point| point.1 / 1e3).collect();
        self.figure(fields::plastic_zones(&plastic.solid, region, &yields, &torques), text!("figure.plastic-zones"));
        self.pages.table(&sections::torque_twist(&context, curve));
    }
}
