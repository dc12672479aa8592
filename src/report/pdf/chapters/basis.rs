//! The basis of design: the code, the criteria and the assumptions.

use crate::actions::{Analysis, TOLERANCE};
use crate::derivation::{Unit, significant};
use crate::model::{CrackDemand, Girder, Stiffness};
use crate::report::Context;
use crate::report::pdf::writer::Writer;
use crate::report::tables::{Table, input, row};
use crate::wording::{Text, text};

pub fn basis(writer: &mut Writer, girder: Option<(&Girder, &Analysis)>) {
    let context = writer.context;
    let case = context.case;
    writer.chapter("basis");
    writer.pages.table(&criteria(&context, girder.is_some()));

    writer.topic("assumptions");
    writer.list([text!("assume.axes")]);
    if let Some((girder, analysis)) = girder {
        girder_assumptions(writer, girder, analysis);
    }
    writer.list((!case.forces.is_empty()).then(|| text!("assume.rows")));
    if case.standard.is_some() {
        writer.list([text!("assume.truss"), text!("assume.longitudinal"), text!("assume.rules")]);
        writer.topic("parameters");
        writer.pages.table(&input::parameters(&context));
    }
}

fn criteria(context: &Context, has_girder: bool) -> Table {
    let case = context.case;
    let design = &case.design;
    let or_open = |text: &str| if text.is_empty() { context.word("not-given") } else { text.to_owned() };
    let actions = if has_girder { format!("; {}", context.code.actions().clause) } else { String::new() };
    let code = case.standard.map_or(String::new(), |_| context.code.name().to_owned() + &actions);
    let angle = design
        .strut_angle
        .map_or_else(|| context.word("angle.best"), |angle| format!("{}°", significant(angle.value.to_degrees(), 5)));
    let demand = match design.crack_demand {
        CrackDemand::Normal => "normal",
        CrackDemand::Raised => "raised",
        CrackDemand::High => "high",
    };
    let demand = context.term("demand", demand);
    let facts = [
        Some(("code", or_open(&code))),
        Some(("service-life", or_open(&case.project.service_life))),
        Some(("criteria", or_open(&case.project.basis))),
        Some(("exposure", or_open(&design.exposure.join(", ")))),
        (context.code.knows_crack_demand() || design.crack_demand != CrackDemand::Normal)
            .then_some(("crack-demand", demand)),
        (design.precamber.value > 0.0).then(|| ("precamber", Unit::Mm.show(design.precamber.value))),
        case.standard.map(|_| ("strut-angle", angle)),
    ];
    Table::default().with(facts.into_iter().flatten().map(|(key, value)| row![context.term("col", key), value]))
}

fn girder_assumptions(writer: &mut Writer, girder: &Girder, analysis: &Analysis) {
    let case = writer.context.case;
    let torsion = if analysis.grid().warping { text!("assume.mixed-torsion") } else { text!("assume.st-venant") };
    let shear =
        if girder.shear_deformation { text!("assume.shear-deformation") } else { text!("assume.no-shear-deformation") };
    let plan = if girder.has_holds() { text!("assume.held") } else { text!("assume.unheld") };
    writer.list([text!("assume.beam"), shear, plan, stiffness(girder, analysis), torsion]);
    writer.list(girder.has_piers().then(|| text!("assume.piers")));
    writer.list(analysis.has_transverse.then(|| text!("assume.transverse")));
    writer.list(case.loads.iter().any(|load| load.traffic.is_some()).then(|| text!("assume.traffic")));
    writer.list((!case.tendons.is_empty()).then(|| text!("assume.prestress", writer.context.code.losses_clause())));
}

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
