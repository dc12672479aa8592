//! Tables of a section's values, walls and stresses.

use super::{Table, row};
use crate::check::section_values::Analysed;
use crate::derivation::{Unit, significant};
use crate::model::units::Point;
use crate::model::{T, VY, VZ};
use crate::report::{Context, fixed};
use crate::wording::text;

pub struct LengthUnit {
    pub name: &'static str,
    /// In m.
    pub size: f64,
}

/// Small sections are given in cm, as in the tables of rolled steel.
pub fn length_unit(section: &Analysed) -> LengthUnit {
    if section.yield_stress.is_some() || section.profile.geometry.size().max() < 0.3 {
        LengthUnit { name: "cm", size: 0.01 }
    } else {
        LengthUnit { name: "m", size: 1.0 }
    }
}

pub fn values(context: &Context, section: &Analysed) -> Table {
    let LengthUnit { name: unit, size } = length_unit(section);
    let row = |value: crate::check::section_values::Value| {
        let (number, unit) = match value.power {
            0 => (value.value / 1e3, if value.name.starts_with('V') { "kN".into() } else { "kNm".into() }),
            -1 => (value.value.to_degrees(), "°".into()),
            power => {
                (value.value / size.powi(power), format!("{unit}{}", ["", "", "²", "³", "⁴", "", "⁶"][power as usize]))
            }
        };
        // Coordinates are as fine as the mesh makes them, not as fine as their digits.
        let reach = section.profile.geometry.size().max() / size;
        let number = if value.power == 1 {
            fixed(number, (4.0 - reach.log10()).clamp(0.0, 8.0) as usize)
        } else {
            significant(number, 5)
        };
        row![context.term("value", value.name), format!("{{{}}}", value.symbol), number, unit]
    };
    let mut table = Table::default().with(section.values().into_iter().map(row));
    let bredt = section.profile.thin.as_ref().map(|thin| {
        row![context.word("value.It_thin"), "{I_t.thin}", significant(thin.it / size.powi(4), 5), format!("{unit}⁴")]
    });
    table.rows.extend(bredt);
    table.rows.extend(stiffness_rows(context, section));
    table
}

fn stiffness_rows(context: &Context, section: &Analysed) -> Vec<Vec<String>> {
    let material = &section.material;
    let stiffnesses = [
        ("EI", "EI", Some(material.modulus * section.solid.geometry.iy)),
        ("GK", "GK", Some(material.shear_modulus * section.solid.it)),
        ("EI_sagging", "EI_II", section.cracked[0]),
        ("EI_hogging", "EI_II", section.cracked[1]),
        ("GK_cracked", "GK_II", section.cracked[2]),
    ];
    let (name, scale) = if length_unit(section).size == 1.0 { ("MNm²", 1e6) } else { ("kNm²", 1e3) };
    stiffnesses
        .into_iter()
        .filter_map(|(key, symbol, value)| {
            Some(row![context.term("value", key), format!("{{{symbol}}}"), significant(value? / scale, 5), name])
        })
        .collect()
}

/// What is worth saying of the mesh and of warping.
pub fn remarks(context: &Context, section: &Analysed) -> Vec<String> {
    let solid = &section.solid;
    let mut remarks =
        vec![text!("section.mesh", solid.mesh.triangles.len(), significant(solid.it_error.max(1e-8) * 100.0, 2))];
    remarks.extend(section.is_free_of_warping().then(|| text!("section.warp-free")));
    remarks.extend(
        solid
            .sharp_corners
            .first()
            .map(|(_, radius)| text!("section.sharp", solid.sharp_corners.len(), Unit::Mm.show_to(*radius, 3))),
    );
    remarks.extend(section.profile.thin.as_ref().filter(|thin| thin.model.found).map(|_| text!("section.found")));
    remarks.iter().map(|remark| context.say(remark)).collect()
}

pub fn walls(context: &Context, section: &Analysed) -> Table {
    let LengthUnit { name: unit, size } = length_unit(section);
    let place = |p: Point| format!("{}, {}", fixed(p.x / size, 3), fixed(p.y / size, 3));
    let rows = section.profile.thin.iter().flat_map(|thin| &thin.walls).map(|wall| {
        let force = wall.force();
        row![
            wall.name,
            place(wall.from),
            place(wall.to),
            fixed(wall.length / size, 3),
            Unit::Mm.number(wall.thickness, 4),
            fixed(force[T], 5),
            fixed(force[VY], 4),
            fixed(force[VZ], 4)
        ]
    });
    Table::new(
        context,
        &format!("wall|from [{unit}]|to [{unit}]|{{l}} [{unit}]|{{t}} [mm]|{{a_T}} [1/m]|{{a_y}}|{{a_z}}"),
    )
    .with(rows)
}

pub fn stresses(context: &Context, section: &Analysed, stressed: &crate::check::section_values::Stressed) -> Table {
    let found = &stressed.extremes;
    let LengthUnit { name: unit, size } = length_unit(section);
    let line = |label: String, stress: Option<f64>, at: Point, factor: Option<f64>| {
        let factor = factor.filter(|factor| *factor < 1e6).map_or(String::new(), |factor| significant(factor, 4));
        row![
            label,
            stress.map_or("∞".into(), |stress| fixed(stress / 1e6, 2)),
            fixed(at.x / size, 3),
            fixed(at.y / size, 3),
            factor
        ]
    };
    let factor = |which: usize| section.yield_factors(stressed).map(|factors| factors[which]);
    let pulls = found.sigma_max.value >= -found.sigma_min.value;
    let extremes = [
        ("{σ_max}", found.sigma_max, factor(0).filter(|_| pulls)),
        ("{σ_min}", found.sigma_min, factor(0).filter(|_| !pulls)),
        ("{τ_max}", found.tau_max, factor(1)),
        ("{σ_v.max}", found.von_mises_max, factor(2)),
    ];
    let mut table = Table::new(context, &format!("|stress [MPa]|{{y}} [{unit}]|{{z}} [{unit}]|yield-factor"));
    table
        .rows
        .extend(extremes.map(|(label, extreme, factor)| line(label.into(), Some(extreme.value), extreme.at, factor)));
    for ((name, p), (stress, is_singular)) in context.case.sections[section.index].points.iter().zip(&stressed.points) {
        table.rows.push(line(format!("{name}: σ"), Some(stress.sigma), *p, None));
        table.rows.push(line(format!("{name}: τ"), (!is_singular).then(|| stress.tau.norm()), *p, None));
    }
    let plastic = stressed
        .plastic
        .zip(section.yield_stress)
        .map(|(state, fy)| row![context.word("value.plastic_factor"), "", "", "", significant(state.factor * fy, 4)]);
    table.rows.extend(plastic);
    table
}

pub fn torque_twist(context: &Context, curve: &[(f64, f64, f64)]) -> Table {
    let rows = curve.iter().map(|(twist, torque, yielded)| {
        row![fixed(*twist, 5), significant(torque / 1e3, 5), fixed(yielded * 100.0, 1)]
    });
    Table::new(context, "twist [rad/m]|{T} [kNm]|yielded [%]").with(rows)
}
