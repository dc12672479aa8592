//! The chapters that repeat the case: basis, input, loads and reinforcement.

use super::Writer;
use crate::actions::{Analysis, TOLERANCE, notional_size};
use crate::check::section_values::Analysed;
use crate::derivation::{Unit, significant};
use crate::model::{CrackDemand, Girder, Stiffness};
use crate::report::pdf::{Detail, figures};
use crate::report::tables::{Table, forces, input, row};
use crate::wording::{Text, text};

/// More rows than this are left to the appendix of a full report.
pub const MOST_ROWS: usize = 60;

fn stiffness(girder: &Girder, analysis: &Analysis) -> Text {
    match girder.stiffness {
        Stiffness::Uncracked => text!("stiffness.uncracked"),
        Stiffness::Factors { bending, torsion } => text!("stiffness.factors", bending, torsion),
        Stiffness::Given { bending, torsion } => {
            text!("stiffness.given", Unit::Knm2.show(bending.value), Unit::Knm2.show(torsion.value))
        }
        Stiffness::Cracked => text!("stiffness.cracked", analysis.iterations, TOLERANCE * 100.0),
        Stiffness::Zoned => text!("stiffness.zoned", analysis.iterations, TOLERANCE * 100.0),
    }
}

impl Writer<'_> {
    pub fn basis(&mut self, girder: Option<(&Girder, &Analysis)>) {
        let (context, case, design) = (self.context, self.context.case, &self.context.case.design);
        self.chapter("basis");
        let or_open = |text: &str| if text.is_empty() { context.word("not-given") } else { text.to_owned() };
        let actions = girder.map(|_| format!("; {}", context.code.actions().clause));
        let angle = design.strut_angle.map_or_else(
            || context.word("angle.best"),
            |angle| format!("{}°", significant(angle.value.to_degrees(), 5)),
        );
        let demand = context.term("demand", ["normal", "raised", "high"][design.crack_demand as usize]);
        let facts = [
            Some((
                "code",
                or_open(
                    &case
                        .standard
                        .map_or(String::new(), |_| context.code.name().to_owned() + &actions.unwrap_or_default()),
                ),
            )),
            Some(("service-life", or_open(&case.project.service_life))),
            Some(("criteria", or_open(&case.project.basis))),
            Some(("exposure", or_open(&design.exposure.join(", ")))),
            (context.code.knows_crack_demand() || design.crack_demand != CrackDemand::Normal)
                .then_some(("crack-demand", demand)),
            (design.precamber.value > 0.0).then(|| ("precamber", Unit::Mm.show(design.precamber.value))),
            case.standard.map(|_| ("strut-angle", angle)),
        ];
        self.pages.table(
            &Table::default()
                .with(facts.into_iter().flatten().map(|(key, value)| row![context.term("col", key), value])),
        );

        self.topic("assumptions");
        self.list([text!("assume.axes")]);
        if let Some((girder, analysis)) = girder {
            let torsion =
                if analysis.grid().warping { text!("assume.mixed-torsion") } else { text!("assume.st-venant") };
            let shear = if girder.shear_deformation {
                text!("assume.shear-deformation")
            } else {
                text!("assume.no-shear-deformation")
            };
            let plan = if girder.has_holds() { text!("assume.held") } else { text!("assume.unheld") };
            self.list([text!("assume.beam"), shear, plan, stiffness(girder, analysis), torsion]);
            self.list(analysis.has_transverse.then(|| text!("assume.transverse")));
            self.list(case.loads.iter().any(|load| load.traffic.is_some()).then(|| text!("assume.traffic")));
            self.list((!case.tendons.is_empty()).then(|| text!("assume.prestress")));
        }
        self.list((!case.forces.is_empty()).then(|| text!("assume.rows")));
        if case.standard.is_some() {
            self.list([text!("assume.truss"), text!("assume.longitudinal"), text!("assume.rules")]);
            self.topic("parameters");
            self.pages.table(&input::parameters(&context));
        }
    }

    pub fn input(&mut self, sections: &[Analysed], girder: Option<(&Girder, &Analysis)>) {
        let (context, case) = (self.context, self.context.case);
        self.chapter("input");
        self.topic("materials");
        self.pages.table(&input::materials(&context, sections.first().map(|section| notional_size(&section.profile))));
        if let Some((girder, analysis)) = girder {
            self.topic("girder");
            let ((plan, scale), (elevation, [along, down])) =
                (figures::girder::plan(girder, analysis, None), figures::girder::elevation(girder, analysis));
            self.figure(plan, text!("figure.plan", scale));
            self.figure(elevation, text!("figure.elevation", along, down));
            self.pages.table(&input::axis(&context, girder));
            self.pages.table(&input::supports(&context, girder));
        }
        for tendon in case.tendons.iter().filter(|_| girder.is_some()) {
            let (description, path) = input::tendon(&context, tendon);
            self.pages.topic(context.say(&text!("head.tendon", tendon.name)));
            self.pages.paragraph(&description);
            self.pages.table(&path.trimmed());
        }
        self.topic("rows");
        for import in &case.imports {
            self.pages.paragraph(&input::import(&context, import));
            self.pages.note(&format!("SHA-256 {}", import.sha256));
        }
        self.pages.table(&input::rows(&context, case.forces.iter().take(MOST_ROWS)));
        if case.forces.len() > MOST_ROWS {
            self.note(text!("note.more-rows", MOST_ROWS, case.forces.len()));
        }
    }

    pub fn loads(&mut self, analysis: &Analysis) {
        let context = self.context;
        self.chapter("loads");
        self.pages.table(&input::loads(&context, analysis));
        self.topic("combinations");
        self.table(&input::combinations(&context, analysis), text!("note.combinations"));
        self.topic("equilibrium");
        let mut plain = analysis.results(context.case);
        plain.retain(|(name, _)| {
            name.starts_with("prestress") || context.case.loads.iter().any(|load| load.name == *name)
        });
        self.table(&forces::equilibrium(&context, analysis, &plain), text!("note.equilibrium"));
        if self.detail > Detail::Short {
            self.table(&forces::estimates(&context, analysis), text!("note.estimate"));
        }
    }

    pub fn reinforcement(&mut self) {
        let (context, used) = (self.context, self.context.case.used_sections());
        self.chapter("reinforcement");
        let covers = used
            .iter()
            .map(|&index| &context.case.sections[index])
            .filter_map(|own| Some(format!("{} {}", own.name, Unit::Mm.show(own.reinforcement.as_ref()?.cover.value))));
        self.paragraph(text!("covers", covers.collect::<Vec<_>>().join(", ")));
        let [walls, bars, diaphragms] = input::reinforcement(&context, &used);
        self.table(&walls, text!("note.wall-steel"));
        self.pages.table(&bars);
        self.pages.table(&diaphragms);
    }
}
