//! The standards that bredt knows: how they are spelled, and the rules behind each.

use super::basis::Basis;
use super::grades::{concrete_grade, strand_grade};
use super::parameters::{Parameter, Parameters};
use super::subjects::Code;
use super::{en1992, sia262};
use crate::model::units::si;
use crate::model::{Case, Rebar, Standard};

/// The names to offer in a message.
pub const CHOICES: &str = "`EN 1992-2`, `EN 1992-1-1` or `SIA 262`";

/// The same as a line of a case file.
pub const CHOICES_AS_KEY: &str = "`code: EN 1992-2`, `EN 1992-1-1` or `SIA 262`";

/// The standard to which `design.crack_demand` belongs.
pub const WITH_CRACK_DEMAND: &str = "SIA 262";

struct Entry {
    /// In lower case, without spaces or punctuation.
    spellings: &'static [&'static str],
    edition: &'static str,
    parameters: fn() -> Vec<Parameter>,
    rules: fn(Basis) -> Box<dyn Code>,
}

/// A `Standard` is an index into this list. The first serves a case that names none.
const STANDARDS: [Entry; 3] = [
    Entry {
        spellings: &["en19922", "ec22"],
        edition: "2005",
        parameters: || en1992::parameters(true),
        rules: |basis| Box::new(en1992::En1992 { basis, bridges: true }),
    },
    Entry {
        spellings: &["en199211", "ec211"],
        edition: "2004",
        parameters: || en1992::parameters(false),
        rules: |basis| Box::new(en1992::En1992 { basis, bridges: false }),
    },
    Entry {
        spellings: &["sia262"],
        edition: "2013",
        parameters: sia262::parameters,
        rules: |basis| Box::new(sia262::Sia262 { basis }),
    },
];

/// The standard with this name, in lower case and without spaces or punctuation.
pub fn spelled(name: &str) -> Option<Standard> {
    STANDARDS.iter().position(|entry| entry.spellings.contains(&name)).map(Standard)
}

/// The year of the edition that bredt has.
pub fn edition(standard: Standard) -> &'static str {
    STANDARDS[standard.0].edition
}

pub fn parameters_of(standard: Standard) -> Vec<Parameter> {
    (STANDARDS[standard.0].parameters)()
}

/// The case's code. One that names none takes its stiffness and traffic from the Eurocodes.
///
/// A material that the case leaves out is not used by it; the input makes sure of that.
pub fn of(case: &Case) -> Box<dyn Code> {
    let standard = case.standard.unwrap_or(Standard(0));
    let materials = case.materials.clone();
    let usual_bars = || Rebar { grade: "B500B".into(), fyk: si(500e6), modulus: None, class: 'B' };
    let basis = Basis {
        concrete: materials.concrete.unwrap_or_else(|| concrete_grade("C30/37", 30e6)),
        rebar: materials.reinforcement.unwrap_or_else(usual_bars),
        strand: materials.prestressing.unwrap_or_else(|| strand_grade("Y1860", 1860e6)),
        design: case.design.clone(),
        parameters: Parameters::new(parameters_of(standard), &case.parameters),
    };
    (STANDARDS[standard.0].rules)(basis)
}
