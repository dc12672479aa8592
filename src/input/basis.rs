//! The project, the code with its parameters, the materials and the design choices.

use super::Reader;
use super::quantity::{self, Dimension};
use super::validate::bare;
use super::yaml::Node;
use crate::codes::{self, CotRange, concrete_grade, parameters_of, standards, strand_grade};
use crate::derivation::{Unit, significant};
use crate::model::units::{MPA, si};
use crate::model::*;
use crate::wording::{Language, text};

fn standard(reader: &mut Reader, node: &Node) -> Option<Standard> {
    let name = bare(node.text()).replace(['.', '/'], "");
    let (name, edition) = name.split_once(':').unwrap_or((&name, ""));
    let Some(standard) = standards::spelled(name) else {
        return reader
            .fail(node, format!("`{}` is no code that bredt knows: write {}", node.text(), standards::CHOICES));
    };
    let own = standards::edition(standard);
    reader.ensure(
        edition.is_empty() || edition == own,
        node,
        format!("bredt has only the edition of {own} of this code"),
    )?;
    Some(standard)
}

/// The grade of a material that is given by it alone or as a map: its node, and its text in capitals.
fn grade(node: &Node) -> (&Node, String) {
    let node = node.at("grade");
    (node, bare(node.text()).to_uppercase())
}

