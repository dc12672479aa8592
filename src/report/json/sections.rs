//! The document of `bredt section`.

use super::parts::{NamedForces, document, joined, object};
use crate::check::section_values::{Analysed, Stressed};
use crate::model::units::Point;
use crate::model::{Case, T, VY, VZ};
use crate::section::walls::thin_walled::ThinWalled;
use crate::wording::Text;
use serde_json::{Value, json};

fn place(p: Point) -> Value {
    json!({"y": p.x, "z": p.y})
}

fn thin_walled(thin: &ThinWalled) -> Value {
    let walls = thin.walls.iter().map(|wall| {
        let force = wall.force();
        let shape = json!({"from": place(wall.from), "to": place(wall.to), "t": wall.thickness, "length": wall.length});
        (
            &wall.name,
            joined(json!({"force_per_T": force[T], "force_per_Vy": force[VY], "force_per_Vz": force[VZ]}), shape),
        )
    });
    let values = json!({"It": thin.it, "ym": thin.shear_centre.x, "zm": thin.shear_centre.y, "Iw": thin.iw, "cells": thin.cells});
    joined(values, json!({"enclosed_area": thin.enclosed_area(), "found": thin.model.found, "walls": object(walls)}))
}

fn stresses(case: &Case, section: &Analysed, stressed: &Stressed) -> Value {
    let e = &stressed.extremes;
    let extremes = [
        ("sigma_max", e.sigma_max),
        ("sigma_min", e.sigma_min),
        ("tau_max", e.tau_max),
        ("von_mises_max", e.von_mises_max),
    ];
    let points = case.sections[section.index].points.iter().zip(&stressed.points).map(|((name, _), (stress, is_singular))| {
        let shear = json!({"tau": stress.tau.norm(), "tau_y": stress.tau.x, "tau_z": stress.tau.y, "von_mises": stress.von_mises()});
        (name, joined(json!({"sigma": stress.sigma}), if *is_singular { json!({"tau_unbounded": true}) } else { shear }))
    });
    let factors = section
        .yield_factors(stressed)
        .map(|factors| object(["sigma", "tau", "von_mises"].into_iter().zip(factors.map(Value::from))));
    let rest = json!({
        "at": object(extremes.map(|(name, extreme)| (name, place(extreme.at)))),
        "yield_factors": factors,
        "plastic_factor": stressed.plastic.zip(section.yield_stress).map(|(state, fy)| state.factor * fy),
        "plastic_neutral_axis": stressed.plastic.and_then(|state| state.neutral_axis).map(|(through, normal)| json!({"through": place(through), "towards_tension": place(normal)})),
        "forces": NamedForces::all(&stressed.forces),
        "points": object(points),
    });
    joined(object(extremes.map(|(name, extreme)| (name, extreme.value.into()))), rest)
}

fn section(case: &Case, section: &Analysed) -> Value {
    let solid = &section.solid;
    let material = &section.material;
    let thin = section.profile.thin.as_ref();
    let stiffness = json!({
        "EI": material.modulus * solid.geometry.iy,
        "GK": material.shear_modulus * solid.it,
        "GK_thin_walled": thin.map(|thin| material.shear_modulus * thin.it),
    });
    let cracked = object(
        ["EI_cracked_sagging", "EI_cracked_hogging", "GK_cracked"].into_iter().zip(section.cracked.map(Value::from)),
    );
    let curve = |points: &[(f64, f64, f64)]| {
        points
            .iter()
            .map(|(twist, torque, yielded)| json!({"twist": twist, "T": torque, "yielded": yielded}))
            .collect::<Vec<_>>()
    };
    let rest = json!({
        "It_error": solid.it_error,
        "triangles": solid.mesh.triangles.len(),
        "free_of_warping": section.is_free_of_warping(),
        "sharp_corners": solid.sharp_corners.iter().map(|(p, _)| place(*p)).collect::<Vec<_>>(),
        "torque_twist": section.plastic.as_ref().map(|plastic| curve(&plastic.path.curve)),
        "thin_walled": thin.map(thin_walled),
        "stiffness": joined(stiffness, cracked),
        "stresses": object(section.stresses.iter().map(|stressed| (&stressed.name, stresses(case, section, stressed)))),
    });
    joined(object(section.values().into_iter().map(|value| (value.name, value.value.into()))), rest)
}

pub fn sections(case: &Case, sections: &[Analysed], warnings: &[Text]) -> Value {
    document(
        warnings,
        json!({"sections": object(sections.iter().map(|own| (&case.sections[own.index].name, section(case, own))))}),
    )
}
