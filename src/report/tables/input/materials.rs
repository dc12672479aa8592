//! The materials, and the code's parameters.

use super::cells::listed;
use crate::derivation::Unit::{Mm, Mpa, One, PerMille, Percent};
use crate::derivation::{Calculation, significant};
use crate::model::{Cement, Concrete};
use crate::report::Context;
use crate::report::tables::{Table, row};
use crate::wording::text;

/// `notional_size` is that of the section whose creep and shrinkage are shown.
pub fn materials(context: &Context, notional_size: Option<f64>) -> Table {
    let given = &context.case.materials;
    let strengths = context.code.strengths();
    let mut table = Table::new(context, "material|grade|characteristic|design");
    table.rows.extend(given.concrete.iter().flat_map(|own| concrete_rows(context, own, notional_size)));
    table.rows.extend(given.reinforcement.iter().map(|own| {
        let design = listed(&[("f_yd", strengths.fyd, Mpa), ("ε_ud", strengths.bar_strain, PerMille)]);
        row![
            context.word("material.reinforcement"),
            own.grade,
            listed(&[("f_yk", own.fyk.value, Mpa), ("E_s", strengths.es, Mpa)]),
            design
        ]
    }));
    table.rows.extend(given.prestressing.iter().map(|own| {
        let characteristic =
            listed(&[("f_pk", own.fpk.value, Mpa), ("f_p01k", own.fp01k.value, Mpa), ("E_p", strengths.ep, Mpa)]);
        row![
            context.word("material.prestressing"),
            own.grade,
            format!("{characteristic},  {}", context.say(&text!("relaxation", own.relaxation))),
            listed(&[("f_pd", strengths.fpd, Mpa)])
        ]
    }));
    table.rows.extend(given.steel.iter().map(|own| {
        row![
            context.word("material.steel"),
            "",
            listed(&[
                ("f_y", own.fy.value, Mpa),
                ("E", own.modulus.value, Mpa),
                ("G", own.shear_modulus.value, Mpa),
                ("ξ", own.hardening.value, Mpa)
            ]),
            ""
        ]
    }));
    table
}

fn concrete_rows(context: &Context, own: &Concrete, notional_size: Option<f64>) -> [Vec<String>; 2] {
    let code = context.code;
    let strengths = code.strengths();
    let characteristic = listed(&[
        ("f_ck", own.fck.value, Mpa),
        ("f_ctm", code.fctm(), Mpa),
        ("E_cm", code.ec(), Mpa),
        ("ν", own.poisson, One),
        ("D_max", own.aggregate.value, Mm),
    ]);
    let design = listed(&[
        ("f_cd", strengths.fcd, Mpa),
        ("f_ctd", code.fctd(&mut Calculation::off()), Mpa),
        ("ε_c2", strengths.peak_strain, PerMille),
        ("ε_cu2", strengths.crushing_strain, PerMille),
        ("n", strengths.exponent, One),
    ]);
    let with_time = notional_size.map_or(String::new(), |h0| {
        listed(&[("h_0", h0, Mm), ("φ", code.creep(h0), One), ("ε_cs", code.shrinkage(h0), PerMille)])
    });
    let cement = match own.cement {
        Cement::Slow => "S",
        Cement::Normal => "N",
        Cement::Rapid => "R",
    };
    let climate =
        text!("concrete.climate", significant(own.weight.value / 1e3, 4), Percent.show(own.humidity), own.age, cement);
    [
        row![context.word("material.concrete"), own.grade, characteristic, design],
        row!["", "", context.say(&climate), with_time],
    ]
}

/// Two parameters to a row.
pub fn parameters(context: &Context) -> Table {
    let all = &context.code.basis().parameters.all;
    let cells = |parameter: &crate::codes::Parameter| {
        let value = parameter.value.map_or_else(|| context.word("by-formula"), |value| parameter.unit.show(value));
        row![
            parameter.name,
            value,
            context.word(if parameter.overridden { "overridden" } else { "default" }),
            parameter.clause
        ]
    };
    let (left, right) = all.split_at(all.len().div_ceil(2));
    let rows = left
        .iter()
        .enumerate()
        .map(|(i, first)| [cells(first), right.get(i).map_or(vec![String::new(); 4], cells)].concat());
    let marked =
        (0..left.len()).filter(|&i| left[i].overridden || right.get(i).is_some_and(|other| other.overridden)).collect();
    Table { marked, ..Table::new(context, "parameter|value||clause|parameter|value||clause").with(rows) }
}