/// The strength in a grade such as `B500B`, and what follows it.
fn strength(grade: &str, letter: char, range: std::ops::RangeInclusive<f64>) -> Option<(f64, &str)> {
    let rest = grade.strip_prefix(letter)?;
    let (digits, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    digits.parse().ok().filter(|value| range.contains(value)).map(|value| (value * MPA, rest))
}

fn concrete(reader: &mut Reader, node: &Node) -> Option<Concrete> {
    let (at, name) = grade(node);
    let cylinder = strength(&name, 'C', 12.0..=90.0).filter(|(fck, cube)| {
        strength(cube, '/', fck / MPA..=fck / MPA * 1.4).is_some_and(|(_, rest)| rest.is_empty())
    });
    let Some((fck, _)) = cylinder else {
        return reader.fail(
            at,
            format!("`{}` is no concrete grade: write one from C12/15 to C90/105, such as `C35/45`", at.text()),
        );
    };
    reader.ensure(
        node.value("fcd").is_none_or(|fcd| fcd <= fck),
        node.at("fcd"),
        "`fcd` is above the grade's characteristic strength",
    )?;
    let usual = concrete_grade(&name, fck);
    Some(Concrete {
        modulus: node.value("Ec").map(si),
        poisson: node.value("nu").unwrap_or(usual.poisson),
        fcd: node.value("fcd").map(si),
        weight: node.value("weight").map_or(usual.weight, si),
        creep: node.value("creep"),
        shrinkage: node.value("shrinkage"),
        humidity: node.value("humidity").unwrap_or(usual.humidity),
        age: node.value("age").unwrap_or(usual.age),
        cement: node
            .value("cement")
            .map_or(usual.cement, |class| [Cement::Slow, Cement::Normal, Cement::Rapid][class as usize]),
        aggregate: node.value("aggregate").map_or(usual.aggregate, si),
        ..usual
    })
}

fn rebar(reader: &mut Reader, node: &Node) -> Option<Rebar> {
    let (at, name) = grade(node);
    match strength(&name, 'B', 200.0..=700.0) {
        Some((fyk, class @ ("A" | "B" | "C"))) => {
            Some(Rebar { fyk: si(fyk), modulus: node.value("Es").map(si), class: class.chars().next()?, grade: name })
        }
        _ => reader.fail(
            at,
            format!("`{}` is no grade of bars: write one such as `B500B`, with the class A, B or C", at.text()),
        ),
    }
}

fn strand(reader: &mut Reader, node: &Node) -> Option<Strand> {
    let (at, name) = grade(node);
    let Some((fpk, _)) = strength(&name, 'Y', 900.0..=2400.0) else {
        return reader
            .fail(at, format!("`{}` is no grade of prestressing steel: write one such as `Y1860`", at.text()));
    };
    reader.ensure(
        node.value("fp01k").is_none_or(|proof| proof <= fpk),
        node.at("fp01k"),
        "`fp01k` is above the grade's tensile strength",
    )?;
    let usual = strand_grade(&name, fpk);
    let (fp01k, modulus) = (node.value("fp01k").map_or(usual.fp01k, si), node.value("Ep").map_or(usual.modulus, si));
    Some(Strand {
        fp01k,
        modulus,
        relaxation: node.value("relaxation").map_or(usual.relaxation, |class| class as usize),
        ..usual
    })
}

fn steel(reader: &mut Reader, node: &Node) -> Option<StructuralSteel> {
    let (at, name) = grade(node);
    let Some(fy) = node.value("fy").or(strength(&name, 'S', 100.0..=1300.0).map(|(fy, _)| fy)) else {
        return reader.fail(at, "give the steel a grade such as `S235`, or `fy`");
    };
    Some(StructuralSteel {
        fy: si(fy),
        modulus: si(node.value("E").unwrap_or(210e9)),
        shear_modulus: si(node.value("G").or(node.value("E").map(|modulus| modulus / 2.6)).unwrap_or(81e9)),
        hardening: si(node.value("hardening").unwrap_or(0.0)),
        weight: si(node.value("weight").unwrap_or(78.5e3)),
    })
}

fn parameter(reader: &mut Reader, standard: Standard, name: &str, node: &Node) -> Option<(String, f64)> {
    let known = parameters_of(standard);
    let name =
        known.iter().map(|parameter| parameter.name).find(|other| other.eq_ignore_ascii_case(name)).unwrap_or(name);
    let parameter = &known
        [reader.look_up(node, name, "parameter of this code called", known.iter().map(|parameter| parameter.name))?];
    let value = if parameter.unit == Unit::One {
        quantity::ratio(node.text())
    } else {
        quantity::quantity(node.text(), Dimension::LENGTH)
    };
    let (value, [low, high]) = (value.map_or_else(|message| reader.fail(node, message), Some)?, parameter.range);
    reader.ensure(
        (low..=high).contains(&value),
        node,
        format!("`{name}` must lie between {} and {}", parameter.unit.show(low), parameter.unit.show(high)),
    )?;
    Some((name.into(), value))
}

fn design(reader: &mut Reader, node: &Node, case: &mut Case) -> Option<()> {
    const CLASSES: [&str; 20] = [
        "X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3", "XF1", "XF2", "XF3", "XF4", "XA1",
        "XA2", "XA3", "XD2A", "XD2B",
    ];
    for given in node.get("exposure").into_iter().flat_map(|given| given.items().iter().chain([given])) {
        for class in given.text().to_uppercase().split([',', '+', '/', ' ']).filter(|class| !class.is_empty()) {
            let class = reader.look_up(given, class, "exposure class", CLASSES.into_iter()).map(|index| CLASSES[index]);
            case.design.exposure.extend(class.map(|class| class.trim_end_matches(['A', 'B']).to_owned()));
        }
    }
    case.design.crack_demand = [CrackDemand::Normal, CrackDemand::Raised, CrackDemand::High]
        [node.value("crack_demand").unwrap_or(0.0) as usize];
    case.design.precamber = si(node.value("precamber").unwrap_or(0.0));
    if !codes::of(case).knows_crack_demand() && node.get("crack_demand").is_some() {
        reader.warnings.push(text!("warn.crack-demand"));
    }
    let Some(angle) = node.value("strut_angle").filter(|_| case.standard.is_some()) else { return Some(()) };
    let CotRange { least, most } = codes::of(case).cot_range(false);
    let cots = [least, most];
    let ([steepest, flattest], slack) = (cots.map(|cot| (1.0 / cot).atan()), 0.010_001_f64.to_radians());
    let [from, to] = [flattest, steepest].map(|limit| significant(limit.to_degrees(), 3));
    let message = format!(
        "the code allows struts from {from} to {to} deg, that is cot θ from {} to {}",
        significant(cots[0], 3),
        significant(cots[1], 3)
    );
    reader.ensure((flattest - slack..=steepest + slack).contains(&angle), node.at("strut_angle"), message)?;
    case.design.strut_angle = Some(si(angle.max(flattest).min(steepest)));
    Some(())
}

pub fn read(reader: &mut Reader, root: &Node, case: &mut Case) -> Option<()> {
    let about = |key: &str| root.get("project").and_then(|project| project.word(key)).unwrap_or_default().to_owned();
    let [title, number, engineer, checker, revision, date, service_life, basis] =
        ["title", "number", "engineer", "checker", "revision", "date", "service_life", "basis"].map(about);
    case.project = Project { title, number, engineer, checker, revision, date, service_life, basis };
    case.language = root.word("language").and_then(Language::from_code).unwrap_or_default();
    case.standard = root.get("code").filter(|node| !node.is_faulty).and_then(|node| standard(reader, node));

    let material = |key: &str| root.get("materials")?.get(key).filter(|node| !node.is_faulty);
    case.materials = Materials {
        concrete: material("concrete").and_then(|node| concrete(reader, node)),
        reinforcement: material("reinforcement").and_then(|node| rebar(reader, node)),
        prestressing: material("prestressing").and_then(|node| strand(reader, node)),
        steel: material("steel").and_then(|node| steel(reader, node)),
    };
    match case.standard {
        Some(standard) => {
            let given = reader
                .each(root.entries_of("parameters"), |reader, name, node| parameter(reader, standard, name, node));
            case.parameters = given.into_iter().flatten().collect();
            let CotRange { least, most } = codes::of(case).cot_range(false);
            reader.ensure(least <= most, root.at("parameters"), "`cot_theta_min` is above `cot_theta_max`")?;
        }
        None if root.get("code").is_none() => reader.refuse(root, &["parameters"], "it needs a `code`")?,
        None => {}
    }
    root.get("design").map_or(Some(()), |node| design(reader, node, case))
}

/// Whether the case names this material.
pub fn has_material(reader: &mut Reader, root: &Node, user: &Node, material: &str, example: &str) -> Option<()> {
    let is_given =
        root.get("materials").is_some_and(|materials| materials.is_faulty || materials.get(material).is_some());
    reader.ensure(is_given, user, format!("this needs a material: add `{material}: {example}` under `materials`"))
}
