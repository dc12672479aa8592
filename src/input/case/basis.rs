//! The project, the code with its parameters, the design choices, and what the verdict answers for.

use super::materials;
use crate::codes::grades::{EXPOSURE_CLASSES, main_exposure_class};
use crate::codes::{self, CotRange, Parameter, parameters_of, standards};
use crate::derivation::{Unit, significant};
use crate::input::quantity::{self, Dimension};
use crate::input::reader::Reader;
use crate::input::spelling::bare;
use crate::input::yaml::Node;
use crate::model::units::{Angle, si};
use crate::model::{Case, CheckedElsewhere, CrackDemand, Project, Standard};
use crate::wording::{Language, text, topics};

/// A limit of the struts' angle that was typed to two decimals still counts as that limit.
const ANGLE_SLACK: f64 = 0.010_001_f64.to_radians();

pub fn read(reader: &mut Reader, root: &Node, case: &mut Case) -> Option<()> {
    case.project = root.get("project").map(project).unwrap_or_default();
    case.language = root.word("language").and_then(Language::from_code).unwrap_or_default();
    case.standard = root.sound("code").and_then(|node| standard(reader, node));
    case.materials = root.get("materials").map(|node| materials::read(reader, node)).unwrap_or_default();
    case.is_strict = root.is_set("strict");
    case.checked_elsewhere = reader.each(root.entries_of("checked_elsewhere"), checked_elsewhere).unwrap_or_default();
    parameters(reader, root, case)?;
    root.get("design").map_or(Some(()), |node| design(reader, node, case))
}

fn project(node: &Node) -> Project {
    let text = |key: &str| node.word(key).unwrap_or_default().to_owned();
    Project {
        title: text("title"),
        number: text("number"),
        engineer: text("engineer"),
        checker: text("checker"),
        revision: text("revision"),
        date: text("date"),
        service_life: text("service_life"),
        basis: text("basis"),
    }
}

fn checked_elsewhere(reader: &mut Reader, topic: &str, node: &Node) -> Option<CheckedElsewhere> {
    reader.look_up(node, topic, "topic", topics())?;
    let note = node.text().trim();
    // `false` or `no` would otherwise do the opposite of what it says.
    let says_nothing = ["", "true", "false", "yes", "no"].contains(&note.to_lowercase().as_str());
    reader.ensure(!says_nothing, node, format!("say in words where `{topic}` is checked, or leave it out"))?;
    Some(CheckedElsewhere { topic: topic.into(), note: note.into() })
}

fn standard(reader: &mut Reader, node: &Node) -> Option<Standard> {
    let name = bare(node.text()).replace(['.', '/'], "");
    let (name, wanted_edition) = name.split_once(':').unwrap_or((&name, ""));
    let Some(standard) = standards::spelled(name) else {
        let message = format!("`{}` is no code that bredt knows: write {}", node.text(), standards::CHOICES);
        return reader.fail(node, message);
    };
    let edition = standards::edition(standard);
    if !wanted_edition.is_empty() && wanted_edition != edition {
        return reader.fail(node, format!("bredt has only the edition of {edition} of this code"));
    }
    Some(standard)
}

fn parameters(reader: &mut Reader, root: &Node, case: &mut Case) -> Option<()> {
    if !root.has("code") {
        return reader.refuse(root, &["parameters"], "it needs a `code`");
    }
    let Some(standard) = case.standard else { return Some(()) };
    let known = parameters_of(standard);
    let given = reader.each(root.entries_of("parameters"), |reader, name, node| parameter(reader, &known, name, node));
    case.parameters = given.into_iter().flatten().collect();
    let CotRange { least, most } = codes::of(case).cot_range(false);
    reader.ensure(least <= most, root.at("parameters"), "`cot_theta_min` is above `cot_theta_max`")
}

fn parameter(reader: &mut Reader, known: &[Parameter], name: &str, node: &Node) -> Option<(String, f64)> {
    let names = known.iter().map(|parameter| parameter.name);
    let name = names.clone().find(|other| other.eq_ignore_ascii_case(name)).unwrap_or(name);
    let Parameter { unit, range: [low, high], .. } =
        known[reader.look_up(node, name, "parameter of this code called", names)?];
    let value = if unit == Unit::One { quantity::ratio(node.text()) } else { Dimension::LENGTH.read(node.text()) };
    let value = reader.accept(node, value)?;
    if !(low..=high).contains(&value) {
        return reader.fail(node, format!("`{name}` must lie between {} and {}", unit.show(low), unit.show(high)));
    }
    Some((name.into(), value))
}

fn design(reader: &mut Reader, node: &Node, case: &mut Case) -> Option<()> {
    const DEMANDS: [CrackDemand; 3] = [CrackDemand::Normal, CrackDemand::Raised, CrackDemand::High];
    case.design.exposure = node.get("exposure").map(|given| exposure(reader, given)).unwrap_or_default();
    case.design.crack_demand = node.choice("crack_demand", &DEMANDS).unwrap_or_default();
    case.design.precamber = si(node.value("precamber").unwrap_or(0.0));
    let code = codes::of(case);
    if node.has("crack_demand") && !code.knows_crack_demand() {
        reader.warn(text!("warn.crack-demand", codes::standards::WITH_CRACK_DEMAND));
    }
    if let Some(angle) = node.value("strut_angle").filter(|_| case.standard.is_some()) {
        let angle = strut_angle(angle, code.cot_range(false));
        case.design.strut_angle = Some(reader.accept(node.at("strut_angle"), angle)?);
    }
    Some(())
}

/// From a list, or from one text that names several.
fn exposure(reader: &mut Reader, node: &Node) -> Vec<String> {
    let mut classes = Vec::new();
    for given in node.items().iter().chain([node]) {
        for class in given.text().to_uppercase().split([',', '+', '/', ' ']).filter(|class| !class.is_empty()) {
            if reader.look_up(given, class, "exposure class", EXPOSURE_CLASSES.into_iter()).is_some() {
                classes.push(main_exposure_class(class).to_owned());
            }
        }
    }
    classes
}

fn strut_angle(angle: f64, CotRange { least, most }: CotRange) -> Result<Angle, String> {
    let steepest = (1.0 / least).atan();
    let flattest = (1.0 / most).atan();
    if (flattest - ANGLE_SLACK..=steepest + ANGLE_SLACK).contains(&angle) {
        return Ok(si(angle.max(flattest).min(steepest)));
    }
    Err(format!(
        "the code allows struts from {} to {} deg, that is cot θ from {} to {}",
        significant(flattest.to_degrees(), 3),
        significant(steepest.to_degrees(), 3),
        significant(least, 3),
        significant(most, 3)
    ))
}
