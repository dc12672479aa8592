//! Materials, each given by its grade alone or as a map.

use crate::codes::grades;
use crate::input::reader::Reader;
use crate::input::spelling::bare;
use crate::input::yaml::Node;
use crate::model::units::si;
use crate::model::{Cement, Concrete, Materials, Rebar, Strand, StructuralSteel};

pub fn read(reader: &mut Reader, node: &Node) -> Materials {
    Materials {
        concrete: node.sound("concrete").and_then(|own| concrete(reader, own)),
        reinforcement: node.sound("reinforcement").and_then(|own| rebar(reader, own)),
        prestressing: node.sound("prestressing").and_then(|own| strand(reader, own)),
        steel: node.sound("steel").and_then(|own| steel(reader, own)),
    }
}

/// Blames `user` unless the case names this material.
pub fn require(reader: &mut Reader, root: &Node, user: &Node, material: &str, example: &str) -> Option<()> {
    let is_given = root.get("materials").is_some_and(|materials| materials.is_faulty || materials.has(material));
    reader.ensure(is_given, user, format!("this needs a material: add `{material}: {example}` under `materials`"))
}

/// In capitals, and without spaces.
fn grade(node: &Node) -> String {
    bare(node.at("grade").text()).to_uppercase()
}

fn unknown_grade<T>(reader: &mut Reader, node: &Node, complaint: &str) -> Option<T> {
    let grade = node.at("grade");
    reader.fail(grade, format!("`{}` {complaint}", grade.text()))
}

fn concrete(reader: &mut Reader, node: &Node) -> Option<Concrete> {
    let Some(usual) = grades::concrete(&grade(node)) else {
        return unknown_grade(reader, node, "is no concrete grade: write one from C12/15 to C90/105, such as `C35/45`");
    };
    if node.value("fcd").is_some_and(|fcd| fcd > usual.fck.value) {
        return reader.fail(node.at("fcd"), "`fcd` is above the grade's characteristic strength");
    }
    Some(Concrete {
        modulus: node.value("Ec").map(si),
        poisson: node.value("nu").unwrap_or(usual.poisson),
        fcd: node.value("fcd").map(si),
        weight: node.value("weight").map_or(usual.weight, si),
        creep: node.value("creep"),
        shrinkage: node.value("shrinkage"),
        humidity: node.value("humidity").unwrap_or(usual.humidity),
        age: node.value("age").unwrap_or(usual.age),
        cement: node.choice("cement", &[Cement::Slow, Cement::Normal, Cement::Rapid]).unwrap_or(usual.cement),
        aggregate: node.value("aggregate").map_or(usual.aggregate, si),
        ..usual
    })
}

fn rebar(reader: &mut Reader, node: &Node) -> Option<Rebar> {
    let Some(usual) = grades::rebar(&grade(node)) else {
        return unknown_grade(reader, node, "is no grade of bars: write one such as `B500B`, with the class A, B or C");
    };
    Some(Rebar { modulus: node.value("Es").map(si), ..usual })
}

fn strand(reader: &mut Reader, node: &Node) -> Option<Strand> {
    let Some(usual) = grades::strand(&grade(node)) else {
        return unknown_grade(reader, node, "is no grade of prestressing steel: write one such as `Y1860`");
    };
    if node.value("fp01k").is_some_and(|proof| proof > usual.fpk.value) {
        return reader.fail(node.at("fp01k"), "`fp01k` is above the grade's tensile strength");
    }
    Some(Strand {
        fp01k: node.value("fp01k").map_or(usual.fp01k, si),
        modulus: node.value("Ep").map_or(usual.modulus, si),
        relaxation: node.count("relaxation").unwrap_or(usual.relaxation),
        ..usual
    })
}

fn steel(reader: &mut Reader, node: &Node) -> Option<StructuralSteel> {
    let Some(fy) = node.value("fy").or(grades::steel_strength(&grade(node))) else {
        return reader.fail(node.at("grade"), "give the steel a grade such as `S235`, or `fy`");
    };
    let usual = grades::steel(fy, node.value("E"));
    Some(StructuralSteel {
        shear_modulus: node.value("G").map_or(usual.shear_modulus, si),
        hardening: node.value("hardening").map_or(usual.hardening, si),
        weight: node.value("weight").map_or(usual.weight, si),
        ..usual
    })
}
