//! `slab-punching`: all that stands inside the control perimeter, against the concrete along it.

use super::patches::Patch;
use super::steel::SlabBars;
use crate::check::findings::Rating;
use crate::codes::{Code, PunchedSlab};
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use std::f64::consts::PI;

pub fn rate(code: &dyn Code, member: &Member, patch: &Patch, calc: &mut Calculation) -> Rating {
    let thickness = calc.given("t", patch.thickness, Mm);
    let across = SlabBars::across(member, patch.wall, thickness);
    let along = SlabBars::along(member, patch.wall, thickness);
    let depths = calc.given("d_x", along.depth, Mm) + calc.given("d_y", across.depth, Mm);
    let depth = calc.step("d", "(d_x+d_y)/2", depths / 2.0, Mm, "");
    let ratio_along = calc.given("ρ_x", along.area / along.depth, Percent);
    let ratio_across = calc.given("ρ_y", across.area / across.depth, Percent);

    let reach = code.punching_reach(depth, calc);
    let length = calc.given("a_x", patch.print.along, M);
    let width = calc.given("a_y", patch.print.across, M);
    let slab = PunchedSlab {
        depth,
        ratio_along,
        ratio_across,
        span: patch.span,
        perimeter: perimeter(patch, reach, calc),
        loaded_perimeter: 2.0 * (length + width),
    };
    let wheels = calc.given("F_w", patch.force, Kn);
    let around =
        calc.given("p_Ed", patch.pressure, Mpa) * (width + 2.0 * reach) + calc.given("q_Ed", patch.line_load, KnPerM);
    let force = wheels + around * (length + 2.0 * reach);
    calc.step("V_Ed", "F_w+(p_Ed*(a_y+2*r_u)+q_Ed)*(a_x+2*r_u)", force, Kn, "");
    Rating::of(force, code.punching_resistance(&slab, calc), "V_Ed/V_Rd", calc)
}

/// The shortest line at `reach` from the print: closed, or open to the deck's side, to its end, or to both.
fn perimeter(patch: &Patch, reach: f64, calc: &mut Calculation) -> f64 {
    let length = patch.print.along;
    let width = patch.print.across;
    let closed = 2.0 * (length + width) + 2.0 * PI * reach;
    let to_side = length + 2.0 * (width + patch.to_side) + PI * reach;
    let to_end = width + 2.0 * (length + patch.to_end) + PI * reach;
    let to_corner = length + patch.to_end + width + patch.to_side + PI * reach / 2.0;
    let least = closed.min(to_side).min(to_end).min(to_corner);
    if least == to_side || least == to_corner {
        calc.given("c_y", patch.to_side, M);
    }
    if least == to_end || least == to_corner {
        calc.given("c_x", patch.to_end, M);
    }
    let formula = match least {
        _ if least == to_corner => "a_x+c_x+a_y+c_y+1.5708*r_u",
        _ if least == to_side => "a_x+2*(a_y+c_y)+3.1416*r_u",
        _ if least == to_end => "a_y+2*(a_x+c_x)+3.1416*r_u",
        _ => "2*(a_x+a_y)+6.2832*r_u",
    };
    calc.step("u_1", formula, least, M, "")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::deck::Print;
    use std::path::Path;

    /// Load Model 2's wheel times 1.35, spread through 80 mm of surfacing.
    const WHEEL: Patch = Patch {
        wall: 0,
        force: 270e3,
        print: Print { along: 0.51, across: 0.76 },
        thickness: 0.25,
        span: 5.0,
        pressure: 0.0,
        line_load: 0.0,
        to_side: 3.0,
        to_end: f64::INFINITY,
    };

    /// With d = 200 mm, ρl = 0.8 % and C35/45, Blueprints 0.8.0 gives vRd,c = 0.729 MPa. By hand, u1 = 5053 mm and
    /// vEd = 0.267 MPa.
    #[test]
    fn a_wheel_on_a_slab_agrees_with_a_worked_example() {
        let text = "bredt: 1\ncode: EN 1992-2\nmaterials: {concrete: C35/45}\nsections: {a: {rectangle: {width: 1 m, depth: 1 m}}}";
        let (case, _) = crate::input::parse(text.as_bytes(), Path::new("slab.yaml")).unwrap();
        let code = crate::codes::of(&case);
        let calc = &mut Calculation::off();
        let perimeter = perimeter(&WHEEL, code.punching_reach(0.2, calc), calc);
        let slab = PunchedSlab {
            depth: 0.2,
            ratio_along: 0.008,
            ratio_across: 0.008,
            span: 5.0,
            perimeter,
            loaded_perimeter: 2.54,
        };
        assert!((perimeter - 5.053).abs() < 1e-3);
        assert!((WHEEL.force / (perimeter * 0.2) - 0.267e6).abs() < 1e3);
        assert!((code.punching_resistance(&slab, calc) / (perimeter * 0.2) - 0.729e6).abs() < 1e3);
    }

    /// EN 1992-1-1 Figure 6.15: two straight legs and a quarter circle.
    #[test]
    fn a_corner_leaves_a_quarter_of_the_circle() {
        let in_corner = Patch { to_side: 0.1, to_end: 0.0, ..WHEEL };
        assert!((perimeter(&in_corner, 0.4, &mut Calculation::off()) - (0.51 + 0.86 + 0.6283)).abs() < 1e-4);
    }
}
